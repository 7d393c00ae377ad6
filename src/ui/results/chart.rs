//! Threshold power against distance. Lines differ by dash and marks by shape, so colour is never needed.

use yew::prelude::*;

use crate::advice::{Chart, Curve};
use crate::device::RuleSet;
use crate::quantity::number::{fixed, shift, short};
use crate::ui::state::Shared;

const LEFT: f64 = 52.0;
const RIGHT: f64 = 408.0;
const TOP: f64 = 20.0;
const BOTTOM: f64 = 210.0;
const TICKS: u32 = 6;
/// Drawn from the centre. They are hollow and of different sizes, so that marks on one spot all show.
const MARKS: [&str; 5] = [
    "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
    "m-5.5-5.5h11v11h-11z",
    "m0-8l7 12h-14z",
    "m0-9l9 9l-9 9l-9-9z",
    "m0 8l7-12h-14z",
];

fn point(command: char, x: f64, y: f64) -> String {
    format!("{command}{} {}", fixed(x, 1), fixed(y, 1))
}

fn label(x: f64, y: f64, anchor: &'static str, text: String) -> Html {
    html! { <text x={fixed(x, 1)} y={fixed(y, 1)} text-anchor={anchor}>{ text }</text> }
}

fn series(rules: RuleSet, line: String, mark_at: &str) -> Html {
    html! {
        <g class={format!("series-{}", rules as usize)}>
            <path class="line" d={line} />
            <path class="mark" d={[mark_at, MARKS[rules as usize % MARKS.len()]].concat()} />
        </g>
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub chart: Shared<Chart>,
}

#[component]
pub fn ThresholdChart(Props { chart }: &Props) -> Html {
    let powers =
        chart.curves.iter().flat_map(|curve| curve.points.iter().filter_map(|point| point.1).chain([curve.power_mw]));
    let (low, high) = powers.fold((f64::MAX, f64::MIN), |(low, high), mw| (low.min(mw.log10()), high.max(mw.log10())));
    let (low, high) = ((low - 0.05).floor(), (high + 0.05).ceil());
    let x = |mm: f64| LEFT + (RIGHT - LEFT) * (mm - chart.from_mm) / (chart.to_mm - chart.from_mm);
    let y = |mw: f64| BOTTOM - (BOTTOM - TOP) * (mw.log10() - low) / (high - low);
    let decades =
        (low as i32..=high as i32).step_by(1 + (high - low) as usize / 8).map(|decade| (decade, shift(1.0, decade)));
    let ticks =
        (0..=TICKS).map(|tick| chart.from_mm + (chart.to_mm - chart.from_mm) * f64::from(tick) / f64::from(TICKS));
    let outline = |curve: &Curve| {
        let (mut line, mut command) = (String::new(), 'M');
        for &(mm, threshold) in &curve.points {
            line.extend(threshold.map(|mw| point(command, x(mm), y(mw))));
            command = if threshold.is_some() { 'L' } else { 'M' };
        }
        line
    };
    html! {
        <figure class="chart">
            <svg viewBox="0 0 424 250" role="img" aria-label="Threshold power against distance. The figures at this device's distance follow.">
                { label(4.0, 10.0, "start", "Power (mW)".to_owned()) }
                { label((LEFT + RIGHT) / 2.0, BOTTOM + 34.0, "middle", "Distance (mm)".to_owned()) }
                for (decade, mw) in decades {
                    <path class="rule" d={point('M', LEFT, y(mw)) + &point('L', RIGHT, y(mw))} />
                    { label(LEFT - 6.0, y(mw) + 4.0, "end", if (-3..6).contains(&decade) { short(mw) } else { format!("1e{decade}") }) }
                }
                for mm in ticks {
                    <path class="rule" d={point('M', x(mm), TOP) + &point('L', x(mm), BOTTOM)} />
                    { label(x(mm), BOTTOM + 16.0, "middle", short(mm)) }
                }
                for curve in &chart.curves {
                    { series(curve.rules, outline(curve), &point('M', x(chart.distance_mm), y(curve.power_mw))) }
                }
            </svg>
            <figcaption>
                { format!("Lines are thresholds. Marks are this device at {} mm, at the power that each rule compares: under its line, it passes.", short(chart.distance_mm)) }
                <ul>
                    for curve in &chart.curves {
                        <li>
                            <svg aria-hidden="true" viewBox="0 0 56 20">{ series(curve.rules, "M0 10H30".to_owned(), "M44 10") }</svg>
                            <span>{ format!("{}: {} mW {} against {} mW", curve.rules.title(), short(curve.power_mw), curve.kind, short(curve.limit_mw)) }</span>
                        </li>
                    }
                </ul>
            </figcaption>
        </figure>
    }
}

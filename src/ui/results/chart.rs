//! Threshold power against distance, as SVG. Lines differ by dash and marks by shape, so colour is never needed.

use crate::advice::Chart;
use crate::quantity::number::{fixed, shift, short};
use crate::report::html::escape;

const LEFT: f64 = 52.0;
const RIGHT: f64 = 408.0;
const TOP: f64 = 20.0;
const BOTTOM: f64 = 210.0;
/// Drawn from the centre. They are hollow and of different sizes, so that marks on one spot all show.
const MARKS: [&str; 4] =
    ["m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0", "m-5.5-5.5h11v11h-11z", "m0-8l7 12h-14z", "m0-9l9 9l-9 9l-9-9z"];

fn label(x: f64, y: f64, anchor: &str, text: &str) -> String {
    format!("<text x=\"{}\" y=\"{}\" text-anchor=\"{anchor}\">{text}</text>", fixed(x, 1), fixed(y, 1))
}

fn point(command: char, x: f64, y: f64) -> String {
    format!("{command}{} {}", fixed(x, 1), fixed(y, 1))
}

fn path(class: &str, outline: &str) -> String {
    format!("<path class=\"{class}\" d=\"{outline}\"/>")
}

pub fn figure(chart: &Chart) -> String {
    let powers =
        chart.curves.iter().flat_map(|curve| curve.points.iter().filter_map(|point| point.1).chain([curve.power_mw]));
    let (low, high) = powers.fold((f64::MAX, f64::MIN), |(low, high), mw| (low.min(mw.log10()), high.max(mw.log10())));
    let (low, high) = ((low - 0.05).floor(), (high + 0.05).ceil());
    let x = |mm: f64| LEFT + (RIGHT - LEFT) * (mm - chart.from_mm) / (chart.to_mm - chart.from_mm);
    let y = |mw: f64| BOTTOM - (BOTTOM - TOP) * (mw.log10() - low) / (high - low);

    let mut svg = label(4.0, 10.0, "start", "Power (mW)")
        + &label((LEFT + RIGHT) / 2.0, BOTTOM + 34.0, "middle", "Distance (mm)");
    for decade in (low as i32..=high as i32).step_by(1 + (high - low) as usize / 8) {
        let mw = shift(1.0, decade);
        let text = if (-3..6).contains(&decade) { short(mw) } else { format!("1e{decade}") };
        svg += &(path("rule", &(point('M', LEFT, y(mw)) + &point('L', RIGHT, y(mw))))
            + &label(LEFT - 6.0, y(mw) + 4.0, "end", &text));
    }
    for tick in 0..=6 {
        let mm = chart.from_mm + (chart.to_mm - chart.from_mm) * f64::from(tick) / 6.0;
        svg += &(path("rule", &(point('M', x(mm), TOP) + &point('L', x(mm), BOTTOM)))
            + &label(x(mm), BOTTOM + 16.0, "middle", &short(mm)));
    }
    let mut legend = String::new();
    for curve in &chart.curves {
        let (series, mark) = (format!("series-{}", curve.rules as usize), MARKS[curve.rules as usize % MARKS.len()]);
        let (mut line, mut command) = (String::new(), 'M');
        for &(mm, threshold) in &curve.points {
            line.extend(threshold.map(|mw| point(command, x(mm), y(mw))));
            command = if threshold.is_some() { 'L' } else { 'M' };
        }
        let drawn = |line: &str, at: String| {
            format!("<g class=\"{series}\">{}{}</g>", path("line", line), path("mark", &(at + mark)))
        };
        svg += &drawn(&line, point('M', x(chart.distance_mm), y(curve.power_mw)));
        let (sample, title) = (drawn("M0 10H30", "M44 10".to_owned()), escape(&curve.rules.title()));
        let (power, limit) = (short(curve.power_mw), short(curve.limit_mw));
        legend += &format!(
            "<li><svg aria-hidden=\"true\" viewBox=\"0 0 56 20\">{sample}</svg><span>{title}: {power} mW {} against {limit} mW</span></li>",
            curve.kind
        );
    }
    format!(
        "<figure class=\"chart\"><svg viewBox=\"0 0 424 250\" role=\"img\" aria-label=\"Threshold power against distance. The figures \
         at this device's distance follow.\">{svg}</svg><figcaption>Lines are thresholds. Marks are this device at {} mm, at the \
         power that each rule compares: under its line, it passes.<ul>{legend}</ul></figcaption></figure>",
        short(chart.distance_mm)
    )
}

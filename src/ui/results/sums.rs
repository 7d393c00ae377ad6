//! A rule set's sums: each as an equation and a bar, with every radio's share.

use yew::prelude::*;

use super::advice::{AdviceLine, GapLink};
use super::bar::SumBar;
use super::rows::{Props, failing_first};
use super::working::caution;
use crate::advice::Study;
use crate::device::shown;
use crate::quantity::number::significant;
use crate::report::answer::Bar;
use crate::report::html::{grid, steps};
use crate::report::tables;
use crate::rules::{Assessment, Sum};
use crate::ui::kit::{Badge, Disclosure, Help, Notes, ShowMore, Term};
use crate::ui::state::{List, Panel, Unfolded};

const MOST_IN_LEGEND: usize = 12;
const MOST_IN_WORKING: usize = 48;

#[component]
pub fn Sums(&Props { rules, ref study, ref unfolded }: &Props) -> Html {
    let Some(assessment) = study.under(rules) else { return html!() };
    let (total, shown) = (assessment.sums.len(), unfolded.shown(List::Sums(rules)));
    html! {
        <div>
            for index in failing_first(total, shown, |index| assessment.sums[index].verdict.passes()) {
                { one_sum(study, assessment, &assessment.sums[index], unfolded) }
            }
            <ShowMore list={List::Sums(rules)} {shown} {total} noun="sums" />
        </div>
    }
}

/// From the exhibit's writer, which escapes all that a user typed.
fn written(markup: String) -> Html {
    html! { <div>{ Html::from_html_unchecked(markup.into()) }</div> }
}

fn one_sum(study: &Study, assessment: &Assessment, sum: &Sum, unfolded: &Unfolded) -> Html {
    let (device, panel) = (&study.device, Panel::SumWorking(assessment.rules, sum.gathering));
    let is_open = unfolded.is_toggled(panel);
    let unit = if sum.is_in_sar() { "W/kg" } else { "of its limit" };
    let share = |(index, addend): (usize, Option<f64>)| {
        let name = shown(&device.transmitters[sum.members[index].transmitter].name);
        let text = format!("{name}: {} {unit}, {}", significant(addend?, 3), sum.share(index)?);
        Some(html! { <li class={format!("shade-{}", index % Bar::SHADES)}>{ text }</li> })
    };
    html! {
        <div key={sum.gathering} class="sum">
            <div class="heading">
                <h3>{ format!("Together: {}", sum.describe(device, &study.inputs)) }</h3>
                <Help term={Term::Sum} />
                <Badge verdict={sum.verdict} />
            </div>
            if let Some(equation) = sum.equation() { <p class="equation">{ equation }</p> }
            if let Some(bar) = Bar::of(sum) { <SumBar {bar} /> }
            <ul class="legend">{ for sum.addends().enumerate().take(MOST_IN_LEGEND).filter_map(share) }</ul>
            if !sum.pairs.is_empty() { { written(grid(&tables::pairs(study, sum))) } }
            <AdviceLine advice={study.advise_sum(assessment, sum)} />
            <Notes class="remarks" lines={sum.remarks(device)} />
            <GapLink gap={sum.gap} />
            if sum.ratio.is_some() || sum.verdict.passes() { <Disclosure label="Working" {panel} {is_open} /> }
            if is_open {
                <p class="muted">{ format!("{}, {}. Each radio adds its highest channel.", assessment.rules.title(), sum.clause) }</p>
                { written(grid(&tables::members(study, sum, String::new(), MOST_IN_WORKING)) + &steps(&sum.work.steps)) }
                <Notes class="cautions" lines={sum.work.facts.iter().filter_map(|basis| caution(basis)).collect::<Vec<String>>()} />
            }
        </div>
    }
}

//! One row worked in full: its steps, what they rest on, and its chart.

use yew::prelude::*;

use super::chart::ThresholdChart;
use crate::advice::Study;
use crate::device::RuleSet;
use crate::report::html::steps;
use crate::rules::{Basis, Evidence};
use crate::ui::kit::Notes;
use crate::ui::state::Shared;

/// `None` for a figure that was read in the official text.
pub fn caution(basis: &Basis) -> Option<String> {
    match basis.evidence {
        Evidence::Read => None,
        Evidence::Ours => Some(format!("Our choice, where the rule is silent: {}.", basis.about)),
        Evidence::Unchecked => Some(format!("Not yet checked against the official text: {}.", basis.about)),
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub rules: RuleSet,
    pub row: usize,
    pub study: Shared<Study>,
}

#[component]
pub fn Working(&Props { rules, row, ref study }: &Props) -> Html {
    let Some(assessment) = study.under(rules) else { return html!() };
    let worked = assessment.worked(&study.inputs, row);
    let clause = assessment.cited(worked.outcome.clause);
    let decided = (!clause.is_empty()).then(|| format!("Decided by: {}, {clause}.", rules.title()));
    let grounds: Vec<String> =
        decided.into_iter().chain(worked.work.facts.iter().filter_map(|basis| caution(basis))).collect();
    html! {
        <div class="working">
            // The exhibit's own MathML, which holds nothing that a user typed.
            <div>{ Html::from_html_unchecked(steps(&worked.work.steps).into()) }</div>
            <Notes class="cautions" lines={grounds} />
            if let Some(chart) = study.chart(row) { <ThresholdChart chart={Shared::new(chart)} /> }
        </div>
    }
}

//! The choice of an edition to file under.

use yew::prelude::*;

use crate::device::{Regulator, RuleSet};
use crate::report::answer::NOT_FILED;
use crate::ui::context::{use_dispatch, use_findings};
use crate::ui::kit::{Badge, Help, RadioButton, Term};
use crate::ui::state::Edit;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub regulator: Regulator,
}

#[component]
pub fn Editions(&Props { regulator }: &Props) -> Html {
    let (findings, dispatch) = (use_findings(), use_dispatch());
    let Some(study) = findings.map(|findings| findings.study) else { return html!() };
    if regulator.editions().all(|rules| study.under(rules).is_none()) {
        return html!();
    }
    let chosen: Vec<RuleSet> = study.filed(regulator).map(|assessment| assessment.rules).collect();
    let label = format!("{} edition to file under", regulator.label());
    let title = if chosen.len() > 1 {
        format!("Both {} editions count. Choose one to file under", regulator.label())
    } else {
        label.clone()
    };
    html! {
        <div class="editions" role="radiogroup" aria-label={label}>
            <p>{ title }<Help term={Term::Edition} /></p>
            for assessment in regulator.editions().filter_map(|rules| study.under(rules)) {
                <RadioButton group={regulator.id()} checked={chosen == [assessment.rules]} onchange={dispatch.on(Edit::FileUnder(regulator, Some(assessment.rules)))}>
                    <span>
                        { assessment.rules.label() }
                        if assessment.caveat().is_some() { <small>{ " for older filings" }</small> }
                    </span>
                    <Badge verdict={assessment.verdict} />
                </RadioButton>
            }
            <RadioButton group={regulator.id()} checked={chosen.is_empty()} onchange={dispatch.on(Edit::FileUnder(regulator, None))}>
                <span>{ NOT_FILED }</span>
            </RadioButton>
        </div>
    }
}

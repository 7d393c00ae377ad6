//! Under the answer, for each market: the figure that decides, what would pass, and the editions.

use yew::prelude::*;

use super::advice::AdviceLine;
use super::editions::Editions;
use crate::advice::Study;
use crate::device::{Field, Regulator};
use crate::report::answer::deciding;
use crate::rules::{Assessment, Basis, Decider, Evidence, Flag, Verdict};
use crate::ui::context::{use_app_state, use_dispatch, use_findings};
use crate::ui::kit::{Disclosure, Help, Notes, Term, field_id};
use crate::ui::state::{Action, Edit, Panel, Unfolded};

#[component]
pub fn NextSteps() -> Html {
    let (state, findings, dispatch) = (use_app_state(), use_findings(), use_dispatch());
    let Some(study) = findings.map(|findings| findings.study) else { return html!() };
    let is_large = Unfolded::waits_to_be_asked(&study.device);
    let is_advised = !is_large || state.unfolded.is_toggled(Panel::Advice);
    let shows_editions = state.unfolded.is_toggled(Panel::Editions);
    let is_open = |basis: &&Basis| study.device.said_of(basis.name, || basis.claim()).is_none();
    let has_unchecked = Regulator::ALL
        .into_iter()
        .flat_map(|market| study.filed(market))
        .any(|filed| filed.grounds(Evidence::Unchecked).iter().any(is_open));
    let judged = Regulator::ALL
        .into_iter()
        .filter_map(|regulator| study.filed_with(regulator))
        .filter(|filed| filed.verdict != Verdict::Incomplete);
    html! {
        <section class="panel next-steps" aria-label="Margins and options" tabindex="-1" data-catches-focus="">
            if is_large {
                <Disclosure label="Margins, and what would pass" panel={Panel::Advice} is_open={is_advised} />
            }
            if is_advised {
                <div class="columns">
                    for assessment in judged {
                        <div key={assessment.rules.regulator().id()} class="grounds" role="group" aria-label={format!("{} in detail", assessment.rules.regulator().label())}>
                            { grounds(&study, assessment, dispatch.on(Action::LowerToPass)) }
                            if let Some(text) = disagreement(&study, assessment) { <p class="doubt">{ text }</p> }
                        </div>
                    }
                </div>
            }
            if let Some(warning) = study.device.unevaluated_warning() {
                <p class="doubt">
                    { warning }{ " " }
                    <button id={field_id(Field::Unevaluated)} class="link" onclick={dispatch.on(Edit::DismissUnevaluated)}>{ "I have added it, or the product has no such radio" }</button>
                </p>
            }
            <div class="actions">
                <Disclosure label="Markets and editions" panel={Panel::Editions} is_open={shows_editions} />
                if has_unchecked {
                    <button class="link" onclick={dispatch.on(Action::Reveal(Field::Confirmations))}>{ "Which figures are unchecked?" }</button>
                }
            </div>
            if shows_editions {
                <div class="columns">for regulator in Regulator::ALL { <Editions key={regulator.id()} {regulator} /> }</div>
            }
        </section>
    }
}

fn grounds(study: &Study, assessment: &Assessment, lower_to_pass: Callback<MouseEvent>) -> Html {
    let (advice, remarks, has_value) = match assessment.decider() {
        Some(Decider::Row(index)) => {
            let row = &assessment.rows[index];
            let is_notable =
                !assessment.verdict.passes() || row.work.has(Flag::Reading) || row.work.has(Flag::Rounding);
            let remarks = if is_notable { assessment.remarks(&study.inputs, index) } else { Vec::new() };
            (study.advise_row(assessment, index), remarks, row.outcome.value.is_some())
        }
        Some(Decider::Sum(index)) => {
            let sum = &assessment.sums[index];
            (study.advise_sum(assessment, sum), sum.remarks(&study.device), false)
        }
        None => (None, Vec::new(), false),
    };
    let caution = advice.as_ref().and_then(|advice| advice.caution());
    let remarks: Vec<String> = remarks.into_iter().filter(|remark| Some(remark.as_str()) != caution).collect();
    let failing = assessment.rows.iter().filter(|row| !row.outcome.verdict.passes()).count();
    // An option mends one row under one rule, which is not enough where more fails, or where a sum then may.
    let fails =
        |regulator: Regulator| study.filed_with(regulator).is_some_and(|filed| filed.verdict >= Verdict::Evaluate);
    let has_options = advice.as_ref().is_some_and(|advice| !advice.remedies.is_empty());
    let is_summed = failing > 0 && !assessment.sums.is_empty();
    let needs_more =
        failing > 1 || is_summed || Regulator::ALL.into_iter().filter(|&regulator| fails(regulator)).count() > 1;
    html! {
        <>
            <p>
                <b>{ assessment.rules.regulator().label() }{ ". " }</b>
                { deciding(study, assessment) }
                if has_value { <Help term={Term::Value} /> }
            </p>
            <AdviceLine {advice} />
            <Notes class="remarks" lines={remarks} />
            if failing > 1 {
                <p class="muted">{ format!("{failing} of {} rows do not pass yet.", assessment.rows.len()) }</p>
            }
            if has_options && needs_more {
                <button class="link" onclick={lower_to_pass}>{ "Lower the power until everything passes" }</button>
            }
        </>
    }
}

fn disagreement(study: &Study, chosen: &Assessment) -> Option<String> {
    let regulator = chosen.rules.regulator();
    let other = study.under(regulator.editions().find(|&rules| rules != chosen.rules)?)?;
    if other.verdict.passes() == chosen.verdict.passes() {
        return None;
    }
    let (passing, failing) = if chosen.verdict.passes() { (chosen, other) } else { (other, chosen) };
    let fails = if failing.verdict == Verdict::Incomplete { "needs more input for" } else { "does not pass" };
    let (passed, failed) = (passing.rules.label(), failing.rules.label());
    let sequel = match (passing.caveat(), chosen.verdict.passes()) {
        (Some(_), _) => format!("A new filing must use {failed}."),
        (None, true) => format!("{} accepts either edition, so one is enough.", regulator.label()),
        (None, false) => {
            let unchecked = other.unchecked(&study.device).unwrap_or_default();
            format!("The whole filing may use {passed} instead, but never a mix: see Markets and editions. {unchecked}")
        }
    };
    Some(format!("The editions disagree: this device passes {passed} but {fails} {failed}. {sequel}"))
}

//! A report as it was read: what is still to settle, and what its printed figures get wrong.

use yew::prelude::*;

use super::supplied::Supplied;
use super::tables::Tables;
use crate::device::shown;
use crate::import::{Preview, Problem};
use crate::report::printable;
use crate::ui::browser::copy;
use crate::ui::context::{use_app_state, use_dispatch};
use crate::ui::kit::ShowMore;
use crate::ui::state::{Action, Choice, List, Notice, Shared};

const MOST_PROBLEMS: usize = 8;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub preview: Shared<Preview>,
}

#[component]
pub fn Review(Props { preview }: &Props) -> Html {
    let (state, dispatch) = (use_app_state(), use_dispatch());
    let Some(import) = &state.import else { return html!() };
    let status = match (preview.problems.len(), preview.channels) {
        (0, rows) if preview.has_results && preview.findings.is_empty() => {
            format!("Rows read: {rows}. Of the printed figures that could be checked, none differs from ours.")
        }
        (0, rows) => format!("Rows read: {rows}."),
        (problems, _) => format!("To settle before importing: {problems}."),
    };
    // An example's figures must never join the user's.
    let own_device = state.history.current.as_ref().filter(|document| !document.origin.is_example());
    let is_waiting = import.device.is_none();
    html! {
        <div class="import stack">
            <div class="panel" aria-busy={import.is_pending.then_some("true")}>
                <h2>{ "Check how the report was read" }</h2>
                <p role="status">{ status }</p>
                <ul class="problems">
                    for problem in preview.problems.iter().take(MOST_PROBLEMS) { <Question problem={problem.clone()} /> }
                </ul>
                <Supplied choices={import.choices.clone()} sheets={preview.sheets.clone()} />
                <ul class="cautions">
                    for note in &preview.notes { <li class={classes!(note.starts_with("Warning").then_some("warning"))}>{ note }</li> }
                </ul>
                <div class="actions">
                    <button class="primary" disabled={is_waiting} onclick={dispatch.on(Action::TakeImport { as_new: true })}>{ "Start a new device" }</button>
                    if own_device.is_some() {
                        <button disabled={is_waiting} onclick={dispatch.on(Action::TakeImport { as_new: false })}>{ "Add to this device" }</button>
                    }
                    if !import.choices.answers.is_empty() {
                        <button class="quiet" onclick={dispatch.on(Choice::ForgetAnswers)}>{ "Take back my answers" }</button>
                    }
                    <button class="quiet" onclick={dispatch.on(Action::DiscardImport)}>{ "Use another file" }</button>
                </div>
                if let Some(document) = own_device {
                    <p class="hint">{ format!("“This device” is the one that is open: {}.", shown(&document.device.name)) }</p>
                }
            </div>
            if !preview.findings.is_empty() { <Findings preview={preview.clone()} shown={state.unfolded.shown(List::Findings)} /> }
            <Tables preview={preview.clone()} choices={import.choices.clone()} />
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct QuestionProps {
    problem: Problem,
}

#[component]
fn Question(QuestionProps { problem }: &QuestionProps) -> Html {
    let dispatch = use_dispatch();
    let answer = |holds: bool| dispatch.on(Choice::Answer(problem.question.clone(), holds));
    html! {
        <li>
            <b>{ &problem.place }{ ": " }</b>
            { &problem.message }
            if !problem.question.is_empty() {
                <div class="actions">
                    // What could not be read has only the one answer that lets the rest stand.
                    if problem.flag.contains("=yes") { <button class="chip" onclick={answer(true)}>{ "Yes" }</button> }
                    <button class="chip" onclick={answer(false)}>{ "No" }</button>
                </div>
            }
        </li>
    }
}

#[derive(Properties, PartialEq)]
struct FindingsProps {
    preview: Shared<Preview>,
    shown: usize,
}

#[component]
fn Findings(&FindingsProps { ref preview, shown }: &FindingsProps) -> Html {
    let total = preview.findings.len();
    let copy_list = use_dispatch().with({
        let preview = preview.clone();
        move |_| {
            copy(
                preview.findings.iter().map(|line| printable(line) + "\n").collect(),
                None,
                Notice::done("List copied."),
            )
        }
    });
    html! {
        <section class="panel" aria-label="Report check">
            <div class="heading">
                <h3>{ format!("Printed figures that do not follow from their rows: {total}") }</h3>
                <button class="quiet push" onclick={copy_list}>{ "Copy the list" }</button>
            </div>
            <ol class="findings">
                for (index, finding) in preview.findings.iter().enumerate().take(shown) {
                    <li class={classes!((index < preview.decisive_findings).then_some("error"))}>{ finding }</li>
                }
            </ol>
            <ShowMore list={List::Findings} {shown} {total} noun="differences" />
        </section>
    }
}

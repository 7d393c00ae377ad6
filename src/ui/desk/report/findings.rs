//! The open questions and the findings. Each leads to its place in the report.

use yew::prelude::*;

use super::state::{Choice, Step, use_steps};
use crate::import::{Mark, Preview, Problem};
use crate::report::printable;
use crate::ui::browser::copy;
use crate::ui::context::{Dispatch, use_dispatch};
use crate::ui::state::{Notice, Shared};

const MOST_PROBLEMS: usize = 8;
/// The saved review has them all.
const MOST_FINDINGS: usize = 100;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub preview: Shared<Preview>,
}

fn place_link(place: &str, mark: Option<&Mark>, steps: &Dispatch<Step>) -> Html {
    match mark {
        Some(mark) => {
            html! { <button class="link" onclick={steps.on(Step::Pick(Some(Shared::new(mark.clone()))))}>{ place }</button> }
        }
        None => html! { <b>{ place }</b> },
    }
}

#[component]
pub fn Questions(Props { preview }: &Props) -> Html {
    let steps = use_steps();
    let question = |problem: &Problem| {
        let answer = |holds: bool| steps.on(Choice::Answer(problem.question.clone(), holds));
        html! {
            <li>
                { place_link(&problem.place, preview.marked.marks.iter().find(|mark| problem.is_at(mark.spot)), &steps) }
                { ": " }{ &problem.message }
                if !problem.question.is_empty() {
                    <div class="actions">
                        // What could not be read has only the one answer that lets the rest stand.
                        if problem.flag.contains("=yes") { <button class="chip" onclick={answer(true)}>{ "Yes" }</button> }
                        <button class="chip" onclick={answer(false)}>{ "No" }</button>
                    </div>
                }
            </li>
        }
    };
    html! { <ul class="problems">{ for preview.problems.iter().take(MOST_PROBLEMS).map(question) }</ul> }
}

#[component]
pub fn Findings(Props { preview }: &Props) -> Html {
    let (steps, total) = (use_steps(), preview.findings.len());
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
                <h3>{ format!("Printed figures that differ from ours: {total}") }</h3>
                <button class="quiet push" onclick={copy_list}>{ "Copy the list" }</button>
            </div>
            <ol class="findings">
                for (flaw, sentence) in preview.marked.flaws.iter().zip(&preview.findings).take(MOST_FINDINGS) {
                    <li class={classes!(flaw.changes_verdict.then_some("error"))}>
                        { place_link(&flaw.place, preview.marked.marks.iter().find(|mark| mark.spot == flaw.spot), &steps) }
                        { sentence.strip_prefix(&flaw.place).unwrap_or(sentence) }
                    </li>
                }
            </ol>
            if total > MOST_FINDINGS { <p class="hint">{ "The saved review lists the rest." }</p> }
        </section>
    }
}

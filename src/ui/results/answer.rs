//! The answer block. `report/answer/markup.rs` writes the same elements, for a link before this module has come.

use yew::prelude::*;

use super::bar::SumBar;
use crate::device::Regulator;
use crate::report::answer::{Answer, NOT_FILED, Ruling};
use crate::ui::context::use_dispatch;
use crate::ui::kit::Badge;
use crate::ui::state::{Action, Shared};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub answer: Shared<Answer>,
    /// Where the device came from, or that it is saved.
    pub tag: Option<&'static str>,
    /// It is not the open device's, so what it lacks leads to no field.
    #[prop_or_default]
    pub is_fixed: bool,
}

#[component]
pub fn AnswerBlock(&Props { ref answer, tag, is_fixed }: &Props) -> Html {
    html! {
        <div class="answer" id="answer" tabindex="-1" data-catches-focus="">
            <div class="answer-title">
                <h2>{ &answer.name }</h2>
                if let Some(tag) = tag { <span class="tag">{ tag }</span> }
            </div>
            <div class="cards">
                for (regulator, ruling) in &answer.markets { <Card regulator={*regulator} ruling={ruling.clone()} {is_fixed} /> }
            </div>
            <p class="footnotes">{ &answer.footnotes }</p>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct CardProps {
    regulator: Regulator,
    ruling: Option<Ruling>,
    is_fixed: bool,
}

#[component]
fn Card(CardProps { regulator, ruling, is_fixed }: &CardProps) -> Html {
    let dispatch = use_dispatch();
    html! {
        <section class="card" aria-label={format!("{} verdict", regulator.label())} data-verdict={ruling.as_ref().map_or("", |ruling| ruling.verdict.id())}>
            <h3>{ regulator.market() }<small>{ ruling.as_ref().map_or("", |ruling| ruling.rules.label()) }</small></h3>
            if let Some(ruling) = ruling {
                <p class="headline"><Badge verdict={ruling.verdict} text={ruling.verdict.headline()} /></p>
                for line in ruling.proviso_lines() { <p class="proviso">{ line }</p> }
                if let Some(reason) = &ruling.reason { <p class="reason">{ reason }</p> }
                for need in &ruling.needs {
                    <p class="need">
                        if let Some(field) = need.field.filter(|_| !is_fixed) {
                            <button onclick={dispatch.on(Action::Reveal(field))}>{ &need.text }</button>
                        } else {
                            { &need.text }
                        }
                    </p>
                }
                for doubt in &ruling.doubts { <p class="doubt">{ *doubt }</p> }
                if let Some(sum) = &ruling.sum {
                    <div class="together">
                        <p>{ &sum.title }</p>
                        <p class="equation">{ &sum.equation }</p>
                        if let Some(bar) = &sum.bar { <SumBar bar={bar.clone()} /> }
                    </div>
                }
                if !ruling.notes.is_empty() { <p class="footnotes">{ ruling.notes.join(" ") }</p> }
            } else {
                <p class="headline muted">{ NOT_FILED }</p>
            }
        </section>
    }
}

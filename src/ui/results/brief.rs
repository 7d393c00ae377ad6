//! The verdicts in a few words: in a bar that stays in view, and spoken.

use gloo::timers::callback::Timeout;
use yew::prelude::*;

use crate::device::Regulator;
use crate::report::answer::{NOT_FILED, Ruling};
use crate::ui::context::{use_dispatch, use_findings};
use crate::ui::kit::Badge;
use crate::ui::state::Action;

/// Long enough that a value being typed is announced only once it is whole.
const ANNOUNCE_AFTER_MS: u32 = 700;

#[component]
pub fn VerdictBar() -> Html {
    let (findings, dispatch) = (use_findings(), use_dispatch());
    let Some(findings) = findings else { return html!() };
    html! {
        <div class="verdict-bar" role="group" aria-label="Verdicts in brief">
            for (regulator, ruling) in &findings.answer.markets {
                <button class="quiet" onclick={dispatch.on(Action::ScrollTo("answer"))}>
                    { regulator.label() }{ " " }
                    if let Some(ruling) = ruling {
                        <Badge verdict={ruling.verdict} text={in_brief(ruling)} />
                    } else {
                        <span class="muted">{ "Not filed" }</span>
                    }
                </button>
            }
            <button class="quiet to-inputs" onclick={dispatch.on(Action::ScrollTo("inputs"))}>{ "Edit" }</button>
        </div>
    }
}

/// Even here, a pass does not hide that it has provisos.
fn in_brief(ruling: &Ruling) -> &'static str {
    match (ruling.provisos.is_empty(), ruling.verdict) {
        (false, crate::Verdict::Exempt) => "Exempt, if…",
        (false, _) => "Complies, if…",
        (true, verdict) => verdict.label(),
    }
}

#[derive(Properties, PartialEq)]
pub struct AnnouncerProps {
    /// Whether the screen is about the open device.
    pub is_heard: bool,
}

/// Tells a screen reader when a verdict or a proviso changes.
#[component]
pub fn Announcer(&AnnouncerProps { is_heard }: &AnnouncerProps) -> Html {
    let findings = use_findings();
    let sentence = |(regulator, ruling): &(Regulator, Option<Ruling>)| {
        let verdict =
            ruling.as_ref().map_or(format!("{NOT_FILED}."), |ruling| ruling.qualify(ruling.verdict.headline()));
        format!("{}: {verdict}", regulator.label())
    };
    let markets = findings.iter().filter(|_| is_heard).flat_map(|findings| &findings.answer.markets);
    let latest = markets.map(sentence).collect::<Vec<String>>().join(" ");
    let settled = use_mut_ref(|| latest.clone());
    let spoken = use_state_eq(String::new);
    use_effect_with(latest.clone(), {
        let spoken = spoken.clone();
        move |latest| {
            let latest = latest.clone();
            spoken.set(String::new());
            let speak = move || {
                if settled.replace(latest.clone()) != latest {
                    spoken.set(latest);
                }
            };
            let timer = Timeout::new(ANNOUNCE_AFTER_MS, speak);
            move || drop(timer)
        }
    });
    html! { <p class="announcer unseen" role="status">{ if *spoken == latest { latest } else { String::new() } }</p> }
}

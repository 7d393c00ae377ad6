//! What would pass, and the way to a missing input.

use yew::prelude::*;

use crate::advice::Advice;
use crate::rules::Gap;
use crate::ui::context::use_dispatch;
use crate::ui::state::{Action, Edit};

#[derive(Properties, PartialEq)]
pub struct AdviceProps {
    pub advice: Option<Advice>,
}

/// The sentence, with each option as a button that applies it.
#[component]
pub fn AdviceLine(AdviceProps { advice }: &AdviceProps) -> Html {
    let dispatch = use_dispatch();
    let Some(advice) = advice else { return html!() };
    html! {
        <p class="advice">
            if !advice.remedies.is_empty() { <b>{ "What would pass: " }</b> }
            { advice.opening() }
            for (index, remedy) in advice.remedies.iter().enumerate() {
                { advice.joint(index) }
                // The mark that follows an option stays on its line.
                <span class="unbroken">
                    <button class="option" title="Apply this change" onclick={dispatch.on(Edit::Remedy(remedy.phrase.clone(), remedy.edits.clone()))}>
                        { &remedy.phrase }
                    </button>
                    { advice.mark_after(index) }
                </span>
            }
            if let Some(caution) = advice.caution() { { " " }<small>{ caution }</small> }
        </p>
    }
}

#[derive(Properties, PartialEq)]
pub struct GapProps {
    pub gap: Option<Gap>,
}

#[component]
pub fn GapLink(GapProps { gap }: &GapProps) -> Html {
    let dispatch = use_dispatch();
    html! {
        if let Some(Gap { what, field: Some(field), .. }) = gap {
            <button class="link" onclick={dispatch.on(Action::Reveal(*field))}>{ format!("Go to the {what}") }</button>
        }
    }
}

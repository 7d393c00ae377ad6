use yew::prelude::*;

use crate::advice::Study;
use crate::report::exhibit::is_draft;
use crate::ui::context::use_dispatch;
use crate::ui::state::{Action, Screen, Shared};

const MOST_ITEMS: usize = 20;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub study: Shared<Study>,
}

/// What a reviewer would send back. It never stands in the way of a download.
#[component]
pub fn Checklist(Props { study }: &Props) -> Html {
    let (dispatch, items) = (use_dispatch(), study.checklist());
    let count = items.len() + usize::from(is_draft(study));
    html! {
        <section class="checklist divided" aria-label="Before you file">
            <h3>{ if count == 0 { "Nothing is left that a reviewer would send back.".to_owned() } else { format!("Before you file: {count} to mend") } }</h3>
            <ul>
                if is_draft(study) {
                    <li><button class="link" onclick={dispatch.on(Action::Show(Screen::Calculator))}>{ "An input is missing or disputed, so this is a draft." }</button></li>
                }
                for item in items.iter().take(MOST_ITEMS) {
                    <li><button class="link" onclick={dispatch.on(Action::Reveal(item.field))}>{ &item.text }</button></li>
                }
            </ul>
        </section>
    }
}

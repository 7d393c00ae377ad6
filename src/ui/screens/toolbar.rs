//! The way between screens, the verdicts in brief, and what can be done from anywhere.

use yew::prelude::*;

use crate::device::{Device, MAIL_SAFE_LENGTH};
use crate::ui::browser::{base_url, copy};
use crate::ui::context::{use_app_state, use_dispatch, use_keeper};
use crate::ui::results::VerdictBar;
use crate::ui::state::{Action, Notice, Offer, Screen};

const TABS: [(Screen, &str); 6] = [
    (Screen::Start, "Start"),
    (Screen::Calculator, "Calculator"),
    (Screen::Grid, "Grid"),
    (Screen::Exhibit, "Exhibit"),
    (Screen::Import, "Import"),
    (Screen::Saved, "Saved"),
];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub screen: Screen,
    pub has_device: bool,
    /// Beside a report or a list of devices, the open device's verdicts would be taken for theirs.
    pub shows_device: bool,
    pub can_undo: bool,
    pub can_redo: bool,
}

#[component]
pub fn Toolbar(props: &Props) -> Html {
    let dispatch = use_dispatch();
    let is_offered = |&(screen, _): &(Screen, &str)| props.has_device || !screen.is_about_device();
    html! {
        <header class="toolbar">
            <h1>{ "sarcheck" }</h1>
            <nav class="tabs" aria-label="Main">
                for (screen, label) in TABS.into_iter().filter(is_offered) {
                    <button key={label} class={classes!("tab", (screen == Screen::Grid).then_some("wide-tab"))} aria-current={(screen == props.screen).then_some("true")} onclick={dispatch.on(Action::Show(screen))}>
                        { label }
                    </button>
                }
            </nav>
            if props.shows_device { <VerdictBar /> }
            <div class="actions">
                if props.shows_device {
                    // Not `disabled`, which would drop the focus at the last step.
                    <button class="quiet" aria-disabled={(!props.can_undo).then_some("true")} onclick={dispatch.on(Action::Undo)}>{ "Undo" }</button>
                    <button class="quiet" aria-disabled={(!props.can_redo).then_some("true")} onclick={dispatch.on(Action::Redo)}>{ "Redo" }</button>
                }
                <button onclick={dispatch.on(Action::NewDevice)}>{ "New" }<span class="wide-only">{ " device" }</span></button>
                if props.shows_device { <CopyLink /> }
            </div>
        </header>
    }
}

#[component]
fn CopyLink() -> Html {
    let (state, keeper, dispatch) = (use_app_state(), use_keeper(), use_dispatch());
    let onclick = move |_| {
        // So that the address bar holds the same link, should copying fail.
        dispatch.send_all(keeper.keep());
        state.device().inspect(|device| dispatch.send(copy_link(device)));
    };
    html! { <button class="primary" {onclick}>{ "Copy link" }</button> }
}

fn copy_link(device: &Device) -> Notice {
    let link = device.to_link(&base_url());
    let done = if link.len() > MAIL_SAFE_LENGTH {
        Notice::problem("Link copied, but it is over 2,000 characters and mail may cut it. The file is safer.")
            .offering(Offer::SaveFile)
    } else {
        Notice::done("Link copied.")
    };
    copy(link, None, done)
}

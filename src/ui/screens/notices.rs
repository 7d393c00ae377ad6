//! What the page says of its own accord: after an action, and about the store.

use gloo::timers::callback::Timeout;
use yew::prelude::*;

use crate::ui::browser::Request;
use crate::ui::context::{use_app_state, use_dispatch, use_keeper};
use crate::ui::kit::SaveFile;
use crate::ui::state::{Action, Notice, Offer, Screen};

const NOTICE_MS: u32 = 6000;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub notice: Option<Notice>,
}

#[component]
pub fn NoticeView(Props { notice }: &Props) -> Html {
    let (keeper, dispatch) = (use_keeper(), use_dispatch());
    use_effect_with((notice.clone(), dispatch.clone()), |(notice, dispatch)| {
        let dismiss = dispatch.on(Action::Notify(None));
        // A problem, or a notice that offers something, waits for the user.
        let passes = notice.as_ref().is_some_and(|notice| !notice.is_problem && notice.offer.is_none());
        let timer = passes.then(|| Timeout::new(NOTICE_MS, move || dismiss.emit(())));
        move || drop(timer)
    });
    let offer = |offer: &Offer| match offer.clone() {
        Offer::Undo => html! { <button onclick={dispatch.on(Action::Undo)}>{ "Undo" }</button> },
        Offer::SaveFile => html! { <SaveFile label="Save to a file" /> },
        Offer::Restore(id, raw) => {
            let (keeper, dispatch) = (keeper.clone(), dispatch.clone());
            let onclick = move |_| dispatch.send_all(keeper.manage(Request::Restore(id.clone(), raw.clone())));
            html! { <button {onclick}>{ "Undo delete" }</button> }
        }
    };
    html! {
        <div id="notice" role="status">
            if let Some(notice) = notice {
                <div class={classes!("notice", notice.is_problem.then_some("problem"))}>
                    <span>{ &notice.text }</span>
                    { notice.offer.as_ref().map(offer) }
                    <button class="remove" aria-label="Dismiss" onclick={dispatch.on(Action::Notify(None))}>{ "×" }</button>
                </div>
            }
        </div>
    }
}

#[component]
pub fn Banners() -> Html {
    let (state, dispatch) = (use_app_state(), use_dispatch());
    let is_damaged = state.saved.iter().any(|saved| saved.device.is_none());
    html! {
        <>
            if let Some(problem) = state.saving.problem {
                <p class="banner" role="alert">
                    <span>{ problem }{ " What was saved before is as it was. The address holds the open device, and a file also keeps its versions and pictures." }</span>
                    <SaveFile label="Save to a file" />
                </p>
            }
            if let Some(saved) = state.returned_to().filter(|_| state.shows_device()) {
                <p class="banner" role="status">
                    <span>{ "This link is a changed copy of a device that is saved here. Nothing was overwritten." }</span>
                    <button class="primary" onclick={dispatch.on(Action::Compare(Some(saved.id.clone())))}>{ "See what changed" }</button>
                </p>
            }
            if is_damaged && state.screen != Screen::Saved {
                <p class="banner" role="alert">
                    <span>{ "A device saved in this browser cannot be read. It has been left as it is." }</span>
                    <button onclick={dispatch.on(Action::Show(Screen::Saved))}>{ "Show it" }</button>
                </p>
            }
        </>
    }
}

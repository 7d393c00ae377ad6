//! The frame of the page, and its screens.

mod calculator;
mod desk_link;
mod notices;
mod saved;
mod start;
mod toolbar;

use yew::prelude::*;

use super::context::use_app_state;
use super::kit::Footer;
use super::results::Announcer;
use super::state::Screen;
use calculator::Calculator;
use desk_link::DeskLink;
use notices::{Banners, NoticeView};
use saved::SavedScreen;
use start::Start;
use toolbar::Toolbar;

#[component]
pub fn Frame() -> Html {
    let state = use_app_state();
    let document = state.visit().document_id();
    let is_on_desk = state.screen.is_on_desk() && (document.is_some() || !state.screen.is_about_device());
    let screen = match (state.screen, document) {
        _ if is_on_desk => html!(),
        (Screen::Calculator, Some(document)) => html! { <Calculator key={document} /> },
        (Screen::Saved, _) => html! { <SavedScreen /> },
        (Screen::BrokenLink, _) => html! {
            <div class="panel narrow" role="alert">
                <h2>{ "This link cannot be opened" }</h2>
                <p>{ &state.broken_link }</p>
            </div>
        },
        _ => html! { <Start /> },
    };
    html! {
        <>
            <Toolbar screen={state.screen} has_device={document.is_some()} shows_device={state.shows_device()} can_undo={state.history.can_undo()} can_redo={state.history.can_redo()} />
            // The desk has the page's main part and its footer while it shows.
            <div class={if is_on_desk { "messages" } else { "main" }} role={if is_on_desk { "region" } else { "main" }} aria-label={is_on_desk.then_some("Messages")} tabindex="-1" data-catches-focus="">
                // The calculator has them beside its fields, where they do not move the answer.
                if state.screen != Screen::Calculator { <Banners /> }
                { screen }
                <DeskLink is_wanted={is_on_desk} />
                <NoticeView notice={state.notice.clone()} />
                <Announcer is_heard={state.shows_device()} />
            </div>
            if !is_on_desk { <Footer /> }
        </>
    }
}

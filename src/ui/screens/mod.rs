//! The frame of the page, and its screens.

mod calculator;
mod exhibit;
mod files;
mod import;
mod notices;
mod saved;
mod start;
mod toolbar;

use yew::prelude::*;

use super::context::use_app_state;
use super::kit::Glossary;
use super::results::Announcer;
use super::state::Screen;
use crate::rules::PRODUCT_LIMITS;
use calculator::Calculator;
use exhibit::ExhibitScreen;
use import::ImportScreen;
use notices::{Banners, NoticeView};
use saved::SavedScreen;
use start::Start;
use toolbar::Toolbar;

#[component]
pub fn Frame() -> Html {
    let state = use_app_state();
    let document = state.visit().document_id();
    let screen = match (state.screen, document) {
        (Screen::Calculator, Some(document)) => html! { <Calculator key={document} /> },
        (Screen::Exhibit, Some(document)) => html! { <ExhibitScreen key={document} /> },
        (Screen::Import, _) => html! { <ImportScreen /> },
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
            <main tabindex="-1" data-catches-focus="">
                // The calculator has them beside its fields, where they do not move the answer.
                if state.screen != Screen::Calculator { <Banners /> }
                { screen }
                <NoticeView notice={state.notice.clone()} />
                <Announcer />
            </main>
            <Footer />
        </>
    }
}

#[component]
fn Footer() -> Html {
    html! {
        <footer>
            <p>{ PRODUCT_LIMITS }</p>
            <Glossary />
            <p>{ concat!("sarcheck ", env!("CARGO_PKG_VERSION"), ". Nothing that you type leaves this browser.") }</p>
        </footer>
    }
}

//! The page: one state, one reducer, and components that are functions of it.
//! Each module here imports only those before it: `state`, `bridge`, `browser`, `context`, `kit`, `effects`, `editor`,
//! `results`, `screens`, `app`. `desk` is a second application, which is fetched later.

mod app;
mod bridge;
mod browser;
mod context;
mod desk;
mod editor;
mod effects;
mod kit;
mod results;
mod screens;
mod state;

pub use desk::Desk;

/// Puts the application in place of what the page shows while it loads.
pub fn start_page() {
    browser::show_panics();
    if let Some(root) = gloo::utils::document().get_element_by_id("app") {
        yew::Renderer::<app::App>::with_root(root).render();
    }
}

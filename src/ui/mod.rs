//! The page: one state, one reducer, and components that are functions of it.
//! Each module here imports only those before it: `state`, `browser`, `context`, `kit`, `effects`, `editor`,
//! `results`, `screens`, `app`.

mod app;
mod browser;
mod context;
mod editor;
mod effects;
mod kit;
mod results;
mod screens;
mod state;

/// Puts the application in place of what the page shows while it loads.
pub fn start_page() {
    yew::set_custom_panic_hook(Box::new(|panic| browser::show_failure(&panic.to_string())));
    if let Some(root) = gloo::utils::document().get_element_by_id("app") {
        yew::Renderer::<app::App>::with_root(root).render();
    }
}

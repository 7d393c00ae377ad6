//! The page: one state, one reducer, and views that are functions of it.

mod app;
mod browser;
mod editor;
mod kit;
mod results;
mod screens;
mod state;
mod worker;

pub use app::start_page;
pub use worker::answer_file_request;

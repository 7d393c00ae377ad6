//! Hooks that bring the browser up to date with the state, and the state with the browser.

mod anchor;
mod events;
mod focus;
mod keeping;

pub use anchor::use_scroll_anchor;
pub use events::use_window_events;
pub use focus::{go_to, use_focus, use_focus_catcher};
pub use keeping::use_keeping;

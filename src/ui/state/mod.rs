//! All that the page knows, and the one reducer that changes it. Nothing here touches the browser.

mod action;
mod edit;
pub mod examples;
mod history;
mod notice;
pub mod presets;
mod reducer;
mod shared;
mod unfolded;
mod visit;
mod wearing;

pub use action::{Action, Saved, Saving};
pub use edit::Edit;
pub use history::{Document, Origin};
pub use notice::{Notice, Offer};
pub use reducer::{Draft, Focus, State};
pub use shared::Shared;
pub use unfolded::{List, Panel, Unfolded};
pub use visit::{Screen, Visit};
pub use wearing::{Wearing, awaiting_confirmation};

//! All that reaches outside the page's own elements.

mod address;
mod clipboard;
mod failure;
mod files;
mod keeper;
mod logo;
mod store;
mod worker;

pub use address::base_url;
pub use clipboard::{copy, pasted_html};
pub use failure::show_failure;
pub use files::{download, file_name, read_file, save_device};
pub use keeper::{Keeper, Request};
pub use logo::logo_as_png;
pub use store::new_id;
pub use worker::FileWorker;

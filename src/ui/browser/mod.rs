//! All that reaches outside the page's own elements.

mod address;
mod clipboard;
mod failure;
mod files;
mod keeper;
mod store;
mod worker;

pub use address::base_url;
pub use clipboard::{copy, pasted_html};
pub use failure::show_panics;
pub use files::{download, file_name, read_file, save_device};
pub use keeper::{Keeper, Request};
pub use store::{list as list_saved, new_id};
pub use worker::FileWorker;

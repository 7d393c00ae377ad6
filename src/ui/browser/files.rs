//! Files in and out.

use gloo::file::futures::read_as_bytes;
use gloo::file::{Blob, File, ObjectUrl};
use gloo::timers::callback::Timeout;
use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::HtmlAnchorElement;

use crate::device::Device;
use crate::import::check_size;
use crate::ui::state::{Action, Notice, Shared};

const DOWNLOAD_LASTS_MS: u32 = 60_000;

/// Its content for the reducer, or why there is none.
pub async fn read_file(file: File) -> Action {
    if let Err(error) = check_size(file.size()) {
        return Notice::problem(error.to_string()).into();
    }
    match read_as_bytes(&file).await {
        Ok(bytes) => Action::Read(Shared::new(bytes)),
        Err(_) => {
            Notice::problem(format!("“{}” could not be read. If it is a folder, choose a file in it.", file.name()))
                .into()
        }
    }
}

/// The browser replaces what a file name may not hold.
pub fn file_name(device: &Device, ending: &str) -> String {
    let stem: String = device.name.trim().chars().take(60).collect();
    [if stem.is_empty() { "device" } else { &stem }, ending].concat()
}

pub fn download(name: &str, media_type: &str, bytes: &[u8]) {
    let url = ObjectUrl::from(Blob::new_with_options(bytes, Some(media_type)));
    if let Ok(anchor) = document().create_element("a").map(JsCast::unchecked_into::<HtmlAnchorElement>) {
        anchor.set_href(&url);
        anchor.set_download(name);
        anchor.click();
    }
    // Dropping the address ends it, and the browser may not have read it yet.
    Timeout::new(DOWNLOAD_LASTS_MS, move || drop(url)).forget();
}

pub fn save_device(device: &Device) {
    download(&file_name(device, ".sarcheck.json"), "application/json", device.to_json().as_bytes());
}

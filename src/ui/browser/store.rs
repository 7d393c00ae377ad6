//! Devices in `localStorage`, a key for each, so that one damaged entry or one busy tab harms no other.

use std::borrow::Cow;

use gloo::storage::{LocalStorage, Storage};
use gloo::utils::window;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::device::{Device, shown};
use crate::quantity::excerpt;
use crate::ui::state::{Saved, Shared};

const PREFIX: &str = "sarcheck.device.";
const VERSION: u32 = 1;
const BLOCKED: &str = "This browser blocks storage, so devices are not saved in it.";
const FULL: &str = "This browser's storage is full, so your latest changes are not saved in it.";

/// `Held` is a device, or on the way in its text, which must pass the same checks as a file.
#[derive(Serialize, Deserialize)]
struct Stored<'a, Held> {
    version: u32,
    saved_ms: u64,
    writer: Cow<'a, str>,
    revision: u32,
    device: Held,
}

pub struct Entry {
    pub raw: String,
    /// The page load that wrote this, and how many writes the entry has had.
    pub writer: String,
    pub revision: u32,
    saved_ms: u64,
    pub device: Device,
}

/// gloo would panic where the browser blocks storage.
fn storage() -> Result<web_sys::Storage, &'static str> {
    window().local_storage().ok().flatten().ok_or(BLOCKED)
}

fn key(id: &str) -> String {
    [PREFIX, id].concat()
}

pub fn new_id() -> u64 {
    (js_sys::Math::random() * 9e15) as u64
}

pub fn new_name() -> String {
    format!("{:x}", new_id())
}

/// Asks the browser not to clear the store when space runs low. It may say no, or have no such thing.
pub fn ask_to_persist() {
    let _ = window().navigator().storage().persist();
}

pub fn raw(id: &str) -> Option<String> {
    storage().ok()?.get_item(&key(id)).ok()?
}

pub fn put_raw(id: &str, raw: &str) -> Result<(), &'static str> {
    storage()?.set_item(&key(id), raw).map_err(|_| FULL)
}

pub fn remove(id: &str) -> Result<(), &'static str> {
    storage().map(|_| LocalStorage::delete(key(id)))
}

pub fn get(id: &str) -> Option<Entry> {
    let raw = raw(id)?;
    let stored: Stored<&RawValue> = serde_json::from_str(&raw).ok()?;
    let device = Device::from_json_tersely(stored.device.get()).ok().filter(|_| stored.version == VERSION)?;
    Some(Entry {
        writer: stored.writer.into_owned(),
        revision: stored.revision,
        saved_ms: stored.saved_ms,
        device,
        raw,
    })
}

/// Returns what was written.
pub fn put(id: &str, device: &Device, writer: &str, revision: u32) -> Result<String, &'static str> {
    let stored =
        Stored { version: VERSION, saved_ms: js_sys::Date::now() as u64, writer: writer.into(), revision, device };
    // Writing strings and lists to memory cannot fail.
    let raw = serde_json::to_string(&stored).unwrap_or_default();
    put_raw(id, &raw).map(|()| raw)
}

fn outline(device: &Device) -> String {
    let mut outline = String::new();
    for radio in device.transmitters.iter().take(3) {
        let power = radio.channels.first().map(|channel| channel.stated_power().1).unwrap_or_default();
        outline += &format!("{} {} · ", shown(&radio.name), excerpt(&power));
    }
    outline
}

pub fn list() -> Result<Vec<Saved>, &'static str> {
    let storage = storage()?;
    let keys = (0..LocalStorage::length()).filter_map(|index| storage.key(index).ok()?);
    let saved = |key: String| {
        let id = key.strip_prefix(PREFIX)?.to_owned();
        Some(match get(&id) {
            Some(Entry { device, saved_ms, .. }) => {
                Saved { id, outline: outline(&device), device: Some(Shared::new(device)), time_ms: saved_ms as f64 }
            }
            None => Saved { id, outline: String::new(), device: None, time_ms: 0.0 },
        })
    };
    Ok(keys.filter_map(saved).collect())
}

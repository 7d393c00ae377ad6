//! Devices in `localStorage`, a key for each, so that one damaged entry or one busy tab harms no other.

use gloo::utils::window;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use web_sys::Storage;

use crate::device::Device;
use crate::ui::state::Saved;

const PREFIX: &str = "sarcheck.device.";
const VERSION: u32 = 1;
pub const BLOCKED: &str = "This browser blocks storage, so devices are not saved in it.";
const FULL: &str = "This browser's storage is full, so your latest changes are not saved in it.";

#[derive(Serialize, Deserialize)]
struct Stored {
    version: u32,
    saved_ms: u64,
    /// The page load that wrote this, and how many writes the entry has had.
    writer: String,
    revision: u32,
    device: Box<RawValue>,
}

pub struct Entry {
    pub raw: String,
    pub writer: String,
    pub revision: u32,
    saved_ms: u64,
    pub device: Device,
}

pub fn storage() -> Result<Storage, &'static str> {
    window().local_storage().ok().flatten().ok_or(BLOCKED)
}

pub fn new_id() -> String {
    format!("{:x}", (js_sys::Math::random() * 9e15) as u64)
}

pub fn raw(id: &str) -> Option<String> {
    storage().ok()?.get_item(&[PREFIX, id].concat()).ok()?
}

pub fn put_raw(id: &str, raw: &str) -> Result<(), &'static str> {
    storage()?.set_item(&[PREFIX, id].concat(), raw).map_err(|_| FULL)
}

pub fn remove(id: &str) -> Result<(), &'static str> {
    storage()?.remove_item(&[PREFIX, id].concat()).map_err(|_| BLOCKED)
}

pub fn get(id: &str) -> Option<Entry> {
    let raw = raw(id)?;
    let stored = serde_json::from_str(&raw).ok().filter(|stored: &Stored| stored.version == VERSION)?;
    let device = Device::from_json(stored.device.get()).ok()?;
    Some(Entry { raw, writer: stored.writer, revision: stored.revision, saved_ms: stored.saved_ms, device })
}

/// Returns what was written.
pub fn put(id: &str, device: &Device, writer: &str, revision: u32) -> Result<String, &'static str> {
    let device = RawValue::from_string(device.to_compact_json()).map_err(|_| FULL)?;
    let stored =
        Stored { version: VERSION, saved_ms: js_sys::Date::now() as u64, writer: writer.to_owned(), revision, device };
    let raw = serde_json::to_string(&stored).map_err(|_| FULL)?;
    put_raw(id, &raw).map(|()| raw)
}

/// Newest first.
pub fn list() -> Result<Vec<Saved>, &'static str> {
    let (storage, mut list) = (storage()?, Vec::<Saved>::new());
    for index in 0..storage.length().map_err(|_| BLOCKED)? {
        let key = storage.key(index).map_err(|_| BLOCKED)?.unwrap_or_default();
        let Some(id) = key.strip_prefix(PREFIX) else { continue };
        let (name, time_ms) = get(id).map_or((None, 0.0), |entry| (Some(entry.device.name), entry.saved_ms as f64));
        list.insert(list.partition_point(|other| other.time_ms > time_ms), Saved { id: id.to_owned(), name, time_ms });
    }
    Ok(list)
}

//! Devices in `localStorage`, a key for each, so that one damaged entry or one busy tab harms no other.

use gloo::utils::window;
use web_sys::Storage;

use crate::device::{Device, shown};
use crate::json::Json;
use crate::quantity::excerpt;
use crate::ui::state::Saved;

const PREFIX: &str = "sarcheck.device.";
const VERSION: u32 = 1;
pub const BLOCKED: &str = "This browser blocks storage, so devices are not saved in it.";
const FULL: &str = "This browser's storage is full, so your latest changes are not saved in it.";

pub struct Entry {
    pub raw: String,
    /// The page load that wrote this, and how many writes the entry has had.
    pub writer: String,
    pub revision: u32,
    saved_ms: f64,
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
    let stored = Json::parse(&raw).ok().filter(|stored| stored.get("version").number() == Some(f64::from(VERSION)))?;
    let device = Device::from_tree(stored.get("device")).ok()?;
    let (revision, saved_ms) = (stored.get("revision").number()? as u32, stored.get("saved_ms").number()?);
    Some(Entry { raw, writer: stored.get("writer").text(), revision, saved_ms, device })
}

/// Returns what was written.
pub fn put(id: &str, device: &Device, writer: &str, revision: u32) -> Result<String, &'static str> {
    let (now, device) = (js_sys::Date::now() as u64, device.to_compact_json());
    let raw = format!(
        r#"{{"version":{VERSION},"saved_ms":{now},"writer":"{writer}","revision":{revision},"device":{device}}}"#
    );
    put_raw(id, &raw).map(|()| raw)
}

fn outline(device: &Device) -> String {
    let mut outline = String::new();
    for radio in device.transmitters.iter().take(3) {
        let power = radio.channels.first().map_or("", |channel| channel.stated_power().1);
        outline += &[shown(&radio.name), " ", &excerpt(power), " · "].concat();
    }
    outline
}

/// Newest first.
pub fn list() -> Result<Vec<Saved>, &'static str> {
    let (storage, mut list) = (storage()?, Vec::<Saved>::new());
    for index in 0..storage.length().map_err(|_| BLOCKED)? {
        let key = storage.key(index).map_err(|_| BLOCKED)?.unwrap_or_default();
        let Some(id) = key.strip_prefix(PREFIX) else { continue };
        let (outline, name, time_ms) = get(id).map_or((String::new(), None, 0.0), |entry| {
            (outline(&entry.device), Some(entry.device.name), entry.saved_ms)
        });
        list.insert(
            list.partition_point(|other| other.time_ms > time_ms),
            Saved { id: id.to_owned(), name, outline, time_ms },
        );
    }
    Ok(list)
}

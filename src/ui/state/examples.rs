//! Five public filings. The page opens on the first.

use std::sync::Arc;

use super::{Action, Origin};
use crate::device::Device;

pub const EXAMPLES: [(&str, &str, &str); 5] = [
    ("Belt-clip sender", "Two radios that transmit together", include_str!("../../../examples/belt-clip-sender.json")),
    ("BLE tag", "One radio against the skin", include_str!("../../../examples/ble-tag.json")),
    ("Toy remote", "Power from a field strength", include_str!("../../../examples/toy-remote.json")),
    ("RC transmitter", "Filed as exempt, in error", include_str!("../../../examples/rc-transmitter.json")),
    ("Five-radio remote", "No antenna gains given", include_str!("../../../examples/five-radio-remote.json")),
];

pub fn open(json: &str) -> Action {
    Device::from_json(json).map_or_else(
        |error| Action::BrokenLink(error.to_string()),
        |device| Action::Open(Arc::new(device), Origin::Example),
    )
}

/// An example is still marked as one after a reload.
pub fn origin_of_link(device: &Device) -> Origin {
    let is_example =
        |(name, _, json): &(&str, &str, &str)| *name == device.name && Device::from_json(json).as_ref() == Ok(device);
    match () {
        () if EXAMPLES.iter().any(is_example) => Origin::Example,
        () if *device == Device::blank() => Origin::Blank,
        () => Origin::Link,
    }
}

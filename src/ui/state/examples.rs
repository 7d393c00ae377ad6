//! Five public filings.

use super::history::Origin;
use crate::device::Device;

pub struct Example {
    pub name: &'static str,
    pub about: &'static str,
    pub json: &'static str,
}

pub const EXAMPLES: [Example; 5] = [
    Example {
        name: "Belt-clip sender",
        about: "Two radios that transmit together",
        json: include_str!("../../../examples/belt-clip-sender.json"),
    },
    Example {
        name: "BLE tag",
        about: "One radio against the skin",
        json: include_str!("../../../examples/ble-tag.json"),
    },
    Example {
        name: "Toy remote",
        about: "Power from a field strength",
        json: include_str!("../../../examples/toy-remote.json"),
    },
    Example {
        name: "RC transmitter",
        about: "Filed as exempt, in error",
        json: include_str!("../../../examples/rc-transmitter.json"),
    },
    Example {
        name: "Five-radio remote",
        about: "No antenna gains given",
        json: include_str!("../../../examples/five-radio-remote.json"),
    },
];

/// The name goes into every link, file and exhibit, so a changed example is known for one wherever it turns up.
pub fn trial_name(example: &str) -> String {
    format!("Example, changed: {example}")
}

/// An example is still one when it comes back from a link or a file.
pub fn origin_of(device: &Device, otherwise: Origin) -> Origin {
    let is_unchanged = |example: &Example| {
        example.name == device.name && Device::from_json_tersely(example.json).as_ref() == Ok(device)
    };
    if EXAMPLES.iter().any(is_unchanged) {
        Origin::Example
    } else if EXAMPLES.iter().any(|example| trial_name(example.name) == device.name) {
        Origin::Trial
    } else if *device == Device::blank() {
        Origin::Blank
    } else {
        otherwise
    }
}

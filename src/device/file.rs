//! The device file: JSON, format 1.

use serde::{Serialize, Serializer};

use super::{Device, reader};
use crate::Error;
use crate::json::Json;

const FORMAT: u32 = 1;
pub const MAX_FILE_BYTES: usize = 10 * 1024 * 1024;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Version;

impl Serialize for Version {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u32(FORMAT)
    }
}

/// Refuses a file by its length alone, so that callers can ask before reading it.
pub fn check_size(bytes: u64) -> Result<(), Error> {
    if bytes > MAX_FILE_BYTES as u64 {
        return Err(Error::new("This is larger than the limit of 10 MB. Keep only the table, or split the device."));
    }
    Ok(())
}

/// UTF-8 or UTF-16, with or without a byte-order mark; `None` for anything else.
pub fn decode_unicode(bytes: &[u8]) -> Option<String> {
    let head = &bytes[..bytes.len().min(400)];
    let zeros_at = |parity: usize| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let unit: fn([u8; 2]) -> u16 = match bytes {
        [0xff, 0xfe, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] => u16::from_be_bytes,
        _ if zeros_at(1) * 4 > head.len() => u16::from_le_bytes,
        _ if zeros_at(0) * 4 > head.len() => u16::from_be_bytes,
        _ => return str::from_utf8(bytes).ok().map(|text| text.trim_start_matches('\u{feff}').to_owned()),
    };
    let (pairs, []) = bytes.as_chunks() else { return None };
    let text: String = char::decode_utf16(pairs.iter().map(|&pair| unit(pair))).collect::<Result<_, _>>().ok()?;
    Some(text.trim_start_matches('\u{feff}').to_owned())
}

impl Device {
    /// Reads a device file.
    ///
    /// # Errors
    /// For an unknown key, a duplicate name, a reference to nothing, a newer format or a device past the limits.
    /// A missing or unreadable quantity is no error here: it makes the rows that need it incomplete.
    pub fn from_json(json: &str) -> Result<Self, Error> {
        check_size(json.len() as u64)?;
        Self::from_tree(&Json::parse(json.trim_start_matches('\u{feff}'))?)
    }

    pub(crate) fn from_tree(json: &Json) -> Result<Self, Error> {
        // First, since a newer file may hold keys that this version would call unknown.
        match json.get("format").number() {
            Some(format) if format == f64::from(FORMAT) => {}
            Some(newer) if newer > f64::from(FORMAT) => {
                let newer = newer as u32;
                return Err(Error::new(format!(
                    "This device is in format {newer}, newer than this version reads. Update sarcheck."
                )));
            }
            _ => return Err(Error::new("This is not a device file: it needs \"format\": 1.")),
        }
        let device = reader::device(json).map_err(|refusal| {
            let place = refusal.path.get(1..).unwrap_or("the top of the file");
            Error::new(format!("At {place}: {}.", refusal.reason))
        })?;
        device.validate()?;
        Ok(device)
    }

    /// Writes the device file.
    pub fn to_json(&self) -> String {
        // Writing strings and lists to memory cannot fail.
        serde_json::to_string_pretty(self).unwrap_or_default() + "\n"
    }

    pub(crate) fn to_compact_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }
}

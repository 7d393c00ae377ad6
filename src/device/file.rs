//! The device file: JSON, format 1.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Device;
use crate::Error;

const FORMAT: u32 = 1;
pub const MAX_FILE_BYTES: usize = 10 * 1024 * 1024;
const DEEPEST_NESTING: usize = 32;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Version;

impl Serialize for Version {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u32(FORMAT)
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match u32::deserialize(deserializer) {
            Ok(FORMAT) => Ok(Self),
            _ => Err(D::Error::custom("it needs \"format\": 1")),
        }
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

fn check_nesting(json: &str) -> Result<(), Error> {
    let (mut depth, mut in_string, mut escaped) = (0usize, false, false);
    for byte in json.bytes() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = in_string,
            b'"' => in_string = !in_string,
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > DEEPEST_NESTING {
            return Err(Error::new("This JSON is nested too deep to be a device file: the limit is 32 levels."));
        }
    }
    Ok(())
}

fn explain(json: &str, error: &serde_json::Error) -> Error {
    // A newer file may trip over a new key before its format is reached.
    #[derive(Deserialize)]
    struct Header {
        format: u32,
    }
    if let Ok(Header { format: newer @ 2.. }) = serde_json::from_str(json) {
        return Error::new(format!(
            "This device is in format {newer}, newer than the format {FORMAT} that this version reads. Update sarcheck."
        ));
    }
    let mut cause: String = error.to_string();
    if cause.len() > 400 {
        cause = format!("an overlong key or value at line {} column {}", error.line(), error.column());
    }
    let repair = match () {
        () if error.is_eof() => " It ends too early: it may have been cut short.",
        () if cause.contains("expected a string") => " Write a name or quantity as text, as in \"5 mm\".",
        () => "",
    };
    Error::new(format!("The device file cannot be read: {}.{repair}", cause.replace(" field `", " key `")))
}

impl Device {
    /// Reads a device file.
    ///
    /// # Errors
    /// For an unknown key, a duplicate name, a reference to nothing, a newer format or a device past the limits.
    /// A missing or unreadable quantity is no error here: it makes the rows that need it incomplete.
    pub fn from_json(json: &str) -> Result<Self, Error> {
        check_size(json.len() as u64)?;
        check_nesting(json)?;
        let json = json.trim_start_matches('\u{feff}');
        let device: Self = serde_json::from_str(json).map_err(|error| explain(json, &error))?;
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

//! The device file: JSON, format 1.

use serde::{Deserialize, Serialize};

use super::Device;
use crate::Error;

pub const MAX_FILE_BYTES: usize = 10 * 1024 * 1024;
const DEEPEST_NESTING: usize = 32;
/// Several times what the largest device holds.
const MOST_VALUES: usize = 1_000_000;
/// A refusal may quote a key, which may be of any length.
const LONGEST_REASON: usize = 400;

/// The file's `format`. By default it is that of a device made here.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "f64", into = "u32")]
pub struct Version;

impl TryFrom<f64> for Version {
    type Error = &'static str;

    fn try_from(format: f64) -> Result<Self, Self::Error> {
        if format == f64::from(u32::from(Self)) { Ok(Self) } else { Err("this version reads only format 1") }
    }
}

impl From<Version> for u32 {
    fn from(_: Version) -> Self {
        1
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

/// Refuses what would take too much stack or memory, before any of it is built.
fn check_shape(json: &str) -> Result<(), Error> {
    let (mut depth, mut values, mut in_string, mut escaped) = (0usize, 0usize, false, false);
    for byte in json.bytes() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = in_string,
            b'"' => in_string = !in_string,
            _ if in_string => {}
            b'[' | b'{' => (depth, values) = (depth + 1, values + 1),
            b']' | b'}' => depth = depth.saturating_sub(1),
            b',' => values += 1,
            _ => {}
        }
        if depth > DEEPEST_NESTING {
            return Err(Error::new("This JSON is nested too deep to be a device file: the limit is 32 levels."));
        }
        if values > MOST_VALUES {
            return Err(Error::new("This JSON holds too much to be a device file: the limit is a million values."));
        }
    }
    Ok(())
}

/// Before the keys, since a newer file may hold some that this version would call unknown.
fn check_format(json: &str) -> Result<(), Error> {
    #[derive(Deserialize)]
    struct Header {
        format: f64,
    }

    match serde_json::from_str::<Header>(json) {
        Err(error) if !error.is_data() => {
            let repair = if error.is_eof() { " It ends too early: it may have been cut short." } else { "" };
            Err(Error::new(format!("This is not valid JSON: {error}.{repair}")))
        }
        Ok(Header { format }) if format > f64::from(u32::from(Version)) => Err(Error::new(format!(
            "This device is in format {}, newer than this version reads. Update sarcheck.",
            format as u32
        ))),
        // serde would also take a list for an object.
        Ok(Header { format }) if Version::try_from(format).is_ok() && json.trim_start().starts_with('{') => Ok(()),
        _ => Err(Error::new("This is not a device file: it needs \"format\": 1.")),
    }
}

fn refusal(lead: &str, error: &serde_json::Error) -> Error {
    Error::new(format!("{lead}: {error}.").chars().take(LONGEST_REASON).collect::<String>())
}

impl Device {
    /// Reads a device file.
    ///
    /// # Errors
    /// For an unknown key, a duplicate name, a reference to nothing, a newer format or a device past the limits.
    /// A missing or unreadable quantity is no error here: it makes the rows that need it incomplete.
    pub fn from_json(json: &str) -> Result<Self, Error> {
        Self::from_json_by(json, |json| {
            serde_path_to_error::deserialize(&mut serde_json::Deserializer::from_str(json)).map_err(|error| {
                let is_at_top = error.path().iter().len() == 0;
                let place = if is_at_top { "the top of the file".to_owned() } else { error.path().to_string() };
                refusal(&format!("At {place}"), error.inner())
            })
        })
    }

    /// For the modules that a visit waits for, which leave it to the file module to find a refusal's key.
    pub(crate) fn from_json_tersely(json: &str) -> Result<Self, Error> {
        Self::from_json_by(json, |json| {
            serde_json::from_str(json).map_err(|error| refusal("This device cannot be read", &error))
        })
    }

    fn from_json_by(json: &str, read: impl Fn(&str) -> Result<Self, Error>) -> Result<Self, Error> {
        check_size(json.len() as u64)?;
        let json = json.trim_start_matches('\u{feff}');
        check_shape(json)?;
        check_format(json)?;
        let device = read(json)?;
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

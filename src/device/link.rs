//! The link: `#1.PAYLOAD.CHECKSUM`, a deflated device file in URL-safe base64 with its CRC-32.

use base64::Engine as _;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use percent_encoding::percent_decode_str;

use super::{Device, MAX_FILE_BYTES, check_size};
use crate::Error;

/// Mail programs may cut or wrap a longer link.
pub const MAIL_SAFE_LENGTH: usize = 2000;

/// Of the payload's text, since base64 can hide a change in its last letter.
fn checksum(payload: &str) -> String {
    const CRC: crc::Crc<u32, crc::NoTable> = crc::Crc::<u32, crc::NoTable>::new(&crc::CRC_32_ISO_HDLC);
    format!("{:08x}", CRC.checksum(payload.as_bytes()))
}

fn damaged() -> Error {
    Error::new(
        "This link was cut short or altered, so it cannot be opened. Ask for the whole link, or for the device file.",
    )
}

/// What follows the `#`, once what mail does to a link is undone: long lines wrapped, and the whole encoded inside a
/// filter's address, perhaps by several filters.
fn fragment(link: &str) -> String {
    const MOST_FILTERS: usize = 3;
    let mut link: String = link.chars().filter(|character| !character.is_ascii_whitespace()).collect();
    for _ in 0..MOST_FILTERS {
        link = percent_decode_str(&link).decode_utf8_lossy().into_owned();
    }
    link.split_once('#').map_or(link.trim_start_matches(['<', '(', '[']), |(_, fragment)| fragment).to_owned()
}

/// Whether a text is a link and nothing else, whole or not.
pub fn is_link(text: &str) -> bool {
    let text = text.trim_start_matches(['<', '(', '[']).trim_end_matches([',', ';']);
    let is_address = ["http://", "https://", "file://"].iter().any(|scheme| text.starts_with(scheme));
    let is_fragment = text.contains('#') || text.starts_with("1.");
    !text.contains([' ', '\t']) && (is_address || is_fragment && !text.contains([',', ';', '|']))
}

/// Whether a text is a link that holds a device, and not just any address.
pub fn holds_device(text: &str) -> bool {
    is_link(text) && !text.starts_with("1.") && fragment(text).starts_with("1.")
}

impl Device {
    /// A link to this device on the page at `base_url`. Its pictures and versions stay out of it.
    pub fn to_link(&self, base_url: &str) -> String {
        let json = self.as_linked().to_compact_json();
        let payload = URL_SAFE_NO_PAD.encode(compress_to_vec(json.as_bytes(), 6));
        let page = base_url.split('#').next().unwrap_or_default();
        format!("{page}#1.{payload}.{}", checksum(&payload))
    }

    /// Opens a link, or the part of one after its `#`.
    ///
    /// # Errors
    /// For a link that was cut short or altered, that is newer than this version, or that unpacks to over 10 MB.
    pub fn from_link(link: &str) -> Result<Self, Error> {
        Self::from_link_by(link, Self::from_json)
    }

    /// As [`Self::from_json_tersely`].
    pub(crate) fn from_link_tersely(link: &str) -> Result<Self, Error> {
        Self::from_link_by(link, Self::from_json_tersely)
    }

    fn from_link_by(link: &str, read: impl Fn(&str) -> Result<Self, Error>) -> Result<Self, Error> {
        check_size(link.len() as u64)?;
        let fragment = fragment(link);
        let [version, payload, check] = fragment.splitn(3, '.').collect::<Vec<&str>>()[..] else {
            return Err(damaged());
        };
        if version.parse::<u32>().is_ok_and(|version| version > 1) {
            return Err(Error::new(
                "This link was altered, or made by a newer version of sarcheck. Reload the page, or update the program.",
            ));
        }
        // A bracket, a full stop or a mail filter's own parameters may follow.
        let check = check.split(|character: char| !character.is_ascii_alphanumeric()).next().unwrap_or_default();
        if version != "1" || check != checksum(payload) {
            return Err(damaged());
        }
        let packed = URL_SAFE_NO_PAD.decode(payload).map_err(|_| damaged())?;
        let bytes = decompress_to_vec_with_limit(&packed, MAX_FILE_BYTES).map_err(|error| match error.status {
            TINFLStatus::HasMoreOutput => Error::new("This link unpacks to more than the limit of 10 MB."),
            _ => damaged(),
        })?;
        read(str::from_utf8(&bytes).map_err(|_| damaged())?).map(|device| device.as_linked())
    }
}

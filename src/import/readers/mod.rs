//! The first stage: bytes to a document. It knows file formats, and nothing of radio.

mod aligned;
mod delimited;
#[cfg(feature = "office")]
mod docx;
mod flow;
mod html;
mod markdown;
#[cfg(feature = "office")]
mod office;
#[cfg(feature = "office")]
mod package;
#[cfg(feature = "pdf")]
pub mod pdf;
#[cfg(feature = "office")]
mod workbook;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::WINDOWS_1252;

use super::document::Document;
use crate::Error;
use crate::device::decode_unicode;

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";
const PICTURES: [&[u8]; 5] = [b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"II*\0", b"MM\0*"];

const PASSWORD: &str = "This file is locked with a password. Save a copy without one, and give that.";
const SCAN: &str = "This is a scan: it holds pictures and no text. Ask the lab for the original PDF or Word file, \
    or type the figures in.";

pub struct Text {
    pub text: String,
    /// The encoding that was detected, where it is not Unicode.
    pub legacy: Option<&'static str>,
}

fn damaged(what: &str) -> Error {
    Error::new(format!("This {what} cannot be read: it is damaged. Get it again, or open it and save a new copy."))
}

/// The libraries for these formats can panic on a damaged file.
#[cfg(any(feature = "office", feature = "pdf"))]
fn guarded<T>(what: &str, read: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(read)).unwrap_or_else(|_| Err(damaged(what)))
}

/// Whether a panic is one of those libraries', which is reported as a damaged file.
pub fn is_caught(panic: &std::panic::PanicHookInfo) -> bool {
    panic
        .location()
        .is_some_and(|place| ["calamine", "cfb", "hayro"].iter().any(|library| place.file().contains(library)))
}

fn is_package(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

/// Whether a file that starts so is a PDF.
pub fn is_pdf(bytes: &[u8]) -> bool {
    !is_package(bytes) && bytes[..bytes.len().min(1024)].windows(5).any(|start| start == b"%PDF-")
}

type Reader = fn(&[u8]) -> Result<Vec<Document>, Error>;

#[cfg(feature = "office")]
const OFFICE: Reader = |bytes| guarded("Word file or workbook", || office::read(bytes));
#[cfg(not(feature = "office"))]
const OFFICE: Reader =
    |_| Err(Error::new("This build reads no Word files or workbooks: it lacks the “office” feature."));
// On the page, a module of its own reads PDFs.
#[cfg(all(feature = "pdf", not(target_family = "wasm")))]
const PDF: Reader = |bytes| Ok(vec![pdf::read(bytes, &mut |_, _| {})?]);
#[cfg(any(not(feature = "pdf"), target_family = "wasm"))]
const PDF: Reader = |_| Err(Error::new("This build reads no PDF: it lacks the “pdf” feature."));

/// A file that is not text: its document, or one for each visible sheet. `None` for text.
pub fn binary(bytes: &[u8]) -> Option<Result<Vec<Document>, Error>> {
    if is_package(bytes) {
        Some(OFFICE(bytes))
    } else if is_pdf(bytes) {
        Some(PDF(bytes))
    } else {
        PICTURES.iter().any(|start| bytes.starts_with(start)).then(|| Err(Error::new(SCAN)))
    }
}

pub fn decode(bytes: &[u8]) -> Result<Text, Error> {
    let text = decode_unicode(bytes).map_or_else(|| legacy(bytes), |text| Text { text, legacy: None });
    if text.text.contains('\0') || text.text.starts_with("{\\rtf") {
        return Err(Error::new(
            "This kind of file cannot be read. Give a PDF, docx, HTML, xlsx, xls, ods or text file.",
        ));
    }
    Ok(text)
}

fn legacy(bytes: &[u8]) -> Text {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    let guessed = detector.guess(None, Utf8Detection::Deny);
    // A lone sign is too little to detect by. Where an encoding makes a ± of it, that is the likelier and the stricter.
    let signs = |encoding: &&'static encoding_rs::Encoding| {
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
        text.map_or(0, |text| text.matches('±').count())
    };
    let candidates = [encoding_rs::SHIFT_JIS, encoding_rs::BIG5, encoding_rs::GBK, WINDOWS_1252, guessed];
    let is_sparse = bytes.iter().filter(|byte| !byte.is_ascii()).count() < 64;
    let encoding = candidates.into_iter().filter(|_| is_sparse).max_by_key(signs).unwrap_or(guessed);
    Text { text: encoding.decode_without_bom_handling(bytes).0.into_owned(), legacy: Some(encoding.name()) }
}

pub fn text(Text { text, legacy }: &Text) -> Result<Document, Error> {
    let mut document = if html::is_html(text) {
        html::read(text)?
    } else {
        let text = text.replace("\r\n", "\n").replace(['\r', '\u{2028}', '\u{85}'], "\n");
        match delimited::separator(&text) {
            Some(separator) => delimited::read(&text, separator)?,
            None => aligned::read(&text)?,
        }
    };
    let note =
        |name: &str| format!("The file is not Unicode, and was read as {name}. If it looks garbled, save it as UTF-8.");
    document.notes.extend(legacy.map(note));
    Ok(document)
}

/// Whether a text is a number, with at most a few signs or a short unit about it.
fn is_numeric(text: &str) -> bool {
    let rest = text.trim_start_matches(|it: char| it.is_whitespace() || "\"'(<>≤≥±+-−–.~".contains(it));
    let longest_word = rest.split(|it: char| !it.is_alphabetic()).map(str::len).max().unwrap_or(0);
    let words = rest.split(|it: char| !it.is_alphabetic()).filter(|word| !word.is_empty()).count();
    let is_name = rest.starts_with("802.") && words > 0 || rest.contains("-g") || rest.contains("G ");
    rest.starts_with(char::is_numeric) && longest_word <= 4 && words <= 3 && !is_name
}

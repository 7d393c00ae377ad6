//! A lab's report to a device, findings and questions, in four stages: readers, figures, readings and account.
//! A device passes only if it passes under every reading that the document leaves open.

mod account;
mod choices;
mod document;
mod figures;
mod model;
mod place;
mod readers;
mod readings;
mod role;
mod sheets;

pub use choices::{Choices, ColumnChoice, FigureChoice, Supplied};
pub use document::{Document, MAX_FILE_BYTES, PageShape, check_size, column_of};
pub use model::{
    Accounted, Fate, Finding, Flaw, Mark, Marked, Preview, PreviewColumn, PreviewRow, PreviewTable, Problem, Reply,
    Spot,
};
pub use place::Place;
#[cfg(feature = "paint")]
pub use readers::pdf::paint::paint as paint_pdf;
#[cfg(feature = "pdf")]
pub use readers::pdf::read as read_pdf;
pub use readers::{is_caught, is_pdf};
pub use role::Role;

use crate::Error;
use crate::device::{Device, RuleSet, is_link};
use crate::quantity::{Distance, Gain};
use figures::Figures;

/// What a file or a paste turned out to hold.
pub enum Content {
    Device(Box<Device>),
    Report(Box<Report>),
}

pub struct Report {
    pub preview: Preview,
    /// `None` while the preview has problems.
    pub device: Option<Device>,
    pub findings: Vec<Finding>,
    pub figures: Vec<Accounted>,
}

/// Reads a device file, a link or a report, told apart by content.
pub fn read(bytes: &[u8], choices: &Choices) -> Result<Content, Error> {
    check_size(bytes.len() as u64)?;
    if let Some(documents) = readers::binary(bytes) {
        return sheets::read(documents?, choices).map(|report| Content::Report(Box::new(report)));
    }
    let decoded = readers::decode(bytes)?;
    let (text, start) = (&decoded.text, decoded.text.trim());
    if start.is_empty() {
        return Err(Error::new("The input is empty. Give a device file, a report, a table or a link."));
    }
    let is_json = start.contains("\"transmitters\":")
        || start.starts_with('{')
        || start.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(['[', '{', ']']));
    if is_json {
        // A device has no preview in which garbled names would be noticed. A quantity's own signs are safe.
        let text = if decoded.legacy.is_some() {
            encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0
        } else {
            text.into()
        };
        if decoded.legacy.is_some() && text.contains(|it: char| !it.is_ascii() && !"±µ×–\u{a0}".contains(it)) {
            return Err(Error::new(
                "This device file is not Unicode, so its names cannot be read safely. Save it as UTF-8.",
            ));
        }
        return Device::from_json(&text).map(|device| Content::Device(Box::new(device)));
    }
    if is_link(start) {
        return Device::from_link(start).map(|device| Content::Device(Box::new(device)));
    }
    read_document(readers::text(&decoded)?, choices).map(|report| Content::Report(Box::new(report)))
}

/// The last three stages.
pub fn read_document(document: Document, choices: &Choices) -> Result<Report, Error> {
    let scans = document.scans.len();
    let mut figures = Figures::read(document, choices);
    let supplied = [
        ("frequency", Supplied::check_frequency(&choices.frequency)),
        ("distance", Supplied::check::<Distance>(&choices.distance)),
        ("gain", Supplied::check::<Gain>(&choices.gain)),
    ];
    for (what, why) in supplied.into_iter().filter_map(|(what, checked)| Some((what, checked.err()?))) {
        figures.problems.push(Problem { place: format!("The {what} given"), message: why, ..Problem::default() });
    }
    let readings = readings::read(&mut figures, choices);
    if readings.rows.is_empty()
        && readings.problems.is_empty()
        && figures.problems.is_empty()
        && choices.skipped_rows.is_empty()
    {
        return Err(no_radio(&figures, scans));
    }
    account::report(&figures, readings, choices)
}

fn no_radio(figures: &Figures, scans: usize) -> Error {
    let hint = match figures.strays.first() {
        Some(&line) => format!(
            "{} looks like a row of figures, but no headings were recognised above it.",
            figures.place(line, None).title()
        ),
        None if scans > 0 => "Some of its pages are a scan, which cannot be read.".to_owned(),
        None => "It needs at least a frequency and a power, in a table under headings such as \
            “Frequency (MHz)” and “Power (dBm)”, or in its text."
            .to_owned(),
    };
    Error::new(format!("No radio was found in this document. {hint}"))
}

/// The rule sets that a device passes, of those that matter.
fn passed(device: &Device, choices: &Choices) -> Vec<RuleSet> {
    let verdicts = account::verdicts(device, choices.rule_sets());
    choices.rule_sets().iter().zip(verdicts).filter(|(_, verdict)| verdict.passes()).map(|(&rules, _)| rules).collect()
}

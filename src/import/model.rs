//! What the reader shows back. Lines and columns count from 0.

use serde::{Deserialize, Serialize};

use super::{Place, Role, place};
use crate::device::RuleSet;
use crate::quantity::number::significant;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    pub sheets: Vec<String>,
    pub tables: Vec<PreviewTable>,
    pub rows_not_shown: usize,
    pub channels: usize,
    /// Whether any printed result could be checked.
    pub has_results: bool,
    /// Each must be settled before the device is taken.
    pub problems: Vec<Problem>,
    /// All that was assumed, passed over or found odd.
    pub notes: Vec<String>,
    /// As sentences. Those that change a verdict come first, and are counted.
    pub findings: Vec<String>,
    pub decisive_findings: usize,
}

/// What the file worker tells the page of a file.
#[derive(Serialize, Deserialize)]
pub struct Reply {
    /// `None` where the file was itself a device.
    pub preview: Option<Preview>,
    /// As a device file. There is none while the preview has problems.
    pub device: Option<String>,
}

/// A table, or with no columns the lines outside any that were used or need settling.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PreviewTable {
    pub title: String,
    pub columns: Vec<PreviewColumn>,
    pub rows: Vec<PreviewRow>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PreviewColumn {
    pub letter: String,
    pub heading: String,
    pub role: Role,
    pub unit: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PreviewRow {
    pub line: usize,
    /// As `--skip-row` counts it, less one.
    pub row: usize,
    pub cells: Vec<String>,
    /// The columns whose figure is wrong.
    pub wrong: Vec<usize>,
    pub is_data: bool,
    pub read_as: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Problem {
    pub line: Option<usize>,
    pub column: Option<usize>,
    /// `Cell C2`, `Column C`, `Page 3, line 12` or `The document`.
    pub place: String,
    pub message: String,
    /// The command-line flag that would settle it.
    pub flag: String,
    /// Where it is a question to answer with yes or no, its name.
    pub question: String,
}

/// What became of a figure.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Fate {
    Input,
    /// It follows from the inputs.
    Reproduced,
    Wrong,
    /// Quoted from a rule.
    Rule,
    /// It could not be placed.
    Open,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Accounted {
    pub printed: Box<str>,
    pub fate: Fate,
    #[serde(flatten)]
    pub place: Place,
}

/// A printed figure that does not follow from its row.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Finding {
    pub transmitter: String,
    pub channel: String,
    pub column: String,
    pub cell: String,
    pub rules: Option<RuleSet>,
    pub printed: String,
    pub computed: Computed,
    pub cause: Option<String>,
    pub changes_verdict: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Computed {
    Figure(f64),
    Verdict(&'static str),
}

impl Finding {
    pub fn sentence(&self) -> String {
        let Self { transmitter, channel, column, cell, printed, .. } = self;
        let computed = match self.computed {
            Computed::Figure(figure) => significant(figure, 5),
            Computed::Verdict(verdict) => verdict.to_owned(),
        };
        let row = if transmitter.is_empty() { String::new() } else { format!(" ({transmitter}, {channel})") };
        let rules = self.rules.map(|rules| format!(" under {}", rules.title())).unwrap_or_default();
        let cause = self
            .cause
            .as_ref()
            .map_or("No common mistake explains it".to_owned(), |cause| format!("Likely cause: {cause}"));
        let effect = if self.changes_verdict { "This changes the verdict" } else { "This does not change the verdict" };
        format!(
            "{}{row}: “{column}” prints {printed}; we get {computed}{rules}. {cause}. {effect}.",
            place::title(cell)
        )
    }
}

//! What the reader shows back. Lines and columns count from 0.

use serde::{Deserialize, Serialize};

use super::document::{Bounds, PageShape};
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
    pub marked: Marked,
}

/// The report as the page marks it up.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Marked {
    /// Empty but for a PDF.
    pub pages: Vec<PageShape>,
    /// In the order of the document.
    pub marks: Vec<Mark>,
    /// One for each of the preview's findings.
    pub flaws: Vec<Flaw>,
}

/// Where a figure is. It stays the same when the report is read again with a correction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Spot {
    pub line: usize,
    pub column: usize,
    pub number: u16,
}

/// A figure, or the words that a finding or a question is about.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    pub spot: Spot,
    pub printed: String,
    pub fate: Fate,
    pub place: String,
    /// From 1; 0 where the format has no pages.
    pub page: usize,
    pub bounds: Option<Bounds>,
    /// The column and the whole text of the cell that holds it.
    pub cell: (usize, String),
    pub table: Option<usize>,
    /// `None` for words.
    pub role: Option<Role>,
    /// Its transmitter's and channel's names.
    pub row: Option<[String; 2]>,
}

/// A finding, in the parts that a review sets out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Flaw {
    pub spot: Spot,
    pub place: String,
    pub subject: String,
    pub rules: Option<RuleSet>,
    pub printed: String,
    pub ours: String,
    pub cause: String,
    pub changes_verdict: bool,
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
    /// As a finding's place counts it.
    pub number: usize,
    pub cells: Vec<String>,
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

impl Problem {
    pub fn is_at(&self, spot: Spot) -> bool {
        self.line == Some(spot.line) && self.column.is_none_or(|column| column == spot.column)
    }
}

/// What became of a figure.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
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
    #[serde(skip)]
    pub spot: Spot,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Computed {
    Figure(f64),
    Verdict(&'static str),
}

impl Finding {
    fn ours(&self) -> String {
        match self.computed {
            Computed::Figure(figure) => significant(figure, 5),
            Computed::Verdict(verdict) => verdict.to_owned(),
        }
    }

    fn explanation(&self) -> String {
        self.cause.as_ref().map_or("No common mistake explains it".to_owned(), |cause| format!("Likely cause: {cause}"))
    }

    pub fn flaw(&self) -> Flaw {
        let names =
            [self.column.as_str(), &self.transmitter, &self.channel].into_iter().filter(|name| !name.is_empty());
        Flaw {
            spot: self.spot,
            place: place::title(&self.cell),
            subject: names.collect::<Vec<&str>>().join(", "),
            rules: self.rules,
            printed: self.printed.clone(),
            ours: self.ours(),
            cause: self.explanation() + ".",
            changes_verdict: self.changes_verdict,
        }
    }

    pub fn sentence(&self) -> String {
        let Self { transmitter, channel, column, cell, printed, .. } = self;
        let computed = self.ours();
        let row = if transmitter.is_empty() { String::new() } else { format!(" ({transmitter}, {channel})") };
        let rules = self.rules.map(|rules| format!(" under {}", rules.title())).unwrap_or_default();
        let cause = self.explanation();
        let effect = if self.changes_verdict { "This changes the verdict" } else { "This does not change the verdict" };
        format!(
            "{}{row}: “{column}” prints {printed}; we get {computed}{rules}. {cause}. {effect}.",
            place::title(cell)
        )
    }
}

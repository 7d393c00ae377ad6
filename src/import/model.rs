//! What the user tells the importer, and what it shows back. Rows and columns count from 0.

use serde::{Deserialize, Serialize};

use super::Role;
use crate::device::{Body, RuleSet};
use crate::quantity::number::significant;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Choices {
    pub sheet: String,
    pub columns: Vec<ColumnChoice>,
    /// Row, column and the text that replaces the cell.
    pub cells: Vec<(usize, usize, String)>,
    pub skipped_rows: Vec<usize>,
    /// For rows that lack their own.
    pub distance: String,
    pub gain: String,
    pub body: Option<Body>,
    /// Whether a comma marks decimals; `None` asks the table.
    pub decimal_comma: Option<bool>,
    /// Empty cells repeat the cell above, as merged cells do.
    pub fill_down: bool,
    /// The rule sets that printed results may be compared with; empty for all.
    pub rules: Vec<RuleSet>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ColumnChoice {
    pub column: usize,
    pub role: Role,
    /// Empty for the unit in the heading.
    pub unit: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Preview {
    pub sheets: Vec<String>,
    pub sheet: String,
    pub columns: Vec<PreviewColumn>,
    pub rows: Vec<PreviewRow>,
    pub rows_not_shown: usize,
    pub channels: usize,
    /// Each must be settled before the table is taken.
    pub problems: Vec<Problem>,
    /// All that was assumed, passed over or found odd.
    pub notes: Vec<String>,
    /// As sentences. Those that change a verdict come first, and are counted.
    pub findings: Vec<String>,
    pub decisive_findings: usize,
    /// The names of the cells of the first findings.
    pub doubted_cells: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct PreviewColumn {
    pub letter: String,
    pub heading: String,
    pub role: Role,
    pub unit: String,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct PreviewRow {
    pub row: usize,
    pub cells: Vec<String>,
    pub is_data: bool,
    pub read_as: String,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Problem {
    pub row: Option<usize>,
    pub column: Option<usize>,
    /// `Cell C2`, `Column C`, `Row 2` or `The table`.
    pub place: String,
    pub message: String,
    /// The command-line flag that would settle it.
    pub flag: String,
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
    /// The row and column, where a power of another kind would fail a row that passes.
    #[serde(skip)]
    pub contradiction: Option<(usize, usize)>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Computed {
    Figure(f64),
    Verdict(&'static str),
}

impl Problem {
    pub(super) fn new(row: Option<usize>, column: Option<usize>, message: String, flag: String) -> Self {
        let place = match (row, column) {
            (Some(row), Some(column)) => format!("Cell {}", cell_name(row, column)),
            (None, Some(column)) => format!("Column {}", column_letter(column)),
            (Some(row), None) => format!("Row {}", row + 1),
            (None, None) => "The table".to_owned(),
        };
        Self { row, column, place, message, flag }
    }
}

impl Finding {
    pub fn sentence(&self) -> String {
        let Self { transmitter, channel, column, cell, printed, .. } = self;
        let computed = match self.computed {
            Computed::Figure(figure) => significant(figure, 5),
            Computed::Verdict(verdict) => verdict.to_owned(),
        };
        let rules = self.rules.map(|rules| format!(" under {}", rules.title())).unwrap_or_default();
        let cause = self
            .cause
            .as_ref()
            .map_or("No common mistake explains it".to_owned(), |cause| format!("Likely cause: {cause}"));
        let effect =
            if self.changes_verdict { "This changes the verdict" } else { "This does not change the row's verdict" };
        format!(
            "Cell {cell} ({transmitter}, {channel}): “{column}” prints {printed}; we get {computed}{rules}. {cause}. {effect}."
        )
    }
}

pub fn column_letter(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    let mut letters = if column < 26 { String::new() } else { column_letter(column / 26 - 1) };
    letters.push(last);
    letters
}

pub fn cell_name(row: usize, column: usize) -> String {
    format!("{}{}", column_letter(column), row + 1)
}

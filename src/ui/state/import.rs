//! A report on its way in.

use super::shared::Shared;
use crate::device::{Body, Device};
use crate::import::{Choices, ColumnChoice, Preview};

#[derive(Clone)]
pub struct Import {
    pub file: Shared<Vec<u8>>,
    /// Replaced at each correction, so that the reply to earlier ones is never taken for the latest.
    pub choices: Shared<Choices>,
    pub is_pending: bool,
    /// Of a PDF: the pages done, and their number.
    pub progress: Option<(u32, u32)>,
    pub preview: Option<Result<Shared<Preview>, String>>,
    pub device: Option<Shared<Device>>,
}

/// A correction to how a report is read.
#[derive(Clone, PartialEq)]
pub enum Choice {
    Sheets(Vec<String>),
    Frequency(String),
    Distance(String),
    Gain(String),
    Body(Option<Body>),
    DecimalComma(Option<bool>),
    FillDown(bool),
    Column(ColumnChoice),
    /// A line, a column and the cell's new text.
    Cell(usize, usize, String),
    UseRow(usize, bool),
    Answer(String, bool),
    ForgetAnswers,
}

impl Import {
    pub fn new(file: Shared<Vec<u8>>, choices: Choices) -> Self {
        Self { file, choices: Shared::new(choices), is_pending: true, progress: None, preview: None, device: None }
    }

    pub fn choose(&mut self, choice: Choice) {
        let mut choices = Choices::clone(&self.choices);
        match choice {
            Choice::Sheets(sheets) => {
                choices.sheets = sheets;
                // Corrections belong to the sheets that they were made on.
                (choices.columns, choices.cells, choices.skipped_rows, choices.answers) = Default::default();
            }
            Choice::Frequency(text) => choices.frequency = text,
            Choice::Distance(text) => choices.distance = text,
            Choice::Gain(text) => choices.gain = text,
            Choice::Body(body) => choices.body = body,
            Choice::DecimalComma(is_comma) => choices.decimal_comma = is_comma,
            Choice::FillDown(fills) => choices.fill_down = fills,
            Choice::Column(chosen) => {
                choices.columns.retain(|other| (other.table, other.column) != (chosen.table, chosen.column));
                choices.columns.push(chosen);
            }
            Choice::Cell(line, column, text) => {
                choices.cells.retain(|cell| (cell.0, cell.1) != (line, column));
                choices.cells.push((line, column, text));
            }
            Choice::UseRow(row, true) => choices.skipped_rows.retain(|&other| other != row),
            Choice::UseRow(row, false) => choices.skipped_rows.push(row),
            Choice::Answer(question, holds) => choices.answers.push((question, holds)),
            Choice::ForgetAnswers => choices.answers.clear(),
        }
        (self.choices, self.is_pending, self.device) = (Shared::new(choices), true, None);
    }
}

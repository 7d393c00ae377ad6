//! A table as cells of text, whatever file it came from.

use crate::Error;
use crate::device::MAX_ROWS;

pub const MAX_COLUMNS: usize = 100;
/// Room for titles, notes and an empty line after every row.
pub const MAX_LINES: usize = 3 * MAX_ROWS;
const MAX_TEXT_BYTES: usize = 20 << 20;

#[derive(Default)]
pub struct Grid {
    pub rows: Vec<Vec<String>>,
    pub sheets: Vec<String>,
    pub sheet: String,
    pub notes: Vec<String>,
    /// A workbook hands over 50 % as 0.5.
    pub hides_percent: bool,
    bytes: usize,
}

pub fn too_large() -> Error {
    Error::new(format!(
        "The table is past the limit of {MAX_ROWS} rows, {MAX_COLUMNS} columns or 20 MB of text. Split it."
    ))
}

impl Grid {
    pub fn cell(&self, row: usize, column: usize) -> &str {
        self.rows.get(row).and_then(|cells| cells.get(column)).map_or("", String::as_str)
    }

    pub fn line(&self, row: usize) -> String {
        self.filled(row).map(|(_, cell)| cell).collect::<Vec<&str>>().join(" ")
    }

    /// The cells of a row that hold something, with their columns.
    pub fn filled(&self, row: usize) -> impl Iterator<Item = (usize, &str)> + Clone {
        self.rows.get(row).into_iter().flatten().map(String::as_str).enumerate().filter(|(_, cell)| !cell.is_empty())
    }

    pub fn set(&mut self, row: usize, column: usize, text: &str) -> Result<(), Error> {
        let text = text.trim_matches(|it: char| it.is_whitespace() || matches!(it, '\u{feff}' | '\u{200b}' | '\u{1a}'));
        // The apostrophe that keeps a spreadsheet from running a cell.
        let text = text
            .strip_prefix('\'')
            .filter(|rest| rest.trim_start().starts_with(['=', '+', '-', '@', '\'']))
            .unwrap_or(text);
        if text.is_empty() && self.cell(row, column).is_empty() {
            return Ok(());
        }
        self.bytes += text.len();
        if row >= MAX_LINES || column >= MAX_COLUMNS || self.bytes > MAX_TEXT_BYTES {
            return Err(too_large());
        }
        if self.rows.len() <= row {
            self.rows.resize_with(row + 1, Vec::new);
        }
        let cells = &mut self.rows[row];
        if cells.len() <= column {
            cells.resize_with(column + 1, String::new);
        }
        cells[column] = text.replace(['\r', '\n'], " ");
        Ok(())
    }
}

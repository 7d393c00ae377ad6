//! A document as a person sees it, whatever file it came from: lines of cells. A paragraph is a line of one cell.

use serde::{Deserialize, Serialize};

use crate::Error;

pub const MAX_FILE_BYTES: usize = 50 << 20;
pub const MAX_PAGES: usize = 500;
pub const MAX_COLUMNS: usize = 100;
pub const MAX_LINES: usize = 100_000;
pub const MAX_CELLS: usize = 1_000_000;

/// Stands for what is shown but cannot be known, such as a glyph with no character.
pub const UNKNOWN: char = '\u{fffd}';

/// Left, top, right and bottom, in points from the page's top left corner.
pub type Bounds = [f32; 4];

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Cell {
    /// A new paragraph is `\n`, and raised text follows a `^`.
    pub text: String,
    pub column: usize,
    /// How many more columns it covers.
    pub reach: usize,
    /// The lower part of a cell that is merged downwards.
    pub repeated: bool,
    pub hidden: bool,
    pub bounds: Option<Bounds>,
    /// Its row and column in the file, where its table had to be set out anew.
    pub origin: Option<(usize, usize)>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Line {
    /// Those that hold something, from left to right.
    pub cells: Vec<Cell>,
    /// From 0. In text and workbooks it is the file's own row.
    pub row: usize,
    /// From 1; 0 where the format has no pages.
    pub page: usize,
    /// Lines of one drawn table or sheet share a number; 0 where there is none.
    pub frame: usize,
    pub hidden: bool,
}

/// A PDF's page in points, once it is turned so that its text is upright.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PageShape {
    pub width: f32,
    pub height: f32,
    /// How many quarter turns that took, against the clock.
    pub turns: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Page {
    pub shape: PageShape,
    /// Each of [`runs_of_digits`], where it is drawn.
    pub numbers: Vec<(Box<str>, Bounds)>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Document {
    pub lines: Vec<Line>,
    /// Whether a user can find a row by its number, as in a spreadsheet or an editor.
    pub is_numbered: bool,
    /// Each sheet's name and first row.
    pub sheets: Vec<(String, usize)>,
    pub pages: Vec<Page>,
    /// Pages that are only a picture.
    pub scans: Vec<usize>,
    pub notes: Vec<String>,
    bytes: usize,
    cells: usize,
}

pub fn too_large() -> Error {
    Error::new(format!(
        "This is past the limit of {MAX_LINES} lines, {MAX_COLUMNS} columns, a million cells or numbers, or 50 MB of text. Split it."
    ))
}

pub fn is_in_number(character: char) -> bool {
    character.is_ascii_digit() || matches!(character, '.' | ',')
}

/// A text's numbers as they are written, without sign or unit.
pub fn runs_of_digits(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character| !is_in_number(character))
        .map(|run| run.trim_matches(['.', ',']))
        .filter(|run| !run.is_empty())
}

pub fn around(first: Bounds, second: Bounds) -> Bounds {
    [first[0].min(second[0]), first[1].min(second[1]), first[2].max(second[2]), first[3].max(second[3])]
}

fn numbers_in(text: &str) -> usize {
    text.split(|it: char| !it.is_ascii_digit() && it != '.')
        .filter(|run| run.contains(|it: char| it.is_ascii_digit()))
        .count()
}

/// Refuses a file by its length alone, so that callers can ask before reading it.
pub fn check_size(bytes: u64) -> Result<(), Error> {
    if bytes > MAX_FILE_BYTES as u64 {
        return Err(Error::new("This is larger than the limit of 50 MB. Keep only the pages on RF exposure."));
    }
    Ok(())
}

impl Cell {
    pub fn new(column: usize, text: &str) -> Self {
        let text = text.trim_matches(|it: char| it.is_whitespace() || matches!(it, '\u{feff}' | '\u{200b}' | '\u{1a}'));
        Self { text: text.to_owned(), column, ..Self::default() }
    }

    pub fn covers(&self, column: usize) -> bool {
        (self.column..=self.column + self.reach).contains(&column)
    }
}

impl Line {
    pub fn at(&self, column: usize) -> Option<&Cell> {
        self.cells.iter().find(|cell| cell.covers(column))
    }

    pub fn text(&self) -> String {
        self.cells.iter().map(|cell| cell.text.replace('\n', " ")).collect::<Vec<String>>().join(" ")
    }
}

impl Document {
    pub fn numbered() -> Self {
        Self { is_numbered: true, ..Self::default() }
    }

    /// Adds a line, unless it is empty.
    pub fn push(&mut self, mut line: Line) -> Result<(), Error> {
        line.cells.retain(|cell| !cell.text.is_empty());
        let Some(last) = line.cells.last() else { return Ok(()) };
        self.bytes += line.cells.iter().map(|cell| cell.text.len()).sum::<usize>();
        self.cells += line.cells.iter().map(|cell| numbers_in(&cell.text).max(1)).sum::<usize>();
        if line.row >= MAX_LINES || last.column >= MAX_COLUMNS || self.bytes > MAX_FILE_BYTES || self.cells > MAX_CELLS
        {
            return Err(too_large());
        }
        for cell in &mut line.cells {
            cell.reach = cell.reach.min(MAX_COLUMNS - 1 - cell.column);
        }
        line.cells.shrink_to_fit();
        self.lines.push(line);
        Ok(())
    }

    /// Adds a line as the next row.
    pub fn append(&mut self, line: Line) -> Result<(), Error> {
        self.push(Line { row: self.lines.len(), ..line })
    }

    /// Several sheets as one document, the rows of each numbered on from the one before.
    pub fn joined(sheets: &[&Self]) -> Self {
        let mut joined = Self::numbered();
        for (index, sheet) in sheets.iter().enumerate() {
            let first_row = joined.lines.last().map_or(0, |line| line.row + 1);
            joined.sheets.extend(sheet.sheets.iter().map(|(name, _)| (name.clone(), first_row)));
            let renumbered = |line: &Line| Line { row: first_row + line.row, frame: index + 1, ..line.clone() };
            joined.lines.extend(sheet.lines.iter().map(renumbered));
            joined.notes.extend(sheet.notes.iter().cloned());
        }
        joined
    }
}

pub fn column_letter(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    let mut letters = if column < 26 { String::new() } else { column_letter(column / 26 - 1) };
    letters.push(last);
    letters
}

/// The column that one to three letters name.
pub fn column_of(letters: &str) -> Option<usize> {
    let is_letters = (1..=3).contains(&letters.len()) && letters.bytes().all(|byte| byte.is_ascii_alphabetic());
    let add = |sum: usize, letter: u8| sum * 26 + usize::from(letter.to_ascii_uppercase() - b'A') + 1;
    is_letters.then(|| letters.bytes().fold(0, add) - 1)
}

//! What every writer is given. All of its text is plain, and escaping it is the writer's job.

use crate::device::Paper;
use crate::rules::Step;

#[derive(Default)]
pub struct Document {
    pub title: String,
    pub subtitle: String,
    /// An input is missing: every page must say so.
    pub draft: bool,
    /// A picture as a `data:` URL, or empty.
    pub logo: String,
    /// What stands at the head and at the foot of every page.
    pub running: [String; 2],
    /// `None` leaves it to the printer.
    pub paper: Option<Paper>,
    pub blocks: Vec<Block>,
}

pub const DRAFT_MARK: &str = "DRAFT: inputs are incomplete. Not for filing.";

pub enum Block {
    Heading(u8, String),
    Paragraph(String),
    /// A paragraph that opens with its own title.
    Titled(String, String),
    Conclusion {
        passes: bool,
        headline: String,
        facts: Vec<(&'static str, String)>,
    },
    /// Ends a page.
    Break,
    /// A `data:` URL, and its caption.
    Picture(String, &'static str),
    /// Words to be copied elsewhere, and the code of their language.
    Quote(String, &'static str),
    Facts(Vec<(&'static str, String)>),
    Table(Table),
    Formulas(Vec<String>),
    Steps(Vec<Step>),
    List(Vec<String>),
    /// Lines to sign on, each with its label and what is already known.
    Signature(Vec<(&'static str, String)>),
    Link {
        lead: String,
        text: String,
        url: String,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    pub caption: String,
    pub head: Vec<String>,
    /// For each column, whether it holds figures.
    pub numeric: Vec<bool>,
    pub rows: Vec<Vec<String>>,
    /// Whether the last column is in the notation of formulas. Never so for a user's text.
    pub ends_in_formulas: bool,
}

impl Table {
    /// A cell this short stays on one line.
    pub const UNBROKEN_CHARS: usize = 11;
    /// A table this short stays on one page.
    pub const UNSPLIT_ROWS: usize = 12;

    /// A heading that starts with `>` marks a column of figures. Columns that are empty throughout are left out.
    pub fn new(caption: String, head: &[&str], mut rows: Vec<Vec<String>>) -> Self {
        let used: Vec<bool> = (0..head.len()).map(|column| rows.iter().any(|row| !row[column].is_empty())).collect();
        for row in &mut rows {
            let mut used = used.iter();
            row.retain(|_| used.next() == Some(&true));
            row.shrink_to_fit();
        }
        let kept = || head.iter().zip(&used).filter(|(_, used)| **used).map(|(heading, _)| heading);
        Self {
            caption,
            head: kept().map(|heading| heading.trim_start_matches('>').to_owned()).collect(),
            numeric: kept().map(|heading| heading.starts_with('>')).collect(),
            rows,
            ends_in_formulas: false,
        }
    }

    /// Row 0 is the heading.
    pub fn is_formula(&self, row: usize, column: usize) -> bool {
        self.ends_in_formulas && row > 0 && column + 1 == self.head.len()
    }
}

/// Keeps a spreadsheet from running a cell as a formula. The importer takes the apostrophe off again.
pub fn defuse(cell: &str) -> String {
    let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@', '\'']) || cell.starts_with(['\t', '\r']);
    let is_negative_number = cell
        .strip_prefix('-')
        .is_some_and(|rest| !rest.is_empty() && rest.bytes().all(|it| it.is_ascii_digit() || it == b'.'));
    if is_formula && !is_negative_number { ["'", cell].concat() } else { cell.to_owned() }
}

/// Replaces the characters that XML forbids and that a terminal would obey.
pub fn printable(text: &str) -> String {
    text.chars().map(|it| if it.is_control() || matches!(it, '\u{fffe}' | '\u{ffff}') { ' ' } else { it }).collect()
}

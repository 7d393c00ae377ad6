//! What the user tells the reader. Rows, columns and tables count from 0.

use serde::{Deserialize, Serialize};

use super::{Role, Spot};
use crate::device::{Body, RuleSet};
use crate::quantity::{Band, Quantity, Unreadable};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Choices {
    pub sheets: Vec<String>,
    pub columns: Vec<ColumnChoice>,
    /// What figures outside the tables really are.
    pub figures: Vec<FigureChoice>,
    /// A line of the preview, a column, and the text that replaces the cell.
    pub cells: Vec<(usize, usize, String)>,
    pub skipped_rows: Vec<usize>,
    /// For rows that lack their own: `VALUE` or `RADIO=VALUE`, several parted by semicolons.
    pub frequency: String,
    pub distance: String,
    pub gain: String,
    pub body: Option<Body>,
    /// The groups of radios that transmit together; `None` for all.
    pub together: Option<Vec<Vec<String>>>,
    /// Each question's name, and whether its other reading holds.
    pub answers: Vec<(String, bool)>,
    /// Whether a comma marks decimals; `None` asks the document.
    pub decimal_comma: Option<bool>,
    /// Empty cells repeat the cell above, as merged cells do.
    pub fill_down: bool,
    /// The rule sets whose verdicts matter; empty for the usual four.
    pub rules: Vec<RuleSet>,
    /// Whether to give each figure its mark, which only the page shows.
    pub marks: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FigureChoice {
    pub spot: Spot,
    pub role: Role,
    /// Empty for the unit that it is printed with.
    pub unit: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ColumnChoice {
    /// `None` for every table.
    pub table: Option<usize>,
    pub column: usize,
    pub role: Role,
    /// Empty for the unit in the heading.
    pub unit: String,
}

/// A figure that the user gives.
pub struct Supplied<'a> {
    /// Empty for every radio.
    pub radio: &'a str,
    pub text: &'a str,
}

/// The figures of each kind.
pub struct Flags<'a> {
    pub frequency: Vec<Supplied<'a>>,
    pub distance: Vec<Supplied<'a>>,
    pub gain: Vec<Supplied<'a>>,
}

impl Choices {
    pub fn skips(&self, row: usize) -> bool {
        self.skipped_rows.contains(&row)
    }

    pub fn is_corrected(&self) -> bool {
        !(self.answers.is_empty() && self.cells.is_empty() && self.columns.is_empty() && self.figures.is_empty())
    }

    pub fn rule_sets(&self) -> &[RuleSet] {
        if self.rules.is_empty() { &RuleSet::UNLESS_NAMED } else { &self.rules }
    }

    pub fn answer(&self, name: &str) -> Option<bool> {
        self.answers.iter().rfind(|(its, _)| its.eq_ignore_ascii_case(name)).map(|&(_, holds)| holds)
    }

    pub fn flags(&self) -> Flags<'_> {
        Flags {
            frequency: Supplied::list(&self.frequency),
            distance: Supplied::list(&self.distance),
            gain: Supplied::list(&self.gain),
        }
    }
}

/// Letters, digits and points only, so that `WIFI` names `Wi-Fi`.
pub fn is_same_name(first: &str, second: &str) -> bool {
    let plain = |name: &str| {
        name.chars().filter(|it| it.is_alphanumeric() || *it == '.').flat_map(char::to_lowercase).collect::<String>()
    };
    plain(first) == plain(second)
}

impl<'a> Supplied<'a> {
    fn list(text: &'a str) -> Vec<Self> {
        let one = |entry: &'a str| {
            let named = entry.split_once('=').filter(|(radio, _)| !radio.trim_end().ends_with(['<', '>']));
            let (radio, text) = named.unwrap_or(("", entry));
            Self { radio: radio.trim(), text: text.trim() }
        };
        text.split(';').filter(|entry| !entry.trim().is_empty()).map(one).collect()
    }

    /// Why some entry of a list cannot be read.
    pub fn check<Q: Quantity>(list: &'a str) -> Result<(), String> {
        Self::list(list)
            .iter()
            .try_for_each(|it| Q::read(it.text).map(drop).map_err(|why| why.explain(it.text, Q::EXAMPLE)))
    }

    /// A report's rows are given a unit, which would hide the doubt in a bare `2.45`.
    pub fn check_frequency(list: &'a str) -> Result<(), String> {
        Self::check::<Band>(list)?;
        let doubted = Self::list(list).into_iter().find(|entry| Band::doubt_in(entry.text).is_some());
        doubted.map_or(Ok(()), |entry| Err(Unreadable::NoUnit.explain(entry.text, "2.45 GHz")))
    }

    pub fn names(&self, name: &str) -> bool {
        is_same_name(self.radio, name)
    }
}

/// The last figure for a radio of these names, or else the last for every radio.
pub fn supplied<'a>(all: &[Supplied<'a>], names: impl FnOnce() -> Vec<String>) -> Option<&'a str> {
    let names = if all.iter().any(|it| !it.radio.is_empty()) { names() } else { Vec::new() };
    let named = all.iter().rfind(|it| names.iter().any(|name| !it.radio.is_empty() && it.names(name)));
    named.or(all.iter().rfind(|it| it.radio.is_empty())).map(|it| it.text)
}

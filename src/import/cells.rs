//! One cell to the text of one quantity, with its column's unit and the table's decimal mark.

use crate::quantity::{Parsed, Quantity, Scanner, Unreadable, normalize};

/// Empty, or a mark that says so.
pub fn is_blank(cell: &str) -> bool {
    ["", "-", "--", "---", "–", "—", "/", "\\", "n/a", "na", "n.a.", "none"]
        .iter()
        .any(|mark| cell.eq_ignore_ascii_case(mark))
}

/// Whether a cell is a figure, perhaps with units, and not a name like `2.4G Wi-Fi` or `802.11b`.
pub fn is_numeric(cell: &str) -> bool {
    const WORDS: [&str; 27] = [
        "", "e", "to", "at", "hz", "khz", "mhz", "ghz", "db", "dbm", "dbw", "dbi", "dbd", "dbuv", "w", "mw", "uw",
        "mm", "cm", "m", "in", "kg", "us", "ms", "s", "min", "numeric",
    ];
    let Ok(text) = normalize(cell) else { return false };
    let start = text.trim_start_matches(['<', '>', '=', '±', '+', '/', '-', '.', ',', ' ']);
    start.starts_with(|first: char| first.is_ascii_digit())
        && text.split(|it: char| !it.is_alphabetic()).all(|word| WORDS.contains(&word))
}

/// A printed figure and one unit of its last digit, whatever sign or unit stands beside it.
pub fn printed_figure(cell: &str, decimal: Decimal) -> Option<(f64, f64)> {
    let text = normalize(&decimal.respell(cell, false).ok()?).ok()?;
    let mut scanner = Scanner::new(text.trim_start_matches(['<', '>', '=', ' ']));
    scanner.number().ok().map(|number| (number.value, number.step))
}

/// The `2402MHz` of `Lowest (2402MHz)`.
pub fn without_channel_name(cell: &str) -> &str {
    let inner = cell.strip_suffix(')').and_then(|rest| rest.split_once('(')).filter(|(name, inner)| {
        inner.to_lowercase().ends_with("hz") && !name.to_lowercase().contains("hz") && !is_numeric(name)
    });
    inner.map_or(cell, |(_, inner)| inner)
}

/// The `5` of `3~5` or `3 to 5`. A hyphen is not taken for a range: it may be a sign or a lower tolerance.
pub fn upper_end(cell: &str, decimal: Decimal) -> Option<&str> {
    let (low, high) = cell.split_once(['~', '～', '〜']).or_else(|| cell.split_once(" to "))?;
    let unit = |end: &str| end.replace(|it: char| !it.is_alphabetic(), "").to_lowercase();
    let is_plain = |end: &str| is_numeric(end) && !end.contains(['±', '/', '(']);
    let is_in_one_unit = unit(low).is_empty() || unit(low) == unit(high);
    let rises = printed_figure(low, decimal)?.0 <= printed_figure(high, decimal)?.0;
    (is_plain(low) && is_plain(high) && is_in_one_unit && rises).then(|| high.trim())
}

/// The runs of digits, points and commas in a text, each with the text before it.
pub fn numbers(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let start = rest.find(|it: char| it.is_ascii_digit()).or((!rest.is_empty()).then_some(rest.len()))?;
        let length =
            rest[start..].find(|it: char| !it.is_ascii_digit() && it != '.' && it != ',').unwrap_or(rest.len() - start);
        let found = (&rest[..start], &rest[start..start + length]);
        rest = &rest[start + length..];
        Some(found)
    })
}

/// The single mark of a number such as `2,480` or `2.480`, which alone does not show what it is.
fn doubtful_mark(number: &str) -> Option<char> {
    let (whole, rest) = number.split_once(['.', ','])?;
    let doubtful =
        (1..=3).contains(&whole.len()) && !whole.starts_with('0') && rest.len() == 3 && !rest.contains(['.', ',']);
    number[whole.len()..].chars().next().filter(|_| doubtful)
}

/// What is known of a table's decimal mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Decimal {
    Unknown,
    Point,
    /// The table shows it, but a stray `2.480` could still be meant either way.
    CommaSeen,
    CommaChosen,
}

impl Decimal {
    /// From cells, each with whether it is in decibels, which never run to thousands.
    pub fn of<'a>(cells: impl Iterator<Item = (&'a str, bool)>) -> Self {
        let (mut points, mut commas) = (false, false);
        for (cell, in_decibels) in cells.filter(|(cell, _)| cell.contains(['.', ',']) && is_numeric(cell)) {
            for (_, number) in numbers(cell).filter(|(_, number)| in_decibels || doubtful_mark(number).is_none()) {
                let last = number
                    .rfind(['.', ','])
                    .map(|at| &number[at..=at])
                    .filter(|mark| number.matches(mark).count() == 1);
                (points, commas) = (points || last == Some("."), commas || last == Some(","));
            }
        }
        match (points, commas) {
            (true, false) => Self::Point,
            (false, true) => Self::CommaSeen,
            _ => Self::Unknown,
        }
    }

    /// Rewrites the numbers whose mark only the table can explain.
    pub fn respell(self, cell: &str, in_decibels: bool) -> Parsed<String> {
        let mut text = String::with_capacity(cell.len());
        for (before, number) in numbers(cell) {
            text += before;
            match (doubtful_mark(number).filter(|_| !in_decibels), self) {
                (Some(','), Self::Point) | (Some('.'), Self::CommaChosen) => text += &number.replace([',', '.'], ""),
                (Some(','), Self::CommaSeen | Self::CommaChosen) => text += &number.replace(',', "."),
                (Some('.'), Self::CommaSeen) => return Err(Unreadable::AmbiguousComma(number.to_owned())),
                _ => text += number,
            }
        }
        Ok(text)
    }
}

/// The cell as text that names its own unit, and what it means.
pub fn quantity<Q: Quantity>(cell: &str, unit: &str, decimal: Decimal) -> Parsed<(String, Q)> {
    let names_decibels = |text: &str| text.as_bytes().windows(2).any(|pair| pair.eq_ignore_ascii_case(b"db"));
    let has_own_unit = cell.contains(|it: char| it.is_alphabetic() && !matches!(it, 'e' | 'E'));
    let mut text = decimal.respell(cell, names_decibels(if has_own_unit { cell } else { unit }))?;
    let mut parsed = Q::parse(&text);
    if matches!(parsed, Err(Unreadable::NoUnit)) && !unit.is_empty() {
        text += &if unit == "ratio" { " / 1".to_owned() } else { format!(" {unit}") };
        parsed = Q::parse(&text);
    }
    parsed.map(|value| (text, value))
}

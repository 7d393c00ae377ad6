//! What each column of a table holds.

use super::amount::{Amount, Bound};
use super::label::{Content, Label};
use super::meaning::{Meaning, ROLES, meaning};
use super::own;
use super::tables::Table;
use super::units::{DB, DBI, Dimension, NUMERIC, Unit};
use super::vocabulary::*;
use crate::import::ColumnChoice;
use crate::import::document::Line;

#[derive(Clone, Debug)]
pub struct Column {
    pub label: Label,
    /// For its cells that have no unit of their own. A column of words is a [`Meaning::Name`].
    pub meaning: Meaning,
    pub series: usize,
    pub is_told: bool,
}

impl Column {
    pub fn new<'a>(
        heading: &str,
        cells: impl Iterator<Item = &'a str>,
        choice: Option<&ColumnChoice>,
        series: usize,
    ) -> Self {
        const SAMPLE: usize = 200;
        let mut label = Label::new(heading);
        if let Some(choice) = choice {
            let (_, meaning, terms) = ROLES.into_iter().find(|line| line.0 == choice.role).unwrap_or(ROLES[0]);
            let told = Label::new(&format!("({})", choice.unit));
            let own_unit =
                label.unit.filter(|unit| choice.role.units().iter().any(|known| known.starts_with(unit.symbol)));
            label.unit = Unit::named(&choice.unit).or(told.unit).or(own_unit);
            label.metres = told.metres.or(label.metres);
            // The heading still tells which rule and which body part a printed figure is for.
            label.terms =
                terms | label.terms.only(if meaning.is_printed_result() { MARKET | LIMB } else { Terms::NONE });
            label.amounts.retain(|amount| !(amount.is_spread && terms.has(TUNE_UP)) && meaning != Meaning::Nothing);
            return Self { label, meaning, series, is_told: true };
        }
        let contents: Vec<Content> = cells.take(SAMPLE).map(Content::new).collect();
        let has_figures = contents.iter().any(Content::is_numeric);
        let is_words = !has_figures
            && (label.unit.is_none() || label.terms.has(VERDICT))
            && !(label.meaning().is_input()
                && contents.iter().any(|it| !it.amounts.is_empty() || it.text.starts_with('(')));
        let meaning = match label.meaning() {
            Meaning::Nothing => Meaning::Nothing,
            _ if is_words => Meaning::Name,
            other => other,
        };
        if is_words && label.terms.has(RESULT | EXEMPT | REQUIRED | SAR) {
            label.terms = label.terms | VERDICT;
        }
        Self { label, meaning, series, is_told: false }
    }

    /// Gives a cell's amount its unit, and says what it is.
    pub fn settle(&self, amount: &mut Amount, terms: Terms, beside: &[Amount]) -> Meaning {
        // In `1.995 (3 dBi)` the heading's unit is spoken for.
        let is_spoken_for = beside.iter().any(|other| other.unit.is_some() && other.unit == self.label.unit);
        amount.unit = amount.unit.or(self.label.unit.filter(|_| !is_spoken_for));
        amount.metres = amount.metres.or(self.label.metres);
        let meaning = if self.is_told { self.meaning } else { meaning_of(amount, terms) };
        // In `2.49 < 3.0`, whichever of the two the heading names.
        let meaning = match beside {
            [_, limit]
                if limit.bound == Bound::AtMost && amount.digits == limit.digits && meaning == Meaning::Result =>
            {
                Meaning::Limit
            }
            [value, limit]
                if limit.bound == Bound::AtMost && amount.digits == value.digits && meaning == Meaning::Limit =>
            {
                Meaning::Result
            }
            _ => meaning,
        };
        give_unit(amount, meaning);
        meaning
    }
}

/// By unit and words, unless the figure's own shape says otherwise.
pub fn meaning_of(amount: &Amount, terms: Terms) -> Meaning {
    let by_label = meaning(amount.dimension(), terms);
    let is_level = matches!(amount.dimension(), Dimension::Bare | Dimension::Decibel | Dimension::Watts);
    match by_label {
        Meaning::Nothing => by_label,
        Meaning::Power | Meaning::Tolerance | Meaning::Field if amount.is_spread => Meaning::Tolerance,
        Meaning::Unknown | Meaning::Rise | Meaning::Name if amount.is_spread && !terms.has(QUANTITY | MEASURED) => {
            Meaning::Tolerance
        }
        _ if amount.is_spread => {
            if is_level && !terms.has(GAIN | FREQUENCY) {
                Meaning::Rise
            } else {
                Meaning::Nothing
            }
        }
        Meaning::Tolerance | Meaning::Unknown if is_level && amount.spread.is_some() => Meaning::Power,
        Meaning::Tolerance if is_level && amount.lower.is_some_and(|lower| lower != -amount.value) => Meaning::Power,
        // No tolerance is so large: `dB` stands for `dBm`.
        Meaning::Tolerance if is_level && terms.has(TUNE_UP) && amount.value > 6.0 => Meaning::Power,
        Meaning::Duty if amount.is_logarithmic() && amount.value > 0.0 => Meaning::Rise,
        other => other,
    }
}

/// Replaces a unit that is loosely written for this meaning.
pub fn give_unit(amount: &mut Amount, meaning: Meaning) {
    amount.unit = match (meaning, amount.dimension()) {
        (Meaning::Gain, Dimension::Decibel | Dimension::Watts) => Some(&DBI),
        (Meaning::Gain, Dimension::Fraction) => Some(&NUMERIC),
        (Meaning::Tolerance | Meaning::Rise, Dimension::Bare) => Some(&DB),
        (Meaning::Tolerance, Dimension::Watts) if amount.is_logarithmic() => Some(&DB),
        (Meaning::Power, Dimension::Decibel) => None,
        _ => amount.unit,
    };
}

/// Whether a table gives a rule's limits, and no channel.
pub fn is_a_rules(table: &Table, lines: &[Line]) -> bool {
    let is_of_a_device = |heading: &String| {
        let label = Label::new(heading);
        let is_input = matches!(label.meaning(), Meaning::Power | Meaning::Gain | Meaning::MeasuredSar)
            && label.terms.has(ANY_POWER | GAIN | SAR);
        is_input || label.unit.is_some_and(|unit| unit.is_logarithmic())
    };
    let like_a_rules = table.rows().filter(|&row| own::table_frequency(&lines[row]).is_some()).count();
    like_a_rules > 1 && 3 * like_a_rules >= 2 * table.rows().count() && !table.headings.iter().any(is_of_a_device)
}

/// Whether commas mark decimals, by the numbers that can be read only one way. `None` if there are none, or both kinds.
pub fn decimal_comma(lines: &[Line]) -> Option<bool> {
    let (mut has_point, mut has_comma) = (false, false);
    for cell in lines.iter().flat_map(|line| &line.cells).filter(|cell| cell.text.contains([',', '.'])) {
        if has_point && !cell.text.contains(',') {
            continue;
        }
        let content = Content::new(&cell.text);
        for amount in
            content.amounts.iter().filter(|amount| amount.step < 1.0 && (amount.unit.is_some() || content.is_numeric()))
        {
            if amount.doubtful_mark.is_none() || amount.is_logarithmic() {
                let mark =
                    content.text[amount.digits.clone()].rfind(',') > content.text[amount.digits.clone()].rfind('.');
                (has_point, has_comma) = (has_point || !mark, has_comma || mark);
            }
        }
    }
    (has_point != has_comma).then_some(has_comma)
}

//! The figures of one sentence, each with the words that label it.

use super::amount::amounts;
use super::columns::{give_unit, meaning_of};
use super::label::Label;
use super::units::{Dimension, MHZ, NUMERIC, Unit};
use super::vocabulary::*;
use super::{Amount, Bound, Figure, Meaning, own};
use crate::import::document::UNKNOWN;
use crate::quantity::{Duty, Quantity};

/// Stands between the cells of a line.
pub const CELL: char = '|';
/// The terms that give a figure a label of its own.
const NAMING: Terms = Terms::of(&[QUANTITY, NOT_OF_USE]);

const COMMON_BANDS_MHZ: [(f64, f64); 7] = [
    (13.5, 13.6),
    (300.0, 480.0),
    (600.0, 960.0),
    (1700.0, 1985.0),
    (2100.0, 2700.0),
    (3300.0, 3800.0),
    (5150.0, 7125.0),
];

pub fn is_common_band(mhz: f64) -> bool {
    COMMON_BANDS_MHZ.iter().any(|&(low, high)| (low..=high).contains(&mhz))
}

pub struct Spoken {
    pub figure: Figure,
    pub label: String,
    /// The label stands right beside it.
    pub is_labelled: bool,
}

/// The last so many bytes of a text, or a little fewer.
pub fn tail(text: &str, bytes: usize) -> &str {
    &text[text.ceil_char_boundary(text.len().saturating_sub(bytes))..]
}

/// An amount where it stands in its sentence.
struct Setting<'a> {
    amount: &'a Amount,
    /// From the figure before, or from the sentence's start.
    before: &'a str,
    /// Up to the next amount.
    after: &'a str,
    is_first: bool,
    /// Another amount follows at once, with its sign.
    is_added_to: bool,
}

impl Setting<'_> {
    /// It says the figure before it again, as in `3 dBm = 2 mW` or `3 dBm (2 mW)`.
    fn restates(&self) -> bool {
        !self.is_first
            && (self.before.trim_matches([' ', '\n', '=', '(', CELL, '≈', '~']).is_empty()
                || self.before.trim() == "or")
    }

    /// It is the right side of `2 mW ≤ 9.5 mW`.
    fn is_compared_with(&self) -> bool {
        !self.is_first
            && (["<", "<=", ">", ">="].contains(&self.before.trim()) || self.before.trim_end().ends_with("against"))
    }

    fn is_operand(&self) -> bool {
        let is_operator = |it: char| "+*/×·÷√".contains(it);
        let next = self.after.trim_start_matches([' ', ')', ']']);
        let is_followed = next.starts_with(is_operator) || next.starts_with("- ") || next.starts_with("x ");
        self.is_added_to || is_followed || self.before.trim_end_matches([' ', '(', '[']).ends_with(is_operator)
    }

    /// It follows its label directly, and no sentence goes on after it.
    fn is_paired(&self) -> bool {
        let label = self.before.trim_end_matches([' ', '<', '>', '(', '±']);
        let is_set_off =
            label.ends_with([':', '=', CELL, '\n']) || self.is_first && label.ends_with(')') && self.after.is_empty();
        let rest = self.after.split([CELL, '\n', ',', ';']).next().unwrap_or_default();
        is_set_off && !self.is_operand() && words(rest).len() <= 2
    }

    /// It is part of a label, as in `density at 20 cm: 0.01`.
    fn is_in_label(&self) -> bool {
        let is_before_value = self.after.trim_end_matches([' ', '<', '=']).ends_with([':', CELL]);
        self.is_first && is_before_value && !self.before.is_empty() && !self.before.contains([':', '=', CELL])
    }

    /// Its label may have started on the line above.
    fn label(&self, above: &str) -> String {
        let is_wrapped = self.before.matches(')').count() > self.before.matches('(').count();
        let is_unnamed = words(self.before).iter().all(|word| Unit::at_start(word.text).is_some());
        // In a long sentence, only the last clause that names a quantity labels it.
        let clause = self.before.rsplit(", ").next().filter(|clause| !self.is_paired() && terms(clause).has(NAMING));
        if self.is_first && (is_wrapped || is_unnamed) {
            [above, " ", self.before].concat()
        } else {
            tail(clause.unwrap_or(self.before), 200).to_owned()
        }
    }

    /// The few words after it, as in `5 mm from the body`.
    fn trailing(&self) -> Terms {
        let trailing = self.after.split([',', ';', '(', '=', CELL, '\n']).next().unwrap_or_default();
        words(trailing).iter().take(5).fold(Terms::NONE, |terms, word| terms | word.terms)
    }

    /// A unit in the next cell.
    fn unit_after(&self) -> Label {
        let next = self.after.split('\n').next().unwrap_or_default().trim_start_matches([' ', CELL]);
        Some(Label::of_tidy(next.split(CELL).next().unwrap_or_default()))
            .filter(|label| {
                !label.terms.has(QUANTITY)
                    || Unit::at_start(next).is_some_and(|(_, length)| next[length..].starts_with(" ("))
            })
            .unwrap_or_default()
    }
}

/// The two forms of KDB 447498's step a): the signs between its three numbers, and their units.
const FORMULAS: [([&[&str]; 2], [&str; 3]); 2] = [
    ([&["/"], &["√", "*√", "x√", "×√", "·√", ".√"]], ["mW", "mm", "GHz"]),
    ([&["*", "x", "×", "·"], &["/√"]], ["", "mm", "GHz"]),
];

/// Gives the numbers of `P / d × √f` or `N × d / √f` the units that they must have. Returns whether it found one.
fn give_formula_units(text: &str, all: &mut [Amount]) -> bool {
    let between = |first: &Amount, second: &Amount| {
        text[first.end..second.digits.start].replace(|it| " ()[]{}".contains(it), "").replace("sqrt", "√")
    };
    for (signs, symbols) in FORMULAS {
        let units = symbols.map(Unit::named);
        let is_formula = |three: &[Amount]| {
            let is_alike = |(amount, unit): (&Amount, Option<&Unit>)| {
                amount.value > 0.0
                    && (amount.unit.is_none() || unit.is_some_and(|unit| unit.dimension == amount.dimension()))
            };
            let is_joined = |at: usize| signs[at].contains(&between(&three[at], &three[at + 1]).as_str());
            three[2].value <= 6.0
                && three[1].value <= 200.0
                && three.iter().zip(units).all(is_alike)
                && is_joined(0)
                && is_joined(1)
        };
        if let Some(at) = all.windows(3).position(is_formula) {
            all[at..].iter_mut().zip(units).for_each(|(amount, unit)| amount.unit = amount.unit.or(unit));
            // The value has no unit, whatever is printed.
            all.get_mut(at + 3)
                .into_iter()
                .filter(|value| units[0].is_some() && value.dimension() == Dimension::Watts)
                .for_each(|value| value.unit = None);
            return true;
        }
    }
    false
}

/// A duty that is written as two numbers, from the start of this text.
fn duty_at(text: &str) -> Option<Duty> {
    let ends: Vec<usize> = text.char_indices().map(|(at, _)| at).chain([text.len()]).take(40).collect();
    let has_two = |end: &usize| amounts(&text[..*end]).len() == 2 && !text[*end..].starts_with(char::is_alphanumeric);
    ends.into_iter().rev().filter(has_two).find_map(|end| Duty::parse(&text[..end]).ok())
}

struct Sentence<'a> {
    text: &'a str,
    terms: Terms,
    /// The line above, if it had no figure.
    above: &'a str,
    /// The terms before its first colon, or of the line that leads into it.
    lead: Terms,
    /// The terms of the last label, which the figures that restate it share.
    chain: Terms,
    has_step_a: bool,
    found: Vec<Spoken>,
}

impl Sentence<'_> {
    fn terms_of(&mut self, setting: &Setting, label: Terms) -> Terms {
        let is_worked_out = !setting.is_first
            && !label.has(NAMING)
            && setting.before.trim_end().ends_with('=')
            && !setting.before.contains(',');
        // As in `the limit at 2450 MHz is 3 mW`.
        let ends_clause = !setting.is_first && setting.before.trim() == "is";
        if setting.restates() || is_worked_out || ends_clause {
            return self.chain;
        }
        let trailing = setting.trailing();
        let terms = match label.has(NAMING) {
            true => label,
            false
                if setting.amount.unit.is_none()
                    && !setting.amount.is_spread
                    && setting.before.trim_end().ends_with('=') =>
            {
                label
            }
            false => label | if trailing.has(QUANTITY | ASIDE | PEOPLE) { trailing } else { self.lead },
        };
        if label.has(NAMING) || !setting.is_operand() {
            self.chain = terms;
        }
        // A label names what is worked out, and not what goes into it.
        match (setting.is_operand(), setting.amount.dimension()) {
            (false, _) => terms,
            (true, Dimension::Decibel) => terms.only(TOLERANCE | TUNE_UP),
            (true, _) => terms.only(if self.has_step_a { DUTY } else { DUTY | THRESHOLD }),
        }
    }

    fn meaning_of(&self, setting: &Setting, figure: &Figure, is_worked_out: bool) -> Meaning {
        let is_bare_outcome = is_worked_out
            && figure.amount.unit.is_none()
            && (self.has_step_a || self.text.contains('√') || figure.terms.has(CALCULATED | RESULT));
        match meaning_of(&figure.amount, figure.terms) {
            _ if figure.duty.is_some() => Meaning::Duty,
            // It is what something was compared with.
            Meaning::Result | Meaning::Density | Meaning::Estimate if setting.amount.bound == Bound::AtMost => {
                Meaning::Limit
            }
            _ if is_bare_outcome
                && (setting.amount.bound == Bound::AtMost
                    || figure.terms.has(THRESHOLD | LIMIT) && !figure.terms.has(CALCULATED)) =>
            {
                Meaning::Limit
            }
            _ if is_bare_outcome => Meaning::Result,
            // A distance that is worked out is where the limit is met, not where people are.
            Meaning::Distance if is_worked_out && !setting.restates() => Meaning::Nothing,
            Meaning::Power if self.has_step_a && is_worked_out => Meaning::Limit,
            Meaning::Power
                if setting.is_compared_with()
                    && self.found.last().is_some_and(|last| last.figure.amount.dimension() == Dimension::Watts) =>
            {
                Meaning::Limit
            }
            meaning if meaning.is_printed_result() && setting.is_operand() => Meaning::Nothing,
            meaning => meaning,
        }
    }

    /// Whether the amount is a figure.
    fn read(&mut self, setting: &Setting) -> bool {
        let (text, amount) = (self.text, setting.amount);
        let is_alone = setting.is_first
            && !self.above.is_empty()
            && words(setting.before).is_empty()
            && words(setting.after).is_empty()
            && !text.ends_with(". ");
        let is_paired = setting.is_paired() || is_alone;
        let is_ratio = setting.before.ends_with("numeric ")
            || is_paired && setting.before.trim_end_matches([' ', '=']).ends_with("gt");
        let duty = (self.terms.has(DUTY) && !self.found.iter().any(|it| it.figure.duty.is_some()))
            .then(|| duty_at(&text[amount.digits.start..]))
            .flatten();
        let is_band = amount.unit.is_none()
            && is_common_band(amount.value)
            && !setting.is_operand()
            && words(setting.before).last().is_some_and(|word| word.terms.has(FREQUENCY));
        if amount.unit.is_none() && !amount.is_spread && !is_paired && !is_ratio && !is_band && duty.is_none() {
            return false;
        }
        let label_text = setting.label(self.above);
        let label = Label::of_tidy(label_text.trim_end_matches([' ', ':', CELL]));
        let in_formula = text[..amount.digits.start].contains(['√', '×', '*', '·'])
            || text.contains("sqrt")
            || label_text.contains('/') && label_text.contains('[');
        let mut figure = Figure::new(
            amount.clone(),
            text[amount.digits.clone()].trim_start_matches(|sign| sign == '-' && amount.value > 0.0),
            0,
            (0, 0),
        );
        figure.terms = self.terms_of(setting, label.terms);
        figure.duty = duty.filter(|_| {
            figure.terms.has(DUTY) && !figure.terms.has(ANY_POWER)
                || !label.terms.has(QUANTITY) && matches!(duty, Some(Duty::Timed { .. }))
        });
        if amount.unit.is_none() {
            let after = setting.unit_after();
            figure.amount.unit = after
                .unit
                .or(label.unit.filter(|_| !in_formula))
                .or(is_ratio.then_some(&NUMERIC))
                .or(is_band.then_some(&MHZ));
            figure.amount.metres = label.metres.or(after.metres);
        }
        figure.meaning =
            self.meaning_of(setting, &figure, in_formula && is_paired && setting.before.contains(['=', CELL]));
        let is_placed =
            setting.is_operand() || setting.before.trim_end().ends_with('@') || setting.before.ends_with("at ");
        if figure.meaning == Meaning::Distance
            && (is_placed || self.terms.has(DISTANCE | SEPARATION | PEOPLE | DENSITY))
        {
            figure.terms = figure.terms | DISTANCE | self.terms.only(PEOPLE | SEPARATION);
        }
        // Among a rule's words or in a formula, a figure with no label is more likely the rule's than the device's.
        let has_label = figure.terms.has(if figure.meaning == Meaning::Power { ANY_POWER } else { INPUT | PEOPLE });
        if !has_label
            && (in_formula && !self.has_step_a
                || self.terms.has(QUOTING | LIMIT) && !self.terms.has(OURS)
                || setting.before.trim_start_matches([' ', CELL]).starts_with('='))
        {
            figure.terms = figure.terms | UNNAMED;
        }
        let is_declared = is_paired
            && label.terms.has(INPUT | MEASURED | REPORTED)
            && amount.bound == Bound::Exact
            && !label.terms.has(QUOTING)
            || self.has_step_a;
        let is_rules_limit = figure.meaning == Meaning::Limit
            && amount.bound != Bound::Exact
            && (self.terms.has(QUOTING) || self.text.contains("tune-up tolerance"));
        figure.is_own = is_rules_limit
            || own::is_pi(&figure.amount)
            || !is_declared && own::is_quoted(&figure.amount, self.terms | self.lead.only(QUOTING));
        give_unit(&mut figure.amount, figure.meaning);
        let is_loose = figure.amount.unit.is_none()
            && figure.duty.is_none()
            && (!is_paired
                || words(&label_text).len() > 12 && !figure.meaning.is_printed_result()
                || amount.bound != Bound::Exact && figure.meaning == Meaning::Power);
        if !is_loose
            && !text[amount.digits.end..].starts_with(UNKNOWN)
            && !matches!(figure.meaning, Meaning::Nothing | Meaning::Name | Meaning::Unknown)
        {
            let label_text = if self.has_step_a && figure.meaning == Meaning::Result {
                "P / d × √f".to_owned()
            } else {
                label_text
            };
            let restates = setting.restates() && !(self.has_step_a && figure.meaning == Meaning::Result);
            let label = self.found.last().filter(|_| restates).map_or(label_text, |last| last.label.clone());
            // Its place in the formula labels a frequency as well as words do.
            let is_in_root = self.has_step_a && figure.meaning == Meaning::Frequency;
            figure.terms = figure.terms | if is_in_root { FREQUENCY } else { Terms::NONE };
            self.found.push(Spoken {
                figure,
                label,
                is_labelled: is_in_root || is_paired && (!in_formula || self.has_step_a) && !restates,
            });
        }
        true
    }
}

/// Each figure that could matter. `above` is the line before, and the terms of any line that leads into this one.
pub fn figures(text: &str, above: (&str, Terms), all_terms: Terms) -> Vec<Spoken> {
    let mut all = amounts(text);
    let own_lead = text.split([':', CELL]).next().filter(|lead| lead.len() < text.len()).map_or(Terms::NONE, terms);
    let lead = if own_lead.has(QUANTITY) { own_lead } else { own_lead | above.1 };
    let has_step_a = give_formula_units(text, &mut all);
    let mut sentence =
        Sentence { text, terms: all_terms, above: above.0, lead, chain: Terms::NONE, has_step_a, found: Vec::new() };
    let mut start = 0;
    for (index, amount) in all.iter().enumerate() {
        let next = all.get(index + 1).map(|next| next.digits.start);
        let (before, after) =
            (tail(&text[start..amount.digits.start], 400), &text[amount.end..next.unwrap_or(text.len())]);
        let setting = Setting { amount, before, after, is_first: start == 0, is_added_to: next == Some(amount.end) };
        if sentence.read(&setting) && !(next.is_some() && setting.is_in_label()) {
            start = amount.end;
        }
    }
    sentence.found
}

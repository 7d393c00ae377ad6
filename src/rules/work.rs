//! What an evaluation leaves behind beside its verdict: steps, flags, notes and the facts it used.

use std::fmt::Arguments;

use super::fact::Fact;
use super::{Basis, Evidence, Flag};
use crate::device::Reading;
use crate::quantity::number::{at_most, beside};

/// The module that gives a link's answer shows no working, and so need not carry it.
const HAS_WORKING: bool = cfg!(any(not(feature = "wasm"), feature = "web", feature = "office"));

/// Adds a formula to the working, written as for `format!`. Its values are worked out only if someone will read it.
macro_rules! step {
    ($work:expr, $label:expr, $($formula:tt)+) => {
        if $work.is_writing() {
            $work.write($label, format_args!($($formula)+), true);
        }
    };
}

/// Adds a sentence in the same way.
macro_rules! say {
    ($work:expr, $label:expr, $($sentence:tt)+) => {
        if $work.is_writing() {
            $work.write($label, format_args!($($sentence)+), false);
        }
    };
}

/// One line of the working.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub label: &'static str,
    /// In the notation of [`super::formula`]; empty where `text` says it all.
    pub formula: String,
    pub text: String,
    pub citation: &'static str,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
enum Detail {
    #[default]
    Verdict,
    Grounds,
    Steps,
}

#[derive(Clone, Debug, Default)]
pub struct Work {
    detail: Detail,
    citation: &'static str,
    flags: u16,
    consulted: u16,
    /// Where in `facts` those begin that only the row's term in a sum rests on.
    term_starts: Option<usize>,
    pub facts: Vec<&'static Basis>,
    pub notes: Vec<&'static str>,
    pub steps: Vec<Step>,
}

impl Work {
    /// Keeps nothing: for searches that ask only for a verdict.
    pub fn silent() -> Self {
        Self::default()
    }

    /// Keeps flags, notes and facts, but writes no text.
    pub fn brief() -> Self {
        Self { detail: Detail::Grounds, ..Self::default() }
    }

    pub fn full() -> Self {
        Self { detail: Detail::Steps, ..Self::default() }
    }

    /// Keeps at least its facts from here on.
    pub(super) fn with_grounds(self) -> Self {
        if self.detail == Detail::Verdict { Self::brief() } else { self }
    }

    pub(super) fn discard(&mut self) {
        *self = Self { detail: self.detail, ..Self::default() };
    }

    pub(super) fn silently<T>(&mut self, run: impl FnOnce(&mut Self) -> T) -> T {
        let detail = std::mem::take(&mut self.detail);
        let result = run(self);
        self.detail = detail;
        result
    }

    /// A fact's value. Taking it this way is what puts it among the row's grounds.
    pub(super) fn take<T: Copy>(&mut self, fact: &'static Fact<T>) -> T {
        self.rest_on(&fact.basis);
        fact.value
    }

    pub(super) fn rest_on(&mut self, basis: &'static Basis) {
        if self.detail == Detail::Verdict || self.rests_on(basis) {
            return;
        }
        self.facts.push(basis);
        if basis.evidence == Evidence::Unchecked {
            self.flag(Flag::Unchecked);
        }
    }

    pub fn rests_on(&self, basis: &Basis) -> bool {
        self.facts.iter().any(|&known| std::ptr::eq(known, basis))
    }

    pub(super) fn start_term(&mut self) {
        if self.detail > Detail::Verdict {
            self.term_starts.get_or_insert(self.facts.len());
        }
    }

    pub fn verdict_facts(&self) -> &[&'static Basis] {
        &self.facts[..self.term_starts.unwrap_or(self.facts.len())]
    }

    /// Whether the device takes this reading, noting that the question arose.
    pub(super) fn reads(&mut self, readings: u16, reading: Reading) -> bool {
        self.consulted |= 1 << reading as u8;
        readings & 1 << reading as u8 != 0
    }

    pub fn consulted(&self, reading: Reading) -> bool {
        self.consulted & 1 << reading as u8 != 0
    }

    pub(super) fn flag(&mut self, flag: Flag) {
        if self.detail > Detail::Verdict {
            self.flags |= 1 << flag as u16;
        }
    }

    pub fn has(&self, flag: Flag) -> bool {
        self.flags & 1 << flag as u16 != 0
    }

    pub fn flags(&self) -> impl Iterator<Item = Flag> {
        Flag::ALL.into_iter().filter(|&flag| self.has(flag))
    }

    pub(super) fn note(&mut self, note: &'static str) {
        if self.detail > Detail::Verdict && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// Names the clause that the steps from here on come from.
    pub(super) fn cite(&mut self, citation: &'static str) {
        if self.is_writing() {
            self.citation = citation;
        }
    }

    pub(super) fn is_writing(&self) -> bool {
        HAS_WORKING && self.detail == Detail::Steps
    }

    /// For [`step`] and [`say`].
    pub(super) fn write(&mut self, label: &'static str, content: Arguments, is_formula: bool) {
        let content = content.to_string().replace("+ -", "− ").replace("− -", "+ ");
        let (formula, text) = if is_formula { (content, String::new()) } else { (String::new(), content) };
        self.steps.push(Step { label, formula, text, citation: self.citation });
    }

    /// Whether `value` is at most `limit`, shown as a step.
    pub(super) fn compare(&mut self, label: &'static str, value: f64, limit: f64, unit: &str) -> bool {
        let passes = at_most(value, limit);
        if self.is_writing() {
            let ((value, limit), sign) = (beside(value, limit), if passes { "≤" } else { ">" });
            let unit = if unit.is_empty() { String::new() } else { format!(" {unit}") };
            step!(self, label, "{value}{unit} {sign} {limit}{unit}");
        }
        passes
    }
}

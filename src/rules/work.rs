//! What an evaluation leaves behind beside its verdict: steps, flags, notes and the facts it used.

use super::fact::Fact;
use super::{Basis, Evidence, Flag};
use crate::device::Reading;
use crate::quantity::number::{at_most, beside, exact, short};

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
    consulted: u8,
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
        if self.detail == Detail::Verdict || self.facts.iter().any(|&known| std::ptr::eq(known, basis)) {
            return;
        }
        self.facts.push(basis);
        if basis.evidence == Evidence::Unchecked {
            self.flag(Flag::Unchecked);
        }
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
    pub(super) fn reads(&mut self, readings: u8, reading: Reading) -> bool {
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
        self.detail == Detail::Steps
    }

    /// Adds a formula. Each `#` in it takes the next figure rounded, and each `$` takes it whole.
    pub(super) fn step(&mut self, label: &'static str, template: &str, figures: &[f64]) {
        if self.is_writing() {
            self.steps.push(Step {
                label,
                formula: fill(template, figures),
                text: String::new(),
                citation: self.citation,
            });
        }
    }

    /// Adds a sentence, filled in the same way.
    pub(super) fn say(&mut self, label: &'static str, template: &str, figures: &[f64]) {
        if self.is_writing() {
            self.steps.push(Step {
                label,
                formula: String::new(),
                text: fill(template, figures),
                citation: self.citation,
            });
        }
    }

    /// Whether `value` is at most `limit`, shown as a step.
    pub(super) fn compare(&mut self, label: &'static str, value: f64, limit: f64, unit: &str) -> bool {
        let passes = at_most(value, limit);
        if self.is_writing() {
            let (value, limit) = beside(value, limit);
            let sign = if passes { "≤" } else { ">" };
            self.step(label, format!("{value} {unit} {sign} {limit} {unit}").trim_end(), &[]);
        }
        passes
    }
}

pub(super) fn fill(template: &str, figures: &[f64]) -> String {
    let mut figures = figures.iter().copied();
    let mut text = String::with_capacity(template.len() + 32);
    for character in template.chars() {
        match character {
            '#' => text.extend(figures.next().map(short)),
            '$' => text.extend(figures.next().map(exact)),
            other => text.push(other),
        }
    }
    debug_assert!(figures.next().is_none(), "{template} has too few places");
    text.replace("+ -", "− ").replace("− -", "+ ")
}

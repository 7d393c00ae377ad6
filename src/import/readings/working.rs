//! A row while it is being read. An input comes from its own cell, else from the user's flag, else from the nearest
//! wider scope.

use std::collections::HashMap;

use super::relations::explain;
use super::wider::is_to_the_body;
use super::{Cause, Change, Draft, Odds, Reader, Take, radios};
use crate::device::RuleSet;
use crate::import::choices::{Supplied, supplied};
use crate::import::figures::units::Dimension;
use crate::import::figures::vocabulary::*;
use crate::import::figures::{Figures, Meaning, Record};

/// Another reading of a row.
pub(super) struct Other {
    pub doubt: usize,
    pub change: Change,
    /// Whether the report's own results may settle it. They may not where a lab's slip would give the same result.
    pub yields_to_results: bool,
}

pub(super) struct Working<'a> {
    pub draft: &'a Draft,
    pub records: Vec<&'a Record>,
    /// The figures of those records, and of the attached ones.
    pub own: Vec<usize>,
    pub attached: Vec<usize>,
    pub radio: usize,
    pub twin: Option<usize>,
    pub others: Vec<Other>,
    pub variants: Vec<Change>,
    pub share: f64,
    pub is_stated: bool,
    pub rig: super::rig::Rig,
}

/// Where an input was found.
pub(super) enum Found<'a> {
    Cells(Vec<usize>),
    Flag(&'a str),
    Wider(Vec<usize>),
    /// In other rows of its radio.
    Siblings(Vec<usize>),
    Nowhere,
}

/// For each radio, condition and meaning, the distinct figures in its rows' own cells.
pub(super) type Siblings<'a> = HashMap<(usize, &'a str, Meaning), Vec<usize>>;

impl Found<'_> {
    pub fn figures(&self) -> &[usize] {
        match self {
            Self::Cells(figures) | Self::Wider(figures) | Self::Siblings(figures) => figures,
            _ => &[],
        }
    }
}

pub(super) fn highest(figures: &[usize], value: impl Fn(usize) -> f64) -> Option<usize> {
    figures.iter().copied().reduce(|best, next| if value(next) > value(best) { next } else { best })
}

impl<'a> Working<'a> {
    pub fn lead(&self) -> &'a Record {
        self.records[0]
    }

    /// Its own figures of this meaning that a person sees.
    pub fn shown(&self, figures: &Figures, meaning: Meaning) -> Vec<usize> {
        let is_usable = |&figure: &usize| {
            !figures.all[figure].is_hidden && (meaning != Meaning::Distance || is_to_the_body(figures, figure))
        };
        let own: Vec<usize> = figures.of(&self.own, meaning).filter(is_usable).collect();
        if own.is_empty() { figures.of(&self.attached, meaning).filter(is_usable).collect() } else { own }
    }

    /// Whether it prints the threshold in watts that this reading gives.
    pub fn has_limit_of(&self, figures: &Figures, take: Take) -> bool {
        let limits = figures.of(&self.own, Meaning::Limit).map(|limit| &figures.all[limit]);
        let mut telling =
            limits.filter(|it| it.amount.dimension() == Dimension::Watts && it.amount.significant_digits() > 2);
        telling.any(|limit| {
            explain(limit, &[RuleSet::Fcc2021], &take.source, self.share).is_some_and(|(_, it)| it.is_limit)
        })
    }

    /// Whether one of its printed results follows from this reading, to two digits or more.
    pub fn confirms(&self, figures: &Figures, take: Take) -> bool {
        let results = self
            .own
            .iter()
            .map(|&figure| &figures.all[figure])
            .filter(|it| it.meaning.is_printed_result() && it.meaning != Meaning::Limit);
        let mut telling = results.filter(|it| it.amount.significant_digits() > 1);
        telling.any(|figure| {
            explain(figure, &figures.rule_sets, &take.source, self.share)
                .is_some_and(|(_, it)| !it.is_limit && it.is_expected)
        })
    }
}

impl<'a> Reader<'a> {
    /// Notes another reading of a row. What the user has said of a column leaves no doubt about it.
    pub(super) fn doubt(
        &mut self,
        row: &mut Working,
        (topic, figure, odds): (&'static str, usize, Odds),
        change: Change,
        claim: impl FnOnce() -> String,
    ) {
        if !self.figures.series_of(figure).is_told {
            let doubt = self.read.doubts.raise(self.figures, topic, Cause::Figure(figure), odds, claim);
            row.others.push(Other { doubt, change, yields_to_results: false });
        }
    }

    /// As [`Self::doubt`], for a point that the report's results may settle.
    pub(super) fn doubt_until_confirmed(
        &mut self,
        row: &mut Working,
        about: (&'static str, usize, Odds),
        change: Change,
        claim: impl FnOnce() -> String,
    ) {
        let count = row.others.len();
        self.doubt(row, about, change, claim);
        row.others[count..].iter_mut().for_each(|other| other.yields_to_results = true);
    }

    pub(super) fn find(
        &self,
        row: &Working,
        meaning: Meaning,
        flags: &[Supplied<'a>],
        siblings: &Siblings,
    ) -> Found<'a> {
        let (figures, subject, mhz) = (self.figures, &row.lead().subject, Some(row.draft.band.low));
        let cells = row.shown(figures, meaning);
        let names =
            || radios::names(figures, row.lead()).into_iter().chain([self.read.radios[row.radio].clone()]).collect();
        // A passage's figures are remarks, and the user's flag outranks those.
        if !cells.is_empty()
            && (row.lead().table.is_some() || cells.iter().any(|&it| figures.series_of(it).is_labelled))
        {
            return Found::Cells(cells);
        }
        if let Some(text) = supplied(flags, names) {
            return Found::Flag(text);
        }
        let is_named = |&figure: &usize| {
            meaning != Meaning::Distance || figures.all[figure].terms.has(DISTANCE | SEPARATION | PEOPLE)
        };
        let in_passage: Vec<usize> = cells.into_iter().filter(is_named).collect();
        let near = if in_passage.is_empty() {
            self.wider.nearest(&self.wider.near(&row.records, meaning), subject, mhz)
        } else {
            in_passage
        };
        let far = || self.wider.nearest(&self.wider.far(&row.records, meaning), subject, mhz);
        match siblings.get(&(row.radio, &row.draft.condition, meaning)) {
            _ if !near.is_empty() => Found::Wider(near),
            Some(siblings) if row.lead().table.is_some() => Found::Siblings(siblings.clone()),
            _ => Some(far()).filter(|far| !far.is_empty()).map_or(Found::Nowhere, Found::Wider),
        }
    }
}

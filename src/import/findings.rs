//! Compares what a table prints with what its own inputs give.

mod powers;
mod results;

use std::collections::HashMap;

use super::Finding;
use super::cells::{Decimal, printed_figure};
use super::columns::Column;
use super::grid::Grid;
use super::model::{Computed, cell_name};
use super::records::Record;
use crate::device::{Body, Device, PowerKind, RuleSet};
use crate::quantity::number::shift;
use crate::rules::{Inputs, Outcome, Place, Source, Work, judge};

pub struct Printed<'a> {
    pub grid: &'a Grid,
    pub columns: &'a [Column<'a>],
    pub decimal: Decimal,
}

/// A table row beside the source that it became.
struct Line<'a> {
    printed: &'a Printed<'a>,
    record: &'a Record,
    source: Source,
    names: [&'a str; 3],
}

/// A printed number, and how closely it pins the true one down.
#[derive(Clone, Copy)]
struct Figure {
    value: f64,
    step: f64,
    share: f64,
}

impl Figure {
    fn is(self, computed: f64) -> bool {
        (self.value - computed).abs() <= self.step.max(computed.abs() * self.share) * (1.0 + 1e-9)
    }

    fn slipped_point(self, computed: f64) -> Option<String> {
        let slipped = self.value.abs() > self.step * 2.0
            && [-3, -2, -1, 1, 2, 3].into_iter().any(|places| self.is(shift(computed, places)));
        slipped.then(|| "a slipped decimal point".to_owned())
    }
}

fn outcome(rules: RuleSet, source: &Source) -> Outcome {
    judge(rules, source, &mut Work::silent())
}

impl Line<'_> {
    fn cell(&self, column: &Column) -> &str {
        self.printed.grid.cell(self.record.row, column.index)
    }

    fn figure(&self, column: &Column) -> Option<Figure> {
        let decimal = if column.in_decibels() { Decimal::Unknown } else { self.printed.decimal };
        let (value, step) = printed_figure(self.cell(column), decimal)?;
        // Labs differ by up to 0.1 dB in the constant that turns a field into a power.
        let from_field =
            self.source.kind == PowerKind::Field || self.printed.columns.iter().any(|it| it.role == super::Role::Field);
        Some(Figure { value, step, share: if from_field { 0.025 } else { 0.002 } })
    }

    fn finding(
        &self,
        column: &Column,
        rules: Option<RuleSet>,
        computed: Computed,
        cause: Option<String>,
        changes_verdict: bool,
    ) -> Finding {
        Finding {
            transmitter: self.names[0].to_owned(),
            channel: self.names[1].to_owned(),
            column: column.title.to_owned(),
            cell: cell_name(self.record.row, column.index),
            rules,
            printed: crate::quantity::excerpt(self.cell(column)),
            computed,
            cause,
            changes_verdict,
            contradiction: None,
        }
    }
}

pub fn speaks_of_limbs(columns: &[Column]) -> bool {
    let mut limits = columns.iter().filter(|column| column.role == super::Role::PrintedLimit).peekable();
    limits.peek().is_some() && limits.all(|column| column.heading.speaks_of_limbs())
}

/// Those that change a verdict come first.
pub fn check(
    device: &Device,
    places: &[Place],
    records: &[Record],
    printed: &Printed,
    rule_sets: &[RuleSet],
) -> Vec<Finding> {
    let inputs = Inputs::read(device);
    let sources: HashMap<&Place, &Source> =
        inputs.rows.iter().filter_map(|(place, source)| Some((place, source.as_ref().ok()?))).collect();
    // A report's own figures are checked for the body part that its headings name, until the user names one.
    let for_limbs = speaks_of_limbs(printed.columns);
    let line = |(index, place): (usize, &Place)| {
        let (record, source) = (&records[index], **sources.get(place)?);
        let body = if for_limbs && record.body.is_none() { Body::Limb } else { source.body };
        Some(Line { printed, record, source: Source { body, ..source }, names: place.names(device) })
    };
    let lines: Vec<Line> = places.iter().enumerate().filter_map(line).collect();
    let mut findings = results::check(&lines, printed.columns, rule_sets);
    findings.extend(lines.iter().flat_map(|line| powers::check(line, rule_sets)));
    findings.sort_by_key(|finding| !finding.changes_verdict);
    findings
}

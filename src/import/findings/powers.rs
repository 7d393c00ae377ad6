//! A row's other powers against the one that was used: dBm against mW, EIRP, and measured against tune-up.

use super::{Computed, Figure, Line, outcome};
use crate::device::{PowerKind, RuleSet};
use crate::import::columns::Column;
use crate::import::{Finding, Role, cells, slips};
use crate::quantity::number::{from_db, to_db};
use crate::quantity::{DIPOLE_GAIN_DB, Duty, FieldStrength, Power};
use crate::rules::{Source, duty_under, eirp_of_field, highest_powers};

/// The row as it would be with this column's power, and no tolerance but the cell's own.
fn restated(line: &Line, column: &Column) -> Option<Source> {
    let (kind, cell, decimal) = (column.role.power_kind()?, line.cell(column), line.printed.decimal);
    let (stated_mw, tolerance) = if kind == PowerKind::Field {
        cells::quantity::<FieldStrength>(cell, &column.unit, decimal)
            .ok()
            .map(|(_, it)| (eirp_of_field(it), it.tolerance))?
    } else {
        cells::quantity::<Power>(cell, &column.unit, decimal).ok().map(|(_, it)| (it.mw, it.tolerance))?
    };
    Some(Source { kind, stated_mw, tolerance, field: None, ..line.source })
}

/// The first column of a role, preferring the one in dBm.
fn leading<'a>(line: &Line<'a>, role: Role) -> Option<&'a Column<'a>> {
    line.printed
        .columns
        .iter()
        .filter(|it| it.role == role && restated(line, it).is_some())
        .min_by_key(|it| !it.in_decibels())
}

fn is_measured(role: Role) -> bool {
    role.power_kind().is_some() && !role.is_tuned_up() && role != Role::Target
}

fn measured_column<'a>(line: &Line<'a>) -> Option<&'a Column<'a>> {
    Role::POWERS.into_iter().filter(|&role| is_measured(role)).find_map(|role| leading(line, role))
}

/// The row with its measured power, before any tune-up.
pub fn untuned(line: &Line) -> Option<Source> {
    restated(line, measured_column(line)?).map(|source| Source { tolerance: None, ..source })
}

fn mw_as(kind: PowerKind, source: &Source) -> Option<f64> {
    let [conducted, eirp] = highest_powers(source);
    match kind {
        PowerKind::Conducted => conducted,
        PowerKind::Erp => eirp.map(|mw| mw / from_db(DIPOLE_GAIN_DB)),
        _ => eirp,
    }
}

fn in_unit(mw: f64, column: &Column) -> f64 {
    match column.unit.as_str() {
        "dBm" => to_db(mw),
        "dBW" => to_db(mw) - 30.0,
        "W" => mw / 1000.0,
        "µW" => mw * 1000.0,
        _ => mw,
    }
}

/// How far a dBm figure may be from its mW twin, in dB, where it is the one that was rounded.
fn slack_db(line: &Line, column: &Column) -> f64 {
    line.figure(column).map_or(0.0, |it| if column.in_decibels() { (it.step / 2.0).min(0.05) } else { 0.0 })
}

fn shows(printed: Figure, column: &Column, mw: f64, slack: f64) -> bool {
    let slack = if column.in_decibels() { slack.max(to_db(1.0 + printed.share)) } else { slack };
    let printed = if column.in_decibels() { Figure { share: 0.0, ..printed } } else { printed };
    let [low, high] = [-slack, slack].map(|decibels| in_unit(mw * from_db(decibels), column));
    printed.is(in_unit(mw, column)) || (low..=high).contains(&printed.value)
}

pub fn check(line: &Line, rule_sets: &[RuleSet]) -> Vec<Finding> {
    let columns = line.printed.columns;
    let (used, measured) = (&columns[line.record.power_column], measured_column(line));
    let changes = |other: &Source| {
        rule_sets
            .iter()
            .any(|&rules| outcome(rules, other).verdict.passes() != outcome(rules, &line.source).verdict.passes())
    };
    let check = |column: &Column| {
        let (kind, its_source, printed) = (column.role.power_kind()?, restated(line, column)?, line.figure(column)?);
        let (its_mw, ours) = (mw_as(kind, &its_source)?, mw_as(kind, &line.source)?);
        if measured.is_some_and(|it| it.index == column.index) || column.role == Role::Target && column.in_decibels() {
            let is_above = its_mw > ours * (1.0 + printed.share)
                && (kind == PowerKind::Field || !shows(printed, column, ours, 0.0) || column.in_decibels());
            let computed =
                if kind == PowerKind::Field { printed.value + to_db(ours / its_mw) } else { in_unit(ours, column) };
            let cause = (kind == line.source.kind)
                .then(|| "the measured power is above the tune-up power, which should be the maximum".to_owned());
            return is_above
                .then(|| line.finding(column, None, Computed::Figure(computed), cause, changes(&its_source)));
        }
        if column.unit.is_empty() || kind == PowerKind::Field || its_source.tolerance.is_some() {
            return None;
        }
        // A mW column may follow its dBm twin, the tune-up power or the measured one, before or after duty.
        let twin = leading(line, column.role).filter(|twin| twin.index != column.index);
        let mut bases: Vec<(Source, f64)> = [twin, measured]
            .into_iter()
            .flatten()
            .filter_map(|it| Some((restated(line, it)?, slack_db(line, it))))
            .collect();
        bases.push((line.source, slack_db(line, used)));
        let duty = if line.source.duty == Duty::FULL { 1.0 } else { duty_under(RuleSet::FccV06, &line.source) };
        let follows = |(base, slack): &(Source, f64)| {
            mw_as(kind, base).is_some_and(|mw| {
                [mw, mw * duty]
                    .into_iter()
                    .any(|mw| shows(printed, column, mw, if base.kind == kind { *slack } else { 0.0 }))
            })
        };
        if column.role.is_tuned_up() {
            bases.drain(..bases.len() - 1);
        }
        if bases.iter().any(follows) {
            return None;
        }
        let base = &bases[0].0;
        let expected = mw_as(kind, base)?;
        let reproduces =
            |slip: &slips::Slip| mw_as(kind, &slip.source).is_some_and(|mw| shows(printed, column, mw, 0.0));
        let cause = slips::in_power(base, untuned(line)).into_iter().find(reproduces).map(|slip| slip.cause);
        let cause = cause.or_else(|| printed.slipped_point(in_unit(expected, column)));
        let changes_verdict = changes(&line.source.raised_by(to_db(its_mw / expected)));
        Some(line.finding(column, None, Computed::Figure(in_unit(expected, column)), cause, changes_verdict))
    };
    let contradicts = |column: &Column| {
        let (kind, its_source) =
            (column.role.power_kind().filter(|&kind| kind != line.source.kind)?, restated(line, column)?);
        (mw_as(kind, &its_source)? > mw_as(kind, &line.source)?).then_some((line.record.row, column.index))
    };
    let finding = |column: &Column| {
        check(column).map(|it| Finding { contradiction: contradicts(column).filter(|_| it.changes_verdict), ..it })
    };
    columns.iter().filter(|column| column.index != used.index).filter_map(finding).collect()
}

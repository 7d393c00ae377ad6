//! A row's powers against each other. The relation that fits most rows is the column's, and a row that breaks it is a
//! finding.

use std::collections::HashMap;

use super::checker::{Checker, Fault, slipped_point};
use super::slips;
use crate::device::PowerKind;
use crate::import::figures::vocabulary::*;
use crate::import::figures::{Figure, Figures, Meaning};
use crate::import::model::Computed;
use crate::import::readings::{Change, FIELD_SHARE, Levels, Row, SHARE, Stated, Step, highest_mw};
use crate::quantity::DIPOLE_GAIN_DB;
use crate::quantity::number::{from_db, to_db};
use crate::rules::{Source, highest_powers};

/// A series, and the unit that tells apart two figures of one cell.
type Column = (usize, &'static str);
/// The column that a power follows from, and how. The step's own `from` is 0.
type Relation = (Column, Step);

fn column(figure: &Figure) -> Column {
    (figure.series, figure.amount.unit.map_or("", |unit| unit.symbol))
}

fn levels<'a>(figures: &'a Figures, row: &'a Row) -> Levels<'a> {
    Levels::new(figures, &row.powers.0.iter().map(Vec::as_slice).collect::<Vec<&[usize]>>(), &row.powers.1)
}

/// The row with its measured power, before any tune-up.
pub fn untuned(figures: &Figures, row: &Row) -> Option<Source> {
    let levels = levels(figures, row);
    let measured = levels.independent().find(|&level| !levels.all[level].is_tuned)?;
    Some(
        row.take
            .with(Change::Power(Stated { tolerance_db: None, ..levels.stated(measured, PowerKind::Conducted) }))
            .source,
    )
}

fn relation(levels: &Levels, step: Step) -> Relation {
    (column(levels.figure(step.from)), Step { from: 0, ..step })
}

/// The power that another states again: in the other unit under the same words, or under the same heading elsewhere.
fn twin(figures: &Figures, levels: &Levels, of: usize) -> Option<usize> {
    let (own, telling) = (
        levels.figure(of),
        EIRP | ERP | TUNE_UP | TARGET | PEAK | AVERAGE | TOTAL | ANTENNA | DUTY | TIME_AVERAGED | MAXIMUM | MEASURED,
    );
    let is_twin = |&other: &usize| {
        let (figure, [own_series, its_series]) =
            (levels.figure(other), [of, other].map(|level| figures.series_of(levels.all[level].figure)));
        let is_beside =
            figure.line == own.line && figure.column.abs_diff(own.column) <= 1 && own_series.table.is_some()
                || own_series.is_labelled && own_series.heading == its_series.heading;
        let is_converted = figure.amount.is_logarithmic()
            && !own.amount.is_logarithmic()
            && is_beside
            && figure.terms.only(telling) == own.terms.only(telling)
            && figure.terms.has(ANY_POWER);
        let is_repeated = own_series.table != its_series.table
            && own_series.heading.eq_ignore_ascii_case(&its_series.heading)
            && figure.amount.unit == own.amount.unit
            && figures.records.len() > 1;
        figure.meaning == Meaning::Power && (is_converted || is_repeated && other < of)
    };
    (0..levels.all.len().min(40)).filter(|&other| other != of).find(is_twin)
}

fn mw_as(kind: PowerKind, source: &Source) -> Option<f64> {
    let [conducted, eirp] = highest_powers(source);
    match kind {
        PowerKind::Conducted => conducted,
        PowerKind::Erp => eirp.map(|mw| mw / from_db(DIPOLE_GAIN_DB)),
        _ => eirp,
    }
}

/// The slip that gives this power from the one that it should follow from.
fn cause(row: &Row, levels: &Levels, (level, step): (usize, Step), expected: f64) -> Option<String> {
    let (printed, parent) = (&levels.figure(level).amount, levels.stated(step.from, PowerKind::Conducted));
    let source = row
        .take
        .with(Change::Power(Stated { tolerance_db: parent.tolerance_db.filter(|_| step.adds_tolerance), ..parent }))
        .source;
    let gives_it = |slip: &slips::Slip| mw_as(step.kind, &slip.source).is_some_and(|mw| printed.shows(mw, SHARE));
    slips::in_power(&source, None)
        .into_iter()
        .find(gives_it)
        .map(|slip| slip.cause)
        .or_else(|| slipped_point(printed, expected, SHARE))
}

/// What a power that follows from no other should have been, and why it is not.
fn fault(
    figures: &Figures,
    row: &Row,
    levels: &Levels,
    level: usize,
    usual: Option<Relation>,
) -> Option<(f64, Option<String>)> {
    let all_ways =
        || (0..levels.all.len().min(40)).filter(|&from| from != level).flat_map(|from| levels.ways(level, from));
    let by_column = all_ways().find(|&(step, _)| Some(relation(levels, step)) == usual);
    let by_twin = || {
        let from = twin(figures, levels, level)?;
        levels.ways(level, from).into_iter().rfind(|(step, _)| {
            !step.applies_duty
                && step.kind == levels.all[from].kind.unwrap_or(PowerKind::Conducted)
                && step.adds_tolerance == levels.all[from].spread_db.is_some()
        })
    };
    if let Some((step, mw)) = by_column.or_else(by_twin) {
        return Some((mw, cause(row, levels, (level, step), mw)));
    }
    // An EIRP or ERP that fits nowhere may have been measured by itself, so it takes a known slip to call it wrong.
    let is_labelled =
        figures.series_of(levels.all[level].figure).is_labelled && levels.figure(level).amount.significant_digits() > 2;
    let is_from_conducted = |step: &Step| {
        step.from < level
            && step.kind != PowerKind::Conducted
            && !step.applies_duty
            && levels.all[step.from].kind.is_none_or(|kind| kind == PowerKind::Conducted)
    };
    let is_sure = |step: Step, cause: &String| levels.all[step.from].kind.is_some() || !cause.contains("left out");
    let mut ways = all_ways()
        .filter(|(step, _)| is_labelled && levels.all[level].kind == Some(step.kind) && is_from_conducted(step));
    ways.find_map(|(step, mw)| {
        Some((mw, Some(cause(row, levels, (level, step), mw).filter(|cause| is_sure(step, cause))?)))
    })
}

/// A measured power that is above the tune-up power, which should be the maximum.
fn above_tune_up(levels: &Levels, level: usize) -> Option<f64> {
    let (own, terms) = (&levels.all[level], levels.figure(level).terms);
    let is_comparable = |other: usize| {
        levels.all[other].kind.or(own.kind) == own.kind.or(levels.all[other].kind)
            && levels.figure(other).terms.has(TUNE_UP)
            && !levels.is_averaged(other)
    };
    let tops = (0..levels.all.len())
        .filter(|&other| other != level && is_comparable(other))
        .map(|other| highest_mw(levels.stated(other, PowerKind::Conducted)));
    let top = tops.reduce(f64::max)?
        * from_db(if levels.all.iter().any(|it| it.is_raised) { 0.0 } else { levels.tolerance_db() });
    let is_measured = !own.is_tuned
        && own.spread_db.is_none()
        && own.kind.is_none_or(|kind| kind == PowerKind::Conducted)
        && !terms.has(PEAK | TOTAL | TARGET)
        && levels.figure(level).amount.is_logarithmic();
    (is_measured && to_db(own.mw / top) > to_db(1.0 + if own.field.is_some() { FIELD_SHARE } else { SHARE }))
        .then_some(top)
}

pub fn check(checker: &mut Checker) {
    let figures = checker.figures;
    let mut sizes: HashMap<Column, usize> = HashMap::new();
    let mut fits: HashMap<Column, Vec<(Relation, usize)>> = HashMap::new();
    let rows = std::mem::take(&mut checker.readings.rows);
    let with_levels = || {
        rows.iter()
            .enumerate()
            .map(|(index, row)| (index, row, levels(figures, row)))
            .filter(|(.., levels)| levels.all.len() > 1)
    };
    for (.., levels) in with_levels() {
        for (index, level) in levels.all.iter().enumerate() {
            let own = levels.figure(index);
            *sizes.entry(column(own)).or_default() += 1;
            // Two columns in one unit that happen to be equal, or a tolerance apart, need not always be.
            let is_binding = |step: &Step| {
                let parent = levels.figure(step.from);
                let is_converted = parent.amount.unit != own.amount.unit
                    || step.kind != levels.all[step.from].kind.unwrap_or(PowerKind::Conducted);
                is_converted && level.is_echo
                    || step.adds_tolerance
                    || parent.line != own.line && parent.terms.has(TUNE_UP) == own.terms.has(TUNE_UP)
            };
            if let Some(relation) = level.follows.filter(is_binding).map(|step| relation(&levels, step)) {
                let known = fits.entry(column(own)).or_default();
                match known.iter_mut().find(|fit| fit.0 == relation) {
                    Some(fit) => fit.1 += 1,
                    None => known.push((relation, 1)),
                }
            }
        }
    }
    for (index, row, levels) in with_levels() {
        for level in (0..levels.all.len())
            .filter(|&level| levels.all[level].follows.is_none() && !levels.figure(level).is_hidden)
        {
            let (own, figure) = (column(levels.figure(level)), levels.figure(level));
            let usual = fits
                .get(&own)
                .and_then(|fits| fits.iter().max_by_key(|fit| fit.1))
                .filter(|fit| 2 * fit.1 > sizes[&own] || 2 * fit.1 == sizes[&own] && !figure.amount.is_logarithmic())
                .map(|fit| fit.0);
            let above = || {
                Some((
                    above_tune_up(&levels, level)
                        .filter(|_| figures.series_of(levels.all[level].figure).table.is_some())?,
                    Some("the measured power is above the tune-up power, which should be the maximum".to_owned()),
                ))
            };
            if let Some((expected, cause)) = fault(figures, row, &levels, level, usual).or_else(above) {
                let [printed, ours] = [levels.all[level].mw, expected].map(|mw| {
                    row.take.with(Change::Power(Stated { mw, ..levels.stated(level, PowerKind::Conducted) }))
                });
                let fault = Fault {
                    rules: None,
                    computed: Computed::Figure(figure.amount.express(expected)),
                    cause,
                    changes_verdict: checker.differ(&printed, &ours),
                };
                checker.accuse(Some(index), levels.all[level].figure, fault);
            }
        }
    }
    checker.readings.rows = rows;
}

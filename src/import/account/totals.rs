//! Printed sums against their printed terms, and a quoted table of thresholds against the rule's.

use super::checker::{Checker, Fault, slipped_point};
use crate::device::{PowerKind, RuleSet};
use crate::import::Fate;
use crate::import::figures::units::{Dimension, MW};
use crate::import::figures::{Addend, Amount, Figure, Meaning, Threshold};
use crate::import::model::Computed;
use crate::import::readings::relations::{Kind, candidates};
use crate::import::readings::{Change, SHARE, Stated, Take};
use crate::quantity::number::short;
use crate::quantity::{Band, Distance};
use crate::rules::sar_limit_of;

/// The least, the stated and the greatest value that a term's digits allow.
fn range(addend: &Addend) -> [f64; 3] {
    let moved = |amount: &Amount, way: f64| {
        Amount { value: amount.value + way * if amount.step < 1.0 { amount.step / 2.0 } else { 0.0 }, ..amount.clone() }
            .base()
    };
    [-1.0, 0.0, 1.0].map(|way| moved(&addend.value, way) / addend.over.as_ref().map_or(1.0, |over| moved(over, -way)))
}

fn check_sum(checker: &mut Checker, addends: &[Addend], total: usize) {
    let printed = &checker.figures.all[total].amount;
    let [least, sum, most] = [0, 1, 2].map(|end| addends.iter().map(|addend| range(addend)[end]).sum::<f64>());
    // Terms with no unit are in the total's.
    let is_alike = addends.iter().all(|it| it.value.unit.is_none()) && printed.dimension() != Dimension::Fraction;
    let value = if is_alike { printed.value } else { printed.base() };
    let slack = (printed.step * (value / printed.value).abs().min(1.0)).max(sum.abs() * SHARE);
    let is_right = |value: f64| (least - slack..=most + slack).contains(&value);
    let as_sar = sar_limit_of(crate::device::Body::Trunk, crate::device::Population::General);
    if is_right(value) || is_right(printed.value) || is_right(value * as_sar) {
        checker.readings.fates[total] = Fate::Reproduced;
    } else if sum.is_finite() && most < 100.0 && least >= 0.0 && !printed.is_logarithmic() {
        let limit = if printed.dimension() == Dimension::PerMass { as_sar } else { 1.0 };
        let computed = Computed::Figure(if is_alike { sum } else { printed.express(sum) });
        checker.accuse(
            None,
            total,
            Fault {
                rules: None,
                computed,
                cause: slipped_point(printed, sum, SHARE),
                changes_verdict: (value > limit) != (sum > limit),
            },
        );
    }
}

/// A column that is headed as a sum, against the columns of one kind before it.
fn check_sum_columns(checker: &mut Checker) {
    let figures = checker.figures;
    for record in figures.records.iter().filter(|record| record.table.is_some()) {
        let Some(total) = figures.of(&record.figures, Meaning::Sum).next() else { continue };
        let before: Vec<&Figure> = record
            .figures
            .iter()
            .filter(|&&figure| figure < total)
            .map(|&figure| &figures.all[figure])
            .filter(|it| it.meaning != Meaning::Name)
            .collect();
        let is_term = |it: &&Figure| {
            matches!(it.meaning, Meaning::Ratio | Meaning::Estimate | Meaning::MeasuredSar)
                && it.amount.unit == figures.all[total].amount.unit
        };
        if before.len() > 1 && before.iter().all(is_term) {
            check_sum(
                checker,
                &before.iter().map(|it| Addend { value: it.amount.clone(), over: None }).collect::<Vec<Addend>>(),
                total,
            );
        }
    }
}

fn check_thresholds(checker: &mut Checker) {
    const MOST_CELLS: usize = 500;
    let figures = checker.figures;
    let any_power =
        Stated { kind: PowerKind::Conducted, mw: 1e4, field: None, tolerance_db: None, is_spread: false, unit: &MW };
    let differs = |rules: RuleSet, &Threshold { figure, mhz, mm }: &Threshold| {
        let take = Take::new(Band::at(mhz), any_power).with(Change::Distance(Distance::mm(mm)));
        let mut limits = candidates(&figures.all[figure], rules, &take.source)
            .into_iter()
            .filter(|it| it.is_limit && it.kind == Kind::Power)
            .peekable();
        let ours = limits.peek()?.figure;
        (!limits.any(|it| it.is(&figures.all[figure].amount, SHARE))).then_some((figure, ours))
    };
    let cells = &figures.thresholds[..figures.thresholds.len().min(MOST_CELLS)];
    for table in cells.chunk_by(|first, second| figures.all[second.figure].line <= figures.all[first.figure].line + 1) {
        let under = |rules: RuleSet| {
            (rules, table.iter().filter_map(|cell| differs(rules, cell)).collect::<Vec<(usize, f64)>>())
        };
        let closest = RuleSet::UNLESS_NAMED.into_iter().map(under).min_by_key(|(_, differing)| differing.len());
        let Some((rules, differing)) = closest.filter(|(_, differing)| 4 * differing.len() < table.len()) else {
            continue;
        };
        for (figure, ours) in differing {
            let (place, printed) = (figures.place_of(figure).title(), &figures.all[figure].printed);
            checker.checked.notes.push(format!(
                "{place}: the report's copy of the rule's table has {printed}, where ours of {} has {} mW.",
                rules.title(),
                short(ours)
            ));
        }
    }
}

pub fn check(checker: &mut Checker) {
    for sum in &checker.figures.sums {
        sum.total.into_iter().for_each(|total| check_sum(checker, &sum.addends, total));
    }
    check_sum_columns(checker);
    check_thresholds(checker);
}

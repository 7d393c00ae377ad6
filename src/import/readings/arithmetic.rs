//! Where a column's own arithmetic says more than its heading: a unit that was left out, or a limit headed as a power.

use std::collections::BTreeMap;

use super::band_of;
use super::doubt::{Change, Stated, Take};
use super::relations::explain;
use crate::device::{PowerKind, RuleSet};
use crate::import::figures::units::{DB, DBI, DBM, DBUV_M, Dimension, MW, NUMERIC, Unit};
use crate::import::figures::vocabulary::*;
use crate::import::figures::{Amount, Figure, Figures, Meaning};
use crate::quantity::Distance;
use crate::quantity::number::{from_db, to_db};

/// How many rows speak for a column.
const SAMPLE: usize = 24;
const SURELY_A_POWER: Terms = Terms::of(&[CONDUCTED, TUNE_UP, MAXIMUM, MEASURED, EIRP, ERP, PEAK, AVERAGE, TARGET]);

/// A figure among the others of its record.
struct Cell<'a> {
    figures: &'a Figures,
    index: usize,
    figure: &'a Figure,
    record: &'a [usize],
}

/// A column's figures with this meaning and dimension become that, where the test holds of most of its rows.
struct Correction {
    of: (Meaning, Dimension),
    holds: fn(&Cell) -> bool,
    becomes: (Meaning, Option<&'static Unit>),
}

static CORRECTIONS: [Correction; 13] = [
    Correction {
        of: (Meaning::Field, Dimension::VoltsPerMetre),
        holds: is_a_far_field,
        becomes: (Meaning::Result, None),
    },
    Correction {
        of: (Meaning::Result, Dimension::Watts),
        holds: |cell| cell.others(Meaning::Power).chain(cell.others(Meaning::Field)).next().is_none(),
        becomes: (Meaning::Power, None),
    },
    Correction { of: (Meaning::Power, Dimension::Watts), holds: is_a_limit, becomes: (Meaning::Limit, None) },
    Correction {
        of: (Meaning::Power, Dimension::Watts),
        holds: is_a_tolerance,
        becomes: (Meaning::Tolerance, Some(&DB)),
    },
    Correction {
        of: (Meaning::Power, Dimension::Bare),
        holds: |cell| cell.figure.amount.value < 0.0 || cell.restates_a_power(&DBM),
        becomes: (Meaning::Power, Some(&DBM)),
    },
    Correction {
        of: (Meaning::Power, Dimension::Bare),
        holds: |cell| cell.restates_a_power(&MW),
        becomes: (Meaning::Power, Some(&MW)),
    },
    Correction {
        of: (Meaning::Power, Dimension::Bare),
        holds: is_a_tolerance,
        becomes: (Meaning::Tolerance, Some(&DB)),
    },
    Correction { of: (Meaning::Power, Dimension::Bare), holds: is_near_a_level, becomes: (Meaning::Power, Some(&DBM)) },
    Correction {
        of: (Meaning::Field, Dimension::Bare),
        holds: |cell| (30.0..150.0).contains(&cell.figure.amount.value),
        becomes: (Meaning::Field, Some(&DBUV_M)),
    },
    Correction {
        of: (Meaning::Gain, Dimension::Bare),
        holds: |cell| cell.restates_a_gain(&NUMERIC),
        becomes: (Meaning::Gain, Some(&NUMERIC)),
    },
    Correction {
        of: (Meaning::Gain, Dimension::Bare),
        holds: |cell| cell.figure.amount.value <= 0.0 || cell.restates_a_gain(&DBI),
        becomes: (Meaning::Gain, Some(&DBI)),
    },
    Correction {
        of: (Meaning::Rise, Dimension::Decibel),
        holds: |cell| cell.figure.amount.step < 0.01 && cell.restates_a_gain(&NUMERIC),
        becomes: (Meaning::Gain, Some(&NUMERIC)),
    },
    Correction {
        of: (Meaning::Gain, Dimension::Isotropic),
        holds: is_numeric_under_decibels,
        becomes: (Meaning::Gain, Some(&NUMERIC)),
    },
];

impl Cell<'_> {
    fn others(&self, meaning: Meaning) -> impl Iterator<Item = &Figure> + Clone {
        let others = self.figures.of(self.record, meaning).filter(|&other| other != self.index);
        others.map(|other| &self.figures.all[other]).filter(|other| other.amount.unit.is_some())
    }

    fn read_in(&self, unit: &'static Unit) -> Amount {
        Amount { unit: Some(unit), ..self.figure.amount.clone() }
    }

    fn restates_a_power(&self, unit: &'static Unit) -> bool {
        let (own, tolerance) =
            (self.read_in(unit), self.others(Meaning::Tolerance).next().map_or(1.0, |it| it.amount.base()));
        let own_rise = from_db(own.spread_db().unwrap_or(0.0));
        let ways = |other: &Figure| {
            [1.0, tolerance, 1.0 / tolerance, from_db(other.amount.spread_db().unwrap_or(0.0)), 1.0 / own_rise]
                .map(|factor| other.amount.base() * factor)
        };
        self.others(Meaning::Power).flat_map(ways).any(|mw| (own.base() / mw - 1.0).abs() < 0.02)
    }

    fn restates_a_gain(&self, unit: &'static Unit) -> bool {
        let remarks = self.figures.remarks.iter().take(SAMPLE * SAMPLE).map(|remark| &self.figures.all[remark.figure]);
        let stated = self
            .others(Meaning::Gain)
            .chain(remarks.filter(|it| it.meaning == Meaning::Gain && it.amount.unit.is_some()));
        stated.into_iter().any(|other| (self.read_in(unit).base() / other.amount.base() - 1.0).abs() < 0.01)
    }
}

/// Beside a power and a limit in V/m, a field in V/m is worked out, and not measured.
fn is_a_far_field(cell: &Cell) -> bool {
    let is_in_volts = |figure: &Figure| figure.amount.unit.is_some_and(|unit| unit.symbol == "V/m");
    cell.figures.rule_sets.contains(&RuleSet::Eu)
        && is_in_volts(cell.figure)
        && cell.others(Meaning::Power).next().is_some()
        && cell.others(Meaning::Limit).any(is_in_volts)
}

/// Two gains in one row, both headed in decibels, the second of which is the first as a ratio.
fn is_numeric_under_decibels(cell: &Cell) -> bool {
    let amount = &cell.figure.amount;
    let is_twin = |other: &Figure| {
        other.column < cell.figure.column
            && other.amount.value != amount.value
            && cell.read_in(&NUMERIC).shows(other.amount.base(), 0.0)
    };
    amount.is_logarithmic() && amount.step < 0.01 && cell.others(Meaning::Gain).any(is_twin)
}

fn is_near_a_level(cell: &Cell) -> bool {
    let is_near = |other: &Figure| {
        other.amount.is_logarithmic() && (to_db(other.amount.base()) - cell.figure.amount.value).abs() <= 3.0
    };
    // Only where that is the higher of the two readings, or a ± shows it to be a level.
    (cell.figure.amount.spread.is_some() || cell.read_in(&DBM).base() >= cell.figure.amount.value)
        && cell.others(Meaning::Power).any(is_near)
}

/// A “tune-up” of a decibel or two, far under the power that it should top.
fn is_a_tolerance(cell: &Cell) -> bool {
    let amount = &cell.figure.amount;
    let is_small = (0.0..=3.0).contains(&amount.value)
        && amount.spread.is_none()
        && amount.lower.is_none()
        && (amount.unit.is_none() || amount.is_logarithmic());
    let mut powers = cell.others(Meaning::Power).filter(|other| !other.terms.has(EIRP | ERP | PEAK | TOTAL));
    cell.figure.terms.has(TUNE_UP)
        && !cell.figure.terms.has(MAXIMUM)
        && is_small
        && powers.any(|other| to_db(other.amount.base()) > amount.value + 3.0)
}

fn is_a_limit(cell: &Cell) -> bool {
    let (figures, amount) = (cell.figures, &cell.figure.amount);
    let is_weakly_named = !cell.figure.terms.has(SURELY_A_POWER) || !figures.series_of(cell.index).is_labelled;
    let is_restated = || {
        cell.others(Meaning::Power)
            .any(|other| other.amount.unit != amount.unit && amount.shows(other.amount.base(), 0.01))
    };
    if !is_weakly_named
        || amount.significant_digits() < 3
        || figures.of(cell.record, Meaning::Power).next() == Some(cell.index)
        || is_restated()
    {
        return false;
    }
    let any_power =
        Stated { kind: PowerKind::Conducted, mw: 1.0, field: None, tolerance_db: None, is_spread: false, unit: &MW };
    let as_limit = Figure { meaning: Meaning::Limit, ..cell.figure.clone() };
    let distances = cell.others(Meaning::Distance).map(|it| it.amount.base()).chain([5.0, 200.0]);
    let takes = cell.others(Meaning::Frequency).map(|it| Take::new(band_of(&it.amount), any_power));
    takes.take(4).any(|take| {
        let is_limit_at = |mm: f64| {
            explain(&as_limit, &figures.rule_sets, &take.with(Change::Distance(Distance::mm(mm))).source, 0.0)
                .is_some_and(|(_, it)| it.is_limit && it.figure != 1.0)
        };
        distances.clone().take(4).any(is_limit_at)
    })
}

pub fn correct(figures: &mut Figures) {
    // By series and unit, since a cell may state its figure twice.
    let mut columns: BTreeMap<(usize, &str), Vec<(usize, usize)>> = BTreeMap::new();
    for (index, record) in figures.records.iter().enumerate() {
        for &figure in record.figures.iter().filter(|&&figure| !figures.series_of(figure).is_told) {
            let key = (figures.all[figure].series, figures.all[figure].amount.unit.map_or("", |unit| unit.symbol));
            columns.entry(key).or_default().push((figure, index));
        }
    }
    for correction in &CORRECTIONS {
        let mut corrected: Vec<usize> = Vec::new();
        for column in columns.values() {
            let is_such = |&&(figure, _): &&(usize, usize)| {
                (figures.all[figure].meaning, figures.all[figure].amount.dimension()) == correction.of
            };
            let cell = |&(index, record): &(usize, usize)| Cell {
                figures,
                index,
                figure: &figures.all[index],
                record: &figures.records[record].figures,
            };
            let sample: Vec<bool> =
                column.iter().take(SAMPLE).filter(is_such).map(|it| (correction.holds)(&cell(it))).collect();
            if 2 * sample.iter().filter(|&&holds| holds).count() > sample.len() {
                corrected.extend(column.iter().filter(is_such).map(|&(figure, _)| figure));
            }
        }
        for figure in corrected {
            let figure = &mut figures.all[figure];
            (figure.meaning, figure.amount.unit) = (correction.becomes.0, correction.becomes.1.or(figure.amount.unit));
        }
    }
}

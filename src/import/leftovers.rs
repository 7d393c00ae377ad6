//! Figures that no input took, but that may belong to the power: a cable loss, a duty factor, a tolerance in a note.
//! They are never added. Where adding them would fail a row or a sum, they must be settled first.

use std::collections::{BTreeMap, HashMap};

use super::cells::{self, printed_figure};
use super::columns::Column;
use super::findings::Printed;
use super::layout::{Kind, Layout};
use super::records::Record;
use super::{Preview, Problem, Role, mentions};
use crate::device::{Device, PowerKind, RuleSet};
use crate::quantity::number::{to_db, trimmed};
use crate::quantity::{DIPOLE_GAIN_DB, Power};
use crate::rules::{Assessment, Inputs, Place, Source, duty_under};

/// Less than this is rounding.
const NOTABLE_DB: f64 = 0.06;

#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
enum Origin {
    Column(usize),
    /// The power column itself, read as EIRP.
    MaybeErp(usize),
    PowerNote(usize),
    ToleranceNote(usize),
    AveragedNote(usize),
}

#[derive(Clone, Copy)]
struct Leftover {
    origin: Origin,
    row: usize,
    db: f64,
}

fn highest_dbm(source: &Source) -> f64 {
    to_db(source.stated_mw) + source.tolerance.map_or(0.0, |it| it.db)
}

/// How far one chain's power, or a time-averaged one, is above what the row's power gives.
fn above_restated_db(column: &Column, cell: &str, source: &Source, printed: &Printed) -> Option<f64> {
    let role = column.restates.filter(|role| role.power_kind() == Some(source.kind))?;
    let (_, power) = cells::quantity::<Power>(cell, &column.heading.unit(role), printed.decimal).ok()?;
    let duty = if column.heading.is_time_averaged() { duty_under(RuleSet::FccV06, source) } else { 1.0 };
    Some(to_db(power.mw / duty) - highest_dbm(source))
}

fn correction_db(column: &Column, cell: &str, used: &Column, printed: &Printed) -> Option<f64> {
    const CORRECTIONS: [&str; 9] =
        ["loss", "cable", "attenuat", "offset", "factor", "correct", "duty", "deviation", "accuracy"];
    let is_final = used.role.is_tuned_up()
        || used.role.power_kind() == Some(PowerKind::Field)
        || used.heading.has(&["total", "correct", "incl", "with ", "final"]);
    let is_correction =
        column.heading.has_word(&["db"]) && column.heading.has(&CORRECTIONS) && !column.heading.has(&["crest"]);
    if is_correction && !is_final { printed_figure(cell, printed.decimal).map(|(db, _)| db) } else { None }
}

/// A figure with no unit, beside the power or under a bare word such as `Rated`, read in the power's unit.
fn above_stated_db(column: &Column, cell: &str, used: &Column, source: &Source, printed: &Printed) -> Option<f64> {
    const OF_POWER: [&str; 6] = ["rated", "declared", "max", "maximum", "nominal", "target"];
    let may_be_power = column.heading.has_only_words(&OF_POWER)
        && (column.index == used.index + 1 || column.heading.has_word(&OF_POWER));
    if !may_be_power {
        return None;
    }
    let (_, power) = cells::quantity::<Power>(cell, &used.unit, printed.decimal).ok()?;
    Some(to_db(power.mw) - highest_dbm(source))
}

fn of_row(record: &Record, source: &Source, notes: &Notes, printed: &Printed) -> Vec<Leftover> {
    let (lacks_tolerance, used) = (source.tolerance.is_none(), &printed.columns[record.power_column]);
    let in_column = |column: &Column| {
        let cell = printed.grid.cell(record.row, column.index);
        let db = above_restated_db(column, cell, source, printed)
            .or_else(|| correction_db(column, cell, used, printed))
            .or_else(|| above_stated_db(column, cell, used, source, printed))
            .or_else(|| mentions::tolerance(cell, column.title).filter(|_| lacks_tolerance))
            .or_else(|| Some(mentions::highest_dbm(cell)? - highest_dbm(source)))?;
        Some(Leftover { origin: Origin::Column(column.index), row: record.row, db })
    };
    let unused = printed.columns.iter().filter(|column| column.role == Role::Ignore && !column.chosen);
    let tolerance = notes.tolerance.filter(|_| lacks_tolerance);
    let duty_db = || -to_db(duty_under(RuleSet::FccV06, source));
    let averaged = notes.averaged.map(|row| Leftover { origin: Origin::AveragedNote(row), row, db: duty_db() });
    let as_erp = (source.kind == PowerKind::Eirp && !used.chosen && used.heading.may_be_erp()).then_some(Leftover {
        origin: Origin::MaybeErp(used.index),
        row: record.row,
        db: DIPOLE_GAIN_DB,
    });
    unused
        .filter_map(in_column)
        .chain([tolerance, notes.power, averaged, as_erp].into_iter().flatten())
        .filter(|it| it.db > NOTABLE_DB)
        .collect()
}

/// What the text around the table says of its powers.
struct Notes {
    tolerance: Option<Leftover>,
    /// A power above every one in the table.
    power: Option<Leftover>,
    /// The row that says that they already hold the duty.
    averaged: Option<usize>,
}

impl Notes {
    fn of(layout: &Layout, printed: &Printed, inputs: &Inputs) -> Self {
        let table_dbm = inputs.rows.iter().flat_map(|(_, source)| source).map(highest_dbm).reduce(f64::max);
        let notes = layout.body.iter().filter(|(_, kind)| matches!(kind, Kind::Note | Kind::Section));
        let lines: Vec<(usize, String)> = notes.map(|&(row, _)| (row, printed.grid.line(row).to_lowercase())).collect();
        let tolerance = |(row, line): &(usize, String)| {
            Some(Leftover { origin: Origin::ToleranceNote(*row), row: *row, db: mentions::tolerance(line, "")? })
        };
        let power = |(row, line): &(usize, String)| {
            Some(Leftover { origin: Origin::PowerNote(*row), row: *row, db: mentions::highest_dbm(line)? - table_dbm? })
        };
        let holds_duty = |line: &str| line.contains("duty") && (line.contains("includ") || line.contains("already"));
        Self {
            tolerance: lines.iter().filter_map(tolerance).max_by(|first, second| first.db.total_cmp(&second.db)),
            power: lines.iter().filter_map(power).max_by(|first, second| first.db.total_cmp(&second.db)),
            averaged: lines.iter().find(|(_, line)| holds_duty(line)).map(|&(row, _)| row),
        }
    }
}

fn turns_a_pass(device: &Device, raised: &Inputs, rule_sets: &[RuleSet]) -> bool {
    let stated = Inputs::read(device);
    let passes = |rules: RuleSet, inputs: &Inputs| -> Vec<bool> {
        let Assessment { rows, sums, .. } = Assessment::new(rules, device, inputs);
        rows.iter().map(|it| it.outcome.verdict.passes()).chain(sums.iter().map(|it| it.verdict.passes())).collect()
    };
    rule_sets.iter().any(|&rules| passes(rules, &stated) != passes(rules, raised))
}

fn problem(leftover: Leftover, is_decisive: bool, columns: &[Column]) -> Problem {
    let of_note = |repair: &'static str| (None, repair, format!("--skip-row {}", leftover.row + 1));
    let (column, repair, flag) = match leftover.origin {
        Origin::Column(column) => (
            Some(column),
            "If it counts, add it to the power first. Then confirm that this column is not used.",
            columns[column].flags(&[Role::Ignore]),
        ),
        Origin::MaybeErp(column) => (
            Some(column),
            "Say that it is ERP, or confirm that it is EIRP.",
            columns[column].flags(&if columns[column].role.is_tuned_up() {
                [Role::TuneUpErp, Role::TuneUpEirp]
            } else {
                [Role::Erp, Role::Eirp]
            }),
        ),
        Origin::PowerNote(_) => of_note("If it counts, write it into the table. Otherwise leave this row out."),
        Origin::ToleranceNote(_) => {
            of_note("If it counts, write it into each power, as in 9±2. Otherwise leave this row out.")
        }
        Origin::AveragedNote(_) => {
            of_note("If the power already holds the duty, leave the duty column out. Otherwise leave this row out.")
        }
    };
    let doubt = if matches!(leftover.origin, Origin::MaybeErp(_)) {
        "This is read as EIRP, but as ERP would put"
    } else {
        "This is not used, but may put"
    };
    let effect =
        if is_decisive { ["and that would change a verdict. ", repair] } else { ["which changes no verdict.", ""] };
    let message = format!("{doubt} the power {} dB higher, {}", trimmed(leftover.db, 2), effect.concat());
    Problem::new(Some(leftover.row), column, message, flag)
}

pub fn check(
    device: &Device,
    places: &[Place],
    records: &[Record],
    layout: &Layout,
    printed: &Printed,
    rule_sets: &[RuleSet],
    preview: &mut Preview,
) {
    let records: HashMap<&Place, &Record> = places.iter().zip(records).collect();
    let mut raised = Inputs::read(device);
    let notes = Notes::of(layout, printed, &raised);
    let mut greatest: BTreeMap<Origin, Leftover> = BTreeMap::new();
    for (place, source) in &mut raised.rows {
        let (Ok(source), Some(record)) = (source, records.get(place)) else { continue };
        for leftover in of_row(record, source, &notes, printed) {
            *source = source.raised_by(leftover.db);
            let known = greatest.entry(leftover.origin).or_insert(leftover);
            *known = if leftover.db > known.db { leftover } else { *known };
        }
    }
    let is_decisive = !greatest.is_empty() && turns_a_pass(device, &raised, rule_sets);
    for problem in greatest.into_values().map(|leftover| problem(leftover, is_decisive, printed.columns)) {
        if is_decisive {
            preview.problems.push(problem);
        } else {
            preview.notes.push(format!("{}: {}", problem.place, problem.message));
        }
    }
}

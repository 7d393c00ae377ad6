//! Two columns cannot both be the one input, unless they say the same or say it in different units.

use super::{Column, SAMPLE, leading_power, with_role};
use crate::import::cells::{Decimal, printed_figure};
use crate::import::{Preview, Problem, Role};
use crate::quantity::Duty;

const SINGLES: [Role; 8] = [
    Role::Frequency,
    Role::UpperFrequency,
    Role::Tolerance,
    Role::Gain,
    Role::Duty,
    Role::Distance,
    Role::Body,
    Role::MeasuredSar,
];

/// Where a column of this role is plainly the one to use, leaves out those that only restate it.
fn prefer(columns: &mut [Column], role: Role, is_best: fn(&Column) -> bool, restates: fn(&Column) -> bool) {
    if columns.iter().any(|it| it.role == role && is_best(it)) {
        for column in columns.iter_mut().filter(|it| it.role == role && !it.chosen && !is_best(it) && restates(it)) {
            column.take_role(Role::Ignore);
            column.restates = Some(role);
        }
    }
}

fn is_of_one_chain(column: &Column) -> bool {
    column.role.power_kind().is_some() && column.heading.has_word(&["ant", "antenna", "chain", "port", "path", "tx"])
}

fn adds_gain(column: &Column) -> bool {
    column.role == Role::Gain && column.heading.has(&["beam", "array", "direct", "bf"])
}

/// The one whose first figure is more likely to pass.
fn laxer<'a>(first: &'a Column<'a>, second: &'a Column<'a>) -> &'a Column<'a> {
    let figure = |it: &Column| printed_figure(it.cells.first()?, Decimal::Unknown).map(|(value, _)| value);
    let is_first =
        if first.role == Role::Distance { figure(first) > figure(second) } else { figure(first) < figure(second) };
    if is_first && first.unit == second.unit { first } else { second }
}

fn problem(earlier: &Column, column: &Column) -> Problem {
    let repair = if is_of_one_chain(column) || adds_gain(column) || adds_gain(earlier) {
        "If they add up, use a column with their total. Otherwise leave one out."
    } else {
        "Leave one out."
    };
    let message = format!("This and column {} both look like: {}. {repair}", earlier.named(), column.role.label());
    Problem::new(None, Some(column.index), message, laxer(earlier, column).flags(&[Role::Ignore]))
}

pub fn settle(columns: &mut [Column], preview: &mut Preview) {
    prefer(columns, Role::Gain, |it| it.unit == "dBi", |it| !adds_gain(it));
    prefer(columns, Role::Duty, |it| it.unit == "%" || it.all_read_as::<Duty>(), |_| true);
    prefer(columns, Role::MeasuredSar, |it| it.chosen, |it| !it.heading.is_scaled());
    prefer(columns, Role::MeasuredSar, |it| it.heading.is_scaled(), |_| true);
    for role in Role::POWERS {
        prefer(columns, role, |it| it.heading.has_word(&["total", "sum", "combined"]), is_of_one_chain);
    }
    for role in SINGLES.into_iter().chain(leading_power(columns)) {
        let rivals = with_role(columns, role);
        for (position, &index) in rivals.iter().enumerate() {
            let column = &columns[index];
            let is_same_in_mw =
                |other: &Column| role.power_kind().is_some() && other.in_decibels() != column.in_decibels();
            let is_copy = |other: &Column| {
                let is_equal = other.cells == column.cells && other.unit == column.unit && column.cells.len() < SAMPLE;
                is_equal && !(is_of_one_chain(column) && is_of_one_chain(other))
            };
            let mut earlier = rivals[..position].iter().map(|&other| &columns[other]);
            preview
                .problems
                .extend(earlier.find(|it| !is_same_in_mw(it) && !is_copy(it)).map(|it| problem(it, column)));
        }
    }
}

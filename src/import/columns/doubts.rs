//! Headings that labs use for two things, where the wrong one could pass a row that should fail.

use super::{Column, ask, has, leading_power};
use crate::import::{Choices, Preview, Role};

fn lowers_power(column: &Column) -> bool {
    column.role == Role::Duty && column.cells.iter().any(|cell| !cell.starts_with("100"))
}

fn may_hold_duty(column: &Column, columns: &[Column]) -> bool {
    column.heading.has_word(&["av", "avg", "pavg", "average", "averaged", "mean", "rms", "source"])
        && !column.heading.has(&["burst"])
        && columns.iter().any(lowers_power)
}

/// The question, and the role that a yes gives the column.
fn doubt(column: &Column, columns: &[Column], choices: &Choices) -> Option<(&'static str, Role)> {
    let (role, heading) = (column.role, &column.heading);
    let is_leading = leading_power(columns) == Some(role);
    let needs_scaling = columns.iter().any(|it| it.heading.has(&["scaling"]))
        || has(columns, Role::Conducted)
            && [Role::TuneUp, Role::Target, Role::Tolerance].into_iter().any(|role| has(columns, role));
    let is_of_antennas = heading.has(&["antenna separation", "ant separation", "ant. separation"]);
    let may_be_of_the_site = (heading.has(&["test", "meas", "operating", "working"])
        || !choices.distance.is_empty()
        || columns.iter().any(|it| matches!(it.role, Role::Eirp | Role::Erp)))
        && !heading.has(&["separation"]);
    Some(match role {
        Role::Distance if column.reaches_a_metre() && may_be_of_the_site && !heading.speaks_of_people() => (
            "A metre or more may be a test site's distance or the radio's reach. Confirm that it is to the body, or leave it out.",
            Role::Ignore,
        ),
        Role::Distance if is_of_antennas && !heading.speaks_of_people() => {
            ("This may be the distance between antennas. Confirm that it is to the body, or leave it out.", role)
        }
        Role::MeasuredSar if needs_scaling && !heading.is_scaled() => {
            ("A SAR must be scaled to the tune-up power. Confirm that this one is, or correct it.", role)
        }
        Role::PrintedLimit if column.in_decibels() && heading.has(&["upper", "max"]) && !heading.names_a_rule() => (
            "Say whether this is the highest power of the product, or confirm that it is a rule's limit.",
            Role::TuneUp,
        ),
        _ if role.is_tuned_up() && heading.spread().is_some() && !heading.has(&["max", "incl", "with"]) => {
            ("Say whether these figures already hold the heading's ±, or are the target before it.", Role::Target)
        }
        _ if is_leading && may_hold_duty(column, columns) => (
            "If this average already includes the duty, leave the duty column out. Confirm it if it is the power during a burst.",
            role,
        ),
        _ => return None,
    })
}

/// What is read the usual way without asking, though some labs mean it otherwise.
fn caution(column: &Column, columns: &[Column]) -> Option<&'static str> {
    let is_at_most_one = |cell: &&str| cell.parse::<f64>().is_ok_and(|figure| (0.1..=1.0).contains(&figure));
    match column.role {
        Role::Conducted if leading_power(columns) != Some(Role::Conducted) && may_hold_duty(column, columns) => {
            Some("if this average and its tune-up power already hold the duty, leave the duty column out.")
        }
        Role::Duty if column.unit == "%" && column.cells.iter().all(is_at_most_one) => {
            Some("every duty is 1 % or less. If these are fractions of 1, choose the unit “ratio”.")
        }
        Role::Tolerance
            if leading_power(columns).is_some_and(Role::is_tuned_up)
                && !has(columns, Role::Target)
                && !columns
                    .iter()
                    .any(|it| it.role.is_tuned_up() && (it.has_spread() || it.heading.has(&["max", "incl"]))) =>
        {
            Some("this is not added, since a tune-up power holds it. If that power does not, take it as the target.")
        }
        _ => None,
    }
}

pub fn raise(columns: &[Column], choices: &Choices, preview: &mut Preview) {
    for column in columns.iter().filter(|column| !column.chosen) {
        let is_asked = preview.problems.iter().any(|problem| problem.column == Some(column.index));
        if let Some((question, role)) = doubt(column, columns, choices).filter(|_| !is_asked) {
            ask(preview, column, question.to_owned(), role);
        }
        preview
            .notes
            .extend(caution(column, columns).map(|text| format!("Warning, column {}: {text}", column.named())));
    }
    let names_chains = |it: &Column| match it.role {
        Role::Ignore => it.heading.has_word(&["chain", "chains"]),
        Role::Mode | Role::Channel | Role::Radio => it.cells.iter().any(|cell| cell.to_lowercase().contains("mimo")),
        _ => false,
    };
    if columns.iter().any(names_chains) {
        let warning =
            "Warning: chains are not added up. Each row's power must be the total of those that transmit at once.";
        preview.notes.push(warning.to_owned());
    }
}

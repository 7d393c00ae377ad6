//! Where the columns beside one show that it is not what its heading alone suggests.

use super::{Column, ask, has, with_role};
use crate::import::cells::without_channel_name;
use crate::import::{Preview, Role};
use crate::quantity::{Band, Distance, Gain, Quantity};

pub fn settle(columns: &mut [Column], preview: &mut Preview) {
    settle_names(columns);
    settle_frequency(columns);
    settle_powers(columns, preview);
    settle_field_distance(columns, preview);
}

/// Beside a column that names the radio or the mode, bands and modulations only tell channels apart.
fn settle_names(columns: &mut [Column]) {
    for (role, lesser) in [(Role::Radio, "band"), (Role::Mode, "modulation")] {
        if columns.iter().any(|it| it.role == role && !it.heading.has_word(&[lesser, "antenna", "ant"])) {
            columns
                .iter_mut()
                .filter(|it| it.role == role && it.heading.has_word(&[lesser]))
                .for_each(|it| it.take_role(Role::Channel));
        }
    }
    if has(columns, Role::Radio) {
        columns
            .iter_mut()
            .filter(|it| it.role == Role::Mode && it.heading.has_word(&["antenna", "ant"]))
            .for_each(|it| it.take_role(Role::Radio));
    }
}

fn settle_frequency(columns: &mut [Column]) {
    if !has(columns, Role::Frequency) {
        let holds_frequency = |cell: &&str| Band::parse(without_channel_name(cell)).is_ok();
        let channels = columns.iter_mut().find(|it| it.role == Role::Channel && it.cells.iter().all(holds_frequency));
        channels.into_iter().for_each(|it| it.take_role(Role::Frequency));
    }
    let [first, second] = with_role(columns, Role::Frequency)[..] else { return };
    let is_range = |column: &Column| column.heading.has(&["band", "range"]) || !column.is_numeric();
    if columns[second].heading.has(&["high", "upper", "max", "stop"])
        || columns[second].heading.has_word(&["end", "to"])
    {
        columns[second].take_role(Role::UpperFrequency);
    } else if is_range(&columns[first]) != is_range(&columns[second]) {
        let named = has(columns, Role::Radio) || has(columns, Role::Mode);
        let range = if is_range(&columns[first]) { first } else { second };
        columns[range].take_role(if named { Role::Ignore } else { Role::Radio });
    } else if columns[first].unit != columns[second].unit
        && !columns[first].unit.is_empty()
        && !columns[second].unit.is_empty()
    {
        let in_ghz = if columns[first].unit == "GHz" { first } else { second };
        columns[in_ghz].take_role(Role::Ignore);
    }
}

fn settle_powers(columns: &mut [Column], preview: &mut Preview) {
    const HIGHEST: [&str; 4] = ["max", "incl", "upper", "limit"];
    // `8` beside `Max tune-up 9` is the target; `8±1` beside it says the same thing twice.
    let tuned = with_role(columns, Role::TuneUp);
    if let Some(&highest) =
        tuned.iter().find(|&&index| columns[index].in_decibels() && columns[index].heading.has(&HIGHEST))
    {
        for index in tuned.into_iter().filter(|&index| index != highest) {
            if columns[index].in_decibels() && !columns[index].heading.has(&HIGHEST) {
                columns[index].take_role(Role::Target);
            }
        }
    }
    let powers = columns.iter().filter(|column| column.role.power_kind().is_some()).count();
    let has_duty = has(columns, Role::Duty);
    let has_tune_up = has(columns, Role::TuneUp);
    for column in columns.iter_mut().filter(|column| !column.chosen) {
        if has_duty && column.role.power_kind().is_some() && column.heading.is_time_averaged() {
            if powers > 1 {
                column.restates = Some(column.role);
                column.take_role(Role::Ignore);
            } else {
                let message = "This power seems time-averaged already, and the duty column would lower it again. Confirm it, or leave the duty column out.";
                ask(preview, column, message.to_owned(), column.role);
            }
        }
        let is_bare = column.cells.iter().all(|cell| !cell.starts_with(['±', '+']));
        if column.role == Role::Tolerance && column.heading.has(&["dbm"]) && is_bare && !has_tune_up {
            let message =
                "This is headed as a tolerance but in dBm. Say whether it is the tolerance or the tune-up power.";
            ask(preview, column, message.to_owned(), Role::TuneUp);
        }
    }
    // After radiated figures alone, a tune-up power may be radiated too. Only at 0 dBi does it not matter.
    let radiated = columns.iter().find(|it| matches!(it.role, Role::Field | Role::Eirp | Role::Erp)).map(|it| it.index);
    let gain = columns.iter().find(|it| it.role == Role::Gain && it.unit == "dBi");
    let is_isotropic =
        gain.is_some_and(|gain| gain.cells.iter().all(|cell| Gain::read(cell).is_ok_and(|gain| gain.dbi == 0.0)));
    if let Some(radiated) =
        radiated.filter(|_| !has(columns, Role::Conducted) && !has(columns, Role::Target) && !is_isotropic)
    {
        for column in columns[radiated..]
            .iter()
            .filter(|it| it.role == Role::TuneUp && !it.chosen && !it.heading.has(&["conducted"]))
        {
            let message = "This tune-up power follows radiated figures. Say whether it is conducted, EIRP or ERP.";
            ask(preview, column, message.to_owned(), Role::TuneUpEirp);
        }
    }
}

/// A test site's 3 m must never be taken for the distance to the body.
fn settle_field_distance(columns: &mut [Column], preview: &mut Preview) {
    let has_field = has(columns, Role::Field);
    let has_radiated = has(columns, Role::Eirp) || has(columns, Role::Erp);
    let is_bare_metres = |it: &Column| it.heading.has_only_words(&["d", "r", "m"]) && it.heading.has(&["(m)"]);
    for column in columns.iter_mut().filter(|it| has_field && it.role == Role::Ignore && is_bare_metres(it)) {
        column.take_role(Role::Distance);
    }
    for column in columns.iter_mut().filter(|it| it.role == Role::Distance && !it.chosen) {
        let in_metres =
            column.unit == "m" || column.cells.iter().any(|cell| Distance::parse(cell).is_ok_and(|it| it.mm >= 1000.0));
        let is_site_sized = in_metres && !column.heading.has(&["separation"]);
        let is_of_the_test =
            column.heading.has(&["meas", "test"]) && column.cells.iter().all(|cell| !cell.starts_with('0'));
        if has_field && (column.heading.has(&["meas"]) || is_site_sized)
            || has_radiated && is_site_sized && is_of_the_test
        {
            column.take_role(Role::FieldDistance);
            preview
                .notes
                .push(format!("Column {} was taken for the distance at which the field was measured.", column.named()));
        }
    }
}

//! Settles what each column is, from its heading, its cells, its neighbours and the user's word.

mod doubts;
mod rivals;

use super::cells::{Decimal, is_blank, is_numeric, without_channel_name};
use super::grid::Grid;
use super::headings::Heading;
use super::layout::{Kind, Layout};
use super::model::{PreviewColumn, column_letter};
use super::{Choices, Preview, Problem, Role};
use crate::device::Body;
use crate::quantity::{Band, Distance, FieldStrength, Gain, Power, Quantity, Unreadable, excerpt};

/// How many cells of a column speak for it.
const SAMPLE: usize = 200;

pub struct Column<'a> {
    pub index: usize,
    pub title: &'a str,
    pub heading: Heading,
    pub role: Role,
    pub unit: String,
    /// The user set the role, so nothing here second-guesses it.
    pub chosen: bool,
    pub unit_chosen: bool,
    /// The role that it was denied, because another column says the same better.
    pub restates: Option<Role>,
    cells: Vec<&'a str>,
}

impl Column<'_> {
    pub fn shown(&self) -> PreviewColumn {
        PreviewColumn {
            letter: self.letter(),
            heading: self.title.to_owned(),
            role: self.role,
            unit: self.unit.clone(),
        }
    }

    pub fn letter(&self) -> String {
        column_letter(self.index)
    }

    pub fn named(&self) -> String {
        format!("{} “{}”", self.letter(), excerpt(self.title))
    }

    pub fn in_decibels(&self) -> bool {
        self.unit.starts_with("dB")
    }

    fn is_numeric(&self) -> bool {
        self.cells.iter().filter(|cell| is_numeric(cell)).count() * 2 >= self.cells.len()
    }

    fn all_read_as<Q: Quantity>(&self) -> bool {
        !self.cells.is_empty() && self.cells.iter().all(|cell| Q::parse(cell).is_ok())
    }

    fn is_all_positive(&self) -> bool {
        self.cells.iter().all(|cell| cell.starts_with(|it: char| it.is_ascii_digit()) && !cell.contains(['%', '/']))
    }

    fn is_site_sized(&self) -> bool {
        let is_far = |cell: &&str| {
            super::cells::quantity::<Distance>(cell, &self.unit, Decimal::Unknown).is_ok_and(|(_, it)| it.mm >= 1000.0)
        };
        self.cells.iter().any(is_far)
    }

    fn has_spread(&self) -> bool {
        self.cells.iter().any(|cell| !cell.starts_with(['±', '+']) && (cell.contains('±') || cell.contains("+/-")))
    }

    fn take_role(&mut self, role: Role) {
        if !self.chosen {
            (self.role, self.unit) = (role, self.heading.unit(role));
        }
    }

    fn guess(&self) -> Role {
        match self.heading.role(self.is_numeric()) {
            Some(Role::Tolerance) if self.has_spread() => Role::TuneUp,
            Some(Role::TuneUp)
                if !self.cells.is_empty()
                    && self.cells.iter().all(|cell| cell.starts_with('±') || cell.starts_with("+/-")) =>
            {
                Role::Tolerance
            }
            Some(Role::Body) if self.cells.iter().all(|cell| body_part(cell).is_none()) => Role::Condition,
            Some(Role::Radio)
                if self.cells.iter().all(|cell| cell.contains(['-', '~', '–'])) && self.all_read_as::<Band>() =>
            {
                Role::Frequency
            }
            // A factor above 0 dB is one that the lab added to a reading, not a share of time.
            Some(Role::Duty) if self.heading.unit(Role::Duty) == "dB" && self.is_all_positive() => Role::Ignore,
            Some(role) => role,
            None if self.all_read_as::<Band>() => Role::Frequency,
            None if self.all_read_as::<Power>() => Role::Conducted,
            None if self.all_read_as::<FieldStrength>() => Role::Field,
            None if self.all_read_as::<Gain>() => Role::Gain,
            None if self.title.is_empty() && self.all_read_as::<Distance>() => Role::Distance,
            None if self.index == 0 && !self.is_numeric() => Role::Mode,
            None => Role::Ignore,
        }
    }
}

pub fn body_part(cell: &str) -> Option<Body> {
    const LIMBS: [&str; 7] = ["limb", "extremity", "extremities", "hand", "wrist", "ankle", "foot"];
    const BESIDE_LIMBS: [&str; 14] =
        ["left", "right", "worn", "held", "on", "in", "the", "only", "and", "or", "sar", "g", "mm", "cm"];
    let words = Heading::new(cell);
    let named = [
        (Body::Implant, &["implant", "implanted"][..]),
        (Body::Head, &["head", "face", "ear"]),
        (Body::Trunk, &["trunk", "body", "torso"]),
        (Body::Limb, &LIMBS),
    ];
    // A limb has the laxest limits, and `Right hand side` or `Wrist or neck` is not one.
    let is_sure = |&body: &Body| body != Body::Limb || words.has_only_words(&[&LIMBS[..], &BESIDE_LIMBS].concat());
    named.into_iter().find(|(_, names)| words.has_word(names)).map(|(body, _)| body).filter(is_sure)
}

fn has(columns: &[Column], role: Role) -> bool {
    columns.iter().any(|column| column.role == role)
}

/// The kind of power column that a row's power should come from.
pub fn leading_power(columns: &[Column]) -> Option<Role> {
    Role::POWERS.into_iter().find(|&role| has(columns, role))
}

fn with_role(columns: &[Column], role: Role) -> Vec<usize> {
    columns.iter().filter(|column| column.role == role).map(|column| column.index).collect()
}

/// Offers `role`, and last the one that the column has, so that either can be confirmed.
fn ask(preview: &mut Preview, column: &Column, message: String, role: Role) {
    let mut flags = [role, column.role].map(|role| format!("--column {}={}", column.letter(), role.id())).to_vec();
    flags.dedup();
    preview.problems.push(Problem::new(None, Some(column.index), message, flags.join(" or ")));
}

pub fn settle<'a>(grid: &'a Grid, layout: &'a Layout, choices: &Choices, preview: &mut Preview) -> Vec<Column<'a>> {
    let data = || layout.body.iter().filter(|(_, kind)| *kind == Kind::Data).map(|&(row, _)| row);
    let column = |index: usize| {
        let title = layout.headings.get(index).map_or("", String::as_str);
        let cells = data().map(|row| grid.cell(row, index)).filter(|cell| !is_blank(cell)).take(SAMPLE).collect();
        let mut column = Column {
            index,
            title,
            heading: Heading::new(title),
            role: Role::Ignore,
            unit: String::new(),
            chosen: false,
            unit_chosen: false,
            restates: None,
            cells,
        };
        let choice = choices.columns.iter().rfind(|choice| choice.column == index);
        let role = choice.map_or_else(|| column.guess(), |choice| choice.role);
        column.take_role(if column.cells.is_empty() && choice.is_none() && role != Role::Frequency {
            Role::Ignore
        } else {
            role
        });
        column.chosen = choice.is_some();
        if let Some(choice) = choice.filter(|choice| !choice.unit.is_empty()) {
            (column.unit, column.unit_chosen) = (choice.unit.clone(), true);
        }
        column
    };
    let mut columns: Vec<Column> = (0..layout.width).map(column).collect();
    for choice in choices.columns.iter().filter(|choice| choice.column >= layout.width) {
        preview.problems.push(Problem::new(
            None,
            Some(choice.column),
            "The table has no such column.".to_owned(),
            String::new(),
        ));
    }
    settle_names(&mut columns);
    settle_frequency(&mut columns);
    settle_powers(&mut columns, preview);
    settle_field_distance(&mut columns, preview);
    rivals::settle(&mut columns, preview);
    doubts::raise(&columns, choices, preview);
    settle_units(&mut columns, preview);
    for (present, what, role) in [
        (has(&columns, Role::Frequency), "frequency", Role::Frequency),
        (columns.iter().any(|column| column.role.power_kind().is_some()), "power", Role::Conducted),
    ] {
        if !present {
            let message = format!("No column was recognised as the {what}. Say which one holds it.");
            preview.problems.push(Problem::new(None, None, message, format!("--column LETTER={}", role.id())));
        }
    }
    let unused: Vec<String> =
        columns.iter().filter(|it| it.role == Role::Ignore && !it.cells.is_empty()).map(Column::named).collect();
    preview.notes.extend((!unused.is_empty()).then(|| format!("Columns not used: {}.", unused.join(", "))));
    columns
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

fn settle_units(columns: &mut [Column], preview: &mut Preview) {
    for column in columns.iter_mut().filter(|column| column.unit.is_empty()) {
        let usual = match column.role {
            Role::Gain if column.heading.has_word(&["db"]) => "dBi",
            Role::Tolerance => "dB",
            _ => continue,
        };
        column.unit = usual.to_owned();
        if column.cells.iter().any(|cell| Gain::parse(cell.trim_start_matches('±')) == Err(Unreadable::NoUnit)) {
            preview.notes.push(format!("Column {} was read in {usual}.", column.named()));
        }
    }
}

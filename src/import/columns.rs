//! Settles what each column is, from its heading, its cells, its neighbours and the user's word.

mod doubts;
mod neighbours;
mod rivals;

use super::cells::{Decimal, is_blank, is_numeric};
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

    /// The flags that would give it each of these roles. The page offers to confirm the last, if it has that one.
    pub fn flags(&self, roles: &[Role]) -> String {
        let mut flags: Vec<String> =
            roles.iter().map(|role| format!("--column {}={}", self.letter(), role.id())).collect();
        flags.dedup();
        flags.join(" or ")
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

    fn reaches_a_metre(&self) -> bool {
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

fn ask(preview: &mut Preview, column: &Column, message: String, role: Role) {
    preview.problems.push(Problem::new(None, Some(column.index), message, column.flags(&[role, column.role])));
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
    neighbours::settle(&mut columns, preview);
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

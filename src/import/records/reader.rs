//! Finds a row's cells by role, and parses them. What cannot be read becomes a problem in its cell.

use super::{Reader, Reported};
use crate::import::cells::{self, Decimal, is_blank};
use crate::import::columns::Column;
use crate::import::layout::Layout;
use crate::import::model::cell_name;
use crate::import::{Problem, Role};
use crate::quantity::{Quantity, Unreadable, excerpt};

impl<'a> Reader<'a> {
    pub(super) fn uses_extra_columns(&self, layout: &Layout) -> bool {
        (layout.headings.len()..layout.width)
            .all(|column| self.choices.columns.iter().any(|choice| choice.column == column))
    }

    /// One problem stands for all that the same flag would settle.
    pub(super) fn report(&mut self, column: Option<usize>, message: String, flag: &str) -> Reported {
        const MOST: usize = 200;
        let problems = &mut self.preview.problems;
        if problems.len() < MOST && (flag.is_empty() || problems.iter().all(|problem| problem.flag != flag)) {
            problems.push(Problem::new(Some(self.row), column, message, flag.to_owned()));
        }
        Reported
    }

    pub(super) fn note(&mut self, note: String) {
        const MOST: usize = 20;
        if self.preview.notes.len() < MOST && !self.preview.notes.contains(&note) {
            self.preview.notes.push(note);
        }
    }

    pub(super) fn warn(&mut self, column: &Column, warning: &str) {
        self.note(format!("Warning, cell {}: {warning}", cell_name(self.row, column.index)));
    }

    pub(super) fn skip_flag(&self) -> String {
        format!("--skip-row {}", self.row + 1)
    }

    pub(super) fn cell(&self, column: &Column) -> &'a str {
        let own = self.grid.cell(self.row, column.index);
        let is_name = matches!(column.role, Role::Radio | Role::Mode | Role::Condition | Role::Body);
        match own {
            "" if is_name && (self.is_continuation || column.role != Role::Mode) || self.choices.fill_down => {
                self.above[column.index]
            }
            _ if is_blank(own) && !is_name => "",
            _ => own,
        }
    }

    pub(super) fn of_role(&self, role: Role) -> impl Iterator<Item = &'a Column<'a>> + use<'a> {
        self.columns.iter().filter(move |column| column.role == role)
    }

    /// Of a dBm and a mW column, the one in dBm.
    pub(super) fn filled(&self, role: Role) -> Option<&'a Column<'a>> {
        self.of_role(role).filter(|column| !self.cell(column).is_empty()).min_by_key(|column| !column.in_decibels())
    }

    pub(super) fn names(&self, role: Role) -> Vec<&'a str> {
        self.of_role(role).map(|column| self.cell(column)).filter(|name| !name.is_empty()).collect()
    }

    pub(super) fn parse<Q: Quantity>(
        &mut self,
        column: &Column,
        cell: &str,
        unit: &str,
    ) -> Result<(String, Q), Reported> {
        cells::quantity(cell, unit, self.decimal).map_err(|why| {
            let units = column.role.units();
            let (message, flag) = match why {
                Unreadable::NoUnit => (
                    format!(
                        "“{}” has no unit, and the heading “{}” gives none. Choose one: {}.",
                        excerpt(cell),
                        excerpt(column.title),
                        units.join(", ")
                    ),
                    format!("--column \"{}={}:{}\"", column.letter(), column.role.id(), units.first().unwrap_or(&"")),
                ),
                Unreadable::AmbiguousComma(_) => {
                    (why.explain(cell, Q::EXAMPLE), "--decimal point or --decimal comma".to_owned())
                }
                _ => (why.explain(cell, Q::EXAMPLE), String::new()),
            };
            self.report(Some(column.index), message, &flag)
        })
    }

    pub(super) fn optional<Q: Quantity>(&mut self, role: Role) -> Result<Option<(String, Q)>, Reported> {
        self.filled(role).map(|column| self.parse(column, self.cell(column), &column.unit)).transpose()
    }

    pub(super) fn empty(&mut self, role: Role, what: &str, flag: &str) -> Reported {
        let Some(column) = self.of_role(role).next() else { return Reported };
        if self.above[column.index].is_empty() {
            self.report(Some(column.index), format!("This row has no {what}."), flag)
        } else {
            let message =
                format!("This row has no {what}. If the cell above is merged into it, have empty cells repeat.");
            self.report(Some(column.index), message, &format!("--fill-down or {flag}"))
        }
    }

    /// The row's own value, or else the one that the user gave for the whole table.
    pub(super) fn or_supplied<Q: Quantity>(
        &mut self,
        role: Role,
        supplied: &str,
        flag: &str,
    ) -> Result<Option<(String, Q)>, Reported> {
        if let Some(own) = self.optional(role)? {
            return Ok(Some(own));
        }
        match cells::quantity(supplied, Q::FIELD_UNIT.unwrap_or_default(), Decimal::Unknown) {
            Ok(value) => Ok(Some(value)),
            Err(Unreadable::Empty) => Ok(None),
            Err(why) => Err(self.about_table(why.explain(supplied, Q::EXAMPLE), flag)),
        }
    }

    pub(super) fn about_table(&mut self, message: String, flag: &str) -> Reported {
        if self.preview.problems.iter().all(|problem| problem.flag != flag) {
            self.preview.problems.push(Problem::new(None, None, message, flag.to_owned()));
        }
        Reported
    }
}

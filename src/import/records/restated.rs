//! A second column for a row's SAR or gain is not used, but must not be the only one to show a higher figure.

use super::{Reader, Reported};
use crate::import::columns::Column;
use crate::import::{Role, cells};
use crate::quantity::Gain;

/// A numeric gain is often printed to one decimal.
const SAME_GAIN_DB: f64 = 0.25;

impl<'a> Reader<'a> {
    /// Each column that is filled in this row but was left out for restating `role`, with the one that is used.
    fn restating(&self, role: Role) -> Vec<(&'a Column<'a>, &'a Column<'a>)> {
        let lesser = self.columns.iter().filter(|it| it.restates == Some(role) && !self.cell(it).is_empty());
        lesser.filter_map(|lesser| Some((lesser, self.of_role(role).next()?))).collect()
    }

    fn refuse_unused(&mut self, lesser: &Column, problem: String) -> Reported {
        let message = format!("{problem}, or confirm that this column is not used.");
        self.report(Some(lesser.index), message, &lesser.flags(&[Role::Ignore]))
    }

    fn figure(&self, column: &Column) -> Option<(f64, f64)> {
        cells::printed_figure(self.cell(column), self.decimal)
    }

    /// Over the same mass, and by more than rounding.
    fn sar_is_above(&self, column: &Column, used: &Column) -> bool {
        column.heading.speaks_of_limbs() == used.heading.speaks_of_limbs()
            && self
                .figure(column)
                .zip(self.figure(used))
                .is_some_and(|((own, _), (ours, step))| own > ours + step / 2.0)
    }

    /// Scaling never lowers a SAR, so a reported one that is missing or lower would hide what was measured.
    pub(super) fn check_unscaled_sar(&mut self) -> Result<(), Reported> {
        for (measured, reported) in self.restating(Role::MeasuredSar) {
            let is_alone = self.figure(measured).is_some() && self.figure(reported).is_none();
            if is_alone || self.sar_is_above(measured, reported) {
                let problem =
                    format!("Column {} is empty or lower in this row. Enter the scaled SAR there", reported.named());
                return Err(self.refuse_unused(measured, problem));
            }
        }
        Ok(())
    }

    /// Labs have many names for the scaled SAR, and one that we do not know must not lose to the measured one.
    pub(super) fn check_other_sar(&mut self) -> Result<(), Reported> {
        let Some(used) = self.filled(Role::MeasuredSar) else { return Ok(()) };
        let is_higher = |it: &&Column| {
            let is_sar = it.role == Role::PrintedSar
                || matches!(it.role, Role::Ignore | Role::PrintedValue | Role::PrintedLimit | Role::TuneUp)
                    && it.heading.has_word(&["sar"])
                    && !it.heading.has(&["limit", "threshold", "exclu", "exempt", "scaling"]);
            let is_of_this_row = !it.chosen && it.restates.is_none() && !it.heading.has(&["estimat", "sum", "total"]);
            is_sar && is_of_this_row && self.sar_is_above(it, used)
        };
        let Some(column) = self.columns.iter().find(is_higher) else { return Ok(()) };
        let message = format!(
            "This is above the SAR in column {}. If it is that SAR scaled or repeated, take it as the measured SAR. \
             Otherwise leave it out.",
            used.named()
        );
        Err(self.report(Some(column.index), message, &column.flags(&[Role::MeasuredSar, Role::Ignore])))
    }

    pub(super) fn check_second_gain(&mut self) -> Result<(), Reported> {
        for (second, used) in self.restating(Role::Gain) {
            if self.filled(Role::Gain).is_none() {
                let problem = format!("Column {} is empty in this row. Enter the gain there", used.named());
                return Err(self.refuse_unused(second, problem));
            }
            let dbi = |column: &Column| {
                let unit = column.heading.unit(Role::Gain);
                cells::quantity::<Gain>(self.cell(column), &unit, self.decimal).ok().map(|(_, gain)| gain.dbi)
            };
            if dbi(second).zip(dbi(used)).is_some_and(|(second, used)| second > used + SAME_GAIN_DB) {
                self.warn(second, &format!("This gain is above that of column {}, which is used.", used.named()));
            }
        }
        Ok(())
    }
}

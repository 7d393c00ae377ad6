//! Where a table says two things, and taking the usual one could pass a row that should fail.

use super::{Reader, Reported};
use crate::device::Body;
use crate::import::columns::Column;
use crate::import::headings::Heading;
use crate::import::{Role, cells};
use crate::quantity::number::to_db;
use crate::quantity::{Distance, Power, Quantity, Tolerance};

/// Two figures this close are one power, rounded twice.
const SAME_DB: f64 = 0.051;
/// Further apart than this, one of the columns is not what it was taken for.
const PLAUSIBLE_DB: f64 = 3.0;

fn highest_dbm(power: &str, tolerance: &str) -> Option<f64> {
    let power = Power::parse(power).ok()?;
    Some(to_db(power.mw) + power.tolerance.or(Tolerance::parse(tolerance).ok()).map_or(0.0, |it| it.db))
}

impl Reader<'_> {
    /// The greatest of the row's other powers, if it is above the one that should be its maximum.
    pub(super) fn higher_power(
        &mut self,
        used: &Column,
        power: &str,
        tolerance: &str,
    ) -> Result<Option<(usize, String, String)>, Reported> {
        let Some(ours) = highest_dbm(power, tolerance) else { return Ok(None) };
        // A twin in another unit is only checked, unless it alone claims the maximum. A peak is always above an average.
        let is_rival = |it: &&Column| {
            let claims_more = it.heading.has(&["max"]) && !used.heading.has(&["max"]);
            (claims_more || it.role != used.role && it.in_decibels() == used.in_decibels())
                && it.role.power_kind() == used.role.power_kind()
                && !(it.heading.has(&["peak"]) && used.heading.has(&["av"]))
        };
        let spread = self.filled(Role::Tolerance).and_then(|column| {
            cells::quantity::<Tolerance>(self.cell(column), &column.unit, self.decimal).ok().map(|(text, _)| text)
        });
        let rivals = self.columns.iter().filter(is_rival).filter_map(|column| {
            let (text, _) = cells::quantity::<Power>(self.cell(column), &column.unit, self.decimal).ok()?;
            let tolerance = spread.clone().filter(|_| column.role == Role::Target).unwrap_or("0 dB".to_owned());
            let (figure, step) = cells::printed_figure(self.cell(column), self.decimal)
                .filter(|_| used.in_decibels() && !column.in_decibels())
                .unwrap_or((1.0, 0.0));
            // `2` mW may be 1.5 mW rounded.
            let rounding_db = to_db(1.0 - step / 2.0 / figure);
            Some((highest_dbm(&text, &tolerance)? + rounding_db - ours, column, text, tolerance))
        });
        match rivals.max_by(|first, second| first.0.total_cmp(&second.0)) {
            Some((above, column, ..)) if above > PLAUSIBLE_DB + SAME_DB => {
                let message = format!(
                    "This is over 3 dB above column {}, which should hold the maximum. Correct the cell, or what either \
                     column is taken for.",
                    used.named()
                );
                let flag = used.flags(&[Role::Tolerance, Role::Ignore]);
                Err(self.report(Some(column.index), message, &flag))
            }
            Some((above, column, text, tolerance)) if above > SAME_DB => Ok(Some((column.index, text, tolerance))),
            _ => Ok(None),
        }
    }

    /// A 10-g SAR is lower than the 1-g SAR that a head or trunk is judged by.
    pub(super) fn check_sar_mass(&mut self, body: Option<Body>) -> Result<(), Reported> {
        let Some(column) = self.filled(Role::MeasuredSar) else { return Ok(()) };
        if body == Some(Body::Limb) || !column.heading.speaks_of_limbs() {
            return Ok(());
        }
        let message =
            "This SAR is over 10 g, which counts only on a limb. Give that body part, or leave the column out.";
        let flag = format!("--body limb or {}", column.flags(&[Role::Ignore]));
        Err(self.report(Some(column.index), message.to_owned(), &flag))
    }

    /// A position such as `Body (5 mm)` must not be judged from further away.
    pub(super) fn check_named_distance(&mut self, used: Distance, section: &str) -> Result<(), Reported> {
        let named_mm = |cell: &str| {
            let before = cell[..cell.find("mm")?].trim_end();
            before[before.trim_end_matches(|it: char| it.is_ascii_digit() || it == '.').len()..].parse::<f64>().ok()
        };
        if named_mm(section).is_some_and(|mm| mm < used.mm) {
            let message = format!(
                "The section's heading names a distance under this row's {}. Correct one of them.",
                used.echo()
            );
            return Err(self.report(None, message, ""));
        }
        let is_closer = |it: &&Column| named_mm(self.cell(it)).is_some_and(|mm| mm < used.mm);
        let Some(column) = self.of_role(Role::Condition).chain(self.of_role(Role::Body)).find(is_closer) else {
            return Ok(());
        };
        Err(self.report(
            Some(column.index),
            format!("This names a distance under the row's {}. Correct one of them.", used.echo()),
            "",
        ))
    }

    /// A lone cell may change a column's unit for the rows below it.
    pub(super) fn check_section_units(&mut self) {
        let Some((under, cell)) = self.grid.filled(self.row).next() else { return };
        let before_last_word = cell.trim_end_matches([')', ']']).trim_end_matches(char::is_alphabetic).trim_end();
        // `High power (1 W)` is a name.
        if before_last_word.ends_with(|it: char| it.is_ascii_digit()) {
            return;
        }
        let heading = Heading::new(cell);
        let differs = |column: &&Column| {
            let unit = heading.unit(column.role);
            // Elsewhere, `GHz` and `M` are parts of names such as `2.4 GHz band` and `LTE-M`.
            let is_meant = column.index == under && under > 0
                || column.role.power_kind().is_some()
                || column.role == Role::Distance && unit.ends_with('m') && unit != "m";
            is_meant && !unit.is_empty() && self.of_role(column.role).all(|other| other.unit != unit)
        };
        if let Some(column) = self.columns.iter().find(differs) {
            let message = format!(
                "This names another unit than column {}. Import the rows below it as a table of their own.",
                column.named()
            );
            self.report(Some(under), message, "");
        }
    }
}

//! Reading a limit from RSS-102's table.

use super::facts::{EXTRAPOLATED, SMALLER_DISTANCE};
use super::table::{COLUMN_STEP_MM, COLUMNS, ExemptionTable};
use crate::device::Reading;
use crate::quantity::number::{exact, short};
use crate::rules::{Flag, Source, Work};

impl ExemptionTable {
    pub fn limit(&self, source: &Source, mhz: f64, work: &mut Work) -> f64 {
        let steps = (source.distance.mm / COLUMN_STEP_MM).clamp(1.0, COLUMNS as f64);
        let (column, past) = (steps as usize - 1, steps.fract());
        let near = self.in_column(column, mhz, work);
        if past == 0.0 {
            return near;
        }
        if !work.reads(source.readings, Reading::DistanceInterpolated) {
            work.take(&SMALLER_DISTANCE);
            return near;
        }
        let far = self.in_column(column + 1, mhz, work);
        let limit = near + (far - near) * past;
        step!(
            work,
            "Limit between the columns",
            "{near} + ({far} − {near}) × {past} = {limit} mW",
            near = short(near),
            far = short(far),
            past = short(past),
            limit = short(limit)
        );
        limit
    }

    fn in_column(&self, column: usize, mhz: f64, work: &mut Work) -> f64 {
        let cell = |row: usize| (f64::from(self.0[row].0), f64::from(self.0[row].1[column]));
        let last = self.0.len() - 1;
        let upper = (0..last).find(|&row| mhz <= cell(row).0).unwrap_or(last);
        let ((high_mhz, high), mm) = (cell(upper), (column + 1) as f64 * COLUMN_STEP_MM);
        if upper == 0 || mhz == high_mhz {
            say!(
                work,
                "Limit from the table",
                "{high} mW, in the {high_mhz} MHz row and the {mm} mm column.",
                high = exact(high),
                high_mhz = exact(high_mhz),
                mm = exact(mm)
            );
            return high;
        }
        if mhz > high_mhz {
            work.flag(Flag::Extrapolated);
            work.take(&EXTRAPOLATED);
        }
        let (low_mhz, low) = cell(upper - 1);
        let limit = low + (high - low) * (mhz - low_mhz) / (high_mhz - low_mhz);
        say!(
            work,
            "From the table",
            "In the {mm} mm column: {low} mW at {low_mhz} MHz, and {high} mW at {high_mhz} MHz.",
            mm = exact(mm),
            low = exact(low),
            low_mhz = exact(low_mhz),
            high = exact(high),
            high_mhz = exact(high_mhz)
        );
        step!(
            work,
            "Limit at this frequency",
            "{low} + ({high} − {low}) × frac[{mhz} − {low_mhz}][{high_mhz} − {low_mhz}] = {limit} mW",
            low = exact(low),
            high = exact(high),
            mhz = exact(mhz),
            low_mhz = exact(low_mhz),
            high_mhz = exact(high_mhz),
            limit = short(limit)
        );
        limit
    }
}

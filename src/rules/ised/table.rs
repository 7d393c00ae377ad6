//! RSS-102's table of SAR exemption limits.

use crate::rules::fact::Listed;

pub const COLUMN_STEP_MM: f64 = 5.0;
pub const COLUMNS: usize = 10;

/// Rows of a frequency in MHz and its limits in mW, at 5, 10, … 50 mm.
pub struct ExemptionTable(pub [(u16, [u16; COLUMNS]); 7]);

impl ExemptionTable {
    pub fn frequencies(&self) -> [f64; 7] {
        self.0.map(|(mhz, _)| f64::from(mhz))
    }

    /// As text, headed by its distances.
    pub fn cells(&self) -> Vec<Vec<String>> {
        let distances = (1..=COLUMNS).map(|column| format!("{} mm", column * COLUMN_STEP_MM as usize));
        let rows = self.0.iter().map(|(mhz, limits)| [mhz].into_iter().chain(limits).map(u16::to_string).collect());
        [["MHz".to_owned()].into_iter().chain(distances).collect()].into_iter().chain(rows).collect()
    }
}

impl Listed for &ExemptionTable {
    fn listed(&self) -> String {
        let rows =
            self.0.map(|(mhz, limits)| format!("{mhz} MHz: {}", limits.map(|limit| limit.to_string()).join(", ")));
        rows.join("; ")
    }
}

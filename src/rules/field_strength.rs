//! The EIRP that a measured field strength shows.

use crate::quantity::FieldStrength;
use crate::quantity::number::from_db;

facts! {
    in "field";
    FIELD_TO_EIRP_DB: f64 = 104.7, Read, "Public FCC filings", "Offset from field strength to EIRP, in dB";
}

/// In mW.
pub fn eirp_of_field(field: FieldStrength) -> f64 {
    from_db(field.dbuv_m + 20.0 * field.metres.log10() - FIELD_TO_EIRP_DB.value)
}

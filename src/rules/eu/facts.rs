//! Every European figure. To mark one as checked, change `Unchecked` to `Read`.

use crate::rules::limit_table::Law::{Divided, Flat, Times};
use crate::rules::limit_table::LimitTable;

pub const LOW_POWER: &str = "EN 62479; EN 50663";
pub const FAR_FIELD: &str = "EN IEC 62311; EN 50665";
const PUBLIC: &str = "Recommendation 1999/519/EC";
const WORKERS: &str = "Directive 2013/35/EU";

facts! {
    in "eu";
    RANGE_MHZ: (f64, f64) = (10.0, 300_000.0), Read, LOW_POWER, "Frequencies covered, in MHz";
    WINDOW_MINUTES: f64 = 6.0, Unchecked, LOW_POWER, "Averaging window, in minutes";
    SHORT_WINDOW_OVER_MHZ: f64 = 10_000.0, Read, PUBLIC, "The window shortens above this frequency, in MHz";
    SHORT_WINDOW: (f64, f64) = (68.0, 1.05), Read, PUBLIC, "c and e of that window, c / f^e minutes with f in GHz";

    LOW_POWER_MW: (f64, f64) = (20.0, 40.0), Read, LOW_POWER, "Low-power exclusion level for the head or trunk and for a limb, in mW";
    CONTROLLED_FACTOR: f64 = 5.0, Read, WORKERS, "Factor on that level and on the SAR limits in controlled use";
    GREATER_POWER: () = (), Ours, LOW_POWER, "The greater of conducted power and EIRP is compared with the level";
    LIMB_UP_TO_MHZ: (f64, f64) = (10_000.0, 6000.0), Ours, LOW_POWER, "The level for a limb holds for a portable antenna up to 10 GHz, or 6 GHz in controlled use";

    SAR: (f64, f64) = (2.0, 4.0), Read, PUBLIC, "10-g SAR limits for the head or trunk and for a limb, in W/kg";
    ONE_GRAM: () = (), Ours, PUBLIC, "A head or trunk SAR is taken over 1 g, which is the higher, so over the 10-g limit it needs an evaluation";

    FIELD_GENERAL: LimitTable = LimitTable(&[(10.0, Flat(28.0)), (400.0, Times(1.375, 0.5)), (2000.0, Flat(61.0))]), Read, PUBLIC, "Reference level for the public, in V/m";
    DENSITY_GENERAL: LimitTable = LimitTable(&[(10.0, Flat(2.0)), (400.0, Divided(200.0)), (2000.0, Flat(10.0))]), Read, PUBLIC, "Reference level for the public, in W/m²";
    FIELD_CONTROLLED: LimitTable = LimitTable(&[(10.0, Flat(61.0)), (400.0, Times(3.0, 0.5)), (2000.0, Flat(140.0))]), Read, WORKERS, "Action level for workers, in V/m";
    DENSITY_CONTROLLED: LimitTable = LimitTable(&[(6000.0, Flat(50.0))]), Read, WORKERS, "Action level for workers, in W/m²";
    LOWER_LEVEL: () = (), Ours, FAR_FIELD, "At a frequency that two ranges share, the lower level holds";
    LEAST_DUTY: f64 = 0.001, Read, PUBLIC, "A pulse may be 1000 times the limit, so a lower duty counts as this";

    PORTABLE_TERM: () = (), Unchecked, LOW_POWER, "In a sum, a portable antenna adds its power over the exclusion level, or its SAR over the limit";
}

//! Every FCC figure. To mark one as checked, change `Unchecked` to `Read`.

use crate::rules::limit_table::Law::{Divided, Flat, Over, Times};
use crate::rules::limit_table::LimitTable;

pub const STANDALONE: &str = "KDB 447498 D01 v06, 4.3.1";
pub const SIMULTANEOUS: &str = "KDB 447498 D01 v06, 4.3.2";
pub const ROUTE_A: &str = "47 CFR 1.1307(b)(3)(i)(A)";
pub const ROUTE_B: &str = "47 CFR 1.1307(b)(3)(i)(B)";
pub const ROUTE_C: &str = "47 CFR 1.1307(b)(3)(i)(C)";
pub const MULTIPLE: &str = "47 CFR 1.1307(b)(3)(ii)";
pub const HOLDER_GUIDANCE: &str =
    "The FCC's April 2025 guidance expects at most 5 mm on the body, or 25 mm with a documented holder.";
const LIMITS: &str = "47 CFR 1.1310";

facts! {
    in "fcc";
    HIGHEST_MHZ: f64 = 100_000.0, Read, LIMITS, "Highest frequency covered, in MHz";
    WINDOW_MINUTES: (f64, f64) = (30.0, 6.0), Read, LIMITS, "Averaging window for the public and in controlled use, in minutes";
    DENSITY_GENERAL: LimitTable = LimitTable(&[
        (0.3, Flat(100.0)), (1.34, Over(180.0, 2.0)), (30.0, Flat(0.2)), (300.0, Divided(1500.0)), (1500.0, Flat(1.0)),
    ]), Read, LIMITS, "Power-density limit for the public, in mW/cm²";
    DENSITY_CONTROLLED: LimitTable = LimitTable(&[
        (0.3, Flat(100.0)), (3.0, Over(900.0, 2.0)), (30.0, Flat(1.0)), (300.0, Divided(300.0)), (1500.0, Flat(5.0)),
    ]), Read, LIMITS, "Power-density limit in controlled use, in mW/cm²";

    NUMERIC_THRESHOLD: (f64, f64) = (3.0, 7.5), Read, STANDALONE, "Numeric threshold N for 1-g and 10-g SAR";
    CLOSEST_MM: f64 = 5.0, Read, STANDALONE, "A closer distance counts as this, in mm";
    STEP_A_UP_TO_MM: f64 = 50.0, Read, STANDALONE, "Greatest distance of step a), in mm";
    STEP_C_UNDER_MHZ: f64 = 100.0, Read, STANDALONE, "Step c) applies under this frequency, in MHz";
    STEP_B_KNEE_MHZ: f64 = 1500.0, Read, STANDALONE, "Step b) 1) applies up to this frequency, in MHz";
    STEP_B_SLOPES: (f64, f64) = (150.0, 10.0), Read, STANDALONE, "Divisor of f in step b) 1), and mW per mm in step b) 2)";
    NOTHING_ROUNDED: () = (), Ours, STANDALONE, "Steps b) and c) round neither power nor distance";
    IMPLANT_MW: f64 = 1.0, Unchecked, "KDB 447498 D01 v06", "Power up to which an implant needs no test, in mW";
    BODY_DISTANCE_MM: f64 = 5.0, Read, "FCC guidance of April 2025", "Greatest distance expected on the body without a holder, in mm";
    ESTIMATE_1G: f64 = 7.5, Read, SIMULTANEOUS, "Divisor x of the estimated 1-g SAR";
    ESTIMATE_10G: f64 = 18.75, Unchecked, SIMULTANEOUS, "Divisor x of the estimated 10-g SAR";
    ESTIMATE_FAR: (f64, f64) = (0.4, 1.0), Unchecked, SIMULTANEOUS, "Estimated 1-g and 10-g SAR beyond 50 mm, in W/kg";
    ESTIMATE_LOW_FREQUENCY: () = (), Ours, SIMULTANEOUS, "Under 100 MHz, SAR is estimated with the formula for higher frequencies";
    PAIR_LIMIT: (f64, f64) = (0.04, 0.10), Read, SIMULTANEOUS, "Greatest SAR-to-peak-separation ratio for 1-g and 10-g SAR";
    PAIR_EXPONENT: f64 = 1.5, Read, SIMULTANEOUS, "Exponent of the summed SAR in that ratio";
    PAIR_DECIMALS: f64 = 2.0, Unchecked, SIMULTANEOUS, "Decimals to which the pair test's ratio is rounded";
    MIXED_SUM: () = (), Unchecked, "KDB 447498 D01 v06, 7.2", "With portable and mobile antennas, the SAR and density ratios must total under 1";
    MIXED_PAIRS: () = (), Unchecked, "KDB 447498 D01 v06, 7.2", "The pair test may stand in for the SAR part if the mobile part is at most 1";

    ROUTE_A_MW: f64 = 1.0, Read, ROUTE_A, "Power that is exempt at any distance, in mW";
    ROUTE_B_MHZ: (f64, f64) = (300.0, 6000.0), Read, ROUTE_B, "Frequencies of the SAR-based route, in MHz";
    ROUTE_B_MM: (f64, f64) = (5.0, 400.0), Read, ROUTE_B, "Distances of the SAR-based route, in mm";
    ERP20_KNEE_MHZ: f64 = 1500.0, Read, ROUTE_B, "ERP20 is constant from this frequency, in MHz";
    ERP20: (f64, f64) = (2040.0, 3060.0), Read, ROUTE_B, "ERP20 in mW per GHz below that frequency, and in mW from it";
    EXPONENT_BASE: f64 = 60.0, Read, ROUTE_B, "Numerator in the exponent x";
    ROUTE_B_FLOOR: () = (), Ours, ROUTE_B, "Under 5 mm, route (B) is worked at 5 mm, as labs do";
    ROUTE_B_LIMB: f64 = 2.5, Unchecked, "KDB 447498 D04", "Factor on the route (B) threshold for a limb";
    ROUTE_C_ERP: LimitTable = LimitTable(&[
        (0.3, Flat(1920.0)), (1.34, Over(3450.0, 2.0)), (30.0, Flat(3.83)), (300.0, Times(0.0128, 1.0)), (1500.0, Flat(19.2)),
    ]), Read, ROUTE_C, "Threshold ERP at 1 m, in W";
    ROUTE_C_EDGE: () = (), Ours, ROUTE_C, "At a frequency that two ranges share, the lower threshold holds";
    SPACING_MM: f64 = 20.0, Read, MULTIPLE, "Antenna spacing at which 1 mW sources count as separate, in mm";
}

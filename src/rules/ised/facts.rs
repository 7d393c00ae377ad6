//! Every ISED figure. To mark one as checked, change `Unchecked` to `Read`.

use super::table::ExemptionTable;
use crate::rules::limit_table::Law::{Flat, Over, Times};
use crate::rules::limit_table::LimitTable;

const PORTABLE_5: &str = "RSS-102 Issue 5, 2.5.1";
const PORTABLE_6: &str = "RSS-102 Issue 6, 6.3";
const MOBILE_5: &str = "RSS-102 Issue 5, 2.5.2";
const NOTICE: &str = "ISED Notice 2021-DRS0005";
const LEVELS: &str = "RSS-102; Safety Code 6";

facts! {
    in "ised";
    HIGHEST_MHZ: f64 = 300_000.0, Read, LEVELS, "Highest frequency covered, in MHz";
    WINDOW_MINUTES: f64 = 6.0, Unchecked, LEVELS, "Averaging window, in minutes";
    SHORT_WINDOW_OVER_MHZ: f64 = 15_000.0, Unchecked, LEVELS, "The window shortens above this frequency, in MHz";
    SHORT_WINDOW: (f64, f64) = (616_000.0, 1.2), Unchecked, LEVELS, "c and e of that window, c / f^e minutes";

    TABLE_5: &ExemptionTable = &ExemptionTable([
        (300, [71, 101, 132, 162, 193, 223, 254, 284, 315, 345]),
        (450, [52, 70, 88, 106, 123, 141, 159, 177, 195, 213]),
        (835, [17, 30, 42, 55, 67, 80, 92, 105, 117, 130]),
        (1900, [7, 10, 18, 34, 60, 99, 153, 225, 316, 431]),
        (2450, [4, 7, 15, 30, 52, 83, 123, 173, 235, 309]),
        (3500, [2, 6, 16, 32, 55, 86, 124, 170, 225, 290]),
        (5800, [1, 6, 15, 27, 41, 56, 71, 85, 97, 106]),
    ]), Read, PORTABLE_5, "Issue 5's SAR exemption limits from 5 to 50 mm, in mW";
    TABLE_6: &ExemptionTable = &ExemptionTable([
        (300, [45, 116, 139, 163, 189, 216, 246, 280, 319, 362]),
        (450, [32, 71, 87, 104, 124, 147, 175, 208, 248, 296]),
        (835, [21, 32, 41, 54, 72, 96, 129, 172, 228, 298]),
        (1900, [6, 10, 18, 33, 57, 92, 138, 194, 257, 323]),
        (2450, [3, 7, 16, 32, 56, 89, 128, 170, 209, 245]),
        (3500, [2, 6, 15, 29, 50, 72, 94, 114, 134, 158]),
        (5800, [1, 5, 13, 23, 32, 41, 54, 74, 102, 128]),
    ]), Unchecked, PORTABLE_6, "Issue 6's SAR exemption limits at 5, 10, 15 and so on to 50 mm, in mW";
    PORTABLE_CLAUSE_5: () = (), Read, PORTABLE_5, "The greater of conducted power and EIRP is compared, and frequency is interpolated";
    PORTABLE_CLAUSE_6: () = (), Unchecked, PORTABLE_6, "Issue 6 keeps Issue 5's method for portable devices, under this clause number";
    EXTRAPOLATED: () = (), Ours, "RSS-102", "From 5800 to 6000 MHz, the line through the table's last two rows is continued";
    SMALLER_DISTANCE: () = (), Ours, "RSS-102", "Between two columns of the table, the smaller distance is used, as filings do";
    LIMB_FACTOR: f64 = 2.5, Read, PORTABLE_5, "Factor on the limit for a limb";
    CONTROLLED_FACTOR: f64 = 5.0, Read, PORTABLE_5, "Factor on the limit in controlled use";
    ONE_FACTOR: () = (), Ours, "RSS-102", "A limb in controlled use takes the factor for controlled use alone";
    IMPLANT_MW: f64 = 1.0, Read, PORTABLE_5, "Limit for an implant, in mW";
    LOW_POWER_UP_TO_MHZ: f64 = 30_000.0, Read, NOTICE, "Highest frequency of the exemption above 6 GHz, in MHz";
    LOW_POWER_MW: f64 = 1.0, Read, NOTICE, "Power up to which it exempts, in mW";
    LOW_POWER_WINDOW_MINUTES: f64 = 6.0, Read, NOTICE, "Its averaging window at every frequency, in minutes";
    LOW_POWER_TERM: f64 = 0.1, Read, NOTICE, "Its term in a sum, per mW";
    NERVE_UP_TO_MHZ: f64 = 10.0, Ours, "RSS-102", "At or under 10 MHz a row needs an evaluation, since nerve stimulation is not modelled";
    ESTIMATE_SHARE: f64 = 0.25, Unchecked, "RSS-102", "Estimated SAR of a row at its exemption limit, as a share of the SAR limit";

    EXEMPT_EIRP: LimitTable = LimitTable(&[
        (0.0, Flat(1.0)), (20.0, Over(4.49, 0.5)), (48.0, Flat(0.6)), (300.0, Times(0.0131, 0.6834)), (6000.0, Flat(5.0)),
    ]), Read, MOBILE_5, "EIRP up to which a mobile antenna is exempt, in W";
    MOBILE_CLAUSE_5: () = (), Read, MOBILE_5, "A mobile antenna is exempt by its EIRP, or else judged by the reference level";
    MOBILE_CLAUSE_6: () = (), Read, "RSS-102 Issue 6", "Issue 6 keeps Issue 5's exemption figures for mobile devices";
    MOBILE_CLAUSE_NUMBER_6: () = (), Unchecked, "RSS-102 Issue 6, 6.6", "The number of the clause for mobile devices, which only the JSON and CSV results give";
    LEVEL_GENERAL: LimitTable = LimitTable(&[
        (0.0, Flat(2.0)), (20.0, Over(8.944, 0.5)), (48.0, Flat(1.291)), (300.0, Times(0.02619, 0.6834)), (6000.0, Flat(10.0)),
        (150_000.0, Times(6.67e-5, 1.0)),
    ]), Read, LEVELS, "Reference level for the public, in W/m²";
    LEVEL_CONTROLLED: LimitTable = LimitTable(&[
        (0.0, Flat(10.0)), (20.0, Over(44.72, 0.5)), (48.0, Flat(6.455)), (100.0, Times(0.6455, 0.5)), (6000.0, Flat(50.0)),
        (150_000.0, Times(3.33e-4, 1.0)),
    ]), Read, LEVELS, "Reference level in controlled use, in W/m²";
    NEAR_FIELD_TERM: () = (), Ours, "RSS-102", "In the near field, a mobile row within its EIRP threshold adds its share of that threshold to a sum";
}

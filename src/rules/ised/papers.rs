//! What an exhibit says of RSS-102.

use super::facts::*;
use super::issue::{FIVE, Issue, SIX};
use crate::quantity::number::exact;
use crate::rules::{Language, Papers, Writer};

pub static ISSUE_5: Papers = Papers {
    title: "ISED RSS-102 Issue 5",
    law: |_| law(5),
    method: |writer| method(&FIVE, writer),
    identifier: Some("IC number"),
    statements: STATEMENTS,
};

pub static ISSUE_6: Papers = Papers {
    title: "ISED RSS-102 Issue 6",
    law: |_| law(6),
    method: |writer| method(&SIX, writer),
    identifier: Some("IC number"),
    statements: STATEMENTS,
};

const STATEMENTS: &[(Language, &str)] = &[
    (Language::English, "This equipment meets the limits of ISED's RSS-102 for exposure to radio waves."),
    (Language::French, "Cet appareil respecte les limites d'exposition aux radiofréquences du CNR-102 d'ISDE."),
];

fn law(issue: u8) -> String {
    format!(
        "RSS-102, Issue {issue}, Radio Frequency (RF) Exposure Compliance of Radiocommunication Apparatus (All Frequency Bands)"
    )
}

fn method(issue: &Issue, writer: &mut Writer) {
    let [minutes, factor, exponent, start] =
        [WINDOW_MINUTES.value, SHORT_WINDOW.value.0, SHORT_WINDOW.value.1, SHORT_WINDOW_OVER_MHZ.value].map(exact);
    let shorter = writer
        .took(&SHORT_WINDOW)
        .then(|| format!(", or {factor} / f^{exponent} minutes for a mobile antenna above {start} MHz"));
    writer.power(&(format!("{minutes} minutes") + &shorter.unwrap_or_default()));
    if writer.took(issue.portable.1) {
        let [limb, controlled, implant] = [LIMB_FACTOR.value, CONTROLLED_FACTOR.value, IMPLANT_MW.value].map(exact);
        writer.add(
            "Portable antennas",
            format!(
                "No SAR evaluation is needed when the greater of conducted power and EIRP is at most the limit below, in mW. \
                The limit is interpolated linearly in frequency; the first row and column also serve below them, and the \
                last column beyond it. It is multiplied by {limb} for a limb, or by {controlled} in controlled use. For an \
                implant the limit is {implant} mW."
            ),
        );
        writer.table(issue.table.value.cells());
    }
    if writer.estimates() {
        let [one_gram, ten_gram] = writer.sar_limits();
        writer.add("Estimated SAR", format!("For a sum, a row within its limit has an estimated SAR, from the SAR limit L of {one_gram} W/kg (1-g) or {ten_gram} (10-g)."));
        writer.formula(format!("SAR = frac[power][limit] × {share} × L", share = exact(ESTIMATE_SHARE.value)));
    }
    if writer.used("Notice") {
        let [highest, limit, term] = [LOW_POWER_UP_TO_MHZ.value, LOW_POWER_MW.value, LOW_POWER_TERM.value].map(exact);
        writer.add(
            "Above 6 GHz",
            format!(
                "Above 6 GHz and up to {highest} MHz, no evaluation is needed at {limit} mW or less (Notice 2021-DRS0005). Such \
                a row adds {term} per mW to a sum."
            ),
        );
    }
    if writer.any_row(|outcome| outcome.mobile) {
        writer.add(
            "Mobile antennas",
            "No evaluation is needed when the EIRP is at most the threshold below, with f in MHz.",
        );
        writer.table(EXEMPT_EIRP.value.cells("Threshold (W)", HIGHEST_MHZ.value));
    }
    let levels = writer.for_population((LEVEL_GENERAL.value, LEVEL_CONTROLLED.value));
    writer.density(levels.cells("Limit (W/m²)", HIGHEST_MHZ.value));
    writer.measured_sar();
    writer.sum_of_sar();
}

//! What an exhibit says of Europe's rules.

use super::facts::*;
use crate::quantity::number::exact;
use crate::rules::{Language, Papers, Writer};

pub static PAPERS: Papers = Papers {
    title: "the EU's and the UK's radio equipment rules",
    law,
    method,
    identifier: None,
    statements: &[(
        Language::English,
        "This equipment meets the EU's and the UK's limits for exposure to radio waves.",
    )],
};

fn law(writer: &Writer) -> String {
    let limits = writer.for_population(("Council Recommendation 1999/519/EC", "Directive 2013/35/EU"));
    let standards = [
        (writer.took(&LOW_POWER_MW), "EN 62479, EN 50663"),
        (writer.took(&FIELD_GENERAL) || writer.took(&FIELD_CONTROLLED), "EN IEC 62311, EN 50665"),
    ];
    let used: String =
        standards.into_iter().filter(|&(is_used, _)| is_used).flat_map(|(_, names)| ["; ", names]).collect();
    format!(
        "Radio Equipment Directive 2014/53/EU, and the UK's Radio Equipment Regulations 2017, with the limits of {limits}{used}"
    )
}

fn method(writer: &mut Writer) {
    let [minutes, factor, exponent, start] =
        [WINDOW_MINUTES.value, SHORT_WINDOW.value.0, SHORT_WINDOW.value.1, SHORT_WINDOW_OVER_MHZ.value].map(exact);
    let shorter = writer
        .took(&SHORT_WINDOW)
        .then(|| format!(", or {factor} / f^{exponent} minutes above {start} MHz, with f in GHz"));
    writer.power(&(format!("{minutes} minutes") + &shorter.unwrap_or_default()));
    if writer.took(&LOW_POWER_MW) {
        let factor = writer.for_population((1.0, CONTROLLED_FACTOR.value));
        let [usual, on_limb] = <[f64; 2]>::from(LOW_POWER_MW.value).map(|level| exact(level * factor));
        let compared = if writer.took(&GREATER_POWER) { "the greater of conducted power and EIRP" } else { "the EIRP" };
        writer.add(
            "Low-power exclusion",
            format!(
                "At any distance, no assessment is needed when {compared} is at most the limit of {usual} mW. For a portable \
                antenna on a limb the limit is {on_limb} mW."
            ),
        );
    }
    if writer.any_row(|outcome| outcome.density.is_some()) {
        let (fields, densities) = writer.for_population((
            (FIELD_GENERAL.value, DENSITY_GENERAL.value),
            (FIELD_CONTROLLED.value, DENSITY_CONTROLLED.value),
        ));
        writer.add(
            "Far field",
            format!(
                "At the distance R, a mobile antenna's field E and density S must both be within the limits below, with f in \
                MHz. The density's limit is taken as the lower of its own and the field's. If a duty factor is under {least} %, it \
                counts as that.",
                least = exact(LEAST_DUTY.value * 100.0)
            ),
        );
        writer.formula("E = frac[sqrt[30 × EIRP]][R]");
        writer.formula("S = frac[EIRP][4π × R^[2]] = frac[E^[2]][120π]");
        writer.table(fields.cells("Limit (V/m)", RANGE_MHZ.value.1));
        writer.table(densities.cells("Limit (W/m²)", RANGE_MHZ.value.1));
    }
    if writer.any_row(|outcome| outcome.measured.is_some()) {
        let [trunk, limb] = writer.sar_limits();
        writer.add(
            "Measured SAR",
            format!("A measured SAR must be at most the limit of {trunk} W/kg, or {limb} W/kg on a limb."),
        );
    }
    writer.together(
        "A mobile radio's is its density over the limit. A portable one's is its power over the exclusion level, or its \
        measured SAR over the limit. The total must be at most 1.",
    );
}

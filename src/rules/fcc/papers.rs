//! What an exhibit says of the FCC's rules.

use super::facts::*;
use crate::quantity::number::exact;
use crate::rules::common::MOBILE_FROM_MM;
use crate::rules::{Language, Papers, Writer};

pub static V06: Papers = Papers {
    title: "FCC KDB 447498 D01 v06",
    law: |writer| {
        format!("47 CFR {} and 1.1310, with KDB 447498 D01 General RF Exposure Guidance v06", sections(writer))
    },
    method: v06,
    identifier: Some("FCC ID"),
    statements: STATEMENTS,
};

pub static Y2021: Papers = Papers {
    title: "FCC 47 CFR 1.1307(b)(3), with KDB 447498 D04",
    law: |writer| {
        format!(
            "47 CFR 1.1307(b)(3), {} and 1.1310, with KDB 447498 D04 Interim General RF Exposure Guidance",
            sections(writer)
        )
    },
    method: y2021,
    identifier: Some("FCC ID"),
    statements: STATEMENTS,
};

const STATEMENTS: &[(Language, &str)] =
    &[(Language::English, "This equipment meets the FCC's limits for exposure to radio waves.")];

fn sections(writer: &Writer) -> &'static str {
    match (writer.any_row(|outcome| outcome.mobile), writer.any_row(|outcome| !outcome.mobile)) {
        (true, true) => "2.1091, 2.1093",
        (true, false) => "2.1091",
        (false, _) => "2.1093",
    }
}

fn power(writer: &mut Writer) {
    writer.power(&format!("{minutes} minutes", minutes = exact(writer.for_population(WINDOW_MINUTES.value))));
}

fn limits(writer: &mut Writer) {
    let table = writer.for_population((DENSITY_GENERAL.value, DENSITY_CONTROLLED.value));
    writer.density(table.cells("Limit (mW/cm²)", HIGHEST_MHZ.value));
    writer.measured_sar();
}

fn v06(writer: &mut Writer) {
    power(writer);
    steps(writer);
    if writer.used("Implant") {
        writer.add(
            "Implant",
            format!(
                "An implant needs no test at a conducted power of {limit} mW or less.",
                limit = exact(IMPLANT_MW.value)
            ),
        );
    }
    estimate(writer);
    limits(writer);
    writer.sum_of_sar();
    if writer.assessment.sums.iter().any(|sum| !sum.pairs.is_empty()) {
        let [decimals, one_gram, ten_gram, exponent] =
            [PAIR_DECIMALS.value, PAIR_LIMIT.value.0, PAIR_LIMIT.value.1, PAIR_EXPONENT.value].map(exact);
        writer.add(
            "Pair test",
            format!(
                "A group that is not under the limit still needs no test if, for every pair with SAR peaks R mm apart, this \
                ratio, rounded to {decimals} decimals, is at most {one_gram} (1-g) or {ten_gram} (10-g)."
            ),
        );
        writer.formula(format!("SPLSR = frac[(SAR_[1] + SAR_[2])^[{exponent}]][R]"));
    }
}

fn steps(writer: &mut Writer) {
    let [closest, edge, low, knee] =
        [CLOSEST_MM.value, STEP_A_UP_TO_MM.value, STEP_C_UNDER_MHZ.value, STEP_B_KNEE_MHZ.value].map(exact);
    if writer.used("4.3.1") {
        let [one_gram, ten_gram] = <[f64; 2]>::from(NUMERIC_THRESHOLD.value).map(exact);
        writer.add(
            "Test exclusion, 4.3.1",
            format!(
                "P is conducted power in mW, and d the distance in mm, at least {closest}. The numeric threshold N is \
                {one_gram} for 1-g SAR (head and trunk) and {ten_gram} for 10-g SAR (limbs)."
            ),
        );
    }
    if writer.used("4.3.1 a") {
        writer.add(
            "Step a)",
            format!(
                "From {low} MHz to 6 GHz and up to {edge} mm, no test is needed when the value below is at most N. P and d \
                are first rounded to whole numbers, and the value to one decimal. The same limit is also shown as a power."
            ),
        );
        writer.formula("frac[P][d] × sqrt[f_[GHz]] ≤ N");
        writer.formula("threshold = frac[N × d][sqrt[f_[GHz]]]");
    }
    if writer.used("4.3.1 b") || writer.used("4.3.1 c") {
        let [divisor, slope] = <[f64; 2]>::from(STEP_B_SLOPES.value).map(exact);
        writer.add(
            "Step b)",
            format!(
                "Beyond {edge} mm the threshold grows with distance from its figure there: by the second formula up to \
                {knee} MHz, b) 1), and by the third above that, b) 2)."
            ),
        );
        writer.formula(format!("P_[50] = frac[{edge} × N][sqrt[f_[GHz]]]"));
        writer.formula(format!("P ≤ P_[50] + (d − {edge}) × frac[f_[MHz]][{divisor}]"));
        writer.formula(format!("P ≤ P_[50] + (d − {edge}) × {slope}"));
    }
    if writer.used("4.3.1 c") {
        writer.add(
            "Step c)",
            format!(
                "Under {low} MHz the threshold starts from T: beyond {edge} mm, step b)'s threshold at {low} MHz, c) 1); \
                closer, half of P50 at that frequency, c) 2)."
            ),
        );
        writer.formula(format!("P ≤ T × (1 + log(frac[{low}][f_[MHz]]))"));
    }
}

/// Only the figures that were used are printed, since some of the others are unchecked.
fn estimate(writer: &mut Writer) {
    if !writer.estimates() {
        return;
    }
    let [edge, x_1g, x_10g, far_1g, far_10g] =
        [STEP_A_UP_TO_MM.value, ESTIMATE_1G.value, ESTIMATE_10G.value, ESTIMATE_FAR.value.0, ESTIMATE_FAR.value.1]
            .map(exact);
    let sentences = [
        (true, "For a sum, a row that needs no test has an estimated SAR in W/kg.".to_owned()),
        (
            writer.took(&ESTIMATE_1G),
            format!("Up to {edge} mm, 1-g SAR follows from unrounded P and d with x = {x_1g}."),
        ),
        (
            writer.took(&ESTIMATE_10G),
            format!("Up to {edge} mm, 10-g SAR follows from unrounded P and d with x = {x_10g}."),
        ),
        (writer.took(&ESTIMATE_FAR), format!("Beyond {edge} mm it is {far_1g} for 1-g and {far_10g} for 10-g SAR.")),
    ];
    let used: Vec<String> =
        sentences.into_iter().filter_map(|(is_used, sentence)| is_used.then_some(sentence)).collect();
    writer.add("Estimated SAR, 4.3.2", used.join(" "));
    if writer.took(&ESTIMATE_1G) || writer.took(&ESTIMATE_10G) {
        writer.formula("SAR = frac[P][d] × frac[sqrt[f_[GHz]]][x]");
    }
}

fn y2021(writer: &mut Writer) {
    let [one_mw, spacing] = [ROUTE_A_MW.value, SPACING_MM.value].map(exact);
    power(writer);
    if writer.any_row(|outcome| outcome.measured.is_none()) {
        writer.add(
            "Single sources, 1.1307(b)(3)(i)",
            format!(
                "Of the routes that apply, the one with the lowest ratio of power to threshold decides, and nothing is \
                rounded. Route (A) is always open: it asks for a conducted power of {one_mw} mW or less."
            ),
        );
    }
    if writer.took(&ERP20) {
        route_b(writer);
    }
    if writer.any_row(|outcome| outcome.mobile) || writer.used("1.1307(b)(3)(i)(C)") {
        writer.add("Route (C)", "At a distance R of at least λ/2π, ERP must be at most R², in m², times the threshold below, with f in MHz.");
        writer.table(ROUTE_C_ERP.value.cells("Threshold at 1 m (W)", HIGHEST_MHZ.value));
    }
    limits(writer);
    writer.together(&format!(
        "Test (ii)(A) passes when every radio is at {one_mw} mW or less, and they total under that or their antennas are \
        {spacing} mm apart. Otherwise, in test (ii)(B), the terms must total at most 1. A term is a measured SAR over its \
        limit, or else the lowest of the route (B), route (C) and, if mobile, density ratios."
    ));
}

fn route_b(writer: &mut Writer) {
    let [low, high, farthest, reference] =
        [ROUTE_B_MHZ.value.0, ROUTE_B_MHZ.value.1, ROUTE_B_MM.value.1, MOBILE_FROM_MM.value].map(exact);
    let [per_ghz, flat, knee, base] =
        [ERP20.value.0, ERP20.value.1, ERP20_KNEE_MHZ.value, EXPONENT_BASE.value].map(exact);
    let on_limb = writer.took(&ROUTE_B_LIMB).then(|| {
        format!(" A portable limb row takes {factor} times the threshold.", factor = exact(ROUTE_B_LIMB.value))
    });
    writer.add(
        "Route (B)",
        format!(
            "From {low} to {high} MHz and up to {farthest} mm, the greater of conducted power and ERP must be at most the \
            threshold below, or ERP20 itself from {reference} mm. ERP20 is {per_ghz} mW per GHz under {knee} MHz, and {flat} \
            mW from there."
        ) + &on_limb.unwrap_or_default(),
    );
    writer.formula(format!("x = − log(frac[{base}][ERP_[20] × sqrt[f_[GHz]]])"));
    writer.formula(format!("P_[th] = ERP_[20] × (d/{reference})^[x]"));
}

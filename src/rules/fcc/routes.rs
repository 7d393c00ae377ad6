//! The three single-source routes of 47 CFR 1.1307(b)(3)(i). A route must hold over the whole band.

use super::facts::*;
use crate::device::Body;
use crate::quantity::number::{exact, round, short, under};
use crate::rules::common::{MOBILE_FROM_MM, at_worst_frequency, is_mobile, near_field_mm};
use crate::rules::limit_table::Edge;
use crate::rules::outcome::Comparison;
use crate::rules::power::{Averaged, Level, greater};
use crate::rules::{Outcome, Source, Work};

const IMPLANT: &str = "Does not apply: an implant has route (A) only.";

fn against(
    label: &'static str,
    (power_mw, kind): Level,
    limit_mw: f64,
    at: (&'static str, f64),
    work: &mut Work,
) -> Outcome {
    let passes = work.compare(label, power_mw, limit_mw, "mW");
    Outcome::compared(passes, at.0, at.1, Comparison { power_mw, kind, limit_mw })
}

pub fn route_a(source: &Source, conducted: Level, work: &mut Work) -> Outcome {
    work.cite(ROUTE_A);
    let limit = work.take(&ROUTE_A_MW);
    against("Route (A), always open: conducted power", conducted, limit, ("1.1307(b)(3)(i)(A)", source.band.high), work)
}

fn is_in_route_b(source: &Source) -> bool {
    source.band.is_within(ROUTE_B_MHZ.value) && source.distance.mm <= ROUTE_B_MM.value.1
}

fn is_in_far_field(source: &Source) -> bool {
    !under(source.distance.mm, near_field_mm(source.band))
}

pub fn routes_in_reach(source: &Source) -> bool {
    source.body != Body::Implant && (is_in_route_b(source) || is_in_far_field(source))
}

pub fn route_b(source: &Source, conducted: Level, erp: Level, work: &mut Work) -> Option<Outcome> {
    work.cite(ROUTE_B);
    let ((low, high), (closest, farthest)) = (work.take(&ROUTE_B_MHZ), work.take(&ROUTE_B_MM));
    if source.body == Body::Implant {
        say!(work, "Route (B)", "{IMPLANT}");
        return None;
    }
    if !is_in_route_b(source) {
        say!(
            work,
            "Route (B)",
            "Does not apply: it covers only {low} to {high} MHz, up to {farthest} mm.",
            low = exact(low),
            high = exact(high),
            farthest = exact(farthest)
        );
        return None;
    }
    say!(
        work,
        "Route (B)",
        "Applies: within {low} to {high} MHz, and {farthest} mm.",
        low = exact(low),
        high = exact(high),
        farthest = exact(farthest)
    );
    if source.distance.mm < closest {
        work.take(&ROUTE_B_FLOOR);
    }
    Some(at_worst_frequency(source.band, &[ERP20_KNEE_MHZ.value], work, &|mhz, work| {
        let mut limit = sar_based_threshold(mhz, source.distance.mm.max(closest), work);
        if source.body == Body::Limb && !is_mobile(source) {
            let factor = work.take(&ROUTE_B_LIMB);
            step!(
                work,
                "For a limb",
                "{factor} × {limit} = {raised} mW",
                factor = exact(factor),
                limit = short(limit),
                raised = short(factor * limit)
            );
            limit *= factor;
        }
        against(
            "Route (B): the greater of conducted power and ERP",
            greater(conducted, erp),
            limit,
            ("1.1307(b)(3)(i)(B)", mhz),
            work,
        )
    }))
}

/// What each route that applies would compare, whichever of them decides.
pub fn comparisons(source: &Source) -> Vec<Comparison> {
    let work = &mut Work::silent();
    let power = Averaged::of(source, super::windows, work);
    let (Ok(conducted), Ok(erp)) = (power.conducted(work), power.erp(work)) else { return Vec::new() };
    let routes =
        [route_b(source, conducted, erp, work), route_c(source, erp, work), Some(route_a(source, conducted, work))];
    routes.into_iter().filter_map(|route| route?.comparison).collect()
}

fn sar_based_threshold(mhz: f64, mm: f64, work: &mut Work) -> f64 {
    let (ghz, (per_ghz, flat), reference) = (mhz / 1000.0, work.take(&ERP20), MOBILE_FROM_MM.value);
    let erp20 = if mhz < ERP20_KNEE_MHZ.value {
        step!(
            work,
            "Threshold at 20 cm",
            "ERP_[20] = {per_ghz} × {ghz} = {erp20} mW",
            per_ghz = exact(per_ghz),
            ghz = exact(ghz),
            erp20 = short(per_ghz * ghz)
        );
        per_ghz * ghz
    } else {
        step!(work, "Threshold at 20 cm", "ERP_[20] = {flat} mW", flat = exact(flat));
        flat
    };
    if mm >= reference {
        return erp20;
    }
    let base = work.take(&EXPONENT_BASE);
    let x = -(base / (erp20 * ghz.sqrt())).log10();
    let limit = erp20 * (mm / reference).powf(x);
    step!(
        work,
        "Exponent",
        "x = − log(frac[{base}][{erp20} × sqrt[{ghz}]]) = {x}",
        base = exact(base),
        erp20 = short(erp20),
        ghz = exact(ghz),
        x = exact(round(x, 5))
    );
    step!(
        work,
        "Threshold",
        "P_[th] = {erp20} × ({mm}/{reference})^[x] = {limit} mW",
        erp20 = short(erp20),
        mm = exact(mm),
        reference = exact(reference),
        limit = short(limit)
    );
    limit
}

pub fn route_c(source: &Source, erp: Level, work: &mut Work) -> Option<Outcome> {
    work.cite(ROUTE_C);
    let (table, edge, mm) = (work.take(&ROUTE_C_ERP), near_field_mm(source.band), source.distance.mm);
    if source.body == Body::Implant {
        say!(work, "Route (C)", "{IMPLANT}");
        return None;
    }
    let Some(lowest) = table.lowest(source.band, Edge::LowerValue) else {
        say!(work, "Route (C)", "Does not apply: it starts at {start} MHz.", start = exact(table.0[0].0));
        return None;
    };
    if !is_in_far_field(source) {
        say!(
            work,
            "Route (C)",
            "Does not apply: {mm} mm is inside λ/2π = {edge} mm.",
            mm = exact(mm),
            edge = short(edge)
        );
        return None;
    }
    say!(work, "Route (C)", "Applies: {mm} mm is not inside λ/2π = {edge} mm.", mm = exact(mm), edge = short(edge));
    if table.has_edge_at(lowest.mhz) {
        work.take(&ROUTE_C_EDGE);
    }
    let metres = mm / 1000.0;
    let limit = lowest.value * metres * metres * 1000.0;
    step!(work, "Threshold at 1 m", "{law}{watts} W", law = lowest.worked(), watts = short(lowest.value));
    step!(
        work,
        "Threshold",
        "{watts} W × {metres}^[2] = {limit} mW",
        watts = short(lowest.value),
        metres = exact(metres),
        limit = short(limit)
    );
    Some(against("Route (C): ERP", erp, limit, ("1.1307(b)(3)(i)(C)", lowest.mhz), work))
}

//! What the markets share: SAR limits, measured SAR, the far-field formula and judging a band.

use std::f64::consts::PI;

use super::limit_table::Lowest;
use super::outcome::{Comparison, Density, Term};
use super::{Flag, Outcome, Source, Verdict, Work};
use crate::device::{Body, Population, Reading};
use crate::quantity::number::{at_most, exact, short, under};
use crate::quantity::{Band, DIPOLE_GAIN_DB, Sar};

const LIMITS: &str = "47 CFR 1.1310; RSS-102";

facts! {
    in "common";
    DIPOLE_DB: f64 = DIPOLE_GAIN_DB, Read, "47 CFR 1.1307(b)(3)", "EIRP less ERP, in dB";
    SAR_GENERAL: (f64, f64) = (1.6, 4.0), Read, LIMITS, "1-g and 10-g SAR limits for the public, in W/kg";
    SAR_CONTROLLED: (f64, f64) = (8.0, 20.0), Read, LIMITS, "1-g and 10-g SAR limits in controlled use, in W/kg";
    SAR_RANGE_MHZ: (f64, f64) = (0.1, 6000.0), Read, LIMITS, "Frequencies at which SAR is the measure, in MHz";
    MOBILE_FROM_MM: f64 = 200.0, Read, "47 CFR 2.1091", "Distance from which an antenna is mobile, in mm";
    CABLE_LOSS: () = (), Ours, "", "Cable loss comes off the gain, and does not lower the conducted power that a rule compares";
    WORST_WINDOW: () = (), Ours, "", "An on-time and period give the duty factor of the worst averaging window";
    MEASURED_IN_PART: () = (), Ours, "", "A band that crosses 6 GHz cannot pass beside a measured SAR that is over the limit";
    NEAR_FIELD: () = (), Ours, "", "Inside λ/2π the far-field formula proves nothing, so a pass there still needs an evaluation";
}

const LIGHT_MM_MHZ: f64 = 299_792.458;

/// Picks from a pair of figures for 1-g and 10-g SAR.
pub fn for_body(body: Body, (one_gram, ten_gram): (f64, f64)) -> f64 {
    if body == Body::Limb { ten_gram } else { one_gram }
}

pub fn sar_limit(body: Body, population: Population, work: &mut Work) -> f64 {
    for_body(body, work.take(if population == Population::General { &SAR_GENERAL } else { &SAR_CONTROLLED }))
}

pub fn sar_limit_of(body: Body, population: Population) -> f64 {
    sar_limit(body, population, &mut Work::silent())
}

pub fn is_mobile(source: &Source) -> bool {
    source.body != Body::Implant && source.distance.mm >= MOBILE_FROM_MM.value
}

pub fn sar_term(source: &Source, sar: f64, work: &mut Work) -> Term {
    Term { ratio: sar / sar_limit(source.body, source.population, work), sar_w_kg: Some(sar) }
}

pub fn not_covered(note: &'static str, work: &mut Work) -> Outcome {
    work.note(note);
    Outcome::new(Verdict::NotCovered, "")
}

/// The outcome of a row that never reaches an exemption: out of range, or settled by a measured SAR.
pub fn settled(source: &Source, mobile: bool, highest_mhz: f64, work: &mut Work) -> Option<Outcome> {
    if !source.band.is_within((SAR_RANGE_MHZ.value.0, highest_mhz)) {
        let note =
            "This frequency is outside the rule set. Ask the regulator or your certification body how to assess it.";
        return Some(not_covered(note, work));
    }
    let sar = source.measured?.w_kg;
    if mobile || !source.band.is_within(SAR_RANGE_MHZ.value) {
        work.note("A measured SAR can settle only a portable antenna wholly at or under 6 GHz.");
        return None;
    }
    let limit = sar_limit(source.body, source.population, work);
    work.cite(LIMITS);
    let verdict = Verdict::complies_if(work.compare("Measured SAR against the limit", sar, limit, "W/kg"));
    let term = Ok(sar_term(source, sar, work));
    Some(Outcome {
        measured: Some((sar, limit)),
        frequency_mhz: Some(source.band.high),
        term,
        ..Outcome::new(verdict, "Measured SAR")
    })
}

/// A band that crosses 6 GHz cannot pass by its measured SAR, but the part under 6 GHz can still fail by it.
pub fn is_belied_by_measurement(source: &Source, limit: f64, work: &mut Work) -> bool {
    let is_over = |sar: Sar| !at_most(sar.w_kg, limit);
    let belied = source.band.low <= SAR_RANGE_MHZ.value.1 && source.measured.is_some_and(is_over);
    if belied {
        work.take(&MEASURED_IN_PART);
        work.note("Its measured SAR is over the limit, and part of its band is under 6 GHz. Split the band there.");
    }
    belied
}

/// λ/2π at the band's lowest frequency, where it is longest.
pub fn near_field_mm(band: Band) -> f64 {
    LIGHT_MM_MHZ / band.low / (2.0 * PI)
}

/// Whether the far-field formula may be trusted for this row.
pub fn trusts_far_field(source: &Source, work: &mut Work) -> bool {
    let edge = near_field_mm(source.band);
    if !under(source.distance.mm, edge) {
        return true;
    }
    work.flag(Flag::NearField);
    step!(
        work,
        "In the near field",
        "R = {mm} mm < frac[λ][2π] = {edge} mm",
        mm = exact(source.distance.mm),
        edge = short(edge)
    );
    let accepted = work.reads(source.readings, Reading::FarFieldAnywhere);
    if !accepted {
        work.take(&NEAR_FIELD);
    }
    accepted
}

/// Judges a mobile row by its power density. `per_mw_cm2` is how many of the limit's units make 1 mW/cm².
pub fn by_density(
    source: &Source,
    eirp_mw: f64,
    (limit, per_mw_cm2): (Lowest, f64),
    clause: &'static str,
    work: &mut Work,
) -> Outcome {
    let (cm, limit_mw_cm2) = (source.distance.mm / 10.0, limit.value / per_mw_cm2);
    let area = 4.0 * PI * cm * cm;
    let compliance_cm = (eirp_mw / (4.0 * PI * limit_mw_cm2)).sqrt();
    let density =
        Density { mw_cm2: eirp_mw / area, limit_mw_cm2, compliance_mm: compliance_cm * 10.0, field_v_m: None };
    step!(
        work,
        "Power density",
        "S = frac[EIRP][4π × R^[2]] = frac[{eirp_mw}][4π × {cm}^[2]] = {density} mW/cm²",
        eirp_mw = short(eirp_mw),
        cm = exact(cm),
        density = short(density.mw_cm2)
    );
    step!(
        work,
        "Density limit",
        "S_[lim] = {law}{in_watts}{limit} mW/cm²",
        law = limit.worked(),
        in_watts = if per_mw_cm2 == 1.0 { String::new() } else { short(limit.value) + " W/m² = " },
        limit = short(limit_mw_cm2)
    );
    let passes = work.compare("Density against the limit", density.mw_cm2, limit_mw_cm2, "mW/cm²");
    step!(
        work,
        "Compliance distance",
        "sqrt[frac[EIRP][4π × S_[lim]]] = sqrt[frac[{eirp_mw}][4π × {limit_mw_cm2}]] = {compliance_cm} cm",
        eirp_mw = short(eirp_mw),
        limit_mw_cm2 = short(limit_mw_cm2),
        compliance_cm = short(compliance_cm)
    );
    let proves_nothing = !trusts_far_field(source, work) && passes;
    let verdict = if proves_nothing { Verdict::Evaluate } else { Verdict::complies_if(passes) };
    Outcome {
        frequency_mhz: Some(limit.mhz),
        comparison: Some(Comparison { power_mw: eirp_mw, kind: "EIRP", limit_mw: limit_mw_cm2 * area }),
        density: Some(density),
        mobile: true,
        term: if proves_nothing { Err(verdict) } else { Ok(Term { ratio: density.ratio(), sar_w_kg: None }) },
        ..Outcome::new(verdict, clause)
    }
}

/// The side of a step in a limit that the step's own frequency does not show.
pub fn just_below(mhz: f64) -> f64 {
    mhz * (1.0 - 1e-14)
}

pub fn just_above(mhz: f64) -> f64 {
    mhz * (1.0 + 1e-14)
}

/// Judges a band at the worst of its edges and of the `turns` inside it, where a limit bends, steps or dips.
pub fn at_worst_frequency(
    band: Band,
    turns: &[f64],
    work: &mut Work,
    judge_at: &dyn Fn(f64, &mut Work) -> Outcome,
) -> Outcome {
    if band.low == band.high {
        return judge_at(band.low, work);
    }
    let (worst_mhz, highest_term) = work.silently(|work| {
        let first = judge_at(band.high, work);
        let (mut worst, mut highest) =
            ((band.high, first.severity()), (band.high, first.term.map_or(0.0, |term| term.ratio)));
        for &mhz in turns.iter().filter(|&&mhz| band.contains(mhz)).chain([&band.low]) {
            let outcome = judge_at(mhz, work);
            if outcome.severity() > worst.1 {
                worst = (mhz, outcome.severity());
            }
            if let Some(term) = outcome.term.ok().filter(|term| term.ratio > highest.1) {
                highest = (mhz, term.ratio);
            }
        }
        (worst.0, highest)
    });
    say!(
        work,
        "Worst frequency",
        "{worst_mhz} MHz, in the band from {low} to {high} MHz.",
        worst_mhz = exact(worst_mhz),
        low = exact(band.low),
        high = exact(band.high)
    );
    let mut outcome = judge_at(worst_mhz, work);
    if outcome.term.is_ok_and(|term| under(term.ratio, highest_term.1)) {
        say!(
            work,
            "Highest term",
            "In a sum this band counts at {mhz} MHz, where its term is highest.",
            mhz = exact(highest_term.0)
        );
        outcome.term = judge_at(highest_term.0, work).term;
    }
    outcome
}

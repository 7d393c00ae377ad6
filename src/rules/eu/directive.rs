//! Which test a row takes: a measured SAR, the low-power exclusion, or the far-field levels. And the sum.

use super::facts::*;
use super::far_field;
pub use super::papers::PAPERS;
use crate::device::{Body, Population, Reading};
use crate::quantity::number::{at_most, exact, short};
use crate::rules::common::{MOBILE_FROM_MM, SAR_RANGE_MHZ, for_body, is_mobile, not_covered, trusts_far_field};
use crate::rules::outcome::{Comparison, Term};
use crate::rules::power::{Averaged, greater};
use crate::rules::{Edition, Gap, Outcome, Source, Sum, Verdict, Work};

pub static EDITION: Edition = Edition {
    judge,
    add_up,
    windows,
    sar_limit,
    adds_sar: false,
    distance_breaks: &[MOBILE_FROM_MM.value],
    holder_guidance: None,
    caveat: None,
    uncited: None,
};

fn judge(source: &Source, work: &mut Work) -> Result<Outcome, Gap> {
    if source.body == Body::Implant {
        return Ok(not_covered("These standards do not cover an implant. Ask your notified body which does.", work));
    }
    if !source.band.is_within(work.take(&RANGE_MHZ)) {
        return Ok(not_covered(
            "These standards run from 10 MHz to 300 GHz. Ask your lab for a measurement under another.",
            work,
        ));
    }
    if let Some(outcome) = by_measured_sar(source, work) {
        return Ok(outcome);
    }
    let power = Averaged::of(source, windows, work);
    if is_mobile(source) {
        return mobile(source, &power, work);
    }
    let mut outcome = by_low_power(source, &power, work)?;
    if outcome.verdict.passes() {
        outcome.term = portable_term(outcome.usage(), work);
    } else if source.body == Body::Head {
        work.note("It needs an assessment under EN 50360 at the ear, or else EN 50566.");
    } else {
        work.note("It needs an assessment under EN 50566.");
    }
    Ok(outcome)
}

/// The exclusion needs both powers, and the far field only the EIRP.
fn mobile(source: &Source, power: &Averaged, work: &mut Work) -> Result<Outcome, Gap> {
    let (eirp_mw, _) = power.eirp(work)?;
    let Some(excluded) = by_low_power(source, power, work).ok().filter(|outcome| outcome.verdict.passes()) else {
        return Ok(far_field::judge(source, eirp_mw, work));
    };
    work.start_term();
    let by_levels = far_field::judge(source, eirp_mw, work);
    let near = excluded.usage().map(|ratio| Term { ratio, sar_w_kg: None }).ok_or(Verdict::Evaluate);
    let term = if work.silently(|work| trusts_far_field(source, work)) { by_levels.term } else { near };
    Ok(Outcome { density: by_levels.density, mobile: true, term, ..excluded })
}

fn portable_term(ratio: Option<f64>, work: &mut Work) -> Result<Term, Verdict> {
    work.start_term();
    work.take(&PORTABLE_TERM);
    ratio.map(|ratio| Term { ratio, sar_w_kg: None }).ok_or(Verdict::Evaluate)
}

fn by_low_power(source: &Source, power: &Averaged, work: &mut Work) -> Result<Outcome, Gap> {
    let eirp = power.eirp(work)?;
    let (label, (power_mw, kind)) = if work.reads(source.readings, Reading::EuEirpOnly) {
        ("EIRP against the level", eirp)
    } else {
        let conducted = power.conducted(work)?;
        work.take(&GREATER_POWER);
        ("The greater of conducted power and EIRP", greater(conducted, eirp))
    };
    work.cite(LOW_POWER);
    let limit_mw = exclusion_level(source, work);
    let passes = work.compare(label, power_mw, limit_mw, "mW");
    Ok(Outcome::compared(passes, "EN 62479", source.band.high, Comparison { power_mw, kind, limit_mw }))
}

fn exclusion_level(source: &Source, work: &mut Work) -> f64 {
    let ((usual, on_limb), is_controlled) = (work.take(&LOW_POWER_MW), source.population == Population::Controlled);
    let has_allowance = source.body == Body::Limb && !is_mobile(source) && {
        let (general, controlled) = work.take(&LIMB_UP_TO_MHZ);
        source.band.high <= if is_controlled { controlled } else { general }
    };
    let level = if has_allowance { on_limb } else { usual };
    if !is_controlled {
        return level;
    }
    let factor = work.take(&CONTROLLED_FACTOR);
    step!(
        work,
        "In controlled use",
        "{factor} × {level} = {raised} mW",
        factor = exact(factor),
        level = exact(level),
        raised = short(factor * level)
    );
    factor * level
}

fn sar_limit(body: Body, population: Population, work: &mut Work) -> f64 {
    for_body(body, work.take(&SAR))
        * if population == Population::Controlled { work.take(&CONTROLLED_FACTOR) } else { 1.0 }
}

fn by_measured_sar(source: &Source, work: &mut Work) -> Option<Outcome> {
    let sar = source.measured?.w_kg;
    if is_mobile(source) || source.band.high > SAR_RANGE_MHZ.value.1 {
        work.note("A measured SAR can settle only a portable antenna wholly at or under 6 GHz.");
        return None;
    }
    work.cite(SAR.basis.citation);
    let limit = sar_limit(source.body, source.population, work);
    let mut verdict = Verdict::complies_if(work.compare("Measured SAR against the limit", sar, limit, "W/kg"));
    if !verdict.passes() && source.body != Body::Limb {
        work.take(&ONE_GRAM);
        work.note(
            "This SAR is over 1 g, and Europe's limit over 10 g, which gives a lower figure. Ask the lab for that one.",
        );
        verdict = Verdict::Evaluate;
    }
    let term = portable_term((verdict != Verdict::Evaluate).then_some(sar / limit), work);
    Some(Outcome {
        measured: Some((sar, limit)),
        frequency_mhz: Some(source.band.high),
        term,
        ..Outcome::new(verdict, "Measured SAR")
    })
}

fn windows(source: &Source, work: &mut Work) -> (f64, f64) {
    let (start, band) = (SHORT_WINDOW_OVER_MHZ.value, source.band);
    let usual = (band.low <= start).then(|| work.take(&WINDOW_MINUTES));
    let shortened = (band.high > start).then(|| {
        let (factor, exponent) = work.take(&SHORT_WINDOW);
        [band.low.max(start), band.high].map(|mhz| factor / (mhz / 1000.0).powf(exponent))
    });
    let minutes = || usual.into_iter().chain(shortened.into_iter().flatten());
    (60.0 * minutes().fold(f64::MAX, f64::min), 60.0 * minutes().fold(0.0, f64::max))
}

fn add_up(sum: &mut Sum, _: &mut Work) {
    (sum.clause, sum.limit_passes) = ("Total exposure ratio", true);
    if let Some(ratio) = sum.total() {
        let passes = at_most(ratio, 1.0);
        sum.verdict = if sum.is_all_mobile() { Verdict::complies_if(passes) } else { Verdict::exempt_if(passes) };
    }
}

//! KDB 447498 D01 v06: standalone test exclusion (4.3.1) and estimated SAR (4.3.2).

use super::facts::*;
use super::{power_density, simultaneous, windows};
use crate::device::{Body, Reading};
use crate::quantity::number::{at_most, exact, fixed, round, short};
use crate::rules::common::{
    SAR_RANGE_MHZ, at_worst_frequency, for_body, is_mobile, just_below, not_covered, sar_term, settled,
};
use crate::rules::outcome::{Comparison, ExclusionValue};
use crate::rules::power::Averaged;
use crate::rules::{Edition, Flag, Gap, Outcome, Source, Work};

pub use super::papers::V06 as PAPERS;

pub static EDITION: Edition = super::edition(judge, simultaneous::add_up);

fn judge(source: &Source, work: &mut Work) -> Result<Outcome, Gap> {
    let mobile = is_mobile(source);
    if let Some(outcome) = settled(source, mobile, HIGHEST_MHZ.value, work) {
        return Ok(outcome);
    }
    if !mobile && !source.band.is_within(SAR_RANGE_MHZ.value) {
        let note = "KDB 447498 v06 has no exclusion above 6 GHz for a portable antenna. Try the 2021 rules, or file a KDB inquiry.";
        return Ok(not_covered(note, work));
    }
    let power = Averaged::of(source, windows, work);
    if mobile {
        return Ok(power_density(source, power.eirp(work)?.0, work));
    }
    let portable = Portable { source, mw: power.conducted(work)?.0, mm: source.distance.mm.max(CLOSEST_MM.value) };
    work.cite(STANDALONE);
    if source.distance.mm < portable.mm {
        say!(
            work,
            "Distance",
            "{mm} mm counts as {counted} mm.",
            mm = exact(source.distance.mm),
            counted = exact(portable.mm)
        );
    }
    if matches!(source.body, Body::Head | Body::Trunk) && source.distance.mm > BODY_DISTANCE_MM.value {
        work.flag(Flag::BodyDistance);
        work.note(HOLDER_GUIDANCE);
    }
    Ok(at_worst_frequency(source.band, &portable.turns(), work, &|mhz, work| portable.judge_at(mhz, work)))
}

struct Portable<'a> {
    source: &'a Source,
    /// Conducted and time-averaged.
    mw: f64,
    mm: f64,
}

impl Portable<'_> {
    fn is_close(&self) -> bool {
        round(self.mm, 0) <= STEP_A_UP_TO_MM.value
    }

    /// Where the steps meet, and where b) 1) is lowest for each N: its first term falls with f as its second rises.
    fn turns(&self) -> [f64; 5] {
        let slope = (self.mm - STEP_A_UP_TO_MM.value) / STEP_B_SLOPES.value.0;
        let dip = |n: f64| (STEP_A_UP_TO_MM.value * n * 1000f64.sqrt() / (2.0 * slope)).powf(2.0 / 3.0);
        let (one_gram, ten_gram) = NUMERIC_THRESHOLD.value;
        let (low, knee) = (STEP_C_UNDER_MHZ.value, STEP_B_KNEE_MHZ.value);
        let [first, second] = if self.is_close() { [low; 2] } else { [dip(one_gram), dip(ten_gram)] };
        [just_below(low), low, first, second, knee]
    }

    fn comparison(&self, limit_mw: f64) -> Comparison {
        Comparison { power_mw: self.mw, kind: "conducted", limit_mw }
    }

    fn judge_at(&self, mhz: f64, work: &mut Work) -> Outcome {
        let low = mhz < STEP_C_UNDER_MHZ.value;
        let mut outcome = if self.source.body == Body::Implant {
            let limit = work.take(&IMPLANT_MW);
            self.against(limit, "Implant", mhz, work)
        } else if self.is_close() && !low {
            self.step_a(mhz, work)
        } else {
            self.steps_b_and_c(mhz, work)
        };
        if outcome.verdict.passes() {
            let sar = self.estimated_sar(mhz, work);
            outcome.term = Ok(sar_term(self.source, sar, work));
        } else if low {
            work.note("No SAR procedure exists under 100 MHz: file a KDB inquiry.");
        }
        outcome
    }

    fn against(&self, limit_mw: f64, clause: &'static str, mhz: f64, work: &mut Work) -> Outcome {
        let passes = work.compare("Power against the threshold", self.mw, limit_mw, "mW");
        Outcome::compared(passes, clause, mhz, self.comparison(limit_mw))
    }

    fn step_a(&self, mhz: f64, work: &mut Work) -> Outcome {
        let (n, ghz) = (for_body(self.source.body, work.take(&NUMERIC_THRESHOLD)), mhz / 1000.0);
        let (whole_mw, whole_mm) = (round(self.mw, 0), round(self.mm, 0));
        let raw = step_a_value(whole_mw, whole_mm, mhz);
        let value = ExclusionValue { rounded: round(raw, 1), unrounded: step_a_value(self.mw, self.mm, mhz), limit: n };
        let (passes, limit_mw) = (at_most(value.rounded, n), n * self.mm / ghz.sqrt());
        if passes != at_most(value.unrounded, n) {
            work.flag(Flag::Rounding);
        }
        if work.is_writing() {
            work.cite("KDB 447498 D01 v06, 4.3.1 a)");
            step!(
                work,
                "Rounded value, which decides",
                "frac[P][d] × sqrt[f] = frac[{mw}][{mm}] × sqrt[{ghz}] = {raw} → {rounded} {sign} {n}",
                mw = exact(whole_mw),
                mm = exact(whole_mm),
                ghz = exact(ghz),
                raw = short(raw),
                rounded = fixed(value.rounded, 1),
                sign = if passes { "≤" } else { ">" },
                n = fixed(n, 1)
            );
            step!(
                work,
                "Unrounded value",
                "frac[{mw}][{mm}] × sqrt[{ghz}] = {value}",
                mw = short(self.mw),
                mm = exact(self.mm),
                ghz = exact(ghz),
                value = short(value.unrounded)
            );
            step!(
                work,
                "Threshold as a power",
                "frac[N × d][sqrt[f]] = frac[{n} × {mm}][sqrt[{ghz}]] = {limit_mw} mW",
                n = exact(n),
                mm = exact(self.mm),
                ghz = exact(ghz),
                limit_mw = short(limit_mw)
            );
        }
        Outcome { value: Some(value), ..Outcome::compared(passes, "4.3.1 a)", mhz, self.comparison(limit_mw)) }
    }

    fn steps_b_and_c(&self, mhz: f64, work: &mut Work) -> Outcome {
        work.take(&NOTHING_ROUNDED);
        let (one_gram, ten_gram) = work.take(&NUMERIC_THRESHOLD);
        let scaled = self.source.body == Body::Limb && work.reads(self.source.readings, Reading::ExtremityScaled);
        let n = if scaled { one_gram } else { for_body(self.source.body, (one_gram, ten_gram)) };
        let (mut limit, clause) =
            if mhz < STEP_C_UNDER_MHZ.value { self.step_c(n, mhz, work) } else { self.step_b(n, mhz, work) };
        if scaled {
            let factor = ten_gram / one_gram;
            step!(
                work,
                "Scaled whole for 10-g SAR",
                "{factor} × {limit} = {raised} mW",
                factor = exact(factor),
                limit = short(limit),
                raised = short(factor * limit)
            );
            limit *= factor;
        }
        self.against(limit, clause, mhz, work)
    }

    fn step_b(&self, n: f64, mhz: f64, work: &mut Work) -> (f64, &'static str) {
        work.cite("KDB 447498 D01 v06, 4.3.1 b)");
        let (p50, start) = (power_at_50_mm(n, mhz, work), STEP_A_UP_TO_MM.value);
        let (divisor, slope) = work.take(&STEP_B_SLOPES);
        if mhz <= STEP_B_KNEE_MHZ.value {
            let limit = p50 + (self.mm - start) * mhz / divisor;
            step!(
                work,
                "Threshold",
                "{p50} + ({mm} − {start}) × frac[{mhz}][{divisor}] = {limit} mW",
                p50 = short(p50),
                mm = exact(self.mm),
                start = exact(start),
                mhz = exact(mhz),
                divisor = exact(divisor),
                limit = short(limit)
            );
            (limit, "4.3.1 b) 1)")
        } else {
            let limit = p50 + (self.mm - start) * slope;
            step!(
                work,
                "Threshold",
                "{p50} + ({mm} − {start}) × {slope} = {limit} mW",
                p50 = short(p50),
                mm = exact(self.mm),
                start = exact(start),
                slope = exact(slope),
                limit = short(limit)
            );
            (limit, "4.3.1 b) 2)")
        }
    }

    fn step_c(&self, n: f64, mhz: f64, work: &mut Work) -> (f64, &'static str) {
        let start = work.take(&STEP_C_UNDER_MHZ);
        let far = (!self.is_close()).then(|| self.step_b(n, start, work).0);
        work.cite("KDB 447498 D01 v06, 4.3.1 c)");
        let (base, clause) = far.map(|base| (base, "4.3.1 c) 1)")).unwrap_or_else(|| {
            let p50 = power_at_50_mm(n, start, work);
            step!(work, "Halved", "frac[{p50}][2] = {half} mW", p50 = short(p50), half = short(p50 / 2.0));
            (p50 / 2.0, "4.3.1 c) 2)")
        });
        if self.is_close() && work.reads(self.source.readings, Reading::LowFrequencyFlat) {
            return (base, clause);
        }
        let limit = base * (1.0 + (start / mhz).log10());
        step!(
            work,
            "Threshold at this frequency",
            "{base} × (1 + log(frac[{start}][{mhz}])) = {limit} mW",
            base = short(base),
            start = exact(start),
            mhz = exact(mhz),
            limit = short(limit)
        );
        (limit, clause)
    }

    fn estimated_sar(&self, mhz: f64, work: &mut Work) -> f64 {
        work.start_term();
        work.cite(SIMULTANEOUS);
        if !self.is_close() {
            let sar = for_body(self.source.body, work.take(&ESTIMATE_FAR));
            say!(
                work,
                "Estimated SAR",
                "{sar} W/kg, the fixed figure beyond {edge} mm.",
                sar = exact(sar),
                edge = exact(STEP_A_UP_TO_MM.value)
            );
            return sar;
        }
        if mhz < STEP_C_UNDER_MHZ.value {
            work.take(&ESTIMATE_LOW_FREQUENCY);
        }
        let (x, ghz) =
            (work.take(if self.source.body == Body::Limb { &ESTIMATE_10G } else { &ESTIMATE_1G }), mhz / 1000.0);
        let sar = step_a_value(self.mw, self.mm, mhz) / x;
        step!(
            work,
            "Estimated SAR",
            "frac[P][d] × frac[sqrt[f]][x] = frac[{mw}][{mm}] × frac[sqrt[{ghz}]][{x}] = {sar} W/kg",
            mw = short(self.mw),
            mm = exact(self.mm),
            ghz = exact(ghz),
            x = exact(x),
            sar = short(sar)
        );
        sar
    }
}

pub fn step_a_thresholds() -> [f64; 2] {
    NUMERIC_THRESHOLD.value.into()
}

pub fn step_a_value(mw: f64, mm: f64, mhz: f64) -> f64 {
    mw / mm.max(CLOSEST_MM.value) * (mhz / 1000.0).sqrt()
}

fn power_at_50_mm(n: f64, mhz: f64, work: &mut Work) -> f64 {
    let (mm, ghz) = (work.take(&STEP_A_UP_TO_MM), mhz / 1000.0);
    let p50 = mm * n / ghz.sqrt();
    step!(
        work,
        "Threshold at 50 mm",
        "P_[50] = frac[{mm} × N][sqrt[f]] = frac[{mm} × {n}][sqrt[{ghz}]] = {p50} mW",
        mm = exact(mm),
        n = exact(n),
        ghz = exact(ghz),
        p50 = short(p50)
    );
    p50
}

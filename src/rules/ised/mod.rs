//! RSS-102, Issues 5 and 6. Issue 6's table for absorbed power density is not implemented.

pub mod facts;
mod issue;
mod lookup;
mod mobile;
mod papers;
mod portable;
mod table;

use super::common::{MOBILE_FROM_MM, SAR_RANGE_MHZ, is_mobile, sar_limit, settled};
use super::power::Averaged;
use super::{Edition, Flag, Gap, Outcome, Source, Sum, Verdict, Work};
use crate::device::Reading;
use facts::*;
use issue::{FIVE, Issue, SIX};

const BOTH_ISSUES: Edition = Edition {
    judge: |source, work| judge(&SIX, source, work),
    add_up,
    windows,
    sar_limit,
    adds_sar: true,
    distance_breaks: &[MOBILE_FROM_MM.value, MOBILE_FROM_MM.value + 1.0],
    holder_guidance: None,
    caveat: None,
    uncited: None,
};

pub mod issue5 {
    pub use super::papers::ISSUE_5 as PAPERS;
    use super::{BOTH_ISSUES, Edition, FIVE, judge};

    pub static EDITION: Edition = Edition {
        judge: |source, work| judge(&FIVE, source, work),
        caveat: Some("Issue 5 serves to check older filings: ISED has accepted only Issue 6 since 2024-12-15."),
        ..BOTH_ISSUES
    };
}

pub mod issue6 {
    pub use super::papers::ISSUE_6 as PAPERS;
    use super::{BOTH_ISSUES, Edition, SIX};

    pub static EDITION: Edition = Edition { uncited: Some((SIX.mobile.0, "Issue 6")), ..BOTH_ISSUES };
}

fn is_on_the_line(source: &Source) -> bool {
    is_mobile(source) && source.distance.mm == MOBILE_FROM_MM.value && !source.distance.beyond
}

fn counts_as_mobile(source: &Source, work: &mut Work) -> bool {
    is_mobile(source) && !(is_on_the_line(source) && work.reads(source.readings, Reading::PortableAt200))
}

fn judge(issue: &Issue, source: &Source, work: &mut Work) -> Result<Outcome, Gap> {
    if is_on_the_line(source) {
        work.note("By ISED's text exactly 20 cm is still portable. If it is so, state more than 20 cm: write >20 cm.");
    }
    let mobile = counts_as_mobile(source, work);
    let stimulates_nerves = source.band.low <= NERVE_UP_TO_MHZ.value;
    if stimulates_nerves {
        work.flag(Flag::NerveStimulation);
        work.take(&NERVE_UP_TO_MHZ);
        work.note(
            "At or under 10 MHz ISED also asks for an assessment of nerve stimulation, which is not modelled here.",
        );
    }
    let mut outcome = match settled(source, mobile, HIGHEST_MHZ.value, work) {
        Some(outcome) => outcome,
        None if mobile => mobile::judge(issue, source, &Averaged::of(source, windows, work), work)?,
        None => portable::judge(issue, source, &Averaged::of(source, windows, work), work)?,
    };
    if stimulates_nerves && outcome.verdict.passes() {
        (outcome.verdict, outcome.term) = (Verdict::Evaluate, Err(Verdict::Evaluate));
    }
    Ok(outcome)
}

fn windows(source: &Source, work: &mut Work) -> (f64, f64) {
    if source.band.high > SAR_RANGE_MHZ.value.1 && !counts_as_mobile(source, work) {
        if source.band.low <= SAR_RANGE_MHZ.value.1 {
            work.take(&WINDOW_MINUTES);
        }
        let seconds = work.take(&LOW_POWER_WINDOW_MINUTES) * 60.0;
        return (seconds, seconds);
    }
    let (usual, start) = (work.take(&WINDOW_MINUTES), SHORT_WINDOW_OVER_MHZ.value);
    if source.band.high <= start {
        return (usual * 60.0, usual * 60.0);
    }
    work.take(&SHORT_WINDOW_OVER_MHZ);
    let (factor, exponent) = work.take(&SHORT_WINDOW);
    let minutes = |mhz: f64| factor / mhz.max(start).powf(exponent);
    // The formula starts a hair above the usual window.
    let shortest =
        if source.band.low <= start { minutes(source.band.high).min(usual) } else { minutes(source.band.high) };
    (shortest * 60.0, minutes(source.band.low) * 60.0)
}

fn add_up(sum: &mut Sum, _: &mut Work) {
    sum.clause = "Total exposure ratio";
    if let Some(ratio) = sum.total() {
        sum.judge_total(ratio);
    }
}

//! One channel in one condition, under one rule set.

use super::common::is_belied_by_measurement;
use super::{Flag, Gap, Inputs, Outcome, Source, Verdict, Work, edition};
use crate::device::{Field, Reading, RuleSet};

#[derive(Clone, Debug)]
pub struct Row {
    pub outcome: Outcome,
    pub work: Work,
    /// The readings that would change the verdict if switched, each with what it would give.
    pub other_readings: Vec<(Reading, Outcome)>,
}

pub const DISPUTED: Gap =
    Gap { what: "official value of a disputed figure", field: Some(Field::Confirmations), unreadable: false };

fn incomplete(gap: Option<Gap>) -> Outcome {
    Outcome { gap, ..Outcome::new(Verdict::Incomplete, "") }
}

pub fn judge(rules: RuleSet, source: &Source, work: &mut Work) -> Outcome {
    let outcome = judge_as_stated(rules, source, work);
    let Some((band, gap)) = source.other_band else { return outcome };
    let other = judge_as_stated(rules, &Source { band, ..*source }, &mut Work::silent());
    if !outcome.verdict.passes() || !other.verdict.passes() {
        // Working for a frequency that may not be meant would mislead.
        work.discard();
        return incomplete(Some(gap));
    }
    // In a sum, the stricter reading counts.
    let term = match (outcome.term, other.term) {
        (Ok(first), Ok(second)) => Ok(if second.ratio > first.ratio { second } else { first }),
        _ => Err(Verdict::Incomplete),
    };
    Outcome { term, ..outcome }
}

fn judge_as_stated(rules: RuleSet, source: &Source, work: &mut Work) -> Outcome {
    let outcome = (edition(rules).judge)(source, work).unwrap_or_else(|gap| incomplete(Some(gap)));
    let sar_limit = || (edition(rules).sar_limit)(source.body, source.population, &mut Work::silent());
    if outcome.verdict.passes()
        && !outcome.mobile
        && source.measured.is_some()
        && is_belied_by_measurement(source, sar_limit(), work)
    {
        return Outcome { verdict: Verdict::Evaluate, term: Err(Verdict::Evaluate), ..outcome };
    }
    outcome
}

impl Inputs {
    /// As [`judge`], but nothing stands that rests on a disputed figure.
    pub fn judge(&self, rules: RuleSet, source: &Source, work: Work) -> (Outcome, Work) {
        let mut work = self.watching(work);
        let mut outcome = judge(rules, source, &mut work);
        if self.disputes_any(work.verdict_facts()) {
            work.steps.clear();
            outcome = incomplete(Some(DISPUTED));
        } else if self.disputes_any(&work.facts) {
            work.steps.retain(|step| step.label != "Estimated SAR");
            work.note("Its term in a sum rests on a figure that is said to differ from the official text.");
            outcome.term = Err(Verdict::Incomplete);
        }
        (outcome, work)
    }
}

impl Row {
    pub fn new(rules: RuleSet, inputs: &Inputs, row: usize, work: Work) -> Self {
        let Some(source) = inputs.source(row) else {
            return Self { outcome: incomplete(None), work, other_readings: Vec::new() };
        };
        let (outcome, mut work) = inputs.judge(rules, source, work);
        let mut other_readings = Vec::new();
        for reading in Reading::ALL.into_iter().filter(|&reading| work.consulted(reading)) {
            let (other, _) = inputs.judge(rules, &source.switching(reading), Work::silent());
            if other.verdict != outcome.verdict {
                other_readings.reserve_exact(1);
                other_readings.push((reading, other));
            }
        }
        if !other_readings.is_empty() {
            work.flag(Flag::Reading);
        }
        if source.tolerance.is_none() && outcome.measured.is_none() {
            work.flag(Flag::NoTolerance);
        }
        if source.replaces_tolerance && outcome.measured.is_none() {
            work.flag(Flag::ReplacedTolerance);
        }
        if source.band.likely_meant().is_some() {
            work.flag(Flag::SuspectFrequency);
        }
        Self { outcome, work, other_readings }
    }
}

//! How far a row's power, distance and duty may go, each rounded to the safe side.

use super::search::{greatest_passing, least_distance_mm};
use crate::device::RuleSet;
use crate::quantity::Duty;
use crate::quantity::number::{from_db, shift, to_db};
use crate::rules::{Outcome, Source, Verdict, Work, judge};

const WIDEST_CENTI_DB: i64 = 60_000;
/// Duty is searched down to 10^-8 %.
const DUTY_DECADES: i64 = 10;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Margins {
    pub headroom_db: Option<f64>,
    pub min_distance_mm: Option<f64>,
    pub max_duty_percent: Option<f64>,
}

pub(super) fn passes(rules: RuleSet, source: &Source) -> bool {
    judge(rules, source, &mut Work::silent()).verdict.passes()
}

/// A measured or incomplete row has no margins.
pub(super) fn is_open_to_advice(outcome: &Outcome) -> bool {
    outcome.measured.is_none() && outcome.verdict != Verdict::Incomplete
}

impl Margins {
    pub fn of(rules: RuleSet, source: Option<&Source>, outcome: &Outcome) -> Self {
        let Some(source) = source.filter(|_| is_open_to_advice(outcome)) else { return Self::default() };
        let headroom_db = Self::headroom_db(rules, source, outcome);
        Self {
            headroom_db,
            min_distance_mm: least_distance_mm(rules, &|distance| passes(rules, &Source { distance, ..*source })),
            max_duty_percent: headroom_db.and_then(|headroom| max_duty_percent(rules, source, headroom, 4)),
        }
    }

    pub fn headroom_db(rules: RuleSet, source: &Source, outcome: &Outcome) -> Option<f64> {
        let guess = (-to_db(outcome.usage().unwrap_or(1.0)) * 100.0).floor() as i64;
        let passes_at = |centi_db: i64| passes(rules, &source.raised_by(centi_db as f64 / 100.0));
        let centi_db =
            is_open_to_advice(outcome).then(|| greatest_passing(-WIDEST_CENTI_DB, WIDEST_CENTI_DB, guess, &passes_at));
        centi_db.flatten().map(|centi_db| centi_db as f64 / 100.0)
    }
}

/// The highest passing duty that has this many significant digits.
pub(super) fn max_duty_percent(rules: RuleSet, source: &Source, headroom_db: f64, digits: i32) -> Option<f64> {
    // Step 0 is 100 %, and each step below it lowers the last digit by one.
    let first = 10i64.pow(digits as u32 - 1);
    let per_decade = 9 * first;
    let percent = |step: i64| {
        shift((first + step.rem_euclid(per_decade)) as f64, step.div_euclid(per_decade) as i32 + 3 - digits)
    };
    let present = match source.duty {
        Duty::Fraction(fraction) => fraction,
        Duty::Timed { on, period } => on / period,
    };
    let likely = (present * from_db(headroom_db)).clamp(1e-12, 1.0);
    let decade = likely.log10().floor();
    let guess = decade as i64 * per_decade + shift(likely, digits - 1 - decade as i32) as i64 - first;
    let passes_at = |step: i64| passes(rules, &Source { duty: Duty::Fraction(percent(step) / 100.0), ..*source });
    greatest_passing(-DUTY_DECADES * per_decade, 0, guess, &passes_at).map(percent)
}

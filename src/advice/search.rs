//! Finding where a verdict turns.

use crate::device::RuleSet;
use crate::quantity::Distance;
use crate::rules::edition;

const FARTHEST_MM: i64 = 10_000_000;

/// The least whole distance that passes, as every greater one does.
/// Walks in from afar, since a row can pass at 50 mm and fail at 51, or pass at 199 mm and fail at 200.
pub fn least_distance_mm(rules: RuleSet, passes_at: &dyn Fn(Distance) -> bool) -> Option<f64> {
    let fails_at = |mm: i64| !passes_at(Distance::mm(mm as f64));
    let mut end = FARTHEST_MM;
    for start in edition(rules).distance_breaks.iter().rev().map(|&mm| mm as i64).chain([0]) {
        if fails_at(start) {
            let last_failing = if fails_at(end) { end } else { greatest_passing(start, end, start + 8, &fails_at)? };
            return (last_failing < FARTHEST_MM).then_some((last_failing + 1) as f64);
        }
        end = start - 1;
    }
    Some(0.0)
}

/// The greatest step in `low..=high` that passes, where every step below a passing one passes too.
/// It strides out from `guess`, so a good guess costs two calls.
pub fn greatest_passing(low: i64, high: i64, guess: i64, passes: &dyn Fn(i64) -> bool) -> Option<i64> {
    let (mut passing, mut failing) = (low - 1, high + 1);
    let (mut probe, mut stride) = (guess.clamp(low, high), 1);
    while failing - passing > 1 {
        if passes(probe) {
            (passing, probe) = (probe, probe + stride);
        } else {
            (failing, probe) = (probe, probe - stride);
        }
        stride = (stride * 4).min(high - low + 1);
        if probe <= passing || probe >= failing {
            probe = passing + (failing - passing) / 2;
        }
    }
    (passing >= low).then_some(passing)
}

#[test]
fn finds_every_boundary_from_every_guess() {
    for boundary in -12..=12 {
        for guess in -15..=15 {
            let expected = (boundary >= -10).then_some(boundary.min(10));
            assert_eq!(greatest_passing(-10, 10, guess, &|step| step <= boundary), expected);
        }
    }
}

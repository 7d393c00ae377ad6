//! 47 CFR 1.1307(b)(3)(ii): the two tests for sources that transmit together.

use super::facts::{MULTIPLE, ROUTE_A_MW, SPACING_MM};
use crate::quantity::number::{at_most, exact, short, under};
use crate::rules::{Gap, Sum, Verdict, Work};

const TEST_A: &str = "Test (ii)(A)";

pub fn add_up(sum: &mut Sum, work: &mut Work) {
    work.cite(MULTIPLE);
    let by_a = all_under_1_mw(sum, work);
    if by_a == Ok(true) {
        (sum.verdict, sum.clause) = (Verdict::Exempt, "1.1307(b)(3)(ii)(A)");
        return;
    }
    (sum.clause, sum.limit_passes) = ("1.1307(b)(3)(ii)(B)", true);
    if let Some(ratio) = sum.total() {
        sum.sar_w_kg = None;
        let passes = work.compare("Test (ii)(B): the terms together", ratio, 1.0, "");
        sum.verdict = if passes || !sum.is_all_mobile() { Verdict::exempt_if(passes) } else { Verdict::Exceeds };
    }
    if let (Err(gap), false) = (by_a, sum.verdict.passes()) {
        (sum.verdict, sum.gap) = (Verdict::Incomplete, Some(gap));
    }
}

fn all_under_1_mw(sum: &Sum, work: &mut Work) -> Result<bool, Gap> {
    let (limit, needed) = (work.take(&ROUTE_A_MW), work.take(&SPACING_MM));
    let powers = sum.members.iter().map(|it| it.conducted_mw.filter(|&mw| it.verdict.passes() && at_most(mw, limit)));
    let Some(total) = powers.sum::<Option<f64>>() else {
        say!(
            work,
            TEST_A,
            "Does not apply: not every radio is known to be at {limit} mW or less.",
            limit = exact(limit)
        );
        return Ok(false);
    };
    if under(total, limit) {
        say!(
            work,
            TEST_A,
            "Passed: the radios total {total} mW, under {limit} mW.",
            total = short(total),
            limit = exact(limit)
        );
        return Ok(true);
    }
    let Some(spacing) = sum.spacing?.filter(|spacing| at_most(needed, spacing.mm)) else {
        say!(
            work,
            TEST_A,
            "Not passed: the radios total {total} mW. It would pass with antennas {needed} mm or more apart.",
            total = short(total),
            needed = exact(needed)
        );
        return Ok(false);
    };
    say!(
        work,
        TEST_A,
        "Passed: each radio is at {limit} mW or less, and the antennas are {spacing} mm apart ({needed} mm needed).",
        limit = exact(limit),
        spacing = exact(spacing.mm),
        needed = exact(needed)
    );
    Ok(true)
}

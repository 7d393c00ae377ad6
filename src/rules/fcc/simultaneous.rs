//! KDB 447498 D01 v06: the SAR sum and the pair test.

use super::facts::*;
use crate::quantity::number::{at_most, round, shift};
use crate::rules::common::for_body;
use crate::rules::sum::Member;
use crate::rules::{Flag, Pair, Sum, Verdict, Work};

/// Pairs grow as the square of the members.
const MOST_IN_PAIR_TEST: usize = 32;

pub fn add_up(sum: &mut Sum, work: &mut Work) {
    sum.clause = if sum.is_all_mobile() { "1.1310" } else { "4.3.2" };
    let Some(ratio) = sum.total() else { return };
    sum.judge_total(ratio);
    if sum.is_all_mobile() {
        return;
    }
    if !sum.is_in_sar() {
        work.take(&MIXED_SUM);
    }
    if !sum.verdict.passes() {
        pair_test(sum, work);
    }
}

fn pair_test(sum: &mut Sum, work: &mut Work) {
    let sar_of = |member: &Member| member.term.ok()?.sar_w_kg;
    let portable: Vec<(&Member, f64)> =
        sum.members.iter().filter_map(|member| Some((member, sar_of(member)?))).collect();
    let mobile_part: f64 =
        sum.members.iter().filter(|it| it.mobile).flat_map(|it| it.term).map(|term| term.ratio).sum();
    if portable.len() < 2 || !at_most(mobile_part, 1.0) || portable.iter().any(|&(_, sar)| !at_most(sar, sum.sar_limit))
    {
        return;
    }
    let all_placed = portable.iter().all(|(member, _)| matches!(member.peak_mm, Ok(Some(_))));
    if portable.len() > MOST_IN_PAIR_TEST {
        if all_placed {
            work.flag(Flag::TooManyPairs);
        }
        return work
            .note("The pair test is limited to 32 radios. Split the group into those that really transmit together.");
    }
    if portable.len() < sum.members.len() {
        work.take(&MIXED_PAIRS);
    }
    work.cite(SIMULTANEOUS);
    let limit = for_body(sum.body, work.take(&PAIR_LIMIT));
    for (index, &first) in portable.iter().enumerate() {
        sum.pairs.extend(portable[index + 1..].iter().map(|&second| pair(first, second, limit, work)));
    }
    sum.gap = portable.iter().find_map(|(member, _)| member.peak_mm.err());
    if sum.gap.is_some() {
        sum.verdict = Verdict::Incomplete;
    } else if sum.pairs.iter().all(|pair| pair.passes) {
        sum.verdict = Verdict::Exempt;
        work.note("The total is not under the limit, but every pair of SAR peaks is far enough apart.");
    } else if !all_placed {
        work.note("The pair test may still pass this group: enter each radio's peak SAR position.");
    }
}

fn pair(first: (&Member, f64), second: (&Member, f64), limit: f64, work: &mut Work) -> Pair {
    let (sar_w_kg, decimals) = (first.1 + second.1, work.take(&PAIR_DECIMALS) as i32);
    let numerator = sar_w_kg.powf(work.take(&PAIR_EXPONENT));
    let passes_at = |mm: f64| mm > 0.0 && at_most(round(numerator / mm, decimals), limit);
    let boundary = (numerator / (limit + shift(0.5, -decimals))).floor();
    let needed_mm = [boundary, boundary + 1.0].into_iter().find(|&mm| passes_at(mm)).unwrap_or(boundary + 2.0);
    let distance_mm = match (first.0.peak_mm, second.0.peak_mm) {
        (Ok(Some(from)), Ok(Some(to))) => Some((0..3).map(|axis| (from[axis] - to[axis]).powi(2)).sum::<f64>().sqrt()),
        _ => None,
    };
    Pair {
        transmitters: [first.0.transmitter, second.0.transmitter],
        sar_w_kg,
        needed_mm,
        distance_mm,
        splsr: distance_mm.filter(|&mm| mm > 1e-9).map(|mm| round(numerator / mm, decimals)),
        limit,
        passes: distance_mm.is_some_and(passes_at),
    }
}

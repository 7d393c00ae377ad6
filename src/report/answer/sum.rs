//! A sum as an equation and a bar.

use crate::advice::Study;
use crate::quantity::number::{fixed, significant};
use crate::rules::{Assessment, Sum, Verdict, edition};

/// Past this many members, the rest share one segment.
const MOST_SEGMENTS: usize = 12;
/// More would not fit a phone's line.
const MOST_TERMS: usize = 5;

/// The sum that is closest to failing, or furthest past it.
#[derive(Clone, Debug, PartialEq)]
pub struct SumInBrief {
    pub title: String,
    pub equation: String,
    pub bar: Option<Bar>,
}

/// Places are percentages of the bar's width, as SVG takes them.
#[derive(Clone, Debug, PartialEq)]
pub struct Bar {
    /// Each member's start and width.
    pub segments: Vec<(String, String)>,
    pub limit_at: String,
}

impl SumInBrief {
    pub fn of(study: &Study, assessment: &Assessment) -> Option<Self> {
        let weight = |sum: &Sum| (!sum.verdict.passes(), sum.ratio.unwrap_or(f64::MAX));
        let sum = assessment.sums.iter().reduce(|worst, sum| if weight(sum) > weight(worst) { sum } else { worst })?;
        let title = match assessment.sums.len() {
            1 => "Radios transmitting together, added up".to_owned(),
            count => {
                format!("Radios together, the highest of {count} sums: {}", sum.describe(&study.device, &study.inputs))
            }
        };
        let needs_test = sum.members.iter().any(|member| member.verdict == Verdict::Evaluate);
        let why = if needs_test { "while a radio needs a test of its own" } else { "until each radio has a figure" };
        let equation = match sum.equation_of_at_most(MOST_TERMS) {
            Some(equation) if sum.is_in_sar() => format!("Σ SAR = {equation}"),
            Some(equation) => format!("Σ ratios = {equation}"),
            None if sum.verdict.passes() => "No sum is needed: each is at 1 mW or less.".to_owned(),
            None if !edition(assessment.rules).adds_sar => format!("No sum {why}."),
            None => format!("No Σ SAR against {} W/kg {why}.", significant(sum.sar_limit, 3)),
        };
        let by_pairs = if sum.verdict.passes() && !sum.pairs.is_empty() { ", but the pair test passes" } else { "" };
        Some(Self { title, equation: equation + by_pairs, bar: Bar::of(sum) })
    }
}

impl Bar {
    pub const SHADES: usize = 4;

    pub fn of(sum: &Sum) -> Option<Self> {
        let total = sum.ratio?;
        // Short of the edge, so that the limit's line shows whole.
        let percent = |fraction: f64| fixed(fraction / total.max(1.0) * 99.5, 2) + "%";
        let (mut segments, mut start) = (Vec::new(), 0.0);
        for (index, term) in sum.members.iter().flat_map(|member| member.term).enumerate().take(MOST_SEGMENTS + 1) {
            let width = if index == MOST_SEGMENTS { total - start } else { term.ratio };
            segments.push((percent(start), percent(width)));
            start += width;
        }
        Some(Self { segments, limit_at: percent(1.0) })
    }
}

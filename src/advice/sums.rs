//! The power cut that would bring a failing sum under its limit.

use std::borrow::Cow;

use super::remedies::{restate, stated_level};
use super::search::greatest_passing;
use super::{Advice, Remedy, Study};
use crate::device::shown;
use crate::quantity::number::{fixed, round_down, to_db};
use crate::rules::{Assessment, Row, Sum, Verdict, Work};

const DEEPEST_CUT_TENTHS: i64 = 1000;
/// In a larger group, a cut to one radio alone is seldom enough and costs a search each.
const MOST_CUT_SINGLY: usize = 6;

/// The rows that a cut can change: those of one member, or of all, less any with a measured SAR.
fn rows_to_cut(study: &Study, sum: &Sum, only: Option<usize>) -> Vec<usize> {
    let antennas = &study.inputs.gatherings[sum.gathering].members;
    let members =
        (0..antennas.len()).filter(|&index| only.is_none_or(|only| only == index) && !sum.members[index].measured);
    members.flat_map(|index| study.inputs.antennas[antennas[index]].rows.clone()).collect()
}

/// The least cut to `rows`, in steps of 0.1 dB, at which the sum passes.
fn least_cut(study: &Study, assessment: &Assessment, sum: &Sum, rows: &[usize]) -> Option<f64> {
    let ratio =
        sum.ratio.filter(|_| !sum.verdict.passes() && sum.verdict != Verdict::Incomplete && !rows.is_empty())?;
    let mut is_cut = vec![false; study.inputs.rows.len()];
    rows.iter().for_each(|&row| is_cut[row] = true);
    let passes_at = |tenths: i64| {
        let row_of = |row: usize| match study.inputs.source(row).filter(|_| is_cut[row]) {
            Some(source) => {
                Cow::Owned(Row::new(assessment.rules, Some(&source.raised_by(tenths as f64 / 10.0)), Work::silent()))
            }
            None => Cow::Borrowed(&assessment.rows[row]),
        };
        Sum::new(assessment.rules, (&study.device, &study.inputs), sum.gathering, &row_of, Work::silent())
            .verdict
            .passes()
    };
    let guess = (-to_db(ratio) * 10.0).floor() as i64;
    let tenths =
        passes_at(-DEEPEST_CUT_TENTHS).then(|| greatest_passing(-DEEPEST_CUT_TENTHS, -1, guess, &passes_at))??;
    Some(-tenths as f64 / 10.0)
}

/// The cut to every member without a measured SAR that would make a failing sum pass.
pub fn power_cut_db(study: &Study, assessment: &Assessment, sum: &Sum) -> Option<f64> {
    least_cut(study, assessment, sum, &rows_to_cut(study, sum, None))
}

impl Study {
    /// For a failing sum, what would pass; for a passing one, its margin. `None` where it has no figure.
    pub fn advise_sum(&self, assessment: &Assessment, sum: &Sum) -> Option<Advice> {
        let ratio = sum.ratio.filter(|_| sum.verdict != Verdict::Incomplete)?;
        if sum.verdict.passes() {
            let used = fixed((ratio * 100.0).ceil(), 0);
            return sum
                .pairs
                .is_empty()
                .then(|| Advice::remark(format!("Together they use at most {used} % of the limit")));
        }
        let cut = |only: Option<usize>, whom: &str| {
            let rows = rows_to_cut(self, sum, only);
            let decibels = least_cut(self, assessment, sum, &rows)?;
            let edit = |&row: &usize| {
                let source = self.inputs.source(row)?;
                restate(&self.device, self.inputs.rows[row].0, source, round_down(stated_level(source) - decibels, 2))
            };
            let phrase = format!("with {} dB less on {whom}", fixed(decibels, 1));
            Some(Remedy { phrase, edits: rows.iter().map(edit).collect::<Option<_>>()? })
        };
        let calculated = sum.members.iter().filter(|member| !member.measured).count();
        let everyone =
            if calculated == sum.members.len() { "every radio" } else { "every radio without a measured SAR" };
        let mut remedies: Vec<Remedy> = (calculated > 1).then(|| cut(None, everyone)).flatten().into_iter().collect();
        if calculated <= MOST_CUT_SINGLY {
            let name = |index: usize| shown(&self.device.transmitters[sum.members[index].transmitter].name);
            remedies
                .extend((0..sum.members.len()).filter_map(|index| cut(Some(index), &[name(index), " alone"].concat())));
        }
        if !remedies.is_empty() {
            return Some(Advice { lead: "Passes".to_owned(), remedies });
        }
        let decibels = fixed(round_down(to_db(ratio), 1) + 0.1, 1);
        Some(Advice::remark(if calculated < sum.members.len() {
            format!(
                "The total must fall by {decibels} dB. A measured SAR falls with power, but must then be measured again"
            )
        } else {
            format!(
                "The total must fall by {decibels} dB, and a fixed estimate does not fall with power. Enter a measured SAR"
            )
        }))
    }
}

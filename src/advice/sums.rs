//! The power cut, or the distance, that would bring a failing sum under its limit.

use super::remedies::{Advice, Remedy, holder_guidance};
use super::remedies::{restate, stated_level};
use super::search::{greatest_passing, least_distance_mm};
use super::study::Study;
use crate::device::{Field, shown};
use crate::quantity::Distance;
use crate::quantity::number::{exact, fixed, round_down, to_db};
use crate::rules::{Assessment, Member, Source, Sum, Verdict, Work, judge};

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

/// Whether a sum passes once `change` has had its way with each row. `None` from it leaves a row as it is.
fn passes_with(
    study: &Study,
    assessment: &Assessment,
    sum: &Sum,
    change: &dyn Fn(usize, &Source) -> Option<Source>,
) -> bool {
    let (rules, inputs) = (assessment.rules, &study.inputs);
    let outcome_of = |row: usize| match inputs.source(row).and_then(|source| change(row, source)) {
        Some(changed) => judge(rules, &changed, &mut Work::silent()),
        None => assessment.rows[row].outcome,
    };
    let member_of = |antenna: usize| Member::new(&inputs.antennas[antenna], outcome_of);
    Sum::new(rules, inputs, sum.gathering, member_of, Work::silent()).verdict.passes()
}

/// The least whole distance, for every member, at which a sum passes. A measured SAR cannot be moved.
pub fn sum_distance_mm(study: &Study, assessment: &Assessment, sum: &Sum) -> Option<f64> {
    if sum.verdict == Verdict::Incomplete || sum.members.iter().any(|member| member.measured) {
        return None;
    }
    least_distance_mm(assessment.rules, &|distance| {
        passes_with(study, assessment, sum, &|_, source| Some(Source { distance, measured: None, ..*source }))
    })
}

/// Moves only the antennas that are nearer than that distance.
fn move_away(study: &Study, assessment: &Assessment, sum: &Sum) -> Option<Remedy> {
    let distance = Distance::mm(sum_distance_mm(study, assessment, sum)?);
    let moved =
        |_: usize, source: &Source| (source.distance.mm < distance.mm).then_some(Source { distance, ..*source });
    if !passes_with(study, assessment, sum, &moved) {
        return None;
    }
    let (gathering, text) = (&study.inputs.gatherings[sum.gathering], exact(distance.mm) + " mm");
    let is_nearer =
        |member: &&Member| study.inputs.source(member.row).is_some_and(|source| source.distance.mm < distance.mm);
    let edit = |member: &Member| (Field::Distance(member.transmitter, gathering.condition), text.clone());
    Some(Remedy {
        phrase: format!("with every antenna at {text} or more"),
        edits: sum.members.iter().filter(is_nearer).map(edit).collect(),
        caution: holder_guidance(assessment.rules, gathering.body, distance.mm),
    })
}

/// The least cut to `rows`, in steps of 0.1 dB, at which the sum passes.
fn least_cut(study: &Study, assessment: &Assessment, sum: &Sum, rows: &[usize]) -> Option<f64> {
    let ratio =
        sum.ratio.filter(|_| !sum.verdict.passes() && sum.verdict != Verdict::Incomplete && !rows.is_empty())?;
    let mut is_cut = vec![false; study.inputs.rows.len()];
    rows.iter().for_each(|&row| is_cut[row] = true);
    let passes_at = |tenths: i64| {
        passes_with(study, assessment, sum, &|row, source| is_cut[row].then(|| source.raised_by(tenths as f64 / 10.0)))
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
            Some(Remedy { phrase, edits: rows.iter().map(edit).collect::<Option<_>>()?, caution: None })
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
        remedies.extend(move_away(self, assessment, sum));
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

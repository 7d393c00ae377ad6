//! Radios that transmit together, in one condition.

use super::inputs::{Antenna, Gathering};
use super::outcome::Term;
use super::{DISPUTED, Gap, Inputs, Outcome, Verdict, Work, edition};
use crate::device::{Body, RuleSet};
use crate::quantity::Distance;
use crate::quantity::number::{at_most, fixed, round, significant, under};

#[derive(Clone, Debug)]
pub struct Member {
    pub transmitter: usize,
    /// The row that gives its term, or that keeps it from having one.
    pub row: usize,
    pub term: Result<Term, Verdict>,
    /// The worst of its rows.
    pub verdict: Verdict,
    pub mobile: bool,
    pub measured: bool,
    pub(super) conducted_mw: Option<f64>,
    pub peak_mm: Result<Option<[f64; 3]>, Gap>,
}

/// Two members in the SAR-to-peak-location separation ratio test.
#[derive(Clone, Debug)]
pub struct Pair {
    pub transmitters: [usize; 2],
    pub sar_w_kg: f64,
    /// The least whole distance between the peaks at which the pair passes.
    pub needed_mm: f64,
    pub distance_mm: Option<f64>,
    pub splsr: Option<f64>,
    pub limit: f64,
    pub passes: bool,
}

#[derive(Clone, Debug)]
pub struct Sum {
    /// An index into [`Inputs::gatherings`].
    pub gathering: usize,
    pub verdict: Verdict,
    pub clause: &'static str,
    pub members: Vec<Member>,
    /// The total as a fraction of its limit.
    pub ratio: Option<f64>,
    /// Of the members that have a SAR.
    pub sar_w_kg: Option<f64>,
    pub sar_limit: f64,
    pub pairs: Vec<Pair>,
    pub gap: Option<Gap>,
    pub work: Work,
    /// Whether a total equal to the limit passes.
    pub(super) limit_passes: bool,
    pub(super) body: Body,
    pub(super) spacing: Result<Option<Distance>, Gap>,
}

impl Sum {
    /// `member_of` gives the member at an index of [`Inputs::antennas`], so that a search can pass altered ones.
    pub fn new(
        rules: RuleSet,
        inputs: &Inputs,
        gathering: usize,
        member_of: impl FnMut(usize) -> Member,
        work: Work,
    ) -> Self {
        let Gathering { body, population, ref members, spacing, .. } = inputs.gatherings[gathering];
        let mut work = inputs.watching(work);
        let mut sum = Self {
            gathering,
            verdict: Verdict::Incomplete,
            clause: "",
            members: members.iter().copied().map(member_of).collect(),
            ratio: None,
            sar_w_kg: None,
            sar_limit: (edition(rules).sar_limit)(body, population, &mut Work::silent()),
            pairs: Vec::new(),
            gap: None,
            work: Work::silent(),
            limit_passes: false,
            body,
            spacing,
        };
        (edition(rules).add_up)(&mut sum, &mut work);
        if inputs.disputes_any(&work.facts) {
            (sum.verdict, sum.gap, sum.ratio, sum.sar_w_kg) = (Verdict::Incomplete, Some(DISPUTED), None, None);
            sum.pairs.clear();
        }
        Self { work, ..sum }
    }

    /// Adds the terms. Where a member has none, sets the verdict instead and returns `None`.
    pub(super) fn total(&mut self) -> Option<f64> {
        if let Some(worst) = self.members.iter().filter_map(|member| member.term.err()).max() {
            self.verdict = worst;
            return None;
        }
        let terms = || self.members.iter().flat_map(|member| member.term);
        self.sar_w_kg = terms().filter_map(|term| term.sar_w_kg).reduce(|total, sar| total + sar);
        self.ratio = Some(terms().map(|term| term.ratio).sum());
        self.ratio
    }

    pub(super) fn is_all_mobile(&self) -> bool {
        self.members.iter().all(|member| member.mobile)
    }

    /// All mobile: within the limit at a total of 1. Otherwise exempt only under it.
    pub(super) fn judge_total(&mut self, ratio: f64) {
        self.limit_passes = self.is_all_mobile();
        self.verdict = if self.limit_passes {
            Verdict::complies_if(at_most(ratio, 1.0))
        } else {
            Verdict::exempt_if(under(ratio, 1.0))
        };
    }

    /// Whether every term is a SAR, so that the sum is written in W/kg.
    pub fn is_in_sar(&self) -> bool {
        self.sar_w_kg.is_some() && self.members.iter().all(|it| it.term.is_ok_and(|term| term.sar_w_kg.is_some()))
    }

    /// A member's term in the unit that the sum is written in.
    pub fn addends(&self) -> impl Iterator<Item = Option<f64>> {
        let in_sar = self.is_in_sar();
        self.members
            .iter()
            .map(move |it| it.term.ok().and_then(|term| if in_sar { term.sar_w_kg } else { Some(term.ratio) }))
    }

    pub fn equation(&self) -> Option<String> {
        self.equation_of_at_most(32)
    }

    /// `0.11 + 0.25 = 0.36 W/kg < 1.6`, with decimals enough for the line to be true as printed.
    pub fn equation_of_at_most(&self, most_terms: usize) -> Option<String> {
        let ratio = self.ratio?;
        let (total, limit, unit) = match self.sar_w_kg {
            Some(sar) if self.is_in_sar() => (sar, self.sar_limit, " W/kg"),
            _ => (ratio, 1.0, ""),
        };
        let terms: Vec<f64> = self.addends().flatten().collect();
        let tied = at_most(ratio, 1.0) && !under(ratio, 1.0);
        let is_true = |&decimals: &i32| {
            let printed: f64 = terms.iter().map(|&term| round(term, decimals)).sum();
            let adds_up = round(printed, decimals) == round(total, decimals);
            let shows_each = terms.iter().all(|&term| round(term, decimals) > 0.0);
            (adds_up && shows_each || decimals >= 4) && (tied || round(total, decimals) != limit)
        };
        let decimals = (2..12).find(is_true).unwrap_or(12);
        let left = match terms.len() {
            count if count > most_terms => format!("total of {count} terms"),
            _ => terms.iter().map(|&term| fixed(term, decimals)).collect::<Vec<String>>().join(" + "),
        };
        let sign = match (self.limit_passes, at_most(ratio, 1.0), tied) {
            (true, true, _) => "≤",
            (false, true, false) => "<",
            (false, true, true) => "≥",
            (_, false, _) => ">",
        };
        Some(format!("{left} = {}{unit} {sign} {}", fixed(total, decimals), significant(limit, 3)))
    }
}

impl Member {
    /// A transmitter's channels never transmit together, so the highest stands for them all.
    pub fn new(antenna: &Antenna, outcome_of: impl Fn(usize) -> Outcome) -> Self {
        let mut member = Self {
            transmitter: antenna.transmitter,
            row: antenna.rows.start,
            term: Ok(Term { ratio: -1.0, sar_w_kg: None }),
            verdict: Verdict::Exempt,
            mobile: false,
            measured: false,
            conducted_mw: Some(0.0),
            peak_mm: antenna.peak_mm,
        };
        let weight = |term: Result<Term, Verdict>| (term.err(), term.map_or(0.0, |term| term.ratio));
        for row in antenna.rows.clone() {
            let outcome = outcome_of(row);
            member.verdict = member.verdict.max(outcome.verdict);
            member.conducted_mw = member.conducted_mw.zip(outcome.conducted_mw).map(|(highest, mw)| highest.max(mw));
            if weight(outcome.term) > weight(member.term) {
                (member.row, member.term) = (row, outcome.term);
                (member.mobile, member.measured) = (outcome.mobile, outcome.measured.is_some());
            }
        }
        member
    }
}

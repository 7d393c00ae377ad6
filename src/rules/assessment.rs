//! A whole device under one rule set.

use super::{Basis, Evidence, Flag, Inputs, Member, Row, Sum, Verdict, Work, edition};
use crate::device::RuleSet;

pub struct Assessment {
    pub rules: RuleSet,
    pub verdict: Verdict,
    /// In the order of [`Inputs::rows`].
    pub rows: Vec<Row>,
    pub sums: Vec<Sum>,
}

/// The row or sum that sets a verdict, or that comes closest to changing it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Decider {
    Row(usize),
    Sum(usize),
}

impl Assessment {
    pub fn new(rules: RuleSet, inputs: &Inputs) -> Self {
        let rows: Vec<Row> = (0..inputs.rows.len()).map(|row| Row::new(rules, inputs, row, Work::brief())).collect();
        let members: Vec<Member> =
            inputs.antennas.iter().map(|antenna| Member::new(antenna, |row| rows[row].outcome)).collect();
        let add_up = |gathering: usize| {
            let mut work = Work::full();
            let own = inputs.gatherings[gathering].members.iter().map(|&antenna| &members[antenna]);
            for member in own.filter(|member| member.term.is_ok()) {
                rows[member.row].work.facts.iter().for_each(|basis| work.rest_on(basis));
            }
            Sum::new(rules, inputs, gathering, |antenna| members[antenna].clone(), work)
        };
        let sums: Vec<Sum> = (0..inputs.gatherings.len()).map(add_up).collect();
        let verdicts = rows.iter().map(|row| row.outcome.verdict).chain(sums.iter().map(|sum| sum.verdict));
        let lacking = (!inputs.lacks.is_empty()).then_some(Verdict::Incomplete);
        Self { rules, verdict: verdicts.chain(lacking).max().unwrap_or(Verdict::Incomplete), rows, sums }
    }

    /// A row again with its steps, which are too many to keep for every row.
    pub fn worked(&self, inputs: &Inputs, row: usize) -> Row {
        Row::new(self.rules, inputs, row, Work::full())
    }

    pub fn worst_row(&self) -> Option<usize> {
        let severity = |row: usize| self.rows[row].outcome.severity();
        (0..self.rows.len()).reduce(|worst, row| if severity(row) > severity(worst) { row } else { worst })
    }

    pub fn decider(&self) -> Option<Decider> {
        let row = self.worst_row()?;
        let mut worst = (Decider::Row(row), self.rows[row].outcome.severity());
        // A sum that fails only because a row does is not the cause.
        let rows_fail = !worst.1.0.passes();
        for (index, sum) in self.sums.iter().enumerate() {
            let severity = (sum.verdict.max(Verdict::Complies), sum.ratio.unwrap_or(0.0));
            if severity > worst.1 && !(rows_fail && sum.verdict == worst.1.0) {
                worst = (Decider::Sum(index), severity);
            }
        }
        Some(worst.0).filter(|_| worst.1.0 == self.verdict.max(Verdict::Complies))
    }

    pub fn has(&self, flag: Flag) -> bool {
        self.rows.iter().any(|row| row.work.has(flag)) || self.sums.iter().any(|sum| sum.work.has(flag))
    }

    pub fn has_gaps(&self, inputs: &Inputs) -> bool {
        let verdicts = self.rows.iter().map(|row| row.outcome.verdict).chain(self.sums.iter().map(|sum| sum.verdict));
        !inputs.lacks.is_empty() || verdicts.into_iter().any(|verdict| verdict == Verdict::Incomplete)
    }

    /// The facts that the verdict rests on, each once. An estimated SAR counts only where a sum uses it.
    pub fn grounds(&self, evidence: Evidence) -> Vec<&'static Basis> {
        let of_rows = self.rows.iter().flat_map(|row| row.work.verdict_facts());
        let mut grounds: Vec<&'static Basis> = Vec::new();
        for &basis in of_rows.chain(self.sums.iter().flat_map(|sum| &sum.work.facts)) {
            if basis.evidence == evidence && !grounds.iter().any(|&known| std::ptr::eq(known, basis)) {
                grounds.push(basis);
            }
        }
        grounds
    }

    /// A clause as a document cites it.
    pub fn cited(&self, clause: &'static str) -> &'static str {
        edition(self.rules).uncited.filter(|&(number, _)| number == clause).map_or(clause, |(_, instead)| instead)
    }

    pub fn caveat(&self) -> Option<&'static str> {
        edition(self.rules).caveat
    }
}

//! A passing device on its way to its worst: each change is kept if the rule set still passes.

use crate::device::{Device, RuleSet};
use crate::rules::{Assessment, Inputs, Member, Outcome, Source, Sum, Work};

/// Changes to the device as a whole, each of which judges all of it again.
pub struct DeviceTrial<'a> {
    rules: RuleSet,
    original: &'a Device,
    /// `None` until a change is kept.
    changed: Option<(Device, Inputs, Assessment)>,
}

impl<'a> DeviceTrial<'a> {
    pub fn new(rules: RuleSet, original: &'a Device) -> Self {
        Self { rules, original, changed: None }
    }

    /// Whether the change was kept.
    pub fn attempt(&mut self, change: &dyn Fn(&mut Device)) -> bool {
        let mut device = self.changed.as_ref().map_or(self.original, |(device, ..)| device).clone();
        change(&mut device);
        let inputs = Inputs::read(&device);
        let assessment = Assessment::new(self.rules, &inputs);
        let passes = assessment.verdict.passes();
        if passes {
            self.changed = Some((device, inputs, assessment));
        }
        passes
    }

    /// `original` serves where no change was kept.
    pub fn rows(&'a self, original: (&'a Inputs, &'a Assessment)) -> RowTrial<'a> {
        let (inputs, assessment) =
            self.changed.as_ref().map_or(original, |(_, inputs, assessment)| (inputs, assessment));
        RowTrial::new(inputs, assessment)
    }
}

/// Changes to a few rows. There is one for each antenna, so each judges only what it touches.
pub struct RowTrial<'a> {
    rules: RuleSet,
    pub inputs: &'a Inputs,
    pub sources: Vec<Option<Source>>,
    outcomes: Vec<Outcome>,
    members: Vec<Member>,
    /// For each antenna, the gatherings that it is in.
    gatherings: Vec<Vec<usize>>,
}

impl<'a> RowTrial<'a> {
    fn new(inputs: &'a Inputs, assessment: &Assessment) -> Self {
        let outcomes: Vec<Outcome> = assessment.rows.iter().map(|row| row.outcome).collect();
        let mut gatherings = vec![Vec::new(); inputs.antennas.len()];
        for (index, gathering) in inputs.gatherings.iter().enumerate() {
            gathering.members.iter().for_each(|&antenna| gatherings[antenna].push(index));
        }
        // A SAR that was measured but not used must not pass an antenna once it is moved closer.
        let source = |row: usize| {
            inputs.source(row).map(|source| Source { measured: outcomes[row].measured.and(source.measured), ..*source })
        };
        Self {
            rules: assessment.rules,
            inputs,
            sources: (0..outcomes.len()).map(source).collect(),
            members: inputs.antennas.iter().map(|antenna| Member::new(antenna, |row| outcomes[row])).collect(),
            outcomes,
            gatherings,
        }
    }

    /// Whether the change to these rows, which are in rising order, was kept.
    pub fn attempt(&mut self, rows: &[usize], change: &dyn Fn(Source) -> Source) -> bool {
        let mut changed: Vec<(Source, Outcome)> = Vec::with_capacity(rows.len());
        for &row in rows {
            let Some(source) = self.sources[row].map(change) else { return false };
            let (outcome, _) = self.inputs.judge(self.rules, &source, Work::silent());
            if !outcome.verdict.passes() {
                return false;
            }
            changed.push((source, outcome));
        }
        let outcome_of = |row: usize| rows.binary_search(&row).map_or(self.outcomes[row], |index| changed[index].1);
        let antennas = &self.inputs.antennas;
        let mut touched: Vec<usize> =
            rows.iter().map(|row| antennas.partition_point(|antenna| antenna.rows.end <= *row)).collect();
        touched.dedup();
        let members: Vec<Member> = touched.iter().map(|&antenna| Member::new(&antennas[antenna], outcome_of)).collect();
        let member_of = |antenna: usize| {
            touched.binary_search(&antenna).map_or(&self.members[antenna], |index| &members[index]).clone()
        };
        let mut sums = touched.iter().flat_map(|&antenna| &self.gatherings[antenna]);
        if !sums.all(|&sum| Sum::new(self.rules, self.inputs, sum, member_of, Work::silent()).verdict.passes()) {
            return false;
        }
        for (&row, (source, outcome)) in rows.iter().zip(changed) {
            (self.sources[row], self.outcomes[row]) = (Some(source), outcome);
        }
        for (antenna, member) in touched.into_iter().zip(members) {
            self.members[antenna] = member;
        }
        true
    }
}

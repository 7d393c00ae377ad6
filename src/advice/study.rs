//! A device with its numbers and its assessments: all that a front end shows.

use std::sync::Arc;

use crate::device::{Device, Regulator, RuleSet};
use crate::rules::{Assessment, Inputs};

pub struct Study {
    pub device: Arc<Device>,
    pub inputs: Inputs,
    pub assessments: Vec<Assessment>,
}

impl Study {
    pub fn new(device: Arc<Device>, rule_sets: &[RuleSet]) -> Self {
        let inputs = Inputs::read(&device);
        let assessments = rule_sets.iter().map(|&rules| Assessment::new(rules, &inputs)).collect();
        Self { device, inputs, assessments }
    }

    pub fn under(&self, rules: RuleSet) -> Option<&Assessment> {
        self.assessments.iter().find(|assessment| assessment.rules == rules)
    }

    /// Under the regulator's editions that the device files under.
    pub fn filed(&self, regulator: Regulator) -> impl Iterator<Item = &Assessment> {
        let chosen = self.device.rule_sets();
        let counts = move |rules: RuleSet| rules.regulator() == regulator && chosen.contains(&rules);
        self.assessments.iter().filter(move |assessment| counts(assessment.rules))
    }

    /// The worst of those, or among equals the one that a new filing would use.
    pub fn filed_with(&self, regulator: Regulator) -> Option<&Assessment> {
        let weight =
            |assessment: &&Assessment| (assessment.verdict, regulator.usual_edition() == Some(assessment.rules));
        self.filed(regulator).max_by_key(weight)
    }

    /// With no rule set, nothing has passed.
    pub fn passes(&self) -> bool {
        !self.assessments.is_empty() && self.assessments.iter().all(|assessment| assessment.verdict.passes())
    }
}

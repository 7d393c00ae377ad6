//! What would pass. Every answer comes from asking the rules again, so it cannot disagree with them.

mod curve;
mod filing;
mod margins;
mod remedies;
mod search;
mod sums;

pub use curve::Chart;
pub use filing::lowered_to_pass;
pub use margins::Margins;
pub use remedies::{Advice, Remedy};
pub use sums::power_cut_db;

use std::sync::Arc;

use crate::device::{Device, RuleSet};
use crate::rules::{Assessment, Inputs};

/// A device with its numbers and its assessments: all that a front end shows.
pub struct Study {
    pub device: Arc<Device>,
    pub inputs: Inputs,
    pub assessments: Vec<Assessment>,
}

impl Study {
    pub fn new(device: Arc<Device>, rule_sets: &[RuleSet]) -> Self {
        let inputs = Inputs::read(&device);
        let assessments = rule_sets.iter().map(|&rules| Assessment::new(rules, &device, &inputs)).collect();
        Self { device, inputs, assessments }
    }

    pub fn under(&self, rules: RuleSet) -> Option<&Assessment> {
        self.assessments.iter().find(|assessment| assessment.rules == rules)
    }

    /// With no rule set, nothing has passed.
    pub fn passes(&self) -> bool {
        !self.assessments.is_empty() && self.assessments.iter().all(|assessment| assessment.verdict.passes())
    }
}

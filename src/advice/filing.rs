//! The powers at which a whole filing passes.

use std::sync::Arc;

use super::Study;
use crate::device::{Device, Field, RuleSet};

/// The advised powers of the failing rows or, once no row fails, of the failing sums.
fn next_cuts(study: &Study) -> Option<Vec<(Field, String)>> {
    let (assessment, mut cuts) = (study.assessments.first()?, Vec::new());
    for row in (0..assessment.rows.len()).filter(|&row| !assessment.rows[row].outcome.verdict.passes()) {
        let edit = study.advise_row(assessment, row)?.remedies.first()?.edits.first()?.clone();
        cuts.push(Some(edit).filter(|(field, _)| matches!(field, Field::Power(..)))?);
    }
    if cuts.is_empty() {
        for sum in assessment.sums.iter().filter(|sum| !sum.verdict.passes()) {
            cuts.extend_from_slice(&study.advise_sum(assessment, sum)?.remedies.first()?.edits);
        }
    }
    Some(cuts)
}

fn lower_under(rules: RuleSet, mut device: Device) -> Option<Device> {
    // Cuts to one channel overwrite each other, so a round may settle only one condition or one sum.
    let rounds = device.conditions.len() * (device.groups().len() + 1);
    for _ in 0..=rounds {
        let study = Study::new(Arc::new(device.clone()), &[rules]);
        if study.passes() {
            return Some(device);
        }
        for (field, text) in next_cuts(&study)? {
            device.set(field, text);
        }
    }
    None
}

/// The device with its powers lowered until every rule set that it files under passes. `None` if power cannot do that.
pub fn lowered_to_pass(device: &Device) -> Option<Device> {
    device.rule_sets().into_iter().try_fold(device.clone(), |device, rules| lower_under(rules, device))
}

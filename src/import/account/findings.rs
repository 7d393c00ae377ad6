//! Compares what a report prints with what its own inputs give. A figure that cannot be placed is open, not wrong.

use super::checker::{Checked, Checker};
use super::{powers, printed_verdicts, results, totals};
use crate::device::RuleSet;
use crate::import::figures::Figures;
use crate::import::readings::Readings;

pub fn check(figures: &Figures, readings: &mut Readings, names: &[[String; 2]], chosen: &[RuleSet]) -> Checked {
    let all_rules = chosen
        .iter()
        .copied()
        .chain(figures.rule_sets.iter().copied().filter(|rules| !chosen.contains(rules)))
        .collect();
    let mut checker = Checker { figures, readings, names, chosen, all_rules, checked: Checked::default() };
    let rules_of_tables = results::check(&mut checker);
    printed_verdicts::check(&mut checker, &rules_of_tables);
    powers::check(&mut checker);
    totals::check(&mut checker);
    checker.checked.findings.sort_by_key(|finding| !finding.changes_verdict);
    checker.checked
}

//! Printed verdicts against ours.

use std::collections::HashMap;

use super::checker::{Checker, Fault};
use super::results::{allowed, variants};
use crate::device::{Reading, RuleSet};
use crate::import::Spot;
use crate::import::figures::vocabulary::*;
use crate::import::figures::{Label, Name};
use crate::import::model::Computed;
use crate::import::readings::Take;
use crate::import::readings::relations::outcome;
use crate::rules::Verdict;

/// Whether a cell says that its row needs no test.
fn printed_pass(name: &Name) -> Option<bool> {
    let terms = Label::new(&name.text).terms;
    let is_negated = terms.has(NOT);
    match () {
        () if name.text.len() > 30 || name.text.eq_ignore_ascii_case("n/a") => None,
        () if terms.has(REQUIRED) => Some(is_negated),
        () if terms.has(FAIL) => Some(false),
        () if name.text.eq_ignore_ascii_case("yes") || name.text.eq_ignore_ascii_case("no") => {
            let asks_for_test = name.terms.has(REQUIRED);
            (asks_for_test || name.terms.has(EXEMPT | RESULT)).then_some(is_negated == asks_for_test)
        }
        () => (terms.has(VERDICT | EXEMPT) && !is_negated).then_some(true),
    }
}

/// `rules_of` holds the rule set that each table's figures follow.
pub fn check(checker: &mut Checker, rules_of: &HashMap<usize, RuleSet>) {
    let figures = checker.figures;
    for index in 0..checker.readings.rows.len() {
        for record in checker.readings.rows[index].records.clone().into_iter().map(|record| &figures.records[record]) {
            let Some(table) = record.table else { continue };
            for (name, passes) in record
                .names
                .iter()
                .filter(|name| name.terms.has(VERDICT))
                .filter_map(|name| Some((name, printed_pass(name)?)))
            {
                let row = &checker.readings.rows[index];
                // With nothing to show which rule it follows, it is wrong only if it is so under all.
                let rule_sets =
                    rules_of.get(&table).map_or_else(|| allowed(name.terms, &checker.all_rules), |&rules| vec![rules]);
                let agrees = |take: &Take| {
                    let lenient = take.source.switching(Reading::FarFieldAnywhere);
                    let outcomes =
                        rule_sets.iter().flat_map(|&rules| [outcome(rules, &take.source), outcome(rules, &lenient)]);
                    outcomes.into_iter().any(|it| {
                        it.verdict.passes() == passes
                            || it.verdict == Verdict::Incomplete
                            || passes && it.verdict == Verdict::Evaluate && it.usage().is_some_and(|usage| usage <= 1.0)
                    })
                };
                if row.is_stated && !agrees(&row.take) && !variants(row).iter().any(agrees) {
                    let computed = Computed::Verdict(outcome(rule_sets[0], &row.take.source).verdict.id());
                    let heading = &figures.series[figures.sheets[table].columns[name.column].series].heading;
                    let fault = Fault { rules: Some(rule_sets[0]), computed, cause: None, changes_verdict: true };
                    checker.find(
                        Some(index),
                        (heading, &name.text),
                        Spot { line: record.line, column: name.column, number: 0 },
                        fault,
                    );
                }
            }
        }
    }
}

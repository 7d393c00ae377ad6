//! Printed results, limits and verdicts against ours.

use super::{Computed, Figure, Line, outcome};
use crate::device::{Regulator, RuleSet};
use crate::import::columns::Column;
use crate::import::headings::Heading;
use crate::import::{Finding, Role, slips};
use crate::quantity::Gain;
use crate::quantity::number::{at_most, from_db, round, to_db};
use crate::rules::{Outcome, Source, Verdict, sar_limit_of, step_a_thresholds, step_a_value};

/// How many rows decide which rule set a column follows.
const SAMPLE: usize = 30;

/// A figure of ours that a column may be printing, and the other side of its comparison in the same unit.
#[derive(Clone, Copy)]
struct Candidate {
    figure: f64,
    against: Option<f64>,
    /// Already rounded by the rule, so a figure that is merely near it is something else.
    is_rounded: bool,
}

impl Candidate {
    fn is(&self, printed: Figure) -> bool {
        if self.is_rounded { (printed.value - self.figure).abs() < 1e-9 } else { printed.is(self.figure) }
    }
}

fn candidates(column: &Column, source: &Source, it: &Outcome) -> Vec<Candidate> {
    let is_limit = column.role == Role::PrintedLimit;
    let pair = |value: f64, limit: f64| {
        let (figure, against) = if is_limit { (limit, value) } else { (value, limit) };
        Candidate { figure, against: Some(against), is_rounded: false }
    };
    let powers = |unit: fn(f64) -> f64| it.comparison.map(|it| pair(unit(it.power_mw), unit(it.limit_mw)));
    let density = |scale: f64| it.density.map(|it| pair(it.mw_cm2 * scale, it.limit_mw_cm2 * scale));
    let only = |figure: f64| Candidate { figure, against: None, is_rounded: false };
    let found: Vec<Option<Candidate>> = match (column.role, column.unit.as_str()) {
        (Role::PrintedLimit, "W/kg") => {
            vec![Some(only(sar_limit_of(source.body, source.population))), it.value.map(|it| only(it.limit))]
        }
        (Role::PrintedSar, _) | (_, "W/kg") => vec![
            it.estimated_sar().map(only),
            it.value.filter(|_| !column.heading.has(&["estimat"])).map(|it| only(it.unrounded)),
        ],
        (_, "W/m²") => vec![density(10.0)],
        (Role::PrintedDensity, _) | (_, "mW/cm²") => vec![density(1.0)],
        (_, "mW") => vec![powers(|mw| mw)],
        (_, "W") => vec![powers(|mw| mw / 1000.0)],
        (_, "dBm") => vec![powers(to_db)],
        _ => match (it.value, it.comparison, it.frequency_mhz) {
            // Labs print the value unrounded, rounded, or from a rounded power alone: all three are habits.
            (Some(value), Some(comparison), Some(mhz)) => {
                let half_rounded = step_a_value(round(comparison.power_mw, 0), round(source.distance.mm, 0), mhz);
                let rounded = Some(Candidate { is_rounded: true, ..pair(value.rounded, value.limit) });
                if is_limit {
                    vec![rounded, powers(|mw| mw)]
                } else {
                    vec![Some(pair(value.unrounded, value.limit)), rounded, Some(pair(half_rounded, value.limit))]
                }
            }
            _ => vec![density(1.0), powers(|mw| mw)],
        },
    };
    found.into_iter().flatten().collect()
}

/// ISED's limit does not depend on the gain, so it can be checked in a table that gives none.
fn checkable(column: &Column, rules: RuleSet, source: &Source) -> Source {
    let needs_no_gain = column.role == Role::PrintedLimit && rules.regulator() == Regulator::Ised;
    Source { gain: source.gain.or_else(|gap| if needs_no_gain { Ok(Gain { dbi: 0.0 }) } else { Err(gap) }), ..*source }
}

fn cause(line: &Line, column: &Column, rules: RuleSet, source: &Source, printed: Figure, ours: f64) -> Option<String> {
    let reproduces = |slip: &slips::Slip| {
        candidates(column, &slip.source, &outcome(rules, &slip.source)).iter().any(|it| it.is(printed))
    };
    let first = |slips: Vec<slips::Slip>| slips.into_iter().find(reproduces).map(|slip| slip.cause);
    let here = outcome(rules, source);
    let by_formula = || {
        let (mhz, mm) = (here.frequency_mhz?, source.distance.mm);
        let as_step_a = match (column.role, here.comparison?) {
            (Role::PrintedLimit, _) => step_a_thresholds().into_iter().any(|n| {
                printed.is(n) && printed.step < 1.0 || printed.value == n || printed.is(n / step_a_value(1.0, mm, mhz))
            }),
            (_, it) => [it.power_mw, round(it.power_mw, 0)].into_iter().any(|mw| printed.is(step_a_value(mw, mm, mhz))),
        };
        if as_step_a && here.clause.starts_with("4.3.1") && here.value.is_none() {
            return Some(
                if here.clause.contains('c') { "step a) used under 100 MHz" } else { "step a) used beyond 50 mm" }
                    .to_owned(),
            );
        }
        let is_density = here.density.is_some() && column.role != Role::PrintedLimit;
        (is_density && printed.is(ours * mm / 10.0)).then(|| "R in place of R²".to_owned())
    };
    by_formula()
        .or_else(|| {
            (column.role != Role::PrintedLimit)
                .then(|| first(slips::in_power(source, super::powers::untuned(line))))
                .flatten()
        })
        .or_else(|| printed.slipped_point(ours))
        .or_else(|| first(slips::in_threshold(source)))
        .or_else(|| first(slips::at_other_distances(source)))
}

type Checker = fn(&Line, &Column, RuleSet) -> Check;

enum Check {
    NothingToCompare,
    Agrees,
    Differs(Finding),
}

fn check_figure(line: &Line, column: &Column, rules: RuleSet) -> Check {
    let source = checkable(column, rules, &line.source);
    let found = candidates(column, &source, &outcome(rules, &source));
    let Some(printed) = line.figure(column).filter(|_| !found.is_empty()) else { return Check::NothingToCompare };
    // A limit does not move with the field strength's constant.
    let printed = if column.role == Role::PrintedLimit { Figure { share: 0.002, ..printed } } else { printed };
    if found.iter().any(|candidate| candidate.is(printed)) {
        return Check::Agrees;
    }
    let is_power = column.role == Role::PrintedLimit && printed.value >= 10.0;
    let ours = if is_power { found[found.len() - 1] } else { found[0] };
    let verdict = outcome(rules, &line.source).verdict;
    let passes_as_printed = ours.against.map(|other| {
        if column.role == Role::PrintedLimit { at_most(other, printed.value) } else { at_most(printed.value, other) }
    });
    let changes = verdict != Verdict::Incomplete && passes_as_printed.is_some_and(|passes| passes != verdict.passes());
    let as_linear = if column.unit == "dBm" { from_db(ours.figure) } else { ours.figure };
    Check::Differs(line.finding(
        column,
        Some(rules),
        Computed::Figure(ours.figure),
        cause(line, column, rules, &source, printed, as_linear),
        changes,
    ))
}

/// Whether a cell says that the row needs no test.
fn printed_pass(column: &Column, cell: &str) -> Option<bool> {
    let (words, asks_for_test) = (Heading::new(cell), |it: &Heading| it.has(&["required", "needed", "necessary"]));
    let negated = words.has_word(&["no", "not", "n"]);
    match () {
        () if asks_for_test(&words) => Some(negated),
        () if words.has(&["fail", "exceed"]) => Some(false),
        () if words.has(&["pass", "exempt", "exclu", "compl"]) || words.has_word(&["ok"]) => Some(!negated),
        () if negated || words.has_word(&["yes", "y"]) => {
            let test_question = asks_for_test(&column.heading)
                || column.heading.has(&["test", "evaluation"])
                    && !column.heading.has(&["exclu", "exempt", "result", "pass"]);
            Some(negated == test_question)
        }
        () => None,
    }
}

fn check_verdict(line: &Line, column: &Column, rules: RuleSet) -> Check {
    let verdict = outcome(rules, &line.source).verdict;
    match printed_pass(column, line.cell(column)).filter(|_| verdict != Verdict::Incomplete) {
        None => Check::NothingToCompare,
        Some(passes) if passes == verdict.passes() => Check::Agrees,
        Some(_) => Check::Differs(line.finding(column, Some(rules), Computed::Verdict(verdict.id()), None, true)),
    }
}

fn regulator_named(column: &Column) -> Option<Regulator> {
    let is_ised = column.heading.has_word(&["ic", "ised", "isedc", "rss", "canada"]);
    let is_fcc = column.heading.has_word(&["fcc", "kdb"]);
    (is_ised != is_fcc).then_some(if is_ised { Regulator::Ised } else { Regulator::Fcc })
}

/// A report seldom names its rule, so a column is held to the one that explains most of it; on a tie, to the preferred one.
fn followed(lines: &[Line], column: &Column, preferred: &[RuleSet]) -> Option<RuleSet> {
    let score = |rules: RuleSet| -> usize {
        let points = |line: &Line| match check_figure(line, column, rules) {
            Check::NothingToCompare => 0,
            Check::Differs(Finding { cause: Some(cause), .. }) => {
                if cause.contains("another distance") || cause.contains("decimal") { 1 } else { 3 }
            }
            Check::Differs(_) => 1,
            Check::Agrees => 4,
        };
        lines.iter().take(SAMPLE).map(points).sum()
    };
    // Only the FCC's step a) has a result without a unit, so that one is never matched to another rule by chance.
    let is_plain_value = column.role == Role::PrintedValue && column.unit.is_empty();
    if is_plain_value
        && regulator_named(column) != Some(Regulator::Ised)
        && score(RuleSet::FccV06) > 0
        && lines.iter().any(|it| outcome(RuleSet::FccV06, &it.source).value.is_some())
    {
        return Some(RuleSet::FccV06);
    }
    let open = preferred
        .iter()
        .chain(&RuleSet::ALL)
        .filter(|rules| regulator_named(column).is_none_or(|named| named == rules.regulator()));
    open.map(|&rules| (rules, score(rules)))
        .reduce(|best, next| if next.1 > best.1 { next } else { best })
        .map(|(rules, _)| rules)
}

pub fn check(lines: &[Line], columns: &[Column], rule_sets: &[RuleSet]) -> Vec<Finding> {
    let (mut findings, mut preferred) = (Vec::new(), rule_sets.to_vec());
    for column in columns {
        let (check, rules): (Checker, Option<RuleSet>) = match column.role {
            Role::PrintedValue | Role::PrintedLimit | Role::PrintedSar | Role::PrintedDensity => {
                (check_figure, followed(lines, column, &preferred))
            }
            Role::PrintedVerdict => {
                let fits = |rules: &RuleSet| regulator_named(column).is_none_or(|named| named == rules.regulator());
                (check_verdict, preferred.iter().copied().chain(RuleSet::ALL).find(fits))
            }
            _ => continue,
        };
        let Some(rules) = rules else { continue };
        // The next column most likely follows the same rule.
        preferred.insert(0, rules);
        findings.extend(lines.iter().filter_map(|line| {
            if let Check::Differs(finding) = check(line, column, rules) { Some(finding) } else { None }
        }));
    }
    findings
}

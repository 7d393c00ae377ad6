//! Printed results and limits against ours.

use std::collections::{BTreeMap, HashMap};

use super::checker::{Checker, Fault, slipped_point};
use super::slips::{self, Slip};
use crate::device::{Population, Regulator, RuleSet};
use crate::import::Fate;
use crate::import::figures::units::Dimension;
use crate::import::figures::vocabulary::*;
use crate::import::figures::{Figure, Figures, Meaning};
use crate::import::model::Computed;
use crate::import::readings::relations::{Candidate, Kind, candidates, explain, outcome};
use crate::import::readings::{Cause, Change, Odds, Row, Take, by_kind};
use crate::quantity::Band;
use crate::quantity::number::{at_most, round, to_db};
use crate::rules::{Source, Verdict, step_a_thresholds, step_a_value};

/// How many rows decide which rule set a column follows.
const SAMPLE: usize = 30;
const MOST_VARIANTS: usize = 96;
/// A lab may apply one of these and not say so.
const USUAL_DUTIES: [f64; 3] = [0.5, 0.25, 0.125];

/// The row as the lab may fairly have read it, the likeliest way first.
pub fn variants(row: &Row) -> Vec<Take> {
    let mut changes: Vec<Change> = Vec::new();
    for &change in row.variants.iter().chain(row.others.iter().map(|(_, change)| change)) {
        changes
            .extend((row.take.with(change).source != row.take.source && !changes.contains(&change)).then_some(change));
    }
    let mut takes = vec![row.take];
    for rivals in by_kind(changes, |&change| change) {
        let changed: Vec<Take> = takes
            .iter()
            .flat_map(|take| rivals.iter().map(|&change| take.with(change)))
            .take(MOST_VARIANTS.saturating_sub(takes.len()).max(rivals.len()))
            .collect();
        takes.extend(changed);
    }
    takes
}

/// Whether a figure is what some frequency inside the band gives.
fn is_within_band(figure: &Figure, rules: RuleSet, take: &Take, share: f64) -> bool {
    let band = take.source.band;
    let [low, high] =
        [band.low, band.high].map(|mhz| candidates(figure, rules, &Source { band: Band::at(mhz), ..take.source }));
    let brackets = |(low, high): (&Candidate, &Candidate)| {
        let is_between =
            low.kind == high.kind && (low.figure - figure.amount.base()) * (high.figure - figure.amount.base()) < 0.0;
        low.is_expected && (is_between || low.is(&figure.amount, share) || high.is(&figure.amount, share))
    };
    low.iter().zip(&high).any(brackets)
}

/// The rule set under which a figure follows from its row.
fn reproduced(figure: &Figure, row: &Row, rule_sets: &[RuleSet]) -> Option<RuleSet> {
    let under = |take: &Take| {
        let in_band = || {
            rule_sets.iter().copied().find(|&rules| {
                take.source.band.low < take.source.band.high && is_within_band(figure, rules, take, row.share)
            })
        };
        explain(figure, rule_sets, &take.source, row.share).map(|(rules, _)| rules).or_else(in_band)
    };
    let as_headed =
        || figure.terms.has(CONTROLLED).then(|| under(&row.take.with(Change::Population(Population::Controlled))))?;
    under(&row.take).or_else(as_headed).or_else(|| variants(row).iter().skip(1).find_map(under))
}

fn expected(figure: &Figure, rules: RuleSet, source: &Source) -> Option<Candidate> {
    candidates(figure, rules, source).into_iter().next().filter(|it| it.is_expected)
}

/// A slip in the formula itself, which no other row would give.
fn formula_slip(figure: &Figure, rules: RuleSet, source: &Source, ours: Candidate, share: f64) -> Option<String> {
    let (here, printed, mm) = (outcome(rules, source), &figure.amount, source.distance.mm);
    let (mhz, power) = (here.frequency_mhz?, here.comparison?);
    let as_step_a = match ours.is_limit {
        true => step_a_thresholds()
            .into_iter()
            .any(|n| printed.value == n || printed.shows(n / step_a_value(1.0, mm, mhz), share)),
        false => [power.power_mw, round(power.power_mw, 0)]
            .into_iter()
            .any(|mw| printed.shows(step_a_value(mw, mm, mhz), share)),
    };
    if as_step_a && here.clause.starts_with("4.3.1") && here.value.is_none() {
        return Some(
            if here.clause.contains('c') { "step a) used under 100 MHz" } else { "step a) used beyond 50 mm" }
                .to_owned(),
        );
    }
    (ours.kind == Kind::Density && !ours.is_limit && printed.shows(ours.figure * mm / 10.0, share))
        .then(|| "R in place of R²".to_owned())
}

/// Named only if redoing the slip gives the printed figure.
fn cause(figures: &Figures, figure: &Figure, row: &Row, rules: RuleSet) -> Option<String> {
    let source = &row.take.source;
    let ours = expected(figure, rules, source)?;
    let gives_it = |slip: &Slip| {
        candidates(figure, rules, &slip.source).iter().any(|it| it.is_expected && it.is(&figure.amount, row.share))
    };
    let first = |slips: Vec<Slip>| slips.into_iter().find(gives_it).map(|slip| slip.cause);
    formula_slip(figure, rules, source, ours, row.share)
        .or_else(|| {
            (!ours.is_limit).then(|| first(slips::in_power(source, super::powers::untuned(figures, row)))).flatten()
        })
        .or_else(|| slipped_point(&figure.amount, ours.figure, row.share))
        .or_else(|| first(slips::in_threshold(source)))
        .or_else(|| first(slips::at_other_distances(source)))
}

/// The rule sets that a heading allows, in the order given.
pub fn allowed(terms: Terms, rule_sets: &[RuleSet]) -> Vec<RuleSet> {
    let markets = [(FCC, Regulator::Fcc), (ISED, Regulator::Ised), (EUROPE, Regulator::Eu)];
    let named = markets.into_iter().find(|&(term, _)| terms.only(MARKET) == term).map(|(_, market)| market);
    rule_sets.iter().copied().filter(|rules| named.is_none_or(|named| named == rules.regulator())).collect()
}

/// Each rule set compares a power of its own, so a power is held to those that give the limit beside it.
fn held_to(figures: &Figures, figure: &Figure, (record, row): (usize, &Row), rule_sets: &[RuleSet]) -> Vec<RuleSet> {
    let all = allowed(figure.terms, rule_sets);
    let limits = figures
        .of(&figures.records[record].figures, Meaning::Limit)
        .map(|it| &figures.all[it])
        .filter(|it| it.amount.dimension() == Dimension::Watts);
    let is_power = figure.meaning == Meaning::Result && figure.amount.dimension() == Dimension::Watts;
    let held: Vec<RuleSet> = all
        .iter()
        .copied()
        .filter(|&rules| is_power && limits.clone().any(|limit| reproduced(limit, row, &[rules]).is_some()))
        .collect();
    if held.is_empty() { all } else { held }
}

/// A figure of one column, with its row, and the rule set under which it follows.
type Cell = (usize, usize, Option<RuleSet>);

/// A report seldom names its rule, so a column is held to the one that explains most of it.
fn followed(checker: &Checker, cells: &[Cell], rule_sets: &[RuleSet]) -> Option<RuleSet> {
    const MOST_POINTS: usize = 7;
    let points = |rules: RuleSet, &(figure, row, fitting): &Cell| {
        let (figure, row) = (&checker.figures.all[figure], &checker.readings.rows[row]);
        let Some(ours) = expected(figure, rules, &row.take.source) else { return 0 };
        // Only step a) has a result without a unit.
        let is_usual = figure.amount.unit.is_none() && ours.kind == Kind::Value && figure.amount.value < 10.0;
        let of_slip =
            |cause: String| if cause.contains("another distance") || cause.contains("decimal") { 2 } else { 4 };
        let is_fitting = fitting == Some(rules) || reproduced(figure, row, &[rules]).is_some();
        usize::from(is_usual)
            + if is_fitting { 6 } else { cause(checker.figures, figure, row, rules).map_or(1, of_slip) }
    };
    let sample = &cells[..cells.len().min(SAMPLE)];
    let (mut best, mut least_lost) = (None, MOST_POINTS * sample.len());
    for &rules in rule_sets {
        // Looking for slips is slow, so a rule set is dropped as soon as it cannot win.
        let lose =
            |lost: usize, cell: &Cell| Some(lost + MOST_POINTS - points(rules, cell)).filter(|&lost| lost < least_lost);
        if let Some(lost) = sample.iter().try_fold(0, lose) {
            (best, least_lost) = (Some(rules), lost);
        }
    }
    best
}

/// Whether a column in which nothing fits is still surely what it is headed as, and surely worked from these inputs.
fn is_pinned(checker: &Checker, cells: &[Cell], rules: RuleSet) -> bool {
    let (figures, rows) = (checker.figures, &checker.readings.rows);
    let is_certain = |&(figure, row, _): &Cell| {
        let (figure, row) = (&figures.all[figure], &rows[row]);
        let own = || row.records.iter().flat_map(|&record| &figures.records[record].figures);
        let is_beside_threshold = own().any(|&it| {
            figures.all[it].meaning == Meaning::Limit && step_a_thresholds().contains(&figures.all[it].amount.value)
        });
        let is_named = figure.amount.dimension() == Dimension::PerArea
            || figure.meaning == Meaning::Result && figure.amount.unit.is_none() && is_beside_threshold;
        let has_loose_ends = own().any(|&it| {
            checker.readings.fates[it] == Fate::Open
                && !figures.all[it].meaning.is_printed_result()
                && figures.all[it].meaning != Meaning::Name
        });
        is_named
            && row.is_stated
            && row.others.is_empty()
            && !has_loose_ends
            && figures.records[row.records[0]].table.is_some()
    };
    let factor = |&(figure, row, _): &Cell| {
        Some(figures.all[figure].amount.base() / expected(&figures.all[figure], rules, &rows[row].take.source)?.figure)
    };
    let factors: Vec<f64> = cells.iter().take(SAMPLE).filter_map(factor).collect();
    // The same factor in every row is something that we do not know of.
    let is_systematic = factors.len() > 1 && factors.iter().all(|factor| (factor / factors[0] - 1.0).abs() < 0.03);
    cells.iter().take(SAMPLE).all(is_certain) && !is_systematic
}

fn check_column(checker: &mut Checker, cells: &[Cell], rule_sets: &[RuleSet]) {
    let figures = checker.figures;
    let rule_sets = held_to(
        figures,
        &figures.all[cells[0].0],
        (checker.readings.rows[cells[0].1].records[0], &checker.readings.rows[cells[0].1]),
        rule_sets,
    );
    let Some(rules) = followed(checker, cells, &rule_sets) else { return };
    // The rows that fit show whether the column holds results or limits, whatever it is headed.
    let side = |&(figure, row, _): &Cell| {
        Some(
            explain(
                &figures.all[figure],
                &[rules],
                &checker.readings.rows[row].take.source,
                checker.readings.rows[row].share,
            )?
            .1,
        )
    };
    let meaning = cells.iter().take(SAMPLE).find_map(side).filter(|it| !it.is_expected).map(|it| it.meaning());
    let as_found = |figure: usize| Figure {
        meaning: meaning.unwrap_or(figures.all[figure].meaning),
        ..figures.all[figure].clone()
    };
    let differing = cells.iter().filter(|cell| cell.2.is_none() && checker.readings.fates[cell.0] == Fate::Open);
    let causes: Vec<(usize, usize, Option<String>)> = differing
        .map(|&(figure, row, _)| (figure, row, cause(figures, &as_found(figure), &checker.readings.rows[row], rules)))
        .collect();
    // In running text, only words that say so make a figure this row's result.
    let is_named = |figure: &Figure| {
        let series = &figures.series[figure.series];
        series.table.is_some()
            || series.is_labelled
                && (figure.amount.unit.is_none() || figure.terms.has(DENSITY | LIMIT | THRESHOLD | RESULT | CALCULATED))
    };
    let may_hold_a_duty = |figure: usize, row: usize| {
        let (row, amount) = (&checker.readings.rows[row], &figures.all[figure].amount);
        let ours = expected(&as_found(figure), rules, &row.take.source).filter(|ours| !ours.is_limit);
        ours.is_some_and(|ours| USUAL_DUTIES.iter().any(|duty| amount.shows(ours.figure * duty, row.share)))
    };
    // One or two digits fit a slip too easily, and a distance that the user gave may not be the lab's.
    let is_telling = |&(figure, row, ref cause): &(usize, usize, Option<String>)| {
        let digits = figures.all[figure].amount.significant_digits();
        let is_loose = |cause: &String| {
            cause.contains("another distance")
                && (!checker.readings.rows[row].is_stated || digits < 3 || may_hold_a_duty(figure, row))
        };
        digits > 1 && cause.as_ref().is_some_and(|cause| !is_loose(cause)) && is_named(&figures.all[figure])
    };
    let fitting = cells.iter().filter(|cell| cell.2.is_some()).count();
    let is_mostly_right = 3 * fitting >= cells.len();
    let is_column_placed = is_mostly_right || causes.iter().any(is_telling) || is_pinned(checker, cells, rules);
    // One row's slip says nothing of the others, if they may rest on a duty that the report leaves out.
    let is_placed = |it: &(usize, usize, Option<String>)| {
        is_column_placed && (is_mostly_right || is_telling(it) || !may_hold_a_duty(it.0, it.1))
    };
    let placed: Vec<bool> = causes.iter().map(is_placed).collect();
    for ((index, row, cause), is_placed) in causes.into_iter().zip(placed) {
        let (figure, take) = (&as_found(index), checker.readings.rows[row].take);
        let Some(ours) = expected(figure, rules, &take.source) else { continue };
        let (printed, verdict) = (figure.amount.base(), outcome(rules, &take.source).verdict);
        if cause.is_none()
            && !ours.is_limit
            && printed > ours.figure
            && printed.is_finite()
            && ours.figure > 0.0
            && (is_placed || printed < 100.0 * ours.figure && ours.kind != Kind::Power || figure.amount.unit.is_some())
            && figures.series_of(index).is_labelled
            && !figures.series_of(index).is_told
        {
            // The lab may know of more power than we read.
            let claim = || {
                "the printed results that are higher than ours are right, and the inputs leave something out".to_owned()
            };
            let doubt = checker.readings.doubts.raise(figures, "result", Cause::Figure(index), Odds::Long, claim);
            checker.readings.rows[row].others.push((doubt, Change::Rise(to_db(printed / ours.figure))));
        }
        if is_placed && !figure.is_hidden {
            let passes_as_printed =
                if ours.is_limit { at_most(ours.against, printed) } else { at_most(printed, ours.against) };
            let changes_verdict = verdict != Verdict::Incomplete && passes_as_printed != verdict.passes();
            checker.accuse(
                Some(row),
                index,
                Fault {
                    rules: Some(rules),
                    computed: Computed::Figure(figure.amount.express(ours.figure)),
                    cause,
                    changes_verdict,
                },
            );
        }
    }
}

/// Returns the rule set that each table turned out to follow.
pub fn check(checker: &mut Checker) -> HashMap<usize, RuleSet> {
    let figures = checker.figures;
    let mut columns: BTreeMap<usize, Vec<Cell>> = BTreeMap::new();
    let mut votes: BTreeMap<(usize, usize), usize> = BTreeMap::new();
    for (index, row) in checker.readings.rows.iter().enumerate() {
        for (&record, is_own) in
            row.records.iter().map(|it| (it, true)).chain(row.attached.iter().map(|it| (it, false)))
        {
            for &at in &figures.records[record].figures {
                let figure = &figures.all[at];
                let is_checked = figure.meaning.is_printed_result()
                    || figure.meaning == Meaning::Unknown && figure.amount.significant_digits() > 2;
                if !is_checked
                    || figure.meaning == Meaning::Sum
                    || !is_own && checker.readings.fates[at] == Fate::Reproduced
                {
                    continue;
                }
                let rules = reproduced(figure, row, &held_to(figures, figure, (record, row), &checker.all_rules));
                if let Some(rules) = rules {
                    (checker.readings.fates[at], checker.checked.has_results) = (Fate::Reproduced, true);
                    let place = checker.all_rules.iter().position(|&it| it == rules).unwrap_or(0);
                    figures.records[record]
                        .table
                        .into_iter()
                        .for_each(|table| *votes.entry((table, place)).or_default() += 1);
                }
                // A record that speaks of several rows is never held to one of them.
                if is_own && figure.meaning != Meaning::Unknown {
                    columns.entry(figure.series).or_default().push((at, index, rules));
                }
            }
        }
    }
    let mut rules_of: HashMap<usize, RuleSet> = HashMap::new();
    // A figure that the first rule set explains may be another's too, but one that needs a later rule set shows it.
    votes.keys().for_each(|&(table, place)| _ = rules_of.insert(table, checker.all_rules[place]));
    for cells in columns.values().filter(|cells| cells.iter().any(|cell| cell.2.is_none())) {
        let table = figures.series_of(cells[0].0).table;
        let preferred: Vec<RuleSet> =
            table.and_then(|table| rules_of.get(&table)).into_iter().chain(&checker.all_rules).copied().collect();
        let count = checker.checked.findings.len();
        check_column(checker, cells, &allowed(figures.all[cells[0].0].terms, &preferred));
        if let Some((table, rules)) = table.zip(checker.checked.findings.get(count).and_then(|finding| finding.rules)) {
            rules_of.entry(table).or_insert(rules);
        }
    }
    rules_of
}

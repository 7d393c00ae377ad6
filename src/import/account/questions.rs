//! Tries the readings that are left, and asks only about those that would turn a verdict.

use std::collections::BTreeSet;

use super::assemble::Assembler;
use super::verdicts;
use crate::device::{Body, Device, RuleSet};
use crate::import::figures::vocabulary::{LIMB, NOT, SUM};
use crate::import::readings::relations::outcome;
use crate::import::readings::{Change, Doubt, Odds, Readings, Row, Take, by_kind};
use crate::import::{Choices, Preview, Problem};
use crate::quantity::excerpt;
use crate::rules::Verdict;

/// Past this many readings of one row, a pass becomes a question.
const MOST_READINGS: usize = 512;
/// How many doubts are each tried on the whole device.
const MOST_TRIED: usize = 12;

/// A reading of one row, and the doubts that lead to it.
type Reading = (Take, Vec<usize>);

/// Greater is worse, for the row and for its sums.
fn severity(rules: RuleSet, take: &Take) -> (Verdict, Option<Verdict>, f64) {
    let outcome = outcome(rules, &take.source);
    let share = outcome.usage().unwrap_or(0.0) + outcome.term.map_or(0.0, |term| term.ratio);
    (outcome.verdict.max(Verdict::Complies), outcome.term.err(), share)
}

/// Of rival changes of one kind, the worst holds. A rise goes on top of whichever power is taken.
fn with_all(mut take: Take, changes: impl Iterator<Item = Change>) -> Take {
    let (rises, choices): (Vec<Change>, Vec<Change>) = changes.partition(Change::is_additive);
    for rivals in by_kind(choices, |&change| change) {
        let badness =
            |take: &Take| -> f64 { RuleSet::UNLESS_NAMED.into_iter().map(|rules| severity(rules, take).2).sum() };
        let takes = rivals.into_iter().map(|change| take.with(change));
        take = takes.max_by(|first, second| badness(first).total_cmp(&badness(second))).unwrap_or(take);
    }
    rises.into_iter().fold(take, Take::with)
}

pub fn take_answers(readings: &mut Readings, choices: &Choices, notes: &mut Vec<String>) {
    let answers: Vec<Option<bool>> = readings.doubts.all.iter().map(|doubt| choices.answer(&doubt.name)).collect();
    for row in &mut readings.rows {
        row.take = with_all(
            row.take,
            row.others.iter().filter(|&&(doubt, _)| answers[doubt] == Some(true)).map(|&(_, change)| change),
        );
        row.others.retain(|&(doubt, _)| answers[doubt].is_none());
    }
    let answered = readings.doubts.all.iter().zip(answers).filter_map(|(doubt, answer)| Some((doubt, answer?)));
    notes.extend(answered.map(|(doubt, holds)| {
        format!(
            "{}: you answered that it is {} that {}.",
            doubt.place,
            if holds { "so" } else { "not so" },
            doubt.claim
        )
    }));
}

/// The worst reading of a row. `Err` holds a doubt, if there are too many readings to try.
fn worst(rules: RuleSet, row: &Row) -> Result<Reading, usize> {
    let (rises, choices): (Vec<_>, Vec<(usize, Change)>) =
        row.others.iter().partition(|(_, change)| change.is_additive());
    let mut readings: Vec<Reading> = vec![(row.take, Vec::new())];
    for rivals in by_kind(choices, |&(_, change)| change) {
        if readings.len() * (rivals.len() + 1) > MOST_READINGS {
            return Err(rivals[0].0);
        }
        let changed = |(take, doubts): &Reading| {
            rivals
                .iter()
                .map(|&(doubt, change)| (take.with(change), [&doubts[..], &[doubt]].concat()))
                .collect::<Vec<Reading>>()
        };
        readings.extend(readings.iter().flat_map(changed).collect::<Vec<Reading>>());
    }
    let raised = readings.into_iter().map(|(take, doubts)| {
        rises
            .iter()
            .fold((take, doubts), |(take, doubts), &(doubt, rise)| (take.with(rise), [doubts, vec![doubt]].concat()))
    });
    let judged = raised.map(|reading| (severity(rules, &reading.0), reading));
    Ok(judged
        .reduce(|worst, next| if next.0 > worst.0 { next } else { worst })
        .map_or((row.take, Vec::new()), |(_, reading)| reading))
}

struct Trial<'a> {
    assembler: &'a Assembler<'a>,
    rule_sets: &'a [RuleSet],
    /// Of the likeliest reading.
    verdicts: Vec<Verdict>,
}

impl Trial<'_> {
    fn rows(&self) -> &[Row] {
        &self.assembler.readings.rows
    }

    fn verdicts_of(&self, takes: &[Take]) -> Vec<Verdict> {
        verdicts(&self.assembler.device(takes).0, self.rule_sets)
    }

    fn supposing(&self, doubt: usize) -> Vec<Verdict> {
        let take =
            |row: &Row| with_all(row.take, row.others.iter().filter(|other| other.0 == doubt).map(|other| other.1));
        self.verdicts_of(&self.rows().iter().map(take).collect::<Vec<Take>>())
    }

    /// Whether some rule set turns from this outcome.
    fn turns(&self, from_pass: bool, others: &[Verdict]) -> bool {
        self.verdicts.iter().zip(others).any(|(own, other)| own.passes() == from_pass && other.passes() != from_pass)
    }

    /// One side's verdicts, under the rule sets where the two sides differ.
    fn said(&self, side: &[Verdict], others: &[Verdict]) -> String {
        let differing = (0..side.len()).filter(|&index| self.verdicts[index].passes() != others[index].passes());
        differing
            .map(|index| format!("{} under {}", side[index].label().to_lowercase(), self.rule_sets[index].title()))
            .collect::<Vec<String>>()
            .join(", ")
    }

    fn question(&self, doubt: &Doubt, if_so: String, if_not: String) -> Problem {
        Problem {
            line: Some(doubt.line),
            column: doubt.column,
            place: doubt.place.clone(),
            message: format!("Is it so that {}? If so{if_so}. If not{if_not}.", doubt.claim),
            flag: format!("--answer {0}=yes or --answer {0}=no", doubt.name),
            question: doubt.name.clone(),
        }
    }

    fn showing(&self, doubt: usize, lead: &str, others: &[Verdict]) -> Problem {
        self.question(
            &self.assembler.readings.doubts.all[doubt],
            format!("{lead}: {}", self.said(others, others)),
            format!(": {}", self.said(&self.verdicts, others)),
        )
    }

    /// The questions without whose answers some pass cannot stand.
    fn against_passes(&self) -> Vec<Problem> {
        let (mut suspects, mut together) = (BTreeSet::new(), self.verdicts.clone());
        for (index, &rules) in self.rule_sets.iter().enumerate().filter(|&(index, _)| self.verdicts[index].passes()) {
            let readings =
                match self.rows().iter().map(|row| worst(rules, row)).collect::<Result<Vec<Reading>, usize>>() {
                    Ok(readings) => readings,
                    Err(doubt) => {
                        return vec![self.question(
                            &self.assembler.readings.doubts.all[doubt],
                            ", it may not pass: too much is open to try every reading".to_owned(),
                            ", it may".to_owned(),
                        )];
                    }
                };
            let takes: Vec<Take> = readings.iter().map(|reading| reading.0).collect();
            together[index] = verdicts(&self.assembler.device(&takes).0, &[rules])[0];
            suspects.extend(readings.into_iter().flat_map(|reading| reading.1).filter(|_| !together[index].passes()));
        }
        let tried = suspects.iter().take(MOST_TRIED).map(|&doubt| (doubt, self.supposing(doubt)));
        let alone: Vec<Problem> = tried
            .filter(|(_, others)| self.turns(true, others))
            .map(|(doubt, others)| self.showing(doubt, "", &others))
            .collect();
        if alone.is_empty() {
            suspects
                .iter()
                .take(MOST_TRIED)
                .map(|&doubt| self.showing(doubt, ", with the other points here", &together))
                .collect()
        } else {
            alone
        }
    }

    /// Where the likeliest reading fails: says which other would pass, or asks if that one is as likely.
    fn against_failures(&self, open: &BTreeSet<usize>, likeliest: &Device, preview: &mut Preview) {
        let (doubts, figures) = (&self.assembler.readings.doubts.all, self.assembler.figures);
        let (blind, others): (Vec<usize>, Vec<usize>) =
            open.iter().partition(|&&doubt| doubts[doubt].odds == Odds::Blind);
        for doubt in blind.into_iter().chain(others).take(MOST_TRIED) {
            let others = self.supposing(doubt);
            if !self.turns(false, &others)
                || preview.problems.iter().any(|problem| problem.question == doubts[doubt].name)
            {
                continue;
            }
            let Doubt { place, claim, name, odds, .. } = &doubts[doubt];
            match odds {
                Odds::Blind => preview.problems.push(self.showing(doubt, "", &others)),
                _ => preview.notes.push(format!(
                    "{place}: if {claim}, the verdict is: {} (--answer {name}=yes).",
                    self.said(&others, &others)
                )),
            }
        }
        let is_said = |wanted: &[crate::import::figures::vocabulary::Terms]| {
            figures.statements.iter().any(|&(_, terms)| wanted.iter().all(|&term| terms.has(term)))
        };
        let mut hint = |others: Vec<Verdict>, condition: &str| {
            preview.notes.extend(
                self.turns(false, &others)
                    .then(|| format!("If {condition}, the verdict is: {}.", self.said(&others, &others))),
            );
        };
        if likeliest.transmitters.len() > 1 && likeliest.simultaneous.is_none() {
            let says = if is_said(&[SUM, NOT]) { ", as the report may mean" } else { "" };
            hint(
                verdicts(&Device { simultaneous: Some(Vec::new()), ..likeliest.clone() }, self.rule_sets),
                &format!("no two radios transmit together{says} (--together none)"),
            );
        }
        if is_said(&[LIMB]) && self.rows().iter().all(|row| !row.is_body_stated) {
            let takes: Vec<Take> = self.rows().iter().map(|row| row.take.with(Change::Body(Body::Limb))).collect();
            hint(self.verdicts_of(&takes), "it is used only on a hand, wrist, foot or ankle (--body limb)");
        }
    }

    /// What was not read at all may hold another radio.
    fn about_the_unread(&self, preview: &mut Preview) {
        let (figures, choices, passes) =
            (self.assembler.figures, self.assembler.choices, self.verdicts.iter().any(|verdict| verdict.passes()));
        let scans: Vec<String> = figures.document.scans.iter().map(usize::to_string).collect();
        let scanned = (!scans.is_empty()).then(|| {
            (
                "scan".to_owned(),
                None,
                format!("Page {}", scans.join(", ")),
                "This is a scan or a picture, which cannot be read.".to_owned(),
            )
        });
        let lines = &self.assembler.readings.unread;
        let runs = lines.chunk_by(|first, second| second.abs_diff(*first) < 4).map(|run| {
            let (line, more) = (
                &figures.document.lines[run[0]],
                if run.len() > 1 { format!(" So do {} more lines.", run.len() - 1) } else { String::new() },
            );
            (
                format!("unread-{}", line.row + 1),
                Some(run[0]),
                figures.place(run[0], None).title(),
                format!(
                    "“{}” speaks of a radio or its figures, and could not be read as a row.{more}",
                    excerpt(&line.text())
                ),
            )
        });
        for (name, line, place, what) in scanned.into_iter().chain(runs).take(10 * MOST_TRIED) {
            if choices.answer(&name) == Some(false) || !passes {
                preview.notes.push(format!("{place}: {what}"));
            } else {
                let message = format!(
                    "{what} Does it hold a radio, or a figure, that is not among the rows read? If so, \
                    there is no verdict until it is typed in. If not, the rows read pass."
                );
                preview.problems.push(Problem {
                    line,
                    column: None,
                    place,
                    message,
                    flag: format!("--answer {name}=no"),
                    question: name,
                });
            }
        }
    }

    /// Takes the stricter of two even readings, where that turns no verdict: the device's rules may change later.
    fn stricter(&self, open: &BTreeSet<usize>, likeliest: Device) -> Device {
        let (doubts, mut taken) = (&self.assembler.readings.doubts.all, BTreeSet::new());
        let take = |row: &Row| {
            let is_stricter = |&&(doubt, change): &&(usize, Change)| {
                let is_no_laxer =
                    |rules: RuleSet| severity(rules, &row.take.with(change)) >= severity(rules, &row.take);
                doubts[doubt].odds != Odds::Long
                    && self.assembler.figures.rule_sets.iter().copied().all(is_no_laxer)
                    && row.take.with(change) != row.take
            };
            let changes: Vec<(usize, Change)> = row.others.iter().filter(is_stricter).copied().collect();
            taken.extend(changes.iter().map(|change| change.0));
            with_all(row.take, changes.iter().map(|change| change.1))
        };
        let takes: Vec<Take> = self.rows().iter().map(take).collect();
        let strict = (!taken.is_empty())
            .then(|| self.assembler.device(&takes).0)
            .filter(|strict| !self.turns(true, &verdicts(strict, self.rule_sets)) && strict.validate().is_ok());
        let note = |&doubt: &usize| {
            let Doubt { place, claim, .. } = &doubts[doubt];
            match strict.is_some() && taken.contains(&doubt) {
                true => format!("{place}: it is taken, as the stricter reading, that {claim}."),
                false => format!("{place}: it is not taken that {claim}."),
            }
        };
        let notes: Vec<String> = taken.iter().chain(open.difference(&taken)).take(MOST_TRIED).map(note).collect();
        Device { notes: notes.join("\n"), ..strict.unwrap_or(likeliest) }
    }
}

/// The device to hand over. Any questions go into the preview.
pub fn settle(assembler: &Assembler, likeliest: Device, preview: &mut Preview) -> Device {
    let rule_sets = assembler.choices.rule_sets();
    let trial = Trial { assembler, rule_sets, verdicts: verdicts(&likeliest, rule_sets) };
    let open: BTreeSet<usize> = trial.rows().iter().flat_map(|row| &row.others).map(|other| other.0).collect();
    if !open.is_empty() {
        preview.problems.extend(trial.against_passes());
    }
    trial.about_the_unread(preview);
    if trial.verdicts.iter().any(|verdict| !verdict.passes()) {
        trial.against_failures(&open, &likeliest, preview);
    }
    if !preview.problems.is_empty() {
        return likeliest;
    }
    let device = trial.stricter(&open, likeliest);
    preview.notes.extend(device.notes.lines().map(str::to_owned));
    device
}

//! The last stage: readings to a device, findings and questions. It asks the rules, and knows no format.

mod assemble;
mod checker;
mod findings;
mod marks;
mod powers;
mod preview;
mod printed_verdicts;
mod questions;
mod results;
mod slips;
mod totals;

use super::figures::{Figures, Meaning};
use super::readings::Readings;
use super::{Accounted, Choices, Finding, Preview, Report};
use crate::Error;
use crate::device::{Device, RuleSet};
use crate::rules::{Assessment, Inputs, Verdict};
use assemble::Assembler;

pub fn verdicts(device: &Device, rule_sets: &[RuleSet]) -> Vec<Verdict> {
    let inputs = Inputs::read(device);
    rule_sets.iter().map(|&rules| Assessment::new(rules, &inputs).verdict).collect()
}

pub fn report(figures: &Figures, mut readings: Readings, choices: &Choices) -> Result<Report, Error> {
    let mut preview = Preview { channels: readings.rows.len(), ..Preview::default() };
    preview.notes = [&figures.document.notes[..], &figures.notes, &readings.notes].concat();
    preview.problems = [&figures.problems[..], &readings.problems].concat();
    if readings.rows.is_empty() && preview.problems.is_empty() {
        preview.problems.push(figures.problem(None, None, "Every row is left out.".to_owned(), String::new()));
    }
    questions::take_answers(&mut readings, choices, &mut preview.notes);
    let assembler = Assembler { figures, readings: &readings, choices };
    preview.problems.extend(assembler.check_groups().filter(|_| preview.problems.is_empty()));
    let (mut device, mut findings, mut fates) = (None, Vec::new(), readings.fates.clone());
    if preview.problems.is_empty() {
        let (likeliest, names) = assembler.device(&assembler.takes());
        likeliest.validate()?;
        let checked = findings::check(figures, &mut readings, &names, choices.rule_sets());
        (findings, fates) = (checked.findings, readings.fates.clone());
        preview.has_results = checked.has_results;
        preview.notes.extend(checked.notes);
        // A result that nothing explains may have opened one more reading.
        questions::take_answers(&mut readings, choices, &mut Vec::new());
        let assembler = Assembler { figures, readings: &readings, choices };
        let settled = questions::settle(&assembler, likeliest, &mut preview);
        preview.notes.extend(assembler.assumptions(&settled));
        device = Some(settled).filter(|_| preview.problems.is_empty());
    }
    preview.findings = findings.iter().map(Finding::sentence).collect();
    preview.decisive_findings = findings.iter().filter(|finding| finding.changes_verdict).count();
    preview::show(figures, &readings, &fates, choices, &mut preview);
    if choices.marks {
        let assembler = Assembler { figures, readings: &readings, choices };
        preview.marked = marks::mark_up(&assembler, &fates, &findings, &preview.problems);
    }
    let account = |index: usize| Accounted {
        printed: figures.all[index].printed.clone(),
        fate: fates[index],
        place: figures.place_of(index),
    };
    let mut listed: Vec<usize> =
        (0..fates.len()).filter(|&index| figures.all[index].meaning != Meaning::Name).collect();
    listed.sort_by_key(|&index| (figures.all[index].line, figures.all[index].column));
    Ok(Report { preview, device, findings, figures: listed.into_iter().map(account).collect() })
}

//! What the evaluation rests on: readings, our choices, and the figures that we could not check.

use crate::advice::Study;
use crate::device::Confirmation;
use crate::report::Block;
use crate::rules::{Basis, Evidence, Flag, NO_TOLERANCE};

/// A longer value is a table, which the method prints.
const LONGEST_VALUE: usize = 40;

fn line(basis: &Basis) -> String {
    let value = Some(basis.figure())
        .filter(|value| (1..=LONGEST_VALUE).contains(&value.len()))
        .map(|value| format!(": {value}"));
    let citation = (!basis.citation.is_empty()).then(|| format!(" ({})", basis.citation));
    format!("{}{}{}.", basis.about, value.unwrap_or_default(), citation.unwrap_or_default())
}

pub fn grounds(study: &Study, blocks: &mut Vec<Block>) {
    let mut choices: Vec<String> = Vec::new();
    for choice in study.assessments.iter().flat_map(|assessment| assessment.grounds(Evidence::Ours)).map(line) {
        choices.extend((!choices.contains(&choice)).then_some(choice));
    }
    let figures = study.unchecked_figures();
    let listed = |differs: Option<bool>, verb: &str| {
        let by = |said: &Confirmation| {
            format!(
                " {verb} by {} on {}.",
                if said.by.trim().is_empty() { "the preparer" } else { &said.by },
                said.date
            )
        };
        let chosen = figures.iter().filter(|(_, said)| said.map(|said| said.differs) == differs);
        chosen.map(|(basis, said)| line(basis) + &said.map(by).unwrap_or_default()).collect::<Vec<String>>()
    };
    let readings = study.device.readings.iter().map(|reading| format!("{}.", reading.label()));
    let sections = [
        (
            "Readings",
            "Labs read these points in two ways, and this evaluation takes the following.",
            readings.collect(),
        ),
        ("Choices", "Where the rule is silent, this evaluation chooses as follows.", choices),
        ("Checked figures", "These were checked against the official text.", listed(Some(false), "Checked")),
        ("Unchecked figures", "These have not been checked against the official text.", listed(None, "")),
        (
            "Disputed figures",
            "The official text is said to differ from these, so nothing that uses them is decided.",
            listed(Some(true), "Reported"),
        ),
    ];
    let untuned = study.assessments.iter().any(|assessment| assessment.has(Flag::NoTolerance));
    if untuned || sections.iter().any(|(.., lines)| !lines.is_empty()) {
        blocks.push(Block::Heading(1, "What this evaluation rests on".to_owned()));
    }
    blocks.extend(untuned.then(|| Block::Titled("Inputs".to_owned(), NO_TOLERANCE.to_owned())));
    for (title, lead, lines) in sections.into_iter().filter(|(.., lines)| !lines.is_empty()) {
        blocks.extend([Block::Titled(title.to_owned(), lead.to_owned()), Block::List(lines)]);
    }
}

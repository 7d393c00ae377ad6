//! A report's review, to send to its lab. It quotes only the figures in question.

use super::answer::Ruling;
use super::{Block, Document, Table};
use crate::advice::Study;
use crate::device::Regulator;
use crate::import::{Flaw, Preview};

/// `study` is of the report's device, once no question is open.
pub fn review(preview: &Preview, study: Option<&Study>) -> Document {
    let mut blocks = vec![Block::Heading(1, "Verdict on the report's own figures".to_owned())];
    let verdicts = study.iter().flat_map(|study| {
        Regulator::ALL
            .into_iter()
            .flat_map(|regulator| study.filed(regulator))
            .map(move |assessment| (study, assessment))
    });
    blocks.extend(verdicts.map(|(study, assessment)| {
        Block::Titled(assessment.rules.title(), Ruling::of(study, assessment).qualify(assessment.verdict.headline()))
    }));
    if !preview.problems.is_empty() {
        blocks.push(Block::Paragraph("There is none until these are settled:".to_owned()));
        blocks.push(Block::List(
            preview.problems.iter().map(|problem| format!("{}: {}", problem.place, problem.message)).collect(),
        ));
    }
    blocks.push(Block::Heading(1, "Printed figures that do not follow from their rows".to_owned()));
    blocks.push(findings(preview));
    if !preview.notes.is_empty() {
        blocks.extend([Block::Heading(1, "How the report was read".to_owned()), Block::List(preview.notes.clone())]);
    }
    let subtitle = study.map(|study| study.device.name.clone()).unwrap_or_default();
    Document { title: "Review of an RF exposure report".to_owned(), subtitle, blocks, ..Document::default() }
}

fn findings(preview: &Preview) -> Block {
    let row = |flaw: &Flaw| {
        let rules = flaw.rules.map(|rules| format!(" ({})", rules.title())).unwrap_or_default();
        let effect = if flaw.changes_verdict { "Yes" } else { "No" };
        vec![
            flaw.place.clone(),
            flaw.subject.clone() + &rules,
            flaw.printed.clone(),
            flaw.ours.clone(),
            flaw.cause.clone(),
            effect.to_owned(),
        ]
    };
    let head = ["Place", "Figure", ">Printed", ">Ours", "Cause", "Changes the verdict"];
    match (&preview.marked.flaws[..], preview.has_results) {
        ([], true) => {
            Block::Paragraph("Of the printed figures that could be checked, none differs from ours.".to_owned())
        }
        ([], false) => Block::Paragraph("No printed result could be checked.".to_owned()),
        (flaws, _) => Block::Table(Table::new(String::new(), &head, flaws.iter().map(row).collect())),
    }
}

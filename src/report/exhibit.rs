//! The document to file: the conclusion first, then all that a reviewer needs to redo it.

mod conclusion;
mod declared;
mod evaluation;
mod grounds;
mod manual;

use super::{Block, Document};
use crate::Error;
use crate::advice::{Proviso, Study, justifications};
use crate::device::{Device, MAIL_SAFE_LENGTH, Paper, Regulator, RuleSet, shown};
use crate::quantity::excerpt;
use crate::rules::{PRODUCT_LIMITS, Verdict, papers};

/// One edition for each regulator, never a mix.
fn check_editions(rule_sets: &[RuleSet]) -> Result<(), Error> {
    let is_mixed = |regulator: &Regulator| regulator.editions().filter(|rules| rule_sets.contains(rules)).count() > 1;
    match Regulator::ALL.into_iter().find(is_mixed) {
        Some(regulator) => {
            Err(Error::new(format!("An exhibit follows one {} edition, never both. Choose one.", regulator.label())))
        }
        None if rule_sets.is_empty() => Err(Error::new("An exhibit needs a rule set. Choose one.")),
        None => Ok(()),
    }
}

pub fn is_draft(study: &Study) -> bool {
    study.assessments.iter().any(|assessment| assessment.has_gaps(&study.inputs))
}

/// The text of every page's head, and of its foot.
pub fn running(device: &Device) -> [String; 2] {
    let details = &device.exhibit;
    let product = if details.product.trim().is_empty() { shown(&device.name) } else { &details.product };
    let identifiers: Vec<&str> = device.rule_sets().into_iter().filter_map(|rules| papers(rules).identifier).collect();
    let labelled = |wanted: &[&str]| {
        let given = device
            .exhibit_details()
            .into_iter()
            .filter(|(label, text)| wanted.contains(label) && !text.trim().is_empty());
        given.map(|(label, text)| format!("{label}: {}", excerpt(text))).collect::<Vec<String>>()
    };
    [
        [vec![excerpt(product)], labelled(&["Model"]), labelled(&identifiers)].concat().join(" · "),
        labelled(&["Report number"]).concat(),
    ]
}

pub fn exhibit(study: &Study, base_url: &str) -> Result<Document, Error> {
    check_editions(&study.assessments.iter().map(|assessment| assessment.rules).collect::<Vec<RuleSet>>())?;
    let device = &study.device;
    // A reader who skims must not find the word in a filing that has not earned it.
    let all_exempt = study.assessments.iter().all(|assessment| assessment.verdict == Verdict::Exempt);
    let provisos: Vec<Vec<Proviso>> = study.assessments.iter().map(|assessment| study.provisos(assessment)).collect();

    let details =
        study.details().filter(|(_, text, _)| !text.trim().is_empty()).map(|(label, text, _)| (label, text.to_owned()));
    let mut blocks = vec![Block::Facts(details.collect()), Block::Heading(1, "Conclusion".to_owned())];
    blocks.extend(study.assessments.iter().map(|assessment| conclusion::conclusion(study, assessment, all_exempt)));
    blocks.extend([Block::Paragraph(PRODUCT_LIMITS.to_owned()), Block::Break]);
    declared::product(device, &mut blocks);
    let to_justify = study.passes().then(|| justifications(&provisos.concat()));
    declared::conditions(study, to_justify.as_deref(), &mut blocks);
    declared::powers(study, &mut blocks);
    for assessment in &study.assessments {
        evaluation::evaluation(study, assessment, all_exempt, &mut blocks);
    }
    manual::statements(study, &provisos, &mut blocks);
    grounds::grounds(study, &mut blocks);
    closing(device, base_url, &mut blocks);
    blocks.retain(|block| match block {
        Block::List(items) => !items.is_empty(),
        Block::Facts(facts) => !facts.is_empty(),
        Block::Table(table) => !table.rows.is_empty(),
        _ => true,
    });
    Ok(Document {
        title: "RF exposure evaluation".to_owned(),
        subtitle: device.name.clone(),
        draft: is_draft(study),
        logo: device.exhibit.logo.clone(),
        running: running(device),
        paper: Some(device.exhibit.paper.unwrap_or(Paper::A4)),
        blocks,
    })
}

fn closing(device: &Device, base_url: &str, blocks: &mut Vec<Block>) {
    let details = &device.exhibit;
    blocks.push(Block::Heading(1, "Signature".to_owned()));
    blocks.push(Block::Signature(vec![
        ("Prepared by", details.prepared_by.clone()),
        ("Signature", String::new()),
        ("Date", details.date.clone()),
    ]));
    let url = device.to_link(base_url);
    let how =
        if base_url.is_empty() { "Put this after the page's address to reopen it" } else { "This link reopens it" };
    let lead = format!("Computed with sarcheck {}. {how}:", env!("CARGO_PKG_VERSION"));
    let text = if url.len() > MAIL_SAFE_LENGTH {
        "Open this evaluation (the link is too long to print)".to_owned()
    } else {
        url.clone()
    };
    blocks.push(Block::Link { lead, text, url });
}

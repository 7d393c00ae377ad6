//! A verdict and its grounds in a few sentences, and the report that the command line prints.

use std::collections::HashMap;

use super::answer::{Ruling, deciding};
use super::tables::Wording;
use super::{Block, Document, tables};
use crate::advice::Study;
use crate::device::shown;
use crate::rules::{Assessment, Flag, NO_TOLERANCE, PRODUCT_LIMITS};

/// The radios that a pass leaves out.
pub fn unevaluated(study: &Study, assessment: &Assessment) -> Option<String> {
    study.device.unevaluated_warning().filter(|_| assessment.verdict.passes())
}

/// What must be said beside a rule set's verdict.
pub fn cautions(study: &Study, assessment: &Assessment) -> Vec<String> {
    let fixed = [assessment.caveat(), assessment.has(Flag::NoTolerance).then_some(NO_TOLERANCE)];
    fixed.into_iter().flatten().map(str::to_owned).chain(assessment.unchecked(&study.device)).collect()
}

/// Each remark once, after the rows that it concerns.
pub fn row_remarks(study: &Study, assessment: &Assessment) -> Vec<String> {
    const MOST_NAMED: usize = 6;
    let mut remarks: Vec<(String, Vec<usize>)> = Vec::new();
    let mut seen: HashMap<String, usize> = HashMap::new();
    for row in 0..assessment.rows.len() {
        for remark in assessment.remarks(&study.inputs, row) {
            let index = *seen.entry(remark.clone()).or_insert(remarks.len());
            if index == remarks.len() {
                remarks.push((remark, Vec::new()));
            }
            remarks[index].1.push(row);
        }
    }
    let line = |(remark, rows): (String, Vec<usize>)| {
        let mut names: Vec<String> =
            rows.iter().take(MOST_NAMED).map(|&row| study.inputs.rows[row].0.describe(&study.device)).collect();
        names.extend((rows.len() > MOST_NAMED).then(|| format!("and {} more", rows.len() - MOST_NAMED)));
        let whom = if rows.len() == assessment.rows.len() && rows.len() > 1 {
            "Every row".to_owned()
        } else {
            names.join("; ")
        };
        format!("{whom}: {remark}")
    };
    remarks.into_iter().map(line).collect()
}

pub fn report(study: &Study) -> Document {
    let (device, inputs) = (&study.device, &study.inputs);
    let mut blocks = Vec::new();
    if study.assessments.is_empty() {
        blocks.push(Block::Paragraph(
            "Incomplete: no rule set is chosen. Name one in \"rules\", or with --rules.".to_owned(),
        ));
    }
    for assessment in &study.assessments {
        let (rules, verdict) = (assessment.rules, assessment.verdict);
        blocks.push(Block::Heading(
            1,
            format!("{} [{}]: {} ({})", rules.title(), rules.id(), verdict.headline(), verdict.id()),
        ));
        let ruling = Ruling::of(study, assessment);
        blocks.extend((!ruling.provisos.is_empty()).then(|| Block::Paragraph(ruling.qualify(verdict.headline()))));
        blocks.extend(ruling.sum.map(|sum| Block::Titled(sum.title, sum.equation)));
        blocks.push(Block::Paragraph(deciding(study, assessment)));
        blocks.extend(ruling.doubts.into_iter().map(str::to_owned).chain(ruling.notes).map(Block::Paragraph));
        blocks.extend(unevaluated(study, assessment).map(Block::Paragraph));
        let rows: Vec<usize> = (0..assessment.rows.len()).collect();
        blocks.push(Block::Table(tables::results(study, assessment, String::new(), &rows, Wording::PLAIN)));
        let failing = rows.iter().filter(|&&row| !assessment.rows[row].outcome.verdict.passes());
        let lines: Vec<String> = failing
            .filter_map(|&row| {
                Some(format!(
                    "{}: {}",
                    inputs.rows[row].0.describe(device),
                    study.advise_row(assessment, row)?.sentence()
                ))
            })
            .chain(row_remarks(study, assessment))
            .collect();
        for sum in &assessment.sums {
            let result =
                [sum.equation(), Some(sum.verdict.label().to_owned())].into_iter().flatten().collect::<Vec<String>>();
            blocks.push(Block::Titled(format!("Together, {}", sum.describe(device, inputs)), result.join(": ")));
            blocks.push(Block::Table(tables::pairs(study, sum)));
            let advice =
                study.advise_sum(assessment, sum).filter(|_| !sum.verdict.passes()).map(|advice| advice.sentence());
            blocks.push(Block::List(advice.into_iter().chain(sum.remarks(device)).collect()));
        }
        blocks.push(Block::List(lines));
        if let Some(row) = assessment.worst_row().filter(|&row| inputs.source(row).is_some()) {
            blocks.push(Block::Heading(2, format!("Working for {}", inputs.rows[row].0.describe(device))));
            blocks.push(Block::Steps(assessment.worked(inputs, row).work.steps));
        }
    }
    blocks.push(Block::Paragraph(PRODUCT_LIMITS.to_owned()));
    Document { title: shown(&device.name).to_owned(), blocks, ..Document::default() }
}

//! The document to file: the conclusion first, then all that a reviewer needs to redo it.

mod declared;

use super::answer::{Ruling, deciding};
use super::summary::{row_remarks, unevaluated};
use super::tables::{self, Wording};
use super::{Block, Document, Table};
use crate::Error;
use crate::advice::Study;
use crate::device::{MAIL_SAFE_LENGTH, Regulator, RuleSet, shown};
use crate::rules::{Assessment, Evidence, Flag, NO_TOLERANCE, PRODUCT_LIMITS, Verdict, method};

/// One edition for each regulator, never a mix.
pub fn check_editions(rule_sets: &[RuleSet]) -> Result<(), Error> {
    let is_mixed = |regulator: &Regulator| regulator.editions().filter(|rules| rule_sets.contains(rules)).count() > 1;
    match Regulator::ALL.into_iter().find(is_mixed) {
        Some(regulator) => {
            Err(Error::new(format!("An exhibit follows one {} edition, never both. Choose one.", regulator.label())))
        }
        None if rule_sets.is_empty() => Err(Error::new("An exhibit needs a rule set. Choose one.")),
        None => Ok(()),
    }
}

pub fn exhibit(study: &Study, base_url: &str) -> Result<Document, Error> {
    check_editions(&study.assessments.iter().map(|assessment| assessment.rules).collect::<Vec<RuleSet>>())?;
    let device = &study.device;
    // A reader who skims must not find the word in a filing that has not earned it.
    let all_exempt = study.assessments.iter().all(|assessment| assessment.verdict == Verdict::Exempt);
    let wording: Wording =
        if all_exempt { Verdict::label } else { |it| if it == Verdict::Exempt { "No test" } else { it.label() } };
    let draft = study.assessments.iter().any(|assessment| assessment.has_gaps(&study.inputs));

    let details = device.exhibit_details().into_iter().filter(|(_, text)| !text.trim().is_empty());
    let rules =
        study.assessments.iter().map(|assessment| full_title(assessment.rules)).collect::<Vec<&str>>().join("; ");
    let mut blocks =
        vec![Block::Facts(details.map(|(label, text)| (label, text.to_owned())).chain([("Rules", rules)]).collect())];

    blocks.push(Block::Heading(1, "Conclusion".to_owned()));
    blocks.extend(study.assessments.iter().map(|assessment| conclusion(study, assessment, all_exempt)));
    blocks.push(Block::Paragraph(PRODUCT_LIMITS.to_owned()));
    declared::conditions(study, &mut blocks);
    declared::powers(study, &mut blocks);
    for assessment in &study.assessments {
        blocks.push(Block::Heading(1, assessment.rules.title()));
        describe_method(study, assessment, &mut blocks);
        results(study, assessment, wording, &mut blocks);
        sums(study, assessment, wording, &mut blocks);
    }
    grounds(study, &mut blocks);
    closing(study, base_url, &mut blocks);
    blocks.retain(|block| {
        !matches!(block, Block::List(items) if items.is_empty())
            && !matches!(block, Block::Table(it) if it.rows.is_empty())
    });
    let title = "RF exposure evaluation".to_owned();
    Ok(Document { title, subtitle: device.name.clone(), draft, logo: device.exhibit.logo.clone(), blocks })
}

fn full_title(rules: RuleSet) -> &'static str {
    match rules {
        RuleSet::FccV06 => "FCC KDB 447498 D01 v06",
        RuleSet::Fcc2021 => "FCC 47 CFR 1.1307(b)(3), with KDB 447498 D04",
        RuleSet::Ised5 => "ISED RSS-102 Issue 5",
        RuleSet::Ised6 => "ISED RSS-102 Issue 6",
    }
}

fn conclusion(study: &Study, assessment: &Assessment, all_exempt: bool) -> Block {
    let finding = match assessment.verdict {
        Verdict::Exempt if all_exempt => "the device is exempt from SAR testing and further RF exposure evaluation",
        Verdict::Exempt => "no SAR test or further RF exposure evaluation is needed",
        Verdict::Complies => "the device complies with the RF exposure limits",
        Verdict::Incomplete => "no conclusion can be drawn until the missing inputs are given",
        Verdict::NotCovered => "this rule set gives no answer for the device",
        Verdict::Evaluate => "a SAR test or other RF exposure evaluation is needed",
        Verdict::Exceeds => "the device exceeds an RF exposure limit",
    };
    let mut detail = vec![deciding(study, assessment)];
    if assessment
        .rows
        .iter()
        .any(|row| row.outcome.verdict.passes() && row.other_readings.iter().any(|(_, it)| !it.verdict.passes()))
    {
        detail.push("A row's pass depends on how the rule is read: see its note.".to_owned());
    }
    let ruling = Ruling::of(study, assessment);
    detail.extend(ruling.doubts.iter().map(|&doubt| doubt.to_owned()).chain(ruling.notes.clone()));
    detail.extend(unevaluated(study, assessment));
    let headline = ruling.qualify(&format!("Under {}, {finding}", full_title(assessment.rules)));
    Block::Conclusion { passes: assessment.verdict.passes(), headline, detail: detail.join(" ") }
}

fn describe_method(study: &Study, assessment: &Assessment, blocks: &mut Vec<Block>) {
    blocks.push(Block::Heading(2, "Method".to_owned()));
    for mut clause in method(assessment, &study.inputs, study.device.population()) {
        blocks.push(Block::Titled(clause.title.to_owned(), clause.text));
        if !clause.formulas.is_empty() {
            blocks.push(Block::Formulas(clause.formulas));
        }
        if !clause.table.is_empty() {
            let head = clause.table.remove(0);
            blocks.push(Block::Table(Table {
                caption: String::new(),
                numeric: vec![true; head.len()],
                head,
                rows: clause.table,
            }));
        }
    }
}

fn results(study: &Study, assessment: &Assessment, wording: Wording, blocks: &mut Vec<Block>) {
    let (device, inputs) = (&study.device, &study.inputs);
    blocks.push(Block::Heading(2, "Results".to_owned()));
    let rows: Vec<usize> = (0..inputs.rows.len()).collect();
    for rows in rows.chunk_by(|&first, &second| inputs.rows[first].0.condition == inputs.rows[second].0.condition) {
        let condition = &device.conditions[inputs.rows[rows[0]].0.condition];
        let (mobile, portable): (Vec<usize>, Vec<usize>) =
            rows.iter().partition(|&&row| assessment.rows[row].outcome.mobile);
        for (rows, what) in
            [(portable, condition.body.map_or("no body part", |body| body.label())), (mobile, "mobile antennas")]
        {
            blocks.push(Block::Table(tables::results(
                study,
                assessment,
                format!("{}: {what}", shown(&condition.name)),
                &rows,
                wording,
            )));
        }
    }
    blocks.push(Block::List(inputs.lacks.iter().cloned().chain(row_remarks(study, assessment)).collect()));
    let has_figures = |&row: &usize| assessment.rows[row].outcome.usage().is_some();
    let severity = |row: usize| assessment.rows[row].outcome.severity();
    if let Some(row) = rows
        .into_iter()
        .filter(has_figures)
        .reduce(|worst, row| if severity(row) > severity(worst) { row } else { worst })
    {
        blocks.push(Block::Heading(2, format!("The worst row in full: {}", inputs.rows[row].0.describe(device))));
        blocks.push(Block::Steps(assessment.worked(inputs, row).work.steps));
    }
}

fn sums(study: &Study, assessment: &Assessment, wording: Wording, blocks: &mut Vec<Block>) {
    if !assessment.sums.is_empty() {
        blocks.push(Block::Heading(2, "Simultaneous transmission".to_owned()));
    }
    for sum in &assessment.sums {
        blocks.push(Block::Table(tables::members(study, sum, sum.describe(&study.device, &study.inputs), usize::MAX)));
        let equation = sum.equation().map(|equation| format!("The sum is {equation}. ")).unwrap_or_default();
        blocks.push(Block::Titled(wording(sum.verdict).to_owned(), format!("{equation}({})", sum.clause)));
        if !sum.work.steps.is_empty() {
            blocks.push(Block::Steps(sum.work.steps.clone()));
        }
        blocks.push(Block::Table(tables::pairs(study, sum)));
        blocks.push(Block::List(sum.remarks(&study.device)));
    }
}

fn grounds(study: &Study, blocks: &mut Vec<Block>) {
    let listed = |evidence: Evidence| {
        let mut lines: Vec<String> = Vec::new();
        for assessment in &study.assessments {
            // The tables print every estimate, so a figure counts here even where no verdict needs it.
            let works = assessment.rows.iter().map(|row| &row.work).chain(assessment.sums.iter().map(|sum| &sum.work));
            for basis in works.flat_map(|work| &work.facts).filter(|basis| basis.evidence == evidence) {
                if !lines.iter().any(|line| line.starts_with(basis.about)) {
                    lines.push(if basis.citation.is_empty() {
                        format!("{}.", basis.about)
                    } else {
                        format!("{} ({}).", basis.about, basis.citation)
                    });
                }
            }
        }
        lines
    };
    let untuned = study.assessments.iter().any(|assessment| assessment.has(Flag::NoTolerance));
    let readings = study.device.readings.iter().map(|reading| format!("{}.", reading.label()));
    let sections: [(&str, &str, Vec<String>); 4] = [
        ("Inputs", "", untuned.then(|| NO_TOLERANCE.to_owned()).into_iter().collect()),
        (
            "Readings",
            "Labs read these points in two ways, and this evaluation takes the following.",
            readings.collect(),
        ),
        ("Choices", "Where the rule is silent, this evaluation chooses as follows.", listed(Evidence::Ours)),
        ("Unchecked figures", "These have not been checked against the official text.", listed(Evidence::Unchecked)),
    ];
    if sections.iter().any(|(.., lines)| !lines.is_empty()) {
        blocks.push(Block::Heading(1, "What this evaluation rests on".to_owned()));
    }
    for (title, lead, lines) in sections.into_iter().filter(|(.., lines)| !lines.is_empty()) {
        if lead.is_empty() {
            blocks.push(Block::Titled(title.to_owned(), lines.concat()));
        } else {
            blocks.extend([Block::Titled(title.to_owned(), lead.to_owned()), Block::List(lines)]);
        }
    }
}

fn closing(study: &Study, base_url: &str, blocks: &mut Vec<Block>) {
    let details = &study.device.exhibit;
    blocks.push(Block::Heading(1, "Signature".to_owned()));
    blocks.push(Block::Signature(vec![
        ("Prepared by", details.prepared_by.clone()),
        ("Signature", String::new()),
        ("Date", details.date.clone()),
    ]));
    let url = study.device.to_link(base_url);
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

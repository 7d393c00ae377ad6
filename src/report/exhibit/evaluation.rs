//! One rule set's method, results and sums.

use super::conclusion::worst_row;
use crate::advice::Study;
use crate::device::shown;
use crate::report::summary::row_remarks;
use crate::report::tables::{self, Wording};
use crate::report::{Block, Table};
use crate::rules::{Assessment, Evidence, Verdict, Writer, papers};

pub fn evaluation(study: &Study, assessment: &Assessment, all_exempt: bool, blocks: &mut Vec<Block>) {
    // An estimate serves only a sum, and one that no verdict uses must not bring in an unchecked figure.
    let grounds = assessment.grounds(Evidence::Unchecked);
    let mut facts =
        assessment.rows.iter().flat_map(|row| &row.work.facts).filter(|basis| basis.evidence == Evidence::Unchecked);
    let wording = Wording {
        verdict: if all_exempt {
            Verdict::label
        } else {
            |verdict| if verdict == Verdict::Exempt { "No test" } else { verdict.label() }
        },
        shows_estimates: !assessment.sums.is_empty()
            && facts.all(|basis| grounds.iter().any(|used| used.name == basis.name)),
    };
    blocks.push(Block::Heading(1, format!("{}: {}", assessment.rules.regulator().label(), assessment.rules.label())));
    method(study, assessment, blocks);
    results(study, assessment, wording, blocks);
    sums(study, assessment, wording, blocks);
}

fn method(study: &Study, assessment: &Assessment, blocks: &mut Vec<Block>) {
    blocks.push(Block::Heading(2, "Method".to_owned()));
    let mut writer = Writer::new(assessment, &study.inputs, study.device.population());
    (papers(assessment.rules).method)(&mut writer);
    for clause in writer.methods {
        blocks.push(Block::Titled(clause.title.to_owned(), clause.text));
        blocks.extend((!clause.formulas.is_empty()).then_some(Block::Formulas(clause.formulas)));
        for mut rows in clause.tables {
            let (head, caption) = (rows.remove(0), String::new());
            let ends_in_formulas = rows.iter().flatten().any(|cell| cell.contains('['));
            blocks.push(Block::Table(Table { caption, numeric: vec![true; head.len()], head, rows, ends_in_formulas }));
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
            [(portable, condition.body.map_or("no body part", |body| body.id())), (mobile, "mobile antennas")]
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
    if let Some(row) = worst_row(assessment) {
        let mut steps = assessment.worked(inputs, row).work.steps;
        steps.retain(|step| wording.shows_estimates || step.label != "Estimated SAR");
        blocks.extend([
            Block::Heading(2, format!("The worst row in full: {}", inputs.rows[row].0.describe(device))),
            Block::Steps(steps),
        ]);
    }
}

fn sums(study: &Study, assessment: &Assessment, wording: Wording, blocks: &mut Vec<Block>) {
    if !assessment.sums.is_empty() {
        blocks.push(Block::Heading(2, "Simultaneous transmission".to_owned()));
    }
    for sum in &assessment.sums {
        blocks.push(Block::Table(tables::members(study, sum, sum.describe(&study.device, &study.inputs), usize::MAX)));
        let equation = sum.equation().map(|equation| format!("The sum is {equation}. ")).unwrap_or_default();
        blocks.push(Block::Titled((wording.verdict)(sum.verdict).to_owned(), format!("{equation}({})", sum.clause)));
        if !sum.work.steps.is_empty() {
            blocks.push(Block::Steps(sum.work.steps.clone()));
        }
        blocks.push(Block::Table(tables::pairs(study, sum)));
        blocks.push(Block::List(sum.remarks(&study.device)));
    }
}

//! One market's part of page 1.

use crate::advice::{Margins, Study};
use crate::quantity::number::{fixed, round_down, to_db};
use crate::report::Block;
use crate::report::answer::Ruling;
use crate::report::summary::{cautions, unevaluated};
use crate::rules::{Assessment, Row, Verdict, Writer, papers};

pub fn conclusion(study: &Study, assessment: &Assessment, all_exempt: bool) -> Block {
    let finding = match assessment.verdict {
        Verdict::Exempt if all_exempt => "the device is exempt from SAR testing and further RF exposure evaluation",
        Verdict::Exempt => "no SAR test or further RF exposure evaluation is needed",
        Verdict::Complies => "the device complies with the RF exposure limits",
        Verdict::Incomplete => "no conclusion can be drawn until the missing inputs are given",
        Verdict::NotCovered => "this rule set gives no answer for the device",
        Verdict::Evaluate => "a SAR test or other RF exposure evaluation is needed",
        Verdict::Exceeds => "the device exceeds an RF exposure limit",
    };
    let (ruling, papers) = (Ruling::of(study, assessment), papers(assessment.rules));
    let law = (papers.law)(&Writer::new(assessment, &study.inputs, study.device.population()));
    let together = ruling.sum.as_ref().map(|sum| {
        let title = if assessment.sums.len() > 1 { format!(" ({})", sum.title) } else { String::new() };
        // Only where every sum passes by its total: the pair test has no such margin.
        let ratios = assessment.sums.iter().map(|sum| sum.ratio.filter(|&ratio| sum.verdict.passes() && ratio <= 1.0));
        let highest = ratios.collect::<Option<Vec<f64>>>().and_then(|ratios| ratios.into_iter().reduce(f64::max));
        format!("{}{title}.{}", sum.equation.trim_end_matches('.'), margin(highest.map(room_under)))
    });
    let needs: Vec<&str> = ruling.needs.iter().map(|need| need.text.as_str()).collect();
    let facts = [
        ("Rule", Some(law)),
        ("Worst case", worst_case(study, assessment)),
        ("Together", together),
        ("Needed first", Some(needs.join("; "))),
        ("Notes", Some(notes(study, assessment, &ruling).join(" "))),
    ];
    Block::Conclusion {
        passes: assessment.verdict.passes(),
        headline: ruling.qualify(&format!("Under {}, {finding}", papers.title)),
        facts: facts
            .into_iter()
            .filter_map(|(label, text)| Some((label, text.filter(|text| !text.is_empty())?)))
            .collect(),
    }
}

/// Of the rows that have figures.
pub fn worst_row(assessment: &Assessment) -> Option<usize> {
    let severity = |row: usize| assessment.rows[row].outcome.severity();
    let rows = (0..assessment.rows.len()).filter(|&row| assessment.rows[row].outcome.usage().is_some());
    rows.reduce(|worst, row| if severity(row) > severity(worst) { row } else { worst })
}

fn worst_case(study: &Study, assessment: &Assessment) -> Option<String> {
    let row = worst_row(assessment)?;
    let outcome = &assessment.rows[row].outcome;
    let headroom = Margins::headroom_db(assessment.rules, study.inputs.source(row)?, outcome);
    // Past its exemption a mobile row may pass another way, but the margin must be that of the figures beside it.
    let is_own = outcome.measured.is_some() || outcome.mobile && outcome.verdict == Verdict::Exempt;
    let decibels = if is_own { outcome.usage().map(room_under) } else { headroom };
    let name = study.inputs.rows[row].0.describe(&study.device);
    Some(format!("{name}: {}.{}", outcome.summary()?, margin(decibels)))
}

fn room_under(ratio: f64) -> f64 {
    round_down(-to_db(ratio), 2)
}

fn margin(decibels: Option<f64>) -> String {
    decibels.map(|decibels| format!(" The margin is {} dB.", fixed(decibels, 2))).unwrap_or_default()
}

fn notes(study: &Study, assessment: &Assessment, ruling: &Ruling) -> Vec<String> {
    let turns =
        |row: &Row| row.outcome.verdict.passes() && row.other_readings.iter().any(|(_, other)| !other.verdict.passes());
    let reading =
        assessment.rows.iter().any(turns).then_some("A row's pass depends on how the rule is read: see its note.");
    let uncovered = ruling.reason.clone().filter(|_| assessment.verdict == Verdict::NotCovered);
    let fixed = reading.into_iter().chain(ruling.doubts.iter().copied()).chain(ruling.guidance).map(str::to_owned);
    uncovered
        .into_iter()
        .chain(fixed)
        .chain(cautions(study, assessment))
        .chain(unevaluated(study, assessment))
        .collect()
}

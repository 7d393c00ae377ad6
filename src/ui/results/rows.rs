//! A rule set's table. A row opens to its working.

use yew::prelude::*;

use super::advice::{AdviceLine, GapLink};
use super::working::Working;
use crate::advice::{Advice, Margins, Study};
use crate::device::RuleSet;
use crate::quantity::Duty;
use crate::quantity::number::fixed;
use crate::report::tables::Figures;
use crate::rules::{Assessment, Flag, Gap, Verdict};
use crate::ui::kit::{Badge, Disclosure, Help, Notes, ShowMore, Term};
use crate::ui::state::{List, Panel, Shared, Unfolded};

/// Every column but the first and the last; a table has those that one of its rows fills.
const COLUMNS: [(&str, &str, Option<Term>); 9] = [
    ("MHz", "", None),
    ("mm", "", None),
    ("Power", " (mW)", Some(Term::Power)),
    ("Threshold", " (mW)", Some(Term::Threshold)),
    ("Value", "", Some(Term::Value)),
    ("Field", " (V/m)", Some(Term::Density)),
    ("Density", " (mW/cm²)", Some(Term::Density)),
    ("SAR", " (W/kg)", Some(Term::Sar)),
    ("Margin", " (dB)", Some(Term::Margin)),
];
/// These always stand, so that the table holds still while a value is typed.
const FIXED_COLUMNS: usize = 4;

/// All in their own order if they fit. Otherwise the failing ones lead, so that none hides behind “Show more”.
pub fn failing_first(count: usize, shown: usize, passes: impl Fn(usize) -> bool) -> Vec<usize> {
    let (failing, others): (Vec<usize>, Vec<usize>) = (0..count).partition(|&index| count > shown && !passes(index));
    failing.into_iter().chain(others).take(shown).collect()
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub rules: RuleSet,
    pub study: Shared<Study>,
    pub unfolded: Shared<Unfolded>,
}

#[component]
pub fn Rows(&Props { rules, ref study, ref unfolded }: &Props) -> Html {
    let Some(assessment) = study.under(rules) else { return html!() };
    let (total, shown) = (assessment.rows.len(), unfolded.shown(List::Rows(rules)));
    let is_open = |row: usize| unfolded.is_toggled(Panel::Working(rules, row));
    let order = failing_first(total, shown, |row| assessment.rows[row].outcome.verdict.passes());
    let lines: Vec<Line> = order.into_iter().map(|row| Line::of(study, assessment, row, is_open(row))).collect();
    let is_used = |&column: &usize| column < FIXED_COLUMNS || lines.iter().any(|line| !line.cells[column].0.is_empty());
    let columns: Vec<usize> = (0..COLUMNS.len()).filter(is_used).collect();
    html! {
        <div>
            if total > shown { <p class="hint">{ "Rows that do not pass are listed first. Open one for what would pass." }</p> }
            <table class="rows">
                <thead>
                    <tr>
                        <th scope="col">{ "Open a row for its working" }</th>
                        for (name, unit, term) in columns.iter().map(|&column| COLUMNS[column]) {
                            <th class="figure" scope="col">
                                { name }
                                if let Some(term) = term { <Help {term} /> }
                                <small>{ unit }</small>
                            </th>
                        }
                        <th scope="col">{ "Result" }</th>
                    </tr>
                </thead>
                for line in &lines {
                    <Row key={line.row} {rules} line={line.clone()} columns={columns.clone()} opened={is_open(line.row).then(|| study.clone())} />
                }
            </table>
            <ShowMore list={List::Rows(rules)} {shown} {total} noun="rows" />
        </div>
    }
}

/// A row as text, so that one whose figures have not changed is not redrawn.
#[derive(Clone, PartialEq)]
struct Line {
    row: usize,
    name: String,
    /// A figure, and a smaller line under it.
    cells: [(String, String); COLUMNS.len()],
    verdict: Verdict,
    advice: Option<Advice>,
    remarks: Vec<String>,
    gap: Option<Gap>,
}

impl Line {
    fn of(study: &Study, assessment: &Assessment, row: usize, is_open: bool) -> Self {
        const NOTABLE: [Flag; 4] = [Flag::Reading, Flag::Rounding, Flag::SuspectFrequency, Flag::ReplacedTolerance];
        let (source, outcome) = (study.inputs.source(row), &assessment.rows[row].outcome);
        let figures = Figures::of(study, assessment, row);
        let headroom = source.and_then(|source| Margins::headroom_db(assessment.rules, source, outcome));
        let labelled =
            |label: &str, figure: String| if figure.is_empty() { figure } else { format!("{label} {figure}") };
        let averaged = if source.is_some_and(|source| source.duty != Duty::FULL) { " × duty" } else { "" };
        // In a long table, a line of advice under each failing row would bury the figures.
        let is_long = assessment.rows.len() > Unfolded::AT_FIRST && outcome.verdict != Verdict::Incomplete;
        let says_why = !outcome.verdict.passes() && (is_open || !is_long);
        let is_notable = NOTABLE.into_iter().any(|flag| assessment.rows[row].work.has(flag));
        Self {
            row,
            name: study.inputs.rows[row].0.describe(&study.device),
            cells: [
                (figures.frequency, String::new()),
                (figures.distance, String::new()),
                (
                    figures.power,
                    outcome.comparison.map_or(String::new(), |compared| [compared.kind, averaged].concat()),
                ),
                (figures.threshold, String::new()),
                (figures.value, labelled("unrounded", figures.unrounded)),
                (figures.field, labelled("limit", figures.field_limit)),
                (figures.density, labelled("limit", figures.density_limit)),
                (figures.sar, outcome.estimated_sar().map_or("", |_| "estimated").to_owned()),
                (headroom.map(|decibels| fixed(decibels, 2)).unwrap_or_default(), String::new()),
            ],
            verdict: outcome.verdict,
            advice: says_why.then(|| study.advise_row(assessment, row)).flatten(),
            remarks: if is_open || is_notable || says_why {
                assessment.remarks(&study.inputs, row)
            } else {
                Vec::new()
            },
            gap: assessment.gaps(&study.inputs, row).first().copied(),
        }
    }
}

#[derive(Properties, PartialEq)]
struct RowProps {
    rules: RuleSet,
    line: Line,
    columns: Vec<usize>,
    /// For a row that shows its working.
    opened: Option<Shared<Study>>,
}

#[component]
fn Row(&RowProps { rules, ref line, ref columns, ref opened }: &RowProps) -> Html {
    let cell = |&column: &usize| {
        let ((name, unit, _), (figure, under)) = (COLUMNS[column], &line.cells[column]);
        html! {
            <td class="figure" data-label={[name, unit].concat()}>
                if !figure.is_empty() {
                    { figure }
                    if !under.is_empty() { <small>{ under }</small> }
                }
            </td>
        }
    };
    html! {
        <tbody>
            <tr>
                <th scope="row"><Disclosure label={line.name.clone()} panel={Panel::Working(rules, line.row)} is_open={opened.is_some()} /></th>
                { for columns.iter().map(cell) }
                <td class="result"><Badge verdict={line.verdict} /></td>
            </tr>
            if line.advice.is_some() || !line.remarks.is_empty() || opened.is_some() {
                <tr class="more">
                    <td colspan={(columns.len() + 2).to_string()}>
                        <AdviceLine advice={line.advice.clone()} />
                        <Notes class="remarks" lines={line.remarks.clone()} />
                        <GapLink gap={line.gap} />
                        if let Some(study) = opened { <Working {rules} row={line.row} study={study.clone()} /> }
                    </td>
                </tr>
            }
        </tbody>
    }
}

//! A rule set's table. A row opens to its working.

use super::{advice_line, chart, failing_first, gap_button, notes};
use crate::advice::{Advice, Margins, Study};
use crate::device::RuleSet;
use crate::quantity::Duty;
use crate::quantity::number::fixed;
use crate::report::html;
use crate::report::tables::Figures;
use crate::rules::{Assessment, Evidence, Flag, Gap, Verdict};
use crate::ui::kit::glossary::{Term, help};
use crate::ui::kit::{El, View, badge, disclosure, el, memo, more_button};
use crate::ui::state::{List, Panel, State};

/// Every column but the first; a table has those that one of its rows fills.
const COLUMNS: [(&str, Option<Term>); 8] = [
    ("MHz", None),
    ("mm", None),
    ("Power (mW)", Some(Term::Power)),
    ("Threshold (mW)", Some(Term::Threshold)),
    ("Value", Some(Term::Value)),
    ("Density (mW/cm²)", Some(Term::Density)),
    ("SAR (W/kg)", Some(Term::Sar)),
    ("Margin (dB)", Some(Term::Margin)),
];

#[derive(PartialEq)]
struct Row {
    at: (RuleSet, usize),
    name: String,
    /// A figure, and a smaller line under it.
    cells: [(String, String); 8],
    columns: [bool; 8],
    verdict: Verdict,
    advice: Option<Advice>,
    remarks: Vec<String>,
    gap: Option<Gap>,
    working: Option<Working>,
}

#[derive(PartialEq)]
struct Working {
    steps: String,
    grounds: Vec<String>,
    chart: String,
}

impl Row {
    fn of(study: &Study, assessment: &Assessment, index: usize, is_open: bool) -> Self {
        let (rules, inputs, row) = (assessment.rules, &study.inputs, &assessment.rows[index]);
        let (it, passes) = (Figures::of(study, assessment, index), row.outcome.verdict.passes());
        let headroom = inputs.source(index).and_then(|source| Margins::headroom_db(rules, source, &row.outcome));
        let labelled = |label: &str, figure: String| if figure.is_empty() { figure } else { [label, &figure].concat() };
        let averaged = if inputs.source(index).is_some_and(|it| it.duty != Duty::FULL) { " × duty" } else { "" };
        let is_notable = [Flag::Reading, Flag::Rounding, Flag::SuspectFrequency, Flag::ReplacedTolerance]
            .into_iter()
            .any(|flag| row.work.has(flag));
        Self {
            at: (rules, index),
            name: inputs.rows[index].0.describe(&study.device),
            cells: [
                (it.frequency, String::new()),
                (it.distance, String::new()),
                (it.power, row.outcome.comparison.map_or(String::new(), |it| [it.kind, averaged].concat())),
                (it.threshold, String::new()),
                (it.value, labelled("unrounded ", it.unrounded)),
                (it.density, labelled("limit ", it.density_limit)),
                (it.sar, row.outcome.estimated_sar().map_or("", |_| "estimated").to_owned()),
                (headroom.map(|decibels| fixed(decibels, 2)).unwrap_or_default(), String::new()),
            ],
            columns: [true; 8],
            verdict: row.outcome.verdict,
            advice: (!passes).then(|| study.advise_row(assessment, index)).flatten(),
            remarks: if is_open || is_notable || !passes { assessment.remarks(inputs, index) } else { Vec::new() },
            gap: assessment.gaps(inputs, index).first().copied(),
            working: is_open.then(|| Working::of(study, assessment, index)),
        }
    }
}

impl Working {
    fn of(study: &Study, assessment: &Assessment, index: usize) -> Self {
        let worked = assessment.worked(&study.inputs, index);
        let clause = Some(worked.outcome.clause).filter(|clause| !clause.is_empty());
        let facts = worked.work.facts.iter().filter_map(|basis| match basis.evidence {
            Evidence::Read => None,
            Evidence::Ours => Some(format!("Our choice, where the rule is silent: {}.", basis.about)),
            Evidence::Unchecked => Some(format!("Not yet checked against the official text: {}.", basis.about)),
        });
        Self {
            steps: html::steps(&worked.work.steps),
            grounds: clause
                .map(|clause| format!("Decided by: {}, {clause}.", assessment.rules.title()))
                .into_iter()
                .chain(facts)
                .collect(),
            chart: study.chart(index).map(|chart| chart::figure(&chart)).unwrap_or_default(),
        }
    }
}

impl View for Row {
    fn render(&self) -> El {
        let cell = |index: usize| {
            let (figure, under) = &self.cells[index];
            let cell = el("td.figure").attr("data-label", COLUMNS[index].0);
            if figure.is_empty() {
                cell
            } else {
                cell.text(figure.clone()).maybe((!under.is_empty()).then(|| el("small").text(under.clone())))
            }
        };
        let toggle = disclosure(self.name.clone(), Panel::Working(self.at.0, self.at.1), self.working.is_some());
        let figures = el("tr")
            .child(el("th").attr("scope", "row").child(toggle.attr("title", "Show the working")))
            .list((0..COLUMNS.len()).filter(|&index| self.columns[index]).map(cell))
            .child(el("td.result").child(badge(self.verdict, self.verdict.label())));
        let working = |it: &Working| {
            el("div.working")
                .markup(it.steps.clone())
                .maybe(notes("ul.cautions", &it.grounds))
                .child(el("div").markup(it.chart.clone()))
        };
        let more = || {
            let cell = el("td").attr("colspan", (self.columns.iter().filter(|&&used| used).count() + 2).to_string());
            let cell = cell.maybe(self.advice.as_ref().map(advice_line)).maybe(notes("ul.remarks", &self.remarks));
            el("tr.more").child(cell.maybe(gap_button(self.gap.as_ref())).maybe(self.working.as_ref().map(working)))
        };
        let has_more = self.advice.is_some() || !self.remarks.is_empty() || self.working.is_some();
        el("tbody").child(figures).maybe(has_more.then(more))
    }
}

/// Which of [`COLUMNS`] stand.
#[derive(PartialEq)]
struct Head([bool; 8]);

impl View for Head {
    fn render(&self) -> El {
        let heading = |index: usize| {
            let (label, term) = COLUMNS[index];
            let (name, unit) = label.split_at(label.bytes().position(|byte| byte == b' ').unwrap_or(label.len()));
            el("th.figure").attr("scope", "col").text(name).maybe(term.map(help)).child(el("small").text(unit))
        };
        let head = el("tr")
            .child(el("th").attr("scope", "col").text("Open a row for its working"))
            .list((0..COLUMNS.len()).filter(|&index| self.0[index]).map(heading))
            .child(el("th").attr("scope", "col").text("Result"));
        el("thead").child(head)
    }
}

pub fn table(state: &State, study: &Study, assessment: &Assessment) -> El {
    let (rules, count) = (assessment.rules, assessment.rows.len());
    let shown = state.shown(List::Rows(rules));
    let order = failing_first(count, shown, &|row| assessment.rows[row].outcome.verdict.passes());
    let rows: Vec<Row> = order
        .into_iter()
        .map(|row| Row::of(study, assessment, row, state.is_open(Panel::Working(rules, row))))
        .collect();
    // The first four always stand, so that the table holds still while a value is typed.
    let columns: [bool; 8] =
        std::array::from_fn(|column| column < 4 || rows.iter().any(|row| !row.cells[column].0.is_empty()));
    let table = el("table.rows")
        .node(memo(0, Head(columns)))
        .keyed(rows.into_iter().map(|row| memo(row.at.1, Row { columns, ..row })).collect());
    let order = (count > shown).then(|| el("p.hint").text("Rows that do not pass are listed first."));
    el("div").maybe(order).child(table).maybe(more_button(List::Rows(rules), shown, count, "rows"))
}

//! A sum as a stacked bar against its limit, with the equation written out.

use super::{advice_line, gap_button, notes};
use crate::advice::Study;
use crate::device::shown;
use crate::quantity::number::{fixed, significant};
use crate::report::{html, tables};
use crate::rules::{Assessment, Evidence, Sum};
use crate::ui::kit::glossary::{Term, help};
use crate::ui::kit::{El, badge, disclosure, el};
use crate::ui::state::{Panel, State};

/// Past this many, the rest share one segment.
const MOST_MEMBERS: usize = 12;
const SHADES: usize = 4;

fn bar(sum: &Sum, ratio: f64) -> El {
    let percent = |fraction: f64| fixed(fraction / ratio.max(1.0) * 99.5, 2) + "%";
    let (mut svg, mut start) =
        (String::from("<svg aria-hidden=\"true\"><rect class=\"track\" y=\"4\" height=\"18\" width=\"100%\"/>"), 0.0);
    for (index, term) in sum.members.iter().flat_map(|member| member.term).enumerate().take(MOST_MEMBERS + 1) {
        let width = if index == MOST_MEMBERS { ratio - start } else { term.ratio };
        svg += &format!(
            "<rect class=\"shade-{}\" y=\"4\" height=\"18\" x=\"{}\" width=\"{}\"/>",
            index % SHADES,
            percent(start),
            percent(width)
        );
        start += width;
    }
    let limit = if sum.is_in_sar() { significant(sum.sar_limit, 3) + " W/kg" } else { "1".to_owned() };
    let anchor = if ratio > 3.0 { "start" } else { "end" };
    svg += &format!(
        "<line x1=\"{0}\" x2=\"{0}\" y2=\"26\"/><text x=\"{0}\" y=\"39\" text-anchor=\"{anchor}\">limit {limit}</text></svg>",
        percent(1.0)
    );
    el("div.bar").markup(svg)
}

pub fn sum(state: &State, study: &Study, assessment: &Assessment, sum: &Sum) -> El {
    let (device, panel) = (&study.device, Panel::SumWorking(assessment.rules, sum.gathering));
    let share = |(index, addend): (usize, Option<f64>)| {
        let name = shown(&device.transmitters[sum.members[index].transmitter].name);
        let unit = if sum.is_in_sar() { " W/kg" } else { " of its limit" };
        let text = format!("{name}: {}{unit}, {}", significant(addend?, 3), sum.share(index)?);
        Some(el("li").attr("class", format!("shade-{}", index % SHADES)).text(text))
    };
    let head = el("div.heading")
        .child(el("h3").text(["Together: ", &sum.describe(device, &study.inputs)].concat()))
        .child(help(Term::Sum));
    let unchecked = sum.work.facts.iter().filter(|basis| basis.evidence == Evidence::Unchecked);
    let grounds: Vec<String> =
        unchecked.map(|basis| format!("Not yet checked against the official text: {}.", basis.about)).collect();
    let working = || {
        let clause = el("p.muted").text(format!(
            "{}, {}. Each radio adds its highest channel.",
            assessment.rules.title(),
            sum.clause
        ));
        let members = html::grid(&tables::members(study, sum, String::new(), MOST_MEMBERS * 4));
        el("div").child(clause).markup(members + &html::steps(&sum.work.steps)).maybe(notes("ul.cautions", &grounds))
    };
    el("div.sum")
        .child(head.child(badge(sum.verdict, sum.verdict.label())))
        .maybe(sum.equation().map(|equation| el("p.equation").text(equation)))
        .maybe(sum.ratio.map(|ratio| bar(sum, ratio)))
        .child(el("ul.legend").list(sum.addends().enumerate().take(MOST_MEMBERS).filter_map(share)))
        .maybe((!sum.pairs.is_empty()).then(|| el("div").markup(html::grid(&tables::pairs(study, sum)))))
        .maybe(study.advise_sum(assessment, sum).as_ref().map(advice_line))
        .maybe(notes("ul.remarks", &sum.remarks(device)))
        .maybe(gap_button(sum.gap.as_ref()))
        .maybe(
            (sum.ratio.is_some() || sum.verdict.passes()).then(|| disclosure("Working", panel, state.is_open(panel))),
        )
        .maybe(state.is_open(panel).then(working))
}

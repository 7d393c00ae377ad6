//! Verdicts, tables and sums. These views only arrange what the rules and the advice say.

mod cards;
mod chart;
mod rows;
mod sums;

pub use cards::{cards, editions, spoken, verdict_bar};

use super::kit::glossary::{Term, help};
use super::kit::{El, badge, button, disclosure, el, more_button, postponable};
use super::state::{Action, List, Panel, State, Task};
use crate::advice::{Advice, Remedy, Study};
use crate::device::RuleSet;
use crate::rules::{Assessment, Gap};

/// The sentence, with each option as a button that applies it.
fn advice_line(advice: &Advice) -> El {
    let option = |(index, remedy): (usize, &Remedy)| {
        let edits = remedy.edits.clone();
        let apply =
            Action::edit(move |device| edits.iter().for_each(|(field, text)| _ = device.set(*field, text.clone())));
        let option = button(
            "button.option",
            remedy.phrase.clone(),
            apply.undoable(&["Applied: ", &remedy.phrase, "."].concat()),
        );
        // The mark that follows an option stays on its line.
        let option =
            el("span.unbroken").child(option.attr("title", "Apply this change")).text(advice.mark_after(index));
        el("span").text(advice.joint(index)).child(option)
    };
    let label = (!advice.remedies.is_empty()).then(|| el("b").text("What would pass: "));
    let duty =
        advice.remedies.last().filter(|remedy| remedy.phrase.ends_with("duty or less")).map(|_| help(Term::Duty));
    el("p.advice").maybe(label).text(advice.opening()).list(advice.remedies.iter().enumerate().map(option)).maybe(duty)
}

fn notes(selector: &'static str, lines: &[String]) -> Option<El> {
    (!lines.is_empty()).then(|| el(selector).list(lines.iter().map(|line| el("li").text(line.clone()))))
}

fn gap_button(gap: Option<&Gap>) -> Option<El> {
    let gap = gap?;
    Some(button("button.link", ["Go to the ", gap.what].concat(), Action::Reveal(gap.field?)))
}

/// The rule sets that the device files under come first, unfolded.
pub fn details(state: &State, study: &Study) -> El {
    let chosen = study.device.rule_sets();
    let of = |filed: bool| {
        study
            .assessments
            .iter()
            .filter(|it| chosen.contains(&it.rules) == filed)
            .map(move |it| (it, filed))
            .collect::<Vec<_>>()
    };
    let sections = [of(true), of(false)]
        .concat()
        .into_iter()
        .map(|(it, filed)| rule_set(state, study, it, filed).key(it.rules as usize).into());
    el("div.details").keyed(sections.collect())
}

/// Whether it pays to skip what is out of view.
pub fn is_large(study: &Study) -> bool {
    study.inputs.rows.len() > 12
}

/// The ids of a rule set's table and of its sums.
pub fn part_ids(rules: RuleSet) -> [String; 2] {
    ["-rows", "-sums"].map(|part| [rules.id(), part].concat())
}

fn rule_set(state: &State, study: &Study, assessment: &Assessment, filed: bool) -> El {
    let rules = assessment.rules;
    let is_open = filed != state.is_open(Panel::RuleSet(rules));
    let sums = || {
        let (shown, count) = (state.shown(List::Sums(rules)), assessment.sums.len());
        let order = failing_first(count, shown, &|index| assessment.sums[index].verdict.passes());
        el("div")
            .list(order.into_iter().map(|index| sums::sum(state, study, assessment, &assessment.sums[index])))
            .maybe(more_button(List::Sums(rules), shown, count, "sums"))
    };
    let content = || {
        let [rows_id, sums_id] = part_ids(rules);
        let cautions: Vec<String> =
            crate::report::summary::cautions(assessment).into_iter().filter(|_| !filed).map(str::to_owned).collect();
        el("div")
            .maybe(notes("ul.cautions", &cautions))
            .child(postponable(rows_id, &state.postponed, &|| rows::table(state, study, assessment)))
            .child(postponable(sums_id, &state.postponed, &sums))
    };
    let head = el("div.heading")
        .child(el("h2").child(disclosure(rules.title(), Panel::RuleSet(rules), is_open)))
        .child(badge(assessment.verdict, assessment.verdict.label()))
        .maybe((!filed).then(|| el("span.muted").text("For comparison")))
        .maybe(is_open.then(|| button("button.quiet push", "Copy table", Action::Browser(Task::CopyTable(rules)))));
    el("section.panel rule-set")
        .attr("aria-label", rules.title())
        .catches_focus()
        .child(head)
        .maybe(is_open.then(content))
}

/// All in their own order if they fit. Otherwise the failing ones lead, so that none hides behind "Show more".
fn failing_first(count: usize, shown: usize, passes: &dyn Fn(usize) -> bool) -> Vec<usize> {
    let failing = (0..count).filter(|&index| count > shown && !passes(index));
    failing.chain((0..count).filter(|&index| count <= shown || passes(index))).take(shown).collect()
}

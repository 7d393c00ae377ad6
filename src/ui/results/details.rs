//! A section for each rule set, with its rows and its sums.

use yew::prelude::*;

use super::rows::Rows;
use super::sums::Sums;
use crate::advice::Study;
use crate::device::RuleSet;
use crate::report::tables::Wording;
use crate::report::{html, summary, tables};
use crate::ui::browser::copy;
use crate::ui::context::{use_app_state, use_dispatch, use_findings};
use crate::ui::kit::{Badge, Disclosure, Notes};
use crate::ui::state::{Notice, Panel, Shared, Unfolded};

/// The rule sets that the device files under come first.
#[component]
pub fn Details() -> Html {
    let (state, findings) = (use_app_state(), use_findings());
    let Some(study) = findings.map(|findings| findings.study) else { return html!() };
    let filed = study.device.rule_sets();
    let others = study.assessments.iter().map(|assessment| assessment.rules).filter(|rules| !filed.contains(rules));
    html! {
        for rules in filed.iter().copied().chain(others) {
            <Section key={rules.id()} {rules} is_filed={filed.contains(&rules)} study={study.clone()} unfolded={state.unfolded.clone()} />
        }
    }
}

#[derive(Properties, PartialEq)]
struct SectionProps {
    rules: RuleSet,
    is_filed: bool,
    study: Shared<Study>,
    unfolded: Shared<Unfolded>,
}

#[component]
fn Section(&SectionProps { rules, is_filed, ref study, ref unfolded }: &SectionProps) -> Html {
    let dispatch = use_dispatch();
    let Some(assessment) = study.under(rules) else { return html!() };
    // A long table starts folded, so that a keystroke does not wait for rows that nobody is reading.
    let starts_open = is_filed && assessment.rows.len() <= Unfolded::AT_FIRST;
    let is_open = starts_open != unfolded.is_toggled(Panel::RuleSet(rules));
    let cautions = if is_filed { Vec::new() } else { summary::cautions(study, assessment) };
    let copy_table = dispatch.with({
        let study = study.clone();
        move |_| copy_table(&study, rules)
    });
    html! {
        <section class="panel rule-set" aria-label={rules.title()} tabindex="-1" data-catches-focus="">
            <div class="heading">
                <h2><Disclosure label={rules.title()} panel={Panel::RuleSet(rules)} {is_open} /></h2>
                <Badge verdict={assessment.verdict} />
                if !is_filed { <span class="muted">{ "For comparison" }</span> }
                if is_open { <button class="quiet push" onclick={copy_table}>{ "Copy table" }</button> }
            </div>
            if is_open {
                <Notes class="cautions" lines={cautions} />
                <Rows {rules} study={study.clone()} unfolded={unfolded.clone()} />
                <Sums {rules} study={study.clone()} unfolded={unfolded.clone()} />
            }
        </section>
    }
}

fn copy_table(study: &Study, rules: RuleSet) -> Notice {
    let Some(assessment) = study.under(rules) else { return Notice::problem("There is no table to copy.") };
    let rows: Vec<usize> = (0..assessment.rows.len()).collect();
    let table = tables::results(study, assessment, rules.title(), &rows, Wording::PLAIN);
    let done = Notice::done("Table copied. Paste it into Word or Excel.");
    copy(tables::tab_separated(&table), Some(html::clipboard_table(&table)), done)
}

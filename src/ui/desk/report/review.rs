//! The report marked up, and beside it the verdict, the questions and the findings.

use gloo::utils::{document, window};
use web_sys::{ScrollIntoViewOptions, ScrollLogicalPosition};
use yew::prelude::*;

use super::findings::{Findings, Questions};
use super::marks::legend;
use super::pages::MarkedPage;
use super::picked::Picked;
use super::state::{Choice, Import, Step, use_steps};
use super::supplied::Supplied;
use super::tables::Tables;
use crate::device::{Device, shown};
use crate::import::Preview;
use crate::report::{html, review::review};
use crate::ui::bridge::Wish;
use crate::ui::browser::{download, file_name, new_id};
use crate::ui::context;
use crate::ui::desk::wishes::use_courier;
use crate::ui::kit::{Markets, RadioButton};
use crate::ui::results::AnswerBlock;
use crate::ui::state::{Screen, Shared};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub import: Import,
    pub preview: Shared<Preview>,
    pub own_device: Option<Shared<Device>>,
}

#[component]
pub fn Review(Props { import, preview, own_device }: &Props) -> Html {
    let judged = use_memo((import.device.clone(), import.markets()), |(device, markets)| {
        let filed = |device: &Shared<Device>| Device {
            rules: Some(markets.iter().filter_map(|market| market.usual_edition()).collect()),
            ..Device::clone(device)
        };
        device.as_ref().map(|device| context::Findings::of(&Shared::new(filed(device))))
    });
    let study = judged.as_ref().as_ref().map(|judged| judged.study.clone());
    let wants_tables = use_state_eq(|| false);
    let shows_pages = !preview.marked.pages.is_empty() && !*wants_tables;
    let picked = import.picked.as_ref().map(|mark| mark.spot);
    use_effect_with((import.picked.clone(), shows_pages), |_| bring_picked_into_view());
    let view = |label: &'static str, is_tables: bool| {
        let wants_tables = wants_tables.clone();
        html! { <RadioButton group="view" checked={is_tables != shows_pages} onchange={move |_| wants_tables.set(is_tables)}><span>{ label }</span></RadioButton> }
    };
    let printable = use_memo((preview.clone(), study.clone()), |(preview, study)| review(preview, study.as_deref()));
    let save = {
        let (printable, name) = (
            printable.clone(),
            file_name(&study.as_ref().map(|study| study.device.clone()).unwrap_or_default(), " review.html"),
        );
        move |_| download(&name, "text/html", html::file(&printable).as_bytes())
    };
    html! {
        <>
            <div class="review" aria-busy={import.is_pending.then_some("true")}>
                <div class="beside stack">
                    <Outcome import={import.clone()} preview={preview.clone()} own_device={own_device.clone()} judged={(*judged).clone()} />
                    if !preview.findings.is_empty() { <Findings preview={preview.clone()} /> }
                    <div class="panel">
                        <div class="actions">
                            <button disabled={import.is_pending} onclick={save}>{ "Save the review" }</button>
                            <button disabled={import.is_pending} onclick={|_| _ = window().print()}>{ "Print the review" }</button>
                        </div>
                        <ul class="cautions">
                            for note in &preview.notes { <li class={classes!(note.starts_with("Warning").then_some("warning"))}>{ note }</li> }
                        </ul>
                    </div>
                </div>
                <div class="marked stack">
                    <div class="heading">
                        { legend() }
                        if !preview.marked.pages.is_empty() {
                            <div class="ticks push" role="radiogroup" aria-label="Show the report as">{ view("Pages", false) }{ view("Tables", true) }</div>
                        }
                    </div>
                    <div class="stack">
                        if shows_pages {
                            for number in 1..=preview.marked.pages.len() {
                                <MarkedPage key={number} file={import.file.clone()} preview={preview.clone()} {number} picked={picked.filter(|_| import.picked.as_ref().is_some_and(|mark| mark.page == number))} />
                            }
                        } else {
                            <Tables preview={preview.clone()} choices={import.choices.clone()} {picked} />
                        }
                    </div>
                    if let Some(picked) = import.picked.clone() {
                        <Picked {picked} preview={preview.clone()} choices={import.choices.clone()} {study} />
                    }
                </div>
            </div>
            // From our own writer, which escapes all that a report holds.
            <div class="print-only">{ Html::from_html_unchecked(html::fragment(&printable).into()) }</div>
        </>
    }
}

fn bring_picked_into_view() {
    let options = ScrollIntoViewOptions::new();
    options.set_block(ScrollLogicalPosition::Nearest);
    if let Ok(Some(mark)) = document().query_selector(".marked .picked") {
        mark.scroll_into_view_with_scroll_into_view_options(&options);
    }
}

#[derive(Properties, PartialEq)]
struct OutcomeProps {
    import: Import,
    preview: Shared<Preview>,
    own_device: Option<Shared<Device>>,
    /// `None` while a question is open, or a correction is being read.
    judged: Option<context::Findings>,
}

#[component]
fn Outcome(OutcomeProps { import, preview, own_device, judged }: &OutcomeProps) -> Html {
    let (steps, courier) = (use_steps(), use_courier());
    let starts_open =
        use_state(|| preview.sheets.len() > 1 || preview.problems.iter().any(|problem| problem.question.is_empty()));
    let status = match (preview.problems.len(), preview.channels) {
        (0, rows) if preview.has_results && preview.findings.is_empty() => {
            format!("Rows read: {rows}. Of the printed figures that could be checked, none differs from ours.")
        }
        (0, rows) if preview.findings.is_empty() => format!("Rows read: {rows}."),
        (0, rows) => format!(
            "Rows read: {rows}. Printed figures that differ from ours: {}, of which {} change a verdict.",
            preview.findings.len(),
            preview.decisive_findings
        ),
        (problems, _) => format!("To settle before there is a verdict: {problems}."),
    };
    let take = |joining: Option<Shared<Device>>| {
        let (courier, judged) = (courier.clone(), judged.clone());
        move |_| {
            let Some(imported) = judged.as_ref().map(|judged| Device::clone(&judged.study.device)) else { return };
            let Some(mut device) = joining.as_deref().cloned() else {
                return courier
                    .send(Wish::Open(Device { id: format!("{:x}", new_id()), ..imported }.to_compact_json()));
            };
            device.absorb(imported);
            courier.send(Wish::Show(Screen::Calculator));
            courier.replace(&device, None, Some("The report was added.".to_owned()));
        }
    };
    html! {
        <>
            <div class="panel" tabindex="-1" data-catches-focus="">
                <h2>{ "The report, checked" }</h2>
                <p role="status">{ status }</p>
                <Markets chosen={import.markets()} ontoggle={steps.with(|(market, is_wanted)| Choice::Market(market, is_wanted))} />
                <Questions preview={preview.clone()} />
                // Above the verdict, which comes and goes as one types here.
                <details open={*starts_open}>
                    <summary>{ "Supply what the report lacks" }</summary>
                    <Supplied choices={import.choices.clone()} sheets={preview.sheets.clone()} />
                </details>
                <div class="actions">
                    <button class="primary" disabled={judged.is_none()} onclick={take(None)}>{ "Start a new device" }</button>
                    // Only if the doubts were settled under all that it files under.
                    if let Some(device) = own_device.as_ref().filter(|device| device.rule_sets().iter().all(|rules| import.choices.rules.contains(rules))) {
                        <button disabled={judged.is_none()} title={format!("The one that is open: {}", shown(&device.name))} onclick={take(Some(device.clone()))}>{ "Add to this device" }</button>
                    }
                    if import.choices.is_corrected() { <button class="quiet" onclick={steps.on(Choice::ForgetAnswers)}>{ "Take back my answers" }</button> }
                    <button class="quiet" onclick={steps.on(Step::Discard)}>{ "Use another file" }</button>
                </div>
            </div>
            if let Some(judged) = judged { <AnswerBlock answer={judged.answer.clone()} tag={Some("From the report")} is_fixed=true /> }
        </>
    }
}

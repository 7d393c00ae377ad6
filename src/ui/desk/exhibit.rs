//! The exhibit's details, its downloads and its preview.

mod checklist;
mod details;
mod figures;
mod picture;

use gloo::utils::{document_element, window};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::platform::spawn_local;
use yew::prelude::*;

use super::download::Download;
use crate::advice::Study;
use crate::device::{Details, Device, Regulator};
use crate::report::exhibit::{is_draft, running};
use crate::report::html::margin_properties;
use crate::task::Task;
use crate::ui::browser::{base_url, file_name};
use crate::ui::context::use_worker;
use crate::ui::kit::{Busy, RadioButton};
use crate::ui::results::Editions;
use crate::ui::state::Shared;
use checklist::Checklist;
use details::DetailFields;
use figures::Figures;

const WORD: &str = "application/vnd.openxmlformats-officedocument.wordprocessingml.document";

/// The markup, with the device that it shows.
type Previewed = (Shared<Device>, Result<AttrValue, String>);

#[derive(Properties, PartialEq)]
pub struct Props {
    pub device: Shared<Device>,
    /// `None` for every regulator.
    pub only: Option<Regulator>,
    pub onscope: Callback<Option<Regulator>>,
}

#[component]
pub fn ExhibitScreen(&Props { ref device, only, ref onscope }: &Props) -> Html {
    let only = only.filter(|only| device.markets().contains(only));
    let covers = move |regulator: Regulator| only.is_none_or(|only| only == regulator);
    let wanted = use_memo((device.clone(), only), |(device, _)| {
        let rules = device.rule_sets().into_iter().filter(|rules| covers(rules.regulator())).collect();
        Shared::new(Device { rules: Some(rules), ..Device::clone(device) })
    });
    let (previewed, retry) = use_preview(&wanted);
    let previewed = previewed.filter(|(shown, _)| has_same_inputs(shown, &wanted));
    let is_ready = previewed.as_ref().is_some_and(|(shown, markup)| *shown == *wanted && markup.is_ok());

    let study = use_memo((*wanted).clone(), |wanted| Shared::new(Study::new(wanted.to_arc(), &wanted.rule_sets())));
    use_margins(&study);

    let singly = device.markets().into_iter().map(|market| (Some(market), format!("{} only", market.label())));
    let scopes = [(None, "All markets".to_owned())].into_iter().chain(singly);
    let downloads = [
        ("Word", Task::Word(base_url()), " RF exposure.docx", WORD),
        ("HTML", Task::Html(base_url()), " RF exposure.html", "text/html"),
        ("CSV", Task::Csv, " rows.csv", "text/csv"),
    ];
    html! {
        <div class="exhibit-screen">
            <div class="editor">
                <div class="panel">
                    <h2>{ "Exhibit" }</h2>
                    <div class="ticks" role="group" aria-label="Regulators">
                        for (scope, label) in scopes {
                            <RadioButton group="scope" checked={scope == only} onchange={onscope.reform(move |_| scope)}><span>{ label }</span></RadioButton>
                        }
                    </div>
                    <div class="actions">
                        <button class="primary" disabled={!is_ready} onclick={|_| _ = window().print()}>{ "Print or PDF" }</button>
                        for (label, task, ending, media_type) in downloads {
                            <Download {label} {task} name={file_name(&wanted, ending)} {media_type} device={(*wanted).clone()} />
                        }
                    </div>
                    <Checklist study={(*study).clone()} />
                </div>
                <DetailFields device={device.clone()} study={(*study).clone()} />
                <Figures device={device.clone()} study={(*study).clone()} />
                <div class="panel">
                    for regulator in Regulator::ALL.into_iter().filter(|&regulator| covers(regulator)) { <Editions key={regulator.id()} {regulator} /> }
                </div>
            </div>
            <div class="preview">
                { match previewed {
                    // From our own writer, which escapes all that a user typed.
                    Some((_, Ok(markup))) => Html::from_html_unchecked(markup),
                    Some((_, Err(why))) => html! {
                        <div class="panel">
                            <p class="error" role="alert">{ why }</p>
                            <div class="actions"><button onclick={retry}>{ "Try again" }</button></div>
                        </div>
                    },
                    None => html! { <div class="panel"><Busy text="Preparing the exhibit. The first time, this fetches about 1 MB." /></div> },
                } }
            </div>
        </div>
    }
}

/// The latest preview that the worker has made, and a way to ask again.
#[hook]
fn use_preview(device: &Shared<Device>) -> (Option<Previewed>, Callback<MouseEvent>) {
    let worker = use_worker();
    let previewed = use_state(|| None::<Previewed>);
    let attempt = use_state(|| 0u32);
    use_effect_with((device.clone(), *attempt), {
        let previewed = previewed.setter();
        move |(device, _)| {
            let device = device.clone();
            spawn_local(async move {
                let markup = worker.ask(Task::Preview(base_url()), device.to_compact_json().as_bytes()).await;
                previewed.set(Some((device, markup.map(|bytes| String::from_utf8_lossy(&bytes).into_owned().into()))));
            });
        }
    });
    let latest = (*previewed).clone();
    let retry = move |_| {
        previewed.set(None);
        attempt.set(*attempt + 1);
    };
    (latest, retry.into())
}

/// A preview may lag behind the exhibit's own details, but never behind what its verdicts rest on.
fn has_same_inputs(first: &Device, second: &Device) -> bool {
    let bare = |device: &Device| Device { exhibit: Details::default(), ..device.clone() };
    bare(first) == bare(second)
}

/// Hands the text of a printed page's margins to the style sheet.
#[hook]
fn use_margins(study: &Study) {
    use_effect_with(margin_properties(&running(&study.device), is_draft(study)), |properties| {
        let (style, properties) = (document_element().unchecked_into::<HtmlElement>().style(), properties.clone());
        properties.iter().for_each(|(name, value)| _ = style.set_property(name, value));
        move || properties.iter().for_each(|(name, _)| _ = style.remove_property(name))
    });
}

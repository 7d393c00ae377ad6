//! The exhibit's details, its downloads and its preview.

use gloo::file::File;
use gloo::utils::window;
use yew::platform::spawn_local;
use yew::prelude::*;

use super::download::Download;
use super::picture::logo_as_png;
use crate::device::{Condition, Details, Device, Field, Regulator, shown};
use crate::task::Task;
use crate::ui::browser::{base_url, file_name};
use crate::ui::context::{use_dispatch, use_worker};
use crate::ui::kit::{Busy, Entry, FileButton, RadioButton};
use crate::ui::results::Editions;
use crate::ui::state::{Action, Edit, Notice, Shared};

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
    let covers = move |regulator: Regulator| only.is_none_or(|only| only == regulator);
    let wanted = use_memo((device.clone(), only), |(device, _)| {
        let rules = device.rule_sets().into_iter().filter(|rules| covers(rules.regulator())).collect();
        Shared::new(Device { rules: Some(rules), ..Device::clone(device) })
    });
    let (previewed, retry) = use_preview(&wanted);
    let previewed = previewed.filter(|(shown, _)| has_same_inputs(shown, &wanted));
    let is_ready = previewed.as_ref().is_some_and(|(shown, markup)| *shown == *wanted && markup.is_ok());

    let scopes = [(None, "Both".to_owned())]
        .into_iter()
        .chain(Regulator::ALL.map(|regulator| (Some(regulator), format!("{} only", regulator.label()))));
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
                    for regulator in Regulator::ALL.into_iter().filter(|&regulator| covers(regulator)) { <Editions key={regulator.id()} {regulator} /> }
                </div>
                <DetailFields device={(*wanted).clone()} />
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

#[derive(Properties, PartialEq)]
struct DetailFieldsProps {
    device: Shared<Device>,
}

#[component]
fn DetailFields(DetailFieldsProps { device }: &DetailFieldsProps) -> Html {
    let dispatch = use_dispatch();
    let set_logo = {
        let dispatch = dispatch.clone();
        move |file: File| {
            let dispatch = dispatch.clone();
            spawn_local(async move {
                match logo_as_png(file).await {
                    Ok(url) => dispatch.send(Edit::Logo(url)),
                    Err(why) => dispatch.send(Notice::problem(why)),
                }
            });
        }
    };
    html! {
        <div class="panel" tabindex="-1" data-catches-focus="">
            <h3>{ "Details, all optional" }</h3>
            <div class="pairs">
                for (index, (label, text)) in device.exhibit_details().into_iter().enumerate() {
                    <Entry field={Field::Detail(index)} {label} value={text.to_owned()} />
                }
            </div>
            <div class="actions">
                <FileButton label="Choose a logo" accept="image/*" onchoose={set_logo} />
                if !device.exhibit.logo.is_empty() {
                    <button class="quiet" onclick={dispatch.on(Edit::Logo(String::new()))}>{ "Remove the logo" }</button>
                }
            </div>
            <p class="hint">{ "The logo is kept with the device and its file, but stays out of the link." }</p>
            if let Some((label, field)) = unjustified(device) {
                <div class="actions"><button class="link" onclick={dispatch.on(Action::Reveal(field))}>{ label }</button></div>
            }
        </div>
    }
}

/// The first justification that the exhibit prints as “Not stated”.
fn unjustified(device: &Device) -> Option<(String, Field)> {
    device.transmitters.iter().enumerate().find_map(|(index, radio)| {
        let lacks = |condition: &Condition| {
            radio.exposure.get(&condition.name).is_some_and(|exposure| exposure.justification.trim().is_empty())
        };
        let distance = device
            .conditions
            .iter()
            .position(lacks)
            .map(|condition| ("distance", Field::Justification(index, condition)));
        let lacks_duty = !radio.duty.trim().is_empty() && radio.duty_justification.trim().is_empty();
        let (what, field) = distance.or(lacks_duty.then_some(("duty", Field::DutyJustification(index))))?;
        Some((format!("Justify the {what} of {}", shown(&radio.name)), field))
    })
}

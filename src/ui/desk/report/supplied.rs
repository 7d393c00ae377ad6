//! What the user can tell the reader about a whole report.

use yew::prelude::*;

use super::state::{Choice, use_steps};
use crate::device::Body;
use crate::import::Choices;
use crate::ui::kit::{Checkbox, Labelled, Select, TextInput};
use crate::ui::state::Shared;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub choices: Shared<Choices>,
    /// A workbook's.
    pub sheets: Vec<String>,
}

#[component]
pub fn Supplied(Props { choices, sheets }: &Props) -> Html {
    let dispatch = use_steps();
    let text = |id: &'static str, label: &'static str, value: &str, choose: fn(String) -> Choice| {
        html! { <Labelled {id} {label}><TextInput {id} value={value.to_owned()} ontype={dispatch.with(choose)} /></Labelled> }
    };
    let list = |id: &'static str, label: &'static str, entries: Vec<(&str, Choice)>, current: Choice| {
        let chosen = entries.iter().position(|(_, choice)| *choice == current).unwrap_or_default();
        let (options, picks): (Vec<AttrValue>, Vec<Choice>) =
            entries.into_iter().map(|(name, choice)| (name.to_owned().into(), choice)).unzip();
        let onchoose = dispatch.with(move |chosen: usize| picks[chosen].clone());
        html! { <Labelled {id} {label}><Select {id} {options} {chosen} {onchoose} /></Labelled> }
    };
    let mut sheet_sets =
        vec![("The first with a radio", Choice::Sheets(Vec::new())), ("All together", Choice::Sheets(sheets.clone()))];
    sheet_sets.extend(sheets.iter().map(|name| (name.as_str(), Choice::Sheets(vec![name.clone()]))));
    let mut bodies = vec![("Not given: trunk", Choice::Body(None))];
    bodies.extend(Body::ALL.map(|body| (body.label(), Choice::Body(Some(body)))));
    let marks = vec![
        ("As the report shows", Choice::DecimalComma(None)),
        ("Point: 2,480 is 2480", Choice::DecimalComma(Some(false))),
        ("Comma: 2,480 is 2.48", Choice::DecimalComma(Some(true))),
    ];
    html! {
        <>
            <div class="supplied">
                if sheets.len() > 1 { { list("sheet", "Sheet", sheet_sets, Choice::Sheets(choices.sheets.clone())) } }
                { text("supplied-frequency", "Frequency (MHz), where missing", &choices.frequency, Choice::Frequency) }
                { text("supplied-distance", "Distance (mm), where missing", &choices.distance, Choice::Distance) }
                { text("supplied-gain", "Gain (dBi), where missing", &choices.gain, Choice::Gain) }
                { list("supplied-body", "Body part", bodies, Choice::Body(choices.body)) }
                { list("decimal", "Decimal mark", marks, Choice::DecimalComma(choices.decimal_comma)) }
                <Checkbox checked={choices.fill_down} onchange={dispatch.on(Choice::FillDown(!choices.fill_down))}>
                    { "Empty cells repeat the cell above" }
                </Checkbox>
            </div>
            <p class="hint">{ "To give each radio its own figure, name it: Wi-Fi=2412-2462; LoRa=915." }</p>
        </>
    }
}

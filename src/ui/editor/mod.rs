//! The device's forms.

mod antennas;
mod channel;
mod conditions;
mod distance;
mod duty;
mod groups;
mod measurements;
mod radio;
mod settings;

use yew::prelude::*;

use super::context::{use_app_state, use_dispatch};
use super::kit::{Entry, Markets, ShowMore};
use super::state::{Action, Edit, List, Origin, Panel, Wearing};
use crate::device::{Field, Regulator};
use conditions::Conditions;
use groups::Groups;
use radio::Radio;
use settings::Settings;

#[component]
pub fn Editor() -> Html {
    let (state, dispatch) = (use_app_state(), use_dispatch());
    let sell_in = use_memo(dispatch.clone(), |dispatch| {
        dispatch.with(|(market, is_sold): (Regulator, bool)| {
            Edit::FileUnder(market, market.usual_edition().filter(|_| is_sold))
        })
    });
    let Some(document) = &state.history.current else { return html!() };
    let device = &document.device;
    let (count, shown) = (device.transmitters.len(), state.unfolded.shown(List::Radios));
    html! {
        <>
            if document.origin.is_example() {
                <ExampleBanner is_locked={document.origin == Origin::Example} />
            }
            <fieldset disabled={document.origin == Origin::Example}>
                <div class="panel">
                    if !document.origin.is_example() {
                        <Entry field={Field::Name} label="Device name" value={device.name.clone()} />
                    }
                    <Conditions conditions={device.conditions.clone()} wearings={Wearing::all_of(device)} draft={state.draft.clone()} />
                    <Markets chosen={device.markets()} ontoggle={(*sell_in).clone()} />
                </div>
                for (index, radio) in device.transmitters.iter().enumerate().take(shown) {
                    <Radio
                        key={index}
                        {index}
                        radio={radio.clone()}
                        conditions={device.conditions.clone()}
                        unfolded={state.unfolded.clone()}
                        draft={state.draft.clone()}
                    />
                }
                <div class="actions">
                    <button onclick={dispatch.on(Edit::AddRadio)}>{ "Add a radio" }</button>
                    <ShowMore list={List::Radios} {shown} total={count} noun="radios" />
                </div>
                if count > 1 {
                    <Groups
                        groups={device.simultaneous.clone()}
                        radios={device.transmitters.iter().take(shown.max(50)).map(|radio| radio.name.clone()).collect::<Vec<String>>()}
                        shown={state.unfolded.shown(List::Groups)}
                        draft={state.draft.clone()}
                    />
                }
                <Settings
                    population={device.population()}
                    readings={device.readings.clone()}
                    notes={device.notes.clone()}
                    is_open={state.unfolded.is_toggled(Panel::Settings)}
                />
            </fieldset>
        </>
    }
}

#[derive(Properties, PartialEq)]
struct ExampleBannerProps {
    is_locked: bool,
}

#[component]
fn ExampleBanner(&ExampleBannerProps { is_locked }: &ExampleBannerProps) -> Html {
    let dispatch = use_dispatch();
    html! {
        <div class="panel example">
            <p>{ "These figures are another product's, from a public filing. Their verdict says nothing of yours." }</p>
            <div class="actions">
                <button class="primary" onclick={dispatch.on(Action::NewDevice)}>{ "Check my device" }</button>
                if is_locked {
                    <button onclick={dispatch.on(Action::UnlockExample)}>{ "Try changes on the example" }</button>
                }
            </div>
        </div>
    }
}

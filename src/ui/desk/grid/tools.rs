//! The buttons over the grid.

use yew::prelude::*;

use super::commands::Command;
use crate::quantity::number::{exact, round};
use crate::quantity::{Band, Quantity};
use crate::ui::kit::{Checkbox, Select, TextInput};
use crate::ui::state::presets::PRESETS;

pub const FIRST_TOOL: &str = "add-line";

/// The lowest and highest 20 MHz channels.
const WIFI_BANDS: [(&str, &str); 4] =
    [("U-NII-1", "5180-5240"), ("U-NII-2A", "5260-5320"), ("U-NII-2C", "5500-5720"), ("U-NII-3", "5745-5825")];

fn bands() -> impl Iterator<Item = (&'static str, Band)> {
    let (first, others) = PRESETS.split_at(3);
    let all =
        first.iter().chain(&WIFI_BANDS).chain(others).filter_map(|&(name, band)| Some((name, Band::read(band).ok()?)));
    all.filter(|(_, band)| band.low < band.high)
}

fn middle(name: &str, Band { low, high }: Band) -> f64 {
    const CHANNEL_MHZ: f64 = 20.0;
    let half = (high - low) / 2.0;
    let has_channels = WIFI_BANDS.iter().any(|&(known, _)| known == name);
    round(low + half - if has_channels { half % CHANNEL_MHZ } else { 0.0 }, 3)
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub run: Callback<Command>,
    pub is_sorted: bool,
    pub is_filtered: bool,
    pub is_in_mw: bool,
}

#[component]
pub fn Tools(&Props { ref run, is_sorted, is_filtered, is_in_mw }: &Props) -> Html {
    let (band, value) = (use_state_eq(|| 0), use_state_eq(String::new));
    let button = |label: &'static str, command: Command| html! { <button type="button" onclick={run.reform(move |_| command.clone())}>{ label }</button> };
    let add_band = bands()
        .nth(*band)
        .map(|(name, band)| Command::AddBand(name, [band.low, middle(name, band), band.high].map(exact)));
    let set_all = run.reform({
        let value = value.clone();
        move |event: SubmitEvent| {
            event.prevent_default();
            Command::SetAll((*value).clone())
        }
    });
    html! {
        <div class="tools">
            <div class="actions" role="group" aria-label="Lines">
                <button id={FIRST_TOOL} onclick={run.reform(|_| Command::AddLine)}>{ "Add a line" }</button>
                { button("Add a radio", Command::AddRadio) }
                <span class="joined">
                    <Select label="Band" options={bands().map(|(name, _)| AttrValue::from(name)).collect::<Vec<AttrValue>>()} chosen={*band} onchoose={{ let band = band.setter(); move |chosen| band.set(chosen) }} />
                    { add_band.map(|command| button("Add low, middle, high", command)) }
                </span>
                { button("Duplicate mode", Command::DuplicateMode) }
                { button("Duplicate radio", Command::DuplicateRadio) }
                { button("Remove lines", Command::Remove) }
            </div>
            <form class="actions" aria-label="Selected cells" onsubmit={set_all}>
                <span class="joined">
                    <TextInput label="Value for the selected cells" placeholder="Value" value={(*value).clone()} ontype={{ let value = value.setter(); move |typed| value.set(typed) }} />
                    <button>{ "Set selected" }</button>
                </span>
                { button("Fill down", Command::FillDown) }
                { button("Power +1 dB", Command::Raise(1.0)) }
                { button("Power −1 dB", Command::Raise(-1.0)) }
                <div class="ticks push">
                    <Checkbox checked={is_in_mw} onchange={run.reform(move |_| Command::InMilliwatts(!is_in_mw))}>{ "Type powers in mW" }</Checkbox>
                    <Checkbox checked={is_sorted} onchange={run.reform(move |_| Command::Sort(!is_sorted))}>{ "Sort by margin" }</Checkbox>
                    <Checkbox checked={is_filtered} onchange={run.reform(move |_| Command::OnlyFailing(!is_filtered))}>{ "Only what fails" }</Checkbox>
                </div>
            </form>
        </div>
    }
}

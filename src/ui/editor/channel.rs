//! One channel's fields.

use yew::prelude::*;

use crate::device::{Channel, Field, PowerKind, shown};
use crate::quantity::{Band, Duty, FieldStrength, Gain, Power, Quantity, Tolerance, Unreadable, excerpt};
use crate::ui::context::use_dispatch;
use crate::ui::kit::{Disclosure, Entry, Hint, Labelled, NameEntry, RemoveButton, Select, Term, UnitChips};
use crate::ui::state::presets::PRESETS;
use crate::ui::state::{Action, Draft, Edit, Panel};

const INHERITED: &str = "As the radio";

/// A folded panel's label, with whatever is set inside it.
pub fn with_settings(title: &str, settings: &[(&str, &str)]) -> String {
    let set = settings.iter().filter(|(_, text)| !text.trim().is_empty());
    set.fold(title.to_owned(), |label, (name, text)| format!("{label} · {name} {}", excerpt(text)))
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub radio: usize,
    pub index: usize,
    pub channel: Channel,
    pub is_only: bool,
    /// The radio's; 0 for a single one.
    pub antennas: usize,
    pub is_open: bool,
    pub draft: Draft,
}

#[component]
pub fn ChannelFields(&Props { radio, index, ref channel, is_only, antennas, is_open, ref draft }: &Props) -> Html {
    let Channel { name, frequency, gain, tolerance, duty, .. } = channel;
    let own = [("gain", gain.as_str()), ("tune-up", tolerance), ("duty", duty)];
    let has_title = !is_only || is_open || own.iter().any(|(_, text)| !text.is_empty());
    let (kind, power) = channel.stated_power();
    html! {
        <div class={classes!("channel", has_title.then_some("divided"))} role="group" aria-label={format!("Channel {}", shown(name))}>
            if has_title {
                <div class="line title">
                    <NameEntry field={Field::ChannelName(radio, index)} label="Channel name" name={name.clone()} draft={draft.clone()} />
                    <Disclosure label={with_settings("Overrides", &own)} panel={Panel::Channel(radio, index)} {is_open} />
                    if !is_only {
                        <RemoveButton noun="channel" name={name.clone()} edit={Edit::RemoveChannel(radio, index)} />
                    }
                </div>
            }
            if is_open {
                <div class="line three">
                    <Entry field={Field::ChannelGain(radio, index)} label="Own gain (dBi)" value={gain.clone()} hint={Hint::of::<Gain>(gain, INHERITED)} />
                    <Entry field={Field::ChannelTolerance(radio, index)} label="Own tune-up (dB)" value={tolerance.clone()} hint={Hint::of::<Tolerance>(tolerance, INHERITED)} />
                    <Entry field={Field::ChannelDuty(radio, index)} label="Own duty (%)" value={duty.clone()} hint={Hint::of::<Duty>(duty, INHERITED)} />
                </div>
            }
            if is_only {
                <WhichRadio {radio} {index} frequency={frequency.clone()} />
            }
            <div class="line">
                <FrequencyEntry {radio} {index} frequency={frequency.clone()} />
                <PowerEntry {radio} {index} {kind} text={power.into_owned()} hint={power_hint(channel, antennas)} />
            </div>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct FrequencyProps {
    radio: usize,
    index: usize,
    frequency: AttrValue,
}

#[component]
fn WhichRadio(&FrequencyProps { radio, index, ref frequency }: &FrequencyProps) -> Html {
    let onchoose = use_dispatch().with(move |chosen: usize| match chosen.checked_sub(1) {
        Some(preset) if preset < PRESETS.len() => Edit::Preset(radio, index, preset).into(),
        _ => Action::Reveal(Field::Frequency(radio, index)),
    });
    let names = ["Choose…"].into_iter().chain(PRESETS.map(|(name, _)| name)).chain(["Another: type its frequency"]);
    let chosen = match PRESETS.iter().position(|(_, band)| frequency == band) {
        Some(preset) => preset + 1,
        None if frequency.is_empty() => 0,
        None => PRESETS.len() + 1,
    };
    let id = AttrValue::from(format!("which-radio-{radio}"));
    html! {
        <Labelled id={&id} label="Which radio?">
            <Select {id} options={names.map(AttrValue::from).collect::<Vec<AttrValue>>()} {chosen} {onchoose} />
        </Labelled>
    }
}

#[component]
fn FrequencyEntry(&FrequencyProps { radio, index, ref frequency }: &FrequencyProps) -> Html {
    let (field, band) = (Field::Frequency(radio, index), Band::read(frequency).ok());
    let likely_unit = Band::doubt_in(frequency).and(band).and_then(Band::likely_unit);
    let hint = match (likely_unit, band.and_then(Band::suspicion)) {
        (Some(unit), _) => Hint::Warning(format!("Is that {unit} or MHz?")),
        (None, Some(suspicion)) => Hint::Warning(suspicion),
        (None, None) => Hint::of::<Band>(frequency, "One frequency, or a band"),
    };
    html! {
        <Entry {field} label="Frequency (MHz)" value={frequency} {hint} example="2402-2480">
            if let Some(unit) = likely_unit {
                <UnitChips {field} text={frequency} units={vec![unit, "MHz"]} />
            }
        </Entry>
    }
}

#[derive(Properties, PartialEq)]
struct PowerProps {
    radio: usize,
    index: usize,
    kind: PowerKind,
    text: AttrValue,
    hint: Hint,
}

fn power_hint(channel: &Channel, antennas: usize) -> Hint {
    match channel.stated_power() {
        (PowerKind::Field, text) => Hint::of::<FieldStrength>(&text, "With its measuring distance"),
        _ if !channel.chains.is_empty() => {
            channel.chain_problem(antennas).map_or(Hint::Plain("One for each antenna".to_owned()), Hint::Error)
        }
        (PowerKind::Conducted, text) if antennas > 0 => match Hint::of::<Power>(&text, "") {
            Hint::Plain(_) => Hint::Plain("The total of all antennas. Or give each, with ; between".to_owned()),
            problem => problem,
        },
        (_, text) => Hint::of::<Power>(&text, "Its highest, in dBm or mW"),
    }
}

#[component]
fn PowerEntry(&PowerProps { radio, index, kind, ref text, ref hint }: &PowerProps) -> Html {
    const KINDS: [&str; 4] = ["Power, conducted", "Power, EIRP", "Power, ERP", "Field strength"];
    let field = Field::Power(radio, index);
    let onchoose = use_dispatch().with(move |chosen: usize| Edit::StatePowerAs(radio, index, PowerKind::ALL[chosen]));
    let (refusal, example, units) = match kind {
        PowerKind::Field => (FieldStrength::read(text).err(), "96 dBuV/m @ 3 m", vec!["dBµV/m @ 3 m"]),
        _ => (Power::read(text).err(), "4 dBm", vec!["dBm", "mW"]),
    };
    let beside = html! { <Select label="Stated as" options={KINDS.map(AttrValue::from).to_vec()} chosen={kind as usize} {onchoose} /> };
    html! {
        <Entry {field} label="Power" value={text} hint={hint.clone()} {example} term={Term::Power} {beside}>
            if refusal == Some(Unreadable::NoUnit) {
                <UnitChips {field} {text} {units} />
            }
        </Entry>
    }
}

//! The changes to a device that are not typing. Each is one step of undo.

use super::presets::PRESETS;
use super::wearing::Wearing;
use crate::device::{
    BETWEEN_ANTENNAS, Device, Exposure, Field, Population, PowerKind, Reading, Regulator, RuleSet, Signals, shown,
};

/// Indices run radio first, then channel or condition.
#[derive(Clone, PartialEq)]
pub enum Edit {
    Set(Field, String),
    /// An option of the advice: its phrase and its changes.
    Remedy(String, Vec<(Field, String)>),
    AddRadio,
    RemoveRadio(usize),
    AddAntenna(usize),
    AddChannel(usize),
    RemoveChannel(usize, usize),
    AddCondition,
    RemoveCondition(usize),
    AddGroup,
    RemoveGroup(usize),
    AllTogether,
    NoneTogether,
    ToggleMember(usize, String),
    /// A channel, and an index into [`PRESETS`].
    Preset(usize, usize, usize),
    StatePowerAs(usize, usize, PowerKind),
    Signals(usize, Signals),
    Wear(usize, Wearing),
    ToggleApplies(usize, usize),
    Population(Population),
    ToggleReading(Reading),
    FileUnder(Regulator, Option<RuleSet>),
    DismissUnevaluated,
}

fn toggle<T: PartialEq>(list: &mut Vec<T>, item: T) {
    match list.iter().position(|other| *other == item) {
        Some(index) => _ = list.remove(index),
        None => list.push(item),
    }
}

impl Edit {
    /// `None` where what it names is gone.
    pub fn apply(self, device: &mut Device) -> Option<()> {
        match self {
            Self::Set(field, text) => device.set(field, text)?,
            Self::Remedy(_, changes) => {
                changes.into_iter().try_for_each(|(field, text)| Wearing::enter(device, field, text))?
            }
            Self::AddRadio => {
                let wearings = Wearing::all_of(device);
                device.add_transmitter();
                Wearing::place_last_radio(device, &wearings)?;
            }
            Self::RemoveRadio(radio) => device.remove_transmitter(radio),
            Self::AddAntenna(radio) => {
                let radio = device.transmitters.get_mut(radio)?;
                radio.state_gain(format!("{}{BETWEEN_ANTENNAS} ", radio.stated_gain()));
            }
            Self::AddChannel(radio) => device.add_channel(radio),
            Self::RemoveChannel(radio, channel) => device.remove_channel(radio, channel),
            Self::AddCondition => device.add_condition(),
            Self::RemoveCondition(condition) => device.remove_condition(condition),
            Self::AddGroup => device.add_group(),
            Self::RemoveGroup(group) => device.remove_group(group),
            Self::AllTogether => device.simultaneous = None,
            Self::NoneTogether => device.simultaneous = Some(Vec::new()),
            Self::ToggleMember(group, name) => toggle(&mut device.group_mut(group)?.transmitters, name),
            Self::Preset(radio, channel, preset) => take_preset(device, radio, channel, preset)?,
            Self::StatePowerAs(radio, channel, kind) => {
                let channel = device.channel_mut(radio, channel)?;
                channel.state_power(kind, channel.stated_power().1.into_owned());
            }
            Self::Signals(radio, signals) => device.transmitters.get_mut(radio)?.signals = Some(signals),
            Self::Wear(condition, wearing) => wearing.choose(device, condition)?,
            Self::ToggleApplies(radio, condition) => {
                let exposure = device.exposure_mut(radio, condition)?;
                *exposure = exposure.is_none().then(Exposure::default);
            }
            Self::Population(population) => device.population = Some(population),
            Self::ToggleReading(reading) => toggle(&mut device.readings, reading),
            Self::FileUnder(regulator, edition) => {
                let chosen = device.rule_sets();
                let stays = |rules: &RuleSet| {
                    if rules.regulator() == regulator { Some(*rules) == edition } else { chosen.contains(rules) }
                };
                device.rules = Some(RuleSet::ALL.into_iter().filter(stays).collect());
            }
            Self::DismissUnevaluated => device.unevaluated.clear(),
        }
        Some(())
    }

    /// For an edit that is easy to make by mistake, what to say beside an offer to undo it.
    pub fn report(&self, before: &Device) -> Option<String> {
        let (noun, name) = match *self {
            Self::Remedy(ref phrase, _) => return Some(format!("Applied: {phrase}.")),
            Self::DismissUnevaluated => return Some("The unevaluated radios were dismissed.".to_owned()),
            Self::RemoveRadio(radio) => ("radio", &before.transmitters.get(radio)?.name),
            Self::RemoveChannel(radio, channel) => {
                ("channel", &before.transmitters.get(radio)?.channels.get(channel)?.name)
            }
            Self::RemoveCondition(condition) => ("condition", &before.conditions.get(condition)?.name),
            Self::RemoveGroup(group) => ("group", &before.simultaneous.as_ref()?.get(group)?.name),
            _ => return None,
        };
        Some(format!("Removed {noun} {}.", shown(name)))
    }

    /// The first field of what it adds, or the one where it raises a question.
    pub fn leads_to(&self, before: &Device) -> Option<Field> {
        match *self {
            Self::Remedy(_, ref changes) => {
                changes.iter().find(|(field, text)| Wearing::would_ask(before, *field, text)).map(|&(field, _)| field)
            }
            Self::AddRadio => Some(Field::TransmitterName(before.transmitters.len())),
            Self::AddChannel(radio) => Some(Field::ChannelName(radio, before.transmitters.get(radio)?.channels.len())),
            Self::AddAntenna(radio) => Some(Field::Gain(radio)),
            Self::AddCondition => Some(Field::Body(before.conditions.len())),
            Self::AddGroup => Some(Field::GroupName(before.simultaneous.as_ref().map_or(0, Vec::len))),
            _ => None,
        }
    }
}

/// A name that the user gave is left alone.
fn take_preset(device: &mut Device, radio: usize, channel: usize, preset: usize) -> Option<()> {
    let (name, band) = PRESETS.get(preset)?;
    device.set(Field::Frequency(radio, channel), (*band).to_owned())?;
    let own = &device.transmitters.get(radio)?.name;
    let is_numbered = own.strip_prefix("Radio ").is_some_and(|number| number.parse::<usize>().is_ok());
    if is_numbered || own.trim().is_empty() || PRESETS.iter().any(|(other, _)| other == own) {
        device.set(Field::TransmitterName(radio), (*name).to_owned());
    }
    Some(())
}

//! A device as lines and columns of text.

use crate::device::{Channel, Device, Field, PowerKind, Regulator, Transmitter, shown};
use crate::quantity::{Band, Distance, Duty, FieldStrength, Gain, Loss, Power, Quantity, Tolerance, Unreadable};
use crate::ui::state::awaiting_confirmation;

/// A channel's name is its mode, then this, then its own.
pub const AFTER_MODE: &str = ", ";
const KINDS: [&str; 4] = ["conducted", "EIRP", "ERP", "field"];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Line {
    pub radio: usize,
    pub channel: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Column {
    Radio,
    Mode,
    Channel,
    Frequency,
    Power,
    Kind,
    Tolerance,
    Gain,
    Loss,
    Duty,
    /// In this condition.
    Distance(usize),
    Verdict(Regulator),
}

#[derive(Clone, Default, PartialEq)]
pub struct Cell {
    pub text: String,
    /// It is the radio's, and not this line's own.
    pub is_shared: bool,
    pub problem: Option<String>,
}

pub fn lines(device: &Device) -> Vec<Line> {
    let of_radio =
        |(radio, its): (usize, &Transmitter)| (0..its.channels.len()).map(move |channel| Line { radio, channel });
    device.transmitters.iter().enumerate().flat_map(of_radio).collect()
}

pub fn columns(device: &Device) -> Vec<Column> {
    use Column::*;
    let markets = device.markets().into_iter();
    let own = [Radio, Mode, Channel, Frequency, Power, Kind, Tolerance, Gain, Loss, Duty];
    own.into_iter().chain((0..device.conditions.len()).map(Distance)).chain(markets.map(Verdict)).collect()
}

pub fn mode_and_name(channel: &Channel) -> (&str, &str) {
    channel.name.rsplit_once(AFTER_MODE).unwrap_or(("", &channel.name))
}

pub fn joined(mode: &str, name: &str) -> String {
    if mode.is_empty() { name.to_owned() } else { [mode, name].join(AFTER_MODE) }
}

/// By enough of its first letters.
pub fn kind_named(text: &str) -> Option<PowerKind> {
    let text = text.trim().to_lowercase();
    let mut kinds = PowerKind::ALL.into_iter().filter(|&kind| KINDS[kind as usize].to_lowercase().starts_with(&text));
    kinds.next().filter(|_| kinds.next().is_none())
}

fn problem<Q: Quantity>(text: &str) -> Option<String> {
    Q::read(text).err().filter(|why| *why != Unreadable::Empty).map(|why| why.explain(text, Q::EXAMPLE))
}

impl Line {
    pub fn of(self, device: &Device) -> Option<(&Transmitter, &Channel)> {
        let radio = device.transmitters.get(self.radio)?;
        Some((radio, radio.channels.get(self.channel)?))
    }

    pub fn name(self, device: &Device) -> String {
        self.of(device)
            .map(|(radio, channel)| format!("{}, {}", shown(&radio.name), shown(&channel.name)))
            .unwrap_or_default()
    }
}

impl Column {
    /// With its unit. `power_unit` is that of a bare number.
    pub fn heading(self, device: &Device, power_unit: &'static str) -> (String, &'static str) {
        let (name, unit) = match self {
            Self::Radio => ("Radio", ""),
            Self::Mode => ("Mode", ""),
            Self::Channel => ("Channel", ""),
            Self::Frequency => ("Frequency", "MHz"),
            Self::Power => ("Power", power_unit),
            Self::Kind => ("Stated as", ""),
            Self::Tolerance => ("Tune-up", "dB"),
            Self::Gain => ("Gain", "dBi"),
            Self::Loss => ("Cable", "dB"),
            Self::Duty => ("Duty", "%"),
            Self::Distance(condition) if device.conditions.len() > 1 => {
                (shown(&device.conditions[condition].name), "mm")
            }
            Self::Distance(_) => ("Distance", "mm"),
            Self::Verdict(market) => (market.label(), "margin, dB"),
        };
        (name.to_owned(), unit)
    }

    pub fn class(self) -> &'static str {
        match self {
            Self::Radio => "name wide",
            Self::Mode | Self::Channel | Self::Kind => "name",
            Self::Frequency | Self::Power => "figure wide",
            Self::Verdict(_) => "result",
            _ => "figure",
        }
    }

    /// A verdict is no part of the device, and is empty here.
    pub fn read(self, device: &Device, line: Line) -> Option<Cell> {
        let (radio, channel) = line.of(device)?;
        let own = |text: &str, problem: Option<String>| Cell { text: text.to_owned(), is_shared: false, problem };
        let shared = |text: &str, problem: Option<String>| Cell { is_shared: line.channel > 0, ..own(text, problem) };
        let setting = |its: &str, radios: &str, check: fn(&str) -> Option<String>| match its.trim() {
            "" => shared(radios, check(radios)),
            _ => own(its, check(its)),
        };
        Some(match self {
            Self::Radio => shared(&radio.name, None),
            Self::Mode => own(mode_and_name(channel).0, None),
            Self::Channel => own(mode_and_name(channel).1, None),
            Self::Frequency => {
                let doubt = Band::doubt_in(&channel.frequency)
                    .map(|_| "This looks a thousand times off. Add its unit.".to_owned());
                own(&channel.frequency, problem::<Band>(&channel.frequency).or(doubt))
            }
            Self::Power => match channel.stated_power() {
                (PowerKind::Field, text) => own(&text, problem::<FieldStrength>(&text)),
                (_, text) if !channel.chains.is_empty() => own(&text, channel.chain_problem(radio.antennas.len())),
                (_, text) => own(&text, problem::<Power>(&text)),
            },
            Self::Kind => own(KINDS[channel.stated_power().0 as usize], None),
            Self::Tolerance => setting(&channel.tolerance, &radio.tolerance, problem::<Tolerance>),
            Self::Gain if !radio.antennas.is_empty() && channel.gain.is_empty() => {
                shared(&radio.stated_gain(), radio.antenna_problem())
            }
            Self::Gain => setting(&channel.gain, &radio.gain, problem::<Gain>),
            Self::Loss => shared(&radio.loss, problem::<Loss>(&radio.loss)),
            Self::Duty => setting(&channel.duty, &radio.duty, problem::<Duty>),
            Self::Distance(condition) => match radio.exposure.get(&device.conditions.get(condition)?.name) {
                None => Cell { is_shared: true, ..own("n/a", None) },
                Some(exposure) => match awaiting_confirmation(&exposure.distance) {
                    Some(typed) => {
                        shared(typed, Some("That is far for a worn product. Confirm it in the calculator.".to_owned()))
                    }
                    None => shared(&exposure.distance, problem::<Distance>(&exposure.distance)),
                },
            },
            Self::Verdict(_) => Cell::default(),
        })
    }

    /// The radio's field, for a setting that its lines can share.
    pub fn radio_field(self, radio: usize) -> Option<Field> {
        Some(match self {
            Self::Radio => Field::TransmitterName(radio),
            Self::Tolerance => Field::Tolerance(radio),
            Self::Gain => Field::Gain(radio),
            Self::Loss => Field::Loss(radio),
            Self::Duty => Field::Duty(radio),
            Self::Distance(condition) => Field::Distance(radio, condition),
            _ => return None,
        })
    }

    /// The line's own field.
    pub fn own_field(self, Line { radio, channel }: Line) -> Option<Field> {
        Some(match self {
            Self::Mode | Self::Channel => Field::ChannelName(radio, channel),
            Self::Frequency => Field::Frequency(radio, channel),
            Self::Power => Field::Power(radio, channel),
            Self::Tolerance => Field::ChannelTolerance(radio, channel),
            Self::Gain => Field::ChannelGain(radio, channel),
            Self::Duty => Field::ChannelDuty(radio, channel),
            _ => return None,
        })
    }

    /// The field that a cell's new text goes to, and what it then holds. As in a spreadsheet, that is the line's own
    /// wherever a line can have its own.
    pub fn entry(self, device: &Device, line: Line, typed: &str, power_unit: &str) -> Option<(Field, String)> {
        let (radio, channel) = line.of(device)?;
        let (mode, name) = mode_and_name(channel);
        let is_the_radios = match self {
            Self::Gain => channel.gain.is_empty() && (radio.channels.len() == 1 || !radio.antennas.is_empty()),
            Self::Tolerance => channel.tolerance.is_empty() && radio.channels.len() == 1,
            Self::Duty => channel.duty.is_empty() && radio.channels.len() == 1,
            _ => false,
        };
        let with_unit = |chain: &str| match Power::read(chain) {
            Err(Unreadable::NoUnit) => format!("{} {power_unit}", chain.trim_end()),
            _ => chain.to_owned(),
        };
        let text = match self {
            Self::Mode => joined(typed, name),
            Self::Channel => joined(mode, typed),
            Self::Power if channel.stated_power().0 != PowerKind::Field => {
                typed.split(';').map(with_unit).collect::<Vec<String>>().join(";")
            }
            _ => typed.to_owned(),
        };
        Some((self.own_field(line).filter(|_| !is_the_radios).or(self.radio_field(line.radio))?, text))
    }
}

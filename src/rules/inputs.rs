//! A device's text read into numbers, once for all rule sets.

use std::collections::HashMap;
use std::ops::Range;

use super::array::Array;
use super::field_strength::eirp_of_field;
use super::{Basis, Work};
use crate::device::{
    ANTENNA_COUNTS, Body, Channel, Device, Field, Population, PowerKind, Reading, Signals, Transmitter, shown,
};
use crate::quantity::number::from_db;
use crate::quantity::{
    Band, Coordinate, Distance, Duty, FieldStrength, Gain, Loss, Power, Quantity, Sar, Tolerance, Unreadable,
};

/// An input that is missing or unreadable.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gap {
    pub what: &'static str,
    pub field: Option<Field>,
    pub unreadable: bool,
}

/// A row's indices in its device.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct Place {
    pub transmitter: usize,
    pub channel: usize,
    pub condition: usize,
}

impl Place {
    /// The transmitter's, channel's and condition's names.
    pub fn names(self, device: &Device) -> [&str; 3] {
        let transmitter = &device.transmitters[self.transmitter];
        let channel = transmitter.channels.get(self.channel).map_or("", |channel| &channel.name);
        [&transmitter.name, channel, &device.conditions[self.condition].name]
    }

    /// With only the names that tell this row from the others.
    pub fn describe(self, device: &Device) -> String {
        let [transmitter, channel, condition] = self.names(device).map(shown);
        let mut names = vec![transmitter];
        names.extend((device.transmitters[self.transmitter].channels.len() > 1).then_some(channel));
        names.extend((device.conditions.len() > 1).then_some(condition));
        names.join(", ")
    }
}

/// All that a rule needs to judge one channel in one condition.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Source {
    pub band: Band,
    /// For a bare frequency that looks a thousand times off: its other reading, and the gap that asks for its unit.
    pub other_band: Option<(Band, Gap)>,
    pub kind: PowerKind,
    /// Before tolerance and duty. For a field strength, its EIRP.
    pub stated_mw: f64,
    pub field: Option<FieldStrength>,
    pub tolerance: Option<Tolerance>,
    /// A `±` in the power stands in place of a larger tolerance that was also given.
    pub replaces_tolerance: bool,
    pub duty: Duty,
    /// The antenna's, or the array's on its total power. The loss is still to come off it.
    pub gain: Result<Gain, Gap>,
    pub array: Option<Array>,
    pub loss_db: f64,
    pub distance: Distance,
    pub body: Body,
    pub population: Population,
    pub measured: Option<Sar>,
    /// A bit for each [`Reading`] that the device takes.
    pub readings: u16,
}

impl Source {
    pub fn switching(self, reading: Reading) -> Self {
        Self { readings: self.readings ^ 1 << reading as u8, ..self }
    }

    /// Between the conducted and the radiated power, whichever of them is stated, and after the loss.
    pub fn net_gain_dbi(&self) -> Result<f64, Gap> {
        let back = self.array.filter(|_| self.kind != PowerKind::Conducted).map(|array| array.uncorrelated_dbi());
        Ok(back.unwrap_or(self.gain?.dbi) - self.loss_db)
    }

    pub fn raised_by(self, decibels: f64) -> Self {
        Self { stated_mw: self.stated_mw * from_db(decibels), ..self }
    }
}

/// A transmitter in a condition that applies to it.
pub struct Antenna {
    pub transmitter: usize,
    pub rows: Range<usize>,
    pub peak_mm: Result<Option<[f64; 3]>, Gap>,
}

/// A group in one condition.
pub struct Gathering {
    pub group: String,
    pub condition: usize,
    pub body: Body,
    pub population: Population,
    /// Indices into [`Inputs::antennas`].
    pub members: Vec<usize>,
    pub spacing: Result<Option<Distance>, Gap>,
}

pub struct Inputs {
    /// By condition, then transmitter, then channel.
    pub rows: Vec<(Place, Result<Source, Vec<Gap>>)>,
    pub antennas: Vec<Antenna>,
    pub gatherings: Vec<Gathering>,
    /// What the device as a whole lacks, as sentences.
    pub lacks: Vec<String>,
    /// The figures that are said to differ from the official text, each with the value that was denied.
    disputed: Vec<(String, String)>,
}

fn optional<Q: Quantity>(what: &'static str, field: Field, text: &str) -> Result<Option<Q>, Gap> {
    match Q::read(text) {
        Ok(value) => Ok(Some(value)),
        Err(Unreadable::Empty) => Ok(None),
        Err(_) => Err(Gap { what, field: Some(field), unreadable: true }),
    }
}

fn required<Q>(what: &'static str, field: Field, read: Result<Option<Q>, Gap>) -> Result<Q, Gap> {
    read?.ok_or(Gap { what, field: Some(field), unreadable: false })
}

fn needed<Q: Quantity>(what: &'static str, field: Field, text: &str) -> Result<Q, Gap> {
    required(what, field, optional(what, field, text))
}

/// What a transmitter sets for its channels, unless they set their own.
#[derive(Clone, Copy)]
struct Settings {
    gain: Result<Option<Gain>, Gap>,
    tolerance: Result<Option<Tolerance>, Gap>,
    duty: Result<Option<Duty>, Gap>,
}

impl Settings {
    fn read(fields: [Field; 3], [gain, tolerance, duty]: [&str; 3]) -> Self {
        Self {
            gain: optional("antenna gain", fields[0], gain),
            tolerance: optional("tune-up tolerance", fields[1], tolerance),
            duty: optional("duty factor", fields[2], duty),
        }
    }

    fn or(self, other: Self) -> Self {
        fn first<Q>(own: Result<Option<Q>, Gap>, other: Result<Option<Q>, Gap>) -> Result<Option<Q>, Gap> {
            if matches!(own, Ok(None)) { other } else { own }
        }
        Self {
            gain: first(self.gain, other.gain),
            tolerance: first(self.tolerance, other.tolerance),
            duty: first(self.duty, other.duty),
        }
    }
}

/// What a row takes from its transmitter and condition.
struct Surroundings {
    settings: Settings,
    /// Empty for a single antenna.
    antennas: Vec<Result<Gain, Gap>>,
    signals: Signals,
    loss: Result<Option<Loss>, Gap>,
    distance: Result<Distance, Gap>,
    measured: Result<Option<Sar>, Gap>,
    body: Result<Body, Gap>,
    population: Population,
    readings: u16,
}

fn read_antennas(radio: usize, texts: &[String]) -> Vec<Result<Gain, Gap>> {
    let field = Field::Gain(radio);
    let miscounted = Gap { what: "number of antennas", field: Some(field), unreadable: true };
    let read = |text: &String| {
        if ANTENNA_COUNTS.contains(&texts.len()) {
            needed("gain of each antenna", field, text)
        } else {
            Err(miscounted)
        }
    };
    texts.iter().map(read).collect()
}

fn read_chains(field: Field, texts: &[String], antennas: usize) -> Result<Vec<Power>, Gap> {
    if !texts.is_empty() && texts.len() != antennas {
        return Err(Gap { what: "number of chains", field: Some(field), unreadable: true });
    }
    texts.iter().map(|text| needed("power of each chain", field, text)).collect()
}

/// If any chain has a `±` of its own, the total takes the largest tolerance of all.
fn total_of(chains: &[Power], inherited: Option<Tolerance>) -> Power {
    let each = chains.iter().filter_map(|chain| chain.tolerance.or(inherited));
    let largest = each.reduce(|most, other| if other.db > most.db { other } else { most });
    let has_own = chains.iter().any(|chain| chain.tolerance.is_some());
    Power { mw: chains.iter().map(|chain| chain.mw).sum(), tolerance: largest.filter(|_| has_own) }
}

/// A channel's own gain is that of each antenna.
fn read_array(around: &Surroundings, own: Result<Option<Gain>, Gap>, chains: &[Power]) -> Result<Array, Gap> {
    let own = own?.filter(|_| ANTENNA_COUNTS.contains(&around.antennas.len()));
    let gains = around.antennas.iter().map(|&antenna| own.map_or(antenna, Ok).map(|gain| gain.dbi));
    let chains_mw: Vec<f64> = chains.iter().map(|chain| chain.mw).collect();
    Ok(Array::new(&gains.collect::<Result<Vec<f64>, Gap>>()?, &chains_mw, around.signals))
}

fn read_source(place: Place, channel: &Channel, around: &Surroundings) -> Result<Source, Vec<Gap>> {
    let (radio, index) = (place.transmitter, place.channel);
    let own =
        [Field::ChannelGain(radio, index), Field::ChannelTolerance(radio, index), Field::ChannelDuty(radio, index)];
    let settings = Settings::read(own, [&channel.gain, &channel.tolerance, &channel.duty]).or(around.settings);
    let band = needed::<Band>("frequency", Field::Frequency(radio, index), &channel.frequency);
    let (kind, text) = channel.stated_power();
    let chains = read_chains(Field::Power(radio, index), &channel.chains, around.antennas.len());
    let power = if !channel.chains.is_empty() {
        chains.as_ref().map(|chains| (total_of(chains, settings.tolerance.ok().flatten()), None)).map_err(|gap| *gap)
    } else if kind == PowerKind::Field {
        needed("field strength", Field::Power(radio, index), &text)
            .map(|field: FieldStrength| (Power { mw: eirp_of_field(field), tolerance: field.tolerance }, Some(field)))
    } else {
        needed("power", Field::Power(radio, index), &text).map(|power: Power| (power, None))
    };
    let typed = power.ok().and_then(|(power, _)| power.tolerance);
    let tolerance = typed.map_or(settings.tolerance, |own| Ok(Some(own)));
    let array =
        (!around.antennas.is_empty()).then(|| read_array(around, settings.gain, chains.as_deref().unwrap_or_default()));
    let gain = match array {
        Some(array) => array.map(|array| Gain { dbi: array.gain_dbi() }),
        None => required("antenna gain", Field::Gain(radio), settings.gain),
    };
    // Like the gain, it matters only to a rule that needs both powers.
    let gain = around.loss.and(gain);
    let unit_gap =
        Gap { what: "unit of the frequency", field: Some(Field::Frequency(radio, index)), unreadable: false };
    let source = || -> Result<Source, Gap> {
        Ok(Source {
            band: band?,
            other_band: band?
                .likely_meant()
                .and_then(|_| Band::doubt_in(&channel.frequency))
                .map(|other| (other, unit_gap)),
            kind,
            stated_mw: power?.0.mw,
            field: power?.1,
            tolerance: tolerance?,
            replaces_tolerance: typed
                .zip(settings.tolerance.ok().flatten())
                .is_some_and(|(own, other)| own.db < other.db),
            duty: settings.duty?.unwrap_or(Duty::FULL),
            gain,
            array: array.and_then(Result::ok).filter(|_| gain.is_ok()),
            loss_db: around.loss.ok().flatten().map_or(0.0, |loss| loss.db),
            distance: around.distance?,
            body: around.body?,
            population: around.population,
            measured: around.measured?,
            readings: around.readings,
        })
    };
    source().map_err(|_| {
        let own = [band.err(), power.err(), tolerance.err(), settings.duty.err()];
        let placed = [around.distance.err(), around.measured.err()];
        [around.body.err()].into_iter().chain(own).chain(placed).flatten().collect()
    })
}

fn read_peak(radio: usize, condition: usize, texts: &[String; 3]) -> Result<Option<[f64; 3]>, Gap> {
    if texts.iter().all(|text| text.trim().is_empty()) {
        return Ok(None);
    }
    let axis = |axis: usize| needed("peak position", Field::Peak(radio, condition, axis), &texts[axis]);
    let [Coordinate(x), Coordinate(y), Coordinate(z)] = [axis(0)?, axis(1)?, axis(2)?];
    Ok(Some([x, y, z]))
}

impl Inputs {
    pub fn read(device: &Device) -> Self {
        let disputed = device
            .confirmations
            .iter()
            .filter(|said| said.differs)
            .map(|said| (said.figure.clone(), said.value.clone()))
            .collect();
        let mut inputs =
            Self { rows: Vec::new(), antennas: Vec::new(), gatherings: Vec::new(), lacks: lacks(device), disputed };
        inputs.rows.reserve_exact(device.row_count());
        let groups = device.groups();
        for (condition, its) in device.conditions.iter().enumerate() {
            let mut present: HashMap<&str, usize> = HashMap::new();
            for (radio, transmitter) in device.transmitters.iter().enumerate() {
                if transmitter.exposure.get(&its.name).is_some() {
                    present.insert(&transmitter.name, inputs.antennas.len());
                    inputs.add_antenna(device, Place { transmitter: radio, channel: 0, condition }, transmitter);
                }
            }
            for (index, group) in groups.iter().enumerate() {
                let members: Vec<usize> =
                    group.transmitters.iter().filter_map(|it| present.get(it.as_str()).copied()).collect();
                let spacing = optional("antenna spacing", Field::AntennaSpacing(index), &group.antenna_spacing);
                if members.len() > 1 {
                    inputs.gatherings.push(Gathering {
                        group: group.name.clone(),
                        condition,
                        // With no body part every member is incomplete, so no figure rests on this default.
                        body: its.body.unwrap_or(Body::Trunk),
                        population: device.population(),
                        members,
                        spacing,
                    });
                }
            }
        }
        inputs
    }

    fn add_antenna(&mut self, device: &Device, first: Place, transmitter: &Transmitter) {
        let (radio, condition) = (first.transmitter, first.condition);
        let Some(exposure) = transmitter.exposure.get(&device.conditions[condition].name) else { return };
        let absent = |what: &'static str| Gap { what, field: None, unreadable: false };
        let around = Surroundings {
            settings: Settings::read(
                [Field::Gain(radio), Field::Tolerance(radio), Field::Duty(radio)],
                [&transmitter.gain, &transmitter.tolerance, &transmitter.duty],
            ),
            antennas: read_antennas(radio, &transmitter.antennas),
            signals: transmitter.signals(),
            loss: optional("cable loss", Field::Loss(radio), &transmitter.loss),
            distance: needed("distance", Field::Distance(radio, condition), &exposure.distance),
            measured: optional("measured SAR", Field::MeasuredSar(radio, condition), &exposure.measured_sar),
            body: device.conditions[condition]
                .body
                .ok_or(Gap { field: Some(Field::Body(condition)), ..absent("body part") }),
            population: device.population(),
            readings: device.readings.iter().fold(0, |bits, &reading| bits | 1 << reading as u8),
        };
        let start = self.rows.len();
        for (index, channel) in transmitter.channels.iter().enumerate() {
            let place = Place { channel: index, ..first };
            self.rows.push((place, read_source(place, channel, &around)));
        }
        if transmitter.channels.is_empty() {
            self.rows.push((first, Err(vec![absent("channel")])));
        }
        let peak_mm = read_peak(radio, condition, &exposure.peak_mm.0);
        self.antennas.push(Antenna { transmitter: radio, rows: start..self.rows.len(), peak_mm });
    }

    /// While a figure is disputed, even a search must note which figures it uses.
    pub(super) fn watching(&self, work: Work) -> Work {
        if self.disputed.is_empty() { work } else { work.with_grounds() }
    }

    pub(super) fn disputes_any(&self, facts: &[&Basis]) -> bool {
        self.disputed
            .iter()
            .any(|(name, value)| facts.iter().any(|basis| basis.name == name && basis.claim() == *value))
    }

    pub fn source(&self, row: usize) -> Option<&Source> {
        self.rows.get(row)?.1.as_ref().ok()
    }
}

fn lacks(device: &Device) -> Vec<String> {
    if device.transmitters.is_empty() {
        return vec!["Add a radio.".to_owned()];
    }
    if device.conditions.is_empty() {
        return vec!["Add an exposure condition.".to_owned()];
    }
    // A radio that no condition applies to would pass without ever being judged.
    let is_nowhere = |radio: &&Transmitter| device.conditions.iter().all(|it| radio.exposure.get(&it.name).is_none());
    let nowhere = device.transmitters.iter().filter(is_nowhere);
    nowhere.map(|radio| format!("No condition applies to {}. Give it a distance in one.", shown(&radio.name))).collect()
}

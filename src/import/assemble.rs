//! Records to a device: the rows of one radio become one transmitter's channels.

use std::collections::{HashMap, HashSet};

use super::layout::is_total;
use super::records::Record;
use crate::device::{Body, Channel, Condition, Device, Exposure, Population, Transmitter};
use crate::quantity::Quantity;
use crate::rules::Place;

/// One radio's rows that share a condition and a distance.
struct Placement {
    condition: usize,
    records: Vec<usize>,
}

/// Hands out each name once, numbering repeats.
#[derive(Default)]
struct Names {
    taken: HashSet<String>,
    repeats: HashMap<String, usize>,
}

impl Names {
    fn claim(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while !self.taken.insert(name.clone()) {
            let repeat = self.repeats.entry(wanted.to_owned()).or_insert(1);
            *repeat += 1;
            name = format!("{wanted} ({repeat})");
        }
        name
    }
}

/// The device, and for each record the row that it became.
pub fn device(records: &[Record], title: &str, notes: &mut Vec<String>) -> (Device, Vec<Place>) {
    let mut device = Device { name: title.to_owned(), ..Device::default() };
    let radios = placements(records, &mut device.conditions);
    let mut places = vec![Place { transmitter: 0, channel: 0, condition: 0 }; records.len()];
    let mut names = Names::default();
    for placements in &radios {
        let parts = share_channels(records, placements);
        for part in &parts {
            let first = &records[part[0].records[0]];
            let detail = [first.condition.as_str(), &first.distance.1.echo()].join(" ");
            let name =
                if parts.len() > 1 { format!("{} ({})", first.radio, detail.trim()) } else { first.radio.clone() };
            for placement in part {
                for (channel, &record) in placement.records.iter().enumerate() {
                    places[record] =
                        Place { transmitter: device.transmitters.len(), channel, condition: placement.condition };
                }
            }
            device.transmitters.push(transmitter(names.claim(&name), records, part, &device.conditions));
        }
        if parts.len() > 1 && notes.len() < 30 {
            let radio = &records[placements[0].records[0]].radio;
            notes.push(format!(
                "“{radio}” has different rows at different distances or conditions, so it became {} radios.",
                parts.len()
            ));
        }
    }
    // What holds for the whole device is taken only where every row says it.
    let first = records.first();
    device.population = first
        .and_then(|it| it.population)
        .filter(|&it| it == Population::General || records.iter().all(|other| other.population == Some(it)));
    device.readings = first
        .map(|it| it.readings.clone())
        .filter(|it| records.iter().all(|other| other.readings == *it))
        .unwrap_or_default();
    describe(&device, records, notes);
    (device, places)
}

fn placements(records: &[Record], conditions: &mut Vec<Condition>) -> Vec<Vec<Placement>> {
    let (mut radios, mut names): (Vec<Vec<Placement>>, Names) = Default::default();
    let mut condition_of: HashMap<(&str, Body), usize> = HashMap::new();
    let mut radio_of: HashMap<&str, usize> = HashMap::new();
    let mut placement_of: HashMap<(usize, usize, u64, bool, bool), usize> = HashMap::new();
    for (index, record) in records.iter().enumerate() {
        let body = record.body.unwrap_or(Body::Trunk);
        let condition = *condition_of.entry((&record.condition, body)).or_insert_with(|| {
            let usual = ["Body", "Head", "Limb", "Implant"][body as usize];
            let name = names.claim(if record.condition.is_empty() { usual } else { &record.condition });
            conditions.push(Condition { name, body: Some(body) });
            conditions.len() - 1
        });
        let radio = *radio_of.entry(&record.radio).or_insert_with(|| {
            radios.push(Vec::new());
            radios.len() - 1
        });
        let (distance, placements) = (record.distance.1, &mut radios[radio]);
        let key = (radio, condition, distance.mm.to_bits(), distance.beyond, record.measured.is_some());
        let placement = *placement_of.entry(key).or_insert_with(|| {
            placements.push(Placement { condition, records: Vec::new() });
            placements.len() - 1
        });
        placements[placement].records.push(index);
    }
    radios
}

/// A transmitter has one distance in each condition, and the same channels in all of them.
fn share_channels<'a>(records: &[Record], placements: &'a [Placement]) -> Vec<Vec<&'a Placement>> {
    let mut parts: Vec<Vec<&Placement>> = Vec::new();
    let is_single_condition = placements.iter().all(|it| it.condition == placements[0].condition);
    for placement in placements {
        let channels = |placement: &'a Placement| placement.records.iter().map(|&record| &records[record].channel);
        let fits = |part: &&mut Vec<&'a Placement>| {
            part.iter().all(|it| it.condition != placement.condition) && channels(part[0]).eq(channels(placement))
        };
        match if is_single_condition { None } else { parts.iter_mut().find(fits) } {
            Some(part) => part.push(placement),
            None => parts.push(vec![placement]),
        }
    }
    parts
}

fn transmitter(name: String, records: &[Record], placements: &[&Placement], conditions: &[Condition]) -> Transmitter {
    let mut names = Names::default();
    let channel = |&record: &usize| {
        let mut channel = records[record].channel.clone();
        channel.name = names.claim(if channel.name.is_empty() { &channel.frequency } else { &channel.name });
        channel
    };
    let mut channels: Vec<Channel> = placements[0].records.iter().map(channel).collect();
    let mut shared = |setting: fn(&mut Channel) -> &mut String| {
        let first = setting(&mut channels[0]).clone();
        if channels.iter_mut().any(|channel| *setting(channel) != first) {
            return String::new();
        }
        channels.iter_mut().for_each(|channel| setting(channel).clear());
        first
    };
    let (gain, tolerance, duty) =
        (shared(|it| &mut it.gain), shared(|it| &mut it.tolerance), shared(|it| &mut it.duty));
    let mut transmitter = Transmitter { name, gain, tolerance, duty, channels, ..Transmitter::default() };
    // A table with too many conditions is refused afterwards, and must not cost their product first.
    for (index, condition) in conditions.iter().enumerate().take(101) {
        let exposure = placements.iter().find(|placement| placement.condition == index).map(|placement| {
            let measured = placement.records.iter().filter_map(|&record| records[record].measured.as_ref());
            let highest = measured.max_by(|first, second| first.1.w_kg.total_cmp(&second.1.w_kg));
            let distance = records[placement.records[0]].distance.0.clone();
            Exposure {
                distance,
                measured_sar: highest.map(|it| it.0.clone()).unwrap_or_default(),
                ..Exposure::default()
            }
        });
        transmitter.exposure.0.push((condition.name.clone(), exposure));
    }
    transmitter
}

fn describe(device: &Device, records: &[Record], notes: &mut Vec<String>) {
    let is_absent_somewhere =
        device.transmitters.iter().flat_map(|it| &it.exposure.0).any(|(_, exposure)| exposure.is_none());
    let assumptions = [
        (
            records.iter().any(|it| it.body.is_none()),
            "No body part is given, so the table is judged as trunk, the stricter case.",
        ),
        (
            records.iter().any(|it| it.channel.gain.is_empty()),
            "Rows with no antenna gain are incomplete under the rules that need one.",
        ),
        (device.transmitters.len() > 1, "The radios are taken to transmit together."),
        (
            device.transmitters.len() == 1 && records.len() > 1,
            "All rows are taken as channels of one radio, which never transmit together.",
        ),
        (
            records.iter().any(|it| is_total(&it.radio) || is_total(&it.channel.name)),
            "Warning: a row named as a total was read as a channel. Leave it out if it is none.",
        ),
        (
            records.iter().any(|it| it.body == Some(Body::Limb)),
            "A row on a limb, hand or wrist is judged by the 10-g figures.",
        ),
        (is_absent_somewhere, "Where a radio has no row in a condition, that condition is taken not to apply to it."),
    ];
    notes.extend(assumptions.into_iter().filter(|(holds, _)| *holds).map(|(_, note)| note.to_owned()));
}

//! One reading of every row to a device: the rows of one radio become one transmitter's channels.

use std::collections::{HashMap, HashSet};

use crate::device::{
    BETWEEN_ANTENNAS, Body, Channel, Condition, Device, Exposure, Group, Population, PowerKind, Transmitter,
};
use crate::import::choices::is_same_name;
use crate::import::figures::Figures;
use crate::import::readings::{Readings, Row, Take};
use crate::import::{Choices, Problem};
use crate::quantity::number::{exact, from_db, to_db};
use crate::quantity::{Duty, Gain, Quantity};

/// One more than a device may have, so that too many are refused without first costing their product.
const MOST_CONDITIONS: usize = 101;

pub struct Assembler<'a> {
    pub figures: &'a Figures,
    pub readings: &'a Readings,
    pub choices: &'a Choices,
}

/// One radio's rows that share a condition and a distance.
struct Placement {
    condition: usize,
    rows: Vec<usize>,
}

/// Hands out each name once, numbering repeats.
#[derive(Default)]
struct Names {
    taken: HashSet<String>,
    repeats: HashMap<String, usize>,
}

impl Names {
    fn claim(&mut self, wanted: &str) -> String {
        let wanted: String = wanted.chars().take(150).collect();
        let mut name = wanted.clone();
        while !self.taken.insert(name.clone()) {
            let repeat = self.repeats.entry(wanted.clone()).or_insert(1);
            *repeat += 1;
            name = format!("{wanted} ({repeat})");
        }
        name
    }
}

/// A reading as a user would type it, in the document's own units.
pub fn channel(row: &Row, take: &Take) -> Channel {
    let (source, power) = (&take.source, take.power);
    let frequency = source.band.echo().replace('–', "-");
    let mut channel = Channel::named(if row.name.is_empty() { frequency.clone() } else { row.name.clone() });
    let tolerance = source.tolerance.map(|tolerance| exact(tolerance.db));
    let spread = tolerance.as_ref().filter(|_| power.is_spread).map(|db| format!("±{db}")).unwrap_or_default();
    let text = match power.field {
        Some(field) => format!("{}{spread} dBµV/m @ {} m", decimal(field.dbuv_m), exact(field.metres)),
        None if power.unit.is_logarithmic() => {
            format!("{}{spread} {}", decimal(power.unit.express(power.mw)), power.unit.symbol)
        }
        None => format!("{} {}", exact(power.unit.express(power.mw)), power.unit.symbol),
    };
    channel.state_power(power.kind, text);
    channel.frequency = frequency;
    channel.tolerance = tolerance.filter(|_| !power.is_spread).map(|db| db + " dB").unwrap_or_default();
    channel.gain = gain_of(take, source.loss_db);
    channel.duty = match source.duty {
        Duty::FULL => String::new(),
        Duty::Fraction(fraction) => exact(100.0 * fraction) + " %",
        Duty::Timed { on, period } => format!("{} s / {} s", exact(on), exact(period)),
    };
    channel
}

fn gain_of(take: &Take, less_db: f64) -> String {
    let text = |gain: Gain| {
        format!("{} {}", decimal(take.gain_unit.express(from_db(gain.dbi - less_db))), take.gain_unit.symbol)
    };
    take.source.gain.map(text).unwrap_or_default()
}

/// Spells out a loss, antennas and chains that all of a radio's rows share. Otherwise they stay inside its gains and powers.
fn spell_out_rig(radio: &mut Transmitter, rows: &[(&Row, &Take)]) {
    let (first, take) = rows[0];
    let loss_db = take.source.loss_db;
    if rows.iter().any(|(_, other)| other.source.loss_db != loss_db) {
        return;
    }
    let array =
        first.rig.antennas(take).filter(|&array| rows.iter().all(|(row, take)| row.rig.antennas(take) == Some(array)));
    if loss_db > 0.0 {
        radio.loss = decimal(loss_db) + " dB";
        radio.channels.iter_mut().zip(rows).for_each(|(channel, (_, take))| channel.gain = gain_of(take, 0.0));
    }
    let Some((gains_dbi, signals)) = array else { return };
    (radio.antennas, radio.signals) = (gains_dbi.iter().map(|&dbi| decimal(dbi) + " dBi").collect(), Some(signals));
    for (channel, (row, take)) in radio.channels.iter_mut().zip(rows) {
        channel.gain.clear();
        if let Some(chains) = row.rig.chains(take) {
            let chains: Vec<String> = chains.iter().map(|&mw| decimal(to_db(mw)) + " dBm").collect();
            channel.state_power(PowerKind::Conducted, chains.join(BETWEEN_ANTENNAS));
        }
    }
}

/// Without the noise that a trip through a logarithm leaves near zero.
fn decimal(value: f64) -> String {
    exact(crate::quantity::number::round(value, 9))
}

impl Assembler<'_> {
    pub fn takes(&self) -> Vec<Take> {
        self.readings.rows.iter().map(|row| row.take).collect()
    }

    /// A group that names a radio which is not there would leave the real one out of its sum.
    pub fn check_groups(&self) -> Option<Problem> {
        let radios = &self.readings.radios;
        let unknown = self
            .choices
            .together
            .iter()
            .flatten()
            .flatten()
            .find(|name| !radios.iter().any(|radio| is_same_name(name, radio)))?;
        Some(self.figures.problem(
            None,
            None,
            format!("--together: no radio is named “{unknown}”. The radios are: {}.", radios.join(", ")),
            String::new(),
        ))
    }

    /// The device, and for each row its transmitter's and channel's names.
    pub fn device(&self, takes: &[Take]) -> (Device, Vec<[String; 2]>) {
        let (rows, details) = (&self.readings.rows, &self.figures.details);
        let mut device = Device {
            name: self.name(),
            exhibit: details.clone(),
            unevaluated: self.readings.unevaluated.clone(),
            ..Device::default()
        };
        let channels: Vec<Channel> = rows.iter().zip(takes).map(|(row, take)| channel(row, take)).collect();
        let (mut row_names, mut names, mut radio_of) =
            (vec![Default::default(); rows.len()], Names::default(), Vec::new());
        for (radio, placements) in self.readings.radios.iter().zip(self.placements(takes, &mut device.conditions)) {
            let parts = share_channels(&channels, &placements);
            for part in &parts {
                let first = part[0].rows[0];
                let detail = [rows[first].condition.as_str(), &takes[first].source.distance.echo()].join(" ");
                let name =
                    names.claim(&if parts.len() > 1 { format!("{radio} ({})", detail.trim()) } else { radio.clone() });
                let transmitter = transmitter(name, (&channels, rows, takes), part, &device.conditions);
                for (&row, channel) in
                    part.iter().flat_map(|placement| placement.rows.iter().zip(&transmitter.channels))
                {
                    row_names[row] = [transmitter.name.clone(), channel.name.clone()];
                }
                device.transmitters.push(transmitter);
                radio_of.push(radio);
            }
        }
        let group = |(index, members): (usize, &Vec<String>)| {
            let chosen = device
                .transmitters
                .iter()
                .zip(&radio_of)
                .filter(|(_, radio)| members.iter().any(|member| is_same_name(member, radio)));
            Group {
                name: format!("Group {}", index + 1),
                transmitters: chosen.map(|(it, _)| it.name.clone()).collect(),
                antenna_spacing: String::new(),
            }
        };
        device.simultaneous =
            self.choices.together.as_ref().map(|groups| groups.iter().enumerate().map(group).collect());
        // What holds for the whole device is taken only where every row says it.
        device.population =
            takes.iter().all(|take| take.source.population == Population::Controlled).then_some(Population::Controlled);
        device.readings.clone_from(&self.readings.rule_readings);
        (device, row_names)
    }

    /// The product's, or else the title over the first table.
    fn name(&self) -> String {
        let details = &self.figures.details;
        let title = || {
            Some(
                self.figures
                    .document
                    .lines
                    .first()
                    .filter(|line| line.cells.len() == 1 && line.cells[0].text.len() < 80)?
                    .text(),
            )
        };
        [&details.product, &details.model, &details.fcc_id]
            .into_iter()
            .find(|name| !name.is_empty())
            .cloned()
            .or_else(title)
            .unwrap_or_default()
    }

    fn placements(&self, takes: &[Take], conditions: &mut Vec<Condition>) -> Vec<Vec<Placement>> {
        let (mut radios, mut names): (Vec<Vec<Placement>>, Names) = Default::default();
        radios.resize_with(self.readings.radios.len(), Vec::new);
        let mut condition_of: HashMap<(&str, Body), usize> = HashMap::new();
        let mut placement_of: HashMap<(usize, usize, u64, bool, bool), usize> = HashMap::new();
        for (index, (row, Take { source, radio, .. })) in self.readings.rows.iter().zip(takes).enumerate() {
            let condition = *condition_of.entry((&row.condition, source.body)).or_insert_with(|| {
                let usual = ["Body", "Head", "Limb", "Implant"][source.body as usize];
                let name = names.claim(if row.condition.is_empty() { usual } else { &row.condition });
                conditions.push(Condition { name, body: Some(source.body), away: false });
                conditions.len() - 1
            });
            let radio = radio.unwrap_or(row.radio);
            let placements = &mut radios[radio];
            let key =
                (radio, condition, source.distance.mm.to_bits(), source.distance.beyond, source.measured.is_some());
            let placement = *placement_of.entry(key).or_insert_with(|| {
                placements.push(Placement { condition, rows: Vec::new() });
                placements.len() - 1
            });
            placements[placement].rows.push(index);
        }
        radios
    }

    /// What the device takes for granted.
    pub fn assumptions(&self, device: &Device) -> Vec<String> {
        let (rows, radios) = (&self.readings.rows, &device.transmitters);
        let is_on_limb = device.conditions.iter().any(|condition| condition.body == Some(Body::Limb));
        let assumptions = [
            (
                !is_on_limb && rows.iter().any(|row| !row.is_body_stated),
                "No body part is given, so the device is judged as trunk, the stricter case.",
            ),
            (
                rows.iter().any(|row| row.take.source.gain.is_err()),
                "Rows with no antenna gain are incomplete under the rules that need one.",
            ),
            (radios.len() > 1 && device.simultaneous.is_none(), "The radios are taken to transmit together."),
            (
                radios.iter().any(|radio| radio.name.ends_with(" mm)")),
                "A radio whose rows differ in distance became one radio for each distance.",
            ),
            (
                radios.len() == 1 && rows.len() > 1,
                "All rows are taken as channels of one radio, which never transmit together.",
            ),
            (is_on_limb, "A row on a limb, hand or wrist is judged by the 10-g figures."),
            (rows.iter().any(|row| self.figures.records[row.records[0]].is_hidden), "Hidden rows are judged too."),
            (
                radios.iter().flat_map(|it| &it.exposure.0).any(|(_, exposure)| exposure.is_none()),
                "Where a radio has no row in a condition, that condition is taken not to apply to it.",
            ),
        ];
        assumptions
            .into_iter()
            .filter(|(holds, _)| *holds)
            .map(|(_, note)| note.to_owned())
            .chain(device.unevaluated_warning())
            .collect()
    }
}

/// A transmitter has one distance in each condition, and the same channels in all of them.
fn share_channels<'a>(channels: &[Channel], placements: &'a [Placement]) -> Vec<Vec<&'a Placement>> {
    let mut parts: Vec<Vec<&Placement>> = Vec::new();
    let is_single_condition = placements.windows(2).all(|pair| pair[0].condition == pair[1].condition);
    for placement in placements {
        let of = |placement: &'a Placement| placement.rows.iter().map(|&row| &channels[row]);
        let fits = |part: &&mut Vec<&'a Placement>| {
            part.iter().all(|it| it.condition != placement.condition) && of(part[0]).eq(of(placement))
        };
        match if is_single_condition { None } else { parts.iter_mut().find(fits) } {
            Some(part) => part.push(placement),
            None => parts.push(vec![placement]),
        }
    }
    parts
}

fn transmitter(
    name: String,
    (all, rows, takes): (&[Channel], &[Row], &[Take]),
    placements: &[&Placement],
    conditions: &[Condition],
) -> Transmitter {
    let mut names = Names::default();
    let channel = |&row: &usize| {
        let mut channel = all[row].clone();
        channel.name = names.claim(&channel.name);
        channel
    };
    let mut transmitter =
        Transmitter { name, channels: placements[0].rows.iter().map(channel).collect(), ..Transmitter::default() };
    spell_out_rig(
        &mut transmitter,
        &placements[0].rows.iter().map(|&row| (&rows[row], &takes[row])).collect::<Vec<(&Row, &Take)>>(),
    );
    let channels = &mut transmitter.channels;
    let mut shared = |setting: fn(&mut Channel) -> &mut String| {
        let first = setting(&mut channels[0]).clone();
        if channels.iter_mut().any(|channel| *setting(channel) != first) {
            return String::new();
        }
        channels.iter_mut().for_each(|channel| setting(channel).clear());
        first
    };
    (transmitter.gain, transmitter.tolerance, transmitter.duty) =
        (shared(|it| &mut it.gain), shared(|it| &mut it.tolerance), shared(|it| &mut it.duty));
    for (index, condition) in conditions.iter().enumerate().take(MOST_CONDITIONS) {
        let exposure = placements.iter().find(|placement| placement.condition == index).map(|placement| {
            let highest = placement
                .rows
                .iter()
                .filter_map(|&row| takes[row].source.measured)
                .max_by(|first, second| first.w_kg.total_cmp(&second.w_kg));
            let distance = takes[placement.rows[0]].source.distance.echo();
            Exposure {
                distance,
                measured_sar: highest.map(|sar| sar.echo()).unwrap_or_default(),
                ..Exposure::default()
            }
        });
        transmitter.exposure.0.push((condition.name.clone(), exposure));
    }
    transmitter
}

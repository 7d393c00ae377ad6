//! What a pass rests on. Each thing is put at its worst in turn, and those that cannot be are the provisos.

mod words;

use serde::Serialize;

use super::remedies::holder_guidance;
use super::study::Study;
use super::trial::{DeviceTrial, RowTrial};
use crate::device::{Body, Channel, Device, Exposure, Group, Population, PowerKind, Transmitter};
use crate::quantity::{Distance, Duty, Quantity};
use crate::rules::{Assessment, BODY_DISTANCE_MM, Place, Source};
use words::Words;

const CLOSEST: Distance = Distance { mm: BODY_DISTANCE_MM.value, beyond: false };

/// In the order in which they are tried.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum ProvisoKind {
    Unevaluated,
    Measured,
    Reading,
    Loss,
    Signals,
    Spacing,
    Apart,
    Controlled,
    Limb,
    Duty,
    Distance,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Proviso {
    pub kind: ProvisoKind,
    /// Continues “provided that”.
    pub clause: String,
    /// A sentence that must go with it.
    pub caution: Option<&'static str>,
    /// For a distance, a duty or a measurement: a row of each antenna that it is about.
    pub places: Vec<Place>,
}

impl Proviso {
    fn new(kind: ProvisoKind, clause: String) -> Self {
        Self { kind, clause, caution: None, places: Vec::new() }
    }

    /// The clause standing alone. A radio's name keeps its own case.
    pub fn sentence(&self) -> String {
        let mut sentence = self.clause.clone();
        if ["the ", "it ", "its ", "only ", "no ", "every ", "each "].iter().any(|word| sentence.starts_with(word)) {
            sentence[..1].make_ascii_uppercase();
        }
        sentence.extend(self.caution.into_iter().flat_map(|caution| [". ", caution]));
        sentence
    }
}

impl Study {
    /// Empty for a pass that needs nothing, and for anything but a pass.
    pub fn provisos(&self, assessment: &Assessment) -> Vec<Proviso> {
        if !assessment.verdict.passes() {
            return Vec::new();
        }
        let words = Words { study: self, assessment };
        let unevaluated = self.device.unevaluated.iter().map(|radio| format!("it has no {radio}"));
        let mut provisos: Vec<Proviso> =
            unevaluated.map(|clause| Proviso::new(ProvisoKind::Unevaluated, clause)).collect();
        provisos.extend(
            words
                .measurements()
                .into_iter()
                .map(|(place, clause)| Proviso { places: vec![place], ..Proviso::new(ProvisoKind::Measured, clause) }),
        );
        let mut whole = DeviceTrial::new(assessment.rules, &self.device);
        provisos.extend(of_the_device(&mut whole, &words));
        let mut rows = whole.rows((&self.inputs, assessment));
        provisos.extend(duties(&mut rows, &words));
        provisos.extend(distances(&mut rows, &words));
        provisos
    }
}

fn of_the_device(trial: &mut DeviceTrial, words: &Words) -> Vec<Proviso> {
    let device = &words.study.device;
    let mut provisos = Vec::new();
    let mut worsen = |kind: ProvisoKind, clauses: Vec<String>, change: &dyn Fn(&mut Device)| {
        // With nothing to say, it is at its worst already.
        if !clauses.is_empty() && !trial.attempt(change) {
            provisos.extend(clauses.into_iter().map(|clause| Proviso::new(kind, clause)));
        }
    };
    for &reading in &device.readings {
        worsen(ProvisoKind::Reading, vec![format!("the rule is read this way: {}", reading.label())], &|device| {
            device.readings.retain(|other| *other != reading);
        });
    }
    // Behind a radiated power a loss raises the conducted one, so there it is at its worst as it is.
    let lossy = |radio: &&Transmitter| radio.channels.iter().any(is_conducted);
    let losses = |is_wholly_conducted: bool| {
        let radios = device.transmitters.iter().filter(lossy);
        radios
            .filter(|radio| radio.channels.iter().all(is_conducted) == is_wholly_conducted)
            .filter_map(|radio| words.loss(radio))
            .collect::<Vec<String>>()
    };
    worsen(ProvisoKind::Loss, losses(true), &|device| {
        device
            .transmitters
            .iter_mut()
            .filter(|radio| radio.channels.iter().all(is_conducted))
            .for_each(|radio| radio.loss.clear());
    });
    worsen(
        ProvisoKind::Signals,
        device.transmitters.iter().filter_map(|radio| words.signals(radio)).collect(),
        &|device| {
            device.transmitters.iter_mut().for_each(|radio| radio.signals = None);
        },
    );
    worsen(ProvisoKind::Spacing, words.antenna_spacings(), &|device| {
        device.simultaneous.iter_mut().flatten().for_each(|group| group.antenna_spacing.clear());
    });
    worsen(ProvisoKind::Spacing, words.peaks(), &|device| {
        let exposures = device.transmitters.iter_mut().flat_map(|radio| &mut radio.exposure.0);
        exposures.flat_map(|(_, exposure)| exposure).for_each(|exposure| exposure.peak_mm = Default::default());
    });
    worsen(ProvisoKind::Apart, words.groups(), &|device| {
        let transmitters = device.transmitters.iter().map(|radio| radio.name.clone()).collect();
        device.simultaneous.get_or_insert_default().push(Group { transmitters, ..Group::default() });
    });
    worsen(ProvisoKind::Apart, words.absences(), &|device| {
        for (_, exposure) in device.transmitters.iter_mut().flat_map(|radio| &mut radio.exposure.0) {
            exposure.get_or_insert_with(|| Exposure { distance: CLOSEST.echo(), ..Exposure::default() });
        }
    });
    let controlled = (device.population() == Population::Controlled).then(|| "only trained workers use it".to_owned());
    worsen(ProvisoKind::Controlled, controlled.into_iter().collect(), &|device| device.population = None);
    worsen(ProvisoKind::Limb, words.limbs(), &|device| {
        let on_limbs = device.conditions.iter_mut().filter(|condition| condition.body == Some(Body::Limb));
        on_limbs.for_each(|condition| condition.body = Some(Body::Trunk));
    });
    // With powers of both kinds, neither end is the worst.
    provisos.extend(losses(false).into_iter().map(|clause| Proviso::new(ProvisoKind::Loss, clause)));
    provisos
}

fn is_conducted(channel: &Channel) -> bool {
    channel.stated_power().0 == PowerKind::Conducted
}

/// A radio's channels that share a duty are tried together, in all conditions. Radios with one limit share a proviso.
fn duties(trial: &mut RowTrial, words: &Words) -> Vec<Proviso> {
    let mut by_radio: Vec<Vec<(Duty, Vec<usize>)>> = vec![Vec::new(); words.study.device.transmitters.len()];
    for (row, source) in trial.sources.iter().enumerate() {
        let Some(duty) = source.map(|source| source.duty).filter(|&duty| duty != Duty::FULL) else { continue };
        let duties = &mut by_radio[trial.inputs.rows[row].0.transmitter];
        match duties.iter_mut().find(|(other, _)| *other == duty) {
            Some((_, rows)) => rows.push(row),
            None => duties.push((duty, vec![row])),
        }
    }
    let mut kept: Vec<(String, Vec<Place>)> = Vec::new();
    for (_, rows) in by_radio.iter().flatten() {
        if trial.attempt(rows, &|source| Source { duty: Duty::FULL, ..source }) {
            continue;
        }
        let (place, Some(limit)) = (trial.inputs.rows[rows[0]].0, words.duty_limit(trial.inputs, rows)) else {
            continue;
        };
        match kept.iter_mut().find(|(other, _)| *other == limit) {
            Some((_, places)) => places.push(place),
            None => kept.push((limit, vec![place])),
        }
    }
    let proviso = |(limit, places): (String, Vec<Place>)| Proviso {
        clause: words.duty(&places, &limit),
        kind: ProvisoKind::Duty,
        caution: None,
        places,
    };
    kept.into_iter().map(proviso).collect()
}

/// Antennas that must keep the same distance in one condition share a proviso.
fn distances(trial: &mut RowTrial, words: &Words) -> Vec<Proviso> {
    let mut kept: Vec<(usize, Distance, Vec<usize>)> = Vec::new();
    for antenna in &trial.inputs.antennas {
        let Some(source) = trial.sources[antenna.rows.start].filter(|source| source.distance.mm > CLOSEST.mm) else {
            continue;
        };
        let rows: Vec<usize> = antenna.rows.clone().collect();
        if trial.attempt(&rows, &|source| Source { distance: CLOSEST, ..source }) {
            continue;
        }
        let condition = trial.inputs.rows[antenna.rows.start].0.condition;
        match kept.iter_mut().find(|(other, distance, _)| (*other, *distance) == (condition, source.distance)) {
            Some((.., radios)) => radios.push(antenna.transmitter),
            None => kept.push((condition, source.distance, vec![antenna.transmitter])),
        }
    }
    let proviso = |(condition, distance, radios): (usize, Distance, Vec<usize>)| {
        let body = words.study.device.conditions[condition].body;
        Proviso {
            places: radios.iter().map(|&transmitter| Place { transmitter, channel: 0, condition }).collect(),
            kind: ProvisoKind::Distance,
            clause: words.distance(condition, distance, &radios),
            caution: body.and_then(|body| holder_guidance(words.assessment.rules, body, distance.mm)),
        }
    };
    kept.into_iter().map(proviso).collect()
}

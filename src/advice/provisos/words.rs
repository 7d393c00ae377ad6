//! The clauses that follow “provided that”, in the words of someone who knows the product and not the rules.

use crate::advice::study::Study;
use crate::device::{Body, Signals, Transmitter, shown};
use crate::quantity::number::{exact, round_down, significant};
use crate::quantity::{Distance, Duty, Loss, Quantity};
use crate::rules::{Assessment, Inputs, MOBILE_FROM_MM, Place, Source, duty_under, window_under};

pub struct Words<'a> {
    pub study: &'a Study,
    pub assessment: &'a Assessment,
}

/// `A, B and C`
fn listed(names: &[&str]) -> String {
    match names {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}

fn time(seconds: f64) -> String {
    let units = [(86_400.0, "days"), (3600.0, "hours"), (60.0, "minutes"), (1.0, "s")];
    let whole = units.into_iter().find(|&(size, _)| seconds > size && seconds % size == 0.0);
    let (size, unit) = whole.unwrap_or(if seconds < 1.0 { (1e-3, "ms") } else { (1.0, "s") });
    format!("{} {unit}", significant(seconds / size, 6))
}

/// A far distance is also given in the unit in which a slip would show.
fn length(distance: Distance) -> String {
    let bound = if distance.beyond { "more than " } else { "" };
    let also = match distance.mm {
        1000.0.. => format!(" ({} m)", exact(distance.mm / 1000.0)),
        mm if mm >= MOBILE_FROM_MM.value => format!(" ({} cm)", exact(mm / 10.0)),
        _ => String::new(),
    };
    format!("{bound}{} mm{also}", exact(distance.mm))
}

impl Words<'_> {
    fn radio(&self, index: usize) -> &str {
        shown(&self.study.device.transmitters[index].name)
    }

    /// Empty where there is only one condition.
    fn in_condition(&self, index: usize) -> String {
        match &self.study.device.conditions[..] {
            [_] => String::new(),
            conditions => format!(" in “{}”", shown(&conditions[index].name)),
        }
    }

    pub fn measurements(&self) -> Vec<(Place, String)> {
        let inputs = &self.study.inputs;
        let measurement = |rows: std::ops::Range<usize>| {
            let measured = rows.filter(|&row| self.assessment.rows[row].outcome.measured.is_some());
            let sources: Vec<(usize, &Source)> = measured.filter_map(|row| Some((row, inputs.source(row)?))).collect();
            let &(row, source) = sources.first()?;
            let place = inputs.rows[row].0;
            let part = match source.body {
                Body::Trunk => "at the trunk",
                Body::Head => "at the head",
                Body::Limb => "on a limb",
                Body::Implant => "as an implant",
            };
            let is_shared = sources.iter().all(|(_, other)| other.duty == source.duty);
            let duty = if is_shared {
                format!("a duty of {}", self.share(source))
            } else {
                "each channel's stated duty".to_owned()
            };
            let clause = format!(
                "{} is used{} as its SAR was measured: {part}, at {}, with {duty}",
                self.radio(place.transmitter),
                self.in_condition(place.condition),
                length(source.distance)
            );
            Some((place, clause))
        };
        inputs.antennas.iter().filter_map(|antenna| measurement(antenna.rows.clone())).collect()
    }

    fn share(&self, source: &Source) -> String {
        let digits = if matches!(source.duty, Duty::Timed { .. }) { 3 } else { 6 };
        significant(duty_under(self.assessment.rules, source) * 100.0, digits) + " %"
    }

    /// Empty where there is only one radio.
    fn of_radio(&self, radio: &Transmitter) -> String {
        if self.study.device.transmitters.len() > 1 { format!(" of {}", shown(&radio.name)) } else { String::new() }
    }

    pub fn loss(&self, radio: &Transmitter) -> Option<String> {
        let loss = Loss::read(&radio.loss).ok().filter(|loss| loss.db > 0.0)?;
        Some(format!("the cable{} loses at least {}", self.of_radio(radio), loss.echo()))
    }

    pub fn signals(&self, radio: &Transmitter) -> Option<String> {
        let is_claimed = !radio.antennas.is_empty() && radio.signals() == Signals::Uncorrelated;
        is_claimed.then(|| format!("the antennas' signals{} are uncorrelated", self.of_radio(radio)))
    }

    pub fn antenna_spacings(&self) -> Vec<String> {
        let groups = self.study.device.simultaneous.iter().flatten();
        let spaced = groups.filter_map(|group| Some((group, Distance::read(&group.antenna_spacing).ok()?)));
        spaced
            .map(|(group, spacing)| {
                let names: Vec<&str> = group.transmitters.iter().map(|name| shown(name)).collect();
                format!("the antennas of {} are {} apart", listed(&names), length(spacing))
            })
            .collect()
    }

    pub fn peaks(&self) -> Vec<String> {
        let mut clauses = Vec::new();
        for sum in &self.assessment.sums {
            let within = self.in_condition(self.study.inputs.gatherings[sum.gathering].condition);
            clauses.extend(sum.pairs.iter().filter_map(|pair| {
                let (names, mm) = (pair.transmitters.map(|radio| self.radio(radio)), round_down(pair.distance_mm?, 1));
                Some(format!("the SAR peaks of {} are {} mm apart{within}", listed(&names), exact(mm)))
            }));
        }
        // A later trial may need peaks that the device as it stands does not, so they must still go.
        let has_peaks = self.study.inputs.antennas.iter().any(|antenna| antenna.peak_mm != Ok(None));
        clauses.extend((clauses.is_empty() && has_peaks).then(|| "the SAR peaks are where they are stated".to_owned()));
        clauses
    }

    pub fn groups(&self) -> Vec<String> {
        let device = &self.study.device;
        let count = device.transmitters.len();
        let groups = device.groups();
        if count < 2 || groups.iter().any(|group| group.transmitters.len() == count) {
            return Vec::new();
        }
        let sets: Vec<String> = groups
            .iter()
            .filter(|group| group.transmitters.len() > 1)
            .map(|group| group.transmitters.iter().map(|name| shown(name)).collect::<Vec<&str>>().join(" + "))
            .collect();
        vec![match count {
            2 => format!("{} and {} never transmit together", self.radio(0), self.radio(1)),
            _ if sets.is_empty() => "no two radios ever transmit together".to_owned(),
            _ => format!("only these radios ever transmit together: {}", sets.join("; ")),
        }]
    }

    pub fn absences(&self) -> Vec<String> {
        let device = &self.study.device;
        let absence = |condition: usize| {
            let name = &device.conditions[condition].name;
            let absent = device.transmitters.iter().filter(|radio| radio.exposure.get(name).is_none());
            let names: Vec<&str> = absent.map(|radio| shown(&radio.name)).collect();
            let verb = if names.len() == 1 { "transmits" } else { "transmit" };
            (!names.is_empty()).then(|| format!("{} never {verb}{}", listed(&names), self.in_condition(condition)))
        };
        (0..device.conditions.len()).filter_map(absence).collect()
    }

    pub fn limbs(&self) -> Vec<String> {
        const LIMBS: &str = "on a hand, wrist, foot or ankle";
        let conditions = &self.study.device.conditions;
        let on_limbs: Vec<usize> =
            (0..conditions.len()).filter(|&index| conditions[index].body == Some(Body::Limb)).collect();
        if on_limbs.len() == conditions.len() {
            return vec![format!("it is used only {LIMBS}")];
        }
        on_limbs.into_iter().map(|index| format!("it is only {LIMBS}{}", self.in_condition(index))).collect()
    }

    /// For rows of one radio that share a duty. The trial may have changed the window, so the device's own is given.
    pub fn duty_limit(&self, tried: &Inputs, rows: &[usize]) -> Option<String> {
        let first = tried.rows[*rows.first()?].0;
        let source = Source { population: self.study.device.population(), ..*tried.source(rows[0])? };
        let channels = &self.study.device.transmitters[first.transmitter].channels;
        let own = rows.iter().map(|&row| tried.rows[row].0).filter(|place| place.condition == first.condition);
        let names: Vec<&str> = own.map(|place| shown(&channels[place.channel].name)).collect();
        let on = if names.len() < channels.len() { format!(" on {}", listed(&names)) } else { String::new() };
        let share = format!("{} of any {}", self.share(&source), time(window_under(self.assessment.rules, &source)));
        let amount = match source.duty {
            Duty::Fraction(_) => share,
            Duty::Timed { on, period } => format!("{} in every {} ({share})", time(on), time(period)),
        };
        Some(format!("{on} at most {amount}"))
    }

    pub fn duty(&self, places: &[Place], limit: &str) -> String {
        let names: Vec<&str> = places.iter().map(|place| self.radio(place.transmitter)).collect();
        let verb = if names.len() == 1 { "transmits" } else { "each transmit" };
        format!("{} {verb}{limit}, enforced by the design", listed(&names))
    }

    pub fn distance(&self, condition: usize, distance: Distance, radios: &[usize]) -> String {
        let names: Vec<&str> = radios.iter().map(|&radio| self.radio(radio)).collect();
        let subject = match (self.study.device.transmitters.len(), radios.len()) {
            (1, _) => "the antenna stays".to_owned(),
            (all, these) if all == these => "every antenna stays".to_owned(),
            (_, 1) => format!("the {} antenna stays", names[0]),
            _ => format!("the {} antennas stay", listed(&names)),
        };
        let is_head = self.study.device.conditions[condition].body == Some(Body::Head);
        let part = if is_head { "head" } else { "body" };
        format!("{subject} {} from the {part}{}", length(distance), self.in_condition(condition))
    }
}

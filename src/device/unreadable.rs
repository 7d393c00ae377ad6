//! Finds text that is not the quantity its key asks for, whether or not a verdict depends on it.

use super::{ANTENNA_COUNTS, Channel, Device, PowerKind, Transmitter};
use crate::quantity::{
    Band, Coordinate, Distance, Duty, FieldStrength, Gain, Loss, Power, Quantity, Sar, Tolerance, Unreadable,
};

fn why_not<Q: Quantity>(text: &str) -> Option<String> {
    Q::read(text).err().filter(|why| *why != Unreadable::Empty).map(|why| why.explain(text, Q::EXAMPLE))
}

fn check<Q: Quantity>(key: &str, text: &str) -> Option<String> {
    why_not::<Q>(text).map(|why| format!("{key}: {why}"))
}

fn check_settings(gain: &str, tolerance: &str, duty: &str) -> [Option<String>; 3] {
    [check::<Gain>("gain", gain), check::<Tolerance>("tolerance", tolerance), check::<Duty>("duty", duty)]
}

impl Transmitter {
    /// Why its list of antennas cannot be used, if it has one.
    pub fn antenna_problem(&self) -> Option<String> {
        if !self.antennas.is_empty() && !ANTENNA_COUNTS.contains(&self.antennas.len()) {
            return Some("Give the gains of 2 to 8 antennas.".to_owned());
        }
        self.antennas.iter().find_map(|text| why_not::<Gain>(text))
    }
}

impl Channel {
    /// Why its list of chains cannot be used on a radio with this many antennas, if it has one.
    pub fn chain_problem(&self, antennas: usize) -> Option<String> {
        let chains = self.chains.len();
        if chains > 0 && chains != antennas {
            return Some(format!(
                "There are {chains} powers and {antennas} antennas. List a gain and a power for each antenna."
            ));
        }
        self.chains.iter().find_map(|text| why_not::<Power>(text))
    }
}

impl Device {
    /// A sentence for each unreadable quantity, with its place and its repair.
    pub(crate) fn unreadable_fields(&self) -> Vec<String> {
        let mut found = Vec::new();
        let mut report = |place: &dyn Fn() -> String, problems: &[Option<String>]| {
            found.extend(problems.iter().flatten().map(|problem| format!("{}, {problem}", place())));
        };
        for radio in &self.transmitters {
            let transmitter = || format!("Transmitter “{}”", radio.name);
            report(&transmitter, &check_settings(&radio.gain, &radio.tolerance, &radio.duty));
            report(
                &transmitter,
                &[radio.antenna_problem().map(|why| format!("antennas: {why}")), check::<Loss>("loss", &radio.loss)],
            );
            for (condition, exposure) in &radio.exposure.0 {
                let Some(exposure) = exposure else { continue };
                let place = || format!("{}, condition “{condition}”", transmitter());
                report(&place, &[check::<Distance>("distance", &exposure.distance)]);
                report(&place, &[check::<Sar>("measured_sar", &exposure.measured_sar)]);
                report(&place, &exposure.peak_mm.0.each_ref().map(|axis| check::<Coordinate>("peak_mm", axis)));
            }
            for channel in &radio.channels {
                let place = || format!("{}, channel “{}”", transmitter(), channel.name);
                let power = match channel.stated_power() {
                    _ if !channel.chains.is_empty() => {
                        channel.chain_problem(radio.antennas.len()).map(|why| format!("chains: {why}"))
                    }
                    (PowerKind::Field, text) => check::<FieldStrength>("field", &text),
                    (kind, text) => check::<Power>(kind.id(), &text),
                };
                report(&place, &[check::<Band>("frequency", &channel.frequency), power]);
                report(&place, &check_settings(&channel.gain, &channel.tolerance, &channel.duty));
            }
        }
        for group in self.simultaneous.iter().flatten() {
            report(
                &|| format!("Group “{}”", group.name),
                &[check::<Distance>("antenna_spacing", &group.antenna_spacing)],
            );
        }
        found
    }
}

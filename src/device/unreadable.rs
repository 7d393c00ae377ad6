//! Finds text that is not the quantity its key asks for, whether or not a verdict depends on it.

use super::{Device, PowerKind};
use crate::quantity::{
    Band, Coordinate, Distance, Duty, FieldStrength, Gain, Power, Quantity, Sar, Tolerance, Unreadable,
};

fn check<Q: Quantity>(key: &str, text: &str) -> Option<String> {
    let why = Q::read(text).err().filter(|why| *why != Unreadable::Empty)?;
    Some(format!("{key}: {}", why.explain(text, Q::EXAMPLE)))
}

fn check_settings(gain: &str, tolerance: &str, duty: &str) -> [Option<String>; 3] {
    [check::<Gain>("gain", gain), check::<Tolerance>("tolerance", tolerance), check::<Duty>("duty", duty)]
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
                    (PowerKind::Field, text) => check::<FieldStrength>("field", text),
                    (kind, text) => check::<Power>(kind.id(), text),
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

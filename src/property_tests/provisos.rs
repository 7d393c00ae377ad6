//! A pass rests on nothing that its provisos leave out.

use std::sync::Arc;

use fastrand::Rng;

use super::for_devices;
use crate::advice::{Proviso, ProvisoKind, Study, lowered_to_pass};
use crate::device::{Body, Device, Exposure, Group, RuleSet};
use crate::quantity::{Distance, Quantity};

/// Adds what the plain seeded devices lack: groups, spacings, and radios that are left out of a condition.
fn with_arrangements(mut device: Device, rng: &mut Rng) -> Device {
    if rng.bool() {
        let names = device.transmitters.iter().map(|radio| radio.name.clone());
        let transmitters = names.filter(|_| rng.bool()).collect();
        device.simultaneous =
            Some(vec![Group { name: "Some".to_owned(), transmitters, antenna_spacing: "25 mm".to_owned() }]);
    }
    if device.conditions.len() > 1 && rng.bool() {
        *device.exposure_mut(0, 1).unwrap() = None;
    }
    device
}

/// Goes by the words of the provisos, as their reader must.
fn at_its_worst(mut device: Device, provisos: &[Proviso]) -> Device {
    let says = |kind: ProvisoKind, words: &[&str]| {
        provisos.iter().any(|proviso| proviso.kind == kind && words.iter().any(|word| proviso.clause.contains(word)))
    };
    device.readings.retain(|reading| says(ProvisoKind::Reading, &[reading.label()]));
    if !says(ProvisoKind::Spacing, &["antennas"]) {
        device.simultaneous.iter_mut().flatten().for_each(|group| group.antenna_spacing.clear());
    }
    let is_all_in_one = device.groups().iter().any(|group| group.transmitters.len() == device.transmitters.len());
    if !says(ProvisoKind::Apart, &["together"]) && !is_all_in_one {
        device.simultaneous = None;
    }
    if !says(ProvisoKind::Controlled, &["workers"]) {
        device.population = None;
    }
    for condition in device.conditions.iter_mut().filter(|condition| condition.body == Some(Body::Limb)) {
        condition.body = Some(if says(ProvisoKind::Limb, &["wrist"]) { Body::Limb } else { Body::Trunk });
    }
    let has_conditions = device.conditions.len() > 1;
    for radio in &mut device.transmitters {
        if !says(ProvisoKind::Loss, &[&radio.name, "the cable loses"]) {
            radio.loss.clear();
        }
        if !says(ProvisoKind::Signals, &[&radio.name, "signals are"]) {
            radio.signals = None;
        }
        if !says(ProvisoKind::Duty, &[&radio.name]) {
            radio.duty.clear();
        }
        for (condition, exposure) in &mut radio.exposure.0 {
            let names = |kind: ProvisoKind, words: &[&str]| {
                let here = provisos.iter().filter(|proviso| !has_conditions || proviso.clause.contains(&**condition));
                here.filter(|proviso| proviso.kind == kind)
                    .any(|proviso| words.iter().any(|word| proviso.clause.contains(word)))
            };
            if !names(ProvisoKind::Apart, &[&radio.name]) {
                exposure.get_or_insert_with(|| Exposure { distance: "5 mm".to_owned(), ..Exposure::default() });
            }
            let Some(exposure) = exposure else { continue };
            if !says(ProvisoKind::Spacing, &["peaks"]) {
                exposure.peak_mm = Default::default();
            }
            let is_measured = names(ProvisoKind::Measured, &[&radio.name]);
            let is_held = names(ProvisoKind::Distance, &[&radio.name, "the antenna ", "every antenna "]);
            if !is_held && Distance::read(&exposure.distance).unwrap().mm > 5.0 {
                exposure.distance = "5 mm".to_owned();
                exposure.measured_sar.retain(|_| is_measured);
            }
        }
    }
    device
}

#[test]
fn a_device_at_its_worst_in_all_but_its_provisos_still_passes() {
    for_devices(1500, |device, rng| {
        let arranged = with_arrangements(device.clone(), rng);
        let mut with_provisos = 0;
        for rules in RuleSet::ALL {
            // Lowered until it only just passes, which is where provisos matter.
            let Some(device) = lowered_to_pass(&Device { rules: Some(vec![rules]), ..arranged.clone() }) else {
                continue;
            };
            let study = Study::new(Arc::new(device.clone()), &[rules]);
            let provisos = study.provisos(&study.assessments[0]);
            let worst = at_its_worst(device, &provisos);
            assert!(Study::new(Arc::new(worst.clone()), &[rules]).passes(), "{provisos:#?} {}", worst.to_json());
            with_provisos += usize::from(!provisos.is_empty());
        }
        with_provisos
    });
}

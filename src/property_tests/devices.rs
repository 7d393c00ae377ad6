//! Seeded devices that crowd the edges of the rules.

use fastrand::Rng;

use crate::device::{Body, Device, Field, Population, PowerKind, Reading, Signals};

const EDGES_MHZ: [f64; 20] = [
    0.1, 0.3, 1.34, 10.0, 13.56, 20.0, 30.0, 48.0, 100.0, 300.0, 450.0, 835.0, 1500.0, 1900.0, 2450.0, 5800.0, 6000.0,
    15_000.0, 30_000.0, 100_000.0,
];
const EDGES_MM: [f64; 12] = [0.0, 5.0, 7.5, 10.0, 25.0, 50.0, 50.5, 60.0, 199.0, 200.0, 400.0, 1000.0];

pub fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

fn near(rng: &mut Rng, edges: &[f64]) -> f64 {
    let spread = if rng.u8(..4) == 0 { 1.0 } else { 0.6 + rng.f64() * 0.8 };
    (pick(rng, edges) * spread * 100.0).round() / 100.0
}

fn frequency(rng: &mut Rng) -> String {
    let edges = if rng.bool() { &EDGES_MHZ[..] } else { &EDGES_MHZ[9..16] };
    let low = near(rng, edges);
    if rng.bool() { format!("{low} MHz") } else { format!("{low}-{} MHz", (low * (1.0 + rng.f64().powi(2))).ceil()) }
}

pub fn device(rng: &mut Rng) -> Device {
    let mut device = Device::blank();
    device.population = pick(rng, &[None, None, Some(Population::Controlled)]);
    device.readings = Reading::ALL.into_iter().filter(|_| rng.u8(..5) == 0).collect();
    (0..rng.usize(..2)).for_each(|_| device.add_condition());
    (0..rng.usize(..4)).for_each(|_| device.add_transmitter());
    for condition in &mut device.conditions {
        condition.body =
            Some(pick(rng, &[Body::Trunk, Body::Trunk, Body::Head, Body::Limb, Body::Limb, Body::Implant]));
    }
    let (has_peaks, loudest, usual_mm) = (rng.bool(), pick(rng, &[20, 150, 400]), near(rng, &EDGES_MM));
    for radio in 0..device.transmitters.len() {
        (0..rng.usize(..2)).for_each(|_| device.add_channel(radio));
        let mut edits = vec![
            (Field::Gain(radio), if rng.u8(..20) == 0 { String::new() } else { format!("{} dBi", rng.i32(-8..10)) }),
            (Field::Tolerance(radio), pick(rng, &["", "0 dB", "1.5 dB"]).to_owned()),
            (
                Field::Duty(radio),
                pick(rng, &["", "", "40 %", "32 ms / 37 ms", "60 s / 300 s", "20 s / 70 s"]).to_owned(),
            ),
        ];
        for condition in 0..device.conditions.len() {
            let mm = if rng.bool() { usual_mm } else { near(rng, &EDGES_MM) };
            edits.push((Field::Distance(radio, condition), format!("{mm} mm")));
            if rng.u8(..4) == 0 {
                edits.push((
                    Field::MeasuredSar(radio, condition),
                    format!("{} W/kg", f64::from(rng.u8(40..170)) / 100.0),
                ));
            }
            edits.extend(
                (0..3)
                    .filter(|_| has_peaks)
                    .map(|axis| (Field::Peak(radio, condition, axis), rng.i32(-50..50).to_string())),
            );
        }
        for (index, channel) in device.transmitters[radio].channels.iter_mut().enumerate() {
            let (kind, dbm) = (pick(rng, &PowerKind::ALL), f64::from(rng.i32(loudest - 200..loudest)) / 10.0);
            let spread = pick(rng, &["", "", "±1"]);
            let text = if kind == PowerKind::Field {
                format!("{:.1}{spread} dBuV/m @ 3 m", dbm + 95.0)
            } else {
                format!("{dbm}{spread} dBm")
            };
            channel.state_power(kind, text);
            edits.push((Field::Frequency(radio, index), frequency(rng)));
        }
        if rng.u8(..4) == 0 {
            edits.push((Field::Gain(radio), format!("{} dBi; {} dBi", rng.i32(-8..10), rng.i32(-8..10))));
            device.transmitters[radio].signals = pick(rng, &[None, Some(Signals::Uncorrelated)]);
            if device.transmitters[radio].channels[0].stated_power().0 == PowerKind::Conducted {
                edits.push((Field::Power(radio, 0), format!("{} dBm; {} dBm", rng.i32(-10..20), rng.i32(-10..20))));
            }
        }
        edits.push((Field::Loss(radio), pick(rng, &["", "", "", "2 dB"]).to_owned()));
        edits.into_iter().for_each(|(field, text)| device.set(field, text).unwrap());
    }
    device
}

//! What must hold of every device. A failure prints its seed's device.

mod devices;
mod provisos;

use std::sync::Arc;

use fastrand::Rng;

use crate::advice::{Margins, Study, lowered_to_pass, power_cut_db};
use crate::device::{Device, Field, PowerKind, RuleSet};
use crate::quantity::{Band, Distance, Duty, Gain, Power, Quantity};
use crate::rules::{Assessment, Source, Verdict, Work, judge};
use crate::self_checks::{check_link, check_quantity};

fn study(device: &Device) -> Study {
    Study::new(Arc::new(device.clone()), &RuleSet::ALL)
}

/// Runs `check` on each seed. It returns how many cases it really tested, so that a property cannot hold by being idle.
fn for_devices(count: u64, check: impl Fn(&Device, &mut Rng) -> usize) {
    let mut tested = 0;
    for seed in 0..count {
        let mut rng = Rng::with_seed(seed);
        let device = devices::device(&mut rng);
        let result = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| check(&device, &mut rng)));
        tested += result.unwrap_or_else(|_| panic!("seed {seed}: {}", device.to_json()));
    }
    assert!(tested >= 50, "only {tested} cases were tested");
}

fn for_rows(count: u64, check: impl Fn(RuleSet, &Source, &mut Rng) -> bool) {
    for_devices(count, |device, rng| {
        let sources: Vec<Source> = study(device).inputs.rows.into_iter().flat_map(|(_, source)| source).collect();
        RuleSet::ALL.iter().map(|&rules| sources.iter().filter(|source| check(rules, source, rng)).count()).sum()
    });
}

fn passes(rules: RuleSet, source: Source) -> bool {
    judge(rules, &source, &mut Work::silent()).verdict.passes()
}

fn verdicts(study: &Study) -> Vec<Verdict> {
    let of = |it: &Assessment| {
        it.rows
            .iter()
            .map(|row| row.outcome.verdict)
            .chain(it.sums.iter().map(|sum| sum.verdict))
            .chain([it.verdict])
            .collect::<Vec<_>>()
    };
    study.assessments.iter().flat_map(of).collect()
}

fn edited(device: &Device, edits: &[(Field, String)]) -> Study {
    let mut device = device.clone();
    edits.iter().for_each(|(field, text)| device.set(*field, text.clone()).unwrap());
    study(&device)
}

#[test]
fn more_power_or_duty_never_makes_a_failure_pass() {
    for_devices(1500, |device, rng| {
        let radio = rng.usize(..device.transmitters.len());
        let (channel, low) = (Field::ChannelTolerance(radio, 0), rng.u8(1..50));
        let steps = [
            [(channel, "0 dB".to_owned()), (channel, format!("{} dB", rng.f64() * 10.0))],
            [(Field::Duty(radio), format!("{low} %")), (Field::Duty(radio), format!("{} %", low + rng.u8(1..50)))],
            [
                (Field::Duty(radio), format!("{low} s / 100 s")),
                (Field::Duty(radio), format!("{} s / 100 s", low + rng.u8(1..50))),
            ],
        ];
        let mut failing = 0;
        for [less, more] in steps {
            for (before, after) in
                verdicts(&edited(device, &[less])).into_iter().zip(verdicts(&edited(device, &[more])))
            {
                assert!(before.passes() || !after.passes());
                failing += usize::from(!before.passes());
            }
        }
        failing
    });
}

#[test]
fn a_band_never_passes_where_a_frequency_in_it_fails() {
    for_rows(1500, |rules, source, rng| {
        let outcome = judge(rules, source, &mut Work::silent());
        // Raised until it only just passes, so that a missed dip shows.
        let Some(headroom) =
            Margins::headroom_db(rules, source, &outcome).filter(|_| source.band.low < source.band.high)
        else {
            return false;
        };
        let (source, Band { low, high }) = (source.raised_by(headroom), source.band);
        for mhz in (0..20).map(|_| low + (high - low) * rng.f64()).chain([low, high]) {
            assert!(passes(rules, Source { band: Band::at(mhz), ..source }), "{rules:?} at {mhz} MHz");
        }
        true
    });
}

#[test]
fn the_order_of_radios_changes_nothing() {
    let results = |device: &Device| {
        let study = study(device);
        let mut lines = Vec::new();
        for it in &study.assessments {
            let rows = it.rows.iter().zip(&study.inputs.rows);
            lines.extend(rows.map(|(row, (place, _))| {
                format!("{:?} {:?} {:?}", it.rules, place.names(device), (row.outcome.verdict, row.outcome.usage()))
            }));
            lines.extend(it.sums.iter().map(|sum| {
                format!("{:?} {} {:?} {:.6e}", it.rules, sum.gathering, sum.verdict, sum.ratio.unwrap_or(-1.0))
            }));
        }
        lines.sort();
        lines
    };
    for_devices(1000, |device, rng| {
        let mut shuffled = device.clone();
        rng.shuffle(&mut shuffled.transmitters);
        assert_eq!(results(device), results(&shuffled));
        usize::from(shuffled != *device)
    });
}

#[test]
fn another_unit_gives_the_same_result() {
    for_devices(1000, |device, _| {
        let mut other = device.clone();
        for radio in &mut other.transmitters {
            radio.gain = Gain::read(&radio.gain).map_or(String::new(), |gain| format!("{} dBd", gain.dbi - 2.15));
            for exposure in radio.exposure.0.iter_mut().flat_map(|(_, exposure)| exposure) {
                exposure.distance = format!("{} cm", Distance::read(&exposure.distance).unwrap().mm / 10.0);
            }
            for channel in &mut radio.channels {
                let band = Band::read(&channel.frequency).unwrap();
                channel.frequency = format!("{} kHz to {} GHz", band.low * 1000.0, band.high / 1000.0);
                if let (kind @ (PowerKind::Conducted | PowerKind::Eirp | PowerKind::Erp), text) = channel.stated_power()
                    && channel.chains.is_empty()
                {
                    let power = Power::read(&text).unwrap();
                    channel.state_power(
                        kind,
                        format!("{:e} W{}", power.mw / 1000.0, if power.tolerance.is_some() { " ± 1 dB" } else { "" }),
                    );
                }
            }
        }
        let (first, second) = (study(device), study(&other));
        assert_eq!(verdicts(&first), verdicts(&second));
        let usages = |study: &Study| {
            study.assessments.iter().flat_map(|it| &it.rows).filter_map(|row| row.outcome.usage()).collect::<Vec<_>>()
        };
        usages(&first)
            .into_iter()
            .zip(usages(&second))
            .inspect(|(one, other)| assert!((one / other - 1.0).abs() < 1e-9))
            .count()
    });
}

#[test]
fn margins_pass_and_one_step_beyond_does_not() {
    for_rows(600, |rules, source, rng| {
        let margins = Margins::of(rules, Some(source), &judge(rules, source, &mut Work::silent()));
        let at = |mm: f64| passes(rules, Source { distance: Distance::mm(mm), ..*source });
        let with_duty = |percent: f64| passes(rules, Source { duty: Duty::Fraction(percent / 100.0), ..*source });
        if let Some(headroom) = margins.headroom_db {
            assert!(
                passes(rules, source.raised_by(headroom)) && !passes(rules, source.raised_by(headroom + 0.01)),
                "{rules:?}"
            );
        }
        if let Some(mm) = margins.min_distance_mm {
            let beyond =
                (0..10).map(|_| mm + f64::from(rng.u16(..500))).chain([mm, mm + 1.0, 50.0, 51.0, 199.0, 200.0, 401.0]);
            assert!(
                beyond.filter(|&other| other >= mm).all(at) && (mm == 0.0 || !at(mm - 1.0)),
                "{rules:?} at {mm} mm"
            );
        }
        if let Some(percent) = margins.max_duty_percent {
            assert!(
                with_duty(percent) && (percent == 100.0 || !with_duty(percent * 1.001)),
                "{rules:?} at {percent} %"
            );
        }
        margins != Margins::default()
    });
}

/// The remedy's text moved one step towards the device as it was.
fn one_step_short(field: Field, text: &str) -> Option<String> {
    // Chains are each rounded down, so their total is not one step from failing.
    if text.contains(';') {
        return None;
    }
    let (digits, rest) = text.split_at(text.find(['±', ' ']).unwrap());
    let value: f64 = digits.parse().unwrap();
    let short = match field {
        Field::Power(..) => value + 0.1,
        Field::Distance(..) => Some(value - 1.0).filter(|mm| *mm >= 0.0)?,
        _ => Some(value + 10f64.powf(value.log10().floor() - 1.0)).filter(|percent| *percent <= 100.0)?,
    };
    Some(format!("{short}{rest}"))
}

#[test]
fn applied_advice_passes_the_row_and_one_step_short_does_not() {
    for_devices(150, |device, _| {
        let (before, mut tested) = (study(device), 0);
        for (index, assessment) in before.assessments.iter().enumerate() {
            for row in 0..assessment.rows.len() {
                let passes_with = |field, text| {
                    edited(device, &[(field, text)]).assessments[index].rows[row].outcome.verdict.passes()
                };
                for remedy in before.advise_row(assessment, row).into_iter().flat_map(|advice| advice.remedies) {
                    let (field, text) = remedy.edits[0].clone();
                    assert!(one_step_short(field, &text).is_none_or(|short| !passes_with(field, short)), "{remedy:?}");
                    assert!(passes_with(field, text), "{remedy:?}");
                    tested += 1;
                }
            }
        }
        tested
    });
}

#[test]
fn lowering_a_filing_passes_it_and_raises_no_power() {
    for_devices(600, |device, _| {
        let device = Device { rules: Some(RuleSet::FOR_NEW_FILINGS.to_vec()), ..device.clone() };
        let Some(lowered) = lowered_to_pass(&device).filter(|lowered| *lowered != device) else { return 0 };
        let after = Study::new(Arc::new(lowered), &RuleSet::FOR_NEW_FILINGS);
        assert!(after.passes());
        for ((_, old), (_, new)) in study(&device).inputs.rows.iter().zip(&after.inputs.rows) {
            assert!(new.as_ref().unwrap().stated_mw <= old.as_ref().unwrap().stated_mw);
        }
        1
    });
}

#[test]
fn applied_advice_passes_the_sum() {
    for_devices(1500, |device, _| {
        let (before, mut tested) = (study(device), 0);
        for (index, assessment) in before.assessments.iter().enumerate() {
            for (position, sum) in assessment.sums.iter().enumerate() {
                let remedies = before.advise_sum(assessment, sum).map(|advice| advice.remedies).unwrap_or_default();
                assert!(power_cut_db(&before, assessment, sum).is_none() || !remedies.is_empty());
                for remedy in remedies {
                    assert!(
                        edited(device, &remedy.edits).assessments[index].sums[position].verdict.passes(),
                        "{remedy:?}"
                    );
                    tested += 1;
                }
            }
        }
        tested
    });
}

#[test]
fn a_device_survives_its_file_and_its_link() {
    const TEXTS: [&str; 9] = ["", " ", "1e", "-0", "007", "8 d", "\"\\\n\u{0}", "蓝牙 📡", "<img src=x>"];
    for_devices(300, |device, rng| {
        let mut device = device.clone();
        let fields = [
            Field::Name,
            Field::ConditionName(0),
            Field::TransmitterName(0),
            Field::Power(0, 0),
            Field::Peak(0, 0, 1),
            Field::Detail(3),
        ];
        fields.into_iter().for_each(|field| device.set(field, devices::pick(rng, &TEXTS).to_owned()).unwrap());
        let link = device.to_link("https://example.com/");
        assert_eq!(Device::from_json(&device.to_json()).unwrap(), device);
        assert_eq!(Device::from_link(&link).unwrap(), device);
        assert!(link.ends_with(|last: char| last.is_ascii_alphanumeric()));
        1
    });
}

#[test]
fn no_accepted_input_gives_nan_or_a_panic() {
    let extremes: [(Field, &[&str]); 8] = [
        (Field::Frequency(0, 0), &["1 Hz", "1e9", "0.1-300000", "0.3", "100000", "1e-6-1e9"]),
        (Field::Power(0, 0), &["1e-20 mW", "1e9 mW", "90±30 dBm", "200 dBuV/m @ 10000 m", "-50 dBuV/m @ 1 mm"]),
        (Field::Gain(0), &["-150", "80"]),
        (Field::Distance(0, 0), &["0", "1e-99", "1e7", ">200"]),
        (Field::Duty(0), &["1e-10 %", "1e-12 s / 1e-12 s", "1 s / 1e9 s", "-120 dB"]),
        (Field::MeasuredSar(0, 0), &["", "", "1e-99", "999"]),
        (Field::Peak(0, 0, 0), &["1e7", "1e-99", "x"]),
        (Field::Tolerance(0), &["30", "1e-99"]),
    ];
    for_devices(400, |device, rng| {
        let mut device = device.clone();
        for (field, texts) in extremes {
            let text = devices::pick(rng, texts);
            check_quantity(text);
            if rng.bool() {
                device.set(field, text.to_owned()).unwrap();
            }
        }
        check_link(&device.to_json());
        let text = crate::report::text::write(&crate::report::summary::report(&study(&device)));
        assert!(!text.contains('∞'), "{text}");
        1
    });
}

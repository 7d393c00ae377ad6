//! What must hold of each parser on any input. The fuzz targets and their regression tests both call these.

use std::sync::Arc;

use crate::advice::Study;
use crate::device::{Device, RuleSet};
use crate::import::{self, Choices, Content};
use crate::quantity::{Band, Distance, Duty, FieldStrength, Gain, Loss, Power, Quantity, Sar, Tolerance};
use crate::report;

fn check<Q: Quantity>(text: &str) {
    match Q::read(text) {
        Ok(value) => assert!(!value.echo().contains('∞'), "{text:?} is not finite"),
        Err(why) => assert!(!why.explain(text, Q::EXAMPLE).is_empty()),
    }
}

/// Text is refused with a reason, or is a finite quantity.
pub fn check_quantity(text: &str) {
    let checks = [
        check::<Band>,
        check::<Power>,
        check::<FieldStrength>,
        check::<Gain>,
        check::<Loss>,
        check::<Tolerance>,
        check::<Duty>,
        check::<Distance>,
        check::<Sar>,
    ];
    checks.into_iter().for_each(|check| check(text));
}

fn check_device(device: Device) {
    assert_eq!(Device::from_json(&device.to_json()).as_ref(), Ok(&device));
    let study = Study::new(Arc::new(device), &RuleSet::ALL);
    for assessment in &study.assessments {
        let figures = assessment
            .rows
            .iter()
            .filter_map(|row| row.outcome.usage())
            .chain(assessment.sums.iter().filter_map(|sum| sum.ratio));
        figures.for_each(|figure| assert!(figure.is_finite()));
    }
    assert!(report::json::write(&study, None, &mut std::io::sink()).is_ok());
}

/// A file is refused, or has problems to settle, or gives a device that can be saved and judged.
pub fn check_report(bytes: &[u8]) {
    match import::read(bytes, &Choices { distance: "5 mm".to_owned(), ..Choices::default() }) {
        Ok(Content::Device(device)) => check_device(*device),
        Ok(Content::Report(report)) => {
            assert_eq!(report.device.is_some(), report.preview.problems.is_empty());
            report.device.into_iter().for_each(check_device);
        }
        Err(error) => assert!(!error.to_string().is_empty()),
    }
}

/// A link is refused or gives a sound device. The text is also tried as a device file, which no checksum guards.
pub fn check_link(text: &str) {
    for mut device in [Device::from_link(text), Device::from_json(text)].into_iter().flatten() {
        let reopened = Device::from_link(&device.to_link(""));
        device.exhibit.logo.clear();
        assert_eq!(reopened.as_ref(), Ok(&device));
        check_device(device);
    }
}

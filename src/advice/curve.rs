//! A row's threshold against distance, under each rule set.

use super::Study;
use crate::device::RuleSet;
use crate::quantity::Distance;
use crate::rules::{MOBILE_FROM_MM, Source, Work, judge};

pub struct Curve {
    pub rules: RuleSet,
    /// The power that the rule compares at the device's own distance, its kind, and its threshold there.
    pub power_mw: f64,
    pub kind: &'static str,
    pub limit_mw: f64,
    /// Distance in mm and threshold in mW; `None` where the rule gives no threshold.
    pub points: Vec<(f64, Option<f64>)>,
}

pub struct Chart {
    pub distance_mm: f64,
    pub from_mm: f64,
    pub to_mm: f64,
    pub curves: Vec<Curve>,
}

impl Study {
    pub fn chart(&self, row: usize) -> Option<Chart> {
        const SAMPLES: u32 = 60;
        let source = Source { measured: None, ..*self.inputs.source(row)? };
        let (distance_mm, mobile_from) = (source.distance.mm, MOBILE_FROM_MM.value);
        let (from_mm, to_mm) = match distance_mm {
            ..=50.0 => (0.0, 60.0),
            _ if distance_mm < mobile_from => (0.0, 240.0),
            _ => (mobile_from, mobile_from + 600.0 * (distance_mm / 600.0).ceil()),
        };
        let compare = |rules: RuleSet, distance: Distance| {
            judge(rules, &Source { distance, ..source }, &mut Work::silent()).comparison
        };
        let curve = |rules: RuleSet| {
            let here = compare(rules, source.distance)?;
            // A sample just short of each one keeps the steps of a table upright.
            let samples =
                (0..=SAMPLES).map(|sample| from_mm + (to_mm - from_mm) * f64::from(sample) / f64::from(SAMPLES));
            let distances =
                samples.flat_map(|mm| (mm > from_mm && mm % 5.0 == 0.0).then_some(mm - 0.01).into_iter().chain([mm]));
            // Where another kind of power is compared, the threshold is restated in the kind that is marked.
            let threshold = |mm: f64| compare(rules, Distance::mm(mm)).map(|there| here.power_mw / there.ratio());
            let points = distances.map(|mm| (mm, threshold(mm))).collect();
            Some(Curve { rules, power_mw: here.power_mw, kind: here.kind, limit_mw: here.limit_mw, points })
        };
        let curves: Vec<Curve> = RuleSet::beside(&self.device.rule_sets()).into_iter().filter_map(curve).collect();
        (!curves.is_empty()).then_some(Chart { distance_mm, from_mm, to_mm, curves })
    }
}

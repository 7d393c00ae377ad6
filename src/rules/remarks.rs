//! Results in plain words. The page, the exhibit and the command line all say these.

use super::outcome::Density;
use super::{Assessment, Basis, Evidence, Flag, Gap, Inputs, Outcome, Row, Source, Sum, Verdict, Work, judge};
use crate::device::{Confirmation, Device, RuleSet, shown};
use crate::quantity::excerpt;
use crate::quantity::number::{beside, fixed, short};

pub const NO_TOLERANCE: &str = "Where no tune-up tolerance is given, the stated power is taken as the maximum.";
pub const REPLACED_TOLERANCE: &str =
    "The ± in a power is used in place of a larger tune-up tolerance that is also given. Check which is right.";
const UNCHECKED: &str = "This verdict uses a figure not yet checked against the official text.";
pub const PRODUCT_LIMITS: &str = "An exemption does not waive certification. Device-specific procedures (push-to-talk \
    radios, handsets, tablets, USB dongles, wireless chargers) take precedence and are not modelled.";

impl Verdict {
    /// A rule set's verdict, for someone who does not know the terms.
    pub(crate) fn headline(self) -> &'static str {
        match self {
            Self::Exempt => "No SAR test needed",
            Self::Complies => "Within the exposure limit",
            Self::Incomplete => "More input needed",
            Self::NotCovered => "Not covered by this rule",
            Self::Evaluate => "SAR test or evaluation needed",
            Self::Exceeds => "Over the exposure limit",
        }
    }
}

impl Outcome {
    /// The figure that decides, against its limit.
    pub fn summary(&self) -> Option<String> {
        let against = |(value, limit): (String, String), unit: &str, what: &str| {
            format!("{value} {unit}{what} against {limit} {unit}")
        };
        match (self.measured, self.value, self.density, self.comparison) {
            (Some((sar, limit)), ..) => Some(against(beside(sar, limit), "W/kg", " measured")),
            (_, Some(value), ..) => {
                Some(format!("value {} against {}", fixed(value.rounded, 1), fixed(value.limit, 1)))
            }
            (_, _, Some(Density { field_v_m: Some((field, limit)), .. }), _)
                if self.verdict != Verdict::Exempt && (field > limit) == (self.verdict == Verdict::Exceeds) =>
            {
                Some(against(beside(field, limit), "V/m", ""))
            }
            (_, _, Some(density), _) if self.verdict != Verdict::Exempt => {
                Some(against(beside(density.mw_cm2, density.limit_mw_cm2), "mW/cm²", ""))
            }
            (.., Some(it)) => Some(against(beside(it.power_mw, it.limit_mw), "mW", &[" ", it.kind].concat())),
            _ => None,
        }
    }
}

fn name_gaps(gaps: &[Gap]) -> Vec<String> {
    let sentence = |unreadable: bool, lead: &str| {
        let names: Vec<&str> = gaps.iter().filter(|gap| gap.unreadable == unreadable).map(|gap| gap.what).collect();
        (!names.is_empty()).then(|| format!("{lead}: {}.", names.join(", ")))
    };
    [sentence(true, "Cannot be read"), sentence(false, "Missing")].into_iter().flatten().collect()
}

/// Leaving out tune-up is a common way for a filing to pass in error.
fn without_tolerance(rules: RuleSet, source: &Source) -> Option<String> {
    let untuned = judge(rules, &Source { tolerance: None, ..*source }, &mut Work::silent());
    let figures = untuned.summary().filter(|_| untuned.verdict.passes())?;
    Some(format!("Without its tune-up tolerance this row would pass ({figures}), but the rule requires it."))
}

impl Assessment {
    /// The line to show if the verdict rests on figures that we could not check: a warning, or who has checked them.
    pub fn unchecked(&self, device: &Device) -> Option<String> {
        let grounds = self.grounds(Evidence::Unchecked);
        if grounds.iter().any(|basis| device.said_of(basis.name, || basis.claim()).is_some_and(|said| said.differs)) {
            return Some("A figure used here is said to differ from the official text.".to_owned());
        }
        let confirmed = |basis: &&Basis| device.said_of(basis.name, || basis.claim()).filter(|said| !said.differs);
        let Some(all) = grounds.iter().map(confirmed).collect::<Option<Vec<&Confirmation>>>() else {
            return Some(UNCHECKED.to_owned());
        };
        let latest = all.into_iter().max_by_key(|said| &said.date)?;
        Some(format!(
            "{} checked the rule's figures against the official text on {}.",
            excerpt(&latest.by),
            excerpt(&latest.date)
        ))
    }

    pub fn gaps(&self, inputs: &Inputs, row: usize) -> Vec<Gap> {
        inputs.rows[row].1.as_ref().err().cloned().unwrap_or_else(|| self.rows[row].outcome.gap.into_iter().collect())
    }

    /// What a reader must know of a row beyond its figures.
    pub fn remarks(&self, inputs: &Inputs, index: usize) -> Vec<String> {
        let Row { outcome, work, other_readings } = &self.rows[index];
        let mut remarks = name_gaps(&self.gaps(inputs, index));
        let Some(source) = inputs.source(index) else { return remarks };
        remarks.extend(source.band.suspicion());
        if work.has(Flag::ReplacedTolerance) {
            remarks.push(REPLACED_TOLERANCE.to_owned());
        }
        if let Some(value) = outcome.value.filter(|_| work.has(Flag::Rounding)) {
            let (rounded, unrounded) = (fixed(value.rounded, 1), beside(value.unrounded, value.limit).0);
            remarks.push(format!(
                "Rounding decides this row: the rule rounds to {rounded}, where many labs print {unrounded}."
            ));
        }
        for &(reading, other) in other_readings {
            let taken = source.readings & 1 << reading as u8 != 0;
            let lead = if taken {
                "This result rests on a reading that not all labs share"
            } else {
                "Some labs read the rule another way"
            };
            let switched = if taken { "Without it" } else { "Read so" };
            let figures = other.summary().map(|figures| format!(" ({figures})")).unwrap_or_default();
            let result = match other.verdict {
                Verdict::Exempt => "needs no test",
                Verdict::Complies => "is within the limit",
                _ => "does not pass",
            };
            remarks.push(format!("{lead}. {}. {switched}, this row {result}{figures}.", reading.label()));
        }
        if outcome.verdict > Verdict::Incomplete && source.tolerance.is_some() {
            remarks.extend(without_tolerance(self.rules, source));
        }
        remarks.extend(work.notes.iter().map(|&note| note.to_owned()));
        remarks
    }
}

impl Sum {
    pub fn describe(&self, device: &Device, inputs: &Inputs) -> String {
        let gathering = &inputs.gatherings[self.gathering];
        format!("{}, {}", shown(&gathering.group), shown(&device.conditions[gathering.condition].name))
    }

    pub fn remarks(&self, device: &Device) -> Vec<String> {
        const MOST_NAMED: usize = 5;
        let mut remarks = name_gaps(self.gap.as_slice());
        let lacking = self.members.iter().filter(|member| member.term.is_err() && !self.verdict.passes());
        for member in lacking.take(MOST_NAMED) {
            let why = match member.term {
                Err(Verdict::Incomplete) => "an input is missing",
                Err(Verdict::NotCovered) => "this rule set does not cover it",
                _ if member.verdict.passes() => "its route gives none. Enter its measured SAR",
                _ => "it needs a test. Make it pass, or enter its measured SAR",
            };
            let name = shown(&device.transmitters[member.transmitter].name);
            remarks.push(format!("{name} has no term in the sum: {why}."));
        }
        remarks.extend(self.work.notes.iter().map(|&note| note.to_owned()));
        remarks
    }

    /// How much of the total a member gives, as `31 %`.
    pub fn share(&self, member: usize) -> Option<String> {
        let percent = self.members[member].term.ok()?.ratio / self.ratio? * 100.0;
        Some(if percent < 1.0 { short((percent * 100.0).round() / 100.0) } else { fixed(percent, 0) } + " %")
    }
}

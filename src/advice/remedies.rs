//! Advice as a sentence, whose options can be applied to the device.

use super::levels::with_levels;
use super::margins::{max_duty_percent, passes};
use super::search::greatest_passing;
use super::{Margins, Study};
use crate::device::{Body, Device, Field, RuleSet};
use crate::quantity::number::{exact, fixed, round_down, to_db};
use crate::quantity::{Distance, Duty};
use crate::rules::{Assessment, BODY_DISTANCE_MM, MOBILE_FROM_MM, Place, Source, Verdict, Work, edition, judge};

/// One change that would pass.
#[derive(Clone, Debug, PartialEq)]
pub struct Remedy {
    /// Continues the advice's lead: `at 6 mm or more`.
    pub phrase: String,
    pub edits: Vec<(Field, String)>,
    /// A sentence that must go with it.
    pub caution: Option<&'static str>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Advice {
    pub lead: String,
    pub remedies: Vec<Remedy>,
}

impl Advice {
    pub(super) fn remark(sentence: String) -> Self {
        Self { lead: sentence, remedies: Vec::new() }
    }

    /// The sentence up to its first remedy, or all of it.
    pub fn opening(&self) -> String {
        [self.lead.as_str(), if self.remedies.is_empty() { "." } else { "" }].concat()
    }

    /// What stands before the remedy at `index`.
    pub fn joint(&self, index: usize) -> &'static str {
        if index > 0 && index + 1 == self.remedies.len() { " or " } else { " " }
    }

    pub fn mark_after(&self, index: usize) -> &'static str {
        match self.remedies.len() {
            count if index + 1 == count => ".",
            2 => "",
            _ => ",",
        }
    }

    pub fn caution(&self) -> Option<&'static str> {
        self.remedies.iter().find_map(|remedy| remedy.caution)
    }

    pub fn sentence(&self) -> String {
        let mut sentence = self.opening();
        for (index, remedy) in self.remedies.iter().enumerate() {
            sentence.extend([self.joint(index), &remedy.phrase, self.mark_after(index)]);
        }
        sentence.extend(self.caution().into_iter().flat_map(|caution| [" ", caution]));
        sentence
    }
}

/// What goes with a distance that the FCC would expect a holder to keep.
pub(super) fn holder_guidance(rules: RuleSet, body: Body, mm: f64) -> Option<&'static str> {
    let is_held_off =
        matches!(body, Body::Head | Body::Trunk) && BODY_DISTANCE_MM.value < mm && mm < MOBILE_FROM_MM.value;
    edition(rules).holder_guidance.filter(|_| is_held_off)
}

/// A source's stated power in dBm, or its field strength in dBµV/m.
pub(super) fn stated_level(source: &Source) -> f64 {
    source.field.map_or_else(|| to_db(source.stated_mw), |field| field.dbuv_m)
}

/// The edit that states a channel's power as `level`. Chains keep their differences.
pub(super) fn restate(device: &Device, place: Place, source: &Source, level: f64) -> Option<(Field, String)> {
    let channel = device.transmitters[place.transmitter].channels.get(place.channel)?;
    let rise = level - stated_level(source);
    let text = with_levels(channel, &|stated| round_down(stated + rise + 1e-9, 2))?;
    Some((Field::Power(place.transmitter, place.channel), text))
}

impl Study {
    /// For a failing row, what would pass; for a passing one, its margin. `None` on a measured or incomplete row.
    pub fn advise_row(&self, assessment: &Assessment, row: usize) -> Option<Advice> {
        let (rules, outcome, source) = (assessment.rules, &assessment.rows[row].outcome, self.inputs.source(row)?);
        if outcome.verdict.passes() {
            let headroom = Margins::headroom_db(rules, source, outcome)?;
            let alone = if assessment.sums.is_empty() { "" } else { " before this radio fails by itself" };
            return Some(Advice::remark(format!("Margin: the power may rise by {} dB{alone}", fixed(headroom, 2))));
        }
        let (margins, place) = (Margins::of(rules, Some(source), outcome), self.inputs.rows[row].0);
        let mut options: Vec<(String, (Field, String), Source)> = Vec::new();
        if let Some(headroom) = margins.headroom_db {
            let at = |tenths: i64| source.raised_by(tenths as f64 / 10.0 - stated_level(source));
            let guess = ((stated_level(source) + headroom) * 10.0).floor() as i64;
            options.extend(
                greatest_passing(guess - 2, guess + 2, guess, &|tenths| passes(rules, &at(tenths))).and_then(
                    |tenths| {
                        let edit = restate(&self.device, place, source, tenths as f64 / 10.0)?;
                        Some((format!("at {} or less", edit.1), edit, at(tenths)))
                    },
                ),
            );
        }
        if let Some(mm) = margins.min_distance_mm {
            let edit = (Field::Distance(place.transmitter, place.condition), exact(mm) + " mm");
            options.push((format!("at {} or more", edit.1), edit, Source { distance: Distance::mm(mm), ..*source }));
        }
        if let Some(percent) = margins.headroom_db.and_then(|headroom| max_duty_percent(rules, source, headroom, 2)) {
            let edit = (self.duty_field(place), exact(percent) + " %");
            options.push((
                format!("at {} duty or less", edit.1),
                edit,
                Source { duty: Duty::Fraction(percent / 100.0), ..*source },
            ));
        }
        if options.is_empty() {
            return None;
        }
        let all_exempt =
            options.iter().all(|(.., source)| judge(rules, source, &mut Work::silent()).verdict == Verdict::Exempt);
        let remedy = |(phrase, edit, changed): (String, (Field, String), Source)| {
            let is_moved = changed.distance != source.distance;
            let caution = holder_guidance(rules, source.body, changed.distance.mm).filter(|_| is_moved);
            Remedy { phrase, edits: vec![edit], caution }
        };
        let remedies = options.into_iter().map(remedy).collect();
        let alone = if assessment.sums.is_empty() { "" } else { " by itself" };
        Some(Advice { lead: [if all_exempt { "Exempt" } else { "Passes" }, alone].concat(), remedies })
    }

    /// The radio's own field where that changes no other row, since it is the one in view.
    fn duty_field(&self, place: Place) -> Field {
        match &self.device.transmitters[place.transmitter].channels[..] {
            [only] if only.duty.trim().is_empty() => Field::Duty(place.transmitter),
            _ => Field::ChannelDuty(place.transmitter, place.channel),
        }
    }
}

//! What a reviewer would send an exhibit back for.

use std::ops::Range;

use super::{Proviso, ProvisoKind, Study};
use crate::device::{Confirmation, Field, RuleSet, shown};
use crate::rules::{Basis, Evidence, Flag, MOBILE_FROM_MM, all_facts, papers};

#[derive(Clone, PartialEq)]
pub struct Item {
    pub text: String,
    /// Where it is mended.
    pub field: Field,
}

/// The fields that must say why a proviso holds.
pub fn justifications(provisos: &[Proviso]) -> Vec<Field> {
    let places = provisos.iter().flat_map(|proviso| proviso.places.iter().map(|place| (proviso.kind, place)));
    let fields = places.filter_map(|(kind, place)| match kind {
        ProvisoKind::Distance => Some(Field::Justification(place.transmitter, place.condition)),
        ProvisoKind::Duty => Some(Field::DutyJustification(place.transmitter)),
        _ => None,
    });
    fields.collect()
}

impl Study {
    /// Those that the verdicts use, and any that is disputed; each with what was said of it, if that still holds.
    pub fn unchecked_figures(&self) -> Vec<(&'static Basis, Option<&Confirmation>)> {
        let used: Vec<&Basis> =
            self.assessments.iter().flat_map(|assessment| assessment.grounds(Evidence::Unchecked)).collect();
        let with_word = |basis: &'static Basis| (basis, self.device.said_of(basis.name, || basis.claim()));
        let is_listed = |(basis, said): &(&Basis, Option<&Confirmation>)| {
            used.iter().any(|used| used.name == basis.name) || said.is_some_and(|said| said.differs)
        };
        all_facts().into_iter().map(with_word).filter(is_listed).collect()
    }

    pub fn checklist(&self) -> Vec<Item> {
        let unevaluated = self.device.unevaluated_warning().map(|text| Item { text, field: Field::Unevaluated });
        let mut items: Vec<Item> = unevaluated.into_iter().chain(self.missing_details()).collect();
        let provisos: Vec<Proviso> = self.assessments.iter().flat_map(|assessment| self.provisos(assessment)).collect();
        for item in justifications(&provisos).into_iter().filter_map(|field| self.unjustified(field)) {
            items.extend((!items.contains(&item)).then_some(item));
        }
        items.extend(self.on_the_border());
        items.extend(self.untuned());
        items.extend(self.unchecked_figures().into_iter().filter_map(|(basis, said)| {
            let lead = match said {
                None => "Not yet checked against",
                Some(said) if said.differs => "Said to differ from",
                Some(_) => return None,
            };
            Some(Item { text: format!("{lead} {}: {}.", basis.citation, basis.about), field: Field::Confirmations })
        }));
        items
    }

    /// The exhibit's details, each with its label and its field, but for other markets' identifiers.
    pub fn details(&self) -> impl Iterator<Item = (&'static str, &str, Field)> {
        let is_wanted = |label: &str| {
            let mut users =
                RuleSet::ALL.into_iter().filter(|&rules| papers(rules).identifier == Some(label)).peekable();
            users.peek().is_none() || users.any(|rules| self.under(rules).is_some())
        };
        let all = self.device.exhibit_details().into_iter().enumerate();
        all.filter(move |(_, (label, _))| is_wanted(label))
            .map(|(index, (label, text))| (label, text, Field::Detail(index)))
    }

    fn missing_details(&self) -> Vec<Item> {
        let all = self.details().chain([("Description", self.device.exhibit.description.as_str(), Field::Description)]);
        all.filter(|(_, text, _)| text.trim().is_empty())
            .map(|(label, _, field)| Item { text: format!("“{label}” is empty."), field })
            .collect()
    }

    fn unjustified(&self, field: Field) -> Option<Item> {
        let radio = &self.device.transmitters[field.radio()?];
        let (what, reason) = match field.exposure() {
            Some((_, condition)) => {
                ("distance", &radio.exposure.get(&self.device.conditions[condition].name)?.justification)
            }
            None => ("duty", &radio.duty_justification),
        };
        let text =
            format!("{}: the pass rests on its {what}, which has no justification.", self.device.owner_of(field)?);
        reason.trim().is_empty().then_some(Item { text, field })
    }

    /// Antennas at exactly the distance where mobile starts, which pass only if that is read as mobile.
    fn on_the_border(&self) -> Vec<Item> {
        let turns = |row: usize| {
            let mut rows = self.assessments.iter().map(|assessment| &assessment.rows[row]);
            rows.any(|row| {
                row.outcome.verdict.passes()
                    && row.other_readings.iter().any(|(_, other)| !other.mobile && !other.verdict.passes())
            })
        };
        let item = |mut rows: Range<usize>| {
            let (place, distance) = (self.inputs.rows[rows.start].0, self.inputs.source(rows.start)?.distance);
            if distance.mm != MOBILE_FROM_MM.value || !rows.any(turns) {
                return None;
            }
            let field = Field::Distance(place.transmitter, place.condition);
            let owner = self.device.owner_of(field)?;
            let text =
                format!("{owner}: exactly 20 cm may be read as portable, and then fails. Write >20 cm if that is so.");
            Some(Item { text, field })
        };
        self.inputs.antennas.iter().filter_map(|antenna| item(antenna.rows.clone())).collect()
    }

    fn untuned(&self) -> Vec<Item> {
        let is_untuned =
            |&row: &usize| self.assessments.iter().any(|assessment| assessment.rows[row].work.has(Flag::NoTolerance));
        let mut radios: Vec<usize> =
            (0..self.inputs.rows.len()).filter(is_untuned).map(|row| self.inputs.rows[row].0.transmitter).collect();
        radios.sort_unstable();
        radios.dedup();
        let item = |radio: usize| Item {
            text: format!(
                "{}: no tune-up tolerance. Give 0 dB if its power is already the maximum.",
                shown(&self.device.transmitters[radio].name)
            ),
            field: Field::Tolerance(radio),
        };
        radios.into_iter().map(item).collect()
    }
}

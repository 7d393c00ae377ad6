//! What changed between two devices, and what that did to each verdict.

use std::sync::Arc;

use serde::Serialize;

use super::answer::{Ruling, deciding};
use super::{Block, Document, Table};
use crate::advice::Study;
use crate::device::{Change, Device, RuleSet, changes, shown};
use crate::rules::Verdict;

const LONGEST_CELL: usize = 300;

/// Its keys are public.
#[derive(Serialize)]
pub struct Comparison {
    format: u32,
    name: String,
    changes: Vec<Change>,
    verdicts: Vec<Effect>,
}

/// A side is `None` where that device does not file under the rule set.
#[derive(Serialize)]
struct Effect {
    rules: RuleSet,
    before: Option<Standing>,
    after: Option<Standing>,
}

#[derive(PartialEq, Serialize)]
struct Standing {
    #[serde(serialize_with = "by_id")]
    verdict: Verdict,
    /// The verdict with its provisos.
    sentence: String,
    deciding: String,
}

fn by_id<S: serde::Serializer>(verdict: &Verdict, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(verdict.id())
}

fn standing(study: &Study, rules: RuleSet) -> Option<Standing> {
    let assessment = study.under(rules)?;
    let sentence = Ruling::of(study, assessment).qualify(assessment.verdict.headline());
    Some(Standing { verdict: assessment.verdict, sentence, deciding: deciding(study, assessment) })
}

impl Effect {
    fn blocks(&self) -> [Block; 2] {
        let summary = match (&self.before, &self.after) {
            (Some(before), Some(after)) if before.verdict != after.verdict => {
                format!("{} becomes {}", before.verdict.label(), after.verdict.label())
            }
            (Some(before), Some(after)) if before.sentence != after.sentence => {
                format!("still {}, on other provisos", after.verdict.label())
            }
            (Some(_), Some(after)) => format!("still {}", after.verdict.label()),
            (None, _) => "added to the filing".to_owned(),
            (_, None) => "dropped from the filing".to_owned(),
        };
        let said = |side: &Option<Standing>| {
            side.as_ref().map_or("Not in the filing.".to_owned(), |side| format!("{} {}", side.sentence, side.deciding))
        };
        let sides = match self.before == self.after {
            true => vec![("Both", said(&self.after))],
            false => vec![("Before", said(&self.before)), ("After", said(&self.after))],
        };
        [Block::Heading(2, format!("{}: {summary}", self.rules.title())), Block::Facts(sides)]
    }
}

impl Comparison {
    pub fn of(before: &Device, after: &Device) -> Self {
        let [old, new] = [before, after].map(|device| Study::new(Arc::new(device.clone()), &device.rule_sets()));
        let effects = RuleSet::ALL.into_iter().map(|rules| Effect {
            rules,
            before: standing(&old, rules),
            after: standing(&new, rules),
        });
        let verdicts = effects.filter(|effect| effect.before.is_some() || effect.after.is_some()).collect();
        Self { format: 1, name: after.name.clone(), changes: changes(before, after), verdicts }
    }

    pub fn document(&self) -> Document {
        let cell = |side: &Option<String>| match side {
            Some(text) if text.chars().count() > LONGEST_CELL => text.chars().take(LONGEST_CELL).chain(['…']).collect(),
            Some(text) => text.clone(),
            None => "–".to_owned(),
        };
        let row = |Change { place, what, before, after }: &Change| {
            vec![
                if place.is_empty() { "The device" } else { place }.to_owned(),
                what.clone(),
                cell(before),
                cell(after),
            ]
        };
        let rows: Vec<Vec<String>> = self.changes.iter().map(row).collect();
        let listed = match rows.is_empty() {
            true => Block::Paragraph("Nothing differs.".to_owned()),
            false => Block::Table(Table::new(String::new(), &["Where", "What", "Before", "After"], rows)),
        };
        let mut blocks = vec![
            Block::Heading(1, format!("Changes: {}", self.changes.len())),
            listed,
            Block::Heading(1, "Verdicts".to_owned()),
        ];
        blocks.extend(self.verdicts.iter().flat_map(Effect::blocks));
        Document {
            title: "What changed".to_owned(),
            subtitle: shown(&self.name).to_owned(),
            blocks,
            ..Document::default()
        }
    }
}

//! Joins the records that speak of one channel. Tables are joined only where their columns complement each other:
//! those that merely look alike stay apart, and add up.

use std::collections::{BTreeSet, HashMap};

use super::{band_of, overlap};
use crate::import::figures::vocabulary::*;
use crate::import::figures::{Figures, Meaning, Record};
use crate::quantity::Band;
use crate::quantity::number::from_db;

/// How many channels are looked at for each name or frequency of a record.
const MOST_CANDIDATES: usize = 64;
/// A channel's powers are compared in pairs, so past this many a passage starts another.
const MOST_PASSAGES: usize = 32;

#[derive(Default)]
pub struct Channel {
    /// Each has a power. The first leads.
    pub records: Vec<usize>,
    /// Those with no power, which may speak of other channels too.
    pub attached: Vec<usize>,
}

pub struct Joined {
    pub channels: Vec<Channel>,
    /// Records with no power that speak of no channel in particular.
    pub unattached: Vec<usize>,
    /// For each table, a number that it shares with those that have the same columns for the same regulator.
    pub shapes: Vec<usize>,
    /// For each record, the exposure condition that it is for; empty for any.
    pub conditions: Vec<String>,
}

pub fn has_power(figures: &Figures, record: &Record) -> bool {
    let is_power = |&figure: &usize| match figures.all[figure].meaning {
        Meaning::Field => figures.all[figure].amount.is_logarithmic() || figures.all[figure].amount.metres.is_some(),
        meaning => meaning == Meaning::Power,
    };
    record.figures.iter().any(is_power)
}

pub fn band(figures: &Figures, of: &[usize]) -> Option<Band> {
    let bands = figures.of(of, Meaning::Frequency).map(|figure| band_of(&figures.all[figure].amount));
    bands.reduce(|all, next| Band { low: all.low.min(next.low), high: all.high.max(next.high) })
}

fn shapes(figures: &Figures) -> Vec<usize> {
    // Captions are read before the text around them, so statements come in no order.
    let mut statements: Vec<(usize, Terms)> = figures.statements.clone();
    statements.sort_by_key(|&(line, _)| line);
    let (mut known, mut regulator, mut statements) = (HashMap::new(), Terms::NONE, statements.iter().peekable());
    let shape = |sheet: &crate::import::figures::Sheet| {
        while let Some(&(_, terms)) = statements.next_if(|&&(line, _)| line < sheet.table.heading_lines.start) {
            regulator = if terms.has(MARKET) { terms.only(MARKET) } else { regulator };
        }
        let telling = EIRP | ERP | TUNE_UP | MARKET;
        let columns =
            sheet.columns.iter().filter(|column| column.meaning.is_input() || column.meaning.is_printed_result());
        let columns: BTreeSet<String> = columns
            .map(|it| {
                format!("{:?}", (it.meaning, it.label.unit.map(|unit| unit.dimension), it.label.terms.only(telling)))
            })
            .collect();
        let count = known.len();
        *known.entry((columns, regulator)).or_insert(count)
    };
    figures.sheets.iter().map(shape).collect()
}

fn conditions(figures: &Figures) -> Vec<String> {
    let named =
        |record: &Record| record.names.iter().find(|name| name.terms.has(CONDITION)).map(|name| name.text.clone());
    let known: BTreeSet<String> = figures.records.iter().filter_map(named).collect();
    let of_caption = |sheet: &crate::import::figures::Sheet| {
        let caption = figures.document.lines[sheet.caption.clone()].last()?.text();
        let parts: Vec<&str> = caption.split([':', ',', '·']).map(str::trim).collect();
        known
            .iter()
            .take(200)
            .filter(|name| parts.contains(&name.as_str()) || caption.starts_with(&format!("{name}:")))
            .max_by_key(|name| name.len())
            .cloned()
    };
    let of_sheets: Vec<Option<String>> = figures.sheets.iter().map(of_caption).collect();
    figures
        .records
        .iter()
        .map(|record| named(record).or_else(|| of_sheets[record.table?].clone()).unwrap_or_default())
        .collect()
}

/// A record's names in lower case: those of its radio, and the rest.
fn names(figures: &Figures, record: &Record) -> (Option<String>, Vec<String>) {
    let own = record
        .names
        .iter()
        .filter(|name| !name.terms.has(VERDICT | CONDITION | BODY_PART | REMARK | POPULATION | READINGS | QUANTITY));
    let section = record.section.map(|line| figures.document.lines[line].text());
    let radio = own.clone().find(|name| name.terms.has(RADIO)).map(|name| name.text.to_lowercase());
    (radio, own.map(|name| name.text.clone()).chain(section).map(|text| text.to_lowercase()).collect())
}

struct Joiner<'a> {
    figures: &'a Figures,
    joined: Joined,
    names: Vec<(Option<String>, Vec<String>)>,
    bands: Vec<Option<Band>>,
    /// For each shape, its channels by every key.
    index: HashMap<Option<usize>, HashMap<String, Vec<usize>>>,
}

impl Joiner<'_> {
    fn shape(&self, record: usize) -> Option<usize> {
        self.figures.records[record].table.map(|table| self.joined.shapes[table])
    }

    /// From the most telling to the least.
    fn keys(&self, record: usize) -> Vec<String> {
        let (names, subject) = (&self.names[record].1, &self.figures.records[record].subject);
        let edges =
            self.bands[record].into_iter().flat_map(|band| [band.low, band.high]).map(|mhz| format!("{mhz:.0}"));
        let all_names = Some(names.join("\n")).filter(|_| names.len() > 1);
        all_names
            .into_iter()
            .chain(edges)
            .chain(names.iter().cloned())
            .chain(subject.technology_name().map(str::to_owned))
            .chain([String::new()])
            .collect()
    }

    fn candidates(&self, record: usize, most: usize) -> BTreeSet<usize> {
        let (keys, shape) = (self.keys(record), self.shape(record));
        let others = self.index.iter().filter(|&(&its, _)| its != shape || shape.is_none());
        others
            .flat_map(|(_, index)| keys.iter().filter_map(|key| index.get(key)))
            .flat_map(|channels| channels.iter().rev().take(most))
            .copied()
            .collect()
    }

    /// How many names they share; `None` if something tells them apart.
    fn likeness(&self, record: usize, lead: usize) -> Option<usize> {
        let ([own, other], [own_names, other_names]) =
            ([record, lead].map(|it| &self.figures.records[it].subject), [record, lead].map(|it| &self.names[it]));
        let radios = own_names.0.as_ref().zip(other_names.0.as_ref());
        let is_apart = radios.is_some_and(|(own, other)| own != other)
            || self.bands[record].zip(self.bands[lead]).is_some_and(|(own, other)| !overlap(own, other));
        let is_other_technology =
            !own.technologies.is_empty() && !other.technologies.is_empty() && own.technologies != other.technologies;
        let is_twin = !own.identity.is_empty() && own.identity != other.identity
            || !own.band.is_empty() && !other.band.is_empty() && own.band != other.band;
        let is_told_apart = radios.is_none()
            && (is_other_technology || is_twin || !own.may_cover(other, self.bands[lead].map(|band| band.low)));
        (!is_apart && !is_told_apart).then(|| own_names.1.iter().filter(|name| other_names.1.contains(name)).count())
    }

    /// Whether a power of one is a power of the other, as it stands or with a gain or tolerance that either states.
    fn powers_agree(&self, record: usize, channel: &Channel) -> bool {
        let all = |record: usize, meaning: Meaning| {
            self.figures
                .of(&self.figures.records[record].figures, meaning)
                .map(|figure| &self.figures.all[figure].amount)
                .filter(|it| it.unit.is_some())
        };
        let steps = |other: usize| {
            [record, other]
                .into_iter()
                .flat_map(|it| all(it, Meaning::Gain).chain(all(it, Meaning::Tolerance)))
                .flat_map(|it| [it.base(), 1.0 / it.base()])
                .chain([1.0])
                .collect::<Vec<f64>>()
        };
        let ends = |amount: &crate::import::figures::Amount| {
            [amount.base(), amount.base() * from_db(amount.spread_db().unwrap_or(0.0))]
        };
        channel.records.iter().any(|&other| {
            let (steps, theirs) = (steps(other), all(other, Meaning::Power).flat_map(ends).collect::<Vec<f64>>());
            all(record, Meaning::Power)
                .flat_map(ends)
                .any(|own| theirs.iter().any(|mw| steps.iter().any(|step| (own / mw / step - 1.0).abs() < 0.006)))
        })
    }

    fn home(&self, record: usize) -> Option<usize> {
        let (own, shape) = (&self.figures.records[record], self.shape(record));
        let score = |index: usize| {
            let channel = &self.joined.channels[index];
            let repeats = |&other: &usize| {
                shape.is_some()
                    && self.shape(other) == shape
                    && self.joined.conditions[other] == self.joined.conditions[record]
            };
            let has_room = own.table.is_some() || channel.records.len() < MOST_PASSAGES;
            let shared = self
                .likeness(record, channel.records[0])
                .filter(|_| has_room && !channel.records.iter().any(repeats))?;
            let (agree, names) = (self.powers_agree(record, channel), self.names[record].1.len());
            let has_same_identity = own.subject.identity == self.figures.records[channel.records[0]].subject.identity;
            (agree || shared > 0 && shared == names && has_same_identity).then_some((
                shared == names,
                agree,
                shared,
                std::cmp::Reverse(index),
            ))
        };
        self.candidates(record, MOST_CANDIDATES).into_iter().filter_map(score).max().map(|(.., index)| index.0)
    }

    fn attach(&mut self, record: usize, most: usize) {
        let own = &self.figures.records[record];
        let is_meant = |&index: &usize| {
            let lead = self.joined.channels[index].records[0];
            let is_at_frequency = self.bands[record].is_some() && self.bands[lead].is_some();
            let shares_technology = own.subject.shares_technology(&self.figures.records[lead].subject);
            Some((index, self.likeness(record, lead)?))
                .filter(|&(_, shared)| shared > 0 || is_at_frequency || shares_technology)
        };
        let meant: Vec<(usize, usize)> = self.candidates(record, most).iter().filter_map(is_meant).collect();
        let best = meant.iter().map(|&(_, shared)| shared).max();
        meant
            .iter()
            .filter(|&&(_, shared)| Some(shared) == best)
            .for_each(|&(index, _)| self.joined.channels[index].attached.push(record));
        self.joined.unattached.extend(best.is_none().then_some(record));
    }
}

pub fn join(figures: &Figures) -> Joined {
    const MOST_ATTACHMENTS: usize = 200_000;
    let (powered, powerless): (Vec<usize>, Vec<usize>) = (0..figures.records.len())
        .filter(|&it| !figures.records[it].figures.is_empty())
        .partition(|&it| has_power(figures, &figures.records[it]));
    let mut joiner = Joiner {
        figures,
        joined: Joined {
            channels: Vec::new(),
            unattached: Vec::new(),
            shapes: shapes(figures),
            conditions: conditions(figures),
        },
        names: figures.records.iter().map(|record| names(figures, record)).collect(),
        bands: figures.records.iter().map(|record| band(figures, &record.figures)).collect(),
        index: HashMap::new(),
    };
    for record in powered {
        if let Some(home) = joiner.home(record) {
            // A passage about a table's row stays a remark on it.
            let (own, channel) = (&figures.records[record], &mut joiner.joined.channels[home]);
            let is_remark =
                own.table.is_none() && !own.is_working && figures.records[channel.records[0]].table.is_some();
            channel.records.extend((!is_remark).then_some(record));
            continue;
        }
        if figures.records[record].is_working {
            continue;
        }
        for key in joiner.keys(record) {
            let (shape, channel) = (joiner.shape(record), joiner.joined.channels.len());
            joiner.index.entry(shape).or_default().entry(key).or_default().push(channel);
        }
        joiner.joined.channels.push(Channel { records: vec![record], attached: Vec::new() });
    }
    let most = (MOST_ATTACHMENTS / powerless.len().max(1)).max(MOST_CANDIDATES);
    powerless.into_iter().for_each(|record| joiner.attach(record, most));
    joiner.joined
}

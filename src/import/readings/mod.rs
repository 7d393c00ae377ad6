//! The third stage: figures to the few ways in which they can be channels' inputs. Units say what a figure can be,
//! arithmetic says what it is, and words choose among what is left.

mod antennas;
mod arithmetic;
mod beyond;
mod doubt;
mod factors;
mod frequency;
mod inputs;
mod join;
mod levels;
mod open;
mod passages;
mod placement;
mod power;
mod power_doubts;
mod radios;
pub mod relations;
mod rig;
mod wider;
mod working;

pub use doubt::{Cause, Change, Doubt, Doubts, Odds, Stated, Take, by_kind};
pub use levels::{FIELD_SHARE, Givens, Levels, SHARE, Step, highest_mw};

use super::choices::Flags;
use super::figures::vocabulary::*;
use super::figures::{Amount, Figures, Meaning, Remark, Scope};
use super::{Choices, Fate, Problem};
use crate::device::{MAX_ROWS, Reading};
use crate::quantity::Band;
use wider::Wider;

/// Frequencies further apart than this ratio are in different bands.
const BAND_GAP: f64 = 1.15;
/// This band starts right above the 5 GHz one.
const SIX_GHZ_BAND_MHZ: f64 = 5925.0;

fn band_of(amount: &Amount) -> Band {
    Band { low: amount.lower_base().abs(), high: amount.base().abs() }
}

fn overlap(first: Band, second: Band) -> bool {
    // A frequency under the wrong unit is still the same frequency.
    let meets = |scale: f64| first.low * scale <= second.high * 1.0005 && second.low <= first.high * scale * 1.0005;
    meets(1.0) || first.suspicion().or(second.suspicion()).is_some() && (meets(1e3) || meets(1e-3))
}

fn is_one_band(first: Band, second: Band) -> bool {
    let is_parted = first.high.min(second.high) < SIX_GHZ_BAND_MHZ && first.low.max(second.low) >= SIX_GHZ_BAND_MHZ;
    first.low <= second.high * BAND_GAP && second.low <= first.high * BAND_GAP && !is_parted
}

/// A channel in one exposure condition, as far as it is known before its radio is.
struct Draft {
    records: Vec<usize>,
    attached: Vec<usize>,
    condition: String,
    band: Band,
    /// The band as printed, where that looks a thousand times off, and the figure that gives it.
    printed_band: Option<(Band, usize)>,
}

/// A channel in one exposure condition.
pub struct Row {
    pub records: Vec<usize>,
    pub attached: Vec<usize>,
    pub radio: usize,
    pub name: String,
    pub condition: String,
    /// The likeliest reading.
    pub take: Take,
    /// Each other reading, with its doubt.
    pub others: Vec<(usize, Change)>,
    /// What else the lab may have worked its results from.
    pub variants: Vec<Change>,
    /// How far off a result may be through the rounding of its inputs.
    pub share: f64,
    /// The document states every input, so a result can be held to them.
    pub is_stated: bool,
    pub is_body_stated: bool,
    pub powers: Powers,
    pub rig: rig::Rig,
}

/// The figures that a row's powers were read from, by record, and what they depend on.
pub type Powers = (Vec<Vec<usize>>, Givens);

#[derive(Default)]
pub struct Readings {
    pub rows: Vec<Row>,
    pub radios: Vec<String>,
    pub doubts: Doubts,
    /// For each figure.
    pub fates: Vec<Fate>,
    /// What has to be settled whatever the verdict.
    pub problems: Vec<Problem>,
    /// Lines that may hold a radio which was not read.
    pub unread: Vec<usize>,
    pub unevaluated: Vec<String>,
    pub rule_readings: Vec<Reading>,
    pub notes: Vec<String>,
}

/// All that the reading of one row looks at or adds to.
struct Reader<'a> {
    figures: &'a Figures,
    choices: &'a Choices,
    flags: &'a Flags<'a>,
    wider: Wider<'a>,
    /// The report says that its powers leave the tolerance out.
    is_tolerance_excluded: bool,
    read: Readings,
}

/// A record with no power and no channel speaks of the whole document.
fn widen(figures: &mut Figures, unattached: &[usize]) {
    for &record in unattached {
        let record = &figures.records[record];
        let remark = |&figure: &usize| Remark { figure, scope: Scope::Document, subject: record.subject.clone() };
        figures.remarks.extend(record.figures.iter().map(remark));
    }
}

pub fn read(figures: &mut Figures, choices: &Choices) -> Readings {
    passages::gather(figures);
    arithmetic::correct(figures);
    let joined = join::join(figures);
    widen(figures, &joined.unattached);
    let figures = &*figures;
    let fates = figures.all.iter().map(|figure| if figure.is_own { Fate::Rule } else { Fate::Open }).collect();
    let read = Readings {
        fates,
        unread: figures.strays.clone(),
        rule_readings: rule_readings(figures),
        ..Readings::default()
    };
    let flags = &choices.flags();
    let is_tolerance_excluded = figures.statements.iter().any(|(_, terms)| terms.has(TOLERANCE) && terms.has(EXCLUDED));
    let mut reader = Reader { figures, choices, flags, wider: Wider::new(figures), is_tolerance_excluded, read };
    reader.read.unread.extend(reader.wider.overflow);
    reader.check_powerless(&joined);
    if joined.channels.len() > MAX_ROWS {
        reader.refuse(
            None,
            None,
            format!("It holds {} channels, over the limit of {MAX_ROWS} rows. Split it.", joined.channels.len()),
            String::new(),
        );
        return reader.read;
    }
    let drafts = reader.drafts(&joined);
    let (names, radios) = radios::group(figures, &joined, &drafts, &mut reader.read.notes);
    reader.read.radios = names;
    reader.read_rows(&drafts, &radios);
    reader.add_open_figures();
    reader.look_beyond_rows();
    reader.check_flags(&joined);
    reader.read
}

/// The readings of the rules that a column lists in every row, or that a line of our exhibit spells out.
fn rule_readings(figures: &Figures) -> Vec<Reading> {
    let is_listed = |reading: Reading| {
        let lists = |record: &super::figures::Record| {
            record.names.iter().any(|name| name.terms.has(READINGS) && name.text.contains(reading.id()))
        };
        !figures.records.is_empty() && figures.records.iter().all(lists)
    };
    let is_spelt = |reading: Reading| {
        figures.document.lines.iter().any(|line| {
            line.cells
                .last()
                .is_some_and(|cell| cell.text.trim_start_matches(['•', ' ']).strip_suffix('.') == Some(reading.label()))
        })
    };
    Reading::ALL.into_iter().filter(|&reading| is_listed(reading) || is_spelt(reading)).collect()
}

impl Reader<'_> {
    fn refuse(&mut self, line: Option<usize>, column: Option<usize>, message: String, flag: String) {
        const MOST_PROBLEMS: usize = 200;
        let is_known = self.figures.problems.iter().take(MOST_PROBLEMS).any(|problem| problem.line == line);
        if self.read.problems.len() < MOST_PROBLEMS && !is_known {
            self.read.problems.push(self.figures.problem(line, column, message, flag));
        }
    }

    fn used(&mut self, figures: impl IntoIterator<Item = usize>) {
        figures.into_iter().for_each(|figure| self.read.fates[figure] = Fate::Input);
    }

    /// The first column of a record's table that has this meaning.
    fn column_for(&self, record: usize, meaning: Meaning) -> Option<usize> {
        self.figures.sheets[self.figures.records[record].table?]
            .columns
            .iter()
            .position(|column| column.meaning == meaning)
    }

    fn skip_flag(&self, line: usize) -> String {
        format!("--skip-row {}", self.figures.document.lines[line].row + 1)
    }

    /// A row that should have a power and has none is never dropped in silence.
    fn check_powerless(&mut self, joined: &join::Joined) {
        let figures = self.figures;
        let mut is_unattached = vec![false; figures.records.len()];
        joined.unattached.iter().for_each(|&record| is_unattached[record] = true);
        for (index, record) in
            figures.records.iter().enumerate().filter(|(_, record)| !join::has_power(figures, record))
        {
            let has =
                |wanted: fn(Meaning) -> bool| record.figures.iter().any(|&figure| wanted(figures.all[figure].meaning));
            let is_tuned_to = has(|it| it == Meaning::Frequency);
            let power = self
                .column_for(index, Meaning::Power)
                .or(self.column_for(index, Meaning::Field).filter(|_| joined.channels.is_empty()));
            let is_about_a_channel = !is_unattached[index] && has(|it| it == Meaning::MeasuredSar);
            if power.is_some()
                && !is_about_a_channel
                && (is_tuned_to || has(Meaning::is_input) || record.figures.is_empty())
            {
                let fill = if record.above.is_empty() { "" } else { "--fill-down, or " };
                self.refuse(
                    Some(record.line),
                    power,
                    "This row has no power.".to_owned(),
                    format!("{fill}{}", self.skip_flag(record.line)),
                );
            } else if joined.channels.is_empty()
                && is_tuned_to
                && self.read.problems.is_empty()
                && has(|it| !it.is_input())
            {
                let flag = figures.column_flag(
                    record.table.unwrap_or(0),
                    record.figures.last().map_or(0, |&it| figures.all[it].column),
                    "power:dBm",
                );
                self.refuse(
                    Some(record.line),
                    None,
                    "No column was recognised as the power. Say which it is.".to_owned(),
                    format!("a flag such as {flag}"),
                );
            } else if is_unattached[index]
                && is_tuned_to
                && has(|it| {
                    matches!(
                        it,
                        Meaning::Unknown
                            | Meaning::Result
                            | Meaning::Density
                            | Meaning::Estimate
                            | Meaning::MeasuredSar
                    )
                })
            {
                self.read.unread.push(record.line);
            }
        }
    }

    /// A flag for a radio that is not there would leave the user believing that it was used.
    fn check_flags(&mut self, joined: &join::Joined) {
        let choices = self.flags;
        let given = [("frequency", &choices.frequency), ("distance", &choices.distance), ("gain", &choices.gain)];
        for (flag, supplied) in given
            .into_iter()
            .flat_map(|(flag, all)| all.iter().map(move |it| (flag, it)))
            .filter(|(_, it)| !it.radio.is_empty())
        {
            let names = || {
                joined
                    .channels
                    .iter()
                    .flat_map(|channel| radios::names(self.figures, &self.figures.records[channel.records[0]]))
            };
            if !names().chain(self.read.radios.iter().cloned()).any(|name| supplied.names(&name)) {
                let mut known: Vec<String> = if self.read.radios.is_empty() {
                    names().take(12).collect()
                } else {
                    self.read.radios.iter().take(12).cloned().collect()
                };
                known.dedup();
                self.refuse(
                    None,
                    None,
                    format!("--{flag}: no radio is named “{}”. The radios are: {}.", supplied.radio, known.join(", ")),
                    String::new(),
                );
            }
        }
    }
}

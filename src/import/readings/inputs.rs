//! Reads the rows, one input after another.

use super::factors::{WINDOWS, dbi};
use super::working::{Siblings, Working};
use std::collections::HashMap;

use super::levels::{FIELD_SHARE, Givens, SHARE};
use super::radios::Assigned;
use super::wider::is_a_site;
use super::{Cause, Change, Draft, Odds, Powers, Reader, Row, Take, radios};
use crate::import::figures::units::DBI;
use crate::import::figures::{Figures, Meaning};
use crate::quantity::Quantity;

/// A row whose likeliest reading is whole.
struct Placed<'a> {
    row: Working<'a>,
    take: Take,
    powers: Powers,
    is_body_stated: bool,
}

fn siblings<'a>(figures: &Figures, rows: impl Iterator<Item = Working<'a>>) -> Siblings<'a> {
    let mut siblings = Siblings::new();
    for row in rows.filter(|row| !row.lead().is_hidden && row.lead().table.is_some()) {
        for meaning in [Meaning::Gain, Meaning::Distance] {
            for figure in row.shown(figures, meaning) {
                let known = siblings.entry((row.radio, &row.draft.condition, meaning)).or_default();
                if known.iter().all(|&other| figures.all[other].amount.value != figures.all[figure].amount.value) {
                    known.push(figure);
                }
            }
        }
    }
    siblings
}

impl<'a> Reader<'a> {
    pub(super) fn read_rows(&mut self, drafts: &'a [Draft], radios: &[Assigned]) {
        let figures = self.figures;
        let working = |(draft, &(radio, twin)): (&'a Draft, &Assigned)| {
            let of = |records: &[usize]| {
                records.iter().flat_map(|&record| figures.records[record].figures.iter().copied()).collect()
            };
            let records = draft.records.iter().map(|&record| &figures.records[record]).collect();
            Working {
                draft,
                records,
                own: of(&draft.records),
                attached: of(&draft.attached),
                radio,
                twin,
                others: Vec::new(),
                variants: Vec::new(),
                share: SHARE,
                is_stated: true,
                rig: Default::default(),
            }
        };
        let siblings = siblings(figures, drafts.iter().zip(radios).map(working));
        let mut traced = HashMap::new();
        let powered: Vec<(Working, Take, Powers)> =
            drafts.iter().zip(radios).map(working).filter_map(|row| self.with_power(row, &siblings)).collect();
        for rows in powered
            .chunk_by(|first, second| first.0.lead().table.is_some() && first.0.lead().table == second.0.lead().table)
        {
            let sample: Vec<(&Working, Take)> = rows.iter().map(|(row, take, _)| (row, *take)).collect();
            let trace = self.trace_distance(&sample);
            traced.extend(rows.iter().map(|(row, ..)| (row.draft.records[0], trace)));
        }
        let mut placed = Vec::with_capacity(powered.len());
        for (mut row, take, powers) in powered {
            let trace = traced[&row.draft.records[0]];
            let Some(take) = self.with_distance(&mut row, take, &siblings, trace) else { continue };
            let (take, is_body_stated) = self.with_body(&mut row, take);
            let take = self.with_sar(&mut row, take);
            placed.push(Placed { row, take, powers, is_body_stated });
        }
        self.settle_by_results(&mut placed);
        placed.into_iter().for_each(|row| self.finish(row));
    }

    fn with_power(&mut self, mut row: Working<'a>, siblings: &Siblings) -> Option<(Working<'a>, Take, Powers)> {
        let figures = self.figures;
        let (gain, gain_figure) = self.gain(&mut row, siblings);
        let duty = self.duty(&mut row);
        let stated_gains = row.shown(figures, Meaning::Gain).into_iter().map(|figure| dbi(&figures.all[figure]));
        let site = row
            .own
            .iter()
            .chain(&row.attached)
            .map(|&it| &figures.all[it])
            .chain(self.wider.everywhere(Meaning::Distance).iter().map(|it| &figures.all[it.figure]))
            .find(|it| is_a_site(it));
        let givens = Givens {
            tolerance_db: self.tolerance(&mut row),
            gains_dbi: gain.into_iter().chain(stated_gains).take(4).collect(),
            duties: WINDOWS.iter().map(|&window| duty.in_window(window).0).filter(|&factor| factor < 1.0).collect(),
            site_m: site.map(|site| site.amount.base() / if site.amount.unit.is_some() { 1000.0 } else { 1.0 }),
        };
        let by_record: Vec<Vec<usize>> = row.records.iter().map(|record| record.figures.clone()).collect();
        let mut take = self.power(&mut row, &by_record, &givens, duty)?;
        if gain.is_some() {
            take = take.with(Change::Gain(gain));
        }
        self.read_antennas(&mut row, &take, gain_figure);
        self.read_loss(&mut row, &take);
        take.gain_unit = gain_figure.and_then(|figure| figures.all[figure].amount.unit).unwrap_or(&DBI);
        take.source.readings = self.read.rule_readings.iter().fold(0, |bits, &reading| bits | 1 << reading as u8);
        if figures.of(&row.own, Meaning::Field).next().is_some() {
            row.share += FIELD_SHARE;
        }
        if let Some((printed, figure)) = row.draft.printed_band {
            let claim = || {
                format!(
                    "“{}” means {}, as it is headed, and not {}",
                    figures.all[figure].printed,
                    printed.echo(),
                    take.source.band.echo()
                )
            };
            self.doubt_until_confirmed(&mut row, ("unit", figure, Odds::Blind), Change::Frequency(printed), claim);
        }
        Some((row, take, (by_record, givens)))
    }

    /// Lets the report's results settle what they can: a doubt falls if they bear out one side in some rows, and the
    /// other in none.
    fn settle_by_results(&self, rows: &mut [Placed]) {
        let mut votes: HashMap<usize, [bool; 2]> = HashMap::new();
        for Placed { row, take, .. } in rows.iter() {
            for other in row.others.iter().filter(|other| other.yields_to_results) {
                let sides = [*take, take.with(other.change)].map(|take| row.confirms(self.figures, take));
                let vote = votes.entry(other.doubt).or_default();
                *vote = [vote[0] || sides[0] && !sides[1], vote[1] || sides[1] && !sides[0]];
            }
        }
        for Placed { row, take, .. } in rows {
            row.others.retain(|other| {
                let [for_own, for_other] = votes.get(&other.doubt).copied().unwrap_or_default();
                *take = if for_other && !for_own { take.with(other.change) } else { *take };
                for_own == for_other
            });
        }
    }

    fn finish(&mut self, Placed { row, take, powers, is_body_stated }: Placed<'a>) {
        let figures = self.figures;
        let mut others: Vec<(usize, Change)> = row.others.iter().map(|other| (other.doubt, other.change)).collect();
        if let Some((twin, table)) = row.twin.zip(row.lead().table) {
            let claim = || {
                "the rows here that repeat a name and frequency are a second radio or antenna, which adds to the first"
                    .to_owned()
            };
            let doubt = self.read.doubts.raise(
                figures,
                "twins",
                Cause::Line(figures.sheets[table].table.heading_lines.start),
                Odds::Long,
                claim,
            );
            others.push((doubt, Change::Radio(twin)));
        }
        self.used(row.rig.loss.filter(|_| take.source.loss_db > 0.0));
        let radio = row.radio;
        self.read.rows.push(Row {
            name: radios::channel_name(row.lead(), &self.read.radios[radio]),
            records: row.draft.records.clone(),
            attached: row.draft.attached.clone(),
            condition: row.draft.condition.clone(),
            variants: row.variants,
            share: row.share,
            is_stated: row.is_stated,
            radio,
            take,
            others,
            is_body_stated,
            powers,
            rig: row.rig,
        });
    }
}

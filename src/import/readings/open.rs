//! The figures that no row uses. Each is tried in every role that its unit allows and its label does not rule out.

use std::collections::HashSet;

use super::factors::{dbi, duty, tolerance_db};
use super::levels::{highest_mw, level, offset_db};
use super::placement::distance;
use super::power::plain;
use super::relations::explain;
use super::wider::{CONTACT_MM, is_a_least_distance};
use super::{Cause, Change, Odds, Reader, Row, Stated, band_of, overlap};
use crate::device::PowerKind;
use crate::import::Fate;
use crate::import::figures::units::{DBM, Dimension};
use crate::import::figures::vocabulary::*;
use crate::import::figures::{Figure, Figures, Meaning, Record, Remark};
use crate::quantity::number::{from_db, to_db};
use crate::quantity::{Distance, Quantity};

/// A number with no unit or known label is tried as a power only if it is at most this far above the row's, in dB.
const NEARBY_DB: f64 = 10.0;
const LARGEST_RISE_DB: f64 = 15.0;
const WIDE: [Meaning; 8] = [
    Meaning::Distance,
    Meaning::Gain,
    Meaning::Duty,
    Meaning::Tolerance,
    Meaning::Rise,
    Meaning::ArrayGain,
    Meaning::Power,
    Meaning::Field,
];

/// What a figure would change in a row, if that could be for the worse, and what it would then be.
fn as_input(figures: &Figures, index: usize, row: &Row) -> Option<(Change, &'static str)> {
    let (figure, take) = (&figures.all[index], &row.take);
    let (amount, gain) = (&figure.amount, take.source.gain.ok().map(|gain| gain.dbi));
    let own_dbm = to_db(highest_mw(take.power)) - offset_db(take.power.kind, gain.unwrap_or(0.0));
    let is_tuned = take.power.tolerance_db == Some(0.0) || take.power.is_spread;
    let above_own = |power: Stated| to_db(highest_mw(power)) - offset_db(power.kind, gain.unwrap_or(0.0)) - own_dbm;
    let as_power = |power: Stated, most_db: f64| {
        (0.05..most_db).contains(&above_own(power)).then_some((Change::Power(power), "the power"))
    };
    match figure.meaning {
        _ if figure.terms.has(UNNAMED) && figures.records[row.records[0]].table.is_some() => None,
        Meaning::Distance => {
            (is_a_least_distance(figure) && amount.unit.is_some() && distance(figure).mm < take.source.distance.mm)
                .then_some((Change::Distance(distance(figure)), "the distance to the body"))
        }
        Meaning::Gain => gain
            .filter(|gain| (dbi(figure) - gain).abs() > 0.05 && dbi(figure).is_finite())
            .map(|_| (Change::Gain(Some(dbi(figure))), "the gain")),
        Meaning::ArrayGain => {
            gain.filter(|_| amount.value > 0.0).map(|gain| (Change::Gain(Some(gain + amount.value)), "more gain"))
        }
        Meaning::Duty => {
            duty(figure).filter(|&duty| duty != take.source.duty).map(|duty| (Change::Duty(duty), "the duty"))
        }
        Meaning::Tolerance => {
            let more = tolerance_db(figure) - take.power.tolerance_db.unwrap_or(0.0);
            (more > 0.0 && (!is_tuned || figure.is_hidden)).then_some((Change::Rise(more), "the tolerance"))
        }
        Meaning::Rise if figure.terms.has(AMPLIFIER) && amount.value > 0.0 => {
            Some((Change::Rise(amount.value), "still to be added to the power"))
        }
        Meaning::Rise => (!is_tuned
            && (0.01..LARGEST_RISE_DB).contains(&amount.value.abs())
            && (amount.value > 0.0 || figure.terms.has(LOSS)))
        .then_some((Change::Rise(amount.value.abs()), "still to be added to the power")),
        Meaning::Power | Meaning::Field if amount.unit.is_some() => {
            let level = level(index, figure, row.powers.1.site_m)?;
            let kind =
                if level.field.is_some() { PowerKind::Field } else { level.kind.unwrap_or(PowerKind::Conducted) };
            as_power(
                Stated {
                    field: level.field,
                    tolerance_db: level.spread_db.or(Some(0.0)),
                    unit: amount.unit.filter(|_| level.field.is_none()).unwrap_or(&DBM),
                    ..plain(kind, level.mw)
                },
                200.0,
            )
        }
        Meaning::Power | Meaning::Unknown if amount.unit.is_none() => {
            as_power(Stated { unit: &DBM, ..plain(PowerKind::Conducted, from_db(amount.value)) }, NEARBY_DB)
        }
        Meaning::Limit
            if amount.dimension() == Dimension::Watts
                && figure.terms.has(MAXIMUM)
                && !figure.terms.has(THRESHOLD | EXEMPT | ALLOWABLE | MARKET | SAR) =>
        {
            as_power(plain(PowerKind::Conducted, amount.base()), NEARBY_DB)
        }
        Meaning::MeasuredSar | Meaning::Estimate
            if amount.dimension() == Dimension::PerMass
                && amount.value > 0.0
                && !figure.terms.has(ESTIMATED | CALCULATED | LIMB) =>
        {
            (take.source.measured.is_none_or(|sar| sar.w_kg < amount.value)
                && explain(figure, &figures.rule_sets, &take.source, row.share).is_none())
            .then_some((Change::Sar(amount.value), "a measured SAR"))
        }
        _ => None,
    }
}

fn is_level(figure: &Figure) -> bool {
    matches!(figure.meaning, Meaning::Power | Meaning::Field)
}

impl Reader<'_> {
    /// A figure outside the rows that only says again what some row uses is no longer open.
    fn close_restatements(&mut self) {
        let figures = self.figures;
        let is_taken = |(figure, fate): &(&Figure, &Fate)| {
            matches!(fate, Fate::Input | Fate::Reproduced) && figure.amount.unit.is_some()
        };
        let mut taken: Vec<(Meaning, f64)> = figures
            .all
            .iter()
            .zip(&self.read.fates)
            .filter(is_taken)
            .map(|(it, _)| (it.meaning, it.amount.base()))
            .collect();
        for take in self.read.rows.iter().map(|row| &row.take) {
            let eirp = take
                .source
                .gain
                .ok()
                .filter(|_| take.power.kind == PowerKind::Conducted)
                .map(|gain| highest_mw(take.power) * from_db(gain.dbi));
            taken.extend([highest_mw(take.power)].into_iter().chain(eirp).map(|mw| (Meaning::Power, mw)));
            taken.push((Meaning::Distance, take.source.distance.mm));
        }
        taken.sort_by(|first, second| (first.0 as u8).cmp(&(second.0 as u8)).then(first.1.total_cmp(&second.1)));
        for remark in &figures.remarks {
            let figure = &figures.all[remark.figure];
            let top =
                figure.amount.base() * from_db(figure.amount.spread_db().filter(|_| is_level(figure)).unwrap_or(0.0));
            let at = taken.partition_point(|&(meaning, value)| (meaning as u8, value) < (figure.meaning as u8, top));
            let is_it = |&(meaning, value): &(Meaning, f64)| {
                meaning == figure.meaning
                    && ((top / value - 1.0).abs() < 0.012
                        || figure.amount.spread.is_none()
                            && value > top
                            && meaning != Meaning::Distance
                            && figure.amount.shows(value, 0.0))
            };
            // A tolerance that one row has says nothing of the rows that lack it.
            if self.read.fates[remark.figure] == Fate::Open
                && figure.meaning != Meaning::Tolerance
                && taken[at.saturating_sub(1)..].iter().take(2).any(is_it)
            {
                self.read.fates[remark.figure] = Fate::Reproduced;
            }
        }
    }

    fn try_on(&mut self, row: usize, index: usize) {
        let figures = self.figures;
        let Some((change, role)) = as_input(figures, index, &self.read.rows[row])
            .filter(|_| !figures.series_of(index).is_told || figures.all[index].is_hidden)
        else {
            return;
        };
        let figure = &figures.all[index];
        let claim = || {
            let unit = figure
                .amount
                .unit
                .filter(|_| !figure.printed.ends_with(char::is_alphabetic))
                .map(|unit| format!(" {}", unit.symbol))
                .unwrap_or_default();
            let state = if figure.is_hidden { "hidden" } else { "unused" };
            let or_another = if figures.series_of(index).table.is_some() { ", or another in its column," } else { "" };
            format!("the {state} “{}{unit}”{or_another} is {role}", figure.printed)
        };
        let doubt = self.read.doubts.raise(figures, "use", Cause::Figure(index), Odds::Long, claim);
        self.read.rows[row].others.push((doubt, change));
        if figure.meaning == Meaning::Rise {
            // A loss may have been taken off the gain.
            let row = &mut self.read.rows[row];
            row.variants.push(Change::Gain(row.take.source.gain.ok().map(|gain| gain.dbi - figure.amount.value.abs())));
        }
    }

    /// Words can state a distance too.
    fn try_contact(&mut self) {
        let figures = self.figures;
        let Some(&(line, _)) = figures.statements.iter().find(|(_, terms)| terms.only(CONTACT | NOT) == CONTACT) else {
            return;
        };
        for row in self.read.rows.iter_mut().filter(|row| row.is_stated && row.take.source.distance.mm > CONTACT_MM) {
            let claim = || "the antenna can touch the body".to_owned();
            let doubt = self.read.doubts.raise(figures, "contact", Cause::Line(line), Odds::Long, claim);
            row.others.push((doubt, Change::Distance(Distance::mm(CONTACT_MM))));
        }
    }

    pub(super) fn add_open_figures(&mut self) {
        self.try_contact();
        self.close_restatements();
        let figures = self.figures;
        let is_open = |read: &super::Readings, figure: usize| read.fates[figure] == Fate::Open;
        let everywhere: Vec<&Remark> = WIDE
            .iter()
            .flat_map(|&meaning| self.wider.everywhere(meaning))
            .copied()
            .filter(|it| is_open(&self.read, it.figure))
            .collect();
        let (levels, others): (Vec<&Remark>, Vec<&Remark>) =
            everywhere.into_iter().partition(|remark| is_level(&figures.all[remark.figure]));
        for index in 0..self.read.rows.len() {
            let row = &self.read.rows[index];
            let records: Vec<&Record> = row.records.iter().map(|&record| &figures.records[record]).collect();
            // Its own powers have been weighed already.
            let own = row
                .records
                .iter()
                .chain(&row.attached)
                .flat_map(|&record| &figures.records[record].figures)
                .copied()
                .filter(|&it| !is_level(&figures.all[it]));
            let near = WIDE.into_iter().flat_map(|meaning| self.wider.near(&records, meaning)).flatten().filter(|it| {
                matches!(it.scope, crate::import::figures::Scope::Line(_)) || !is_level(&figures.all[it.figure])
            });
            let covers =
                |remark: &&Remark| remark.subject.may_cover(&records[0].subject, Some(row.take.source.band.low));
            let mut seen = HashSet::new();
            let wider = near.chain(others.iter().copied()).filter(covers).map(|remark| remark.figure);
            // A tolerance under another radio's heading may be every radio's, unless its own words name that radio.
            let tolerances = self.wider.everywhere(Meaning::Tolerance).iter().map(|remark| remark.figure);
            let shared = tolerances
                .filter(|&it| row.take.power.tolerance_db.is_none() && !figures.all[it].terms.has(TECHNOLOGY));
            let open: Vec<usize> = own
                .chain(wider)
                .filter(|&it| is_open(&self.read, it))
                .chain(shared)
                .filter(|&it| seen.insert(it))
                .collect();
            open.into_iter().for_each(|figure| self.try_on(index, figure));
        }
        // A power that is said of several rows is the highest of them.
        let passages = self
            .read
            .rows
            .iter()
            .flat_map(|row| &row.records)
            .map(|&record| &figures.records[record])
            .filter(|record| record.table.is_none());
        let weighed: HashSet<usize> = passages.flat_map(|record| record.figures.iter().copied()).collect();
        for remark in levels {
            let rows = &self.read.rows;
            let covered = (0..rows.len()).filter(|&row| {
                remark
                    .subject
                    .may_cover(&figures.records[rows[row].records[0]].subject, Some(rows[row].take.source.band.low))
            });
            let is_weighed = weighed.contains(&remark.figure);
            let strongest = covered.max_by(|&first, &second| {
                highest_mw(rows[first].take.power).total_cmp(&highest_mw(rows[second].take.power))
            });
            let figure = &figures.all[remark.figure];
            match strongest {
                _ if is_weighed => {}
                Some(row) => self.try_on(row, remark.figure),
                // It is the power of a radio that has no row.
                None if figure.amount.unit.is_some() && !figure.terms.has(UNNAMED) => {
                    self.read.unread.push(figure.line)
                }
                None => {}
            }
        }
        self.list_unevaluated();
    }

    /// A band that the report lists and no row covers is named beside a pass. It is no question, since many such
    /// lists are boxes that were left unticked. In running text, though, a frequency may be one that was misplaced.
    fn list_unevaluated(&mut self) {
        let figures = self.figures;
        for remark in self.wider.everywhere(Meaning::Frequency).to_vec() {
            let (figure, band) = (&figures.all[remark.figure], band_of(&figures.all[remark.figure].amount));
            let is_covered = |row: &Row| {
                overlap(band, row.take.source.band)
                    && remark.subject.may_cover(&figures.records[row.records[0]].subject, None)
            };
            if self.read.rows.iter().any(is_covered) {
                let fate = &mut self.read.fates[remark.figure];
                *fate = if *fate == Fate::Open { Fate::Reproduced } else { *fate };
                continue;
            }
            let is_apart = figures.series_of(remark.figure).is_labelled
                && !self.read.rows.iter().any(|row| super::is_one_band(band, row.take.source.band));
            if is_apart || figure.amount.lower.is_some() && (figure.terms.has(FREQUENCY) || remark.subject.is_named()) {
                let name =
                    remark.subject.technology_name().map(|name| format!("{name}, ")).unwrap_or_default() + &band.echo();
                self.read.unevaluated.extend(
                    (!self.read.unevaluated.contains(&name) && self.read.unevaluated.len() < 30).then_some(name),
                );
            }
            let is_of_text = |row: &&mut Row| {
                let record = &figures.records[row.records[0]];
                record.table.is_none()
                    && (remark.subject.technologies.is_empty() || remark.subject.shares_technology(&record.subject))
            };
            for row in
                self.read.rows.iter_mut().filter(is_of_text).filter(|_| figure.amount.unit.is_some() && band.low > 0.0)
            {
                let doubt = self.read.doubts.raise(figures, "use", Cause::Figure(remark.figure), Odds::Long, || {
                    format!("this power is also sent at {}", band.echo())
                });
                row.others.push((doubt, Change::Frequency(band)));
            }
        }
    }
}

//! A row's power: the highest that it states.

use super::levels::{Givens, Level, Levels, highest_mw, offset_db};
use super::working::Working;
use super::{Change, Odds, Reader, Stated, Take};
use crate::device::PowerKind::{self, Conducted};
use crate::import::Fate;
use crate::import::figures::Meaning;
use crate::import::figures::units::MW;
use crate::import::figures::vocabulary::*;
use crate::quantity::Duty;
use crate::quantity::number::to_db;

/// Under this many dB, two powers are the same.
pub(super) const SLACK_DB: f64 = 0.05;

/// The power with its tolerance, in dBm, as it would be conducted behind this gain.
fn conducted_dbm(power: Stated, gain_dbi: f64) -> f64 {
    to_db(highest_mw(power)) - offset_db(power.kind, gain_dbi)
}

pub(super) fn plain(kind: PowerKind, mw: f64) -> Stated {
    Stated { kind, mw, field: None, tolerance_db: Some(0.0), is_spread: false, unit: &MW }
}

fn measured_kinds(levels: &Levels) -> Vec<PowerKind> {
    let is_measured =
        |it: &&Level| it.follows.is_none() && (!it.is_tuned || it.kind.is_some()) && it.spread_db.is_none();
    levels.all.iter().filter(is_measured).map(|it| it.kind.unwrap_or(Conducted)).collect()
}

/// The highest of these levels. Of equals, one whose tolerance is known.
fn strongest(levels: impl Iterator<Item = (usize, Stated)>, gain_dbi: f64) -> Option<usize> {
    let beats = |next: Stated, best: Stated| {
        let lead_db = conducted_dbm(next, gain_dbi) - conducted_dbm(best, gain_dbi);
        lead_db > 1e-6 || lead_db > -1e-6 && best.tolerance_db.is_none() && next.tolerance_db.is_some()
    };
    levels.reduce(|best, next| if beats(next.1, best.1) { next } else { best }).map(|(level, _)| level)
}

impl<'a> Reader<'a> {
    /// The levels that compete to be the row's power. Each filter holds only if it leaves some.
    fn competing(&self, levels: &Levels) -> Vec<usize> {
        let terms = |level: usize| levels.figure(level).terms;
        let has_average = levels
            .independent()
            .any(|level| terms(level).has(AVERAGE) && !terms(level).has(PEAK) && !levels.is_averaged(level));
        let is_named = |level: usize| {
            self.figures.series_of(levels.all[level].figure).table.is_some()
                || terms(level).has(ANY_POWER | FIELD)
                || levels.all.iter().any(|it| it.follows.is_some_and(|step| step.from == level))
        };
        let filters: [&dyn Fn(usize) -> bool; 3] = [&is_named, &|level| !levels.is_averaged(level), &|level| {
            !has_average || !terms(level).has(PEAK) || terms(level).has(TUNE_UP)
        }];
        let mut competing: Vec<usize> = levels.independent().filter(|&level| !levels.figure(level).is_hidden).collect();
        for filter in filters {
            if competing.iter().any(|&level| filter(level)) {
                competing.retain(|&level| filter(level));
            }
        }
        competing
    }

    fn refuse_powerless(&mut self, row: &Working) {
        let figures = self.figures;
        let Some(index) =
            row.own.iter().copied().find(|&it| matches!(figures.all[it].meaning, Meaning::Power | Meaning::Field))
        else {
            return;
        };
        let (figure, sheet) = (&figures.all[index], figures.series_of(index).table);
        let flags = sheet.map(|sheet| {
            ["power:dBm", "power:mW"].map(|role| figures.column_flag(sheet, figure.column, role)).join(" or ")
        });
        let (message, flags) = match figure.amount.unit {
            None => (format!("“{}” has no unit: it may be dBm or mW.", figure.printed), flags.unwrap_or_default()),
            Some(_) if figure.is_hidden => {
                ("This row's only power is hidden. Show its column.".to_owned(), String::new())
            }
            Some(_) => (format!("“{}”: give a power above zero.", figure.printed), self.skip_flag(figure.line)),
        };
        self.refuse(Some(figure.line), Some(figure.column), message, flags);
    }

    pub(super) fn power(
        &mut self,
        row: &mut Working<'a>,
        by_record: &[Vec<usize>],
        givens: &Givens,
        duty: Duty,
    ) -> Option<Take> {
        let levels = Levels::new(self.figures, &by_record.iter().map(Vec::as_slice).collect::<Vec<&[usize]>>(), givens);
        let (competing, gain) = (self.competing(&levels), givens.gains_dbi.first().copied());
        let measured_kinds = measured_kinds(&levels);
        // A tune-up power with no word on its kind is of the kind that was measured.
        let usual_kind =
            measured_kinds.first().copied().filter(|_| !measured_kinds.contains(&Conducted)).unwrap_or(Conducted);
        let stated = |level: usize| {
            let is_declared = levels.all[level].is_tuned || levels.all[level].spread_db.is_some();
            let as_measured = levels.stated(level, if is_declared { usual_kind } else { Conducted });
            // A tune-up power under a measured one is not of its kind, if as a conducted power it gives more.
            let as_conducted = levels.stated(level, Conducted);
            let lies_between = |it: &Level| {
                let radiated_dbm = to_db(highest_mw(as_conducted)) + offset_db(usual_kind, gain.unwrap_or(0.0));
                it.kind == Some(usual_kind)
                    && (to_db(highest_mw(as_measured)) + SLACK_DB..radiated_dbm).contains(&to_db(it.mw))
            };
            if levels.all.iter().any(lies_between) { as_conducted } else { as_measured }
        };
        let dbm = |level: usize| conducted_dbm(stated(level), gain.unwrap_or(0.0));
        let best = |is_conducted: bool| {
            let all = competing.iter().map(|&level| (level, stated(level)));
            strongest(all.filter(|(_, power)| (power.kind == Conducted) == is_conducted), gain.unwrap_or(0.0))
        };
        let (conducted, radiated) = (best(true), best(false));
        let is_final = |level: usize| stated(level).tolerance_db.is_some();
        let leads = |&radiated: &usize| {
            gain.is_some() && conducted.is_some_and(|it| is_final(radiated) && !is_final(it) && dbm(radiated) > dbm(it))
        };
        let Some(chosen) = radiated.filter(leads).or(conducted).or(radiated) else {
            self.refuse_powerless(row);
            return None;
        };
        let mut take = Take::new(row.draft.band, stated(chosen)).with(Change::Duty(duty));
        if let (None, Some(conducted), Some(radiated)) = (gain, conducted, radiated) {
            // The two together state the gain.
            let alike = competing
                .iter()
                .copied()
                .filter(|&it| stated(it).kind == Conducted && is_final(it) == is_final(radiated));
            take = take.with(Change::Gain(Some(crate::quantity::number::round(
                dbm(radiated) - alike.map(dbm).reduce(f64::min).unwrap_or(dbm(conducted)),
                3,
            ))));
        }
        row.share += levels.figure(chosen).amount.rounding();
        for (index, level) in levels.all.iter().enumerate() {
            let is_lower_input = competing.contains(&index) && level.follows.is_none();
            let fate = &mut self.read.fates[level.figure];
            *fate = if index == chosen || is_lower_input {
                Fate::Input
            } else if level.follows.is_some() {
                Fate::Reproduced
            } else {
                *fate
            };
            // A result from a measured power, where there is a tuned one, left the tune-up out.
            if !levels.is_averaged(index) && (is_final(index) || !is_final(chosen)) {
                row.variants.push(Change::Power(stated(index)));
            }
            let is_set_aside = !level.is_echo
                && index != chosen
                && (!competing.contains(&index) || Some(index) == radiated && gain.is_some());
            let factor = if levels.is_averaged(index) && !levels.is_averaged(chosen) {
                givens.duties.first().copied().unwrap_or(1.0)
            } else {
                1.0
            };
            let is_peak_of_tuned =
                levels.figure(index).terms.has(PEAK) && is_final(chosen) && levels.figure(chosen).terms.has(AVERAGE);
            if is_set_aside && !is_peak_of_tuned && dbm(index) - to_db(factor) > dbm(chosen) + SLACK_DB {
                let (figure, power) = (levels.figure(index), Stated { mw: level.mw / factor, ..stated(index) });
                let claim = || format!("the higher power that “{}” gives is the true one", figure.printed);
                let doubt = if figure.terms.has(PEAK) { Self::doubt_until_confirmed } else { Self::doubt };
                doubt(
                    self,
                    row,
                    ("power", level.figure, if figure.terms.has(PEAK) { Odds::Even } else { Odds::Long }),
                    Change::Power(power),
                    claim,
                );
            }
        }
        self.doubt_kind(
            row,
            &levels,
            chosen,
            take.power,
            measured_kinds.iter().any(|&kind| kind != usual_kind) || usual_kind != Conducted,
        );
        self.doubt_tolerance(row, &levels, chosen, givens);
        self.doubt_rest(row, &levels, chosen, take.power);
        Some(self.doubt_duty(row, &levels, chosen, take))
    }
}

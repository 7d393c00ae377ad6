//! A row's power: the highest that it states, with what else each of its powers could be.

use super::factors::tolerance_db;
use super::levels::{Givens, Level, Levels, SITES_M, highest_mw, offset_db};
use super::working::{Other, Working};
use super::{Cause, Change, Odds, Reader, Stated, Take};
use crate::device::PowerKind::{self, Conducted, Eirp, Erp};
use crate::import::Fate;
use crate::import::figures::units::{DBM, MW};
use crate::import::figures::vocabulary::*;
use crate::import::figures::{Figures, Label, Meaning};
use crate::quantity::number::{exact, from_db, to_db};
use crate::quantity::{Duty, FieldStrength};
use crate::rules::eirp_of_field;

/// Under this many dB, two powers are the same.
const SLACK_DB: f64 = 0.05;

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

/// A cell such as `7 + 7` holds two chains, and `7 + 1` may hold a tolerance: a figure of it, and the higher total in mW.
fn added_up(figures: &Figures, levels: &Levels, chosen: usize) -> Option<(usize, f64)> {
    const LARGEST_TOLERANCE_DB: f64 = 6.0;
    let lead = levels.figure(chosen);
    figures.series_of(levels.all[chosen].figure).table?;
    let text = &figures.document.lines[lead.line].at(lead.column)?.text;
    let is_in_cell =
        |&level: &usize| (levels.figure(level).line, levels.figure(level).column) == (lead.line, lead.column);
    let parts: Vec<usize> = (0..levels.all.len()).filter(is_in_cell).collect();
    let is_joined =
        text.split('+').filter(|part| part.contains(|digit: char| digit.is_ascii_digit())).count() >= parts.len();
    if parts.len() < 2 || !is_joined || text.contains(['=', '/']) {
        return None;
    }
    let (first, last) = (&levels.all[parts[0]], levels.figure(parts[parts.len() - 1]));
    let as_chains: f64 = parts.iter().map(|&level| levels.all[level].mw).sum();
    let may_be_tolerance = last.amount.is_logarithmic() && last.amount.value <= LARGEST_TOLERANCE_DB;
    let as_tolerance = if may_be_tolerance { first.mw * from_db(last.amount.value) } else { 0.0 };
    Some((levels.all[parts[1]].figure, as_chains.max(as_tolerance)))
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

    fn doubt_kind(
        &mut self,
        row: &mut Working,
        levels: &Levels,
        chosen: usize,
        power: Stated,
        is_beside_radiated: bool,
    ) {
        let (level, terms) = (&levels.all[chosen], levels.figure(chosen).terms);
        let mut other_kind = |kind: PowerKind, odds: Odds, name: &str| {
            self.doubt(row, ("kind", level.figure, odds), Change::Power(Stated { kind, ..power }), || {
                format!("this power is {name}")
            });
        };
        let has_radiated = is_beside_radiated
            || levels.all.iter().any(|it| {
                it.kind == Some(Eirp)
                    && it.follows.is_none_or(|step| step.from != chosen && !levels.all[step.from].is_tuned)
            });
        if level.kind.is_none() && (level.is_tuned || level.spread_db.is_some()) && has_radiated {
            if power.kind == Conducted {
                other_kind(Eirp, Odds::Long, "an EIRP")
            } else {
                other_kind(Conducted, Odds::Even, "conducted")
            }
        } else if power.kind == Eirp
            && level.follows.is_none()
            && (terms.has(ERP) || !terms.has(EIRP) && terms.has(RADIATED))
        {
            other_kind(Erp, Odds::Even, "an ERP, and not an EIRP");
        }
        // Power and gain give it, but it is headed as a maximum and not as an EIRP.
        let is_converted = |it: &&Level| {
            it.is_echo
                && it.follows.is_some_and(|step| {
                    step.kind == Eirp
                        && levels.all[step.from].kind.is_none_or(|kind| kind == Conducted)
                        && !step.applies_duty
                })
        };
        for level in levels.all.iter().filter(is_converted) {
            let figure = &self.figures.all[level.figure];
            if figure.terms.has(MAXIMUM)
                && !figure.terms.has(EIRP | RADIATED | GAIN)
                && level.mw > highest_mw(power) * 1.01
            {
                self.doubt(row, ("kind", level.figure, Odds::Long), Change::Power(plain(Conducted, level.mw)), || {
                    "this maximum is conducted, though it equals power plus gain".to_owned()
                });
            }
        }
        if let Some(field) = level.field.filter(|_| level.is_site_guessed) {
            let far = FieldStrength { metres: if row.draft.band.low < 30.0 { 30.0 } else { SITES_M[1] }, ..field };
            let change = Change::Power(Stated { field: Some(far), mw: eirp_of_field(far), ..power });
            self.doubt_until_confirmed(row, ("site", level.figure, Odds::Long), change, || {
                format!("the field was measured at {} m, and not at the usual 3 m", exact(far.metres))
            });
        }
    }

    /// A “tune-up power” beside a tolerance may be the target that the tolerance is still to be added to.
    fn doubt_tolerance(&mut self, row: &mut Working, levels: &Levels, chosen: usize, givens: &Givens) {
        let (figures, level, terms) = (self.figures, &levels.all[chosen], levels.figure(chosen).terms);
        let is_beside = !row.shown(figures, Meaning::Tolerance).is_empty()
            || self.wider.near(&row.records, Meaning::Tolerance).iter().any(|scope| !scope.is_empty());
        let is_shown_to_hold = level.is_raised
            || level.spread_db.is_some()
            || level.follows.is_some_and(|step| step.adds_tolerance)
            || levels.all.iter().any(|it| it.is_raised);
        let is_excluded = self.is_tolerance_excluded;
        if let Some(db) = givens
            .tolerance_db
            .filter(|&db| db > 0.0 && (is_beside || is_excluded) && level.is_tuned && !is_shown_to_hold)
        {
            let measured = levels
                .all
                .iter()
                .filter(|it| !it.is_tuned && it.kind.unwrap_or(Conducted) == level.kind.unwrap_or(Conducted));
            let below_db = measured.map(|it| to_db(level.mw / it.mw)).reduce(f64::min);
            let could_be_target = if terms.has(MAXIMUM | INCLUDING | LIMIT) {
                below_db.is_some_and(|below| below < SLACK_DB)
            } else {
                below_db.is_none_or(|below| below <= db)
            };
            if (could_be_target || is_excluded) && levels.figure(chosen).amount.lower.is_none() {
                self.doubt(row, ("tolerance", level.figure, Odds::Even), Change::Rise(db), || {
                    format!("this is the target, and the tolerance of {} dB is still to be added", exact(db))
                });
            }
        }
        let is_same_radio = |&above: &usize| {
            figures.records[row.draft.records[0]].names.iter().all(|name| {
                !name.terms.has(RADIO)
                    || figures.document.lines[figures.all[above].line]
                        .at(name.column)
                        .is_none_or(|cell| cell.text == name.text)
            })
        };
        for above in row.lead().above.iter().copied().filter(is_same_radio) {
            let figure = &figures.all[above];
            let change = match figure.meaning {
                Meaning::Tolerance if !level.is_tuned && givens.tolerance_db.is_none() && level.spread_db.is_none() => {
                    Change::Rise(tolerance_db(figure))
                }
                Meaning::Power
                    if figure.terms.has(TUNE_UP | TARGET) && figure.amount.unit.is_some() && !level.is_tuned =>
                {
                    Change::Power(plain(
                        super::levels::labelled_kind(figure.terms).unwrap_or(Conducted),
                        figure.amount.base()
                            * from_db(
                                figure
                                    .amount
                                    .spread_db()
                                    .or(givens.tolerance_db.filter(|_| figure.terms.has(TARGET)))
                                    .unwrap_or(0.0),
                            ),
                    ))
                }
                _ => continue,
            };
            let doubt = self.read.doubts.raise(figures, "above", Cause::Figure(above), Odds::Even, || {
                "an empty cell repeats the one above it".to_owned()
            });
            row.others.push(Other { doubt, change, yields_to_results: false });
        }
    }

    fn doubt_rest(&mut self, row: &mut Working, levels: &Levels, chosen: usize, power: Stated) {
        let figures = self.figures;
        let is_single =
            row.lead().names.iter().any(|name| Label::new(&name.text).terms.only(ONE_ANTENNA | TOTAL) == ONE_ANTENNA);
        let chains = levels.chains(power.kind);
        let mw: f64 = chains.iter().map(|(_, mw)| mw).sum();
        if !is_single && chains.len() > 1 {
            row.rig.chains_mw = chains
                .iter()
                .map(|&(level, highest)| (levels.all[level].mw, highest))
                .collect::<(Vec<f64>, Vec<f64>)>()
                .into();
        }
        if let Some(&(second, _)) = chains.get(1).filter(|_| !is_single && to_db(mw / highest_mw(power)) > 0.15) {
            let change = Change::Power(Stated {
                tolerance_db: levels.stated(chosen, Conducted).tolerance_db.map(|_| 0.0),
                ..plain(power.kind, mw)
            });
            self.doubt(row, ("chains", levels.all[second].figure, Odds::Even), change, || {
                "the antennas or radios here transmit together, so that their powers add".to_owned()
            });
        }
        if let Some((second, mw)) = added_up(figures, levels, chosen) {
            let change = Change::Power(Stated { mw, unit: &MW, ..power });
            self.doubt(row, ("plus", second, Odds::Even), change, || "the figures joined by “+” add up".to_owned());
        }
        for bare in figures.of(&row.own.clone(), Meaning::Power).filter(|&it| figures.all[it].amount.unit.is_none()) {
            let amount = &figures.all[bare].amount;
            let top = amount.value + amount.spread.map_or(0.0, |(spread, _)| spread);
            let (mw, unit) = if from_db(top) > top { (from_db(top), &DBM) } else { (top, &MW) };
            if mw > highest_mw(power) * 1.01 && mw < 1e9 {
                self.doubt(
                    row,
                    ("unit", bare, Odds::Long),
                    Change::Power(Stated { unit, ..plain(Conducted, mw) }),
                    || format!("“{}”, which has no unit, is in {}", figures.all[bare].printed, unit.symbol),
                );
            }
        }
    }

    /// A power that is already averaged over time must not have the duty applied again.
    fn doubt_duty(&mut self, row: &mut Working, levels: &Levels, chosen: usize, take: Take) -> Take {
        let (figures, full) = (self.figures, Change::Duty(Duty::FULL));
        if take.source.duty == Duty::FULL {
            return take;
        }
        if levels.is_averaged(chosen) && !figures.series_of(levels.all[chosen].figure).is_told {
            self.doubt_until_confirmed(
                row,
                ("duty", levels.all[chosen].figure, Odds::Long),
                Change::Duty(take.source.duty),
                || "the duty is still to be applied to this power".to_owned(),
            );
            return take.with(full);
        }
        let is_applied_in_print = levels.all.iter().any(|it| it.follows.is_some_and(|step| step.applies_duty));
        let average = (0..levels.all.len()).find(|&level| {
            levels.figure(level).terms.has(AVERAGE)
                && !levels.figure(level).terms.has(BURST)
                && !levels.is_averaged(level)
        });
        let claim = || "the power already includes the duty".to_owned();
        let says_included = |&&(_, terms): &&(usize, Terms)| {
            terms.has(DUTY) && terms.has(INCLUDING) && terms.has(POWER) && terms.has(REMARK)
        };
        if let Some(level) =
            average.filter(|&level| !is_applied_in_print && !levels.figure(level).terms.has(TIME_AVERAGED))
        {
            self.doubt_until_confirmed(row, ("duty", levels.all[level].figure, Odds::Even), full, claim);
        } else if let Some(&(line, _)) = figures.statements.iter().find(says_included).filter(|_| !is_applied_in_print)
        {
            let doubt = self.read.doubts.raise(figures, "duty", Cause::Line(line), Odds::Even, claim);
            row.others.push(Other { doubt, change: full, yields_to_results: true });
        } else if let Some(&remark) = self
            .find(row, Meaning::Duty, &[], &Default::default())
            .figures()
            .first()
            .filter(|&&it| !row.own.contains(&it) && !row.attached.contains(&it) && !is_applied_in_print)
        {
            // The lab's own results may show that it claimed no duty.
            let unsettled = row.others.len();
            self.doubt_until_confirmed(row, ("duty", remark, Odds::Even), full, || {
                "this duty is not claimed for these rows".to_owned()
            });
            let has_results = row
                .own
                .iter()
                .any(|&it| matches!(figures.all[it].meaning, Meaning::Result | Meaning::Density | Meaning::Estimate));
            row.others.truncate(if has_results { usize::MAX } else { unsettled });
        }
        take
    }
}

//! What else a row's chosen power could be: of another kind, before its tolerance, one of several, or already averaged.

use super::factors::tolerance_db;
use super::levels::{Givens, Level, Levels, SITES_M, highest_mw};
use super::power::{SLACK_DB, plain};
use super::working::{Other, Working};
use super::{Cause, Change, Odds, Reader, Stated, Take};
use crate::device::PowerKind::{self, Conducted, Eirp, Erp};
use crate::import::figures::units::{DBM, MW};
use crate::import::figures::vocabulary::*;
use crate::import::figures::{Figures, Label, Meaning};
use crate::quantity::number::{exact, from_db, to_db};
use crate::quantity::{Duty, FieldStrength};
use crate::rules::eirp_of_field;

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

impl Reader<'_> {
    pub(super) fn doubt_kind(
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
    pub(super) fn doubt_tolerance(&mut self, row: &mut Working, levels: &Levels, chosen: usize, givens: &Givens) {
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

    pub(super) fn doubt_rest(&mut self, row: &mut Working, levels: &Levels, chosen: usize, power: Stated) {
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
    pub(super) fn doubt_duty(&mut self, row: &mut Working, levels: &Levels, chosen: usize, take: Take) -> Take {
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

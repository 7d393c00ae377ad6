//! The powers of one row: which of them follow from which, and which is the highest that the radio can reach.

use super::doubt::Stated;
use crate::device::PowerKind::{self, Conducted, Eirp, Erp};
use crate::import::figures::units::DBM;
use crate::import::figures::vocabulary::*;
use crate::import::figures::{Figure, Figures, Meaning, Subject};
use crate::quantity::number::{from_db, to_db};
use crate::quantity::{DIPOLE_GAIN_DB, FieldStrength};
use crate::rules::eirp_of_field;

/// Labs differ by up to 0.1 dB in the constant that turns a field into a power.
pub const FIELD_SHARE: f64 = 0.025;
pub const SHARE: f64 = 0.002;
/// Where fields are measured, the most usual first.
pub const SITES_M: [f64; 3] = [3.0, 10.0, 1.0];
/// A coarse figure could be a rounding of many, so one that follows from a later figure must fit it closely.
const BACKWARD_SLACK_DB: f64 = 0.15;
const MOST_LEVELS: usize = 40;

/// How one power follows from another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Step {
    pub from: usize,
    pub adds_tolerance: bool,
    pub applies_duty: bool,
    pub kind: PowerKind,
}

#[derive(Clone, Debug)]
pub struct Level {
    pub figure: usize,
    /// Without its `±`. For a field, its EIRP.
    pub mw: f64,
    pub spread_db: Option<f64>,
    /// `None` where neither its label nor its arithmetic says.
    pub kind: Option<PowerKind>,
    pub field: Option<FieldStrength>,
    /// Its field's distance is the usual one, and nothing confirms it.
    pub is_site_guessed: bool,
    /// It already holds the tolerance.
    pub is_tuned: bool,
    /// Another power is this one with the tolerance.
    pub is_raised: bool,
    pub follows: Option<Step>,
    /// It adds nothing to the power that it follows from.
    pub is_echo: bool,
}

/// What else the row states that its powers may depend on.
pub struct Givens {
    pub tolerance_db: Option<f64>,
    pub gains_dbi: Vec<f64>,
    /// Over each regulator's window.
    pub duties: Vec<f64>,
    pub site_m: Option<f64>,
}

/// How many dB a power of this kind is above the conducted one.
pub fn offset_db(kind: PowerKind, gain_dbi: f64) -> f64 {
    match kind {
        Conducted => 0.0,
        Erp => gain_dbi - DIPOLE_GAIN_DB,
        _ => gain_dbi,
    }
}

pub fn labelled_kind(terms: Terms) -> Option<PowerKind> {
    match () {
        () if terms.has(EIRP) || terms.has(RADIATED) && !terms.has(ERP | CONDUCTED) => Some(Eirp),
        () if terms.has(ERP) => Some(Erp),
        () => terms.has(CONDUCTED).then_some(Conducted),
    }
}

pub fn level(index: usize, figure: &Figure, site_m: Option<f64>) -> Option<Level> {
    let (amount, terms) = (&figure.amount, figure.terms);
    let metres = amount.metres.or(site_m);
    let field = (figure.meaning == Meaning::Field).then(|| FieldStrength {
        dbuv_m: to_db(amount.base()),
        metres: metres.unwrap_or(SITES_M[0]),
        tolerance: None,
    });
    let mw = field.map_or(amount.base(), eirp_of_field);
    let is_tuned =
        terms.has(TUNE_UP | TOLERANCE) && !terms.has(WITHOUT) && (!terms.has(TARGET) || terms.has(MAXIMUM | INCLUDING));
    // A `±` in the heading is the tolerance itself, and not a word that it is included.
    let is_tuned = is_tuned && (terms.has(TUNE_UP) || terms.has(INCLUDING | MAXIMUM)) || amount.lower.is_some();
    (amount.unit.is_some()
        && (field.is_none() || amount.is_logarithmic() || metres.is_some())
        && mw > 0.0
        && mw.is_finite())
    .then(|| Level {
        figure: index,
        mw,
        spread_db: amount.spread_db(),
        kind: if field.is_some() { Some(Eirp) } else { labelled_kind(terms) },
        field,
        is_site_guessed: field.is_some() && metres.is_none(),
        is_tuned,
        is_raised: false,
        follows: None,
        is_echo: false,
    })
}

pub struct Levels<'a> {
    figures: &'a Figures,
    pub all: Vec<Level>,
    givens: &'a Givens,
}

impl<'a> Levels<'a> {
    /// `records` holds the figures of each record.
    pub fn new(figures: &'a Figures, records: &[&[usize]], givens: &'a Givens) -> Self {
        let mut all = Vec::new();
        for record in records {
            let start = all.len();
            let powers =
                record.iter().filter(|&&figure| matches!(figures.all[figure].meaning, Meaning::Power | Meaning::Field));
            all.extend(powers.filter_map(|&figure| level(figure, &figures.all[figure], givens.site_m)));
            // Labs work from a field to decibels, and from decibels to milliwatts.
            all[start..]
                .sort_by_key(|it: &Level| (it.field.is_none(), !figures.all[it.figure].amount.is_logarithmic()));
        }
        let mut levels = Self { figures, all, givens };
        (0..levels.all.len().min(MOST_LEVELS)).for_each(|index| levels.trace(index));
        levels
    }

    pub fn figure(&self, level: usize) -> &'a Figure {
        &self.figures.all[self.all[level].figure]
    }

    /// Each way in which a power could follow from another, the simplest first, with the mW that it gives.
    pub fn ways(&self, to: usize, from: usize) -> Vec<(Step, f64)> {
        let (child, parent) = (&self.all[to], &self.all[from]);
        let parent_kind = parent.kind.unwrap_or(Conducted);
        let kinds = child.kind.map_or_else(
            || if child.is_tuned { vec![parent_kind] } else { vec![parent_kind, Eirp, Erp] },
            |kind| vec![kind],
        );
        let rise = parent
            .spread_db
            .or(self.givens.tolerance_db)
            .filter(|&db| db > 0.0 && (child.is_tuned || !self.figure(to).terms.has(TARGET)));
        let mut ways = Vec::new();
        for duty in [None].into_iter().chain(self.givens.duties.iter().map(Some)) {
            for &kind in &kinds {
                let needs_gain = (kind == Conducted) != (parent_kind == Conducted);
                for &gain in if needs_gain { &self.givens.gains_dbi[..] } else { &[0.0] } {
                    for rise in [None].into_iter().chain(rise.map(Some)) {
                        let mw = parent.mw
                            * from_db(offset_db(kind, gain) - offset_db(parent_kind, gain) + rise.unwrap_or(0.0))
                            * duty.unwrap_or(&1.0);
                        ways.push((
                            Step { from, adds_tolerance: rise.is_some(), applies_duty: duty.is_some(), kind },
                            mw,
                        ));
                    }
                }
            }
        }
        ways
    }

    pub fn shows(&self, to: usize, step: Step, mw: f64) -> bool {
        let (child, parent) = (&self.figure(to).amount, &self.figure(step.from).amount);
        let is_converted = step.kind != self.all[step.from].kind.unwrap_or(Conducted);
        let share = if self.all[step.from].field.is_some() {
            FIELD_SHARE
        } else {
            SHARE + parent.rounding() + if is_converted { 0.002 } else { 0.0 }
        };
        // The decibels may be the figure that was rounded.
        let was_rounded = !is_converted
            && parent.is_logarithmic()
            && !child.is_logarithmic()
            && child.significant_digits() > 1
            && (to_db(child.base() / mw)).abs() <= (parent.step / 2.0).min(0.3);
        child.shows(mw, share) || was_rounded
    }

    fn trace(&mut self, to: usize) {
        if self.all[to].field.is_some() {
            return;
        }
        // A maximum may stand before the target that it follows from.
        let parents = (0..self.all.len().min(MOST_LEVELS)).filter(|&from| {
            std::iter::successors(Some(from), |&it| self.all[it].follows.map(|step| step.from))
                .all(|ancestor| ancestor != to)
        });
        let ways = parents.flat_map(|from| self.ways(to, from)).filter(|&(step, mw)| {
            let (parent, child) = (&self.all[step.from], &self.all[to]);
            // What two places call by one name is one kind of power, and no step leads from one to the other.
            let [first, second] = [parent, child]
                .map(|it| (self.figures.all[it.figure].line, &self.figures.series_of(it.figure).heading));
            if step.adds_tolerance && first.0 != second.0 && first.1 == second.1 {
                return false;
            }
            let is_target = step.adds_tolerance
                && !step.applies_duty
                && (parent.kind == child.kind || parent.figure < child.figure);
            step.from < to || is_target && to_db(child.mw / mw).abs() < BACKWARD_SLACK_DB
        });
        let found: Vec<(Step, f64)> = ways.filter(|&(step, mw)| self.shows(to, step, mw)).collect();
        let off = |mw: f64| (to_db(self.all[to].mw / mw).abs() / 0.03) as u32;
        let is_alike = |step: Step| self.all[step.from].is_tuned == self.all[to].is_tuned || step.adds_tolerance;
        let Some(&(step, mw)) = found.iter().min_by_key(|&&(step, mw)| (off(mw), step.applies_duty, !is_alike(step)))
        else {
            return;
        };
        let (parent, terms) = (self.all[step.from].clone(), self.figure(to).terms);
        let child = &mut self.all[to];
        // A rounded figure adds nothing, but a higher one that is headed as a maximum may be no rounding.
        let is_higher = child.mw > mw * 1.012
            && (terms.has(MAXIMUM | TUNE_UP) && !parent.is_tuned && !step.adds_tolerance && parent.spread_db.is_none()
                || child.mw - mw > 0.5 * self.figures.all[child.figure].amount.step);
        let is_promoted = child.is_tuned
            && !parent.is_tuned
            && !step.adds_tolerance
            && parent.spread_db.is_none()
            && !step.applies_duty;
        child.is_echo = !is_promoted
            && child.spread_db.is_none()
            && (!is_higher || step.applies_duty || parent.field.is_some() && child.mw < mw * (1.0 + FIELD_SHARE));
        child.kind =
            if step.kind == parent.kind.unwrap_or(Conducted) { child.kind.or(parent.kind) } else { Some(step.kind) };
        (child.follows, child.is_tuned) = (Some(step), child.is_tuned || parent.is_tuned || step.adds_tolerance);
        let is_echo = child.is_echo;
        // Through echoes, the tolerance belongs to the power that they all start from.
        let mut root = step.from;
        self.all[root].is_site_guessed = false;
        while step.adds_tolerance && is_echo && !self.all[root].is_raised {
            self.all[root].is_raised = true;
            root = self.all[root].follows.filter(|_| self.all[root].is_echo).map_or(root, |step| step.from);
        }
    }

    pub fn tolerance_db(&self) -> f64 {
        self.givens.tolerance_db.unwrap_or(0.0)
    }

    pub fn is_averaged(&self, level: usize) -> bool {
        let says_so = !self.givens.duties.is_empty()
            && self.figure(level).terms.has(TIME_AVERAGED | DUTY)
            && !self.figure(level).terms.has(WITHOUT);
        says_so || self.all[level].follows.is_some_and(|step| step.applies_duty)
    }

    /// The powers that stand by themselves.
    pub fn independent(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.all.len()).filter(|&level| !self.all[level].is_echo)
    }

    /// A power as a device would state it. A measured power gets no tolerance beside one that already has it.
    pub fn stated(&self, index: usize, otherwise: PowerKind) -> Stated {
        let (level, figure) = (&self.all[index], self.figure(index));
        let is_final =
            |it: &Level| it.is_tuned || it.spread_db.is_some() || self.figures.all[it.figure].terms.has(TARGET);
        let any_final = self.all.iter().any(|it| is_final(it) && !self.figures.all[it.figure].is_hidden);
        let tolerance_db = match level.spread_db {
            Some(own) => Some(own.max(self.givens.tolerance_db.unwrap_or(0.0))),
            None if level.is_raised || figure.terms.has(TARGET) && !level.is_tuned => self.givens.tolerance_db,
            None if level.is_tuned => Some(0.0),
            None => self.givens.tolerance_db.filter(|_| !any_final),
        };
        let kind = if level.field.is_some() { PowerKind::Field } else { level.kind.unwrap_or(otherwise) };
        let unit = figure.amount.unit.filter(|_| level.field.is_none()).unwrap_or(&DBM);
        Stated {
            kind,
            mw: level.mw,
            field: level.field,
            tolerance_db,
            is_spread: level.spread_db.is_some() && tolerance_db == level.spread_db && unit.is_logarithmic(),
            unit,
        }
    }

    /// The powers that are each headed with an antenna, band or radio of their own: its level, and its highest in mW.
    pub fn chains(&self, kind: PowerKind) -> Vec<(usize, f64)> {
        let mut chains: Vec<(Subject, usize, f64)> = Vec::new();
        let is_a_part =
            |&it: &usize| !self.figure(it).terms.has(TOTAL) && self.all[it].kind.unwrap_or(Conducted) == kind;
        for index in (0..self.all.len()).filter(|_| self.all.len() > 1).filter(is_a_part) {
            let series = self.figures.series_of(self.all[index].figure);
            let Some(subject) = series.source.as_ref() else { continue };
            let mw = highest_mw(self.stated(index, Conducted));
            match chains.iter_mut().find(|chain| chain.0 == *subject) {
                Some(chain) => chain.2 = chain.2.max(mw),
                None => chains.push((subject.clone(), index, mw)),
            }
        }
        chains.into_iter().map(|(_, level, mw)| (level, mw)).collect()
    }
}

pub fn highest_mw(power: Stated) -> f64 {
    power.mw * from_db(power.tolerance_db.unwrap_or(0.0))
}

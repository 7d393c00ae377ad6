//! A row's chains, its antennas and its cable, where the report gives them.

use super::factors::dbi;
use super::working::Working;
use super::{Change, Odds, Reader, Take};
use crate::device::{ANTENNA_COUNTS, PowerKind, Signals};
use crate::import::figures::vocabulary::LOSS;
use crate::import::figures::{Meaning, Subject};
use crate::quantity::number::{round, to_db};
use crate::rules::Array;

/// A total or a directional gain is printed rounded.
const ROUNDING_DB: f64 = 0.06;

#[derive(Clone, Debug, Default)]
pub struct Rig {
    /// Each chain's power as printed, and with its tolerance.
    pub chains_mw: [Vec<f64>; 2],
    gains_dbi: Vec<f64>,
    /// The figure that may be the cable's loss.
    pub loss: Option<usize>,
}

impl Rig {
    /// The chains that add up to a reading's power.
    pub fn chains(&self, take: &Take) -> Option<&[f64]> {
        let adds_up = |chains: &&Vec<f64>| to_db(chains.iter().sum::<f64>() / take.power.mw).abs() < ROUNDING_DB;
        let is_plain = take.power.kind == PowerKind::Conducted && !take.power.is_spread;
        self.chains_mw
            .iter()
            .filter(|chains| is_plain && chains.len() == self.gains_dbi.len())
            .find(adds_up)
            .map(Vec::as_slice)
    }

    fn directional_dbi(&self, signals: Signals) -> f64 {
        Array::new(&self.gains_dbi, &[], signals).directional_dbi()
    }

    /// The antennas whose directional gain is a reading's gain.
    pub fn antennas(&self, take: &Take) -> Option<(&[f64], Signals)> {
        let gain = take.source.gain.ok().filter(|_| ANTENNA_COUNTS.contains(&self.gains_dbi.len()))?;
        let gives_it = |&signals: &Signals| (self.directional_dbi(signals) - gain.dbi).abs() < ROUNDING_DB;
        // Equal antennas, uncorrelated, have the gain of one: only chains that add show that they send together.
        let is_shown = |&signals: &Signals| signals == Signals::Correlated || self.chains(take).is_some();
        let signals = Signals::ALL.into_iter().filter(is_shown).find(gives_it)?;
        (take.power.kind == PowerKind::Conducted).then_some((&self.gains_dbi, signals))
    }
}

impl<'a> Reader<'a> {
    /// The row's own figures with this meaning, or else those that are said of it.
    fn about(&self, row: &Working, meaning: Meaning, is_wanted: &dyn Fn(usize) -> bool) -> Vec<usize> {
        let own: Vec<usize> = self
            .figures
            .of(&row.own, meaning)
            .chain(self.figures.of(&row.attached, meaning))
            .filter(|&figure| is_wanted(figure))
            .collect();
        let said = self.wider.everywhere(meaning).iter().filter(|remark| {
            remark.subject.technologies.is_empty() || remark.subject.shares_technology(&row.lead().subject)
        });
        if own.is_empty() {
            said.map(|remark| remark.figure).filter(|&figure| is_wanted(figure)).collect()
        } else {
            own
        }
    }

    /// `gain_figure` is the one that gave the reading its gain.
    pub(super) fn read_antennas(&mut self, row: &mut Working<'a>, take: &Take, gain_figure: Option<usize>) {
        let figures = self.figures;
        let Some(gain_figure) = gain_figure else { return };
        let antenna =
            |figure: usize| figures.series_of(figure).source.as_ref().filter(|source| !source.identity.is_empty());
        let mut gains: Vec<(Option<&Subject>, f64)> = self
            .about(row, Meaning::Gain, &|figure| antenna(figure).is_some())
            .into_iter()
            .map(|figure| (antenna(figure), dbi(&figures.all[figure])))
            .collect();
        gains.dedup_by(|next, last| next.0 == last.0);
        let (gain, chains) = (dbi(&figures.all[gain_figure]), row.rig.chains_mw[0].len());
        let is_directional = figures.series_of(gain_figure).heading.to_lowercase().contains("directional gain");
        row.rig.gains_dbi = match gains.len() {
            0 | 1 if !is_directional => vec![gain; chains],
            _ => gains.into_iter().map(|(_, dbi)| dbi).collect(),
        };
        let correlated = row.rig.directional_dbi(Signals::Correlated);
        let is_array = ANTENNA_COUNTS.contains(&chains)
            && chains == row.rig.gains_dbi.len()
            && take.power.kind == PowerKind::Conducted;
        let is_summed = row.rig.chains(take).is_some()
            || row.others.iter().any(|other| row.rig.chains(&take.with(other.change)).is_some());
        if is_array && is_summed && !is_directional && correlated > gain + ROUNDING_DB {
            self.doubt_until_confirmed(
                row,
                ("correlated", gain_figure, Odds::Even),
                Change::Gain(Some(round(correlated, 6))),
                || "the antennas send correlated signals together, so that their gains add".to_owned(),
            );
        }
    }

    /// A loss may also be that of the lab's own cable, so it is taken only where the results or the user bear it out.
    pub(super) fn read_loss(&mut self, row: &mut Working<'a>, take: &Take) {
        let figures = self.figures;
        let is_loss = |figure: usize| {
            figures.all[figure].terms.has(LOSS) && (0.01..=60.0).contains(&figures.all[figure].amount.value.abs())
        };
        let losses = self.about(row, Meaning::Rise, &is_loss);
        let (&[figure], Ok(_)) = (&losses[..], take.source.gain) else { return };
        row.rig.loss = Some(figure);
        self.doubt_until_confirmed(
            row,
            ("loss", figure, Odds::Long),
            Change::Loss(figures.all[figure].amount.value.abs()),
            || "this loss is in the cable to the antenna, and is still to come off the gain".to_owned(),
        );
    }
}

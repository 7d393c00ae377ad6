//! A row's chains, its antennas and its cable.

use super::Take;
use crate::device::{ANTENNA_COUNTS, PowerKind, Signals};
use crate::quantity::number::to_db;
use crate::rules::Array;

/// A total or a directional gain is printed rounded.
pub const ROUNDING_DB: f64 = 0.06;

#[derive(Clone, Debug, Default)]
pub struct Rig {
    /// Each chain's power as printed, and with its tolerance.
    pub chains_mw: [Vec<f64>; 2],
    pub gains_dbi: Vec<f64>,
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

    pub fn directional_dbi(&self, signals: Signals) -> f64 {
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

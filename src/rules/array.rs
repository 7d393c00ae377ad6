//! Antennas that send together (KDB 662911).

use super::work::Work;
use crate::device::{ANTENNA_COUNTS, Signals};
use crate::quantity::number::{from_db, short, to_db};

const KDB: &str = "KDB 662911";
const MOST: usize = *ANTENNA_COUNTS.end();

facts! {
    in "array";
    DIRECTIONAL_GAIN: () = (), Read, KDB, "The directional gain of N antennas, for correlated and uncorrelated signals";
    UNEQUAL_CHAINS: () = (), Ours, KDB, "Where chains differ, EIRP is the greater of what the directional gain gives and the chains' own";
    ONE_ANTENNA_FOR_SAR: () = (), Ours, KDB, "For SAR, antennas that send together count as one at the given distance";
    WORKED_BACK: () = (), Ours, KDB, "A conducted power is worked back from a radiated one with the uncorrelated gain";
}

/// Gains here are plain ratios.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Array {
    count: usize,
    gains: [f64; MOST],
    /// Each chain's share of the total power, where those are given.
    shares: Option<[f64; MOST]>,
    signals: Signals,
}

fn padded(values: impl Iterator<Item = f64>) -> [f64; MOST] {
    let mut all = [0.0; MOST];
    all.iter_mut().zip(values).for_each(|(slot, value)| *slot = value);
    all
}

impl Array {
    /// `chains_mw` is empty, or as long as `gains_dbi`.
    pub fn new(gains_dbi: &[f64], chains_mw: &[f64], signals: Signals) -> Self {
        let total: f64 = chains_mw.iter().sum();
        Self {
            count: gains_dbi.len().min(MOST),
            gains: padded(gains_dbi.iter().copied().map(from_db)),
            shares: (!chains_mw.is_empty()).then(|| padded(chains_mw.iter().map(|mw| mw / total))),
            signals,
        }
    }

    /// The gain on the total power, where the antennas have these shares of it.
    fn combined(&self, shares: &[f64], signals: Signals) -> f64 {
        let radiated = self.gains[..self.count].iter().zip(shares).map(|(gain, share)| gain * share);
        match signals {
            Signals::Correlated => radiated.map(f64::sqrt).sum::<f64>().powi(2),
            Signals::Uncorrelated => radiated.sum(),
        }
    }

    fn directional(&self, signals: Signals) -> f64 {
        self.combined(&[1.0 / self.count as f64; MOST], signals)
    }

    fn of_chains(&self) -> Option<f64> {
        Some(self.combined(&self.shares?, self.signals))
    }

    pub fn directional_dbi(&self) -> f64 {
        to_db(self.directional(self.signals))
    }

    /// From the total conducted power to EIRP.
    pub fn gain_dbi(&self) -> f64 {
        to_db(self.directional(self.signals).max(self.of_chains().unwrap_or_default()))
    }

    /// From EIRP back to the conducted power.
    pub fn uncorrelated_dbi(&self) -> f64 {
        to_db(self.directional(Signals::Uncorrelated))
    }

    fn terms(&self, term: impl Fn(usize) -> String) -> String {
        (0..self.count).map(term).collect::<Vec<String>>().join(" + ")
    }

    pub(super) fn show_total(&self, total_mw: f64, work: &mut Work) {
        if let Some(shares) = self.shares {
            step!(
                work,
                "Chains together",
                "{chains} = {total} mW",
                chains = self.terms(|chain| short(shares[chain] * total_mw)),
                total = short(total_mw)
            );
        }
    }

    /// The sum of these terms, as fields add if the signals are correlated and as powers add if not.
    fn added(&self, signals: Signals, term: impl Fn(usize) -> String) -> String {
        match signals {
            Signals::Correlated => format!("({})^[2]", self.terms(|index| format!("sqrt[{}]", term(index)))),
            Signals::Uncorrelated => self.terms(term),
        }
    }

    fn show_directional(&self, signals: Signals, work: &mut Work) {
        work.take(&DIRECTIONAL_GAIN);
        step!(
            work,
            if signals == Signals::Correlated {
                "Directional gain, correlated"
            } else {
                "Directional gain, uncorrelated"
            },
            "frac[{gains}][{count}] = {gain} = {dbi} dBi",
            gains = self.added(signals, |antenna| short(self.gains[antenna])),
            count = self.count,
            gain = short(self.directional(signals)),
            dbi = short(to_db(self.directional(signals)))
        );
    }

    /// The working of [`Self::gain_dbi`].
    pub(super) fn show_gain(&self, work: &mut Work) {
        self.show_directional(self.signals, work);
        let Some((shares, own)) = self.shares.zip(self.of_chains()) else { return };
        if to_db(own / self.directional(self.signals)) < 1e-9 {
            return;
        }
        work.take(&UNEQUAL_CHAINS);
        step!(
            work,
            "Higher gain, by each chain's share",
            "{chains} = {gain} = {dbi} dBi",
            chains =
                self.added(self.signals, |chain| format!("{} × {}", short(shares[chain]), short(self.gains[chain]))),
            gain = short(own),
            dbi = short(to_db(own))
        );
    }

    /// The working of [`Self::uncorrelated_dbi`].
    pub(super) fn show_gain_back(&self, work: &mut Work) {
        work.take(&WORKED_BACK);
        self.show_directional(Signals::Uncorrelated, work);
    }
}

//! Reads a row's antennas and its cable, where the report gives them.

use super::factors::dbi;
use super::rig::ROUNDING_DB;
use super::working::Working;
use super::{Change, Odds, Reader, Take};
use crate::device::{ANTENNA_COUNTS, PowerKind, Signals};
use crate::import::figures::vocabulary::LOSS;
use crate::import::figures::{Meaning, Subject};
use crate::quantity::number::round;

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

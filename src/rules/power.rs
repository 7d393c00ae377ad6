//! From the stated power to the time-averaged powers that the rules compare.

use super::array::ONE_ANTENNA_FOR_SAR;
use super::common::{CABLE_LOSS, DIPOLE_DB, WORST_WINDOW, is_mobile};
use super::field_strength::FIELD_TO_EIRP_DB;
use super::{Gap, Source, Work};
use crate::device::{PowerKind, RuleSet};
use crate::quantity::Duty;
use crate::quantity::number::{from_db, to_db};

/// The shortest and longest averaging window over a source's band, in seconds.
pub type Windows = fn(&Source, &mut Work) -> (f64, f64);

/// A power with tolerance and duty applied, and the name of its kind.
pub type Level = (f64, &'static str);

pub fn greater(first: Level, second: Level) -> Level {
    if second.0 > first.0 { second } else { first }
}

pub struct Averaged<'a> {
    source: &'a Source,
    mw: f64,
}

impl<'a> Averaged<'a> {
    pub fn of(source: &'a Source, windows: Windows, work: &mut Work) -> Self {
        work.cite("");
        let stated = source.stated_mw;
        source.array.inspect(|array| array.show_total(stated, work));
        if let Some(field) = source.field {
            let offset = work.take(&FIELD_TO_EIRP_DB);
            let figures = [offset, field.dbuv_m, field.metres, offset, to_db(stated), stated];
            work.step("EIRP from field strength", "E + 20 log(r) − $ = $ + 20 log($) − $ = # dBm = # mW", &figures);
        } else if work.is_writing() {
            let label = match source.kind {
                PowerKind::Conducted => "Stated conducted power",
                PowerKind::Erp => "Stated ERP",
                _ => "Stated EIRP",
            };
            work.step(label, "# dBm = # mW", &[to_db(stated), stated]);
        }
        let mut mw = stated;
        if let Some(tolerance) = source.tolerance.filter(|tolerance| tolerance.db > 0.0) {
            mw *= from_db(tolerance.db);
            work.step(
                "With tune-up tolerance",
                "# dBm + # dB = # dBm = # mW",
                &[to_db(stated), tolerance.db, to_db(mw), mw],
            );
        }
        let duty = duty_factor(source, windows, work);
        if duty < 1.0 {
            work.step("Time-averaged", "# mW × # = # mW", &[mw, duty, mw * duty]);
        }
        if source.array.is_some() && !is_mobile(source) {
            work.take(&ONE_ANTENNA_FOR_SAR);
        }
        Self { source, mw: mw * duty }
    }

    fn net_gain_dbi(&self, work: &mut Work) -> Result<f64, Gap> {
        let (source, net) = (self.source, self.source.net_gain_dbi()?);
        match source.array {
            Some(array) if source.kind == PowerKind::Conducted => array.show_gain(work),
            Some(array) => array.show_gain_back(work),
            None => {}
        }
        if source.loss_db > 0.0 {
            work.take(&CABLE_LOSS);
            work.step("Gain after cable loss", "# dBi − $ dB = # dBi", &[net + source.loss_db, source.loss_db, net]);
        }
        Ok(net)
    }

    pub fn conducted(&self, work: &mut Work) -> Result<Level, Gap> {
        if self.source.kind == PowerKind::Conducted {
            return Ok((self.mw, "conducted"));
        }
        let (gain, (eirp, _)) = (self.net_gain_dbi(work)?, self.eirp(work)?);
        let mw = eirp / from_db(gain);
        work.step("Conducted power", "EIRP − G = # dBm − # dBi = # mW", &[to_db(eirp), gain, mw]);
        Ok((mw, "conducted"))
    }

    pub fn eirp(&self, work: &mut Work) -> Result<Level, Gap> {
        let is_shown = work.steps.iter().any(|step| step.label == "EIRP");
        let (rise, template) = match self.source.kind {
            PowerKind::Conducted if is_shown => (self.source.net_gain_dbi()?, ""),
            PowerKind::Conducted => (self.net_gain_dbi(work)?, "P + G = # dBm + # dBi = # mW"),
            PowerKind::Erp => (work.take(&DIPOLE_DB), "# dBm + # dB = # mW"),
            PowerKind::Eirp | PowerKind::Field => return Ok((self.mw, "EIRP")),
        };
        let mw = self.mw * from_db(rise);
        if work.is_writing() && !is_shown {
            work.step("EIRP", template, &[to_db(self.mw), rise, mw]);
        }
        Ok((mw, "EIRP"))
    }

    pub fn erp(&self, work: &mut Work) -> Result<Level, Gap> {
        if self.source.kind == PowerKind::Erp {
            return Ok((self.mw, "ERP"));
        }
        let ((eirp, _), dipole) = (self.eirp(work)?, work.take(&DIPOLE_DB));
        let mw = eirp / from_db(dipole);
        work.step("ERP", "# dBm − $ dB = # mW", &[to_db(eirp), dipole, mw]);
        Ok((mw, "ERP"))
    }
}

/// Conducted power and EIRP in mW, with tolerance but before duty, where each can be derived.
pub fn highest_powers(source: &Source) -> [Option<f64>; 2] {
    let work = &mut Work::silent();
    let always_on = Source { duty: Duty::FULL, ..*source };
    let power = Averaged::of(&always_on, |_, _| (1.0, 1.0), work);
    [power.conducted(work), power.eirp(work)].map(|level| level.ok().map(|(mw, _)| mw))
}

pub fn duty_under(rules: RuleSet, source: &Source) -> f64 {
    duty_factor(source, super::edition(rules).windows, &mut Work::silent())
}

/// The averaging window that counts for a source, in seconds.
pub fn window_under(rules: RuleSet, source: &Source) -> f64 {
    let (shortest, longest) = (super::edition(rules).windows)(source, &mut Work::silent());
    source.duty.worst_window(shortest, longest)
}

fn duty_factor(source: &Source, windows: Windows, work: &mut Work) -> f64 {
    let (on, period) = match source.duty {
        Duty::Fraction(fraction) => return fraction,
        Duty::Timed { on, period } => (on, period),
    };
    work.take(&WORST_WINDOW);
    let (shortest, longest) = windows(source, work);
    let window = source.duty.worst_window(shortest, longest);
    let (factor, periods) = source.duty.in_window(window);
    let figures = [periods, on, on, (window - periods * period).max(0.0), window, factor];
    work.step("Duty in the worst window", "frac{$ × $ s + min($ s, # s)}{# s} = #", &figures);
    factor
}

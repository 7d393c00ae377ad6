//! From the stated power to the time-averaged powers that the rules compare.

use super::array::ONE_ANTENNA_FOR_SAR;
use super::common::{CABLE_LOSS, DIPOLE_DB, WORST_WINDOW, is_mobile};
use super::field_strength::FIELD_TO_EIRP_DB;
use super::{Gap, Source, Work};
use crate::device::{PowerKind, RuleSet};
use crate::quantity::Duty;
use crate::quantity::number::{exact, from_db, short, to_db};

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
            step!(
                work,
                "EIRP from field strength",
                "E + 20 log(r) − {offset} = {field} + 20 log({metres}) − {offset} = {stated_dbm} dBm = {stated} mW",
                offset = exact(offset),
                field = exact(field.dbuv_m),
                metres = exact(field.metres),
                stated_dbm = short(to_db(stated)),
                stated = short(stated)
            );
        } else if work.is_writing() {
            let label = match source.kind {
                PowerKind::Conducted => "Stated conducted power",
                PowerKind::Erp => "Stated ERP",
                _ => "Stated EIRP",
            };
            step!(
                work,
                label,
                "{stated_dbm} dBm = {stated} mW",
                stated_dbm = short(to_db(stated)),
                stated = short(stated)
            );
        }
        let mut mw = stated;
        if let Some(tolerance) = source.tolerance.filter(|tolerance| tolerance.db > 0.0) {
            mw *= from_db(tolerance.db);
            step!(
                work,
                "With tune-up tolerance",
                "{stated_dbm} dBm + {tolerance} dB = {dbm} dBm = {mw} mW",
                stated_dbm = short(to_db(stated)),
                tolerance = short(tolerance.db),
                dbm = short(to_db(mw)),
                mw = short(mw)
            );
        }
        let duty = duty_factor(source, windows, work);
        if duty < 1.0 {
            step!(
                work,
                "Time-averaged",
                "{mw} mW × {duty} = {averaged} mW",
                mw = short(mw),
                duty = short(duty),
                averaged = short(mw * duty)
            );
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
            step!(
                work,
                "Gain after cable loss",
                "{gain} dBi − {loss} dB = {net} dBi",
                gain = short(net + source.loss_db),
                loss = exact(source.loss_db),
                net = short(net)
            );
        }
        Ok(net)
    }

    pub fn conducted(&self, work: &mut Work) -> Result<Level, Gap> {
        if self.source.kind == PowerKind::Conducted {
            return Ok((self.mw, "conducted"));
        }
        let (gain, (eirp, _)) = (self.net_gain_dbi(work)?, self.eirp(work)?);
        let mw = eirp / from_db(gain);
        step!(
            work,
            "Conducted power",
            "EIRP − G = {eirp_dbm} dBm − {gain} dBi = {mw} mW",
            eirp_dbm = short(to_db(eirp)),
            gain = short(gain),
            mw = short(mw)
        );
        Ok((mw, "conducted"))
    }

    pub fn eirp(&self, work: &mut Work) -> Result<Level, Gap> {
        // A rule may ask twice, and the working shows it once.
        let mut unseen = Work::silent();
        let work =
            if work.is_writing() && work.steps.iter().any(|step| step.label == "EIRP") { &mut unseen } else { work };
        let (lead, rise, unit) = match self.source.kind {
            PowerKind::Conducted => ("P + G = ", self.net_gain_dbi(work)?, "dBi"),
            PowerKind::Erp => ("", work.take(&DIPOLE_DB), "dB"),
            PowerKind::Eirp | PowerKind::Field => return Ok((self.mw, "EIRP")),
        };
        let mw = self.mw * from_db(rise);
        step!(
            work,
            "EIRP",
            "{lead}{dbm} dBm + {rise} {unit} = {mw} mW",
            dbm = short(to_db(self.mw)),
            rise = short(rise),
            mw = short(mw)
        );
        Ok((mw, "EIRP"))
    }

    pub fn erp(&self, work: &mut Work) -> Result<Level, Gap> {
        if self.source.kind == PowerKind::Erp {
            return Ok((self.mw, "ERP"));
        }
        let ((eirp, _), dipole) = (self.eirp(work)?, work.take(&DIPOLE_DB));
        let mw = eirp / from_db(dipole);
        step!(
            work,
            "ERP",
            "{eirp_dbm} dBm − {dipole} dB = {mw} mW",
            eirp_dbm = short(to_db(eirp)),
            dipole = exact(dipole),
            mw = short(mw)
        );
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
    let rest = (window - periods * period).max(0.0);
    step!(
        work,
        "Duty in the worst window",
        "frac[{periods} × {on} s + min({on} s, {rest} s)][{window} s] = {factor}",
        periods = exact(periods),
        on = exact(on),
        rest = short(rest),
        window = short(window),
        factor = short(factor)
    );
    factor
}

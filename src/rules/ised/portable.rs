//! RSS-102 within 20 cm: the SAR exemption table, and the 1 mW exemption from 6 to 30 GHz.

use super::facts::*;
use super::issue::Issue;
use crate::device::{Body, Population};
use crate::quantity::number::{exact, short};
use crate::rules::common::{SAR_RANGE_MHZ, at_worst_frequency, just_above, sar_limit, sar_term};
use crate::rules::outcome::{Comparison, Term};
use crate::rules::power::{Averaged, Level, greater};
use crate::rules::{Gap, Outcome, Source, Verdict, Work};

const GREATER: &str = "The greater of conducted power and EIRP";
const ABOVE_6_GHZ: &str = "Above 6 GHz only 1 mW up to 30 GHz passes here. Issue 6's table for absorbed power \
    density is not implemented, and may allow more.";

pub(super) fn judge(issue: &Issue, source: &Source, power: &Averaged, work: &mut Work) -> Result<Outcome, Gap> {
    let level = greater(power.conducted(work)?, power.eirp(work)?);
    let sar_ends = SAR_RANGE_MHZ.value.1;
    let mut turns = [sar_ends; 9];
    turns[0] = just_above(sar_ends);
    turns[2..].copy_from_slice(&issue.table.value.frequencies());
    work.cite(issue.portable.1.basis.citation);
    Ok(at_worst_frequency(source.band, &turns, work, &|mhz, work| {
        if mhz > sar_ends { above_6_ghz(level, mhz, work) } else { by_table(issue, source, level, mhz, work) }
    }))
}

fn by_table(issue: &Issue, source: &Source, (power_mw, kind): Level, mhz: f64, work: &mut Work) -> Outcome {
    let (clause, method) = issue.portable;
    work.take(method);
    work.cite(method.basis.citation);
    let limit_mw = if source.body == Body::Implant {
        work.take(&IMPLANT_MW)
    } else {
        let tabled = work.take(issue.table).limit(source, mhz, work);
        raised_for_use(tabled, source, work)
    };
    let passes = work.compare(GREATER, power_mw, limit_mw, "mW");
    let mut outcome = Outcome::compared(passes, clause, mhz, Comparison { power_mw, kind, limit_mw });
    if passes {
        work.start_term();
        work.cite(ESTIMATE_SHARE.basis.citation);
        let (share, limit) = (work.take(&ESTIMATE_SHARE), sar_limit(source.body, source.population, work));
        let sar = power_mw / limit_mw * share * limit;
        step!(
            work,
            "Estimated SAR",
            "frac[{power_mw}][{limit_mw}] × {share} × {limit} = {sar} W/kg",
            power_mw = short(power_mw),
            limit_mw = short(limit_mw),
            share = exact(share),
            limit = exact(limit),
            sar = short(sar)
        );
        outcome.term = Ok(sar_term(source, sar, work));
    }
    outcome
}

fn raised_for_use(limit: f64, source: &Source, work: &mut Work) -> f64 {
    let (label, factor) = match (source.population, source.body) {
        (Population::Controlled, body) => {
            if body == Body::Limb {
                work.take(&ONE_FACTOR);
            }
            ("In controlled use", work.take(&CONTROLLED_FACTOR))
        }
        (_, Body::Limb) => ("For a limb", work.take(&LIMB_FACTOR)),
        _ => return limit,
    };
    step!(
        work,
        label,
        "{factor} × {limit} = {raised} mW",
        factor = exact(factor),
        limit = short(limit),
        raised = short(factor * limit)
    );
    factor * limit
}

fn above_6_ghz((power_mw, kind): Level, mhz: f64, work: &mut Work) -> Outcome {
    const CLAUSE: &str = "Notice 2021-DRS0005";
    work.cite(LOW_POWER_MW.basis.citation);
    if mhz > work.take(&LOW_POWER_UP_TO_MHZ) {
        work.note(ABOVE_6_GHZ);
        return Outcome { frequency_mhz: Some(mhz), ..Outcome::new(Verdict::Evaluate, CLAUSE) };
    }
    let limit_mw = work.take(&LOW_POWER_MW);
    let passes = work.compare(GREATER, power_mw, limit_mw, "mW");
    let mut outcome = Outcome::compared(passes, CLAUSE, mhz, Comparison { power_mw, kind, limit_mw });
    if passes {
        let per_mw = work.take(&LOW_POWER_TERM);
        step!(
            work,
            "Term in a sum",
            "{per_mw} × {power_mw} = {term}",
            per_mw = exact(per_mw),
            power_mw = short(power_mw),
            term = short(per_mw * power_mw)
        );
        outcome.term = Ok(Term { ratio: per_mw * power_mw, sar_w_kg: None });
    } else {
        work.note(ABOVE_6_GHZ);
    }
    outcome
}

//! RSS-102 beyond 20 cm: the exemption by EIRP, and else the reference level.

use super::facts::{EXEMPT_EIRP, LEVEL_CONTROLLED, LEVEL_GENERAL, NEAR_FIELD_TERM};
use super::issue::Issue;
use crate::device::Population;
use crate::quantity::number::short;
use crate::rules::common::{by_density, not_covered, trusts_far_field};
use crate::rules::limit_table::Edge;
use crate::rules::outcome::{Comparison, Term};
use crate::rules::power::Averaged;
use crate::rules::{Gap, Outcome, Source, Work};

const W_M2_PER_MW_CM2: f64 = 10.0;

pub(super) fn judge(issue: &Issue, source: &Source, power: &Averaged, work: &mut Work) -> Result<Outcome, Gap> {
    let (power_mw, kind) = power.eirp(work)?;
    let (clause, method) = issue.mobile;
    let levels = if source.population == Population::General { &LEVEL_GENERAL } else { &LEVEL_CONTROLLED };
    work.take(method);
    let lowest = [&EXEMPT_EIRP, levels].map(|table| work.take(table).lowest(source.band, Edge::UpperRange));
    let [Some(exempt), Some(level)] = lowest else { return Ok(not_covered("RSS-102 gives no level here.", work)) };

    work.cite(method.basis.citation);
    let comparison = Comparison { power_mw, kind, limit_mw: exempt.value * 1000.0 };
    step!(work, "EIRP threshold", "{law}{watts} W", law = exempt.worked(), watts = short(exempt.value));
    let is_exempt = work.compare("EIRP against the threshold", power_mw, comparison.limit_mw, "mW");
    if is_exempt {
        work.start_term();
    }

    work.cite(levels.basis.citation);
    let by_level = by_density(source, power_mw, (level, W_M2_PER_MW_CM2), "Reference level", work);
    if !is_exempt {
        return Ok(by_level);
    }
    let term = if work.silently(|work| trusts_far_field(source, work)) {
        by_level.term
    } else {
        work.take(&NEAR_FIELD_TERM);
        step!(
            work,
            "Term in a sum",
            "frac[{power_mw}][{limit_mw}] = {term}",
            power_mw = short(power_mw),
            limit_mw = short(comparison.limit_mw),
            term = short(comparison.ratio())
        );
        Ok(Term { ratio: comparison.ratio(), sar_w_kg: None })
    };
    Ok(Outcome {
        density: by_level.density,
        mobile: true,
        term,
        ..Outcome::compared(true, clause, exempt.mhz, comparison)
    })
}

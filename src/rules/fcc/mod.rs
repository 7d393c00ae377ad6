//! The FCC's two editions, and the power-density limits that both use.

pub mod facts;
mod multiple_sources;
mod papers;
pub mod routes;
mod simultaneous;
pub mod v06;
pub mod y2021;

use super::common::{MOBILE_FROM_MM, by_density, not_covered, sar_limit};
use super::limit_table::Edge;
use super::{Edition, Gap, Outcome, Source, Sum, Work};
use crate::device::Population;

const DISTANCE_BREAKS: [f64; 3] =
    [facts::STEP_A_UP_TO_MM.value + 1.0, MOBILE_FROM_MM.value, facts::ROUTE_B_MM.value.1 + 1.0];

const fn edition(judge: fn(&Source, &mut Work) -> Result<Outcome, Gap>, add_up: fn(&mut Sum, &mut Work)) -> Edition {
    let holder_guidance = Some(facts::HOLDER_GUIDANCE);
    Edition {
        judge,
        add_up,
        windows,
        sar_limit,
        adds_sar: true,
        distance_breaks: &DISTANCE_BREAKS,
        holder_guidance,
        caveat: None,
        uncited: None,
    }
}

fn windows(source: &Source, work: &mut Work) -> (f64, f64) {
    let (general, controlled) = work.take(&facts::WINDOW_MINUTES);
    let seconds = 60.0 * if source.population == Population::General { general } else { controlled };
    (seconds, seconds)
}

/// 47 CFR 1.1310.
fn power_density(source: &Source, eirp_mw: f64, work: &mut Work) -> Outcome {
    let table =
        if source.population == Population::General { &facts::DENSITY_GENERAL } else { &facts::DENSITY_CONTROLLED };
    work.cite(table.basis.citation);
    match work.take(table).lowest(source.band, Edge::LowerValue) {
        Some(limit) => by_density(source, eirp_mw, (limit, 1.0), "1.1310", work),
        None => Outcome {
            mobile: true,
            ..not_covered("No power-density limit exists under 0.3 MHz. File a KDB inquiry.", work)
        },
    }
}

//! A mobile antenna against the levels for field and for density, both of which must hold.

use std::f64::consts::PI;

use super::facts::*;
use crate::device::{Population, RuleSet};
use crate::quantity::Band;
use crate::quantity::number::{exact, short};
use crate::rules::common::{by_density, not_covered};
use crate::rules::limit_table::{Edge, Law, Lowest};
use crate::rules::outcome::Density;
use crate::rules::{Outcome, Source, Work, duty_under};

const FREE_SPACE_OHMS: f64 = 120.0 * PI;
const W_M2_PER_MW_CM2: f64 = 10.0;

/// `averaged_mw` is the EIRP.
pub fn judge(source: &Source, averaged_mw: f64, work: &mut Work) -> Outcome {
    let (fields, densities) = match source.population {
        Population::General => (&FIELD_GENERAL, &DENSITY_GENERAL),
        Population::Controlled => (&FIELD_CONTROLLED, &DENSITY_CONTROLLED),
    };
    work.cite(fields.basis.citation);
    let Some(field_limit) = work.take(fields).lowest(source.band, Edge::LowerValue) else {
        return not_covered("There is no level here.", work);
    };
    if fields.value.has_edge_at(field_limit.mhz) {
        work.take(&LOWER_LEVEL);
    }

    let (eirp_mw, metres) = (with_least_duty(source, averaged_mw, work), source.distance.mm / 1000.0);
    let field = (30.0 * eirp_mw / 1000.0).sqrt() / metres;
    step!(
        work,
        "Field",
        "E = frac[sqrt[30 × EIRP]][R] = frac[sqrt[30 × {watts}]][{metres}] = {field} V/m",
        watts = short(eirp_mw / 1000.0),
        metres = exact(metres),
        field = short(field)
    );
    step!(
        work,
        "Field limit",
        "E_[lim] = {law}{limit} V/m",
        law = field_limit.worked(),
        limit = short(field_limit.value)
    );
    work.compare("Field against the limit", field, field_limit.value, "V/m");

    let of_field = field_limit.value.powi(2) / FREE_SPACE_OHMS;
    step!(
        work,
        "That limit as a density",
        "frac[{limit}^[2]][120π] = {density} W/m²",
        limit = short(field_limit.value),
        density = short(of_field)
    );
    // For workers, the density has a level only from 6 GHz.
    let covered = Band { low: source.band.low.max(work.take(densities).0[0].0), ..source.band };
    let own = densities
        .value
        .lowest(covered, Edge::LowerValue)
        .filter(|own| covered.low <= covered.high && own.value <= of_field);
    let limit = own.unwrap_or(Lowest { mhz: field_limit.mhz, value: of_field, law: Law::Flat(of_field) });
    let outcome = by_density(source, eirp_mw, (limit, W_M2_PER_MW_CM2), "EN 62311", work);
    Outcome {
        density: outcome.density.map(|density| Density { field_v_m: Some((field, field_limit.value)), ..density }),
        ..outcome
    }
}

fn with_least_duty(source: &Source, averaged_mw: f64, work: &mut Work) -> f64 {
    let duty = duty_under(RuleSet::Eu, source);
    if duty >= LEAST_DUTY.value {
        return averaged_mw;
    }
    let least = work.take(&LEAST_DUTY);
    let eirp_mw = averaged_mw / duty * least;
    step!(
        work,
        "At the least duty that counts",
        "{peak} mW × {least} = {eirp} mW",
        peak = short(averaged_mw / duty),
        least = exact(least),
        eirp = short(eirp_mw)
    );
    eirp_mw
}

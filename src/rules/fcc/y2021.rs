//! 47 CFR 1.1307(b)(3)(i): which route decides a row, and its term in a sum.

use super::facts::{HIGHEST_MHZ, MULTIPLE};
use super::routes::{route_a, route_b, route_c, routes_in_reach};
use super::{multiple_sources, power_density, windows};
use crate::quantity::number::short;
use crate::rules::common::{is_mobile, settled};
use crate::rules::outcome::Term;
use crate::rules::power::Averaged;
use crate::rules::{Edition, Gap, Outcome, Source, Verdict, Work};

pub use super::papers::Y2021 as PAPERS;

pub static EDITION: Edition = super::edition(judge, multiple_sources::add_up);

fn judge(source: &Source, work: &mut Work) -> Result<Outcome, Gap> {
    let mobile = is_mobile(source);
    if let Some(outcome) = settled(source, mobile, HIGHEST_MHZ.value, work) {
        let conducted = work.silently(|work| Averaged::of(source, windows, work).conducted(work));
        return Ok(Outcome { conducted_mw: conducted.ok().map(|(mw, _)| mw), ..outcome });
    }
    let power = Averaged::of(source, windows, work);
    let conducted = match power.conducted(work) {
        Ok(conducted) => conducted,
        Err(gap) => return by_radiated_power(source, &power, work)?.ok_or(gap),
    };
    let radiated = power.erp(work);
    let by_a = Outcome { conducted_mw: Some(conducted.0), mobile, ..route_a(source, conducted, work) };
    let erp = match radiated {
        Ok(erp) => erp,
        Err(gap) if !by_a.verdict.passes() => return Err(gap),
        Err(_) => {
            say!(work, "Routes (B) and (C)", "Not worked: they need the antenna gain.");
            let gain_would_give_a_term = mobile || routes_in_reach(source);
            return Ok(if gain_would_give_a_term { Outcome { term: Err(Verdict::Incomplete), ..by_a } } else { by_a });
        }
    };
    let others = [route_b(source, conducted, erp, work), route_c(source, erp, work)];
    let best =
        others.into_iter().flatten().fold(by_a, |best, route| if route.usage() < best.usage() { route } else { best });
    let by_density = if mobile { Some(power_density_for(source, &power, best.verdict.passes(), work)?) } else { None };
    let mut outcome = match by_density {
        Some(by_density) if !best.verdict.passes() => by_density,
        _ => Outcome { density: by_density.and_then(|it| it.density), mobile, ..best },
    };
    outcome.conducted_mw = by_a.conducted_mw;
    // The 1 mW route gives no term.
    Ok(with_term(outcome, &others, by_density, work))
}

/// With no gain, a radiated power can still pass by route (C). `None` if it does not.
fn by_radiated_power(source: &Source, power: &Averaged, work: &mut Work) -> Result<Option<Outcome>, Gap> {
    let (mobile, erp) = (is_mobile(source), power.erp(work)?);
    say!(work, "Routes (A) and (B)", "Not worked: they need the antenna gain.");
    let Some(by_c) = route_c(source, erp, work).filter(|route| route.verdict.passes()) else { return Ok(None) };
    let by_density = if mobile { Some(power_density_for(source, power, true, work)?) } else { None };
    let outcome = Outcome { density: by_density.and_then(|outcome| outcome.density), mobile, ..by_c };
    Ok(Some(with_term(outcome, &[Some(by_c)], by_density, work)))
}

fn with_term(
    mut outcome: Outcome,
    routes: &[Option<Outcome>],
    by_density: Option<Outcome>,
    work: &mut Work,
) -> Outcome {
    let ratios = routes.iter().flatten().filter_map(|route| route.usage());
    let lowest = ratios.chain(by_density.and_then(|it| it.term.ok()).map(|term| term.ratio)).reduce(f64::min);
    if let Some(ratio) = lowest.filter(|_| outcome.verdict.passes() || outcome.verdict == Verdict::Exceeds) {
        work.cite(MULTIPLE);
        say!(
            work,
            "Term in a sum",
            "{ratio}, its lowest ratio to a threshold or limit other than route (A)'s.",
            ratio = short(ratio)
        );
        outcome.term = Ok(Term { ratio, sar_w_kg: None });
    }
    outcome
}

/// An exempt row still shows its density, but a gap in the density table is then no concern of its own.
fn power_density_for(source: &Source, power: &Averaged, exempt: bool, work: &mut Work) -> Result<Outcome, Gap> {
    let (eirp, _) = power.eirp(work)?;
    let notes = work.notes.len();
    let outcome = power_density(source, eirp, work);
    if exempt {
        work.notes.truncate(notes);
    }
    Ok(outcome)
}

//! Where a row is: its distance, its body part and population, and any SAR that was measured there.

use super::relations::{Kind, candidates, explain};
use super::wider::{CONTACT_MM, is_a_least_distance};
use super::working::{Found, Other, Siblings, Working, highest};
use super::{Change, Odds, Reader, Take};
use crate::device::{Body, Population};
use crate::import::figures::vocabulary::*;
use crate::import::figures::{Bound, Figure, Label, Meaning};
use crate::quantity::number::{exact, from_db, to_db};
use crate::quantity::{Distance, Quantity};
use crate::rules::{MOBILE_FROM_MM, step_a_thresholds};

/// How many rows of a table are asked for its distance.
const SAMPLE: usize = 8;

/// The distance that a table's results were worked at.
#[derive(Clone, Copy)]
pub(super) struct Trace {
    mm: f64,
    /// The least that a result of this kind could mean, since a slip can fit another distance exactly.
    safe_mm: f64,
    figure: usize,
    /// Enough digits fit for chance to be ruled out.
    is_sure: bool,
}

pub(super) fn distance(figure: &Figure) -> Distance {
    Distance { mm: figure.amount.lower_base().max(0.0), beyond: figure.amount.bound == Bound::Over }
}

/// The stricter, where a text names several.
fn body_in(terms: Terms) -> Option<Body> {
    [(IMPLANT, Body::Implant), (HEAD, Body::Head), (TRUNK, Body::Trunk), (LIMB, Body::Limb)]
        .into_iter()
        .find(|&(term, _)| terms.has(term))
        .map(|(_, body)| body)
}

impl<'a> Reader<'a> {
    pub(super) fn trace_distance(&self, rows: &[(&Working, Take)]) -> Option<Trace> {
        let figures = self.figures;
        let lacks_own = |(row, _): &&(&Working, Take)| {
            let is_worked_with = |distance: &Figure| {
                figures.of(&row.own, Meaning::Result).any(|result| figures.all[result].line == distance.line)
            };
            let is_own = |&it: &usize| {
                (figures.series_of(it).is_labelled || is_worked_with(&figures.all[it]))
                    && figures.all[it].amount.unit.is_some()
            };
            !row.shown(figures, Meaning::Distance).iter().any(is_own)
        };
        let mut results: Vec<(usize, &Working, Take)> = Vec::new();
        for &(row, take) in rows.iter().filter(lacks_own).take(SAMPLE) {
            // A limit in mW depends on the distance too, but one of 3.0 or 1 mW/cm² does not.
            let is_telling = |&&it: &&usize| {
                matches!(figures.all[it].meaning, Meaning::Result | Meaning::Density | Meaning::Estimate)
                    || figures.all[it].meaning == Meaning::Limit
                        && figures.all[it].amount.base() > 7.5
                        && figures.all[it].amount.significant_digits() > 2
            };
            // A density that equals the limit fits the distance at which the limit is met.
            let far = take.with(Change::Distance(Distance::mm(MOBILE_FROM_MM.value))).source;
            let is_no_limit = |&&it: &&usize| {
                figures.all[it].meaning != Meaning::Density
                    || !explain(&figures.all[it], &figures.rule_sets, &far, 0.0).is_some_and(|(_, it)| it.is_limit)
            };
            results.extend(
                row.own.iter().filter(is_telling).filter(is_no_limit).take(3).map(|&figure| (figure, row, take)),
            );
        }
        let fit_at = |mm: f64| -> Vec<(usize, Kind)> {
            let fit = |&(figure, row, take): &(usize, &Working, Take)| {
                let takes = [take].into_iter().chain(
                    row.variants
                        .iter()
                        .chain(row.others.iter().map(|it| &it.change))
                        .take(6)
                        .map(|&change| take.with(change)),
                );
                let sources = takes
                    .flat_map(|take| {
                        [take, take.with(Change::Body(Body::Limb))]
                            .into_iter()
                            .take(1 + usize::from(figures.all[figure].meaning == Meaning::Limit))
                    })
                    .map(|take| take.with(Change::Distance(Distance::mm(mm))).source);
                let is_telling = |it: &super::relations::Candidate| {
                    it.is_expected
                        && (it.is_limit || it.kind != Kind::Power)
                        && it.is(&figures.all[figure].amount, row.share)
                };
                sources
                    .flat_map(|source| {
                        figures
                            .rule_sets
                            .iter()
                            .copied()
                            .flat_map(move |rules| candidates(&figures.all[figure], rules, &source))
                    })
                    .find(is_telling)
                    .map(|it| (figure, it.kind))
            };
            results.iter().filter_map(fit).collect()
        };
        // Of those that fit as well, the usual distances and then the round ones.
        let round = (2..=20).map(|step| f64::from(step) * 5.0).chain((11..=100).map(|cm| f64::from(cm) * 10.0));
        let mut best: (f64, Vec<(usize, Kind)>) = (0.0, Vec::new());
        for (rank, mm) in
            [CONTACT_MM, MOBILE_FROM_MM.value].into_iter().chain(round).chain((6..50).map(f64::from)).enumerate()
        {
            if rank > 0 && 2 * best.1.len() > results.len() || results.is_empty() {
                break;
            }
            let fits = fit_at(mm);
            let digits: i32 = fits.iter().map(|&(figure, _)| figures.all[figure].amount.significant_digits()).sum();
            if fits.len() > best.1.len() && (rank < 2 || digits > 2 && (fits.len() > 1 || results.len() == 1)) {
                best = (mm, fits);
            }
        }
        let (mm, fits) = best;
        let is_sure = fits.iter().map(|&(figure, _)| figures.all[figure].amount.significant_digits()).sum::<i32>() > 2;
        fits.first().map(|&(figure, kind)| {
            let is_mobile = kind == Kind::Density || mm >= MOBILE_FROM_MM.value;
            Trace { mm, safe_mm: mm.min(if is_mobile { MOBILE_FROM_MM.value } else { CONTACT_MM }), figure, is_sure }
        })
    }

    fn traced(&mut self, row: &mut Working, take: Take, trace: Trace) -> Take {
        if trace.safe_mm < trace.mm {
            let claim = || {
                format!(
                    "the distance is {} mm: the report states none, and its results, which fit {} mm, may hold a slip",
                    exact(trace.safe_mm),
                    exact(trace.mm)
                )
            };
            self.doubt(
                row,
                ("distance", trace.figure, if trace.is_sure { Odds::Long } else { Odds::Even }),
                Change::Distance(Distance::mm(trace.safe_mm)),
                claim,
            );
        }
        let note = format!("No distance is stated for some rows. Their printed results fit {} mm.", exact(trace.mm));
        self.read.notes.extend((!self.read.notes.contains(&note)).then_some(note));
        take.with(Change::Distance(Distance::mm(trace.mm)))
    }

    pub(super) fn with_distance(
        &mut self,
        row: &mut Working<'a>,
        take: Take,
        siblings: &Siblings,
        trace: Option<Trace>,
    ) -> Option<Take> {
        let figures = self.figures;
        let found = self.find(row, Meaning::Distance, &self.flags.distance, siblings);
        row.variants.extend(trace.map(|trace| Change::Distance(Distance::mm(trace.mm))));
        row.variants.extend(
            figures
                .of(&row.own, Meaning::Distance)
                .chain(found.figures().iter().copied())
                .take(6)
                .map(|it| Change::Distance(distance(&figures.all[it]))),
        );
        if let Found::Flag(text) = found {
            row.is_stated = false;
            return Some(take.with(Change::Distance(Distance::read(text).ok()?)));
        }
        let Some(chosen) = highest(found.figures(), |figure| -distance(&figures.all[figure]).mm) else {
            // A distance of metres is no test site's if the threshold beside it was worked out from it.
            let has_limit_at =
                |&own: &usize| row.has_limit_of(figures, take.with(Change::Distance(distance(&figures.all[own]))));
            if let Some(own) = figures
                .of(&row.own, Meaning::Distance)
                .filter(|&it| !figures.all[it].is_hidden && is_a_least_distance(&figures.all[it]))
                .find(has_limit_at)
            {
                self.used([own]);
                return Some(take.with(Change::Distance(distance(&figures.all[own]))));
            }
            return trace.map(|trace| self.traced(row, take, trace)).or_else(|| self.without_distance(row, take));
        };
        let (figure, own) = (&figures.all[chosen], distance(&figures.all[chosen]));
        self.used(found.figures().iter().copied().filter(|&it| {
            matches!(found, Found::Cells(_)) && row.lead().table.is_some() || distance(&figures.all[it]).mm == own.mm
        }));
        let take = take.with(Change::Distance(own));
        if figure.amount.unit.is_none() {
            let change = Change::Distance(Distance { mm: 10.0 * own.mm, ..own });
            self.doubt_until_confirmed(row, ("unit", chosen, Odds::Blind), change, || {
                format!("the distance of {} is in cm, and not in mm", figure.printed)
            });
        } else if let Some(trace) = trace.filter(|trace| trace.mm < own.mm && !row.confirms(figures, take)) {
            let claim = || {
                format!(
                    "the distance is {} mm, which these results fit, and not the {} that is stated elsewhere",
                    exact(trace.mm),
                    own.echo()
                )
            };
            self.doubt(row, ("distance", trace.figure, Odds::Even), Change::Distance(Distance::mm(trace.mm)), claim);
        }
        if matches!(found, Found::Siblings(_)) && self.column_for(row.draft.records[0], Meaning::Distance).is_some() {
            let claim = || {
                "an empty cell does not repeat the radio's other distances, and the antenna may touch the body"
                    .to_owned()
            };
            self.doubt_until_confirmed(
                row,
                ("empty", chosen, Odds::Long),
                Change::Distance(Distance::mm(own.mm.min(CONTACT_MM))),
                claim,
            );
        }
        Some(take)
    }

    /// A distance of metres counts if a result bears it out. Otherwise the user is asked.
    fn without_distance(&mut self, row: &mut Working<'a>, take: Take) -> Option<Take> {
        let (figures, record) = (self.figures, row.draft.records[0]);
        let unused = figures.of(&row.own, Meaning::Distance).find(|&it| !figures.all[it].is_hidden);
        let at = |figure: usize| take.with(Change::Distance(distance(&figures.all[figure])));
        if let Some(figure) = unused.filter(|&figure| row.confirms(figures, at(figure))) {
            self.used([figure]);
            return Some(at(figure));
        }
        let why = match unused.map(|figure| &figures.all[figure]) {
            Some(figure) if figure.amount.bound == Bound::AtMost => {
                format!(" “{}” is the most that it can be.", figure.printed)
            }
            Some(figure) => format!(" “{}” may be where the field was measured.", figure.printed),
            None => String::new(),
        };
        let told = unused.and_then(|it| {
            Some(format!(
                ", or {}",
                figures.column_flag(figures.series_of(it).table?, figures.all[it].column, "distance")
            ))
        });
        let flag = format!(
            "--distance with the least distance to the body, which is 5mm if it can touch{}",
            told.unwrap_or_default()
        );
        let message = format!(
            "{} has no distance to the body, and no printed result fixes one.{why}",
            self.read.radios[row.radio]
        );
        if self.read.problems.last().is_none_or(|last| last.message != message) {
            self.refuse(Some(row.lead().line), self.column_for(record, Meaning::Distance), message, flag);
        }
        None
    }

    /// Also says whether the body part was stated.
    pub(super) fn with_body(&mut self, row: &mut Working<'a>, mut take: Take) -> (Take, bool) {
        let figures = self.figures;
        let records =
            || row.records.iter().copied().chain(row.draft.attached.iter().map(|&record| &figures.records[record]));
        let cell = |heading: Terms| {
            records()
                .flat_map(|record| &record.names)
                .find(|name| name.terms.has(heading))
                .map(|name| Label::new(&name.text).terms)
        };
        let section = || row.lead().section.map(|line| Label::new(&figures.document.lines[line].text()).terms);
        let in_cells = [cell(BODY_PART), cell(CONDITION)].into_iter().flatten().find_map(body_in);
        let stated = in_cells.or(self.choices.body).or_else(|| body_in(section()?));
        let is_controlled = |terms: Terms| terms.has(CONTROLLED) && !terms.has(PUBLIC);
        let says_controlled = figures
            .statements
            .iter()
            .take(2000)
            .any(|&(_, terms)| terms.has(POPULATION) && is_controlled(terms) && !terms.has(LIMIT));
        if cell(POPULATION).map_or(says_controlled, is_controlled) {
            take = take.with(Change::Population(Population::Controlled));
        }
        take = take.with(Change::Body(stated.unwrap_or(Body::Trunk)));
        let limits: Vec<usize> = figures.of(&row.own, Meaning::Limit).collect();
        let fits = |figure: usize, take: Take| {
            explain(&figures.all[figure], &figures.rule_sets, &take.source, 0.0).is_some_and(|(_, it)| it.is_limit)
        };
        let only_as = |change: Change| {
            limits
                .iter()
                .copied()
                .find(|&it| fits(it, take.with(change)))
                .filter(|_| !limits.iter().any(|&it| fits(it, take)))
        };
        let is_for_limbs = |&figure: &usize| {
            body_in(figures.all[figure].terms) == Some(Body::Limb)
                || figures.all[figure].amount.value == step_a_thresholds()[1]
        };
        let limb = Change::Body(Body::Limb);
        let hint = limits.first().copied().filter(|_| limits.iter().all(is_for_limbs)).or_else(|| only_as(limb));
        let controlled = only_as(Change::Population(Population::Controlled)).filter(|_| hint.is_none());
        if limits.iter().any(is_for_limbs) || hint.is_some() {
            row.variants.push(limb);
        }
        row.variants.extend((stated == Some(Body::Limb)).then_some(Change::Body(Body::Trunk)));
        if let Some(limit) = hint.filter(|_| stated.is_none()) {
            let doubt = self.read.doubts.raise(figures, "trunk", super::Cause::Figure(limit), Odds::Even, || {
                "the device can be near the head or trunk, though its limit is the one for a limb".to_owned()
            });
            row.others.push(Other { doubt, change: Change::Body(Body::Trunk), yields_to_results: false });
            take = take.with(limb);
        }
        if let Some(limit) = controlled {
            let doubt = self.read.doubts.raise(figures, "public", super::Cause::Figure(limit), Odds::Even, || {
                "the public can be near the device, though its limit is the one for trained workers".to_owned()
            });
            row.others.push(Other { doubt, change: Change::Population(Population::General), yields_to_results: false });
            take = take.with(Change::Population(Population::Controlled));
        }
        (take, stated.is_some())
    }

    pub(super) fn with_sar(&mut self, row: &mut Working<'a>, take: Take) -> Take {
        let figures = self.figures;
        // A 10-g SAR is the lower, and says nothing of the head or trunk.
        let is_for_body =
            |&figure: &usize| take.source.body == Body::Limb || body_in(figures.all[figure].terms) != Some(Body::Limb);
        let all: Vec<usize> = row
            .shown(figures, Meaning::MeasuredSar)
            .into_iter()
            .filter(is_for_body)
            .filter(|&it| figures.all[it].amount.value > 0.0 && figures.series_of(it).is_labelled)
            .collect();
        let Some(chosen) = highest(&all, |figure| figures.all[figure].amount.value) else { return take };
        self.used(all.iter().copied());
        let w_kg = figures.all[chosen].amount.value;
        if !all.iter().any(|&figure| figures.all[figure].terms.has(REPORTED | TUNE_UP)) {
            let measured = figures
                .of(&row.own, Meaning::Power)
                .map(|it| &figures.all[it])
                .filter(|it| it.amount.unit.is_some() && !it.terms.has(EIRP | ERP | DUTY))
                .map(|it| it.amount.base());
            let to_tune_up = measured.reduce(f64::min).map_or(1.0, |least| super::highest_mw(take.power) / least);
            let printed = figures.of(&row.own, Meaning::Scaling).map(|it| figures.all[it].amount.value);
            let factor = printed.fold(to_tune_up, f64::max).min(from_db(30.0));
            // Our own exhibit marks a SAR as measured in its cell, and scales it beforehand.
            let is_headed = figures.series_of(chosen).heading.to_lowercase().contains("meas");
            if to_db(factor) > 0.01 && is_headed {
                self.doubt(row, ("scale", chosen, Odds::Even), Change::Sar(w_kg * factor), || {
                    "this SAR is still to be scaled to the tune-up power".to_owned()
                });
            }
        }
        take.with(Change::Sar(w_kg))
    }
}

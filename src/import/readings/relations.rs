//! What a report may print of a row besides its inputs, as a table. Each figure comes from asking the rules.

use crate::device::RuleSet;
use crate::import::figures::units::Dimension::{self, *};
use crate::import::figures::{Amount, Figure, Meaning};
use crate::quantity::number::round;
use crate::quantity::{Distance, Gain};
use crate::rules::{
    Comparison, MOBILE_FROM_MM, Outcome, Source, Work, judge, route_comparisons, sar_limit_of, step_a_value,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// KDB 447498's step a), unrounded or from a rounded power alone: both are habits.
    Value,
    /// The same as the rule rounds it, so that a figure which is merely near it is something else.
    RoundedValue,
    Density,
    Field,
    Power,
    Estimate,
    Ratio,
}

/// A row under one rule set.
struct Worked<'a> {
    rules: RuleSet,
    source: &'a Source,
    outcome: Outcome,
}

/// A figure, and the limit that it is held to.
type Pair = (f64, f64);

struct Relation {
    kind: Kind,
    /// The units that it is printed in. Labs put W/kg on step a)'s value too.
    dimensions: &'static [Dimension],
    /// What a label must mean for this to be the figure that we expect there.
    meanings: &'static [Meaning],
    pairs: fn(&Worked) -> Vec<Pair>,
}

const OUTCOME_OR_LIMIT: &[Meaning] = &[Meaning::Result, Meaning::Limit];

static RELATIONS: [Relation; 8] = [
    Relation { kind: Kind::Value, dimensions: &[Bare, PerMass], meanings: OUTCOME_OR_LIMIT, pairs: values },
    Relation {
        kind: Kind::RoundedValue,
        dimensions: &[Bare, PerMass],
        meanings: OUTCOME_OR_LIMIT,
        pairs: |row| row.outcome.value.iter().map(|value| (value.rounded, value.limit)).collect(),
    },
    Relation {
        kind: Kind::Density,
        dimensions: &[PerArea, Bare],
        meanings: &[Meaning::Result, Meaning::Limit, Meaning::Density],
        pairs: density,
    },
    Relation {
        kind: Kind::Density,
        dimensions: &[Bare],
        meanings: &[],
        pairs: |row| density(row).into_iter().map(|(density, limit)| (10.0 * density, 10.0 * limit)).collect(),
    },
    Relation { kind: Kind::Field, dimensions: &[VoltsPerMetre], meanings: OUTCOME_OR_LIMIT, pairs: field },
    Relation { kind: Kind::Power, dimensions: &[Watts, Bare], meanings: OUTCOME_OR_LIMIT, pairs: powers },
    Relation {
        kind: Kind::Estimate,
        dimensions: &[PerMass, Bare],
        meanings: &[Meaning::Estimate, Meaning::Limit],
        pairs: |row| {
            vec![(
                row.outcome.estimated_sar().unwrap_or(f64::NAN),
                sar_limit_of(row.source.body, row.source.population),
            )]
        },
    },
    Relation { kind: Kind::Ratio, dimensions: &[Bare, Fraction], meanings: &[Meaning::Ratio], pairs: ratios },
];

pub fn outcome(rules: RuleSet, source: &Source) -> Outcome {
    judge(rules, source, &mut Work::silent())
}

fn values(row: &Worked) -> Vec<Pair> {
    let (Some(value), Some(power), Some(mhz)) = (row.outcome.value, row.outcome.comparison, row.outcome.frequency_mhz)
    else {
        return Vec::new();
    };
    let half_rounded = step_a_value(round(power.power_mw, 0), round(row.source.distance.mm, 0), mhz);
    vec![(value.unrounded, value.limit), (half_rounded, value.limit)]
}

/// Labs use the far-field formula closer in than the rules do. That is no slip of arithmetic.
fn density(row: &Worked) -> Vec<Pair> {
    let (own_mm, far_mm) = (row.source.distance.mm, MOBILE_FROM_MM.value + 1.0);
    if let Some(density) = row.outcome.density {
        return vec![(density.mw_cm2, density.limit_mw_cm2)];
    }
    let is_drawn = row.rules != RuleSet::Fcc2021 && own_mm > 0.0;
    let far = is_drawn
        .then(|| outcome(row.rules, &Source { distance: Distance::mm(far_mm), ..*row.source }).density)
        .flatten();
    far.into_iter().map(|far| (far.mw_cm2 * (far_mm / own_mm).powi(2), far.limit_mw_cm2)).collect()
}

/// A field's base unit is the square of µV/m.
fn field(row: &Worked) -> Vec<Pair> {
    let in_base = |volts: f64| (volts * 1e6).powi(2);
    row.outcome
        .density
        .and_then(|density| density.field_v_m)
        .map(|(field, limit)| (in_base(field), in_base(limit)))
        .into_iter()
        .collect()
}

fn comparisons(row: &Worked) -> Vec<Comparison> {
    let routes = if row.rules == RuleSet::Fcc2021 { route_comparisons(row.source) } else { Vec::new() };
    row.outcome.comparison.into_iter().chain(routes).collect()
}

fn powers(row: &Worked) -> Vec<Pair> {
    comparisons(row).into_iter().map(|it| (it.power_mw, it.limit_mw)).collect()
}

fn ratios(row: &Worked) -> Vec<Pair> {
    let of_density = density(row).into_iter().filter(|_| row.outcome.mobile).map(|(density, limit)| density / limit);
    let of_powers = comparisons(row).into_iter().map(Comparison::ratio);
    row.outcome
        .term
        .ok()
        .map(|term| term.ratio)
        .into_iter()
        .chain(of_density)
        .chain(of_powers)
        .map(|ratio| (ratio, 1.0))
        .collect()
}

/// A figure of ours that a printed one may be.
#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    pub kind: Kind,
    pub is_limit: bool,
    pub figure: f64,
    /// The other side of its comparison.
    pub against: f64,
    /// The label and the row's distance make this the one to expect.
    pub is_expected: bool,
}

impl Candidate {
    /// What a column of such figures would be headed as.
    pub fn meaning(&self) -> Meaning {
        match self.kind {
            _ if self.is_limit => Meaning::Limit,
            Kind::Density => Meaning::Density,
            Kind::Estimate => Meaning::Estimate,
            Kind::Ratio => Meaning::Ratio,
            Kind::Value | Kind::RoundedValue | Kind::Field | Kind::Power => Meaning::Result,
        }
    }

    /// `share` is how far off the printed figure may be through the rounding of its inputs.
    pub fn is(&self, printed: &Amount, share: f64) -> bool {
        match self.kind {
            // A rule's round numbers are printed as they are.
            Kind::Value | Kind::Estimate | Kind::Ratio if self.is_limit => (printed.base() - self.figure).abs() < 1e-9,
            Kind::RoundedValue => (printed.base() - self.figure).abs() < 1e-9,
            _ => printed.shows(self.figure, if self.is_limit { 0.002 } else { share }),
        }
    }
}

/// All that a figure could be of this row under this rule set, the expected ones first.
pub fn candidates(figure: &Figure, rules: RuleSet, source: &Source) -> Vec<Candidate> {
    // A limit does not depend on the gain, so it can be checked in a report that gives none.
    let with_gain = Source { gain: source.gain.or(Ok(Gain { dbi: 0.0 })), measured: None, ..*source };
    let is_known = source.gain.is_ok() || outcome(rules, &Source { measured: None, ..*source }).gap.is_none();
    let row = Worked { rules, source: &with_gain, outcome: outcome(rules, &with_gain) };
    let (dimension, wants_limit) = (figure.amount.dimension(), figure.meaning == Meaning::Limit);
    let mut candidates = Vec::new();
    for relation in RELATIONS.iter().filter(|relation| relation.dimensions.contains(&dimension)) {
        let is_usual = dimension == relation.dimensions[0] || relation.kind != Kind::Density || row.outcome.mobile;
        let is_expected = relation.meanings.contains(&figure.meaning) && is_usual;
        for (index, (value, limit)) in (relation.pairs)(&row).into_iter().enumerate() {
            let sides = [(false, value, limit), (true, limit, value)].into_iter();
            let sides = sides.filter(|&(is_limit, figure, _)| figure.is_finite() && (is_limit || is_known));
            candidates.extend(sides.map(|(is_limit, figure, against)| Candidate {
                kind: relation.kind,
                is_limit,
                figure,
                against,
                is_expected: is_expected && is_limit == wants_limit && (index == 0 || relation.kind != Kind::Power),
            }));
        }
    }
    // A limit of 10 or more with no unit is a power.
    let is_power = wants_limit && dimension == Bare && figure.amount.value >= 10.0;
    candidates.sort_by_key(|candidate| (!candidate.is_expected, is_power && candidate.kind != Kind::Power));
    candidates
}

/// What a figure is of this row, if anything, under the first of these rule sets that explains it.
pub fn explain(figure: &Figure, rule_sets: &[RuleSet], source: &Source, share: f64) -> Option<(RuleSet, Candidate)> {
    let under = |&rules: &RuleSet| {
        Some((rules, candidates(figure, rules, source).into_iter().find(|it| it.is(&figure.amount, share))?))
    };
    rule_sets.iter().find_map(under)
}

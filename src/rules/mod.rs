//! Device in, assessment out. Pure functions; the only place that knows a threshold.

#[macro_use]
mod fact;

mod array;
mod assessment;
mod common;
mod fcc;
mod field_strength;
pub mod formula;
mod inputs;
mod ised;
mod limit_table;
mod method;
mod outcome;
mod power;
mod remarks;
mod row;
mod sum;
mod work;

pub use array::Array;
pub use assessment::{Assessment, Decider};
pub use common::{MOBILE_FROM_MM, sar_limit_of};
pub use fact::{Basis, Evidence};
pub use fcc::facts::{BODY_DISTANCE_MM, HOLDER_GUIDANCE};
pub use fcc::routes::comparisons as route_comparisons;
pub use fcc::v06::{step_a_thresholds, step_a_value};
pub use field_strength::eirp_of_field;
pub use inputs::{Gap, Inputs, Place, Source};
pub use method::method;
pub use outcome::{Comparison, Flag, Outcome, Verdict};
pub use power::{duty_under, highest_powers, window_under};
pub use remarks::{NO_TOLERANCE, PRODUCT_LIMITS, REPLACED_TOLERANCE};
pub use row::{Row, judge};
pub use sum::{Member, Pair, Sum};
pub use work::{Step, Work};

use crate::device::RuleSet;

/// The whole distances in mm at which a rule changes its method. Between them, further is never worse.
pub const DISTANCE_BREAKS: [f64; 4] = [
    fcc::facts::STEP_A_UP_TO_MM.value + 1.0,
    MOBILE_FROM_MM.value,
    MOBILE_FROM_MM.value + 1.0,
    fcc::facts::ROUTE_B_MM.value.1 + 1.0,
];

/// What the shared machinery needs of one rule set.
struct Edition {
    judge: fn(&Source, &mut Work) -> Result<Outcome, Gap>,
    add_up: fn(&mut Sum, &mut Work),
    windows: power::Windows,
    /// Said beside every verdict under this edition.
    caveat: Option<&'static str>,
    /// A clause whose number is unchecked, and what is cited in its place.
    uncited: Option<(&'static str, &'static str)>,
}

fn edition(rules: RuleSet) -> &'static Edition {
    match rules {
        RuleSet::FccV06 => &fcc::v06::EDITION,
        RuleSet::Fcc2021 => &fcc::y2021::EDITION,
        RuleSet::Ised5 => &ised::ISSUE_5,
        RuleSet::Ised6 => &ised::ISSUE_6,
    }
}

/// The unchecked figures and then our choices, as the rows of the two tables in `docs/rules.md`.
pub fn catalogue() -> [Vec<String>; 2] {
    let facts =
        [common::listed(), array::listed(), field_strength::listed(), fcc::facts::listed(), ised::facts::listed()]
            .concat();
    let row = |(basis, value): &(&Basis, String)| match (basis.evidence, basis.citation) {
        (Evidence::Ours, "") => format!("| All | {} |", basis.about),
        (Evidence::Ours, citation) => format!("| {citation} | {} |", basis.about),
        (_, citation) => format!("| {citation} | {} | {value} |", basis.about),
    };
    [Evidence::Unchecked, Evidence::Ours]
        .map(|evidence| facts.iter().filter(|fact| fact.0.evidence == evidence).map(row).collect())
}

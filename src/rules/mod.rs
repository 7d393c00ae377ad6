//! Device in, assessment out. Pure functions; the only place that knows a threshold.

#[macro_use]
mod fact;
#[macro_use]
mod work;

mod array;
mod assessment;
mod common;
mod eu;
mod fcc;
mod field_strength;
mod flag;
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

pub use array::Array;
pub use assessment::{Assessment, Decider};
pub use common::{MOBILE_FROM_MM, sar_limit_of};
pub use fact::{Basis, Evidence};
pub use fcc::facts::BODY_DISTANCE_MM;
pub use fcc::routes::comparisons as route_comparisons;
pub use fcc::v06::{step_a_thresholds, step_a_value};
pub use field_strength::eirp_of_field;
pub use flag::Flag;
pub use inputs::{Gap, Inputs, Place, Source};
pub use method::{Language, Papers, Writer};
pub use outcome::{Comparison, Outcome, Verdict};
pub use power::{duty_under, highest_powers, window_under};
pub use remarks::{NO_TOLERANCE, PRODUCT_LIMITS, REPLACED_TOLERANCE};
pub use row::{DISPUTED, Row, judge};
pub use sum::{Member, Pair, Sum};
pub use work::{Step, Work};

use crate::device::{Body, Population, RuleSet};

/// What the shared machinery needs to judge by one rule set.
pub struct Edition {
    judge: fn(&Source, &mut Work) -> Result<Outcome, Gap>,
    add_up: fn(&mut Sum, &mut Work),
    windows: power::Windows,
    sar_limit: fn(Body, Population, &mut Work) -> f64,
    /// Whether its sums can be in W/kg.
    pub adds_sar: bool,
    /// The whole distances in mm at which it changes its method, rising. Between them, further is never worse.
    pub distance_breaks: &'static [f64],
    /// Said beside a pass that keeps an antenna off the head or trunk.
    pub holder_guidance: Option<&'static str>,
    /// Said beside every verdict under this edition.
    caveat: Option<&'static str>,
    /// A clause whose number is unchecked, and what is cited in its place.
    uncited: Option<(&'static str, &'static str)>,
}

macro_rules! link_markets {
    ($($market:ident = $id:literal, $label:literal, $name:literal, in $folder:ident {
        $($(#[$doc:meta])* $edition:ident = $edition_id:literal, $edition_label:literal, in $module:ident;)+
    } readings { $($readings:tt)* })+) => {
        pub fn edition(rules: RuleSet) -> &'static Edition {
            match rules { $($(RuleSet::$edition => &$folder::$module::EDITION,)+)+ }
        }

        /// Apart from the edition, so that only a module which writes exhibits carries their words.
        pub fn papers(rules: RuleSet) -> &'static Papers {
            match rules { $($(RuleSet::$edition => &$folder::$module::PAPERS,)+)+ }
        }

        pub fn all_facts() -> Vec<&'static Basis> {
            [common::ALL, array::ALL, field_strength::ALL, $($folder::facts::ALL),+].concat()
        }
    };
}

markets!(link_markets);

/// The unchecked figures and then our choices, as the rows of the two tables in `docs/rules.md`.
pub fn catalogue() -> [Vec<String>; 2] {
    let row = |basis: &Basis| match (basis.evidence, basis.citation) {
        (Evidence::Ours, "") => format!("| All | {} |", basis.about),
        (Evidence::Ours, citation) => format!("| {citation} | {} |", basis.about),
        (_, citation) => format!("| `{}` | {citation} | {} | {} |", basis.name, basis.about, basis.figure()),
    };
    [Evidence::Unchecked, Evidence::Ours]
        .map(|evidence| all_facts().into_iter().filter(|basis| basis.evidence == evidence).map(row).collect())
}

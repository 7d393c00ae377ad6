//! What would pass. Every answer comes from asking the rules again, so it cannot disagree with them.

mod checklist;
mod curve;
mod filing;
mod levels;
mod margins;
mod provisos;
mod remedies;
mod search;
mod study;
mod sums;
mod trial;

pub use checklist::justifications;
pub use curve::{Chart, Curve};
pub use filing::lowered_to_pass;
pub use levels::power_raised_by;
pub use margins::Margins;
pub use provisos::{Proviso, ProvisoKind};
pub use remedies::Advice;
pub use study::Study;
pub use sums::{power_cut_db, sum_distance_mm};

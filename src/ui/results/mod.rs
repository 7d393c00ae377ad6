//! Verdicts, advice, tables and sums. These components only arrange what the rules and the advice say.

mod advice;
mod answer;
mod bar;
mod brief;
mod chart;
mod details;
mod editions;
mod next_steps;
mod rows;
mod sums;
mod working;

pub use answer::AnswerBlock;
pub use brief::{Announcer, VerdictBar};
pub use details::Details;
pub use editions::Editions;
pub use next_steps::NextSteps;
pub use working::Working;

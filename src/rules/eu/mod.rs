//! The EU and the UK, which one calculation serves.

pub mod directive;
pub mod facts;
mod far_field;
mod papers;

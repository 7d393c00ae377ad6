//! What differs between the issues.

use super::facts::*;
use super::table::ExemptionTable;
use crate::rules::fact::Fact;

pub struct Issue {
    pub table: &'static Fact<&'static ExemptionTable>,
    pub portable: (&'static str, &'static Fact<()>),
    pub mobile: (&'static str, &'static Fact<()>),
}

pub static FIVE: Issue =
    Issue { table: &TABLE_5, portable: ("2.5.1", &PORTABLE_CLAUSE_5), mobile: ("2.5.2", &MOBILE_CLAUSE_5) };
pub static SIX: Issue =
    Issue { table: &TABLE_6, portable: ("6.3", &PORTABLE_CLAUSE_6), mobile: ("6.6", &MOBILE_CLAUSE_6) };

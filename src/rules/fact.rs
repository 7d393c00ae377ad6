//! A figure of the rules, with where it comes from and whether anyone has checked it.

use std::fmt;

use crate::quantity::number::exact;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Evidence {
    /// Seen in the official text, or in a source that quotes it.
    Read,
    /// Recalled by a model, and not yet compared with the official text.
    Unchecked,
    /// The rule is silent, and this is our choice.
    Ours,
}

pub struct Basis {
    /// Device files name an unchecked figure by this, so it must not change.
    pub name: &'static str,
    pub evidence: Evidence,
    pub citation: &'static str,
    pub about: &'static str,
    pub(super) value: &'static (dyn Listed + Sync),
}

impl Basis {
    /// Empty for a fact that is a statement.
    pub fn figure(&self) -> String {
        self.value.listed()
    }

    /// What a confirmation is given for: the figure, or else the statement.
    pub fn claim(&self) -> String {
        Some(self.figure()).filter(|figure| !figure.is_empty()).unwrap_or_else(|| self.about.to_owned())
    }
}

impl fmt::Debug for Basis {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.name)
    }
}

pub struct Fact<T> {
    pub value: T,
    pub basis: Basis,
}

/// A fact's value as the docs print it.
pub trait Listed {
    fn listed(&self) -> String;
}

impl Listed for () {
    fn listed(&self) -> String {
        String::new()
    }
}

impl Listed for f64 {
    fn listed(&self) -> String {
        exact(*self)
    }
}

impl Listed for (f64, f64) {
    fn listed(&self) -> String {
        format!("{}, {}", exact(self.0), exact(self.1))
    }
}

/// Declares facts under a prefix for their names, and `ALL` as the list of them.
macro_rules! facts {
    (in $prefix:literal; $($name:ident: $type:ty = $value:expr, $evidence:ident, $citation:expr, $about:literal;)+) => {
        $(#[doc = $about]
        pub static $name: $crate::rules::fact::Fact<$type> = $crate::rules::fact::Fact {
            value: $value,
            basis: $crate::rules::Basis {
                name: concat!($prefix, ".", stringify!($name)),
                evidence: $crate::rules::Evidence::$evidence,
                citation: $citation,
                // What has been read is never listed, and only an unchecked figure is listed with its value.
                about: if matches!($crate::rules::Evidence::$evidence, $crate::rules::Evidence::Read) { "" } else { $about },
                value: if matches!($crate::rules::Evidence::$evidence, $crate::rules::Evidence::Unchecked) { &$name.value } else { &() },
            },
        };)+

        pub static ALL: &[&$crate::rules::Basis] = &[$(&$name.basis),+];
    };
}

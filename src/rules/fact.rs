//! A figure of the rules, with where it comes from and whether anyone has checked it.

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

#[derive(Debug, PartialEq)]
pub struct Basis {
    pub evidence: Evidence,
    pub citation: &'static str,
    pub about: &'static str,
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

/// Declares facts, and a `listed` function that returns them all.
macro_rules! facts {
    ($($name:ident: $type:ty = $value:expr, $evidence:ident, $citation:expr, $about:literal;)+) => {
        $(pub static $name: $crate::rules::fact::Fact<$type> = $crate::rules::fact::Fact {
            value: $value,
            basis: $crate::rules::Basis { evidence: $crate::rules::Evidence::$evidence, citation: $citation, about: $about },
        };)+

        pub fn listed() -> Vec<(&'static $crate::rules::Basis, String)> {
            vec![$((&$name.basis, $crate::rules::fact::Listed::listed(&$name.value))),+]
        }
    };
}

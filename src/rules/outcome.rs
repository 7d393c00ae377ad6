use super::Gap;

/// The answer for a row, a sum or a whole rule set, ordered from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// No SAR test or other evaluation is needed.
    Exempt,
    /// Within the limit, by far-field calculation or a measured SAR.
    Complies,
    /// An input is missing or unreadable.
    Incomplete,
    /// The rule set gives no answer.
    NotCovered,
    /// Not exempt: a SAR test or other evaluation is needed. It does not mean unsafe.
    Evaluate,
    /// Over the exposure limit.
    Exceeds,
}

impl Verdict {
    /// Whether this is [`Exempt`](Self::Exempt) or [`Complies`](Self::Complies).
    pub fn passes(self) -> bool {
        self <= Self::Complies
    }

    /// The name used in JSON results.
    pub fn id(self) -> &'static str {
        ["exempt", "complies", "incomplete", "not-covered", "evaluate", "exceeds"][self as usize]
    }

    pub(crate) fn label(self) -> &'static str {
        ["Exempt", "Complies", "Incomplete", "Not covered", "Test needed", "Over the limit"][self as usize]
    }

    pub(super) fn exempt_if(passes: bool) -> Self {
        if passes { Self::Exempt } else { Self::Evaluate }
    }

    pub(super) fn complies_if(passes: bool) -> Self {
        if passes { Self::Complies } else { Self::Exceeds }
    }
}

/// The power that a clause compares, and its threshold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Comparison {
    pub power_mw: f64,
    /// `conducted`, `EIRP` or `ERP`.
    pub kind: &'static str,
    pub limit_mw: f64,
}

impl Comparison {
    pub fn ratio(self) -> f64 {
        self.power_mw / self.limit_mw
    }
}

/// The figure of KDB 447498 4.3.1 a).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ExclusionValue {
    pub rounded: f64,
    pub unrounded: f64,
    pub limit: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Density {
    pub mw_cm2: f64,
    pub limit_mw_cm2: f64,
    /// Where the density equals the limit.
    pub compliance_mm: f64,
    /// The field and its limit, where the rule has one.
    pub field_v_m: Option<(f64, f64)>,
}

impl Density {
    pub fn ratio(self) -> f64 {
        self.mw_cm2 / self.limit_mw_cm2
    }
}

/// What a row adds to a sum.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Term {
    /// As a fraction of the limit.
    pub ratio: f64,
    pub sar_w_kg: Option<f64>,
}

/// A row's verdict and figures under one rule set.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Outcome {
    pub verdict: Verdict,
    pub clause: &'static str,
    /// In a band, the worst frequency.
    pub frequency_mhz: Option<f64>,
    pub comparison: Option<Comparison>,
    pub value: Option<ExclusionValue>,
    pub density: Option<Density>,
    /// The measured SAR that decided the row, and its limit.
    pub measured: Option<(f64, f64)>,
    pub mobile: bool,
    /// Without a term, the verdict that the row gives its sums.
    pub term: Result<Term, Verdict>,
    /// Time-averaged; kept for the FCC's test of several 1 mW sources.
    pub conducted_mw: Option<f64>,
    pub gap: Option<Gap>,
}

impl Outcome {
    /// With no figures and no term.
    pub(super) fn new(verdict: Verdict, clause: &'static str) -> Self {
        Self {
            verdict,
            clause,
            frequency_mhz: None,
            comparison: None,
            value: None,
            density: None,
            measured: None,
            mobile: false,
            term: Err(if verdict.passes() { Verdict::Evaluate } else { verdict }),
            conducted_mw: None,
            gap: None,
        }
    }

    pub(super) fn compared(passes: bool, clause: &'static str, mhz: f64, comparison: Comparison) -> Self {
        Self { frequency_mhz: Some(mhz), comparison: Some(comparison), ..Self::new(Verdict::exempt_if(passes), clause) }
    }

    /// How much of its threshold or limit the row uses.
    pub fn usage(&self) -> Option<f64> {
        self.measured.map(|(sar, limit)| sar / limit).or(self.comparison.map(Comparison::ratio))
    }

    pub fn estimated_sar(&self) -> Option<f64> {
        self.term.ok()?.sar_w_kg.filter(|_| self.measured.is_none())
    }

    /// Greater is worse. Among passes, only closeness to the limit counts.
    pub fn severity(&self) -> (Verdict, f64) {
        // A mobile row that outgrows its exemption may still be far from the limit, which its term measures.
        let of_limit =
            self.term.ok().filter(|_| self.mobile && self.verdict.passes()).map_or(f64::MAX, |term| term.ratio);
        (self.verdict.max(Verdict::Complies), self.usage().unwrap_or(f64::MAX).min(of_limit))
    }
}

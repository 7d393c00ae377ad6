//! Limits that follow a different power law in each frequency range.

use super::fact::Listed;
use crate::quantity::Band;
use crate::quantity::number::exact;

#[derive(Clone, Copy)]
pub enum Law {
    Flat(f64),
    /// c × f^e
    Times(f64, f64),
    /// c / f^e
    Over(f64, f64),
    /// f / c
    Divided(f64),
}

impl Law {
    fn at(self, mhz: f64) -> f64 {
        match self {
            Self::Flat(value) => value,
            Self::Times(factor, exponent) => factor * mhz.powf(exponent),
            Self::Over(factor, exponent) => factor / mhz.powf(exponent),
            Self::Divided(divisor) => mhz / divisor,
        }
    }

    /// As a formula, with `f` standing for the frequency.
    pub fn formula(self, f: &str) -> String {
        let raised = |exponent: f64| match exponent {
            1.0 => f.to_owned(),
            0.5 => format!("sqrt[{f}]"),
            _ => format!("{f}^[{}]", exact(exponent)),
        };
        match self {
            Self::Flat(value) => exact(value),
            Self::Times(factor, exponent) => format!("{} × {}", exact(factor), raised(exponent)),
            Self::Over(factor, exponent) => format!("frac[{}][{}]", exact(factor), raised(exponent)),
            Self::Divided(divisor) => format!("frac[{f}][{}]", exact(divisor)),
        }
    }
}

/// Each law with the frequency in MHz at which it starts, in rising order.
#[derive(Clone, Copy)]
pub struct LimitTable(pub &'static [(f64, Law)]);

/// What holds at a frequency that two ranges share.
#[derive(Clone, Copy, PartialEq)]
pub enum Edge {
    LowerValue,
    UpperRange,
}

#[derive(Clone, Copy)]
pub struct Lowest {
    pub mhz: f64,
    pub value: f64,
    pub law: Law,
}

impl LimitTable {
    /// The lowest limit in a band; `None` if the band starts below the table.
    pub fn lowest(self, band: Band, edge: Edge) -> Option<Lowest> {
        if band.low < self.0.first()?.0 {
            return None;
        }
        let mut lowest: Option<Lowest> = None;
        for (index, &(start, law)) in self.0.iter().enumerate() {
            let end = self.0.get(index + 1).map_or(f64::INFINITY, |next| next.0);
            if start > band.high || end < band.low || (end == band.low && edge == Edge::UpperRange) {
                continue;
            }
            let mhz = if matches!(law, Law::Over(..)) { end.min(band.high) } else { start.max(band.low) };
            let value = law.at(mhz);
            if lowest.is_none_or(|lowest| value < lowest.value) {
                lowest = Some(Lowest { mhz, value, law });
            }
        }
        lowest
    }

    /// Each range up to `highest_mhz`, and its law as a formula.
    pub fn cells(self, heading: &str, highest_mhz: f64) -> Vec<Vec<String>> {
        let ends = self.0.iter().skip(1).map(|&(start, _)| start).chain([highest_mhz]);
        let row = |(&(start, law), end): (&(f64, Law), f64)| {
            vec![format!("{}–{}", exact(start), exact(end)), law.formula("f")]
        };
        [vec!["Range (MHz)".to_owned(), heading.to_owned()]]
            .into_iter()
            .chain(self.0.iter().zip(ends).map(row))
            .collect()
    }

    pub fn has_edge_at(self, mhz: f64) -> bool {
        self.0.iter().skip(1).any(|&(start, _)| start == mhz)
    }
}

impl Lowest {
    /// The law, then the law with its frequency filled in where it has one.
    pub fn worked(self) -> String {
        match self.law {
            Law::Flat(_) => String::new(),
            law => format!("{} = {} = ", law.formula("f"), law.formula(&exact(self.mhz))),
        }
    }
}

impl Listed for LimitTable {
    fn listed(&self) -> String {
        let ranges = self.0.iter().map(|(start, law)| format!("from {} MHz: {}", exact(*start), law.formula("f")));
        super::formula::plain(&ranges.collect::<Vec<String>>().join("; "))
    }
}

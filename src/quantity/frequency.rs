use super::number::{exact, shift, tidy};
use super::{Parsed, Quantity, Scanner, Unreadable, require};

/// Powers of ten from each unit to MHz.
const UNITS: [(&str, i32); 4] = [("mhz", 0), ("ghz", 3), ("khz", -3), ("hz", -6)];
const HIGHEST_RADIO_MHZ: f64 = 300_000.0;

/// A frequency range in MHz. A single frequency has equal ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Band {
    pub low: f64,
    pub high: f64,
}

impl Band {
    pub fn at(mhz: f64) -> Self {
        Self { low: mhz, high: mhz }
    }

    pub fn contains(self, mhz: f64) -> bool {
        self.low <= mhz && mhz <= self.high
    }

    pub fn is_within(self, (low, high): (f64, f64)) -> bool {
        low <= self.low && self.high <= high
    }

    /// What was probably meant by a figure that looks like a common radio band under the wrong unit.
    pub fn likely_meant(self) -> Option<Self> {
        const COMMON_GHZ: [(f64, f64); 5] = [(0.3, 6.7), (6.8, 9.0), (24.0, 24.25), (57.0, 71.0), (76.0, 81.0)];
        let is_ghz = COMMON_GHZ.iter().any(|&(low, high)| Self { low, high }.contains(self.low));
        let exponent = if is_ghz { 3 } else { (self.high > HIGHEST_RADIO_MHZ).then_some(-3)? };
        Some(Self { low: tidy(shift(self.low, exponent)), high: tidy(shift(self.high, exponent)) })
    }

    /// The unit under which this band's digits would be [`Self::likely_meant`].
    pub fn likely_unit(self) -> Option<&'static str> {
        self.likely_meant().map(|meant| if meant.low > self.low { "GHz" } else { "kHz" })
    }

    pub fn suspicion(self) -> Option<String> {
        let unit = self.likely_unit()?;
        Some(format!("{} looks a thousand times off. Did you mean {} {unit}?", self.echo(), self.digits()))
    }

    /// The other reading of a text that looks a thousand times off, and names no unit of its own.
    pub fn doubt_in(text: &str) -> Option<Self> {
        Self::read(text).ok()?.likely_meant().filter(|_| Self::parse(text).is_err())
    }

    pub fn digits(self) -> String {
        if self.low == self.high { exact(self.low) } else { format!("{}–{}", exact(self.low), exact(self.high)) }
    }
}

impl Quantity for Band {
    const FIELD_UNIT: Option<&'static str> = Some("MHz");
    const EXAMPLE: &'static str = "2480 MHz or 2402-2480 MHz";

    fn scan(scanner: &mut Scanner) -> Parsed<Self> {
        let first = (scanner.number()?, scanner.unit(&UNITS));
        let second =
            if scanner.eat_any(&["--", "-", "~", "to"]) { (scanner.number()?, scanner.unit(&UNITS)) } else { first };
        let [low, high] = [(first.0, first.1.or(second.1)), (second.0, second.1.or(first.1))].map(|(number, unit)| {
            let exponent = unit.ok_or(Unreadable::NoUnit)?;
            Ok(tidy(shift(number.settled(shift(HIGHEST_RADIO_MHZ, -exponent))?, exponent)))
        });
        let (low, high) = (low?, high?);
        require(low >= 1e-6 && high <= 1e9, "a frequency must be above zero, and a radio frequency.")?;
        require(low <= high, "write the lower end of the band first.")?;
        Ok(Self { low, high })
    }

    fn echo(&self) -> String {
        self.digits() + " MHz"
    }
}

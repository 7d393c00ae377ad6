use super::length::scan_millimetres;
use super::level::agree;
use super::number::{exact, from_db, short, to_db, trimmed};
use super::scanner::Number;
use super::{Parsed, Quantity, Scanner, Tolerance, Unreadable, require};

#[derive(Clone, Copy, PartialEq)]
enum Unit {
    /// Holds the offset to dBm.
    Decibels(f64),
    /// Holds the factor to mW.
    Linear(f64),
}

const UNITS: [(&str, Unit); 8] = [
    ("dbm", Unit::Decibels(0.0)),
    ("dbw", Unit::Decibels(30.0)),
    ("mw", Unit::Linear(1.0)),
    ("w", Unit::Linear(1e3)),
    ("watt", Unit::Linear(1e3)),
    ("watts", Unit::Linear(1e3)),
    ("uw", Unit::Linear(1e-3)),
    ("nw", Unit::Linear(1e-6)),
];

impl Unit {
    fn mw(self, value: f64) -> f64 {
        match self {
            Self::Decibels(offset) => from_db(value + offset),
            Self::Linear(factor) => value * factor,
        }
    }

    fn settle(self, number: Number) -> Parsed<f64> {
        match self {
            Self::Decibels(_) => Ok(number.value),
            Self::Linear(factor) => number.settled(1e6 / factor),
        }
    }

    /// The least, stated and greatest dBm that a printed number can stand for.
    fn range_dbm(self, number: Number) -> [f64; 3] {
        [-1.0, 0.0, 1.0].map(|steps| to_db(self.mw(number.value + steps * number.step).max(0.0)))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Power {
    pub mw: f64,
    /// From a `±` in the text.
    pub tolerance: Option<Tolerance>,
}

/// The figure after `±`, with what followed it.
struct Spread<'a> {
    number: Number<'a>,
    in_db: bool,
    in_percent: bool,
    unit: Option<Unit>,
}

impl<'a> Spread<'a> {
    fn scan(scanner: &mut Scanner<'a>) -> Parsed<Option<Self>> {
        let Some(bracketed) = scanner.open_tolerance() else { return Ok(None) };
        let number = scanner.number()?;
        let spread =
            Self { number, in_db: scanner.eat("db"), in_percent: scanner.eat("%"), unit: scanner.unit(&UNITS) };
        if bracketed {
            scanner.expect(")")?;
        }
        Ok(Some(spread))
    }

    fn tolerance(&self, nominal_mw: f64, unit: Unit, unit_came_first: bool) -> Parsed<Tolerance> {
        let value = self.number.value;
        Tolerance::new(match self.unit.unwrap_or(unit) {
            _ if self.in_db => value,
            _ if self.in_percent => to_db(1.0 + value / 100.0),
            Unit::Decibels(_) => value,
            Unit::Linear(_) if self.unit.is_none() && unit_came_first => {
                return Err(Unreadable::Refused("say whether the ± is in dB or in mW."));
            }
            linear => to_db(1.0 + linear.mw(linear.settle(self.number)?) / nominal_mw),
        })
    }
}

fn plausible_mw(number: Number, unit: Unit) -> Parsed<f64> {
    let mw = unit.mw(unit.settle(number)?);
    require((1e-20..=1e9).contains(&mw), "give a power above zero and at most 1 megawatt.")?;
    Ok(mw)
}

/// A range counts by its upper end.
fn upper_end((lower, lower_unit): (Number, Option<Unit>), scanner: &mut Scanner) -> Parsed<Power> {
    let upper = scanner.number()?;
    let unit = scanner.unit(&UNITS).ok_or(Unreadable::NoUnit)?;
    let mw = plausible_mw(upper, unit)?;
    require(lower_unit.unwrap_or(unit).mw(lower.value) <= mw, "write the lower end of the range first.")?;
    Ok(Power { mw, tolerance: None })
}

impl Quantity for Power {
    const FIELD_UNIT: Option<&'static str> = None;
    const EXAMPLE: &'static str = "4 dBm or 2.5 mW";

    fn scan(scanner: &mut Scanner) -> Parsed<Self> {
        scanner.eat_any(&["<=", "<"]);
        let number = scanner.number()?;
        let own_unit = scanner.unit(&UNITS);
        if scanner.eat_any(&["to", "~"]) {
            return upper_end((number, own_unit), scanner);
        }
        let spread = Spread::scan(scanner)?;
        let unit = own_unit.or(spread.as_ref().and_then(|spread| spread.unit)).or_else(|| scanner.unit(&UNITS));
        let mut repeat = None;
        if scanner.eat("(") {
            repeat = Some((scanner.number()?, scanner.unit(&UNITS)));
            scanner.expect(")")?;
        } else if scanner.eat("=") {
            repeat = Some((scanner.number()?, Some(scanner.unit(&UNITS).ok_or(Unreadable::NoUnit)?)));
        }
        let unit = unit.or_else(|| scanner.unit(&UNITS)).ok_or(Unreadable::NoUnit)?;
        let mw = plausible_mw(number, unit)?;
        let tolerance = spread.map(|spread| spread.tolerance(mw, unit, own_unit.is_some())).transpose()?;
        if let Some((again, its_unit)) = repeat {
            let (nominal, again) = (unit.range_dbm(number), its_unit.unwrap_or(unit).range_dbm(again));
            let raised = nominal.map(|dbm| dbm + tolerance.map_or(0.0, |tolerance| tolerance.db));
            require(agree(nominal, again) || agree(raised, again), "the two figures disagree. Keep the right one.")?;
            // Whole dBm are so coarse that `8 dBm (7.9 mW)` would pass for a rounding.
            require(
                again[1] <= raised[1] + 0.5 || again[2] - again[0] > 1.0,
                "the second figure is higher. Keep the right one.",
            )?;
        }
        Ok(Self { mw, tolerance })
    }

    fn echo(&self) -> String {
        let mw = self.mw * from_db(self.tolerance.map_or(0.0, |tolerance| tolerance.db));
        let bound = if self.tolerance.is_some() { " at most" } else { "" };
        format!("{} dBm = {} mW{bound}", trimmed(to_db(mw), 2), short(mw))
    }
}

/// A radiated field and how far from the antenna it was measured.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FieldStrength {
    pub dbuv_m: f64,
    pub metres: f64,
    pub tolerance: Option<Tolerance>,
}

impl Quantity for FieldStrength {
    const FIELD_UNIT: Option<&'static str> = None;
    const EXAMPLE: &'static str = "96.7 dBµV/m @ 3 m";

    fn scan(scanner: &mut Scanner) -> Parsed<Self> {
        const SPELLINGS: [&str; 2] = ["dbuv/m", "db(uv/m)"];
        const MICROVOLTS: [(&str, f64); 3] = [("v/m", 1e6), ("mv/m", 1e3), ("uv/m", 1.0)];
        let number = scanner.number()?;
        let linear = scanner.unit(&MICROVOLTS);
        let dbuv_m = match linear {
            Some(scale) => 2.0 * to_db(number.settled(1e10 / scale)? * scale),
            None => number.value,
        };
        let unit_came_first = linear.is_some() || scanner.eat_unit(&SPELLINGS);
        let spread = Spread::scan(scanner)?;
        if !unit_came_first && !scanner.eat_unit(&SPELLINGS) {
            return Err(Unreadable::NoUnit);
        }
        let bracketed = scanner.eat("(");
        require(scanner.eat_any(&["@", "at"]) || bracketed, "add the measuring distance, as in @ 3 m.")?;
        let mm = match scan_millimetres(scanner) {
            Err(Unreadable::NoUnit) => Err(Unreadable::Refused("give the measuring distance a unit, as in @ 3 m.")),
            other => other,
        }?;
        if bracketed {
            scanner.expect(")")?;
        }
        require(mm >= 1.0, "the measuring distance must be at least 1 mm.")?;
        require((-50.0..=200.0).contains(&dbuv_m), "give a field between -50 and 200 dBµV/m.")?;
        let tolerance = spread.map(|spread| spread.tolerance(1.0, Unit::Decibels(0.0), false)).transpose()?;
        Ok(Self { dbuv_m, metres: mm / 1000.0, tolerance })
    }

    fn echo(&self) -> String {
        let rise = self.tolerance.map_or(0.0, |tolerance| tolerance.db);
        format!("{} dBµV/m at {} m", exact(self.dbuv_m + rise), exact(self.metres))
    }
}

//! Antenna gain, tune-up tolerance, measured SAR and cable loss.

use super::number::{exact, from_db, short, to_db, trimmed};
use super::{Parsed, Quantity, Scanner, Unreadable, require};

/// A half-wave dipole's gain: dBd to dBi, and ERP to EIRP.
pub const DIPOLE_GAIN_DB: f64 = 2.15;

/// Whether two printed figures, each as its least, stated and greatest level in dB, can be the same level.
pub(super) fn agree(first: [f64; 3], second: [f64; 3]) -> bool {
    let within = |level: f64, range: [f64; 3]| range[0] - 0.01 <= level && level <= range[2] + 0.01;
    within(first[1], second) || within(second[1], first)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gain {
    pub dbi: f64,
}

/// Each unit's offset to dBi; `None` for a plain ratio.
const GAIN_UNITS: [(&str, Option<f64>); 7] = [
    ("dbi", Some(0.0)),
    ("db", Some(0.0)),
    ("dbd", Some(DIPOLE_GAIN_DB)),
    ("numeric", None),
    ("linear", None),
    ("x", None),
    ("×", None),
];

impl Quantity for Gain {
    const FIELD_UNIT: Option<&'static str> = Some("dBi");
    const EXAMPLE: &'static str = "2 dBi, 0 dBd or 1.58 numeric";

    fn scan(scanner: &mut Scanner) -> Parsed<Self> {
        let first = (scanner.number()?, scanner.unit(&GAIN_UNITS));
        let mut spellings = vec![first];
        if scanner.eat("(") {
            let unit_first = scanner.unit(&GAIN_UNITS);
            let second = (scanner.number()?, unit_first.or_else(|| scanner.unit(&GAIN_UNITS)));
            scanner.expect(")")?;
            // In `1.995(3dBi)` the figure with no unit is the ratio.
            spellings = vec![(first.0, first.1.or(second.1.and(Some(None)))), (second.0, second.1.or(Some(None)))];
            if spellings[0].1 == Some(None) {
                spellings.reverse();
            }
        }
        let mut ranges = Vec::new();
        for (number, unit) in spellings {
            let unit = unit.ok_or(Unreadable::NoUnit)?;
            let to_dbi = |value: f64| unit.map_or_else(|| to_db(value.max(0.0)), |offset| value + offset);
            ranges.push([-1.0, 0.0, 1.0].map(|steps| to_dbi(number.value + steps * number.step)));
        }
        let dbi = ranges[0][1];
        require((-150.0..=80.0).contains(&dbi), "give a gain between -150 and 80 dBi.")?;
        require(ranges.iter().all(|&range| agree(ranges[0], range)), "the two figures disagree. Keep the right one.")?;
        Ok(Self { dbi })
    }

    fn echo(&self) -> String {
        format!("{} dBi, × {}", trimmed(self.dbi, 3), short(from_db(self.dbi)))
    }
}

/// How far production units may exceed the stated power.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tolerance {
    pub db: f64,
}

impl Tolerance {
    pub(super) fn new(db: f64) -> Parsed<Self> {
        require((0.0..=30.0).contains(&db), "give how far the power may rise, from 0 to 30 dB.")?;
        Ok(Self { db })
    }
}

impl Quantity for Tolerance {
    const FIELD_UNIT: Option<&'static str> = Some("dB");
    const EXAMPLE: &'static str = "1 dB";

    fn scan(scanner: &mut Scanner) -> Parsed<Self> {
        scanner.eat_plus_minus();
        let rise = scanner.number()?.value;
        let mut in_db = scanner.eat_unit(&["db", "dbm"]);
        // Only the upper half of `+1/-2 dB` raises exposure.
        if scanner.eat("/") {
            scanner.expect("-")?;
            scanner.number()?;
            in_db |= scanner.eat("db");
        }
        match in_db {
            true => Self::new(rise),
            false if scanner.eat_unit(&["%"]) => Self::new(to_db(1.0 + rise / 100.0)),
            false => Err(Unreadable::NoUnit),
        }
    }

    fn echo(&self) -> String {
        format!("+{} dB", trimmed(self.db, 3))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sar {
    pub w_kg: f64,
}

impl Quantity for Sar {
    const FIELD_UNIT: Option<&'static str> = Some("W/kg");
    const EXAMPLE: &'static str = "1.2 W/kg";

    fn scan(scanner: &mut Scanner) -> Parsed<Self> {
        scanner.eat_any(&["<=", "<"]);
        let w_kg = scanner.number()?.value;
        if !scanner.eat_unit(&["w/kg", "mw/g"]) {
            return Err(Unreadable::NoUnit);
        }
        // A zero is more often a placeholder than a measurement, and would pass any radio.
        require(w_kg > 0.0, "leave this empty if SAR was not measured, or give the lab's floor, such as <0.001.")?;
        require(w_kg < 1000.0, "give a SAR under 1000 W/kg.")?;
        Ok(Self { w_kg })
    }

    fn echo(&self) -> String {
        exact(self.w_kg) + " W/kg"
    }
}

/// What a cable takes from the power on its way to the antenna.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Loss {
    pub db: f64,
}

impl Quantity for Loss {
    const FIELD_UNIT: Option<&'static str> = Some("dB");
    const EXAMPLE: &'static str = "1 dB";

    fn scan(scanner: &mut Scanner) -> Parsed<Self> {
        let db = scanner.number()?.value;
        if !scanner.eat_unit(&["db"]) {
            return Err(Unreadable::NoUnit);
        }
        require((0.0..=60.0).contains(&db), "give the loss as a figure from 0 to 60 dB, with no minus sign.")?;
        Ok(Self { db })
    }

    fn echo(&self) -> String {
        exact(self.db) + " dB"
    }
}

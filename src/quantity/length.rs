use super::number::{exact, tidy};
use super::{Parsed, Quantity, Scanner, Unreadable, require};

const MILLIMETRES: [(&str, f64); 9] = [
    ("mm", 1.0),
    ("cm", 10.0),
    ("m", 1000.0),
    ("in", 25.4),
    ("inch", 25.4),
    ("inches", 25.4),
    ("\"", 25.4),
    ("ft", 304.8),
    ("feet", 304.8),
];
const FARTHEST_MM: f64 = 1e7;
/// Labs write `<5` for contact, since the rules count anything closer as 5 mm.
const CONTACT_MM: f64 = 5.0;

pub(super) fn scan_millimetres(scanner: &mut Scanner) -> Parsed<f64> {
    let number = scanner.number()?;
    let scale = scanner.unit(&MILLIMETRES).ok_or(Unreadable::NoUnit)?;
    let mm = tidy(number.settled(1e5 / scale)? * scale);
    require(mm.abs() <= FARTHEST_MM, "give a length of at most 10 km.")?;
    Ok(mm)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Distance {
    pub mm: f64,
    /// Written as `>20 cm`: judged at that distance, but known not to equal it.
    pub beyond: bool,
}

impl Distance {
    /// The page puts this after a distance that it has asked about, so that no link or file passes on it meanwhile.
    pub const UNCONFIRMED: &str = " (unconfirmed)";

    pub fn mm(mm: f64) -> Self {
        Self { mm, beyond: false }
    }
}

impl Quantity for Distance {
    const FIELD_UNIT: Option<&'static str> = Some("mm");
    const EXAMPLE: &'static str = "5 mm or 20 cm";

    fn scan(scanner: &mut Scanner) -> Parsed<Self> {
        let upper_bound = scanner.eat_any(&["<=", "<"]);
        let beyond = !upper_bound && !scanner.eat(">=") && scanner.eat_any(&[">", "more than"]);
        let mm = scan_millimetres(scanner)?;
        require(mm >= 0.0, "a distance cannot be negative. Use 0 mm for contact.")?;
        require(!upper_bound || mm <= CONTACT_MM, "this is the most that it can be. Give the closest distance.")?;
        require(
            !scanner.eat(Self::UNCONFIRMED.trim()),
            "the product is worn, so is it that far? If so, remove the mark.",
        )?;
        Ok(Self { mm, beyond })
    }

    fn echo(&self) -> String {
        format!("{}{} mm", if self.beyond { "> " } else { "" }, exact(self.mm))
    }
}

/// One axis of a SAR peak's position, in mm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Coordinate(pub f64);

impl Quantity for Coordinate {
    const FIELD_UNIT: Option<&'static str> = Some("mm");
    const EXAMPLE: &'static str = "-8.5 mm";

    fn scan(scanner: &mut Scanner) -> Parsed<Self> {
        scan_millimetres(scanner).map(Self)
    }

    fn echo(&self) -> String {
        exact(self.0) + " mm"
    }
}

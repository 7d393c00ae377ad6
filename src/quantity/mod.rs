//! Quantities as people write them. One parser serves a form field, a file and a table cell.

mod duty;
mod frequency;
mod length;
mod level;
pub mod number;
mod power;
mod scanner;
#[cfg(test)]
mod tests;

pub use duty::Duty;
pub use frequency::Band;
pub use length::{Coordinate, Distance};
pub use level::{DIPOLE_GAIN_DB, Gain, Loss, Sar, Tolerance};
pub use power::{FieldStrength, Power};
pub use scanner::{Scanner, fold, normalize};

/// Why a text is not a quantity.
#[derive(Clone, Debug, PartialEq)]
pub enum Unreadable {
    Empty,
    NoUnit,
    /// A comma that may mark decimals or thousands; holds the digits around it.
    AmbiguousComma(String),
    Malformed,
    /// Well formed, but impossible; holds the repair.
    Refused(&'static str),
}

pub type Parsed<T> = Result<T, Unreadable>;

pub trait Quantity: Sized {
    /// The unit that labels this quantity's form field, and that a bare number takes there.
    const FIELD_UNIT: Option<&'static str>;
    const EXAMPLE: &'static str;

    fn scan(scanner: &mut Scanner) -> Parsed<Self>;

    /// How the text was understood, to show beside its field.
    fn echo(&self) -> String;

    /// Reads text that names its own unit.
    fn parse(text: &str) -> Parsed<Self> {
        let text = normalize(text)?;
        let unbracketed = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        let mut scanner = Scanner::new(unbracketed.unwrap_or(&text));
        let value = Self::scan(&mut scanner);
        match value {
            Ok(_) | Err(Unreadable::NoUnit) if !scanner.is_done() => Err(Unreadable::Malformed),
            other => other,
        }
    }

    /// Reads the text of a form field or a device file.
    fn read(text: &str) -> Parsed<Self> {
        match (Self::parse(text), Self::FIELD_UNIT) {
            (Err(Unreadable::NoUnit), Some(unit)) => Self::parse(&[text, unit].join(" ")),
            (other, _) => other,
        }
    }
}

impl Unreadable {
    /// A sentence that shows what was got and proposes the repair.
    pub fn explain(&self, text: &str, example: &str) -> String {
        let text = excerpt(text);
        match self {
            Self::Empty => format!("Enter a value, such as {example}."),
            Self::NoUnit => format!("“{text}” has no unit. Add one, as in {example}."),
            Self::AmbiguousComma(digits) => {
                let (decimal, thousands) = (digits.replace(',', "."), digits.replace([',', '.'], ""));
                format!("“{digits}” could mean {decimal} or {thousands}. Write one of those.")
            }
            Self::Malformed => format!("“{text}” cannot be read. Write it like {example}."),
            Self::Refused(repair) => format!("“{text}”: {repair}"),
        }
    }
}

/// The start of a text, short enough to quote in a message.
pub fn excerpt(text: &str) -> String {
    let text = text.trim();
    match text.char_indices().nth(40) {
        Some((end, _)) => [&text[..end], "…"].concat(),
        None => text.to_owned(),
    }
}

fn require(holds: bool, repair: &'static str) -> Parsed<()> {
    if holds { Ok(()) } else { Err(Unreadable::Refused(repair)) }
}

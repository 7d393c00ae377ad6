//! Reads numbers, units and signs from text, left to right.

use super::number::shift;
use super::{Parsed, Unreadable};

const LONGEST_QUANTITY: usize = 200;

/// Folds the many ways to write a digit, dash, space or unit into one, in lower case, for a text short enough to be a quantity.
pub fn normalize(text: &str) -> Parsed<String> {
    let text = text.trim();
    if text.len() > LONGEST_QUANTITY {
        return Err(Unreadable::Malformed);
    }
    let plain = fold(text);
    if plain.is_empty() { Err(Unreadable::Empty) } else { Ok(plain) }
}

/// As [`normalize`], for text of any length.
pub fn fold(text: &str) -> String {
    if text.bytes().all(|byte| byte.is_ascii_graphic() || byte == b' ') {
        return text.to_ascii_lowercase();
    }
    let mut plain = String::with_capacity(text.len());
    for character in text.chars() {
        let folded = match character {
            '−' | '‐'..='―' | '﹣' => "-",
            '〜' | '∼' => "~",
            'µ' | 'μ' | 'Μ' => "u",
            '≤' | '≦' | '⩽' => "<=",
            '≥' | '≧' | '⩾' => ">=",
            '㎑' => "khz",
            '㎒' => "mhz",
            '㎓' => "ghz",
            '㎼' => "uw",
            '㎽' => "mw",
            '㎜' => "mm",
            '㎝' => "cm",
            '㎳' => "ms",
            '㏈' => "db",
            '\u{200b}' | '\u{feff}' => "",
            _ if character.is_whitespace() => " ",
            _ => {
                let narrow = match character {
                    '！'..='～' => char::from((character as u32 - 0xfee0) as u8),
                    other => other,
                };
                plain.push(narrow.to_ascii_lowercase());
                continue;
            }
        };
        plain.push_str(folded);
    }
    plain
}

/// A number as printed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number<'a> {
    /// With a doubtful comma taken as the decimal mark.
    pub value: f64,
    /// One unit of the last digit.
    pub step: f64,
    /// The digits of a number like `2,480`, which may be a thousand times greater.
    doubtful: Option<&'a str>,
}

impl Number<'_> {
    /// The value, unless a doubtful comma also gives a plausible one: at most `greatest`.
    pub fn settled(self, greatest: f64) -> Parsed<f64> {
        match self.doubtful {
            Some(digits) if self.value.abs() * 1000.0 <= greatest => Err(Unreadable::AmbiguousComma(digits.to_owned())),
            _ => Ok(self.value),
        }
    }
}

pub struct Scanner<'a> {
    rest: &'a str,
}

impl<'a> Scanner<'a> {
    pub fn new(normalized: &'a str) -> Self {
        Self { rest: normalized }
    }

    pub fn is_done(&self) -> bool {
        self.rest.bytes().all(|byte| byte == b' ')
    }

    /// Takes `token` if it comes next. A token that ends in a letter must end its word.
    pub fn eat(&mut self, token: &str) -> bool {
        let Some(after) = self.rest.trim_ascii_start().strip_prefix(token) else { return false };
        let is_letter = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_alphabetic);
        let whole = !(is_letter(token.as_bytes().last()) && is_letter(after.as_bytes().first()));
        if whole {
            self.rest = after;
        }
        whole
    }

    pub fn eat_any(&mut self, tokens: &[&str]) -> bool {
        tokens.iter().any(|token| self.eat(token))
    }

    pub fn eat_plus_minus(&mut self) -> bool {
        self.eat_any(&["±", "+/-", "+-", "+ / -"])
    }

    /// Takes the opening of `± 1` or `(± 1)`, and tells whether it had a bracket.
    pub fn open_tolerance(&mut self) -> Option<bool> {
        let start = self.rest;
        let bracketed = self.eat("(");
        if self.eat_plus_minus() {
            return Some(bracketed);
        }
        self.rest = start;
        None
    }

    pub fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.eat(token) { Ok(()) } else { Err(Unreadable::Malformed) }
    }

    /// Takes one of these units, bare or in brackets.
    pub fn unit<T: Copy>(&mut self, units: &[(&str, T)]) -> Option<T> {
        let start = self.rest;
        let bracketed = self.eat("(");
        let meaning = units.iter().find(|(name, _)| self.eat(name)).map(|&(_, meaning)| meaning);
        if meaning.is_some() && (!bracketed || self.eat(")")) {
            return meaning;
        }
        self.rest = start;
        None
    }

    /// Takes one of these spellings of a single unit.
    pub fn eat_unit(&mut self, spellings: &[&str]) -> bool {
        spellings.iter().any(|&spelling| self.unit(&[(spelling, ())]).is_some())
    }

    pub fn number(&mut self) -> Parsed<Number<'a>> {
        let negative = self.eat("-");
        if !negative {
            self.eat("+");
        }
        self.rest = self.rest.trim_ascii_start();
        let (digits, after) = self.rest.split_at(digits_length(self.rest.as_bytes()));
        let (decimals, doubtful) = decimal_places(digits)?;
        self.rest = after;
        let exponent = self.exponent()? - decimals;
        let whole =
            digits.bytes().filter(u8::is_ascii_digit).fold(0.0, |sum, digit| sum * 10.0 + f64::from(digit - b'0'));
        let value = shift(if negative { 0.0 - whole } else { whole }, exponent);
        if !value.is_finite() {
            return Err(Unreadable::Malformed);
        }
        Ok(Number { value, step: shift(1.0, exponent), doubtful: doubtful.then_some(digits) })
    }

    fn exponent(&mut self) -> Parsed<i32> {
        let Some(after) = self.rest.strip_prefix('e') else { return Ok(0) };
        let sign = usize::from(after.starts_with(['+', '-']));
        let (digits, rest) = after.split_at(sign + after.bytes().skip(sign).take_while(u8::is_ascii_digit).count());
        self.rest = rest;
        digits.parse().ok().filter(|exponent| (-99..=99).contains(exponent)).ok_or(Unreadable::Malformed)
    }
}

/// The length of the leading run of digits and the marks between them.
fn digits_length(bytes: &[u8]) -> usize {
    let digits_at = |start: usize| bytes.iter().skip(start).take_while(|byte| byte.is_ascii_digit()).count();
    let mut end = digits_at(0);
    loop {
        let following = digits_at(end + 1);
        match bytes.get(end) {
            Some(b'.' | b',') if following > 0 => end += 1 + following,
            Some(b' ' | b'\'') if following == 3 && end > 0 => end += 4,
            _ => return end,
        }
    }
}

/// How many digits follow the decimal mark, and whether that mark is a comma that might group thousands.
fn decimal_places(digits: &str) -> Parsed<(i32, bool)> {
    let bytes = digits.as_bytes();
    let last_mark = bytes.iter().rposition(|byte| !byte.is_ascii_digit());
    let point = last_mark.filter(|&at| matches!(bytes[at], b'.' | b',') && !bytes[..at].contains(&bytes[at]));
    let whole = &bytes[..point.unwrap_or(bytes.len())];
    let mut groups = whole.split(|byte| !byte.is_ascii_digit());
    let first = groups.next().unwrap_or_default();
    let may_lead_thousands = (1..=3).contains(&first.len()) && first[0] != b'0';
    let grouped = first.len() < whole.len();
    if bytes.is_empty() || grouped && !(may_lead_thousands && groups.all(|group| group.len() == 3)) {
        return Err(Unreadable::Malformed);
    }
    let decimals = point.map_or(0, |at| bytes.len() - at - 1);
    let doubtful = point.is_some_and(|at| bytes[at] == b',') && decimals == 3 && may_lead_thousands && !grouped;
    Ok((decimals as i32, doubtful))
}

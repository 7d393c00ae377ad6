//! Comparing, rounding and printing numbers so that binary floating point never decides a tie.

/// Far above the error of our arithmetic, far below any difference that an input can mean.
const TIE: f64 = 1e-11;

pub fn at_most(value: f64, limit: f64) -> bool {
    value <= limit + limit.abs() * TIE
}

pub fn under(value: f64, limit: f64) -> bool {
    value < limit - limit.abs() * TIE
}

/// `value × 10^exponent`, dividing for a negative exponent because 0.1 is not exact and 10 is.
pub fn shift(value: f64, exponent: i32) -> f64 {
    let factor = 10f64.powi(exponent.abs());
    if exponent < 0 { value / factor } else { value * factor }
}

/// Halves round away from zero.
pub fn round(value: f64, decimals: i32) -> f64 {
    let scaled = shift(value.abs(), decimals);
    shift((scaled + 0.5 + (scaled * TIE).min(1e-3)).floor(), -decimals).copysign(value)
}

pub fn round_down(value: f64, decimals: i32) -> f64 {
    let scaled = shift(value, decimals);
    shift((scaled + scaled.abs() * TIE).floor(), -decimals)
}

/// Drops the noise of a unit conversion, so that 0.1 GHz is exactly 100 MHz.
pub fn tidy(value: f64) -> f64 {
    round(value, 11 - magnitude(value))
}

pub fn to_db(ratio: f64) -> f64 {
    10.0 * ratio.log10()
}

pub fn from_db(decibels: f64) -> f64 {
    10f64.powf(decibels / 10.0)
}

fn magnitude(value: f64) -> i32 {
    if value == 0.0 { 0 } else { (value.abs().log10().floor() as i32).clamp(-200, 200) }
}

/// With exactly this many decimals.
pub fn fixed(value: f64, decimals: i32) -> String {
    if !value.is_finite() {
        return "∞".to_owned();
    }
    let scaled = round(shift(value.abs(), decimals), 0);
    if scaled >= 1e18 {
        return scientific(value, 4);
    }
    let mut text = (scaled as u64).to_string();
    if decimals > 0 {
        while text.len() <= decimals as usize {
            text.insert(0, '0');
        }
        text.insert(text.len() - decimals as usize, '.');
    }
    if value < 0.0 && scaled > 0.0 {
        text.insert(0, '-');
    }
    text
}

fn scientific(value: f64, digits: i32) -> String {
    let exponent = magnitude(value);
    format!("{}e{exponent}", trimmed(shift(value, -exponent).clamp(-10.0, 10.0), digits - 1))
}

/// With up to this many decimals.
pub fn trimmed(value: f64, decimals: i32) -> String {
    let text = fixed(value, decimals);
    if text.contains('.') && !text.contains('e') {
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    } else {
        text
    }
}

/// To this many significant digits; digits before the point are never dropped.
pub fn significant(value: f64, digits: i32) -> String {
    match magnitude(value) {
        ..-6 => scientific(value, digits),
        exponent => trimmed(value, (digits - 1 - exponent).max(0)),
    }
}

/// A computed figure.
pub fn short(value: f64) -> String {
    significant(value, 4)
}

/// An input or a rule's figure, with all its digits.
pub fn exact(value: f64) -> String {
    significant(value, 9)
}

/// A figure and its limit, with digits enough that they look equal only when they are.
pub fn beside(value: f64, limit: f64) -> (String, String) {
    let tied = at_most(value, limit) && !under(value, limit);
    let digits = (4..12).find(|&digits| tied || significant(value, digits) != significant(limit, digits));
    let digits = digits.unwrap_or(12);
    (significant(value, digits), significant(limit, digits))
}

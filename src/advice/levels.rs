//! A channel's power written anew at another level.

use crate::device::{BETWEEN_ANTENNAS, Channel, PowerKind};
use crate::quantity::number::{exact, round_down, to_db, trimmed};
use crate::quantity::{FieldStrength, Power, Quantity, Tolerance};

fn spread(tolerance: Option<Tolerance>) -> String {
    tolerance.map(|tolerance| format!("±{}", trimmed(round_down(tolerance.db, 9), 9))).unwrap_or_default()
}

/// `change` takes and gives a level in dBm, or in dBµV/m. A `±` is kept. `None` where the old or the new text is unreadable.
pub(super) fn with_levels(channel: &Channel, change: &dyn Fn(f64) -> f64) -> Option<String> {
    let (kind, text) = channel.stated_power();
    if kind == PowerKind::Field {
        let field = FieldStrength::read(&text).ok()?;
        let text = format!(
            "{}{} dBµV/m @ {} m",
            trimmed(change(field.dbuv_m), 4),
            spread(field.tolerance),
            exact(field.metres)
        );
        return FieldStrength::read(&text).is_ok().then_some(text);
    }
    let chain = |text: &str| {
        let power = Power::read(text).ok()?;
        let text = format!("{}{} dBm", trimmed(change(to_db(power.mw)), 4), spread(power.tolerance));
        Power::read(&text).is_ok().then_some(text)
    };
    Some(
        text.split(BETWEEN_ANTENNAS)
            .map(chain)
            .collect::<Option<Vec<String>>>()?
            .join(&[BETWEEN_ANTENNAS, " "].concat()),
    )
}

/// A channel's power with these decibels added, rounded up to 0.001 dB.
pub fn power_raised_by(channel: &Channel, decibels: f64) -> Option<String> {
    with_levels(channel, &|level| -round_down(1e-9 - level - decibels, 3))
}

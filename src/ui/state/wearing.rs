//! Where the product is used, as its maker would say it, and the question that a far distance raises on a worn one.

use crate::device::{Body, Device, Field};
use crate::quantity::{Distance, Quantity};
use crate::rules::MOBILE_FROM_MM;

#[derive(Clone, Copy, PartialEq)]
pub enum Wearing {
    Limb,
    Trunk,
    Head,
    Away,
    Implant,
}

fn is_far(text: &str) -> bool {
    Distance::read(text).is_ok_and(|distance| distance.mm >= MOBILE_FROM_MM.value)
}

/// The distance as typed, if the page is waiting to hear that it is meant.
pub fn awaiting_confirmation(text: &str) -> Option<&str> {
    text.strip_suffix(Distance::UNCONFIRMED)
}

impl Wearing {
    pub const ALL: [Self; 5] = [Self::Limb, Self::Trunk, Self::Head, Self::Away, Self::Implant];

    pub fn label(self) -> &'static str {
        match self {
            Self::Limb => "On a wrist or ankle, or only in the hand",
            Self::Trunk => "In a pocket, on clothing or on the body",
            Self::Head => "At the ear or on the head",
            Self::Away => "On a wall or desk, over 20 cm from people",
            Self::Implant => "Implanted",
        }
    }

    fn name(self) -> &'static str {
        ["On a limb", "On the body", "At the head", "Away from people", "Implanted"][self as usize]
    }

    fn body(self) -> Body {
        [Body::Limb, Body::Trunk, Body::Head, Body::Trunk, Body::Implant][self as usize]
    }

    /// The closest that the choice allows, so that filling it in guesses nothing in the device's favour.
    fn closest(self) -> &'static str {
        if self == Self::Away { ">20 cm" } else { "0 mm" }
    }

    /// A file or a report does not say that a product is away from people, but its distances do.
    pub fn of(device: &Device, index: usize) -> Option<Self> {
        let condition = device.conditions.get(index)?;
        let mut exposures =
            device.transmitters.iter().filter_map(|radio| radio.exposure.get(&condition.name)).peekable();
        let was_chosen = condition.name == Self::Trunk.name();
        let is_all_far =
            !was_chosen && exposures.peek().is_some() && exposures.all(|exposure| is_far(&exposure.distance));
        Some(match condition.body? {
            Body::Trunk if condition.away || is_all_far => Self::Away,
            Body::Trunk => Self::Trunk,
            Body::Limb => Self::Limb,
            Body::Head => Self::Head,
            Body::Implant => Self::Implant,
        })
    }

    /// For each condition.
    pub fn all_of(device: &Device) -> Vec<Option<Self>> {
        (0..device.conditions.len()).map(|index| Self::of(device, index)).collect()
    }

    /// On a worn product, a new radio starts out touching.
    pub fn place_last_radio(device: &mut Device, wearings: &[Option<Self>]) -> Option<()> {
        let radio = device.transmitters.len().checked_sub(1)?;
        let mut worn = wearings
            .iter()
            .enumerate()
            .filter_map(|(index, wearing)| Some((index, wearing.filter(|&wearing| wearing != Self::Away)?)));
        worn.try_for_each(|(index, wearing)| device.set(Field::Distance(radio, index), wearing.closest().to_owned()))
    }

    pub fn choose(self, device: &mut Device, index: usize) -> Option<()> {
        let before = Self::of(device, index);
        let condition = device.conditions.get_mut(index)?;
        (condition.body, condition.away) = (Some(self.body()), self == Self::Away);
        if before.is_none_or(|before| before.name() == condition.name) {
            device.set(Field::ConditionName(index), self.name().to_owned());
        }
        for radio in 0..device.transmitters.len() {
            let Some(exposure) = device.exposure_mut(radio, index)? else { continue };
            let typed = awaiting_confirmation(&exposure.distance).unwrap_or(&exposure.distance);
            let is_ours = typed.trim().is_empty() || before.is_some_and(|before| before.closest() == typed);
            if before.is_some_and(|before| before != self) {
                // It explained a distance in another use.
                exposure.justification.clear();
            }
            exposure.distance = if is_ours { self.closest().to_owned() } else { self.held(typed) };
        }
        Some(())
    }

    /// `5 m` is `5 mm` with one key missing, so on a worn product the device holds it in a form that passes nothing.
    fn held(self, typed: &str) -> String {
        [typed, if self.doubts(typed) { Distance::UNCONFIRMED } else { "" }].concat()
    }

    fn doubts(self, distance: &str) -> bool {
        is_far(distance) && !matches!(self, Self::Away | Self::Implant)
    }

    /// Whether entering this text would raise the question.
    pub fn would_ask(device: &Device, field: Field, text: &str) -> bool {
        matches!(field, Field::Distance(_, index) if Self::of(device, index).is_some_and(|wearing| wearing.doubts(text)))
    }

    /// Sets any field, and holds a distance that is in doubt.
    pub fn enter(device: &mut Device, field: Field, text: String) -> Option<()> {
        match field {
            Field::Distance(radio, index) => Self::type_distance(device, radio, index, &text),
            _ => device.set(field, text),
        }
    }

    fn type_distance(device: &mut Device, radio: usize, index: usize, typed: &str) -> Option<()> {
        let wearing = Self::of(device, index);
        // Otherwise the first key of a new figure would make the product a worn one.
        device.conditions.get_mut(index)?.away = wearing == Some(Self::Away);
        device.set(Field::Distance(radio, index), wearing.map_or(typed.to_owned(), |wearing| wearing.held(typed)))
    }
}

//! One channel's fields.

use super::remove_button;
use crate::device::{self, Field, PowerKind, shown};
use crate::quantity::{Band, Duty, FieldStrength, Gain, Power, Quantity, Tolerance, Unreadable};
use crate::ui::kit::glossary::Term;
use crate::ui::kit::{El, Entry, Hint, View, button, disclosure, el, select};
use crate::ui::state::{Action, Draft, Panel};

#[derive(Clone, PartialEq)]
pub struct Channel {
    pub radio: usize,
    pub index: usize,
    pub channel: device::Channel,
    pub is_only: bool,
    pub is_open: bool,
    pub draft: Draft,
}

impl Channel {
    fn frequency(&self) -> El {
        let (field, text) = (Field::Frequency(self.radio, self.index), &self.channel.frequency);
        let suspicion = Band::read(text).ok().and_then(Band::suspicion);
        let hint = suspicion.map_or_else(|| Hint::of::<Band>(text, "Type one, or pick a band"), Hint::Warning);
        let presets =
            button("button.presets opens-menu", "", Action::PresetFor(field)).attr("popovertarget", "presets");
        let presets = presets.attr("aria-label", "Presets").attr("title", "Common bands");
        Entry::new(field, "Frequency (MHz)", text, hint).example("2402-2480").beside(presets).render()
    }

    fn power(&self) -> El {
        let (radio, index, (kind, text)) = (self.radio, self.index, self.channel.stated_power());
        let field = Field::Power(radio, index);
        let entry = if kind == PowerKind::Field {
            let is_bare = FieldStrength::read(text) == Err(Unreadable::NoUnit);
            let entry =
                Entry::new(field, "Power", text, Hint::of::<FieldStrength>(text, "With its measuring distance"));
            entry.example("96 dBuV/m @ 3 m").offering(if is_bare { &["dBµV/m @ 3 m"] } else { &[] })
        } else {
            let is_bare = Power::read(text) == Err(Unreadable::NoUnit);
            let entry = Entry::new(field, "Power", text, Hint::of::<Power>(text, "With its unit: dBm or mW"));
            entry.example("4 dBm").offering(if is_bare { &["dBm", "mW"] } else { &[] })
        };
        let choose = move |chosen: usize| {
            Action::edit(move |device| {
                if let Some(channel) = device.channel_mut(radio, index) {
                    channel.state_power(PowerKind::ALL[chosen], channel.stated_power().1.to_owned());
                }
            })
        };
        let kinds = select(
            &["Power, conducted", "Power, EIRP", "Power, ERP", "Field strength"],
            kind as usize,
            Box::new(choose),
        );
        entry.beside(kinds.attr("aria-label", "Stated as")).explained(Term::Power).render()
    }

    fn overrides(&self) -> El {
        const INHERITED: &str = "As the radio";
        let (radio, index, it) = (self.radio, self.index, &self.channel);
        let entry = |field: Field, label: &str, text: &str, hint: fn(&str, &str) -> Hint| {
            Entry::new(field, label, text, hint(text, INHERITED)).render()
        };
        el("div.line three")
            .child(entry(Field::ChannelGain(radio, index), "Own gain (dBi)", &it.gain, Hint::of::<Gain>))
            .child(entry(
                Field::ChannelTolerance(radio, index),
                "Own tune-up (dB)",
                &it.tolerance,
                Hint::of::<Tolerance>,
            ))
            .child(entry(Field::ChannelDuty(radio, index), "Own duty (%)", &it.duty, Hint::of::<Duty>))
    }
}

/// A folded panel's label, with whatever is set inside it.
pub fn summary(title: &str, settings: &[(&str, &str)]) -> String {
    let set = settings.iter().filter(|(_, text)| !text.trim().is_empty());
    set.fold(title.to_owned(), |label, (name, text)| format!("{label} · {name} {}", crate::quantity::excerpt(text)))
}

impl View for Channel {
    fn render(&self) -> El {
        let (radio, index, it) = (self.radio, self.index, &self.channel);
        let own = [("gain", it.gain.as_str()), ("tune-up", &it.tolerance), ("duty", &it.duty)];
        let has_own = own.iter().any(|(_, text)| !text.is_empty());
        let title = || {
            let remove = Action::edit(move |device| device.remove_channel(radio, index));
            el("div.line title")
                .child(Entry::name(Field::ChannelName(radio, index), "Channel name", &it.name, &self.draft).render())
                .child(disclosure(summary("Overrides", &own), Panel::Channel(radio, index), self.is_open))
                .maybe((!self.is_only).then(|| remove_button(["channel ", shown(&it.name)].concat(), remove)))
        };
        el("div.channel")
            .attr("role", "group")
            .attr("aria-label", ["Channel ", shown(&it.name)].concat())
            .maybe((!self.is_only || has_own || self.is_open).then(title))
            .maybe(self.is_open.then(|| self.overrides()))
            .child(el("div.line").child(self.frequency()).child(self.power()))
    }
}

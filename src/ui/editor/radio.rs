//! One radio's fields: four at first, and the rest when wanted.

use super::channel::{Channel, summary};
use super::remove_button;
use crate::device::{Exposure, Field, Transmitter, shown};
use crate::quantity::{Coordinate, Distance, Duty, Gain, Sar, Tolerance};
use crate::ui::kit::glossary::Term;
use crate::ui::kit::{El, Entry, Hint, View, button, checkbox, disclosure, el, memo, more_button};
use crate::ui::state::{Action, Draft, List, Panel, State};

#[derive(PartialEq)]
pub struct Radio {
    index: usize,
    /// Without its channels and exposures, which follow.
    own: Transmitter,
    channels: Vec<Channel>,
    channel_count: usize,
    exposures: Vec<(String, Option<Exposure>)>,
    is_open: bool,
    draft: Draft,
}

impl Radio {
    pub fn of(state: &State, index: usize) -> Self {
        let (device, draft) = (state.device(), state.draft.clone());
        let Transmitter { name, gain, tolerance, duty, duty_justification, exposure, channels } =
            &device.transmitters[index];
        let channel = |(position, channel): (usize, &crate::device::Channel)| Channel {
            radio: index,
            index: position,
            channel: channel.clone(),
            is_only: channels.len() == 1,
            is_open: state.is_open(Panel::Channel(index, position)),
            draft: draft.clone(),
        };
        let [name, gain, tolerance, duty, duty_justification] =
            [name, gain, tolerance, duty, duty_justification].map(String::clone);
        Self {
            index,
            own: Transmitter { name, gain, tolerance, duty, duty_justification, ..Transmitter::default() },
            channels: channels.iter().enumerate().take(state.shown(List::Channels(index))).map(channel).collect(),
            channel_count: channels.len(),
            exposures: device.conditions.iter().map(|it| (it.name.clone(), exposure.get(&it.name).cloned())).collect(),
            is_open: state.is_open(Panel::Radio(index)),
            draft,
        }
    }

    /// Names the condition only where there are several.
    fn label(&self, condition: usize, what: &str) -> String {
        if self.exposures.len() > 1 { [shown(&self.exposures[condition].0), what].join(": ") } else { what.to_owned() }
    }

    fn applying(&self) -> impl Iterator<Item = (usize, &Exposure)> {
        self.exposures.iter().enumerate().filter_map(|(condition, (_, exposure))| Some((condition, exposure.as_ref()?)))
    }

    fn distance(&self, condition: usize, exposure: &Exposure) -> El {
        let hint = Hint::of::<Distance>(&exposure.distance, "Antenna to body; 0 for contact");
        let entry = Entry::new(
            Field::Distance(self.index, condition),
            &self.label(condition, "Distance (mm)"),
            &exposure.distance,
            hint,
        );
        entry.example("5").explained(Term::Distance).render()
    }

    fn in_condition(&self, condition: usize) -> El {
        let (radio, (name, exposure)) = (self.index, &self.exposures[condition]);
        let switch = Action::edit(move |device| {
            if let Some(exposure) = device.exposure_mut(radio, condition) {
                *exposure = exposure.is_none().then(Exposure::default);
            }
        });
        let applies = || {
            checkbox(el("span").text(format!("“{}” applies to this radio", shown(name))), exposure.is_some(), switch)
        };
        let fields = |it: &Exposure| {
            let hint = Hint::of::<Sar>(&it.measured_sar, "Only if a lab has measured it, scaled to tune-up power");
            let axis = |(axis, name): (usize, &str)| {
                let text = &it.peak_mm.0[axis];
                let entry = Entry::new(
                    Field::Peak(radio, condition, axis),
                    name,
                    text,
                    Hint::of::<Coordinate>(text, "For the pair test"),
                );
                if axis == 0 { entry.explained(Term::PairTest) } else { entry }.render()
            };
            el("div.stack")
                .child(
                    Entry::prose(
                        Field::Justification(radio, condition),
                        &self.label(condition, "Why this distance holds"),
                        &it.justification,
                    )
                    .render(),
                )
                .child(
                    Entry::new(
                        Field::MeasuredSar(radio, condition),
                        &self.label(condition, "Measured SAR (W/kg)"),
                        &it.measured_sar,
                        hint,
                    )
                    .explained(Term::Sar)
                    .render(),
                )
                .child(
                    el("div.line three")
                        .list(["Peak x (mm)", "Peak y (mm)", "Peak z (mm)"].into_iter().enumerate().map(axis)),
                )
        };
        el("div.stack divided")
            .maybe((self.exposures.len() > 1 || exposure.is_none()).then(applies))
            .maybe(exposure.as_ref().map(fields))
    }

    fn rest(&self) -> El {
        let (radio, own) = (self.index, &self.own);
        let tolerance = Entry::new(
            Field::Tolerance(radio),
            "Tune-up tolerance (dB)",
            &own.tolerance,
            Hint::of::<Tolerance>(&own.tolerance, "None, unless the power has a ±"),
        );
        let duty = Entry::new(
            Field::Duty(radio),
            "Duty (%)",
            &own.duty,
            Hint::of::<Duty>(&own.duty, "100 %. Or on-time / period"),
        );
        el("div.stack")
            .child(
                el("div.line")
                    .child(tolerance.example("1").explained(Term::Tolerance).render())
                    .child(duty.example("32 ms / 37 ms").explained(Term::Duty).render()),
            )
            .child(
                Entry::prose(Field::DutyJustification(radio), "What enforces this duty", &own.duty_justification)
                    .render(),
            )
            .list((0..self.exposures.len()).map(|condition| self.in_condition(condition)))
    }
}

impl View for Radio {
    fn render(&self) -> El {
        let (radio, own, count) = (self.index, &self.own, self.channel_count);
        let remove = remove_button(
            ["radio ", shown(&own.name)].concat(),
            Action::edit(move |device| device.remove_transmitter(radio)),
        );
        let gain = Entry::new(
            Field::Gain(radio),
            "Antenna gain (dBi)",
            &own.gain,
            Hint::of::<Gain>(&own.gain, "From the antenna's data sheet"),
        );
        let mut settings = vec![("tune-up", own.tolerance.as_str()), ("duty", &own.duty)];
        settings.extend(
            self.exposures
                .iter()
                .map(|(name, it)| it.as_ref().map_or(("not in", name.as_str()), |it| ("SAR", &it.measured_sar))),
        );
        let title = if settings.iter().all(|(_, text)| text.trim().is_empty()) {
            "Tune-up, duty, measured SAR"
        } else {
            "More"
        };
        let add = Action::edit(move |device| device.add_channel(radio)).focusing(Field::ChannelName(radio, count));
        el("div.panel radio")
            .attr("role", "group")
            .attr("aria-label", shown(&own.name).to_owned())
            .catches_focus()
            .child(
                el("div.line title")
                    .child(Entry::name(Field::TransmitterName(radio), "Radio name", &own.name, &self.draft).render())
                    .child(remove),
            )
            .keyed(self.channels.iter().map(|channel| memo(channel.index, channel.clone())).collect())
            .maybe(more_button(List::Channels(radio), self.channels.len(), count, "channels"))
            .child(
                el("div.pairs")
                    .child(gain.example("0").explained(Term::Gain).render())
                    .list(self.applying().map(|(index, it)| self.distance(index, it))),
            )
            .child(
                el("div.actions spread")
                    .child(disclosure(summary(title, &settings), Panel::Radio(radio), self.is_open))
                    .child(button("button.quiet", "Add a channel", add)),
            )
            .maybe(self.is_open.then(|| self.rest()))
    }
}

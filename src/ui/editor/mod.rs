//! The device's forms.

mod channel;
mod groups;
pub mod presets;
mod radio;

use super::kit::glossary::{Term, help};
use super::kit::{El, Entry, Hint, View, button, checkbox, disclosure, el, labelled, memo, more_button, select};
use super::state::{Action, Draft, List, Panel, State};
use crate::device::{Body, Condition, Field, Population, Reading, shown};

fn heading(title: &'static str, term: Term) -> El {
    el("div.heading").child(el("h3").text(title)).child(help(term))
}

fn remove_button(what: String, change: Action) -> El {
    let done = ["Removed ", &what, "."].concat();
    button("button.remove", "×", change.undoable(&done)).attr("aria-label", ["Remove ", &what].concat())
}

/// Adds `item` if it is absent, and removes it otherwise.
fn toggle<T: PartialEq>(list: &mut Vec<T>, item: T) {
    match list.iter().position(|other| *other == item) {
        Some(index) => _ = list.remove(index),
        None => list.push(item),
    }
}

pub fn editor(state: &State) -> El {
    let device = state.device();
    let (count, shown) = (device.transmitters.len(), state.shown(List::Radios));
    let radios = (0..count.min(shown)).map(|index| memo(index, radio::Radio::of(state, index))).collect();
    let add = Action::edit(|device| device.add_transmitter()).focusing(Field::TransmitterName(count));
    el("section.editor")
        .attr("id", "inputs")
        .attr("aria-label", "Inputs")
        .catches_focus()
        .child(el("h2.unseen").text("Inputs"))
        .node(memo(
            0,
            Product { name: device.name.clone(), conditions: device.conditions.clone(), draft: state.draft.clone() },
        ))
        .keyed(radios)
        .child(el("div.actions").child(button("button", "Add a radio", add)).maybe(more_button(
            List::Radios,
            shown,
            count,
            "radios",
        )))
        .maybe((count > 1).then(|| groups::groups(state)))
        .child(settings(state))
}

/// The device's name, and how it is held or worn.
#[derive(PartialEq)]
struct Product {
    name: String,
    conditions: Vec<Condition>,
    draft: Draft,
}

impl View for Product {
    fn render(&self) -> El {
        el("div.panel")
            .child(Entry::new(Field::Name, "Device name", &self.name, Hint::None).render())
            .child(conditions(&self.conditions, &self.draft))
    }
}

fn conditions(conditions: &[Condition], draft: &Draft) -> El {
    let row = |(index, condition): (usize, &Condition)| {
        let mut labels = Body::ALL.map(Body::label).to_vec();
        labels.extend(condition.body.is_none().then_some("Choose…"));
        let choose = move |chosen: usize| {
            Action::edit(move |device| {
                device.conditions.iter_mut().skip(index).take(1).for_each(|it| it.body = Body::ALL.get(chosen).copied())
            })
        };
        let body = select(&labels, condition.body.map_or(Body::ALL.len(), |body| body as usize), Box::new(choose));
        let remove = || {
            remove_button(
                ["condition ", shown(&condition.name)].concat(),
                Action::edit(move |device| device.remove_condition(index)),
            )
        };
        el("div.line")
            .child(Entry::name(Field::ConditionName(index), "Condition name", &condition.name, draft).render())
            .child(labelled(&format!("body-{index}"), "Body part", body))
            .maybe((conditions.len() > 1).then(remove))
    };
    let add = Action::edit(|device| device.add_condition()).focusing(Field::ConditionName(conditions.len()));
    el("div.stack")
        .child(heading("How it is held or worn", Term::Condition))
        .list(conditions.iter().enumerate().map(row))
        .child(el("div.actions").child(button("button.quiet", "Add a condition", add)))
}

fn settings(state: &State) -> El {
    let (device, is_open) = (state.device(), state.is_open(Panel::Settings));
    let mut label = "Population, readings and notes".to_owned();
    if device.population() == Population::Controlled {
        label += " · controlled use";
    }
    if !device.readings.is_empty() {
        label += " · other readings taken";
    }
    let content = || {
        let choose =
            |chosen: usize| Action::edit(move |device| device.population = Population::ALL.get(chosen).copied());
        let population =
            select(&Population::ALL.map(Population::label), device.population() as usize, Box::new(choose));
        let reading = |reading: Reading| {
            checkbox(
                el("span").text(reading.label()),
                device.readings.contains(&reading),
                Action::edit(move |device| toggle(&mut device.readings, reading)),
            )
        };
        el("div.stack")
            .child(heading("Who is exposed", Term::Population))
            .child(labelled("population", "Population", population))
            .child(heading("Other readings of the rules", Term::Reading))
            .list(Reading::ALL.map(reading))
            .child(Entry::prose(Field::Notes, "Notes, shown to whoever opens the link", &device.notes).render())
    };
    el("div.panel").child(disclosure(label, Panel::Settings, is_open)).maybe(is_open.then(content))
}

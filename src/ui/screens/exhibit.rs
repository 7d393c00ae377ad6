//! The exhibit's details, its downloads and its preview.

use crate::advice::Study;
use crate::device::{Condition, Details, Device, Field, Regulator, shown};
use crate::ui::kit::{El, Entry, Hint, button, el, file_button, radio};
use crate::ui::results::editions;
use crate::ui::state::{Action, Export, Screen, State, Task};

pub fn working(text: &'static str) -> El {
    el("p.working-on").attr("role", "status").child(el("progress").attr("aria-label", "Working")).text(text)
}

pub fn export_button(state: &State, label: &'static str, export: Export) -> El {
    button("button", label, Action::Browser(Task::Export(export))).flag("aria-busy", state.exporting == Some(export))
}

/// A preview may lag behind the exhibit's own details, but never behind what its verdicts rest on.
fn same_inputs(first: &Device, second: &Device) -> bool {
    let bare = |device: &Device| Device { exhibit: Details::default(), ..device.clone() };
    bare(first) == bare(second)
}

/// The first justification that the exhibit prints as "Not stated".
fn unjustified(device: &Device) -> Option<(String, Field)> {
    device.transmitters.iter().enumerate().find_map(|(index, radio)| {
        let lacks = |it: &Condition| radio.exposure.get(&it.name).is_some_and(|it| it.justification.trim().is_empty());
        let distance = device.conditions.iter().position(lacks).map(|it| ("distance", Field::Justification(index, it)));
        let lacks_duty = !radio.duty.trim().is_empty() && radio.duty_justification.trim().is_empty();
        let (what, field) = distance.or(lacks_duty.then_some(("duty", Field::DutyJustification(index))))?;
        Some((["Justify the ", what, " of ", shown(&radio.name)].concat(), field))
    })
}

pub fn screen(state: &State, study: &Study) -> El {
    let (device, wanted) = (state.device(), state.exhibited());
    let answer = state.exhibit.answer.as_ref().filter(|(shown, _)| same_inputs(shown, &wanted));
    let preview = match answer {
        Some((_, Ok(html))) => el("div").markup(html.clone()),
        Some((_, Err(why))) => el("div.panel")
            .child(el("p.error").attr("role", "alert").text(why.clone()))
            .child(el("div.actions").child(button("button", "Try again", Action::RetryPreview))),
        None => el("div.panel").child(working("Preparing the exhibit. The first time, this fetches about 1 MB.")),
    };
    let is_ready = answer.is_some_and(|(shown, html)| **shown == wanted && html.is_ok());
    let scope = |(only, label): (Option<Regulator>, &'static str)| {
        radio("scope", el("span").text(label), state.exhibit.only == only, Action::ExhibitOnly(only))
    };
    let scopes = [(None, "Both"), (Some(Regulator::Fcc), "FCC only"), (Some(Regulator::Ised), "ISED only")];
    let covered =
        Regulator::ALL.into_iter().filter(|&regulator| state.exhibit.only.is_none_or(|only| only == regulator));
    let downloads = el("div.panel")
        .child(el("h2").text("Exhibit"))
        .child(el("div.ticks").attr("role", "group").attr("aria-label", "Regulators").list(scopes.map(scope)))
        .child(
            el("div.actions")
                .child(
                    button("button.primary", "Print or PDF", Action::Browser(Task::Print)).flag("disabled", !is_ready),
                )
                .child(export_button(state, "Word", Export::Word))
                .child(export_button(state, "HTML", Export::Html))
                .child(export_button(state, "CSV", Export::Csv)),
        )
        .maybe(state.exporting.map(|_| working("Making the file…")))
        .list(covered.map(|regulator| editions(study, regulator)));
    let detail = |(index, (label, text)): (usize, (&str, &str))| {
        Entry::new(Field::Detail(index), label, text, Hint::None).render()
    };
    let remove_logo = || button("button.quiet", "Remove the logo", Action::edit(|device| device.exhibit.logo.clear()));
    let details = el("div.panel")
        .catches_focus()
        .child(el("h3").text("Details, all optional"))
        .child(el("div.pairs").list(device.exhibit_details().into_iter().enumerate().map(detail)))
        .child(
            el("div.actions")
                .child(file_button("Choose a logo", "image/*", |file| Action::Browser(Task::SetLogo(file))))
                .maybe((!device.exhibit.logo.is_empty()).then(remove_logo)),
        )
        .child(el("p.hint").text("The logo is kept with the device and its file, but stays out of the link."))
        .maybe(unjustified(device).map(|(label, field)| {
            el("div.actions").child(button("button.link", label, Action::Show(Screen::Calculator).focusing(field)))
        }));
    el("div.exhibit-screen")
        .child(el("div.editor").child(downloads).child(details))
        .child(el("div.preview").child(preview))
}

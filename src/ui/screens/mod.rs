//! The frame of the page, and its four screens.

mod exhibit;
mod import;
mod import_table;
mod saved;

use std::sync::Arc;

use yew::Html;

use super::editor::{editor, presets::presets};
use super::kit::{El, View, button, el, glossary, memo, menu};
use super::results::{cards, details, is_large, verdict_bar};
use super::state::examples::{self, EXAMPLES};
use super::state::{Action, Notice, Origin, Screen, State, Task};
use crate::advice::Study;
use crate::device::{Device, Field};
use crate::rules::PRODUCT_LIMITS;

pub fn page(state: &State, study: &Study, announcement: &str) -> El {
    let screen = match (state.screen, &state.broken_link) {
        (Screen::Import, _) => import::screen(state),
        (Screen::Saved, _) => saved::screen(state),
        (_, Some(why)) => el("div.panel narrow")
            .attr("role", "alert")
            .child(el("h2").text("This link cannot be opened"))
            .child(el("p").text(why.clone())),
        (Screen::Calculator, _) => calculator(state, study),
        (Screen::Exhibit, _) => exhibit::screen(state, study),
    };
    let storage = state.storage_problem.map(|problem| {
        let text = el("span").text(problem).text(" The address still holds this device, and a file is safer.");
        el("p.banner").attr("role", "alert").child(text).child(button(
            "button",
            "Save to a file",
            Action::Browser(Task::SaveFile),
        ))
    });
    let damage = (state.screen != Screen::Saved && state.saved.iter().any(|saved| saved.name.is_none())).then(|| {
        let text = el("span").text("A device saved in this browser cannot be read. It has been left as it is.");
        el("p.banner").attr("role", "alert").child(text).child(button("button", "Show it", Action::Show(Screen::Saved)))
    });
    let main = el("main")
        .attr("id", "screen")
        .catches_focus()
        .maybe(storage)
        .maybe(damage)
        .keyed(vec![screen.key(state.screen as usize).into()]);
    el("div")
        .child(toolbar(state, study))
        .child(
            main.child(notice(state.notice.as_ref()))
                .child(el("p.unseen").attr("id", "announcer").attr("role", "status").text(announcement.to_owned())),
        )
        .node(if state.is_painted { memo(0, Footer) } else { Html::default() })
}

fn toolbar(state: &State, study: &Study) -> El {
    let has_device = state.broken_link.is_none();
    // Not `disabled`, which would drop the focus at the last step.
    let step = |label: &'static str, action: Action, can: bool| {
        button("button.quiet step", label, action).flag("aria-disabled", !can || !has_device)
    };
    let steps =
        [step("Undo", Action::Undo, state.history.can_undo()), step("Redo", Action::Redo, state.history.can_redo())];
    el("nav.toolbar")
        .attr("aria-label", "Main")
        .node(memo(0, Tabs(state.screen)))
        // Beside a table or a list of devices, the open device's verdicts would be taken for theirs.
        .maybe(
            (has_device && matches!(state.screen, Screen::Calculator | Screen::Exhibit))
                .then(|| verdict_bar(state, study)),
        )
        .child(el("div.steps-back").list(steps))
        .node(memo(1, Actions { has_device }))
}

#[derive(PartialEq)]
struct Tabs(Screen);

impl View for Tabs {
    fn render(&self) -> El {
        let tab = |(screen, label): (Screen, &'static str)| {
            button("button.tab", label, Action::Show(screen)).flag("aria-current", self.0 == screen)
        };
        let tabs = [
            (Screen::Calculator, "Calculator"),
            (Screen::Exhibit, "Exhibit"),
            (Screen::Import, "Import"),
            (Screen::Saved, "Saved"),
        ];
        el("div.tabs").list(tabs.map(tab))
    }
}

#[derive(PartialEq)]
struct Actions {
    has_device: bool,
}

impl View for Actions {
    fn render(&self) -> El {
        let new = Action::Open(Arc::new(Device::blank()), Origin::Blank).focusing(Field::Name);
        el("div.actions")
            .child(button("button", "New device", new))
            .child(el("button.opens-menu").attr("type", "button").attr("popovertarget", "examples").text("Examples"))
            .child(examples_menu())
            .child(
                button("button.primary", "Copy link", Action::Browser(Task::CopyLink))
                    .flag("disabled", !self.has_device),
            )
    }
}

fn calculator(state: &State, study: &Study) -> El {
    let device = state.device();
    let tag = match state.history.current.origin {
        Origin::Example => Some("Example, from a public filing"),
        Origin::Link => Some("From a link. Edits go to your own copy"),
        Origin::Own if state.saved_id.is_some() && state.storage_problem.is_none() => Some("Saved in this browser"),
        _ => None,
    };
    let name = if device.name.trim().is_empty() { "Unnamed device".to_owned() } else { device.name.clone() };
    let verdicts = el("div.verdicts")
        .child(el("div.heading").child(el("h2.device").text(name)).maybe(tag.map(|tag| el("span.tag").text(tag))))
        .maybe((!device.notes.trim().is_empty()).then(|| el("p.device-notes").text(device.notes.clone())))
        .child(cards(study));
    el(if is_large(study) { "div.calculator large" } else { "div.calculator" })
        .child(verdicts)
        .maybe(state.is_painted.then(|| editor(state)))
        .maybe(state.is_painted.then(|| details(state, study)))
}

fn notice(notice: Option<&Notice>) -> El {
    let content = |notice: &Notice| {
        el(if notice.is_problem { "div.notice problem" } else { "div.notice" })
            .child(el("span").text(notice.text.clone()))
            .maybe(notice.offer.as_ref().map(|(label, action)| button("button", *label, Action::clone(action))))
            .child(button("button.remove", "×", Action::Notify(None)).attr("aria-label", "Dismiss"))
    };
    el("div").attr("id", "notice").attr("role", "status").maybe(notice.map(content))
}

fn examples_menu() -> El {
    let item = |&(name, about, json): &(&'static str, &'static str, &str)| {
        button("button", name, examples::open(json)).child(el("small").text(about))
    };
    menu("examples", EXAMPLES.iter().map(item).collect())
}

#[derive(PartialEq)]
struct Footer;

impl View for Footer {
    fn render(&self) -> El {
        el("footer")
            .child(el("p").text(PRODUCT_LIMITS))
            .child(glossary::glossary())
            .child(el("p").text(concat!(
                "sarcheck ",
                env!("CARGO_PKG_VERSION"),
                ". Nothing that you type leaves this browser."
            )))
            .child(glossary::popovers())
            .child(presets())
    }
}

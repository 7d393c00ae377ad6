//! The state, and the one place where it changes.

use std::rc::Rc;

use yew::Reducible;

use super::action::{Action, Saved, Saving};
use super::edit::Edit;
use super::examples::{origin_of, trial_name};
use super::history::{Document, History, Origin};
use super::notice::{Notice, Offer};
use super::shared::Shared;
use super::unfolded::Unfolded;
use super::visit::{Screen, Visit};
use super::wearing::Wearing;
use crate::advice::lowered_to_pass;
use crate::device::{Device, Field, decode_unicode, holds_device, shown};

/// A name as typed, while another entry has it.
pub type Draft = Option<(Field, String)>;

#[derive(Clone, Copy)]
pub enum Focus {
    Field(Field),
    /// A part of the page, by its id.
    Part(&'static str),
}

/// Results are no part of it: they are derived from the device for each render.
#[derive(Clone, Default)]
pub struct State {
    pub history: History,
    pub screen: Screen,
    /// Why the address holds no device.
    pub broken_link: String,
    pub draft: Draft,
    pub unfolded: Shared<Unfolded>,
    /// Each request is a new value, so that asking for the same field again is seen.
    pub focus: Option<Shared<Focus>>,
    pub notice: Option<Notice>,
    pub saving: Saving,
    pub saved: Shared<Vec<Saved>>,
    /// For the desk to read.
    pub report: Option<Shared<Vec<u8>>>,
    /// The entry of the store to compare the open device with.
    pub compared: Option<String>,
    last_id: u64,
}

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut state = Rc::unwrap_or_clone(self);
        state.take(action);
        Rc::new(state)
    }
}

impl State {
    /// `first_id` is random, so that no document is taken for one from before a reload.
    pub fn starting(first_id: u64, actions: Vec<Action>) -> Self {
        let mut state = Self { last_id: first_id, ..Self::default() };
        actions.into_iter().for_each(|action| state.take(action));
        state
    }

    pub fn device(&self) -> Option<&Shared<Device>> {
        self.history.current.as_ref().map(|document| &document.device)
    }

    pub fn origin(&self) -> Option<Origin> {
        self.history.current.as_ref().map(|document| document.origin)
    }

    pub fn visit(&self) -> Visit {
        Visit { screen: self.screen, document: self.history.current.clone() }
    }

    /// Whether the screen is about the open device, so that its verdicts and its undo belong there.
    pub fn shows_device(&self) -> bool {
        self.screen.is_about_device() && self.device().is_some()
    }

    fn take(&mut self, action: Action) {
        match action {
            Action::Type(field, text) => self.type_in(field, text),
            Action::Edit(edit) => self.edit(edit),
            Action::Replace(device, typed, report) => self.replace(&device, typed, report),
            Action::Open(device) => self.open(Device::clone(&device), Origin::Own),
            Action::LowerToPass => self.lower_to_pass(),
            Action::Undo => self.step(History::undo),
            Action::Redo => self.step(History::redo),
            Action::NewDevice => self.open(Device::blank(), Origin::Blank),
            Action::OpenExample(json) => self.read(Shared::new(json.into())),
            Action::UnlockExample => self.unlock_example(),
            Action::Read(file) => self.read(file),
            Action::Show(screen) => self.screen = screen,
            Action::Visit(visit) => self.go_to(visit),
            Action::BrokenLink(why) => (self.broken_link, self.screen) = (why, Screen::BrokenLink),
            Action::Toggle(panel) => self.unfold(|unfolded| unfolded.toggle(panel)),
            Action::ShowMore(list) => self.unfold(|unfolded| unfolded.lengthen(list, unfolded.shown(list) * 5)),
            Action::Reveal(field) => self.reveal(field),
            Action::ScrollTo(id) => {
                (self.screen, self.focus) = (Screen::Calculator, Some(Shared::new(Focus::Part(id))))
            }
            Action::Notify(notice) => self.notice = notice,
            Action::Compare(entry) => (self.compared, self.screen) = (entry, Screen::Compare),
            Action::Saving(saving) => self.saving = saving,
            Action::Listed(saved) => self.saved = Shared::new(saved),
        }
    }

    fn unfold(&mut self, change: impl FnOnce(&mut Unfolded)) {
        let mut unfolded = Unfolded::clone(&self.unfolded);
        change(&mut unfolded);
        self.unfolded = Shared::new(unfolded);
    }

    fn reveal(&mut self, field: Field) {
        if !field.is_of_exhibit() {
            self.unlock_example();
        }
        self.unfold(|unfolded| unfolded.reveal(field));
        self.screen = if field.is_of_exhibit() { Screen::Exhibit } else { Screen::Calculator };
        self.focus = Some(Shared::new(Focus::Field(field)));
    }

    fn step(&mut self, step: fn(&mut History)) {
        step(&mut self.history);
        (self.draft, self.notice) = (None, None);
    }

    /// Whether the change was taken. One that would leave a device that cannot be saved is not.
    fn change(&mut self, typed: Option<Field>, change: impl FnOnce(&mut Device) -> Option<()>) -> bool {
        let Some(Document { id, device: before, origin }) = self.history.current.clone() else { return false };
        let mut device = Device::clone(&before);
        (self.draft, self.notice) = (None, None);
        if change(&mut device).is_none() || device == *before {
            return false;
        }
        // Typing cannot break the structure, and is too frequent to check it for.
        if let Some(error) = typed.is_none().then(|| device.validate().err()).flatten() {
            self.notice = Some(Notice::problem(error.to_string()));
            return false;
        }
        if origin == Origin::Example {
            // They speak of the figures as they were filed.
            device.notes.clear();
        }
        device.name = match origin {
            Origin::Example => trial_name(&before.name),
            Origin::Trial => before.name.clone(),
            _ => device.name,
        };
        // A link that has no id is known by its name, and must come back without one.
        if device.id.is_empty() && origin == Origin::Blank {
            device.id = format!("{id:x}");
        }
        let origin = if origin.is_example() { Origin::Trial } else { Origin::Own };
        self.history.push(Document { id, device: Shared::new(device), origin }, typed);
        true
    }

    fn unlock_example(&mut self) {
        if self.origin() == Some(Origin::Example) {
            self.change(None, |device| device.set(Field::Name, trial_name(&device.name)));
        }
    }

    fn type_in(&mut self, field: Field, text: String) {
        if self.device().is_some_and(|device| device.name_is_taken(field, &text)) {
            self.draft = Some((field, text));
            return;
        }
        self.change(Some(field), |device| Wearing::enter(device, field, text));
    }

    fn edit(&mut self, edit: Edit) {
        let Some(before) = self.device() else { return };
        let (report, next) = (edit.report(before), edit.leads_to(before));
        if self.change(None, |device| edit.apply(device)) {
            self.notice = report.map(|text| Notice::done(text).offering(Offer::Undo));
            next.into_iter().for_each(|field| self.reveal(field));
        }
    }

    fn lower_to_pass(&mut self) {
        let Some(before) = self.device() else { return };
        let Some(lowered) = lowered_to_pass(before) else {
            let why = "Less power alone does not make this device pass. Each row and sum says what it needs.";
            self.notice = Some(Notice::problem(why));
            return;
        };
        self.replace(&lowered, None, Some(lowered_powers(before, &lowered)));
    }

    fn open(&mut self, device: Device, origin: Origin) {
        self.last_id += 1;
        let document = Document { id: self.last_id, origin: origin_of(&device, origin), device: Shared::new(device) };
        self.go_to(Visit { screen: Screen::Calculator, document: Some(document) });
    }

    fn go_to(&mut self, visit: Visit) {
        let is_other = visit.document_id() != self.visit().document_id();
        if let Some(document) = visit.document.filter(|_| is_other) {
            self.history.push(document, None);
            (self.draft, self.notice, self.unfolded) = Default::default();
        }
        self.screen = visit.screen;
    }

    /// A sound device file or a link opens at once. The file worker reads anything else, or says what is wrong with it.
    fn read(&mut self, file: Shared<Vec<u8>>) {
        let text = decode_unicode(&file).unwrap_or_default();
        if holds_device(text.trim()) {
            match Device::from_link_tersely(text.trim()) {
                Ok(device) => self.open(device, Origin::Link),
                Err(error) => self.notice = Some(Notice::problem(format!("Nothing was opened. {error}"))),
            }
        } else if let Ok(device) = Device::from_json_tersely(&text) {
            self.open(device, Origin::Own);
        } else {
            (self.report, self.screen, self.notice) = (Some(file), Screen::Import, None);
        }
    }

    fn replace(&mut self, replacement: &Device, typed: Option<Field>, report: Option<String>) {
        if let Err(error) = replacement.validate() {
            self.notice = Some(Notice::problem(error.to_string()));
        } else if self.change(typed, |device| {
            device.clone_from(replacement);
            Some(())
        }) {
            self.notice = report.map(|text| Notice::done(text).offering(Offer::Undo));
        }
    }

    /// The saved device that the open link is a changed copy of.
    pub fn returned_to(&self) -> Option<&Saved> {
        let link = self.device().filter(|_| self.origin() == Some(Origin::Link))?;
        let kin = || {
            self.saved
                .iter()
                .filter_map(|saved| Some((saved, saved.device.as_ref().filter(|own| own.is_kin_of(link))?)))
        };
        let surest = kin().find(|(_, own)| own.id == link.id).or(kin().next());
        surest.filter(|_| kin().all(|(_, own)| own.as_linked() != **link)).map(|(saved, _)| saved)
    }
}

fn lowered_powers(before: &Device, after: &Device) -> String {
    const MOST_NAMED: usize = 3;
    let mut changes: Vec<String> = Vec::new();
    for (radio, old) in after.transmitters.iter().zip(&before.transmitters) {
        for (channel, _) in radio.channels.iter().zip(&old.channels).filter(|(new, old)| new != old) {
            let name = if radio.channels.len() > 1 { [", ", shown(&channel.name)].concat() } else { String::new() };
            changes.push(format!("{}{name} at {}", shown(&radio.name), channel.stated_power().1));
        }
    }
    let others = changes.split_off(changes.len().min(MOST_NAMED)).len();
    changes.extend((others > 0).then(|| format!("and {others} more lowered")));
    format!("Passes with {}.", changes.join("; "))
}

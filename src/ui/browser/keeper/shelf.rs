//! The store as one tab sees it. A tab saves only over the entry that it last saw.

use std::cmp::Reverse;
use std::collections::HashMap;

use crate::device::{Device, Field, shown};
use crate::ui::browser::address::Pointer;
use crate::ui::browser::files::download;
use crate::ui::browser::store::{self, Entry};
use crate::ui::state::{Action, Document, Notice, Offer, Origin, Saved, Saving, Screen, Shared, Visit};

const GONE: &str = "That device is no longer in this browser.";

/// Each names an entry by its id.
#[derive(Clone)]
pub enum Request {
    List,
    Open(String),
    Rename(String, String),
    Duplicate(String),
    Delete(String),
    /// With the text that was deleted.
    Restore(String, String),
    Download(String),
}

/// An opened device's entry, as this tab last saw it.
struct Slot {
    pointer: Pointer,
    raw: String,
    device: Shared<Device>,
}

pub struct Shelf {
    writer: String,
    /// By document.
    slots: HashMap<u64, Slot>,
    listed: Vec<Saved>,
    has_asked_to_persist: bool,
    problem: Option<&'static str>,
    notice: Option<Notice>,
    told: Saving,
}

impl Shelf {
    pub fn new() -> Self {
        Self {
            writer: store::new_name(),
            slots: HashMap::new(),
            listed: Vec::new(),
            has_asked_to_persist: false,
            problem: None,
            notice: None,
            told: Saving::default(),
        }
    }

    /// What has changed since the reducer was last told.
    pub fn news(&mut self, open: Option<u64>) -> Vec<Action> {
        let saving = Saving { id: self.entry_of(open).map(str::to_owned), problem: self.problem };
        let changed = (std::mem::replace(&mut self.told, saving.clone()) != saving).then_some(Action::Saving(saving));
        changed.into_iter().chain(self.notice.take().map(Action::from)).collect()
    }

    fn entry_of(&self, document: Option<u64>) -> Option<&str> {
        Some(&self.slots.get(&document?)?.pointer.id)
    }

    /// `None` unless the entry holds the document just as it is.
    pub fn pointer(&self, document: &Document) -> Option<Pointer> {
        self.slots.get(&document.id).filter(|slot| slot.device == document.device).map(|slot| slot.pointer.clone())
    }

    pub fn save(&mut self, document: &Document) {
        let slot = self.slots.get(&document.id);
        if slot.map_or(document.origin != Origin::Own, |slot| slot.device == document.device) {
            return;
        }
        let is_contested = slot.is_some_and(|slot| store::raw(&slot.pointer.id).is_some_and(|raw| raw != slot.raw));
        let (id, revision) = match slot.filter(|_| !is_contested) {
            Some(Slot { pointer, .. }) => (pointer.id.clone(), pointer.revision.wrapping_add(1)),
            None => (store::new_name(), 1),
        };
        let written = store::put(&id, &document.device, &self.writer, revision);
        self.problem = written.as_ref().err().copied();
        let Ok(raw) = written else { return };
        if is_contested {
            let both = "Another tab changed this device too. Both are kept: this one is now a separate copy.";
            self.notice = Some(Notice::problem(both));
        }
        if !std::mem::replace(&mut self.has_asked_to_persist, true) {
            store::ask_to_persist();
        }
        let pointer = Pointer { id, writer: self.writer.clone(), revision };
        self.slots.insert(document.id, Slot { pointer, raw, device: document.device.clone() });
    }

    /// The stored device, unless another tab has written it since.
    pub fn follow(&mut self, pointer: Pointer, document: u64) -> Option<Document> {
        let entry = store::get(&pointer.id)?;
        (entry.writer == pointer.writer && entry.revision >= pointer.revision)
            .then(|| self.take_down(pointer.id, entry, document))
    }

    fn take_down(&mut self, id: String, entry: Entry, document: u64) -> Document {
        let Entry { raw, writer, revision, device, .. } = entry;
        let device = Shared::new(device);
        self.slots.insert(document, Slot { pointer: Pointer { id, writer, revision }, raw, device: device.clone() });
        Document { id: document, device, origin: Origin::Own }
    }

    pub fn manage(&mut self, request: Request, open: Option<u64>) -> Vec<Action> {
        let done = self.carry_out(request, open).unwrap_or_else(|why| Some(Notice::problem(why).into()));
        match store::list() {
            // Newest first, but renaming saves an entry anew, and must not move it from under the caret.
            Ok(mut list) => {
                let known_at = |saved: &Saved| self.listed.iter().position(|known| known.id == saved.id);
                list.sort_unstable_by_key(|saved| (known_at(saved), Reverse(saved.time_ms as u64)));
                self.listed = list;
            }
            Err(why) => self.problem = Some(why),
        }
        [Action::Listed(self.listed.clone())].into_iter().chain(done).collect()
    }

    fn carry_out(&mut self, request: Request, open: Option<u64>) -> Result<Option<Action>, &'static str> {
        let is_open = |id: &str| self.entry_of(open) == Some(id);
        Ok(match request {
            Request::List => None,
            Request::Open(id) => {
                let entry = store::get(&id).ok_or(GONE)?;
                let document = Some(self.take_down(id, entry, store::new_id()));
                Some(Action::Visit(Visit { screen: Screen::Calculator, document }))
            }
            Request::Rename(id, name) if is_open(&id) => Some(Action::Type(Field::Name, name)),
            Request::Rename(id, name) => rewrite(&id, &id, |device| device.name = name).map(|()| None)?,
            Request::Duplicate(id) => {
                let copy = store::new_name();
                let rename = |device: &mut Device| {
                    (device.name, device.id) = (format!("{} (copy)", shown(&device.name)), copy.clone());
                    device.forget_confirmations();
                };
                rewrite(&id, &copy, rename).map(|()| None)?
            }
            Request::Delete(id) => {
                let raw = store::raw(&id).ok_or(GONE)?;
                store::remove(&id)?;
                Some(Notice::done("The device was deleted.").offering(Offer::Restore(id, raw)).into())
            }
            Request::Restore(id, raw) => {
                store::put_raw(&if store::raw(&id).is_some() { store::new_name() } else { id }, &raw)?;
                Some(Action::Notify(None))
            }
            Request::Download(id) => {
                download("Unreadable entry.sarcheck.json", "application/json", store::raw(&id).ok_or(GONE)?.as_bytes());
                None
            }
        })
    }
}

/// Under a writer of its own, so that a tab which has the entry open sees that it was changed.
fn rewrite(from: &str, to: &str, change: impl FnOnce(&mut Device)) -> Result<(), &'static str> {
    let mut entry = store::get(from).ok_or(GONE)?;
    change(&mut entry.device);
    store::put(to, &entry.device, &store::new_name(), entry.revision).map(drop)
}

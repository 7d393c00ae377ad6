//! Keeps the open device in the address and in the store, and finds it there again.

use std::sync::Arc;

use gloo::utils::window;

use super::{bridge, link_to, store};
use crate::device::{Device, Field, shown};
use crate::ui::state::{Action, Notice, Origin, Saved, State, Task, examples};

/// An opened device's entry in the store, as this tab last saw it.
struct Slot {
    document: u32,
    id: String,
    raw: String,
    writer: String,
    revision: u32,
    device: Arc<Device>,
}

pub struct Keeper {
    writer: String,
    slots: Vec<Slot>,
    /// The document and device that were last kept.
    kept: Option<(u32, Arc<Device>)>,
    /// The fragment that this tab last wrote or followed.
    fragment: String,
}

fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

impl Keeper {
    pub fn new() -> Self {
        Self { writer: store::new_id(), slots: Vec::new(), kept: None, fragment: String::new() }
    }

    pub fn is_behind(&self, state: &State) -> bool {
        let current = &state.history.current;
        state.broken_link.is_none()
            && self
                .kept
                .as_ref()
                .is_none_or(|(key, device)| *key != current.key || !Arc::ptr_eq(device, &current.device))
    }

    fn slot(&self, state: &State) -> Option<&Slot> {
        self.slots.iter().find(|slot| slot.document == state.history.current.key)
    }

    pub fn keep(&mut self, state: &mut State) {
        if !self.is_behind(state) {
            return;
        }
        self.save(state);
        self.kept = Some((state.history.current.key, state.device().clone()));
        // A fragment that the user has just changed is about to be followed, and must not be written over.
        if fragment() == self.fragment {
            self.write_address(state);
        }
    }

    /// The history entry also points at the stored device, which has the logo and may be a moment newer.
    fn write_address(&mut self, state: &mut State) {
        let slot = self.slot(state);
        state.saved_id = slot.map(|slot| slot.id.clone());
        let pointer = slot
            .filter(|slot| slot.device == *state.device())
            .map(|slot| format!("{} {} {}", slot.id, slot.writer, slot.revision));
        if !bridge::write_address(&link_to(state.device()), &pointer.unwrap_or_default()) {
            // The next change or the next blur tries again.
            self.kept = None;
        }
        self.fragment = fragment();
    }

    fn save(&mut self, state: &mut State) {
        let (document, slot) = (state.history.current.clone(), self.slot(state));
        if slot.map_or(document.origin != Origin::Own, |slot| slot.device == document.device) {
            return;
        }
        let is_contested = slot.is_some_and(|slot| store::raw(&slot.id).is_some_and(|raw| raw != slot.raw));
        let (id, revision) = slot
            .filter(|_| !is_contested)
            .map_or_else(|| (store::new_id(), 1), |slot| (slot.id.clone(), slot.revision.wrapping_add(1)));
        let written = store::put(&id, &document.device, &self.writer, revision);
        state.storage_problem = written.as_ref().err().copied();
        let Ok(raw) = written else { return };
        if is_contested {
            state.notice = Some(Notice::problem(
                "Another tab changed this device too. Both are kept: this one is now a separate copy.".to_owned(),
            ));
        }
        self.slots.retain(|slot| slot.document != document.key);
        self.slots.push(Slot {
            document: document.key,
            id,
            raw,
            writer: self.writer.clone(),
            revision,
            device: document.device,
        });
    }

    fn open_entry(&mut self, id: &str, entry: store::Entry, state: &mut State) {
        let store::Entry { raw, writer, revision, device, .. } = entry;
        let device = Arc::new(device);
        state.reduce(Action::Open(device.clone(), Origin::Own), &mut Vec::new());
        self.slots.push(Slot { document: state.history.current.key, id: id.to_owned(), raw, writer, revision, device });
    }

    pub fn follow_address(&mut self, state: &mut State) {
        self.keep_before_leaving(state);
        self.fragment = fragment();
        let pointer = window()
            .history()
            .and_then(|history| history.state())
            .ok()
            .and_then(|state| state.as_string())
            .unwrap_or_default();
        if let [id, writer, revision] = pointer.split(' ').collect::<Vec<&str>>()[..]
            && let Some(entry) = store::get(id).filter(|entry| {
                entry.writer == writer && revision.parse().is_ok_and(|seen: u32| entry.revision >= seen)
            })
        {
            return self.open_entry(id, entry, state);
        }
        let action = match Device::from_link(&self.fragment) {
            _ if self.fragment.is_empty()
                && !window().location().href().is_ok_and(|address| address.ends_with('#')) =>
            {
                examples::open(examples::EXAMPLES[0].2)
            }
            Ok(device) => {
                let origin = examples::origin_of_link(&device);
                Action::Open(Arc::new(device), origin)
            }
            Err(error) => Action::BrokenLink(error.to_string()),
        };
        state.reduce(action, &mut Vec::new());
    }

    fn keep_before_leaving(&mut self, state: &mut State) {
        if self.is_behind(state) {
            self.save(state);
        }
    }

    /// Carries out a task of the list of saved devices.
    pub fn manage(&mut self, task: Task, state: &mut State) {
        self.keep(state);
        let is_open = |id: &str, state: &State| state.saved_id.as_deref() == Some(id);
        let rewrite = |from: &str, to: &str, name: &dyn Fn(&str) -> String| {
            let mut entry = store::get(from).ok_or("That device is no longer in this browser.")?;
            entry.device.name = name(&entry.device.name);
            store::put(to, &entry.device, &store::new_id(), entry.revision).map(drop)
        };
        let done = match task {
            Task::OpenSaved(id) => store::get(&id)
                .map(|entry| self.open_entry(&id, entry, state))
                .ok_or("That device is no longer in this browser."),
            Task::Rename(id, name) if is_open(&id, state) => {
                state.reduce(Action::Type(Field::Name, name), &mut Vec::new());
                self.keep(state);
                Ok(())
            }
            Task::Rename(id, name) => rewrite(&id, &id, &|_| name.clone()),
            Task::Duplicate(id) => rewrite(&id, &store::new_id(), &|name| [shown(name), " (copy)"].concat()),
            Task::Delete(id) => {
                let raw = store::raw(&id).unwrap_or_default();
                let restore = Action::Browser(Task::Restore(id.clone(), raw));
                store::remove(&id).map(|()| {
                    state.notice = Some(Notice::done("The device was deleted.").offering("Undo delete", restore))
                })
            }
            Task::Restore(id, raw) => {
                state.notice = None;
                store::put_raw(&if store::raw(&id).is_some() { store::new_id() } else { id }, &raw)
            }
            Task::DownloadSaved(id) => {
                super::save("Unreadable entry", &store::raw(&id).unwrap_or_default());
                Ok(())
            }
            _ => Ok(()),
        };
        if let Err(why) = done {
            state.notice = Some(Notice::problem(why.to_owned()));
        }
        match store::list() {
            Ok(list) => {
                state.saved_id =
                    self.slot(state).map(|slot| slot.id.clone()).filter(|id| list.iter().any(|it| it.id == *id));
                state.saved = in_same_order(&state.saved, list);
            }
            Err(why) => state.storage_problem = Some(why),
        }
    }
}

/// Renaming saves an entry anew, and must not move it from under the caret.
fn in_same_order(old: &[Saved], mut new: Vec<Saved>) -> Vec<Saved> {
    for known in old {
        if let Some(index) = new.iter().position(|it| it.id == known.id) {
            let entry = new.remove(index);
            new.push(entry);
        }
    }
    new
}

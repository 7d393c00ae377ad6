//! Keeps the open device in the address and in the store, and finds it there again.
//! Each method returns what the reducer must be told, since telling it redraws the page at once.

mod shelf;

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

pub use shelf::Request;

use super::address::{self, Mark};
use super::store::new_id;
use crate::device::Device;
use crate::ui::state::examples::origin_of;
use crate::ui::state::{Action, Document, Origin, Screen, Shared, Visit};
use shelf::Shelf;

#[derive(Clone)]
pub struct Keeper(Rc<RefCell<Tab>>);

struct Tab {
    shelf: Shelf,
    showing: Visit,
    is_kept: bool,
    /// Each document that this tab has left, as it was left, for Back to find.
    left: HashMap<u64, Document>,
    /// The fragment that this tab last wrote or followed.
    fragment: String,
}

impl PartialEq for Keeper {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Keeper {
    pub fn new() -> Self {
        let tab = Tab {
            shelf: Shelf::new(),
            showing: Visit::default(),
            is_kept: true,
            left: HashMap::new(),
            fragment: String::new(),
        };
        Self(Rc::new(RefCell::new(tab)))
    }

    /// What the page opens on.
    pub fn arrive(&self) -> Vec<Action> {
        address::catch_up_after_reload();
        self.follow_address()
    }

    /// After Back, Forward or a new fragment.
    pub fn follow_address(&self) -> Vec<Action> {
        let mut tab = self.0.borrow_mut();
        // The entry has changed already, so the one that was left can no longer be written.
        tab.leave();
        let found = tab.find();
        tab.fragment = address::fragment();
        tab.showing = found.clone().unwrap_or_else(|_| Visit { screen: Screen::BrokenLink, ..tab.showing.clone() });
        tab.is_kept = false;
        vec![found.map_or_else(Action::BrokenLink, Action::Visit)]
    }

    /// Notes what the page now shows. Another screen or device is a new entry of the history; an edit waits for `keep`.
    pub fn track(&self, visit: Visit) -> Vec<Action> {
        let mut tab = self.0.borrow_mut();
        if tab.showing.is_at(&visit) {
            (tab.showing, tab.is_kept) = (visit, false);
            return Vec::new();
        }
        tab.keep(false);
        tab.leave();
        (tab.showing, tab.is_kept) = (visit, false);
        tab.keep(true);
        tab.news()
    }

    pub fn keep(&self) -> Vec<Action> {
        let mut tab = self.0.borrow_mut();
        tab.keep(false);
        tab.news()
    }

    /// Carries out a request of the list of saved devices.
    pub fn manage(&self, request: Request) -> Vec<Action> {
        let mut tab = self.0.borrow_mut();
        tab.keep(false);
        let open = tab.showing.document_id();
        let mut actions = tab.shelf.manage(request, open);
        actions.extend(tab.news());
        actions
    }
}

impl Tab {
    fn news(&mut self) -> Vec<Action> {
        self.shelf.news(self.showing.document_id())
    }

    fn leave(&mut self) {
        if let Some(document) = self.showing.document.clone() {
            self.shelf.save(&document);
            self.left.insert(document.id, document);
        }
    }

    fn keep(&mut self, as_new_entry: bool) {
        if std::mem::replace(&mut self.is_kept, true) {
            return;
        }
        self.showing.document.iter().for_each(|document| self.shelf.save(document));
        // A broken link stays in the address, and so does one that is about to be followed.
        if self.showing.screen == Screen::BrokenLink || address::fragment() != self.fragment {
            return;
        }
        let document = self.showing.document.as_ref().filter(|_| self.showing.screen != Screen::Start);
        let link = document.map_or_else(address::base_url, |document| document.device.to_link(&address::base_url()));
        let mark = Mark {
            screen: self.showing.screen,
            document: document.map(|document| document.id),
            saved: document.and_then(|document| self.shelf.pointer(document)),
        };
        // If the browser refuses, the next change or the next blur tries again.
        self.is_kept = address::write(&link, &mark, as_new_entry);
        self.fragment = address::fragment();
    }

    /// What the current entry of the history stands for, or why its link cannot be opened.
    fn find(&mut self) -> Result<Visit, String> {
        let fragment = address::fragment();
        let screen = if fragment.is_empty() { Screen::Start } else { Screen::Calculator };
        let mark = Mark::current().unwrap_or(Mark { screen, ..Mark::default() });
        let id = mark.document.unwrap_or_else(new_id);
        let document = if fragment.is_empty() {
            self.showing.document.clone()
        } else if let Some(document) = self.left.get(&id).cloned().or_else(|| self.shelf.follow(mark.saved?, id)) {
            Some(document)
        } else {
            let device = Device::from_link_tersely(&fragment).map_err(|error| error.to_string())?;
            Some(Document { id, origin: origin_of(&device, Origin::Link), device: Shared::new(device) })
        };
        Ok(Visit { screen: mark.screen, document })
    }
}

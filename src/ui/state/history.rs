//! Undo and redo, over edits and over opening another device.

use serde::{Deserialize, Serialize};

use super::shared::Shared;
use crate::device::{Device, Field};

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Origin {
    Blank,
    /// Its fields are locked, so that nobody types over half of it and takes the verdict for their own.
    Example,
    /// An example that was changed. It keeps a name that says so, and is never saved.
    Trial,
    /// Not the user's own until they edit it.
    Link,
    Own,
}

impl Origin {
    pub fn is_example(self) -> bool {
        matches!(self, Self::Example | Self::Trial)
    }

    /// What the answer says of a device that is not the user's.
    pub fn tag(self) -> Option<&'static str> {
        match self {
            Self::Example | Self::Trial => Some("An example, not your device"),
            Self::Link => Some("From a link"),
            Self::Blank | Self::Own => None,
        }
    }
}

#[derive(Clone, PartialEq)]
pub struct Document {
    /// The same through all edits of one opened device.
    pub id: u64,
    pub device: Shared<Device>,
    pub origin: Origin,
}

#[derive(Clone, Default)]
pub struct History {
    pub current: Option<Document>,
    past: Vec<Document>,
    future: Vec<Document>,
    /// A run of typing in one field is one step.
    typing_in: Option<Field>,
}

impl History {
    pub fn push(&mut self, next: Document, typed: Option<Field>) {
        // Each step holds a whole device, so a large one keeps fewer.
        let most = (500_000 / next.device.row_count().max(1)).min(500);
        let last = self.current.replace(next);
        if typed.is_none() || typed != self.typing_in {
            self.past.extend(last);
            self.past.drain(..self.past.len().saturating_sub(most));
        }
        self.future.clear();
        self.typing_in = typed;
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn undo(&mut self) {
        if let Some(document) = self.past.pop() {
            self.future.extend(self.current.replace(document));
        }
        self.typing_in = None;
    }

    pub fn redo(&mut self) {
        if let Some(document) = self.future.pop() {
            self.past.extend(self.current.replace(document));
        }
        self.typing_in = None;
    }
}

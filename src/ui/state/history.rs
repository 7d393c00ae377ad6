//! Undo and redo, over edits and over opening another device.

use std::sync::Arc;

use crate::device::{Device, Field};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Origin {
    #[default]
    Blank,
    Example,
    /// Not the user's own until they edit it.
    Link,
    Own,
}

#[derive(Clone, Default)]
pub struct Document {
    pub device: Arc<Device>,
    pub origin: Origin,
    /// The same through all edits of one opened device.
    pub key: u32,
}

#[derive(Default)]
pub struct History {
    pub current: Document,
    past: Vec<Document>,
    future: Vec<Document>,
    /// A run of typing in one field is one step.
    typing_in: Option<Field>,
    opened: u32,
}

impl History {
    fn push(&mut self, next: Document) {
        // Each step holds a whole device, so a large one keeps fewer.
        let most = (500_000 / next.device.row_count().max(1)).min(500);
        self.past.push(std::mem::replace(&mut self.current, next));
        self.past.drain(..self.past.len().saturating_sub(most));
        self.future.clear();
    }

    pub fn open(&mut self, device: Arc<Device>, origin: Origin) {
        self.opened += 1;
        self.typing_in = None;
        self.push(Document { device, origin, key: self.opened });
        if self.opened == 1 {
            self.past.clear();
        }
    }

    pub fn edit(&mut self, device: Device, typed: Option<Field>) {
        let next = Document { device: Arc::new(device), origin: Origin::Own, key: self.current.key };
        if typed.is_some() && typed == self.typing_in {
            self.current = next;
        } else {
            self.push(next);
        }
        self.typing_in = typed;
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn step(&mut self, back: bool) {
        let (from, to) = if back { (&mut self.past, &mut self.future) } else { (&mut self.future, &mut self.past) };
        to.extend(from.pop().map(|document| std::mem::replace(&mut self.current, document)));
        self.typing_in = None;
    }
}

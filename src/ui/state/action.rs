//! All that can happen.

use super::edit::Edit;
use super::notice::Notice;
use super::shared::Shared;
use super::unfolded::{List, Panel};
use super::visit::{Screen, Visit};
use crate::device::{Device, Field};

#[derive(Clone)]
pub enum Action {
    Type(Field, String),
    Edit(Edit),
    /// As the desk changed it: the field that was being typed in, and what to say.
    Replace(Shared<Device>, Option<Field>, Option<String>),
    LowerToPass,
    Undo,
    Redo,

    NewDevice,
    /// As the user's own.
    Open(Shared<Device>),
    OpenExample(&'static str),
    UnlockExample,
    /// A device file, a link or a report.
    Read(Shared<Vec<u8>>),
    Show(Screen),
    /// Back, Forward, a link or a saved device.
    Visit(Visit),
    BrokenLink(String),

    Toggle(Panel),
    ShowMore(List),
    /// Unfolds whatever hides a field, and focuses it.
    Reveal(Field),
    /// Goes to a part of the calculator, by its id.
    ScrollTo(&'static str),
    Notify(Option<Notice>),
    /// The open device with a saved one, or with its own versions.
    Compare(Option<String>),

    Saving(Saving),
    Listed(Vec<Saved>),
}

/// How the open device stands in the browser's store.
#[derive(Clone, Default, PartialEq)]
pub struct Saving {
    /// Its entry.
    pub id: Option<String>,
    pub problem: Option<&'static str>,
}

/// A device in the browser's store.
#[derive(Clone, PartialEq)]
pub struct Saved {
    pub id: String,
    /// `None` if the entry cannot be read.
    pub device: Option<Shared<Device>>,
    /// Its first radios and their powers, to tell it from a copy.
    pub outline: String,
    pub time_ms: f64,
}

impl From<Edit> for Action {
    fn from(edit: Edit) -> Self {
        Self::Edit(edit)
    }
}

impl From<Notice> for Action {
    fn from(notice: Notice) -> Self {
        Self::Notify(Some(notice))
    }
}

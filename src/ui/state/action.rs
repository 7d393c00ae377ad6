//! All that can happen.

use super::edit::Edit;
use super::import::Choice;
use super::notice::Notice;
use super::shared::Shared;
use super::unfolded::{List, Panel};
use super::visit::{Screen, Visit};
use crate::device::{Field, Regulator};
use crate::import::{Choices, Reply};

#[derive(Clone)]
pub enum Action {
    Type(Field, String),
    Edit(Edit),
    LowerToPass,
    Undo,
    Redo,

    NewDevice,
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
    ExhibitOnly(Option<Regulator>),

    Choose(Choice),
    /// The pages done, and their number.
    Progress(u32, u32),
    /// The choices that were sent, and what came back.
    Imported(Shared<Choices>, Result<Shared<Reply>, String>),
    TakeImport {
        as_new: bool,
    },
    DiscardImport,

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
    pub name: Option<String>,
    /// Its first radios and their powers, to tell it from a copy.
    pub outline: String,
    pub time_ms: f64,
}

impl From<Edit> for Action {
    fn from(edit: Edit) -> Self {
        Self::Edit(edit)
    }
}

impl From<Choice> for Action {
    fn from(choice: Choice) -> Self {
        Self::Choose(choice)
    }
}

impl From<Notice> for Action {
    fn from(notice: Notice) -> Self {
        Self::Notify(Some(notice))
    }
}

//! What the page and the desk tell each other. They are separate modules, so it all goes as JSON.

use serde::{Deserialize, Serialize};

use super::state::{Origin, Screen};
use crate::device::Field;

/// From the page, with the open device.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Brief {
    pub screen: Screen,
    /// The open document's id and origin.
    pub document: Option<(u64, Origin)>,
    /// Its entry in the store.
    pub entry: Option<String>,
    /// The entry to compare it with.
    pub compared: Option<String>,
}

/// From the desk, which never changes the device itself. A device comes as its file.
#[derive(Serialize, Deserialize)]
pub enum Wish {
    Type(Field, String),
    /// One step of undo, which joins a run of typing in the field. The text says what was done.
    Replace(String, Option<Field>, Option<String>),
    Open(String),
    OpenSaved(String),
    /// The file that comes with it.
    Read,
    Reveal(Field),
    Show(Screen),
    /// With whether it is a problem.
    Notify(String, bool),
}

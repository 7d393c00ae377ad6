//! Where the user is: what Back and Forward move between.

use serde::{Deserialize, Serialize};

use super::history::Document;

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Screen {
    #[default]
    Start,
    Calculator,
    Exhibit,
    Import,
    Saved,
    BrokenLink,
}

#[derive(Clone, Default, PartialEq)]
pub struct Visit {
    pub screen: Screen,
    pub document: Option<Document>,
}

impl Visit {
    /// Whether this is the same screen and device, however much that was edited.
    pub fn is_at(&self, other: &Self) -> bool {
        self.screen == other.screen && self.document_id() == other.document_id()
    }

    pub fn document_id(&self) -> Option<u64> {
        self.document.as_ref().map(|document| document.id)
    }
}

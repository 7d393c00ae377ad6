//! Where the user is: what Back and Forward move between.

use serde::{Deserialize, Serialize};

use super::history::Document;

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Screen {
    #[default]
    Start,
    Calculator,
    Grid,
    Exhibit,
    Import,
    Saved,
    Compare,
    BrokenLink,
}

impl Screen {
    pub fn is_on_desk(self) -> bool {
        matches!(self, Self::Grid | Self::Exhibit | Self::Import | Self::Compare)
    }

    pub fn is_about_device(self) -> bool {
        matches!(self, Self::Calculator | Self::Grid | Self::Exhibit)
    }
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

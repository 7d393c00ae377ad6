//! What the preparer has said of the figures that are not yet checked against the official text.

use serde::{Deserialize, Serialize};

use super::Device;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Confirmation {
    /// As `docs/rules.md` names it.
    pub figure: String,
    /// As it then was.
    pub value: String,
    pub by: String,
    pub date: String,
    /// The official text says something else.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub differs: bool,
}

impl Device {
    /// What was said of a figure, if that still holds. A denial holds whoever prepares the device.
    pub(crate) fn said_of(&self, figure: &str, value: impl FnOnce() -> String) -> Option<&Confirmation> {
        let is_the_preparers =
            |said: &Confirmation| !said.by.trim().is_empty() && said.by.trim() == self.exhibit.prepared_by.trim();
        self.confirmations
            .iter()
            .find(|said| said.figure == figure)
            .filter(|said| (said.differs || is_the_preparers(said)) && said.value == value())
    }

    /// For a copy that is to be another device. What makes it stricter stays.
    pub(crate) fn forget_confirmations(&mut self) {
        self.confirmations.retain(|said| said.differs);
    }
}

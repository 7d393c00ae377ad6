//! A device's named versions, and its copies that come back in links.

use serde::{Deserialize, Serialize};

use super::Device;
use crate::Error;

/// It is kept as a link, which is small and holds no versions of its own.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Snapshot {
    pub name: String,
    pub date: String,
    link: String,
}

impl Snapshot {
    pub fn device(&self) -> Result<Device, Error> {
        Device::from_link_tersely(&self.link)
    }
}

impl Device {
    /// All that a link holds of it.
    pub(crate) fn as_linked(&self) -> Self {
        let mut linked = Self { versions: Vec::new(), ..self.clone() };
        (linked.exhibit.logo, linked.exhibit.picture) = Default::default();
        linked
    }

    /// Whether one is likely a copy of the other. A link made before devices had an id has only its name.
    pub(crate) fn is_kin_of(&self, other: &Self) -> bool {
        !self.id.is_empty() && self.id == other.id || !self.name.trim().is_empty() && self.name == other.name
    }

    /// A name that is taken gets a number.
    pub(crate) fn keep_version(&mut self, name: &str, date: &str) {
        let name = super::edit::unique_name(name.trim(), &|name| self.versions.iter().any(|kept| kept.name == name));
        self.versions.push(Snapshot { name, date: date.to_owned(), link: self.to_link("") });
    }

    /// `other`, with what no link holds taken from this one.
    pub(crate) fn replaced_by(&self, other: Self) -> Self {
        let mut replaced = Self { id: self.id.clone(), versions: self.versions.clone(), ..other };
        (replaced.exhibit.logo, replaced.exhibit.picture) = (self.exhibit.logo.clone(), self.exhibit.picture.clone());
        // Only taking it back ends a denial.
        for denial in self.confirmations.iter().filter(|said| said.differs) {
            replaced.confirmations.retain(|said| said.figure != denial.figure);
            replaced.confirmations.push(denial.clone());
        }
        replaced
    }
}

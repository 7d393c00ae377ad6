//! The parts that screens are made of.

mod controls;
mod fields;
mod files;
mod footer;
mod glossary;
mod markets;

pub use controls::{
    Badge, Busy, Checkbox, Disclosure, FileButton, Labelled, Notes, RadioButton, Select, ShowMore, TextInput,
};
pub use fields::{Entry, Hint, NameEntry, RemoveButton, UnitChips, field_id};
pub use files::{OpenFile, SaveFile};
pub use footer::Footer;
pub use glossary::{Heading, Help, Term};
pub use markets::Markets;

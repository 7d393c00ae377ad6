//! The parts that views are made of.

mod controls;
mod element;
mod fields;
pub mod glossary;
mod memo;

pub use controls::{
    badge, button, checkbox, disclosure, file_button, labelled, menu, more_button, radio, select, text_input,
};
pub use element::{El, el};
pub use fields::{Entry, Hint, field_id};
pub use memo::{View, memo, postponable};

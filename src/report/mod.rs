//! An assessment as one document model, and a writer for each format.

pub mod answer;
pub mod comparison;
pub mod csv;
mod document;
#[cfg(feature = "office")]
pub mod docx;
mod escape;
pub mod exhibit;
pub mod html;
pub mod json;
pub mod review;
pub mod summary;
pub mod tables;
pub mod text;

pub use document::{Block, Document, Table, defuse, printable};

//! What the page can ask of its file worker.

use serde::{Deserialize, Serialize};

use crate::import::Choices;

/// Each comes with bytes: a report to read, or else a device file. A text is the page's address, for the exhibit's link.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", content = "with", rename_all = "kebab-case")]
pub enum Task {
    Read(Box<Choices>),
    /// A page of a PDF, counting from 0. The PDF module does this alone.
    Paint(usize),
    Preview(String),
    Html(String),
    Word(String),
    Csv,
    Template,
    /// Nothing, once every module has been fetched.
    FetchEverything,
}

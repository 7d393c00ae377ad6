//! The file worker's side of each [`Task`]. It keeps no state between them.

use std::sync::Arc;

use crate::advice::Study;
use crate::import::{self, Content, Preview, Reply};
use crate::task::Task;
use crate::{Device, Error, report};

/// The page has no flags, so a note's hint at one is left off.
fn without_flag(note: &str) -> String {
    note.rsplit_once(" (--").map_or_else(|| note.to_owned(), |(note, _)| format!("{note}."))
}

fn reply(content: Content) -> Reply {
    match content {
        Content::Device(device) => Reply { preview: None, device: Some(device.to_compact_json()) },
        Content::Report(report) => {
            let notes = report.preview.notes.iter().map(|note| without_flag(note)).collect();
            let device = report.device.as_ref().map(Device::to_compact_json);
            Reply { preview: Some(Preview { notes, ..report.preview }), device }
        }
    }
}

fn garbled(error: serde_json::Error) -> Error {
    Error::new(format!("The page and its file module disagree ({error}). Reload the page."))
}

/// `task` is JSON. With `is_document`, the input is what the PDF module made of a report.
pub fn carry_out(task: &str, input: &[u8], is_document: bool) -> Result<Vec<u8>, Error> {
    let study = || {
        let device = Device::from_json(&String::from_utf8_lossy(input))?;
        let rule_sets = device.rule_sets();
        Ok::<Study, Error>(Study::new(Arc::new(device), &rule_sets))
    };
    let exhibit = |base_url: &str| report::exhibit::exhibit(&study()?, base_url);
    match serde_json::from_str(task).map_err(garbled)? {
        Task::Preview(base_url) => Ok(report::html::fragment(&exhibit(&base_url)?).into_bytes()),
        Task::Html(base_url) => Ok(report::html::file(&exhibit(&base_url)?).into_bytes()),
        Task::Word(base_url) => report::docx::write(&exhibit(&base_url)?),
        Task::Csv => Ok(report::csv::rows(&study()?)),
        Task::Template => Ok(report::csv::template()),
        Task::FetchEverything | Task::Paint(_) => Ok(Vec::new()),
        Task::Read(choices) => {
            let content = if is_document {
                let document = serde_json::from_slice(input).map_err(garbled)?;
                Content::Report(Box::new(import::read_document(document, &choices)?))
            } else {
                import::read(input, &choices)?
            };
            serde_json::to_vec(&reply(content)).map_err(garbled)
        }
    }
}

//! The file worker's side: all that the first load cannot afford. It keeps no state between requests.

use std::sync::Arc;

use crate::advice::Study;
use crate::import::{self, Content, Preview};
use crate::{Device, Error, report};

/// A table's preview, and the device if there is one yet.
#[derive(serde::Serialize)]
struct ImportReply {
    preview: Option<Preview>,
    device: Option<Device>,
}

/// `input` is a device file, or for `import` the user's file; `argument` is the page's address, or the import's choices.
pub fn answer_file_request(task: &str, argument: &str, input: &[u8]) -> Result<Vec<u8>, Error> {
    let garbled = |error: serde_json::Error| {
        Error::new(format!("The page and its file module disagree ({error}). Reload the page."))
    };
    let study = || {
        let device = Device::from_json(&String::from_utf8_lossy(input))?;
        let rule_sets = device.rule_sets();
        Ok::<Study, Error>(Study::new(Arc::new(device), &rule_sets))
    };
    let exhibit = || report::exhibit::exhibit(&study()?, argument);
    match task {
        "preview" => Ok(report::html::fragment(&exhibit()?).into_bytes()),
        "html" => Ok(report::html::file(&exhibit()?).into_bytes()),
        "docx" => report::docx::write(&exhibit()?),
        "csv" => Ok(report::csv::rows(&study()?)),
        "template" => Ok(report::csv::template()),
        _ => {
            let reply = match import::read(input, &serde_json::from_str(argument).map_err(garbled)?)? {
                Content::Device(device) => ImportReply { preview: None, device: Some(*device) },
                Content::Table(table) => ImportReply { preview: Some(table.preview), device: table.device },
            };
            serde_json::to_vec(&reply).map_err(garbled)
        }
    }
}

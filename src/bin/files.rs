//! The page's file worker: exhibits, and reports of every kind but PDF.

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(js_name = carryOut)]
pub fn carry_out(task: &str, input: &[u8], is_document: bool) -> Result<Vec<u8>, String> {
    sarcheck::unstable::carry_out(task, input, is_document).map_err(|error| error.to_string())
}

/// `start` is a file's first kilobyte, or more.
#[wasm_bindgen(js_name = isPdf)]
pub fn is_pdf(start: &[u8]) -> bool {
    sarcheck::unstable::is_pdf(start)
}

fn main() {
    sarcheck::unstable::throw_panics();
}

//! The page's file worker: exhibits, Word and tables.

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
pub fn answer(task: &str, argument: &str, input: &[u8]) -> Result<Vec<u8>, String> {
    sarcheck::unstable::answer_file_request(task, argument, input).map_err(|error| error.to_string())
}

fn main() {}

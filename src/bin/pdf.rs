//! The page's PDF reader and painter, which the file worker fetches with the first PDF.

use js_sys::Function;
use wasm_bindgen::prelude::{JsValue, wasm_bindgen};

/// The document as JSON. `progress` is called with the pages done and their number.
#[wasm_bindgen(js_name = readPdf)]
pub fn read_pdf(input: &[u8], progress: &Function) -> Result<Vec<u8>, String> {
    let mut tell = |done: usize, pages: usize| _ = progress.call2(&JsValue::NULL, &done.into(), &pages.into());
    sarcheck::unstable::pdf_as_json(input, &mut tell).map_err(|error| error.to_string())
}

/// A PNG of one page, counting from 0.
#[wasm_bindgen(js_name = paintPdf)]
pub fn paint_pdf(input: &[u8], page: usize) -> Result<Vec<u8>, String> {
    sarcheck::unstable::paint_pdf(input, page).ok_or_else(|| "This page cannot be drawn.".to_owned())
}

fn main() {
    sarcheck::unstable::throw_panics();
}

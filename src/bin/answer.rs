//! The first module that a link fetches: the engine alone, a link in and the answer block out.

#![cfg_attr(target_family = "wasm", no_main)]

use wasm_bindgen::prelude::wasm_bindgen;

/// Smaller than the default allocator.
#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

/// Nothing for a link that cannot be opened: the page's own module says why.
#[wasm_bindgen]
pub fn answer(link: &str) -> Option<String> {
    sarcheck::unstable::answer_markup(link)
}

#[cfg(not(target_family = "wasm"))]
fn main() {}

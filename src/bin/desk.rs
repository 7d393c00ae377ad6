//! The consultant's desk: the grid, the marked-up report, the exhibit and what changed.

use js_sys::{Function, Uint8Array};
use wasm_bindgen::prelude::{JsValue, wasm_bindgen};

#[wasm_bindgen]
pub struct Desk(sarcheck::unstable::Desk);

#[wasm_bindgen]
impl Desk {
    /// `send` is called with a wish as JSON, and a file.
    #[wasm_bindgen(constructor)]
    pub fn new(send: Function) -> Self {
        let send = move |wish: &str, file: &[u8]| _ = send.call2(&JsValue::NULL, &wish.into(), &Uint8Array::from(file));
        Self(sarcheck::unstable::Desk::start(send))
    }

    /// `device` is its file, or empty.
    pub fn show(&mut self, brief: &str, device: &str) {
        self.0.show(brief, device);
    }

    pub fn read(&mut self, report: Vec<u8>) {
        self.0.read(report);
    }
}

fn main() {}

//! A chosen image, redrawn so that it ends up a small, plain PNG.

use gloo::file::File;
use gloo::utils::{document, window};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageBitmap};

const LARGEST_BYTES: u64 = 10 << 20;
const LARGEST_WIDTH: f64 = 600.0;
const LARGEST_HEIGHT: f64 = 240.0;

/// As a `data:` URL.
pub async fn logo_as_png(file: File) -> Result<String, &'static str> {
    if file.size() > LARGEST_BYTES {
        return Err("The logo is larger than the limit of 10 MB.");
    }
    redraw(&file).await.map_err(|_| "The logo cannot be read. Use a PNG or JPEG image.")
}

async fn redraw(file: &File) -> Result<String, JsValue> {
    let image: ImageBitmap =
        JsFuture::from(window().create_image_bitmap_with_blob(file.as_ref())?).await?.dyn_into()?;
    let (width, height) = (f64::from(image.width()), f64::from(image.height()));
    let scale = (LARGEST_WIDTH / width).min(LARGEST_HEIGHT / height).min(1.0);
    let (width, height) = ((width * scale).ceil(), (height * scale).ceil());
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.dyn_into()?;
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or(JsValue::NULL)?.dyn_into()?;
    context.draw_image_with_image_bitmap_and_dw_and_dh(&image, 0.0, 0.0, width, height)?;
    canvas.to_data_url_with_type("image/png")
}

//! A chosen image, redrawn so that it ends up a small, plain one.

use gloo::file::File;
use gloo::utils::{document, window};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageBitmap};

const LARGEST_BYTES: u64 = 20 << 20;

/// The most pixels across and down, and the media type.
#[derive(Clone, Copy)]
pub struct Fit(f64, f64, &'static str);

pub const LOGO: Fit = Fit(600.0, 240.0, "image/png");
/// A photograph would fill the browser's store as a PNG.
pub const PICTURE: Fit = Fit(1200.0, 800.0, "image/jpeg");

/// As a `data:` URL.
pub async fn fitted(file: File, fit: Fit) -> Result<String, &'static str> {
    if file.size() > LARGEST_BYTES {
        return Err("The image is larger than the limit of 20 MB.");
    }
    redraw(&file, fit).await.map_err(|_| "The image cannot be read. Use a PNG or a JPEG.")
}

async fn redraw(file: &File, Fit(most_width, most_height, media_type): Fit) -> Result<String, JsValue> {
    let image: ImageBitmap =
        JsFuture::from(window().create_image_bitmap_with_blob(file.as_ref())?).await?.dyn_into()?;
    let (width, height) = (f64::from(image.width()), f64::from(image.height()));
    let scale = (most_width / width).min(most_height / height).min(1.0);
    let (width, height) = ((width * scale).ceil(), (height * scale).ceil());
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.dyn_into()?;
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or(JsValue::NULL)?.dyn_into()?;
    // A JPEG would turn what is transparent black.
    context.set_fill_style_str("white");
    context.fill_rect(0.0, 0.0, width, height);
    context.draw_image_with_image_bitmap_and_dw_and_dh(&image, 0.0, 0.0, width, height)?;
    canvas.to_data_url_with_type(media_type)
}

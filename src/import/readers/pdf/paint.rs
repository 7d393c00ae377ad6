//! A page as a picture, for the marks to stand on.

use hayro::hayro_interpret::InterpreterSettings;
use hayro::hayro_syntax::Pdf;
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::{PixmapSettings, RenderCache, RenderSettings, render};

/// Sharp on a large screen, and a bound on the memory that a page can take.
const LONGER_SIDE_PIXELS: f32 = 2000.0;

/// As a PNG. Pages count from 0.
pub fn paint(bytes: &[u8], page: usize) -> Option<Vec<u8>> {
    let pdf = Pdf::new(bytes.to_vec()).ok()?;
    let page = pdf.pages().get(page)?;
    let (width, height) = page.render_dimensions();
    let scale = LONGER_SIDE_PIXELS / width.max(height);
    let size = PixmapSettings { x_scale: scale, y_scale: scale, bg_color: WHITE };
    render(page, &RenderCache::default(), &InterpreterSettings::default(), &RenderSettings::default(), &size)
        .into_png()
        .ok()
}

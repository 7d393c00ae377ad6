//! PDF: glyphs and thin lines to tables and lines of text.

mod grid;
mod ink;
mod packed;
#[cfg(feature = "paint")]
pub mod paint;
mod words;

use std::collections::HashMap;

use hayro_interpret::InterpreterCache;
use hayro_interpret::hayro_syntax::{DecryptionError, LoadPdfError, Pdf};

use super::aligned::{Piece, align};
use super::{PASSWORD, SCAN, damaged, guarded, is_numeric};
use crate::Error;
use crate::import::document::{Cell, Document, Line, MAX_PAGES, Page};
use ink::Ink;

/// The share of a page, at its top and bottom, in which a running header or footer stands.
const MARGIN: f32 = 0.13;

/// A line with where it starts down its page.
struct Placed {
    top: f32,
    line: Line,
}

/// `progress` is told how many pages are done, and of how many.
pub fn read(bytes: &[u8], progress: &mut dyn FnMut(usize, usize)) -> Result<Document, Error> {
    packed::check_file(bytes)?;
    guarded("PDF", || {
        let pdf = Pdf::new(bytes.to_vec()).map_err(|error| match error {
            LoadPdfError::Decryption(DecryptionError::PasswordProtected | DecryptionError::UnsupportedAlgorithm) => {
                Error::new(PASSWORD)
            }
            _ => damaged("PDF"),
        })?;
        packed::check_whole(bytes, &pdf)?;
        pages(&pdf, progress)
    })
}

fn pages(pdf: &Pdf, progress: &mut dyn FnMut(usize, usize)) -> Result<Document, Error> {
    let count = pdf.pages().len();
    if count > MAX_PAGES {
        return Err(Error::new(format!(
            "This PDF has {count} pages, over the limit of {MAX_PAGES}. Keep only the pages on RF exposure."
        )));
    }
    let (mut document, cache, mut frames) = (Document::default(), InterpreterCache::new(), 0);
    let mut margins: HashMap<String, usize> = HashMap::new();
    for (index, page) in pdf.pages().iter().enumerate() {
        progress(index, count);
        let ink = Ink::of(page, &cache)?;
        document.scans.extend(ink.is_scan().then_some(index + 1));
        let height = ink.shape.height;
        document.pages.push(Page { shape: ink.shape, numbers: words::numbers(&ink.glyphs) });
        for Placed { top, line } in lines(ink, &mut frames) {
            // A row of figures is never a running header, however often it comes.
            let is_row = line.frame > 0 || line.cells.iter().filter(|cell| is_numeric(&cell.text)).count() > 1;
            let is_in_margin = !is_row && (top < height * MARGIN || top > height * (1.0 - MARGIN));
            if !is_in_margin || *margins.entry(running_form(&line, top)).or_insert(index) == index {
                document.append(Line { page: index + 1, ..line })?;
            }
        }
    }
    match (document.lines.is_empty(), document.scans.len()) {
        (_, scans) if scans > 0 && scans == count => Err(Error::new(SCAN)),
        (true, 0) => Err(damaged("PDF")),
        (true, _) => Err(Error::new(SCAN)),
        (false, _) => Ok(document),
    }
}

/// What stays the same of a running header from page to page. Only a line that counts pages may differ in its digits.
fn running_form(line: &Line, top: f32) -> String {
    let mut text = line.text().to_lowercase();
    if text.contains("page") || !text.contains(char::is_alphabetic) && line.cells.len() == 1 {
        text.retain(|character| !character.is_ascii_digit());
    }
    format!("{} {text}", (top / 8.0).round())
}

fn lines(ink: Ink, frames: &mut usize) -> Vec<Placed> {
    let mut grids = grid::find(&ink.rules, ink.shape.height);
    let loose = ink.glyphs.into_iter().filter(|glyph| !grids.iter_mut().any(|grid| grid.take(glyph))).collect();
    let text = words::lines(loose);
    let pieces: Vec<Vec<Piece>> = text.iter().map(|line| words::pieces(line)).collect();
    let top_of =
        |cells: &[Cell]| cells.iter().filter_map(|cell| cell.bounds).map(|bounds| bounds[1]).fold(f32::MAX, f32::min);
    let unruled =
        align(pieces).into_iter().map(|cells| Placed { top: top_of(&cells), line: Line { cells, ..Line::default() } });
    let mut placed: Vec<Placed> = unruled.collect();
    for grid in grids {
        *frames += 1;
        // All its rows stand at its top, so that text beside a table does not come between them.
        let top = grid.top();
        placed.extend(
            grid.rows()
                .into_iter()
                .map(|cells| Placed { top, line: Line { cells, frame: *frames, ..Line::default() } }),
        );
    }
    placed.sort_by(|first, second| first.top.total_cmp(&second.top));
    placed
}

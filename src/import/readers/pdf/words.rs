//! Glyphs to lines, and lines to words. Distances are in ems.

use super::ink::Glyph;
use crate::import::document::{Bounds, around, is_in_number};
use crate::import::readers::aligned::Piece;

const WORD_GAP: f32 = 0.17;
const COLUMN_GAP: f32 = 0.9;
/// How far a glyph may stand above or below its line.
const OFF_LINE: f32 = 0.55;

/// The baseline of each glyph's line. A mark that is drawn right after larger text stands on that text's line.
fn line_heights(glyphs: &[Glyph]) -> impl Iterator<Item = f32> {
    let (mut base, mut right) = (None::<&Glyph>, 0.0);
    glyphs.iter().map(move |glyph| {
        let marks = |base: &&Glyph| {
            glyph.size < 0.9 * base.size
                && (glyph.left - right).abs() < WORD_GAP * base.size
                && (glyph.baseline - base.baseline).abs() < OFF_LINE * base.size
        };
        let line = base.filter(marks).unwrap_or(glyph);
        (base, right) = (Some(line), glyph.right);
        line.baseline
    })
}

/// From the top down, each from left to right.
pub fn lines(mut glyphs: Vec<Glyph>) -> Vec<Vec<Glyph>> {
    glyphs.retain(|glyph| !glyph.is_turned);
    let mut placed: Vec<(f32, Glyph)> = line_heights(&glyphs).zip(glyphs.iter().copied()).collect();
    placed.sort_by(|first, second| first.0.total_cmp(&second.0));
    let mut lines: Vec<Vec<Glyph>> = Vec::new();
    let mut last = (f32::MIN, 0.0);
    for level in placed.chunk_by(|(above, glyph), (below, _)| below - above < 0.1 * glyph.size) {
        let (baseline, level) = (level[0].0, level.iter().map(|&(_, glyph)| glyph));
        let inked = level.clone().filter(|glyph| glyph.character != ' ');
        let Some(size) = inked.map(|glyph| glyph.size).reduce(f32::max) else { continue };
        let (gap, larger, smaller) = (baseline - last.0, size.max(last.1), size.min(last.1));
        // Only smaller text is raised or lowered; text of one size that is half a line off is another line.
        let is_same_line = gap < larger * if smaller < 0.9 * larger { OFF_LINE } else { 0.3 };
        if !is_same_line || size > last.1 {
            last = (baseline, size);
        }
        match lines.last_mut() {
            Some(line) if is_same_line => line.extend(level),
            _ => lines.push(level.collect()),
        }
    }
    for line in &mut lines {
        line.sort_by(|first, second| first.left.total_cmp(&second.left));
        // Some programs make bold by printing twice.
        line.dedup_by(|next, last| {
            next.character == last.character && next.left - last.left < 0.3 * (last.right - last.left)
        });
    }
    lines
}

fn text(glyphs: &[Glyph]) -> String {
    let (mut text, mut last, mut base, mut was_raised) = (String::new(), None::<&Glyph>, None::<&Glyph>, false);
    let mut has_space = false;
    for glyph in glyphs {
        if glyph.character == ' ' {
            has_space = true;
            continue;
        }
        let is_raised =
            base.is_some_and(|base| glyph.size < 0.92 * base.size && base.baseline - glyph.baseline > 0.15 * base.size);
        let gap = last.map_or(0.0, |last| (glyph.left - last.right) / last.size.max(glyph.size));
        if is_raised && !was_raised {
            text.push('^');
        } else if gap > WORD_GAP || has_space && gap > 0.05 || was_raised && !is_raised {
            text.push(' ');
        }
        text.push(glyph.character);
        (last, was_raised, has_space) = (Some(glyph), is_raised, false);
        base = if is_raised { base } else { last };
    }
    text
}

pub fn bounds(glyphs: &[Glyph]) -> Option<Bounds> {
    let each = glyphs.iter().filter(|glyph| glyph.character != ' ');
    each.map(|glyph| [glyph.left, glyph.baseline - 0.8 * glyph.size, glyph.right, glyph.baseline + 0.2 * glyph.size])
        .reduce(around)
}

/// A page's numbers, from glyphs in the order in which they were drawn.
pub fn numbers(glyphs: &[Glyph]) -> Vec<(Box<str>, Bounds)> {
    let is_beside = |last: &Glyph, next: &Glyph| {
        (next.left - last.right).abs() < WORD_GAP * last.size && (next.baseline - last.baseline).abs() < 0.1 * last.size
    };
    let is_sign = |glyph: &Glyph| "-−–±".contains(glyph.character);
    let goes_on = |last: &Glyph, next: &Glyph| {
        is_beside(last, next) && (is_in_number(last.character) || is_sign(last)) && is_in_number(next.character)
    };
    let number = |run: &[Glyph]| {
        let is_digit = |glyph: &Glyph| glyph.character.is_ascii_digit();
        let (first, last) = (run.iter().position(is_digit)?, run.iter().rposition(is_digit)?);
        // A mark's edge must not hide a minus.
        let start = if is_sign(&run[0]) { 0 } else { first };
        Some((run[first..=last].iter().map(|glyph| glyph.character).collect(), bounds(&run[start..=last])?))
    };
    glyphs.chunk_by(goes_on).filter_map(number).collect()
}

/// A line, cut at its wide gaps.
pub fn pieces(line: &[Glyph]) -> Vec<Piece> {
    let (mut pieces, mut start, mut right) = (Vec::new(), 0, None::<f32>);
    let mut close = |glyphs: &[Glyph]| {
        pieces.extend(bounds(glyphs).map(|it| Piece {
            text: text(glyphs),
            left: it[0],
            right: it[2],
            bounds: Some(it),
        }));
    };
    for (index, glyph) in line.iter().enumerate().filter(|(_, glyph)| glyph.character != ' ') {
        if right.is_some_and(|right| glyph.left - right > COLUMN_GAP * glyph.size) {
            close(&line[start..index]);
            start = index;
        }
        right = Some(glyph.right);
    }
    close(&line[start..]);
    pieces
}

/// All that stands in one cell. Sideways text is taken in the order in which it was drawn.
pub fn paragraphs(glyphs: &[Glyph]) -> String {
    let turned: String = glyphs.iter().filter(|glyph| glyph.is_turned).map(|glyph| glyph.character).collect();
    lines(glyphs.to_vec()).iter().map(|line| text(line)).chain([turned]).collect::<Vec<String>>().join("\n")
}

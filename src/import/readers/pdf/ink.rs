//! What a page draws, turned so that most of its text is upright.

use hayro_interpret::font::{self, GlyphRun};
use hayro_interpret::hayro_cmap::BfString;
use hayro_interpret::hayro_syntax::page::Page;
use hayro_interpret::kurbo::{Affine, BezPath, PathSeg, Point, Rect, Shape, Vec2};
use hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps, InterpreterCache,
    InterpreterSettings, Paint, SoftMask, TransformExt, interpret_page,
};

use crate::Error;
use crate::import::document::{PageShape, UNKNOWN, too_large};

/// In points. Word shades each line of a heading with a rectangle, and those are thicker.
const THICKEST_RULE: f64 = 2.6;
const MOST_GLYPHS: usize = 200_000;
const MOST_RULES: usize = 20_000;
const UNITS_PER_EM: f64 = 1000.0;
/// Symbol fonts give private codes in place of these.
const SYMBOLS: [(char, char); 11] = [
    ('\u{f0b1}', '±'),
    ('\u{f02d}', '-'),
    ('\u{f0a3}', '≤'),
    ('\u{f0b3}', '≥'),
    ('\u{f06d}', 'µ'),
    ('\u{f070}', 'π'),
    ('\u{f0d6}', '√'),
    ('\u{f0a8}', '☐'),
    ('\u{f06f}', '☐'),
    ('\u{f0fe}', '☒'),
    ('\u{f020}', ' '),
];

#[derive(Clone, Copy, Debug)]
pub struct Glyph {
    pub character: char,
    pub left: f32,
    pub right: f32,
    pub baseline: f32,
    pub size: f32,
    /// Set sideways, as the heading of a narrow column may be.
    pub is_turned: bool,
}

/// A thin line: where it lies across its direction, and where it starts and ends along it.
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    pub is_level: bool,
    pub at: f32,
    pub from: f32,
    pub to: f32,
}

pub struct Ink {
    pub glyphs: Vec<Glyph>,
    pub rules: Vec<Rule>,
    pub shape: PageShape,
    /// The share of the page that pictures cover.
    pictured: f64,
    curves: usize,
}

struct Mark {
    character: char,
    origin: Point,
    advance: Vec2,
    size: f64,
    /// Which way it reads, in quarter turns.
    turns: usize,
}

#[derive(Default)]
struct Recorder {
    marks: Vec<Mark>,
    strokes: Vec<Rect>,
    pictured: f64,
    curves: usize,
}

fn rgba(paint: &Paint) -> [u8; 4] {
    match paint {
        Paint::Color(colour) => colour.to_rgba().to_rgba8(),
        Paint::Pattern(_) => [0, 0, 0, 255],
    }
}

impl Recorder {
    fn stroke(&mut self, bounds: Rect) {
        let (thickness, length) = (bounds.width().min(bounds.height()), bounds.width().max(bounds.height()));
        if thickness <= THICKEST_RULE && length > THICKEST_RULE && self.strokes.len() < MOST_RULES {
            self.strokes.push(bounds);
        }
    }
}

impl Device<'_> for Recorder {
    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'_>, mode: &DrawMode) {
        let is_filled = matches!(mode, DrawMode::Fill(_));
        let mut shape: Option<Rect> = None;
        let mut end = None;
        for segment in path.segments().map(|segment| props.transform * segment) {
            let PathSeg::Line(line) = segment else {
                self.curves += 1;
                continue;
            };
            if !is_filled {
                self.stroke(line.bounding_box());
            } else if end == Some(line.p0) {
                shape = shape.map(|shape| shape.union(line.bounding_box()));
            } else if let Some(last) = shape.replace(line.bounding_box()) {
                self.stroke(last);
            }
            end = Some(line.p1);
        }
        shape.into_iter().for_each(|shape| self.stroke(shape));
    }

    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, '_>, props: DrawProps<'_>, mode: &DrawMode) {
        // Invisible text is a program's guess at a scan.
        if matches!(mode, DrawMode::Invisible) || self.marks.len() > MOST_GLYPHS {
            return;
        }
        let [red, green, blue, alpha] = rgba(&props.paint);
        let is_faint = alpha < 128 || red.min(green).min(blue) > 160;
        for glyph in run.glyphs() {
            let transform = props.transform * glyph.transform();
            let origin = transform * Point::ZERO;
            let [along, up] =
                [(UNITS_PER_EM, 0.0), (0.0, UNITS_PER_EM)].map(|(x, y)| transform * Point::new(x, y) - origin);
            let quarters = along.atan2() / std::f64::consts::FRAC_PI_2;
            let is_watermark = (quarters - quarters.round()).abs() > 0.05 || is_faint && up.hypot() > 24.0;
            if is_watermark || !(1.0..500.0).contains(&up.hypot()) || !origin.is_finite() || !along.is_finite() {
                continue;
            }
            let width = match &**glyph {
                font::Glyph::Outline(glyph) => glyph.advance_width(),
                font::Glyph::Type3(glyph) => glyph.advance_width(),
            };
            let text = match glyph.as_unicode() {
                Some(BfString::Char(character)) => character.to_string(),
                Some(BfString::String(text)) => text,
                None => UNKNOWN.to_string(),
            };
            let advance =
                along * (f64::from(width.unwrap_or(500.0)) / UNITS_PER_EM / text.chars().count().max(1) as f64);
            for (index, character) in text.chars().take(8).enumerate() {
                let (origin, turns) = (origin + advance * index as f64, quarters.round().rem_euclid(4.0) as usize);
                self.marks.push(Mark { character: shown(character), origin, advance, size: up.hypot(), turns });
            }
        }
    }

    fn draw_image(&mut self, image: Image<'_, '_>, props: ImageDrawProps<'_>) {
        let pixels = Rect::new(0.0, 0.0, f64::from(image.width()), f64::from(image.height()));
        let bounds = props.transform.transform_rect_bbox(pixels);
        self.pictured += bounds.area();
        // Some printer drivers draw rules as pictures.
        self.stroke(bounds);
    }

    fn push_clip_path(&mut self, _: &ClipPath) {}
    fn pop_clip(&mut self) {}
    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'_>>, _: BlendMode) {}
    fn pop_transparency_group(&mut self) {}
}

fn shown(character: char) -> char {
    match SYMBOLS.into_iter().find(|&(code, _)| code == character) {
        Some((_, symbol)) => symbol,
        None if character.is_whitespace() => ' ',
        None if character.is_control() || ('\u{e000}'..='\u{f8ff}').contains(&character) => UNKNOWN,
        None => character,
    }
}

impl Ink {
    pub fn of<'a>(page: &Page<'a>, cache: &InterpreterCache<'a>) -> Result<Self, Error> {
        let (width, height) = page.render_dimensions();
        let sheet = Rect::new(0.0, 0.0, f64::from(width), f64::from(height));
        let mut recorder = Recorder::default();
        let mut context = Context::new(
            page.initial_transform(true).to_kurbo(),
            sheet,
            cache,
            page.xref(),
            InterpreterSettings::default(),
        );
        interpret_page(page, &mut context, &mut recorder);
        if recorder.marks.len() > MOST_GLYPHS {
            return Err(too_large());
        }
        let turns = (0..4)
            .rev()
            .max_by_key(|&turns| recorder.marks.iter().filter(|mark| mark.turns == turns).count())
            .unwrap_or(0);
        let turn = Affine::rotate(-std::f64::consts::FRAC_PI_2 * turns as f64);
        let turned = turn.transform_rect_bbox(sheet);
        let upright = turn.then_translate(-turned.origin().to_vec2());
        let glyph = |mark: &Mark| {
            let origin = upright * mark.origin;
            let (left, right) = (origin.x as f32, (origin.x + mark.advance.hypot()) as f32);
            Glyph {
                character: mark.character,
                left,
                right,
                baseline: origin.y as f32,
                size: mark.size as f32,
                is_turned: mark.turns != turns,
            }
        };
        let rule = |&stroke: &Rect| {
            let it = upright.transform_rect_bbox(stroke);
            let is_level = it.width() > it.height();
            let [at, from, to] = if is_level { [it.center().y, it.x0, it.x1] } else { [it.center().x, it.y0, it.y1] };
            Rule { is_level, at: at as f32, from: from as f32, to: to as f32 }
        };
        let mut ink = Self {
            glyphs: recorder.marks.iter().filter(|mark| sheet.contains(mark.origin)).map(glyph).collect(),
            rules: recorder.strokes.iter().map(rule).collect(),
            shape: PageShape { width: turned.width() as f32, height: turned.height() as f32, turns },
            pictured: recorder.pictured / sheet.area(),
            curves: recorder.curves,
        };
        ink.drop_struck_text();
        Ok(ink)
    }

    /// A line through the middle of text, and no longer than it, strikes it out.
    fn drop_struck_text(&mut self) {
        let mut by_height: Vec<usize> = (0..self.glyphs.len()).collect();
        by_height.sort_by(|&first, &second| self.glyphs[first].baseline.total_cmp(&self.glyphs[second].baseline));
        let mut is_struck = vec![false; self.glyphs.len()];
        self.rules.retain(|rule| {
            let start = by_height.partition_point(|&index| self.glyphs[index].baseline < rule.at);
            let near = by_height[start..]
                .iter()
                .take_while(|&&index| rule.is_level && self.glyphs[index].baseline < rule.at + 12.0);
            let is_crossed = |&&index: &&usize| {
                let glyph = &self.glyphs[index];
                (0.15..0.5).contains(&((glyph.baseline - rule.at) / glyph.size))
                    && (rule.from..rule.to).contains(&glyph.middle())
            };
            let crossed: Vec<usize> = near.filter(is_crossed).copied().collect();
            let covered: f32 = crossed.iter().map(|&index| self.glyphs[index].right - self.glyphs[index].left).sum();
            let strikes = covered > (rule.to - rule.from) * 0.7;
            crossed.into_iter().for_each(|index| is_struck[index] |= strikes);
            !strikes
        });
        let mut is_struck = is_struck.into_iter();
        self.glyphs.retain(|_| is_struck.next() == Some(false));
    }

    /// Whether the page is a picture or outlines, with at most a header and footer as text; or its font names no letters.
    pub fn is_scan(&self) -> bool {
        let is_in_body =
            |glyph: &&Glyph| (super::MARGIN..1.0 - super::MARGIN).contains(&(glyph.baseline / self.shape.height));
        let letters = self.glyphs.iter().filter(is_in_body).filter(|glyph| glyph.character.is_alphanumeric()).count();
        let unknown = self.glyphs.iter().filter(|glyph| glyph.character == UNKNOWN).count();
        letters < 10 && (self.pictured > 0.3 || self.curves > 2000) || unknown > 50 && unknown > letters
    }
}

impl Glyph {
    pub fn middle(&self) -> f32 {
        (self.left + self.right) / 2.0
    }
}

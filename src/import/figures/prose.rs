//! The figures outside tables: labels beside values, captions, notes and sentences.

use std::ops::Range;
use std::rc::Rc;

use super::amount::tidy;
use super::label::{Content, Label};
use super::sentence::{self, CELL, Spoken, tail};
use super::tables::is_note;
use super::units::Dimension;
use super::vocabulary::*;
use super::{Amount, Figure, Figures, Meaning, Remark, Scope, Series, Subject};
use crate::import::document::{Cell, Line};

/// How many lines after a table are its notes.
const NOTE_LINES: usize = 6;

/// Lines that read as one text, tidied, with where each starts in it.
#[derive(Default)]
struct Paragraph {
    text: String,
    starts: Vec<(usize, usize)>,
}

/// What the lines above say of the next.
#[derive(Clone, Default)]
struct Heading {
    subject: Rc<Subject>,
    /// The last line, if it had no figure: it may be the label of the next.
    dangling: String,
    /// The terms of the line that leads into a list, as in `The gain is:`.
    lead: Terms,
    /// For how many more lines the figures are uncertainties or the like.
    asides: usize,
}

/// Whether a line is mostly numbers, one of them a frequency with another after it.
pub fn is_stray(line: &Line) -> bool {
    if matches!(&line.cells[..], [_, value] if Content::new(&value.text).amounts.len() == 1)
        && Label::new(&line.cells[0].text).terms.has(FREQUENCY)
    {
        return false;
    }
    let text = line.text();
    let tokens: Vec<&str> = text.split_whitespace().take(100).filter(|token| !token.starts_with('(')).collect();
    let numbers: Vec<Amount> = tokens
        .iter()
        .map(|token| Content::new(token))
        .filter(Content::is_numeric)
        .filter_map(|it| it.amounts.into_iter().next())
        .collect();
    let is_frequency = |it: &Amount| {
        it.unit.is_none()
            && (sentence::is_common_band(it.value) || it.step < 0.01 && (2.401..2.484).contains(&it.value))
    };
    let has_level =
        numbers.iter().skip_while(|it| !is_frequency(it)).skip(1).any(|it| it.unit.is_none() && it.value < 100.0);
    // A label takes only the first of several values.
    let values = line.cells.iter().skip(1).filter(|cell| cell.text.parse::<f64>().is_ok()).count();
    let has_values_left = values > 1
        && matches!(Label::new(&line.cells[0].text).meaning(), Meaning::Power | Meaning::Field)
        && line.cells.iter().skip(1).all(|cell| Label::new(&cell.text).unit.is_none());
    has_values_left
        || has_level
            && tokens.len() > 2
            && 2 * numbers.len() >= tokens.len()
            && !text.contains(['=', ':', '√', '×'])
            && !text.contains(" * ")
}

/// Whether these lines start with a table that came a cell to a line, and could not be set out again.
fn is_among_lone_numbers(lines: &[Line]) -> bool {
    let is_lone = |line: &&Line| {
        line.cells.len() == 1 && line.cells[0].text.len() > 2 && line.cells[0].text.parse::<f64>().is_ok()
    };
    lines.first().is_some_and(|first| is_lone(&first)) && lines.iter().take(6).filter(is_lone).count() > 2
}

/// A radio's name on a line of its own starts anew, however the line before ended.
fn is_radio_heading(line: &Line) -> bool {
    let text = line.text();
    let is_title =
        text.split_whitespace().count() < 6 && !text.ends_with(['.', ',']) && !text.starts_with(char::is_lowercase);
    is_title && !Subject::new(&text).technologies.is_empty()
}

/// Without what stands after an unticked box.
fn ticked(text: &str) -> String {
    let mut is_kept = true;
    let keeps = |character: &char| {
        is_kept = !"☐□".contains(*character) && (is_kept || "☒☑■✓\n|".contains(*character));
        is_kept
    };
    text.chars().filter(keeps).collect()
}

/// Without a list's bullet or number.
fn worded(line: &Line) -> &[Cell] {
    let is_marker = |cell: &Cell| {
        cell.text.chars().count() <= 3 && !cell.text.contains(['☐', '□']) && !cell.text.ends_with(char::is_alphanumeric)
    };
    if line.cells.len() == 2 && is_marker(&line.cells[0]) && line.cells[1].text.len() > 20 {
        &line.cells[1..]
    } else {
        &line.cells
    }
}

fn text_of(line: &Line) -> String {
    tidy(&ticked(&worded(line).iter().map(|cell| cell.text.as_str()).collect::<Vec<&str>>().join(" | ")))
}

fn sentences(text: &str) -> Vec<Range<usize>> {
    const SHORTENED: [&str; 9] = ["max", "min", "freq", "ant", "no", "approx", "incl", ".p", "calc"];
    let is_end = |&(at, _): &(usize, &str)| !SHORTENED.iter().any(|word| text[..at].ends_with(word));
    let mut start = 0;
    let ends = text.match_indices(". ").filter(is_end).map(|(at, _)| at + 2).chain([text.len()]);
    ends.map(|end| std::mem::replace(&mut start, end)..end).collect()
}

/// Counting the numbers before each figure of a longer line would take the square of its length.
const LONGEST_COUNTED: usize = 4000;

impl Figures {
    pub(super) fn remark(&mut self, figure: Figure, scope: Scope, subject: Rc<Subject>) {
        self.remarks.extend((!figure.is_own).then_some(Remark { figure: self.all.len(), scope, subject }));
        self.all.push(figure);
    }

    pub(super) fn read_remarks(&mut self, text: &str, line: usize, scope: Scope) {
        let paragraph = Paragraph { text: tidy(text), starts: vec![(0, line)] };
        self.read_paragraph(&paragraph, scope, &Heading::default());
    }

    fn scope_of(&self, lines: &[Line], index: usize, next_sheet: usize) -> Scope {
        if self.sheets.get(next_sheet).is_some_and(|sheet| sheet.table.caption.contains(&index)) {
            return Scope::Table(next_sheet);
        }
        match next_sheet.checked_sub(1).filter(|&sheet| index < self.sheets[sheet].table.end() + NOTE_LINES) {
            Some(sheet) if lines[index].cells[0].text.starts_with(['*', '†']) => Scope::Table(sheet),
            Some(sheet) => Scope::After(sheet),
            None => Scope::Document,
        }
    }

    pub(super) fn read_prose(&mut self, lines: &[Line], is_read: &[bool]) {
        let (mut heading, mut index, mut next_sheet) = (Heading::default(), 0, 0);
        while index < lines.len() {
            if is_read[index] {
                (heading, index) = (Heading::default(), index + 1);
                continue;
            }
            next_sheet +=
                self.sheets[next_sheet..].iter().take_while(|sheet| sheet.table.heading_lines.start < index).count();
            let (scope, mut paragraph) = (self.scope_of(lines, index, next_sheet), Paragraph::default());
            self.strays.extend((is_stray(&lines[index]) || is_among_lone_numbers(&lines[index..])).then_some(index));
            loop {
                paragraph.starts.push((paragraph.text.len(), index));
                let text = text_of(&lines[index]);
                paragraph.text += &text;
                index += 1;
                // A PDF breaks a sentence at the margin.
                let is_broken = text.len() > 60 && !text.ends_with(['.', ':', ';']) && !text.contains([CELL, ':', '='])
                    || text.len() > 85 && !text.ends_with('.') && !text.contains(CELL);
                let goes_on = lines.get(index).is_some_and(|next| {
                    next.cells.len() == 1
                        && !is_read[index]
                        && !is_note(next)
                        && !is_stray(next)
                        && !is_radio_heading(next)
                });
                let is_broken = is_broken || goes_on && lines[index].cells[0].text.starts_with('=');
                if !is_broken || !goes_on || paragraph.starts.len() > 12 {
                    break;
                }
                paragraph.text.push(' ');
            }
            let figures_before = self.all.len();
            if is_note(&lines[paragraph.starts[0].1])
                || terms(&paragraph.text).has(OURS) && !terms(&paragraph.text).has(ANY_POWER | FIELD)
            {
                // It speaks of the whole product again.
                heading.subject = Rc::default();
            }
            self.read_paragraph(&paragraph, scope, &heading);
            self.read_sum(&paragraph.text, paragraph.starts[0].1, &heading.dangling);
            heading.follow(paragraph.text, self.all.len() > figures_before);
        }
    }

    fn read_paragraph(&mut self, paragraph: &Paragraph, scope: Scope, heading: &Heading) {
        for range in sentences(&paragraph.text) {
            let text = &paragraph.text[range.clone()];
            let lead = if range.start == 0 { heading.dangling.as_str() } else { "" };
            let start_of = |at: usize| {
                paragraph.starts.iter().copied().rfind(|&(start, _)| start <= range.start + at).unwrap_or_default()
            };
            let line_at = |at: usize| start_of(at).1;
            let sentence = terms(text);
            if !sentence.is_empty()
                && (sentence.has(OURS | EXCLUDED | PER_CHAIN) || text.len() < 90 && !sentence.has(QUOTING))
            {
                self.statements.push((line_at(0), sentence));
            }
            for Spoken { mut figure, label, is_labelled } in sentence::figures(text, (lead, heading.lead), sentence) {
                if !self.settle_mark(&mut figure.amount) {
                    // Of the two readings, the stricter: the higher, but for a distance.
                    if figure.amount.dimension() != Dimension::Length {
                        figure.amount.regroup();
                    }
                }
                let is_named = figure.terms.has(TOLERANCE | TUNE_UP | AMPLIFIER | BEAMFORMING);
                if heading.asides > 0 && figure.amount.dimension() == Dimension::Decibel && !is_named {
                    continue;
                }
                let named = Some(Subject::of_tidy(&label)).filter(Subject::is_named).or_else(|| {
                    Some(Subject::of_tidy(tail(&text[..figure.amount.end], 200))).filter(Subject::is_named)
                });
                figure.terms = figure.terms | named.as_ref().map_or(Terms::NONE, |named| named.technologies);
                let subject = named.map_or_else(
                    || heading.subject.clone(),
                    |named| Rc::new(Subject { other: String::new(), ..named }.within(&heading.subject)),
                );
                // `1900 MHz: 3 dBi` is the gain of that band.
                let at_mhz = self.all.last().filter(|last| {
                    last.meaning == Meaning::Frequency
                        && figure.meaning != Meaning::Frequency
                        && !last.is_own
                        && last.line == line_at(figure.amount.digits.start)
                });
                let subject = at_mhz.map_or(subject.clone(), |last| {
                    Rc::new(Subject { nominal_mhz: Some(last.amount.base() as u32), ..(*subject).clone() })
                });
                (figure.line, figure.series) = (line_at(figure.amount.digits.start), self.series.len());
                let before =
                    &paragraph.text[start_of(figure.amount.digits.start).0..range.start + figure.amount.digits.start];
                figure.number = if before.len() < LONGEST_COUNTED { super::numbers_in(before) } else { u16::MAX };
                let heading = label
                    .replace([CELL, '\n'], " ")
                    .trim_matches(|it: char| !it.is_alphanumeric() && it != ')')
                    .to_owned();
                let source = Subject::of_heading(&heading).filter(|source| !source.identity.is_empty());
                self.series.push(Series { heading, is_labelled, source, ..Series::default() });
                self.remark(figure, scope, subject);
            }
        }
    }
}

impl Heading {
    fn follow(&mut self, text: String, had_figures: bool) {
        let is_short = words(&text).len() < 12;
        self.asides = if is_short && text.contains("uncertaint") { 15 } else { self.asides.saturating_sub(1) };
        let first_cell = text.split([':', CELL]).next().unwrap_or_default();
        let subject = Subject::of_tidy(first_cell);
        if is_short && subject.is_named() && !terms(first_cell).has(INPUT) {
            self.subject = Rc::new(Subject { other: String::new(), ..subject });
        } else if is_short && terms(first_cell).has(MODE | RADIO) && Subject::of_tidy(&text).is_named() {
            self.subject = Rc::new(Subject { other: String::new(), ..Subject::of_tidy(&text) });
        }
        if !had_figures {
            let leads_in = [":", " is", " of", " are"].iter().any(|end| text.ends_with(end)) && text.len() < 90;
            self.lead = if leads_in { terms(&text) } else { Terms::NONE };
        }
        self.dangling = if had_figures { String::new() } else { tail(&text, 200).to_owned() };
    }
}

//! Finds the tables among a document's lines: headings, rows, section rows and captions.

use std::ops::Range;

use super::label::{Content, Label};
use super::meaning::Meaning;
use super::units::Dimension;
use super::vocabulary::*;
use crate::import::document::{Cell, Line};

const MOST_HEADING_LINES: usize = 9;
/// Lines that may stand between two rows, or between the headings and the first row.
const LONGEST_BREAK: usize = 4;
const MOST_CAPTION_LINES: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RowKind {
    Data,
    /// It names the rows below it.
    Section,
}

#[derive(Clone, Debug)]
pub struct Table {
    pub caption: Range<usize>,
    pub heading_lines: Range<usize>,
    /// For each column.
    pub headings: Vec<String>,
    pub body: Vec<(usize, RowKind)>,
}

/// The columns of a line that hold figures.
type Numeric = Vec<usize>;

pub struct Finder<'a> {
    pub lines: &'a [Line],
    numeric: Vec<Numeric>,
    /// The user has said what some column holds, so headings need not.
    is_told: bool,
}

pub fn is_note(line: &Line) -> bool {
    let text = &line.cells[0].text;
    let first_word = text.split(|it: char| !it.is_alphabetic()).find(|word| !word.is_empty()).unwrap_or_default();
    text.starts_with(['*', '#', '^', '†']) || Label::new(first_word).terms.has(REMARK)
}

fn width(line: &Line) -> usize {
    line.cells.last().map_or(0, |cell| cell.column + 1)
}

/// Whether a line outside any ruled table ends as a calculation does, in `= 400 mW`.
fn is_worked_out(line: &Line) -> bool {
    let last = line.cells.last().filter(|_| line.frame == 0).and_then(|cell| cell.text.rsplit_once('='));
    last.is_some_and(|(_, result)| {
        let result = Content::new(result);
        let is_level =
            |dimension: Dimension| matches!(dimension, Dimension::Watts | Dimension::Isotropic | Dimension::PerArea);
        result.is_numeric() && result.amounts.iter().any(|amount| is_level(amount.dimension()))
    })
}

impl Table {
    pub fn end(&self) -> usize {
        self.body.last().map_or(self.heading_lines.end, |&(line, _)| line + 1)
    }

    pub fn rows(&self) -> impl Iterator<Item = usize> + Clone {
        self.body.iter().filter(|(_, kind)| *kind == RowKind::Data).map(|&(line, _)| line)
    }
}

impl<'a> Finder<'a> {
    pub fn new(lines: &'a [Line], is_told: bool) -> Self {
        let numeric = |line: &Line| {
            let mut figures: Vec<&Cell> = line
                .cells
                .iter()
                .filter(|cell| {
                    cell.text.len() < 120 && !cell.text.ends_with("bps") && Content::new(&cell.text).is_numeric()
                })
                .collect();
            // The `20 cm` of a heading that wraps.
            let is_among_headings = || line.cells.iter().filter(|cell| Label::new(&cell.text).is_heading()).count() > 2;
            figures.pop_if(|last| {
                last.text.ends_with('m')
                    && line.cells.len() > 3
                    && line.cells.iter().filter(|cell| cell.text.starts_with(|it: char| it.is_ascii_digit())).count()
                        == 1
                    && is_among_headings()
            });
            figures.into_iter().map(|cell| cell.column).collect()
        };
        Self { lines, numeric: lines.iter().map(numeric).collect(), is_told }
    }

    /// A label beside its value.
    fn is_pair(&self, index: usize, figures_in_a_row: usize) -> bool {
        let (first, numeric) = (&self.lines[index].cells[0], &self.numeric[index]);
        let is_few = numeric.len() <= 2 && numeric.len() < figures_in_a_row && !numeric.contains(&first.column);
        is_few
            && (first.text.ends_with(':') || is_note(&self.lines[index]) || {
                let terms = Label::new(&first.text).terms;
                terms.has(QUANTITY | SUM | TOTAL) && !terms.has(TECHNOLOGY | VARIANT.without(MAXIMUM))
                    || terms.has(GAIN | DISTANCE | TOLERANCE | FREQUENCY | DUTY)
            })
    }

    fn has_figures(&self, index: usize) -> bool {
        self.lines[index].cells.len() > 1 && !self.numeric[index].is_empty()
    }

    fn known_cells(&self, index: usize) -> usize {
        let cells = self.lines[index].cells.iter().filter(|_| self.numeric[index].is_empty());
        cells.filter(|cell| cell.text.len() < 160 && Label::new(&cell.text).is_heading()).count()
    }

    fn is_heading(&self, index: usize) -> bool {
        let (known, line) = (self.known_cells(index), &self.lines[index]);
        let is_units = || {
            let (first, label) = (&line.cells[0], Label::new(&line.cells[0].text));
            first.reach == 0
                && label.unit.is_some()
                && (first.column > 0 || first.text.len() < 20 && first.text.ends_with(')') && label.amounts.is_empty())
        };
        let is_wordy = self.is_told && line.cells.len() > 1 && self.numeric[index].is_empty();
        let is_known = known > 3
            || known > 1 && 3 * known >= line.cells.len()
            || known == 1 && (is_units() || line.cells.len() == 2);
        is_known && !is_worked_out(line) || is_wordy
    }

    /// Whether a line above the headings found so far is part of them, and not a title.
    fn continues_headings(&self, index: usize, below: Range<usize>, row: usize) -> bool {
        let (line, width) = (&self.lines[index], width(&self.lines[row]));
        let first = &line.cells[0];
        let is_title = line.cells.len() == 1
            && (first.column == 0
                || first.reach + 2 >= width && width > 3
                || first.text.split_whitespace().count() > 6
                || first.text.contains(':'));
        let is_short = line.cells.iter().all(|cell| cell.text.len() < 90 && !cell.text.ends_with(':'));
        if is_title
            || !is_short
            || !self.numeric[index].is_empty()
            || line.frame != self.lines[below.start].frame
            || line.page != self.lines[below.start].page
        {
            return false;
        }
        let headings = self.headings(below, width);
        let is_whole = self.numeric[row].iter().all(|&column| Label::new(&headings[column]).terms.has(QUANTITY | NAME));
        let is_over_figures =
            first.column > 0 || 2 * line.cells.len() > width || line.cells.iter().any(|cell| cell.reach > 0);
        !is_whole
            || is_over_figures
                && (self.known_cells(index) > 0 || line.cells.len() > 1 || Label::new(&first.text).terms.has(MAXIMUM))
    }

    fn headings(&self, lines: Range<usize>, least_width: usize) -> Vec<String> {
        let lines = &self.lines[lines];
        let mut headings = vec![String::new(); lines.iter().map(width).max().unwrap_or(0).max(least_width)];
        for line in lines.iter().rev() {
            let below = headings.clone();
            for (column, heading) in headings.iter_mut().enumerate() {
                // In plain text, a heading that spans columns is written over the first of them only.
                let spans = |cell: &&Cell| {
                    let is_headed = below[cell.column..=column].iter().all(|below| !below.is_empty());
                    is_headed && cell.bounds.is_none() && !Label::new(&below[column]).terms.has(QUANTITY | NAME)
                };
                let cell =
                    line.at(column).or_else(|| line.cells.iter().rfind(|cell| cell.column < column).filter(spans));
                if let Some(cell) =
                    cell.filter(|cell| !heading.starts_with(&cell.text) || !cell.repeated && line.frame == 0)
                {
                    *heading = [&cell.text, "\n", heading].concat().trim_end().to_owned();
                }
            }
        }
        headings
    }

    fn table_from(&self, row: usize, floor: usize) -> Option<Table> {
        let is_between =
            |&index: &usize| !self.has_figures(index) && self.lines[index].page + 1 >= self.lines[row].page;
        let above = (floor..row).rev().filter(|&index| !self.is_void_row(index, row));
        let last = above.take(LONGEST_BREAK).take_while(is_between).find(|&index| self.is_heading(index))?;
        let mut first = last;
        while first > floor
            && last - first < MOST_HEADING_LINES
            && self.continues_headings(first - 1, first..last + 1, row)
        {
            first -= 1;
        }
        let headings = self.headings(first..last + 1, width(&self.lines[row]));
        let meanings: Vec<Meaning> =
            self.numeric[row].iter().map(|&column| Label::new(&headings[column]).meaning()).collect();
        let is_ours = meanings.iter().any(|meaning| meaning.is_input())
            || meanings.iter().filter(|meaning| meaning.is_printed_result()).count() > 1;
        let is_caption = |&index: &usize| {
            let line = &self.lines[index];
            let words = line.text().split_whitespace().count();
            self.numeric[index].is_empty()
                && line.cells.len() < 3
                && words < 16
                && !is_note(line)
                && !line.text().ends_with('.')
        };
        let caption = first - (floor..first).rev().take(MOST_CAPTION_LINES).take_while(is_caption).count()..first;
        (is_ours || self.is_told).then_some(Table {
            caption,
            heading_lines: first..last + 1,
            headings,
            body: Vec::new(),
        })
    }

    /// Whether a line with figures has them where the model row has.
    fn is_like(&self, index: usize, model: usize) -> bool {
        let (own, usual) = (&self.numeric[index], &self.numeric[model]);
        self.has_figures(index) && !self.is_pair(index, usual.len()) && own.iter().any(|column| usual.contains(column))
    }

    /// A row that has `n/a` or the like for every figure.
    fn is_void_row(&self, index: usize, model: usize) -> bool {
        let is_void = |&column: &usize| {
            self.lines[index].at(column).is_some_and(|cell| Content::new(&cell.text).is_placeholder())
        };
        self.numeric[index].is_empty() && self.numeric[model].iter().all(is_void)
    }

    /// A row whose figures are all words, such as `TBD`.
    fn is_unreadable_row(&self, index: usize, model: usize) -> bool {
        let line = &self.lines[index];
        let is_short = line.cells.iter().all(|cell| cell.text.len() < 30 && cell.reach == 0);
        let under_figures = line.cells.iter().filter(|cell| self.numeric[model].contains(&cell.column)).count();
        is_short
            && under_figures > 1
            && 2 * line.cells.len() > self.lines[model].cells.len()
            && self.numeric[index].is_empty()
            && !is_note(line)
            && !line.cells[0].text.ends_with(':')
    }

    /// Adds the rows from `start`, the first of which with figures is `model`.
    fn extend(&self, table: &mut Table, start: usize, model: usize) {
        let (mut kept, mut last_row) = (table.body.len(), model);
        for index in start..self.lines.len() {
            let line = &self.lines[index];
            let is_apart = line.frame != self.lines[model].frame || line.page != self.lines[model].page;
            let is_void = self.is_void_row(index, model);
            let is_next_table = || !is_void && line.cells.len() > 1 && self.is_heading(index);
            if index > model && (is_apart || index - last_row > LONGEST_BREAK || is_next_table()) {
                break;
            }
            let is_unreadable = index <= last_row + 1 && (is_void || self.is_unreadable_row(index, model));
            // After a break, it takes more than one figure in a known column to be a row.
            let is_full = index <= last_row + 1 || 2 * self.numeric[index].len() >= self.numeric[model].len();
            if index == model || self.is_like(index, model) && is_full || is_unreadable {
                table.body.push((index, RowKind::Data));
                (kept, last_row) = (table.body.len(), index.max(model));
            } else if self.has_figures(index) && !self.is_pair(index, usize::MAX) {
                break;
            } else {
                table.body.push((index, RowKind::Section));
            }
        }
        table.body.truncate(kept);
    }

    /// Whether a row at the top of a page carries on a table from the page before.
    fn carries_on(&self, table: &Table, row: usize) -> bool {
        let (last, line) = (table.end() - 1, &self.lines[row]);
        let is_alike = self.numeric[row].len() == self.numeric[last].len() && width(line) == width(&self.lines[last]);
        // Where a format has no pages, a break shows as a new table that starts with figures.
        let is_unheaded = line.page == 0 && line.frame > 0 && self.lines[row - 1].frame != line.frame;
        (line.page == self.lines[last].page + 1 || is_unheaded)
            && row - last < 4 * LONGEST_BREAK
            && is_alike
            && self.is_like(row, last)
    }

    pub fn tables(&self) -> Vec<Table> {
        let (mut tables, mut index): (Vec<Table>, usize) = (Vec::new(), 0);
        while index < self.lines.len() {
            let floor = tables.last().map_or(0, Table::end);
            if self.has_figures(index) && !self.is_pair(index, usize::MAX) {
                if let Some(mut table) = self.table_from(index, floor) {
                    let start = table.heading_lines.end;
                    self.extend(&mut table, start, index);
                    tables.push(table);
                } else if let Some(table) = tables.last_mut().filter(|table| self.carries_on(table, index)) {
                    let (above, frame) = (&self.lines[index - 1], self.lines[index].frame);
                    self.extend(table, index - usize::from(frame > 0 && above.frame == frame), index);
                }
            }
            index = tables.last().map_or(0, Table::end).max(index + 1);
        }
        tables
    }
}

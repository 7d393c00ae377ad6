//! Which rows of a grid are its title, its headings, its data and its notes.

mod repairs;

use std::ops::Range;

use super::cells::{is_blank, is_numeric};
use super::grid::{Grid, too_large};
use super::headings::Heading;
use super::{Choices, Role, mentions};
use crate::Error;
use crate::device::MAX_ROWS;
use repairs::{join_split_power, power_spans, split_run_on_figures, split_run_on_headings};

const DEEPEST_HEADER: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Data,
    Section,
    Note,
    RepeatedHeader,
    /// The headings of a second table.
    OtherHeader,
    /// The headings of a table of powers that names no frequency, above this one.
    EarlierHeader,
    Skipped,
}

impl Kind {
    pub fn label(self) -> &'static str {
        match self {
            Self::Data => "Cannot be read yet",
            Self::Section => "A section heading",
            Self::Note => "A note",
            Self::RepeatedHeader => "The headings again",
            Self::OtherHeader | Self::EarlierHeader => "Another table's headings",
            Self::Skipped => "Left out",
        }
    }
}

pub struct Layout {
    pub title: String,
    pub headings: Vec<String>,
    pub width: usize,
    /// Rows above the headings, other than a plain title. They may hold data or inputs.
    pub passed_over: Vec<usize>,
    /// Every row after the headings that is not empty, and those above them that may need settling.
    pub body: Vec<(usize, Kind)>,
}

fn numeric_cells(grid: &Grid, row: usize) -> usize {
    grid.filled(row).filter(|(_, cell)| is_numeric(cell)).count()
}

fn width(grid: &Grid, row: usize) -> usize {
    grid.filled(row).last().map_or(0, |(column, _)| column + 1)
}

fn next_filled(grid: &Grid, row: usize) -> Option<usize> {
    (row + 1..grid.rows.len()).find(|&next| grid.filled(next).next().is_some())
}

fn is_power(heading: &str) -> bool {
    Heading::new(heading).role(true).and_then(Role::power_kind).is_some()
}

fn correct(grid: &mut Grid, row: usize, choices: &Choices) -> Result<(), Error> {
    choices.cells.iter().filter(|cell| cell.0 == row).try_for_each(|(_, column, text)| grid.set(row, *column, text))
}

/// What a row above the headings is, if the user may have to settle it.
fn kind_above(grid: &Grid, row: usize, header: usize, choices: &Choices) -> Option<Kind> {
    let line = grid.line(row);
    let heads_powers = |below: usize| {
        grid.filled(row).any(|(column, cell)| column > 0 && is_power(cell) && is_numeric(grid.cell(below, column)))
    };
    Some(match () {
        () if choices.skipped_rows.contains(&row) => Kind::Skipped,
        () if numeric_cells(grid, row) == 0 && (row + 1..header).take(2).any(heads_powers) => Kind::EarlierHeader,
        () if mentions::tolerance(&line, "").or(mentions::highest_dbm(&line)).is_some() => Kind::Note,
        () if choices.cells.iter().any(|cell| cell.0 == row) => Kind::Note,
        () => return None,
    })
}

/// Whether a row below the headings still belongs to them: units, or the parts of a heading that spans columns.
fn continues_header(grid: &Grid, first: usize, row: usize) -> bool {
    let is_unit = |cell: &str| {
        cell.len() < 30 && Heading::new(cell).names_a_unit() && !cell.starts_with(|it: char| it.is_ascii_digit())
    };
    let is_bare_unit = |cell: &str| is_unit(cell) && cell.trim_matches(['(', ')', '[', ']']).len() <= 4;
    let under_a_span = grid
        .filled(row)
        .any(|(column, _)| column > 0 && grid.cell(first, column).is_empty() && !grid.cell(row, column - 1).is_empty());
    let has_units = grid.filled(row).any(|(column, cell)| is_bare_unit(cell) || column > 0 && is_unit(cell));
    numeric_cells(grid, row) == 0 && (has_units || under_a_span && grid.cell(row, 0).is_empty())
}

fn header_block(grid: &Grid, row: usize) -> Range<usize> {
    let mut block = row..row + 1;
    let is_bare_unit = |cell: &str| Heading::new(cell).names_a_unit() && cell.len() <= 6;
    // A spanning heading can also stand above the row that names the frequency.
    if row > 0
        && numeric_cells(grid, row - 1) == 0
        && grid.filled(row - 1).any(|(column, _)| column > 0 && is_bare_unit(grid.cell(row, column)))
    {
        block.start -= 1;
    }
    for _ in 0..2 {
        match next_filled(grid, block.end - 1) {
            Some(next) if continues_header(grid, row, next) => block.end = next + 1,
            _ => break,
        }
    }
    block
}

fn merged_headings(grid: &Grid, block: Range<usize>) -> Vec<String> {
    let columns = block.clone().map(|row| width(grid, row)).max().unwrap_or(0);
    let mut headings = vec![String::new(); columns];
    for row in block.rev() {
        let below = headings.clone();
        let mut spanning = "";
        for (column, heading) in headings.iter_mut().enumerate() {
            let stands_alone = Heading::new(&below[column])
                .role(true)
                .is_some_and(|role| role.power_kind().is_none() && below[column].len() > 9);
            let is_spanned = column > 0 && !below[column].is_empty() && !below[column - 1].is_empty() && !stands_alone;
            spanning = Some(grid.cell(row, column)).filter(|own| !own.is_empty() || !is_spanned).unwrap_or(spanning);
            *heading = [spanning, heading].join(" ").trim().to_owned();
        }
    }
    headings
}

/// The rows of headings that start at `row`, if they name a frequency and a power.
fn header_at(grid: &mut Grid, row: usize) -> Option<Range<usize>> {
    if grid.filled(row).next().is_none() || numeric_cells(grid, row) > 0 {
        return None;
    }
    split_run_on_headings(grid, row);
    let names_frequency = grid.filled(row).any(|(_, cell)| Heading::new(cell).role(true) == Some(Role::Frequency));
    let block = (names_frequency && grid.filled(row).count() > 1).then(|| header_block(grid, row))?;
    let headings = merged_headings(grid, block.clone());
    headings.iter().any(|heading| is_power(heading)).then_some(block)
}

fn find_header(grid: &mut Grid) -> Option<Range<usize>> {
    (0..grid.rows.len().min(DEEPEST_HEADER)).find_map(|row| header_at(grid, row))
}

pub fn has_header(grid: &mut Grid) -> bool {
    find_header(grid).is_some()
}

/// For headings that we do not know, or none: whatever stands over the first row of figures.
fn unknown_header(grid: &Grid) -> Option<Range<usize>> {
    let first = (0..grid.rows.len()).find(|&row| numeric_cells(grid, row) > 1)?;
    let is_heading = |&row: &usize| numeric_cells(grid, row) == 0 && grid.filled(row).count() * 2 > width(grid, first);
    Some((0..first).find(is_heading).map_or(first..first, |row| header_block(grid, row)))
}

pub fn is_total(name: &str) -> bool {
    ["total", "totals", "sum"].iter().any(|word| name.eq_ignore_ascii_case(word))
}

fn is_note(grid: &Grid, row: usize) -> bool {
    let first = grid.filled(row).next().map_or(String::new(), |(_, cell)| cell.to_lowercase());
    let is_marked =
        first.starts_with(['*', '#', '†']) || ["note", "remark", "where"].iter().any(|word| first.starts_with(word));
    is_marked && numeric_cells(grid, row) < 2
}

/// A row of data whose cells ran into one, and which must not be taken for a note.
fn ends_in_figures(text: &str) -> bool {
    text.split_whitespace().rev().take_while(|word| word.parse::<f64>().is_ok()).count() > 2
}

impl Layout {
    pub fn find(grid: &mut Grid, choices: &Choices) -> Result<Self, Error> {
        let no_table = || {
            Error::new(
                "No table was found. It needs headings, then a row for each channel with a frequency and a power.",
            )
        };
        let header = find_header(grid).or_else(|| unknown_header(grid)).ok_or_else(no_table)?;
        let mut headings = merged_headings(grid, header.clone());
        let mut body = Vec::new();
        for row in 0..header.start {
            correct(grid, row, choices)?;
            body.extend(kind_above(grid, row, header.start, choices).map(|kind| (row, kind)));
        }
        let (mut headings_end, spans) = (header.end, power_spans(&headings));
        for row in header.end..grid.rows.len() {
            split_run_on_figures(grid, row, headings.len());
            spans.iter().try_for_each(|span| join_split_power(grid, row, span))?;
            correct(grid, row, choices)?;
            let kind = match grid.filled(row).count() {
                0 => continue,
                _ if choices.skipped_rows.contains(&row) => Kind::Skipped,
                _ if row < headings_end => Kind::RepeatedHeader,
                _ if is_note(grid, row) => Kind::Note,
                1 if ends_in_figures(&grid.line(row)) => Kind::Data,
                _ if let Some(block) = header_at(grid, row) => {
                    headings_end = block.end;
                    if merged_headings(grid, row..block.end) == headings {
                        Kind::RepeatedHeader
                    } else {
                        Kind::OtherHeader
                    }
                }
                1 if grid
                    .filled(row)
                    .all(|(column, cell)| !is_numeric(cell) || column == 0 && Heading::new(cell).names_a_unit()) =>
                {
                    Kind::Section
                }
                _ => Kind::Data,
            };
            body.push((row, kind));
        }
        let frequency = headings.iter().position(|heading| Heading::new(heading).role(true) == Some(Role::Frequency));
        mark_closing_notes(grid, &mut body, frequency.unwrap_or_default());
        let data = || body.iter().filter(|(_, kind)| *kind == Kind::Data).map(|&(row, _)| row);
        match data().count() {
            0 if choices.skipped_rows.is_empty() => {
                return Err(Error::new("The table has headings but no rows. Add a row for each channel."));
            }
            count if count > MAX_ROWS => return Err(too_large()),
            _ => {}
        }
        let columns = data().map(|row| width(grid, row)).max().unwrap_or(0).max(headings.len());
        if header.is_empty() {
            headings = vec![String::new(); columns];
        }
        let above = (0..header.start).filter(|&row| !is_note(grid, row));
        let title =
            above.clone().find_map(|row| grid.filled(row).next()).map_or("", |(_, cell)| cell.trim_matches(['*', ' ']));
        let filled = above.filter(|&row| grid.filled(row).next().is_some()).enumerate();
        let passed_over = filled
            .filter(|&(position, row)| position > 0 || grid.filled(row).count() > 1 || title.contains([':', '=']))
            .map(|(_, row)| row)
            .filter(|row| body.binary_search_by_key(row, |&(listed, _)| listed).is_err())
            .collect();
        Ok(Self { title: title.chars().take(80).collect(), headings, width: columns, passed_over, body })
    }
}

/// Below the last row of figures, a lone cell, a sentence or a total with no frequency is a note.
fn mark_closing_notes(grid: &Grid, body: &mut [(usize, Kind)], frequency: usize) {
    for (row, kind) in body.iter_mut().rev() {
        let (first, figures) = (grid.filled(*row).next().map_or("", |(_, cell)| cell), numeric_cells(grid, *row));
        let is_sentence = first.split_whitespace().count() > 3 || first.contains(':');
        match *kind {
            Kind::Section => *kind = Kind::Note,
            Kind::Data if figures == 0 && is_sentence && !ends_in_figures(first) => *kind = Kind::Note,
            Kind::Data if is_total(first) && is_blank(grid.cell(*row, frequency)) => *kind = Kind::Note,
            Kind::Data => return,
            _ => {}
        }
    }
}

//! Mends cells that copying from a PDF or a spreadsheet has run together or pulled apart.

use std::ops::Range;

use super::{is_power, next_filled, numeric_cells, width};
use crate::Error;
use crate::import::Role;
use crate::import::cells::is_numeric;
use crate::import::grid::Grid;
use crate::import::headings::Heading;

/// Text from a PDF can run a row of headings into one cell. Capitals show where they part, and the units below how many.
pub fn split_run_on_headings(grid: &mut Grid, row: usize) {
    let wanted =
        next_filled(grid, row).filter(|&below| numeric_cells(grid, below) == 0).map_or(0, |below| width(grid, below));
    let Some((_, run_on)) = grid.filled(row).last().filter(|_| wanted > 2 && grid.filled(row).count() <= 2) else {
        return;
    };
    let mut headings: Vec<String> = Vec::new();
    for word in run_on.split_whitespace() {
        match headings.last_mut() {
            Some(last) if !word.starts_with(char::is_uppercase) => *last += &[" ", word].concat(),
            _ => headings.push(word.to_owned()),
        }
    }
    if headings.len() == wanted && Heading::new(&headings[0]).role(true) == Some(Role::Frequency) {
        grid.rows[row] = headings;
    }
}

pub fn split_run_on_figures(grid: &mut Grid, row: usize, columns: usize) {
    let figures: Vec<String> = grid.cell(row, 0).split_whitespace().take(columns + 1).map(str::to_owned).collect();
    if grid.filled(row).count() == 1 && figures.len() == columns && figures.iter().all(|figure| is_numeric(figure)) {
        grid.rows[row] = figures;
    }
}

pub fn power_spans(headings: &[String]) -> Vec<Range<usize>> {
    let span = |start: usize| {
        let is_spanned =
            |&column: &usize| headings.get(column).is_none_or(|it| it.is_empty() || *it == headings[start]);
        start..start + 1 + (start + 1..start + 3).take_while(is_spanned).count()
    };
    (0..headings.len()).filter(|&start| is_power(&headings[start])).map(span).filter(|span| span.len() > 1).collect()
}

/// Puts `9`, `±`, `1.5` or `8`, `~`, `11` back into the first cell under the heading that spans them.
pub fn join_split_power(grid: &mut Grid, row: usize, span: &Range<usize>) -> Result<(), Error> {
    let parts: Vec<&str> = span.clone().map(|column| grid.cell(row, column)).take_while(|it| !it.is_empty()).collect();
    let is_split = match parts[..] {
        [_, second] => second.starts_with(['±', '~']) || second.starts_with("+/-"),
        [_, mark, last] => ["±", "+/-", "~", "～", "to", "-", "–"].contains(&mark) && is_numeric(last),
        _ => false,
    };
    if is_split {
        let joined = parts.join(" ");
        for column in span.start..span.start + parts.len() {
            grid.set(row, column, if column == span.start { &joined } else { "" })?;
        }
    }
    Ok(())
}

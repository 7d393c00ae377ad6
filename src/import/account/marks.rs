//! Each figure with its fate, and exactly where on its page it stands.

use std::collections::{BTreeMap, HashMap};

use super::assemble::Assembler;
use crate::import::document::{Bounds, Cell, Document, Line, around, runs_of_digits};
use crate::import::figures::{Figures, Meaning, role};
use crate::import::{Fate, Finding, Mark, Marked, Problem, Spot};
use crate::quantity::excerpt;

/// Past this, only findings and questions are marked.
const MOST_FIGURES: usize = 20_000;
/// Each mark carries its cell's text, so a longer one is not offered for correction.
const LONGEST_TEXT: usize = 2000;

fn holds(outer: Bounds, inner: Bounds) -> bool {
    let (x, y) = ((inner[0] + inner[2]) / 2.0, (inner[1] + inner[3]) / 2.0);
    (outer[0]..=outer[2]).contains(&x) && (outer[1]..=outer[3]).contains(&y)
}

/// A table's cell, or else the whole line.
fn region(line: &Line, column: Option<usize>) -> Option<Bounds> {
    let whole = || line.cells.iter().filter_map(|cell| cell.bounds).reduce(around);
    column.and_then(|column| line.at(column)?.bounds).or_else(whole)
}

/// Of the numbers in the region that read as `printed` does, the one nearest to its position. `taken` are spoken for.
fn locate(
    document: &Document,
    page: usize,
    region: Bounds,
    (printed, position): (&str, u16),
    taken: &[Bounds],
) -> Option<Bounds> {
    let mut drawn: Vec<&(Box<str>, Bounds)> =
        document.pages.get(page.checked_sub(1)?)?.numbers.iter().filter(|(_, bounds)| holds(region, *bounds)).collect();
    let line_height = drawn.iter().map(|(_, bounds)| bounds[3] - bounds[1]).fold(1.0, f32::max);
    drawn.sort_by_key(|(_, bounds)| {
        ((((bounds[1] + bounds[3]) / 2.0 - region[1]) / line_height) as i32, bounds[0] as i32)
    });
    let wanted: Vec<&str> = runs_of_digits(printed).collect();
    let runs = drawn
        .windows(wanted.len().max(1))
        .enumerate()
        .filter(|(_, run)| run.iter().map(|(text, _)| &**text).eq(wanted.iter().copied()));
    let found = runs.filter_map(|(index, run)| Some((index, run.iter().map(|(_, bounds)| *bounds).reduce(around)?)));
    found
        .min_by_key(|(index, bounds)| (taken.contains(bounds), index.abs_diff(position.into())))
        .map(|(_, bounds)| bounds)
}

/// The whole of a cell, or of a line.
fn mark_of_words(figures: &Figures, spot: Spot, column: Option<usize>, fate: Fate) -> Mark {
    let (line, place) = (&figures.document.lines[spot.line], figures.place(spot.line, column));
    let column = column.filter(|_| place.table.is_some());
    let cell = line.at(column.unwrap_or(line.cells[0].column));
    Mark {
        spot,
        printed: excerpt(
            &column.map_or_else(|| line.text(), |_| cell.map(|cell| cell.text.clone()).unwrap_or_default()),
        ),
        fate,
        place: place.title(),
        page: line.page,
        bounds: region(line, column),
        cell: cell.map_or((spot.column, String::new()), editable),
        table: place.table.map(|table| table - 1),
        role: None,
        row: None,
    }
}

fn editable(cell: &Cell) -> (usize, String) {
    (cell.column, if cell.text.len() > LONGEST_TEXT { String::new() } else { cell.text.replace('\n', " ") })
}

fn mark_of_figure(figures: &Figures, index: usize, fate: Fate, taken: &[Bounds]) -> Mark {
    let (figure, table) = (&figures.all[index], figures.series_of(index).table);
    let line = &figures.document.lines[figure.line];
    let is_cell = table.is_some() || figure.column > 0;
    let whole = mark_of_words(figures, figure.spot(), Some(figure.column), fate);
    let region = region(line, is_cell.then_some(figure.column));
    let find = |printed: &str| locate(&figures.document, line.page, region?, (printed, figure.number), taken);
    // A range may run on into the next line.
    let bounds = find(&figure.printed).or_else(|| find(runs_of_digits(&figure.printed).next().filter(|_| !is_cell)?));
    let is_its_cell = |cell: &&Cell| match bounds.zip(cell.bounds) {
        _ if is_cell => cell.covers(figure.column),
        Some((bounds, outer)) => holds(outer, bounds) && cell.text.contains(&*figure.printed),
        None => cell.text.contains(&*figure.printed),
    };
    Mark {
        printed: figure.printed.to_string(),
        bounds: bounds.or(region),
        cell: line.cells.iter().find(is_its_cell).map_or(whole.cell.clone(), editable),
        table,
        role: Some(role(figure.meaning, figure.terms)),
        ..whole
    }
}

pub fn mark_up(assembler: &Assembler, fates: &[Fate], findings: &[Finding], problems: &[Problem]) -> Marked {
    let (figures, readings) = (assembler.figures, assembler.readings);
    let names = assembler.device(&assembler.takes()).1;
    let mut row_of: HashMap<usize, usize> = HashMap::new();
    for (index, row) in readings.rows.iter().enumerate() {
        let own = row.records.iter().chain(&row.attached).flat_map(|&record| &figures.records[record].figures);
        own.for_each(|&figure| _ = row_of.entry(figure).or_insert(index));
    }
    let is_marked = |&index: &usize| {
        let figure = &figures.all[index];
        let is_copy = figures.document.lines[figure.line]
            .at(figure.column)
            .is_some_and(|cell| cell.repeated && cell.bounds.is_some());
        fates[index] == Fate::Wrong || index < MOST_FIGURES && figure.meaning != Meaning::Name && !is_copy
    };
    let mut marks: BTreeMap<Spot, Mark> = BTreeMap::new();
    let mut taken: HashMap<usize, Vec<Bounds>> = HashMap::new();
    for index in (0..fates.len()).filter(is_marked) {
        let taken = taken.entry(figures.all[index].line).or_default();
        let row = row_of.get(&index).or((readings.rows.len() == 1).then_some(&0)).map(|&row| names[row].clone());
        let mark = Mark { row, ..mark_of_figure(figures, index, fates[index], taken) };
        taken.extend(mark.bounds);
        if marks.get(&mark.spot).is_none_or(|other| other.fate != Fate::Wrong) {
            marks.insert(mark.spot, mark);
        }
    }
    for finding in findings {
        let row = Some([finding.transmitter.clone(), finding.channel.clone()]);
        marks.entry(finding.spot).or_insert_with(|| Mark {
            row,
            ..mark_of_words(figures, finding.spot, Some(finding.spot.column), Fate::Wrong)
        });
    }
    for (line, problem) in problems.iter().filter_map(|problem| Some((problem.line?, problem))) {
        let spot = Spot { line, column: problem.column.unwrap_or(0), number: 0 };
        if !marks.range(spot..).next().is_some_and(|(other, _)| problem.is_at(*other)) {
            marks.insert(spot, mark_of_words(figures, spot, problem.column, Fate::Open));
        }
    }
    Marked {
        pages: figures.document.pages.iter().map(|page| page.shape).collect(),
        marks: marks.into_values().collect(),
        flaws: findings.iter().map(Finding::flaw).collect(),
    }
}

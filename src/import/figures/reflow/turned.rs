//! Tables with a channel in each column, turned so that each is a row.

use super::{is_numeric, with_texts};
use crate::import::document::{Cell, Line, MAX_COLUMNS};
use crate::import::figures::vocabulary::*;
use crate::import::figures::{Content, Label, Meaning};

/// How far above a table's first power its column headings may stand.
const MOST_LINES_ABOVE: usize = 12;

/// A frequency at the head of each column, under one heading for the powers below them.
pub fn by_frequency(lines: &[Line], done: &mut Vec<Line>) -> Option<(Vec<Line>, usize)> {
    let is_frequency = |cell: &&Cell| cell.text.ends_with("Hz") && is_numeric(&cell.text);
    let (head, above) = (&lines[0], done.last()?);
    let frequencies: Vec<&Cell> = head.cells.iter().rev().take_while(is_frequency).collect();
    let first = frequencies.last().filter(|_| frequencies.len() > 1)?.column;
    let power =
        above.cells.last().filter(|it| it.column == first && Label::new(&it.text).meaning() == Meaning::Power)?;
    let is_row = |line: &&Line| {
        line.frame == head.frame && line.cells.last().is_some_and(|it| it.column >= first && is_numeric(&it.text))
    };
    let rows: Vec<&Line> = lines[1..].iter().take_while(is_row).collect();
    let names = |line: &Line| line.cells.iter().filter(|cell| cell.column < first).cloned().collect::<Vec<Cell>>();
    let added = [Cell::new(first, "Frequency"), Cell::new(first + 1, &power.text)];
    let heading = Line { cells: [&names(above)[..], &added].concat(), ..above.clone() };
    let mut new = vec![heading];
    for (line, cell) in
        rows.iter().flat_map(|&line| line.cells.iter().filter(|it| it.column >= first).map(move |it| (line, it)))
    {
        let frequency =
            Cell { column: first, reach: 0, origin: Some((head.row, cell.column)), ..head.at(cell.column)?.clone() };
        let power = Cell { column: first + 1, reach: 0, origin: Some((line.row, cell.column)), ..cell.clone() };
        new.push(Line { cells: [names(line), vec![frequency, power]].concat(), ..line.clone() });
    }
    done.pop_if(|_| !rows.is_empty() && rows.iter().all(|line| line.cells.iter().all(|cell| cell.reach == 0)))?;
    Some((new, rows.len() + 1))
}

/// Labels down the side, and a channel in each column.
pub fn transposed(lines: &[Line], done: &mut Vec<Line>) -> Option<(Vec<Line>, usize)> {
    let figures = |line: &Line| -> Vec<usize> {
        line.cells.iter().filter(|cell| is_numeric(&cell.text)).map(|cell| cell.column).collect()
    };
    let heading = |line: &Line, columns: &[usize]| {
        let texts = line.cells.iter().filter(|cell| !columns.iter().any(|&column| cell.covers(column)));
        texts.map(|cell| cell.text.as_str()).collect::<Vec<&str>>().join(" ")
    };
    let first = lines.first().filter(|line| line.cells.len() > 2 && !is_numeric(&line.cells[0].text))?;
    let columns = Some(first)
        .filter(|line| Label::new(&line.cells[0].text).terms.has(INPUT | TARGET))
        .map(figures)
        .filter(|columns| columns.len() > 1)?;
    // Under headings or a plain row, it is a row, whatever its name seems to mean.
    let is_table_above = |above: &Line| {
        let label = heading(above, &columns);
        let is_plain_row = figures(above) == columns && !label.is_empty() && !Label::new(&label).terms.has(NAME);
        let meanings =
            columns.iter().filter_map(|&column| above.at(column)).map(|cell| Label::new(&cell.text).meaning());
        let inputs: Vec<Meaning> = meanings.filter(|meaning| meaning.is_input()).collect();
        above.frame == first.frame && (is_plain_row || inputs.iter().any(|&meaning| meaning != inputs[0]))
    };
    let heads_no_channel = |above: &Line| {
        let is_aside = |&column: &usize| {
            above.cells.iter().any(|cell| cell.column == column && Label::new(&cell.text).terms.has(NOT_POWER | REMARK))
        };
        above.frame == first.frame && columns.iter().all(is_aside)
    };
    if done.last().is_some_and(is_table_above) || done.iter().rev().take(MOST_LINES_ABOVE).any(heads_no_channel) {
        return None;
    }
    let is_part = |line: &&Line| {
        let label = Label::new(&heading(line, &columns));
        let units: Vec<&str> = columns
            .iter()
            .filter_map(|&column| Some(Content::new(&line.at(column)?.text).amounts.first()?.unit?.symbol))
            .collect();
        line.frame == first.frame
            && line.cells.len() > 1
            && line.cells[0].column < columns[0]
            && (label.is_heading() || !figures(line).is_empty())
            && units.iter().all(|unit| *unit == units[0])
    };
    let part: Vec<&Line> = lines.iter().take(MAX_COLUMNS - 2).take_while(is_part).collect();
    let meanings: Vec<Meaning> = part
        .iter()
        .filter(|line| figures(line) == columns)
        .map(|line| Label::new(&heading(line, &columns)).meaning())
        .collect();
    let is_level = |meaning: &Meaning| matches!(meaning, Meaning::Power | Meaning::Field);
    if !meanings.iter().any(is_level) || !meanings.iter().any(|meaning| meaning.is_input() && !is_level(meaning)) {
        return None;
    }
    let is_names = |line: &Line| {
        line.frame == first.frame
            && line.cells.len() >= columns.len()
            && columns.iter().all(|&column| line.at(column).is_some())
    };
    let mut names: Vec<Line> = std::iter::from_fn(|| done.pop_if(|line| is_names(line))).take(2).collect();
    names.reverse();
    let sources: Vec<&Line> = names.iter().chain(part.iter().copied()).collect();
    let title = |(index, line): (usize, &&Line)| {
        let title = heading(line, &columns);
        (index, if index < names.len() && !Label::new(&title).terms.has(NAME) { "Mode".to_owned() } else { title })
    };
    let channel = |(index, &column): (usize, &usize)| {
        let cell = |(at, line): (usize, &&Line)| {
            line.at(column).map(|cell| Cell {
                column: at,
                reach: 0,
                hidden: cell.hidden || line.hidden,
                origin: Some((line.row, column)),
                ..cell.clone()
            })
        };
        Line {
            cells: sources.iter().enumerate().filter_map(cell).collect(),
            row: sources[0].row + index + 1,
            hidden: false,
            ..first.clone()
        }
    };
    let headings = with_texts(sources[0], sources.iter().enumerate().map(title));
    Some(([headings].into_iter().chain(columns.iter().enumerate().map(channel)).collect(), part.len()))
}

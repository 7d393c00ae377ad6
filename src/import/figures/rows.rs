//! A table's rows to records.

use std::collections::HashMap;
use std::rc::Rc;

use super::columns::Column;
use super::groups::groups;
use super::label::{Content, Label};
use super::tables::{RowKind, Table, is_note};
use super::units::Dimension;
use super::vocabulary::*;
use super::{Amount, Figure, Figures, Meaning, Name, Record, Scope, Series, Sheet, Subject};
use crate::import::document::{Cell, Line, column_letter};
use crate::import::{Choices, Problem};
use crate::quantity::{Duty, Quantity, excerpt};

/// The names that can tell one radio from another.
fn may_name_a_radio(terms: Terms) -> bool {
    terms.has(RADIO | BAND | MODE | ANTENNA | CHANNEL) && !terms.has(VERDICT | CONDITION)
        || terms.without(FILLER).is_empty()
}

fn subject_of(name: &Name) -> Subject {
    let is_tag = name.text.len() <= 2 && name.terms.has(ANTENNA | BAND);
    let noun = if name.terms.has(ANTENNA) { "antenna" } else { "band" };
    let mut subject = Subject::new(&if is_tag { format!("{noun} {}", name.text) } else { name.text.clone() });
    if is_tag && name.terms.has(ANTENNA) && !subject.identity.is_empty() {
        // All of a tag such as `J1` counts.
        subject.identity = format!("antenna {} ", name.text.to_lowercase());
    }
    // A channel's own name tells it from other channels, not from other radios.
    if name.terms.has(CHANNEL) && !name.terms.has(MODE | BAND) {
        Subject { other: String::new(), ..subject }
    } else {
        subject
    }
}

/// What is carried from row to row.
#[derive(Default)]
struct Above {
    section: Option<(usize, Subject)>,
    names: Vec<Name>,
    /// For each column, the figures of its last filled cell.
    figures: HashMap<usize, Vec<usize>>,
    subjects: HashMap<Vec<String>, Rc<Subject>>,
}

impl Figures {
    pub(super) fn read_table(&mut self, table: Table, lines: &[Line], choices: &Choices) {
        let index = self.sheets.len();
        let column = |(column, heading): (usize, &String)| {
            let cells = table.rows().filter_map(|row| lines[row].at(column)).map(|cell| cell.text.as_str());
            let choice =
                choices.columns.iter().rfind(|it| it.column == column && it.table.is_none_or(|table| table == index));
            Column::new(heading, cells, choice, self.series.len() + column)
        };
        let columns: Vec<Column> = table.headings.iter().enumerate().map(column).collect();
        for (heading, column) in table.headings.iter().zip(&columns) {
            self.series.push(Series {
                heading: heading.replace('\n', " ").replace("m^2", "m²").replace("² )", "²)"),
                table: Some(index),
                is_told: column.is_told,
                is_labelled: true,
                source: Subject::of_heading(heading),
            });
        }
        table
            .heading_lines
            .clone()
            .chain(table.body.iter().map(|&(line, _)| line))
            .for_each(|line| self.sheet_of[line] = Some(index));
        self.read_headings(&table, &columns, index);

        // Repeated headings at the top of a page carry on the table before.
        let before = self.sheets.last().filter(|before| {
            let page = lines[table.heading_lines.start].page;
            table.caption.is_empty()
                && before.table.headings == table.headings
                && lines[before.table.end() - 1].page + 1 == page
        });
        let caption = before.map_or(&table.caption, |before| &before.caption).clone();
        let section =
            before.and_then(|_| self.records.last()?.section).map(|line| (line, Subject::new(&lines[line].text())));
        let groups = groups(&columns, &table.headings);
        let wider = caption_subject(&lines[caption.clone()]);
        let (mut above, first) = (Above { section, ..Above::default() }, self.records.len());
        for &(line, kind) in table.body.iter().filter(|&&(line, _)| !choices.skips(lines[line].row)) {
            match kind {
                RowKind::Data => {
                    self.read_row(&lines[line], (line, index), &columns, (&mut above, &wider), choices);
                    self.part_by_groups(&groups);
                }
                RowKind::Section => self.read_section(&lines[line], (line, index), &columns, &mut above),
            }
        }
        self.sheets.push(Sheet { table, columns, records: first..self.records.len(), caption });
    }

    /// A heading's `at 20 cm` or `± 1 dB` holds for its table.
    fn read_headings(&mut self, table: &Table, columns: &[Column], sheet: usize) {
        for (index, column) in columns.iter().enumerate().filter(|(_, column)| column.meaning != Meaning::Nothing) {
            for amount in &column.label.amounts {
                let meaning = match amount.dimension() {
                    Dimension::Length if !column.label.terms.has(THRESHOLD) => Meaning::Distance,
                    Dimension::Bare | Dimension::Decibel | Dimension::Watts
                        if column.meaning == Meaning::Power
                            && (amount.is_spread || amount.dimension() == Dimension::Decibel) =>
                    {
                        Meaning::Tolerance
                    }
                    Dimension::Isotropic => Meaning::Gain,
                    _ => continue,
                };
                let mut amount = amount.clone();
                super::columns::give_unit(&mut amount, meaning);
                let printed = crate::quantity::number::exact(amount.value);
                let figure = Figure::new(amount, &printed, column.series, (table.heading_lines.start, index));
                self.remark(
                    Figure { meaning, terms: DISTANCE | column.label.terms.only(TUNE_UP), ..figure },
                    Scope::Table(sheet),
                    Rc::default(),
                );
            }
        }
    }

    fn read_section(&mut self, line: &Line, (index, sheet): (usize, usize), columns: &[Column], above: &mut Above) {
        let text = line.text();
        let label = Label::new(&text);
        let is_another = |unit: &&'static super::units::Unit| {
            columns.iter().any(|column| {
                column.meaning.is_input() && column.label.unit.is_some_and(|its| its.dimension == unit.dimension)
            }) && columns.iter().all(|column| column.label.unit != Some(unit))
        };
        if label.unit.filter(is_another).is_some() {
            let message =
                format!("“{}” names another unit for the rows below. Give them headings of their own.", excerpt(&text));
            self.refuse(line, (index, line.cells[0].column), message);
        }
        if super::prose::is_stray(line) {
            self.strays.push(index);
        } else if is_note(line) || line.cells.len() > 1 && !label.amounts.is_empty() || text.len() > 100 {
            self.read_remarks(&text, index, Scope::After(sheet));
        } else {
            self.read_remarks(&text, index, Scope::Line(index));
            (above.section, above.names) = (Some((index, Subject::new(&text))), Vec::new());
            above.subjects.clear();
        }
    }

    fn refuse(&mut self, line: &Line, (index, column): (usize, usize), message: String) {
        let flag = format!("correct it, or --skip-row {}", line.row + 1);
        self.problems.push(Problem { line: Some(index), column: Some(column), message, flag, ..Problem::default() });
    }

    fn read_row(
        &mut self,
        line: &Line,
        (index, sheet): (usize, usize),
        columns: &[Column],
        (above, wider): (&mut Above, &Subject),
        choices: &Choices,
    ) {
        let section = above.section.as_ref().map(|&(line, _)| line);
        let mut record =
            Record { table: Some(sheet), line: index, section, is_hidden: line.hidden, ..Record::default() };
        if let Some(extra) =
            line.cells.iter().find(|cell| cell.column >= columns.len() && Content::new(&cell.text).is_numeric())
        {
            let message = format!(
                "This row has more cells than its headings, up to column {}. Is a decimal comma not quoted?",
                column_letter(extra.column)
            );
            self.refuse(line, (index, extra.column), message);
        }
        let mut is_renamed = false;
        for (at, column) in columns.iter().enumerate().filter(|(_, column)| column.meaning != Meaning::Nothing) {
            let cell = line.at(at).filter(|cell| !cell.text.is_empty());
            if column.meaning == Meaning::Name {
                let before = above.names.iter().find(|name| name.column == at);
                let name =
                    cell.map(|cell| Name { text: cell.text.replace('\n', " "), terms: column.label.terms, column: at });
                is_renamed |= name.as_ref().is_some_and(|name| Some(name) != before && name.terms.has(RADIO));
                // An empty name repeats the one above, as a merged cell would.
                let repeats = !is_renamed && !column.label.terms.has(VERDICT | REMARK | READINGS);
                record.names.extend(name.or(before.filter(|_| repeats).cloned()));
                if let Some(cell) = cell
                    .filter(|cell| cell.text.contains(|it: char| it.is_ascii_digit()) && !column.label.terms.has(RADIO))
                {
                    self.read_remarks(&cell.text, index, Scope::Line(index));
                }
            } else if let Some(cell) = cell {
                let mut figures = self.read_cell(line, cell, (index, at), column);
                self.join_spread(record.figures.last().copied(), &mut figures);
                record.figures.extend(&figures);
                above.figures.insert(at, figures);
            } else if choices.fill_down {
                record.figures.extend(above.figures.get(&at).into_iter().flatten());
            } else {
                record.above.extend(above.figures.get(&at).into_iter().flatten());
            }
        }
        let naming = || record.names.iter().filter(|name| may_name_a_radio(name.terms));
        let subject = above.subjects.entry(naming().map(|name| name.text.clone()).collect()).or_insert_with(|| {
            let wider = above.section.as_ref().map_or_else(|| wider.clone(), |(_, section)| section.within(wider));
            let modulations = naming().fold(Terms::NONE, |terms, name| terms | subject_of(name).modulations);
            Rc::new(Subject { modulations, ..naming().fold(wider, |wider, name| subject_of(name).within(&wider)) })
        });
        record.subject = subject.clone();
        above.names.clone_from(&record.names);
        self.records.push(record);
    }

    /// A `±` in a column with no heading belongs to the power before it.
    fn join_spread(&mut self, before: Option<usize>, figures: &mut Vec<usize>) {
        let (Some(power), &[spread]) = (before, &figures[..]) else { return };
        let is_unheaded = self.all[spread].amount.is_spread
            && self.series_of(spread).heading.is_empty()
            && !self.series_of(spread).is_told;
        if is_unheaded && self.all[power].meaning == Meaning::Power && self.all[power].amount.spread.is_none() {
            self.all[power].amount.spread = self.all.pop().map(|spread| (spread.amount.value, spread.amount.unit));
            figures.clear();
        }
    }

    /// Settles a number such as `2,480`. `false` if it could be either.
    pub(super) fn settle_mark(&self, amount: &mut Amount) -> bool {
        let Some(mark) = amount.doubtful_mark.filter(|_| !amount.is_logarithmic()) else { return true };
        let grouped_is_absurd = amount.dimension() == Dimension::Hertz && amount.base() > 300.0
            || amount.dimension() == Dimension::Watts && amount.base() > 1000.0;
        let is_fraction = !matches!(amount.dimension(), Dimension::Hertz | Dimension::Watts | Dimension::Length);
        match (mark, self.decimal_comma) {
            _ if grouped_is_absurd => true,
            (',', Some(false)) => {
                amount.regroup();
                true
            }
            (',', Some(true)) | ('.', None | Some(false)) => true,
            _ => is_fraction,
        }
    }

    fn read_cell(&mut self, line: &Line, cell: &Cell, (index, at): (usize, usize), column: &Column) -> Vec<usize> {
        let content = Content::new(&cell.text);
        let duty = (column.meaning == Meaning::Duty).then(|| Duty::parse(&cell.text.replace(':', "/")).ok()).flatten();
        let is_plain = duty.is_some() || content.is_numeric();
        let terms =
            content.words().iter().filter(|_| is_plain).fold(column.label.terms, |terms, word| terms | word.terms);
        // Among words, only a number with its unit, or the only number, is surely this column's.
        let is_ours = |amount: &&Amount| {
            is_plain || amount.unit.is_some() || content.amounts.len() == 1 && column.meaning == Meaning::Frequency
        };
        let amounts: Vec<Amount> =
            content.amounts.iter().filter(is_ours).take(if duty.is_some() { 1 } else { 16 }).cloned().collect();
        let is_unreadable = amounts.is_empty() || content.is_unknown() || content.is_unfinished();
        if column.meaning.is_input() && !content.is_placeholder() && is_unreadable {
            self.refuse(line, (index, at), format!("“{}” cannot be read as a figure.", excerpt(&cell.text)));
            return Vec::new();
        }
        let mut figures = Vec::new();
        for own in &amounts {
            let mut amount = own.clone();
            let meaning = if duty.is_some() { Meaning::Duty } else { column.settle(&mut amount, terms, &amounts) };
            if !self.settle_mark(&mut amount) && meaning.is_input() {
                let digits = &content.text[amount.digits.clone()];
                let message = format!(
                    "“{digits}” could mean {} or {}.",
                    digits.replace(',', "."),
                    digits.replace([',', '.'], "")
                );
                let flag = "--decimal point or --decimal comma".to_owned();
                self.problems.push(Problem {
                    line: Some(index),
                    column: Some(at),
                    message,
                    flag,
                    ..Problem::default()
                });
            }
            if meaning != Meaning::Nothing && !content.is_unknown() {
                let printed = if amounts.len() == 1 { &cell.text } else { &content.text[amount.digits.clone()] };
                let figure = Figure::new(amount.clone(), printed, column.series, (index, at));
                figures.push(self.all.len());
                self.all.push(Figure {
                    meaning,
                    terms,
                    duty,
                    number: super::numbers_in(&content.text[..own.digits.start]),
                    is_hidden: cell.hidden,
                    has_own_unit: own.unit.is_some(),
                    ..figure
                });
            }
        }
        figures
    }
}

/// The nearest line may name a radio in its own words; a formula and the lines above count only for what the
/// vocabulary knows.
fn caption_subject(caption: &[Line]) -> Subject {
    let mut subjects: Vec<Subject> = caption.iter().map(|line| Subject::new(&line.text())).collect();
    let is_formula = caption.last().is_some_and(|line| line.text().contains('='));
    subjects.iter_mut().rev().skip(usize::from(!is_formula)).for_each(|subject| subject.other.clear());
    subjects.iter().fold(Subject::default(), |wider, subject| subject.within(&wider))
}

//! The second stage: a document to its figures. It knows layouts and units, and judges nothing.
//!
//! A cell under a heading, a label beside a value, a caption and a sentence all give a [`Figure`].

mod amount;
mod columns;
mod groups;
mod identity;
mod label;
mod meaning;
mod own;
mod prose;
mod reflow;
mod rows;
mod sentence;
mod subject;
mod sums;
mod tables;
pub mod units;
pub mod vocabulary;

pub use amount::{Amount, Bound};
pub use columns::Column;
pub use label::{Content, Label};
pub use meaning::{Meaning, role};
pub use own::TABLE_ROWS_MHZ;
pub use subject::Subject;
pub use sums::{Addend, PrintedSum};
pub use tables::{RowKind, Table};

use std::ops::Range;
use std::rc::Rc;

use super::document::{Cell, Document, Line, runs_of_digits};
use super::{Choices, FigureChoice, Place, Problem, Spot};
use crate::device::{Details, RuleSet};
use crate::quantity::Duty;
use vocabulary::Terms;

#[derive(Clone, Debug)]
pub struct Figure {
    /// With its label's unit, where it has none of its own.
    pub amount: Amount,
    pub meaning: Meaning,
    pub terms: Terms,
    /// A duty that is written as two numbers.
    pub duty: Option<Duty>,
    pub printed: Box<str>,
    pub series: usize,
    pub line: usize,
    pub column: usize,
    /// How many numbers come before it, in its cell or its line of text.
    pub number: u16,
    pub is_hidden: bool,
    pub has_own_unit: bool,
    /// Quoted from a rule.
    pub is_own: bool,
}

/// The figures under one heading, or one figure with its label.
#[derive(Clone, Debug, Default)]
pub struct Series {
    pub heading: String,
    pub table: Option<usize>,
    /// The user has said what it holds.
    pub is_told: bool,
    /// A heading or a label beside it names it, and not just a sentence around it.
    pub is_labelled: bool,
    /// The one antenna, band or radio that its heading names.
    pub source: Option<Subject>,
}

/// A cell that names its row.
#[derive(Clone, Debug, PartialEq)]
pub struct Name {
    pub text: String,
    /// Its heading's.
    pub terms: Terms,
    pub column: usize,
}

/// What is said of one channel in one place: a table's row, or a passage of text.
#[derive(Clone, Debug, Default)]
pub struct Record {
    pub figures: Vec<usize>,
    pub table: Option<usize>,
    pub line: usize,
    pub names: Vec<Name>,
    /// The line of its section row.
    pub section: Option<usize>,
    /// From its names, its section and its caption.
    pub subject: Rc<Subject>,
    /// Figures of the row above that stand over its empty cells.
    pub above: Vec<usize>,
    pub is_hidden: bool,
    /// A formula that works a table's row out again, and is no channel by itself.
    pub is_working: bool,
}

/// How far a figure outside a table's cells reaches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scope {
    /// From the line of a row, or of a section.
    Line(usize),
    /// From a caption, a heading or a footnote.
    Table(usize),
    /// It follows this table, but may speak of them all.
    After(usize),
    Document,
}

#[derive(Clone, Debug)]
pub struct Remark {
    pub figure: usize,
    pub scope: Scope,
    pub subject: Rc<Subject>,
}

/// A table of the device's figures.
pub struct Sheet {
    pub table: Table,
    pub columns: Vec<Column>,
    pub records: Range<usize>,
    /// Its own, or that of the table which it carries on.
    pub caption: Range<usize>,
}

/// A cell of a rule's own table of thresholds.
pub struct Threshold {
    pub figure: usize,
    pub mhz: f64,
    pub mm: f64,
}

#[derive(Default)]
pub struct Figures {
    pub document: Document,
    /// Those that a printed figure may be worked under.
    pub rule_sets: Vec<RuleSet>,
    pub all: Vec<Figure>,
    pub series: Vec<Series>,
    pub sheets: Vec<Sheet>,
    pub records: Vec<Record>,
    pub remarks: Vec<Remark>,
    pub thresholds: Vec<Threshold>,
    pub sums: Vec<PrintedSum>,
    /// Lines that look like a radio's row, and are in no table.
    pub strays: Vec<usize>,
    /// The sentences and labels that quote no rule, each as its line and its terms.
    pub statements: Vec<(usize, Terms)>,
    pub details: Details,
    pub problems: Vec<Problem>,
    pub notes: Vec<String>,
    /// For each line, the sheet that it is part of.
    sheet_of: Vec<Option<usize>>,
    /// Whether a comma marks decimals, where that is known.
    decimal_comma: Option<bool>,
}

fn corrected(mut lines: Vec<Line>, choices: &Choices) -> Vec<Line> {
    for (index, column, text) in &choices.cells {
        if let Some(line) = lines.get_mut(*index) {
            let bounds = line.at(*column).and_then(|cell| cell.bounds);
            line.cells.retain(|cell| cell.column != *column);
            let at = line.cells.partition_point(|cell| cell.column < *column);
            // A line keeps a cell, though an empty one.
            line.cells.insert(at, Cell { bounds, ..Cell::new(*column, text) });
        }
    }
    lines
}

impl Figures {
    pub fn read(mut document: Document, choices: &Choices) -> Self {
        document.lines = corrected(reflow::reflow(std::mem::take(&mut document.lines)), choices);
        let lines = &document.lines;
        let mut tables = tables::Finder::new(lines, false).tables();
        if tables.is_empty() && !choices.columns.is_empty() {
            tables = tables::Finder::new(lines, true).tables();
        }
        let decimal_comma = choices.decimal_comma.or_else(|| columns::decimal_comma(lines));
        let mut figures = Self {
            sheet_of: vec![None; lines.len()],
            details: identity::details(lines),
            decimal_comma,
            rule_sets: RuleSet::beside(choices.rule_sets()),
            ..Self::default()
        };
        let mut is_read = vec![false; lines.len()];
        for table in tables {
            let body = table.body.iter().map(|&(line, _)| line);
            table.heading_lines.clone().chain(body).for_each(|line| is_read[line] = true);
            if !columns::is_a_rules(&table, lines) {
                figures.read_table(table, lines, choices);
            }
        }
        figures.read_rule_tables(lines, &mut is_read);
        let skipped: Vec<usize> = (0..lines.len()).filter(|&line| choices.skips(lines[line].row)).collect();
        for &line in &skipped {
            is_read[line] = true;
            figures.notes.push(format!(
                "Left out: row {} “{}”.",
                lines[line].row + 1,
                crate::quantity::excerpt(&lines[line].text())
            ));
        }
        figures.read_prose(lines, &is_read);
        let cites_europe = figures.statements.iter().any(|(_, terms)| terms.has(vocabulary::EUROPE));
        if cites_europe && !choices.rule_sets().contains(&RuleSet::Eu) {
            figures.notes.push(
                "Warning: this report cites European standards, and Europe is not among the markets chosen.".to_owned(),
            );
        }
        choices.figures.iter().for_each(|choice| _ = figures.take_as_told(choice));
        figures.document = document;
        // A problem's place is known only once all the tables are.
        let mut problems = std::mem::take(&mut figures.problems);
        problems.iter_mut().for_each(|problem| problem.place = figures.problem_place(problem));
        Self { problems, ..figures }
    }

    /// For a figure outside the tables.
    fn take_as_told(&mut self, choice: &FigureChoice) -> Option<()> {
        let index = self
            .all
            .iter()
            .position(|figure| figure.spot() == choice.spot && self.series[figure.series].table.is_none())?;
        let (_, meaning, terms) = meaning::ROLES.into_iter().find(|line| line.0 == choice.role)?;
        let figure = &mut self.all[index];
        (figure.meaning, figure.terms, figure.duty) =
            (meaning, terms | figure.terms.only(vocabulary::TECHNOLOGY), None);
        let told = Label::new(&format!("({})", choice.unit));
        let is_fitting = |unit: &&units::Unit| choice.role.units().iter().any(|known| known.starts_with(unit.symbol));
        figure.amount.unit = units::Unit::named(&choice.unit).or(told.unit).or(figure.amount.unit.filter(is_fitting));
        figure.amount.metres = told.metres.or(figure.amount.metres);
        let series = &mut self.series[figure.series];
        (series.is_told, series.is_labelled) = (true, true);
        if std::mem::take(&mut figure.is_own) {
            self.remarks.push(Remark { figure: index, scope: Scope::Document, subject: Rc::default() });
        }
        self.remarks.retain(|remark| remark.figure != index || meaning != Meaning::Nothing);
        Some(())
    }

    fn read_rule_tables(&mut self, lines: &[Line], is_read: &mut [bool]) {
        let mut distances: Vec<(usize, f64)> = Vec::new();
        for (index, line) in lines.iter().enumerate().filter(|&(index, _)| self.sheet_of[index].is_none()) {
            if let Some(found) = own::table_distances(line) {
                (distances, is_read[index]) = (found, true);
                continue;
            }
            let is_figures =
                line.cells.iter().all(|cell| cell.text.len() < 40) && line.cells.len() > 2 || is_read[index];
            let Some(mhz) = own::table_frequency(line).filter(|_| is_figures) else { continue };
            is_read[index] = true;
            self.series.push(Series { heading: "The rule's table".to_owned(), ..Series::default() });
            for cell in &line.cells {
                let Some(amount) = Content::new(&cell.text).amounts.into_iter().next() else { continue };
                let mm = distances.iter().find(|&&(column, _)| column == cell.column && column > line.cells[0].column);
                self.thresholds.extend(mm.map(|&(_, mm)| Threshold { figure: self.all.len(), mhz, mm }));
                let figure = Figure::new(amount, &cell.text, self.series.len() - 1, (index, cell.column));
                self.all.push(Figure { meaning: Meaning::Limit, is_own: true, ..figure });
            }
        }
    }

    pub fn of<'a>(&'a self, figures: &'a [usize], meaning: Meaning) -> impl Iterator<Item = usize> + Clone + 'a {
        figures.iter().copied().filter(move |&figure| self.all[figure].meaning == meaning)
    }

    pub fn series_of(&self, figure: usize) -> &Series {
        &self.series[self.all[figure].series]
    }

    pub fn first_line_of_table(&self, line: usize) -> Option<usize> {
        Some(self.sheets[self.sheet_of[line]?].table.heading_lines.start)
    }

    pub fn place(&self, line: usize, column: Option<usize>) -> Place {
        let sheet = self.sheet_of[line].zip(self.first_line_of_table(line));
        Place::new(&self.document, line, column, sheet)
    }

    pub fn place_of(&self, figure: usize) -> Place {
        self.place(self.all[figure].line, Some(self.all[figure].column))
    }

    /// `Column C`, or `Table 2, column C` among several.
    pub fn column_place(&self, sheet: usize, column: usize) -> String {
        let letter = super::document::column_letter(column);
        match self.document.lines[self.sheets[sheet].table.heading_lines.start].page {
            _ if self.sheets.len() == 1 => format!("Column {letter}"),
            0 => format!("Table {}, column {letter}", sheet + 1),
            page => format!("Page {page}, table {}, column {letter}", sheet + 1),
        }
    }

    /// The flag that says what a column holds.
    pub fn column_flag(&self, sheet: usize, column: usize, role: &str) -> String {
        let letter = super::document::column_letter(column);
        if self.sheets.len() == 1 {
            format!("--column {letter}={role}")
        } else {
            format!("--answer {}{letter}={role}", sheet + 1)
        }
    }

    fn problem_place(&self, problem: &Problem) -> String {
        problem.line.map_or_else(|| "The document".to_owned(), |line| self.place(line, problem.column).title())
    }

    pub fn problem(&self, line: Option<usize>, column: Option<usize>, message: String, flag: String) -> Problem {
        let problem = Problem { line, column, message, flag, ..Problem::default() };
        Problem { place: self.problem_place(&problem), ..problem }
    }
}

/// How many numbers a text holds, as [`Figure::number`] counts them.
fn numbers_in(text: &str) -> u16 {
    u16::try_from(runs_of_digits(text).count()).unwrap_or(u16::MAX)
}

impl Figure {
    pub fn spot(&self) -> Spot {
        Spot { line: self.line, column: self.column, number: self.number }
    }

    fn new(amount: Amount, printed: &str, series: usize, (line, column): (usize, usize)) -> Self {
        Self {
            has_own_unit: amount.unit.is_some(),
            amount,
            meaning: Meaning::Unknown,
            terms: Terms::NONE,
            duty: None,
            printed: crate::quantity::excerpt(printed).replace('\n', " ").into(),
            series,
            line,
            column,
            number: 0,
            is_hidden: false,
            is_own: false,
        }
    }
}

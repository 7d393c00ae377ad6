//! Walks a table's rows, and gives a record for each row of data.

mod conflicts;
mod inputs;
mod reader;
mod restated;

use super::cells::Decimal;
use super::columns::Column;
use super::grid::Grid;
use super::layout::{Kind, Layout};
use super::{Choices, Preview, Problem};
use crate::device::{Body, Channel, Population, PowerKind, Reading};
use crate::quantity::{Distance, Quantity, Sar, Tolerance, excerpt};

pub struct Record {
    pub row: usize,
    pub radio: String,
    pub channel: Channel,
    /// The column that gave the power.
    pub power_column: usize,
    /// A column with a greater power than that, and its power and tolerance as text.
    pub higher: Option<(usize, String, String)>,
    pub condition: String,
    pub body: Option<Body>,
    pub distance: (String, Distance),
    pub measured: Option<(String, Sar)>,
    pub population: Option<Population>,
    pub readings: Vec<Reading>,
}

impl Record {
    /// Puts the row's higher power in place of the stated one, and returns its column.
    pub fn take_higher_power(&mut self) -> Option<usize> {
        let (column, power, tolerance) = self.higher.take()?;
        self.channel.state_power(self.channel.stated_power().0, power);
        self.channel.tolerance = tolerance;
        Some(column)
    }

    pub fn echo(&self) -> String {
        let (channel, (kind, power)) = (&self.channel, self.channel.stated_power());
        let tolerance =
            Tolerance::read(&channel.tolerance).ok().filter(|it| it.db > 0.0).map(|it| it.echo()).unwrap_or_default();
        let power = [power, if kind == PowerKind::Conducted { "" } else { kind.label() }, &tolerance].join(" ");
        let parts = [&channel.frequency, power.trim(), &channel.gain, &channel.duty, &self.distance.0];
        format!(
            "{}: {}",
            self.radio,
            parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<&str>>().join(", ")
        )
    }
}

/// A problem has been reported.
struct Reported;

struct Reader<'a> {
    grid: &'a Grid,
    columns: &'a [Column<'a>],
    choices: &'a Choices,
    decimal: Decimal,
    preview: &'a mut Preview,
    row: usize,
    /// For each column, the last cell that held something in this radio's or section's rows.
    above: Vec<&'a str>,
    /// The row repeats the radio above by leaving its name empty.
    is_continuation: bool,
}

pub fn read(
    grid: &Grid,
    layout: &Layout,
    columns: &[Column],
    choices: &Choices,
    preview: &mut Preview,
) -> (Vec<Record>, Decimal) {
    let rows_of = |wanted: Kind| layout.body.iter().filter(move |(_, kind)| *kind == wanted).map(|&(row, _)| row);
    let figures = columns.iter().filter(|column| !column.role.units().is_empty());
    let cells =
        figures.flat_map(|column| rows_of(Kind::Data).map(|row| (grid.cell(row, column.index), column.in_decibels())));
    let decimal = choices
        .decimal_comma
        .map_or_else(|| Decimal::of(cells), |comma| if comma { Decimal::CommaChosen } else { Decimal::Point });
    let mut reader = Reader {
        grid,
        columns,
        choices,
        decimal,
        preview,
        row: 0,
        above: vec![""; columns.len()],
        is_continuation: false,
    };
    // A heading names radios only where every row stands under one.
    let opens_with_section = layout
        .body
        .iter()
        .find(|(_, kind)| matches!(kind, Kind::Section | Kind::Data))
        .is_some_and(|it| it.1 == Kind::Section);
    let (mut section, mut records) = ("", Vec::new());
    for &(row, kind) in &layout.body {
        reader.row = row;
        match kind {
            Kind::Section => {
                section = grid.filled(row).next().map_or("", |(_, cell)| cell);
                reader.above.fill("");
                reader.check_section_units();
            }
            Kind::OtherHeader => {
                reader.report(None, "Another table starts here. Import one table at a time.".to_owned(), "");
                break;
            }
            Kind::EarlierHeader => {
                let message = "This heads a table with no frequency, which is not read. Import it on its own, or leave this row out.";
                reader.report(None, message.to_owned(), &reader.skip_flag());
            }
            Kind::Data
                if grid.filled(row).any(|(column, _)| column >= layout.headings.len())
                    && !reader.uses_extra_columns(layout) =>
            {
                let message =
                    "This row has more cells than there are headings. A decimal comma may have split a number.";
                reader.report(None, message.to_owned(), &format!("--skip-row {}", row + 1));
            }
            Kind::Data => records.extend(reader.record(section, opens_with_section).ok()),
            _ => {}
        }
    }
    if records.is_empty() && preview.problems.is_empty() {
        preview.problems.push(Problem::new(None, None, "Every row is left out.".to_owned(), String::new()));
    }
    for (rows, what) in [
        (layout.passed_over.clone(), "Above the headings, and not read"),
        (rows_of(Kind::Section).collect(), "Taken as section headings"),
        (rows_of(Kind::Note).collect(), "Taken as notes, and not read"),
        (rows_of(Kind::Skipped).collect(), "Left out"),
    ] {
        let named = |&row: &usize| {
            format!("row {} “{}”", row + 1, excerpt(grid.filled(row).next().map_or("", |(_, cell)| cell)))
        };
        let more = if rows.len() > 10 { format!(" and {} more", rows.len() - 10) } else { String::new() };
        preview.notes.extend((!rows.is_empty()).then(|| {
            format!("{what}: {}{more}.", rows.iter().take(10).map(named).collect::<Vec<String>>().join(", "))
        }));
    }
    (records, decimal)
}

//! The tables as they were read, for the user to look over and correct.

use std::collections::{BTreeSet, HashMap};

use super::assemble::channel;
use crate::import::document::column_letter;
use crate::import::figures::{Figures, Meaning, RowKind, Sheet, role};
use crate::import::readings::{Readings, Row};
use crate::import::{Choices, Fate, Preview, PreviewColumn, PreviewRow, PreviewTable};
use crate::quantity::Quantity;

/// After these, only the rows with a problem.
const ROWS_SHOWN: usize = 100;

fn echo(readings: &Readings, row: &Row) -> String {
    let channel = channel(row, &row.take);
    let (kind, power) = channel.stated_power();
    let kind = if matches!(kind.id(), "eirp" | "erp") { format!(" {}", kind.label()) } else { String::new() };
    let tolerance = Some(&channel.tolerance)
        .filter(|it| !it.is_empty() && *it != "0 dB")
        .map(|it| format!(" +{it}"))
        .unwrap_or_default();
    let sar = row.take.source.measured.map(|sar| sar.echo()).unwrap_or_default();
    let parts = [
        channel.frequency.clone(),
        format!("{power}{kind}{tolerance}"),
        channel.gain.clone(),
        channel.duty.clone(),
        row.take.source.distance.echo(),
        sar,
    ];
    format!(
        "{}: {}",
        readings.radios[row.radio],
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<String>>().join(", ")
    )
}

fn columns(figures: &Figures, sheet: &Sheet) -> Vec<PreviewColumn> {
    let mut shown = Vec::new();
    for (index, column) in sheet.columns.iter().enumerate() {
        // Arithmetic may have overruled the heading.
        let cells = figures.records[sheet.records.clone()].iter().take(ROWS_SHOWN).flat_map(|record| &record.figures);
        let first = cells
            .map(|&figure| &figures.all[figure])
            .find(|figure| figure.series == column.series && column.meaning != Meaning::Name);
        let (meaning, unit) = first.map_or((column.meaning, column.label.unit), |it| {
            (it.meaning, it.amount.unit.filter(|_| !it.has_own_unit))
        });
        let (heading, unit) = (
            figures.series[column.series].heading.clone(),
            unit.map(|unit| unit.symbol.to_owned()).unwrap_or_default(),
        );
        shown.push(PreviewColumn {
            letter: column_letter(index),
            heading,
            role: role(meaning, column.label.terms),
            unit,
        });
    }
    shown
}

pub fn show(figures: &Figures, readings: &Readings, fates: &[Fate], choices: &Choices, preview: &mut Preview) {
    let lines = &figures.document.lines;
    let troubled: BTreeSet<usize> =
        preview.problems.iter().filter_map(|problem| problem.line).take(ROWS_SHOWN).collect();
    let row_at: HashMap<usize, &Row> = readings
        .rows
        .iter()
        .flat_map(|row| row.records.iter().map(move |&record| (figures.records[record].line, row)))
        .collect();
    let with_fate = |wanted: Fate| {
        figures.all.iter().zip(fates).filter(move |(_, fate)| **fate == wanted).map(|(figure, _)| figure)
    };
    let row = |line: usize, cells: Vec<String>, otherwise: &str| PreviewRow {
        line,
        row: lines[line].row,
        number: 1 + figures
            .first_line_of_table(line)
            .filter(|_| !figures.document.is_numbered)
            .map_or(lines[line].row, |first| line - first),
        cells,
        is_data: row_at.contains_key(&line) || troubled.contains(&line),
        read_as: if choices.skips(lines[line].row) {
            "Left out".to_owned()
        } else {
            row_at.get(&line).map_or_else(|| otherwise.to_owned(), |row| echo(readings, row))
        },
    };
    let (mut shown, mut in_tables) = (0, BTreeSet::new());
    for (index, sheet) in figures.sheets.iter().enumerate() {
        let title = lines[sheet.caption.clone()].last().map(|line| format!(": {}", line.text())).unwrap_or_default();
        let mut table = PreviewTable {
            title: format!("Table {}{title}", index + 1),
            columns: columns(figures, sheet),
            rows: Vec::new(),
        };
        in_tables.extend(sheet.table.heading_lines.clone());
        for &(line, kind) in &sheet.table.body {
            in_tables.insert(line);
            shown += 1;
            if shown > ROWS_SHOWN && !troubled.contains(&line) {
                preview.rows_not_shown += 1;
                continue;
            }
            let text = |column: usize| {
                lines[line]
                    .cells
                    .iter()
                    .find(|cell| cell.column == column)
                    .map(|cell| cell.text.replace('\n', " "))
                    .unwrap_or_default()
            };
            let width = sheet.columns.len().max(lines[line].cells.last().map_or(0, |cell| cell.column + 1));
            table.rows.push(row(
                line,
                (0..width).map(text).collect(),
                if kind == RowKind::Section { "Section or note" } else { "" },
            ));
        }
        preview.tables.push(table);
    }
    let used = with_fate(Fate::Input).chain(with_fate(Fate::Wrong)).map(|figure| figure.line);
    let skipped = (0..lines.len()).filter(|&line| choices.skips(lines[line].row));
    let loose: BTreeSet<usize> =
        used.chain(troubled.iter().copied()).chain(skipped).filter(|line| !in_tables.contains(line)).collect();
    let rows: Vec<PreviewRow> = loose
        .into_iter()
        .take(ROWS_SHOWN)
        .map(|line| row(line, vec![lines[line].text().chars().take(400).collect()], "Text"))
        .collect();
    preview.tables.extend((!rows.is_empty()).then(|| PreviewTable {
        title: "Read from the text".to_owned(),
        columns: Vec::new(),
        rows,
    }));
}

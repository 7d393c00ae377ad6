//! A lab's table to a device, and its printed figures to findings. The page and the command line share all of it.

mod assemble;
mod cells;
mod columns;
mod delimited;
mod findings;
mod grid;
mod headings;
mod layout;
mod leftovers;
mod mentions;
mod model;
mod records;
mod reply;
mod role;
mod slips;
mod workbook;

pub use model::{Choices, ColumnChoice, Finding, Preview, PreviewColumn, PreviewRow, Problem};
pub use role::Role;

use std::collections::HashSet;

use crate::Error;
use crate::device::{Device, RuleSet, check_size, decode_unicode};
use grid::Grid;
use layout::{Kind, Layout};

const LEGACY: &str = "The file is not Unicode, and was read as Windows-1252. If it looks garbled, save it as UTF-8.";

/// What a file or a paste turned out to hold.
pub enum Content {
    Device(Box<Device>),
    Table(Box<Imported>),
}

pub struct Imported {
    pub preview: Preview,
    /// `None` while the preview has problems.
    pub device: Option<Device>,
    pub findings: Vec<Finding>,
}

/// Reads a device file, a link, delimited text or a workbook, told apart by content.
pub fn read(bytes: &[u8], choices: &Choices) -> Result<Content, Error> {
    check_size(bytes.len() as u64)?;
    if workbook::is_workbook(bytes) {
        return table(workbook::read(bytes, &choices.sheet)?, choices);
    }
    let (text, legacy) = decode(bytes)?;
    let start = text.trim();
    if start.is_empty() {
        return Err(Error::new("The input is empty. Give a device file, a table or a link."));
    }
    let is_json = start.contains("\"transmitters\":")
        || start.starts_with('{')
        || start.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(['[', '{', ']']));
    if is_json {
        // A device has no preview in which garbled names would be noticed. A quantity's own signs are safe.
        if legacy && text.contains(|it: char| !it.is_ascii() && !"±µ×–\u{a0}".contains(it)) {
            return Err(Error::new(
                "This device file is not Unicode, so its names cannot be read safely. Save it as UTF-8.",
            ));
        }
        return Device::from_json(&text).map(|device| Content::Device(Box::new(device)));
    }
    if is_link(start) {
        return Device::from_link(start).map(|device| Content::Device(Box::new(device)));
    }
    let mut grid = delimited::read(&text)?;
    grid.notes.extend(legacy.then(|| LEGACY.to_owned()));
    table(grid, choices)
}

pub fn is_link(text: &str) -> bool {
    let is_address = ["http://", "https://", "file://"].iter().any(|scheme| text.starts_with(scheme));
    !text.contains([' ', '\t', ',', ';', '|']) && (is_address || text.contains('#') || text.starts_with("1."))
}

/// The text, and whether it had to be taken as Windows-1252.
fn decode(bytes: &[u8]) -> Result<(String, bool), Error> {
    let unicode = decode_unicode(bytes);
    let legacy = unicode.is_none();
    let text = unicode.unwrap_or_else(|| encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned());
    if text.contains('\0') || text.starts_with("%PDF") {
        return Err(Error::new(
            "This is not text in UTF-8, UTF-16 or Windows-1252, nor a workbook. Copy the table and paste it, or save it as CSV or xlsx.",
        ));
    }
    Ok((text, legacy))
}

fn table(mut grid: Grid, choices: &Choices) -> Result<Content, Error> {
    let layout = Layout::find(&mut grid, choices)?;
    let mut preview = Preview {
        sheets: grid.sheets.clone(),
        sheet: grid.sheet.clone(),
        notes: grid.notes.clone(),
        ..Preview::default()
    };
    let columns = columns::settle(&grid, &layout, choices, &mut preview);
    let (mut records, decimal) = records::read(&grid, &layout, &columns, choices, &mut preview);
    let (mut device, mut findings) = (None, Vec::new());
    if preview.problems.is_empty() {
        let (mut built, mut places) = assemble::device(&records, &layout.title, &mut preview.notes);
        built.validate()?;
        if findings::speaks_of_limbs(&columns) && records.iter().any(|record| record.body.is_none()) {
            let note = "The printed limits are for 10-g SAR, and were checked as such. If the device is used only on a limb, give that body part.";
            preview.notes.push(note.to_owned());
        }
        let printed = findings::Printed { grid: &grid, columns: &columns, decimal };
        let rule_sets = if choices.rules.is_empty() { &RuleSet::ALL[..] } else { &choices.rules };
        findings = findings::check(&built, &places, &records, &printed, rule_sets);
        // The report is checked as it was written, and only then judged at its higher figures.
        let taken = take_higher_powers(&mut records, &mut preview.notes);
        if !taken.is_empty() {
            (built, places) = assemble::device(&records, &layout.title, &mut Vec::new());
            built.validate()?;
        }
        leftovers::check(&built, &places, &records, &layout, &printed, rule_sets, &mut preview);
        built.notes = doubts(&findings, &taken);
        preview.problems.extend(findings.iter().filter_map(contradiction).take(20));
        device = preview.problems.is_empty().then_some(built);
    }
    const MOST_MARKED: usize = 500;
    preview.columns = columns.iter().map(columns::Column::shown).collect();
    preview.findings = findings.iter().map(Finding::sentence).collect();
    preview.decisive_findings = findings.iter().filter(|finding| finding.changes_verdict).count();
    preview.doubted_cells = findings.iter().take(MOST_MARKED).map(|finding| finding.cell.clone()).collect();
    show_rows(&grid, &layout, &records, &mut preview);
    Ok(Content::Table(Box::new(Imported { preview, device, findings })))
}

fn contradiction(finding: &Finding) -> Option<Problem> {
    let (row, column) = finding.contradiction?;
    let message = "This is more than the row's power and gain give, and would change its verdict. Correct one of them, or leave the column out.";
    Some(Problem::new(Some(row), Some(column), message.to_owned(), String::new()))
}

/// Returns the names of their cells.
fn take_higher_powers(records: &mut [records::Record], notes: &mut Vec<String>) -> HashSet<String> {
    let cells: Vec<String> =
        records.iter_mut().filter_map(|it| Some(model::cell_name(it.row, it.take_higher_power()?))).collect();
    let Some(first) = cells.first() else { return HashSet::new() };
    let others = if cells.len() > 1 { format!(" So it is in {} more rows.", cells.len() - 1) } else { String::new() };
    notes.push(format!(
        "Warning, cell {first}: this is above the power given as the maximum, and is used in its place.{others}"
    ));
    cells.into_iter().collect()
}

/// Powers that disagree enough to change a verdict stay in view with the device.
fn doubts(findings: &[Finding], settled: &HashSet<String>) -> String {
    let decisive = findings
        .iter()
        .filter(|finding| finding.rules.is_none() && finding.changes_verdict && !settled.contains(&finding.cell));
    let sentences: Vec<String> = decisive.take(3).map(Finding::sentence).collect();
    if sentences.is_empty() {
        String::new()
    } else {
        format!("The imported table's powers disagree. {}", sentences.join(" "))
    }
}

/// The first rows, and after them only those with a problem.
fn show_rows(grid: &Grid, layout: &Layout, records: &[records::Record], preview: &mut Preview) {
    const SHOWN: usize = 100;
    let troubled: Vec<usize> = preview.problems.iter().filter_map(|problem| problem.row).take(SHOWN).collect();
    preview.channels = records.len();
    for (position, &(row, kind)) in layout.body.iter().enumerate() {
        if position >= SHOWN && !troubled.contains(&row) {
            preview.rows_not_shown += 1;
            continue;
        }
        let record = records.binary_search_by_key(&row, |record| record.row).ok().map(|index| &records[index]);
        preview.rows.push(PreviewRow {
            row,
            cells: (0..layout.width).map(|column| grid.cell(row, column).to_owned()).collect(),
            is_data: kind == Kind::Data,
            read_as: record.map_or_else(|| kind.label().to_owned(), records::Record::echo),
        });
    }
}

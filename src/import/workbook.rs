//! xlsx, xls and ods, each measured before it is unpacked into cells.

use std::io::{BufRead, BufReader, Cursor, Read};

use calamine::{Data, Dimensions, Ods, Range, Reader, Xls, XlsOptions, Xlsx};
use quick_xml::events::{BytesStart, Event};

use super::grid::{Grid, MAX_COLUMNS, MAX_LINES, too_large};
use super::layout::has_header;
use crate::Error;
use crate::quantity::number::significant;

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";
const MAX_UNPACKED_BYTES: u64 = 50 << 20;
const MAX_CELLS: usize = 2_000_000;

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

fn unreadable(cause: impl std::fmt::Display) -> Error {
    Error::new(format!(
        "This cannot be read as a workbook ({cause}). Save it again as xlsx or CSV, or copy the table and paste it."
    ))
}

/// The sheet called `wanted`, or else the first that holds a power table.
pub fn read(bytes: &[u8], wanted: &str) -> Result<Grid, Error> {
    // The readers of these formats can panic on a damaged file.
    std::panic::catch_unwind(|| open(bytes, wanted)).unwrap_or_else(|_| Err(unreadable("it is damaged")))
}

fn open(bytes: &[u8], wanted: &str) -> Result<Grid, Error> {
    if bytes.starts_with(COMPOUND_FILE) {
        let mut options = XlsOptions::default();
        options.max_cells = MAX_CELLS;
        let mut book = Xls::new_with_options(Cursor::new(bytes), options).map_err(unreadable)?;
        return choose(book.sheet_names(), wanted, &mut |name| {
            let grid = from_range(&book.worksheet_range(name).map_err(unreadable)?)?;
            unmerge(grid, &book.merge_cells_by_sheet_name(name).unwrap_or_default())
        });
    }
    if measure_zip(bytes)? == Package::Ods {
        let mut book = Ods::new(Cursor::new(bytes)).map_err(unreadable)?;
        return choose(book.sheet_names(), wanted, &mut |name| {
            from_range(&book.worksheet_range(name).map_err(unreadable)?)
        });
    }
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    choose(book.sheet_names(), wanted, &mut |name| {
        let mut grid = Grid::default();
        let mut cells = book.worksheet_cells_reader(name).map_err(unreadable)?;
        while let Some(cell) = cells.next_cell().map_err(unreadable)? {
            let (row, column) = cell.get_position();
            grid.set(row as usize, column as usize, &text(&cell.get_value().clone().into()))?;
        }
        drop(cells);
        unmerge(grid, &book.merge_cells_by_sheet_name(name).unwrap_or_default())
    })
}

fn choose(sheets: Vec<String>, wanted: &str, read: &mut dyn FnMut(&str) -> Result<Grid, Error>) -> Result<Grid, Error> {
    let name = if wanted.is_empty() {
        let with_table = sheets
            .iter()
            .take(50)
            .find(|name| sheets.len() == 1 || read(name).is_ok_and(|mut grid| has_header(&mut grid)));
        with_table.or(sheets.first())
    } else {
        sheets.iter().find(|name| name.to_lowercase() == wanted.to_lowercase())
    };
    let name = name
        .ok_or_else(|| Error::new(format!("There is no sheet “{wanted}”. The sheets are: {}.", sheets.join(", "))))?;
    let mut grid = read(name)?;
    let others: Vec<&str> = sheets.iter().filter(|other| *other != name).map(String::as_str).collect();
    grid.notes
        .extend((!others.is_empty()).then(|| format!("Sheet “{name}” was read. Not read: {}.", others.join(", "))));
    (grid.sheet, grid.hides_percent) = (name.clone(), true);
    grid.sheets = sheets;
    Ok(grid)
}

fn text(data: &Data) -> String {
    match data {
        Data::Float(number) => significant(*number, 12),
        // Excel makes a date of `1/4`, and its serial number must not pass for a quantity.
        Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => "(a date)".to_owned(),
        other => other.to_string(),
    }
}

fn from_range(range: &Range<Data>) -> Result<Grid, Error> {
    let (mut grid, (top, left)) = (Grid::default(), range.start().unwrap_or_default());
    for (row, column, data) in range.used_cells() {
        grid.set(top as usize + row, left as usize + column, &text(data))?;
    }
    Ok(grid)
}

/// Repeats each cell that is merged downwards. A heading is left as text formats leave it.
fn unmerge(mut grid: Grid, merges: &[Dimensions]) -> Result<Grid, Error> {
    let (last, mut budget) = (grid.rows.len(), MAX_CELLS);
    for merge in merges {
        let (top, column) = (merge.start.0 as usize, merge.start.1 as usize);
        if grid.filled(top).any(|(_, cell)| super::cells::is_numeric(cell)) {
            let text = grid.cell(top, column).to_owned();
            for row in top + 1..last.min(merge.end.0 as usize + 1) {
                budget = budget.checked_sub(1).ok_or_else(too_large)?;
                grid.set(row, column, &text)?;
            }
        }
    }
    Ok(grid)
}

#[derive(PartialEq)]
enum Package {
    Xlsx,
    Ods,
}

fn measure_zip(bytes: &[u8]) -> Result<Package, Error> {
    let too_much = || Error::new("This workbook unpacks to more than the limit of 50 MB. Copy the table to a new one.");
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    if archive.decompressed_size().is_some_and(|size| size > u128::from(MAX_UNPACKED_BYTES)) {
        return Err(too_much());
    }
    // The sizes that a zip declares can be false.
    let mut room = MAX_UNPACKED_BYTES;
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(unreadable)?.take(room + 1);
        room = room
            .checked_sub(std::io::copy(&mut part, &mut std::io::sink()).map_err(unreadable)?)
            .ok_or_else(too_much)?;
    }
    if archive.by_name("word/document.xml").is_ok() {
        return Err(Error::new(
            "This is a Word document. Copy the table in Word and paste it, or save it as CSV or xlsx.",
        ));
    }
    match archive.by_name("content.xml") {
        Ok(content) => measure_ods(BufReader::new(content)).map(|()| Package::Ods),
        Err(_) => Ok(Package::Xlsx),
    }
}

/// An ods file can ask for one cell a billion times over in a few bytes.
fn measure_ods(content: impl BufRead) -> Result<(), Error> {
    let count = |tag: &BytesStart, name: &str| {
        let value = tag.try_get_attribute(name).ok().flatten();
        value.map_or(1, |it| it.value.parse::<u32>().map_or(u64::from(u32::MAX), u64::from))
    };
    let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(content), Vec::new());
    let (mut rows, mut row_repeats, mut columns, mut copies) = (0, 1, 0, 0u64);
    let (mut area, mut total_area, mut bytes) = ((0, 0), 0, 0u64);
    loop {
        buffer.clear();
        let start = reader.buffer_position();
        let event = reader.read_event_into(&mut buffer).map_err(unreadable)?;
        let mut length = reader.buffer_position() - start;
        match &event {
            Event::Start(tag) | Event::Empty(tag) => match tag.name().as_ref() {
                "table:table" => (total_area, rows, area) = (total_area + area.0 * area.1, 0, (0, 0)),
                "table:table-row" => {
                    row_repeats = count(tag, "table:number-rows-repeated");
                    (rows, columns, copies) = (rows + row_repeats, 0, 0);
                }
                "table:table-cell" | "table:covered-table-cell" => {
                    let repeats = count(tag, "table:number-columns-repeated");
                    let holds_data = tag
                        .attributes()
                        .flatten()
                        .any(|it| it.key.as_ref().starts_with("office:") || it.key.as_ref() == "table:formula");
                    columns += repeats;
                    copies = if holds_data { repeats.saturating_mul(row_repeats) } else { 0 };
                    area = if holds_data { (rows, area.1.max(columns)) } else { area };
                }
                "text:s" => length = count(tag, "text:c"),
                _ => {}
            },
            Event::Eof => return Ok(()),
            _ => {}
        }
        bytes = bytes.saturating_add(length.saturating_mul(copies));
        if area.0 > MAX_LINES as u64
            || area.1 > 10 * MAX_COLUMNS as u64
            || total_area + area.0 * area.1 > MAX_CELLS as u64
            || bytes > MAX_UNPACKED_BYTES
        {
            return Err(too_large());
        }
    }
}

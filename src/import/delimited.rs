//! Text with tabs, commas, semicolons or Markdown pipes between its cells.

use super::cells::is_numeric;
use super::grid::{Grid, MAX_LINES, too_large};
use crate::Error;

/// How many lines decide the separator.
const SAMPLE: usize = 60;

pub fn read(text: &str) -> Result<Grid, Error> {
    let mut text = text.replace("\r\n", "\n").replace(['\r', '\u{2028}', '\u{85}'], "\n");
    // Excel's own way to name the separator.
    let declared =
        text.get(..4).filter(|start| start.eq_ignore_ascii_case("sep=")).and_then(|_| text.as_bytes().get(4).copied());
    if declared.is_some() {
        text.replace_range(..text.find('\n').unwrap_or(text.len()), "");
    }
    let sample: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).take(SAMPLE).collect();
    let separator = declared.filter(u8::is_ascii).unwrap_or_else(|| separator(&sample));
    if separator == b'|' && sample.iter().any(|line| line.trim_start().starts_with('|') || is_rule(line)) {
        markdown(&text)
    } else {
        records(&text, separator)
    }
}

/// The separator that cuts a heading row into most cells. Headings hold no decimal commas to mislead it.
fn separator(sample: &[&str]) -> u8 {
    let score = |separator: u8| {
        let cells = |line: &str| {
            line.split(char::from(separator))
                .map(|cell| cell.trim().trim_matches('"').to_owned())
                .collect::<Vec<String>>()
        };
        let lines: Vec<Vec<String>> = sample.iter().map(|line| cells(line)).collect();
        let headings =
            lines.iter().map(|cells| cells.iter().filter(|cell| super::headings::is_known(cell)).count()).max();
        let numbers =
            lines.iter().flatten().filter(|cell| is_numeric(cell) && !cell.contains(['\t', ';', '|'])).count();
        let has_rows = lines.iter().any(|cells| cells.len() > 1 && cells.iter().any(|cell| is_numeric(cell)));
        (has_rows, headings.filter(|&count| count > 1), numbers)
    };
    // On a tie the last wins, and a comma is the weakest evidence.
    [b',', b';', b'|', b'\t'].into_iter().max_by_key(|&separator| score(separator)).unwrap_or(b'\t')
}

fn records(text: &str, separator: u8) -> Result<Grid, Error> {
    let mut grid = Grid::default();
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    let (mut record, mut row) = (csv::StringRecord::new(), 0);
    loop {
        // The reader passes over empty lines, but a row must keep the number that a spreadsheet gives it.
        let start = reader.position().byte() as usize;
        row += text.as_bytes()[start..].iter().take_while(|&&byte| byte == b'\n').count();
        if !reader
            .read_record(&mut record)
            .map_err(|error| Error::new(format!("The table cannot be read: {error}.")))?
        {
            return Ok(grid);
        }
        let swallows_rows = |cell: &str| {
            cell.lines().skip(1).any(|line| line.split(char::from(separator)).filter(|it| is_numeric(it)).count() > 1)
        };
        if record.iter().any(swallows_rows) {
            return Err(Error::new(format!(
                "Row {}: a quotation mark opens and takes in the rows below. Close or remove it.",
                row + 1
            )));
        }
        for (column, cell) in record.iter().enumerate() {
            let trimmed = cell.trim();
            // A space after the separator hides the quotes from the reader.
            let unquoted =
                trimmed.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).filter(|_| cell.starts_with(' '));
            grid.set(row, column, unquoted.unwrap_or(trimmed))?;
        }
        row += 1;
    }
}

fn is_rule(line: &str) -> bool {
    line.contains("--") && line.chars().all(|character| "|-:+= \t".contains(character))
}

fn markdown(text: &str) -> Result<Grid, Error> {
    let mut grid = Grid::default();
    for (row, line) in text.lines().enumerate().filter(|(_, line)| !is_rule(line) && !line.trim().is_empty()) {
        if row >= MAX_LINES {
            return Err(too_large());
        }
        let line = line.trim().replace("\\|", "\0");
        for (column, cell) in line.strip_prefix('|').unwrap_or(&line).split('|').enumerate() {
            let cell =
                ["<br>", "<br/>", "<br />"].iter().fold(cell.replace('\0', "|"), |cell, tag| cell.replace(tag, " "));
            grid.set(row, column, cell.replace("**", "").trim().trim_matches('`'))?;
        }
    }
    Ok(grid)
}

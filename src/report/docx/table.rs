//! Tables. No row is split, and a heading row comes again on each page.

use std::io::{self, Write};

use super::equation::equations;
use super::markup::{paragraph_of, run};
use crate::report::Table;

/// Every column first gets room for its longest word, and the rest goes to those whose text would wrap.
fn column_widths(table: &Table, width: usize) -> Vec<usize> {
    const PER_LETTER: usize = 86;
    const PADDING: usize = 130;
    let longest = |texts: &mut dyn Iterator<Item = &str>, cap: usize| {
        texts.map(|it| it.chars().count()).max().unwrap_or(0).min(cap)
    };
    let needs = |column: usize| {
        let cells = || table.rows.iter().map(move |row| row[column].as_str());
        let word = longest(&mut cells().chain([table.head[column].as_str()]).flat_map(str::split_whitespace), 14);
        let whole = longest(&mut cells(), 60).max(word);
        let least = whole.min(Table::UNBROKEN_CHARS).max(word);
        (least * PER_LETTER + PADDING, (whole - least) * PER_LETTER + 1)
    };
    let needs: Vec<(usize, usize)> = (0..table.head.len()).map(needs).collect();
    let (least, wish) = needs.iter().fold((0, 0), |sum, need| (sum.0 + need.0, sum.1 + need.1));
    let granted = width.saturating_sub(least).min(wish);
    needs.iter().map(|need| (need.0 + need.1 * granted / wish) * width / (least + granted)).collect()
}

/// Each row is its cells' paragraphs.
fn write(
    out: &mut dyn Write,
    (style, has_head): (&str, bool),
    widths: &[usize],
    rows: impl Iterator<Item = Vec<String>>,
) -> io::Result<()> {
    let (width, first_row) = (widths.iter().sum::<usize>(), u8::from(has_head));
    write!(
        out,
        r#"<w:tbl><w:tblPr><w:tblStyle w:val="{style}"/><w:tblW w:w="{width}" w:type="dxa"/><w:tblLayout w:type="fixed"/>"#
    )?;
    write!(out, r#"<w:tblLook w:val="00{}0" w:firstRow="{first_row}"/></w:tblPr><w:tblGrid>"#, 2 * first_row)?;
    widths.iter().try_for_each(|width| write!(out, r#"<w:gridCol w:w="{width}"/>"#))?;
    write!(out, "</w:tblGrid>")?;
    for (index, cells) in rows.enumerate() {
        write!(
            out,
            "<w:tr><w:trPr><w:cantSplit/>{}</w:trPr>",
            if has_head && index == 0 { "<w:tblHeader/>" } else { "" }
        )?;
        for (cell, width) in cells.iter().zip(widths) {
            write!(
                out,
                r#"<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/><w:vAlign w:val="center"/></w:tcPr>{cell}</w:tc>"#
            )?;
        }
        write!(out, "</w:tr>")?;
    }
    // Two tables with nothing between them would become one.
    write!(out, "</w:tbl>{}", paragraph_of("AfterTable", false, ""))
}

/// A short table stays on one page. Of a longer one, neither the first row nor the last is left alone.
fn keeps_with_next(row: usize, last: usize, most_unsplit: usize) -> bool {
    row < last && (last <= most_unsplit || row < 2 || row + 1 == last)
}

/// `width` is the text's, in twentieths of a point.
pub fn data(out: &mut dyn Write, table: &Table, width: usize) -> io::Result<()> {
    let count = table.rows.len();
    let row = |(index, cells): (usize, &Vec<String>)| {
        let keeps = keeps_with_next(index, count, Table::UNSPLIT_ROWS);
        let cell = |(column, text): (usize, &String)| {
            let content = if table.is_formula(index, column) { equations(text) } else { run("", text) };
            paragraph_of(if table.numeric[column] { "TableFigure" } else { "TableText" }, keeps, &content)
        };
        cells.iter().enumerate().map(cell).collect()
    };
    let width = if table.head.len() > 2 { width } else { width / 2 };
    write(
        out,
        ("TableGrid", true),
        &column_widths(table, width),
        [&table.head].into_iter().chain(&table.rows).enumerate().map(row),
    )
}

/// Labels beside their values, each given as runs.
pub fn labelled(out: &mut dyn Write, style: &str, widths: [usize; 2], rows: &[[String; 2]]) -> io::Result<()> {
    const MOST_UNSPLIT: usize = 7;
    let row = |(index, cells): (usize, &[String; 2])| {
        let keeps = keeps_with_next(index, rows.len() - 1, MOST_UNSPLIT) || style == "Signature";
        cells.iter().map(|runs| paragraph_of(style, keeps, runs)).collect()
    };
    write(out, ("PlainTable", false), &widths, rows.iter().enumerate().map(row))
}

//! The document for Word. All looks are in named styles, so that a lab's template can restyle it.

use std::fmt::Display;
use std::io::Cursor;

use base64::Engine as _;
use docx_rs::{
    BuildXML as _, Docx, Footer, Header, Hyperlink, HyperlinkType, IndentLevel, NumPages, NumberingId, PageMargin,
    PageNum, Paragraph, Pic, Run, TableCell, TableLayoutType, TableRow, VertAlignType, WidthType,
};
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::document::DRAFT_MARK;
use super::{Block, Document, Table, printable};
use crate::Error;
use crate::device::Details;
use crate::rules::formula::{self, Script};

const STYLES: &str = include_str!("docx_styles.xml");
/// In twentieths of a point: A4 less its margins, which also fits Letter.
const TEXT_WIDTH: usize = 9906;
const MARGIN: i32 = 1000;
const BULLETS: usize = 2;

fn run(text: &str) -> Run {
    Run::new().add_text(printable(text))
}

fn paragraph(style: &str, text: &str) -> Paragraph {
    Paragraph::new().style(style).add_run(run(text))
}

fn with_formula(mut paragraph: Paragraph, text: &str) -> Paragraph {
    let mut runs = Vec::new();
    formula::write_linear(&formula::parse(text), &mut |text, script| {
        let mut run = run(text);
        match script {
            Script::Level => {}
            Script::Below => run.run_property = run.run_property.vert_align(VertAlignType::SubScript),
            Script::Above => run.run_property = run.run_property.vert_align(VertAlignType::SuperScript),
        }
        runs.extend((!text.is_empty()).then_some(run));
    });
    for run in runs {
        paragraph = paragraph.add_run(run);
    }
    paragraph
}

fn table_row(cells: impl IntoIterator<Item = Paragraph>, widths: &[usize]) -> TableRow {
    let cell =
        |(content, &width): (Paragraph, &usize)| TableCell::new().add_paragraph(content).width(width, WidthType::Dxa);
    TableRow::new(cells.into_iter().zip(widths).map(cell).collect()).cant_split()
}

fn grid(style: &str, widths: Vec<usize>, rows: Vec<Vec<Paragraph>>) -> docx_rs::Table {
    let rows = rows.into_iter().map(|cells| table_row(cells, &widths));
    let table = docx_rs::Table::without_borders(rows.collect()).style(style);
    table.set_grid(widths).layout(TableLayoutType::Fixed).width(TEXT_WIDTH, WidthType::Dxa)
}

/// Every column first gets room for its longest word, and the rest goes to those whose text would wrap.
fn column_widths(table: &Table) -> Vec<usize> {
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
    let granted = TEXT_WIDTH.saturating_sub(least).min(wish);
    needs.iter().map(|need| (need.0 + need.1 * granted / wish) * TEXT_WIDTH / (least + granted)).collect()
}

fn data_cells(table: &Table, cells: &[String], keep_with_next: bool) -> Vec<Paragraph> {
    let cell = |(text, &numeric): (&String, &bool)| {
        let content = paragraph(if numeric { "TableFigure" } else { "TableText" }, text);
        if keep_with_next { content.keep_next(true) } else { content }
    };
    cells.iter().zip(&table.numeric).map(cell).collect()
}

/// The XML of all rows but the heading's. They are written one at a time, since docx-rs holds kilobytes for each cell.
fn table_body(table: &Table) -> Vec<u8> {
    let (widths, keep_whole) = (column_widths(table), table.rows.len() <= 12);
    let mut xml = Vec::new();
    for (index, cells) in table.rows.iter().enumerate() {
        let keep_with_next = keep_whole && index + 1 < table.rows.len();
        xml.append(&mut table_row(data_cells(table, cells, keep_with_next), &widths).build());
    }
    xml
}

fn add_block(docx: Docx, block: &Block) -> Docx {
    let labelled = |docx: Docx, label_width: usize, rows: Vec<Vec<Paragraph>>| {
        docx.add_table(grid("PlainTable", vec![label_width, TEXT_WIDTH - label_width], rows))
            .add_paragraph(Paragraph::new().style("AfterTable"))
    };
    match block {
        Block::Heading(level, text) => docx.add_paragraph(paragraph(&format!("Heading{level}"), text)),
        Block::Paragraph(text) => docx.add_paragraph(paragraph("BodyText", text)),
        Block::Titled(title, text) => docx.add_paragraph(
            Paragraph::new().style("BodyText").add_run(run(&format!("{title}. ")).style("Strong")).add_run(run(text)),
        ),
        Block::Conclusion { headline, detail, .. } => {
            docx.add_paragraph(paragraph("Conclusion", headline)).add_paragraph(paragraph("BodyText", detail))
        }
        Block::Facts(lines) | Block::Signature(lines) => {
            let style = if matches!(block, Block::Facts(_)) { "Working" } else { "Signature" };
            labelled(
                docx,
                2000,
                lines.iter().map(|(label, text)| vec![paragraph(style, label), paragraph(style, text)]).collect(),
            )
        }
        Block::Table(table) => {
            let docx =
                if table.caption.is_empty() { docx } else { docx.add_paragraph(paragraph("Caption", &table.caption)) };
            let head = grid("TableGrid", column_widths(table), vec![data_cells(table, &table.head, true)]);
            docx.add_table(head).add_paragraph(Paragraph::new().style("AfterTable"))
        }
        Block::Formulas(formulas) => formulas
            .iter()
            .fold(docx, |docx, it| docx.add_paragraph(with_formula(Paragraph::new().style("Formula"), it))),
        Block::Steps(steps) => {
            let row = |step: &crate::rules::Step| {
                vec![paragraph("Working", step.label), with_formula(paragraph("Working", &step.text), &step.formula)]
            };
            labelled(docx, 3300, steps.iter().map(row).collect())
        }
        Block::List(items) => items.iter().fold(docx, |docx, item| {
            docx.add_paragraph(
                paragraph("ListParagraph", item).numbering(NumberingId::new(BULLETS), IndentLevel::new(0)),
            )
        }),
        Block::Link { lead, text, url } => {
            let docx = docx.add_paragraph(paragraph("BodyText", lead).keep_next(true));
            if url.starts_with('#') {
                return docx.add_paragraph(paragraph("Address", url));
            }
            let link = Hyperlink::new(printable(url), HyperlinkType::External).add_run(run(text).style("Hyperlink"));
            docx.add_paragraph(Paragraph::new().style("Address").add_hyperlink(link))
        }
    }
}

fn logo(data_url: &str) -> Result<Pic, Error> {
    const EMU_PER_MM: f64 = 36_000.0;
    let broken = || Error::new("The logo is not a whole PNG image. Choose it again, or remove it.");
    let png = data_url
        .strip_prefix(Details::LOGO_PREFIX)
        .and_then(|data| base64::engine::general_purpose::STANDARD.decode(data).ok());
    let png = png.filter(|png| png.starts_with(b"\x89PNG\r\n\x1a\n") && png.len() > 24).ok_or_else(broken)?;
    let [width, height] =
        [16, 20].map(|at| f64::from(u32::from_be_bytes([png[at], png[at + 1], png[at + 2], png[at + 3]]).max(1)));
    let scale = (50.0 / width).min(18.0 / height) * EMU_PER_MM;
    Ok(Pic::new_with_dimensions(png, 1, 1).size((width * scale) as u32, (height * scale) as u32))
}

fn bullets() -> docx_rs::AbstractNumbering {
    use docx_rs::{AbstractNumbering, Level, LevelJc, LevelText, NumberFormat, SpecialIndentType, Start};
    let level = Level::new(0, Start::new(1), NumberFormat::new("bullet"), LevelText::new("•"), LevelJc::new("left"));
    AbstractNumbering::new(BULLETS).add_level(level.indent(
        Some(360),
        Some(SpecialIndentType::Hanging(260)),
        None,
        None,
    ))
}

pub fn write(document: &Document) -> Result<Vec<u8>, Error> {
    let page =
        paragraph("Footer", "Page ").add_page_num(PageNum::new()).add_run(run(" of ")).add_num_pages(NumPages::new());
    let mut docx = Docx::new()
        .page_margin(PageMargin::new().top(1200).bottom(1200).left(MARGIN).right(MARGIN).header(600).footer(600))
        .footer(Footer::new().add_paragraph(page))
        .add_abstract_numbering(bullets())
        .add_numbering(docx_rs::Numbering::new(BULLETS, BULLETS));
    if document.draft {
        docx = docx.header(Header::new().add_paragraph(paragraph("Header", DRAFT_MARK)));
    }
    if !document.logo.is_empty() {
        docx = docx.add_paragraph(Paragraph::new().style("Logo").add_run(Run::new().add_image(logo(&document.logo)?)));
    }
    docx = docx
        .add_paragraph(paragraph("Title", &document.title))
        .add_paragraph(paragraph("Subtitle", &document.subtitle));
    // Before `build`, which starts the paragraphs' ids again.
    let bodies = document
        .blocks
        .iter()
        .filter_map(|block| if let Block::Table(table) = block { Some(table_body(table)) } else { None })
        .collect();
    let mut package = document.blocks.iter().fold(docx, add_block).build();
    package.styles = STYLES.into();
    package.document = finish_tables(&String::from_utf8_lossy(&package.document), bodies);
    let mut file = Cursor::new(Vec::new());
    let unpacked = |error: &dyn Display| Error::new(format!("The Word file could not be packed: {error}"));
    package.pack(&mut file).map_err(|error| unpacked(&error))?;
    compressed(file).map_err(|error| unpacked(&error))
}

/// docx-rs stores its parts as they are, and a table's XML packs to a small fraction of its size.
fn compressed(stored: Cursor<Vec<u8>>) -> ZipResult<Vec<u8>> {
    let (mut parts, mut packed) = (ZipArchive::new(stored)?, ZipWriter::new(Cursor::new(Vec::new())));
    let options =
        SimpleFileOptions::default().compression_method(CompressionMethod::Deflated).compression_level(Some(3));
    for index in 0..parts.len() {
        let mut part = parts.by_index(index)?;
        if !part.is_dir() {
            packed.start_file(part.name()?.into_owned(), options)?;
            std::io::copy(&mut part, &mut packed)?;
        }
    }
    Ok(packed.finish()?.into_inner())
}

/// Puts in the bodies. docx-rs also cannot mark a header row to repeat, nor leave a table's borders to its style.
fn finish_tables(xml: &str, bodies: Vec<Vec<u8>>) -> Vec<u8> {
    let mut finished = Vec::with_capacity(xml.len() * 2 + bodies.iter().map(Vec::len).sum::<usize>());
    let mut bodies = bodies.into_iter();
    for part in xml.split_inclusive("<w:tbl>") {
        let borders = part.find("<w:tblBorders").and_then(|start| {
            let end = part.find("</w:tblBorders>").map(|end| end + "</w:tblBorders>".len());
            Some(start..end.or_else(|| Some(start + part[start..].find('>')? + 1))?)
        });
        let mut part = part.to_owned();
        part.replace_range(borders.unwrap_or_default(), "");
        match part.find("</w:tbl>").filter(|_| part.contains("<w:tblStyle w:val=\"TableGrid\"")) {
            Some(end) => {
                finished.extend(part[..end].replacen("</w:trPr>", "<w:tblHeader/></w:trPr>", 1).bytes());
                finished.append(&mut bodies.next().unwrap_or_default());
                finished.extend(part[end..].bytes());
            }
            None => finished.extend(part.bytes()),
        }
    }
    finished
}

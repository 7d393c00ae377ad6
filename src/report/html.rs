//! The document as HTML: a fragment for the preview, or a file that stands alone.

use super::document::{DRAFT_MARK, defuse, printable};
use super::escape::escape;
use super::{Block, Document, Table};
use crate::rules::Step;
use crate::rules::formula::mathml;

const STYLE: &str = include_str!("../../static/styles/exhibit.css");

fn element(tag: &str, attributes: &str, text: &str) -> String {
    ["<", tag, attributes, ">", &escape(text), "</", tag, ">"].concat()
}

pub fn file(document: &Document) -> String {
    let title = escape(&[document.subtitle.as_str(), &document.title].join(" "));
    let head = format!(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{}</title>\n<style>\n:root {{ {} }}\n{STYLE}</style>\n</head>\n<body>\n<main>\n",
        title.trim(),
        margin_properties(&document.running, document.draft).map(|(name, value)| format!("{name}: {value};")).join(" ")
    );
    article(head, document) + "</main>\n</body>\n</html>\n"
}

/// The CSS properties that the margins of a printed page take their text from.
pub fn margin_properties([head, foot]: &[String; 2], draft: bool) -> [(&'static str, String); 3] {
    let quoted = |text: &str| {
        let safe = |character: char| {
            if character.is_alphanumeric() || " .:·-".contains(character) {
                character.to_string()
            } else {
                format!("\\{:06x} ", u32::from(character))
            }
        };
        format!("\"{}\"", printable(text).chars().map(safe).collect::<String>())
    };
    [("--head", quoted(head)), ("--foot", quoted(foot)), ("--draft", quoted(if draft { DRAFT_MARK } else { "" }))]
}

pub fn fragment(document: &Document) -> String {
    article(String::new(), document)
}

/// About how many bytes a block takes. Growing by doubling would hold up to three times the document.
fn room_for(block: &Block) -> usize {
    const PER_CELL: usize = 26;
    const PER_BLOCK: usize = 1000;
    let Block::Table(table) = block else { return PER_BLOCK };
    PER_BLOCK + table.rows.iter().flatten().map(|cell| cell.len() + PER_CELL).sum::<usize>()
}

/// Like `table`, it continues `html`, so that a large document is never copied.
fn article(mut html: String, document: &Document) -> String {
    html.reserve(document.blocks.iter().map(room_for).sum());
    let paper = document.paper.map(|paper| format!(" data-paper=\"{}\"", paper.id())).unwrap_or_default();
    html += &format!("<article class=\"exhibit{}\"{paper}>\n", if document.draft { " draft" } else { "" });
    if document.draft {
        html += &element("p", " class=\"draft-mark\"", DRAFT_MARK);
    }
    html += "<div class=\"masthead\"><div>";
    html += &element("h1", "", &document.title);
    html += &element("p", "", &document.subtitle);
    html += "</div>";
    if !document.logo.is_empty() {
        html += &format!("<img alt=\"Logo\" src=\"{}\">", escape(&document.logo));
    }
    html += "</div>\n";
    for block in &document.blocks {
        html = with_block(html, block) + "\n";
    }
    html + "</article>\n"
}

fn with_block(html: String, block: &Block) -> String {
    let terms = |class: &str, items: &[(&str, String)]| {
        let items: String = items
            .iter()
            .map(|(label, text)| format!("<div>{}{}</div>", element("dt", "", label), element("dd", "", text)))
            .collect();
        format!("<dl class=\"{class}\">{items}</dl>")
    };
    let markup = match block {
        Block::Heading(level, text) => element(if *level == 1 { "h2" } else { "h3" }, "", text),
        Block::Paragraph(text) => element("p", "", text),
        Block::Titled(title, text) => format!("<p><b>{}.</b> {}</p>", escape(title), escape(text)),
        Block::Conclusion { passes, headline, facts } => {
            let class = if *passes { "passes" } else { "fails" };
            format!(
                "<div class=\"conclusion {class}\"><p>{}</p>{}</div>",
                element("b", "", headline),
                terms("facts", facts)
            )
        }
        Block::Break => "<hr>".to_owned(),
        Block::Picture(url, caption) => {
            format!("<figure><img alt=\"\" src=\"{}\">{}</figure>", escape(url), element("figcaption", "", caption))
        }
        Block::Quote(text, language) => element("blockquote", &format!(" lang=\"{language}\""), text),
        Block::Facts(facts) => terms("facts", facts),
        Block::Signature(lines) => terms("signature", lines),
        Block::Table(content) => return with_grid(html, content),
        Block::Formulas(formulas) => {
            format!(
                "<p class=\"formulas\">{}</p>",
                formulas.iter().map(|it| format!("<span>{}</span> ", mathml(it))).collect::<String>()
            )
        }
        Block::Steps(content) => steps(content),
        Block::List(items) => {
            format!("<ul>{}</ul>", items.iter().map(|item| element("li", "", item)).collect::<String>())
        }
        Block::Link { lead, text, url } => {
            format!(
                "<p class=\"reopen\">{} {}</p>",
                escape(lead),
                element("a", &format!(" href=\"{}\"", escape(url)), text)
            )
        }
    };
    html + &markup
}

/// A table that scrolls by itself where it does not fit. A short one is kept on one page.
pub fn grid(content: &Table) -> String {
    with_grid(String::new(), content)
}

fn with_grid(html: String, content: &Table) -> String {
    let class = if content.rows.len() > Table::UNSPLIT_ROWS {
        "grid"
    } else if content.head.len() > 2 {
        "grid short"
    } else {
        "grid short slim"
    };
    table(html + "<div class=\"" + class + "\" tabindex=\"0\"><table>", content, &|text| escape(text)) + "</div>"
}

/// The working, each clause cited where it starts.
pub fn steps(steps: &[Step]) -> String {
    let mut html = "<dl class=\"steps\">".to_owned();
    let mut cited = "";
    for step in steps {
        let citation = if step.citation == cited { String::new() } else { element("small", "", step.citation) };
        cited = step.citation;
        let content = if step.formula.is_empty() { escape(&step.text) } else { mathml(&step.formula) };
        html += &["<div><dt>", &escape(step.label), &citation, "</dt><dd>", &content, "</dd></div>"].concat();
    }
    html + "</dl>"
}

/// `html` ends with the table's opening tag.
fn table(mut html: String, table: &Table, write: &dyn Fn(&str) -> String) -> String {
    if !table.caption.is_empty() {
        html += &element("caption", "", &table.caption);
    }
    for (index, cells) in [&table.head].into_iter().chain(&table.rows).enumerate() {
        let (before, tag, after) =
            if index == 0 { ("<thead><tr>", "th", "</tr></thead><tbody>\n") } else { ("<tr>", "td", "</tr>\n") };
        html += before;
        for (column, (cell, &numeric)) in cells.iter().zip(&table.numeric).enumerate() {
            let class = match () {
                () if numeric => " class=\"figure\">",
                () if cell.chars().count() <= Table::UNBROKEN_CHARS => " class=\"whole\">",
                // Only a word too long for any column may break in the middle.
                () if cell.split(' ').any(|word| word.len() > 14) => " class=\"long\">",
                () => ">",
            };
            let content = if table.is_formula(index, column) { mathml(cell) } else { write(cell) };
            html += &["<", tag, class, &content, "</", tag, ">"].concat();
        }
        html += after;
    }
    html + "</tbody></table>"
}

/// For pasting into Word or Excel.
pub fn clipboard_table(content: &Table) -> String {
    table("<table border=\"1\" cellspacing=\"0\" cellpadding=\"4\">".to_owned(), content, &|text| escape(&defuse(text)))
}

//! The document as plain text, for a terminal.

use super::{Block, Document, Table, printable};
use crate::rules::formula::plain;

pub fn write(document: &Document) -> String {
    let mut paragraphs = vec![vec![document.title.clone()]];
    paragraphs.extend(document.blocks.iter().map(lines).filter(|lines| !lines.is_empty()));
    let join =
        |lines: &Vec<String>| lines.iter().map(|line| printable(line).trim_end().to_owned() + "\n").collect::<String>();
    paragraphs.iter().map(join).collect::<Vec<String>>().join("\n")
}

fn lines(block: &Block) -> Vec<String> {
    match block {
        Block::Heading(1, text) => vec![text.clone(), "=".repeat(text.chars().count())],
        Block::Heading(_, text) | Block::Paragraph(text) | Block::Quote(text, _) | Block::Link { url: text, .. } => {
            vec![text.clone()]
        }
        Block::Titled(title, text) => vec![format!("{title}: {text}")],
        Block::Conclusion { headline, facts, .. } => {
            [vec![headline.clone()], lines(&Block::Facts(facts.clone()))].concat()
        }
        Block::Break | Block::Picture(..) => Vec::new(),
        Block::Facts(facts) | Block::Signature(facts) => {
            facts.iter().map(|(label, text)| format!("{label}: {text}")).collect()
        }
        Block::Table(table) => aligned(table),
        Block::Formulas(formulas) => formulas.iter().map(|formula| format!("  {}", plain(formula))).collect(),
        Block::Steps(steps) => {
            steps.iter().map(|step| format!("  {}: {}{}", step.label, plain(&step.formula), step.text)).collect()
        }
        Block::List(items) => items.iter().map(|item| format!("- {item}")).collect(),
    }
}

fn aligned(table: &Table) -> Vec<String> {
    if table.rows.is_empty() {
        return Vec::new();
    }
    let rows = || [&table.head].into_iter().chain(&table.rows);
    let widths: Vec<usize> =
        (0..table.head.len()).map(|column| rows().map(|row| row[column].chars().count()).max().unwrap_or(0)).collect();
    let line = |row: &Vec<String>| {
        let columns = row.iter().zip(&widths).zip(&table.numeric);
        columns
            .map(
                |((cell, &width), &numeric)| {
                    if numeric { format!("  {cell:>width$}") } else { format!("  {cell:<width$}") }
                },
            )
            .collect()
    };
    rows().map(line).collect()
}

//! Runs and paragraphs. The schema fixes the order of every element's children.

use crate::report::escape::escape;
use crate::report::printable;

pub const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
pub const NAMESPACES: &str = concat!(
    r#"xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" "#,
    r#"xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships" "#,
    r#"xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" "#,
    r#"xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing" "#,
    r#"xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" "#,
    r#"xmlns:pic="http://schemas.openxmlformats.org/drawingml/2006/picture""#,
);

pub fn text(plain: &str) -> String {
    escape(&printable(plain))
}

/// `properties` is XML, or empty.
pub fn run(properties: &str, plain: &str) -> String {
    let properties = if properties.is_empty() { String::new() } else { format!("<w:rPr>{properties}</w:rPr>") };
    format!(r#"<w:r>{properties}<w:t xml:space="preserve">{}</w:t></w:r>"#, text(plain))
}

pub fn paragraph_of(style: &str, keeps_with_next: bool, runs: &str) -> String {
    let keep = if keeps_with_next { "<w:keepNext/>" } else { "" };
    format!(r#"<w:p><w:pPr><w:pStyle w:val="{style}"/>{keep}</w:pPr>{runs}</w:p>"#)
}

pub fn paragraph(style: &str, plain: &str) -> String {
    paragraph_of(style, false, &run("", plain))
}

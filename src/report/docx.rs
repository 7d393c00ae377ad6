//! The document for Word. All looks are in named styles, so that a lab's template can restyle it. It is packed as it is
//! written, so that ten thousand rows never stand in memory as XML.

mod body;
mod equation;
mod markup;
mod table;

use std::io::{self, BufWriter, Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::Document;
use super::document::DRAFT_MARK;
use crate::Error;
use body::{Attached, Body, Image};
use markup::{DECLARATION, NAMESPACES, paragraph, paragraph_of, run, text};

const RELATIONSHIPS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/// The parts that every file has beside its body: each one's name, its kind, and its XML.
fn fixed_parts(document: &Document) -> [(&'static str, &'static str, String); 5] {
    let field = |name: &str| format!(r#"<w:fldSimple w:instr="{name}">{}</w:fldSimple>"#, run("", "1"));
    let [head, foot] = &document.running;
    let draft = if document.draft { paragraph("Draft", DRAFT_MARK) } else { String::new() };
    let tab = r#"<w:r><w:ptab w:relativeTo="margin" w:alignment="right" w:leader="none"/></w:r>"#;
    let pages =
        [run("", foot), tab.to_owned(), run("", "Page "), field("PAGE"), run("", " of "), field("NUMPAGES")].concat();
    let root = |name: &str, content: &str| format!("{DECLARATION}<w:{name} {NAMESPACES}>{content}</w:{name}>");
    let bullets = r#"<w:abstractNum w:abstractNumId="1"><w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="bullet"/><w:lvlText w:val="•"/><w:lvlJc w:val="left"/><w:pPr><w:ind w:left="360" w:hanging="260"/></w:pPr></w:lvl></w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="1"/></w:num>"#;
    let recent = r#"<w:compat><w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>"#;
    [
        ("styles", "styles", include_str!("docx/styles.xml").to_owned()),
        ("numbering", "numbering", root("numbering", bullets)),
        ("settings", "settings", root("settings", recent)),
        ("header1", "header", root("hdr", &(paragraph("Header", head) + &draft))),
        ("footer1", "footer", root("ftr", &paragraph_of("Footer", false, &pages))),
    ]
}

fn relationship(id: &str, kind: &str, target: &str) -> String {
    let mode = if kind == "hyperlink" { r#" TargetMode="External""# } else { "" };
    format!(r#"<Relationship Id="{id}" Type="{RELATIONSHIPS}/{kind}" Target="{}"{mode}/>"#, text(target))
}

fn relationships(listed: impl Iterator<Item = String>) -> String {
    format!(
        r#"{DECLARATION}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{}</Relationships>"#,
        listed.collect::<String>()
    )
}

fn content_types<'a>(parts: impl Iterator<Item = (&'a str, &'a str)>) -> String {
    let by_name = parts.chain([("document", "document.main")]).map(|(name, kind)| {
        format!(r#"<Override PartName="/word/{name}.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.{kind}+xml"/>"#)
    });
    let kinds = [
        ("rels", "application/vnd.openxmlformats-package.relationships+xml"),
        ("xml", "application/xml"),
        ("png", "image/png"),
        ("jpeg", "image/jpeg"),
    ];
    let by_extension =
        kinds.map(|(extension, kind)| format!(r#"<Default Extension="{extension}" ContentType="{kind}"/>"#));
    let listed: String = by_extension.into_iter().chain(by_name).collect();
    format!(
        r#"{DECLARATION}<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">{listed}</Types>"#
    )
}

fn pack(document: &Document) -> io::Result<Vec<u8>> {
    let options =
        SimpleFileOptions::default().compression_method(CompressionMethod::Deflated).compression_level(Some(3));
    let (mut zip, fixed) = (ZipWriter::new(Cursor::new(Vec::new())), fixed_parts(document));
    let add = |zip: &mut ZipWriter<Cursor<Vec<u8>>>, name: &str, bytes: &[u8]| {
        zip.start_file(name, options)?;
        zip.write_all(bytes)
    };
    add(&mut zip, "[Content_Types].xml", content_types(fixed.iter().map(|(name, kind, _)| (*name, *kind))).as_bytes())?;
    add(
        &mut zip,
        "_rels/.rels",
        relationships([relationship("document", "officeDocument", "word/document.xml")].into_iter()).as_bytes(),
    )?;
    add(&mut zip, "word/document.xml", &[])?;
    let Attached { images, link } = {
        let mut buffered = BufWriter::new(&mut zip);
        let attached = Body::new(&mut buffered, document).write()?;
        buffered.flush()?;
        attached
    };
    let mut related: Vec<String> = link.iter().map(|url| relationship("link", "hyperlink", url)).collect();
    for (name, kind, xml) in &fixed {
        related.push(relationship(name, kind, &format!("{name}.xml")));
        add(&mut zip, &format!("word/{name}.xml"), xml.as_bytes())?;
    }
    for Image { id, extension, bytes } in &images {
        related.push(relationship(id, "image", &format!("media/{id}.{extension}")));
        add(&mut zip, &format!("word/media/{id}.{extension}"), bytes)?;
    }
    add(&mut zip, "word/_rels/document.xml.rels", relationships(related.into_iter()).as_bytes())?;
    Ok(zip.finish()?.into_inner())
}

pub fn write(document: &Document) -> Result<Vec<u8>, Error> {
    pack(document).map_err(|error| Error::new(format!("The Word file could not be made: {error}.")))
}

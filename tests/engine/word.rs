//! The Word file against the order that its schema (ECMA-376) gives each element's children.

use std::io::{Cursor, Read};

use quick_xml::events::Event;

use crate::{file, run};

/// Each element that we write with children, and those that it may have, in order. Those in one word may mix.
const ORDERS: &str = "
    w:document: w:body
    w:body: w:p|w:tbl w:sectPr
    w:hdr: w:p
    w:ftr: w:p
    w:p: w:pPr w:r|w:hyperlink|w:fldSimple|m:oMath
    w:pPr: w:pStyle w:keepNext w:keepLines w:pageBreakBefore w:widowControl w:numPr w:pBdr w:shd w:tabs w:spacing w:ind w:jc w:outlineLvl
    w:pBdr: w:top w:left w:bottom w:right
    w:numPr: w:ilvl w:numId
    w:hyperlink: w:r
    w:fldSimple: w:r
    w:r: w:rPr w:t|w:br|w:tab|w:ptab|w:drawing
    w:rPr: w:rStyle w:rFonts w:b w:i w:color w:sz w:lang
    w:tbl: w:tblPr w:tblGrid w:tr
    w:tblPr: w:tblStyle w:tblW w:tblBorders w:tblLayout w:tblCellMar w:tblLook
    w:tblBorders: w:top w:left w:bottom w:right w:insideH w:insideV
    w:tblCellMar: w:top w:left w:bottom w:right
    w:tblGrid: w:gridCol
    w:tr: w:trPr w:tc
    w:trPr: w:cantSplit|w:tblHeader
    w:tc: w:tcPr w:p
    w:tcPr: w:tcW w:shd w:vAlign
    w:sectPr: w:headerReference|w:footerReference w:pgSz w:pgMar
    w:drawing: wp:inline
    wp:inline: wp:extent wp:docPr a:graphic
    a:graphic: a:graphicData
    a:graphicData: pic:pic
    pic:pic: pic:nvPicPr pic:blipFill pic:spPr
    pic:nvPicPr: pic:cNvPr pic:cNvPicPr
    pic:blipFill: a:blip a:stretch
    a:stretch: a:fillRect
    pic:spPr: a:xfrm a:prstGeom
    a:xfrm: a:off a:ext
    a:prstGeom: a:avLst
    m:oMath m:e m:num m:den m:sub m:sup: m:r|m:f|m:rad|m:d|m:sSub|m:sSup
    m:r: m:rPr w:rPr m:t
    m:rPr: m:nor
    m:f: m:num m:den
    m:rad: m:radPr m:deg m:e
    m:radPr: m:degHide
    m:d: m:e
    m:sSub: m:e m:sub
    m:sSup: m:e m:sup
    w:styles: w:docDefaults w:style
    w:docDefaults: w:rPrDefault
    w:rPrDefault: w:rPr
    w:style: w:name w:basedOn w:next w:qFormat w:pPr w:rPr w:tblPr w:tblStylePr
    w:tblStylePr: w:pPr w:rPr w:tcPr
    w:numbering: w:abstractNum w:num
    w:abstractNum: w:lvl
    w:lvl: w:start w:numFmt w:lvlText w:lvlJc w:pPr
    w:num: w:abstractNumId
    w:settings: w:compat
    w:compat: w:compatSetting";

fn rank(parent: &str, child: &str) -> Option<usize> {
    let mut orders = ORDERS.lines().filter_map(|line| line.split_once(": "));
    let (_, order) = orders.find(|(parents, _)| parents.split(' ').any(|name| name == parent))?;
    order.split(' ').position(|names| names.split('|').any(|name| name == child))
}

fn faults(xml: &str) -> Vec<String> {
    let (mut reader, mut open, mut faults) =
        (quick_xml::Reader::from_str(xml), Vec::<(String, usize)>::new(), Vec::new());
    reader.config_mut().expand_empty_elements = true;
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) => {
                let name = tag.name().as_ref().to_owned();
                if let Some((parent, last)) = open.last_mut() {
                    match rank(parent, &name).filter(|rank| rank >= last) {
                        Some(rank) => *last = rank,
                        None => faults.push(format!("{name} in {parent}")),
                    }
                }
                open.push((name, 0));
            }
            Event::End(_) => drop(open.pop()),
            Event::Eof => return faults,
            _ => {}
        }
    }
}

pub fn part(device: impl AsRef<[u8]>, name: &str) -> String {
    let made = run(device, &["--format", "docx", "--base-url", "https://example.com/"]);
    let mut xml = String::new();
    zip::ZipArchive::new(Cursor::new(made.stdout)).unwrap().by_name(name).unwrap().read_to_string(&mut xml).unwrap();
    xml
}

#[test]
fn every_element_stands_where_the_schema_has_it() {
    assert_eq!(faults("<w:pPr><w:keepNext/><w:pStyle/></w:pPr>"), ["w:pStyle in w:pPr"]);
    for device in ["tests/frozen/v1/signed.json", "examples/five-radio-remote.json", "examples/toy-remote.json"] {
        for name in ["document", "styles", "numbering", "settings", "header1", "footer1"] {
            assert_eq!(faults(&part(file(device), &format!("word/{name}.xml"))), [""; 0], "{name} of {device}");
        }
    }
}

#[test]
fn all_that_the_body_refers_to_is_there() {
    let read = |name: &str| part(file("tests/frozen/v1/signed.json"), name);
    let (body, styles, related) =
        (read("word/document.xml"), read("word/styles.xml"), read("word/_rels/document.xml.rels"));
    let values = |lead: &'static str| body.split(lead).skip(1).map(|rest| rest.split('"').next().unwrap());
    values("Style w:val=\"").for_each(|style| assert!(styles.contains(&format!("styleId=\"{style}\"")), "{style}"));
    let ids: Vec<&str> = values(" r:id=\"").chain(values(" r:embed=\"")).collect();
    assert_eq!(ids.len(), 5);
    ids.iter().for_each(|id| assert!(related.contains(&format!("Id=\"{id}\"")), "{id}"));
    assert!(!body.contains("<w:gridCol w:type") && body.contains(r#"<w:pgSz w:w="12240" w:h="15840"/>"#));
}

#[test]
fn formulas_are_equations_and_each_page_says_whose_it_is() {
    let read = |name: &str| part(file("tests/frozen/v1/signed.json"), name);
    let body = read("word/document.xml");
    assert!(
        ["<m:f>", "<m:rad>", "<m:sSub>", "<m:sSup>"].iter().all(|element| body.contains(element))
            && !body.contains('√')
    );
    assert!(
        read("word/header1.xml").contains("Asset tracker · Model: AT-2 · FCC ID: 2AAAA-AT2 · IC number: 99999-AT2")
    );
    let foot = read("word/footer1.xml");
    assert!(["Report number: R-2026-014", "\"PAGE\"", "\"NUMPAGES\""].iter().all(|text| foot.contains(text)));
}

//! The document's blocks, as the body of a Word file.

use std::io::{self, Write};

use base64::Engine as _;
use base64::engine::general_purpose::STANDARD;

use super::equation::equations;
use super::markup::{DECLARATION, NAMESPACES, paragraph, paragraph_of, run};
use super::table;
use crate::device::{Details, Paper};
use crate::report::{Block, Document};
use crate::rules::Step;

/// Lengths are in twentieths of a point, but a picture's.
const MARGIN: usize = 1000;
const EMU_PER_MM: f64 = 36_000.0;
const LOGO_MM: (f64, f64) = (50.0, 18.0);
const PICTURE_MM: (f64, f64) = (130.0, 85.0);

pub struct Image {
    pub id: String,
    pub extension: String,
    pub bytes: Vec<u8>,
}

/// What the body refers to, and the package must hold.
#[derive(Default)]
pub struct Attached {
    pub images: Vec<Image>,
    pub link: Option<String>,
}

pub struct Body<'a> {
    out: &'a mut dyn Write,
    document: &'a Document,
    /// Width and height.
    page: (usize, usize),
    attached: Attached,
}

impl<'a> Body<'a> {
    pub fn new(out: &'a mut dyn Write, document: &'a Document) -> Self {
        let page = if document.paper == Some(Paper::Letter) { (12_240, 15_840) } else { (11_906, 16_838) };
        Self { out, document, page, attached: Attached::default() }
    }

    pub fn write(mut self) -> io::Result<Attached> {
        let document = self.document;
        write!(self.out, "{DECLARATION}<w:document {NAMESPACES}><w:body>")?;
        if !document.logo.is_empty() {
            self.picture("Logo", &document.logo, LOGO_MM)?;
        }
        self.put(paragraph("Title", &document.title) + &paragraph("Subtitle", &document.subtitle))?;
        for (index, block) in document.blocks.iter().enumerate() {
            self.block(
                block,
                index.checked_sub(1).map(|before| &document.blocks[before]),
                document.blocks.get(index + 1),
            )?;
        }
        let (width, height) = self.page;
        write!(
            self.out,
            r#"<w:sectPr><w:headerReference w:type="default" r:id="header1"/><w:footerReference w:type="default" r:id="footer1"/>"#
        )?;
        write!(
            self.out,
            r#"<w:pgSz w:w="{width}" w:h="{height}"/><w:pgMar w:top="1200" w:right="{MARGIN}" w:bottom="1100" w:left="{MARGIN}" "#
        )?;
        write!(self.out, r#"w:header="600" w:footer="600" w:gutter="0"/></w:sectPr></w:body></w:document>"#)?;
        Ok(self.attached)
    }

    fn put(&mut self, xml: String) -> io::Result<()> {
        self.out.write_all(xml.as_bytes())
    }

    fn text_width(&self) -> usize {
        self.page.0 - 2 * MARGIN
    }

    fn labelled(&mut self, style: &str, label_width: usize, rows: Vec<[String; 2]>) -> io::Result<()> {
        let widths = [label_width, self.text_width() - label_width];
        table::labelled(self.out, style, widths, &rows)
    }

    fn block(&mut self, block: &Block, before: Option<&Block>, next: Option<&Block>) -> io::Result<()> {
        let leads_in = matches!(next, Some(Block::Formulas(_) | Block::List(_) | Block::Table(_)));
        let as_rows =
            |lines: &[(&str, String)]| lines.iter().map(|(label, text)| [run("", label), run("", text)]).collect();
        match block {
            // A paragraph of its own to break the page could leave a blank one.
            Block::Break => Ok(()),
            Block::Heading(_, text) if matches!(before, Some(Block::Break)) => self.put(format!(
                r#"<w:p><w:pPr><w:pStyle w:val="Heading1"/><w:pageBreakBefore/></w:pPr>{}</w:p>"#,
                run("", text)
            )),
            Block::Heading(level, text) => self.put(paragraph(&format!("Heading{level}"), text)),
            Block::Paragraph(text) => self.put(paragraph_of("BodyText", leads_in, &run("", text))),
            Block::Titled(title, text) => self.put(paragraph_of(
                "BodyText",
                leads_in,
                &(run(r#"<w:rStyle w:val="Strong"/>"#, &format!("{title}. ")) + &run("", text)),
            )),
            Block::Conclusion { passes, headline, facts } => {
                self.put(paragraph(if *passes { "Conclusion" } else { "ConclusionFails" }, headline))?;
                self.labelled("Finding", 1200, as_rows(facts))
            }
            Block::Facts(lines) => self.labelled("Finding", 2000, as_rows(lines)),
            Block::Signature(lines) => self.labelled("Signature", 2000, as_rows(lines)),
            Block::Picture(url, caption) => {
                self.picture("Picture", url, PICTURE_MM)?;
                self.put(paragraph("PictureCaption", caption))
            }
            Block::Quote(text, language) => {
                self.put(paragraph_of("Quote", false, &run(&format!(r#"<w:lang w:val="{language}"/>"#), text)))
            }
            Block::Table(content) => {
                if !content.caption.is_empty() {
                    self.put(paragraph("Caption", &content.caption))?;
                }
                let width = self.text_width();
                table::data(self.out, content, width)
            }
            Block::Formulas(formulas) => {
                self.put(formulas.iter().map(|formula| paragraph_of("Formula", false, &equations(formula))).collect())
            }
            Block::Steps(steps) => self.labelled("Working", 3300, step_rows(steps)),
            Block::List(items) => self.put(items.iter().map(|item| paragraph("ListBullet", item)).collect()),
            Block::Link { lead, text, url } => {
                self.put(paragraph_of("BodyText", true, &run("", lead)))?;
                if url.starts_with('#') {
                    return self.put(paragraph("Address", url));
                }
                self.attached.link = Some(url.clone());
                let link = format!(
                    r#"<w:hyperlink r:id="link">{}</w:hyperlink>"#,
                    run(r#"<w:rStyle w:val="Hyperlink"/>"#, text)
                );
                self.put(paragraph_of("Address", false, &link))
            }
        }
    }

    /// As large as fits the box. `style` also names it.
    fn picture(&mut self, style: &str, url: &str, (most_width, most_height): (f64, f64)) -> io::Result<()> {
        let read = || {
            let (extension, data) = Details::unpack(url)?;
            let bytes = STANDARD.decode(data).ok()?;
            Some((extension.to_owned(), imagesize::blob_size(&bytes).ok()?, bytes))
        };
        let broken = || {
            io::Error::other(format!(
                "the {} is not a whole image. Choose it again, or remove it",
                style.to_lowercase()
            ))
        };
        let (extension, size, bytes) = read().ok_or_else(broken)?;
        let (width, height) = (size.width.max(1) as f64, size.height.max(1) as f64);
        let scale = (most_width / width).min(most_height / height) * EMU_PER_MM;
        let extent = format!(r#"cx="{}" cy="{}""#, (width * scale) as u32, (height * scale) as u32);
        let number = self.attached.images.len() + 1;
        let id = format!("image{number}");
        let drawing = format!(
            r#"<w:r><w:drawing><wp:inline><wp:extent {extent}/><wp:docPr id="{number}" name="{style}"/><a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic><pic:nvPicPr><pic:cNvPr id="{number}" name="{style}"/><pic:cNvPicPr/></pic:nvPicPr><pic:blipFill><a:blip r:embed="{id}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {extent}/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"#
        );
        self.attached.images.push(Image { id, extension, bytes });
        self.put(paragraph_of(style, false, &drawing))
    }
}

/// Each clause is cited where it starts.
fn step_rows(steps: &[Step]) -> Vec<[String; 2]> {
    let mut cited = "";
    let row = |step: &Step| {
        let is_new = std::mem::replace(&mut cited, step.citation) != step.citation && !step.citation.is_empty();
        let citation = if is_new {
            format!("<w:r><w:br/></w:r>{}", run(r#"<w:rStyle w:val="Citation"/>"#, step.citation))
        } else {
            String::new()
        };
        [run("", step.label) + &citation, equations(&step.formula) + &run("", &format!("{} ", step.text))]
    };
    steps.iter().map(row).collect()
}

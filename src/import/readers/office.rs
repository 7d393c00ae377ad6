//! Tells Word files and workbooks apart by what they hold.

use std::io::Cursor;

use super::package::{Node, Package};
use super::{COMPOUND_FILE, PASSWORD, docx, workbook};
use crate::Error;
use crate::import::document::Document;

pub fn read(bytes: &[u8]) -> Result<Vec<Document>, Error> {
    if bytes.starts_with(COMPOUND_FILE) {
        let file = cfb::CompoundFile::open(Cursor::new(bytes)).ok();
        return match file {
            Some(file) if file.exists("EncryptedPackage") => Err(Error::new(PASSWORD)),
            Some(file) if file.exists("WordDocument") => {
                Err(Error::new("This is an old Word file (.doc). Save it as docx or PDF, and give that."))
            }
            _ => workbook::xls(bytes),
        };
    }
    let mut package = Package::open(bytes)?;
    let mut is_locked = false;
    package.walk("META-INF/manifest.xml", &mut |node| {
        is_locked |= matches!(node, Node::Open("encryption-data", _));
        Ok(())
    })?;
    if is_locked {
        Err(Error::new(PASSWORD))
    } else if package.has(docx::BODY) {
        Ok(vec![docx::read(&mut package)?])
    } else if package.has("content.xml") {
        workbook::ods(&mut package)
    } else {
        workbook::xlsx(bytes, &mut package)
    }
}

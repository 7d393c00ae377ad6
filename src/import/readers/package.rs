//! The containers of Word files and workbooks, measured before anything is unpacked, and the XML inside them.

use std::io::{Cursor, Read};

use quick_xml::XmlVersion;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};

use super::{PASSWORD, damaged};
use crate::Error;

const MAX_UNPACKED_BYTES: u64 = 100 << 20;

fn broken<Cause>(_: Cause) -> Error {
    damaged("Word file or workbook")
}

pub struct Package<'a>(zip::ZipArchive<Cursor<&'a [u8]>>);

impl<'a> Package<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        let too_much = || {
            Error::new(
                "This file unpacks to more than the limit of 100 MB. Copy the pages or the table on RF exposure to a new one.",
            )
        };
        let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(broken)?;
        if archive.decompressed_size().is_some_and(|size| size > u128::from(MAX_UNPACKED_BYTES)) {
            return Err(too_much());
        }
        // The sizes that a zip declares can be false.
        let mut room = MAX_UNPACKED_BYTES;
        for index in 0..archive.len() {
            if archive.by_index_raw(index).map_err(broken)?.encrypted() {
                return Err(Error::new(PASSWORD));
            }
            let mut part = archive.by_index(index).map_err(broken)?.take(room + 1);
            let size = std::io::copy(&mut part, &mut std::io::sink()).map_err(broken)?;
            room = room.checked_sub(size).ok_or_else(too_much)?;
        }
        Ok(Self(archive))
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.index_for_name(name).is_some()
    }

    pub fn names(&self) -> Vec<String> {
        self.0.file_names().flatten().map(|name| name.into_owned()).collect()
    }

    /// Hands each tag and text of a part to `visit`. A part that is not there has none.
    pub fn walk(&mut self, name: &str, visit: &mut dyn FnMut(Node) -> Result<(), Error>) -> Result<(), Error> {
        let Ok(part) = self.0.by_name(name) else { return Ok(()) };
        let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(std::io::BufReader::new(part)), Vec::new());
        reader.config_mut().expand_empty_elements = true;
        loop {
            buffer.clear();
            match reader.read_event_into(&mut buffer).map_err(broken)? {
                Event::Start(tag) => visit(Node::Open(tag.local_name().as_ref(), Attributes(&tag)))?,
                Event::End(tag) => visit(Node::Close(tag.local_name().as_ref()))?,
                Event::Text(text) => visit(Node::Text(&text))?,
                Event::GeneralRef(entity) => {
                    let character = entity.resolve_char_ref().map_err(broken)?.map(String::from);
                    visit(Node::Text(character.as_deref().or(resolve_predefined_entity(&entity)).unwrap_or_default()))?;
                }
                Event::Eof => return Ok(()),
                _ => {}
            }
        }
    }
}

/// Names come without their prefix.
pub enum Node<'a> {
    Open(&'a str, Attributes<'a>),
    Close(&'a str),
    Text(&'a str),
}

pub struct Attributes<'a>(&'a BytesStart<'a>);

impl Attributes<'_> {
    pub fn get(&self, name: &str) -> Option<String> {
        let found = self.0.attributes().with_checks(false).flatten().find(|it| it.key.local_name().as_ref() == name)?;
        Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
    }

    pub fn count(&self, name: &str) -> Option<usize> {
        self.get(name)?.parse().ok()
    }

    pub fn is_set(&self, name: &str) -> bool {
        self.get(name).is_some_and(|value| value == "1" || value == "true")
    }

    /// A switch such as `<strike/>` is on unless its value says otherwise.
    pub fn is_on(&self) -> bool {
        self.get("val").is_none_or(|value| !["0", "false", "off"].contains(&value.as_str()))
    }
}

//! The XML parts of a zipped workbook.

use std::io::{Cursor, Read, Write};

use quick_xml::events::BytesStart;
use zip::write::SimpleFileOptions;

use super::builder::{UNPACKED_LIMIT_MB, damaged, too_large};
use crate::base::files::has_extension;
use crate::base::i18n::Result;

/// Each part comes with its name.
pub struct Archive(pub Vec<(String, Vec<u8>)>);

impl Archive {
    /// Unpacks all but the pictures and the like. The sizes that an archive states can be false.
    pub fn unpack(bytes: &[u8]) -> Result<Self> {
        let (mut archive, mut left) =
            (zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?, UNPACKED_LIMIT_MB << 20);
        let mut parts = Vec::new();
        for index in 0..archive.len() {
            let (entry, mut part) = (archive.by_index(index).map_err(damaged)?, Vec::new());
            let name = entry.name().map_err(damaged)?.to_string();
            if has_extension(name.as_ref(), &["xml"]) || name.ends_with(".rels") {
                entry.take(left as u64 + 1).read_to_end(&mut part).map_err(damaged)?;
                left = left.checked_sub(part.len()).ok_or_else(too_large)?;
                parts.push((name, part));
            }
        }
        Ok(Self(parts))
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        std::str::from_utf8(&self.0.iter().find(|(own, _)| own.eq_ignore_ascii_case(name))?.1).ok()
    }

    pub fn pack(self) -> Result<Vec<u8>> {
        let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for (name, part) in self.0 {
            writer
                .start_file(
                    name,
                    SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored),
                )
                .map_err(damaged)?;
            writer.write_all(&part).map_err(damaged)?;
        }
        Ok(writer.finish().map_err(damaged)?.into_inner())
    }
}

/// Gives an attribute's value, whatever its namespace.
pub fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = tag.attributes();
    let found = attributes
        .with_checks(false)
        .flatten()
        .find(|attribute| attribute.key.local_name().as_ref() == name)?;
    Some(quick_xml::escape::unescape(&found.value).ok()?.into_owned())
}

//! Reading a source from a file of any kind, and writing it as one.

use std::io::Read;
use std::path::Path;

use super::hdl::sources::Sources;
use super::{extract, foreign};
use crate::base::{Folder, Result, Text, read_limited};
use crate::formats::{self, Format, ReadOptions};
use crate::options::{Lang, Options};
use crate::picture::PictureOptions;
use crate::source::{Diagram, Source};

impl Source {
    /// Reads a file. Verilog and VHDL, which may also be a folder of files, need Yosys and GHDL.
    pub fn from_file(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        let path = path.as_ref();
        match Lang::of_design(path).filter(|&lang| lang != Lang::RustHdl) {
            Some(lang) if options.format.is_none_or(|format| format.lang().is_some()) => {
                extract::read(&Sources::open(path, lang)?, options)
            }
            _ => Self::from_text(Text::open(path)?, options),
        }
    }

    /// Reads a stream or a slice of bytes. `name` stands for the file in errors and comments.
    pub fn from_reader(name: &str, input: impl Read, options: &ReadOptions) -> Result<Self> {
        let bytes = read_limited(name, input)?;
        Self::from_text(Text::decode(name, bytes)?, options)
    }

    /// Reads the file that an instance uses.
    fn open_part(folder: &Folder, path: &Path, options: &ReadOptions) -> Result<Self> {
        match (folder, Lang::of_file(path).filter(|&lang| lang != Lang::RustHdl)) {
            (Folder::Disk(_), Some(lang)) => foreign::read(path, lang, options),
            _ => Self::from_text(folder.open(path)?, options),
        }
    }

    fn from_text(text: Text, options: &ReadOptions) -> Result<Self> {
        match options.format.or_else(|| Format::of_design(&text)).and_then(Format::lang) {
            Some(lang) => {
                extract::read(&Sources::of_text(&text.name, lang, text.content)?, options)
            }
            None => formats::read(
                &text,
                &ReadOptions { open_part: Some(Self::open_part), ..options.clone() },
            ),
        }
    }

    /// A name and a picture, as SVG, for each machine of the source, and for each block diagram.
    pub fn pictures(&self, options: &PictureOptions) -> Result<Vec<(String, String)>> {
        if self.drawings.len() > 1 {
            let picture = |drawing: &(String, Diagram)| {
                let alone = Self::of_drawings(&drawing.0, vec![drawing.clone()]);
                Ok((drawing.0.clone(), alone.picture(&options.for_source(self))?))
            };
            return self.drawings.iter().map(picture).collect();
        }
        let stem = Path::new(&self.origin).file_stem().filter(|_| self.origin != "-");
        let name = self.name.as_deref().or(stem.and_then(|stem| stem.to_str()));
        let parts = self.distinct_parts().into_iter();
        let parts = parts.map(|part| (part.origin.name.as_str(), &part.source));
        let mut pictures = Vec::new();
        for (name, source) in [(name.unwrap_or("machine"), self)].into_iter().chain(parts) {
            if source.is_system() || source.has_states() || !self.is_system() {
                pictures.push((name.to_owned(), source.picture(options)?));
            }
            if source.is_system() && source.has_states() {
                pictures.push((format!("{name}_states"), source.state_picture(options)?));
            }
        }
        Ok(pictures)
    }

    /// The text of a file that reads back as this source, or its picture.
    ///
    /// Of the options, `max_states` counts. KISS2 holds only deterministic machines over bits, so
    /// there `undefined`, `style` and `minimize` count too, as they do for hardware.
    pub fn write(&self, format: Format, options: &Options) -> Result<String> {
        match format {
            Format::Svg => self.picture(&PictureOptions::default()),
            _ => formats::write(self, format, options),
        }
    }
}

/// Reads one of `files`, which may name the others as if all were in one folder. What is written from
/// it is meant for that folder too, and so keeps those names.
#[cfg(feature = "cli")]
pub fn read_from_memory(
    files: std::sync::Arc<std::collections::BTreeMap<String, Vec<u8>>>,
    path: &Path,
    options: &ReadOptions,
) -> Result<Source> {
    let mut source = Source::from_text(Folder::Memory(files).open(path)?, options)?;
    if let Some(written) = &mut source.written {
        written.keeps_file_names = true;
    }
    Ok(source)
}

//! Reading a source from a file of any kind, and writing it as one.

use std::io::Read;
use std::path::Path;

use crate::base::{Result, Text, read_limited};
use crate::formats::{self, Format, ReadOptions};
use crate::options::Options;
use crate::picture::PictureOptions;
use crate::source::Source;

impl Source {
    /// Reads a file.
    pub fn from_file(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        formats::read(&Text::open(path.as_ref())?, options)
    }

    /// Reads a stream or a slice of bytes. `name` stands for the file in errors and comments.
    pub fn from_reader(name: &str, input: impl Read, options: &ReadOptions) -> Result<Self> {
        let bytes = read_limited(name, input)?;
        formats::read(&Text::decode(name, &bytes)?, options)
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

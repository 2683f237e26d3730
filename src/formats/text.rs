//! The one way in for text: bytes to characters, and places in them for errors.

use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8};

use super::Name;
use crate::{Error, Result};

/// The largest file that is read.
const MAX_BYTES: u64 = 256 << 20;

/// A range of bytes in a [`Text`].
pub(crate) type Span = std::ops::Range<usize>;

pub(crate) struct Text {
    /// The file's name, as errors show it.
    pub name: String,
    pub content: String,
}

/// All of `input`, unless it is too large to be an automaton.
pub(crate) fn read_limited(name: &str, input: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = input.take(MAX_BYTES + 1).read_to_end(&mut bytes);
    read.map_err(|cause| Error::unreadable(name, &cause))?;
    if bytes.len() as u64 > MAX_BYTES {
        let message = format!("the file is larger than {} MiB", MAX_BYTES >> 20);
        return Err(Error::new(message).in_file(name).help("check that this is the right file"));
    }
    Ok(bytes)
}

/// All of a file, unless it is too large.
pub(crate) fn read_file(path: &Path) -> Result<Vec<u8>> {
    let name = path.to_string_lossy();
    read_limited(
        &name,
        std::fs::File::open(path).map_err(|cause| Error::unreadable(&name, &cause))?,
    )
}

impl Text {
    pub(crate) fn open(path: &Path) -> Result<Self> {
        Self::decode(&path.to_string_lossy(), &read_file(path)?)
    }

    /// Reads UTF-8, or what a byte-order mark announces.
    pub(crate) fn decode(name: &str, bytes: &[u8]) -> Result<Self> {
        let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((UTF_8, 0));
        let (content, is_broken) = encoding.decode_without_bom_handling(&bytes[mark..]);
        let text = Self { name: name.to_owned(), content: content.into_owned() };
        match text.content.find(char::REPLACEMENT_CHARACTER).filter(|_| is_broken) {
            None => Ok(text),
            Some(at) => Err(text
                .error(at..at, format!("the file is not valid {}", encoding.name()))
                .help("save it as UTF-8")),
        }
    }

    pub(crate) fn error(&self, span: Span, message: impl Into<String>) -> Error {
        Error::new(message).at(&self.name, &self.content, span)
    }

    /// Where `part` stands. It must be a slice of the content.
    pub(crate) fn span(&self, part: &str) -> Span {
        let start = part.as_ptr().addr().saturating_sub(self.content.as_ptr().addr());
        start..start + part.len()
    }

    /// A slice of the content, as a name.
    pub(crate) fn name<'a>(&self, part: &'a str) -> Name<'a> {
        Name::new(part, self.span(part))
    }

    /// Each line without its ending, and where it stands.
    pub(crate) fn lines(&self) -> impl Iterator<Item = (Span, &str)> {
        self.content.split_inclusive('\n').scan(0, |next, whole| {
            let (start, line) = (*next, whole.trim_end_matches(['\r', '\n']));
            *next += whole.len();
            Some((start..start + line.len(), line))
        })
    }

    /// The number of the line on which `span` begins.
    pub(crate) fn line(&self, span: &Span) -> usize {
        let before = self.content.bytes().take(span.start);
        before.filter(|&byte| byte == b'\n').count() + 1
    }
}

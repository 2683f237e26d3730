//! The one way in for text: bytes to characters, and places in them for errors.

use std::borrow::Cow;
use std::io::Read;
use std::path::Path;

use super::{Error, Folder, Note, Result};

/// The largest file that is read.
const MAX_BYTES: u64 = 256 << 20;

/// A range of bytes in a [`Text`].
pub(crate) type Span = std::ops::Range<usize>;

pub(crate) struct Text {
    /// The file's name, as errors show it.
    pub name: String,
    pub content: String,
    /// The warning that its encoding is a guess, if it is.
    pub notes: Vec<Note>,
    /// Where the files are that it names, if it is a file itself.
    pub folder: Option<Folder>,
}

/// All of `input`, unless it is too large to be an automaton.
pub(crate) fn read_limited(name: &str, input: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = input.take(MAX_BYTES + 1).read_to_end(&mut bytes);
    read.map_err(|cause| Error::unreadable(name, &cause))?;
    if bytes.len() as u64 > MAX_BYTES {
        let message = format!("the file is larger than {} MiB", MAX_BYTES >> 20);
        return Err(Error::limit(message).in_file(name).help("check that this is the right file"));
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
        let text = Self::decode(&path.to_string_lossy(), read_file(path)?)?;
        Ok(Self { folder: path.parent().map(|folder| Folder::Disk(folder.to_owned())), ..text })
    }

    pub(crate) fn new(name: impl Into<String>, content: impl Into<String>) -> Self {
        Self { name: name.into(), content: content.into(), notes: Vec::new(), folder: None }
    }

    pub(crate) fn error(&self, span: Span, message: impl Into<String>) -> Error {
        Error::new(message).at(&self.name, &self.content, span)
    }

    pub(crate) fn empty(&self) -> Error {
        let error = self.error(0..0, "the file is empty");
        error.help("write an automaton in it, or save it if it is open in an editor")
    }

    pub(crate) fn warning(&self, span: Span, message: impl Into<String>, help: &str) -> Note {
        self.error(span, message).help(help).into_warning()
    }

    /// A warning that says how the text at `span` was read.
    pub(crate) fn guess(&self, span: Span, message: impl Into<String>, help: &str) -> Note {
        self.error(span, message).help(help).into_guess()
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

/// A name, and where it stands.
#[derive(Clone, Debug)]
pub(crate) struct Name<'a> {
    pub text: Cow<'a, str>,
    pub span: Span,
}

impl<'a> Name<'a> {
    pub(crate) fn new(text: impl Into<Cow<'a, str>>, span: Span) -> Self {
        Self { text: text.into(), span }
    }

    /// Another text in the same place.
    pub(crate) fn with<'b>(&self, text: impl Into<Cow<'b, str>>) -> Name<'b> {
        Name::new(text, self.span.clone())
    }

    /// The same name, which is cheap to clone.
    pub(crate) fn borrowed(&self) -> Name<'_> {
        self.with(self.text.as_ref())
    }
}

/// A file's name without its folders.
pub(crate) fn base_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

//! XML elements that know where they stand.

use roxmltree::{Document, Node};

use crate::base::{Error, ErrorKind, Name, Result, Span, Text};

/// The most attributes of one element. Checking that they differ takes quadratic time.
const MAX_ATTRIBUTES: usize = 256;

/// A document type is refused, and so no entity is ever expanded or fetched.
pub(super) fn parse(text: &Text) -> Result<Xml<'_>> {
    // A declaration must come first, and a blank line before it is a slip.
    let content = text.content.trim_start();
    let offset = text.content.len() - content.len();
    let is_crowded = |tag: &&str| {
        !tag.starts_with('!')
            && tag.matches('=').count() > MAX_ATTRIBUTES
            && tag.matches(['"', '\'']).count() > 2 * MAX_ATTRIBUTES
    };
    if let Some(tag) = content.split('<').find(is_crowded) {
        let message = format!("this element has more than {MAX_ATTRIBUTES} attributes");
        return Err(text
            .error(text.span(tag), message)
            .of_kind(ErrorKind::Limit)
            .help("check that JFLAP or Digital saved this file"));
    }
    let document = Document::parse(content).map_err(|error| {
        if error == roxmltree::Error::DtdDetected {
            let at = text.content.find("<!DOCTYPE").unwrap_or(0);
            return super::detect::foreign(text).unwrap_or_else(|| {
                text.error(at..at + 9, "the file has a document type, which could define entities")
                    .help("JFLAP and Digital write none: remove it")
            });
        }
        let position = error.pos();
        let line =
            content.split('\n').nth((position.row as usize).saturating_sub(1)).unwrap_or(content);
        let column = line
            .char_indices()
            .nth((position.col as usize).saturating_sub(1))
            .map_or(line.len(), |(at, _)| at);
        let is_cut = matches!(
            error,
            roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream
        );
        let at =
            if is_cut { text.content.trim_end().len() } else { text.span(line).start + column };
        let cause =
            crate::base::prose::visible(&error.to_string().replace(&format!(" at {position}"), ""));
        text.error(at..at, format!("this is not valid XML: {cause}"))
            .help("the file is damaged or cut short: save it again")
    })?;
    Ok(Xml { text, offset, document })
}

pub(super) struct Xml<'a> {
    text: &'a Text,
    /// Where the document begins in the text.
    offset: usize,
    document: Document<'a>,
}

#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    xml: &'a Xml<'a>,
    node: Node<'a, 'a>,
}

impl<'a> Xml<'a> {
    pub(super) fn root(&'a self) -> Element<'a> {
        Element { xml: self, node: self.document.root_element() }
    }
}

impl<'a> Element<'a> {
    pub(super) fn span(self) -> Span {
        let range = self.node.range();
        self.xml.offset + range.start..self.xml.offset + range.end
    }

    pub(super) fn error(self, message: impl Into<String>) -> Error {
        self.xml.text.error(self.span(), message)
    }

    pub(super) fn tag(self) -> &'a str {
        self.node.tag_name().name()
    }

    pub(super) fn attribute(self, name: &str) -> Option<&'a str> {
        self.node.attribute(name)
    }

    pub(super) fn parent(self) -> Option<Self> {
        self.node.parent_element().map(|node| Self { node, ..self })
    }

    pub(super) fn elements(self) -> impl Iterator<Item = Self> + Clone {
        self.node.children().filter(Node::is_element).map(move |node| Self { node, ..self })
    }

    pub(super) fn children(self, tag: &'static str) -> impl Iterator<Item = Self> + Clone {
        self.elements().filter(move |child| child.tag() == tag)
    }

    pub(super) fn child(self, tag: &'static str) -> Option<Self> {
        self.children(tag).next()
    }

    pub(super) fn require(self, tag: &'static str) -> Result<Self> {
        self.child(tag).ok_or_else(|| {
            let error = self.error(format!("this `<{}>` has no `<{tag}>`", self.tag()));
            error.help("the file is damaged: save it again")
        })
    }

    /// Its text. One that spans lines was indented by an editor.
    pub(super) fn text(self) -> Name<'a> {
        let text =
            self.node.children().find(Node::is_text).and_then(|node| node.text()).unwrap_or("");
        Name::new(if text.contains('\n') { text.trim() } else { text }, self.span())
    }

    /// The text of a child, which is empty if there is none.
    pub(super) fn text_of(self, tag: &'static str) -> Name<'a> {
        self.child(tag).map_or_else(|| Name::new("", self.span()), Self::text)
    }

    /// One of the parts of a JFLAP 8 file.
    pub(super) fn part(self, kind: &str) -> Option<Self> {
        self.children("structure").find(|part| part.attribute("type") == Some(kind))
    }

    /// The elements in such a part.
    pub(super) fn items(self, kind: &str) -> impl Iterator<Item = Self> + Clone + use<'a> {
        self.part(kind).into_iter().flat_map(Self::elements)
    }
}

//! JSON that is built or changed in memory. Unlike `serde_json`'s, it keeps the digits of any number,
//! a key that is given twice, and the place that each part came from.

use std::fmt;

use super::write::string;
use crate::base::{Name, Span};
use crate::formats::synonyms::means;

#[derive(Clone, Debug)]
pub(in crate::formats) struct Json {
    /// Where it stands in the text that it was made from, which need not be JSON.
    pub span: Span,
    pub content: Content,
}

#[derive(Clone, Debug)]
pub(in crate::formats) enum Content {
    /// A whole number, `true`, `false` or `null`.
    Literal(String),
    String(String),
    List(Vec<Json>),
    Object(Vec<Member>),
}

pub(in crate::formats) type Member = (Name<'static>, Json);

impl From<Content> for Json {
    fn from(content: Content) -> Self {
        Self { span: 0..0, content }
    }
}

impl FromIterator<Json> for Json {
    fn from_iter<I: IntoIterator<Item = Json>>(items: I) -> Self {
        Content::List(items.into_iter().collect()).into()
    }
}

impl FromIterator<Member> for Json {
    fn from_iter<I: IntoIterator<Item = Member>>(members: I) -> Self {
        Content::Object(members.into_iter().collect()).into()
    }
}

impl Json {
    pub(in crate::formats) fn literal(spelling: impl ToString) -> Self {
        Content::Literal(spelling.to_string()).into()
    }

    pub(in crate::formats) fn string(text: impl Into<String>) -> Self {
        Content::String(text.into()).into()
    }

    /// A number if `text` is a decimal one with no 0 in front, and otherwise a string.
    pub(in crate::formats) fn number_or_string(text: &str) -> Self {
        let is_digits = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let is_number = is_digits && (text == "0" || !text.starts_with('0'));
        if is_number { Self::literal(text) } else { Self::string(text) }
    }

    pub(in crate::formats) fn at(self, span: Span) -> Self {
        Self { span, ..self }
    }

    /// This as the value of a key that has the same place.
    pub(in crate::formats) fn under(self, key: &str) -> Member {
        (Name::new(key.to_owned(), self.span.clone()), self)
    }

    /// A string itself, or a literal as it is spelt. Empty for a list or an object.
    pub(in crate::formats) fn text(&self) -> &str {
        match &self.content {
            Content::Literal(text) | Content::String(text) => text,
            _ => "",
        }
    }

    /// The items of a list. Any other value is a list of one.
    pub(in crate::formats) fn items(&self) -> &[Self] {
        match &self.content {
            Content::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    /// None, unless this is an object.
    pub(in crate::formats) fn members(&self) -> &[Member] {
        match &self.content {
            Content::Object(members) => members,
            _ => &[],
        }
    }

    /// The value of the key `ours`, or of a synonym.
    pub(in crate::formats) fn get(&self, ours: &'static str) -> Option<&Self> {
        let find = |wanted: &dyn Fn(&str) -> bool| {
            self.members().iter().find(|(key, _)| wanted(&key.text)).map(|(_, value)| value)
        };
        find(&|key| key == ours).or_else(|| find(&|key| means(key, ours)))
    }

    /// The members of the object under the key `ours`, if there is one.
    pub(in crate::formats) fn members_of(&self, ours: &'static str) -> &[Member] {
        self.get(ours).map_or(&[], Self::members)
    }

    pub(in crate::formats) fn get_mut(&mut self, key: &str) -> Option<&mut Self> {
        let Content::Object(members) = &mut self.content else { return None };
        members.iter_mut().find(|(own, _)| own.text == key).map(|(_, value)| value)
    }

    /// Replaces the value of an object's key, or adds the key at the end.
    pub(in crate::formats) fn set(&mut self, key: &str, value: Self) {
        if let Some(old) = self.get_mut(key) {
            *old = value;
        } else if let Content::Object(members) = &mut self.content {
            members.push(value.under(key));
        }
    }

    pub(in crate::formats) fn remove(&mut self, key: &str) -> Option<Self> {
        let Content::Object(members) = &mut self.content else { return None };
        let index = members.iter().position(|(own, _)| own.text == key)?;
        Some(members.remove(index).1)
    }

    /// Visits the place of each key and value, in the order of the text.
    pub(in crate::formats) fn visit_spans(&mut self, visit: &mut impl FnMut(&mut Span)) {
        visit(&mut self.span);
        match &mut self.content {
            Content::Literal(_) | Content::String(_) => {}
            Content::List(items) => items.iter_mut().for_each(|item| item.visit_spans(visit)),
            Content::Object(members) => {
                for (key, value) in members {
                    visit(&mut key.span);
                    value.visit_spans(visit);
                }
            }
        }
    }
}

/// All on one line.
impl fmt::Display for Json {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.content {
            Content::Literal(spelling) => f.write_str(spelling),
            Content::String(text) => f.write_str(&string(text)),
            Content::List(items) => {
                write!(f, "[{}]", Vec::from_iter(items.iter().map(Self::to_string)).join(", "))
            }
            Content::Object(members) if members.is_empty() => f.write_str("{}"),
            Content::Object(members) => {
                let member = |(key, value): &Member| format!("{}: {value}", string(&key.text));
                write!(f, "{{ {} }}", Vec::from_iter(members.iter().map(member)).join(", "))
            }
        }
    }
}

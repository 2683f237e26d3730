//! A property as its author wrote it. It is given a meaning only when it is proved, so that it
//! cannot change the hardware.

use std::fmt;
use std::sync::Arc;

use crate::base::Span;

/// What a property is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum PropertyKind {
    /// It must hold on every run.
    Assert,
    /// Only the runs on which it holds count.
    Assume,
    /// Some run must match it.
    Cover,
}

#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub kind: PropertyKind,
    pub name: String,
    pub text: String,
    /// The name and the content of the file that it stands in, and its place there.
    pub file: String,
    pub content: Arc<str>,
    pub span: Span,
}

impl PropertyKind {
    pub(crate) const ALL: [Self; 3] = [Self::Assert, Self::Assume, Self::Cover];

    /// Its key in JSON, and its keyword in SystemVerilog.
    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Self::Assert => "assert",
            Self::Assume => "assume",
            Self::Cover => "cover",
        }
    }
}

impl fmt::Display for PropertyKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.keyword())
    }
}

impl Statement {
    /// Whether it calls a function that reads an earlier cycle.
    pub(crate) fn looks_back(&self) -> bool {
        ["$past", "$rose", "$fell", "$stable", "$changed"]
            .iter()
            .any(|name| self.text.contains(name))
    }

    /// One that is in no file, and is its own name. `flag` stands for the file in errors.
    pub(crate) fn given(kind: PropertyKind, flag: &str, text: &str) -> Self {
        let name = Vec::from_iter(text.split_whitespace()).join(" ");
        let (file, content) = (flag.to_owned(), text.into());
        Self { kind, name, text: text.to_owned(), file, content, span: 0..text.len() }
    }
}

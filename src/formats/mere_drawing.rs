//! A drawing that is no machine, such as one with prose for labels. It can still be drawn.

use super::{Format, dot, mermaid};
use crate::base::{Error, Result, Text};
use crate::source::{Diagram, Source};

/// A DOT or Mermaid file that `error` shows to be no machine, with its labels as mere text. Any
/// other file, and any fault that is not in the file, gives that error back.
pub(super) fn read(text: &Text, format: Format, error: Error) -> Result<Source> {
    let drawing = match format {
        _ if error.location().is_none_or(|place| place.line.is_none()) => None,
        Format::Dot => dot::drawing(text).ok(),
        Format::Mermaid | Format::Markdown | Format::Table => mermaid::drawing(text).ok(),
        _ => None,
    };
    let Some(drawing) = drawing.filter(|drawing| !drawing.states.is_empty()) else {
        return Err(error);
    };
    let outcome =
        "the picture shows the labels as they are written; other commands refuse the file";
    Ok(Source {
        notes: vec![error.help(outcome).into_warning()],
        ..Source::of_drawings(&text.name, vec![(String::new(), Diagram::of_drawing(&drawing))])
    })
}

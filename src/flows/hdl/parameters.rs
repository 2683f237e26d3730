//! The parameters, generics and constants of a user's design that have the names of the machine's.

use super::sources::Sources;
use super::tokens::Tokens;
use crate::base::prose::quote;
use crate::base::{Note, Span};
use crate::machine::Datapath;
use crate::options::Lang;
use crate::ports::Ports;

/// A whole number that a design declares.
struct Declaration {
    value: Span,
    /// Whether an instance may give it another value.
    is_parameter: bool,
}

/// The declaration of `name` that has its name at the token `at`.
fn declaration(lang: Lang, tokens: &Tokens<'_>, at: usize, name: &str) -> Option<Declaration> {
    let last_of =
        |words: &[&str]| (0..at).rev().map(|at| tokens.text(at)).find(|text| words.contains(text));
    let (first, is_parameter) = if lang == Lang::Vhdl {
        let is_number = ["integer", "natural", "positive"].contains(&tokens.text(at + 2));
        let assigns = (at + 3..tokens.find(at, ";")?).find(|&at| tokens.text(at) == "=")?;
        let kind = match tokens.before(at) {
            "constant" => "constant",
            _ => last_of(&["generic", "port", "is", "begin"]).filter(|&word| word == "generic")?,
        };
        (tokens.text(at) == name.to_ascii_lowercase() && is_number)
            .then_some((assigns + 1, kind == "generic"))?
    } else {
        let is_named = tokens.text(at) == name && tokens.text(at + 1) == "=";
        let kind = is_named.then(|| last_of(&["parameter", "localparam", ";"]))??;
        (kind != ";").then_some((at + 2, kind == "parameter"))?
    };
    let mut end = first;
    while !["", ",", ";", ")"].contains(&tokens.text(end)) {
        end = tokens.closing(end).unwrap_or(end) + 1;
    }
    (end > first).then(|| Declaration { value: tokens.span(first, end - 1), is_parameter })
}

impl Sources {
    fn declarations(&self, name: &str) -> Vec<(usize, Declaration)> {
        let is_name = |tokens: &Tokens<'_>, at| tokens.text(at).eq_ignore_ascii_case(name);
        let found = self.scan(|tokens, at| {
            is_name(tokens, at).then(|| declaration(self.lang, tokens, at, name))?
        });
        found.into_iter().map(|(place, declaration)| (place.file, declaration)).collect()
    }

    /// Whether `--set` can change a number of this name.
    pub(crate) fn declares(&self, name: &str) -> bool {
        !self.declarations(name).is_empty()
    }

    /// The design with the values that `--set` gave the machine. They are written into its text,
    /// which works alike for every tool, and for constants too.
    pub(crate) fn with_values_of(&self, datapath: &Datapath, notes: &mut Vec<Note>) -> Self {
        let mut edits = Vec::new();
        for parameter in datapath.parameters.iter().filter(|parameter| parameter.is_overridden) {
            let value = match parameter.value.bits() {
                bits @ 32.. if self.lang != Lang::Vhdl => {
                    format!("{}'d{}", bits.max(64), parameter.value)
                }
                _ => parameter.value.to_string(),
            };
            let found = self.declarations(&parameter.name);
            if found.is_empty() {
                let message = format!(
                    "{} declares no number {}, so `--set` changes the machine alone",
                    self.name,
                    quote(&parameter.name)
                );
                notes.push(
                    Note::warning(message)
                        .help("give the design's parameter or constant that name"),
                );
            }
            edits.extend(
                found.into_iter().map(|(file, found)| (file, (found.value, value.clone()))),
            );
        }
        self.edit(|file, _| {
            edits.iter().filter(|edit| edit.0 == file).map(|edit| edit.1.clone()).collect()
        })
    }

    /// Leaves `ports` the parameters that the module `top` has too. A testbench can shorten durations
    /// only if the design lets it shorten them all.
    pub(crate) fn match_parameters(&self, top: &str, datapath: &Datapath, ports: &mut Ports) {
        let units = self.units();
        let is_in_top = |(file, found): &(usize, Declaration)| {
            let around = units
                .iter()
                .rfind(|unit| unit.file == *file && unit.span.start <= found.value.start);
            found.is_parameter && around.is_some_and(|unit| unit.name == top)
        };
        for name in &mut ports.parameters {
            name.take_if(|name| !self.declarations(name).iter().any(is_in_top));
        }
        if datapath.durations().into_iter().any(|duration| ports.parameters[duration].is_none()) {
            ports.parameters.fill(None);
        }
    }
}

//! The comment in which a JFLAP file, a drawing or a table keeps what its format has no place for.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::draft::Draft;
use super::labels::Dialect;
use super::listing::{Guarded, Listing, chosen_codes, state_codes};
use super::names::Code;
use crate::automata::Alphabet;
use crate::base::{Name, Result, Span, Text};
use crate::logic::parse_binary;
use crate::machine::{Kind, Machine, Signal};
use crate::options::Options;
use crate::source::{Defaults, Diagram, Source, apply_default};

/// What the comment begins with. JSON follows, to the end of the line.
const MARK: &str = "fa2hdl: ";

type Codes = BTreeMap<String, String>;

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Annotation {
    #[serde(skip)]
    pub span: Span,
    pub name: Option<String>,
    pub description: Option<String>,
    pub alphabet: Option<Vec<String>>,
    /// In place of `alphabet`.
    pub bytes: Option<bool>,
    pub output_alphabet: Option<Vec<String>>,
    symbol_codes: Codes,
    output_codes: Codes,
    state_codes: Codes,
    accept_bits: Option<Vec<Vec<String>>>,
    /// A controller's signals, or `in_data` and `out_data` if it `is_table`.
    pub inputs: Option<Vec<(String, u32)>>,
    pub outputs: Option<Vec<(String, u32)>>,
    #[serde(rename = "table")]
    pub is_table: Option<bool>,
    /// Only Mermaid has them.
    pub options: Defaults,
}

fn owned(codes: Vec<(&str, String)>) -> Codes {
    codes.into_iter().map(|(name, code)| (name.to_owned(), code)).collect()
}

impl Annotation {
    fn of_source<'a>(source: &Source, states: impl Iterator<Item = &'a str>) -> Self {
        let (name, description) = (source.name.clone(), source.description.clone());
        Self {
            name,
            description,
            state_codes: owned(state_codes(source, states)),
            ..Self::default()
        }
    }

    pub(super) fn of_listing(source: &Source, listing: &Listing) -> Self {
        let names = |alphabet: &Alphabet| alphabet.names().map(String::from).collect();
        let is_bytes = listing.symbols.alphabet.is_bytes();
        let bits = || {
            listing
                .accepting()
                .iter()
                .map(|states| states.iter().map(|&name| name.to_owned()).collect())
                .collect()
        };
        Self {
            alphabet: (!is_bytes).then(|| names(&listing.symbols.alphabet)),
            bytes: is_bytes.then_some(true),
            output_alphabet: listing.outputs.as_ref().map(|outputs| names(&outputs.alphabet)),
            symbol_codes: owned(chosen_codes(&listing.symbols)),
            output_codes: owned(listing.outputs.iter().flat_map(chosen_codes).collect()),
            accept_bits: (listing.patterns > 1).then(bits),
            ..Self::of_source(source, listing.states.iter().map(|state| state.name.as_str()))
        }
    }

    /// The diagram of `source`, with labels that read back, and the annotation that goes with it.
    pub(super) fn with_diagram(source: &Source) -> Result<(Diagram, Self)> {
        Ok(match Listing::of(source) {
            Ok(listing) => {
                (Diagram::of_listing(source, &listing), Self::of_listing(source, &listing))
            }
            Err(machine) if machine.interface.kind == Kind::Controller => {
                let diagram = Diagram::of_controller(machine, &Guarded::of(machine)?);
                (diagram, Self::of_machine(source, machine))
            }
            Err(machine) => (Diagram::of(source)?, Self::of_machine(source, machine)),
        })
    }

    fn of_machine(source: &Source, machine: &Machine) -> Self {
        let signals =
            |signals: &[Signal]| Some(signals.iter().map(|s| (s.name.clone(), s.width)).collect());
        Self {
            inputs: signals(&machine.interface.inputs),
            outputs: signals(&machine.interface.outputs),
            is_table: (machine.interface.kind == Kind::Table).then_some(true),
            ..Self::of_source(source, machine.states.iter().map(|state| state.name.as_str()))
        }
    }

    /// The text of the comment: one line, which neither ends an XML comment nor holds a stray character.
    pub(super) fn comment(&self) -> String {
        let mut json = serde_json::to_value(self).unwrap_or_default();
        if let Some(members) = json.as_object_mut() {
            members.retain(|_, value| {
                !value.is_null() && value.as_object().is_none_or(|codes| !codes.is_empty())
            });
        }
        let json = json
            .to_string()
            .replace("--", "-\\u002d")
            .replace('\u{fffe}', "\\ufffe")
            .replace('\u{ffff}', "\\uffff");
        format!("{MARK}{json}")
    }

    /// The annotation in a comment that has a line to itself, if there is one.
    pub(super) fn find(text: &Text) -> Result<Option<Self>> {
        let json = text.lines().find_map(|(_, line)| {
            let comment = ["//", "#", "<!--", "%%"]
                .iter()
                .find_map(|opener| line.trim_start().strip_prefix(opener))?;
            comment.trim_start().strip_prefix(MARK)
        });
        let Some(json) = json.filter(|json| json.starts_with('{')) else { return Ok(None) };
        let span = text.span(json);
        match Self::deserialize(&mut serde_json::Deserializer::from_str(json)) {
            Ok(annotation) => Ok(Some(Self { span, ..annotation })),
            Err(_) => Err(text
                .error(span, "this comment is no longer as fa2hdl wrote it")
                .help("remove it: the symbols then get their usual codes")),
        }
    }

    /// Its `options`, once each of them is checked.
    pub(super) fn defaults(self, text: &Text) -> Result<Defaults> {
        let mut tried = Options::default();
        for (flag, value) in &self.options {
            apply_default(&mut tried, flag, value)
                .map_err(|error| error.at(&text.name, &text.content, self.span.clone()))?;
        }
        Ok(self.options)
    }

    pub(super) fn name(&self, text: &str) -> Name<'static> {
        Name::new(text.to_owned(), self.span.clone())
    }

    fn codes(&self, text: &Text, codes: &Codes) -> Result<Vec<Code<'static>>> {
        let code = |(name, bits): (&String, &String)| {
            let wrong = || {
                text.error(self.span.clone(), "a code in this comment is not a bit string")
                    .help("write each as in \"101\"")
            };
            let value = parse_binary(bits)
                .filter(|_| bits.len() <= crate::machine::MAX_BITS as usize)
                .ok_or_else(wrong)?;
            Ok(Code { name: self.name(name), value, width: bits.len() as u32 })
        };
        codes.iter().map(code).collect()
    }

    pub(super) fn state_codes(&self, text: &Text) -> Result<Vec<Code<'static>>> {
        self.codes(text, &self.state_codes)
    }

    /// Adds what it knows to `draft`, and gives the dialect of the labels.
    pub(super) fn apply(&self, text: &Text, draft: &mut Draft<'_>) -> Result<Dialect> {
        let names = |names: &Vec<String>| Vec::from_iter(names.iter().map(|name| self.name(name)));
        draft.name.clone_from(&self.name);
        draft.description = self.description.clone().or(draft.description.take());
        draft.is_open = true;
        let bytes = (self.bytes == Some(true))
            .then(|| Alphabet::bytes().names().map(String::from).collect());
        draft.alphabet = self.alphabet.as_ref().or(bytes.as_ref()).map(names);
        draft.output_alphabet = self.output_alphabet.as_ref().map(names);
        draft.symbol_codes = self.codes(text, &self.symbol_codes)?;
        draft.output_codes = self.codes(text, &self.output_codes)?;
        draft.state_codes = self.state_codes(text)?;
        if self.output_alphabet.is_none() && !draft.has_outputs() {
            draft.accept.get_or_insert_default();
        }
        if let Some(bits) = &self.accept_bits {
            let marked = Alphabet::sorted(
                draft.accept.take().iter().flatten().map(|name| name.text.to_string()),
            );
            if !marked.names().eq(Alphabet::sorted(bits.concat()).names()) {
                let error = text.error(
                    self.span.clone(),
                    "this comment lists other accepting states than the file marks",
                );
                return Err(
                    error.help("correct `accept_bits`, or remove it to get a single `accept` bit")
                );
            }
            draft.accept_bits = bits.iter().map(names).collect();
        }
        Ok(Dialect::Own)
    }
}

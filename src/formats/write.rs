//! A source as the text of a file.

use std::borrow::Cow;

use super::{Format, dot, jflap, json, kiss2, table};
use crate::language::{Grammar, Side, Syntax};
use crate::source::{Acceptor, Body};
use crate::{Error, Options, PictureOptions, Result, Source};

/// The most transitions, a symbol each, in a format that lists them so.
const MAX_TRANSITIONS: usize = 1 << 24;

impl Source {
    /// The text of a file that reads back as this source, or its picture.
    ///
    /// Of the options, `max_states` counts. KISS2 holds only deterministic machines over bits, so
    /// there `undefined`, `style` and `minimize` count too, as they do for hardware.
    pub fn write(&self, format: Format, options: &Options) -> Result<String> {
        if let Cow::Owned(plain) = self.with_plain_transitions(options.max_states)? {
            return plain.write(format, options);
        }
        let lists_symbols = !matches!(format, Format::Kiss2 | Format::Regex);
        if let Body::Acceptor(Acceptor { nfa, .. }) = &self.body
            && lists_symbols
            && nfa.moves.all().iter().map(|m| (m.last - m.first) as usize + 1).sum::<usize>()
                > MAX_TRANSITIONS
        {
            let error =
                Error::new(format!("there are more than {MAX_TRANSITIONS} transitions to write"));
            return Err(error
                .in_file(&self.origin)
                .help("for a regex, name the symbols that matter with `--alphabet`"));
        }
        let written = match format {
            Format::Json => json::write(self),
            Format::Jflap => jflap::write(self),
            Format::Kiss2 => kiss2::write(self, options),
            Format::Dot => dot::write(self),
            Format::Table | Format::Csv | Format::Tsv | Format::Markdown => {
                table::write(self, format)
            }
            Format::Svg => self.picture(&PictureOptions::default()),
            Format::Regex => self.to_regex(Syntax::Standard, options).map(|regex| regex + "\n"),
            Format::RightGrammar => Grammar::write(self, Side::Right, options),
            Format::LeftGrammar => Grammar::write(self, Side::Left, options),
        };
        written.map_err(|error| error.in_file(&self.origin))
    }

    /// Starting again after a match is nothing that an NFA's transitions can say, so that gives a DFA.
    pub(crate) fn with_plain_transitions(&self, max_states: usize) -> Result<Cow<'_, Self>> {
        if let Body::Acceptor(acceptor) = &self.body
            && let Cow::Owned(nfa) = acceptor.automaton(max_states)?
        {
            let body = Body::Acceptor(Acceptor { nfa, coding: acceptor.coding.clone() });
            return Ok(Cow::Owned(Self { body, ..self.clone() }));
        }
        Ok(Cow::Borrowed(self))
    }
}

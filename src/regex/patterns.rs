//! A source made of regexes, fixed words and rule files.

use std::io::Read;
use std::path::Path;

use super::expr::{Anchor, Expr};
use super::standard::{self, Flags};
use super::symbols::{Symbols, parse_alphabet};
use super::{Snippet, rules, textbook, thompson};
use crate::automata::Alphabet;
use crate::base::prose::{in_quotes, shell_word, shorten, visible};
use crate::base::{
    DEFAULT_MAX_STATES, Error, Note, Result, Span, Text, base_name, read_limited, too_large,
};
use crate::machine::Coding;
use crate::source::{Acceptor, Body, Matching, Source};

/// The longest regex. Its syntax tree takes about a hundred times as much.
const MAX_BYTES: usize = 1 << 22;

/// How a regex is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Syntax {
    /// As in programming languages: `|` is union, and `+` is one or more
    #[default]
    Standard,
    /// As in textbooks and JFLAP: `+` is union, and `ε` the empty word
    Textbook,
}

/// A regex, a fixed word, or a file of regexes.
#[derive(Clone, Debug)]
pub struct Pattern {
    kind: Kind,
    /// What errors call it.
    origin: String,
    text: String,
    /// The warnings that decoding a file gave.
    notes: Vec<Note>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Regex,
    Word,
    Rules,
}

/// How to read patterns. Start from `PatternOptions::default()` and set the fields that matter.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PatternOptions {
    /// The syntax of the regexes.
    pub syntax: Syntax,
    /// The symbols, written as `abc`, `0-9a-f`, `nickel,dime` or `bytes`. `None` is bytes, or bits
    /// when nothing but 0 and 1 is named.
    pub alphabet: Option<String>,
    /// Where matches count. A fixed word among the patterns turns `search` on.
    pub matching: Matching,
    /// The limit on the states of the NFA.
    pub max_states: usize,
}

impl Default for PatternOptions {
    fn default() -> Self {
        let (syntax, matching) = Default::default();
        Self { syntax, alphabet: None, matching, max_states: DEFAULT_MAX_STATES }
    }
}

impl Pattern {
    /// A regular expression.
    pub fn regex(regex: impl Into<String>) -> Self {
        Self {
            kind: Kind::Regex,
            origin: "--regex".to_owned(),
            text: regex.into(),
            notes: Vec::new(),
        }
    }

    /// A word to search for, in which no character is an operator.
    pub fn word(word: impl Into<String>) -> Self {
        Self {
            kind: Kind::Word,
            origin: "--pattern".to_owned(),
            text: word.into(),
            notes: Vec::new(),
        }
    }

    /// The regexes of a file, one a line: bare, or as `/regex/flags`.
    pub fn rules_from_file(path: impl AsRef<Path>) -> Result<Self> {
        Text::open(path.as_ref()).map(Self::rules)
    }

    /// The same from a stream or a slice of bytes. `name` stands for the file in errors.
    pub fn rules_from_reader(name: &str, input: impl Read) -> Result<Self> {
        Text::decode(name, read_limited(name, input)?).map(Self::rules)
    }

    fn rules(text: Text) -> Self {
        Self { kind: Kind::Rules, origin: text.name, text: text.content, notes: text.notes }
    }

    fn entries(&self) -> Result<Vec<Entry<'_>>> {
        let (file, content, kind) = (self.origin.as_str(), self.text.as_str(), self.kind);
        let whole = Snippet { text: content, file, content, span: 0..content.len() };
        let parts = match kind {
            Kind::Rules => rules::rules(file, content)?,
            _ => vec![(whole, Flags::default())],
        };
        Ok(parts.into_iter().map(|(snippet, flags)| Entry { kind, snippet, flags }).collect())
    }

    fn argument(&self) -> String {
        match self.kind {
            Kind::Rules => flag("--rules", base_name(&self.origin)),
            _ => flag(&self.origin, &self.text),
        }
    }
}

fn flag(name: &str, value: &str) -> String {
    format!("{name} {}", shell_word(value))
}

/// What one `accept` bit stands for.
struct Entry<'a> {
    kind: Kind,
    snippet: Snippet<'a>,
    flags: Flags,
}

impl Entry<'_> {
    fn parse(&self, syntax: Syntax, symbols: &mut Symbols) -> Result<Expr> {
        let snippet = &self.snippet;
        if snippet.text.len() > MAX_BYTES {
            return Err(too_large("the regex", MAX_BYTES, "bytes").in_file(snippet.file));
        }
        match (self.kind, syntax) {
            (Kind::Word, _) => symbols.word(snippet.text).map_err(|e| e.in_file(snippet.file)),
            (_, Syntax::Standard) => standard::parse(snippet, self.flags, symbols),
            (_, Syntax::Textbook) if self.flags.letters().is_empty() => {
                textbook::parse(snippet, symbols)
            }
            (_, Syntax::Textbook) => Err(snippet
                .error(0..snippet.text.len(), "a regex in textbook syntax takes no flags")
                .help("remove them, or use standard syntax")),
        }
    }

    fn describe(&self) -> String {
        match self.kind {
            Kind::Word => in_quotes(self.snippet.text),
            _ => format!("/{}/{}", visible(&shorten(self.snippet.text, 200)), self.flags.letters()),
        }
    }

    /// A warning if a regex in standard syntax looks as if a textbook wrote it.
    fn textbook_warning(&self, is_bits: bool) -> Option<Note> {
        let text = self.snippet.text;
        let is_plain = text.chars().all(|c| c.is_alphanumeric() || "()*+|∅".contains(c));
        if self.kind != Kind::Regex || !is_plain {
            return None;
        }
        let has_greek = text.chars().any(|c| ('α'..='ω').contains(&c) && !"ελ".contains(c));
        let mut depth = 0;
        let (at, sign, meaning) = text.char_indices().find_map(|(at, c)| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            // Outside brackets, `a+b` is as likely to mean what it says.
            let is_odd = depth > 0 || is_bits || text[..at].ends_with('*');
            match c {
                '+' if is_odd && !text.contains('|') => Some((at, c, "one or more, and not union")),
                'ε' | 'λ' if !has_greek => Some((at, c, "that letter, and not the empty word")),
                '∅' => Some((at, c, "that sign, and not the empty language")),
                _ => None,
            }
        })?;
        textbook::parse(&self.snippet, &mut Symbols::new(Alphabet::bytes(), false)).ok()?;
        let error =
            self.snippet.error(at..at + sign.len_utf8(), format!("`{sign}` means {meaning}"));
        Some(error.help("if the other was meant, add `--syntax textbook`").into_warning())
    }
}

/// How the alphabet is chosen where none is given and more than 0 and 1 is named.
#[derive(Clone, Copy, PartialEq)]
enum Fallback {
    Bytes,
    /// The characters that the regexes name, if they name every one that they match.
    Named,
}

/// The expressions of `entries`, and the symbols that they are over.
fn parse_all(
    entries: &[Entry<'_>],
    options: &PatternOptions,
    fallback: Fallback,
    is_stream: bool,
) -> Result<(Vec<Expr>, Symbols)> {
    let over = |alphabet| {
        let mut symbols = Symbols::new(alphabet, is_stream);
        let exprs = entries.iter().map(|entry| entry.parse(options.syntax, &mut symbols));
        Ok((exprs.collect::<Result<_>>()?, symbols))
    };
    if let Some(text) = &options.alphabet {
        return over(parse_alphabet(text)?);
    }
    // Only parsing tells what is named.
    let (exprs, symbols) = over(Alphabet::bytes())?;
    if symbols.names_only_bits() {
        over(Alphabet::new(["0", "1"].map(String::from)))
    } else if fallback == Fallback::Named && !symbols.needs_bytes {
        over(Alphabet::sorted(symbols.named.into_iter().map(String::from)))
    } else {
        Ok((exprs, symbols))
    }
}

fn has_line_start(expr: &Expr) -> bool {
    *expr == Expr::Anchor(Anchor::LineStart) || expr.parts().iter().any(has_line_start)
}

fn compile(
    origin: &str,
    entries: &[Entry<'_>],
    fallback: Fallback,
    options: &PatternOptions,
) -> Result<Source> {
    let mut matching = options.matching;
    matching.search |= entries.iter().any(|entry| entry.kind == Kind::Word);
    let (exprs, symbols) = parse_all(entries, options, fallback, matching.search)?;
    let is_bits = symbols.names_only_bits();
    let Symbols { alphabet, mut notes, .. } = symbols;
    if matching.search && matching.no_overlap && exprs.iter().any(has_line_start) {
        return Err(Error::new("`--no-overlap` does not go with `^` under the flag `m`")
            .help("write the start of a line as `(\\A|\\n)`"));
    }
    let (nfa, restarts) = thompson::compile(&exprs, &alphabet, matching.search, options.max_states)
        .map_err(|error| error.in_file(origin))?;
    if options.syntax == Syntax::Standard {
        notes.splice(..0, entries.iter().find_map(|entry| entry.textbook_warning(is_bits)));
        // Between slashes, a space can be seen.
        let is_bare = |entry: &&Entry<'_>| {
            entry.kind == Kind::Rules
                && !entry.snippet.content[..entry.snippet.span.start].ends_with('/')
        };
        notes.extend(entries.iter().filter(is_bare).find_map(|entry| entry.snippet.stray_space()));
    }
    let acceptor = Acceptor { nfa, coding: Coding::natural(alphabet)? };
    let mut source = Source::new(origin, Body::Acceptor(acceptor.after_match(matching, restarts)?));
    source.notes.splice(0..0, notes);
    source.matching = matching;
    let (what, list) = match entries {
        [only] => (only.describe(), Vec::new()),
        _ => {
            let line =
                |(bit, entry): (usize, &Entry<'_>)| format!("  bit {bit}: {}", entry.describe());
            ("that bit's pattern".to_owned(), entries.iter().enumerate().map(line).collect())
        }
    };
    let subject = if list.is_empty() { "Accepts" } else { "Each bit accepts" };
    let sentence = format!("{subject} {}", matching.describe(&what));
    source.description = Some([vec![sentence], list].concat().join("\n"));
    Ok(source)
}

impl Source {
    /// An acceptor with an `accept` bit for each regex, word and rule, in their order.
    ///
    /// This builds an NFA with a state or two for each symbol, and never a DFA.
    ///
    /// ```
    /// use fa2hdl::{Options, Pattern, PatternOptions, Source};
    ///
    /// let source = Source::from_patterns(&[Pattern::word("1011")], &PatternOptions::default())?;
    /// let runs = source.run(&["1011011"], &Options::default())?;
    /// assert_eq!(runs[0].match_ends(), [4, 7]);
    /// # Ok::<(), fa2hdl::Error>(())
    /// ```
    pub fn from_patterns(patterns: &[Pattern], options: &PatternOptions) -> Result<Self> {
        let Some(first) = patterns.first() else {
            return Err(
                Error::new("no pattern is given").help("give a regex, a word or a rule file")
            );
        };
        let mut entries = Vec::new();
        for pattern in patterns {
            entries.extend(pattern.entries()?);
        }
        let mut source = compile(&first.origin, &entries, Fallback::Bytes, options)?;
        source.notes.splice(0..0, patterns.iter().flat_map(|pattern| pattern.notes.clone()));
        let arguments: Vec<String> = patterns.iter().map(Pattern::argument).collect();
        source.arguments =
            arguments.join(" ") + &options.arguments() + &options.matching.arguments();
        Ok(source)
    }
}

/// A regex that stands at `span` of a file, over the symbols that it names.
pub(crate) fn read_regex(text: &Text, regex: &str, span: Span, syntax: Syntax) -> Result<Source> {
    let fallback = if syntax == Syntax::Textbook { Fallback::Named } else { Fallback::Bytes };
    compile_at(text, regex, span, fallback, &PatternOptions { syntax, ..Default::default() })
}

fn compile_at(
    text: &Text,
    regex: &str,
    span: Span,
    fallback: Fallback,
    options: &PatternOptions,
) -> Result<Source> {
    let snippet = Snippet { text: regex, file: &text.name, content: &text.content, span };
    compile(
        &text.name,
        &[Entry { kind: Kind::Regex, snippet, flags: Flags::default() }],
        fallback,
        options,
    )
}

impl PatternOptions {
    /// The flags for the alphabet and the syntax, each after a space.
    fn arguments(&self) -> String {
        let alphabet = self.alphabet.iter().map(|text| flag("--alphabet", text));
        let syntax = (self.syntax == Syntax::Textbook).then(|| flag("--syntax", "textbook"));
        alphabet.chain(syntax).map(|flag| format!(" {flag}")).collect()
    }
}

/// A file that holds one regex, read as `--regex` would read it.
pub(crate) fn read_regex_file(text: &Text, options: &PatternOptions) -> Result<Source> {
    let mut lines = text.lines().filter(|(_, line)| !line.trim().is_empty());
    let (span, regex) = lines.next().ok_or_else(|| text.empty())?;
    if let Some((second, _)) = lines.next() {
        let error = text.error(second, "the file has more than one line");
        return Err(error.help("for a regex on each line, give the file with `--rules`"));
    }
    let mut source = compile_at(text, regex, span.clone(), Fallback::Bytes, options)?;
    let line = Snippet { text: regex, file: &text.name, content: &text.content, span };
    source.notes.extend(line.stray_space().filter(|_| options.syntax == Syntax::Standard));
    source.arguments += &options.arguments();
    Ok(source)
}

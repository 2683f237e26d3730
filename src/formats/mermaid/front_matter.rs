//! The YAML before a diagram, to the JSON that stands under its key `fa2hdl`.
//!
//! YAML gives a meaning to many signs that begin an expression: `!busy` is a tag, and `&req` an
//! anchor. All of those are refused, so a value is never read as less than was typed.

use saphyr_parser::{Event, Marker, Parser, ScalarStyle, StrInput};

use super::{Block, KEY};
use crate::base::prose::quote;
use crate::base::{Error, Name, Result, Span, Text};
use crate::formats::json::{Content, Json, is_controller_key, too_deep};

/// The line before and after the front matter.
pub(super) const FENCE: &str = "---";

const MAX_DEPTH: usize = 64;

const QUOTE_HELP: &str = "put an expression in double quotes if it begins with a sign, has ` : ` in it, or has a comma or brackets and stands inside `{ }`";

/// The object under `fa2hdl`, at the place of that key.
pub(super) fn declarations(text: &Text, block: &Block<'_>) -> Result<Json> {
    let key_line = text.span(block.key_line().unwrap_or(block.lines[0]));
    let yaml =
        find(text, block).filter(|yaml| yaml.contains(&key_line.start)).ok_or_else(|| {
            let error = text.error(key_line.clone(), "this is not in the diagram's front matter");
            error.help("put it between two lines `---`, directly before `stateDiagram-v2`")
        })?;
    let mut reader = Reader::new(text, yaml)?;
    let declarations = reader.top_level()?.ok_or_else(|| {
        let error = text.error(key_line, "this is not the key `fa2hdl` of the front matter");
        error.help("write `fa2hdl:` in small letters, on a line of its own and not indented")
    })?;
    if !matches!(declarations.content, Content::Object(_)) {
        let error = text.error(declarations.span, "expected a controller's declarations");
        return Err(error.help("put them on the next lines, indented, as in `inputs: { go: 1 }`"));
    }
    Ok(declarations)
}

/// What stands between the two fences. Only comments may follow the second.
fn find(text: &Text, block: &Block<'_>) -> Option<Span> {
    let mut lines = block.preamble.iter().rev();
    let closing = lines.find(|line| !line.is_empty() && !line.starts_with("%%"))?;
    let opening = lines.find(|line| **line == FENCE).filter(|_| *closing == FENCE)?;
    Some(text.span(opening).end..text.span(closing).start)
}

struct Reader<'a> {
    text: &'a Text,
    parser: Parser<'a, StrInput<'a>>,
    /// The place in the file of each character of the YAML, and of its end. The parser counts those.
    places: Vec<u32>,
}

impl<'a> Reader<'a> {
    fn new(text: &'a Text, span: Span) -> Result<Self> {
        let yaml = &text.content[span.clone()];
        // The parser would take a NUL for the end.
        if let Some(at) = yaml.find(|c: char| c.is_ascii_control() && !"\t\r\n".contains(c)) {
            let place = span.start + at..span.start + at + 1;
            return Err(text.error(place, "YAML has no control characters").help("remove it"));
        }
        let places = yaml.char_indices().map(|(at, _)| span.start + at).chain([span.end]);
        let places = places.map(|place| place as u32).collect();
        Ok(Self { text, parser: Parser::new_from_str(yaml), places })
    }

    fn place(&self, marker: &Marker) -> usize {
        self.places[marker.index().min(self.places.len() - 1)] as usize
    }

    fn next(&mut self) -> Result<(Event<'a>, Span)> {
        match self.parser.next_event() {
            None => Ok((Event::StreamEnd, 0..0)),
            Some(Ok((event, span))) => {
                let start = self.place(&span.start);
                let spelling = &self.text.content[start..self.place(&span.end).max(start)];
                Ok((event, self.text.span(spelling.trim_end())))
            }
            Some(Err(error)) => {
                let at = self.place(error.marker());
                let message = format!("this is not valid YAML: {}", error.info());
                let error = self.text.error(at..at + 1, message).help(QUOTE_HELP);
                Err(error.help("indent with spaces, and put a space after each colon"))
            }
        }
    }

    /// Reads to the end, and gives the value of our key. The other keys are Mermaid's.
    fn top_level(&mut self) -> Result<Option<Json>> {
        let mut declarations = None;
        let (mut depth, mut is_key) = (0usize, true);
        loop {
            let (event, span) = self.next()?;
            match event {
                Event::StreamEnd => return Ok(declarations),
                Event::Scalar(key, ..) if depth == 1 && is_key && key == KEY => {
                    if declarations.is_some() {
                        let error = self.text.error(span, "duplicate key `fa2hdl`");
                        return Err(error.help("put all declarations under one"));
                    }
                    declarations = Some(
                        match self.next()? {
                            (event, _) if is_missing(&event) => Content::Object(Vec::new()).into(),
                            (event, span) => self.value(event, span, 0)?,
                        }
                        .at(span),
                    );
                    continue;
                }
                Event::Scalar(key, ..) if depth == 1 && is_key && is_controller_key(&key) => {
                    let message = format!("{} is not under `fa2hdl`", quote(&key));
                    return Err(self.text.error(span, message).help("indent it"));
                }
                Event::MappingStart(..) | Event::SequenceStart(..) => {
                    depth += 1;
                    continue;
                }
                Event::MappingEnd | Event::SequenceEnd => depth = depth.saturating_sub(1),
                _ => {}
            }
            is_key ^= depth == 1;
        }
    }

    /// The value that begins with `event`.
    fn value(&mut self, event: Event<'a>, span: Span, depth: usize) -> Result<Json> {
        let start = span.start;
        match event {
            _ if depth > MAX_DEPTH => Err(too_deep(self.text, span)),
            _ if is_missing(&event) => Err(self.no_value(span)),
            Event::Scalar(text, style, 0, None) => self.scalar(&text, style, span),
            Event::SequenceStart(0, None) => {
                let mut items = Vec::new();
                loop {
                    match self.next()? {
                        (Event::SequenceEnd, end) => {
                            return Ok(Json::from_iter(items).at(start..end.end.max(start)));
                        }
                        (event, span) => items.push(self.value(event, span, depth + 1)?),
                    }
                }
            }
            Event::MappingStart(0, None) => {
                let mut members = Vec::new();
                loop {
                    let key = match self.next()? {
                        (Event::MappingEnd, end) => {
                            return Ok(Json::from_iter(members).at(start..end.end.max(start)));
                        }
                        (Event::Scalar(key, _, 0, None), span) => Name::new(key.into_owned(), span),
                        (Event::MappingStart(0, None) | Event::SequenceStart(0, None), span) => {
                            return Err(self.text.error(span, "expected a name").help(QUOTE_HELP));
                        }
                        (_, span) => return Err(self.unsupported(span)),
                    };
                    let value = match self.next()? {
                        (event, _) if is_missing(&event) => return Err(self.no_value(key.span)),
                        (event, span) => self.value(event, span, depth + 1)?,
                    };
                    members.push((key, value));
                }
            }
            _ => Err(self.unsupported(span)),
        }
    }

    /// Only whole numbers, `true` and `false` are not strings, so `no` and `1e3` stay as they are.
    fn scalar(&self, text: &str, style: ScalarStyle, span: Span) -> Result<Json> {
        let is_digits = text.bytes().all(|byte| byte.is_ascii_digit());
        let is_character = text.strip_prefix('\\').unwrap_or(text).chars().count() == 1;
        let value = match style {
            ScalarStyle::Plain if is_digits && text.len() > 1 && text.starts_with('0') => {
                let message = format!("{} could be bits or a decimal number", quote(text));
                let help = format!("write `\"{text}\"` for bits, or leave out the 0 in front");
                return Err(self.text.error(span, message).help(help));
            }
            ScalarStyle::SingleQuoted if is_character => {
                let message = "these quotes could be YAML's, or those of a character";
                let character = Json::string(format!("'{text}'"));
                let help = format!("write `{character}` for the character, or use double quotes");
                return Err(self.text.error(span, message).help(help));
            }
            ScalarStyle::Plain if ["true", "false"].contains(&text) => Json::literal(text),
            ScalarStyle::Plain => Json::number_or_string(text),
            _ => Json::string(text),
        };
        Ok(value.at(span))
    }

    fn no_value(&self, span: Span) -> Error {
        let error = self.text.error(span, "this has no value");
        error.help("write a name, a colon, a space and the value, as in `go: 1`").help(QUOTE_HELP)
    }

    /// For a value with a tag or an anchor, which stands before `span`, and for an alias.
    fn unsupported(&self, span: Span) -> Error {
        let through_first = span.start + 1;
        let before = &self.text.content.as_bytes()[..through_first.min(self.text.content.len())];
        let sign = before.iter().rposition(|byte| b"!&*".contains(byte)).unwrap_or(span.start);
        let message = "in YAML this begins a tag, an anchor or an alias, and those are not read";
        let help = "put it in double quotes, as in `idle: \"!busy\"`";
        self.text.error(sign..sign + 1, message).help(help)
    }
}

fn is_missing(event: &Event<'_>) -> bool {
    matches!(event, Event::Scalar(text, ScalarStyle::Plain, 0, None) if text.is_empty() || text == "~")
}

//! The named numbers in a design's text: parameters, macros, constants and the members of enums.
//!
//! They only lend their names to codes, so one that is misread here misnames a state at worst.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use crate::flows::hdl::sources::Sources;
use crate::flows::hdl::tokens::Tokens;
use crate::logic::Bits;
use crate::machine::parse_number;
use crate::options::Lang;

/// A longer shift, or deeper brackets, make no state's code.
const MAX_SHIFT: u32 = 1 << 16;
const MAX_TOKENS: usize = 64;

/// A module or an architecture, or the text between such.
#[derive(Default)]
pub(super) struct Scope {
    pub file: usize,
    lines: Vec<usize>,
    pub is_module: bool,
    /// Its tokens as they are written, and as they are compared.
    pub written: Vec<String>,
    pub words: Vec<String>,
    pub constants: Vec<Constant>,
}

pub(super) struct Constant {
    pub word: String,
    pub name: String,
    pub value: Bits,
    /// The width of its literal, if that has one.
    pub width: Option<u32>,
    /// Which scope and token its declaration begins at. Several may share one.
    pub declaration: (usize, usize),
    pub is_member: bool,
}

type Number = (Bits, Option<u32>);

pub(super) fn scopes(sources: &Sources) -> Vec<Scope> {
    let is_vhdl = sources.lang == Lang::Vhdl;
    let mut scopes = Vec::new();
    for (file, text) in sources.texts() {
        let tokens = if is_vhdl { Tokens::of_vhdl(text) } else { Tokens::of_verilog(text) };
        let mut scope = Scope { file, ..Scope::default() };
        for (index, token) in tokens.all.iter().enumerate() {
            let word =
                if is_vhdl { token.text.to_ascii_lowercase() } else { token.text.to_owned() };
            let before = scope.words.last().map_or("", String::as_str);
            let is_module = word == if is_vhdl { "architecture" } else { "module" };
            if (is_module || word == "package") && before != "end" || before == "endmodule" {
                scopes.push(std::mem::replace(
                    &mut scope,
                    Scope { file, is_module, ..Scope::default() },
                ));
            }
            let touches = index > 0 && tokens.all[index - 1].span().end == token.start;
            let joined = format!("{}{word}", scope.words.last().map_or("", String::as_str));
            if touches && ["<=", ":=", "/=", "=>", "<<", "==="].contains(&joined.as_str()) {
                scope.words.pop();
                scope.words.push(joined);
            } else if word != "::" && tokens.text(index + 1) != "::" {
                scope.words.push(word);
                scope.written.push(token.text.to_owned());
                scope.lines.push(token.line);
            }
        }
        scopes.push(scope);
    }
    let mut shared = FxHashMap::default();
    for is_module in [false, true] {
        for (index, scope) in scopes.iter_mut().enumerate().filter(|it| it.1.is_module == is_module)
        {
            let mut known = shared.clone();
            scope.declare(index, &mut known);
            if !is_module {
                shared = known;
            }
        }
    }
    scopes
}

impl Scope {
    pub(super) fn word(&self, at: usize) -> &str {
        self.words.get(at).map_or("", String::as_str)
    }

    pub(super) fn before(&self, at: usize) -> &str {
        self.word(at.wrapping_sub(1))
    }

    pub(super) fn lines(&self) -> RangeInclusive<usize> {
        self.lines.first().copied().unwrap_or(1)..=self.lines.last().copied().unwrap_or(0)
    }

    /// The first of `ends` from `from` on that is in no brackets, or the bracket that closes around it.
    pub(super) fn end(&self, from: usize, ends: &[&str]) -> usize {
        let mut depth = 0;
        let is_end = |&at: &usize| {
            let word = self.word(at);
            depth += i32::from(["(", "[", "{"].contains(&word))
                - i32::from([")", "]", "}"].contains(&word));
            depth < 0 || depth == 0 && ends.contains(&word)
        };
        (from..self.words.len()).find(is_end).unwrap_or(self.words.len())
    }

    /// Where each item of the list that begins at `from` begins and ends.
    fn items(&self, mut from: usize) -> Vec<(usize, usize)> {
        let mut items = Vec::new();
        loop {
            let end = self.end(from, &[",", ";"]);
            items.push((from, end));
            if self.word(end) != "," || ["parameter", "localparam"].contains(&self.word(end + 1)) {
                return items;
            }
            from = end + 1;
        }
    }

    fn declare(&mut self, index: usize, known: &mut FxHashMap<String, Number>) {
        let mut constants = Vec::new();
        for at in 0..self.words.len() {
            // Each name, with the tokens of its value.
            let valued = |(from, end): (usize, usize), sign| {
                let sign = (from..end).find(|&at| self.word(at) == sign)?;
                Some((sign - 1, Some(sign + 1..end)))
            };
            let members = |open: usize| {
                Vec::from_iter(
                    self.items(open + 1)
                        .into_iter()
                        .map(|item| valued(item, "=").unwrap_or((item.0, None))),
                )
            };
            let (declared, is_member) = match [0, 2, 3].map(|ahead| self.word(at + ahead)) {
                ["parameter" | "localparam", ..] => (
                    self.items(at + 1).into_iter().filter_map(|item| valued(item, "=")).collect(),
                    false,
                ),
                ["constant", ":", _] => {
                    let value = valued((at, self.end(at, &[";"])), ":=");
                    (Vec::from_iter(value.map(|(_, value)| (at + 1, value))), false)
                }
                ["`define", ..] => {
                    let on_line =
                        self.lines[at..].iter().take_while(|&&line| line == self.lines[at]);
                    (vec![(at + 1, Some(at + 2..at + on_line.count()))], false)
                }
                ["enum", ..] => {
                    let open = (at..self.words.len()).find(|&at| self.word(at) == "{");
                    (open.map(members).unwrap_or_default(), true)
                }
                ["type", "is", "("] => (members(at + 3), true),
                _ => continue,
            };
            let mut next = Bits::ZERO;
            for (name, tokens) in declared {
                let number = match tokens {
                    Some(tokens) => self.words.get(tokens).and_then(|words| evaluate(words, known)),
                    None => Some((next.clone(), None)),
                };
                let Some(((value, width), written)) = number.zip(self.written.get(name)) else {
                    continue;
                };
                let mark = if self.word(at) == "`define" { "`" } else { "" };
                let word = format!("{mark}{}", self.word(name));
                known.insert(word.clone(), (value.clone(), width));
                next = &value + 1u8;
                let (name, declaration) =
                    (written.trim_matches(['\\', '\'']).to_owned(), (index, at));
                constants.push(Constant { word, name, value, width, declaration, is_member });
            }
        }
        self.constants = constants;
    }
}

/// The value of literals and known names with `+`, `-`, `*`, `<<` and brackets.
fn evaluate(words: &[String], known: &FxHashMap<String, Number>) -> Option<Number> {
    if words.len() > MAX_TOKENS {
        return None;
    }
    for operators in [&["<<"][..], &["+", "-"], &["*"]] {
        let mut depth = 0;
        let last = words.iter().rposition(|word| {
            depth += i32::from(word == ")") - i32::from(word == "(");
            depth == 0 && operators.contains(&word.as_str())
        });
        if let Some(at) = last {
            let (a, b) = (evaluate(&words[..at], known)?.0, evaluate(&words[at + 1..], known)?.0);
            let value = match words[at].as_str() {
                "<<" => a << u32::try_from(b).ok().filter(|&shift| shift < MAX_SHIFT)?,
                "+" => a + b,
                "*" => a * b,
                _ => (a >= b).then(|| a - b)?,
            };
            return (value.bits() <= MAX_SHIFT.into()).then_some((value, None));
        }
    }
    let digits = |text: &str, bits: u32| {
        let text = text.trim_matches(['"', '\'']).replace('_', "");
        Some((Bits::parse_bytes(text.as_bytes(), 1 << bits)?, Some(text.len() as u32 * bits)))
    };
    match Vec::from_iter(words.iter().map(String::as_str))[..] {
        ["(", .., ")"] => evaluate(&words[1..words.len() - 1], known),
        [name] if known.contains_key(name) => known.get(name).cloned(),
        [bits] | ["b", bits] if bits.ends_with(['"', '\'']) => digits(bits, 1),
        ["x", text] => digits(text, 4),
        // The width may have a name, or stand apart.
        [_, based] if based.starts_with('\'') => {
            parse_number(&words.concat()).or(parse_number(based))
        }
        _ => parse_number(&words.concat()),
    }
}

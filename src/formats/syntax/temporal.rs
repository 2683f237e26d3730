//! The grammar of properties: SystemVerilog's sequences and assertions.
//!
//! It finds only where each condition and each count stands. Those are read afterwards, as our own
//! expressions, or by Yosys if the property comes from a design.

use super::{Fault, Notation, OddNames, tokens};
use crate::base::Span;
use crate::base::prose::quote;
use crate::machine::Quantity;

/// All that walks a tree recurses once for each operator, and the parser once for each bracket.
const MAX_OPERATORS: usize = 400;
const MAX_DEPTH: usize = 64;

const EXAMPLE: &str = "a property is written as in `req |-> ##[1:4] ack`";

/// The signs that the tokens of an expression split up.
const SIGNS: [&str; 10] = ["|->", "|=>", "##", "[*", "[=", "[->", "[+]", "#-#", "#=#", "->"];

/// The words and signs that stand before an operand, or end a condition, apart from the operators.
const KEYWORDS: [&str; 11] =
    ["not", "first_match", "if", "else", "disable", "@", "##", "[*", "[=", "[->", "[+]"];

/// The loosest come first. `not` stands between `and` and `intersect`.
const OPERATORS: [(&str, Connector, usize); 9] = [
    ("|->", Connector::Implies, 0),
    ("|=>", Connector::ImpliesNext, 0),
    ("until", Connector::Until, 1),
    ("until_with", Connector::UntilWith, 1),
    ("or", Connector::Or, 2),
    ("and", Connector::And, 3),
    ("intersect", Connector::Intersect, 4),
    ("within", Connector::Within, 5),
    ("throughout", Connector::Throughout, 6),
];
const LEVEL_OF_NOT: usize = 4;

/// The rest of SystemVerilog's operators, with what to write in their place.
const REFUSED: [(&[&str], &str); 11] = [
    (&["s_eventually", "eventually"], "give a deadline, as in `req |-> ##[1:100] ack`"),
    (
        &["always", "s_always"],
        "an attempt begins in every cycle anyway; for a stretch of cycles, write `busy[*10]`",
    ),
    (&["nexttime", "s_nexttime"], "write `##1 ack`"),
    (
        &["s_until", "s_until_with"],
        "`until` does not demand that the wait ends; for a deadline, write `busy[*0:100] ##1 done`",
    ),
    (&["implies", "->"], "write `a |-> b`, or for two conditions `!a || b`"),
    (&["iff"], "for two conditions, write `a == b`"),
    (&["strong"], "leave it out, and give each wait a deadline, as in `##[1:100] ack`"),
    (&["weak"], "leave it out: a sequence is weak anyway"),
    (
        &["accept_on", "sync_accept_on", "reject_on", "sync_reject_on"],
        "put `disable iff (...)` before the property, or use `throughout`",
    ),
    (&["case"], "use `if` and `else`"),
    (&["#-#", "#=#"], "join the two with `##0` or `##1`"),
];

/// A sequence or a property, as it is written.
pub(in crate::formats) struct Temporal {
    pub span: Span,
    pub shape: Shape,
}

pub(in crate::formats) enum Shape {
    /// An expression, which is the whole span.
    Condition,
    /// `a ##[m:n] b`, or the same without `a`.
    Delay(Option<Box<Temporal>>, Counts, Box<Temporal>),
    Repeat(Repetition, Box<Temporal>, Counts),
    Infix(Connector, Box<[Temporal; 2]>),
    FirstMatch(Box<Temporal>),
    Not(Box<Temporal>),
    If {
        condition: Span,
        then: Box<Temporal>,
        otherwise: Option<Box<Temporal>>,
    },
    Disable(Span, Box<Temporal>),
    /// `@(posedge clk) p`, with what stands in the brackets.
    Clocked(Span, Box<Temporal>),
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::formats) enum Connector {
    Implies,
    ImpliesNext,
    Until,
    UntilWith,
    Or,
    And,
    Intersect,
    Within,
    Throughout,
}

#[derive(Clone, Copy)]
pub(in crate::formats) enum Repetition {
    /// `[*n]`
    Consecutive,
    /// `[->n]`
    Goto,
    /// `[=n]`
    Scattered,
}

pub(in crate::formats) enum Counts {
    Exactly(Span),
    /// `m:n`, or `m:$`.
    Range(Span, Option<Span>),
    /// `[*]` and `[+]`.
    AtLeast(u64),
}

pub(in crate::formats) fn parse_property(text: &str) -> Result<Temporal, Fault> {
    let mut parser = Parser { text, words: words(text), at: 0, operators: 0, depth: 0 };
    parser.refuse_others()?;
    let property = parser.infix(0)?;
    match parser.next() {
        "" => Ok(property),
        _ => Err(parser.unexpected("an operator such as `##1` or `|->`")),
    }
}

/// The tokens of an expression, with each of [`SIGNS`] as one.
fn words(text: &str) -> Vec<(&str, Span)> {
    let tokens = tokens(text, Notation::Verilog, &OddNames::default());
    let (mut words, mut rest) = (Vec::new(), &tokens[..]);
    while let Some(first) = rest.first() {
        let is_next = |sign: &&str| {
            rest.len() >= sign.len() && (0..sign.len()).all(|at| rest[at].sign() == &sign[at..=at])
        };
        let (word, length) = match SIGNS.into_iter().find(is_next) {
            Some(sign) => (sign, sign.len()),
            None => (first.text, 1),
        };
        words.push((word, first.span.start..rest[length - 1].span.end));
        rest = &rest[length..];
    }
    words
}

fn is_temporal(word: &str) -> bool {
    KEYWORDS.contains(&word) || OPERATORS.iter().any(|&(sign, ..)| sign == word)
}

/// By how much a word changes the depth of brackets.
fn nesting(word: &str) -> isize {
    match word {
        "(" | "[" | "{" | "[*" | "[=" | "[->" => 1,
        ")" | "]" | "}" => -1,
        _ => 0,
    }
}

struct Parser<'t> {
    text: &'t str,
    words: Vec<(&'t str, Span)>,
    /// The index of the next word.
    at: usize,
    operators: usize,
    depth: usize,
}

impl<'t> Parser<'t> {
    fn word(&self, index: usize) -> &'t str {
        self.words.get(index).map_or("", |word| word.0)
    }

    fn next(&self) -> &'t str {
        self.word(self.at)
    }

    fn eat(&mut self, word: &str) -> bool {
        let found = self.next() == word;
        self.at += usize::from(found);
        found
    }

    fn expect(&mut self, word: &str) -> Result<(), Fault> {
        if self.eat(word) { Ok(()) } else { Err(self.unexpected(&format!("`{word}`"))) }
    }

    /// From the word `first` to the one that has just been taken.
    fn since(&self, first: usize) -> Span {
        self.words[first].1.start..self.words[self.at - 1].1.end
    }

    fn node(&mut self, first: usize, shape: Shape) -> Result<Temporal, Fault> {
        self.operators += usize::from(!matches!(shape, Shape::Condition));
        if self.operators > MAX_OPERATORS {
            let message = format!("the property has more than {MAX_OPERATORS} operators");
            return Err(Fault::new(self.since(self.at - 1), message, "split it into several"));
        }
        Ok(Temporal { span: self.since(first), shape })
    }

    fn unexpected(&self, expected: &str) -> Fault {
        let Some((found, span)) = self.words.get(self.at).cloned() else {
            let end = self.text.trim_end().len();
            return Fault::new(
                end..end,
                format!("the property ends where {expected} should be"),
                EXAMPLE,
            );
        };
        let help = match found {
            "&&" | "||" => "between sequences and properties, write `and` or `or`",
            "," => "a match cannot set local variables; `$past(data, 3)` gives an earlier value",
            ";" => "write the property alone, without `assert property` and without `;`",
            _ => EXAMPLE,
        };
        Fault::new(span, format!("expected {expected}, found {}", quote(found)), help)
    }

    fn refuse_others(&self) -> Result<(), Fault> {
        for (index, (word, span)) in self.words.iter().enumerate() {
            let before = self.word(index.wrapping_sub(1));
            let refused = REFUSED.iter().find(|(words, _)| words.contains(word));
            if let Some((_, help)) = refused.filter(|_| !["disable", "."].contains(&before)) {
                return Err(Fault::new(span.clone(), format!("`{word}` is not supported"), *help));
            } else if *word == "property" && ["assert", "assume", "cover"].contains(&before) {
                let message = format!("`{before} property` is not part of the property");
                return Err(Fault::new(span.clone(), message, EXAMPLE));
            }
        }
        Ok(())
    }

    /// A sequence or a property whose operators are all of `min_level` or higher.
    fn infix(&mut self, min_level: usize) -> Result<Temporal, Fault> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            let message = format!("the property nests more than {MAX_DEPTH} levels deep");
            return Err(Fault::new(self.since(self.at - 1), message, "split it into several"));
        }
        let first = self.at;
        let mut left = self.delays()?;
        while let Some(&(_, operator, level)) =
            OPERATORS.iter().find(|&&(sign, _, level)| sign == self.next() && level >= min_level)
        {
            self.at += 1;
            let groups_left = matches!(
                operator,
                Connector::Or | Connector::And | Connector::Intersect | Connector::Within
            );
            let right = self.infix(level + usize::from(groups_left))?;
            left = self.node(first, Shape::Infix(operator, Box::new([left, right])))?;
        }
        self.depth -= 1;
        Ok(left)
    }

    /// `a ##1 b ##2 c`. An operand may itself begin with a delay, as in `a ##1 ##2 b`.
    fn delays(&mut self) -> Result<Temporal, Fault> {
        let first = self.at;
        let mut left = (self.next() != "##").then(|| self.repetitions()).transpose()?;
        let mut waiting = Vec::new();
        while self.eat("##") {
            waiting.push(self.delay_counts()?);
            if self.next() == "##" {
                continue;
            }
            let mut right = self.repetitions()?;
            while let Some(counts) = waiting.pop() {
                let before = left.take_if(|_| waiting.is_empty()).map(Box::new);
                right = self.node(first, Shape::Delay(before, counts, Box::new(right)))?;
            }
            left = Some(right);
        }
        Ok(left.expect("it has an operand or a delay"))
    }

    /// What follows `##`.
    fn delay_counts(&mut self) -> Result<Counts, Fault> {
        let first = self.at;
        if self.eat("[+]") {
            return Ok(Counts::AtLeast(1));
        } else if self.eat("[*") {
            return self.expect("]").map(|()| Counts::AtLeast(0));
        } else if self.eat("[") {
            return self.counts();
        } else if self.next() == "(" {
            return self.bracketed().map(Counts::Exactly);
        } else if !self.next().starts_with(|c: char| c.is_alphanumeric() || "_'`".contains(c)) {
            return Err(self.unexpected("a number of cycles"));
        }
        // `1.5ms`, `pkg::N` and a macro are several words, with no space between them.
        self.at += 1;
        while [".", ":"].contains(&self.next()) || [".", ":", "`"].contains(&self.word(self.at - 1))
        {
            if self.words.get(self.at).is_none_or(|next| next.1.start > self.since(first).end) {
                break;
            }
            self.at += 1;
        }
        // In `##3 s`, the `s` is a signal, unless an operand follows it.
        let with_unit = self.words.get(self.at).map(|unit| self.words[first].1.start..unit.1.end);
        let after = self.word(self.at + 1);
        let begins_operand = !is_temporal(after)
            && after.starts_with(|c: char| c.is_alphanumeric() || "_$(!~{".contains(c))
            && after != "!=";
        let is_time = with_unit.is_some_and(|span| Quantity::time(&self.text[span]).is_some());
        self.at += usize::from(is_time && begins_operand);
        Ok(Counts::Exactly(self.since(first)))
    }

    /// `n]`, `m:n]` or `m:$]`.
    fn counts(&mut self) -> Result<Counts, Fault> {
        let min = self.expression("a number", true)?;
        let counts = match self.eat(":") {
            false => Counts::Exactly(min),
            true if self.eat("$") => Counts::Range(min, None),
            true => Counts::Range(min, Some(self.expression("a number or `$`", true)?)),
        };
        self.expect("]").map(|()| counts)
    }

    fn repetitions(&mut self) -> Result<Temporal, Fault> {
        let first = self.at;
        let mut operand = self.operand()?;
        loop {
            let (kind, counts) = if self.eat("[+]") {
                (Repetition::Consecutive, Counts::AtLeast(1))
            } else if self.eat("[*") {
                let counts = if self.eat("]") { Counts::AtLeast(0) } else { self.counts()? };
                (Repetition::Consecutive, counts)
            } else if self.eat("[->") {
                (Repetition::Goto, self.counts()?)
            } else if self.eat("[=") {
                (Repetition::Scattered, self.counts()?)
            } else {
                return Ok(operand);
            };
            operand = self.node(first, Shape::Repeat(kind, Box::new(operand), counts))?;
        }
    }

    fn operand(&mut self) -> Result<Temporal, Fault> {
        let first = self.at;
        let shape = if self.eat("not") {
            Shape::Not(Box::new(self.infix(LEVEL_OF_NOT)?))
        } else if self.eat("first_match") {
            Shape::FirstMatch(Box::new(self.group()?))
        } else if self.eat("if") {
            let condition = self.bracketed()?;
            let then = Box::new(self.infix(0)?);
            let otherwise = self.eat("else").then(|| self.infix(0)).transpose()?.map(Box::new);
            Shape::If { condition, then, otherwise }
        } else if self.eat("disable") {
            self.expect("iff")?;
            Shape::Disable(self.bracketed()?, Box::new(self.infix(0)?))
        } else if self.eat("@") {
            Shape::Clocked(self.bracketed()?, Box::new(self.infix(0)?))
        } else if self.is_at_group() {
            return self.group();
        } else {
            self.expression("a condition", false)?;
            Shape::Condition
        };
        self.node(first, shape)
    }

    /// Whether a bracket comes next that holds more than an expression.
    fn is_at_group(&self) -> bool {
        let mut depth = 0;
        let inside = self.words[self.at..].iter().map_while(|&(word, _)| {
            depth += nesting(word);
            (depth > 0).then_some((word, depth))
        });
        self.next() == "(" && { inside }.any(|own| is_temporal(own.0) || own == (",", 1))
    }

    fn group(&mut self) -> Result<Temporal, Fault> {
        self.expect("(")?;
        let inner = self.infix(0)?;
        self.expect(")").map(|()| inner)
    }

    /// The expression in the brackets that come next.
    fn bracketed(&mut self) -> Result<Span, Fault> {
        self.expect("(")?;
        let inner = self.expression("a condition", false)?;
        self.expect(")").map(|()| inner)
    }

    /// Takes all words up to the next one that cannot be part of an expression.
    fn expression(&mut self, noun: &str, ends_at_colon: bool) -> Result<Span, Fault> {
        let (first, mut depth, mut choices) = (self.at, 0, 0);
        loop {
            let word = self.next();
            let is_scope =
                [self.at + 1, self.at.wrapping_sub(1)].map(|at| self.word(at)).contains(&":");
            let ends = match word {
                "" => true,
                _ if depth > 0 => false,
                ":" => ends_at_colon && choices == 0 && !is_scope,
                _ => is_temporal(word) || nesting(word) < 0 || [",", ";"].contains(&word),
            };
            if ends {
                break;
            } else if is_temporal(word) {
                let message = format!("{} cannot stand inside an expression", quote(word));
                let help =
                    "for sequences, write `not`, `and` and `or` in place of `!`, `&&` and `||`";
                return Err(Fault::new(self.words[self.at].1.clone(), message, help));
            }
            choices += i32::from(word == "?") - i32::from(word == ":" && choices > 0);
            depth += nesting(word);
            self.at += 1;
        }
        if self.at == first { Err(self.unexpected(noun)) } else { Ok(self.since(first)) }
    }
}

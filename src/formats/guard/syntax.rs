//! A guard's text to a tree, with Verilog's precedence.

use super::Fault;
use crate::base::Span;
use crate::base::prose::{choices, quote};
use crate::formats::controller::MAX_BITS;
use crate::logic::Bits;
use crate::machine::{Comparison, Connective, Interface};

/// The deepest that brackets and operators may nest.
const MAX_DEPTH: usize = 64;

const OPERATORS_HELP: &str =
    "a guard has inputs, numbers, brackets, bit selects and ! ~ & && | || ^ == != < <= > >=";

pub(super) struct Tree {
    pub span: Span,
    pub node: Node,
}

pub(super) enum Node {
    /// `width` is `None` for an unsized number.
    Number {
        value: Bits,
        width: Option<u32>,
    },
    Input {
        signal: usize,
        low: u32,
        width: u32,
    },
    /// `~`
    Invert(Box<Tree>),
    /// `!`
    Not(Box<Tree>),
    /// `&` or `|` before one operand.
    Reduce(Connective, Box<Tree>),
    Bitwise(Connective, Vec<Tree>),
    Logical(Connective, Vec<Tree>),
    Compare(Comparison, Box<[Tree; 2]>),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operator {
    Logical(Connective),
    Bitwise(Connective),
    Compare(Comparison),
}

/// Each operator with its level, where 0 binds loosest. None comes after one that it begins with.
pub(super) const OPERATORS: [(&str, usize, Operator); 11] = [
    ("||", 0, Operator::Logical(Connective::Or)),
    ("&&", 1, Operator::Logical(Connective::And)),
    ("|", 2, Operator::Bitwise(Connective::Or)),
    ("^", 3, Operator::Bitwise(Connective::Xor)),
    ("&", 4, Operator::Bitwise(Connective::And)),
    ("==", 5, Operator::Compare(Comparison::Equal)),
    ("!=", 5, Operator::Compare(Comparison::NotEqual)),
    ("<=", 6, Operator::Compare(Comparison::AtMost)),
    (">=", 6, Operator::Compare(Comparison::AtLeast)),
    ("<", 6, Operator::Compare(Comparison::Less)),
    (">", 6, Operator::Compare(Comparison::Greater)),
];

pub(super) fn parse(text: &str, interface: &Interface) -> Result<Tree, Fault> {
    let mut cursor = Cursor { text, at: 0, interface };
    let tree = cursor.expression(0, 0)?;
    if cursor.rest().is_empty() { Ok(tree) } else { Err(cursor.unexpected("an operator")) }
}

struct Cursor<'a> {
    text: &'a str,
    at: usize,
    interface: &'a Interface,
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

impl<'a> Cursor<'a> {
    /// Skips spaces, and gives what is left.
    fn rest(&mut self) -> &'a str {
        let rest = self.text[self.at..].trim_start();
        self.at = self.text.len() - rest.len();
        rest
    }

    fn eat(&mut self, token: &str) -> bool {
        let found = self.rest().starts_with(token);
        self.at += if found { token.len() } else { 0 };
        found
    }

    fn eat_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn unexpected(&mut self, expected: &str) -> Fault {
        let Some(found) = self.rest().chars().next() else {
            let message = format!("the guard ends where {expected} should be");
            return Fault::new(self.at..self.at, message, OPERATORS_HELP);
        };
        let help = if found == '=' { "write `==` to compare" } else { OPERATORS_HELP };
        let message = format!("expected {expected}, found {}", quote(&found.to_string()));
        Fault::new(self.at..self.at + found.len_utf8(), message, help)
    }

    /// An expression whose operators are all of `level` or higher.
    fn expression(&mut self, level: usize, mut depth: usize) -> Result<Tree, Fault> {
        let mut left = self.operand(depth)?;
        loop {
            let rest = self.rest();
            let next = OPERATORS.iter().find(|entry| rest.starts_with(entry.0));
            let Some(&(token, own_level, operator)) = next.filter(|entry| entry.1 >= level) else {
                return Ok(left);
            };
            self.at += token.len();
            let right = self.expression(own_level + 1, depth + 1)?;
            let span = left.span.start..right.span.end;
            let node = match (operator, &mut left.node) {
                // A chain of one operator stays flat, however long it is.
                (Operator::Logical(new), Node::Logical(old, operands))
                | (Operator::Bitwise(new), Node::Bitwise(old, operands))
                    if new == *old =>
                {
                    operands.push(right);
                    left.span = span;
                    continue;
                }
                (Operator::Logical(how), _) => Node::Logical(how, vec![left, right]),
                (Operator::Bitwise(how), _) => Node::Bitwise(how, vec![left, right]),
                (Operator::Compare(how), _) => Node::Compare(how, Box::new([left, right])),
            };
            left = Tree { span, node };
            depth += 1;
        }
    }

    fn operand(&mut self, depth: usize) -> Result<Tree, Fault> {
        let rest = self.rest();
        let start = self.at;
        if depth > MAX_DEPTH {
            let message = format!("the guard nests more than {MAX_DEPTH} levels deep");
            return Err(Fault::new(start..start, message, "write it with fewer brackets"));
        }
        let inner = |cursor: &mut Self| cursor.operand(depth + 1).map(Box::new);
        let node = if let Some(signal) = self.declared_input(rest) {
            self.input(signal)?
        } else if self.eat("(") {
            let tree = self.expression(0, depth + 1)?;
            if !self.eat(")") {
                return Err(self.unexpected("`)`"));
            }
            tree.node
        } else if self.eat("!") {
            Node::Not(inner(self)?)
        } else if self.eat("~") {
            Node::Invert(inner(self)?)
        } else if !rest.starts_with("&&") && self.eat("&") {
            Node::Reduce(Connective::And, inner(self)?)
        } else if !rest.starts_with("||") && self.eat("|") {
            Node::Reduce(Connective::Or, inner(self)?)
        } else if rest.starts_with(|c: char| c.is_ascii_digit() || c == '\'') {
            self.number()?
        } else {
            self.word()?
        };
        Ok(Tree { span: start..self.at, node })
    }

    /// The input with the longest name that `rest` begins with. A name need not be an identifier.
    fn declared_input(&self, rest: &str) -> Option<usize> {
        let fits = |name: &str| {
            let after = rest.strip_prefix(name).filter(|_| !name.is_empty());
            after.is_some_and(|after| !(after.starts_with(is_word) && name.ends_with(is_word)))
        };
        let inputs = self.interface.inputs.iter().enumerate();
        let found = inputs.filter(|(_, signal)| fits(&signal.name));
        found.max_by_key(|(_, signal)| signal.name.len()).map(|(index, _)| index)
    }

    fn input(&mut self, signal: usize) -> Result<Node, Fault> {
        let declared = &self.interface.inputs[signal];
        let start = self.at;
        self.at += declared.name.len();
        if !self.rest().starts_with('[') {
            self.at = start + declared.name.len();
            return Ok(Node::Input { signal, low: 0, width: declared.width });
        }
        self.at += 1;
        let high = self.index()?;
        let low = if self.eat(":") { self.index()? } else { high };
        if !self.eat("]") {
            return Err(self.unexpected("`]`"));
        }
        if high >= declared.width || low > high {
            let message = format!("{} has no such bits", quote(&declared.name));
            let help =
                format!("its bits are [{}:0], with the higher number first", declared.width - 1);
            return Err(Fault::new(start..self.at, message, help));
        }
        Ok(Node::Input { signal, low, width: high - low + 1 })
    }

    fn index(&mut self) -> Result<u32, Fault> {
        match self.eat_while(|c| c.is_ascii_digit()) {
            "" => Err(self.unexpected("the number of a bit")),
            digits => Ok(digits.parse().unwrap_or(u32::MAX)),
        }
    }

    fn number(&mut self) -> Result<Node, Fault> {
        let start = self.at;
        let text = self.eat_while(|c| is_word(c) || c == '\'' || c == '?');
        let fault = |message: String, help| Fault::new(start..start + text.len(), message, help);
        let (value, width) = parse_number(text).ok_or_else(|| {
            let help = "write it as in 5, 3'd5, 3'b101 or 8'hff; there are no x or z digits";
            fault(format!("{} is not a number", quote(text)), help)
        })?;
        let limit = width.unwrap_or(MAX_BITS);
        if value.bits() > u64::from(limit) {
            let message = format!("{} does not fit in {limit} bits", quote(text));
            return Err(fault(message, "correct the size or the digits"));
        }
        Ok(Node::Number { value, width })
    }

    /// `true` or `false`; any other word here is a mistake.
    fn word(&mut self) -> Result<Node, Fault> {
        let start = self.at;
        let word = self.eat_while(is_word);
        let fault = |message: String, help: String| {
            Err(Fault::new(start..start + word.len(), message, help))
        };
        let inputs: Vec<&String> = self.interface.inputs.iter().map(|s| &s.name).collect();
        match word {
            "" => Err(self.unexpected("an input or a number")),
            "true" | "false" => {
                Ok(Node::Number { value: Bits::from(word == "true"), width: Some(1) })
            }
            "else" => fault("`else` cannot be part of a guard".into(), "write it alone".into()),
            _ if self.interface.outputs.iter().any(|signal| signal.name == word) => fault(
                format!("{} is an output, and a guard reads only inputs", quote(word)),
                choices(word, "inputs", &inputs),
            ),
            _ => fault(
                format!("input {} is not declared", quote(word)),
                choices(word, "inputs", &inputs),
            ),
        }
    }
}

/// `5`, `3'b101` or `'hff`, with its size if it has one.
pub(in crate::formats) fn parse_number(text: &str) -> Option<(Bits, Option<u32>)> {
    if text.len() > 2 * MAX_BITS as usize {
        return None;
    }
    let Some((size, based)) = text.split_once('\'') else {
        return Some((Bits::parse_bytes(text.as_bytes(), 10)?, None));
    };
    let (base, digits) = based.split_at_checked(1)?;
    let radix = match base {
        "b" | "B" => 2,
        "o" | "O" => 8,
        "d" | "D" => 10,
        "h" | "H" => 16,
        _ => return None,
    };
    let width = match size {
        "" => None,
        _ => Some(size.parse().ok().filter(|width| (1..=MAX_BITS).contains(width))?),
    };
    Some((Bits::parse_bytes(digits.as_bytes(), radix)?, width))
}

//! Reading the expressions of both languages, by precedence climbing.

use std::rc::Rc;

use super::parser::{Parsed, Parser, Unexpected};
use super::{Expr, Kind, Number, Operator};
use crate::logic::{Bits, Ternary, ones};
use crate::machine::parse_number;

/// A wider literal is no state's code.
const MAX_LITERAL_BITS: u32 = 4096;

/// The operators of one precedence.
type Level = &'static [(&'static str, Operator)];

/// The loosest first.
const VERILOG_LEVELS: [Level; 11] = {
    use Operator::*;
    [
        &[("||", Or)],
        &[("&&", And)],
        &[("|", BitOr)],
        &[("^", BitXor), ("~^", Other)],
        &[("&", BitAnd)],
        &[
            ("==", Equal),
            ("===", Equal),
            ("==?", Equal),
            ("!=", Unequal),
            ("!==", Unequal),
            ("!=?", Unequal),
        ],
        &[("<", Less), ("<=", AtMost), (">", Greater), (">=", AtLeast), ("inside", Matches)],
        &[("<<", ShiftLeft), ("<<<", ShiftLeft), (">>", ShiftRight), (">>>", ShiftRight)],
        &[("+", Add), ("-", Subtract)],
        &[("*", Multiply), ("/", Divide), ("%", Remainder)],
        &[("**", Power)],
    ]
};

const VHDL_LEVELS: [Level; 6] = {
    use Operator::*;
    [
        &[
            ("and", BitAnd),
            ("or", BitOr),
            ("xor", BitXor),
            ("nand", Other),
            ("nor", Other),
            ("xnor", Other),
        ],
        &[
            ("=", Equal),
            ("?=", Equal),
            ("/=", Unequal),
            ("<", Less),
            ("<=", AtMost),
            (">", Greater),
            (">=", AtLeast),
        ],
        &[
            ("sll", ShiftLeft),
            ("srl", ShiftRight),
            ("sla", Other),
            ("sra", Other),
            ("rol", Other),
            ("ror", Other),
        ],
        &[("+", Add), ("-", Subtract), ("&", Other)],
        &[("*", Multiply), ("/", Divide), ("mod", Remainder), ("rem", Remainder)],
        &[("**", Power)],
    ]
};

/// Words that begin or end a statement, and so are no names even where an operand is missing.
const KEYWORDS: [&str; 9] =
    ["begin", "end", "if", "else", "case", "endcase", "endmodule", "always", "assign"];

impl Parser {
    pub(super) fn expression(&mut self) -> Parsed<Rc<Expr>> {
        self.nested(|parser| {
            let first = parser.at;
            let test = parser.operation(0)?;
            if parser.is_vhdl || !parser.eat("?") {
                return Ok(test);
            }
            let then = parser.expression()?;
            parser.expect(":")?;
            let operands = vec![test, then, parser.expression()?];
            Ok(parser.node(first, Kind::Choice, operands))
        })
    }

    /// The same, or else mere text up to one of `ends`.
    pub(super) fn expression_before(&mut self, ends: &[&str]) -> Rc<Expr> {
        let first = self.at;
        self.expression().ok().filter(|_| self.is_at(ends)).unwrap_or_else(|| {
            self.at = first;
            self.skip_to(ends);
            self.node(first, Kind::Other, Vec::new())
        })
    }

    fn node(&self, first: usize, kind: Kind, operands: Vec<Rc<Expr>>) -> Rc<Expr> {
        Expr::new(kind, operands, self.text_from(first))
    }

    /// Operands with the operators from the level `loosest` on.
    fn operation(&mut self, loosest: usize) -> Parsed<Rc<Expr>> {
        let levels: &[Level] = if self.is_vhdl { &VHDL_LEVELS } else { &VERILOG_LEVELS };
        let first = self.at;
        let mut left = self.nested(Self::unary)?;
        loop {
            let found = levels.iter().enumerate().skip(loosest).find_map(|(level, operators)| {
                Some((level, *operators.iter().find(|(sign, _)| *sign == self.peek())?))
            });
            let Some((level, (sign, operator))) = found else { return Ok(left) };
            self.deepen()?;
            if operator.compares() || ["&&", "||"].contains(&sign) {
                self.words[self.at..].iter_mut().take(2).for_each(|word| word.has_gap = true);
            }
            self.at += 1;
            if sign == "inside" {
                self.expect("{")?;
                left = self.choices(&left, ",")?;
                self.expect("}")?;
                continue;
            }
            let operands = vec![left, self.nested(|parser| parser.operation(level + 1))?];
            let joins = self.is_vhdl && sign == "&";
            left = self.node(
                first,
                if joins { Kind::Concatenation } else { Kind::Binary(operator) },
                operands,
            );
        }
    }

    fn unary(&mut self) -> Parsed<Rc<Expr>> {
        let first = self.at;
        let operator = match (self.is_vhdl, self.peek()) {
            (false, "!" | "~|") => Operator::Not,
            (false, "~") | (true, "not") => Operator::Invert,
            (false, "&") | (true, "and") => Operator::BitAnd,
            (false, "|") | (true, "or") => Operator::BitOr,
            (false, "^") | (true, "xor") => Operator::BitXor,
            (false, "~&" | "~^") | (true, "abs" | "nand" | "nor") | (_, "-") => Operator::Other,
            (_, "+" | "??") => {
                self.at += 1;
                return self.nested(Self::unary);
            }
            _ => return self.operand(),
        };
        self.at += 1;
        let operand = self.nested(Self::unary)?;
        Ok(self.node(first, Kind::Unary(operator), vec![operand]))
    }

    /// A primary with its indices, fields and casts. The target of an assignment is one too.
    pub(super) fn operand(&mut self) -> Parsed<Rc<Expr>> {
        let first = self.at;
        let mut base = self.primary()?;
        loop {
            base = match (self.peek(), self.ahead(1)) {
                ("[", _) if !self.is_vhdl => self.selection(first, base, "]")?,
                ("(", _) if base.root().is_some() || matches!(base.kind, Kind::Attribute(_)) => {
                    self.selection(first, base, ")")?
                }
                (".", _) => {
                    self.at += 1;
                    let field = self.name()?.key;
                    self.node(first, Kind::Field(field), vec![base])
                }
                ("'", "(" | "{") => {
                    self.at += usize::from(self.ahead(1) == "(");
                    self.primary()?
                }
                ("'", _) if self.is_vhdl => {
                    self.at += 1;
                    let attribute = self.name()?.key;
                    self.node(first, Kind::Attribute(attribute), vec![base])
                }
                _ => return Ok(base),
            };
            self.deepen()?;
        }
    }

    /// An index, a range or arguments, from their opening bracket on.
    fn selection(&mut self, first: usize, base: Rc<Expr>, closer: &str) -> Parsed<Rc<Expr>> {
        self.at += 1;
        let (mut kind, mut operands) = (Kind::Apply, vec![base]);
        while !self.eat(closer) {
            operands.push(self.expression()?);
            if self.eat_any(&[":", "to", "downto"]) {
                kind = Kind::Slice;
            } else if self.eat("+:") {
                kind = Kind::Ascending;
            } else if self.eat_any(&["-:", "=>"]) {
                kind = Kind::Other;
            } else if self.peek() != closer {
                self.expect(",")?;
            }
        }
        if kind == Kind::Slice && self.is_whole_range(&operands) {
            return Ok(operands.swap_remove(0));
        }
        Ok(self.node(first, kind, operands))
    }

    /// Some authors write `state[2:0]` wherever they mean `state`.
    fn is_whole_range(&self, slice: &[Rc<Expr>]) -> bool {
        let signal = slice[0].path().and_then(|name| self.module.signals.get(&name));
        let range = signal.filter(|it| !it.kind.is_array).and_then(|it| it.kind.range.as_ref());
        range.is_some_and(|range| {
            range.iter().map(|it| &it.text).eq(slice[1..].iter().map(|it| &it.text))
        })
    }

    fn primary(&mut self) -> Parsed<Rc<Expr>> {
        let first = self.at;
        if self.is_at(&KEYWORDS) || self.is_vhdl && self.is_at(&["then", "when"]) {
            return Err(Unexpected);
        }
        let word = self.next()?;
        let is_based = |text: &str| !self.is_vhdl && text.starts_with('\'') && text.len() > 1;
        let number = match &*word.key {
            "(" => return self.aggregate(first, ")"),
            "'" if self.peek() == "{" => {
                self.at += 1;
                return self.aggregate(first, "}");
            }
            "{" => return self.concatenation(first),
            "true" | "false" if self.is_vhdl => Some(Number::new(word.key == "true", Some(1))),
            key if is_based(key) || is_based(self.peek()) => {
                self.at += usize::from(!is_based(key));
                let mut based = self.words[self.at - 1].key.clone();
                if based.trim_start_matches(['\'', 's']).len() == 1
                    && based.ends_with(['b', 'o', 'd', 'h'])
                {
                    based += &self.next()?.key;
                }
                verilog_number(&based, key.parse().ok())
            }
            key if word.is_name() && !key.ends_with('"') => {
                return Ok(Expr::name(key, &self.text_from(first)));
            }
            key if key.starts_with(|c: char| c.is_ascii_alphanumeric() || "'\"".contains(c)) => {
                let number = if self.is_vhdl { vhdl_number(key) } else { decimal(key) };
                let is_time = self.is_vhdl && self.eat_any(&["fs", "ps", "ns", "us", "ms", "sec"]);
                number.filter(|_| !is_time)
            }
            _ => {
                self.at = first;
                return Err(Unexpected);
            }
        };
        Ok(self.node(first, number.map_or(Kind::Other, Kind::Number), Vec::new()))
    }

    /// An expression in brackets, or an aggregate, after the opening bracket.
    fn aggregate(&mut self, first: usize, closer: &str) -> Parsed<Rc<Expr>> {
        let (mut names, mut operands) = (Vec::new(), Vec::new());
        loop {
            let (mut name, mut value) = (String::new(), self.expression()?);
            if self.is_at(&["=>", ":", "|", "to", "downto"]) {
                name = value.path().unwrap_or(value.text.clone()).replace("default", "others");
                self.skip_to(&["=>", ":", closer]);
                self.next()?;
                value = self.expression()?;
            }
            names.push(name);
            operands.push(value);
            if !self.eat(",") {
                break;
            }
        }
        self.expect(closer)?;
        if closer == ")" && names == [""] {
            return Ok(operands.remove(0));
        }
        Ok(self.node(first, Kind::Aggregate(names), operands))
    }

    fn concatenation(&mut self, first: usize) -> Parsed<Rc<Expr>> {
        let mut operands = vec![self.expression()?];
        let mut kind = Kind::Concatenation;
        if self.peek() == "{" {
            let repeated = self.nested(Self::primary)?;
            // Any number of zeros is how a register of any width is cleared.
            let is_zero = |it: &Rc<Expr>| matches!(&it.kind, Kind::Number(it) if it.bits == Ternary::default());
            let clears = repeated.kind == kind && repeated.operands.iter().all(is_zero);
            kind = if clears { Kind::Number(Number::default()) } else { Kind::Replication };
            operands.push(repeated);
        }
        while self.eat(",") {
            operands.push(self.expression()?);
        }
        self.expect("}")?;
        Ok(self.node(first, kind, operands))
    }
}

fn decimal(text: &str) -> Option<Number> {
    Some(Number::new(parse_number(&text.replace('_', ""))?.0, None))
}

/// Digits of `bits_each` bits. A letter that is no digit is a don't-care.
fn digits(text: &str, bits_each: u32, width: Option<u32>) -> Option<Number> {
    let (mut bits, text) = (Ternary::default(), text.replace('_', ""));
    let own_width = u32::try_from(text.len()).ok()?.checked_mul(bits_each)?;
    let width = width.unwrap_or(own_width);
    if width.max(own_width) > MAX_LITERAL_BITS {
        return None;
    }
    for digit in text.chars() {
        let (value, free) = match digit.to_digit(1 << bits_each) {
            Some(value) => (value, Bits::ZERO),
            None => (0, "xz?-u".contains(digit).then(|| ones(bits_each))?),
        };
        bits.value = (bits.value << bits_each) + value;
        bits.free = (bits.free << bits_each) + free;
    }
    Some(Number { bits: bits.field(0, width), width: Some(width) })
}

/// `'b1?0`, `'sd5` or `'0`.
fn verilog_number(based: &str, width: Option<u32>) -> Option<Number> {
    let based = based.to_ascii_lowercase();
    let (base, text) = based.trim_start_matches(['\'', 's']).split_at_checked(1)?;
    let number = match base {
        "b" => digits(text, 1, width),
        "o" => digits(text, 3, width),
        "h" => digits(text, 4, width),
        "d" => decimal(text),
        "0" | "x" | "z" => digits(base, 1, None),
        _ => None,
    };
    Some(Number { width, ..number? })
}

/// `255`, `'1'`, `"01-1"`, `x"ff"` or `16#ff#`.
fn vhdl_number(text: &str) -> Option<Number> {
    if let Some((radix, rest)) = text.split_once('#') {
        let radix = radix.parse().ok().filter(|radix| (2..=16).contains(radix))?;
        return Some(Number::new(
            Bits::parse_bytes(rest.strip_suffix('#')?.as_bytes(), radix)?,
            None,
        ));
    }
    let Some((prefix, rest)) = text.split_once(['"', '\'']) else { return decimal(text) };
    let rest = rest.trim_end_matches(['"', '\'']);
    let width = prefix.trim_end_matches(char::is_alphabetic).parse().ok();
    match prefix.chars().last() {
        Some('x') => digits(rest, 4, width),
        Some('o') => digits(rest, 3, width),
        Some('d') => decimal(rest),
        _ => digits(rest, 1, width),
    }
}

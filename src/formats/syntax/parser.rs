//! Tokens to an expression, by precedence climbing over the operators of a notation.

use super::Fault;
use super::expression::{Expression, Form, Operator, Prefix, Selection};
use super::notation::Notation;
use super::tokens::{Kind, Token, index_length};
use crate::base::prose::quote;
use crate::machine::Connective;

/// The deepest that brackets and operators may nest. All that walks a tree recurses so deep.
const MAX_DEPTH: usize = 64;

const OPERATORS_HELP: &str = "an expression has names, numbers, brackets, bit selects, {a, b}, ?: and ! ~ & && | || ^ + - * / % << >> == != < <= > >=";

pub(in crate::formats) fn parse(
    tokens: &[Token<'_>],
    notation: Notation,
) -> Result<Expression, Fault> {
    let mut parser = Parser { tokens, at: 0, notation };
    let expression =
        if notation == Notation::Textbook { parser.list()? } else { parser.conditional(0)? };
    if parser.rest().is_empty() { Ok(expression) } else { Err(parser.unexpected("an operator")) }
}

struct Parser<'t> {
    tokens: &'t [Token<'t>],
    /// The index of the next token.
    at: usize,
    notation: Notation,
}

impl<'t> Parser<'t> {
    fn rest(&self) -> &'t [Token<'t>] {
        &self.tokens[self.at..]
    }

    fn next_sign(&self) -> &'t str {
        self.rest().first().map_or("", Token::sign)
    }

    fn eat(&mut self, sign: &str) -> bool {
        let found = self.next_sign() == sign;
        self.at += usize::from(found);
        found
    }

    fn expect(&mut self, sign: &str) -> Result<(), Fault> {
        if self.eat(sign) { Ok(()) } else { Err(self.unexpected(&format!("`{sign}`"))) }
    }

    fn is_verilog(&self) -> bool {
        self.notation == Notation::Verilog
    }

    /// The expression that began with the token `first`, and has just ended.
    fn since(&self, first: usize, form: Form) -> Expression {
        Expression { span: self.tokens[first].span.start..self.tokens[self.at - 1].span.end, form }
    }

    fn unexpected(&self, expected: &str) -> Fault {
        let Some(found) = self.rest().first() else {
            let end = self.tokens.last().map_or(0, |last| last.span.end);
            let message = format!("the expression ends where {expected} should be");
            return Fault::new(end..end, message, OPERATORS_HELP);
        };
        let help = if found.text == "=" { "write `==` to compare" } else { OPERATORS_HELP };
        let message = format!("expected {expected}, found {}", quote(found.text));
        Fault::new(found.span.clone(), message, help)
    }

    /// Conditions with commas between them, as tables list them. `a=1, b=0` and `a, !b` give both
    /// values, while `a=0, a=1` and `a, b` are alternatives.
    fn list(&mut self) -> Result<Expression, Fault> {
        let mut parts = vec![self.conditional(0)?];
        while self.eat(",") || self.eat(";") {
            parts.push(self.conditional(0)?);
        }
        if parts.len() == 1 {
            return Ok(parts.remove(0));
        }
        let whole = self.since(0, Form::Concatenation(Vec::new()));
        let unclear = || {
            let message = "a comma here could mean \"and\" or \"or\"";
            Fault::new(whole.span.clone(), message, "write `&&` or `||`")
        };
        let signals: Option<Vec<_>> = parts.iter().map(tested_bits).collect();
        let mut signals = signals.ok_or_else(unclear)?;
        signals.sort_unstable();
        signals.dedup();
        let connective = match signals.len() {
            _ if parts.iter().all(|part| part.signal().is_some()) => Connective::Or,
            1 => Connective::Or,
            count if count == parts.len() => Connective::And,
            _ => return Err(unclear()),
        };
        Ok(whole.with(Form::Infix(Operator::Logical(connective), parts)))
    }

    /// A whole expression, which in Verilog may be `a ? b : c`.
    fn conditional(&mut self, depth: usize) -> Result<Expression, Fault> {
        let first = self.at;
        let condition = self.infix(0, depth)?;
        if !(self.is_verilog() && self.eat("?")) {
            return Ok(condition);
        }
        let then = self.conditional(depth + 1)?;
        self.expect(":")?;
        let otherwise = self.conditional(depth + 1)?;
        Ok(self.since(first, Form::Conditional(Box::new([condition, then, otherwise]))))
    }

    /// An expression whose operators are all of `min_level` or higher.
    fn infix(&mut self, min_level: usize, mut depth: usize) -> Result<Expression, Fault> {
        let first = self.at;
        let mut left = self.operand(depth)?;
        loop {
            let is_implied = self.implies_and();
            let next = self.notation.infix(if is_implied { "&&" } else { self.next_sign() });
            let next = next.filter(|_| !self.is_at_upward());
            let Some((operator, level)) = next.filter(|&(_, level)| level >= min_level) else {
                return Ok(left);
            };
            self.at += usize::from(!is_implied);
            let right = self.infix(level + 1, depth + 1)?;
            let operands = match left.form {
                // A chain of one operator stays flat, however long it is.
                Form::Infix(earlier, mut operands) if earlier == operator && chains(operator) => {
                    operands.push(right);
                    operands
                }
                _ => {
                    depth += 1;
                    vec![left, right]
                }
            };
            left = self.since(first, Form::Infix(operator, operands));
        }
    }

    /// Whether the `+:` of a bit select comes next.
    fn is_at_upward(&self) -> bool {
        matches!(self.rest(), [plus, colon, ..] if plus.sign() == "+" && colon.sign() == ":")
    }

    /// Whether an operand comes next that is joined to the last by an AND which is not written.
    fn implies_and(&self) -> bool {
        let (before, rest) = self.tokens.split_at(self.at);
        let [next, after @ ..] = rest else { return false };
        match self.notation {
            Notation::Verilog => false,
            Notation::Digital => {
                next.kind != Kind::Sign
                    || ["(", "["].contains(&next.text)
                    || self.notation.prefix(next.text).is_some()
            }
            // Words in a row are more likely prose than a product, so only `coin [ready]` and
            // `a=1 b=0` count.
            Notation::Textbook => {
                let last = before.iter().rfind(|token| !self.notation.is_prime(token.sign()));
                let Some(last) = last else { return false };
                let after = &after[index_length(next, after).unwrap_or(0)..];
                let is_compared = next.is_name()
                    && after.first().is_some_and(|sign| self.notation.is_comparison(sign.sign()));
                match next.sign() {
                    "[" => last.is_name() || last.sign() == "]",
                    _ => is_compared && !last.is_name(),
                }
            }
        }
    }

    fn operand(&mut self, depth: usize) -> Result<Expression, Fault> {
        let first = self.at;
        let expected = "an input or a number";
        let token = self.rest().first().ok_or_else(|| self.unexpected(expected))?;
        if depth > MAX_DEPTH {
            let message = format!("the expression nests more than {MAX_DEPTH} levels deep");
            let place = token.span.start..token.span.start;
            return Err(Fault::new(place, message, "write it with fewer brackets"));
        }
        self.at += 1;
        let operand = match (token.kind, token.text) {
            (Kind::Name, _) => self.name(token, depth)?,
            (Kind::Literal, text) => self.since(first, Form::Literal(text.to_owned())),
            (_, "(") => self.bracketed(depth + 1)?,
            (_, "[") if !self.is_verilog() => self.bracketed(depth + 1)?,
            (_, "{") if self.is_verilog() => self.concatenation(depth + 1)?,
            (_, sign) => {
                let Some(prefix) = self.notation.prefix(sign) else {
                    self.at = first;
                    return Err(self.unexpected(expected));
                };
                // In a textbook, `not a=1` denies the whole comparison.
                let operand = match (self.notation, self.notation.infix("==")) {
                    (Notation::Textbook, Some((_, level))) => self.infix(level, depth + 1)?,
                    _ => self.operand(depth + 1)?,
                };
                self.since(first, Form::Prefix(prefix, Box::new(operand)))
            }
        };
        if !self.notation.is_prime(self.next_sign()) {
            return Ok(operand);
        }
        self.at += 1;
        Ok(self.since(first, Form::Prefix(Prefix::Not, Box::new(operand))))
    }

    /// What follows an opening bracket.
    fn bracketed(&mut self, depth: usize) -> Result<Expression, Fault> {
        let inner = self.conditional(depth)?;
        if self.is_verilog() || !self.eat("]") {
            self.expect(")")?;
        }
        Ok(inner)
    }

    /// The name that has just been taken, with its bit selects or its arguments if it has any.
    fn name(&mut self, token: &Token<'_>, depth: usize) -> Result<Expression, Fault> {
        let first = self.at - 1;
        let name = token.text.to_owned();
        if self.is_verilog() && name.starts_with('$') && self.eat("(") {
            let mut arguments = vec![self.conditional(depth + 1)?];
            while self.eat(",") {
                arguments.push(self.conditional(depth + 1)?);
            }
            self.expect(")")?;
            return Ok(self.since(first, Form::Call(name, arguments)));
        }
        let mut selections = Vec::new();
        let mut may_select = self.is_verilog() || index_length(token, self.rest()).is_some();
        while may_select && self.eat("[") {
            selections.push(self.selection(depth)?);
            may_select = self.is_verilog();
        }
        let form = match selections.is_empty() {
            true => Form::Name(name),
            false => Form::BitSelect { name, selections },
        };
        Ok(self.since(first, form))
    }

    /// What follows the `[` after a name.
    fn selection(&mut self, depth: usize) -> Result<Selection, Fault> {
        // A bit select nests no deeper than its name, unless it has more than numbers in it.
        let bound = |parser: &mut Self| {
            let is_number = matches!(parser.rest(), [number, end, ..]
                if number.kind == Kind::Literal && [":", "]"].contains(&end.sign()));
            parser.conditional(depth + usize::from(!is_number))
        };
        let first = bound(self)?;
        let selection = if self.is_at_upward() {
            self.at += 2;
            Selection::Upward([first, bound(self)?])
        } else if self.eat(":") {
            Selection::Range([first, bound(self)?])
        } else {
            Selection::Index(first)
        };
        self.expect("]")?;
        Ok(selection)
    }

    /// What follows `{`: `a, b}`, or `3{a}}` for three copies.
    fn concatenation(&mut self, depth: usize) -> Result<Expression, Fault> {
        let brace = self.at - 1;
        let first = self.conditional(depth)?;
        let form = if self.eat("{") {
            Form::Replication(Box::new([first, self.concatenation(depth + 1)?]))
        } else {
            let mut parts = vec![first];
            while self.eat(",") {
                parts.push(self.conditional(depth)?);
            }
            Form::Concatenation(parts)
        };
        self.expect("}")?;
        Ok(self.since(brace, form))
    }
}

/// Whether the operator may have more than two operands.
fn chains(operator: Operator) -> bool {
    matches!(operator, Operator::Logical(Connective::And | Connective::Or) | Operator::Bitwise(_))
}

/// The signal and its bits, if `test` is as simple as `a`, `!a` or `a[1]=0`.
fn tested_bits(test: &Expression) -> Option<(&str, Option<(u32, u32)>)> {
    let signal = match &test.form {
        Form::Prefix(Prefix::Not, operand) => operand,
        Form::Infix(Operator::Compare(_), sides) => &sides[0],
        _ => test,
    };
    Some((signal.signal()?, signal.selected_bits()))
}

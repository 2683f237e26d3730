//! An expression's text to a tree, by precedence climbing with Verilog's precedence.

use super::Fault;
use crate::base::Span;
use crate::base::prose::{choices, quote};
use crate::formats::controller::MAX_BITS;
use crate::logic::Bits;
use crate::machine::{Arithmetic, Comparison, Connective, Interface, Variable};

/// The deepest that brackets and operators may nest.
const MAX_DEPTH: usize = 64;

const OPERATORS_HELP: &str = "an expression has names, numbers, brackets, bit selects, {a, b}, ?: and ! ~ & && | || ^ + - << >> == != < <= > >=";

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
    /// `is_whole` unless a bit select follows it.
    Read {
        of: Variable,
        low: u32,
        width: u32,
        is_whole: bool,
    },
    /// `~`
    Invert(Box<Tree>),
    /// `!`
    Not(Box<Tree>),
    /// `&`, `|` or `^` before one operand.
    Reduce(Connective, Box<Tree>),
    Bitwise(Connective, Vec<Tree>),
    Logical(Connective, Vec<Tree>),
    Compare(Comparison, Box<[Tree; 2]>),
    Arithmetic(Arithmetic, Box<[Tree; 2]>),
    Select(Box<[Tree; 3]>),
    /// So many copies of the parts.
    Concat(u32, Vec<Tree>),
}

impl Tree {
    /// The operands that Verilog widens along with the tree. It sizes any others by themselves.
    pub(super) fn sized_with(&self) -> &[Self] {
        match &self.node {
            Node::Invert(operand) => std::slice::from_ref(operand),
            Node::Bitwise(_, operands) => operands,
            Node::Arithmetic(how, sides) if how.is_shift() => &sides[..1],
            Node::Arithmetic(_, sides) => &sides[..],
            Node::Select(operands) => &operands[1..],
            _ => &[],
        }
    }

    /// Whether the tree, or any that is widened along with it, passes `test`.
    pub(super) fn any(&self, test: &impl Fn(&Node) -> bool) -> bool {
        test(&self.node) || self.sized_with().iter().any(|tree| tree.any(test))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Operator {
    Logical(Connective),
    Bitwise(Connective),
    Compare(Comparison),
    Arithmetic(Arithmetic),
}

/// Each operator with its level, where 0 binds loosest. None comes after one that it begins with.
const OPERATORS: [(&str, usize, Operator); 15] = [
    ("<<", 7, Operator::Arithmetic(Arithmetic::ShiftLeft)),
    (">>", 7, Operator::Arithmetic(Arithmetic::ShiftRight)),
    ("+", 8, Operator::Arithmetic(Arithmetic::Add)),
    ("-", 8, Operator::Arithmetic(Arithmetic::Subtract)),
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

/// `target` is the name of what gets the value, if anything does.
pub(super) fn parse(
    text: &str,
    interface: &Interface,
    target: Option<&str>,
) -> Result<Tree, Fault> {
    let mut cursor = Cursor { text, at: 0, interface, target };
    let tree = cursor.conditional(0)?;
    if cursor.rest().is_empty() { Ok(tree) } else { Err(cursor.unexpected("an operator")) }
}

struct Cursor<'a> {
    text: &'a str,
    at: usize,
    interface: &'a Interface,
    target: Option<&'a str>,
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
            let message = format!("the expression ends where {expected} should be");
            return Fault::new(self.at..self.at, message, OPERATORS_HELP);
        };
        let help = if found == '=' { "write `==` to compare" } else { OPERATORS_HELP };
        let message = format!("expected {expected}, found {}", quote(&found.to_string()));
        Fault::new(self.at..self.at + found.len_utf8(), message, help)
    }

    fn expect(&mut self, token: &str) -> Result<(), Fault> {
        if self.eat(token) { Ok(()) } else { Err(self.unexpected(&format!("`{token}`"))) }
    }

    /// A whole expression, which may be `a ? b : c`.
    fn conditional(&mut self, depth: usize) -> Result<Tree, Fault> {
        let condition = self.expression(0, depth)?;
        if !self.eat("?") {
            return Ok(condition);
        }
        let then = self.conditional(depth + 1)?;
        self.expect(":")?;
        let otherwise = self.conditional(depth + 1)?;
        let span = condition.span.start..otherwise.span.end;
        Ok(Tree { span, node: Node::Select(Box::new([condition, then, otherwise])) })
    }

    /// What follows `{`: `a, b}`, or `3{a}}` for three copies.
    fn concatenation(&mut self, depth: usize) -> Result<Node, Fault> {
        let first = self.conditional(depth)?;
        if let Node::Number { value, .. } = &first.node
            && self.eat("{")
        {
            let copies = u32::try_from(value).ok().filter(|copies| (1..=MAX_BITS).contains(copies));
            let copies = copies.ok_or_else(|| {
                Fault::new(
                    first.span.clone(),
                    "there cannot be so many copies",
                    format!("give a number from 1 to {MAX_BITS}"),
                )
            })?;
            let node = self.concatenation(depth + 1)?;
            self.expect("}")?;
            return Ok(Node::Concat(copies, vec![Tree { span: first.span.start..self.at, node }]));
        }
        let mut parts = vec![first];
        while self.eat(",") {
            parts.push(self.conditional(depth)?);
        }
        self.expect("}")?;
        Ok(Node::Concat(1, parts))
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
                (Operator::Arithmetic(how), _) => Node::Arithmetic(how, Box::new([left, right])),
            };
            left = Tree { span, node };
            depth += 1;
        }
    }

    fn operand(&mut self, depth: usize) -> Result<Tree, Fault> {
        let rest = self.rest();
        let start = self.at;
        if depth > MAX_DEPTH {
            let message = format!("the expression nests more than {MAX_DEPTH} levels deep");
            return Err(Fault::new(start..start, message, "write it with fewer brackets"));
        }
        let inner = |cursor: &mut Self| cursor.operand(depth + 1).map(Box::new);
        let node = if let Some(variable) = self.declared(rest) {
            self.read(variable)?
        } else if self.eat("{") {
            self.concatenation(depth + 1)?
        } else if self.eat("(") {
            let tree = self.conditional(depth + 1)?;
            self.expect(")")?;
            tree.node
        } else if self.eat("!") {
            Node::Not(inner(self)?)
        } else if self.eat("~") {
            Node::Invert(inner(self)?)
        } else if !rest.starts_with("&&") && self.eat("&") {
            Node::Reduce(Connective::And, inner(self)?)
        } else if !rest.starts_with("||") && self.eat("|") {
            Node::Reduce(Connective::Or, inner(self)?)
        } else if self.eat("^") {
            Node::Reduce(Connective::Xor, inner(self)?)
        } else if rest.starts_with(|c: char| c.is_ascii_digit() || c == '\'') {
            self.number()?
        } else {
            self.word()?
        };
        Ok(Tree { span: start..self.at, node })
    }

    /// The inputs, the registers and the parameters, with their names.
    fn variables(&self) -> impl Iterator<Item = (Variable, &'a str)> {
        let Interface { inputs, datapath, .. } = self.interface;
        let inputs = inputs
            .iter()
            .enumerate()
            .map(|(index, input)| (Variable::Input(index), input.name.as_str()));
        let registers = datapath
            .registers
            .iter()
            .enumerate()
            .map(|(index, register)| (Variable::Register(index), register.name.as_str()));
        let parameters =
            datapath.parameters.iter().enumerate().filter(|(_, parameter)| parameter.is_declared);
        inputs.chain(registers).chain(
            parameters
                .map(|(index, parameter)| (Variable::Parameter(index), parameter.name.as_str())),
        )
    }

    /// The variable with the longest name that `rest` begins with. A name need not be an identifier.
    fn declared(&self, rest: &str) -> Option<Variable> {
        let fits = |name: &str| {
            let after = rest.strip_prefix(name).filter(|_| !name.is_empty());
            after.is_some_and(|after| !(after.starts_with(is_word) && name.ends_with(is_word)))
        };
        let found = self.variables().filter(|(_, name)| fits(name));
        found.max_by_key(|(_, name)| name.len()).map(|(variable, _)| variable)
    }

    fn read(&mut self, of: Variable) -> Result<Node, Fault> {
        let (name, width) = self.interface.variable(of);
        let start = self.at;
        self.at += name.len();
        if !self.rest().starts_with('[') {
            self.at = start + name.len();
            return Ok(Node::Read { of, low: 0, width, is_whole: true });
        }
        self.at += 1;
        let high = self.index()?;
        let low = if self.eat(":") { self.index()? } else { high };
        self.expect("]")?;
        if high >= width || low > high {
            let message = format!("{} has no such bits", quote(&name));
            let help = format!("its bits are [{}:0], with the higher number first", width - 1);
            return Err(Fault::new(start..self.at, message, help));
        }
        Ok(Node::Read { of, low, width: high - low + 1, is_whole: false })
    }

    fn index(&mut self) -> Result<u32, Fault> {
        match self.eat_while(|c| c.is_ascii_digit()) {
            "" => Err(self.unexpected("the number of a bit")).map_err(|fault| Fault {
                error: fault.error.help("for bit `i` of `data`, write `(data >> i) & 1`"),
                ..fault
            }),
            digits => Ok(digits.parse().unwrap_or(u32::MAX)),
        }
    }

    fn number(&mut self) -> Result<Node, Fault> {
        let start = self.at;
        // `?` is a digit of `2'b1?`, and the operator of `1?a:b`.
        let has_choice = self.text[start..].contains(':');
        let text = self.eat_while(|c| is_word(c) || c == '\'' || (c == '?' && !has_choice));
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
        let names = Vec::from_iter(self.variables().map(|(_, name)| name));
        let (noun, plural) = match names.len() == self.interface.inputs.len() {
            true => ("input ", "inputs"),
            false => ("", "inputs, registers and parameters"),
        };
        match word {
            "" => Err(self.unexpected("an input or a number")),
            "true" | "false" => {
                Ok(Node::Number { value: Bits::from(word == "true"), width: Some(1) })
            }
            "else" => fault("`else` cannot be part of a guard".into(), "write it alone".into()),
            _ if self.target == Some(word) => fault(
                format!("the output {} depends on itself", quote(word)),
                "to keep a value from one cycle to the next, make it a register of that name"
                    .into(),
            ),
            _ if self.interface.outputs.iter().any(|signal| signal.name == word) => fault(
                format!("{} is an output, and an expression reads only {plural}", quote(word)),
                choices(word, plural, &names),
            ),
            _ => fault(
                format!("{noun}{} is not declared", quote(word)),
                choices(word, plural, &names),
            ),
        }
    }
}

/// `5`, `3'b101` or `'hff`, with its size if it has one.
pub(crate) fn parse_number(text: &str) -> Option<(Bits, Option<u32>)> {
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

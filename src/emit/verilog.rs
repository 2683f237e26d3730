//! Verilog-2001: the expressions and the comments that `templates/design.v` is filled with.

use askama::Template;

use super::layout::fill;
use crate::circuit::{
    Branch, Circuit, Constant, Direction, Driver, Expr, Logic, Meaning, Net, Radix, Statement,
    is_cpp_word,
};
use crate::machine::{Bits, Comparison, Connective};

/// Expressions longer than this are broken over several lines.
const LONGEST_EXPRESSION: usize = 60;

/// `file_name` is the file that the design is for, if that is known.
pub(crate) fn design(circuit: &Circuit, file_name: Option<&str>) -> String {
    // Verilator compares the module's name with what comes before the first dot.
    let is_misnamed = file_name.is_some_and(|name| name.split('.').next() != Some(&circuit.module));
    super::render(&DesignFile { circuit, v: Verilog(circuit), is_misnamed })
}

#[derive(Template)]
#[template(path = "design.v", escape = "none")]
struct DesignFile<'a> {
    circuit: &'a Circuit,
    v: Verilog<'a>,
    is_misnamed: bool,
}

#[derive(Template)]
#[template(path = "statements.v", escape = "none")]
struct Statements<'a> {
    statements: &'a [Statement],
    operator: &'a str,
    v: Verilog<'a>,
}

#[derive(Clone, Copy)]
struct Verilog<'a>(&'a Circuit);

impl<'a> Verilog<'a> {
    fn ports(self) -> Vec<&'a Net> {
        self.0.nets.iter().filter(|net| net.direction.is_some()).collect()
    }

    fn internal_nets(self) -> Vec<&'a Net> {
        self.0.nets.iter().filter(|net| net.direction.is_none()).collect()
    }

    /// The constants in use, in runs of one meaning.
    fn constant_groups(self) -> Vec<Vec<&'a Constant>> {
        let used: Vec<&Constant> =
            self.0.constants.iter().filter(|constant| constant.is_used).collect();
        used.chunk_by(|a, b| a.meaning == b.meaning).map(<[_]>::to_vec).collect()
    }

    /// `if (a)`, `else if (b)` or `else`.
    fn opening(self, is_first: bool, branch: &Branch) -> String {
        match branch.tests.first() {
            Some(test) => format!(
                "{}if ({})",
                if is_first { "" } else { "else " },
                self.filled(test, "\n    ")
            ),
            None => "else".to_owned(),
        }
    }

    fn labels(self, branch: &Branch) -> String {
        if branch.tests.is_empty() {
            return "default".to_owned();
        }
        fill(branch.tests.iter().map(|label| self.expr(label)), ", ", ",\n", LONGEST_EXPRESSION)
    }

    /// The statements, with `operator` for each assignment.
    fn statements(self, statements: &[Statement], operator: &str) -> String {
        super::spell(&Statements { statements, operator, v: self })
    }

    /// Whether a branch is one assignment or none, and so needs no `begin`.
    fn is_short(self, branch: &Branch) -> bool {
        matches!(branch.body[..], [] | [Statement::Assign(_)])
    }

    fn are_short(self, branches: &[Branch]) -> bool {
        branches.iter().all(|branch| self.is_short(branch))
    }

    /// The right side of an equation. A sum of products has a line for each product.
    fn equation(self, expr: &Expr) -> String {
        let is_product = |term: &Expr| matches!(term, Expr::Join(..));
        match expr {
            Expr::Join(Connective::Or, terms) if terms.iter().any(is_product) => {
                let terms = terms.iter().map(|term| self.operand(expr, term, "\n  \t     "));
                terms.collect::<Vec<_>>().join(" ||\n  \t  ")
            }
            _ => self.filled(expr, "\n  \t  "),
        }
    }

    fn unread(self) -> String {
        fill(self.0.unread.iter().map(|expr| self.expr(expr)), ", ", ",\n    ", LONGEST_EXPRESSION)
    }

    fn expr(self, expr: &Expr) -> String {
        self.filled(expr, "")
    }

    /// The expression, with `line_break` after an operator where a line gets long.
    fn filled(self, expr: &Expr, line_break: &str) -> String {
        let circuit = self.0;
        let operand = |operand: &Expr| self.operand(expr, operand, line_break);
        let is_bit = || circuit.width(expr) == 1;
        match expr {
            Expr::Number { value, width, radix } => number(value, *width, *radix),
            Expr::Constant(id) => circuit.constant(*id).name.clone(),
            Expr::Net(net) => circuit.net(*net).name.clone(),
            Expr::Slice { net, low, width: 1 } => format!("{}[{low}]", circuit.net(*net).name),
            Expr::Slice { net, low, width } => {
                format!("{}[{}:{low}]", circuit.net(*net).name, low + width - 1)
            }
            Expr::Flag(net, place) => {
                format!("{}[{}]", circuit.net(*net).name, circuit.constant(*place).name)
            }
            Expr::OneHot(place, width) => {
                format!("{width}'d1 << {}", circuit.constant(*place).name)
            }
            Expr::Widen(inner, width) => format!(
                "{{{}'b0, {}}}",
                width - circuit.width(inner),
                self.filled(inner, line_break)
            ),
            Expr::Not(inner) => format!("{}{}", if is_bit() { "!" } else { "~" }, operand(inner)),
            Expr::Decrement(inner) => format!("{} - {}'d1", operand(inner), circuit.width(inner)),
            Expr::Join(how, operands) => {
                let operator = match (how, is_bit()) {
                    (Connective::And, true) => "&&",
                    (Connective::Or, true) => "||",
                    (Connective::And, false) => "&",
                    (Connective::Or, false) => "|",
                    (Connective::Xor, _) => "^",
                };
                let width = if line_break.is_empty() { usize::MAX } else { LONGEST_EXPRESSION };
                fill(
                    operands.iter().map(operand),
                    &format!(" {operator} "),
                    &format!(" {operator}{line_break}"),
                    width,
                )
            }
            Expr::Compare(how, sides) => {
                let operator = match how {
                    Comparison::Equal => "==",
                    Comparison::NotEqual => "!=",
                    Comparison::Less => "<",
                    Comparison::AtMost => "<=",
                    Comparison::Greater => ">",
                    Comparison::AtLeast => ">=",
                };
                format!("{} {operator} {}", operand(&sides[0]), operand(&sides[1]))
            }
            Expr::Concat(parts) => format!(
                "{{{}}}",
                Vec::from_iter(parts.iter().map(|part| self.expr(part))).join(", ")
            ),
            Expr::Lookup(table, address) => {
                format!("{}[{}]", circuit.table(*table).name, self.expr(address))
            }
            Expr::Select(parts) => {
                format!("{} ? {} : {}", operand(&parts[0]), operand(&parts[1]), operand(&parts[2]))
            }
        }
    }

    /// An operand of `parent`, in brackets unless a reader would know the order without them.
    fn operand(self, parent: &Expr, expr: &Expr, line_break: &str) -> String {
        let text = self.filled(expr, line_break);
        let is_clear = match expr {
            Expr::Compare(..) => matches!(parent, Expr::Join(Connective::And | Connective::Or, _)),
            Expr::Join(..) | Expr::Select(_) | Expr::Decrement(_) | Expr::OneHot(..) => false,
            _ => true,
        };
        if is_clear { text } else { format!("({text})") }
    }
}

pub(super) fn number(value: &Bits, width: u32, radix: Radix) -> String {
    match radix {
        Radix::Binary => format!("{width}'b{value:0digits$b}", digits = width as usize),
        Radix::Decimal => format!("{width}'d{value}"),
        Radix::Hex => format!("{width}'h{value:0digits$x}", digits = width.div_ceil(4) as usize),
    }
}

/// `[3:0]`, or nothing for a single bit.
pub(super) fn range(width: u32) -> String {
    if width > 1 { format!("[{}:0]", width - 1) } else { String::new() }
}

/// A line comment that no tool takes for an instruction, or nothing if there is no text.
pub(super) fn comment(text: &str) -> String {
    const DIRECTIVES: [&str; 10] = [
        "verilator",
        "synopsys",
        "synthesis",
        "pragma",
        "cadence",
        "ambit",
        "altera",
        "exemplar",
        "psl",
        "surelint",
    ];
    if text.is_empty() {
        return String::new();
    }
    let start = text.trim_start().as_bytes();
    let is_directive = |word: &&str| {
        start.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word.as_bytes()))
    };
    let before = if DIRECTIVES.iter().any(is_directive) { "> " } else { "" };
    // A backslash at the end would join the next line to this one.
    let after = if text.trim_end().ends_with('\\') { " ." } else { "" };
    format!("// {before}{text}{after}")
}

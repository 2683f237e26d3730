//! Expressions in VHDL, where a `boolean` is not a bit and a literal has no type of its own.

use super::{NATURAL_BITS, Vhdl, natural, number};
use crate::circuit::{Assignment, Expr, Radix};
use crate::emit::layout::fill_operands;
use crate::machine::{Comparison, Connective};

/// A decimal number wider than this is not written as bits.
const MAX_BIT_STRING_WIDTH: u32 = 4;

impl Vhdl<'_> {
    pub(super) fn right_side(&self, Assignment { target, value }: &Assignment) -> String {
        if self.circuit.is_open_drain(target) {
            format!("'0' when {} else 'Z'", self.condition(&value.clone().negated(), ""))
        } else if self.circuit.is_open_drain(value) {
            // A pull-up gives 'H', which is not equal to '1'.
            format!("to_x01({})", self.value(value, ""))
        } else {
            self.equation(value)
        }
    }

    /// The value of a concurrent assignment. A sum of products has a line for each product.
    fn equation(&self, expr: &Expr) -> String {
        let line_break = "\n  \t   ";
        match expr {
            Expr::Select(parts) => format!(
                "{} when {} else{}{}",
                self.assigned(&parts[1], line_break),
                self.condition(&parts[0], line_break),
                if matches!(parts[2], Expr::Select(_)) { line_break } else { " " },
                self.equation(&parts[2])
            ),
            _ if self.is_test(expr) => {
                let line_break = format!("{line_break}         ");
                let sum = sum(expr, &line_break, |term, to| self.subcondition(term, to));
                let test = sum.unwrap_or_else(|| self.condition(expr, &line_break));
                format!("'1' when {test} else '0'")
            }
            _ => sum(expr, line_break, |term, to| self.operand(term, to))
                .unwrap_or_else(|| self.assigned(expr, line_break)),
        }
    }

    /// A value in a place that gives it its type.
    pub(super) fn assigned(&self, expr: &Expr, line_break: &str) -> String {
        match expr {
            Expr::Number { value, width, radix: radix @ (Radix::Decimal | Radix::Unsized) }
                if (*width > MAX_BIT_STRING_WIDTH || *radix == Radix::Unsized)
                    && value.bits() == 0 =>
            {
                "(others => '0')".to_owned()
            }
            _ => self.value(expr, line_break),
        }
    }

    /// The value in a signal's declaration.
    pub(super) fn power_up(&self, expr: &Expr) -> String {
        match expr {
            // GHDL 2.0's synthesis crashes there on a bare bit of a function's result.
            Expr::Parameter { width: 1, .. } => self.as_logic(expr, ""),
            _ => self.assigned(expr, ""),
        }
    }

    /// Whether it is one bit that comes of a comparison, and so reads best as a `boolean`.
    fn is_test(&self, expr: &Expr) -> bool {
        fn compares(expr: &Expr) -> bool {
            match expr {
                Expr::Compare(..) => true,
                Expr::Indexed(..) | Expr::Lookup(..) => false,
                _ => expr.operands().iter().any(compares),
            }
        }
        self.circuit.width(expr) == 1 && compares(expr)
    }

    /// The expression as a `std_logic` or a vector of them.
    pub(super) fn value(&self, expr: &Expr, line_break: &str) -> String {
        let circuit = self.circuit;
        let operand = |operand: &Expr| self.operand(operand, line_break);
        match expr {
            Expr::Compare(..) => self.as_logic(expr, line_break),
            _ if self.is_test(expr) => self.as_logic(expr, line_break),
            Expr::Number { value, radix: Radix::Unsized, .. } => {
                format!("to_unsigned({value}, {})", self.timer_bits())
            }
            Expr::Number { value, width, radix } => number(value, *width, *radix),
            Expr::Constant(id) => circuit.constant(*id).name.clone(),
            Expr::Net(net) => self.name(*net).to_owned(),
            Expr::Slice { net, .. } if self.is_timer(expr) => {
                format!("{}({} - 1)", self.name(*net), self.timer_bits())
            }
            Expr::Slice { net, low, width } => self.slice(*net, *low, *width),
            Expr::Indexed(operands, width) => {
                let (name, low) = (self.value(&operands[0], ""), self.position(&operands[1]));
                match width {
                    1 => format!("{name}({low})"),
                    _ => format!("{name}({low} + {} downto {low})", width - 1),
                }
            }
            Expr::AllWords(table) => circuit.table(*table).name.clone(),
            Expr::Flag(net, _) if circuit.net(*net).width == 1 => self.name(*net).to_owned(),
            Expr::Flag(net, index) => {
                format!("{}({})", self.name(*net), circuit.constant(*index).name)
            }
            Expr::OneHot(_, 1) => "'1'".to_owned(),
            Expr::OneHot(index, _) => {
                format!("({} => '1', others => '0')", circuit.constant(*index).name)
            }
            Expr::Widen(inner, width) => {
                let zeros = "0".repeat((width - circuit.width(inner)) as usize);
                format!("\"{zeros}\" & {}", operand(inner))
            }
            &Expr::Parameter { index, low, width: 1 } => {
                format!("{}({low})", self.whole_parameter(index))
            }
            Expr::Arithmetic(..) if self.is_timer(expr) => self.unsigned(expr),
            Expr::Cycles { .. } => self.unsigned(expr),
            Expr::Parameter { .. } | Expr::Arithmetic(..) => {
                format!("std_logic_vector({})", self.unsigned(expr))
            }
            Expr::Parity(inner) => self.value(&circuit.parity_as_gates(inner), line_break),
            Expr::Concat(parts) => {
                let mut texts = Vec::from_iter(parts.iter().map(operand));
                // GHDL 2.0's synthesis cannot join two constant bits, but it can a vector and a bit.
                if parts[..2].iter().all(|part| circuit.width(part) == 1 && is_static(part)) {
                    texts[0] = format!("std_logic_vector'(0 => {})", texts[0]);
                }
                fill_operands(texts.into_iter(), "&", line_break)
            }
            Expr::Not(inner) => format!("not {}", operand(inner)),
            Expr::Decrement(inner) => format!("std_logic_vector({} - 1)", self.unsigned(inner)),
            Expr::Join(how, operands) => {
                fill_operands(operands.iter().map(operand), connective(*how), line_break)
            }
            Expr::Select(parts) => self.value(&Expr::choice_as_gates(parts), line_break),
            Expr::Lookup(table, address) => {
                format!("{}({})", circuit.table(*table).name, self.position(address))
            }
        }
    }

    /// An index, as a `natural`.
    fn position(&self, index: &Expr) -> String {
        match index {
            Expr::Number { value, .. } => natural(value),
            Expr::Widen(inner, _) => self.position(inner),
            _ => format!("to_integer({})", self.unsigned(index)),
        }
    }

    fn as_logic(&self, test: &Expr, line_break: &str) -> String {
        self.needs_to_logic.set(true);
        format!("{}({})", self.to_logic, self.condition(test, line_break))
    }

    fn operand(&self, expr: &Expr, line_break: &str) -> String {
        let text = self.value(expr, line_break);
        match expr {
            Expr::Widen(..) | Expr::Concat(_) => format!("std_logic_vector'({text})"),
            Expr::Join(..) | Expr::Select(_) | Expr::Parity(_) if !self.is_test(expr) => {
                format!("({text})")
            }
            _ => text,
        }
    }

    /// A vector whose type needs no context. Literals alone would fit several.
    fn vector(&self, expr: &Expr) -> String {
        if is_literal(expr) {
            format!("std_logic_vector'({})", self.value(expr, ""))
        } else if matches!(expr, Expr::Not(_)) {
            format!("({})", self.value(expr, ""))
        } else {
            self.operand(expr, "")
        }
    }

    pub(super) fn unsigned(&self, expr: &Expr) -> String {
        match expr {
            _ if self.circuit.width(expr) == 1 => {
                format!("unsigned'(0 => {})", self.value(expr, ""))
            }
            Expr::Net(net) if self.is_timer(expr) => self.name(*net).to_owned(),
            &Expr::Cycles { duration, less } => self.cycles(duration, less),
            &Expr::Parameter { index, low, width } => {
                let (parameter, whole) =
                    (&self.circuit.parameters[index], self.whole_parameter(index));
                match self.integer(expr, width) {
                    Some(name) => format!("to_unsigned({name}, {width})"),
                    None if width == parameter.width => whole,
                    None if low == 0 => format!("resize({whole}, {width})"),
                    None => format!("resize(shift_right({whole}, {low}), {width})"),
                }
            }
            Expr::Arithmetic(how, sides) => self.arithmetic(*how, sides),
            Expr::Not(_) | Expr::Join(..) if !is_literal(expr) => {
                format!("unsigned({})", self.value(expr, ""))
            }
            _ => format!("unsigned({})", self.vector(expr)),
        }
    }

    /// A one-bit expression as a `boolean`.
    pub(super) fn condition(&self, expr: &Expr, line_break: &str) -> String {
        match expr {
            Expr::Number { value, .. } => value.bit(0).to_string(),
            Expr::Not(inner) if inner.net().is_some() => format!("{} = '0'", self.value(inner, "")),
            Expr::Not(inner) => format!("not ({})", self.condition(inner, line_break)),
            Expr::Join(how, operands) => {
                let operands = operands.iter().map(|test| self.subcondition(test, line_break));
                fill_operands(operands, connective(*how), line_break)
            }
            Expr::Select(parts) => self.condition(&Expr::choice_as_gates(parts), line_break),
            Expr::Compare(how, sides) => self.comparison(*how, sides),
            _ => format!("{} = '1'", self.operand(expr, "")),
        }
    }

    fn subcondition(&self, expr: &Expr, line_break: &str) -> String {
        let text = self.condition(expr, line_break);
        if matches!(expr, Expr::Join(..) | Expr::Select(_)) { format!("({text})") } else { text }
    }

    fn comparison(&self, how: Comparison, [left, right]: &[Expr; 2]) -> String {
        let width = self.circuit.width(left);
        let is_order = how.is_order();
        let is_numeric = |side: &Expr| {
            matches!(side, Expr::Parameter { .. } | Expr::Arithmetic(..) | Expr::Cycles { .. })
        };
        let is_static = is_static(left) && is_static(right);
        let are_naturals = [left, right].into_iter().all(|side| self.natural(side).is_some());
        let (left, right) = match right {
            // GHDL 2.0's synthesis cannot work out `/=` on constants, nor an order between bits,
            // nor most comparisons of a constant vector with a `natural`.
            _ if is_static && !are_naturals && (width > 1 || is_order) => {
                let (left, right) = (self.unsigned(left), self.unsigned(right));
                if how == Comparison::NotEqual {
                    return format!("not ({left} = {right})");
                }
                (left, right)
            }
            _ if width == 1 && left.net().is_some() && right.operands().is_empty() => {
                (self.value(left, ""), self.value(right, ""))
            }
            _ if width == 1 => {
                let side = |side| format!("({})", self.condition(side, ""));
                (side(left), side(right))
            }
            _ if matches!(left, Expr::Join(..)) && self.is_timer(left) => {
                (self.operand(left, ""), self.unsigned(right))
            }
            _ if are_naturals || [left, right].into_iter().any(is_numeric) => {
                (self.compared(left, right), self.compared(right, left))
            }
            Expr::Number { value, radix: Radix::Decimal, .. }
                if (is_order || width > MAX_BIT_STRING_WIDTH) && value.bits() <= NATURAL_BITS =>
            {
                (self.unsigned(left), natural(value))
            }
            Expr::Number { .. } if is_order => (self.unsigned(left), self.value(right, "")),
            Expr::Number { .. } => (self.vector(left), self.value(right, "")),
            _ if is_order => (self.unsigned(left), self.unsigned(right)),
            _ => (self.vector(left), self.vector(right)),
        };
        let relation = match how {
            Comparison::Equal => "=",
            Comparison::NotEqual => "/=",
            order => order.operator(),
        };
        format!("{left} {relation} {right}")
    }
}

fn is_literal(expr: &Expr) -> bool {
    expr.leaves().iter().all(|leaf| matches!(leaf, Expr::Number { .. }))
}

/// Whether it reads no signal, so that a tool works it out before any hardware is made.
fn is_static(expr: &Expr) -> bool {
    expr.leaves().iter().all(|leaf| matches!(leaf, Expr::Number { .. } | Expr::Parameter { .. }))
}

/// A line for each term, if it is a sum of products.
fn sum(expr: &Expr, line_break: &str, term: impl Fn(&Expr, &str) -> String) -> Option<String> {
    let deeper = format!("{line_break}   ");
    let terms = expr.products()?.iter().map(|product| term(product, &deeper));
    Some(terms.collect::<Vec<_>>().join(&format!(" or{line_break}")))
}

fn connective(how: Connective) -> &'static str {
    match how {
        Connective::And => "and",
        Connective::Or => "or",
        Connective::Xor => "xor",
    }
}

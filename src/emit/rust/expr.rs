//! Expressions that `#[hdl_gen]` takes, and that mean the same in Rust and in its Verilog.
//!
//! The two languages rank `&` and `==` differently, so operands have brackets. Verilog also widens
//! an operand to its context before it inverts or subtracts, so those results are masked.

use super::{Rust, digits};
use crate::circuit::{Assignment, Constant, Driver, Expr, NetId, Parameter, Radix};
use crate::emit::layout::fill;
use crate::emit::words::{connective, is_clear_in};
use crate::logic::Bits;
use crate::machine::{Arithmetic, Connective};

/// Expressions longer than this are broken over several lines.
const MAX_LINE_LENGTH: usize = 88;

const LINE_BREAK: &str = "\n    ";

impl Rust<'_> {
    pub(super) fn assignment(&self, Assignment { target, value }: &Assignment) -> String {
        let whole = target.operands().first().unwrap_or(target);
        let net = whole.net().expect("a target is a net or some of its bits");
        let pin = if self.circuit.net(net).driver == Driver::Register { ".d" } else { "" };
        let signal = format!("self.{}{pin}", self.names.of(net));
        if !self.is_bit_of(target, net) {
            return format!("{signal}.next = {}", self.assigned(value));
        } else if self.circuit.width(target) > 1 {
            return format!("{signal}.next = {}", self.assigned(&self.merged(net, target, value)));
        }
        let (index, bit) = (self.index(target), self.lone_bit(value));
        if value.operands().is_empty() {
            format!("{signal}.next = {signal}.val().replace_bit({index}, {bit})")
        } else {
            let bit = bit.replace('\n', "\n    ");
            format!("{signal}.next = {signal}.val().replace_bit(\n    {index},\n    {bit},\n)")
        }
    }

    /// `net` with `value` in the place of `part`, which has several bits.
    fn merged(&self, net: NetId, part: &Expr, value: &Expr) -> Expr {
        let width = self.circuit.net(net).width;
        let low = match part {
            Expr::Slice { low, .. } => Expr::number(*low, u16::BITS, Radix::Decimal),
            _ => part.operands()[1].clone(),
        };
        let placed = |bits: Expr| {
            let widened = Expr::Widen(Box::new(bits), width);
            Expr::Arithmetic(Arithmetic::ShiftLeft, Box::new([widened, low.clone()]))
        };
        let mask = placed(Expr::Not(Box::new(Expr::zero(self.circuit.width(part)))));
        let kept = Expr::Join(Connective::And, vec![Expr::Net(net), mask.negated()]);
        Expr::Join(Connective::Or, vec![kept, placed(value.clone())])
    }

    /// A value in a place that gives it its type.
    pub(super) fn assigned(&self, expr: &Expr) -> String {
        match expr {
            Expr::Number { value, width: width @ 2.., radix } if value.bits() <= 64 => {
                format!("{}.into()", literal(value, *width, *radix))
            }
            _ => self.inferred(expr).unwrap_or_else(|| self.sum(expr)),
        }
    }

    /// A sum of products has a line for each product.
    fn sum(&self, expr: &Expr) -> String {
        match expr.products().filter(|_| self.circuit.width(expr) == 1) {
            Some(terms) => {
                let terms = terms.iter().map(|term| self.operand(expr, term, "\n        "));
                terms.collect::<Vec<_>>().join(&format!("{LINE_BREAK}|| "))
            }
            None => self.value(expr, LINE_BREAK),
        }
    }

    /// A `const` of several bits, with its width left to the compiler.
    fn inferred(&self, expr: &Expr) -> Option<String> {
        let Expr::Constant(id) = expr else { return None };
        let constant = self.circuit.constant(*id);
        (self.is_const(constant) && constant.width > 1)
            .then(|| format!("{}.to_bits()", self.path(constant)))
    }

    /// All bits of a parameter: its field, or in the constructor its argument.
    fn parameter(&self, index: usize) -> String {
        let Parameter { name, width, .. } = &self.circuit.parameters[index];
        if self.is_constructing.get() {
            format!("{name}.to_bits::<{width}>()")
        } else {
            format!("self.{name}.val()")
        }
    }

    /// A value for the constructor to give a flip-flop.
    pub(super) fn initial(&self, expr: &Expr) -> String {
        self.is_constructing.set(true);
        let text = self.assigned(expr);
        self.is_constructing.set(false);
        text
    }

    pub(super) fn path(&self, constant: &Constant) -> String {
        let scope = if self.is_variant(constant) { "State::" } else { "" };
        format!("{scope}{}", self.names.item(&constant.name))
    }

    /// The place of a part in its net.
    fn index(&self, part: &Expr) -> String {
        match part {
            Expr::Slice { low, .. } => low.to_string(),
            Expr::Flag(_, index) | Expr::OneHot(index, _) => {
                self.path(self.circuit.constant(*index))
            }
            Expr::Indexed(operands, _) => match &operands[1] {
                bit if self.circuit.width(bit) == 1 => format!("{}.index()", self.widened(bit, 2)),
                index @ (Expr::Join(..) | Expr::Concat(_)) => {
                    format!("({}).index()", self.value(index, ""))
                }
                index => format!("{}.index()", self.value(index, "")),
            },
            _ => unreachable!("only a part of a net has a place"),
        }
    }

    /// The expression as a `bool`, a `Bits` or a `State`.
    pub(super) fn value(&self, expr: &Expr, line_break: &str) -> String {
        let circuit = self.circuit;
        let width = circuit.width(expr);
        let operand = |operand: &Expr| self.operand(expr, operand, line_break);
        let whole = |net| self.value(&Expr::Net(net), "");
        let masked = |text: String| format!("bit_cast::<{width}, {width}>({text})");
        match expr {
            Expr::Number { value, radix, .. } => number(value, width, *radix),
            Expr::Constant(id) => match circuit.constant(*id) {
                constant if self.is_variant(constant) || width == 1 => self.path(constant),
                constant if self.is_const(constant) => {
                    format!("{}.to_bits::<{width}>()", self.path(constant))
                }
                constant => number(&constant.value, width, constant.radix),
            },
            Expr::Net(net) => {
                let pin = if circuit.net(*net).driver == Driver::Register { ".q" } else { "" };
                format!("self.{}{pin}.val()", self.names.of(*net))
            }
            Expr::Flag(net, _) if circuit.net(*net).width == 1 => whole(*net),
            Expr::Slice { net, low, width: 2.. } => {
                format!("{}.get_bits::<{width}>({low})", whole(*net))
            }
            Expr::Slice { net, .. } | Expr::Flag(net, _) => {
                format!("{}.get_bit({})", whole(*net), self.index(expr))
            }
            Expr::OneHot(_, 1) => "true".to_owned(),
            Expr::OneHot(..) => {
                format!("bits::<{width}>(0).replace_bit({}, true)", self.index(expr))
            }
            Expr::Widen(inner, _) => self.widened(inner, width),
            Expr::Concat(parts) => {
                let mut low = width;
                let shifted = parts.iter().map(|part| {
                    low -= circuit.width(part);
                    let part = self.widened(part, width);
                    if low == 0 { part } else { format!("({part} << {low})") }
                });
                shifted.collect::<Vec<_>>().join(&format!("{LINE_BREAK}| "))
            }
            &Expr::Parameter { index, low, width } => {
                let whole = self.parameter(index);
                match circuit.parameters[index].width {
                    _ if width == 1 => format!("{whole}.get_bit({low})"),
                    own if own == width => whole,
                    _ => format!("{whole}.get_bits::<{width}>({low})"),
                }
            }
            &Expr::Cycles { duration, less } => format!(
                "bit_cast::<{width}, {}>({}{})",
                circuit.parameters[duration].width,
                self.parameter(duration),
                if less == 0 { String::new() } else { format!(" - {less}") }
            ),
            Expr::Parity(inner) => self.value(&circuit.parity_as_gates(inner), line_break),
            Expr::Arithmetic(how, sides) => {
                let right = match &sides[1] {
                    Expr::Number { value, width, radix } if value.bits() <= 64 => {
                        literal(value, (*width).max(2), *radix)
                    }
                    bit if circuit.width(bit) == 1 => self.widened(bit, 2),
                    right => operand(right),
                };
                masked(format!("{} {} {right}", operand(&sides[0]), how.operator()))
            }
            Expr::Not(inner) if width == 1 => format!("!{}", operand(inner)),
            Expr::Not(inner) => masked(format!("!{}", operand(inner))),
            Expr::Decrement(inner) => masked(format!("{} - 1", operand(inner))),
            Expr::Join(how, operands) => {
                let operator = connective(*how, width);
                let (deeper, room) = match line_break {
                    "" => (String::new(), usize::MAX),
                    _ => (format!("{line_break}    "), MAX_LINE_LENGTH),
                };
                let operands = operands.iter().map(|operand| self.operand(expr, operand, &deeper));
                fill(operands, &format!(" {operator} "), &format!("{line_break}{operator} "), room)
            }
            Expr::Compare(how, sides) => {
                let right = match &sides[1] {
                    Expr::Number { value, width, radix } if value.bits() <= 64 => {
                        literal(value, *width, *radix)
                    }
                    other => self.inferred(other).unwrap_or_else(|| operand(other)),
                };
                format!("{} {} {right}", operand(&sides[0]), how.operator())
            }
            Expr::Select(parts) => self.value(&Expr::choice_as_gates(parts), line_break),
            Expr::Indexed(operands, _) => {
                let (whole, index) = (self.value(&operands[0], ""), self.index(expr));
                match width {
                    1 => format!("{whole}.get_bit({index})"),
                    _ => format!("{whole}.get_bits::<{width}>({index})"),
                }
            }
            Expr::Lookup(table, address) => self.lookup(*table, address),
            Expr::AllWords(_) => unreachable!("an array's own block resets it"),
        }
    }

    fn operand(&self, parent: &Expr, expr: &Expr, line_break: &str) -> String {
        let text = self.value(expr, line_break);
        let is_clear = match expr {
            Expr::Concat(_) => false,
            Expr::Decrement(_) | Expr::OneHot(..) | Expr::Arithmetic(..) => true,
            _ => is_clear_in(parent, expr),
        };
        if is_clear { text } else { format!("({text})") }
    }

    /// A bit that stays one bit when Verilog widens it.
    fn lone_bit(&self, expr: &Expr) -> String {
        match expr {
            Expr::Select(parts) => self.lone_bit(&Expr::choice_as_gates(parts)),
            Expr::Not(_) => format!("{} & true", self.sum(expr)),
            Expr::Join(Connective::Xor, _) | Expr::Parity(_) => {
                format!("({}) & true", self.sum(expr))
            }
            _ => self.sum(expr),
        }
    }

    /// The expression as a `Bits`, even if it has only one.
    pub(super) fn word(&self, expr: &Expr) -> String {
        match (self.circuit.width(expr), expr.operands()) {
            (1, []) => format!("{}.into()", self.value(expr, "")),
            (1, _) => format!("({}).into()", self.lone_bit(expr)),
            _ => self.value(expr, ""),
        }
    }

    fn widened(&self, expr: &Expr, width: u32) -> String {
        format!("bit_cast::<{width}, {}>({})", self.circuit.width(expr), self.word(expr))
    }
}

/// `#[hdl_gen]` takes a literal without a suffix for an `i32`.
fn literal(value: &Bits, width: u32, radix: Radix) -> String {
    let suffix = match value.bits() {
        ..=31 => "",
        32..=64 => "_u64",
        _ => "_u128",
    };
    digits(value, width, radix) + suffix
}

fn number(value: &Bits, width: u32, radix: Radix) -> String {
    let literal = literal(value, width, radix);
    match (width, value.bits()) {
        (1, _) => literal,
        (_, ..=64) => format!("bits::<{width}>({literal})"),
        _ => format!("{literal}.to_bits::<{width}>()"),
    }
}

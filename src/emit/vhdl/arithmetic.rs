//! Generics and arithmetic in VHDL, through `numeric_std`.

use super::{NATURAL_BITS, Vhdl, natural};
use crate::circuit::{Expr, Parameter};
use crate::logic::Bits;
use crate::machine::{Arithmetic, INTEGER_WIDTH};

impl Vhdl<'_> {
    pub(super) fn is_timer(&self, expr: &Expr) -> bool {
        expr.leaves()
            .into_iter()
            .filter_map(Expr::net)
            .any(|net| self.circuit.width_name(net).is_some())
    }

    /// The name of the timer's width.
    pub(super) fn timer_bits(&self) -> &str {
        self.circuit.timer.as_ref().map_or("", |timer| &timer.width_name)
    }

    /// So much less than a duration, to stand beside the timer.
    pub(super) fn cycles(&self, duration: usize, less: u8) -> String {
        let Parameter { name, width, .. } = &self.circuit.parameters[duration];
        let conversion = if *width == INTEGER_WIDTH { "to_unsigned" } else { "resize" };
        let vector = format!("{conversion}({name}, {})", self.timer_bits());
        match less {
            0 => vector,
            // This is never negative, and is only compared, for which any width does.
            1 => format!("{name} - 1"),
            _ => format!("{vector} - {less}"),
        }
    }

    /// All bits of a parameter, as an `unsigned`.
    pub(super) fn whole_parameter(&self, index: usize) -> String {
        match &self.circuit.parameters[index] {
            Parameter { name, width: INTEGER_WIDTH, .. } => {
                format!("to_unsigned({name}, {INTEGER_WIDTH})")
            }
            Parameter { name, .. } => name.clone(),
        }
    }

    /// A number or a parameter as a `natural`, if it fits `width` bits.
    pub(super) fn integer(&self, expr: &Expr, width: u32) -> Option<String> {
        let fits = |value: &Bits| value.bits() <= NATURAL_BITS.min(width.into());
        match expr {
            Expr::Number { value, .. } => fits(value).then(|| natural(value)),
            &Expr::Parameter { index, low: 0, .. } => {
                let parameter = &self.circuit.parameters[index];
                (parameter.width == INTEGER_WIDTH && fits(&parameter.value))
                    .then(|| parameter.name.clone())
            }
            _ => None,
        }
    }

    /// A number or a whole parameter as a `natural`. A sum of them is none: with other generics it
    /// may be negative or too large, where the vectors wrap around as they should.
    pub(super) fn natural(&self, expr: &Expr) -> Option<String> {
        match expr {
            Expr::Number { width: 2.., .. } | Expr::Parameter { width: INTEGER_WIDTH, .. } => {
                self.integer(expr, INTEGER_WIDTH)
            }
            _ => None,
        }
    }

    /// The result, as an `unsigned`.
    pub(super) fn arithmetic(&self, how: Arithmetic, [left, right]: &[Expr; 2]) -> String {
        let (value, width) = (self.unsigned(left), self.circuit.width(right));
        if how.is_shift() {
            let is_whole = !matches!(right, Expr::Parameter { width: ..INTEGER_WIDTH, .. });
            let amount = self
                .integer(right, width)
                .filter(|_| is_whole)
                .unwrap_or_else(|| format!("to_integer({})", self.unsigned(right)));
            return format!(
                "shift_{}({value}, {amount})",
                if how == Arithmetic::ShiftLeft { "left" } else { "right" }
            );
        }
        let right = match right {
            Expr::Arithmetic(inner, _) if !inner.is_shift() => {
                format!("({})", self.unsigned(right))
            }
            // numeric_std widens the narrower operand by itself.
            Expr::Widen(inner, _) if inner.net().is_some() => self.unsigned(inner),
            _ => self.integer(right, width).unwrap_or_else(|| self.unsigned(right)),
        };
        format!("{value} {} {right}", how.operator())
    }

    /// One side of a comparison of numbers, in which the widths need not agree.
    pub(super) fn compared(&self, side: &Expr, other: &Expr) -> String {
        // GHDL 2.0's synthesis cuts a `natural` to the width of the vector that it is compared with.
        let holds_other = |vector| {
            self.natural(other).is_none()
                || self.integer(other, self.circuit.width(vector)).is_some()
        };
        match side {
            Expr::Widen(inner, _) if inner.net().is_some() && holds_other(inner) => {
                self.unsigned(inner)
            }
            _ => self.natural(side).unwrap_or_else(|| self.unsigned(side)),
        }
    }
}

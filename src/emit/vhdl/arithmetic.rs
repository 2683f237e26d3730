//! Generics and arithmetic in VHDL, through `numeric_std`.

use super::{NATURAL_BITS, Vhdl};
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
            Expr::Number { value, .. } => fits(value).then(|| value.to_string()),
            &Expr::Parameter { index, low: 0, .. } => {
                let parameter = &self.circuit.parameters[index];
                (parameter.width == INTEGER_WIDTH && fits(&parameter.value))
                    .then(|| parameter.name.clone())
            }
            _ => None,
        }
    }

    /// A whole parameter, or a sum of such and of numbers that is never negative, as a `natural`.
    fn generic_sum(&self, expr: &Expr) -> Option<(String, u64)> {
        match expr {
            Expr::Number { value, .. } => {
                self.integer(expr, INTEGER_WIDTH).zip(u64::try_from(value).ok())
            }
            &Expr::Parameter { index, width: INTEGER_WIDTH, .. } => self
                .integer(expr, INTEGER_WIDTH)
                .zip(u64::try_from(&self.circuit.parameters[index].value).ok()),
            Expr::Arithmetic(how, sides) if !how.is_shift() && sides[1].operands().is_empty() => {
                let ((left, a), (right, b)) =
                    (self.generic_sum(&sides[0])?, self.generic_sum(&sides[1])?);
                let value = if *how == Arithmetic::Add { Some(a + b) } else { a.checked_sub(b) };
                Some((
                    format!("{left} {} {right}", how.operator()),
                    value.filter(|value| value >> NATURAL_BITS == 0)?,
                ))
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
    pub(super) fn compared(&self, side: &Expr) -> String {
        match side {
            Expr::Widen(inner, _) if inner.net().is_some() => self.unsigned(inner),
            _ => self.generic_sum(side).map_or_else(|| self.unsigned(side), |(text, _)| text),
        }
    }
}

//! Giving the literals of a condition their values, once the signals that they belong to are known.

use super::signals::Signals;
use crate::formats::syntax::{Expression, Form, Notation, Operator};
use crate::logic::Bits;
use crate::machine::{Arithmetic, Comparison, Connective};

/// The expression with a value for each literal. `None` if some literal has none.
pub(super) fn settled(expression: &Expression, inputs: &Signals) -> Option<Expression> {
    let all = |operands: &[Expression]| -> Option<Vec<Expression>> {
        operands.iter().map(|operand| settled(operand, inputs)).collect()
    };
    let is_digital = inputs.notation == Notation::Digital;
    let form = match &expression.form {
        Form::Infix(Operator::Compare(how), sides) if is_digital => {
            let [left, right] = all(sides)?.try_into().ok()?;
            match &right.form {
                Form::Number { value, .. } => return Some(bit_test(left, *how, value)),
                _ => Form::Infix(Operator::Compare(*how), vec![left, right]),
            }
        }
        Form::Infix(Operator::Compare(how), sides) => {
            return comparison(expression, sides[0].clone(), *how, sides[1].literal()?, inputs);
        }
        Form::Literal(bit) if bit == "0" || bit == "1" => {
            Form::Number { value: Bits::from(bit == "1"), width: Some(1) }
        }
        // Whoever writes `+` between conditions means OR, and only its precedence is in doubt.
        Form::Infix(Operator::Arithmetic(Arithmetic::Add), sides) => {
            Form::Infix(Operator::Logical(Connective::Or), all(sides)?)
        }
        Form::Infix(operator, operands) => Form::Infix(*operator, all(operands)?),
        Form::Prefix(prefix, operand) => Form::Prefix(*prefix, Box::new(settled(operand, inputs)?)),
        Form::Name(_) => expression.form.clone(),
        // Whoever writes `coin [ready]` means no computed index.
        Form::BitSelect { .. } => expression.selected_bits().map(|_| expression.form.clone())?,
        _ => return None,
    };
    Some(expression.with(form))
}

/// `a=1` as `a`, and `a=0` as `!a`.
fn bit_test(bit: Expression, how: Comparison, value: &Bits) -> Expression {
    let wants_zero = (how == Comparison::Equal) == (*value == Bits::ZERO);
    if wants_zero { bit.negated() } else { bit }
}

/// The comparison `whole` of `left` with a literal, which may have don't-cares.
fn comparison(
    whole: &Expression,
    left: Expression,
    how: Comparison,
    literal: &str,
    inputs: &Signals,
) -> Option<Expression> {
    // By Verilog's precedence, `left` may be more than the signal that stands before the sign.
    let last = std::iter::successors(Some(&left), |part| part.operands().last()).last()?;
    let signal = inputs.get(last.signal()?)?;
    let value = signal.value(literal)?;
    let number = |value, width| whole.with(Form::Number { value, width });
    let left = match value.mask {
        Some(_) if how != Comparison::Equal => return None,
        Some(mask) if mask == Bits::ZERO => return Some(number(Bits::from(true), Some(1))),
        Some(mask) => {
            let masked = vec![left, number(mask, Some(value.width))];
            whole.with(Form::Infix(Operator::Bitwise(Connective::And), masked))
        }
        None if signal.is_bit() && matches!(how, Comparison::Equal | Comparison::NotEqual) => {
            return Some(bit_test(left, how, &value.number));
        }
        None => left,
    };
    Some(whole.with(Form::Infix(Operator::Compare(how), vec![left, number(value.number, None)])))
}

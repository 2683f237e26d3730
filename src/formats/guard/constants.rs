//! Expressions over numbers and parameters, as formulas.

use super::Scope;
use super::resolve::number;
use super::tree::Node;
use super::widths;
use crate::base::prose::{choices, quote};
use crate::formats::syntax::{Expression, Fault, Form, Operator};
use crate::logic::Bits;
use crate::machine::{
    Arithmetic, Formula, INTEGER_WIDTH, MAX_BITS, Operation, Parameter, Term, Values, Variable,
};

const LOG2: &str = "$clog2";

/// The words for the signs of a formula, in the name of a parameter that stands for it.
const WORDS: [(&str, &str); 8] = [
    (LOG2, "LOG2 "),
    ("*", "TIMES"),
    ("/", "OVER"),
    ("%", "MOD"),
    ("+", "PLUS"),
    ("-", "MINUS"),
    ("<<", "SHL"),
    (">>", "SHR"),
];

/// A formula, and its value with the parameters as they are.
pub(in crate::formats) struct Constant {
    pub formula: Formula,
    pub value: Bits,
}

impl Constant {
    fn number(value: Bits) -> Self {
        Self { formula: Formula::Number(value.clone()), value }
    }

    /// The formula, unless it is a plain number.
    pub(in crate::formats) fn spelling(&self) -> Option<Formula> {
        Some(self.formula.clone()).filter(|formula| !matches!(formula, Formula::Number(_)))
    }

    /// The value, or the largest `u32` if it is larger.
    pub(in crate::formats) fn saturated(&self) -> u32 {
        u32::try_from(&self.value).unwrap_or(u32::MAX)
    }
}

fn is_integer(value: &Bits) -> bool {
    value.bits() < INTEGER_WIDTH.into()
}

impl Scope<'_> {
    /// The first part of `expression` that is neither a number nor a parameter, nor made of those.
    pub(super) fn first_variable<'e>(&self, expression: &'e Expression) -> Option<&'e Expression> {
        match expression.signal() {
            Some(name) if self.parameter(name).is_none() => Some(expression),
            _ => expression.parts().into_iter().find_map(|part| self.first_variable(part)),
        }
    }

    /// A constant on which the shape of the hardware depends, so that its parameters are fixed.
    /// `role` is what a message calls it, such as `a width`.
    pub(in crate::formats) fn fixed(
        &mut self,
        expression: &Expression,
        role: &str,
    ) -> Result<Constant, Fault> {
        let constant = self.constant(expression, role)?;
        self.interface.datapath.fix(&constant.formula);
        Ok(constant)
    }

    /// Where no formula can say it in every language, it is a number, and its parameters are fixed.
    pub(in crate::formats) fn constant(
        &mut self,
        expression: &Expression,
        role: &str,
    ) -> Result<Constant, Fault> {
        let Some(variable) = self.first_variable(expression) else {
            return self.formula(expression);
        };
        let name = variable.signal().unwrap_or_default();
        let parameters = self.interface.datapath.parameters.iter().filter(|own| own.is_declared);
        let parameters = Vec::from_iter(parameters.map(|parameter| &parameter.name));
        let message = format!("{role} must be constant, and {} is not a parameter", quote(name));
        Err(Fault::new(variable.span.clone(), message, choices(name, "parameters", &parameters)))
    }

    fn formula(&mut self, expression: &Expression) -> Result<Constant, Fault> {
        let how = |operator: Operator| match operator {
            Operator::Product(how) => Some(how),
            Operator::Arithmetic(Arithmetic::Add) => Some(Operation::Add),
            Operator::Arithmetic(Arithmetic::Subtract) => Some(Operation::Subtract),
            Operator::Arithmetic(Arithmetic::ShiftLeft) => Some(Operation::ShiftLeft),
            Operator::Arithmetic(Arithmetic::ShiftRight) => Some(Operation::ShiftRight),
            _ => None,
        };
        match &expression.form {
            Form::Literal(text) => return Ok(Constant::number(number(expression, text)?.0)),
            Form::Name(name) => {
                let index = self.parameter(name).expect("it is constant");
                let Parameter { value, width, .. } = &self.interface.datapath.parameters[index];
                let fits = *width == INTEGER_WIDTH;
                return Ok(self.settled(Formula::Parameter(index), value.clone(), fits));
            }
            Form::Call(name, arguments) => return self.log2(expression, name, arguments),
            Form::Infix(operator, sides) => {
                if let Some(how) = how(*operator) {
                    return self.binary(expression, how, sides);
                }
            }
            Form::Conditional(operands) => {
                let holds = self.evaluated(&operands[0])? != Bits::ZERO;
                return self.formula(&operands[if holds { 1 } else { 2 }]);
            }
            _ => {}
        }
        Ok(Constant::number(self.evaluated(expression)?))
    }

    /// `formula`, or its value if it has no parameter or if it `fits` no integer of an HDL.
    fn settled(&mut self, formula: Formula, value: Bits, fits: bool) -> Constant {
        if fits && is_integer(&value) && formula.parameters().next().is_some() {
            return Constant { formula, value };
        }
        self.interface.datapath.fix(&formula);
        Constant::number(value)
    }

    fn log2(
        &mut self,
        call: &Expression,
        name: &str,
        arguments: &[Expression],
    ) -> Result<Constant, Fault> {
        let ([argument], LOG2) = (arguments, name) else {
            let message = format!("there is no function {} of these arguments", quote(name));
            let help = "the one function is `$clog2(N)`, the bits that it takes to count N things";
            return Err(Fault::new(call.span.clone(), message, help));
        };
        let argument = self.formula(argument)?;
        let formula = Formula::Log2(Box::new(argument.formula));
        let value =
            formula.value(&self.interface.datapath.parameters).expect("its operand has one");
        Ok(self.settled(formula, value, true))
    }

    fn binary(
        &mut self,
        whole: &Expression,
        how: Operation,
        sides: &[Expression],
    ) -> Result<Constant, Fault> {
        let [left, right] = [self.formula(&sides[0])?, self.formula(&sides[1])?];
        let value = how.apply(left.value.clone(), right.value.clone());
        let Some(value) = value.filter(|value| value.bits() <= MAX_BITS.into()) else {
            let (fault, help) = match how {
                Operation::Subtract => {
                    ("is negative", "values are unsigned: add before you subtract")
                }
                Operation::Divide | Operation::Remainder => ("divides by 0", "correct the divisor"),
                _ => ("is too large", "use smaller numbers"),
            };
            let message = format!("{} {} {} {fault}", left.value, how.operator(), right.value);
            return Err(Fault::new(whole.span.clone(), message, help));
        };
        // VHDL shifts an integer by a power of two, which must be an integer too.
        let is_shift = matches!(how, Operation::ShiftLeft | Operation::ShiftRight);
        let fits = is_integer(&left.value)
            && is_integer(&right.value)
            && !(is_shift && right.saturated() >= INTEGER_WIDTH - 1);
        Ok(self.settled(Formula::binary(how, left.formula, right.formula), value, fits))
    }

    /// The value that Verilog gives a constant expression. Its parameters are fixed.
    fn evaluated(&mut self, expression: &Expression) -> Result<Bits, Fault> {
        let term = widths::whole(&self.resolve(expression)?, self.interface)?;
        Ok(self.fixed_value(&term))
    }

    /// The value of a term that reads only parameters, which are fixed from now on.
    pub(in crate::formats) fn fixed_value(&mut self, term: &Term) -> Bits {
        for variable in term.variables() {
            if let Variable::Parameter(index) = variable {
                self.interface.datapath.fix(&Formula::Parameter(index));
            }
        }
        term.value(&Values::of_parameters(self.interface))
    }

    /// A constant inside a term: a number, or a parameter of its own that follows from the others.
    pub(super) fn as_operand(&mut self, Constant { formula, value }: Constant) -> Node {
        if matches!(formula, Formula::Number(_)) {
            return Node::Number { value, width: None };
        }
        let datapath = &mut self.interface.datapath;
        let known = datapath
            .parameters
            .iter()
            .position(|own| own.width == INTEGER_WIDTH && own.formula.as_ref() == Some(&formula));
        let index = known.unwrap_or_else(|| {
            let text = datapath.formula_text(&formula).replace(['(', ')'], "");
            let text = WORDS.iter().fold(text, |text, (sign, word)| text.replace(sign, word));
            datapath.parameters.push(Parameter {
                formula: Some(formula),
                is_declared: false,
                ..Parameter::new(&text.replace(' ', "_"), value)
            });
            datapath.parameters.len() - 1
        });
        Node::Read { of: Variable::Parameter(index), low: 0, width: INTEGER_WIDTH, is_whole: true }
    }
}

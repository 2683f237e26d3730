//! The value of a term in one cycle.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::{Arithmetic, Connective, Interface, Term, Variable, Wire};
use crate::logic::{Bits, field, ones};

/// What the variables are in one cycle.
pub(crate) struct Values<'a> {
    pub interface: &'a Interface,
    /// The packed inputs, with the status bits above them.
    pub input: &'a Bits,
    pub registers: &'a [Bits],
    pub count: u64,
    /// The packed outputs and control bits, among which are those that raise the flags.
    pub controls: &'a Bits,
}

impl<'a> Values<'a> {
    /// For terms that read only parameters.
    pub(crate) fn of_parameters(interface: &'a Interface) -> Self {
        Self { interface, input: &Bits::ZERO, registers: &[], count: 0, controls: &Bits::ZERO }
    }
}

impl Term {
    /// Whether this one-bit term is 1.
    pub(crate) fn holds(&self, values: &Values<'_>) -> bool {
        Evaluation::new(values).holds(self)
    }

    pub(crate) fn value(&self, values: &Values<'_>) -> Bits {
        Evaluation::new(values).value(self)
    }
}

/// Works out terms in one cycle, and each wire that they share only once.
pub(crate) struct Evaluation<'a> {
    values: &'a Values<'a>,
    /// The values that are known by now.
    wires: FxHashMap<&'a Wire, Bits>,
}

impl<'a> Evaluation<'a> {
    pub(crate) fn new(values: &'a Values<'a>) -> Self {
        Self { values, wires: FxHashMap::default() }
    }

    pub(crate) fn holds(&mut self, term: &'a Term) -> bool {
        let Values { interface, input, .. } = self.values;
        match term {
            Term::Read { of: Variable::Input(signal), low, .. } => {
                input.bit(u64::from(interface.inputs[*signal].low + low))
            }
            Term::Not(operand) => !self.holds(operand),
            Term::Join(Connective::And, operands) => operands.iter().all(|one| self.holds(one)),
            Term::Join(Connective::Or, operands) => operands.iter().any(|one| self.holds(one)),
            _ => self.value(term).bit(0),
        }
    }

    pub(super) fn read(&self, of: Variable, low: u32, width: u32) -> Bits {
        let Values { interface, input, registers, count, controls } = *self.values;
        let datapath = &interface.datapath;
        match of {
            Variable::Input(index) => field(input, interface.inputs[index].low + low, width),
            Variable::Status(index) => field(input, interface.input_width() + index as u32, 1),
            Variable::Register(index) => field(&registers[index], low, width),
            Variable::Parameter(index) => field(&datapath.parameters[index].value, low, width),
            Variable::Count => field(&count.into(), low, width),
            // Only warnings about a system's own machine ask, and for them an instance is at rest.
            Variable::Port(_) => Bits::ZERO,
            Variable::Flag(index) => {
                Bits::from(interface.flag_bit(index).is_some_and(|bit| controls.bit(bit.into())))
            }
        }
    }

    /// The value, without a copy if it is that of an array or a ROM, which may be large.
    fn borrowed(&mut self, term: &'a Term) -> Cow<'a, Bits> {
        let registers = &self.values.interface.datapath.registers;
        match term {
            &Term::Read { of: Variable::Register(index), width, .. }
                if width == registers[index].width =>
            {
                Cow::Borrowed(&self.values.registers[index])
            }
            Term::Number { value, .. } => Cow::Borrowed(value),
            Term::Wire(wire) if wire.depth.is_some() => self.borrowed(&wire.value),
            _ => Cow::Owned(self.value(term)),
        }
    }

    /// The bit at which a part of `whole` begins, unless that is out of range.
    fn offset(&mut self, whole: &Term, index: &'a Term, stride: u32) -> Option<u32> {
        u32::try_from(self.value(index) * stride).ok().filter(|&low| low < whole.width())
    }

    pub(crate) fn value(&mut self, term: &'a Term) -> Bits {
        match term {
            Term::Number { value, .. } => value.clone(),
            &Term::Read { of, low, width } => self.read(of, low, width),
            Term::Wire(wire) => self.wires.get(wire).cloned().unwrap_or_else(|| {
                let value = self.value(&wire.value);
                self.wires.insert(wire, value.clone());
                value
            }),
            Term::Widen(operand, _) => self.value(operand),
            Term::Cut(operand, width) => self.value(operand) & ones(*width),
            Term::Not(operand) => self.value(operand) ^ ones(operand.width()),
            Term::Parity(operand) => Bits::from(self.value(operand).count_ones() % 2),
            Term::Join(connective, operands) => {
                let join = |a, b| match connective {
                    Connective::And => a & b,
                    Connective::Or => a | b,
                    Connective::Xor => a ^ b,
                };
                operands.iter().map(|operand| self.value(operand)).reduce(join).unwrap_or_default()
            }
            Term::Compare(how, sides) => {
                Bits::from(how.holds(self.value(&sides[0]).cmp(&self.value(&sides[1]))))
            }
            Term::Arithmetic(how, sides) => {
                arithmetic(*how, self.value(&sides[0]), &self.value(&sides[1]), term.width())
            }
            Term::Select(operands) => {
                let chosen = if self.holds(&operands[0]) { 1 } else { 2 };
                self.value(&operands[chosen])
            }
            Term::Concat(parts) => {
                parts.iter().fold(Bits::ZERO, |top, part| top << part.width() | self.value(part))
            }
            Term::Extract { operands, stride, width } => {
                let [whole, index] = &**operands;
                let low = self.offset(whole, index, *stride);
                low.map_or(Bits::ZERO, |low| field(&self.borrowed(whole), low, *width))
            }
            Term::Insert { operands, stride } => {
                let [whole, index, part] = &**operands;
                let mut result = self.borrowed(whole).into_owned();
                if let Some(low) = self.offset(whole, index, *stride) {
                    let value = self.value(part);
                    for bit in 0..part.width().min(whole.width() - low) {
                        result.set_bit((low + bit).into(), value.bit(bit.into()));
                    }
                }
                result
            }
        }
    }
}

fn arithmetic(how: Arithmetic, left: Bits, right: &Bits, width: u32) -> Bits {
    let distance = || u32::try_from(right).map_or(width, |amount| amount.min(width));
    let exact = match how {
        Arithmetic::Add => left + right,
        Arithmetic::Subtract => (Bits::from(1u8) << width) + left - right,
        Arithmetic::ShiftLeft => left << distance(),
        Arithmetic::ShiftRight => left >> distance(),
    };
    exact & ones(width)
}

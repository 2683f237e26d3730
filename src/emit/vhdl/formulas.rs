//! Formulas over generics and constants, as VHDL's integers.

use super::{Vhdl, generic_value, kind, natural, slice};
use crate::circuit::{Argument, NetId};
use crate::machine::{Formula, Operation, Spelling};

impl Vhdl<'_> {
    pub(super) fn formula(&self, formula: &Formula) -> String {
        match formula {
            Formula::Number(number) => natural(number),
            Formula::Parameter(index) => self.circuit.parameters[*index].name.clone(),
            Formula::Log2(operand) => format!("{}({})", self.log2, self.formula(operand)),
            Formula::Binary(how, sides) => {
                let [left, right] = [0, 1].map(|side| {
                    let text = self.formula(&sides[side]);
                    if how.brackets(&sides[side], side == 0) { format!("({text})") } else { text }
                });
                let operator = match how {
                    Operation::Remainder => "mod",
                    Operation::ShiftLeft => "* 2 **",
                    Operation::ShiftRight => "/ 2 **",
                    _ => how.operator(),
                };
                format!("{left} {operator} {right}")
            }
        }
    }

    /// The value that an instance gives a generic.
    pub(super) fn argument(&self, Argument { value, width, .. }: &Argument) -> String {
        match value {
            Formula::Number(number) => generic_value(number, *width),
            formula => self.formula(formula),
        }
    }

    /// The type of a value of this width, with the formula that the source gave for that.
    pub(super) fn spelt_kind(&self, width: u32, spelling: &Spelling) -> String {
        match spelling.width.as_ref().filter(|_| width > 1) {
            Some(width) => {
                format!("std_logic_vector({} downto 0)", self.formula(&width.minus_one()))
            }
            None => kind(width),
        }
    }

    /// Some bits of a net.
    pub(super) fn slice(&self, net: NetId, low: u32, width: u32) -> String {
        let name = self.name(net);
        let bounds = self.circuit.net(net).spelling.range(low, width);
        match bounds.map(|bounds| bounds.each_ref().map(|bound| self.formula(bound))) {
            Some([bit, _]) if width == 1 => format!("{name}({bit})"),
            Some([high, low]) => format!("{name}({high} downto {low})"),
            None => slice(name, self.circuit.net(net).first_index.unwrap_or(0) + low, width),
        }
    }
}

//! Guards as decision diagrams over the input bits, by bit-blasting.

use super::variable_order::variable_order;
use super::{Comparison, Connective, Guard, Interface, Term};
use crate::base::Result;
use crate::logic::{BddId, BddStore};

impl Term {
    /// The value of a one-bit term, if that is the same for all inputs.
    pub(crate) fn constant_value(&self, interface: &Interface) -> Result<Option<bool>> {
        let mut bdds = BddStore::new(variable_order(interface, [self].into_iter()));
        Ok(self.bdd(interface, &mut bdds)?.as_constant())
    }

    /// The inputs for which a one-bit term is 1.
    pub(crate) fn bdd(&self, interface: &Interface, bdds: &mut BddStore) -> Result<BddId> {
        Ok(self.bit_bdds(interface, bdds)?[0])
    }

    /// For each bit, lowest first, the inputs for which it is 1.
    fn bit_bdds(&self, interface: &Interface, bdds: &mut BddStore) -> Result<Vec<BddId>> {
        let operands = self.operands().iter().map(|operand| operand.bit_bdds(interface, bdds));
        let mut operands = operands.collect::<Result<Vec<_>>>()?;
        match self {
            Self::Number { value, width } => {
                Ok((0..u64::from(*width)).map(|bit| BddId::constant(value.bit(bit))).collect())
            }
            Self::Input { signal, low, width } => {
                let low = (interface.inputs[*signal].low + low) as usize;
                Ok(bdds.bits()[low..][..*width as usize].to_vec())
            }
            Self::Widen(_, width) => {
                operands[0].resize(*width as usize, BddId::FALSE);
                Ok(operands.swap_remove(0))
            }
            Self::Not(_) => operands[0].iter().map(|&bit| bdds.not(bit)).collect(),
            Self::Join(connective, _) => {
                let join = match connective {
                    Connective::And => BddStore::and,
                    Connective::Or => BddStore::or,
                    Connective::Xor => BddStore::xor,
                };
                let bit = |index: usize| {
                    let mut others = operands[1..].iter();
                    others.try_fold(operands[0][index], |bit, other| join(bdds, bit, other[index]))
                };
                (0..operands[0].len()).map(bit).collect()
            }
            Self::Compare(how, _) => Ok(vec![compare(bdds, *how, &operands[0], &operands[1])?]),
        }
    }
}

/// From the lowest bit up, a bit that differs overrules the verdict of those below it.
fn compare(bdds: &mut BddStore, how: Comparison, left: &[BddId], right: &[BddId]) -> Result<BddId> {
    use std::cmp::Ordering::{Equal, Greater, Less};
    let verdict_for = |order| BddId::constant(how.holds(order));
    let mut verdict = verdict_for(Equal);
    for (&left, &right) in left.iter().zip(right) {
        let differs = bdds.xor(left, right)?;
        let decided = bdds.choice(left, verdict_for(Greater), verdict_for(Less))?;
        verdict = bdds.choice(differs, decided, verdict)?;
    }
    Ok(verdict)
}

impl Guard {
    /// The inputs for which the guard holds.
    pub(crate) fn bdd(&self, interface: &Interface, bdds: &mut BddStore) -> Result<BddId> {
        match self {
            Self::Codes(codes) => bdds.of_ranges(codes.ranges(), 0, interface.input_width()),
            Self::When(term) => term.bdd(interface, bdds),
        }
    }
}

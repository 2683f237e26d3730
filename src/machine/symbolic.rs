//! Terms as gates, and guards as decision diagrams.

use rustc_hash::FxHashMap;

use super::variable_order::variable_order;
use super::{Arithmetic, Comparison, Connective, Guard, Interface, Term, Variable, Wire};
use crate::base::{Error, Result};
use crate::logic::{BddId, BddStore, Bits, Gates};

impl Term {
    /// Its bits, lowest first. `variable` gives one bit of a variable.
    pub(crate) fn blast<G: Gates>(
        &self,
        gates: &mut G,
        variable: &impl Fn(Variable, u32) -> G::Bit,
    ) -> Result<Vec<G::Bit>> {
        self.blast_once(gates, variable, &mut FxHashMap::default())
    }

    /// `wires` has the bits of those that are made by now.
    fn blast_once<'t, G: Gates>(
        &'t self,
        gates: &mut G,
        variable: &impl Fn(Variable, u32) -> G::Bit,
        wires: &mut FxHashMap<&'t Wire, Vec<G::Bit>>,
    ) -> Result<Vec<G::Bit>> {
        if let Self::Wire(wire) = self
            && let Some(bits) = wires.get(wire)
        {
            return Ok(bits.clone());
        }
        let mut operands = Vec::new();
        for operand in self.operands() {
            operands.push(operand.blast_once(gates, variable, wires)?);
        }
        if let Self::Wire(wire) = self {
            wires.insert(wire, operands[0].clone());
        }
        self.apply(gates, variable, operands)
    }

    /// Its bits, given those of its operands.
    fn apply<G: Gates>(
        &self,
        gates: &mut G,
        variable: &impl Fn(Variable, u32) -> G::Bit,
        mut operands: Vec<Vec<G::Bit>>,
    ) -> Result<Vec<G::Bit>> {
        match self {
            Self::Wire(_) => Ok(operands.swap_remove(0)),
            &Self::Extract { stride, width, .. } => {
                extract(gates, &operands[0], &operands[1], stride as usize, width as usize)
            }
            &Self::Insert { stride, .. } => {
                insert(gates, &operands[0], &operands[1], &operands[2], stride as usize)
            }
            Self::Number { value, width } => Ok(G::number(value, *width)),
            &Self::Read { of, low, width } => {
                Ok((low..low + width).map(|bit| variable(of, bit)).collect())
            }
            Self::Widen(_, width) | Self::Cut(_, width) => {
                operands[0].resize(*width as usize, G::constant(false));
                Ok(operands.swap_remove(0))
            }
            Self::Not(_) => operands[0].iter().map(|&bit| gates.not(bit)).collect(),
            Self::Parity(_) => Ok(vec![
                operands[0].iter().try_fold(G::constant(false), |sum, &bit| gates.xor(sum, bit))?,
            ]),
            Self::Join(connective, _) => {
                let join = match connective {
                    Connective::And => G::and,
                    Connective::Or => G::or,
                    Connective::Xor => G::xor,
                };
                let bit = |index: usize| {
                    let mut others = operands[1..].iter();
                    others.try_fold(operands[0][index], |bit, other| join(gates, bit, other[index]))
                };
                (0..operands[0].len()).map(bit).collect()
            }
            Self::Compare(how, _) => {
                Ok(vec![gates.compare(&operands[0], &operands[1], |order| how.holds(order))?])
            }
            Self::Arithmetic(how, _) if how.is_shift() => {
                gates.shift(&operands[0], &operands[1], *how == Arithmetic::ShiftLeft)
            }
            Self::Arithmetic(how, _) => {
                gates.add(&operands[0], &operands[1], *how == Arithmetic::Subtract)
            }
            Self::Select(_) => gates.mux_words(operands[0][0], &operands[1], &operands[2]),
            Self::Concat(_) => Ok(operands.into_iter().rev().flatten().collect()),
        }
    }

    /// The value of a one-bit term, if that is the same whatever its inputs and registers are.
    /// A computation that is too intricate to tell counts as varying.
    pub(crate) fn constant_value(&self, interface: &Interface) -> Result<Option<bool>> {
        let width = interface.variable_width();
        let mut bdds = BddStore::new(variable_order(interface, width, [self].into_iter()));
        match self.bdd(interface, &mut bdds) {
            Err(_) if !self.is_plain() => Ok(None),
            set => Ok(set?.as_constant()),
        }
    }

    /// The values of the variables for which a one-bit term is 1. They stand in `bdds` where
    /// [`Interface::position`] says.
    pub(crate) fn bdd(&self, interface: &Interface, bdds: &mut BddStore) -> Result<BddId> {
        if interface.datapath.reads_array(self) {
            return Err(Error::limit("an array is too large for a decision diagram"));
        }
        let literals = bdds.bits();
        let variable = |of: Variable, bit: u32| match of {
            Variable::Parameter(index) => {
                BddId::constant(interface.datapath.parameters[index].value.bit(bit.into()))
            }
            _ => {
                literals
                    [(interface.position(of).expect("only a parameter has none") + bit) as usize]
            }
        };
        Ok(self.blast(bdds, &variable)?[0])
    }
}

/// The bits of `index` that tell `count` places apart, and whether all its others are 0.
fn split_index<'i, G: Gates>(
    gates: &mut G,
    index: &'i [G::Bit],
    count: usize,
) -> Result<(&'i [G::Bit], G::Bit)> {
    let (low, high) = index.split_at(index.len().min(count.next_power_of_two().ilog2() as usize));
    let is_large = high.iter().try_fold(G::constant(false), |any, &bit| gates.or(any, bit))?;
    Ok((low, gates.not(is_large)?))
}

/// A tree of multiplexers, in which each bit of the index halves the candidates.
fn extract<G: Gates>(
    gates: &mut G,
    whole: &[G::Bit],
    index: &[G::Bit],
    stride: usize,
    width: usize,
) -> Result<Vec<G::Bit>> {
    let (index, is_small) = split_index(gates, index, whole.len() / stride)?;
    let zero = G::constant(false);
    let part = |place: usize| {
        Vec::from_iter((0..width).map(|bit| *whole.get(place * stride + bit).unwrap_or(&zero)))
    };
    let mut parts = Vec::from_iter((0..1 << index.len()).map(part));
    for &bit in index {
        let halves = parts.chunks(2).map(|pair| gates.mux_words(bit, &pair[1], &pair[0]));
        parts = halves.collect::<Result<_>>()?;
    }
    parts[0].iter().map(|&bit| gates.and(is_small, bit)).collect()
}

/// A decoder of the index, which chooses for each place between the part and what is there.
fn insert<G: Gates>(
    gates: &mut G,
    whole: &[G::Bit],
    index: &[G::Bit],
    part: &[G::Bit],
    stride: usize,
) -> Result<Vec<G::Bit>> {
    let (index, is_small) = split_index(gates, index, whole.len() / stride)?;
    let mut is_chosen = vec![is_small];
    for &bit in index.iter().rev() {
        let levels = [gates.not(bit)?, bit];
        let pairs = is_chosen.iter().flat_map(|&so_far| levels.map(|level| (so_far, level)));
        is_chosen = pairs.map(|(so_far, level)| gates.and(so_far, level)).collect::<Result<_>>()?;
    }
    let mut result = whole.to_vec();
    for (place, is_chosen) in is_chosen.into_iter().enumerate() {
        for (bit, &new) in result.iter_mut().skip(place * stride).zip(part) {
            *bit = gates.mux(is_chosen, new, *bit)?;
        }
    }
    Ok(result)
}

impl Guard {
    /// The inputs for which the guard holds.
    pub(crate) fn bdd(&self, interface: &Interface, bdds: &mut BddStore) -> Result<BddId> {
        match self {
            Self::Codes(codes) => bdds.of_ranges(codes.ranges(), 0, interface.input_width()),
            Self::When(term) => term.bdd(interface, bdds),
        }
    }

    /// The guard as a one-bit term.
    pub(crate) fn term(&self, interface: &Interface) -> Term {
        let codes = match self {
            Self::When(term) => return term.clone(),
            Self::Codes(codes) => codes,
        };
        let width = interface.input_width();
        let test = |how, code: u64| {
            Term::compare(how, Term::input(0, 0, width), Term::number(Bits::from(code), width))
        };
        let range = |&(first, last): &(u64, u64)| match first == last {
            true => test(Comparison::Equal, first),
            false => Term::all([test(Comparison::AtLeast, first), test(Comparison::AtMost, last)]),
        };
        Term::all(codes.ranges().iter().map(|codes| range(codes).negated())).negated()
    }
}

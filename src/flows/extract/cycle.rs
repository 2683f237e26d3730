//! One clock cycle of a design as BDDs, with some of its registers at given values.
//!
//! The variables are the packed inputs, then the flip-flops, and then the netlist's free values.

use super::front::Front;
use super::phrase::Word;
use crate::base::{Error, Result};
use crate::flows::hdl::netlist::Leaf;
use crate::logic::{Aig, BddId, BddStore, Literal};

/// A narrower word may select among the bits of a wider one, so diagrams test it first.
const MAX_SELECTOR_BITS: usize = 5;

/// The values of flip-flops, with `None` for one that is unknown.
pub(super) type Code = Vec<Option<bool>>;

pub(super) struct Cycle<'a> {
    pub front: &'a Front,
    pub bdds: BddStore,
    pub inputs: Vec<Word>,
    pub registers: Vec<Word>,
    pub first_register: u32,
    pub first_free: u32,
    /// Whether a search works out the outputs and the data registers too, and not only the states.
    pub has_values: bool,
}

/// The logic that is left of a cycle once some registers are fixed.
pub(super) struct Cofactor {
    aig: Aig<u32>,
    pub outputs: Vec<Literal>,
    pub nexts: Vec<Literal>,
}

impl Cofactor {
    pub(super) fn functions(&self, bdds: &mut BddStore, roots: &[Literal]) -> Result<Vec<BddId>> {
        let variables = bdds.bits();
        self.aig.rebuild(bdds, roots, |variable| variables[variable as usize])
    }
}

impl<'a> Cycle<'a> {
    pub(super) fn new(front: &'a Front) -> Result<Self> {
        let first_register: u32 = front.inputs.iter().map(|input| input.1).sum();
        let first_free = first_register + front.netlist.registers.len() as u32;
        let variables = first_free + front.netlist.frees.len() as u32;
        if variables as usize > BddStore::MAX_BITS {
            return Err(Error::limit("the design is too large to read as a machine")
                .help("`--top` chooses a module inside it"));
        }
        let mut top = first_register;
        let inputs = Vec::from_iter(front.inputs.iter().map(|(name, width)| {
            top -= width;
            Word { name: name.clone(), variables: (top..top + width).collect() }
        }));
        let registers = Vec::from_iter(front.registers.iter().map(|register| Word {
            name: register.name.clone(),
            variables: register.bits.iter().map(|&bit| first_register + bit as u32).collect(),
        }));
        // Words are interleaved, which keeps sums and comparisons small.
        let mut order = Vec::from_iter(inputs.iter().chain(&registers).flat_map(|word| {
            let class = (word.width() > 1, word.width() > MAX_SELECTOR_BITS);
            word.variables.iter().enumerate().map(move |(bit, &own)| (class, usize::MAX - bit, own))
        }));
        order.sort_unstable();
        let order = order.into_iter().map(|(_, _, variable)| variable).chain(first_free..variables);
        Ok(Self {
            front,
            bdds: BddStore::new(order.collect()),
            inputs,
            registers,
            first_register,
            first_free,
            has_values: true,
        })
    }

    /// `fixed` has a place for every flip-flop.
    pub(super) fn cofactor(&self, fixed: &Code, resets: bool) -> Cofactor {
        let (netlist, mut aig) = (&self.front.netlist, Aig::new());
        let level = |level| Literal::FALSE.inverted_if(level);
        let mut outputs = aig.import(&netlist.aig, &netlist.roots(true), |aig, leaf| match leaf {
            Leaf::Data(bit) => aig.leaf(bit),
            Leaf::Register(index) => {
                fixed[index as usize].map_or_else(|| aig.leaf(self.first_register + index), level)
            }
            Leaf::Free(index) => aig.leaf(self.first_free + index),
            Leaf::Reset => level(resets),
            Leaf::Valid(_) => Literal::TRUE,
        });
        let nexts = outputs.split_off(netlist.outputs.len());
        Cofactor { aig, outputs, nexts }
    }

    /// The registers that keep their values while the reset is active.
    pub(super) fn held_in_reset(&mut self) -> Vec<usize> {
        let cofactor = self.cofactor(&vec![None; self.front.netlist.registers.len()], true);
        let is_held = |&index: &usize| {
            let nexts = Vec::from_iter(
                self.front.registers[index].bits.iter().map(|&bit| cofactor.nexts[bit]),
            );
            let own = self.registers[index].bits(&self.bdds, nexts.len());
            self.front.reset.is_some()
                && cofactor.functions(&mut self.bdds, &nexts).is_ok_and(|after| after == own)
        };
        (0..self.front.registers.len()).filter(is_held).collect()
    }

    /// The flip-flops after a cycle of reset, from any values or `from_power_up`. Without a reset
    /// they are as they were.
    pub(super) fn after_reset(&mut self, from_power_up: bool) -> Code {
        let registers = self.front.netlist.registers.iter();
        let before = Code::from_iter(registers.map(|it| it.power_up.filter(|_| from_power_up)));
        if self.front.reset.is_none() {
            return before;
        }
        let (cofactor, mut after) = (self.cofactor(&before, true), vec![None; before.len()]);
        for register in &self.front.registers {
            let nexts = Vec::from_iter(register.bits.iter().map(|&bit| cofactor.nexts[bit]));
            // What is too intricate for a diagram is no constant.
            let functions = cofactor.functions(&mut self.bdds, &nexts).unwrap_or_default();
            for (&bit, function) in register.bits.iter().zip(functions) {
                after[bit] = function.as_constant();
            }
        }
        after
    }
}

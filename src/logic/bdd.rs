//! Reduced ordered binary decision diagrams (BDDs), each stored once. A diagram is a Boolean
//! function, or equally the set of inputs for which that is 1.
//!
//! BDDs are canonical, so "are these guards equal?" and "do they overlap?" need no search, however
//! wide the inputs are.

use std::sync::Arc;

use biodivine_lib_bdd::{Bdd, BddPointer, BddVariable, BddVariableSet, op_function};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Bits, largest_code};
use crate::base::{Error, Result};

/// The most nodes in one diagram, and in all together. Real guards take hundreds.
const MAX_NODES: usize = 1 << 18;
const MAX_TOTAL_NODES: usize = 1 << 25;

/// What an operation costs for each node that it reads or makes.
const APPLY_WORK: u64 = 20;

/// A set in one [`BddStore`]. Equal sets have equal ids.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct BddId(u32);

impl BddId {
    pub(crate) const FALSE: Self = Self(0);
    pub(crate) const TRUE: Self = Self(1);

    pub(crate) fn is_empty(self) -> bool {
        self == Self::FALSE
    }

    pub(crate) fn constant(value: bool) -> Self {
        Self(u32::from(value))
    }

    /// Whether the set has all inputs or none, if it is one of those two.
    pub(crate) fn as_constant(self) -> Option<bool> {
        (self <= Self::TRUE).then_some(self == Self::TRUE)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operation {
    And,
    Or,
    Xor,
    Minus,
}

pub(crate) struct BddStore {
    diagrams: IndexSet<Bdd, FxBuildHasher>,
    nodes: usize,
    work: u64,
    /// Operations fail once the work is beyond this.
    max_work: u64,
    results: FxHashMap<(Operation, BddId, BddId), BddId>,
    /// The packed input bit that each variable stands for.
    bit_of: Vec<u32>,
    /// For each packed input bit, the inputs in which it is 1.
    literals: Arc<[BddId]>,
}

impl BddStore {
    /// The crate numbers its variables in 16 bits.
    pub(crate) const MAX_BITS: usize = 65_000;

    /// A store whose diagrams test the bits in the order of `bit_of`, which has each of the bits
    /// from 0 up once. There may be [`Self::MAX_BITS`].
    pub(crate) fn new(bit_of: Vec<u32>) -> Self {
        let variables = BddVariableSet::new_anonymous(bit_of.len() as u16);
        let mut bdds = Self {
            diagrams: IndexSet::from_iter([variables.mk_false(), variables.mk_true()]),
            nodes: 0,
            work: 0,
            max_work: u64::MAX,
            results: FxHashMap::default(),
            literals: Arc::default(),
            bit_of,
        };
        let mut literals = vec![BddId::FALSE; bdds.bit_of.len()];
        for index in 0..bdds.bit_of.len() {
            let literal = bdds.store(variables.mk_var(BddVariable::from_index(index)));
            literals[bdds.bit_of[index] as usize] = literal;
        }
        bdds.literals = literals.into();
        bdds
    }

    fn store(&mut self, diagram: Bdd) -> BddId {
        let size = diagram.size();
        let (index, is_new) = self.diagrams.insert_full(diagram);
        self.nodes += if is_new { size } else { 0 };
        BddId(index as u32)
    }

    /// The work since the last call, in steps of a few nanoseconds.
    pub(super) fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work)
    }

    /// Lets operations fail after so much more work, or with `None` never.
    pub(crate) fn limit_work(&mut self, more: Option<u64>) {
        self.max_work = more.map_or(u64::MAX, |more| self.work.saturating_add(more));
    }

    fn diagram(&self, set: BddId) -> &Bdd {
        &self.diagrams[set.0 as usize]
    }

    fn apply(&mut self, operation: Operation, a: BddId, b: BddId) -> Result<BddId> {
        match (operation, a, b) {
            (Operation::And, BddId::FALSE, _)
            | (Operation::And, _, BddId::FALSE)
            | (Operation::Minus, BddId::FALSE, _)
            | (Operation::Minus, _, BddId::TRUE) => return Ok(BddId::FALSE),
            (Operation::And, BddId::TRUE, other)
            | (Operation::And, other, BddId::TRUE)
            | (Operation::Or | Operation::Xor, BddId::FALSE, other)
            | (Operation::Or | Operation::Xor | Operation::Minus, other, BddId::FALSE) => {
                return Ok(other);
            }
            _ => {}
        }
        if let Some(&known) = self.results.get(&(operation, a, b)) {
            return Ok(known);
        }
        let function = match operation {
            Operation::And => op_function::and,
            Operation::Or => op_function::or,
            Operation::Xor => op_function::xor,
            Operation::Minus => op_function::and_not,
        };
        let diagram =
            Bdd::binary_op_with_limit(MAX_NODES, self.diagram(a), self.diagram(b), function)
                .filter(|_| self.nodes <= MAX_TOTAL_NODES && self.work <= self.max_work)
                .ok_or_else(|| {
                    Error::limit("the guards are too intricate to analyse").help(
                "compute the hardest condition outside the machine, and make it a one-bit input",
            )
                })?;
        self.work +=
            APPLY_WORK * (self.diagram(a).size() + self.diagram(b).size() + diagram.size()) as u64;
        let set = self.store(diagram);
        self.results.insert((operation, a, b), set);
        Ok(set)
    }

    pub(crate) fn and(&mut self, a: BddId, b: BddId) -> Result<BddId> {
        self.apply(Operation::And, a, b)
    }

    pub(crate) fn or(&mut self, a: BddId, b: BddId) -> Result<BddId> {
        self.apply(Operation::Or, a, b)
    }

    pub(crate) fn xor(&mut self, a: BddId, b: BddId) -> Result<BddId> {
        self.apply(Operation::Xor, a, b)
    }

    pub(crate) fn minus(&mut self, a: BddId, b: BddId) -> Result<BddId> {
        self.apply(Operation::Minus, a, b)
    }

    pub(crate) fn not(&mut self, set: BddId) -> Result<BddId> {
        self.minus(BddId::TRUE, set)
    }

    /// The inputs that some values of `bits` put in `set`.
    pub(crate) fn exists(&mut self, set: BddId, bits: &[u32]) -> BddId {
        if bits.is_empty() || set.as_constant().is_some() {
            return set;
        }
        let literals = bits.iter().map(|&bit| self.diagram(self.literals[bit as usize]));
        let variables = Vec::from_iter(literals.map(|it| it.var_of(it.root_pointer())));
        let result = self.store(self.diagram(set).exists(&variables));
        self.work += APPLY_WORK * (self.size(set) + self.size(result)) as u64;
        result
    }

    /// `set` with the second bit of each pair in the place of the first. That must not change the
    /// order in which the diagram tests its bits.
    pub(super) fn renamed(&mut self, set: BddId, pairs: &[(u32, u32)]) -> BddId {
        let variable = |bit: u32| {
            let literal = self.diagram(self.literals[bit as usize]);
            literal.var_of(literal.root_pointer())
        };
        let new =
            FxHashMap::from_iter(pairs.iter().map(|&(old, new)| (variable(old), variable(new))));
        let mut nodes = self.diagram(set).clone().to_nodes();
        nodes.iter_mut().for_each(|node| node.var = *new.get(&node.var).unwrap_or(&node.var));
        self.store(Bdd::from_nodes(&nodes).expect("the order is kept"))
    }

    /// The nodes of its diagram.
    pub(crate) fn size(&self, set: BddId) -> usize {
        self.diagram(set).size()
    }

    /// The share of all inputs that is in `set`.
    pub(crate) fn density(&self, set: BddId) -> f64 {
        let (diagram, mut shares) = (self.diagram(set), vec![0.0, 1.0]);
        // A node is stored after those that it leads to.
        for node in (2..diagram.size()).map(BddPointer::from_index) {
            let (low, high) = (diagram.low_link_of(node), diagram.high_link_of(node));
            shares.push((shares[low.to_index()] + shares[high.to_index()]) / 2.0);
        }
        shares[diagram.root_pointer().to_index()]
    }

    /// The values of the low `width` bits that, added to `base`, fall in one of `ranges`.
    pub(crate) fn of_ranges(
        &mut self,
        ranges: &[(u64, u64)],
        base: u64,
        width: u32,
    ) -> Result<BddId> {
        let top = base + largest_code(width);
        let ranges = &ranges[ranges.partition_point(|&(_, last)| last < base)..];
        match ranges.first() {
            None => Ok(BddId::FALSE),
            Some(&(first, _)) if first > top => Ok(BddId::FALSE),
            Some(&(first, last)) if first <= base && top <= last => Ok(BddId::TRUE),
            Some(_) => {
                let bit = width - 1;
                let low = self.of_ranges(ranges, base, bit)?;
                let high = self.of_ranges(ranges, base + (1 << bit), bit)?;
                self.choice(self.literals[bit as usize], high, low)
            }
        }
    }

    /// If-then-else.
    pub(crate) fn choice(
        &mut self,
        condition: BddId,
        then: BddId,
        otherwise: BddId,
    ) -> Result<BddId> {
        let then = self.and(then, condition)?;
        let otherwise = self.minus(otherwise, condition)?;
        self.or(then, otherwise)
    }

    /// Whether the diagram has more than `limit` paths to 1.
    pub(super) fn has_more_paths(&self, set: BddId, limit: usize) -> bool {
        self.diagram(set).exact_clause_cardinality() > limit.into()
    }

    /// For each packed bit, the inputs in which it is 1.
    pub(crate) fn bits(&self) -> Arc<[BddId]> {
        self.literals.clone()
    }

    pub(crate) fn contains(&self, set: BddId, input: &Bits) -> bool {
        let diagram = self.diagram(set);
        let mut node = diagram.root_pointer();
        while !node.is_terminal() {
            let is_high = input.bit(self.bit_of[diagram.var_of(node).to_index()].into());
            node = if is_high { diagram.high_link_of(node) } else { diagram.low_link_of(node) };
        }
        node.is_one()
    }

    /// A member of a set that is not empty, which takes its bits from `wish` wherever it can.
    pub(crate) fn pick(&self, set: BddId, wish: &Bits) -> Bits {
        debug_assert!(!set.is_empty());
        let diagram = self.diagram(set);
        let mut input = wish.clone();
        let mut node = diagram.root_pointer();
        while !node.is_terminal() {
            let bit = u64::from(self.bit_of[diagram.var_of(node).to_index()]);
            let (low, high) = (diagram.low_link_of(node), diagram.high_link_of(node));
            let value = low.is_zero() || (wish.bit(bit) && !high.is_zero());
            input.set_bit(bit, value);
            node = if value { high } else { low };
        }
        input
    }

    /// The packed input bits that decide whether an input is in `set`, ascending.
    pub(crate) fn support(&self, set: BddId) -> Vec<u32> {
        let variables = self.diagram(set).support_set().into_iter();
        let mut bits: Vec<u32> = variables.map(|v| self.bit_of[v.to_index()]).collect();
        bits.sort_unstable();
        bits
    }
}

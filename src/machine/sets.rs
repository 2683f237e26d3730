//! Sets of input values, as binary decision diagrams that are stored once each.

use biodivine_lib_bdd::{Bdd, BddVariable, BddVariableSet, op_function};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::variable_order::variable_order;
use super::{Bits, Comparison, Connective, Guard, Interface, Term, Ternary, largest_code, ones};
use crate::{Error, Result};

/// The most nodes in one diagram, and in all together. Real guards take hundreds.
const MAX_NODES: usize = 1 << 18;
const MAX_TOTAL_NODES: usize = 1 << 25;

/// A set in one [`Sets`]. Equal sets have equal ids.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Set(u32);

impl Set {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const ALL: Self = Self(1);

    pub(crate) fn is_empty(self) -> bool {
        self == Self::NONE
    }

    pub(crate) fn constant(value: bool) -> Self {
        Self(u32::from(value))
    }

    /// Whether the set has all inputs or none, if it is one of those two.
    pub(crate) fn as_constant(self) -> Option<bool> {
        (self <= Self::ALL).then_some(self == Self::ALL)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operation {
    And,
    Or,
    Xor,
    Minus,
}

pub(crate) struct Sets {
    diagrams: IndexSet<Bdd, FxBuildHasher>,
    nodes: usize,
    results: FxHashMap<(Operation, Set, Set), Set>,
    /// The packed input bit that each variable stands for.
    bit_of: Vec<u32>,
    /// For each packed input bit, the inputs in which it is 1.
    literals: Vec<Set>,
    input_width: u32,
    /// Where each input signal begins among the packed bits.
    lows: Vec<u32>,
}

impl Sets {
    pub(crate) const MAX_BITS: usize = 65_000;

    /// A store for the inputs of `interface`, laid out to suit `terms`.
    pub(crate) fn new<'a>(interface: &Interface, terms: impl Iterator<Item = &'a Term>) -> Self {
        Self::with_extra_bits(interface, terms, &[], &[])
    }

    /// The same, with bits above the inputs for the caller's own use, which the diagrams test
    /// `before` and `after` the inputs. In all there may be [`Self::MAX_BITS`].
    pub(crate) fn with_extra_bits<'a>(
        interface: &Interface,
        terms: impl Iterator<Item = &'a Term>,
        before: &[u32],
        after: &[u32],
    ) -> Self {
        let input_width = interface.input_width();
        let bit_of = [before, &variable_order(interface, terms), after].concat();
        let variables = BddVariableSet::new_anonymous(bit_of.len() as u16);
        let mut sets = Self {
            diagrams: IndexSet::from_iter([variables.mk_false(), variables.mk_true()]),
            nodes: 0,
            results: FxHashMap::default(),
            literals: vec![Set::NONE; bit_of.len()],
            lows: interface.inputs.iter().map(|signal| signal.low).collect(),
            input_width,
            bit_of,
        };
        for index in 0..sets.bit_of.len() {
            let literal = sets.store(variables.mk_var(BddVariable::from_index(index)));
            sets.literals[sets.bit_of[index] as usize] = literal;
        }
        sets
    }

    fn store(&mut self, diagram: Bdd) -> Set {
        let size = diagram.size();
        let (index, is_new) = self.diagrams.insert_full(diagram);
        self.nodes += if is_new { size } else { 0 };
        Set(index as u32)
    }

    fn diagram(&self, set: Set) -> &Bdd {
        &self.diagrams[set.0 as usize]
    }

    fn apply(&mut self, operation: Operation, a: Set, b: Set) -> Result<Set> {
        match (operation, a, b) {
            (Operation::And, Set::NONE, _)
            | (Operation::And, _, Set::NONE)
            | (Operation::Minus, Set::NONE, _)
            | (Operation::Minus, _, Set::ALL) => return Ok(Set::NONE),
            (Operation::And, Set::ALL, other)
            | (Operation::And, other, Set::ALL)
            | (Operation::Or | Operation::Xor, Set::NONE, other)
            | (Operation::Or | Operation::Xor | Operation::Minus, other, Set::NONE) => {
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
                .filter(|_| self.nodes <= MAX_TOTAL_NODES)
                .ok_or_else(|| {
                    Error::new("the guards are too intricate to analyse").help(
                "compute the hardest condition outside the machine, and make it a one-bit input",
            )
                })?;
        let set = self.store(diagram);
        self.results.insert((operation, a, b), set);
        Ok(set)
    }

    pub(crate) fn and(&mut self, a: Set, b: Set) -> Result<Set> {
        self.apply(Operation::And, a, b)
    }

    pub(crate) fn or(&mut self, a: Set, b: Set) -> Result<Set> {
        self.apply(Operation::Or, a, b)
    }

    pub(crate) fn xor(&mut self, a: Set, b: Set) -> Result<Set> {
        self.apply(Operation::Xor, a, b)
    }

    pub(crate) fn minus(&mut self, a: Set, b: Set) -> Result<Set> {
        self.apply(Operation::Minus, a, b)
    }

    pub(crate) fn not(&mut self, set: Set) -> Result<Set> {
        self.minus(Set::ALL, set)
    }

    /// The inputs for which `guard` holds.
    pub(crate) fn of_guard(&mut self, guard: &Guard) -> Result<Set> {
        match guard {
            Guard::Codes(codes) => self.of_ranges(codes.ranges(), 0, self.input_width),
            Guard::When(term) => self.of_term(term),
        }
    }

    /// The inputs for which a one-bit term is 1.
    pub(crate) fn of_term(&mut self, term: &Term) -> Result<Set> {
        Ok(self.bits_of(term)?[0])
    }

    /// The values of the low `width` bits that, added to `base`, fall in one of `ranges`.
    fn of_ranges(&mut self, ranges: &[(u64, u64)], base: u64, width: u32) -> Result<Set> {
        let top = base + largest_code(width);
        let ranges = &ranges[ranges.partition_point(|&(_, last)| last < base)..];
        match ranges.first() {
            None => Ok(Set::NONE),
            Some(&(first, _)) if first > top => Ok(Set::NONE),
            Some(&(first, last)) if first <= base && top <= last => Ok(Set::ALL),
            Some(_) => {
                let bit = width - 1;
                let low = self.of_ranges(ranges, base, bit)?;
                let high = self.of_ranges(ranges, base + (1 << bit), bit)?;
                self.choice(self.literals[bit as usize], high, low)
            }
        }
    }

    fn choice(&mut self, condition: Set, then: Set, otherwise: Set) -> Result<Set> {
        let then = self.and(then, condition)?;
        let otherwise = self.minus(otherwise, condition)?;
        self.or(then, otherwise)
    }

    /// For each bit of `term`, lowest first, the inputs for which it is 1.
    pub(crate) fn bits_of(&mut self, term: &Term) -> Result<Vec<Set>> {
        match term {
            Term::Number { value, width } => {
                Ok((0..u64::from(*width)).map(|bit| Set::constant(value.bit(bit))).collect())
            }
            Term::Input { signal, low, width } => {
                let low = (self.lows[*signal] + low) as usize;
                Ok(self.literals[low..][..*width as usize].to_vec())
            }
            Term::Widen(operand, width) => {
                let mut bits = self.bits_of(operand)?;
                bits.resize(*width as usize, Set::NONE);
                Ok(bits)
            }
            Term::Not(operand) => self.bits_of(operand)?.into_iter().map(|b| self.not(b)).collect(),
            Term::Join(connective, operands) => {
                let operation = match connective {
                    Connective::And => Operation::And,
                    Connective::Or => Operation::Or,
                    Connective::Xor => Operation::Xor,
                };
                let mut bits = self.bits_of(&operands[0])?;
                for operand in &operands[1..] {
                    for (bit, other) in bits.iter_mut().zip(self.bits_of(operand)?) {
                        *bit = self.apply(operation, *bit, other)?;
                    }
                }
                Ok(bits)
            }
            Term::Compare(how, sides) => Ok(vec![self.comparison(*how, sides)?]),
        }
    }

    /// From the lowest bit up, a bit that differs overrules the verdict of those below it.
    fn comparison(&mut self, how: Comparison, [left, right]: &[Term; 2]) -> Result<Set> {
        use std::cmp::Ordering::{Equal, Greater, Less};
        let verdict_for = |order| Set::constant(how.holds(order));
        let mut verdict = verdict_for(Equal);
        for (left, right) in self.bits_of(left)?.into_iter().zip(self.bits_of(right)?) {
            let differs = self.xor(left, right)?;
            let decided = self.choice(left, verdict_for(Greater), verdict_for(Less))?;
            verdict = self.choice(differs, decided, verdict)?;
        }
        Ok(verdict)
    }

    /// The same condition, on the bits `offset` places higher.
    pub(crate) fn shifted(&mut self, set: Set, offset: u32) -> Result<Set> {
        if offset == 0 || set.as_constant().is_some() {
            return Ok(set);
        }
        let diagram = self.diagram(set).clone();
        // Each node comes after the two that it chooses between.
        let mut copies = vec![Set::NONE, Set::ALL];
        for node in diagram.pointers().skip(2) {
            let bit =
                self.literals[(self.bit_of[diagram.var_of(node).to_index()] + offset) as usize];
            let [high, low] = [diagram.high_link_of(node), diagram.low_link_of(node)]
                .map(|link| copies[link.to_index()]);
            copies.push(self.choice(bit, high, low)?);
        }
        Ok(copies[copies.len() - 1])
    }

    /// For each packed bit, the inputs in which it is 1.
    pub(crate) fn bits(&self) -> &[Set] {
        &self.literals
    }

    pub(crate) fn contains(&self, set: Set, input: &Bits) -> bool {
        let diagram = self.diagram(set);
        let mut node = diagram.root_pointer();
        while !node.is_terminal() {
            let is_high = input.bit(self.bit_of[diagram.var_of(node).to_index()].into());
            node = if is_high { diagram.high_link_of(node) } else { diagram.low_link_of(node) };
        }
        node.is_one()
    }

    /// A member of a set that is not empty, which takes its bits from `wish` wherever it can.
    pub(crate) fn pick(&self, set: Set, wish: &Bits) -> Bits {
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

    /// Cubes that together are `set`, each as large as it can be. `None` if it takes more than `most`.
    pub(crate) fn cubes(&mut self, set: Set, most: usize) -> Result<Option<Vec<Ternary>>> {
        // The paths of the diagram are cubes too, and seldom many more than are needed.
        if self.diagram(set).exact_clause_cardinality() > (64 * most).into() {
            return Ok(None);
        }
        let (mut cubes, mut rest) = (Vec::new(), set);
        let support = self.support(set);
        while !rest.is_empty() {
            if cubes.len() == most {
                return Ok(None);
            }
            // A point of the rest grows along each bit in turn, as long as it stays inside the set.
            let point = self.pick(rest, &Bits::ZERO);
            let mut fixed = support.clone();
            for &bit in &support {
                let wider =
                    self.cube(&point, fixed.iter().copied().filter(|&other| other != bit))?;
                if self.minus(wider, set)?.is_empty() {
                    fixed.retain(|&other| other != bit);
                }
            }
            let cube = self.cube(&point, fixed.iter().copied())?;
            rest = self.minus(rest, cube)?;
            let mask: Bits = fixed.iter().map(|&bit| Bits::from(1u8) << bit).sum();
            cubes.push(Ternary { value: point & &mask, free: ones(self.input_width) ^ mask });
        }
        Ok(Some(cubes))
    }

    /// The inputs that agree with `point` in these bits.
    fn cube(&mut self, point: &Bits, mut bits: impl Iterator<Item = u32>) -> Result<Set> {
        bits.try_fold(Set::ALL, |cube, bit| {
            let literal = self.literals[bit as usize];
            if point.bit(bit.into()) { self.and(cube, literal) } else { self.minus(cube, literal) }
        })
    }

    /// The packed input bits that decide whether an input is in `set`, ascending.
    pub(crate) fn support(&self, set: Set) -> Vec<u32> {
        let variables = self.diagram(set).support_set().into_iter();
        let mut bits: Vec<u32> = variables.map(|v| self.bit_of[v.to_index()]).collect();
        bits.sort_unstable();
        bits
    }
}

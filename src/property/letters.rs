//! The guards of the automata: decision diagrams over the atoms, the counters and the free inputs.

use super::{Atoms, Boolean, Test};
use crate::base::{Error, Result};
use crate::logic::{BddId, BddStore, Ternary};

/// A set of counters is one word.
pub(super) const MAX_COUNTERS: usize = 64;

/// A guard is written as a sum of at most so many products, or as the inverse of one.
const MAX_PRODUCTS: usize = 256;

pub(super) struct Letters {
    pub bdds: BddStore,
    atoms: usize,
    /// For each counter, the cycles until it is over, counting the one in which it is.
    pub counters: Vec<u64>,
}

impl Letters {
    pub(super) fn new(atoms: &Atoms) -> Self {
        let variables = atoms.count + 1 + 2 * MAX_COUNTERS;
        let bdds = BddStore::new((0..variables as u32).collect());
        Self { bdds, atoms: atoms.count, counters: Vec::new() }
    }

    pub(super) fn variable(&self, test: Test) -> u32 {
        let variable = match test {
            Test::Atom(index) => index,
            Test::Begin => self.atoms,
            Test::Over(counter) => self.atoms + 1 + 2 * counter,
            Test::Restart(counter) => self.atoms + 2 + 2 * counter,
            Test::Pending(_) => unreachable!("a guard does not read the states"),
        };
        variable as u32
    }

    fn test(&self, variable: u32) -> Test {
        match (variable as usize).checked_sub(self.atoms) {
            None => Test::Atom(variable as usize),
            Some(0) => Test::Begin,
            Some(above) if above % 2 == 1 => Test::Over(above / 2),
            Some(above) => Test::Restart(above / 2 - 1),
        }
    }

    /// The letters in which `test` has this level.
    pub(super) fn literal(&mut self, test: Test, level: bool) -> Result<BddId> {
        self.bdds.of_product([(self.variable(test), level)])
    }

    pub(super) fn guard(&mut self, condition: &Boolean) -> Result<BddId> {
        match condition {
            Boolean::Is(test) => self.literal(*test, true),
            Boolean::Not(operand) => {
                let operand = self.guard(operand)?;
                self.bdds.not(operand)
            }
            Boolean::All(operands) => operands.iter().try_fold(BddId::TRUE, |all, operand| {
                let operand = self.guard(operand)?;
                self.bdds.and(all, operand)
            }),
            Boolean::Any(operands) => operands.iter().try_fold(BddId::FALSE, |any, operand| {
                let operand = self.guard(operand)?;
                self.bdds.or(any, operand)
            }),
        }
    }

    /// What `guard` comes to if `test` has this level: its cofactor.
    pub(super) fn assuming(&mut self, guard: BddId, test: Test, level: bool) -> Result<BddId> {
        let literal = self.literal(test, level)?;
        let both = self.bdds.and(guard, literal)?;
        Ok(self.bdds.exists(both, &[self.variable(test)]))
    }

    pub(super) fn implies(&mut self, premise: BddId, conclusion: BddId) -> Result<bool> {
        Ok(self.bdds.minus(premise, conclusion)?.is_empty())
    }

    /// `guard` as a sum of products, or as the inverse of one if that is much shorter.
    pub(super) fn condition(&mut self, guard: BddId) -> Result<Boolean> {
        let inverse = self.bdds.not(guard)?;
        let size = |sum: &[Vec<Boolean>]| sum.iter().map(Vec::len).sum::<usize>();
        let join = |sum: Vec<Vec<Boolean>>| Boolean::any(sum.into_iter().map(Boolean::all));
        match (self.products(guard)?, self.products(inverse)?) {
            (Some(sum), Some(other)) if size(&other) < size(&sum) => Ok(join(other).negated()),
            (Some(sum), _) => Ok(join(sum)),
            (None, Some(other)) => Ok(join(other).negated()),
            (None, None) => {
                Err(Error::limit("the property tests too many conditions in one cycle")
                    .help("give a part of them a name, as a wire, or split the property"))
            }
        }
    }

    fn products(&mut self, guard: BddId) -> Result<Option<Vec<Vec<Boolean>>>> {
        let support = self.bdds.support(guard);
        let width = support.last().map_or(0, |top| top + 1);
        let cubes = self.bdds.cubes(guard, width, MAX_PRODUCTS)?;
        let product = |cube: Ternary| {
            let fixed = support.iter().filter(|&&variable| !cube.free.bit(variable.into()));
            Vec::from_iter(fixed.map(|&variable| {
                let test = Boolean::Is(self.test(variable));
                if cube.value.bit(variable.into()) { test } else { test.negated() }
            }))
        };
        Ok(cubes.map(|cubes| cubes.into_iter().map(product).collect()))
    }
}

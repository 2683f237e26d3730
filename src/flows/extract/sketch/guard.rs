//! A condition, both as a set and in the shape that its author gave it.
//!
//! Each comparison and each flag is one BDD variable, an atom, however wide the data behind it is.

use std::rc::Rc;

use indexmap::IndexMap;

use crate::base::{Error, Result};
use crate::flows::hdl::rtl::Expr;
use crate::logic::{BddId, BddStore, Bits, Ternary};

const MAX_ATOMS: u32 = 1024;

/// A condition with more literals keeps no shape.
const MAX_LITERALS: usize = 160;

/// All the values of a signal are tried if there are no more.
const MAX_TRIED_VALUES: u64 = 256;

#[derive(Clone)]
pub(super) struct Guard {
    pub set: BddId,
    pub shape: Rc<Shape>,
    /// How many literals the shape has.
    pub size: usize,
}

pub(super) enum Shape {
    /// The text for where it holds, and that for where it fails.
    Literal([String; 2]),
    All(Vec<Guard>),
    Any(Vec<Guard>),
    /// A constant, or too large.
    None,
}

pub(super) struct Atom {
    /// With the words that it was first met in.
    pub guard: Guard,
    /// What is compared with a constant, or else a comparison of two signals.
    pub subject: Rc<Expr>,
    pub test: Test,
}

/// A comparison with a constant. Those of one subject are not independent of each other.
pub(super) struct Test {
    pub subject: String,
    /// How many values the subject has, if that is known.
    pub values: Option<u64>,
    /// Whether the subject is less than the constant, or else equals it.
    pub is_less: bool,
    pub constant: Ternary,
}

pub(super) struct Guards {
    pub bdds: BddStore,
    /// Each has the variable of its index.
    pub atoms: IndexMap<String, Atom>,
}

impl Guard {
    pub(super) fn constant(holds: bool) -> Self {
        Self::shapeless(BddId::constant(holds))
    }

    pub(super) fn shapeless(set: BddId) -> Self {
        let size = if set.as_constant().is_some() { 0 } else { MAX_LITERALS + 1 };
        Self { set, shape: Rc::new(Shape::None), size }
    }

    pub(super) fn has_shape(&self) -> bool {
        self.size <= MAX_LITERALS
    }

    /// What it is the AND of, or else the OR.
    pub(super) fn parts(&self, is_all: bool) -> Vec<Self> {
        match (&*self.shape, is_all) {
            (Shape::All(parts), true) | (Shape::Any(parts), false) => parts.clone(),
            _ => vec![self.clone()],
        }
    }
}

impl Test {
    /// The end of its subject, which tells the values that a variable has in one cycle apart.
    pub(super) fn version(&self) -> &str {
        self.subject.rsplit(' ').next().unwrap_or_default()
    }

    fn holds_for(&self, value: &Bits) -> bool {
        match self.is_less {
            true => *value < self.constant.value,
            false => !self.constant.contradicts(&Ternary::known(value.clone())),
        }
    }
}

impl Guards {
    pub(super) fn new() -> Self {
        Self { bdds: BddStore::new((0..MAX_ATOMS).collect()), atoms: IndexMap::new() }
    }

    /// The atom of this `test`, in the words of `texts`.
    pub(super) fn atom(
        &mut self,
        subject: &Rc<Expr>,
        test: Test,
        texts: [String; 2],
    ) -> Result<Guard> {
        let key = format!("{} {} {:?}", test.subject, test.is_less, test.constant);
        let index = self.atoms.get_index_of(&key).unwrap_or(self.atoms.len());
        let set = self.bdds.bits().get(index).copied().ok_or_else(|| {
            Error::limit(format!("the machine has more than {MAX_ATOMS} conditions"))
        })?;
        let guard = Guard { set, shape: Rc::new(Shape::Literal(texts)), size: 1 };
        self.atoms.entry(key).or_insert(Atom {
            guard: guard.clone(),
            subject: subject.clone(),
            test,
        });
        Ok(guard)
    }

    pub(super) fn not(&mut self, guard: &Guard) -> Result<Guard> {
        let mut inverted =
            |parts: &[Guard]| parts.iter().map(|it| self.not(it)).collect::<Result<_>>();
        let shape = match &*guard.shape {
            Shape::Literal([holds, fails]) => Shape::Literal([fails.clone(), holds.clone()]),
            Shape::All(parts) => Shape::Any(inverted(parts)?),
            Shape::Any(parts) => Shape::All(inverted(parts)?),
            Shape::None => Shape::None,
        };
        Ok(Guard { set: self.bdds.not(guard.set)?, shape: Rc::new(shape), size: guard.size })
    }

    pub(super) fn and(&mut self, a: &Guard, b: &Guard) -> Result<Guard> {
        self.join(true, a, b)
    }

    pub(super) fn or(&mut self, a: &Guard, b: &Guard) -> Result<Guard> {
        self.join(false, a, b)
    }

    pub(super) fn minus(&mut self, a: &Guard, b: &Guard) -> Result<Guard> {
        let inverse = self.not(b)?;
        self.and(a, &inverse)
    }

    /// The AND of `parts`, or else their OR.
    pub(super) fn join_all(&mut self, is_all: bool, parts: &[Guard]) -> Result<Guard> {
        parts.iter().try_fold(Guard::constant(is_all), |all, part| self.join(is_all, &all, part))
    }

    pub(super) fn join(&mut self, is_all: bool, a: &Guard, b: &Guard) -> Result<Guard> {
        let set = if is_all { self.bdds.and(a.set, b.set) } else { self.bdds.or(a.set, b.set) }?;
        let size = a.size + b.size;
        if let Some(same) = [a, b].into_iter().find(|it| it.set == set) {
            return Ok(same.clone());
        } else if set.as_constant().is_some() || size > MAX_LITERALS {
            return Ok(Guard::shapeless(set));
        }
        let parts = [a.parts(is_all), b.parts(is_all)].concat();
        let shape = if is_all { Shape::All(parts) } else { Shape::Any(parts) };
        Ok(Guard { set, shape: Rc::new(shape), size })
    }

    /// Whether `inner` implies `outer` within `care`.
    pub(super) fn implies(&mut self, care: BddId, inner: BddId, outer: BddId) -> Result<bool> {
        let inner = self.bdds.and(inner, care)?;
        Ok(self.bdds.minus(inner, outer)?.is_empty())
    }

    pub(super) fn is_possible(&mut self, care: BddId, set: BddId) -> Result<bool> {
        Ok(!self.bdds.and(care, set)?.is_empty())
    }

    /// The atoms that any of `sets` depends on.
    pub(super) fn support(&self, sets: impl IntoIterator<Item = BddId>) -> Vec<&Atom> {
        let mut indices = Vec::from_iter(sets.into_iter().flat_map(|set| self.bdds.support(set)));
        indices.sort_unstable();
        indices.dedup();
        indices.into_iter().map(|index| &self.atoms[index as usize]).collect()
    }

    /// What the atoms of `sets` can be together: a signal is never both 1 and 2.
    pub(super) fn consistent(&mut self, sets: impl IntoIterator<Item = BddId>) -> Result<BddId> {
        let mut by_subject = IndexMap::<&str, Vec<(BddId, &Test)>>::new();
        for atom in self.support(sets) {
            by_subject.entry(&atom.test.subject).or_default().push((atom.guard.set, &atom.test));
        }
        let outcomes = Vec::from_iter(by_subject.values().map(|tests| outcomes(tests)));
        let mut consistent = BddId::TRUE;
        for outcomes in outcomes {
            let mut any = BddId::FALSE;
            for outcome in outcomes {
                let all =
                    outcome.into_iter().rev().try_fold(BddId::TRUE, |all, (set, holds)| {
                        if holds { self.bdds.and(all, set) } else { self.bdds.minus(all, set) }
                    })?;
                any = self.bdds.or(any, all)?;
            }
            consistent = self.bdds.and(consistent, any)?;
        }
        Ok(consistent)
    }
}

/// Each way in which the `tests` of one subject can turn out.
fn outcomes(tests: &[(BddId, &Test)]) -> Vec<Vec<(BddId, bool)>> {
    let count = tests[0].1.values;
    let constants = Vec::from_iter(tests.iter().map(|(_, test)| &test.constant.value));
    let is_numeric = constants.iter().all(|it| count.is_some_and(|count| **it < count.into()));
    let is_wild = tests.iter().any(|(_, test)| test.constant.free != Bits::ZERO);
    let values: Vec<Bits> = match count {
        Some(count) if is_numeric && count <= MAX_TRIED_VALUES => {
            (0..count).map(Bits::from).collect()
        }
        _ if is_wild => return vec![Vec::new()],
        // Every member of an enum is asked for.
        Some(count) if tests.iter().filter(|it| !it.1.is_less).count() as u64 >= count => {
            constants.into_iter().cloned().collect()
        }
        _ => constants
            .into_iter()
            .flat_map(|it| [it.clone(), it + 1u8])
            .chain([Bits::ZERO])
            .collect(),
    };
    let outcome =
        |value: &Bits| tests.iter().map(|(set, test)| (*set, test.holds_for(value))).collect();
    let mut outcomes = Vec::from_iter(values.iter().map(outcome));
    outcomes.sort();
    outcomes.dedup();
    outcomes
}

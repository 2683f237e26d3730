//! A process as a list of assignments, each under the branches that lead to it.

use std::rc::Rc;

use super::expression::{Expr, Kind};
use crate::flows::hdl::sources::Place;

/// A process, a continuous assignment, or the body of a function.
#[derive(Clone, Default)]
pub(crate) struct Block {
    pub is_clocked: bool,
    /// The signals that act without the clock. In Verilog the clock is among them.
    pub asynchronous: Vec<String>,
    /// Its own variables.
    pub locals: Vec<String>,
    /// In the order of the text.
    pub assignments: Vec<Assignment>,
    pub branches: Vec<Branch>,
    /// The innermost branch of a `generate` around it.
    pub generated: Option<usize>,
    /// The first word that can keep its assignments from being made, and that is not followed.
    pub ignored: Option<(String, Place)>,
    /// The branch that the text being read is in.
    pub(super) open: Option<usize>,
}

#[derive(Clone)]
pub(crate) struct Assignment {
    pub target: Rc<Expr>,
    pub value: Rc<Expr>,
    /// `=`, `<=` or `:=`.
    pub sign: &'static str,
    /// Whether the statements after it see the new value.
    pub is_immediate: bool,
    /// Whether a loop repeats it.
    pub is_looped: bool,
    pub branch: Option<usize>,
    pub place: Place,
}

/// One side of a test. An `else if`, or an arm of a `case`, is inside the failing side of the last.
#[derive(Clone)]
pub(crate) struct Branch {
    pub parent: Option<usize>,
    pub test: Rc<Expr>,
    pub holds: bool,
    /// How many assignments come before the test.
    pub position: usize,
}

impl Assignment {
    /// Whether a test decides if it is made, or which value it gives.
    pub(crate) fn is_conditional(&self) -> bool {
        self.branch.is_some() || self.value.kind == Kind::Choice
    }
}

impl Block {
    /// Enters the side on which `test` holds, and returns that branch. `position` is where the
    /// test is made: a `case` reads its selector before all its arms.
    pub(super) fn enter(&mut self, test: Rc<Expr>, position: usize) -> usize {
        self.open_branch(Branch { parent: self.open, test, holds: true, position })
    }

    /// Enters the other side of `branch`.
    pub(super) fn otherwise(&mut self, branch: usize) {
        self.open_branch(Branch { holds: false, ..self.branches[branch].clone() });
    }

    fn open_branch(&mut self, branch: Branch) -> usize {
        self.branches.push(branch);
        self.open = Some(self.branches.len() - 1);
        self.branches.len() - 1
    }

    /// A block without statements, inside the branches that are open in this one.
    pub(super) fn inner(&self) -> Self {
        let around = std::iter::successors(self.open, |&branch| self.branches[branch].parent);
        let mut inner = Self::default();
        for branch in Vec::from_iter(around).into_iter().rev() {
            inner.open_branch(Branch { parent: inner.open, ..self.branches[branch].clone() });
        }
        Self { generated: inner.open, ..inner }
    }
}

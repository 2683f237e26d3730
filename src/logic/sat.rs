//! Satisfiability of a signal of an AIG, by Tseitin's encoding into an incremental CDCL solver.
//!
//! It finds the one value in four billion that a guard waits for, where trying values never would.

use std::cell::Cell;
use std::hash::Hash;

use batsat::{Callbacks, Lit, Solver, SolverInterface, lbool};

use super::aig::{Aig, Gate, Literal};

/// Counts the solver's steps. A limit on those, unlike one on time, gives the same result everywhere.
#[derive(Default)]
struct Fuel(Cell<u64>);

impl Callbacks for Fuel {
    fn stop(&self) -> bool {
        self.0.replace(self.0.get().saturating_sub(1)) == 0
    }
}

/// A solver for one graph, which may grow between questions.
pub(crate) struct Sat {
    solver: Solver<Fuel>,
    /// One for each gate that is encoded so far.
    variables: Vec<Lit>,
}

impl Sat {
    /// All questions together may take `max_steps` decisions.
    pub(crate) fn new(max_steps: u64) -> Self {
        Self {
            solver: Solver::new(Default::default(), Fuel(Cell::new(max_steps))),
            variables: Vec::new(),
        }
    }

    fn lit(&self, literal: Literal) -> Lit {
        self.variables[literal.gate()] ^ literal.is_inverted()
    }

    /// Whether `goal` can be 1. `None` once the steps are used up.
    pub(crate) fn solve<Leaf: Copy + Eq + Hash>(
        &mut self,
        aig: &Aig<Leaf>,
        goal: Literal,
    ) -> Option<bool> {
        self.encode(aig);
        self.solve_all(&[goal])
    }

    /// Whether all `goals` can be 1 together. It adds to `work`, in steps of a few nanoseconds, and
    /// gives `None` as soon as `may_go_on` refuses that.
    pub(super) fn solve_within<Leaf: Copy + Eq + Hash>(
        &mut self,
        aig: &Aig<Leaf>,
        goals: &[Literal],
        work: &mut u64,
        may_go_on: &dyn Fn(u64) -> bool,
    ) -> Option<bool> {
        const DECISIONS_BETWEEN_LOOKS: u64 = 100_000;
        const WORK_PER_PROPAGATION: u64 = 20;
        self.encode(aig);
        while may_go_on(*work) {
            self.solver.cb().0.set(DECISIONS_BETWEEN_LOOKS);
            let before = self.solver.num_propagations();
            let answer = self.solve_all(goals);
            *work += WORK_PER_PROPAGATION * (self.solver.num_propagations() - before);
            *work += self.variables.len() as u64;
            if answer.is_some() {
                return answer;
            }
        }
        None
    }

    fn solve_all(&mut self, goals: &[Literal]) -> Option<bool> {
        let goals = Vec::from_iter(goals.iter().map(|&goal| self.lit(goal)));
        let answer = self.solver.solve_limited(&goals);
        (answer != lbool::UNDEF).then_some(answer == lbool::TRUE)
    }

    /// Adds a clause, which holds for all later questions.
    pub(super) fn require_any<Leaf: Copy + Eq + Hash>(&mut self, aig: &Aig<Leaf>, any: &[Literal]) {
        self.encode(aig);
        let mut clause = Vec::from_iter(any.iter().map(|&literal| self.lit(literal)));
        self.solver.add_clause_reuse(&mut clause);
    }

    /// Whether `goal` was among those that made the last question unsatisfiable.
    pub(super) fn is_in_core(&self, goal: Literal) -> bool {
        self.solver.unsat_core_contains_lit(!self.lit(goal))
    }

    /// Adds the gates that are new.
    fn encode<Leaf: Copy + Eq + Hash>(&mut self, aig: &Aig<Leaf>) {
        for gate in aig.gates().skip(self.variables.len()) {
            let own = Lit::new(self.solver.new_var_default(), true);
            self.variables.push(own);
            let clauses = match gate {
                Gate::False => vec![vec![!own]],
                Gate::Leaf(_) => Vec::new(),
                Gate::And(a, b) => {
                    let (a, b) = (self.lit(a), self.lit(b));
                    vec![vec![!own, a], vec![!own, b], vec![own, !a, !b]]
                }
            };
            clauses
                .into_iter()
                .for_each(|mut clause| _ = self.solver.add_clause_reuse(&mut clause));
        }
    }

    /// A signal's value in the last solution.
    pub(crate) fn value(&self, literal: Literal) -> bool {
        self.solver.value_lit(self.lit(literal)) == lbool::TRUE
    }
}

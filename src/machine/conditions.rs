//! The condition of each edge: its guard, less the inputs that the edges before it take.

use std::collections::VecDeque;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;

use super::variable_order::variable_order;
use super::{Action, Guard, GuardId, Machine, Register, Status, Term, Variable};
use crate::automata::{Paths, StateId};
use crate::base::{Error, Result};
use crate::logic::{BddId, BddStore, Bits};

pub(crate) struct EdgeConditions {
    pub bdds: BddStore,
    of_guard: Vec<BddId>,
    /// Those of all states in a row, and where each state's begin.
    of_edge: Vec<BddId>,
    first_edges: Vec<usize>,
    uncovered: Vec<BddId>,
    /// The inputs that are symbols. For a machine that reads no symbols, all of them.
    symbols: BddId,
    /// The inputs that read best in an example, best first.
    preferred: Vec<BddId>,
}

impl EdgeConditions {
    pub(crate) fn new(machine: &Machine) -> Result<Self> {
        Self::with_extra_bits(machine, 0)
    }

    /// The same, with so many bits above the inputs for the caller's own use. They are tested first.
    pub(crate) fn with_extra_bits(machine: &Machine, extra: u32) -> Result<Self> {
        Self::of_guards(machine, machine.guards.iter(), machine.interface.guard_width(), extra)
    }

    /// The same over the inputs, the timer and the registers themselves, with the parameters as they
    /// are. It knows that `n == 0` and `n > 5` exclude each other, which two status bits do not show.
    ///
    /// If the data is too intricate for that, each test of it stays a status bit. Guards may then
    /// seem to overlap though they do not, so this is done only where no overlap would be a fault.
    pub(crate) fn over_data(machine: &Machine) -> Result<Self> {
        let abstracted = with_entries_as_registers(machine);
        let machine = abstracted.as_ref().unwrap_or(machine);
        let datapath = &machine.interface.datapath;
        Self::with_status_expanded(machine, |_| true).or_else(|too_intricate| {
            let rough =
                Self::with_status_expanded(machine, |status| matches!(status, Status::Over(_)))?;
            let are_apart = |id| {
                machine.state(id).edges.iter().zip(rough.of(id)).all(|(edge, &condition)| {
                    edge.guard == GuardId::ALWAYS || condition == rough.of_guard(edge.guard)
                })
            };
            let is_enough = datapath.has_priority || machine.ids().all(are_apart);
            if is_enough { Ok(rough) } else { Err(too_intricate) }
        })
    }

    /// The conditions with its term in the place of each status bit that `is_expanded`.
    fn with_status_expanded(machine: &Machine, is_expanded: fn(&Status) -> bool) -> Result<Self> {
        let datapath = &machine.interface.datapath;
        let expand = |of, _, _| match of {
            Variable::Status(index) if is_expanded(&datapath.status[index]) => {
                Some(datapath.status_term(index))
            }
            _ => None,
        };
        let guards = Vec::from_iter(machine.guards.iter().map(|guard| match guard {
            Guard::When(term) => Guard::When(term.substitute(&expand)),
            Guard::Codes(_) => guard.clone(),
        }));
        Self::of_guards(machine, guards.iter(), machine.interface.variable_width(), 0)
    }

    fn of_guards<'a>(
        machine: &Machine,
        guards: impl Iterator<Item = &'a Guard> + Clone,
        width: u32,
        extra: u32,
    ) -> Result<Self> {
        if (width + extra) as usize > BddStore::MAX_BITS {
            let message = format!("the guards read more than {} bits", BddStore::MAX_BITS);
            return Err(Error::limit(message).help("use narrower signals"));
        }
        let interface = &machine.interface;
        let terms = guards.clone().filter_map(|guard| match guard {
            Guard::When(term) => Some(term),
            Guard::Codes(_) => None,
        });
        let order = (width..width + extra).rev().chain(variable_order(interface, width, terms));
        let mut bdds = BddStore::new(order.collect());
        let guards = guards.map(|guard| guard.bdd(interface, &mut bdds));
        let of_guard: Vec<BddId> = guards.collect::<Result<_>>()?;
        let (mut of_edge, mut first_edges, mut uncovered) = (Vec::new(), vec![0], Vec::new());
        for state in &machine.states {
            let mut rest = BddId::TRUE;

            for edge in &state.edges {
                let guard = of_guard[edge.guard.0 as usize];
                of_edge.push(bdds.and(rest, guard)?);
                rest = bdds.minus(rest, guard)?;
            }
            first_edges.push(of_edge.len());
            uncovered.push(rest);
        }
        let preferred =
            interface.plainest_inputs().into_iter().map(|guard| guard.bdd(interface, &mut bdds));
        let preferred = preferred.collect::<Result<Vec<_>>>()?;
        let symbols = preferred.last().copied().unwrap_or(BddId::TRUE);
        Ok(Self { bdds, of_guard, of_edge, first_edges, uncovered, symbols, preferred })
    }

    /// The inputs for which the guard holds, whatever stands before it.
    pub(crate) fn of_guard(&self, guard: GuardId) -> BddId {
        self.of_guard[guard.0 as usize]
    }

    /// A set for each edge of `state`. They do not overlap.
    pub(crate) fn of(&self, state: StateId) -> &[BddId] {
        &self.of_edge[self.first_edges[state.index()]..self.first_edges[state.index() + 1]]
    }

    /// The inputs that give each target and output of `state`.
    pub(crate) fn by_action(
        &mut self,
        machine: &Machine,
        state: StateId,
    ) -> Result<Vec<(Action, BddId)>> {
        let mut actions = IndexMap::<Action, BddId>::new();
        for (edge, &condition) in
            machine.state(state).edges.iter().zip(&self.of_edge[self.first_edges[state.index()]..])
        {
            let inputs = actions.entry((edge.target, edge.output)).or_default();
            *inputs = self.bdds.or(*inputs, condition)?;
        }
        Ok(actions.into_iter().collect())
    }

    /// The inputs that take no edge of `state`.
    pub(crate) fn uncovered(&self, state: StateId) -> BddId {
        self.uncovered[state.index()]
    }

    /// The inputs that are symbols. For a machine that reads no symbols, all of them.
    pub(crate) fn symbols(&self) -> BddId {
        self.symbols
    }

    /// The plainest member of a set that is not empty.
    pub(crate) fn example(&mut self, set: BddId) -> Result<Bits> {
        for &preferred in &self.preferred {
            let both = self.bdds.and(set, preferred)?;
            if !both.is_empty() {
                return Ok(self.bdds.pick(both, &Bits::ZERO));
            }
        }
        Ok(self.bdds.pick(set, &Bits::ZERO))
    }

    /// The plainest input that takes this edge.
    pub(crate) fn witness(&mut self, state: StateId, edge: usize) -> Result<Bits> {
        self.example(self.of(state)[edge])
    }

    /// For the `count` states nearest to the start, a shortest word into each as text, unless it has more
    /// than `max_length` inputs.
    pub(crate) fn short_words(
        &mut self,
        machine: &Machine,
        count: usize,
        max_length: usize,
    ) -> Result<FxHashMap<StateId, String>> {
        let mut words = FxHashMap::from_iter([(machine.start, String::new())]);
        let mut queue = VecDeque::from([(machine.start, 0)]);
        while let Some((from, length)) =
            queue.pop_front().filter(|next| next.1 < max_length && words.len() < count)
        {
            for (index, edge) in machine.state(from).edges.iter().enumerate() {
                let Some(to) = edge.target.filter(|to| !words.contains_key(to)) else { continue };
                let last = machine.interface.format_input(&self.witness(from, index)?);
                let separator = if length > 0 { machine.interface.separator() } else { "" };
                words.insert(to, [&words[&from], separator, &last].concat());
                queue.push_back((to, length + 1));
            }
        }
        Ok(words)
    }

    /// The inputs along the path into `state`.
    pub(crate) fn word(&mut self, paths: &Paths<usize>, state: StateId) -> Result<Vec<Bits>> {
        let steps = paths.steps(state).into_iter();
        steps.map(|(from, edge)| self.witness(from, edge)).collect()
    }
}

/// If guards read arrays, a machine whose guards read a further register in the place of each entry.
/// It can do all that the machine can, and `mem[i] == 0` and `mem[i] == 1` still exclude each other.
fn with_entries_as_registers(machine: &Machine) -> Option<Machine> {
    let datapath = &machine.interface.datapath;
    let is_entry = |term: &&Term| {
        matches!(term, Term::Extract { operands, .. }
            if matches!(operands[0], Term::Read { of, .. } if datapath.is_array(of)))
    };
    let entries: IndexSet<&Term> =
        datapath.tests().flat_map(Term::subterms).filter(is_entry).collect();
    if entries.is_empty() {
        return None;
    }
    let as_register = |term: &Term| {
        let of = Variable::Register(datapath.registers.len() + entries.get_index_of(term)?);
        Some(Term::Read { of, low: 0, width: term.width() })
    };
    let status = datapath.status.iter().map(|status| match status {
        Status::Holds(term) => Status::Holds(term.rewrite(&as_register)),
        Status::Over(_) => status.clone(),
    });
    let mut abstracted = machine.clone();
    let own = &mut abstracted.interface.datapath;
    own.status = status.collect();
    own.registers.extend(entries.iter().map(|entry| Register::new("", entry.width())));
    Some(abstracted)
}

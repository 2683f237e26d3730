//! The direct method: a DFA without subsets, for an NFA whose start state loops on every symbol
//! and has loop-free branches.
//!
//! The branches become a tree, and each missing entry falls back to the longest branch prefix that
//! the input ends with, as in Aho and Corasick's automaton. With one branch the fallback is the
//! prefix function, and the result is the automaton of Knuth, Morris and Pratt. Each entry of the
//! table is written once.

use std::collections::VecDeque;

use petgraph::graph::DiGraph;

use super::limits::MAX_MEMBERS;
use super::{Dfa, Nfa, StateId, Symbol, make_distinct};
use crate::base::prose::quote;
use crate::base::{Error, Result, too_large, too_many_states};

const STAGE: &str = "the direct method";

pub(crate) struct Direct {
    pub dfa: Dfa,
    /// For each state, the state of the longest proper suffix of its prefix that opens a branch.
    pub fallbacks: Vec<StateId>,
    /// For each state but the start, the state and the symbol before it on its branch.
    pub parents: Vec<Option<(StateId, Symbol)>>,
}

impl Nfa {
    /// Whether this searches for fixed words: a start that loops, and a tree of single symbols.
    /// The direct method then gives the states of the subset construction, in less time.
    pub(crate) fn is_keyword_tree(&self) -> bool {
        let &[start] = &self.starts[..] else { return false };
        let mut is_entered = vec![false; self.len()];
        is_entered[start.index()] = true;
        let mut branches = self.moves.pairs().filter(|&(from, m)| (from, m.to) != (start, start));
        self.epsilon.all().is_empty()
            && self.restarts.as_ref().is_none_or(|restarts| *restarts == self.starts)
            && self.missing_loop(start).is_none()
            && branches.all(|(_, m)| {
                m.first == m.last && !std::mem::replace(&mut is_entered[m.to.index()], true)
            })
    }

    /// A symbol on which `state` does not go to itself.
    fn missing_loop(&self, state: StateId) -> Option<Symbol> {
        let loops = self.moves.of(state).iter().filter(|m| m.to == state);
        let gap = loops.fold(0, |gap, m| if m.first <= gap { gap.max(m.last + 1) } else { gap });
        self.alphabet.symbols().contains(&gap).then_some(gap)
    }

    /// Says which condition of the direct method fails, if one does.
    pub(crate) fn check_direct(&self) -> Result<()> {
        let validate = |cause: String| {
            Err(Error::new(format!("the direct method does not apply: {cause}"))
                .help("it needs one start state that loops on every symbol, loop-free branches from it, and no ε-moves")
                .help("`--method subset` takes any NFA"))
        };
        let name = |state| quote(&self.name(state));
        let &[start] = &self.starts[..] else {
            return validate(format!("there are {} start states", self.starts.len()));
        };
        let paths = self.paths();
        if let Some((from, _)) = self.epsilon.pairs().find(|&(from, _)| paths.reaches(from)) {
            return validate(format!("state {} has an ε-move", name(from)));
        }
        if let Some(symbol) = self.missing_loop(start) {
            let symbol = quote(self.alphabet.name(symbol));
            return validate(format!("the start state {} does not loop on {symbol}", name(start)));
        }
        let steps = self.moves.pairs().map(|(from, m)| (from, m.to));
        let steps = steps.filter(|&step| paths.reaches(step.0) && step != (start, start));
        if let Some((from, _)) = steps.clone().find(|&(_, to)| to == start) {
            return validate(format!("state {} leads back to the start state", name(from)));
        }
        let graph = DiGraph::<(), ()>::from_edges(steps.map(|(from, to)| (from.0, to.0)));
        match petgraph::algo::toposort(&graph, None) {
            Ok(_) => Ok(()),
            Err(cycle) => {
                let state = name(StateId::new(cycle.node_id().index()));
                validate(format!("state {state} lies on a loop"))
            }
        }
    }

    /// The DFA of an NFA that passes [`Self::check_direct`]. A state has the name of the first
    /// branch state that it stands for.
    pub(crate) fn direct(&self, max_states: usize) -> Result<Direct> {
        let (start, root) = (self.starts[0], StateId::new(0));
        let mut dfa = Dfa::empty_like(self);
        dfa.add_state(self.accepts.of(start))?;
        dfa.row_mut(root).fill(root);
        dfa.names.extend(self.names.get(start.index()).cloned());
        let (mut fallbacks, mut parents) = (vec![root], vec![None]);
        // The branch states that share each prefix whose row is not filled yet.
        let mut queue = VecDeque::from([(root, vec![start])]);
        let mut onward = vec![Vec::new(); dfa.classes.len()];
        let (mut accepted, mut members) = (Vec::new(), 0);
        while let Some((from, states)) = queue.pop_front() {
            for m in states.iter().flat_map(|&s| self.moves.of(s)).filter(|m| m.to != start) {
                onward[dfa.classes.within(m.first, m.last)].iter_mut().for_each(|l| l.push(m.to));
            }
            for (class, states) in onward.iter_mut().enumerate() {
                // The fallback is nearer to the start, so its row is complete.
                let fallback = dfa.row(fallbacks[from.index()])[class];
                if states.is_empty() {
                    dfa.row_mut(from)[class] = fallback;
                    continue;
                }
                states.sort_unstable();
                states.dedup();
                self.collect_accepted(states.iter().copied(), &mut accepted);
                accepted.extend(dfa.accepted(fallback));
                accepted.sort_unstable();
                accepted.dedup();
                members += states.len() + accepted.len();
                if dfa.len() >= max_states {
                    return Err(too_many_states(STAGE, max_states));
                } else if members > MAX_MEMBERS {
                    return Err(too_large(STAGE, MAX_MEMBERS, "branch states"));
                }
                let to = dfa.add_state(&accepted)?;
                dfa.row_mut(from)[class] = to;
                dfa.names.extend(self.names.get(states[0].index()).cloned());
                fallbacks.push(fallback);
                parents.push(Some((from, dfa.classes.first(class))));
                queue.push_back((to, std::mem::take(states)));
            }
        }
        make_distinct(&mut dfa.names);
        if self.restarts.is_some() {
            for state in dfa.states() {
                if dfa.is_accepting(state) {
                    let width = dfa.classes.len();
                    dfa.table.copy_within(..width, state.index() * width);
                }
            }
        }
        Ok(Direct { dfa, fallbacks, parents })
    }
}

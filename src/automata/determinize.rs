//! The subset construction of Rabin and Scott, over the reachable sets only, which are usually a
//! tiny part of all.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::limits::{MAX_MEMBERS, max_steps};
use super::subsets::{BitSets, Lists, ones};
use super::{Dfa, Nfa, StateId, StateSet, Subsets};
use crate::base::{Meter, Result, too_large, too_many_states, too_many_steps};

const STAGE: &str = "the subset construction";

/// Sets are bit vectors while they fit this many words, and the table of moves this many.
const MAX_SET_WIDTH: usize = 4;
const MAX_MOVE_TABLE: usize = 1 << 18;

impl Nfa {
    /// A DFA for the same language, in standard numbering. The empty set is a missing transition.
    pub(crate) fn determinize(&self, max_states: usize) -> Result<(Dfa, Subsets)> {
        let mut work = Construction {
            nfa: self,
            dfa: Dfa::empty_like(self),
            known: HashTable::new(),
            accepted: Vec::new(),
            meter: Meter::new(STAGE),
            max_states,
        };
        let width = self.len().div_ceil(64);
        let move_table = self.len() * work.dfa.classes.len() * width;
        let subsets = if width <= MAX_SET_WIDTH && move_table <= MAX_MOVE_TABLE {
            Subsets::Bits(work.with_bits(width)?)
        } else {
            Subsets::Lists(work.with_lists()?)
        };
        Ok((work.dfa, subsets))
    }
}

struct Construction<'a> {
    nfa: &'a Nfa,
    dfa: Dfa,
    /// Each state with the hash of its set, so that the table grows without reading the sets.
    known: HashTable<(u32, StateId)>,
    /// Scratch space.
    accepted: Vec<u32>,
    meter: Meter,
    max_states: usize,
}

/// The table takes its bucket from the low bits of a hash, and its tag from the top ones.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

/// A hash that does not depend on the order of the members, which spares sorting them.
fn hash_of_members(members: &[StateId]) -> u32 {
    let mix = |state: &StateId| {
        let spun = (state.index() as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (spun ^ spun >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9)
    };
    (members.iter().map(mix).fold(0, u64::wrapping_add) >> 32) as u32
}

impl Construction<'_> {
    fn find(&self, hash: u32, is_it: impl Fn(StateId) -> bool) -> Option<StateId> {
        let found = self.known.find(spread(hash), |&(other, state)| other == hash && is_it(state));
        found.map(|&(_, state)| state)
    }

    /// Adds the state for a new set. `accepting` has at least its accepting members.
    fn add(&mut self, hash: u32, accepting: impl Iterator<Item = StateId>) -> Result<StateId> {
        if self.dfa.len() >= self.max_states {
            return Err(too_many_states(STAGE, self.max_states));
        }
        self.nfa.collect_accepted(accepting, &mut self.accepted);
        let state = self.dfa.add_state(&self.accepted)?;
        self.known.insert_unique(spread(hash), (hash, state), |&(hash, _)| spread(hash));
        Ok(state)
    }

    fn spend(&mut self, steps: usize) -> Result<()> {
        self.meter.advance(steps, self.dfa.len());
        if self.meter.steps > max_steps(self.max_states) {
            return Err(too_many_steps(STAGE, max_steps(self.max_states)));
        }
        Ok(())
    }

    /// For a small NFA: a step is the OR of its members' rows, in which ε-moves are followed already.
    fn with_bits(&mut self, width: usize) -> Result<BitSets> {
        let nfa = self.nfa;
        let include = |set: &mut [u64], states: &[StateId]| {
            states.iter().for_each(|state| set[state.index() / 64] |= 1 << (state.index() % 64));
        };
        let bits_of = |states: &[StateId]| {
            let mut set = vec![0; width];
            include(&mut set, states);
            set
        };
        let mut closure = StateSet::start(nfa);
        let start = bits_of(closure.members());
        let accepting = bits_of(&Vec::from_iter(nfa.accepting()));
        let restart = nfa.restarts.as_ref().map(|restarts| {
            closure.become_closure_of(restarts);
            bits_of(closure.members())
        });
        let row_width = self.dfa.classes.len() * width;
        let mut rows = vec![0; nfa.len() * row_width];
        for state in nfa.states() {
            for m in nfa.moves.of(state) {
                closure.become_closure_of(&[m.to]);
                for class in self.dfa.classes.within(m.first, m.last) {
                    let at = state.index() * row_width + class * width;
                    include(&mut rows[at..], closure.members());
                }
            }
        }

        let mut sets = BitSets { width, words: Vec::new() };
        let state_for = |work: &mut Self, sets: &mut BitSets, set: &[u64]| {
            let hash = FxBuildHasher.hash_one(set) as u32;
            if let Some(state) = work.find(hash, |state| sets.of(state).iter().eq(set)) {
                return Ok(state);
            }
            sets.words.extend(set);
            let both: [u64; MAX_SET_WIDTH] =
                std::array::from_fn(|i| set.get(i).map_or(0, |word| word & accepting[i]));
            work.add(hash, ones(&both[..width]))
        };
        state_for(self, &mut sets, &start)?;
        let mut targets = vec![0; row_width];
        let mut done = 0;
        while done < self.dfa.len() {
            let from = StateId::new(done);
            done += 1;
            let restart = restart.as_deref().filter(|_| self.dfa.is_accepting(from));
            targets.fill(0);
            for member in ones(restart.unwrap_or(sets.of(from))) {
                let row = &rows[member.index() * row_width..][..row_width];
                targets.iter_mut().zip(row).for_each(|(target, word)| *target |= word);
            }
            for (class, set) in targets.chunks_exact(width).enumerate() {
                if set.iter().any(|&word| word != 0) {
                    self.dfa.row_mut(from)[class] = state_for(self, &mut sets, set)?;
                }
            }
            self.spend(row_width)?;
        }
        Ok(sets)
    }

    /// For a large NFA, whose sets are mostly a small part of it.
    fn with_lists(&mut self) -> Result<Lists> {
        let nfa = self.nfa;
        let mut lists = Lists::new();
        let state_for = |work: &mut Self, lists: &mut Lists, set: &StateSet<'_>| {
            let hash = hash_of_members(set.members());
            if let Some(state) = work.find(hash, |state| set.is(lists.of(state))) {
                return Ok(state);
            }
            if lists.members() + set.members().len() > MAX_MEMBERS {
                return Err(too_large(STAGE, MAX_MEMBERS, "members in its sets"));
            }
            lists.push(set.members());
            work.add(hash, set.members().iter().copied())
        };
        let mut set = StateSet::start(nfa);
        state_for(self, &mut lists, &set)?;
        let restart = nfa.restarts.as_ref().map(|restarts| {
            set.become_closure_of(restarts);
            set.members().to_vec()
        });
        // For each class, the targets of the moves whose range begins there, and where it ends.
        let mut opening = vec![Vec::new(); self.dfa.classes.len()];
        let (mut open, mut targets) = (Vec::<(usize, StateId)>::new(), Vec::new());
        let mut done = 0;
        while done < self.dfa.len() {
            let from = StateId::new(done);
            done += 1;
            let restart = restart.as_deref().filter(|_| self.dfa.is_accepting(from));
            let classes = &self.dfa.classes;
            for m in restart.unwrap_or(lists.of(from)).iter().flat_map(|&s| nfa.moves.of(s)) {
                opening[classes.of(m.first)].push((classes.of(m.last), m.to));
            }
            // The target changes only where a range begins or ends.
            let (mut to, mut holds_until) = (StateId::NONE, usize::MAX);
            open.clear();
            for (class, opening) in opening.iter_mut().enumerate() {
                if class > holds_until || !opening.is_empty() {
                    open.retain(|&(last, _)| last >= class);
                    open.append(opening);
                    holds_until = open.iter().map(|&(last, _)| last).min().unwrap_or(usize::MAX);
                    to = StateId::NONE;
                    if !open.is_empty() {
                        targets.clear();
                        targets.extend(open.iter().map(|&(_, to)| to));
                        let steps = set.become_closure_of(&targets);
                        self.spend(2 * steps)?;
                        to = state_for(self, &mut lists, &set)?;
                    }
                }
                self.dfa.row_mut(from)[class] = to;
            }
        }
        Ok(lists)
    }
}

//! The subset construction of Rabin and Scott, over the reachable sets only, which are usually a
//! tiny part of all.

use std::cmp::Reverse;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::known::Known;
use super::limits::{MAX_MEMBERS, max_steps};
use super::subsets::{BitSets, Lists, ones};
use super::{Dfa, Nfa, StateId, StateSet, Subsets};
use crate::base::{Meter, Result, too_large, too_many_states, too_many_steps};

const STAGE: &str = "the subset construction";

/// Sets are bit vectors while they fit this many words, and the table of moves this many.
const MAX_SET_WIDTH: usize = 4;
const MAX_MOVE_TABLE: usize = 1 << 18;

/// The sets whose places in the hash table are fetched together.
const BATCH: usize = 64;

impl Nfa {
    /// A DFA for the same language, in standard numbering. The empty set is a missing transition.
    pub(crate) fn determinize(&self, max_states: usize) -> Result<(Dfa, Subsets)> {
        let mut work = Construction {
            nfa: self,
            dfa: Dfa::empty_like(self),
            known: Known::default(),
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
    known: Known,
    /// Scratch space.
    accepted: Vec<u32>,
    meter: Meter,
    max_states: usize,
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
    /// Adds the state for a new set. `accepting` has at least its accepting members.
    fn add(&mut self, accepting: impl Iterator<Item = StateId>) -> Result<StateId> {
        if self.dfa.len() >= self.max_states {
            return Err(too_many_states(STAGE, self.max_states));
        }
        self.nfa.collect_accepted(accepting, &mut self.accepted);
        self.dfa.add_state(&self.accepted)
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

        // The Four Russians' trick: a row for each set within each group of four states.
        let mut unions = vec![0; 16 * nfa.len().div_ceil(4) * row_width];
        for (group, rows) in rows.chunks(4 * row_width.max(1)).enumerate() {
            for set in 1usize..16 {
                let row = rows.chunks(row_width).nth(set.trailing_zeros() as usize);
                let [own, rest] = [set, set & (set - 1)].map(|set| (16 * group + set) * row_width);
                for (at, word) in row.into_iter().flatten().enumerate() {
                    unions[own + at] = unions[rest + at] | word;
                }
            }
        }

        let mut sets = BitSets { width, words: Vec::new() };
        let hash = |set: &[u64]| {
            (FxBuildHasher.hash_one(set).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
        };
        let state_for = |work: &mut Self, sets: &mut BitSets, set: &[u64], hash| {
            if let Some(state) = work.known.find(hash, |state| sets.of(state).iter().eq(set)) {
                return Ok(state);
            }
            sets.words.extend(set);
            let accepting = set.iter().zip(&accepting).map(|(word, accepting)| word & accepting);
            work.add(ones(accepting)).inspect(|&state| work.known.insert(hash, state))
        };
        state_for(self, &mut sets, &start, hash(&start))?;
        let (mut targets, mut hashes) = (Vec::new(), Vec::new());
        let mut done = 0;
        while done < self.dfa.len() && row_width > 0 {
            let classes = self.dfa.classes.len();
            let batch = done..self.dfa.len().min(done + BATCH.div_ceil(classes));
            targets.clear();
            targets.resize(batch.len() * row_width, 0);
            for (from, targets) in
                batch.clone().map(StateId::new).zip(targets.chunks_exact_mut(row_width))
            {
                let restart = restart.as_deref().filter(|_| self.dfa.is_accepting(from));
                for (index, mut word) in
                    restart.unwrap_or(sets.of(from)).iter().copied().enumerate()
                {
                    while word != 0 {
                        let group = word.trailing_zeros() as usize / 4;
                        let set = (word >> (4 * group) & 15) as usize;
                        word &= !(15 << (4 * group));
                        let row =
                            &unions[(16 * (16 * index + group) + set) * row_width..][..row_width];
                        targets.iter_mut().zip(row).for_each(|(target, word)| *target |= word);
                    }
                }
            }
            hashes.clear();
            hashes.extend(targets.chunks_exact(width).map(hash));
            self.known.fetch(&hashes);
            for ((entry, set), &hash) in
                (done * classes..).zip(targets.chunks_exact(width)).zip(&hashes)
            {
                if set.iter().any(|&word| word != 0) {
                    self.dfa.table[entry] = state_for(self, &mut sets, set, hash)?;
                }
            }
            self.spend(targets.len())?;
            done = batch.end;
        }
        Ok(sets)
    }

    /// For a large NFA, whose sets are mostly a small part of it.
    fn with_lists(&mut self) -> Result<Lists> {
        let nfa = self.nfa;
        let mut lists = Lists::new();
        // Where the NFA is nearly deterministic, most sets have one member and need no hash.
        let mut of_single = vec![StateId::NONE; nfa.len()];
        let mut state_for = |work: &mut Self, lists: &mut Lists, set: &StateSet<'_>| {
            let hash = hash_of_members(set.members());
            let known = match set.members() {
                [only] => of_single[only.index()].present(),
                _ => work.known.find(hash, |state| set.is(lists.of(state))),
            };
            if let Some(state) = known {
                return Ok(state);
            }
            if lists.members() + set.members().len() > MAX_MEMBERS {
                return Err(too_large(STAGE, MAX_MEMBERS, "members in its sets"));
            }
            lists.push(set.members());
            let state = work.add(set.members().iter().copied())?;
            match set.members() {
                [only] => of_single[only.index()] = state,
                _ => work.known.insert(hash, state),
            }
            Ok(state)
        };
        let mut set = StateSet::start(nfa);
        state_for(self, &mut lists, &set)?;
        let restart = nfa.restarts.as_ref().map(|restarts| {
            set.become_closure_of(restarts);
            set.members().to_vec()
        });
        // The first and the last class of each move, and its target.
        let (mut moves, mut open) = (Vec::new(), Vec::<(usize, StateId)>::new());
        let mut targets = Vec::new();
        let mut done = 0;
        while done < self.dfa.len() {
            let from = StateId::new(done);
            done += 1;
            let restart = restart.as_deref().filter(|_| self.dfa.is_accepting(from));
            let classes = &self.dfa.classes;
            for &member in restart.unwrap_or(lists.of(from)) {
                let own = nfa.moves.of(member).iter();
                moves.extend(own.map(|m| (classes.of(m.first), classes.of(m.last), m.to)));
            }
            moves.sort_unstable_by_key(|m| Reverse(m.0));
            // The target changes only where a range begins or ends.
            let mut class = 0;
            while !moves.is_empty() || !open.is_empty() {
                if open.is_empty() {
                    class = moves[moves.len() - 1].0;
                }
                while let Some((_, last, to)) = moves.pop_if(|m| m.0 == class) {
                    open.push((last, to));
                }
                let ends = open.iter().map(|&(last, _)| last + 1);
                let end = ends.chain(moves.last().map(|m| m.0)).min().unwrap_or(class);
                targets.clear();
                targets.extend(open.iter().map(|&(_, to)| to));
                let steps = set.become_closure_of(&targets);
                self.spend(2 * steps)?;
                let to = state_for(self, &mut lists, &set)?;
                self.dfa.row_mut(from)[class..end].fill(to);
                class = end;
                open.retain(|&(last, _)| last >= class);
            }
        }
        Ok(lists)
    }
}

//! Harmonized state identifiers: words that tell each state from all others at the ports.
//!
//! For any two states that can be told apart, both have a word that does it. That is what makes
//! the HSI method complete, and it holds with don't-cares too.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::Subject;
use crate::automata::StateId;
use crate::base::Result;
use crate::logic::{BddId, Bits, Ternary};
use crate::machine::{EdgeConditions, Machine, PairSearch};

/// Beyond this many states, or this many steps of search, there are no identifiers.
/// The search keeps a flag for each pair of states.
const MAX_STATES: usize = 4096;
const MAX_WORK: usize = 30_000_000;

pub(super) type Word = Rc<[Bits]>;

/// The words of each state, or `None` if the machine is too large.
pub(super) fn identifiers(
    subject: Subject<'_>,
    conditions: &mut EdgeConditions,
) -> Result<Option<Vec<Vec<Word>>>> {
    let machine = subject.machine;
    let count = machine.states.len();
    if count > MAX_STATES {
        return Ok(None);
    }
    let moore = machine.interface.output_mask(false);
    let looks = machine.states.iter().map(|state| {
        let mut look = machine.output(state.output).masked(&moore);
        look.value.set_bit(
            machine.interface.output_width().into(),
            state.trap && subject.ports.trap.is_some(),
        );
        look
    });
    let looks: Vec<Ternary> = looks.collect();
    let mut search = Search { machine, looks: &looks, inseparable: FxHashSet::default(), work: 0 };
    let mut words = vec![Vec::new(); count];
    // Whether two states have no word yet that tells them apart.
    let mut are_confused = vec![vec![true; count]; count];
    for (p, q) in machine.ids().flat_map(|p| machine.ids().skip(p.index() + 1).map(move |q| (p, q)))
    {
        if !are_confused[p.index()][q.index()] {
            continue;
        }
        let word = search.separating_word(conditions, p, q)?;
        if search.work > MAX_WORK {
            return Ok(None);
        }
        let Some(word) = word else {
            continue;
        };
        // The word is put to all the states that p is still confused with, so that few words do.
        let mut classes = IndexMap::<Vec<&Ternary>, Vec<usize>, FxBuildHasher>::default();
        for state in machine.ids().filter(|other| are_confused[p.index()][other.index()]) {
            classes.entry(search.response(state, &word)).or_default().push(state.index());
        }
        for (index, (response, members)) in classes.iter().enumerate() {
            let contradicts =
                |other: &[&Ternary]| response.iter().zip(other).any(|(a, b)| a.contradicts(b));
            let others = classes.iter().skip(index + 1).filter(|(other, _)| contradicts(other));
            for (&a, &b) in others
                .flat_map(|(_, others)| others)
                .flat_map(|b| members.iter().map(move |a| (a, b)))
            {
                search.work += 1;
                if std::mem::take(&mut are_confused[a][b]) {
                    are_confused[b][a] = false;
                    for own in [a, b] {
                        if !words[own].last().is_some_and(|last| Rc::ptr_eq(last, &word)) {
                            words[own].push(word.clone());
                        }
                    }
                }
            }
        }
    }
    Ok(Some(words))
}

struct Search<'a> {
    machine: &'a Machine,
    /// What each state shows whatever the input.
    looks: &'a [Ternary],
    inseparable: FxHashSet<[StateId; 2]>,
    work: usize,
}

impl<'a> Search<'a> {
    /// A shortest word on which the two states show different outputs, if there is one.
    fn separating_word(
        &mut self,
        conditions: &mut EdgeConditions,
        p: StateId,
        q: StateId,
    ) -> Result<Option<Word>> {
        let machine = self.machine;
        let mut pairs = PairSearch::new(machine, BddId::TRUE);
        pairs.reach([p, q], None);
        let mut done = 0;
        let last_step = loop {
            let Some((&[p, q], &arrival)) = pairs.reached.get_index(done) else {
                self.inseparable.extend(pairs.reached.keys());
                return Ok(None);
            };
            if self.looks[p.index()].contradicts(&self.looks[q.index()]) {
                break arrival;
            }
            if self.work > MAX_WORK {
                return Ok(None);
            }
            let found = pairs.expand(conditions, done, |pairs, [a, b], step| {
                if a.output != b.output
                    && machine.output(a.output).contradicts(machine.output(b.output))
                {
                    return Ok(Some(()));
                }
                let next = a.target.zip(b.target).map(|(a, b)| [a.min(b), a.max(b)]);
                if let Some(next) =
                    next.filter(|next| next[0] != next[1] && !self.inseparable.contains(next))
                {
                    pairs.reach(next, Some(step));
                }
                Ok(None)
            })?;
            self.work += std::mem::take(&mut pairs.work);
            if let Some(((), step)) = found {
                break Some(step);
            }
            done += 1;
        };
        Ok(Some(pairs.word(conditions, last_step)?.into()))
    }

    /// What the ports show on `word`, as far as the machine is specified.
    fn response(&mut self, mut state: StateId, word: &[Bits]) -> Vec<&'a Ternary> {
        let mut shown = vec![&self.looks[state.index()]];
        for input in word {
            self.work += 1 + self.machine.state(state).edges.len();
            let edge = self.machine.edge(state, input);
            shown.extend(edge.map(|edge| self.machine.output(edge.output)));
            let Some(next) = edge.and_then(|edge| edge.target) else {
                break;
            };
            state = next;
            shown.push(&self.looks[state.index()]);
        }
        shown
    }
}

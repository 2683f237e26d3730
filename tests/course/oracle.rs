//! Random NFAs, and their meaning worked out in the plainest way, with no code of the library.

use std::collections::BTreeSet;

use fa2hdl::Source;
use fastrand::Rng;
use serde_json::json;

pub type Set = BTreeSet<usize>;

#[derive(Clone, Debug)]
pub struct Plain {
    pub alphabet: &'static str,
    pub states: usize,
    pub starts: Set,
    pub accept: Set,
    /// `None` is ε.
    pub moves: Vec<(usize, Option<char>, usize)>,
}

/// Runs `test` on so many seeds.
pub fn for_seeds(count: u64, test: impl Fn(&mut Rng)) {
    (0..count).for_each(|seed| test(&mut Rng::with_seed(seed)));
}

pub fn pick(rng: &mut Rng, alphabet: &str) -> char {
    rng.choice(alphabet.chars().collect::<Vec<_>>()).unwrap()
}

pub fn random_word(
    rng: &mut Rng,
    alphabet: &str,
    length: std::ops::RangeInclusive<usize>,
) -> String {
    (0..rng.usize(length)).map(|_| pick(rng, alphabet)).collect()
}

impl Plain {
    pub fn random(rng: &mut Rng, alphabet: &'static str) -> Self {
        let states = rng.usize(1..=5);
        let label = |rng: &mut Rng| (rng.u8(..6) > 0).then(|| pick(rng, alphabet));
        let count = rng.usize(states..=3 * states);
        let moves =
            (0..count).map(|_| (rng.usize(..states), label(rng), rng.usize(..states))).collect();
        Self {
            alphabet,
            states,
            starts: (0..states).filter(|&state| state == 0 || rng.u8(..8) == 0).collect(),
            accept: (0..states).filter(|_| rng.u8(..5) < 2).collect(),
            moves,
        }
    }

    /// A DFA in which about one transition in eight is missing.
    pub fn random_dfa(rng: &mut Rng, alphabet: &'static str, states: usize) -> Self {
        let mut moves = Vec::new();
        for from in 0..states {
            for symbol in alphabet.chars() {
                moves.extend((rng.u8(..8) > 0).then(|| (from, Some(symbol), rng.usize(..states))));
            }
        }
        let accept = (0..states).filter(|_| rng.u8(..3) == 0).collect();
        Self { alphabet, states, starts: Set::from([0]), accept, moves }
    }

    /// The same automaton among `states` in all, with its own far apart.
    pub fn spread(&self, states: usize) -> Self {
        let place = |state: &usize| states - 1 - state * (states / self.states);
        Self {
            states,
            starts: self.starts.iter().map(place).collect(),
            accept: self.accept.iter().map(place).collect(),
            moves: self.moves.iter().map(|(from, on, to)| (place(from), *on, place(to))).collect(),
            ..*self
        }
    }

    pub fn json(&self) -> String {
        let names =
            |states: &Set| states.iter().map(|state| format!("s{state}")).collect::<Vec<_>>();
        let item = |(from, on, to): &(usize, Option<char>, usize)| json!({ "from": format!("s{from}"), "on": String::from_iter(on), "to": format!("s{to}") });
        json!({
            "alphabet": self.alphabet.chars().collect::<Vec<_>>(),
            "states": names(&(0..self.states).collect()),
            "start": names(&self.starts),
            "accept": names(&self.accept),
            "transitions": self.moves.iter().map(item).collect::<Vec<_>>(),
        })
        .to_string()
    }

    pub fn source(&self) -> Source {
        crate::support::source(&self.json())
    }

    /// All that `from` leads to by moves whose labels `allows`.
    pub fn reach(&self, mut from: Set, allows: impl Fn(Option<char>) -> bool) -> Set {
        while let Some(m) =
            self.moves.iter().find(|m| allows(m.1) && from.contains(&m.0) && !from.contains(&m.2))
        {
            from.insert(m.2);
        }
        from
    }

    pub fn after(&self, from: &Set, word: &str) -> Set {
        let close = |set| self.reach(set, |on| on.is_none());
        word.chars().fold(close(from.clone()), |set, symbol| {
            let taken = self.moves.iter().filter(|m| m.1 == Some(symbol) && set.contains(&m.0));
            close(taken.map(|m| m.2).collect())
        })
    }

    pub fn is_accepting(&self, set: &Set) -> bool {
        !set.is_disjoint(&self.accept)
    }

    pub fn accepts(&self, word: &str) -> bool {
        self.is_accepting(&self.after(&self.starts, word))
    }

    /// The sets that some word leads to, the empty one included.
    pub fn subsets(&self) -> Vec<Set> {
        let mut sets = vec![self.after(&self.starts, "")];
        let mut done = 0;
        while let Some(set) = sets.get(done).cloned() {
            done += 1;
            for next in self.alphabet.chars().map(|c| self.after(&set, &c.to_string())) {
                if !sets.contains(&next) {
                    sets.push(next);
                }
            }
        }
        sets
    }

    /// The size of the minimal complete DFA, by the table-filling method.
    pub fn minimal_states(&self) -> usize {
        let sets = self.subsets();
        let place = |set: Set| sets.iter().position(|other| *other == set).unwrap();
        let row =
            |set| self.alphabet.chars().map(|c| place(self.after(set, &c.to_string()))).collect();
        let next: Vec<Vec<usize>> = sets.iter().map(row).collect();
        let pairs = || (0..sets.len()).flat_map(|a| (0..sets.len()).map(move |b| (a, b)));
        let mut apart: BTreeSet<(usize, usize)> = pairs()
            .filter(|&(a, b)| self.is_accepting(&sets[a]) != self.is_accepting(&sets[b]))
            .collect();
        loop {
            let before = apart.len();
            for (a, b) in pairs() {
                if next[a].iter().zip(&next[b]).any(|(&a, &b)| apart.contains(&(a, b))) {
                    apart.insert((a, b));
                }
            }
            if apart.len() == before {
                return (0..sets.len())
                    .filter(|&a| (0..a).all(|b| apart.contains(&(a, b))))
                    .count();
            }
        }
    }
}

//! The next states of an NFA, one symbol after another.
//!
//! A symbol costs about one LUT in depth, so with a stride the decoders and the ports take as long
//! as the chain, and lookahead would gain nothing.

use indexmap::IndexMap;

use super::counters::Step;
use super::parts::NfaCircuit;
use super::positions::{Label, Position};
use crate::circuit::build::lanes::Lane;
use crate::circuit::{Assignment, Expr, NetId};

impl NfaCircuit<'_> {
    /// The state after all symbols, and for each symbol whether each pattern accepts after it.
    pub(super) fn in_a_chain(
        &mut self,
        present: &[Expr],
        lanes: &[Lane],
        is_registered: bool,
    ) -> (Vec<Expr>, Vec<Vec<Expr>>) {
        let (count, is_mealy) = (lanes.len(), self.machine.interface.is_mealy());
        let mut state = present.to_vec();
        let mut answers = Vec::new();
        for (index, &lane) in lanes.iter().enumerate() {
            self.enter_lane(index, count);
            // What is read again gets a name; the rest goes straight into the flip-flops.
            let name = |(position, stored): (&Position, &Expr)| {
                let is_read =
                    count > 1 || is_registered || (is_mealy && !position.accepts.is_empty());
                let suffix = if count > 1 { &self.suffix[1..] } else { "d" };
                Some(self.builder.add_companion(stored.net().filter(|_| is_read)?, suffix))
            };
            let nets = Vec::from_iter(self.positions.all.iter().zip(present).map(name));
            let mut next = match lane.valid.filter(|_| count > 1) {
                None => self.step(lane, &state),
                Some(valid) if self.machine.nfa.restarts.is_none() => {
                    // The first symbol waits for its decoders, and any OR of states is ready by then.
                    let results = if index == 0 { &[][..] } else { &nets };
                    self.step_or_stay(lane.symbol, valid, &state, results)
                }
                Some(valid) => {
                    let stay = |(next, now): (Expr, &Expr)| {
                        Expr::select(Expr::Net(valid), next, now.clone())
                    };
                    self.step(lane, &state).into_iter().zip(&state).map(stay).collect()
                }
            };
            let mut equations = Vec::new();
            for ((next, net), stored) in next.iter_mut().zip(nets).zip(present) {
                if let Some(net) = net {
                    let value = std::mem::replace(next, Expr::Net(net));
                    equations.push(Assignment { target: Expr::Net(net), value });
                } else if stored.net().is_none() {
                    *next = stored.clone();
                }
            }
            self.add_equations("The states that are active after the symbol.", equations);
            state = next;
            answers.push(self.accepted(&state));
        }
        (state, answers)
    }

    /// For each position, whether the lane's symbol makes it active, given those that are.
    fn step(&mut self, lane: Lane, active: &[Expr]) -> Vec<Expr> {
        let tests = self.add_decoders(lane.symbol);
        let mut restarts = Expr::truth(false);
        if self.machine.nfa.restarts.is_some() {
            restarts = Expr::Net(self.builder.add_net(&format!("matched{}", self.suffix), 1, ""));
            let equation =
                Assignment { target: restarts.clone(), value: Expr::any(self.accepted(active)) };
            self.add_equations(
                "Matches may not overlap, so after one the search begins again.",
                vec![equation],
            );
        }
        let step = Step { active, tests: &tests, valid: lane.valid, restarts };
        let counted = self.add_counters(&step);
        let next = |(index, counted): (usize, Vec<Expr>)| {
            let way = |(label, from): (Label, Vec<usize>)| {
                Expr::all([tests[&label].clone(), any_of(&from, active)])
            };
            let next =
                Expr::any(by_label(&self.sources[index]).into_iter().map(way).chain(counted));
            if self.machine.nfa.restarts.is_none() {
                return next;
            }
            let label = self.positions.all[index].after_match;
            let afresh = label.map_or(Expr::truth(false), |label| tests[&label].clone());
            Expr::select(step.restarts.clone(), afresh, next)
        };
        counted.into_iter().enumerate().map(next).collect()
    }

    /// The same for a symbol that may not be `valid`, and then changes nothing. That goes into the
    /// tests, which many positions share, so that most still take one LUT. `results` are the nets
    /// that the values will drive, where other values may read them.
    fn step_or_stay(
        &mut self,
        symbol: NetId,
        valid: NetId,
        active: &[Expr],
        results: &[Option<NetId>],
    ) -> Vec<Expr> {
        let (tests, valid) = (self.add_decoders(symbol), Expr::Net(valid));
        let (mut named, mut equations) = (IndexMap::<Expr, Expr>::new(), Vec::new());
        let mut name = |prefix: &str, test: &Expr, value: Expr| {
            if !matches!(value, Expr::Join(..)) {
                return value;
            }
            let add = |value: &Expr| {
                let own =
                    test.net().map_or(&self.suffix[1..], |net| &self.builder.circuit.net(net).name);
                let net = Expr::Net(self.builder.add_net(&format!("{prefix}_{own}"), 1, ""));
                equations.push(Assignment { target: net.clone(), value: value.clone() });
                net
            };
            named.entry(value).or_insert_with_key(add).clone()
        };
        let next = |(index, sources): (usize, &Vec<(usize, Label)>)| {
            let (own, others): (Vec<_>, Vec<_>) = sources.iter().partition(|way| way.0 == index);
            let way = |(label, from): (Label, Vec<usize>)| {
                let test = &tests[&label];
                // One of them may take their OR anyway, as `[^ ]*` does before the `/` of `[^ ]*/`.
                let known = from.iter().find(|&&other| {
                    other < index
                        && (2..=self.sources[other].len()).contains(&from.len())
                        && self.positions.is_entered_just_from(&self.sources[other], label, &from)
                });
                let is_active = match known.and_then(|&other| *results.get(other)?) {
                    Some(net) => Expr::Net(net),
                    None => any_of(&from, active),
                };
                Expr::all([
                    name("takes", test, Expr::all([valid.clone(), test.clone()])),
                    is_active,
                ])
            };
            let ways = Vec::from_iter(by_label(&others).into_iter().map(way));
            let test = own.first().map_or(Expr::truth(false), |(_, label)| tests[label].clone());
            let stays = name("idle_or", &test, Expr::any([valid.clone().negated(), test.clone()]));
            Expr::any(ways.into_iter().chain([Expr::all([stays, active[index].clone()])]))
        };
        let next = self.sources.iter().enumerate().map(next).collect();
        self.add_equations(
            "A symbol that is not valid enters no state, and leaves none.",
            equations,
        );
        next
    }
}

/// The positions among `sources` that have each label.
pub(super) fn by_label(sources: &[(usize, Label)]) -> IndexMap<Label, Vec<usize>> {
    let mut groups = IndexMap::<Label, Vec<usize>>::new();
    sources.iter().for_each(|&(from, label)| groups.entry(label).or_default().push(from));
    groups
}

fn any_of(positions: &[usize], active: &[Expr]) -> Expr {
    Expr::any(positions.iter().map(|&at| active[at].clone()))
}

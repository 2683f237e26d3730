//! An NFA as it is: a flip-flop for each state, all of them running at once.

use indexmap::IndexMap;

use super::conditions::Values;
use super::draft::Draft;
use super::header::{self, Summary};
use super::lanes::Lane;
use super::lanes::lookahead::{self, Lookahead};
use super::positions::{Label, Position, Positions};
use super::{Assignment, Circuit, Expr, Logic, Meaning, NetId, Ports, Register, Stored};
use crate::machine::{Behaviour, NfaMachine};
use crate::prose::{count, in_quotes};
use crate::{Options, Result, Source};

/// A flip-flop's comment gives a word that sets it only if the word is this short.
const LONGEST_WORD: usize = 40;

struct Builder<'a> {
    machine: &'a NfaMachine,
    positions: Positions,
    sources: Vec<Vec<(usize, Label)>>,
    values: Values,
    draft: Draft,
    /// What stands after each name, and before each comment, of the lane that is being built.
    suffix: String,
    prefix: String,
}

pub(crate) fn build(
    source: &Source,
    machine: &NfaMachine,
    ports: &Ports,
    options: &Options,
) -> Result<Circuit> {
    let mut positions = Positions::new(machine)?;
    if options.minimize != Some(false) {
        positions.merge_alike();
    }
    let interface = &machine.interface;
    let mut draft = Draft::new(ports, interface, options);
    let values = Values::new(&mut draft, &interface.inputs[0], Meaning::InputSymbol);
    let (suffix, prefix) = Default::default();
    let mut builder =
        Builder { machine, sources: positions.sources(), positions, values, draft, suffix, prefix };
    let present = builder.add_flip_flops();
    builder.add_logic(&present, ports.lanes, options.registered);

    let flip_flops = count(present.iter().filter_map(Expr::net).count(), "flip-flop");
    let title = format!(
        "an NFA in {flip_flops}, one for each state, with {} outputs",
        if interface.is_mealy() { "Mealy" } else { "Moore" }
    );
    let summary = Summary {
        title,
        interface,
        examples: None,
        has_traps: !present.contains(&Expr::truth(true)),
        has_spare_values: true,
    };
    builder.draft.circuit.header = header::lines(source, &summary, ports, options);
    Ok(builder.draft.finish())
}

impl Builder<'_> {
    /// For each position, whether it is active: a flip-flop, or 1 for one that always is.
    fn add_flip_flops(&mut self) -> Vec<Expr> {
        let nfa = &self.machine.nfa;
        let is_everything = |label: Label| {
            self.positions.labels[label].complement(self.machine.coding().width).is_empty()
        };
        let is_constant = |(place, position): (usize, &Position)| {
            position.is_start
                && position.arrows.iter().any(|&(to, label)| to == place && is_everything(label))
                && (nfa.restarts.is_none() || position.after_match.is_some_and(is_everything))
        };
        let constant: Vec<bool> = self.positions.all.iter().enumerate().map(is_constant).collect();
        let paths = nfa.paths();
        let mut present = Vec::new();
        for (place, position) in self.positions.all.iter().enumerate() {
            if constant[place] {
                present.push(Expr::truth(true));
                continue;
            }
            let comment = match paths.length(position.state) {
                _ if position.is_start => "start".to_owned(),
                Some(..=LONGEST_WORD) => {
                    format!("after {}", in_quotes(&nfa.alphabet.spell(&paths.word(position.state))))
                }
                _ => String::new(),
            };
            let name =
                nfa.names.get(position.state.index()).map_or(format!("s{place}"), Clone::clone);
            present.push(Expr::Net(self.draft.add_net(&name, 1, &comment)));
        }
        present
    }

    fn add_logic(&mut self, present: &[Expr], count: u32, is_registered: bool) {
        let is_mealy = self.machine.interface.is_mealy();
        let lanes = self.draft.split_lanes(count);
        let successors: Vec<Vec<usize>> = self
            .positions
            .all
            .iter()
            .map(|position| position.arrows.iter().map(|arrow| arrow.0).collect())
            .collect();
        // Starting again after a match hangs on all states at once, which no matrix can say.
        let looks_ahead = count > 1
            && self.machine.nfa.restarts.is_none()
            && lookahead::is_affordable(&successors, count);
        let (state, mut answers) = if looks_ahead {
            self.with_lookahead(present, &lanes)
        } else {
            self.in_a_chain(present, &lanes, is_registered)
        };
        for (bits, valid) in answers
            .iter_mut()
            .zip(&lanes)
            .filter_map(|(bits, lane)| Some((bits, lane.valid.filter(|_| is_mealy)?)))
        {
            bits.iter_mut().for_each(|bit| *bit = Expr::all([Expr::Net(valid), bit.clone()]));
        }
        self.prefix.clear();
        let enable = lanes[0].valid.filter(|_| count == 1).map(Expr::Net);
        let pairs = present.iter().zip(&state).zip(&self.positions.all);
        let stored = pairs.filter_map(|((now, next), position)| {
            Some(Stored {
                net: now.net()?,
                initial: Some(Expr::truth(position.is_start)),
                values: vec![next.clone()],
            })
        });
        let comment =
            "A state is active if the symbol leads to it from a state that was.".to_owned();
        let mut register = Register { comment, conditions: vec![enable], stored: stored.collect() };
        self.add_outputs(present, &state, answers, is_registered, &mut register);
        if !register.stored.is_empty() {
            self.draft.circuit.registers.insert(0, register);
        }
    }

    fn enter_lane(&mut self, place: usize, count: usize) {
        if count > 1 {
            (self.suffix, self.prefix) = (format!("_{place}"), format!("Symbol {place}. "));
        }
    }

    /// The state after all symbols, and for each symbol whether each pattern accepts after it.
    fn in_a_chain(
        &mut self,
        present: &[Expr],
        lanes: &[Lane],
        is_registered: bool,
    ) -> (Vec<Expr>, Vec<Vec<Expr>>) {
        let (count, is_mealy) = (lanes.len(), self.machine.interface.is_mealy());
        let mut state = present.to_vec();
        let mut answers = Vec::new();
        for (place, &lane) in lanes.iter().enumerate() {
            self.enter_lane(place, count);
            let mut next = self.step(lane, &state);
            if let Some(valid) = lane.valid.filter(|_| count > 1) {
                next = next
                    .into_iter()
                    .zip(&state)
                    .map(|(next, now)| Expr::select(Expr::Net(valid), next, now.clone()))
                    .collect();
            }
            // What is read again gets a name; the rest goes straight into the flip-flops.
            let is_read = |position: &Position| {
                count > 1 || is_registered || (is_mealy && !position.accepts.is_empty())
            };
            let mut equations = Vec::new();
            for ((next, position), stored) in next.iter_mut().zip(&self.positions.all).zip(present)
            {
                match stored.net() {
                    None => *next = stored.clone(),
                    Some(net) if is_read(position) => {
                        let named =
                            Expr::Net(self.draft.add_companion(
                                net,
                                if count > 1 { &self.suffix[1..] } else { "d" },
                            ));
                        equations.push(Assignment {
                            target: named.clone(),
                            value: std::mem::replace(next, named),
                        });
                    }
                    Some(_) => {}
                }
            }
            self.add_equations("The states that are active after the symbol.", equations);
            state = next;
            answers.push(self.accepted(&state));
        }
        (state, answers)
    }

    /// The same with a short path from the state: see [`Lookahead`].
    fn with_lookahead(&mut self, present: &[Expr], lanes: &[Lane]) -> (Vec<Expr>, Vec<Vec<Expr>>) {
        let mut lookahead = Lookahead::new(&mut self.draft, present.to_vec());
        let mut answers = Vec::new();
        for (place, lane) in lanes.iter().enumerate() {
            self.enter_lane(place, lanes.len());
            let tests = self.add_decoders(lane.symbol);
            let all = &self.positions.all;
            let moves = all.iter().enumerate().flat_map(|(from, position)| {
                position.arrows.iter().map(move |&(to, label)| (from, to, label))
            });
            lookahead.add_symbol(
                &mut self.draft,
                moves.map(|(from, to, label)| (from, to, tests[&label].clone())).collect(),
                lane.valid,
            );
            let accepted = |pattern| {
                lookahead.read(&mut self.draft, place + 1, |state| {
                    Expr::truth(all[state].accepts.contains(&pattern))
                })
            };
            answers.push((0..self.machine.interface.output_width()).map(accepted).collect());
        }
        let next = |(place, now): (usize, &Expr)| match now.net() {
            Some(_) => {
                lookahead.read(&mut self.draft, lanes.len(), |state| Expr::truth(state == place))
            }
            None => now.clone(),
        };
        let state = present.iter().enumerate().map(next).collect();
        lookahead.finish(&mut self.draft);
        (state, answers)
    }

    fn add_outputs(
        &mut self,
        present: &[Expr],
        next: &[Expr],
        answers: Vec<Vec<Expr>>,
        is_registered: bool,
        register: &mut Register,
    ) {
        let machine = self.machine;
        let (port, patterns) = (self.draft.outputs[0], machine.interface.output_width());
        let is_mealy = machine.interface.is_mealy();
        let initial =
            Expr::number(machine.rest(&machine.start()).value, patterns, super::Radix::Hex);
        let mut equations = Vec::new();
        let mut drive =
            |draft: &Draft, net: NetId, bits: Vec<Expr>| {
                equations.extend((0..).zip(bits).map(|(bit, value)| Assignment {
                    target: draft.circuit.bits(net, bit, 1),
                    value,
                }));
            };
        if answers.len() == 1 && !is_registered {
            let bits = if is_mealy { answers.concat() } else { self.accepted(present) };
            drive(&self.draft, port, bits);
        } else {
            let mut lanes = Vec::new();
            for (place, bits) in answers.into_iter().enumerate() {
                let name = format!("{}_{place}", self.draft.circuit.net(port).name);
                let net = self.draft.add_net(&name, patterns, "");
                drive(&self.draft, net, bits);
                lanes.push(Expr::Net(net));
            }
            if lanes.len() == 1 && !is_mealy {
                register.stored.push(Stored { net: port, initial: Some(initial), values: lanes });
            } else {
                self.draft.join_lanes(lanes, (is_registered || !is_mealy).then_some(initial));
            }
        }
        if let Some(trap) = self.draft.trap {
            let none = |state: &[Expr]| Expr::any(state.iter().cloned()).negated();
            if is_registered {
                register.stored.push(Stored {
                    net: trap,
                    initial: Some(Expr::truth(present.is_empty())),
                    values: vec![none(next)],
                });
            } else {
                drive(&self.draft, trap, vec![none(present)]);
            }
        }
        self.add_equations("The outputs.", equations);
    }

    /// For each pattern, whether one of the `active` positions accepts it.
    fn accepted(&self, active: &[Expr]) -> Vec<Expr> {
        let mut terms = vec![Vec::new(); self.machine.nfa.patterns];
        for (position, active) in self.positions.all.iter().zip(active) {
            position
                .accepts
                .iter()
                .for_each(|&pattern| terms[pattern as usize].push(active.clone()));
        }
        terms.into_iter().map(Expr::any).collect()
    }

    /// For each position, whether the lane's symbol makes it active, given those that are.
    fn step(&mut self, lane: Lane, active: &[Expr]) -> Vec<Expr> {
        let tests = self.add_decoders(lane.symbol);
        let has_matched = self.machine.nfa.restarts.is_some().then(|| {
            let net = Expr::Net(self.draft.add_net(&format!("matched{}", self.suffix), 1, ""));
            let equation =
                Assignment { target: net.clone(), value: Expr::any(self.accepted(active)) };
            self.add_equations(
                "Matches may not overlap, so after one the search begins again.",
                vec![equation],
            );
            net
        });
        let next = |(position, sources): (&Position, &Vec<(usize, Label)>)| {
            let mut by_label = IndexMap::<Label, Vec<Expr>>::new();
            sources.iter().for_each(|&(from, label)| {
                by_label.entry(label).or_default().push(active[from].clone())
            });
            let usual = Expr::any(
                by_label
                    .into_iter()
                    .map(|(label, from)| Expr::all([tests[&label].clone(), Expr::any(from)])),
            );
            match &has_matched {
                Some(matched) => Expr::select(
                    matched.clone(),
                    position.after_match.map_or(Expr::truth(false), |label| tests[&label].clone()),
                    usual,
                ),
                None => usual,
            }
        };
        self.positions.all.iter().zip(&self.sources).map(next).collect()
    }

    /// A test of `symbol` for each label in use, which all moves with that label share.
    fn add_decoders(&mut self, symbol: NetId) -> IndexMap<Label, Expr> {
        let coding = self.machine.coding();
        let (mut tests, mut equations) = (IndexMap::new(), Vec::new());
        for position in &self.positions.all {
            for label in position.arrows.iter().map(|arrow| arrow.1).chain(position.after_match) {
                tests.entry(label).or_insert_with(|| {
                    let codes = &self.positions.labels[label];
                    let test = self.values.test(symbol, codes);
                    if matches!(test, Expr::Number { .. } | Expr::Net(_) | Expr::Not(_)) {
                        return test;
                    }
                    let only = |codes: &crate::machine::CodeSet| match *codes.ranges() {
                        [(first, last)] if first == last => coding
                            .symbol(&first.into())
                            .map(|symbol| super::names::letters(coding.alphabet.name(symbol))),
                        _ => None,
                    };
                    let others =
                        || only(&codes.complement(coding.width)).map(|name| format!("not_{name}"));
                    let name = only(codes)
                        .map(|name| format!("is_{name}"))
                        .or_else(others)
                        .unwrap_or(format!("in_class{}", equations.len()));
                    let net = Expr::Net(self.draft.add_net(
                        &format!("{name}{}", self.suffix),
                        1,
                        &self.values.characters(codes),
                    ));
                    equations.push(Assignment { target: net.clone(), value: test });
                    net
                });
            }
        }
        self.add_equations("Each class of symbols is decoded once.", equations);
        tests
    }

    fn add_equations(&mut self, comment: &str, equations: Vec<Assignment>) {
        if !equations.is_empty() {
            self.draft
                .circuit
                .logic
                .push(Logic::Equations(format!("{}{comment}", self.prefix), equations));
        }
    }
}

//! The flip-flops, the symbol decoders and the outputs of an NFA's circuit.

use indexmap::IndexMap;

use super::positions::{Label, Positions};
use super::repeats::Repeat;
use crate::base::prose::in_quotes;
use crate::circuit::build::builder::CircuitBuilder;
use crate::circuit::build::conditions::Values;
use crate::circuit::{Assignment, Expr, Logic, NetId, Radix, Register, Stored};
use crate::logic::Bits;
use crate::machine::{Behaviour, CodeSet, NfaMachine};
use crate::ports::letters;

/// A flip-flop's comment gives a word that sets it only if the word is this short.
const MAX_WORD_LENGTH: usize = 40;

pub(super) struct NfaCircuit<'a> {
    pub machine: &'a NfaMachine,
    pub positions: Positions,
    pub sources: Vec<Vec<(usize, Label)>>,
    /// Those that have no counter yet.
    pub repeats: Vec<Repeat>,
    pub values: Values,
    pub builder: CircuitBuilder,
    /// What stands after each name, and before each comment, of the lane that is being built.
    pub suffix: String,
    pub prefix: String,
}

impl NfaCircuit<'_> {
    /// For each position, whether it is active: a flip-flop, or 1 for one that always is.
    pub(super) fn add_flip_flops(&mut self) -> Vec<Expr> {
        let nfa = &self.machine.nfa;
        let constant = self.positions.always_active(self.machine);
        let paths = nfa.paths();
        let mut present = Vec::new();
        for (index, position) in self.positions.all.iter().enumerate() {
            if constant[index] {
                present.push(Expr::truth(true));
                continue;
            }
            let comment = match paths.length(position.state) {
                _ if position.is_start => "start".to_owned(),
                Some(..=MAX_WORD_LENGTH) => {
                    format!(
                        "after {}",
                        in_quotes(&nfa.alphabet.format_word(&paths.word(position.state)))
                    )
                }
                _ => String::new(),
            };
            let name =
                nfa.names.get(position.state.index()).map_or(format!("s{index}"), Clone::clone);
            present.push(Expr::Net(self.builder.add_net(&name, 1, &comment)));
        }
        present
    }

    pub(super) fn enter_lane(&mut self, index: usize, count: usize) {
        if count > 1 {
            (self.suffix, self.prefix) = (format!("_{index}"), format!("Symbol {index}. "));
        }
    }

    pub(super) fn add_outputs(
        &mut self,
        present: &[Expr],
        next: &[Expr],
        answers: Vec<Vec<Expr>>,
        is_registered: bool,
        register: &mut Register,
    ) {
        let machine = self.machine;
        let (port, patterns) = (self.builder.outputs[0], machine.interface.output_width());
        let is_mealy = machine.interface.is_mealy();
        let initial =
            Expr::number(machine.rest(&machine.start(), &Bits::ZERO).value, patterns, Radix::Hex);
        let mut equations = Vec::new();
        let mut drive = |builder: &CircuitBuilder, net: NetId, bits: Vec<Expr>| {
            equations.extend((0..).zip(bits).map(|(bit, value)| Assignment {
                target: builder.circuit.bits(net, bit, 1),
                value,
            }));
        };
        if answers.len() == 1 && !is_registered {
            let bits = if is_mealy { answers.concat() } else { self.accepted(present) };
            drive(&self.builder, port, bits);
        } else {
            let mut lanes = Vec::new();
            for (index, bits) in answers.into_iter().enumerate() {
                let name = format!("{}_{index}", self.builder.circuit.net(port).name);
                let net = self.builder.add_net(&name, patterns, "");
                drive(&self.builder, net, bits);
                lanes.push(Expr::Net(net));
            }
            if lanes.len() == 1 && !is_mealy {
                register.stored.push(Stored { net: port, initial: Some(initial), values: lanes });
            } else {
                self.builder.join_lanes(lanes, (is_registered || !is_mealy).then_some(initial));
            }
        }
        if let Some(trap) = self.builder.trap {
            let none = |state: &[Expr]| Expr::any(state.iter().cloned()).negated();
            if is_registered {
                register.stored.push(Stored {
                    net: trap,
                    initial: Some(Expr::truth(present.is_empty())),
                    values: vec![none(next)],
                });
            } else {
                drive(&self.builder, trap, vec![none(present)]);
            }
        }
        self.add_equations("The outputs.", equations);
    }

    /// For each pattern, whether one of the `active` positions accepts it.
    pub(super) fn accepted(&self, active: &[Expr]) -> Vec<Expr> {
        let mut terms = vec![Vec::new(); self.machine.nfa.patterns];
        for (position, active) in self.positions.all.iter().zip(active) {
            position
                .accepts
                .iter()
                .for_each(|&pattern| terms[pattern as usize].push(active.clone()));
        }
        terms.into_iter().map(Expr::any).collect()
    }

    /// A test of `symbol` for each label in use, which all moves with that label share.
    pub(super) fn add_decoders(&mut self, symbol: NetId) -> IndexMap<Label, Expr> {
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
                    let only = |codes: &CodeSet| match *codes.ranges() {
                        [(first, last)] if first == last => coding
                            .symbol(&first.into())
                            .map(|symbol| letters(coding.alphabet.name(symbol))),
                        _ => None,
                    };
                    let others =
                        || only(&codes.complement(coding.width)).map(|name| format!("not_{name}"));
                    let name = only(codes)
                        .map(|name| format!("is_{name}"))
                        .or_else(others)
                        .unwrap_or(format!("in_class{}", equations.len()));
                    let net = Expr::Net(self.builder.add_net(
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

    pub(super) fn add_equations(&mut self, comment: &str, equations: Vec<Assignment>) {
        if !equations.is_empty() {
            self.builder
                .circuit
                .logic
                .push(Logic::Equations(format!("{}{comment}", self.prefix), equations));
        }
    }
}

//! Two machines as one, on one set of signals, so that their guards and outputs can be compared.

use crate::automata::StateId;
use crate::base::prose::{count, join, quote};
use crate::base::{Error, Result};
use crate::logic::{Bits, Ternary, ones};
use crate::machine::{
    Coding, Edge, Guard, Interface, Kind, Machine, Signal, State, Term, Variable,
};

pub(super) struct Joint {
    /// The states of the first machine, then those of the second.
    pub machine: Machine,
    pub starts: [StateId; 2],
    /// The output bits that belong to the edges of each.
    pub mealy: [Bits; 2],
}

/// How the signals of two machines correspond.
#[derive(Clone, Copy, PartialEq)]
enum Pairing {
    /// Both read and write symbols, which are matched by name whatever their codes.
    Symbols,
    /// Both are controllers, whose signals are matched by name whatever their order.
    Signals,
    /// One has only a bus each way, which is matched bit by bit.
    Bits,
}

impl Joint {
    pub(super) fn new(machines: [&Machine; 2]) -> Result<Self> {
        let [a, b] = machines.map(|machine| &machine.interface);
        let pairing = match (a.kind, b.kind) {
            (Kind::Transducer, Kind::Transducer) => Pairing::Symbols,
            (Kind::Controller, Kind::Controller) => Pairing::Signals,
            _ => Pairing::Bits,
        };
        let inputs = pairing.common("input", &a.inputs, &b.inputs)?;
        let outputs = pairing.common("output", &a.outputs, &b.outputs)?;
        let common = Interface::new(a.kind, inputs, outputs);
        let mut joint = Machine::new(common.clone(), Vec::new(), StateId::default());
        let [(a_start, a_mealy), (b_start, b_mealy)] = machines.map(|machine| {
            Translation { pairing, own: &machine.interface, common: &common }
                .append(machine, &mut joint)
        });
        Ok(Self { machine: joint, starts: [a_start, b_start], mealy: [a_mealy, b_mealy] })
    }
}

impl Pairing {
    fn common(self, noun: &str, a: &[Signal], b: &[Signal]) -> Result<Vec<Signal>> {
        if let (
            Self::Symbols,
            [Signal { name, symbols: Some(a), .. }],
            [Signal { symbols: Some(b), .. }],
        ) = (self, a, b)
        {
            let coding = Coding::natural(a.alphabet.union(&b.alphabet)?)?;
            let plain = Signal::new(name, coding.width);
            return Ok(vec![Signal { symbols: Some(coding), ..plain }]);
        }
        let width = |signals: &[Signal]| signals.iter().map(|signal| signal.width).sum::<u32>();
        let is_in_b = |x: &Signal| b.iter().any(|y| (&x.name, x.width) == (&y.name, y.width));
        if width(a) != width(b) || self == Self::Signals && !a.iter().all(is_in_b) {
            let one =
                |s: &Signal| format!("{} ({})", quote(&s.name), count(s.width as usize, "bit"));
            let (a, b) = (join(a.iter().map(one)), join(b.iter().map(one)));
            return Err(Error::new(format!(
                "the machines have different {noun}s: {a} against {b}"
            ))
            .help(format!("give both the same {noun}s, with the same widths")));
        }
        let is_plainer = a.len() > 1 || b.iter().any(|signal| signal.symbols.is_some());
        Ok(if self == Self::Bits && is_plainer { b } else { a }.to_vec())
    }
}

struct Translation<'a> {
    pairing: Pairing,
    own: &'a Interface,
    common: &'a Interface,
}

impl Translation<'_> {
    /// Adds the states of `machine`, and returns its start and its Mealy bits there.
    fn append(&self, machine: &Machine, joint: &mut Machine) -> (StateId, Bits) {
        let base = joint.states.len();
        let moved = |state: StateId| StateId::new(base + state.index());
        let (mut guards, mut outputs) =
            (rustc_hash::FxHashMap::default(), rustc_hash::FxHashMap::default());
        let mut output = |joint: &mut Machine, id| {
            *outputs.entry(id).or_insert_with(|| joint.add_output(self.output(machine.output(id))))
        };
        for state in &machine.states {
            let edge = |edge: &Edge| Edge {
                guard: *guards
                    .entry(edge.guard)
                    .or_insert_with(|| joint.add_guard(self.guard(machine.guard(edge.guard)))),
                target: edge.target.map(moved),
                output: output(joint, edge.output),
            };
            let edges = state.edges.iter().map(edge).collect();
            let output = output(joint, state.output);
            joint.states.push(State { name: String::new(), output, trap: state.trap, edges });
        }
        let mealy = match self.pairing {
            Pairing::Symbols if self.own.is_mealy() => ones(self.common.output_width()),
            Pairing::Symbols => Bits::ZERO,
            _ => self.output(&Ternary::known(self.own.output_mask(true))).value,
        };
        (moved(machine.start), mealy)
    }

    fn guard(&self, guard: &Guard) -> Guard {
        match guard {
            Guard::Codes(codes) if self.pairing == Pairing::Symbols => {
                let recode =
                    |code: u64| recode(&self.own.inputs[0], &self.common.inputs[0], &code.into());
                Guard::Codes(codes.codes().filter_map(recode).map(|code| (code, code)).collect())
            }
            Guard::Codes(_) => guard.clone(),
            Guard::When(term) => Guard::When(self.term(term)),
        }
    }

    fn term(&self, term: &Term) -> Term {
        term.substitute(&|of, low, width| {
            let Variable::Input(signal) = of else { return None };
            let own = &self.own.inputs[signal];
            Some(match self.namesake(own, &self.common.inputs) {
                Some(signal) => Term::input(signal, low, width),
                None => Term::input(0, own.low + low, width),
            })
        })
    }

    /// The index of the signal with the same name, where names count.
    fn namesake(&self, own: &Signal, common: &[Signal]) -> Option<usize> {
        common.iter().position(|signal| self.pairing == Pairing::Signals && signal.name == own.name)
    }

    fn output(&self, output: &Ternary) -> Ternary {
        let common = &self.common.outputs;
        if self.pairing == Pairing::Symbols {
            // Only the trap, and a Mealy machine at rest, show a code that is no symbol.
            let code = recode(&self.own.outputs[0], &common[0], &output.value);
            return Ternary::known(code.unwrap_or(0).into());
        }
        let mut moved = Ternary::default();
        for own in &self.own.outputs {
            let low = self.namesake(own, common).map_or(own.low, |index| common[index].low);
            let Ternary { value, free } = output.field(own.low, own.width);
            moved.value |= value << low;
            moved.free |= free << low;
        }
        moved
    }
}

/// The code on `to` of the symbol that has `code` on `from`.
fn recode(from: &Signal, to: &Signal, code: &Bits) -> Option<u64> {
    let (from, to) = (from.symbols.as_ref()?, to.symbols.as_ref()?);
    Some(to.code(to.alphabet.find_alike(from.alphabet.name(from.symbol(code)?))?))
}

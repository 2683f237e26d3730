//! A source with everything named, as the writers need it.

mod guarded;
mod wildcard;

pub(super) use guarded::{Guarded, Setting, Value};
pub(super) use wildcard::with_wildcard;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::names::distinct;
use crate::automata::{Alphabet, StateId, Symbol};
use crate::logic::binary;
use crate::machine::{Coding, Machine, OutputId};
use crate::source::{Acceptor, Body, Source};

/// An acceptor, or a Moore or Mealy machine, over symbols.
pub(super) struct Listing {
    pub symbols: Coding,
    /// `None` for an acceptor.
    pub outputs: Option<Coding>,
    pub is_mealy: bool,
    pub patterns: usize,
    pub states: Vec<Entry>,
}

pub(super) struct Entry {
    /// No other state has it.
    pub name: String,
    pub is_start: bool,
    /// The patterns that it accepts.
    pub accepts: Vec<u32>,
    /// Its output in a Moore machine.
    pub output: Option<Symbol>,
    /// Sorted.
    pub steps: Vec<Step>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Step {
    /// `None` is ε.
    pub on: Option<Symbol>,
    pub to: usize,
    /// Its output in a Mealy machine.
    pub output: Option<Symbol>,
}

/// The symbols of a state's steps, by target and output.
pub(super) type Bundles = IndexMap<(usize, Option<Symbol>), Vec<Option<Symbol>>, FxBuildHasher>;

impl Entry {
    pub(super) fn bundles(&self) -> Bundles {
        let mut bundles = Bundles::default();
        for step in &self.steps {
            bundles.entry((step.to, step.output)).or_default().push(step.on);
        }
        bundles
    }

    pub(super) fn steps_on(&self, on: Option<Symbol>) -> &[Step] {
        let rest = &self.steps[self.steps.partition_point(|step| step.on < on)..];
        &rest[..rest.partition_point(|step| step.on == on)]
    }
}

impl Listing {
    /// The source's listing or, if it reads bits and not symbols, its machine.
    pub(super) fn of(source: &Source) -> Result<Self, &Machine> {
        let mut listing = match &source.body {
            Body::Acceptor(acceptor) => Self::of_acceptor(acceptor),
            Body::Machine(machine) => {
                Self::of_machine(machine, machine.interface.symbols().ok_or(machine)?)
            }
        };
        let names =
            distinct(listing.states.iter_mut().map(|state| std::mem::take(&mut state.name)));
        for (state, name) in listing.states.iter_mut().zip(names) {
            state.name = name;
            state.steps.sort_unstable();
            state.steps.dedup();
        }
        Ok(listing)
    }

    /// The listing of a source that `format` can hold.
    pub(super) fn over_symbols(source: &Source, format: &str) -> crate::base::Result<Self> {
        Self::of(source).map_err(|_| {
            let error = crate::base::Error::new(format!(
                "{format} holds machines that read symbols, and this one reads bits under guards"
            ));
            error.help(if source.datapath().is_some() {
                "write JSON or Mermaid"
            } else {
                "write JSON, Mermaid, KISS2 or DOT"
            })
        })
    }

    /// The names of the accepting states of each pattern.
    pub(super) fn accepting(&self) -> Vec<Vec<&str>> {
        let mut all = vec![Vec::new(); self.patterns];
        for state in &self.states {
            state
                .accepts
                .iter()
                .for_each(|&pattern| all[pattern as usize].push(state.name.as_str()));
        }
        all
    }

    fn of_acceptor(Acceptor { nfa, coding }: &Acceptor) -> Self {
        let entry = |id: StateId| {
            let step = |on, to: StateId| Step { on, to: to.index(), output: None };
            let moves = nfa.moves.of(id).iter();
            let moves = moves.flat_map(|m| (m.first..=m.last).map(move |on| step(Some(on), m.to)));
            Entry {
                name: nfa.name(id).into_owned(),
                is_start: nfa.starts.binary_search(&id).is_ok(),
                accepts: nfa.accepts.of(id).to_vec(),
                output: None,
                steps: nfa.epsilon.of(id).iter().map(|&to| step(None, to)).chain(moves).collect(),
            }
        };
        let states = nfa.states().map(entry).collect();
        Self {
            symbols: coding.clone(),
            outputs: None,
            is_mealy: false,
            patterns: nfa.patterns,
            states,
        }
    }

    /// The trap is left out: a missing transition leads there.
    fn of_machine(machine: &Machine, symbols: &Coding) -> Self {
        let mut machine = machine.clone();
        let kept: Vec<bool> =
            machine.ids().map(|id| id == machine.start || !machine.state(id).trap).collect();
        machine.replace_states(|id| kept[id.index()].then_some(id));
        let (is_mealy, signal) = (machine.interface.is_mealy(), &machine.interface.outputs[0]);

        // A code that is no symbol, such as the 0 before a converted machine's first input, gets one.
        let mut outputs = IndexMap::<u64, String, FxBuildHasher>::default();
        if let Some(coding) = &signal.symbols {
            outputs.extend(
                coding
                    .alphabet
                    .symbols()
                    .zip(coding.alphabet.names())
                    .map(|(s, name)| (coding.code(s), name.to_owned())),
            );
        }
        let mut symbol_of = |output: OutputId| {
            let value = &machine.output(output).value;
            let entry = outputs.entry(value.iter_u64_digits().next().unwrap_or(0));
            let symbol = entry.index() as Symbol;
            entry.or_insert_with(|| binary(value, signal.width));
            symbol
        };
        let mut states = Vec::new();
        for (id, state) in machine.ids().zip(&machine.states) {
            let (mut steps, mut other) = (Vec::new(), None);
            for edge in &state.edges {
                let result =
                    edge.target.map(|to| (to.index(), is_mealy.then(|| symbol_of(edge.output))));
                match machine.guard(edge.guard).codes() {
                    Some(codes) => steps.extend(
                        codes
                            .codes()
                            .filter_map(|code| symbols.symbol(&code.into()))
                            .map(|on| (on, result)),
                    ),
                    None => other = result,
                }
            }
            if other.is_some() {
                steps.extend(symbols.alphabet.symbols().map(|on| (on, other)));
                steps.sort_by_key(|&(on, _)| on);
                steps.dedup_by_key(|&mut (on, _)| on);
            }
            let step = |(on, result): (Symbol, Option<_>)| {
                result.map(|(to, output)| Step { on: Some(on), to, output })
            };
            states.push(Entry {
                name: state.name.clone(),
                is_start: id == machine.start,
                accepts: Vec::new(),
                output: (!is_mealy).then(|| symbol_of(state.output)),
                steps: steps.into_iter().filter_map(step).collect(),
            });
        }
        let alphabet = Alphabet::new(distinct(outputs.values().cloned()));
        let outputs = Some(Coding::new(alphabet, outputs.into_keys().collect(), signal.width));
        Self { symbols: symbols.clone(), outputs, is_mealy, patterns: 0, states }
    }

    /// The name of an input symbol, or `epsilon`.
    pub(super) fn symbol<'a>(&'a self, on: Option<Symbol>, epsilon: &'a str) -> &'a str {
        on.map_or(epsilon, |symbol| self.symbols.alphabet.name(symbol))
    }

    pub(super) fn output(&self, output: Option<Symbol>) -> Option<&str> {
        Some(self.outputs.as_ref()?.alphabet.name(output?))
    }
}

/// Each symbol with its code in bits, unless those are the codes that it would get anyway.
pub(super) fn chosen_codes(coding: &Coding) -> Vec<(&str, String)> {
    let alphabet = &coding.alphabet;
    let is_same = |natural: Coding| {
        natural.width == coding.width
            && alphabet.symbols().all(|s| natural.code(s) == coding.code(s))
    };
    if Coding::natural(alphabet.clone()).is_ok_and(is_same) {
        return Vec::new();
    }
    alphabet
        .symbols()
        .map(|s| (alphabet.name(s), binary(&coding.code(s).into(), coding.width)))
        .collect()
}

/// Each of `names`, and the trap, with the code that the user chose, if all of them have one.
pub(super) fn state_codes<'a>(
    source: &Source,
    names: impl Iterator<Item = &'a str>,
) -> Vec<(&'a str, String)> {
    let Some(codes) = &source.state_codes else { return Vec::new() };
    let code = |name: &'a str| Some((name, binary(codes.by_name.get(name)?, codes.width)));
    let Some(mut all) = names.map(code).collect::<Option<Vec<_>>>() else { return Vec::new() };
    if all.iter().all(|(name, _)| *name != "trap") {
        all.extend(code("trap"));
    }
    all
}

//! Machines over symbols: edges from a table, and the Moore machine of a DFA.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Coding, Edge, Guard, Interface, Machine, OutputId, State};
use crate::automata::{Alphabet, Dfa, StateId};
use crate::base::{Result, memory};
use crate::logic::{Bits, Ternary, binary};

/// The bytes that a machine takes until it is complete and minimal.
pub(super) const FOR_A_STATE: usize = 260;
pub(super) const FOR_AN_EDGE: usize = 70;

impl Machine {
    /// A Moore machine whose `accept` bit k is high in the states that accept pattern k, and whose
    /// `trap` is high in those from which nothing is accepted.
    pub(crate) fn from_dfa(dfa: &Dfa, coding: &Coding) -> Result<Self> {
        let what = || format!("the machine of {} states", dfa.len());
        let bytes = FOR_A_STATE * dfa.len() + FOR_AN_EDGE * dfa.runs();
        memory::require(bytes, what, "simplify the source, or split it into several")?;
        let states = dfa.states().map(|id| State::named(dfa.name(id))).collect();
        let interface = Interface::acceptor(coding.clone(), dfa.patterns);
        let mut machine = Self::new(interface, states, dfa.start);
        let runs = dfa.symbol_runs().map(|(first, last)| coding.ranges(first, last).collect());
        let runs: Vec<Vec<(u64, u64)>> = runs.collect();
        let (mut outputs, mut guards) = (FxHashMap::default(), FxHashMap::default());
        let mut groups = IndexMap::<StateId, Vec<u32>, FxBuildHasher>::default();
        for (id, is_live) in dfa.states().zip(dfa.live()) {
            let output = *outputs.entry(dfa.accepted(id)).or_insert_with_key(|accepted| {
                let accepted = accepted.iter().map(|&k| Bits::from(1u8) << k);
                machine.add_output(Ternary::known(accepted.sum()))
            });
            for (run, (first, _)) in (0..).zip(dfa.symbol_runs()) {
                dfa.next(id, first)
                    .into_iter()
                    .for_each(|to| groups.entry(to).or_default().push(run));
            }
            let edge = |(to, own): (StateId, Vec<u32>)| {
                let guard = *guards.entry(own).or_insert_with_key(|own| {
                    let codes = own.iter().flat_map(|&run| &runs[run as usize]).copied();
                    machine.add_guard(Guard::Codes(codes.collect()))
                });
                Edge { guard, target: Some(to), output }
            };
            let mut edges = Vec::with_capacity(groups.len());
            edges.extend(groups.drain(..).map(edge));
            let state = &mut machine.states[id.index()];
            (state.output, state.trap, state.edges) = (output, !is_live, edges);
        }
        Ok(machine)
    }

    /// The same as a machine of its own: its output symbols are the `accept` bits, and it has no trap.
    pub(crate) fn transducer_of(mut dfa: Dfa, coding: &Coding) -> Result<Self> {
        dfa.complete()?;
        let mut machine = Self::from_dfa(&dfa, coding)?;
        machine.states.iter_mut().for_each(|state| state.trap = false);
        // A lone pattern has both 0 and 1 as symbols, even if it shows only one.
        let usual = [0u8, 1].map(Bits::from).into_iter().filter(|_| dfa.patterns == 1);
        let shown = machine.states.iter().map(|state| machine.output(state.output).value.clone());
        let values: BTreeSet<Bits> = shown.chain(usual).collect();
        let outputs = Alphabet::new(values.iter().map(|value| binary(value, dfa.patterns as u32)));
        machine.interface = Interface::transducer(coding.clone(), Coding::natural(outputs)?, false);
        Ok(machine)
    }

    /// Gives `state` an edge for each distinct target and output in `row`, which has at most one
    /// entry for each input code.
    pub(crate) fn set_row(
        &mut self,
        state: StateId,
        row: impl Iterator<Item = (u64, StateId, OutputId)>,
    ) {
        let mut groups = IndexMap::<_, Vec<(u64, u64)>, FxBuildHasher>::default();
        for (code, target, output) in row {
            groups.entry((target, output)).or_default().push((code, code));
        }
        let edges = groups.into_iter().map(|((target, output), codes)| Edge {
            guard: self.add_guard(Guard::Codes(codes.into_iter().collect())),
            target: Some(target),
            output,
        });
        self.states[state.index()].edges = edges.collect();
    }
}

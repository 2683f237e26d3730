//! The transitions of all instances, as conditions on the flattened system.

use super::Flattener;
use super::signals::Key;
use crate::base::Result;
use crate::logic::width_for;
use crate::machine::{Comparison, GuardId, InnerTransition, Term, Transfer};

impl Flattener<'_> {
    pub(super) fn transitions(&mut self) -> Result<Vec<InnerTransition>> {
        let mut all = Vec::new();
        for node in 0..self.nodes.len() {
            self.add_transitions(node, &mut all)?;
        }
        Ok(all)
    }

    fn add_transitions(&mut self, node: usize, all: &mut Vec<InnerTransition>) -> Result<()> {
        let (machine, state_register) = (self.nodes[node].machine, self.nodes[node].state);
        let is = |term: Term, number: usize| {
            let number = Term::number(number, term.width());
            Term::compare(Comparison::Equal, term, number)
        };
        let most_edges = machine.states.iter().map(|state| state.edges.len()).max().unwrap_or(1);
        let width = width_for(most_edges as u64 - 1);
        let chosen = self.by_edge(node, &mut |_, index, _| Ok(Term::number(index, width)))?;
        let chosen = self.shared(node, chosen)?;
        let steps = [self.signal(node, Key::Enable)?, self.signal(node, Key::Clear)?.negated()];
        for (id, state) in machine.ids().zip(&machine.states) {
            let is_here = state_register.map(|register| is(self.register(register), id.index()));
            let is_in_state = Term::all(steps.iter().cloned().chain(is_here));
            for (index, edge) in state.edges.iter().enumerate() {
                let mut loads = Vec::new();
                for (transfer, kind) in machine.transfers(edge.output) {
                    if matches!(kind, Transfer::Load(..)) {
                        let value = self.signal(node, Key::Transfer(transfer))?;
                        loads.push((value, machine.interface.transfer_text(transfer)));
                    }
                }
                let is_stateless = machine.interface.datapath.is_stateless;
                all.push(InnerTransition {
                    instance: self.nodes[node].path.clone(),
                    text: (!is_stateless).then(|| machine.edge_text(id, edge)),
                    is_drawn: edge.guard != GuardId::ALWAYS,
                    is_in_state: is_in_state.clone(),
                    is_taken: Term::all([is_in_state.clone(), is(chosen.clone(), index)]),
                    guard: self.signal(node, Key::Guard(edge.guard))?,
                    loads,
                });
            }
        }
        Ok(())
    }
}

//! Moore to Mealy and back. Both take a complete machine.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::from_dfa::{FOR_A_STATE, FOR_AN_EDGE};
use super::{Machine, OutputId, Signal, State};
use crate::automata::StateId;
use crate::base::prose::quote;
use crate::base::{Error, Result, memory, too_many_states};
use crate::logic::{Ternary, ones};

impl Machine {
    /// Shows each state's outputs a cycle earlier, on the edges that enter it. A machine that has
    /// Mealy outputs already stays as it is.
    pub(crate) fn make_mealy(&mut self) {
        if self.interface.is_mealy() {
            return;
        }
        let shown = ones(self.interface.output_width());
        let unknown = Ternary::unknown(self.interface.output_width());
        let outputs =
            Vec::from_iter(self.states.iter().map(|state| self.output(state.output).clone()));
        let mut states = std::mem::take(&mut self.states);
        for state in &mut states {
            state.output =
                self.add_output(self.output(state.output).overlaid(&Ternary::default(), &shown));
            for edge in &mut state.edges {
                let ahead = edge.target.map_or(&unknown, |to| &outputs[to.index()]);
                edge.output = self.add_output(self.output(edge.output).overlaid(ahead, &shown));
            }
        }
        self.states = states;
        for signal in &mut self.interface.outputs {
            signal.mealy = true;
        }
    }

    /// Shows each edge's outputs a cycle later, in a copy of the state that it enters. They are 0
    /// before the first input, and in the trap.
    pub(crate) fn make_moore(&mut self, max_states: usize) -> Result<()> {
        if !self.interface.is_mealy() {
            return Ok(());
        }
        let (delayed, controls) = (self.interface.output_mask(true), self.edge_control_mask());
        let old = std::mem::take(&mut self.states);
        let mut copies = IndexSet::<(StateId, OutputId), FxBuildHasher>::default();
        let copy = |machine: &mut Self, copies: &mut IndexSet<_, _>, of: StateId, last| {
            let State { output: own, trap, .. } = old[of.index()];
            let last = machine.output(if trap { own } else { last });
            let output = machine.add_output(machine.output(own).overlaid(last, &delayed));
            StateId::new(copies.insert_full((of, output)).0)
        };
        self.start = copy(self, &mut copies, self.start, OutputId::default());
        let (mut bytes, mut granted) = (0, 0);
        while let Some(&(original, output)) = copies.get_index(self.states.len()) {
            if copies.len() > max_states {
                return Err(too_many_states("the Moore machine", max_states));
            }
            bytes += FOR_A_STATE + FOR_AN_EDGE * old[original.index()].edges.len();
            if bytes > granted {
                granted = bytes + bytes / 4;
                let what = || format!("a Moore machine of {} states or more", copies.len());
                memory::require(
                    granted,
                    what,
                    "keep it a Mealy machine; `--registered` delays its outputs too",
                )?;
            }
            let mut state = State { output, ..old[original.index()].clone() };
            for edge in &mut state.edges {
                edge.target = edge.target.map(|to| copy(self, &mut copies, to, edge.output));
                let own = self.output(edge.output);
                edge.output = self.add_output(self.output(output).overlaid(own, &controls));
            }
            self.states.push(state);
        }
        for signal in &mut self.interface.outputs {
            signal.mealy = false;
        }
        self.name_copies(&old, copies.iter().map(|&(original, _)| original).collect());
        Ok(())
    }

    /// Refuses to move an output by a cycle if its values are not constants.
    pub(crate) fn validate_restyling(&self, to_mealy: bool) -> Result<()> {
        let interface = &self.interface;
        let is_moved =
            |signal: &Signal| to_mealy != interface.is_mealy() && (to_mealy || signal.mealy);
        let mut outputs = interface.outputs.iter().enumerate();
        let Some((_, signal)) =
            outputs.find(|(index, signal)| is_moved(signal) && interface.datapath.computes(*index))
        else {
            return Ok(());
        };
        let (style, when, way_out) = match to_mealy {
            true => ("Mealy", "earlier", "leave it out, or give the value on the transitions"),
            false => (
                "Moore",
                "later",
                "`--registered` delays it with flip-flops; or set a register of that name",
            ),
        };
        Err(Error::new(format!("a {style} machine cannot show {} a cycle {when}: its value is computed, and not fixed for each transition", quote(&signal.name))).help(way_out))
    }

    /// Names the copies of a split state after their outputs.
    fn name_copies(&mut self, old: &[State], originals: Vec<StateId>) {
        let mut counts = vec![0usize; old.len()];
        for original in &originals {
            counts[original.index()] += 1;
        }
        let mut taken: FxHashSet<String> = old.iter().map(|state| state.name.clone()).collect();
        for (id, original) in self.ids().zip(originals) {
            if counts[original.index()] == 1 {
                continue;
            }
            let output = self.interface.format_output(self.output(self.state(id).output));
            let state = &mut self.states[id.index()];
            state.name = format!("{}/{output}", state.name);
            while !taken.insert(state.name.clone()) {
                state.name.push('\'');
            }
        }
    }
}

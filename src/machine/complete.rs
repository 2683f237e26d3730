//! Giving every state an edge for every input.

use super::{Clause, Edge, EdgeConditions, GuardId, Machine, OutputId, State, Term, Transfer};
use crate::automata::{StateId, trap_name};
use crate::base::Result;
use crate::logic::Ternary;
use crate::options::Undefined;

impl Machine {
    /// Drops the edges that no input takes, and adds one for the inputs that take none.
    pub(crate) fn complete(&mut self, undefined: Undefined) -> Result<()> {
        let conditions = EdgeConditions::new(self)?;
        let mut trap = None;
        for id in self.ids() {
            let state = &mut self.states[id.index()];
            let mut taken = conditions.of(id).iter().map(|condition| !condition.is_empty());
            state.edges.retain(|_| taken.next().unwrap_or(true));
            if conditions.uncovered(id).is_empty() {
                continue;
            }
            let (mut output, is_trap) = (state.output, state.trap);
            let target = match undefined {
                // Only a reset leaves the trap.
                _ if is_trap => Some(id),
                Undefined::Hold => Some(id),
                Undefined::Reset => Some(self.start),
                Undefined::Trap => Some(*trap.get_or_insert_with(|| self.trap_state())),
                Undefined::DontCare => {
                    let unknown = Ternary::unknown(self.interface.output_width());
                    let mealy = self.interface.output_mask(true);
                    output = self.add_output(self.output(output).overlaid(&unknown, &mealy));
                    let outputs = self.interface.outputs.clone();
                    output = self.without_transfers(output, |transfer| matches!(transfer, Transfer::Drive(signal, _) if outputs[*signal].mealy));
                    None
                }
            };
            if let Some(to) = target.filter(|_| !self.interface.datapath.is_empty()) {
                output = self.leaving(output, id, to);
                if self.state(to).trap {
                    output = self.clearing_outputs(output);
                }
            }
            let guard = GuardId::ALWAYS;
            self.states[id.index()].edges.push(Edge { guard, target, output });
        }
        Ok(())
    }

    /// `output`, and 0 into each register that drives an output: in the trap, all outputs are 0.
    fn clearing_outputs(&mut self, mut output: OutputId) -> OutputId {
        for (index, register) in self.interface.datapath.registers.clone().iter().enumerate() {
            if register.output.is_some() {
                output = self.with_transfer(
                    output,
                    Transfer::Load(index, Term::number(0u8, register.width)),
                    &[Clause::new(&register.name, "0")],
                );
            }
        }
        output
    }

    /// A trap that the user drew and that is in use, or else a new one.
    pub(crate) fn trap_state(&mut self) -> StateId {
        let paths = self.paths();
        let is_sink = |id: StateId| {
            let state = self.state(id);
            state.trap && state.edges.iter().all(|edge| edge.target == Some(id))
        };
        if let Some(drawn) = self.ids().find(|&id| is_sink(id) && paths.reaches(id)) {
            return drawn;
        }
        let id = StateId::new(self.states.len());
        let mut trap = State::named(trap_name(self.states.iter().map(|s| s.name.as_str())));
        trap.trap = true;
        trap.edges.push(Edge { guard: GuardId::ALWAYS, target: Some(id), output: trap.output });
        self.states.push(trap);
        id
    }
}

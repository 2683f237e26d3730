//! The control bits of a machine with a datapath, and its control part as a machine of its own.

use super::{
    Clause, Edge, Guard, GuardId, Interface, Machine, OutputId, Signal, Status, Term, Transfer,
    Variable,
};
use crate::automata::StateId;
use crate::logic::{Bits, Ternary, ones, set_bits};

impl Machine {
    /// The transfers whose control bits are 1 in `output`, each with its index.
    pub(crate) fn transfers(&self, output: OutputId) -> Vec<(usize, &Transfer)> {
        let transfers = &self.interface.datapath.transfers;
        if transfers.is_empty() {
            return Vec::new();
        }
        let bits = &self.output(output).value >> self.interface.output_width();
        set_bits(&bits)
            .filter_map(|bit| Some((bit as usize, transfers.get_index(bit as usize)?.0)))
            .collect()
    }

    /// `output` with `transfer`, in place of any other to the same register or output.
    pub(crate) fn with_transfer(
        &mut self,
        output: OutputId,
        transfer: Transfer,
        clauses: &[Clause],
    ) -> OutputId {
        let replaced = |other: &Transfer| match (other, &transfer) {
            (Transfer::Load(a, _), Transfer::Load(b, _))
            | (Transfer::Drive(a, _), Transfer::Drive(b, _)) => a == b,
            _ => false,
        };
        let output = self.without_transfers(output, replaced);
        let mut bits = self.output(output).clone();
        let entry = self.interface.datapath.transfers.entry(transfer);
        let index = entry.index() as u64;
        entry.or_insert_with(|| clauses.to_vec());
        bits.value.set_bit(u64::from(self.interface.output_width()) + index, true);
        self.add_output(bits)
    }

    pub(crate) fn without_transfers(
        &mut self,
        output: OutputId,
        is_dropped: impl Fn(&Transfer) -> bool,
    ) -> OutputId {
        let mut bits = self.output(output).clone();
        for (index, _) in self.transfers(output).into_iter().filter(|entry| is_dropped(entry.1)) {
            bits.value.set_bit(u64::from(self.interface.output_width()) + index as u64, false);
        }
        self.add_output(bits)
    }

    pub(crate) fn restarts(&self, edge: &Edge) -> bool {
        self.transfers(edge.output).iter().any(|entry| *entry.1 == Transfer::Restart)
    }

    /// The index of the transfer that gives `signal` its value under `output`, if one does.
    pub(crate) fn drive(&self, output: OutputId, signal: usize) -> Option<usize> {
        let is_drive =
            |transfer: &Transfer| matches!(transfer, Transfer::Drive(own, _) if *own == signal);
        Some(self.transfers(output).into_iter().find(|(_, transfer)| is_drive(transfer))?.0)
    }

    pub(crate) fn raises(&self, output: OutputId, flag: usize) -> bool {
        self.interface.flag_bit(flag).is_some_and(|bit| self.output(output).value.bit(bit.into()))
    }

    /// The parameters of the durations that `state` waits for.
    pub(crate) fn waits(&self, state: StateId) -> Vec<usize> {
        let duration = |(_, transfer): (usize, &Transfer)| match transfer {
            Transfer::Wait(duration) => Some(*duration),
            _ => None,
        };
        self.transfers(self.state(state).output).into_iter().filter_map(duration).collect()
    }

    /// `output`, for an edge from `from` to `to`: leaving a state that waits restarts the timer.
    pub(crate) fn leaving(&mut self, output: OutputId, from: StateId, to: StateId) -> OutputId {
        if from == to || self.waits(from).is_empty() {
            return output;
        }
        self.with_transfer(output, Transfer::Restart, &[])
    }

    /// Whether the timer restarts at every change of state, as it does in any source. Splitting
    /// states for `--moore` can make a change out of a self-loop that leaves it running.
    pub(crate) fn restarts_at_each_change(&self) -> bool {
        let restarts = |id: StateId| {
            let mut edges = self.state(id).edges.iter();
            edges.all(|edge| edge.target.is_none_or(|to| to == id) || self.restarts(edge))
        };
        self.ids().all(|id| self.waits(id).is_empty() || restarts(id))
    }

    /// The control bits that belong to the edges.
    pub(super) fn edge_control_mask(&self) -> Bits {
        let controls =
            self.interface.datapath.transfers.keys().zip(self.interface.output_width()..);
        let on_edges = controls.filter(|(transfer, _)| self.belongs_to_edges(transfer));
        on_edges.map(|(_, bit)| Bits::from(1u8) << bit).sum()
    }

    fn belongs_to_edges(&self, transfer: &Transfer) -> bool {
        match transfer {
            Transfer::Drive(output, _) => self.interface.outputs[*output].mealy,
            Transfer::Raise(flag) => self.interface.datapath.flags[*flag].is_on_edges(),
            _ => true,
        }
    }

    /// A machine without a datapath, whose further inputs are the status bits and whose further
    /// outputs are the control bits. All bits keep their positions.
    pub(crate) fn control_part(&self) -> Self {
        let Interface { kind, inputs, outputs, datapath } = &self.interface;
        let status = (0..datapath.status.len())
            .rev()
            .map(|index| Signal::new(self.interface.status_text(index), 1));
        let controls =
            datapath.transfers.keys().enumerate().rev().map(|(index, transfer)| Signal {
                mealy: self.belongs_to_edges(transfer),
                ..Signal::new(self.interface.transfer_text(index), 1)
            });
        let interface = Interface::new(
            *kind,
            status.chain(inputs.clone()).collect(),
            controls.chain(outputs.clone()).collect(),
        );
        let count = datapath.status.len();
        let mut control = self.with_interface(interface, |of| match of {
            Variable::Input(index) => Variable::Input(index + count),
            Variable::Status(index) => Variable::Input(count - 1 - index),
            other => other,
        });
        // While no input is taken, the registers and the timer hold whatever loads or restarts them.
        let held = datapath.transfers.keys().zip(self.interface.output_width()..);
        let held: Bits = held
            .filter(|entry| matches!(entry.0, Transfer::Load(..) | Transfer::Restart))
            .map(|entry| Bits::from(1u8) << entry.1)
            .sum();
        let open = Ternary { value: Bits::ZERO, free: ones(control.interface.output_width()) };
        for id in self.ids() {
            let resting = self.output(self.state(id).output).overlaid(&open, &held);
            control.states[id.index()].output = control.add_output(resting);
        }
        control
    }

    /// The reverse of [`Self::control_part`]: this machine's datapath under another `control`.
    pub(crate) fn under_control(&self, control: &Self) -> Self {
        let count = self.interface.datapath.status.len();
        control.with_interface(self.interface.clone(), |of| match of {
            Variable::Input(index) if index < count => Variable::Status(count - 1 - index),
            Variable::Input(index) => Variable::Input(index - count),
            other => other,
        })
    }

    fn with_interface(&self, interface: Interface, rename: impl Fn(Variable) -> Variable) -> Self {
        let guard = |guard: &Guard| match guard {
            Guard::When(term) => Guard::When(
                term.substitute(&|of, low, width| Some(Term::Read { of: rename(of), low, width })),
            ),
            Guard::Codes(_) => guard.clone(),
        };
        Self { interface, guards: self.guards.iter().map(guard).collect(), ..self.clone() }
    }

    /// The status bits that a guard reads.
    pub(crate) fn status_of(&self, guard: GuardId) -> Vec<(usize, &Status)> {
        let Guard::When(term) = self.guard(guard) else { return Vec::new() };
        let status = |of| match of {
            Variable::Status(index) => Some((index, &self.interface.datapath.status[index])),
            _ => None,
        };
        term.variables().filter_map(status).collect()
    }
}

//! Where each output's logic goes: to its port, or to a flip-flop in front of the port.

use indexmap::IndexMap;

use super::data::output_after_reset;
use super::register::Fsm;
use crate::automata::StateId;
use crate::base::Result;
use crate::circuit::build::conditions::Values;
use crate::circuit::{Assignment, ConstantKind, Expr, Logic, NetId, Register, Stored};
use crate::logic::{Bits, field};
use crate::machine::{Interface, Kind, OutputId, Signal};

/// One output signal of the machine.
pub(super) struct Output<'a> {
    pub index: usize,
    pub signal: &'a Signal,
    /// The net that its logic drives.
    pub net: NetId,
    pub values: Values,
    /// Whether its bits mean something one by one, and not as a number.
    pub is_flags: bool,
    /// For a Mealy output that states set too, the net with its value while no input is taken.
    pub resting: Option<NetId>,
}

pub(super) struct Outputs<'a> {
    /// Those with a constant in each state and on each edge.
    pub signals: Vec<Output<'a>>,
    /// Those that get their values from transfers.
    pub computed: Vec<Output<'a>>,
    /// The net that the logic of `trap` drives.
    pub trap: Option<NetId>,
    /// The state that Moore outputs are computed from: the next one, if flip-flops follow.
    pub moore_state: NetId,
    pub is_registered: bool,
    /// Equations from the output flip-flops of a safe design to its ports.
    gates: Vec<Assignment>,
}

impl Output<'_> {
    /// Its value among the packed outputs `id`, with 0 for a don't-care.
    pub(super) fn value(&self, fsm: &Fsm<'_>, id: OutputId) -> Bits {
        field(&fsm.machine.output(id).value, self.signal.low, self.signal.width)
    }

    /// The index of the transfer that gives its value under `id`, if one does.
    pub(super) fn drive(&self, fsm: &Fsm<'_>, id: OutputId) -> Option<usize> {
        fsm.machine.drive(id, self.index)
    }

    pub(super) fn in_state(&self, fsm: &Fsm<'_>, state: StateId) -> Bits {
        self.value(fsm, fsm.machine.state(state).output)
    }
}

impl<'a> Outputs<'a> {
    /// Logic that `is_readable` may get further nets to explain itself with.
    pub(super) fn new(fsm: &mut Fsm<'a>, is_registered: bool, is_readable: bool) -> Result<Self> {
        let machine = fsm.machine;
        let moore_state = if is_registered { fsm.state_d } else { fsm.state_q };
        let mut outputs = Self {
            signals: Vec::new(),
            computed: Vec::new(),
            trap: None,
            moore_state,
            is_registered,
            gates: Vec::new(),
        };
        let (mut in_step, mut delayed, mut direct) = (Vec::new(), Vec::new(), Vec::new());
        let Interface { outputs: signals, datapath, .. } = &machine.interface;
        for (index, (signal, port)) in signals.iter().zip(fsm.builder.outputs.clone()).enumerate() {
            if datapath.registers.iter().any(|register| register.output == Some(index)) {
                continue;
            } else if fsm.data.is_direct[index] {
                let equation =
                    Assignment { target: Expr::Net(port), value: direct_value(fsm, index) };
                direct.extend(Some(equation).filter(|own| own.target != own.value));
                continue;
            }
            let is_computed = datapath.computes(index);
            let values = Values::new(&mut fsm.builder, signal, ConstantKind::OutputSymbol);
            let is_flags = machine.interface.kind == Kind::Acceptor
                || (signal.width == 1 && signal.symbols.is_none());
            let mut output = Output { index, signal, net: port, values, is_flags, resting: None };
            // One-hot equations need it only for the cycles in which no input is taken.
            let can_rest = is_readable && (!fsm.is_one_hot || fsm.builder.valid.is_some());
            let is_set = |id| match is_computed {
                true => !fsm.is_one_hot && output.drive(fsm, machine.state(id).output).is_some(),
                false => output.in_state(fsm, id) != Bits::ZERO,
            };
            if signal.mealy && can_rest && machine.ids().any(is_set) {
                output.resting = Some(fsm.builder.add_companion(port, "resting"));
            }
            if is_registered {
                let zero = Expr::zero(signal.width);
                let (stored, next) = outputs.add_flip_flop(fsm, port, &zero);
                if signal.mealy {
                    let values = fsm
                        .illegal()
                        .map(|_| zero.clone())
                        .into_iter()
                        .chain([Expr::Net(next)])
                        .collect();
                    delayed.push(Stored { net: stored, initial: Some(zero), values });
                } else if is_computed {
                    let initial = output_after_reset(&fsm.builder, machine, index)?;
                    in_step.push(fsm.stored(stored, next, |_, id| {
                        if id == machine.start { initial.clone() } else { zero.clone() }
                    }));
                } else {
                    in_step.push(fsm.stored(stored, next, |fsm, id| {
                        output.values.of(output.in_state(fsm, id))
                    }));
                }
                output.net = next;
            }
            if is_computed { &mut outputs.computed } else { &mut outputs.signals }.push(output);
        }
        fsm.builder.add_logic(Logic::Equations("Outputs that are computed.".to_owned(), direct));
        outputs.trap = fsm.builder.trap;
        if let Some(port) = fsm.builder.trap.filter(|_| is_registered) {
            let (stored, next) = outputs.add_flip_flop(fsm, port, &Expr::truth(true));
            in_step.push(fsm.stored(stored, next, |_, id| Expr::truth(machine.state(id).trap)));
            outputs.trap = Some(next);
        }
        let conditions = fsm.illegal().map(Some).into_iter().chain([None]).collect();
        let registers = &mut fsm.builder.circuit.registers;
        if !in_step.is_empty() {
            registers[0].comment =
                "The state register, and the outputs that change with it.".to_owned();
            registers[0].stored.extend(in_step);
        }
        if !delayed.is_empty() {
            registers.push(Register {
                comment: "These outputs show their values of the cycle before.".to_owned(),
                conditions,
                stored: delayed,
            });
        }
        Ok(outputs)
    }

    /// The nets after and before a flip-flop for `port`, which shows `when_illegal` in a safe design
    /// while the state register holds no state.
    fn add_flip_flop(
        &mut self,
        fsm: &mut Fsm<'_>,
        port: NetId,
        when_illegal: &Expr,
    ) -> (NetId, NetId) {
        let mut stored = port;
        if let Some(illegal) = fsm.illegal() {
            stored = fsm.builder.add_companion(port, "q");
            let value = Expr::select(illegal, when_illegal.clone(), Expr::Net(stored));
            self.gates.push(Assignment { target: Expr::Net(port), value });
        }
        (stored, fsm.builder.add_companion(port, "d"))
    }

    /// The comment above the logic of the Moore outputs.
    pub(super) fn moore_comment(&self) -> String {
        match self.is_registered {
            true => "What the output registers take at the next clock edge.".to_owned(),
            false => "Outputs that depend on the state alone.".to_owned(),
        }
    }

    /// The equation for `trap`, if there is that port.
    pub(super) fn trap_equation(&self, fsm: &Fsm<'_>) -> Option<Assignment> {
        let trapped = fsm.is_trapped(self.moore_state);
        let illegal = fsm.illegal().filter(|_| !self.is_registered);
        Some(Assignment {
            target: Expr::Net(self.trap?),
            value: Expr::any([trapped].into_iter().chain(illegal)),
        })
    }

    pub(super) fn add_gates(self, fsm: &mut Fsm<'_>) {
        if !self.gates.is_empty() {
            let comment =
                "An illegal state shows at once, ahead of the output registers.".to_owned();
            fsm.builder.circuit.logic.push(Logic::Equations(comment, self.gates));
        }
    }
}

/// A computed output that no transition changes, as one choice by the present state.
fn direct_value(fsm: &Fsm<'_>, output: usize) -> Expr {
    let machine = fsm.machine;
    let mut by_transfer = IndexMap::<usize, Vec<Expr>>::new();
    for id in machine.ids() {
        if let Some(transfer) = machine.drive(machine.state(id).output, output) {
            by_transfer.entry(transfer).or_default().push(fsm.is_in(fsm.state_q, id));
        }
    }
    let zero = Expr::zero(machine.interface.outputs[output].width);
    let value = by_transfer.into_iter().rfold(zero.clone(), |otherwise, (transfer, states)| {
        let value = fsm.data.value(transfer).expect("a state uses it");
        match states.len() == machine.states.len() {
            true => value,
            false => Expr::select(Expr::any(states), value, otherwise),
        }
    });
    match fsm.illegal() {
        Some(illegal) => Expr::select(illegal, zero, value),
        None => value,
    }
}

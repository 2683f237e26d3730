//! The flip-flops of the timer and the registers, the clocking of the arrays, and the outputs that
//! registers drive.

use super::data::{Data, Storage};
use super::optimized_timer::first_values;
use crate::circuit::build::builder::CircuitBuilder;
use crate::circuit::{Assignment, Expr, Logic, NetId, Register, Stored, WritePort};
use crate::machine::Machine;
use crate::options::Lang;

/// What decides, besides the reset, whether the flip-flops take their next values.
#[derive(Default)]
pub(super) struct Clocking {
    pub enable: Option<Expr>,
    /// In a safe design, the test for a value that is no state, and whether that leads to the trap.
    pub recovery: Option<(Expr, bool)>,
}

impl Clocking {
    /// The conditions of a register that loads only while `runs` holds too.
    pub(super) fn conditions(&self, runs: &Expr) -> Vec<Option<Expr>> {
        let recovers = self.recovery.iter().map(|(illegal, _)| illegal.clone());
        let tests = recovers.chain([Expr::all(self.enable.clone())]);
        let tests = tests.map(|test| Expr::all([runs.clone(), test]));
        tests.map(|test| Some(test).filter(|test| *test != Expr::truth(true))).collect()
    }

    fn stored(&self, [net, next]: [NetId; 2], initial: Option<Expr>, recovered: Expr) -> Stored {
        let recovered = self.recovery.as_ref().map(|_| recovered);
        Stored { net, initial, values: recovered.into_iter().chain([Expr::Net(next)]).collect() }
    }
}

pub(super) fn add(
    builder: &mut CircuitBuilder,
    machine: &Machine,
    data: &Data,
    clocking: &Clocking,
) {
    let illegal = clocking.recovery.as_ref().map(|(illegal, _)| illegal);
    let leads_to_trap = clocking.recovery.as_ref().is_some_and(|(_, is_trap)| *is_trap);
    let clear = builder.circuit.clear.map(Expr::Net);
    let resets = builder.circuit.reset_test().into_iter().chain(clear.clone());
    let out_of_reset = Expr::all(resets.map(Expr::negated));
    let timer = builder.circuit.timer.iter().flat_map(|timer| first_values(builder, timer));
    let timer = timer.map(|(nets, first)| clocking.stored(nets, Some(first.clone()), first));
    let (mut reset, mut kept, mut outputs) = (Vec::from_iter(timer), Vec::new(), Vec::new());
    let timer_nets = reset.len();
    for (register, storage) in machine.interface.datapath.registers.iter().zip(&data.storage) {
        match storage {
            Storage::Array(id) => {
                let is_verilog =
                    matches!(builder.circuit.lang, Lang::Verilog | Lang::SystemVerilog);
                let is_async = builder.circuit.reset_kind.is_async();
                let table = builder.table_mut(*id);
                // No memory is reset at once, and none is needed without an address. Unless it is
                // told so, Yosys warns when it makes flip-flops of such an array.
                let is_addressed = |port: &WritePort| {
                    port.address.leaves().iter().any(|leaf| leaf.net().is_some())
                };
                let is_flip_flops =
                    is_async && !register.is_kept || !table.writes.iter().any(is_addressed);
                if is_verilog && is_flip_flops && !table.writes.is_empty() {
                    table.attributes.push(("mem2reg", ""));
                }
                let is_cleared = !register.is_kept;
                let runs = (!is_cleared).then(|| {
                    Expr::all(
                        [out_of_reset.clone()]
                            .into_iter()
                            .chain(illegal.cloned().map(Expr::negated)),
                    )
                });
                for port in &mut table.writes {
                    let tests = runs.iter().chain(&clocking.enable).chain([&port.enable]);
                    port.enable = Expr::all(tests.cloned());
                }
                let recovery = Expr::any(clear.iter().chain(illegal).cloned());
                table.recovery =
                    Some(recovery).filter(|test| is_cleared && *test != Expr::truth(false));
            }
            Storage::FlipFlops { nets, reset: value } => {
                // In the trap, and in a value that is no state, every output is 0.
                let (present, zero) = (Expr::Net(nets[0]), Expr::zero(register.width));
                let recovered = match register.output {
                    Some(_) if leads_to_trap => zero.clone(),
                    _ if register.is_kept => present.clone(),
                    _ => value.clone(),
                };
                match register.is_kept {
                    true => kept.push(clocking.stored(*nets, None, recovered)),
                    false => reset.push(clocking.stored(*nets, Some(value.clone()), recovered)),
                }
                outputs.extend(register.output.map(|output| Assignment {
                    target: Expr::Net(builder.outputs[output]),
                    value: match illegal {
                        Some(illegal) => Expr::select(illegal.clone(), zero, present),
                        None => present,
                    },
                }));
            }
        }
    }
    let comment = match (builder.circuit.timer.is_some(), reset.len() > timer_nets) {
        (true, false) => "The timer.",
        (true, true) => "The timer and the registers.",
        (false, _) => "The registers.",
    };
    let kept_comment = match builder.circuit.reset {
        Some(_) => "The registers that the reset leaves alone.",
        None => "The registers that have a value of their own at power-up.",
    };
    for (comment, runs, stored) in
        [(comment, Expr::truth(true), reset), (kept_comment, out_of_reset, kept)]
    {
        let register = Register {
            comment: comment.to_owned(),
            conditions: clocking.conditions(&runs),
            stored,
        };
        builder.circuit.registers.extend(Some(register).filter(|own| !own.stored.is_empty()));
    }
    builder.add_logic(Logic::Equations("Outputs that a register drives.".to_owned(), outputs));
}

//! The bits by which expressions read the state, and the outputs that transitions set.

use super::register::Fsm;
use crate::circuit::build::conditions::guard;
use crate::circuit::{Assignment, Expr, Logic, NetId};
use crate::machine::{Edge, Flag};

/// Whether `state`, the present or the next, raises the flag.
fn in_states(fsm: &Fsm<'_>, state: NetId, flag: usize) -> Expr {
    let machine = fsm.machine;
    let raising = machine.ids().filter(|&id| machine.raises(machine.state(id).output, flag));
    Expr::any(raising.map(|id| fsm.is_in(state, id)))
}

/// Each flag, now and in the next cycle. One that follows the edges is a net, without logic so far.
pub(super) fn declare(fsm: &mut Fsm<'_>) -> [Vec<Expr>; 2] {
    let interface = &fsm.machine.interface;
    let (mut present, mut next) = (Vec::new(), Vec::new());
    for (index, flag) in interface.datapath.flags.iter().enumerate() {
        present.push(match flag {
            Flag::Shows { output, is_on_edges: true, .. } => {
                let name = format!("sets_{}", interface.outputs[*output].name);
                Expr::Net(fsm.builder.add_net(&name, 1, ""))
            }
            _ => in_states(fsm, fsm.state_q, index),
        });
        next.push(in_states(fsm, fsm.state_d, index));
    }
    [present, next]
}

/// Adds the logic of those nets, which reads the guards.
pub(super) fn add_logic(fsm: &mut Fsm<'_>, present: &[Expr]) {
    let machine = fsm.machine;
    let equation = |flag: usize| {
        let first_that_holds = |otherwise, edge: &Edge| {
            let holds = guard(&fsm.builder, machine, None, edge);
            match machine.raises(edge.output, flag) {
                true => Expr::any([holds, otherwise]),
                false => Expr::all([holds.negated(), otherwise]),
            }
        };
        let taken = Expr::any(machine.ids().map(|id| {
            let edges = machine.state(id).edges.iter();
            Expr::all([
                fsm.is_in(fsm.state_q, id),
                edges.rfold(Expr::truth(false), first_that_holds),
            ])
        }));
        let value = match fsm.builder.valid {
            Some(valid) => {
                Expr::choice_as_gates(&[Expr::Net(valid), taken, in_states(fsm, fsm.state_q, flag)])
            }
            None => taken,
        };
        Assignment { target: present[flag].clone(), value }
    };
    let flags = &machine.interface.datapath.flags;
    let on_edges = (0..flags.len()).filter(|&flag| flags[flag].is_on_edges());
    let equations = Vec::from_iter(on_edges.map(equation));
    let title = "Each is 1 while an output that is read gets one of its values.";
    fsm.builder.add_logic(Logic::Equations(title.to_owned(), equations));
}

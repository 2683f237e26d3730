//! The bits by which expressions read the state, and the outputs that transitions set.

use crate::automata::StateId;
use crate::circuit::build::builder::CircuitBuilder;
use crate::circuit::build::conditions::guard;
use crate::circuit::{Assignment, Expr, Logic};
use crate::machine::{Edge, Flag, Machine};

/// For each flag, whether a state that raises it is one for which `is_in` holds.
pub(super) fn in_states(machine: &Machine, is_in: impl Fn(StateId) -> Expr) -> Vec<Expr> {
    let flag = |flag| {
        let raising = machine.ids().filter(|&id| machine.raises(machine.state(id).output, flag));
        Expr::any(raising.map(&is_in))
    };
    (0..machine.interface.datapath.flags.len()).map(flag).collect()
}

/// The flags of the present cycle. One that follows the edges is a net, without logic so far.
pub(super) fn declare(
    builder: &mut CircuitBuilder,
    machine: &Machine,
    resting: &[Expr],
) -> Vec<Expr> {
    let interface = &machine.interface;
    let declare = |(flag, resting): (&Flag, &Expr)| match flag {
        Flag::Shows { output, is_on_edges: true, .. } => {
            let name = format!("sets_{}", interface.outputs[*output].name);
            Expr::Net(builder.add_net(&name, 1, ""))
        }
        _ => resting.clone(),
    };
    interface.datapath.flags.iter().zip(resting).map(declare).collect()
}

/// The logic of those nets, which reads the guards.
pub(super) fn logic(
    builder: &CircuitBuilder,
    machine: &Machine,
    [present, resting]: [&[Expr]; 2],
    is_in: impl Fn(StateId) -> Expr,
) -> Logic {
    let equation = |flag: usize| {
        let first_that_holds = |otherwise, edge: &Edge| {
            let holds = guard(builder, machine, None, edge);
            match machine.raises(edge.output, flag) {
                true => Expr::any([holds, otherwise]),
                false => Expr::all([holds.negated(), otherwise]),
            }
        };
        let taken = Expr::any(machine.ids().map(|id| {
            let edges = machine.state(id).edges.iter();
            // Guards that make no difference are left out, since through an instance they may read this.
            if edges.clone().all(|edge| machine.raises(edge.output, flag)) {
                return is_in(id);
            }
            Expr::all([is_in(id), edges.rfold(Expr::truth(false), first_that_holds)])
        }));
        let value = match builder.valid {
            Some(valid) => Expr::choice_as_gates(&[Expr::Net(valid), taken, resting[flag].clone()]),
            None => taken,
        };
        Assignment { target: present[flag].clone(), value }
    };
    let flags = &machine.interface.datapath.flags;
    let on_edges = (0..flags.len()).filter(|&flag| flags[flag].is_on_edges());
    let title = "Each is 1 while an output that is read gets one of its values.";
    Logic::Equations(title.to_owned(), on_edges.map(equation).collect())
}

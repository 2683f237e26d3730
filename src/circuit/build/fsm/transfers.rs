//! The logic of a datapath under control signals, for a machine whose control is equations.

use super::data::{add_timer_logic, goes_on};
use super::outputs::Outputs;
use super::register::Fsm;
use crate::base::Result;
use crate::base::prose::in_quotes;
use crate::circuit::{Branch, Expr, Logic, NetId, Statement};
use crate::machine::Transfer;

/// `controls` has the condition of each transfer.
pub(super) fn add_logic(fsm: &mut Fsm<'_>, outputs: &Outputs<'_>, controls: &[Expr]) -> Result<()> {
    let (machine, transfers) = (fsm.machine, &fsm.machine.interface.datapath.transfers);
    let legal = fsm.illegal().filter(|_| !outputs.is_registered).map(Expr::negated);
    // The statement that gives `net` the value of the transfer that `is_for` it, or else `default`.
    let choice = |net: NetId,
                  default: Expr,
                  gate: &Option<Expr>,
                  is_for: &dyn Fn(&Transfer) -> bool| {
        let (mut default, mut branches) = (Statement::assign(Expr::Net(net), default), Vec::new());
        for (index, _) in transfers.keys().enumerate().filter(|(_, transfer)| is_for(transfer)) {
            let test = Expr::all(gate.iter().cloned().chain([controls[index].clone()]));
            match fsm.data.assign(index, net).filter(|_| test != Expr::truth(false)) {
                Some(assignment) if test == Expr::truth(true) => default = assignment,
                assignment => branches
                    .extend(assignment.map(|assignment| Branch::new([test], vec![assignment]))),
            }
        }
        if branches.is_empty() {
            return default;
        }
        branches.push(Branch::new(None, vec![default]));
        Statement::If(branches)
    };
    let datapath = &machine.interface.datapath;
    let loads = fsm.data.registers.iter().enumerate().map(|(index, &[q, d])| {
        let is_for =
            |transfer: &Transfer| matches!(transfer, Transfer::Load(own, _) if *own == index);
        (
            format!("The next value of {}.", in_quotes(&datapath.registers[index].name)),
            choice(d, Expr::Net(q), &None, &is_for),
        )
    });
    let drives = outputs.computed.iter().map(|output| {
let is_for = |transfer: &Transfer| matches!(transfer, Transfer::Drive(own, _) if *own == output.index);
(format!("The output {}.", in_quotes(&output.signal.name)), choice(output.net, Expr::zero(output.signal.width), &legal, &is_for)) });
    let blocks = loads
        .chain(drives)
        .map(|(comment, statement)| Logic::of_statements(comment, vec![statement]));
    let blocks = Vec::from_iter(blocks);
    fsm.builder.circuit.logic.extend(blocks);
    let (mut restarts, mut counts) = (Expr::truth(false), Vec::new());
    for (transfer, control) in transfers.keys().zip(controls) {
        match transfer {
            Transfer::Restart => restarts = control.clone(),
            Transfer::Wait(duration) => {
                let states = Vec::from_iter(
                    machine.ids().filter(|&id| machine.waits(id).contains(duration)),
                );
                let goes_on =
                    goes_on(&fsm.builder, machine, &mut fsm.conditions, &states, *duration)?;
                counts.push(Expr::all([control.clone(), goes_on]));
            }
            _ => {}
        }
    }
    add_timer_logic(&mut fsm.builder, restarts, Expr::any(counts));
    Ok(())
}

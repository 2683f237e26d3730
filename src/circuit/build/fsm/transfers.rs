//! The logic of a datapath under control signals, for a machine whose control is equations.

use super::data::Data;
use super::loads::Load;
use super::optimized_timer;
use super::outputs::Outputs;
use super::register::Fsm;
use super::timer::{add_timer_logic, goes_on};
use crate::base::Result;
use crate::base::prose::in_quotes;
use crate::circuit::build::builder::CircuitBuilder;
use crate::circuit::{Assignment, Branch, Counting, Expr, Logic, NetId, Statement};
use crate::machine::{Machine, Transfer};

/// `controls` has the condition of each transfer.
pub(super) fn add_logic(fsm: &mut Fsm<'_>, outputs: &Outputs<'_>, controls: &[Expr]) -> Result<()> {
    let (machine, transfers) = (fsm.machine, &fsm.machine.interface.datapath.transfers);
    let legal = fsm.illegal().filter(|_| !outputs.is_registered).map(Expr::negated);
    add_loads(&mut fsm.builder, machine, &fsm.data, controls);
    for output in &outputs.computed {
        let title = format!("The output {}.", in_quotes(&output.signal.name));
        let arm = |(index, (transfer, control)): (usize, (&Transfer, &Expr))| match transfer {
            Transfer::Drive(signal, _) if *signal == output.index => {
                Some((Expr::all(legal.iter().chain([control]).cloned()), fsm.data.value(index)?))
            }
            _ => None,
        };
        let arms = transfers.keys().zip(controls).enumerate().filter_map(arm);
        let logic = choice(machine, title, output.net, arms, Expr::zero(output.signal.width));
        fsm.builder.add_logic(logic);
    }
    let restarts = transfers.get_index_of(&Transfer::Restart).map(|index| controls[index].clone());
    let restarts = restarts.unwrap_or(Expr::truth(false));
    let timer = fsm.builder.circuit.timer.clone();
    if let Some(timer) = timer.filter(|timer| !matches!(timer.counting, Counting::Up)) {
        return optimized_timer::add_logic(
            &mut fsm.builder,
            machine,
            &mut fsm.conditions,
            &timer,
            restarts,
        );
    }
    let mut counts = Vec::new();
    for (transfer, control) in transfers.keys().zip(controls) {
        if let Transfer::Wait(duration) = transfer {
            let states =
                Vec::from_iter(machine.ids().filter(|&id| machine.waits(id).contains(duration)));
            let goes_on = goes_on(&fsm.builder, machine, &mut fsm.conditions, &states, *duration)?;
            counts.push(Expr::all([control.clone(), goes_on]));
        }
    }
    add_timer_logic(&mut fsm.builder, restarts, Expr::any(counts));
    Ok(())
}

/// Adds the logic in front of each register and each array.
pub(super) fn add_loads(
    builder: &mut CircuitBuilder,
    machine: &Machine,
    data: &Data,
    controls: &[Expr],
) {
    let datapath = &machine.interface.datapath;
    for (index, (register, hold)) in datapath.registers.iter().zip(&data.holds).enumerate() {
        let name = in_quotes(&register.name);
        let title = match register.depth {
            Some(_) => format!("The writing of {name}."),
            None => format!("The next value of {name}."),
        };
        let load = |(number, (transfer, control)): (usize, (&Transfer, &Expr))| match transfer {
            Transfer::Load(own, _) if *own == index && *control != Expr::truth(false) => {
                Some((control.clone(), data.load(number)?))
            }
            _ => None,
        };
        let loads =
            Vec::from_iter(datapath.transfers.keys().zip(controls).enumerate().filter_map(load));
        if loads.iter().any(|(_, load)| !load.parts.is_empty()) {
            builder.add_logic(Logic::Process(title, with_parts(hold, &loads)));
            continue;
        }
        for (place, (net, default)) in hold.values.iter().enumerate() {
            let arms =
                loads.iter().map(|(test, load)| (test.clone(), load.values[place].1.clone()));
            builder.add_logic(choice(machine, title.clone(), *net, arms, default.clone()));
        }
    }
}

/// The statements that make the one of `loads` whose test holds. They always read the register.
fn with_parts(hold: &Load, loads: &[(Expr, &Load)]) -> Vec<Statement> {
    let changes = match loads {
        [(test, load)] if *test == Expr::truth(true) => load.statements(Some(hold)),
        _ => {
            let branch = |(test, load): &(Expr, &Load)| {
                Branch::new([test.clone()], load.statements(Some(hold)))
            };
            vec![Statement::If(loads.iter().map(branch).collect())]
        }
    };
    [hold.statements(None), changes].concat()
}

/// The logic that gives `net` the value of the one of `cases` whose test holds, or else `default`.
fn choice(
    machine: &Machine,
    title: String,
    net: NetId,
    cases: impl Iterator<Item = (Expr, Expr)>,
    mut default: Expr,
) -> Logic {
    let mut arms = Vec::new();
    for (test, value) in cases.filter(|(test, _)| *test != Expr::truth(false)) {
        if test == Expr::truth(true) {
            default = value;
        } else {
            arms.push((test, value));
        }
    }
    if arms.iter().all(|(_, value)| *value == default) {
        arms.clear();
    }
    // If parameters decide the tests, a process may be left with nothing to read, and never run.
    if arms.is_empty() || machine.interface.datapath.tests_parameters() {
        let select = |rest, (test, value)| Expr::Select(Box::new([test, value, rest]));
        let value = arms.into_iter().rfold(default, select);
        return Logic::Equations(title, vec![Assignment { target: Expr::Net(net), value }]);
    }
    let assign = |value| vec![Statement::assign(Expr::Net(net), value)];
    let branches = arms.into_iter().map(|(test, value)| Branch::new([test], assign(value)));
    let branches = branches.chain([Branch::new([], assign(default))]);
    Logic::Process(title, vec![Statement::If(branches.collect())])
}

//! The logic of a datapath inside a `case` over the state, with each transfer where it happens.

use indexmap::IndexMap;

use super::outputs::{Output, Outputs};
use super::register::Fsm;
use super::timer::{add_timer_logic, goes_on};
use crate::automata::StateId;
use crate::base::Result;
use crate::circuit::{Branch, Expr, Logic, NetId, Statement};
use crate::machine::{Action, Comparison, Machine, OutputId, Transfer};

pub(super) struct Inline<'a> {
    outputs: &'a Outputs<'a>,
    /// Whether a change of state is what restarts the timer.
    restarts_on_change: bool,
    /// The net for the transitions that restart it otherwise, if there are any.
    restart: Option<NetId>,
    /// For each register, the load that stands once ahead of the `case`, if one does.
    usual: Vec<Option<usize>>,
}

impl<'a> Inline<'a> {
    pub(super) fn new(fsm: &mut Fsm<'_>, outputs: &'a Outputs<'a>) -> Self {
        let machine = fsm.machine;
        let usual =
            (0..fsm.data.storage.len()).map(|register| usual_load(machine, register)).collect();
        let mut inline = Self {
            outputs,
            restarts_on_change: machine.restarts_at_each_change(),
            restart: None,
            usual,
        };
        let needs_net = |id| {
            machine
                .state(id)
                .edges
                .iter()
                .any(|edge| machine.restarts(edge) && inline.must_say_restart(id, edge.target))
        };
        if fsm.builder.circuit.timer.is_some() && machine.ids().any(needs_net) {
            inline.restart = Some(fsm.builder.add_net("restart", 1, "1: the timer starts again"));
        }
        inline
    }

    fn must_say_restart(&self, from: StateId, to: Option<StateId>) -> bool {
        !self.restarts_on_change || to == Some(from)
    }

    fn mealy(&self) -> impl Iterator<Item = &Output<'_>> {
        self.outputs.computed.iter().filter(|output| output.signal.mealy)
    }

    /// What the block of the next state begins with.
    pub(super) fn defaults(&self, fsm: &Fsm<'_>) -> Vec<Statement> {
        let shown = self.mealy().map(|output| {
            Statement::assign(
                Expr::Net(output.net),
                output.resting.map_or(Expr::zero(output.signal.width), Expr::Net),
            )
        });
        let restart = self.restart.map(|net| Statement::assign(Expr::Net(net), Expr::truth(false)));
        let holds = fsm.data.holds.iter().zip(&self.usual);
        let holds = holds.filter(|(_, usual)| usual.is_none() || fsm.builder.valid.is_some());
        holds.flat_map(|(hold, _)| hold.statements(None)).chain(restart).chain(shown).collect()
    }

    /// What most states do, in every cycle in which the machine takes a step.
    pub(super) fn usual_loads(&self, fsm: &Fsm<'_>) -> Vec<Statement> {
        let statements = |(usual, hold): (&Option<usize>, _)| {
            let before = fsm.builder.valid.map(|_| hold);
            Some(fsm.data.load((*usual)?)?.statements(before))
        };
        self.usual.iter().zip(&fsm.data.holds).filter_map(statements).flatten().collect()
    }

    /// What a state does in every cycle.
    pub(super) fn in_state(&self, fsm: &Fsm<'_>, id: StateId) -> Vec<Statement> {
        let output = fsm.machine.state(id).output;
        let change = |(register, &usual): (usize, &Option<usize>)| {
            replace_load(fsm, register, usual, load_of(fsm.machine, output, register))
        };
        self.usual.iter().enumerate().flat_map(change).collect()
    }

    /// What a transition does besides.
    pub(super) fn on_edge(
        &self,
        fsm: &Fsm<'_>,
        from: StateId,
        (to, output): Action,
    ) -> Vec<Statement> {
        let (machine, in_state) = (fsm.machine, fsm.machine.state(from).output);
        let own = machine.transfers(in_state);
        let statements = |(index, transfer): (usize, &Transfer)| match *transfer {
            Transfer::Load(register, _) => {
                replace_load(fsm, register, load_of(machine, in_state, register), Some(index))
            }
            Transfer::Drive(signal, _) => {
                let output = self.mealy().find(|output| output.index == signal);
                Vec::from_iter(output.and_then(|output| fsm.data.assign(index, output.net)))
            }
            Transfer::Restart if self.must_say_restart(from, to) => Vec::from_iter(
                self.restart.map(|net| Statement::assign(Expr::Net(net), Expr::truth(true))),
            ),
            Transfer::Restart | Transfer::Wait(_) | Transfer::Raise(_) => Vec::new(),
        };
        let added = machine.transfers(output).into_iter().filter(|entry| !own.contains(entry));
        added.flat_map(statements).collect()
    }

    /// What the states give the computed outputs that transitions set too.
    pub(super) fn resting(&self, fsm: &Fsm<'_>) -> Vec<Statement> {
        by_state(
            fsm,
            fsm.state_q,
            &Vec::from_iter(self.mealy().filter_map(|output| Some((output, output.resting?)))),
        )
    }

    /// Adds the timer, and the computed Moore outputs.
    pub(super) fn finish(&self, fsm: &mut Fsm<'_>) -> Result<()> {
        let machine = fsm.machine;
        let (mut counts, mut always) = (Vec::new(), 0);
        for id in machine.ids().filter(|_| !machine.interface.datapath.is_empty()) {
            let durations = machine.waits(id).into_iter();
            let tests = durations.map(|duration| {
                goes_on(&fsm.builder, machine, &mut fsm.conditions, &[id], duration)
            });
            let test = Expr::any(tests.collect::<Result<Vec<_>>>()?);
            always += usize::from(test == Expr::truth(true));
            counts.push(Expr::all([fsm.is_in(fsm.state_q, id), test]));
        }
        let counts =
            if always == machine.states.len() { Expr::truth(true) } else { Expr::any(counts) };
        let changes = (self.restarts_on_change && machine.states.len() > 1).then(|| {
            Expr::compare(Comparison::NotEqual, Expr::Net(fsm.state_d), Expr::Net(fsm.state_q))
        });
        let valid = fsm.builder.valid.map(Expr::Net);
        add_timer_logic(
            &mut fsm.builder,
            Expr::any(changes.into_iter().chain(self.restart.map(Expr::Net))),
            Expr::all(valid.into_iter().chain([counts])),
        );

        let moore = self.outputs.computed.iter().filter(|output| !output.signal.mealy);
        let statements = by_state(
            fsm,
            self.outputs.moore_state,
            &Vec::from_iter(moore.map(|output| (output, output.net))),
        );
        if !statements.is_empty() {
            fsm.builder.circuit.logic.push(Logic::Process(
                "Outputs that are computed in each state.".to_owned(),
                statements,
            ));
        }
        Ok(())
    }
}

/// The index of the transfer that loads `register` under `output`, if one does.
fn load_of(machine: &Machine, output: OutputId, register: usize) -> Option<usize> {
    let is_load =
        |transfer: &Transfer| matches!(transfer, Transfer::Load(own, _) if *own == register);
    Some(machine.transfers(output).into_iter().find(|(_, transfer)| is_load(transfer))?.0)
}

/// The commonest load of a register that every state but the trap loads, if several states share it
/// or the machine is a checker, whose registers go on in its trap.
fn usual_load(machine: &Machine, register: usize) -> Option<usize> {
    let mut counts = IndexMap::<usize, usize>::new();
    for state in machine.states.iter().filter(|state| !state.trap) {
        *counts.entry(load_of(machine, state.output, register)?).or_default() += 1;
    }
    let (load, states) = counts.into_iter().rev().max_by_key(|&(_, states)| states)?;
    (states > 1 || machine.interface.datapath.has_trap).then_some(load)
}

/// The statements that put the load `new` in the place of `old`. With `None`, the register holds.
fn replace_load(
    fsm: &Fsm<'_>,
    register: usize,
    old: Option<usize>,
    new: Option<usize>,
) -> Vec<Statement> {
    if old == new {
        return Vec::new();
    }
    let hold = &fsm.data.holds[register];
    let [old, new] =
        [old, new].map(|load| load.and_then(|load| fsm.data.load(load)).unwrap_or(hold));
    new.statements(Some(old).filter(|old| old.parts.is_empty()))
}

/// A `case` that gives each net the value that its output has in each state. Nothing without nets.
fn by_state(fsm: &Fsm<'_>, state: NetId, targets: &[(&Output<'_>, NetId)]) -> Vec<Statement> {
    if targets.is_empty() {
        return Vec::new();
    }
    let drives = |id: OutputId| {
        Vec::from_iter(
            targets.iter().filter_map(|&(output, net)| Some((output.drive(fsm, id)?, net))),
        )
    };
    let mut alike = IndexMap::<_, Vec<Expr>>::new();
    for id in fsm.machine.ids() {
        alike.entry(drives(fsm.machine.state(id).output)).or_default().push(fsm.code(id));
    }
    let arms = alike.into_iter().filter(|(drives, _)| !drives.is_empty());
    let arms = arms.map(|(drives, labels)| {
        Branch::new(
            labels,
            drives.into_iter().filter_map(|(index, net)| fsm.data.assign(index, net)).collect(),
        )
    });
    let zeros = targets
        .iter()
        .map(|&(output, net)| Statement::assign(Expr::Net(net), Expr::zero(output.signal.width)));
    zeros
        .chain([Statement::Case(
            Expr::Net(state),
            arms.chain([Branch::new([], Vec::new())]).collect(),
        )])
        .collect()
}

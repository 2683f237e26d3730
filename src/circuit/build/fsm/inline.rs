//! The logic of a datapath inside a `case` over the state, with each transfer where it happens.

use indexmap::IndexMap;

use super::data::{add_timer_logic, goes_on};
use super::outputs::{Output, Outputs};
use super::register::Fsm;
use crate::automata::StateId;
use crate::base::Result;
use crate::circuit::{Branch, Expr, Logic, NetId, Statement};
use crate::machine::{Action, Comparison, OutputId, Transfer};

pub(super) struct Inline<'a> {
    outputs: &'a Outputs<'a>,
    /// Whether a change of state is what restarts the timer.
    restarts_on_change: bool,
    /// The net for the transitions that restart it otherwise, if there are any.
    restart: Option<NetId>,
}

impl<'a> Inline<'a> {
    pub(super) fn new(fsm: &mut Fsm<'_>, outputs: &'a Outputs<'a>) -> Self {
        let machine = fsm.machine;
        let mut inline =
            Self { outputs, restarts_on_change: machine.restarts_at_each_change(), restart: None };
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
        fsm.data.holds().chain(restart).chain(shown).collect()
    }

    /// What a state does in every cycle.
    pub(super) fn in_state(&self, fsm: &Fsm<'_>, id: StateId) -> Vec<Statement> {
        let load = |(index, transfer): (usize, &Transfer)| match transfer {
            Transfer::Load(register, _) => fsm.data.assign(index, fsm.data.registers[*register][1]),
            _ => None,
        };
        fsm.machine.transfers(fsm.machine.state(id).output).into_iter().filter_map(load).collect()
    }

    /// What a transition does besides.
    pub(super) fn on_edge(
        &self,
        fsm: &Fsm<'_>,
        from: StateId,
        (to, output): Action,
    ) -> Vec<Statement> {
        let own = fsm.machine.transfers(fsm.machine.state(from).output);
        let statement = |(index, transfer): (usize, &Transfer)| match transfer {
            Transfer::Load(register, _) => fsm.data.assign(index, fsm.data.registers[*register][1]),
            Transfer::Drive(signal, _) => {
                fsm.data.assign(index, self.mealy().find(|output| output.index == *signal)?.net)
            }
            Transfer::Restart if self.must_say_restart(from, to) => {
                Some(Statement::assign(Expr::Net(self.restart?), Expr::truth(true)))
            }
            Transfer::Restart | Transfer::Wait(_) => None,
        };
        let added = fsm.machine.transfers(output).into_iter().filter(|entry| !own.contains(entry));
        added.filter_map(statement).collect()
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

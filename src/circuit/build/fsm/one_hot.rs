//! The logic of a one-hot machine: an equation for each flip-flop and for each output bit.

use indexmap::IndexMap;

use super::outputs::{Output, Outputs};
use super::register::Fsm;
use super::transfers;
use crate::automata::StateId;
use crate::base::Result;
use crate::circuit::build::conditions::{codes_by_action, guard};
use crate::circuit::{Assignment, Expr, Logic, NetId};
use crate::logic::set_bits;
use crate::machine::{Action, CodeSet, GuardId, Transfer};
use crate::ports::letters;

/// One way out of a state, and the inputs that take it.
struct Way {
    action: Action,
    inputs: Inputs,
}

enum Inputs {
    Codes(CodeSet),
    When(Expr),
    /// A net that is 1 while the way is taken, and so only in its state.
    Named(Expr),
}

pub(super) fn add_logic(fsm: &mut Fsm<'_>, outputs: &Outputs<'_>) -> Result<()> {
    let machine = fsm.machine;
    let mut named = Vec::new();
    let ways = machine.ids().map(|id| ways_out(fsm, id, &mut named)).collect::<Result<Vec<_>>>()?;
    if !named.is_empty() {
        fsm.builder
            .circuit
            .logic
            .push(Logic::Equations("Each is 1 while its transition is taken.".to_owned(), named));
    }
    let targets = |way: &Way| Vec::from_iter(way.action.0.map(StateId::index));
    let entered = terms(fsm, &ways, machine.states.len(), targets);
    let equation = |(id, value)| Assignment { target: fsm.is_in(fsm.state_d, id), value };
    let comment = "The next state: each term is a way into the state.".to_owned();
    let mut logic =
        vec![Logic::Equations(comment, machine.ids().zip(entered).map(equation).collect())];

    let legal = fsm.illegal().filter(|_| !outputs.is_registered).map(Expr::negated);
    let equations = |net: NetId, bits: Vec<Expr>| {
        let equation = |(bit, value)| Assignment {
            target: fsm.builder.circuit.bits(net, bit, 1),
            value: Expr::all(legal.clone().into_iter().chain([value])),
        };
        (0..).zip(bits).map(equation).collect::<Vec<_>>()
    };
    let (mut moore, mut mealy) = (Vec::new(), Vec::new());
    for output in &outputs.signals {
        if !output.signal.mealy {
            moore.extend(equations(output.net, state_bits(fsm, outputs.moore_state, output)));
            continue;
        }
        let high = |way: &Way| {
            set_bits(&output.value(fsm, way.action.1)).map(|bit| bit as usize).collect()
        };
        let mut bits = terms(fsm, &ways, output.signal.width as usize, high);
        if let Some(valid) = fsm.builder.valid.map(Expr::Net) {
            let resting = output.resting.map(|net| (net, state_bits(fsm, fsm.state_q, output)));
            let gate = |(bit, taken): (u32, Expr)| match &resting {
                Some((net, _)) => {
                    Expr::select(valid.clone(), taken, fsm.builder.circuit.bits(*net, bit, 1))
                }
                None => Expr::all([valid.clone(), taken]),
            };
            bits = (0..).zip(bits).map(gate).collect();
            mealy.extend(resting.into_iter().flat_map(|(net, bits)| equations(net, bits)));
        }
        mealy.extend(equations(output.net, bits));
    }
    moore.extend(outputs.trap_equation(fsm));
    for (comment, equations) in
        [("The outputs of the transitions.".to_owned(), mealy), (outputs.moore_comment(), moore)]
    {
        logic.extend((!equations.is_empty()).then_some(Logic::Equations(comment, equations)));
    }
    fsm.builder.circuit.logic.extend(logic);
    transfers::add_logic(fsm, outputs, &controls(fsm, outputs, &ways))
}

/// The condition of each transfer.
fn controls(fsm: &Fsm<'_>, outputs: &Outputs<'_>, ways: &[Vec<Way>]) -> Vec<Expr> {
    let (machine, interface) = (fsm.machine, &fsm.machine.interface);
    let active =
        |output| Vec::from_iter(machine.transfers(output).into_iter().map(|entry| entry.0));
    let in_states = |state: NetId, index: usize| {
        let states = machine.ids().filter(|&id| active(machine.state(id).output).contains(&index));
        Expr::any(states.map(|id| fsm.is_in(state, id)))
    };
    let transfers = &interface.datapath.transfers;
    let taken = terms(fsm, ways, transfers.len(), |way| active(way.action.1));
    let control = |((index, transfer), taken): ((usize, &Transfer), Expr)| match (
        transfer,
        fsm.builder.valid,
    ) {
        (Transfer::Wait(_), _) => in_states(fsm.state_q, index),
        (Transfer::Drive(output, _), _) if !interface.outputs[*output].mealy => {
            in_states(outputs.moore_state, index)
        }
        (Transfer::Drive(..), Some(valid)) => {
            Expr::choice_as_gates(&[Expr::Net(valid), taken, in_states(fsm.state_q, index)])
        }
        _ => taken,
    };
    transfers.keys().enumerate().zip(taken).map(control).collect()
}

/// For each bit of `output`, whether `state` is one that sets it.
fn state_bits(fsm: &Fsm<'_>, state: NetId, output: &Output<'_>) -> Vec<Expr> {
    let mut terms = vec![Vec::new(); output.signal.width as usize];
    for id in fsm.machine.ids() {
        set_bits(&output.in_state(fsm, id))
            .for_each(|bit| terms[bit as usize].push(fsm.is_in(state, id)));
    }
    terms.into_iter().map(Expr::any).collect()
}

/// For each of `count` signals, whether a way is being taken that `drives` it.
fn terms(
    fsm: &Fsm<'_>,
    ways: &[Vec<Way>],
    count: usize,
    drives: impl Fn(&Way) -> Vec<usize>,
) -> Vec<Expr> {
    let mut terms = vec![Vec::new(); count];
    for (id, ways) in fsm.machine.ids().zip(ways) {
        let mut by_signal = IndexMap::<usize, Vec<&Inputs>>::new();
        for way in ways {
            drives(way)
                .into_iter()
                .for_each(|signal| by_signal.entry(signal).or_default().push(&way.inputs));
        }
        for (signal, inputs) in by_signal {
            let test = (inputs.len() < ways.len()).then(|| any_of(fsm, &inputs));
            let is_implied = test.is_some() && matches!(inputs[0], Inputs::Named(_));
            let is_in = (!is_implied).then(|| fsm.is_in(fsm.state_q, id));
            terms[signal].push(Expr::all(is_in.into_iter().chain(test)));
        }
    }
    terms.into_iter().map(Expr::any).collect()
}

fn any_of(fsm: &Fsm<'_>, inputs: &[&Inputs]) -> Expr {
    let (mut ranges, mut tests) = (Vec::new(), Vec::new());
    for inputs in inputs {
        match inputs {
            Inputs::Codes(codes) => ranges.extend(codes.ranges()),
            Inputs::When(test) | Inputs::Named(test) => tests.push(test.clone()),
        }
    }
    let codes: CodeSet = ranges.into_iter().collect();
    tests.extend(fsm.symbols.as_ref().map(|symbols| symbols.test(fsm.builder.inputs[0], &codes)));
    Expr::any(tests)
}

/// The ways out of `state`. No input takes two, and one that takes none is a don't-care.
/// With a datapath several signals hang on each, so it gets a net, whose equation goes to `named`.
fn ways_out(fsm: &mut Fsm<'_>, state: StateId, named: &mut Vec<Assignment>) -> Result<Vec<Way>> {
    let machine = fsm.machine;
    if fsm.symbols.is_some() {
        let groups = codes_by_action(machine, state).into_iter();
        return Ok(groups
            .map(|(action, codes)| Way { action, inputs: Inputs::Codes(codes) })
            .collect());
    }
    let edges = &machine.state(state).edges;
    let has_names = !machine.interface.datapath.is_empty()
        && edges.iter().filter(|edge| !machine.is_open(edge)).count() > 1;
    let (mut ways, mut nets) = (Vec::new(), vec![None::<Expr>; edges.len()]);
    for (index, edge) in edges.iter().enumerate().filter(|(_, edge)| !machine.is_open(edge)) {
        let action = (edge.target, edge.output);
        let own = fsm.conditions.of_guard(edge.guard);
        let mut tests = vec![guard(&fsm.builder, machine, None, edge)];
        // It gives way to each earlier edge that takes some of its inputs.
        for (earlier, other) in edges[..index].iter().enumerate() {
            if own != fsm.conditions.of(state)[index]
                && !fsm.conditions.bdds.and(own, fsm.conditions.of(state)[earlier])?.is_empty()
            {
                let test = guard(&fsm.builder, machine, None, other);
                // A guard of several parts reads better by its name.
                let name = nets[earlier].clone().filter(|_| matches!(test, Expr::Join(..)));
                tests.push(name.unwrap_or(test).negated());
            }
        }
        if !has_names {
            ways.push(Way { action, inputs: Inputs::When(Expr::all(tests)) });
            continue;
        }
        let name = |id: StateId| letters(&machine.state(id).name).to_lowercase();
        let label = match edge.target {
            _ if edge.guard == GuardId::ALWAYS && edge.target == Some(state) => {
                format!("{}_stays", name(state))
            }
            to => format!("{}_to_{}", name(state), to.map_or("any".to_owned(), name)),
        };
        let net = Expr::Net(fsm.builder.add_net(&label, 1, ""));
        let value = Expr::all([fsm.is_in(fsm.state_q, state)].into_iter().chain(tests));
        named.push(Assignment { target: net.clone(), value });
        nets[index] = Some(net.clone());
        ways.push(Way { action, inputs: Inputs::Named(net) });
    }
    Ok(ways)
}

//! The logic of a machine whose states are codes: a `case` over the state.

use indexmap::IndexMap;

use super::inline::Inline;
use super::outputs::{Output, Outputs};
use super::register::Fsm;
use crate::automata::StateId;
use crate::base::Result;
use crate::circuit::build::conditions::{MIN_RANGE, Values, codes_by_action, guard};
use crate::circuit::{Assignment, Branch, Expr, Logic, NetId, Statement};
use crate::logic::{Bits, set_bits};
use crate::machine::{Action, CodeSet, GuardId};

/// An output is an equation while at most this many states set it, and a `case` beyond that.
const MAX_TERMS: usize = 4;

/// A `case` lists the symbols of an alphabet one by one unless this many come in a row.
const MIN_LISTED_RANGE: u64 = 17;

pub(super) fn add_logic(fsm: &mut Fsm<'_>, outputs: &Outputs<'_>) -> Result<()> {
    let inline = Inline::new(fsm, outputs);
    let (mut logic, mut equations) = (Vec::new(), Vec::new());
    let resting = outputs.signals.iter().filter_map(|output| Some((output, output.resting?)));
    let resting: Vec<_> = resting.collect();
    let mut resting =
        if resting.is_empty() { Vec::new() } else { by_state(fsm, fsm.state_q, &resting) };
    resting.extend(inline.resting(fsm));
    if !resting.is_empty() {
        let comment = "What the states give the outputs that transitions set too.".to_owned();
        logic.push(Logic::Process(comment, resting));
    }
    logic.push(next_state(fsm, outputs, &inline));
    fsm.builder.circuit.logic.append(&mut logic);
    inline.finish(fsm)?;

    let moore = outputs.signals.iter().filter(|output| !output.signal.mealy);
    let moore: Vec<_> = moore.map(|output| (output, output.net)).collect();
    let state = outputs.moore_state;
    match moore
        .iter()
        .map(|(output, _)| flag_equations(fsm, state, output))
        .collect::<Option<Vec<_>>>()
    {
        Some(short) => equations.extend(short.into_iter().flatten()),
        None => logic.push(Logic::Process(outputs.moore_comment(), by_state(fsm, state, &moore))),
    }
    equations.extend(outputs.trap_equation(fsm));
    if !equations.is_empty() {
        logic.push(Logic::Equations(outputs.moore_comment(), equations));
    }
    fsm.builder.circuit.logic.extend(logic);
    Ok(())
}

/// An equation for each bit of a Moore output, if all of them are short.
fn flag_equations(fsm: &Fsm<'_>, state: NetId, output: &Output<'_>) -> Option<Vec<Assignment>> {
    let mut terms = vec![Vec::new(); output.signal.width as usize];
    for id in fsm.machine.ids() {
        for bit in set_bits(&output.in_state(fsm, id)) {
            let terms = &mut terms[bit as usize];
            if !output.is_flags || terms.len() == MAX_TERMS {
                return None;
            }
            terms.push(fsm.is_in(state, id));
        }
    }
    let equation = |(bit, terms)| Assignment {
        target: fsm.builder.circuit.bits(output.net, bit, 1),
        value: Expr::any(terms),
    };
    Some((0..).zip(terms).map(equation).collect())
}

/// The statements that give `net`, which carries `output`, a value other than its `default`.
fn set(
    fsm: &Fsm<'_>,
    output: &Output<'_>,
    net: NetId,
    value: Bits,
    default: &Bits,
) -> Vec<Statement> {
    if output.is_flags {
        let flag = |bit| {
            Statement::assign(
                fsm.builder.circuit.bits(net, bit, 1),
                Expr::truth(value.bit(bit.into())),
            )
        };
        set_bits(&(&value ^ default)).map(flag).collect()
    } else if value != *default {
        vec![Statement::assign(Expr::Net(net), output.values.of(value))]
    } else {
        Vec::new()
    }
}

fn zero(output: &Output<'_>, net: NetId) -> Statement {
    Statement::assign(Expr::Net(net), output.values.of(Bits::ZERO))
}

/// A `case` that gives each net its output's value in each state.
fn by_state(fsm: &Fsm<'_>, state: NetId, targets: &[(&Output<'_>, NetId)]) -> Vec<Statement> {
    let mut alike = IndexMap::<Vec<Bits>, Vec<Expr>>::new();
    for id in fsm.machine.ids() {
        let values = targets.iter().map(|(output, _)| output.in_state(fsm, id));
        alike.entry(values.collect()).or_default().push(fsm.code(id));
    }
    let arm = |(values, labels): (Vec<Bits>, Vec<Expr>)| {
        let settings = targets.iter().zip(values);
        Branch::new(
            labels,
            settings
                .flat_map(|(&(output, net), value)| set(fsm, output, net, value, &Bits::ZERO))
                .collect(),
        )
    };
    let arms = alike.into_iter().map(arm).filter(|arm| !arm.body.is_empty());
    let case =
        Statement::Case(Expr::Net(state), arms.chain([Branch::new([], Vec::new())]).collect());
    targets.iter().map(|&(output, net)| zero(output, net)).chain([case]).collect()
}

fn next_state(fsm: &Fsm<'_>, outputs: &Outputs<'_>, inline: &Inline<'_>) -> Logic {
    let mealy: Vec<&Output<'_>> =
        outputs.signals.iter().filter(|output| output.signal.mealy).collect();
    let mut statements = vec![Statement::assign(Expr::Net(fsm.state_d), Expr::Net(fsm.state_q))];
    statements.extend(inline.defaults(fsm));
    statements.extend(mealy.iter().map(|output| match output.resting {
        Some(resting) => Statement::assign(Expr::Net(output.net), Expr::Net(resting)),
        None => zero(output, output.net),
    }));
    let arm = |id: StateId| {
        let body = |(target, outputs): Action| {
            let go = target.map(|to| Statement::assign(Expr::Net(fsm.state_d), fsm.code(to)));
            let settings = mealy
                .iter()
                .flat_map(|o| set(fsm, o, o.net, o.value(fsm, outputs), &o.in_state(fsm, id)));
            // Most bodies are one statement, and a large machine has millions.
            let mut body = Vec::with_capacity(1);
            body.extend(go.into_iter().chain(settings).chain(inline.on_edge(
                fsm,
                id,
                (target, outputs),
            )));
            body
        };
        let body = match &fsm.symbols {
            Some(symbols) => by_symbol(fsm, symbols, id, body),
            None => [inline.in_state(fsm, id), by_guard(fsm, id, body)].concat(),
        };
        Branch::new([fsm.code(id)], body)
    };
    let arms = fsm.machine.ids().map(arm).chain([Branch::new([], Vec::new())]);
    let case = Statement::Case(Expr::Net(fsm.state_q), arms.collect());
    let step = [inline.usual_loads(fsm), vec![case]].concat();
    statements.extend(match fsm.builder.valid {
        Some(valid) => vec![Statement::If(vec![Branch::new([Expr::Net(valid)], step)])],
        None => step,
    });
    let comment = match (fsm.data.storage.is_empty(), fsm.machine.interface.is_mealy()) {
        (true, false) => "The next state.",
        (true, true) => "The next state, and the outputs of each transition.",
        (false, false) => "The next state, and the next value of each register.",
        (false, true) => {
            "The next state, the next value of each register, and the outputs of each transition."
        }
    };
    Logic::Process(comment.to_owned(), statements)
}

/// The transitions of a state that reads symbols. The default is the group with the unused
/// codes, or else the largest.
fn by_symbol(
    fsm: &Fsm<'_>,
    symbols: &Values,
    state: StateId,
    body: impl Fn(Action) -> Vec<Statement>,
) -> Vec<Statement> {
    let mut groups = codes_by_action(fsm.machine, state);
    let size = |codes: &CodeSet| {
        codes.ranges().iter().map(|(first, last)| u128::from(last - first) + 1).sum::<u128>()
    };
    let coding = fsm.machine.interface.symbols().filter(|coding| !coding.is_bytes());
    let unused = coding.and_then(|coding| coding.unused().codes().next());
    let is_one_bit = fsm.machine.interface.input_width() == 1;
    // A single bit reads best as `if (in_data)`.
    let weight = |codes: &CodeSet| {
        (
            unused.is_some_and(|code| codes.contains(code)),
            size(codes),
            is_one_bit && codes.contains(0),
        )
    };
    let Some(default) = (0..groups.len()).max_by_key(|&index| weight(&groups[index].1)) else {
        return Vec::new();
    };
    let default = body(groups.remove(default).0);
    if groups.is_empty() {
        return default;
    }
    let input = fsm.builder.inputs[0];
    let shortest_range = if coding.is_some() { MIN_LISTED_RANGE } else { MIN_RANGE };
    let has_range = |codes: &CodeSet| {
        codes.ranges().iter().any(|(first, last)| last - first >= shortest_range - 1)
    };
    let is_case = (groups.len() > 1 || size(&groups[0].1) > 2)
        && !groups.iter().any(|(_, codes)| has_range(codes));
    let branch = |(action, codes): (Action, CodeSet)| {
        let tests = match is_case {
            true => codes.codes().map(|code| symbols.of(code.into())).collect(),
            false => vec![symbols.test(input, &codes)],
        };
        Branch { tests, body: body(action), comment: symbols.characters(&codes) }
    };
    let mut branches = Vec::with_capacity(groups.len() + 1);
    branches.extend(groups.into_iter().map(branch).chain([Branch::new([], default)]));
    vec![if is_case {
        Statement::Case(Expr::Net(input), branches)
    } else {
        Statement::If(branches)
    }]
}

/// The transitions of a controller's state, in the user's order and with the user's guards.
fn by_guard(
    fsm: &Fsm<'_>,
    state: StateId,
    body: impl Fn(Action) -> Vec<Statement>,
) -> Vec<Statement> {
    let machine = fsm.machine;
    let edges = machine.state(state).edges.iter().zip(fsm.conditions.of(state));
    let mut groups: Vec<(Action, Vec<Expr>)> = Vec::new();
    let mut ends_in_always = false;
    for (edge, &condition) in edges.filter(|(edge, _)| !machine.is_open(edge)) {
        let action = (edge.target, edge.output);
        // A guard may move up past those that it does not overlap.
        let is_apart = condition == fsm.conditions.of_guard(edge.guard);
        let from = if is_apart { 0 } else { groups.len().saturating_sub(1) };
        let test = guard(&fsm.builder, machine, None, edge);
        match groups[from..].iter_mut().find(|group| group.0 == action) {
            Some(group) => group.1.push(test),
            None => groups.push((action, vec![test])),
        }
        ends_in_always = edge.guard == GuardId::ALWAYS;
    }
    let Some((last, _)) = groups.pop() else {
        return Vec::new();
    };
    if groups.is_empty() {
        return body(last);
    }
    // The defaults at the top of the block already stay in the state.
    let is_default = ends_in_always && last == (Some(state), machine.state(state).output);
    let branches =
        groups.into_iter().map(|(action, tests)| Branch::new([Expr::any(tests)], body(action)));
    vec![Statement::If(
        branches.chain((!is_default).then(|| Branch::new([], body(last)))).collect(),
    )]
}

//! Running a word through a machine with outputs. A wait is skipped, and not stepped through.

use super::{Answer, Run};
use crate::base::prose::{quote, visible};
use crate::base::{Error, Result};
use crate::logic::{Bits, Ternary};
use crate::machine::{
    Behaviour, Configuration, GuardId, Kind, Machine, Quantity, Repetition, repeated,
};

/// A run keeps a line of its trace for each step.
const MAX_STEPS: usize = 1 << 20;

/// Takes `input` for up to `limit` cycles that look alike. The timers of a system are registers.
fn wait(
    machine: &Machine,
    at: &Configuration,
    input: &Bits,
    limit: u64,
) -> (u64, Ternary, Option<Configuration>) {
    if machine.interface.datapath.flattened.is_none() {
        return machine.wait(at, input, limit);
    }
    let repetition = Repetition::new(machine, at, input);
    let cycles = repetition.repeats.min(limit);
    let next = repetition.after(at, cycles);
    (cycles, repetition.shown, next)
}

pub(super) fn run_machine(machine: &Machine, word: &str) -> Result<Run> {
    let interface = &machine.interface;
    let runs = interface.parse_runs(word)?;
    let shown = |at: &Option<Configuration>, output: Option<Ternary>| match (at, output) {
        (Some(at), _) if machine.is_trap(at) => "trap".to_owned(),
        (_, Some(output)) => interface.format_output(&output),
        (_, None) => "-".to_owned(),
    };
    // Only the text of each configuration is kept, since one with an array may be large.
    let (mut states, mut data, mut in_states) = (Vec::new(), Vec::new(), Vec::new());
    let mut record = |at: &Option<Configuration>| {
        states.push(at.as_ref().map_or("-".to_owned(), |at| visible(&machine.name(at))));
        if !interface.datapath.is_empty() {
            data.push(at.as_ref().map(|at| machine.data(at)).unwrap_or_default());
        }
        if !interface.is_mealy() {
            in_states.push(shown(at, at.as_ref().map(|at| machine.rest(at, &Bits::ZERO))));
        }
    };
    // `None` follows a don't-care transition.
    let mut now = Some(machine.start());
    record(&now);
    let (mut steps, mut on_edges) = (Vec::new(), Vec::new());
    let mut guards = Vec::new();
    for (input, cycles) in &runs {
        let mut left = *cycles;
        while left > 0 {
            if steps.len() > MAX_STEPS + runs.len() {
                return Err(Error::limit(format!("the word {} takes more than {MAX_STEPS} steps", quote(word)))
                    .help("a wait is one step, but each change of state or of a register is another: use a smaller count"));
            }
            if interface.kind == Kind::Controller {
                guards.push(now.as_ref().and_then(|at| guard_taken(machine, at, input)));
            }
            let waited = now.as_ref().map(|at| wait(machine, at, input, left));
            let (cycles, output, next) = waited
                .map_or((left, None, None), |(cycles, output, next)| (cycles, Some(output), next));
            on_edges.push(shown(&next, output));
            steps.push((input.clone(), cycles));
            record(&next);
            now = next;
            left -= cycles;
        }
    }
    let is_folded = runs.iter().any(|run| run.1 > 1);
    Ok(Run {
        word: interface.format_runs(&runs),
        inputs: steps
            .iter()
            .map(|(input, cycles)| repeated(interface.format_input(input), *cycles))
            .collect(),
        cycles: Vec::from_iter(steps.iter().map(|step| step.1).filter(|_| is_folded)),
        separator: if is_folded { " " } else { interface.separator() },
        states,
        has_states: !interface.datapath.is_stateless || machine.inner_state().is_some(),
        data,
        guards,
        clock_hz: interface.datapath.clock.as_ref().map(Quantity::to_f64),
        answer: Answer::Outputs(if interface.is_mealy() { on_edges } else { in_states }),
    })
}

/// An entry of [`Run::guards`].
fn guard_taken(machine: &Machine, at: &Configuration, input: &Bits) -> Option<String> {
    let guard = machine.state(at.state).edges[machine.choose_at(at, input)].guard;
    let when = machine.interface.datapath.labels.get(&guard).and_then(|label| label.when.clone());
    (guard != GuardId::ALWAYS).then(|| when.unwrap_or_default())
}

//! Running a word through a machine with outputs. A wait is skipped, and not stepped through.

use super::{Answer, Run};
use crate::base::prose::{quote, visible};
use crate::base::{Error, Result};
use crate::logic::{Bits, Ternary};
use crate::machine::{Behaviour, Configuration, Machine, repeated};

/// A run keeps a line of its trace for each step.
const MAX_STEPS: usize = 1 << 20;

pub(super) fn run_machine(machine: &Machine, word: &str) -> Result<Run> {
    let interface = &machine.interface;
    let runs = interface.parse_runs(word)?;
    // `None` follows a don't-care transition.
    let mut path = vec![Some(machine.start())];
    let (mut steps, mut on_edges) = (Vec::new(), Vec::new());
    let shown = |at: &Option<Configuration>, output: Option<Ternary>| match (at, output) {
        (Some(at), _) if machine.is_trap(at) => "trap".to_owned(),
        (_, Some(output)) => interface.format_output(&output),
        (_, None) => "-".to_owned(),
    };
    for (input, cycles) in &runs {
        let mut left = *cycles;
        while left > 0 {
            if steps.len() > MAX_STEPS + runs.len() {
                return Err(Error::limit(format!("the word {} takes more than {MAX_STEPS} steps", quote(word)))
                    .help("a wait is one step, but each change of state or of a register is another: use a smaller count"));
            }
            let waited = path[path.len() - 1].as_ref().map(|at| machine.wait(at, input, left));
            let (cycles, output, next) = waited
                .map_or((left, None, None), |(cycles, output, next)| (cycles, Some(output), next));
            on_edges.push(shown(&next, output));
            steps.push((input.clone(), cycles));
            path.push(next);
            left -= cycles;
        }
    }
    let in_state =
        |at: &Option<Configuration>| shown(at, at.as_ref().map(|at| machine.rest(at, &Bits::ZERO)));
    let name = |at: &Option<Configuration>| {
        at.as_ref().map_or("-".to_owned(), |at| visible(&machine.name(at)))
    };
    let is_folded = runs.iter().any(|run| run.1 > 1);
    let data = path.iter().map(|at| at.as_ref().map(|at| machine.data(at)).unwrap_or_default());
    Ok(Run {
        word: interface.format_runs(&runs),
        inputs: steps
            .iter()
            .map(|(input, cycles)| repeated(interface.format_input(input), *cycles))
            .collect(),
        cycles: Vec::from_iter(steps.iter().map(|step| step.1).filter(|_| is_folded)),
        separator: if is_folded { " " } else { interface.separator() },
        states: path.iter().map(name).collect(),
        data: data.filter(|_| !interface.datapath.is_empty()).collect(),
        answer: Answer::Outputs(if interface.is_mealy() {
            on_edges
        } else {
            path.iter().map(in_state).collect()
        }),
    })
}

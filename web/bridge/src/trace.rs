//! A word's way through the machine, step by step.

use fa2hdl::{Options, Source};
use serde_json::{Value, json};

use super::problem::Problem;

/// Lists are cut to `entries`. A word that cannot be read gets a problem of its own, so that it
/// does not stop the others.
pub fn trace(source: &Source, options: &Options, word: &str, entries: usize) -> Value {
    let run = match source.run(&[word], options) {
        Ok(mut runs) => runs.remove(0),
        Err(error) => return json!({ "problem": Problem::from(&error) }),
    };
    // A count may be past what JavaScript's numbers hold.
    let steps = run.steps().map(|(input, cycles)| (input, cycles.to_string()));
    json!({
        "line": run.to_string(),
        "accepted": run.accepted(),
        "length": run.steps().count(),
        "steps": Vec::from_iter(steps.take(entries)),
        "states": cut(run.states(), entries),
        "data": cut(run.data(), entries),
        "guards": cut(run.guards(), entries),
        "clockHz": run.clock_hz(),
        "outputs": cut(run.outputs(), entries),
        "acceptedSoFar": cut(run.accepted_so_far(), entries),
    })
}

fn cut<T>(list: &[T], entries: usize) -> &[T] {
    &list[..list.len().min(entries)]
}

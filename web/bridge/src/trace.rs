//! `trace`: `run --trace` as JSON. A word that cannot be read does not stop the others.

use fa2hdl::{Result, Run};
use serde_json::{Value, json};

use super::hardware::HardwareArgs;
use super::source::SourceArgs;
use super::{Answer, print_json, terminal};

#[derive(clap::Args)]
pub struct Trace {
    #[arg(long)]
    word: Vec<String>,
    /// Lists are cut to this length
    #[arg(long)]
    entries: usize,
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    hardware: HardwareArgs,
}

impl Trace {
    pub fn run(&self) -> Result<Answer> {
        let source = self.source.load()?;
        let options = self.hardware.options(&source, &self.source);
        let trace = |word| match source.run(&[word], &options) {
            Ok(runs) => self.describe(&runs[0]),
            Err(error) => json!({ "problem": terminal::error(&error) }),
        };
        print_json(&self.word.iter().map(trace).collect())
    }

    fn describe(&self, run: &Run) -> Value {
        // A count may be past what JavaScript's numbers hold.
        let steps = run.steps().map(|(input, cycles)| (input, cycles.to_string()));
        json!({
            "line": run.to_string(),
            "accepted": run.accepted(),
            "length": run.steps().count(),
            "steps": Vec::from_iter(steps.take(self.entries)),
            "states": self.cut(run.states()),
            "data": self.cut(run.data()),
            "outputs": self.cut(run.outputs()),
            "acceptedSoFar": self.cut(run.accepted_so_far()),
        })
    }

    fn cut<'a, T>(&self, list: &'a [T]) -> &'a [T] {
        &list[..list.len().min(self.entries)]
    }
}

//! The simulation test in Rust: what `templates/testbench.rs` is filled with.

use std::path::Path;

use askama::Template;

use super::{arguments, comment, names};
use crate::emit::bench::Bench;
use crate::options::Lang;
use crate::ports::Namer;
use crate::testgen::{Suite, Vector};

/// The test inside a design's file has at most this many cycles.
const MAX_SHORT_CYCLES: usize = 40;

/// A module that stands beside the design's, which is in `design_file` if that is known.
pub(crate) fn testbench(suite: &Suite, design_file: Option<&str>) -> String {
    let stem = design_file.and_then(|file| Path::new(file).file_stem()?.to_str());
    let stem = stem.filter(|stem| Namer::new(Lang::RustHdl).is_legal(stem));
    crate::emit::render(&TestFile::new(suite, Some(stem.unwrap_or(&suite.ports.module))))
}

/// The body of a module inside the design's, with the first strings of the suite.
pub(crate) fn short_test(mut suite: Suite) -> String {
    let mut cycles = 0;
    let early = suite.vectors.iter().take_while(|vector| {
        cycles += vector.repeats;
        cycles <= MAX_SHORT_CYCLES + 1
    });
    let are_starts = Vec::from_iter(early.map(|vector| vector.stimulus.reset));
    let last_start = are_starts.iter().rposition(|&is_start| is_start);
    suite.vectors.truncate(last_start.filter(|&row| row > 0).unwrap_or(are_starts.len()));
    crate::emit::render_fragment(&TestFile::new(&suite, None))
}

#[derive(Template)]
#[template(path = "testbench.rs", escape = "none")]
struct TestFile<'a> {
    b: Bench<'a>,
    component: String,
    /// The design's module, unless the test is inside it.
    sibling: Option<&'a str>,
}

impl<'a> TestFile<'a> {
    fn new(suite: &'a Suite, sibling: Option<&'a str>) -> Self {
        let module = &suite.ports.module;
        let b = Bench::new(suite, module, Lang::RustHdl, "");
        Self { b, component: names::component(module), sibling }
    }

    fn constructor(&self) -> String {
        let parameters = self.b.suite.interface.datapath.parameters.iter();
        let parameters = parameters.filter(|parameter| parameter.is_settable());
        match self.b.overrides().is_empty() {
            true => "default()".to_owned(),
            false => format!("new({})", arguments(parameters.map(|parameter| &parameter.value))),
        }
    }

    fn has_wide_input(&self) -> bool {
        self.b.inputs.iter().any(|input| input.width > 1)
    }

    fn row(&self, vector: &Vector) -> String {
        let (inputs, outputs) = (self.b.input_digits(vector), self.b.output_digits(vector));
        format!("{}  {}  {}", inputs.join(" "), outputs.join(" "), vector.repeats)
    }
}

//! Testing a user's design with its own values, and then with shortened ones.
//!
//! Only the first run is about the design as it will be built. Short values hide a wrong default or a
//! narrow counter, and a right design need not work with them.

use super::{Bench, Ending, Simulation};
use crate::base::prose::{list, quote};
use crate::base::{ErrorKind, Note, Result};
use crate::design::Design;
use crate::flows::hdl::fit::Fit;
use crate::flows::hdl::own_values::OwnValues;
use crate::flows::hdl::sources::Sources;
use crate::testgen::{Change, Suite, TestOptions};

const PROOF_HELP: &str = "`fa2hdl check` proves a design right with its own values";

impl Design {
    /// Tests the module `top` of `sources`, which is connected as `fit` says.
    pub(super) fn test_design(
        &self,
        bench: Bench<'_>,
        sources: &Sources,
        top: &str,
        mut fit: Fit,
        tests: &TestOptions,
    ) -> Result<Simulation> {
        let missing = sources.match_parameters(top, self.datapath(), &mut fit.ports);
        let short = self.suite_for(&fit, tests)?;
        let hint = (short.shortfall.is_some() && !missing.is_empty()).then(|| {
            let noun = if missing.len() == 1 { "parameter" } else { "parameters" };
            Note::remark(format!("{} has no {noun} {}", quote(top), list(&missing)))
                .help("the tests can shorten only the waits that are parameters of the design")
        });
        let mut simulation = if short.changes.is_empty() {
            bench.run(sources, &short)?
        } else {
            fit.ports.parameters.fill(None);
            let real = self.suite_for(&fit, &tests.before_shortening())?;
            let own_values = OwnValues::new(sources, top, self.datapath());
            Runs { bench, sources, own_values, real, short }.verdict()?
        };
        simulation.notes.extend(hint.filter(|_| simulation.passed()));
        Ok(simulation)
    }
}

struct Runs<'a> {
    bench: Bench<'a>,
    sources: &'a Sources,
    own_values: OwnValues<'a>,
    /// The tests that leave the design as it is, and those that shorten its parameters.
    real: Suite,
    short: Suite,
}

impl Runs<'_> {
    fn verdict(&self) -> Result<Simulation> {
        let first = self.bench.run(self.sources, &self.real)?;
        if !first.passed() || self.real.reach.has_all_of(&self.short.reach) {
            return Ok(first);
        }
        match self.bench.run(self.sources, &self.short) {
            Ok(second) if second.passed() => Ok(self.after_both_passed(second)),
            Ok(second) if second.ending != Ending::Early && self.is_design_to_blame() => Ok(second),
            Ok(_) => Ok(self.excused(first, "fails")),
            Err(error) if error.kind() == ErrorKind::Input => {
                Ok(self.excused(first, "cannot be compiled"))
            }
            Err(error) => Err(error),
        }
    }

    fn real_values_take_every_transition(&self) -> bool {
        self.real.reach.has_transitions_of(&self.short.reach)
    }

    /// Whether a wrong output with the short values stands for one with the real values.
    fn is_design_to_blame(&self) -> bool {
        let changes = &self.short.changes;
        // A design may have a number of its own for what the machine derives from a parameter.
        let is_plain_duration = |change: &Change| !change.is_limit && change.derived.is_empty();
        !self.real_values_take_every_transition()
            && (changes.iter().all(is_plain_duration) || self.own_values.scale(changes))
    }

    fn names(&self) -> String {
        list(self.short.changes.iter().map(|change| &change.name))
    }

    /// The design means by its parameters what the machine does, so they must have the same values.
    fn after_both_passed(&self, mut second: Simulation) -> Simulation {
        if self.real_values_take_every_transition() {
            second.coverage += " With the design's own values, they take the same transitions.";
        } else if let Some(difference) = self.own_values.difference(&self.short.changes) {
            second.ending = Ending::WrongValue;
            second.log = format!(
                "The design passes with the shortened {}, and its own values take too long to test.\nFAIL: {difference}",
                self.short.short_values()
            );
        } else {
            let message = format!(
                "some transitions were not tested with the design's own {}, which would take too long",
                self.names()
            );
            let help = format!("a counter with too few bits may go unnoticed; {PROOF_HELP}");
            second.notes.push(Note::warning(message).help(help));
        }
        second
    }

    /// The verdict of the first run, with a word on how the second went.
    fn excused(&self, mut first: Simulation, outcome: &str) -> Simulation {
        let trouble =
            format!("the design {outcome} with the shortened {}", self.short.short_values());
        let note = if self.real_values_take_every_transition() {
            Note::warning(format!("the design does not follow a change of {}", self.names()))
                .help(format!("{trouble}, so the verdict is for its own values alone"))
        } else {
            first.log += &format!(", and {trouble}");
            Note::warning(format!("the design's own {} could not be tested in full", self.names()))
                .help(format!("{trouble}: either it is wrong, or it is not made for such values"))
        };
        first.notes.push(note.help(PROOF_HELP));
        first
    }
}

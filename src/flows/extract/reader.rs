//! The exact reading: drafts of a controller are tried until one is proved against the gates.

use std::time::Duration;

use super::controller::Draft;
use super::cycle::{Code, Cycle};
use super::explore::{Graph, Step};
use super::front::Front;
use super::names::StateRegister;
use super::registers::Register;
use super::transcribed::{self, Transcribed};
use crate::base::prose::{list, quote};
use crate::base::{DEFAULT_MAX_STATES, Error, ErrorKind, Note, Result};
use crate::flows::check::Fidelity;
use crate::flows::hdl::netlist::FreeKind;
use crate::flows::hdl::sources::Place;
use crate::formats::ReadOptions;
use crate::source::{Extracted, Source};

/// The most states that the design gives no names, unless `--max-states` asks for more. So many
/// take a second or two, and nobody wrote them as states.
const MAX_UNNAMED_STATES: usize = 4096;

/// The two sides of a proof have the same states and registers, so it comes soon or never. With a
/// register that no reset sets it is often never: they may differ only once a counter wraps.
const PROOF_TIME: Duration = Duration::from_secs(60);
const DOUBTFUL_PROOF_TIME: Duration = Duration::from_secs(8);

pub(super) struct Reader<'a> {
    pub front: &'a Front,
    pub cycle: Cycle<'a>,
    pub state: Option<&'a StateRegister<'a>>,
    pub options: &'a ReadOptions,
}

/// One way to see the design as a controller, and why that is not exact, if it is not.
type Attempt = (Source, Option<Error>);

impl Reader<'_> {
    pub(super) fn read(&mut self) -> Result<Source> {
        let start = self.start()?;
        let mut extracted = self.front.facts(self.state);
        let mut text = self.state.and_then(|state| transcribed::draft(self.front, state, &start));
        let mut exact = self.transcribed(text.take_if(|text| text.is_preferred))?;
        self.cycle.has_values = exact.is_none();
        let (mut source, obstacle) = match self.named_states(&start) {
            Ok(named) => {
                self.add_facts(&named, &mut extracted)?;
                match exact.take() {
                    Some(source) => (source, None),
                    None => self.best_or_text(&named, &start, text)?,
                }
            }
            Err(error) => {
                extracted.more_unused_codes = true;
                (exact.or(self.transcribed(text)?).ok_or(error)?, None)
            }
        };
        let obstacle = self.front.obstacle.clone().or(obstacle);
        extracted.obstacle = obstacle.map(|obstacle| self.front.sources.localize_error(obstacle));
        if let Some(obstacle) = &extracted.obstacle {
            let message = format!("this can only be drawn: {}", obstacle.message());
            source.notes.push(Note::warning(message));
        }
        if let Some(sketch) = self.state.and_then(|state| state.sketch) {
            source.drawings = vec![(sketch.name.clone(), sketch.diagram.clone())];
        }
        source.extracted = Some(Box::new(extracted));
        Ok(source)
    }

    /// The values of the state register, or without one those of all registers.
    fn named_states(&mut self, start: &Code) -> Result<Graph> {
        if let Some(state) = self.state {
            return self.explore(&[state.index], start);
        }
        let mut signals = self.front.rtl.modules.iter().flat_map(|module| module.signals.keys());
        let speaks_of_state = signals.any(|name| name.starts_with("state"));
        match self.explore(&Vec::from_iter(0..self.front.registers.len()), start) {
            // The state register of a controller with one state is dead logic.
            Err(_) if speaks_of_state => self.explore(&[], start),
            graph => graph,
        }
    }

    /// The controller that follows the text, if it is exact.
    fn transcribed(&mut self, text: Option<Transcribed>) -> Result<Option<Source>> {
        let Some(Transcribed { draft, .. }) = text else { return Ok(None) };
        if let Some(source) = self.keeping_unreset(&draft)? {
            return Ok(Some(source));
        }
        self.if_exact(&draft)
    }

    /// The same draft in which the reset leaves alone what it does in the design, if that is exact.
    fn keeping_unreset(&mut self, draft: &Draft) -> Result<Option<Source>> {
        let unreset = self.cycle.held_in_reset();
        draft.keeping(self.front, &unreset).map_or(Ok(None), |draft| self.if_exact(&draft))
    }

    /// A draft that the reader of controllers refuses is no more exact than one that differs.
    fn if_exact(&self, draft: &Draft) -> Result<Option<Source>> {
        let Ok(mut source) = draft.source(self.front) else { return Ok(None) };
        let Fidelity::Exact(warnings) = self.front.prove(&source, draft, DOUBTFUL_PROOF_TIME)?
        else {
            return Ok(None);
        };
        source.notes.extend(warnings);
        Ok(Some(source))
    }

    /// The controller from the gates, unless only that of the `text` is exact.
    fn best_or_text(
        &mut self,
        named: &Graph,
        start: &Code,
        text: Option<Transcribed>,
    ) -> Result<Attempt> {
        match self.best(named, start)? {
            (source, None) => Ok((source, None)),
            inexact => Ok(self.transcribed(text)?.map_or(inexact, |exact| (exact, None))),
        }
    }

    /// The plainest controller that is exact, or else the `named` states as they are. A controller
    /// that splits those states is still drawn with them.
    fn best(&mut self, named: &Graph, start: &Code) -> Result<Attempt> {
        if named.data.is_empty() {
            let draft = Draft::new(&mut self.cycle, self.state, named)?;
            return self.attempt(named, &draft);
        }
        // Registers that only follow the state, as registered outputs often do, need not be kept.
        if let Some(source) = self.flattened(start, named.reached, |_| true)? {
            return Ok((source, None));
        }
        let draft = Draft::new(&mut self.cycle, self.state, named)?;
        let (plain, obstacle) = self.attempt(named, &draft)?;
        if obstacle.is_none() {
            return Ok((plain, None));
        }
        let mut exact = self.flattened(start, self.max_states() / 4, |_| true)?;
        // A register with an initial value and no reset may be anything after a later reset. That
        // is the design only if the first cycle puts it right.
        let mut cautious = self.cycle.after_reset(false);
        for &bit in self.state.iter().flat_map(|state| &self.front.registers[state.index].bits) {
            cautious[bit] = start[bit];
        }
        if exact.is_none() && cautious != *start {
            let leaves_start = |step: &Step| step.moves.iter().all(|to| to.0 != Some(0));
            let recovers = |graph: &Graph| {
                let steps = &graph.steps[..graph.reached];
                steps.iter().all(leaves_start)
                    && steps[1..].iter().all(|it| !it.code.contains(&None))
            };
            exact = self.flattened(&cautious, self.max_states() / 4, recovers)?;
        }
        if let Some(mut source) = exact {
            source.drawings.push((String::new(), plain.diagram(usize::MAX)?));
            return Ok((source, None));
        }
        if self.flaw(named, &draft).is_none() {
            exact = self.keeping_unreset(&draft)?;
        }
        Ok(exact.map_or((plain, obstacle), |source| (source, None)))
    }

    /// The controller whose states are the values of all registers, if that is small and exact.
    fn flattened(
        &mut self,
        start: &Code,
        max_states: usize,
        is_fit: impl Fn(&Graph) -> bool,
    ) -> Result<Option<Source>> {
        let all = Vec::from_iter(0..self.front.registers.len());
        match Graph::explore(&mut self.cycle, self.state, &all, start, max_states) {
            Ok(graph) if is_fit(&graph) => {
                let draft = Draft::new(&mut self.cycle, self.state, &graph)?;
                let (source, obstacle) = self.attempt(&graph, &draft)?;
                Ok(obstacle.is_none().then_some(source))
            }
            Err(error) if error.kind() != ErrorKind::Limit => Err(error),
            _ => Ok(None),
        }
    }

    fn max_states(&self) -> usize {
        match self.options.max_states {
            DEFAULT_MAX_STATES => {
                MAX_UNNAMED_STATES + self.state.map_or(0, |state| state.names.len())
            }
            given => given,
        }
    }

    fn explore(&mut self, control: &[usize], start: &Code) -> Result<Graph> {
        let max_states = self.max_states();
        Graph::explore(&mut self.cycle, self.state, control, start, max_states)
    }

    /// The registers after the first reset, or without one at power-up.
    fn start(&mut self) -> Result<Code> {
        let (start, registers) = (self.cycle.after_reset(true), &self.front.registers);
        let is_unknown =
            |index: usize| registers[index].bits.iter().any(|&bit| start[bit].is_none());
        let unknown = match self.state {
            Some(state) => Vec::from_iter(is_unknown(state.index).then(|| &registers[state.index])),
            None if start.iter().all(Option::is_none) => registers.iter().collect(),
            None => Vec::new(),
        };
        let Some(first) = unknown.first() else { return Ok(start) };
        let names = list(unknown.iter().map(|register| &register.declared));
        let error = Error::new(format!(
            "the design has no known start: no reset and no initial value sets {names}"
        ))
        .help("set it while the reset is active, or declare it with a value");
        let error = match self.state.and_then(|state| state.names.first()) {
            Some(first) => error.help(format!("`--start {}` reads it from that state", first.name)),
            None => error,
        };
        Err(self.front.sources.point(error, first.place))
    }

    fn attempt(&mut self, graph: &Graph, draft: &Draft) -> Result<Attempt> {
        let mut source = draft.source(self.front)?;
        if let Some(obstacle) = self.flaw(graph, draft) {
            return Ok((source, Some(obstacle)));
        }
        let is_adrift =
            |step: &Step| step.code.contains(&None) && step.moves.iter().any(|to| to.0.is_none());
        if graph.steps[..graph.reached].iter().any(is_adrift) {
            return Ok((source, Some(self.blame(graph, "and the next state depends on that"))));
        }
        let time = if graph.data.is_empty() || self.loose().is_empty() {
            PROOF_TIME
        } else {
            DOUBTFUL_PROOF_TIME
        };
        let obstacle = match self.front.prove(&source, draft, time)? {
            Fidelity::Exact(warnings) => {
                source.notes.extend(warnings);
                source.notes.extend(self.unreset(graph));
                None
            }
            Fidelity::Differs => Some(self.blame(graph, "so the machine would differ from it")),
            Fidelity::Undecided => Some(self.blame(graph, "and the proof did not finish")),
        };
        Ok((source, obstacle))
    }

    /// What the controller cannot say of the design.
    fn flaw(&self, graph: &Graph, draft: &Draft) -> Option<Error> {
        let Front { netlist, sources, .. } = self.front;
        for (step, state) in graph.steps[..graph.reached].iter().zip(&draft.names) {
            for free in step.frees.iter().map(|&free| &netlist.frees[free]) {
                let (message, help) = match &free.kind {
                    FreeKind::Latch(name) => (
                        format!("a latch holds {}", quote(name)),
                        "give it a value on every path, as with a default at the top of its block",
                    ),
                    FreeKind::Overlap => (
                        "several arms of a parallel `case` match".to_owned(),
                        "make the arms exclude each other",
                    ),
                    FreeKind::Unknown if self.front.has_tristate => (
                        "a signal may be `z`".to_owned(),
                        "keep the three-state driver outside the machine, and give it an enable",
                    ),
                    FreeKind::Unknown | FreeKind::Undriven(_) => continue,
                };
                let error = Error::new(format!("in the state {}, {message}", quote(state)));
                return Some(sources.point(error.help(help), Place::all_in(&free.origin).last()));
            }
        }
        draft.gap.clone()
    }

    /// The registers that the reset does not set.
    fn loose(&mut self) -> Vec<&Register> {
        let start = self.cycle.after_reset(self.front.reset.is_none());
        let registers = self.front.registers.iter();
        registers.filter(|register| register.bits.iter().any(|&bit| start[bit].is_none())).collect()
    }

    fn unreset(&mut self, graph: &Graph) -> Option<Note> {
        let shows = |step: &Step| {
            step.code.contains(&None)
                && step.outputs.iter().flatten().any(|it| !it.partly_open.is_empty())
        };
        (graph.steps[0].code.contains(&None) && graph.steps.iter().any(shows)).then(|| {
            let names = list(self.loose().iter().map(|register| &register.declared));
            Note::warning(format!(
                "no reset sets {names}, so what depends on that is a don't-care at first"
            ))
            .help("set every register while the reset is active")
        })
    }

    /// Why a proof failed: most likely for a register that keeps its value through a reset.
    fn blame(&mut self, graph: &Graph, outcome: &str) -> Error {
        let (front, loose) = (self.front, self.loose());
        if let Some(first) = loose.first() {
            let names = list(loose.iter().map(|register| &register.declared));
            let error = Error::new(format!("no reset of the design sets {names}, {outcome}"));
            return front
                .sources
                .point(error.help("set it while the reset is active"), first.place);
        }
        let kept = if graph.data.is_empty() { &graph.control } else { &graph.data };
        let names = list(kept.iter().map(|&index| &front.registers[index].declared));
        Error::new(format!("what was read of {names} could not be proved against the design"))
            .help("`--set` can make a counter shorter; `--top` can choose a part of the design")
    }

    fn add_facts(&mut self, named: &Graph, facts: &mut Extracted) -> Result<()> {
        let names = named.state_names(self.front, self.state);
        let stays = |&index: &usize| named.steps[index].moves.iter().all(|to| to.0 == Some(index));
        facts.never_left = (0..named.reached).filter(stays).map(|at| names[at].clone()).collect();
        (facts.unused_codes, facts.more_unused_codes) =
            named.unused_codes(&mut self.cycle, self.state, &names)?;
        Ok(())
    }
}

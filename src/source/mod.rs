//! What the user gave: an automaton or a machine, before any choice about hardware.

mod acceptor;
mod blocks;
mod command;
mod defaults;
mod diagram;
mod extracted;
mod flatten;
mod foreign;
mod lower;
mod matching;
mod part;
mod statement;
mod written;

pub use matching::Matching;
pub use statement::PropertyKind;

pub(crate) use acceptor::Acceptor;
pub(crate) use blocks::{Block, BlockKind, Driver};
pub(crate) use defaults::{Defaults, apply_default};
pub(crate) use diagram::{Diagram, Label, Link, Node, Place, Places};
pub(crate) use extracted::{Extracted, UnusedCode};
pub(crate) use flatten::{Controls, Observed, ObservedMachine, model_of_module};
pub(crate) use foreign::Foreign;
pub(crate) use lower::with_recovery_state;
pub(crate) use part::{Part, PartOrigin};
pub(crate) use statement::Statement;
pub(crate) use written::{Change, Written, WrittenWire};

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::automata::StateId;
use crate::base::prose::{list, shell_word};
use crate::base::{Error, Note, base_name};
use crate::logic::Bits;
use crate::machine::{Datapath, Interface, Kind, Machine, State};

/// An automaton, a Moore or Mealy machine, a controller, or a system of those.
#[derive(Clone, Debug)]
pub struct Source {
    pub(crate) body: Body,
    /// One for each instance, if it is a system. `body` is then its own machine, without them.
    pub(crate) parts: Vec<Arc<Part>>,
    /// The file's name as errors show it.
    pub(crate) origin: String,
    /// How a command line gives this source, without folders.
    pub(crate) arguments: String,
    pub(crate) name: Option<String>,
    /// What it does, in its author's words.
    pub(crate) description: Option<String>,
    pub(crate) state_codes: Option<StateCodes>,
    /// What was asked for. The automaton in `body` has it built in.
    pub(crate) matching: Matching,
    /// The file's `options`, which are known to be valid.
    pub(crate) defaults: Defaults,
    /// Present for a controller from JSON, or from Mermaid with declarations.
    pub(crate) written: Option<Written>,
    /// What its file asserts, assumes and covers.
    pub(crate) statements: Vec<Statement>,
    /// Present if it is the model of a module that an instance uses as it is written.
    pub(crate) foreign: Option<Arc<Foreign>>,
    /// Present if it was read out of a design.
    pub(crate) extracted: Option<Box<Extracted>>,
    /// Where the file draws its states.
    pub(crate) places: Places,
    /// Diagrams, each with a name, that stand for `body` in pictures. The first is the main one.
    pub(crate) drawings: Vec<(String, Diagram)>,
    pub(crate) notes: Vec<Note>,
}

#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "a source has one body, so a box would save nothing")]
pub(crate) enum Body {
    Acceptor(Acceptor),
    /// Each of its edges is taken by some input, but some inputs may take no edge.
    Machine(Machine),
}

/// The state codes that the user chose.
#[derive(Clone, Debug)]
pub(crate) struct StateCodes {
    pub width: u32,
    pub by_name: FxHashMap<String, Bits>,
}

impl Source {
    /// The warnings that reading gave.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    pub(crate) fn new(origin: &str, body: Body) -> Self {
        Self { notes: body.warnings(), ..Self::unchecked(origin, body) }
    }

    /// A source without warnings, for a `body` that the user did not write.
    pub(crate) fn unchecked(origin: &str, body: Body) -> Self {
        Self {
            body,
            parts: Vec::new(),
            origin: origin.to_owned(),
            arguments: shell_word(base_name(origin)),
            name: None,
            description: None,
            state_codes: None,
            matching: Matching::default(),
            defaults: Defaults::new(),
            written: None,
            statements: Vec::new(),
            foreign: None,
            extracted: None,
            places: Places::default(),
            drawings: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// A source that was read only for its pictures. Its `body` means nothing.
    pub(crate) fn of_drawings(origin: &str, drawings: Vec<(String, Diagram)>) -> Self {
        let no_signals = Interface::new(Kind::Controller, Vec::new(), Vec::new());
        let machine = Machine::new(no_signals, vec![State::named(String::new())], StateId::new(0));
        Self { drawings, ..Self::unchecked(origin, Body::Machine(machine)) }
    }

    /// Whether the user's state codes, if there are any, cover the states that there are now.
    pub(crate) fn codes_every_state(&self) -> bool {
        let Some(codes) = &self.state_codes else { return true };
        let has_code = |name: &str| codes.by_name.contains_key(name);
        match &self.body {
            Body::Acceptor(Acceptor { nfa, .. }) => nfa.states().all(|id| has_code(&nfa.name(id))),
            Body::Machine(machine) => machine.states.iter().all(|state| has_code(&state.name)),
        }
    }

    pub(crate) fn drop_state_codes(&mut self) {
        if self.state_codes.take().is_some() {
            self.notes
                .push(Note::remark("`state_codes` are left out, since the states have changed"));
        }
    }

    /// Whether some transition has an `after`, here or in an instance.
    pub fn has_timers(&self) -> bool {
        self.all_datapaths().any(|datapath| datapath.timer_width() > 0)
    }

    /// Its own, and those of its parts at any depth.
    fn all_datapaths(&self) -> impl Iterator<Item = &Datapath> {
        let inner = self.all_parts().into_iter().map(|part| &part.interface.datapath);
        self.datapath().into_iter().chain(inner)
    }

    /// The clock rate in hertz that its times were counted in, if it has any times.
    pub fn clock_hz(&self) -> Option<f64> {
        let has_times = |datapath: &&Datapath| datapath.parameters.iter().any(|p| p.time.is_some());
        Some(self.all_datapaths().find(has_times)?.clock.as_ref()?.to_f64())
    }

    /// Whether it has a trap of its own, and no outputs.
    #[cfg(feature = "cli")]
    pub(crate) fn is_checker(&self) -> bool {
        self.controller().is_some_and(|machine| machine.interface.datapath.has_trap)
    }

    pub(crate) fn controller(&self) -> Option<&Machine> {
        let Body::Machine(machine) = &self.body else { return None };
        (machine.interface.kind == Kind::Controller).then_some(machine)
    }

    /// `None` without timers, registers, parameters or expressions.
    pub(crate) fn datapath(&self) -> Option<&Datapath> {
        let Body::Machine(machine) = &self.body else { return None };
        Some(&machine.interface.datapath).filter(|datapath| !datapath.is_empty())
    }

    pub(crate) fn interface(&self) -> Interface {
        match &self.body {
            Body::Acceptor(Acceptor { nfa, coding }) => {
                Interface::acceptor(coding.clone(), nfa.patterns)
            }
            Body::Machine(machine) => machine.interface.clone(),
        }
    }
}

impl Body {
    fn warnings(&self) -> Vec<Note> {
        let (unreachable, is_empty): (Vec<&String>, bool) = match self {
            Self::Acceptor(Acceptor { nfa, .. }) => {
                let reached = nfa.reachable();
                let unreachable =
                    nfa.names.iter().zip(&reached).filter(|(_, is_reached)| !**is_reached);
                let accepts = nfa.accepting().any(|id| reached[id.index()]);
                (unreachable.map(|(name, _)| name).collect(), !accepts)
            }
            Self::Machine(machine) => {
                let unreachable = machine
                    .states
                    .iter()
                    .zip(machine.reachable())
                    .filter(|(_, is_reached)| !is_reached);
                (unreachable.map(|(state, _)| &state.name).collect(), false)
            }
        };
        let mut notes = Vec::new();
        if !unreachable.is_empty() {
            let (noun, verb) =
                if unreachable.len() == 1 { ("state", "is") } else { ("states", "are") };
            let message =
                format!("{noun} {} {verb} unreachable from the start state", list(&unreachable));
            let help =
                "look for a missing transition or a misspelt name; hardware leaves such states out";
            notes.push(Error::new(message).about_states(unreachable).help(help).into_warning());
        }
        if is_empty {
            let help = "check the accepting states, and that some path leads to one";
            notes.push(Note::warning("the language is empty: no word is accepted").help(help));
        }
        notes
    }
}

//! A source's states and transitions, for programs that walk them.

use super::cubes::lines;
use super::listing::{Guarded, Listing, Setting, with_wildcard};
use super::names::distinct;
use crate::base::Result;
use crate::machine::{Kind, Machine};
use crate::options::Options;
use crate::source::Source;

/// The states of a source, each with its transitions.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StateGraph {
    /// In the source's order.
    pub states: Vec<State>,
    /// What a controller's file gives under `*`. Each state has these transitions besides its own,
    /// and these outputs and loads unless it has its own. Wires and `next` are not listed.
    pub every_state: Option<State>,
}

/// A state of a [`StateGraph`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct State {
    /// No other state has it.
    pub name: String,
    /// Whether a run begins here.
    pub is_start: bool,
    /// The patterns that accept here. A plain automaton has the one pattern 0.
    pub accepts: Vec<usize>,
    /// Its Moore outputs: a signal, and a symbol or bits. A controller lists those that are not 0.
    pub outputs: Vec<(String, String)>,
    /// The registers that it loads in every cycle, each with an expression.
    pub sets: Vec<(String, String)>,
    /// Where a controller's guards overlap, the first of them wins.
    pub transitions: Vec<Transition>,
}

/// A transition of a [`State`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transition {
    /// When it is taken.
    pub trigger: Trigger,
    /// Where one of [`StateGraph::every_state`] and a state's own both hold, the lower rank wins.
    pub rank: usize,
    /// The index of the next state. `None` is a don't-care.
    pub target: Option<usize>,
    /// Its Mealy outputs. A controller lists those that differ from the state's.
    pub outputs: Vec<(String, String)>,
    /// The cycles that the state must have lasted, besides the trigger.
    pub after: Option<u64>,
    /// The registers that it loads, each with an expression.
    pub sets: Vec<(String, String)>,
    /// Whether it is a self-loop without `after` that restarts the timer.
    pub restart: bool,
}

impl Transition {
    fn plain(trigger: Trigger, target: Option<usize>, output: Option<&str>) -> Self {
        Self {
            trigger,
            rank: 0,
            target,
            outputs: out_data(output),
            after: None,
            sets: Vec::new(),
            restart: false,
        }
    }
}

/// What takes a [`Transition`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Trigger {
    /// No input: an ε-move.
    Epsilon,
    /// This input symbol.
    Symbol(String),
    /// A controller's guard, as JSON has it: an expression, `true` or `else`.
    Guard(String),
    /// The input bits of a KISS2 table, such as `1-0`.
    Cube(String),
}

impl Source {
    /// The states and transitions, as a file would list them. Of the options, `max_states` counts.
    ///
    /// ```
    /// use fa2hdl::{AutomatonBuilder, Options, Trigger};
    ///
    /// let source = AutomatonBuilder::new("a").start("p").transition("p", "a", "q").accept("q").build()?;
    /// let states = source.graph(&Options::default())?.states;
    /// let transition = &states[0].transitions[0];
    /// assert_eq!(transition.trigger, Trigger::Symbol("a".into()));
    /// assert_eq!(states[transition.target.unwrap()].name, "q");
    /// # Ok::<(), fa2hdl::Error>(())
    /// ```
    pub fn graph(&self, options: &Options) -> Result<StateGraph> {
        let source = self.with_plain_transitions(options.max_states)?;
        source.validate_listable()?;
        let states = match Listing::of(&source) {
            Ok(listing) => of_listing(&listing),
            Err(machine) if machine.interface.kind == Kind::Table => of_table(machine)?,
            Err(machine) => {
                return with_wildcard(&source, machine, |guarded| of_controller(machine, guarded));
            }
        };
        Ok(StateGraph { states, every_state: None })
    }
}

fn out_data(value: Option<&str>) -> Vec<(String, String)> {
    Vec::from_iter(value.map(|value| ("out_data".to_owned(), value.to_owned())))
}

fn of_listing(listing: &Listing) -> Vec<State> {
    let symbol = |on| Trigger::Symbol(listing.symbols.alphabet.name(on).to_owned());
    let states = listing.states.iter().map(|state| State {
        name: state.name.clone(),
        is_start: state.is_start,
        accepts: state.accepts.iter().map(|&pattern| pattern as usize).collect(),
        outputs: out_data(listing.output(state.output)),
        transitions: Vec::from_iter(state.steps.iter().map(|step| {
            Transition::plain(
                step.on.map_or(Trigger::Epsilon, symbol),
                Some(step.to),
                listing.output(step.output),
            )
        })),
        sets: Vec::new(),
    });
    states.collect()
}

fn bare_states(machine: &Machine) -> Vec<State> {
    let names = distinct(machine.states.iter().map(|state| state.name.clone()));
    let state = |(id, name)| State { name, is_start: id == machine.start, ..State::default() };
    machine.ids().zip(names).map(state).collect()
}

fn of_table(machine: &Machine) -> Result<Vec<State>> {
    let mut states = bare_states(machine);
    for line in lines(machine)? {
        states[line.from.index()].transitions.push(Transition::plain(
            Trigger::Cube(line.input),
            line.to.map(|to| to.index()),
            Some(&line.output),
        ));
    }
    Ok(states)
}

fn of_controller(machine: &Machine, guarded: Guarded<'_>) -> StateGraph {
    let mut states = bare_states(machine);
    let wildcard = guarded.names.get(states.len());
    states.extend(wildcard.map(|name| State { name: name.clone(), ..State::default() }));
    let texts = |settings: &[Setting<'_>]| {
        Vec::from_iter(
            settings.iter().map(|setting| (setting.name.to_owned(), setting.value.to_string())),
        )
    };
    for (index, state) in states.iter_mut().enumerate() {
        (state.outputs, state.sets) =
            (texts(&guarded.state_outputs[index]), texts(&guarded.state_sets[index]));
    }
    for rule in guarded.rules {
        states[rule.from].transitions.push(Transition {
            trigger: Trigger::Guard(rule.when.unwrap_or_else(|| "true".to_owned())),
            rank: rule.rank,
            target: Some(rule.to),
            outputs: texts(&rule.outputs),
            after: rule.after.map(|index| machine.interface.datapath.parameters[index].cycles()),
            sets: texts(&rule.sets),
            restart: rule.restart,
        });
    }
    let every_state = states.split_off(machine.states.len()).pop();
    StateGraph { states, every_state }
}

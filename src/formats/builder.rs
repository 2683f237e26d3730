//! Making an automaton in code, with the checks that a file gets.

use super::ReadOptions;
use super::arrows::Arrow;
use super::draft::{Advice, Draft};
use crate::base::{Error, Name, Result, Text};
use crate::source::Source;

/// An NFA, a DFA, or a Moore or Mealy machine over symbols, put together in code.
///
/// States and symbols are named by strings, and need no declaration.
///
/// ```
/// use fa2hdl::{AutomatonBuilder, Options};
///
/// let mut parity = AutomatonBuilder::new("parity");
/// parity.start("even").accept("odd");
/// for (state, other) in [("even", "odd"), ("odd", "even")] {
///     parity.transition(state, "0", state).transition(state, "1", other);
/// }
/// let runs = parity.build()?.run(&["0111"], &Options::default())?;
/// assert_eq!(runs[0].accepted(), Some(true));
/// # Ok::<(), fa2hdl::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct AutomatonBuilder {
    name: String,
    alphabet: Option<Vec<Name<'static>>>,
    states: Vec<Name<'static>>,
    starts: Vec<Name<'static>>,
    accepting: Vec<Name<'static>>,
    state_outputs: Vec<(Name<'static>, Name<'static>)>,
    arrows: Vec<Arrow<'static>>,
}

fn name(text: &str) -> Name<'static> {
    Name::new(text.to_owned(), 0..0)
}

impl AutomatonBuilder {
    /// An automaton with no states yet. `name` stands in errors, and is the module's usual name.
    pub fn new(name: impl Into<String>) -> Self {
        let (states, starts, accepting, state_outputs, arrows) = Default::default();
        Self { name: name.into(), alphabet: None, states, starts, accepting, state_outputs, arrows }
    }

    /// Fixes the input symbols and their order. Otherwise they are those in use, sorted.
    pub fn alphabet<S: AsRef<str>>(&mut self, symbols: impl IntoIterator<Item = S>) -> &mut Self {
        self.alphabet = Some(symbols.into_iter().map(|symbol| name(symbol.as_ref())).collect());
        self
    }

    /// Adds a state. These come first, in their order, which is that of their binary codes.
    pub fn state(&mut self, state: &str) -> &mut Self {
        self.states.push(name(state));
        self
    }

    /// Makes `state` a start state. Only an NFA may have several.
    pub fn start(&mut self, state: &str) -> &mut Self {
        self.starts.push(name(state));
        self
    }

    /// Makes `state` accept.
    pub fn accept(&mut self, state: &str) -> &mut Self {
        self.accepting.push(name(state));
        self
    }

    /// Gives a state of a Moore machine its output symbol.
    pub fn output(&mut self, state: &str, output: &str) -> &mut Self {
        self.state_outputs.push((name(state), name(output)));
        self
    }

    /// Adds a transition on one symbol, whatever characters that has. The empty string is ε.
    pub fn transition(&mut self, from: &str, symbol: &str, to: &str) -> &mut Self {
        self.add([from, symbol, to], None)
    }

    /// Adds a transition of a Mealy machine.
    pub fn transition_with_output(
        &mut self,
        from: &str,
        symbol: &str,
        to: &str,
        output: &str,
    ) -> &mut Self {
        self.add([from, symbol, to], Some(output))
    }

    fn add(&mut self, names: [&str; 3], output: Option<&str>) -> &mut Self {
        let [from, on, to] = names.map(name);
        self.arrows.push(Arrow { from, on, to, output: output.map(name) });
        self
    }

    /// Checks the automaton. Without any output it is an acceptor.
    pub fn build(&self) -> Result<Source> {
        let mut draft = Draft {
            advice: Advice { start: "call `start`", results: "" },
            name: Some(self.name.clone()),
            alphabet: self.alphabet.clone(),
            mentioned: self.states.clone(),
            starts: self.starts.clone(),
            accept: Some(self.accepting.clone()),
            state_outputs: self.state_outputs.clone(),
            ..Draft::default()
        };
        self.arrows.iter().for_each(|arrow| draft.arrows.push(arrow.clone()));
        let source = draft.finish(&Text::new(&self.name, ""), &ReadOptions::default());
        source.map_err(Error::without_excerpt)
    }
}

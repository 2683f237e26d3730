//! An automaton, or a machine over symbols, as a file gives it: named, placed and not yet checked.
//!
//! Each reader of such machines fills in a [`Draft`], so that all get the same checks and the same
//! errors. Controllers have `controller.rs` for that, and tables over bits `cubes/`.

use std::collections::BTreeMap;

use super::ReadOptions;
use super::arrows::Arrows;
use super::names::{Code, Names};
use crate::automata::{Alphabet, NfaBuilder, StateId};
use crate::base::prose::quote;
use crate::base::{Name, Note, Remedy, Result, Span, Text};
use crate::logic::Ternary;
use crate::machine::{Coding, Interface, Machine, OutputId, State};
use crate::source::{Acceptor, Body, Source};

#[derive(Default)]
pub(super) struct Draft<'a> {
    /// Where to point when something is missing.
    pub span: Span,
    pub advice: Advice,
    pub name: Option<String>,
    pub description: Option<String>,
    pub notes: Vec<Note>,
    /// Whether the alphabets only fix an order, and other symbols may follow.
    pub is_open: bool,
    /// Where a list is given, any other name is an error.
    pub states: Option<Vec<Name<'a>>>,
    pub alphabet: Option<Vec<Name<'a>>>,
    pub output_alphabet: Option<Vec<Name<'a>>>,
    /// States that the file shows without declaring them, in its order.
    pub mentioned: Vec<Name<'a>>,
    pub starts: Vec<Name<'a>>,
    /// `None` when the file says nothing of acceptance.
    pub accept: Option<Vec<Name<'a>>>,
    /// In place of `accept`: the states of each bit, where there are several patterns.
    pub accept_bits: Vec<Vec<Name<'a>>>,
    pub arrows: Arrows<'a>,
    pub state_outputs: Vec<(Name<'a>, Name<'a>)>,
    pub state_codes: Vec<Code<'a>>,
    pub symbol_codes: Vec<Code<'a>>,
    pub output_codes: Vec<Code<'a>>,
}

/// How a format says what a file has left out.
#[derive(Clone, Copy, Default)]
pub(super) struct Advice {
    pub start: &'static str,
    /// For accepting states and for outputs.
    pub results: &'static str,
}

/// A draft's states, numbered.
pub(super) struct States<'t> {
    pub names: Names<'t>,
    /// The two states of each arrow.
    pub ends: Vec<(StateId, StateId)>,
    /// The accepting states of each pattern.
    accepting: Vec<Vec<StateId>>,
}

impl Draft<'_> {
    pub(super) fn finish(mut self, text: &Text, options: &ReadOptions) -> Result<Source> {
        self.name_silence();
        let states = self.states(text, options)?;
        self.notes.extend(self.misspelt_state(&states));
        let symbols = self.symbols(text, self.arrows.distinct_labels())?;
        let is_acceptor = self.output_alphabet.is_none() || self.patterns().next().is_some();
        let state_codes = states.names.state_codes(&self.state_codes);
        let body = if self.has_outputs() || !is_acceptor && self.arrows.len() == 0 {
            Body::Machine(self.transducer(text, &states, symbols)?)
        } else {
            Body::Acceptor(self.acceptor(text, states, symbols)?)
        };
        let mut source = Source::new(&text.name, body);
        source.state_codes = state_codes?;
        (source.name, source.description) = (self.name, self.description);
        source.notes.splice(..0, self.notes);
        Ok(source)
    }

    /// Numbers the states, and settles which of them start.
    pub(super) fn states<'t>(
        &mut self,
        text: &'t Text,
        options: &ReadOptions,
    ) -> Result<States<'t>> {
        let mut names = Names::new(text, "state", self.states.as_deref())?;
        names.add_all(&std::mem::take(&mut self.mentioned))?;
        names.add_all(&self.starts)?;
        let mut ends = Vec::with_capacity(self.arrows.len());
        let mut from = 0;
        for name in self.arrows.sources() {
            from = names.add_after(from, &name)?;
            ends.push((StateId::new(from), StateId::default()));
        }
        let targets = names.add_states(self.arrows.targets())?;
        ends.iter_mut().zip(targets).for_each(|(ends, to)| ends.1 = to);
        let accepting =
            self.patterns().map(|states| names.add_states(states.iter().map(Name::borrowed)));
        let accepting = accepting.collect::<Result<_>>()?;
        for (state, _) in &self.state_outputs {
            names.add(state)?;
        }
        self.starts = names.starts(&self.starts, options, (&self.span, self.advice.start))?;
        Ok(States { names, ends, accepting })
    }

    fn misspelt_state(&self, states: &States<'_>) -> Option<Note> {
        let with_outputs = self.state_outputs.iter().map(|(state, _)| state);
        let with_outputs = with_outputs.filter_map(|state| states.names.index_of(&state.text));
        let sources = states.ends.iter().map(|(from, _)| from);
        let meant = states.accepting.iter().flatten().chain(sources).map(|state| state.index());
        let meant = meant.chain(with_outputs);
        let targets = states.ends.iter().map(|(_, to)| to.index()).zip(self.arrows.targets());
        states.names.misspelt_state(meant, targets, self.states.as_deref())
    }

    /// The input symbols, which `labels` use.
    pub(super) fn symbols<'n>(
        &self,
        text: &Text,
        labels: impl Iterator<Item = Name<'n>>,
    ) -> Result<Coding> {
        if let Some(empty) = self.alphabet.iter().flatten().find(|name| name.text.is_empty()) {
            let error = text.error(empty.span.clone(), "the empty string is ε, and not a symbol");
            return Err(error.help("take it out of the alphabet; transitions may still use it"));
        }
        let labels = labels.filter(|on| !on.text.is_empty());
        self.coding(text, "symbol", self.alphabet.as_deref(), labels, &self.symbol_codes)
    }

    /// Calls an empty output `ε`, and gives the symbol for no output a code that leaves the other
    /// symbols theirs: `0` stays 0.
    fn name_silence(&mut self) {
        let name = |output: &mut Name<'_>| {
            if output.text.is_empty() {
                output.text = "ε".into();
            }
        };
        if self.arrows.outputs().any(|output| output.text.is_empty()) {
            self.arrows.edit(|_, arrow| arrow.output.iter_mut().for_each(name));
        }
        let in_states = self.state_outputs.iter_mut().map(|(_, output)| output);
        let declared = self.output_alphabet.iter_mut().flatten();
        let coded = self.output_codes.iter_mut().map(|code| &mut code.name);
        in_states.chain(declared).chain(coded).for_each(name);
        let is_silent = |name: &str| ["ε", "λ", "-"].contains(&name);
        if self.output_alphabet.is_none() && self.outputs().any(|name| is_silent(&name.text)) {
            let (silent, others): (Vec<String>, Vec<String>) =
                self.outputs().map(|name| name.text.to_string()).partition(|name| is_silent(name));
            let has_zero = others.iter().any(|name| name.parse() == Ok(0u64));
            let mut groups = [Alphabet::sorted(silent), Alphabet::sorted(others)];
            groups.rotate_left(usize::from(has_zero));
            let names = groups.iter().flat_map(Alphabet::names);
            self.output_alphabet =
                Some(names.map(|name| Name::new(name.to_owned(), self.span.clone())).collect());
        }
    }

    /// The accepting states of each pattern.
    fn patterns(&self) -> impl Iterator<Item = &Vec<Name<'_>>> {
        self.accept.iter().chain(&self.accept_bits)
    }

    pub(super) fn has_outputs(&self) -> bool {
        self.outputs().next().is_some()
    }

    /// Every use of an output symbol.
    pub(super) fn outputs(&self) -> impl Iterator<Item = Name<'_>> {
        self.arrows.outputs().chain(self.state_outputs.iter().map(|(_, output)| output.borrowed()))
    }

    fn acceptor(&mut self, text: &Text, states: States<'_>, coding: Coding) -> Result<Acceptor> {
        let States { names: states, ends, accepting } = states;
        if self.patterns().next().is_none() {
            return Err(text
                .error(self.span.clone(), "there are neither accepting states nor outputs")
                .remedy(Remedy::ChooseAccepting, self.advice.results));
        }
        let unused_outputs = self.output_codes.iter().map(|code| &code.name);
        if let Some(output) = unused_outputs.chain(self.output_alphabet.iter().flatten()).next() {
            let error = text.error(output.span.clone(), "an acceptor has no output symbols");
            return Err(error.help("remove them, or give outputs in place of accepting states"));
        }
        let mut builder = NfaBuilder::default();
        for start in &self.starts {
            builder.starts.push(states.state(start)?);
        }
        for (accepting, pattern) in accepting.into_iter().zip(0..) {
            accepting.into_iter().for_each(|state| builder.accept(state, pattern));
        }
        builder.states = states.len();
        builder.names = states.into_vec();
        let labels = self.arrows.distinct_labels();
        let symbols = Vec::from_iter(labels.map(|label| coding.alphabet.find(&label.text)));
        // The arrows go first, so that the moves can have their memory.
        let labels = std::mem::take(&mut self.arrows).into_label_indices();
        for (label, (from, to)) in labels.zip(ends) {
            match symbols[label] {
                Some(symbol) => builder.add_move(from, symbol, symbol, to),
                None => builder.add_epsilon(from, to),
            }
        }
        let nfa = builder.finish(coding.alphabet.clone(), self.patterns().count());
        if let Some(code) = self.state_codes.first().filter(|_| !nfa.is_deterministic()) {
            return Err(text
                .error(code.name.span.clone(), "an NFA's states cannot have codes")
                .help("the hardware's states are sets of them: remove the codes, or give a DFA"));
        }
        Ok(Acceptor { nfa, coding })
    }

    fn transducer(&self, text: &Text, states: &States<'_>, symbols: Coding) -> Result<Machine> {
        let States { names: states, ends, .. } = states;
        let is_mealy = self.state_outputs.is_empty() || self.arrows.outputs().next().is_some();
        if let Some(state) = self.patterns().flatten().next() {
            let error =
                text.error(state.span.clone(), "a machine with outputs has no accepting states");
            return Err(error.help("keep either the accepting states or the outputs"));
        }
        if let Some((_, output)) = self.state_outputs.first().filter(|_| is_mealy) {
            let error = text.error(output.span.clone(), "both states and transitions have outputs");
            return Err(error.help("put them on the states (Moore) or on the transitions (Mealy); only a controller mixes the two"));
        }
        let declared = self.output_alphabet.as_deref();
        let outputs = self.coding(text, "output", declared, self.outputs(), &self.output_codes)?;
        let interface = Interface::transducer(symbols.clone(), outputs.clone(), is_mealy);
        let start = states.state(only_start(text, &self.starts)?)?;
        let mut machine = Machine::new(interface, states.iter().map(State::named).collect(), start);
        let codes = outputs.alphabet.symbols().map(|symbol| outputs.code(symbol));
        let ids: Vec<OutputId> =
            codes.map(|code| machine.add_output(Ternary::known(code.into()))).collect();
        let id_of = |name: &Name<'_>| ids[outputs.alphabet.find(&name.text).unwrap_or(0) as usize];

        let mut given = vec![None; states.len()];
        for (state, output) in &self.state_outputs {
            let id = states.state(state)?.index();
            if given[id].replace(id_of(output)).is_some_and(|other| other != id_of(output)) {
                let error = text.error(
                    output.span.clone(),
                    format!("state {} has two outputs", quote(&state.text)),
                );
                return Err(error.help("keep one of them"));
            }
            machine.states[id].output = id_of(output);
        }
        if let (Some(bare), Some((last, _))) =
            (given.iter().position(Option::is_none), self.state_outputs.last())
        {
            let message = format!("state {} has no output", quote(&machine.states[bare].name));
            return Err(text
                .error(last.span.clone(), message)
                .about_states([&machine.states[bare].name])
                .help("in a Moore machine every state has one"));
        }

        let mut rows = vec![BTreeMap::<u64, (StateId, OutputId)>::new(); states.len()];
        for (arrow, &(from, to)) in self.arrows.iter().zip(ends) {
            let fault = |message: String| text.error(arrow.on.span.clone(), message);
            let Some(symbol) = symbols.alphabet.find(&arrow.on.text) else {
                return Err(fault("a machine with outputs cannot have ε-moves".into())
                    .help("give the transition an input symbol"));
            };
            let output = match &arrow.output {
                Some(output) => id_of(output),
                None if is_mealy => {
                    return Err(fault("this transition has no output".into())
                        .help("in a Mealy machine every transition has one"));
                }
                None => machine.state(from).output,
            };
            let earlier = rows[from.index()].insert(symbols.code(symbol), (to, output));
            if earlier.is_some_and(|earlier| earlier != (to, output)) {
                let (state, symbol) = (quote(&arrow.from.text), quote(&arrow.on.text));
                return Err(fault(format!(
                    "state {state} has two different transitions on {symbol}"
                ))
                .help("a machine with outputs must be deterministic: keep one of them"));
            }
        }
        for (id, row) in machine.ids().zip(rows) {
            machine.set_row(id, row.into_iter().map(|(code, (to, output))| (code, to, output)));
        }
        Ok(machine)
    }

    /// The alphabet that a file declares or uses, with the user's codes or the natural ones.
    fn coding<'n>(
        &self,
        text: &Text,
        noun: &'static str,
        declared: Option<&[Name<'_>]>,
        uses: impl Iterator<Item = Name<'n>>,
        codes: &[Code<'_>],
    ) -> Result<Coding> {
        let mut names = Names::new(text, noun, declared)?;
        if self.is_open {
            names.open();
        }
        for name in uses {
            names.add(&name)?;
        }
        let alphabet = match declared {
            Some(_) => Alphabet::new(names.iter()),
            None => Alphabet::sorted(names.iter()),
        };
        if codes.is_empty() {
            return Coding::natural(alphabet).map_err(|error| error.in_file(&text.name));
        }
        let width = names.check_codes(codes, None)?;
        let mut values = vec![0; alphabet.len()];
        for code in codes {
            let value = u64::try_from(&code.value).ok().filter(|_| code.width <= u64::BITS);
            let too_wide = || {
                let error = text.error(code.name.span.clone(), "this code is wider than 64 bits");
                error.help("use a shorter code")
            };
            if let Some(symbol) = alphabet.find(&code.name.text) {
                values[symbol as usize] = value.ok_or_else(too_wide)?;
            }
        }
        Ok(Coding::new(alphabet, values, width))
    }
}

/// The start state of a machine that must be deterministic. `starts` is not empty.
pub(super) fn only_start<'n, 'a>(text: &Text, starts: &'n [Name<'a>]) -> Result<&'n Name<'a>> {
    match starts.iter().find(|other| other.text != starts[0].text) {
        None => Ok(&starts[0]),
        Some(other) => Err(text
            .error(other.span.clone(), "a machine with outputs has only one start state")
            .help("keep one of them")),
    }
}

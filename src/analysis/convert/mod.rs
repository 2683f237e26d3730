//! From one form of automaton or machine to another.

mod implication;
mod moore;
mod refinement;
mod tables;
mod working;

use crate::automata::{Dfa, Nfa, Subsets, make_distinct};
use crate::base::prose::list;
use crate::base::{DEFAULT_MAX_STATES, Error, Note, Result, flag_value};
use crate::machine::{Kind, Machine};
use crate::options::{Options, Style};
use crate::source::{Acceptor, Body, Change, Source, Written};
use working::{Step, Working};

/// States are named by their sets while those have at most this many members in all.
const MAX_NAMED_MEMBERS: usize = 1 << 24;

/// A form of automaton or machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Form {
    /// An NFA with the same states and no ε-moves
    Nfa,
    /// A DFA, whose states are named after the sets of NFA states that they stand for
    Dfa,
    /// The minimal DFA, or for a machine with outputs the one with the fewest states
    Min,
    /// A machine with outputs on its states
    Moore,
    /// A machine with outputs on its transitions
    Mealy,
}

/// A way from an NFA to a DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// The subset construction, for any NFA
    Subset,
    /// The Aho-Corasick construction, for an NFA that searches for some words
    Direct,
}

/// What to convert to. Start from `ConvertOptions::default()` and set the fields that matter.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ConvertOptions {
    /// `None` keeps the form, except that a search for fixed words gives its DFA.
    pub to: Option<Form>,
    /// `None` is the prefix function for a search for fixed words, and otherwise subsets.
    pub method: Option<Method>,
    /// The limit on the states of any construction.
    pub max_states: usize,
}

impl Default for ConvertOptions {
    fn default() -> Self {
        Self { to: None, method: None, max_states: DEFAULT_MAX_STATES }
    }
}

impl Source {
    /// The same behaviour in another form. Its [`notes`](Self::notes) are those of the conversion.
    ///
    /// ```
    /// use fa2hdl::{ConvertOptions, Form, Options, Pattern, PatternOptions, Source};
    ///
    /// let nfa = Source::from_patterns(&[Pattern::regex("(0|1)*00")], &PatternOptions::default())?;
    /// let mut options = ConvertOptions::default();
    /// options.to = Some(Form::Dfa);
    /// let runs = nfa.convert(&options)?.run(&["00"], &Options::default())?;
    /// assert_eq!(runs[0].states(), ["{q0}", "{q0,q1}", "{q0,q1,q2}"]);
    /// # Ok::<(), fa2hdl::Error>(())
    /// ```
    pub fn convert(&self, options: &ConvertOptions) -> Result<Self> {
        Converter::new(self, options, Working::hidden()).finish().map(|(source, _)| source)
    }

    /// The working of [`Self::convert`], as a textbook shows it. Without a form it is that of
    /// [`Form::Min`].
    pub fn steps(&self, options: &ConvertOptions) -> Result<String> {
        Ok(self.working(options)?.iter().map(Step::text).collect::<Vec<_>>().join("\n"))
    }

    pub(crate) fn working(&self, options: &ConvertOptions) -> Result<Vec<Step>> {
        let options = ConvertOptions { to: options.to.or(Some(Form::Min)), ..options.clone() };
        Converter::new(self, &options, Working::shown())
            .finish()
            .map(|(_, working)| working.steps())
    }
}

/// States may be merged, and values worked out, in a way that is right only for the present widths.
fn fixed_parameters_note(source: &Source) -> Option<Note> {
    let parameters = source.datapath()?.parameters.iter();
    let fixed = Vec::from_iter(
        parameters.filter(|own| own.is_fixed && own.is_declared).map(|own| &own.name),
    );
    (!fixed.is_empty()).then(|| {
        Note::remark(format!("the result holds only for the present value of {}", list(&fixed)))
            .help("for another value, convert the source again with `--set`")
    })
}

struct Converter<'a> {
    source: &'a Source,
    options: &'a ConvertOptions,
    working: Working,
    notes: Vec<Note>,
}

impl<'a> Converter<'a> {
    fn new(source: &'a Source, options: &'a ConvertOptions, working: Working) -> Self {
        Self { source, options, working, notes: Vec::new() }
    }

    fn finish(mut self) -> Result<(Source, Working)> {
        let source = self.source;
        let body = self.body().map_err(|error| error.in_file(&source.origin))?;
        let mut converted = Source {
            arguments: source.arguments.clone(),
            parts: source.parts.clone(),
            name: source.name.clone(),
            description: source.description.clone(),
            state_codes: source.state_codes.clone(),
            defaults: source.defaults.clone(),
            written: source.written.clone().map(|written| self.changed(written, &body)),
            statements: source.statements.clone(),
            extracted: source.extracted.clone().filter(|_| self.options.to.is_none()),
            drawings: source
                .drawings
                .iter()
                .filter(|_| self.options.to.is_none())
                .cloned()
                .collect(),
            notes: self.notes,
            ..Source::unchecked(&source.origin, body)
        };
        match self.options.to {
            Some(_) => converted.notes.extend(fixed_parameters_note(source)),
            None => converted.places = source.places.clone(),
        }
        if self.options.to.is_some() && !converted.codes_every_state() {
            converted.drop_state_codes();
        }
        Ok((converted, self.working))
    }

    fn changed(&self, written: Written, body: &Body) -> Written {
        let styles = |machine: &Machine| {
            Vec::from_iter(machine.interface.outputs.iter().map(|own| own.mealy))
        };
        let change = match (&self.source.body, body) {
            (Body::Machine(old), Body::Machine(new)) if styles(old) != styles(new) => {
                Change::Timing
            }
            _ if self.options.to.is_some() => Change::States,
            _ => Change::Nothing,
        };
        Written { change: change.max(written.change), ..written }
    }

    fn body(&mut self) -> Result<Body> {
        let source = self.source;
        let makes_dfa = self.options.method.is_some() || source.is_word_search();
        let Some(form) = self.options.to.or(makes_dfa.then_some(Form::Dfa)) else {
            return Ok(source.body.clone());
        };
        if self.options.method.is_some()
            && (form == Form::Nfa || matches!(source.body, Body::Machine(_)))
        {
            let error = Error::new("`--method` says how an NFA becomes a DFA, and none does here");
            return Err(error.help("leave it out"));
        }
        let nfa = match form {
            Form::Min | Form::Moore | Form::Mealy if matches!(source.body, Body::Machine(_)) => {
                return self.machine(source, form).map(Body::Machine);
            }
            _ => {
                let acceptor = source.acceptor(&format!("`--to {}`", flag_value(form)))?;
                match form {
                    Form::Nfa => {
                        self.without_epsilon(&*acceptor.automaton(self.options.max_states)?)?
                    }
                    Form::Dfa => self.dfa(&acceptor.nfa, true)?.to_nfa()?,
                    Form::Min => self.minimal(acceptor)?.to_nfa()?,
                    Form::Moore | Form::Mealy => {
                        let is_drawn = acceptor.is_drawn();
                        let dfa = if is_drawn {
                            self.dfa(&acceptor.nfa, true)
                        } else {
                            self.minimal(acceptor)
                        };
                        let moore = Machine::transducer_of(dfa?, &acceptor.coding)?;
                        let moore = Source::unchecked(&source.origin, Body::Machine(moore));
                        return self.machine(&moore, form).map(Body::Machine);
                    }
                }
            }
        };
        let coding = source.acceptor("a conversion")?.coding.clone();
        Ok(Body::Acceptor(Acceptor { nfa, coding }))
    }

    fn without_epsilon(&mut self, nfa: &Nfa) -> Result<Nfa> {
        self.working.closures(nfa)?;
        let plain = nfa.without_epsilon(self.options.max_states)?;
        self.working.nfa("The NFA without ε-moves", &plain)?;
        Ok(plain)
    }

    /// A complete DFA. Naming its states by their sets can take longer than making them.
    fn dfa(&mut self, nfa: &Nfa, names_sets: bool) -> Result<Dfa> {
        let max_states = self.options.max_states;
        let usual = if self.source.is_word_search() { Method::Direct } else { Method::Subset };
        if self.options.method.unwrap_or(usual) == Method::Direct {
            return self.direct(nfa);
        }
        if nfa.is_deterministic() && !nfa.names.is_empty() {
            let mut dfa = Dfa::as_drawn(nfa)?;
            dfa.complete()?;
            self.working.dfa("The DFA, which needs no subsets", &dfa)?;
            return Ok(dfa);
        }
        self.working.closures(nfa)?;
        let (mut dfa, subsets) = nfa.determinize(max_states)?;
        self.working.check_size(dfa.len())?;
        let names = names_sets.then(|| self.set_names(nfa, &dfa, &subsets)).flatten();
        drop(subsets);
        dfa.complete()?;
        if let Some(names) = names {
            dfa.names = names;
            dfa.names.resize(dfa.len(), nfa.set_name(&[]));
            make_distinct(&mut dfa.names);
        }
        self.working.subsets(nfa, &dfa)?;
        Ok(dfa)
    }

    fn set_names(&mut self, nfa: &Nfa, dfa: &Dfa, subsets: &Subsets) -> Option<Vec<String>> {
        if dfa.states().map(|state| subsets.size(state)).sum::<usize>() > MAX_NAMED_MEMBERS {
            self.notes
                .push(Note::remark("the sets are too large for names, so the states are numbered"));
            return None;
        }
        Some(dfa.states().map(|state| nfa.set_name(&subsets.of(state))).collect())
    }

    fn direct(&mut self, nfa: &Nfa) -> Result<Dfa> {
        let max_states = self.options.max_states;
        if nfa.restarts.as_ref().is_some_and(|restarts| *restarts != nfa.starts) {
            let error = Error::new("the direct method does not apply: the regex has anchors");
            return Err(error.help("`--method subset` takes any NFA"));
        }
        // The ε-moves of a regex are not the user's doing.
        let mut plain = None;
        if nfa.names.is_empty() && !nfa.epsilon.all().is_empty() {
            let plain = plain.insert(self.without_epsilon(nfa)?);
            plain.restarts.clone_from(&nfa.restarts);
        }
        let nfa = plain.as_ref().unwrap_or(nfa);
        nfa.check_direct().map_err(|error| match nfa.alphabet.is_bytes() {
            true => error.help("the symbols are the 256 bytes: `--alphabet` names others"),
            false => error,
        })?;
        let direct = nfa.direct(max_states)?;
        self.working.fallbacks(&direct)?;
        let dfa = direct.dfa.standard();
        self.working.dfa("The DFA", &dfa)?;
        Ok(dfa)
    }

    fn minimal(&mut self, acceptor: &Acceptor) -> Result<Dfa> {
        let dfa = self.dfa(&acceptor.nfa, self.working.is_shown())?;
        self.working.refine_dfa(&dfa)?;
        let mut minimal = dfa.minimize()?;
        self.working
            .dfa("The minimal DFA, with each block named after its first state", &minimal)?;
        if !acceptor.is_drawn() {
            minimal.names.clear();
        }
        Ok(minimal)
    }

    fn machine(&mut self, source: &Source, form: Form) -> Result<Machine> {
        let style = match form {
            Form::Moore => Some(Style::Moore),
            Form::Mealy => Some(Style::Mealy),
            _ => None,
        };
        let max_states = self.options.max_states;
        let options = Options { style, minimize: Some(false), max_states, ..Options::default() };
        let mut machine = source.lower_own(&options, &mut Vec::new())?;
        let was_mealy = source.interface().is_mealy();
        if form == Form::Moore && was_mealy {
            self.notes.extend(moore::name_first_output(&mut machine));
        }
        self.working.machine(moore::heading(form, was_mealy), &machine)?;
        if form == Form::Min || form == Form::Mealy && !was_mealy {
            self.working.refine_machine(&machine)?;
            machine.minimize()?;
            self.working.machine(
                "The minimal machine, with each block named after its first state",
                &machine,
            )?;
        }
        if !machine.restarts_at_each_change() {
            let message = "a Moore machine would split a state whose timer runs through a self-loop, and a change of state restarts the timer";
            return Err(Error::new(message).help("`--moore` builds the hardware of it; or give that self-loop no output, and set a register in its place"));
        }
        if machine.interface.kind == Kind::Transducer {
            moore::remove_trap(&mut machine);
        }
        Ok(machine)
    }
}

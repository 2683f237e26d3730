//! A source turned into hardware: the design, and the testbench that checks it.

pub(crate) mod conflicts;
mod foreign;
mod fsm;
mod modules;
mod text;

pub(crate) use modules::Module;

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use crate::base::prose::visible;
use crate::base::{Error, Note, Result};
use crate::circuit::{self, Circuit};
use crate::emit;
use crate::machine::{Datapath, Interface, Machine, NfaMachine};
use crate::options::{Architecture, Lang, Options, Recovery, Style};
use crate::ports::{Port, Ports};
use crate::source::{Body, Source};
use crate::testgen::{Subject, Suite, TestOptions};

/// The hardware for a source under one set of options.
#[derive(Clone, Debug)]
pub struct Design {
    pub(crate) reference: Reference,
    pub(crate) ports: Ports,
    pub(crate) circuit: Circuit,
    pub(crate) options: Options,
    /// Those of a system's parts, at any depth, and the index of each own instance's. The design of
    /// a part has none of its own.
    pub(crate) modules: Arc<[Module]>,
    pub(crate) inner: Vec<Option<usize>>,
    /// The test that a RustHDL component carries in its own file, unless it is a part.
    own_test: Option<String>,
    /// What `--set` changed in the design that the source was read from.
    settings: Option<Datapath>,
    notes: Vec<Note>,
}

/// What the hardware must behave like.
#[derive(Clone, Debug)]
pub(crate) enum Reference {
    Machine(Box<Machine>),
    /// With its source, from which a proof can make the DFA.
    Nfa(Box<(NfaMachine, Source)>),
    System(Arc<System>),
}

#[derive(Debug)]
pub(crate) struct System {
    pub source: Source,
    /// Its own machine, without the instances.
    pub own: Machine,
    /// It is made only when a test needs it, since it grows with the number of instances.
    model: OnceLock<Result<Machine>>,
}

/// A self-checking testbench.
#[derive(Clone, Debug)]
pub struct Testbench {
    text: String,
    coverage: String,
    notes: Vec<Note>,
}

impl Design {
    /// Makes every decision about the hardware.
    pub fn new(source: &Source, options: &Options) -> Result<Self> {
        let mut design = match source.is_system() {
            true => Self::of_system(source, options)?,
            false => Self::of_module(source, options, Vec::new())?,
        };
        if design.lang() == Lang::RustHdl {
            let suite = design.suite(&design.ports, &TestOptions::brief())?;
            design.own_test = Some(emit::rust::short_test(suite));
        }
        Ok(design)
    }

    fn of_system(source: &Source, options: &Options) -> Result<Self> {
        // A system with no states of its own has `--safe` for its parts alone.
        let interface = source.interface();
        let safe = options.safe.filter(|_| source.has_states());
        let own = Options { safe, ..options.clone() };
        conflicts::validate(&own, &interface)?;
        let name = Ports::new(source, &interface, &own, &mut Vec::new())?.module;
        let mut notes = Vec::new();
        let (modules, inner) = modules::build(source, &name, options, &mut notes)?;
        let mut design =
            Self::of_module(source, &own, modules::ports_of(source, &modules, &inner))?;
        design.settle_loops(source, false);
        design.circuit.header.pop();
        design.circuit.header.push(format!("Made by: {}", visible(&source.command(options))));
        if options.safe == Some(Recovery::Trap) {
            let message = "with `--safe`, each machine has a trap of its own, which the system's ports do not show";
            let help = "give an instance \"options\": { \"safe\": true }, and read its `trap` as any other output";
            notes.push(Note::remark(message).help(help));
        }
        design.notes.extend(notes);
        Ok(Self { modules: modules.into(), inner, ..design })
    }

    /// One module, whose instances' modules have the ports `parts`.
    fn of_module(source: &Source, options: &Options, parts: Vec<Arc<Ports>>) -> Result<Self> {
        let interface = source.interface();
        conflicts::validate(options, &interface)?;
        let mut notes = Vec::new();
        let mut ports = Ports::new(source, &interface, options, &mut notes)?;
        ports.add_parts(source, &interface, parts, &mut notes);
        let (mut circuit, reference) = match (&source.body, options.architecture) {
            (Body::Acceptor(acceptor), Architecture::Nfa) => {
                let machine = NfaMachine::new(
                    &acceptor.nfa,
                    &acceptor.coding,
                    options.style == Some(Style::Mealy),
                );
                (
                    circuit::build_nfa(source, &machine, &ports, options)?,
                    Reference::Nfa(Box::new((machine, source.clone()))),
                )
            }
            (_, architecture) => {
                let machine = source
                    .lower_own(options, &mut notes)
                    .map_err(|error| suggest_nfa(error, source))?;
                let (circuit, machine) = if architecture == Architecture::Rom {
                    (circuit::build_rom(source, &machine, &ports, options)?, machine)
                } else {
                    fsm::build(source, machine, &ports, options, &mut notes)?
                };
                (circuit, Reference::of(source, machine))
            }
        };
        emit::require_for_text(&circuit, ports.lang)?;
        if ports.lang == Lang::RustHdl {
            emit::rust::validate(&circuit)?;
        }
        circuit.has_feedback =
            matches!(&reference, Reference::System(own) if own.own.has_feedback());
        Ok(Self {
            reference,
            ports,
            circuit,
            options: options.clone(),
            modules: Arc::default(),
            inner: Vec::new(),
            own_test: None,
            settings: source.extracted.as_ref().map(|design| design.settings.clone()),
            notes,
        })
    }

    /// The language of [`Design::hdl`] and of the testbench.
    pub fn lang(&self) -> Lang {
        self.ports.lang
    }

    /// A testbench that checks any module with this design's name and ports against the software
    /// model.
    pub fn testbench(&self, options: &TestOptions) -> Result<Testbench> {
        let suite = self.suite(&self.ports, options)?;
        let text = self.testbench_text(&suite, &format!("{}_tb", self.module()));
        Ok(Testbench { text, coverage: suite.coverage, notes: suite.notes })
    }

    /// The suite as a testbench called `name`, in the design's language.
    pub(crate) fn testbench_text(&self, suite: &Suite, name: &str) -> String {
        match self.lang() {
            Lang::Verilog | Lang::SystemVerilog => emit::testbench(suite, name),
            Lang::Vhdl => emit::vhdl::testbench(suite, name),
            Lang::RustHdl => emit::rust::testbench(suite, self.options.base_name()),
        }
    }

    /// The module's name.
    pub fn module(&self) -> &str {
        &self.ports.module
    }

    /// The ports, in the order in which the module declares them.
    pub fn ports(&self) -> impl Iterator<Item = &Port> {
        self.ports.all()
    }

    /// What was decided for the user, and what looks like a mistake.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// The tests for a module with these ports, which differ from ours at most in the module's name.
    pub(crate) fn suite(&self, ports: &Ports, options: &TestOptions) -> Result<Suite> {
        match &self.reference {
            Reference::Nfa(nfa) => Suite::for_nfa(self.subject(&nfa.0, ports), options),
            _ => Suite::for_machine(self.subject(&*self.machine()?, ports), options),
        }
    }

    /// That of a system is its own machine's, and has the instances in it.
    pub(crate) fn interface(&self) -> &Interface {
        match &self.reference {
            Reference::Machine(machine) => &machine.interface,
            Reference::Nfa(nfa) => &nfa.0.interface,
            Reference::System(system) => &system.own.interface,
        }
    }

    pub(crate) fn datapath(&self) -> &Datapath {
        &self.interface().datapath
    }

    /// The parameters whose new values someone else's design takes too.
    pub(crate) fn settings(&self) -> &Datapath {
        self.settings.as_ref().unwrap_or(self.datapath())
    }

    /// The deterministic machine that the hardware must behave like.
    pub(crate) fn machine(&self) -> Result<Cow<'_, Machine>> {
        Ok(match &self.reference {
            Reference::Machine(machine) => Cow::Borrowed(machine),
            Reference::System(system) => {
                let model = system
                    .model
                    .get_or_init(|| system.source.model_around(&system.own, &self.options));
                Cow::Borrowed(model.as_ref().map_err(Clone::clone)?)
            }
            Reference::Nfa(nfa) => Cow::Owned(
                nfa.1
                    .lower(&Options { undefined: None, ..self.options.clone() }, &mut Vec::new())?,
            ),
        })
    }

    pub(crate) fn subject<'a, B>(&self, machine: &'a B, ports: &'a Ports) -> Subject<'a, B> {
        Subject { machine, ports, reset: self.options.reset, registered: self.options.registered }
    }
}

impl Reference {
    fn of(source: &Source, machine: Machine) -> Self {
        match source.is_system() {
            true => Self::System(Arc::new(System {
                source: source.clone(),
                own: machine,
                model: OnceLock::new(),
            })),
            false => Self::Machine(Box::new(machine)),
        }
    }
}

/// Determinization fails only on a size limit, which `--arch nfa` avoids.
fn suggest_nfa(error: Error, source: &Source) -> Error {
    match &source.body {
        Body::Acceptor(acceptor) if !acceptor.nfa.is_deterministic() => error
            .help("`--arch nfa` builds a flip-flop for each state of the NFA, and needs no DFA"),
        _ => error,
    }
}

impl Testbench {
    /// The testbench's text.
    pub fn hdl(&self) -> &str {
        &self.text
    }

    /// A sentence that says which transitions it covers.
    pub fn coverage(&self) -> &str {
        &self.coverage
    }

    /// A note if the machine is too large for a complete test.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }
}

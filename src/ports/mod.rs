//! The module's name and its ports, after `--omit` and `--rename`.

mod keywords;
mod names;

pub(crate) use keywords::{is_cpp_word, is_keyword};
pub(crate) use names::{Namer, letters};

use std::path::Path;
use std::sync::Arc;

use crate::base::prose::{choices, quote};
use crate::base::{Error, Note, Result};
use crate::machine::{Interface, Kind, Signal};
use crate::options::{Lang, Options, Reset, Undefined};
use crate::source::{Foreign, Source};

/// A port of a design.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Port {
    /// Its name in the HDL.
    pub name: String,
    /// Its name before it was renamed or made legal, such as `clk` or `in_data`.
    pub usual_name: String,
    /// Its bits.
    pub width: u32,
    /// Which way it points.
    pub direction: Direction,
}

/// Which way a [`Port`] points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Direction {
    /// Into the design.
    Input,
    /// Out of the design.
    Output,
}

#[derive(Clone, Debug)]
pub(crate) struct Ports {
    /// The language in which the names are legal.
    pub lang: Lang,
    pub module: String,
    /// The symbols that one cycle takes. `valid`, `inputs` and `outputs` are that many times as wide.
    pub lanes: u32,
    pub clock: Port,
    pub reset: Option<Port>,
    /// Only a part of a system has it: the synchronous reset that its instance's `reset` drives.
    pub clear: Option<Port>,
    pub valid: Option<Port>,
    /// One for each input signal of the machine.
    pub inputs: Vec<Port>,
    /// One for each output signal of the machine.
    pub outputs: Vec<Port>,
    pub trap: Option<Port>,
    /// The name of each of the machine's parameters. `None` where an instance cannot set it, or
    /// someone else's design lacks it.
    pub parameters: Vec<Option<String>>,
    /// The ports that come first, in their order: those of a design that this one stands in for.
    pub order: Vec<String>,
    /// One for each instance.
    pub parts: Vec<PartPorts>,
}

/// An instance's name in the HDL, and the ports of its module.
#[derive(Clone, Debug)]
pub(crate) struct PartPorts {
    pub instance: String,
    pub ports: Arc<Ports>,
    /// Present if the module is the user's. `ports` has a clock even if that module has none.
    pub foreign: Option<Arc<Foreign>>,
}

impl Port {
    fn new(name: &str, width: u32, direction: Direction) -> Self {
        Self { name: name.to_owned(), usual_name: name.to_owned(), width, direction }
    }
}

impl Ports {
    pub(crate) fn new(
        source: &Source,
        interface: &Interface,
        options: &Options,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        let mut ports = Self::usual(interface, options, source.undefined(options));
        ports.rename(&options.rename)?;
        ports.make_legal(interface, notes).map_err(|error| error.in_file(&source.origin))?;
        ports.module = module_name(source, &ports, options, notes)?;
        ports.name_parameters(interface, notes);
        ports.order = source.extracted.as_ref().map_or(Vec::new(), |design| design.ports.clone());
        Ok(ports)
    }

    /// The ports of the design that a machine was read from, as the tools for `lang` spell them.
    pub(crate) fn of_design(
        interface: &Interface,
        options: &Options,
        lang: Lang,
        module: &str,
    ) -> Self {
        let mut ports = Self::usual(interface, options, Undefined::Hold);
        for port in [&mut ports.clock].into_iter().chain(&mut ports.reset) {
            if let Some((_, new)) = options.rename.iter().find(|(old, _)| *old == port.name) {
                port.name.clone_from(new);
            }
        }
        if lang == Lang::Vhdl {
            ports.all_mut().into_iter().for_each(|port| port.name.make_ascii_lowercase());
        }
        Self { lang, module: module.to_owned(), ..ports }
    }

    /// The ports of a user's module, whose model has this interface.
    pub(crate) fn of_foreign(foreign: &Foreign, interface: &Interface) -> Self {
        let reset = foreign.reset.as_ref().map_or(Reset::None, |(_, kind)| *kind);
        let mut ports =
            Self::usual(interface, &Options { reset, ..Options::default() }, Undefined::Hold);
        ports.clock.name = foreign.clock.clone().unwrap_or_default();
        if let Some((port, (name, _))) = ports.reset.as_mut().zip(foreign.reset.as_ref()) {
            port.name.clone_from(name);
        }
        let parameters = interface.datapath.parameters.iter().map(|own| Some(own.name.clone()));
        Self {
            lang: foreign.lang,
            module: foreign.module.clone(),
            parameters: parameters.collect(),
            ..ports
        }
    }

    fn usual(interface: &Interface, options: &Options, undefined: Undefined) -> Self {
        let reads_symbols = matches!(interface.kind, Kind::Acceptor | Kind::Transducer);
        let has_valid = (reads_symbols || options.enable) && !options.omit_in_valid;
        let can_trap = reads_symbols
            || interface.datapath.has_trap
            || undefined == Undefined::Trap
            || options.safe.is_some();
        let reset = if options.reset.is_active_low() { "rst_n" } else { "rst" };
        let own = |signals: &[Signal], direction| {
            signals
                .iter()
                .map(|s| Port::new(&s.name, s.width * options.stride, direction))
                .collect()
        };
        Self {
            lang: options.chosen_lang(),
            module: String::new(),
            lanes: options.stride,
            clock: Port::new("clk", 1, Direction::Input),
            reset: (options.reset != Reset::None).then(|| Port::new(reset, 1, Direction::Input)),
            clear: options
                .has_clear
                .then(|| Port::new(&clear_name(interface), 1, Direction::Input)),
            valid: has_valid.then(|| Port::new("in_valid", options.stride, Direction::Input)),
            inputs: own(&interface.inputs, Direction::Input),
            outputs: own(&interface.outputs, Direction::Output),
            trap: (can_trap && !options.omit_trap).then(|| Port::new("trap", 1, Direction::Output)),
            parameters: Vec::new(),
            order: Vec::new(),
            parts: Vec::new(),
        }
    }

    /// The input ports in their order.
    pub(crate) fn all_inputs(&self) -> impl Iterator<Item = &Port> {
        let controls = [&self.clock].into_iter().chain(&self.reset).chain(&self.clear);
        controls.chain(&self.valid).chain(&self.inputs)
    }

    /// The output ports in their order.
    pub(crate) fn all_outputs(&self) -> impl Iterator<Item = &Port> {
        self.outputs.iter().chain(&self.trap)
    }

    /// Each of `inputs`, with the index of its bit 0 among the packed inputs.
    pub(crate) fn input_fields(&self) -> impl Iterator<Item = (&Port, u32)> {
        fields(&self.inputs)
    }

    /// Each of `outputs`, with the index of its bit 0 among the packed outputs.
    pub(crate) fn output_fields(&self) -> impl Iterator<Item = (&Port, u32)> {
        fields(&self.outputs)
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = &Port> {
        self.all_inputs().chain(self.all_outputs())
    }

    /// The standard ports come first, so that they give way when a signal has the same name.
    pub(crate) fn all_mut(&mut self) -> Vec<&mut Port> {
        let standard = [&mut self.clock].into_iter().chain(&mut self.reset).chain(&mut self.valid);
        let own = self.inputs.iter_mut().chain(&mut self.outputs);
        standard.chain(&mut self.trap).chain(own).chain(&mut self.clear).collect()
    }

    fn rename(&mut self, renames: &[(String, String)]) -> Result<()> {
        let known: Vec<String> = self.all().map(|port| port.name.clone()).collect();
        let lang = self.lang;
        let mut ports = self.all_mut();
        for (done, (old, new)) in renames.iter().enumerate() {
            let Some(port) = ports.iter_mut().find(|port| port.usual_name == *old) else {
                return Err(Error::new(format!("`--rename`: there is no port {}", quote(old)))
                    .help(choices(old, "ports", &known)));
            };
            if renames[..done].iter().any(|(other, _)| other == old) {
                return Err(Error::new(format!("`--rename`: {} is renamed twice", quote(old)))
                    .help("keep one of them"));
            }
            validate_name("--rename", new, lang)?;
            port.name.clone_from(new);
        }
        Ok(())
    }

    /// Names the instances, whose modules have these `ports`.
    pub(crate) fn add_parts(
        &mut self,
        source: &Source,
        interface: &Interface,
        ports: Vec<Arc<Self>>,
        notes: &mut Vec<Note>,
    ) {
        let mut namer = Namer::for_machine(self.lang, interface);
        let taken = self.all().map(|port| &port.name).chain(self.parameters.iter().flatten());
        taken.chain([&self.module]).for_each(|name| _ = namer.take(name));
        let wanted =
            Vec::from_iter(interface.datapath.instances.iter().map(|own| own.name.as_str()));
        for ((name, instance), ports) in
            wanted.iter().zip(namer.make_all(&wanted, "the")).zip(ports)
        {
            if *name != instance {
                let (name, language) = (quote(name), in_language(self.lang));
                notes.push(Note::remark(format!(
                    "{name} cannot be this instance's name{language}, so the instance is `{instance}`"
                )));
            }
            let foreign = source.parts[self.parts.len()].source.foreign.clone();
            self.parts.push(PartPorts { instance, ports, foreign });
        }
    }

    /// The name of a parameter, if the design can be given it. The model of a system has more
    /// parameters than its module, and those follow from the others.
    pub(crate) fn parameter(&self, index: usize) -> Option<&String> {
        self.parameters.get(index)?.as_ref()
    }

    fn name_parameters(&mut self, interface: &Interface, notes: &mut Vec<Note>) {
        let mut namer = Namer::for_machine(self.lang, interface);
        self.all()
            .map(|port| &port.name)
            .chain([&self.module])
            .for_each(|name| _ = namer.take(name));
        let parameters = &interface.datapath.parameters;
        let settable =
            Vec::from_iter((0..parameters.len()).filter(|&at| parameters[at].is_settable()));
        let wanted = Vec::from_iter(settable.iter().map(|&index| parameters[index].name.as_str()));
        self.parameters = vec![None; parameters.len()];
        for ((index, name), legal) in
            settable.into_iter().zip(&wanted).zip(namer.make_all(&wanted, "P"))
        {
            if *name != legal {
                let (name, language) = (quote(name), in_language(self.lang));
                notes.push(Note::remark(format!(
                    "{name} cannot be a parameter's name{language}, so the parameter is `{legal}`"
                )));
            }
            self.parameters[index] = Some(legal);
        }
    }

    fn make_legal(&mut self, interface: &Interface, notes: &mut Vec<Note>) -> Result<()> {
        let lang = self.lang;
        let mut ports = self.all_mut();
        for (index, port) in ports.iter().enumerate() {
            if let Some(first) = ports[..index].iter().find(|other| other.name == port.name) {
                let help = format!(
                    "give one of them another name, as with `--rename {}=NEW`",
                    first.usual_name
                );
                return Err(
                    Error::new(format!("two ports are named {}", quote(&port.name))).help(help)
                );
            }
        }
        let names: Vec<&str> = ports.iter().map(|port| port.name.as_str()).collect();
        let legal = Namer::for_machine(lang, interface).make_all(&names, "port");
        for (port, legal) in ports.iter_mut().zip(legal).filter(|(port, legal)| port.name != *legal)
        {
            let (name, language) = (quote(&port.name), in_language(lang));
            let message =
                format!("{name} cannot be a port's name{language}, so the port is `{legal}`");
            notes.push(Note::remark(message).help("choose another with `--rename`"));
            port.name = legal;
        }
        Ok(())
    }
}

/// `clear`, unless the machine has a signal of that name itself.
fn clear_name(interface: &Interface) -> String {
    let mut name = "clear".to_owned();
    while interface.inputs.iter().chain(&interface.outputs).any(|signal| signal.name == name) {
        name.insert_str(0, "sync_");
    }
    name
}

fn fields(ports: &[Port]) -> impl Iterator<Item = (&Port, u32)> {
    ports.iter().scan(ports.iter().map(|port| port.width).sum::<u32>(), |low, port| {
        *low -= port.width;
        Some((port, *low))
    })
}

/// Nothing for the usual language.
fn in_language(lang: Lang) -> String {
    if lang == Lang::Verilog { String::new() } else { format!(" in {lang}") }
}

fn validate_name(flag: &str, name: &str, lang: Lang) -> Result<()> {
    if Namer::new(lang).is_legal(name) {
        return Ok(());
    }
    let error = Error::new(format!("`{flag}`: {} is not a legal name in the HDL", quote(name)))
        .help("use ASCII letters, digits and `_`, begin with a letter, and avoid keywords");
    Err(match lang {
        Lang::Verilog | Lang::SystemVerilog => error,
        Lang::Vhdl => error.help(
            "VHDL has keywords of its own, in any case, and takes `_` only between letters or digits",
        ),
        Lang::RustHdl => error.help(
            "RustHDL has the keywords of Rust and of Verilog, and takes no name that is very long or ends in `self`",
        ),
    })
}

fn module_name(
    source: &Source,
    ports: &Ports,
    options: &Options,
    notes: &mut Vec<Note>,
) -> Result<String> {
    // Verilator cannot build a module that has a port of its own name.
    let mut namer = Namer::new(ports.lang);
    for port in ports.all() {
        namer.take(&port.name);
    }
    if let Some(name) = &options.module {
        validate_name("--module", name, ports.lang)?;
        if !namer.take(name) {
            return Err(Error::new(format!("`--module`: a port is named {} too", quote(name)))
                .help("choose another name"));
        }
        return Ok(name.clone());
    }
    let stem = options.file_name.as_ref().and_then(|name| Path::new(name).file_stem()?.to_str());
    // A design that is written again takes the place of the old one.
    let stem = stem.filter(|_| source.extracted.is_none());
    let wanted = stem.or(source.name.as_deref()).filter(|name| !name.is_empty()).unwrap_or("fsm");
    let name = namer.make(wanted, "fsm");
    if name != wanted {
        let (wanted, language) = (quote(wanted), in_language(ports.lang));
        let message =
            format!("{wanted} cannot be this module's name{language}, so the module is `{name}`");
        notes.push(Note::remark(message).help("choose another with `--module`"));
    }
    Ok(name)
}

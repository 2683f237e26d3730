//! Reading a Verilog or VHDL file that an instance uses.
//!
//! Its ports are all that the design needs. The other commands need a model too, which `model` makes
//! of its gates. Where that fails, the reason is kept for them.

mod model;

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use super::check::{Examined, examine};
use super::hdl::controls::Controls;
use super::hdl::ghdl::Library;
use super::hdl::modules::{FoundPort, Module};
use super::hdl::netlist::{Netlist, Wiring};
use super::hdl::sources::Sources;
use super::hdl::yosys;
use crate::base::prose::quote;
use crate::base::{Error, ErrorKind, Note, Result, base_name, read_file};
use crate::formats::ReadOptions;
use crate::logic::Bits;
use crate::machine::{Datapath, Interface, Kind, Parameter, Quantity, Signal, parse_number};
use crate::options::{Lang, Reset};
use crate::source::{Body, Foreign, Source};
use crate::tools::Workspace;

/// The limit for each run of a tool.
const TOOL_TIME: Duration = Duration::from_secs(120);

pub(super) fn read(path: &Path, lang: Lang, options: &ReadOptions) -> Result<Source> {
    let sources = Sources::open(path, lang)?;
    let mut source = read_sources(path, &sources, options).map_err(|error| {
        sources
            .localize_error(error)
            .replacing("`--module`", "\"options\": { \"module\": \"NAME\" }")
    })?;
    source.origin = sources.name;
    Ok(source)
}

fn read_sources(path: &Path, written: &Sources, options: &ReadOptions) -> Result<Source> {
    let (workspace, mut notes) = (Workspace::new(TOOL_TIME)?, Vec::new());
    let top = written.top_or_fault(&workspace, options.top.as_deref(), &[])?;
    let settings = settings(written, &top, options)?;
    let sources = written.with_values_of(&top, &settings, &mut notes);
    let examined = match examine(&workspace, &sources, Some(&top), &mut notes) {
        Err(error) if error.kind() == ErrorKind::MissingTool => return Err(error),
        examined => examined,
    };
    let (module, found) = match &examined {
        Ok(Examined { hardware, .. }) => {
            hardware.gates.validate_directions()?;
            (hardware.module.clone(), Controls::find(hardware))
        }
        Err(error) => {
            (outline(&workspace, &sources, &top)?.ok_or(error.clone())?, Controls::default())
        }
    };
    let (clock, reset) = found.by_names(&module);
    let is_control =
        |name: &String| Some(name) == clock.as_ref() || reset.iter().any(|it| it.0 == *name);
    let data = module.ports.iter().filter(|port| !is_control(&port.name));
    let (inputs, outputs): (Vec<&FoundPort>, Vec<_>) = data.partition(|port| port.is_input);
    let wiring = Wiring {
        clock: clock.as_deref(),
        reset: reset.as_ref().map(|(port, _)| port.as_str()),
        is_reset_low: reset.as_ref().is_some_and(|(_, kind)| kind.is_active_low()),
        valid: None,
        inputs: inputs.iter().rev().map(|port| port.name.as_str()).collect(),
        outputs: outputs.iter().rev().map(|port| port.name.as_str()).collect(),
    };
    let netlist =
        examined.and_then(|examined| trusted(examined, &workspace, &sources, &wiring, &mut notes));
    let signals = |ports: &[&FoundPort]| {
        Vec::from_iter(
            ports.iter().map(|port| Signal::new(sources.spelling_of(&port.name), port.width)),
        )
    };
    let interface = Interface {
        datapath: settings,
        ..Interface::new(Kind::Controller, signals(&inputs), signals(&outputs))
    };
    let has_registers = netlist.as_ref().map_or(true, |netlist| !netlist.registers.is_empty());
    let kind = reset.as_ref().map_or(Reset::None, |(_, kind)| *kind);
    let (machine, obstacles) = model::of(netlist, interface, kind);
    // The text of a file that names others has the names of their copies in it.
    let names_files = written.files.len() > 1;
    let text = match names_files {
        true => String::from_utf8_lossy(&read_file(path)?).into_owned(),
        false => written.files[0].text.clone(),
    };
    let foreign = Foreign {
        module: sources.spelling_of(&top),
        lang: sources.lang,
        file: base_name(&path.to_string_lossy()).to_owned(),
        text,
        modules: sources.module_names(),
        names_files,
        numeric_ports: numeric_ports(&sources, &module)?,
        clock,
        reset,
        has_registers,
        obstacles: obstacles
            .map(|own| own.map(|error| sources.localize_error(error).in_file(&sources.name))),
    };
    let (name, foreign) = (Some(foreign.module.clone()), Some(Arc::new(foreign)));
    Ok(Source { name, foreign, notes, ..Source::unchecked("", Body::Machine(machine)) })
}

/// The parameters that the instance gives. The gates are made for these values alone.
fn settings(sources: &Sources, top: &str, options: &ReadOptions) -> Result<Datapath> {
    let clock = options.clock.as_deref().and_then(Quantity::rate);
    let parameter = |(name, value): &(String, String)| {
        sources.validate_setting(top, name).map_err(|error| error.reworded("`--set`: ", ""))?;
        let cycles = || Some(Quantity::time(value)?.cycles(clock.as_ref()?).0);
        let number: Bits =
            parse_number(value).map(|(number, _)| number).or_else(cycles).ok_or_else(|| {
                Error::new(format!("{} is a time, and there is no clock", quote(value)))
                    .help("give the system a `clock`")
            })?;
        Ok(Parameter { is_overridden: true, is_fixed: true, ..Parameter::new(name, number) })
    };
    let parameters = options.parameters.iter().map(parameter).collect::<Result<_>>()?;
    Ok(Datapath { parameters, is_stateless: true, ..Datapath::default() })
}

/// The ports of a module of which no gates can be made, if a tool can tell them.
fn outline(workspace: &Workspace, sources: &Sources, top: &str) -> Result<Option<Module>> {
    if sources.lang == Lang::Vhdl {
        return Ok(Library::analyse(workspace, sources, Some(top))?.outline().ok());
    }
    let gates = yosys::ports_alone(workspace, &sources.stage(workspace)?, top)?;
    gates.map(|gates| gates.validate_directions().map(|()| gates.outline(top))).transpose()
}

/// The logic of one cycle, once a simulator has agreed with the gates.
fn trusted(
    mut examined: Examined,
    workspace: &Workspace,
    sources: &Sources,
    wiring: &Wiring<'_>,
    notes: &mut Vec<Note>,
) -> Result<Netlist> {
    let netlist = Netlist::new(&examined.hardware.gates, wiring)?;
    model::validate(&netlist)?;
    examined.validate_gates(workspace, sources, wiring, notes)?.map_or(Ok(netlist), Err)
}

/// The VHDL ports that need a conversion, with their types. A port of any other type is refused.
fn numeric_ports(sources: &Sources, module: &Module) -> Result<Vec<(String, String)>> {
    let mut numeric = Vec::new();
    for port in module.ports.iter().filter(|_| sources.lang == Lang::Vhdl) {
        let Some((place, kind)) = sources.port_type(&module.name, &port.name) else { continue };
        match (kind.as_str(), port.width) {
            ("std_logic" | "std_ulogic", _) | ("std_logic_vector", 2..) => {}
            ("unsigned" | "signed", 2..) => numeric.push((port.name.clone(), kind)),
            _ => {
                let error =
                    Error::new(format!("the port {} cannot be connected", quote(&port.name)));
                let help = "make it a `std_logic`, or a `std_logic_vector`, `unsigned` or `signed` of several bits";
                return Err(sources.point(error.help(help), Some(place)));
            }
        }
    }
    Ok(numeric)
}

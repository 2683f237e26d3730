//! A design as the tools read it: its ports, its clock and reset, and the logic of one cycle.

use std::time::Duration;

use super::controller::Draft;
use super::names::StateRegister;
use super::registers::{self, Register};
use super::sketch;
use super::spelling::Spelling;
use crate::base::prose::{choices, list, quote};
use crate::base::{Error, Note, Result, flag_value};
use crate::flows::check::{self, Examined, Fidelity};
use crate::flows::hdl::controls::{Controls, FoundReset};
use crate::flows::hdl::fit::resembles;
use crate::flows::hdl::hardware::Hardware;
use crate::flows::hdl::modules::FoundPort;
use crate::flows::hdl::netlist::{FreeKind, Leaf, Netlist, Wiring, pin};
use crate::flows::hdl::rtl::Rtl;
use crate::flows::hdl::sources::Sources;
use crate::flows::hdl::yosys::{Bit, Cell, GatePort, Gates, Keep};
use crate::formats::ReadOptions;
use crate::logic::{Bits, Literal};
use crate::machine::{Datapath, Parameter, parse_number};
use crate::options::Reset;
use crate::source::{Extracted, Source};
use crate::tools::Workspace;

/// The limit for each run of a tool. The first start of a Yosys from PyPI takes about as long.
const TOOL_TIME: Duration = Duration::from_secs(120);

/// An added output that keeps every flip-flop in the netlist. No identifier has this name.
const ALL_REGISTERS: &str = "all registers";

pub(super) struct Front {
    workspace: Workspace,
    pub sources: Sources,
    examined: Examined,
    pub rtl: Rtl,
    spelling: Spelling,
    pub module: String,
    pub clock: String,
    pub reset: Option<(String, Reset)>,
    /// In the order of the design, without the clock and the reset.
    pub inputs: Vec<(String, u32)>,
    pub outputs: Vec<(String, u32)>,
    pub netlist: Netlist,
    pub registers: Vec<Register>,
    /// Whether an unknown value may be a `z`, which is no don't-care.
    pub has_tristate: bool,
    /// What keeps any controller from standing in for the design.
    pub obstacle: Option<Error>,
    settings: Datapath,
}

impl Front {
    pub(super) fn open(sources: &Sources, options: &ReadOptions) -> Result<(Self, Vec<Note>)> {
        let (workspace, mut notes) = (Workspace::new(TOOL_TIME)?, Vec::new());
        let top = sources.top_or_fault(&workspace, options.top.as_deref(), &[])?;
        let (sources, settings) = with_settings(sources, &top, options, &mut notes)?;
        let mut examined =
            check::examine(&workspace, &sources, options.top.as_deref(), &mut notes)?;
        let hardware = &mut examined.hardware;
        if flip_flops(&hardware.gates).next().is_none() {
            // The author of a wrong output still wants to see the states.
            *hardware = Hardware::read_keeping(
                &workspace,
                &sources,
                &hardware.module.name,
                Keep::Registers,
            )?;
        }
        validate_ports(hardware)?;
        let obstacle = turn_falling_edges(&mut hardware.gates).then(|| {
            Error::new("the design is clocked on the falling edge")
                .help("clock it on the rising edge, and invert the clock outside it")
        });
        let stored = Vec::from_iter(flip_flops(&hardware.gates).map(|cell| pin(cell, "Q")));
        let (name, width) = (ALL_REGISTERS.to_owned(), stored.len() as u32);
        let all = GatePort { direction: "output".to_owned(), bits: stored.clone() };
        hardware.gates.ports.insert(name.clone(), all);
        hardware.module.ports.push(FoundPort { name, is_input: false, width });
        let controls = Controls::find(hardware);
        hardware.module.ports.pop();
        let clock = clock(hardware, &controls)?;
        let reset = reset(hardware, &controls, &clock, &mut notes);
        let is_data = |port: &&FoundPort| {
            port.name != clock && reset.as_ref().is_none_or(|reset| reset.0 != port.name)
        };
        let ports = hardware.module.ports.clone();
        let ports = ports.iter().filter(is_data);
        let (inputs, outputs): (Vec<_>, Vec<_>) = ports.partition(|port| port.is_input);
        let mut wiring = Wiring {
            clock: Some(&clock),
            reset: reset.as_ref().map(|reset| reset.0.as_str()),
            is_reset_low: reset.as_ref().is_some_and(|reset| reset.1.is_active_low()),
            valid: None,
            inputs: inputs.iter().rev().map(|port| port.name.as_str()).collect(),
            outputs: outputs.iter().rev().map(|port| port.name.as_str()).collect(),
        };
        wiring.outputs.push(ALL_REGISTERS);
        let mut netlist = Netlist::new(&hardware.gates, &wiring)?;
        let shown = netlist.outputs.split_off(netlist.outputs.len() - stored.len());
        hardware.gates.ports.remove(ALL_REGISTERS);

        let is_input = |leaf: &Leaf| matches!(leaf, Leaf::Data(_));
        let obstacle = obstacle.or_else(|| {
            netlist.aig.support(&shown, |_| None).iter().any(is_input).then(|| {
                Error::new("an input other than the reset changes a register between clock edges")
                    .help("make that input synchronous")
            })
        });

        wiring.outputs.pop();
        let obstacle = match obstacle {
            None => examined.validate_gates(&workspace, &sources, &wiring, &mut notes)?,
            obstacle => obstacle,
        };

        let hardware = &examined.hardware;
        let (rtl, spelling) = (Rtl::read(&sources), Spelling::new(&sources));
        let signals = |ports: &[&FoundPort]| {
            Vec::from_iter(ports.iter().map(|port| (spelling.of(&port.name), port.width)))
        };
        let (inputs, outputs) = (signals(&inputs), signals(&outputs));
        let mut registers =
            registers::find(&hardware.gates, &netlist, &stored, &shown, &sketch::records(&rtl));
        registers::name(&mut registers, &mut netlist, &spelling, [&inputs, &outputs]);
        let gates = &hardware.gates;
        let ports = gates.ports.values().map(|port| &port.bits);
        let mut words =
            gates.cells.values().flat_map(|cell| cell.connections.values()).chain(ports);
        let front = Self {
            has_tristate: words.any(|bits| bits.contains(&Bit::Constant('z'))),
            module: spelling.of(&hardware.module.name),
            clock: spelling.of(&clock),
            reset: reset.map(|(port, kind)| (spelling.of(&port), kind)),
            workspace,
            sources,
            examined,
            rtl,
            spelling,
            inputs,
            outputs,
            netlist,
            registers,
            obstacle,
            settings,
        };
        if front.registers.is_empty() {
            let warning = Note::warning("no output depends on a register, so there is one state");
            notes.push(warning.help("look at what drives the outputs"));
        }
        Ok((front, notes))
    }

    /// Gives a state register that has no start the one that the user names. Returns whether it did.
    pub(super) fn assume_start(
        &mut self,
        state: Option<&StateRegister<'_>>,
        start: Option<&str>,
        notes: &mut Vec<Note>,
    ) -> Result<bool> {
        let Some((state, start)) = state.zip(start) else { return Ok(false) };
        let bits = &self.registers[state.index].bits;
        let Netlist { aig, registers, .. } = &mut self.netlist;
        let nexts = Vec::from_iter(bits.iter().map(|&bit| registers[bit].next));
        let after_reset = aig.simulate(&nexts, |leaf| (leaf == Leaf::Reset).then_some(true));
        if self.reset.is_some() && !after_reset.contains(&None)
            || bits.iter().all(|&bit| registers[bit].power_up.is_some())
        {
            return Ok(false);
        }
        let known = Vec::from_iter(state.names.iter().map(|named| &named.name));
        let named = state.names.iter().find(|named| named.name == start).ok_or_else(|| {
            Error::new(format!("`--start`: there is no state {}", quote(start)))
                .help(choices(start, "states", &known))
        })?;
        for (index, &bit) in (0..).zip(bits) {
            registers[bit].power_up = Some(named.code.bit(index));
        }
        notes.push(Note::remark(format!("the design is taken to power up in {}", quote(start))));
        Ok(true)
    }

    /// Holds the netlist to `source`, under what its `draft` assumes.
    pub(super) fn prove(&self, source: &Source, draft: &Draft, time: Duration) -> Result<Fidelity> {
        let zeroed = draft.fills_unknowns.then(|| {
            self.netlist.with_leaves(|aig, leaf| match leaf {
                Leaf::Free(index) if self.is_dont_care(index as usize) => Literal::FALSE,
                _ => aig.leaf(leaf),
            })
        });
        let mut netlist = zeroed.unwrap_or_else(|| self.netlist.clone());
        for &bit in draft.kept.iter().flat_map(|&index| &self.registers[index].bits) {
            netlist.registers[bit].power_up.get_or_insert(false);
        }
        // A proof pairs an entry with its array by the design's own name for it.
        for register in self.registers.iter().filter(|register| draft.has_entry(register)) {
            for &bit in &register.bits {
                netlist.registers[bit].name.clone_from(&register.declared);
            }
        }
        self.examined.prove(&self.workspace, &self.sources, &netlist, source, time)
    }

    fn is_dont_care(&self, free: usize) -> bool {
        matches!(self.netlist.frees[free].kind, FreeKind::Unknown | FreeKind::Undriven(_))
    }

    /// The `options` that give a new design these ports.
    pub(super) fn options(&self) -> serde_json::Value {
        let kind = self.reset.as_ref().map_or(Reset::None, |reset| reset.1);
        let usual = if kind.is_active_low() { "rst_n" } else { "rst" };
        let ports = [("clk", &self.clock)].into_iter();
        let ports = ports.chain(self.reset.iter().map(|reset| (usual, &reset.0)));
        let renames = ports.filter(|(usual, own)| usual != own);
        let renames = serde_json::Map::from_iter(
            renames.map(|(usual, own)| (usual.to_owned(), own.as_str().into())),
        );
        let mut options = serde_json::json!({ "reset": flag_value(kind), "omit": "trap" });
        if !renames.is_empty() {
            options["rename"] = renames.into();
        }
        options
    }

    pub(super) fn facts(&self, state: Option<&StateRegister<'_>>) -> Extracted {
        let ports = self.examined.hardware.module.ports.iter();
        Extracted {
            ports: ports.map(|port| self.spelling.of(&port.name)).collect(),
            clock: self.clock.clone(),
            reset: self.reset.clone(),
            state_register: state.map(|state| self.registers[state.index].declared.clone()),
            settings: self.settings.clone(),
            ..Extracted::default()
        }
    }
}

/// The design with the values of `--set`, and those values.
pub(in crate::flows) fn with_settings(
    sources: &Sources,
    top: &str,
    options: &ReadOptions,
    notes: &mut Vec<Note>,
) -> Result<(Sources, Datapath)> {
    let mut given = Datapath::default();
    for (name, number) in settings(options)? {
        sources.validate_setting(top, &name)?;
        given.parameters.push(Parameter { is_overridden: true, ..Parameter::new(&name, number) });
    }
    Ok((sources.with_values_of(top, &given, notes), given))
}

/// The names and the numbers of `--set`.
pub(super) fn settings(options: &ReadOptions) -> Result<Vec<(String, Bits)>> {
    let setting = |(name, value): &(String, String)| {
        let (number, _) = parse_number(value).ok_or_else(|| {
            Error::new(format!("`--set`: {} is no whole number", quote(value)))
                .help("a design's parameter takes a number, and no time")
        })?;
        Ok((name.clone(), number))
    };
    options.parameters.iter().map(setting).collect()
}

fn validate_ports(hardware: &Hardware) -> Result<()> {
    for (name, port) in &hardware.gates.ports {
        let (fault, help) = if port.direction == "inout" {
            ("goes both ways", "split it into an input, an output and an enable")
        } else if !registers::is_plain(name) {
            ("has no plain name", "rename it, with ASCII letters, digits and `_`")
        } else {
            continue;
        };
        return Err(Error::new(format!("the port {} {fault}", quote(name))).help(help));
    }
    if hardware.module.ports.iter().all(|port| port.is_input) {
        return Err(Error::new("the design has no output").help("make its state an output"));
    }
    Ok(())
}

fn flip_flops(gates: &Gates) -> impl Iterator<Item = &Cell> {
    gates.cells.values().filter(|cell| cell.kind.contains("DFF"))
}

/// If all flip-flops take the falling edge, makes them take the rising one, and says so.
fn turn_falling_edges(gates: &mut Gates) -> bool {
    let falls = |kind: &str| kind.split('_').nth(2).is_some_and(|flags| flags.starts_with('N'));
    let turns = flip_flops(gates).count() > 0 && flip_flops(gates).all(|cell| falls(&cell.kind));
    for cell in gates.cells.values_mut().filter(|cell| turns && cell.kind.contains("DFF")) {
        cell.kind = cell.kind.replacen("_N", "_P", 1);
    }
    turns
}

fn single_inputs(hardware: &Hardware) -> impl Iterator<Item = &String> {
    let ports = hardware.module.ports.iter();
    ports.filter(|port| port.is_input && port.width == 1).map(|port| &port.name)
}

fn clock(hardware: &Hardware, controls: &Controls) -> Result<String> {
    let gates = &hardware.gates;
    let clocks =
        |name: &&String| flip_flops(gates).any(|cell| gates.ports[*name].bits == [pin(cell, "C")]);
    let clocks = Vec::from_iter(single_inputs(hardware).filter(clocks));
    let no_clock = |cause: &str| Error::new(format!("the design has no clock: {cause}"));
    if clocks.len() > 1 {
        return Err(Error::new(format!("the design has more than one clock: {}", list(clocks)))
            .help("a machine has one clock; `--top` chooses a module inside the design"));
    } else if flip_flops(gates).count() > 0 {
        return controls.clock.clone().ok_or_else(|| {
            no_clock("no input of one bit clocks its registers directly").help(
                "give the clock a port of its own; `--top` chooses a module inside the design",
            )
        });
    }
    // GHDL drops the register of a machine with one state.
    let has_latch = gates.cells.values().any(|cell| cell.kind.contains("LATCH"));
    let named = single_inputs(hardware).find(|name| !has_latch && resembles("clk", name));
    named.cloned().ok_or_else(|| {
        no_clock("no output depends on a flip-flop").help(
            "a machine keeps its state in `always @(posedge clk)`, or under `rising_edge(clk)`",
        )
    })
}

/// The reset is an input that acts as one. So can data, as a 0 does in a detector of 111, and
/// there the names and the initial values decide.
fn reset(
    hardware: &Hardware,
    controls: &Controls,
    clock: &str,
    notes: &mut Vec<Note>,
) -> Option<(String, Reset)> {
    let gates = &hardware.gates;
    let is_called_so = |name: &str| {
        let name = name.to_ascii_lowercase().replace("first", "").replace("burst", "");
        name.contains("rst") || name.contains("reset")
    };
    if flip_flops(gates).count() == 0 {
        let name = single_inputs(hardware).find(|name| *name != clock && is_called_so(name))?;
        let kind = if name.ends_with(['n', 'N']) { Reset::SyncLow } else { Reset::SyncHigh };
        return Some((name.clone(), kind));
    }
    let has_initial_values = gates.netnames.values().any(|wire| wire.attributes.init.is_some());
    let is_likely = |FoundReset { port, kind, forces_all, .. }: &&FoundReset| {
        let is_data = resembles("in_data", port) || ["in", "i"].contains(&port.as_str());
        kind.is_async()
            || is_called_so(port)
            || resembles("rst", port) && *forces_all
            || !has_initial_values && !is_data
    };
    let rank = |reset: &&FoundReset| {
        let FoundReset { port, kind, .. } = reset;
        std::cmp::Reverse((kind.is_async(), is_called_so(port), resembles("rst", port)))
    };
    let FoundReset { port, kind, .. } =
        controls.resets.iter().filter(is_likely).min_by_key(rank)?;
    if !kind.is_async() && !resembles("rst", port) {
        let message = format!("{} is taken for the reset, since it acts as one", quote(port));
        notes.push(Note::remark(message));
    }
    Some((port.clone(), *kind))
}

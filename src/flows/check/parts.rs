//! Proving our own design of a system part by part, so that the time follows the distinct machines.
//!
//! Yosys makes gates of each module, once for each set of parameters that it gets. A module is proved
//! with its instances cut out: their outputs may be anything, and their inputs must be what the
//! source says. The module behind each instance is then proved against that instance's own machine,
//! which also shows that it was given the right parameters. With no combinational loop, a design
//! whose modules are all right is right.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::miter::Claim;
use super::proof::{Limits, Outcome};
use super::validate_memory_size;
use crate::base::Result;
use crate::base::prose::quote;
use crate::design::{Design, Module, System};
use crate::flows::hdl::hierarchy;
use crate::flows::hdl::netlist::{Leaf, Netlist, Wiring};
use crate::flows::hdl::sources::Sources;
use crate::flows::hdl::yosys::{Bit, Gates};
use crate::machine::{Interface, Machine, Term, Variable};
use crate::options::{Lang, Options, Reset};
use crate::ports::{Port, Ports};
use crate::source::{Controls, Part, Source, model_of_module};
use crate::testgen::Subject;
use crate::tools::Workspace;

/// Whether every module is right. If one is not, or the tools have changed the hierarchy, only a
/// proof of the whole can tell what that does at the ports.
pub(super) fn are_right(
    design: &Design,
    system: &System,
    workspace: &Workspace,
    sources: &Sources,
    limits: Limits,
) -> Result<bool> {
    let top = tool_name(design.module(), sources.lang);
    let Some(gates) = hierarchy::modules(workspace, sources, &top)? else { return Ok(false) };
    let mut all = [design].into_iter().chain(design.parts());
    let mut proof = Proof {
        gates,
        modules: &design.modules,
        lang: sources.lang,
        has_feedback: all.any(|design| design.circuit.has_feedback),
        limits,
        proved: FxHashSet::default(),
    };
    proof.module(&top, design, &design.inner, &system.source, &system.own)
}

struct Proof<'a> {
    gates: BTreeMap<String, Gates>,
    modules: &'a [Module],
    lang: Lang,
    has_feedback: bool,
    limits: Limits,
    /// The modules that are proved, each with the part that it was held to.
    proved: FxHashSet<(String, *const Part)>,
}

fn tool_name(name: &str, lang: Lang) -> String {
    if lang == Lang::Vhdl { name.to_ascii_lowercase() } else { name.to_owned() }
}

impl Proof<'_> {
    /// Whether the module `name` and all below it are right. It was made from `design`, whose
    /// instances have the modules `inner`, and it must behave as `machine`, which is that of `source`.
    fn module(
        &mut self,
        name: &str,
        design: &Design,
        inner: &[Option<usize>],
        source: &Source,
        machine: &Machine,
    ) -> Result<bool> {
        validate_memory_size(&machine.interface.datapath)?;
        let Some(mut gates) = self.gates.get(name).cloned() else { return Ok(false) };
        let mut ports = design.ports.clone();
        ports.all_mut().into_iter().for_each(|port| port.name = tool_name(&port.name, self.lang));
        if gates.outline(name).validate_ports(&ports).is_err() {
            return Ok(false);
        }
        let is_plain = inner.is_empty() && ports.clear.is_none() && !self.has_feedback;
        if is_plain {
            let mut machine = machine.clone();
            if design.options.reset == Reset::None {
                machine.interface.datapath.remove_reset();
            }
            return self.holds(&gates, design.subject(&machine, &ports));
        }
        let Some(cut) = self.cut_out(&mut gates, &ports, &machine.interface) else {
            return Ok(false);
        };
        let controls =
            Controls { has_enable: ports.valid.is_some(), has_trap: ports.trap.is_some() };
        let mut model = model_of_module(machine, &design.options, controls)?;
        if design.options.reset == Reset::None {
            model.interface.datapath.remove_reset();
        }
        let plain = Options { reset: design.options.reset, ..Options::default() };
        let mut open = Ports::of_design(&model.interface, &plain, Lang::Verilog, name);
        let signals = open.inputs.iter_mut().chain(&mut open.outputs);
        signals.zip(cut.signals).for_each(|(port, name)| port.name = name);
        let open = Ports { clock: ports.clock, reset: ports.reset, ..open };
        let is_whole = |port: &Port| gates.ports[&port.name].bits.len() == port.width as usize;
        let subject = Subject { registered: false, ..design.subject(&model, &open) };
        if !open.all().all(is_whole) || !self.holds(&gates, subject)? {
            return Ok(false);
        }
        for ((name, &index), part) in cut.modules.into_iter().zip(inner).zip(&source.parts) {
            // The model of a user's module was made from these very gates.
            let Some(index) = index else { continue };
            let Module { design, inner } = &self.modules[index];
            if self.proved.insert((name.clone(), &**part)) {
                let in_part = |error: crate::base::Error| {
                    error.help(format!("this is about the module {}", quote(design.module())))
                };
                let machine = part.machine().map_err(in_part)?;
                if !self.module(&name, design, inner, &part.source, machine).map_err(in_part)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Makes ports of the pins of the instances. `None` unless each instance is there, with all of
    /// its pins, and on the module's own clock and reset.
    fn cut_out(&self, gates: &mut Gates, ports: &Ports, interface: &Interface) -> Option<Cut> {
        let names = |ports: &[Port]| Vec::from_iter(ports.iter().map(|port| port.name.clone()));
        let (mut inputs, mut outputs) = (names(&ports.inputs), names(&ports.outputs));
        inputs.extend(ports.valid.iter().chain(&ports.clear).map(|port| port.name.clone()));
        outputs.extend(ports.trap.iter().map(|port| port.name.clone()));
        let mut modules = Vec::new();
        for (part, instance) in ports.parts.iter().zip(&interface.datapath.instances) {
            let cell = gates.cells.remove(&tool_name(&part.instance, self.lang))?;
            let pin =
                |port: &Port| cell.connections.get(&tool_name(&port.name, self.lang)).cloned();
            let is_shared = |own: Option<&Port>, outer: Option<&Port>| {
                own.and_then(pin) == outer.map(|port| gates.ports[&port.name].bits.clone())
            };
            let is_combinational = part.foreign.as_ref().is_some_and(|own| !own.has_registers);
            let is_in_step = is_shared(Some(&part.ports.clock), Some(&ports.clock))
                && is_shared(part.ports.reset.as_ref(), ports.reset.as_ref())
                && part.ports.reset.as_ref().map(|own| &own.usual_name)
                    == ports.reset.as_ref().map(|own| &own.usual_name);
            if !is_in_step && !is_combinational {
                return None;
            }
            // A module that lacks one of these always steps, or is never cleared.
            let control = |port: &Option<Port>, level| {
                port.as_ref().map_or(Some(vec![Bit::Constant(level)]), pin)
            };
            let controls = [control(&part.ports.valid, '1'), control(&part.ports.clear, '0')];
            let driven =
                part.ports.inputs.iter().map(pin).chain(controls).map(|bits| (false, bits));
            let read =
                part.ports.all_outputs().take(instance.ports.len()).map(|port| (true, pin(port)));
            for (index, (is_input, bits)) in driven.chain(read).enumerate() {
                // No port of ours has a space in its name.
                let name = format!("{} {index}", part.instance);
                gates.add_port(name.clone(), is_input, bits?);
                if is_input { &mut inputs } else { &mut outputs }.push(name);
            }
            modules.push(cell.kind);
        }
        Some(Cut { signals: [inputs, outputs].concat(), modules })
    }

    fn holds(&self, gates: &Gates, subject: Subject<'_>) -> Result<bool> {
        let Ok(netlist) = Netlist::new(gates, &Wiring::of(subject.ports, subject.reset)) else {
            return Ok(false);
        };
        if self.has_feedback && !has_only_paths_of(&netlist, &subject.machine.interface) {
            return Ok(false);
        }
        let (outcome, _) = Claim::new(&netlist, subject).decide_with_pulses(self.limits)?;
        Ok(matches!(outcome, Outcome::Proved(_)))
    }
}

/// What is left of a module's instances once they are cut out.
struct Cut {
    /// The port for each input of [`model_of_module`], and then for each output.
    signals: Vec<String>,
    /// Yosys's name for the module of each instance.
    modules: Vec<String>,
}

/// Whether gates lead from an input to an output only where the model has such a path too. Then the
/// design has no combinational loop, since the model has none.
fn has_only_paths_of(netlist: &Netlist, interface: &Interface) -> bool {
    interface.outputs.iter().enumerate().all(|(index, output)| {
        let read = FxHashSet::from_iter(interface.datapath.drives(index).flat_map(Term::variables));
        let bits = &netlist.outputs[output.low as usize..][..output.width as usize];
        netlist.aig.support(bits, |_| None).into_iter().all(|leaf| match leaf {
            Leaf::Data(bit) => read
                .contains(&Variable::Input(interface.inputs.partition_point(|own| own.low > bit))),
            _ => true,
        })
    })
}

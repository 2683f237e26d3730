//! The instances of a system: their parameters, their ports, and what is connected to them.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::parameters::shouted;
use super::{InstanceEntry, Reader, Setting, Value};
use crate::base::prose::{choices, count, list, quote};
use crate::base::{Error, Name, Result, Text};
use crate::formats::ReadOptions;
use crate::formats::guard::{Condition, Target};
use crate::formats::parts::{Loader, Request};
use crate::logic::{BddStore, Bits};
use crate::machine::{
    Binding, Dependence, Flag, Formula, INTEGER_WIDTH, Instance, InstancePort, MAX_UNSHORTENED,
    Parameter, Quantity, Term, Variable,
};
use crate::source::Part;

/// Guards are decision diagrams with a variable for each of these bits.
const MAX_PORT_BITS: u32 = BddStore::MAX_BITS as u32 - 15_000;

/// The parameters that stand for parts' own values, by the part's identity and its index there.
type PassedUp = FxHashMap<(String, usize, Bits), usize>;

impl<'a> Reader<'a, '_> {
    /// Reads each instance's part, and declares its ports.
    pub(super) fn declare_instances(&mut self, options: &ReadOptions) -> Result<()> {
        if self.controller.instances.is_empty() {
            return Ok(());
        }
        let clock = self.machine.interface.datapath.clock.as_ref().map(|rate| rate.text.clone());
        let mut loader = Loader::new(self.text, options, clock);
        let (mut passed_up, mut port_bits) = (PassedUp::default(), 0);
        for entry in &self.controller.instances {
            let given = entry.parameters.iter().map(|setting| self.given_parameter(setting));
            let given = given.collect::<Result<Vec<_>>>()?;
            let mut values =
                Vec::from_iter(given.iter().map(|own| (own.name.clone(), own.value_text())));
            let mut part = loader.load(&Request { entry, values: &values })?;
            let parameters = self.bind(entry, &part, &given, &mut passed_up, options)?;
            // `--set` may have changed one that is passed up.
            let known = values.len();
            for Binding { index, value: formula, .. } in &parameters {
                let (own, all) = (&part.interface.datapath.parameters[*index], self.parameters());
                if let Some(value) = formula.value(all).filter(|value| *value != own.value) {
                    values.push((own.name.clone(), value.to_string()));
                }
            }
            if values.len() > known {
                part = loader.load(&Request { entry, values: &values })?;
            }
            loader.count(entry, &part)?;
            port_bits += part.interface.output_width() + 1;
            self.validate_total(&entry.name, port_bits, "outputs of the instances", MAX_PORT_BITS)?;
            self.add_instance(entry, part, parameters);
        }
        self.notes.extend(loader.into_notes());
        self.validate_one_clock()
    }

    fn parameters(&self) -> &[Parameter] {
        &self.machine.interface.datapath.parameters
    }

    /// A parameter of an instance, with its formula over those of the system.
    fn given_parameter(&mut self, Setting { name, value }: &Setting<'_>) -> Result<Parameter> {
        match value {
            Value::Number(number) => Ok(Parameter::new(&name.text, number.clone())),
            Value::BitString(digits, number) => {
                self.doubts.add_bit_string(self.text, digits, number, None);
                Ok(Parameter::new(&name.text, number.clone()))
            }
            // A part counts a time in the system's clock, or in its own if the system has none.
            Value::Text(text) => match Quantity::time(&text.text) {
                Some(time) => {
                    Ok(Parameter { time: Some(time), ..Parameter::new(&name.text, Bits::ZERO) })
                }
                None => self.parameter(&name.text, text, "a parameter's value"),
            },
        }
    }

    /// A value for each parameter that the part's module has.
    fn bind(
        &mut self,
        entry: &InstanceEntry<'_>,
        part: &Part,
        given: &[Parameter],
        passed_up: &mut PassedUp,
        options: &ReadOptions,
    ) -> Result<Vec<Binding>> {
        let mut bound = Vec::new();
        for (index, own) in part.interface.datapath.parameters.iter().enumerate() {
            let mut bind = |value| bound.push(Binding { index, width: own.width, value });
            let given = given.iter().find(|given| given.name == own.name);
            if let Some(formula) = given.and_then(|given| given.formula.clone()) {
                if own.is_settable() && own.width == INTEGER_WIDTH {
                    bind(formula);
                    continue;
                }
                self.machine.interface.datapath.fix(&formula);
            }
            let is_foreign = part.source.foreign.is_some();
            if !own.is_settable() && !is_foreign {
                continue;
            } else if own.value <= MAX_UNSHORTENED.into() || is_foreign {
                bind(Formula::Number(own.value.clone()));
                continue;
            }
            // A testbench can shorten only the parameters of the top module, so a large value
            // becomes one of the system's. Instances that leave it as it is share that.
            let (owner, key) = match given {
                Some(_) => (entry.name.text.as_ref(), entry.name.text.to_string()),
                None => (part.origin.name.as_str(), part.origin.identity.clone()),
            };
            let key = (key, index, own.value.clone());
            if !passed_up.contains_key(&key) {
                passed_up.insert(key.clone(), self.pass_up(owner, own, options)?);
            }
            bind(Formula::Parameter(passed_up[&key]));
        }
        Ok(bound)
    }

    /// Adds a parameter such as `PACE_PERIOD`, and returns its index.
    fn pass_up(&mut self, owner: &str, own: &Parameter, options: &ReadOptions) -> Result<usize> {
        let name = self.free_parameter_name(&format!("{}_{}", shouted(owner), shouted(&own.name)));
        let plain = Parameter { is_overridden: false, ..own.clone() };
        let parameter = self.overridden(&name, options)?.unwrap_or(plain);
        if parameter.width > own.width {
            return Err(Error::new(format!(
                "`--set`: this value is too large for {}",
                quote(&name)
            ))
            .help("give it in the instance's `parameters`"));
        }
        let parameters = &mut self.machine.interface.datapath.parameters;
        parameters.push(Parameter { name, width: own.width, is_declared: false, ..parameter });
        Ok(parameters.len() - 1)
    }

    fn add_instance(
        &mut self,
        entry: &InstanceEntry<'_>,
        part: Arc<Part>,
        parameters: Vec<Binding>,
    ) {
        let datapath = &mut self.machine.interface.datapath;
        let (name, instance, first) =
            (&entry.name.text, datapath.instances.len(), datapath.ports.len());
        let outputs = part.interface.outputs.iter().zip(&part.follows);
        let outputs =
            outputs.map(|(signal, follows)| (&*signal.name, signal.width, follows.clone()));
        let trap = part.has_trap().then(|| ("trap", 1, Dependence::default()));
        for (usual, width, follows) in outputs.chain(trap) {
            let mut port = format!("{name}.{}", port_name(&part, usual));
            while datapath.ports.contains_key(&port) {
                port.push('_');
            }
            datapath.ports.insert(port, InstancePort { instance, width, follows });
        }
        let ports = first..datapath.ports.len();
        datapath.instances.push(Instance {
            name: name.to_string(),
            parameters,
            ports,
            ..Instance::default()
        });
        self.parts.push(part);
    }

    /// A system with no clock takes that of its parts, which must agree.
    fn validate_one_clock(&mut self) -> Result<()> {
        let entries = self.controller.instances.iter().zip(&self.parts);
        for (entry, part) in entries.filter(|(_, part)| part.source.clock_hz().is_some()) {
            let Some(own) = &part.interface.datapath.clock else { continue };
            let shared = self.machine.interface.datapath.clock.get_or_insert_with(|| own.clone());
            if shared.to_f64() != own.to_f64() {
                let message = format!(
                    "{} counts its times at {}, and an instance before it at {}",
                    quote(&entry.name.text),
                    own.text,
                    shared.text
                );
                let help = "all instances share one clock: give the system a `clock`";
                return Err(self.text.error(entry.name.span.clone(), message).help(help));
            }
        }
        Ok(())
    }

    /// Gives each instance its inputs, its `enable` and its `reset`.
    pub(super) fn connect_instances(&mut self) -> Result<()> {
        for (index, entry) in self.controller.instances.iter().enumerate() {
            let part = self.parts[index].clone();
            validate_unused(self.text, entry, &part)?;
            let inputs = self.connections(entry, &part)?;
            let enable = entry.enable.as_ref().map(|test| self.control(test)).transpose()?;
            let reset = entry.reset.as_ref().map(|test| self.control(test)).transpose()?;
            if let Some(foreign) = &part.source.foreign {
                let place = |error: Error| {
                    error.at(&self.text.name, &self.text.content, entry.name.span.clone())
                };
                foreign.validate_controls(enable.is_some(), reset.is_some()).map_err(place)?;
            }
            if let Some(test) = entry.enable.as_ref().filter(|_| part.source.clock_hz().is_some()) {
                let message = format!(
                    "the times of {} pass only while its `enable` holds",
                    quote(&entry.name.text)
                );
                let help = "if it holds only now and then, as a tick does, give the durations as numbers of steps";
                let is_tick = |term: &Term| self.is_tick(term);
                if enable.as_ref().is_some_and(is_tick) {
                    self.notes.push(self.text.warning(test.span.clone(), message, help));
                }
            }
            let instance = &mut self.machine.interface.datapath.instances[index];
            (instance.inputs, instance.enable, instance.reset) = (inputs, enable, reset);
        }
        Ok(())
    }

    /// Whether `term` reads an output that a part with a timer sets on its transitions.
    fn is_tick(&self, term: &Term) -> bool {
        term.variables().any(|of| {
            let Variable::Port(index) = of else { return false };
            let port = &self.machine.interface.datapath.ports[index];
            port.follows.enable && self.parts[port.instance].source.has_timers()
        })
    }

    fn connections(&mut self, entry: &InstanceEntry<'a>, part: &Part) -> Result<Vec<Term>> {
        let signals = &part.interface.inputs;
        let names = Vec::from_iter(signals.iter().map(|signal| port_name(part, &signal.name)));
        let instance = quote(&entry.name.text);
        let mut terms = vec![None; names.len()];
        for setting in &entry.connect {
            let Setting { name, value } = setting;
            let Some(index) = names.iter().position(|own| *own == name.text) else {
                let message = format!("{instance} has no input {}", quote(&name.text));
                let error = self.text.error(name.span.clone(), message);
                return Err(error.help(unknown_input_help(entry, part, &name.text, &names)));
            };
            let target = Target { noun: "input", name: &name.text, width: signals[index].width };
            terms[index] = Some(self.value(target, setting)?.0);
            if let Value::Text(written) = value {
                self.doubt_cut(target, written)?;
            }
        }
        let missing = names.iter().zip(&terms).filter(|(_, term)| term.is_none());
        let missing = Vec::from_iter(missing.map(|(name, _)| name));
        let Some(first) = missing.first() else { return Ok(terms.into_iter().flatten().collect()) };
        let inputs = if missing.len() == 1 { "input" } else { "inputs" };
        let message =
            format!("nothing is connected to the {inputs} {} of {instance}", list(&missing));
        let help =
            format!("give each a signal or a number, as in \"connect\": {{ \"{first}\": 0 }}");
        Err(self.text.error(entry.name.span.clone(), message).help(help))
    }

    /// Warns if a signal in `written` has more bits than the input that it is connected to.
    fn doubt_cut(&mut self, target: Target<'_>, written: &Name<'_>) -> Result<()> {
        let expression = self.expression(written)?;
        let width = self.scope().carried_width(&expression);
        let width = width.map_err(|fault| fault.locate(self.text, written))?;
        if width > target.width {
            let message = format!(
                "this has {width} bits, and the input {} takes only the low {}",
                quote(target.name),
                count(target.width as usize, "bit")
            );
            let help =
                "if that is meant, select the bits, as in `x[3:0]`; otherwise widen the input";
            self.notes.push(self.text.warning(written.span.clone(), message, help));
        }
        Ok(())
    }

    /// The condition of an `enable` or a `reset`.
    fn control(&mut self, written: &Name<'_>) -> Result<Term> {
        let condition = Condition::parse(&written.text, &self.scope());
        let condition = condition.map_err(|fault| fault.locate(self.text, written))?;
        self.define_reads(&condition.expression)?;
        let meaning = condition.meaning(&mut self.scope());
        let meaning = meaning.map_err(|fault| fault.locate(self.text, written))?;
        self.doubts.add(self.text, written, meaning.doubts);
        Ok(meaning.term)
    }

    /// Refuses a combinational loop, and marks the outputs that follow inputs through instances.
    pub(super) fn settle_instances(&mut self) -> Result<()> {
        if self.parts.is_empty() {
            return Ok(());
        }
        self.machine.remove_dont_cares();
        let dependences = self.machine.dependences().map_err(|links| self.loop_error(&links))?;
        let outputs = 0..self.machine.interface.outputs.len();
        let follows = Vec::from_iter(outputs.map(|index| !dependences.of_output(index).is_empty()));
        for (signal, follows) in self.machine.interface.outputs.iter_mut().zip(follows) {
            signal.mealy |= follows;
        }
        Ok(())
    }

    /// Warns of the outputs of instances that nothing reads. `trap` is there only for those who ask.
    pub(super) fn warn_of_unread_ports(&mut self, is_read: &[bool]) {
        let datapath = &self.machine.interface.datapath;
        let outputs =
            datapath.instances.iter().zip(&self.parts).flat_map(|(instance, part)| {
                instance.ports.clone().take(part.interface.outputs.len())
            });
        let unread = outputs.filter(|&index| !is_read[index]);
        let unread = Vec::from_iter(unread.filter_map(|index| datapath.ports.get_index(index)));
        let is_meant = |name: &str, port: &InstancePort| {
            let own = name.split_once('.').map_or(name, |(_, own)| own);
            self.controller.instances[port.instance].unused.iter().any(|unused| unused.text == own)
        };
        let unread =
            Vec::from_iter(unread.into_iter().filter(|(name, port)| !is_meant(name, port)));
        let Some((first, port)) = unread.first() else { return };
        let noun = if unread.len() == 1 { "output" } else { "outputs" };
        let message = format!("nothing reads the {noun} {}", list(unread.iter().map(|own| own.0)));
        let own = first.split_once('.').unwrap_or_default().1;
        let help =
            format!("if that is meant, say so in the instance, as in \"unused\": [\"{own}\"]");
        let place = self.controller.instances[port.instance].name.span.clone();
        self.notes.push(self.text.warning(place, message, &help));
    }

    fn loop_error(&self, links: &[Variable]) -> Error {
        let (interface, datapath) = (&self.machine.interface, &self.machine.interface.datapath);
        let name = |link: &Variable| match *link {
            Variable::Flag(index) => match datapath.flags[index] {
                Flag::Shows { output, .. } => quote(&interface.outputs[output].name),
                Flag::InState(_) => unreachable!("the state follows nothing"),
            },
            port => quote(&interface.variable(port).0),
        };
        let path = Vec::from_iter(links.iter().chain(&links[..1]).map(name)).join(" follows ");
        let Variable::Port(first) = links[0] else { unreachable!("no guard reads such a flag") };
        let place = &self.controller.instances[datapath.ports[first].instance].name;
        self.text
            .error(place.span.clone(), format!("these signals form a combinational loop: {path}"))
            .help("each answers within the cycle; put a register into the loop, or give one instance \"options\": { \"registered\": true }")
    }
}

/// What a system calls a signal of a part: its name after `rename`, in letters and digits.
fn port_name(part: &Part, usual: &str) -> String {
    let renamed = part.options.rename.iter().find(|(old, _)| old == usual);
    let name = renamed.map_or(usual, |(_, new)| new);
    let is_word = name.chars().all(|c| c.is_alphanumeric() || c == '_');
    if is_word { name.to_owned() } else { crate::ports::letters(name) }
}

fn validate_unused(text: &Text, entry: &InstanceEntry<'_>, part: &Part) -> Result<()> {
    let outputs = part.interface.outputs.iter().map(|signal| port_name(part, &signal.name));
    let outputs = Vec::from_iter(outputs.chain(part.has_trap().then(|| port_name(part, "trap"))));
    let Some(name) = entry.unused.iter().find(|name| outputs.iter().all(|own| *own != name.text))
    else {
        return Ok(());
    };
    let message = format!("{} has no output {}", quote(&entry.name.text), quote(&name.text));
    Err(text.error(name.span.clone(), message).help(choices(&name.text, "outputs", &outputs)))
}

fn unknown_input_help(
    entry: &InstanceEntry<'_>,
    part: &Part,
    name: &str,
    inputs: &[String],
) -> String {
    let is_output =
        part.interface.outputs.iter().any(|signal| port_name(part, &signal.name) == name);
    match name {
        _ if is_output => format!("that is an output: read it as `{}.{name}`", entry.name.text),
        "in_valid" | "enable" => "give it beside `connect`, as the instance's `enable`".to_owned(),
        "clk" | "rst" | "rst_n" | "reset" => {
            "the clock and the reset are shared; `reset`, beside `connect`, adds a reset of its own"
                .to_owned()
        }
        _ => choices(name, "inputs", inputs),
    }
}

//! A system as one machine of registers and wires, so that all that works on a machine works on it.
//!
//! This file lays out the registers and the parameters of each instance, and puts the machine
//! together. `signals` makes the terms, `transitions` lists what the tests should take, and
//! `observed` names the signals for properties.

mod observed;
mod signals;
mod transitions;

pub(crate) use observed::{Observed, ObservedMachine};

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Part;
use crate::base::prose::quote;
use crate::base::{Error, Result};
use crate::logic::width_for;
use crate::machine::{
    Datapath, Flattened, Formula, Instance, Interface, Kind, Machine, Parameter, Register, Role,
    Signal, Term, Values, Variable,
};
use crate::options::{Options, Reset};
use signals::Key;

/// One instance, or the system's own machine.
struct Node<'a> {
    machine: &'a Machine,
    /// The names of the instances that lead to it, with dots between them.
    path: String,
    /// The index of its parent's node, and its instance there.
    parent: Option<(usize, &'a Instance)>,
    children: Vec<usize>,
    /// Each of its parameters, as a number or as a parameter of the whole.
    parameters: Vec<Formula>,
    /// The indices of its registers in the whole.
    state: Option<usize>,
    timer: Option<usize>,
    first_register: usize,
    /// For each output, the register that delays it, if one does.
    delays: Vec<Option<usize>>,
}

struct Flattener<'a> {
    /// The system's own machine comes first.
    nodes: Vec<Node<'a>>,
    datapath: Datapath,
    /// The parameters that were added for formulas.
    derived: FxHashMap<Formula, usize>,
    signals: FxHashMap<(usize, Key), Term>,
    /// Where the instances are left out, the index of the first input that stands for a port.
    first_port: Option<usize>,
    /// The input that gives the open output bits of the own machine any value. Without it they are 0.
    open_outputs: Option<usize>,
    /// How many terms are being translated, each for the one before it.
    depth: usize,
}

/// The model of the system whose own machine is `machine`. The model of any machine adds what
/// `--registered` and `in_valid` do at its ports.
pub(super) fn whole(machine: &Machine, parts: &[Arc<Part>], options: &Options) -> Result<Machine> {
    let mut flattener = Flattener::new(machine, false);
    flattener.add_instances(0, parts, options)?;
    let outputs = 0..machine.interface.outputs.len();
    let mut resting = None;
    if options.enable {
        flattener.start(Term::truth(false), Term::truth(false));
        resting = Some(flattener.signals_of(outputs.clone().map(Key::Output))?);
    }
    flattener.start(Term::truth(true), Term::truth(false));
    let loads = flattener.loads()?;
    let shown = flattener.signals_of(outputs.map(Key::Output))?;
    let can_trap = machine.states.iter().any(|state| state.trap);
    let flattened = Flattened {
        state: flattener.nodes[0].state,
        trap: can_trap.then(|| flattener.signal(0, Key::Trap)).transpose()?,
        durations: flattener.durations(),
        transitions: flattener.transitions()?,
    };
    let Interface { inputs, outputs, .. } = machine.interface.clone();
    let values = [resting.unwrap_or_else(|| shown.clone()), shown];
    Ok(flattener.finish([inputs, outputs], loads, values, flattened, options.reset))
}

/// Which of these ports a module has. Its options say whether it has `clear`.
#[derive(Clone, Copy)]
pub(crate) struct Controls {
    pub has_enable: bool,
    pub has_trap: bool,
}

/// The model of one module with its instances left out, whose ports are all plain signals.
///
/// Its inputs are the machine's, then `in_valid` and `clear`, and then each instance's ports.
/// Its outputs are the machine's, then `trap`, and then each instance's inputs, enable and clear.
pub(crate) fn model_of_module(
    machine: &Machine,
    options: &Options,
    controls: Controls,
) -> Result<Machine> {
    let Interface { inputs, outputs, datapath, .. } = &machine.interface;
    let mut flattener = Flattener::new(machine, options.registered);
    let mut inputs = Vec::from_iter(inputs.iter().map(|own| Signal::new(&own.name, own.width)));
    let mut control = |name: &str| {
        inputs.push(Signal::new(name, 1));
        Term::input(inputs.len() - 1, 0, 1)
    };
    flattener.start(
        if controls.has_enable { control("in_valid") } else { Term::truth(true) },
        if options.has_clear { control("clear") } else { Term::truth(false) },
    );
    flattener.first_port = Some(inputs.len());
    inputs.extend(datapath.ports.iter().map(|(name, port)| Signal::new(name, port.width)));
    let loads = flattener.loads()?;
    let own = (0..outputs.len()).map(Key::Output).chain(controls.has_trap.then_some(Key::Trap));
    let mut shown = flattener.signals_of(own)?;
    for instance in &datapath.instances {
        for input in &instance.inputs {
            shown.push(flattener.translate(0, input)?);
        }
        shown.extend([flattener.enable_of(0, instance)?, flattener.clear_of(0, instance)?]);
    }
    let output = |(index, term): (usize, &Term)| Signal {
        mealy: true,
        ..Signal::new(format!("output {index}"), term.width())
    };
    let outputs = shown.iter().enumerate().map(output).collect();
    let flattened = Flattened { durations: flattener.durations(), ..Flattened::default() };
    Ok(flattener.finish([inputs, outputs], loads, [shown.clone(), shown], flattened, options.reset))
}

impl<'a> Flattener<'a> {
    fn new(machine: &'a Machine, is_registered: bool) -> Self {
        let Datapath { clock, parameters, .. } = &machine.interface.datapath;
        let datapath = Datapath {
            clock: clock.clone(),
            parameters: parameters.clone(),
            ..Datapath::default()
        };
        let mut flattener = Self {
            nodes: Vec::new(),
            datapath,
            derived: FxHashMap::default(),
            signals: FxHashMap::default(),
            first_port: None,
            open_outputs: None,
            depth: 0,
        };
        let parameters = (0..parameters.len()).map(Formula::Parameter).collect();
        flattener.add_node(machine, None, parameters, is_registered);
        flattener
    }

    fn add_instances(
        &mut self,
        node: usize,
        parts: &'a [Arc<Part>],
        options: &Options,
    ) -> Result<()> {
        let instances = &self.nodes[node].machine.interface.datapath.instances;
        for (instance, part) in instances.iter().zip(parts) {
            let path = self.nodes[node].name_of(&instance.name);
            let in_instance =
                |error: Error| error.help(format!("it is the instance {}", quote(&path)));
            if let Some(foreign) = &part.source.foreign {
                foreign.validate_model(options.reset).map_err(in_instance)?;
            }
            let machine = part.machine().map_err(in_instance)?;
            if options.enable && part.options.registered && machine.interface.is_mealy() {
                return Err(Error::new(format!(
                    "the output flip-flops of {} go on while `in_valid` is 0, and the model of a system cannot",
                    quote(&path)
                ))
                .help("give that instance no `registered`, or the system no `--enable`"));
            }
            let parameters = self.bind_parameters(node, instance, machine, &path);
            let child =
                self.add_node(machine, Some((node, instance)), parameters, part.options.registered);
            self.nodes[node].children.push(child);
            self.add_instances(child, &part.source.parts, options)?;
        }
        Ok(())
    }

    /// The parameters of an instance's machine, in terms of those of the whole.
    fn bind_parameters(
        &mut self,
        parent: usize,
        instance: &Instance,
        machine: &Machine,
        path: &str,
    ) -> Vec<Formula> {
        let own = &machine.interface.datapath;
        let mut bound =
            Vec::from_iter(own.parameters.iter().map(|it| Formula::Number(it.value.clone())));
        for index in own.parameter_order() {
            let parameter = &own.parameters[index];
            let given = instance.parameters.iter().find(|binding| binding.index == index);
            let formula = match (given, &parameter.formula) {
                (Some(binding), _) => binding.value.substitute(&self.nodes[parent].parameters),
                (None, Some(formula)) => formula.substitute(&bound),
                (None, None) => continue,
            };
            if matches!(formula, Formula::Parameter(_)) {
                bound[index] = formula;
            } else if formula.parameters().next().is_some() {
                let all = &mut self.datapath.parameters;
                let place = *self.derived.entry(formula.clone()).or_insert_with(|| {
                    let name = format!("{path}.{}", parameter.name);
                    let plain = Parameter::new(&name, parameter.value.clone());
                    all.push(Parameter { formula: Some(formula), is_declared: false, ..plain });
                    all.len() - 1
                });
                bound[index] = Formula::Parameter(place);
            }
        }
        bound
    }

    /// Adds the node and its registers, and returns its index.
    fn add_node(
        &mut self,
        machine: &'a Machine,
        parent: Option<(usize, &'a Instance)>,
        parameters: Vec<Formula>,
        is_registered: bool,
    ) -> usize {
        let path = parent.map(|(parent, instance)| self.nodes[parent].name_of(&instance.name));
        let mut node = Node {
            machine,
            path: path.unwrap_or_default(),
            parent,
            children: Vec::new(),
            parameters,
            state: None,
            timer: None,
            first_register: 0,
            delays: Vec::new(),
        };
        let (own, registers) = (&machine.interface.datapath, &mut self.datapath.registers);
        let mut add = |register: Register| {
            registers.push(register);
            registers.len() - 1
        };
        if machine.states.len() > 1 {
            let width = width_for(machine.states.len() as u64 - 1);
            let names = machine.states.iter().map(|state| state.name.clone());
            let name = if node.path.is_empty() { "state" } else { &node.path };
            node.state = Some(add(Register {
                reset: Term::number(machine.start.index(), width),
                role: Role::State(names.collect()),
                ..Register::new(name, width)
            }));
        }
        if own.timer_width() > 0 {
            node.timer = Some(add(Register::new(&node.name_of("timer"), own.timer_width())));
        }
        for signal in &machine.interface.outputs {
            let delay = || add(Register::new(&node.name_of(&signal.name), signal.width));
            node.delays.push((is_registered && signal.mealy).then(delay));
        }
        node.first_register = registers.len();
        for register in &own.registers {
            let constant = |term: &Term| node.constant(term);
            registers.push(Register {
                name: node.name_of(&register.name),
                reset: constant(&register.reset),
                initial: register.initial.as_ref().map(constant),
                output: None,
                ..register.clone()
            });
        }
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// Forgets all terms, and gives the system's own machine these controls.
    fn start(&mut self, enable: Term, clear: Term) {
        self.signals = FxHashMap::from_iter([((0, Key::Enable), enable), ((0, Key::Clear), clear)]);
    }

    fn signals_of(&mut self, keys: impl Iterator<Item = Key>) -> Result<Vec<Term>> {
        keys.map(|key| self.signal(0, key)).collect()
    }

    fn durations(&self) -> Vec<usize> {
        let of_node = |node: &'_ Node<'a>| {
            let own = node.machine.interface.datapath.durations().into_iter();
            Vec::from_iter(own.flat_map(|index| node.parameters[index].parameters()))
        };
        Vec::from_iter(std::collections::BTreeSet::from_iter(self.nodes.iter().flat_map(of_node)))
    }

    /// `values` has those of the outputs while no input is taken, and while one is.
    fn finish(
        self,
        [inputs, outputs]: [Vec<Signal>; 2],
        loads: Vec<(usize, Term)>,
        values: [Vec<Term>; 2],
        flattened: Flattened,
        reset: Reset,
    ) -> Machine {
        let mut datapath = Datapath { flattened: Some(Box::new(flattened)), ..self.datapath };
        for register in datapath.registers.iter_mut().filter(|_| reset == Reset::None) {
            register.reset = register.initial.clone().unwrap_or(register.reset.clone());
        }
        let interface = Interface { datapath, ..Interface::new(Kind::Controller, inputs, outputs) };
        let (mut machine, own) =
            (Machine::stateless(interface, loads, values), self.nodes[0].machine);
        machine.states[0].name.clone_from(&own.state(own.start).name);
        machine
    }
}

impl Node<'_> {
    /// `left.floor` for the `floor` of the instance `left`.
    fn name_of(&self, name: &str) -> String {
        if self.path.is_empty() { name.to_owned() } else { format!("{}.{name}", self.path) }
    }

    /// These bits of one of its parameters.
    fn parameter(&self, index: usize, low: u32, width: u32) -> Term {
        match self.parameters[index] {
            Formula::Parameter(own) => Term::Read { of: Variable::Parameter(own), low, width },
            _ => {
                let read = Term::Read { of: Variable::Parameter(index), low, width };
                Term::number(read.value(&Values::of_parameters(&self.machine.interface)), width)
            }
        }
    }

    /// A term of its parameters alone, in terms of those of the whole.
    fn constant(&self, term: &Term) -> Term {
        term.substitute(&|of, low, width| match of {
            Variable::Parameter(index) => Some(self.parameter(index, low, width)),
            _ => None,
        })
    }
}

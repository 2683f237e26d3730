//! A machine or a system as registers and wires, with a name for all that a property may read.

use indexmap::IndexMap;

use super::Flattener;
use super::signals::Key;
use crate::base::prose::quote;
use crate::base::{Error, Result};
use crate::logic::{Bits, width_for};
use crate::machine::{Interface, Kind, Machine, Signal, Term, Variable, Wire};
use crate::options::{Options, Reset};
use crate::source::{Body, Part, Source};

pub(crate) struct Observed {
    /// Its inputs are the machine's, and then those below. The registers that no source names have
    /// no name, and its wires are all other signals.
    pub interface: Interface,
    pub loads: Vec<(usize, Term)>,
    /// The interface of the machine itself.
    pub own: Interface,
    /// The indices of inputs. There is a reset only if it can lead to more than the start state.
    pub valid: Option<usize>,
    pub reset: Option<usize>,
    /// The name of each register as a trace shows it.
    pub register_names: Vec<String>,
    /// The system's own machine comes first, if it has states.
    pub machines: Vec<ObservedMachine>,
    pub has_trap: bool,
}

/// A machine whose state is a wire.
pub(crate) struct ObservedMachine {
    /// `state`, or `left.state`. It is empty if a signal of the machine is called so.
    pub name: String,
    pub value: Term,
    /// What each value stands for. The start is first.
    pub states: Vec<String>,
}

impl Source {
    pub(crate) fn observed(&self, options: &Options) -> Result<Observed> {
        if options.stride > 1 {
            return Err(Error::new(
                "a property is about one symbol a cycle, and so takes no `--stride`",
            )
            .help("prove it without, and let `fa2hdl check --stride` prove the design"));
        }
        // Merged states would have lost their names.
        let has_names = !matches!(&self.body, Body::Acceptor(acceptor) if !acceptor.is_drawn());
        let options = Options { minimize: Some(!has_names), ..options.clone() };
        let machine = self.lower_own(&options, &mut Vec::new())?;
        validate_complete(&machine)?;
        self.observe(&machine, &options).map_err(|error| error.in_file(&self.origin))
    }

    fn observe(&self, machine: &Machine, options: &Options) -> Result<Observed> {
        let own = &machine.interface;
        let mut flattener = Flattener::new(machine, options.registered);
        flattener.add_instances(0, &self.parts, options)?;
        let mut inputs =
            Vec::from_iter(own.inputs.iter().map(|it| Signal::new(&it.name, it.width)));
        let mut add = |name: &str, width: u32| {
            inputs.push(Signal::new(name, width));
            inputs.len() - 1
        };
        let has_valid = (own.symbols().is_some() || options.enable) && !options.omit_in_valid;
        let valid = has_valid.then(|| add("in_valid", 1));
        let has_reset = options.reset != Reset::None && flattener.datapath.keeps_registers();
        let reset = has_reset.then(|| add("", 1));
        flattener.open_outputs = machine.has_open_outputs().then(|| add("", own.output_width()));
        let level = |input: Option<usize>, usual| {
            input.map_or(Term::truth(usual), |at| Term::input(at, 0, 1))
        };
        flattener.start(level(valid, true), level(reset, false));
        let loads = flattener.loads()?;

        let (mut wires, mut machines) = (IndexMap::new(), Vec::new());
        let mut register_names = Vec::from_iter(
            flattener.datapath.registers.iter().map(|register| register.name.clone()),
        );
        let mut sources = vec![(self, true)];
        sources.extend(self.nested_parts().into_iter().map(|part| {
            (&part.source, part.options.minimize != Some(true) && part.options.style.is_none())
        }));
        for (node, (source, keeps_states)) in sources.into_iter().enumerate() {
            flattener.name_signals(node, &mut wires)?;
            let own = &flattener.nodes[node];
            let unnamed = own.state.iter().chain(&own.timer).chain(own.delays.iter().flatten());
            for &index in unnamed {
                flattener.datapath.registers[index].name.clear();
            }
            own.delays.iter().flatten().for_each(|&index| register_names[index].clear());
            if keeps_states && source.has_states() {
                let mut observed = flattener.state_of(node, source);
                let registers = flattener.datapath.registers.iter().map(|own| &own.name);
                let mut names =
                    registers.chain(inputs.iter().map(|own| &own.name)).chain(wires.keys());
                match names.any(|name| *name == observed.name) {
                    true => observed.name.clear(),
                    false => _ = wires.insert(observed.name.clone(), observed.value.clone()),
                }
                machines.push(observed);
            }
        }
        let has_trap = own.symbols().is_some() || machine.states.iter().any(|state| state.trap);
        if has_trap || own.datapath.has_trap {
            wires.entry("trap".to_owned()).or_insert(flattener.signal(0, Key::Trap)?);
        }
        let mut datapath = flattener.datapath;
        for register in datapath.registers.iter_mut().filter(|_| options.reset == Reset::None) {
            register.reset = register.initial.clone().unwrap_or(register.reset.clone());
        }
        let wire = |(name, term): (String, Term)| match term {
            Term::Wire(rom) if rom.depth.is_some() => (name, rom),
            _ => (name.clone(), Wire::new(&name, term, None)),
        };
        datapath.wires = wires.into_iter().map(wire).collect();
        let interface =
            Interface { datapath, ..Interface::new(Kind::Controller, inputs, Vec::new()) };
        Ok(Observed {
            interface,
            loads,
            own: own.clone(),
            valid,
            reset,
            register_names,
            machines,
            has_trap,
        })
    }

    /// The part of each instance at any depth, in the order of a flattener's nodes.
    fn nested_parts(&self) -> Vec<&Part> {
        self.parts
            .iter()
            .flat_map(|part| [vec![&**part], part.source.nested_parts()].concat())
            .collect()
    }
}

fn validate_complete(machine: &Machine) -> Result<()> {
    let mut open =
        machine.states.iter().filter(|own| own.edges.iter().any(|edge| edge.target.is_none()));
    let Some(state) = open.next() else { return Ok(()) };
    let message = format!(
        "for some inputs, the state after {} is left open, so nothing is known of what follows",
        quote(&state.name)
    );
    Err(Error::new(message).help("say what a missing transition does, as with `--undefined hold`"))
}

impl Machine {
    fn has_open_outputs(&self) -> bool {
        let outputs = self
            .states
            .iter()
            .flat_map(|state| state.edges.iter().map(|edge| edge.output).chain([state.output]));
        { outputs }.any(|output| self.output(output).free != Bits::ZERO)
    }
}

impl Flattener<'_> {
    /// Adds a node's wires and ports. An output comes last, since its port may be delayed.
    fn name_signals(&mut self, node: usize, wires: &mut IndexMap<String, Term>) -> Result<()> {
        let Interface { inputs, outputs, datapath, .. } = &self.nodes[node].machine.interface;
        let inner = datapath.wires.iter().map(|(name, wire)| (name, Term::Wire(wire.clone())));
        let inputs = inputs.iter().enumerate().filter(|_| node > 0);
        let inputs = inputs.map(|(index, own)| (&own.name, Term::input(index, 0, own.width)));
        let ports = datapath.ports.iter().enumerate().map(|(index, (name, port))| {
            (name, Term::Read { of: Variable::Port(index), low: 0, width: port.width })
        });
        for (name, term) in inner.chain(inputs).chain(ports) {
            wires.insert(self.nodes[node].name_of(name), self.translate(node, &term)?);
        }
        for (index, output) in outputs.iter().enumerate() {
            wires.insert(
                self.nodes[node].name_of(&output.name),
                self.signal(node, Key::Output(index))?,
            );
        }
        Ok(())
    }

    /// A copy that `--moore` has made of a state, such as `Idle/1`, counts as that state.
    fn state_of(&self, node: usize, source: &Source) -> ObservedMachine {
        let (own, machine) = (&self.nodes[node], self.nodes[node].machine);
        let written = match &source.body {
            Body::Machine(machine) => machine.states.iter().map(|own| own.name.as_str()).collect(),
            Body::Acceptor(_) => indexmap::IndexSet::<&str>::new(),
        };
        let original = |name: &'_ str| {
            let mut ends = name.match_indices('/').map(|(at, _)| at).chain([name.len()]).rev();
            ends.find(|&end| written.contains(&name[..end]))
                .map_or(name, |end| &name[..end])
                .to_owned()
        };
        let mut states = indexmap::IndexSet::from([original(&machine.state(machine.start).name)]);
        let codes = machine.states.iter().map(|state| states.insert_full(original(&state.name)).0);
        let codes = Vec::from_iter(codes);
        states.extend(written.iter().map(|&name| name.to_owned()));
        let width = width_for(states.len() as u64 - 1);
        let value = match own.state.map(|register| self.register(register)) {
            None => Term::number(0u8, width),
            Some(register) if codes.iter().copied().eq(0..codes.len()) => register.resized(width),
            Some(register) => {
                let entries = (0..).zip(&codes).map(|(at, &code)| Bits::from(code) << (at * width));
                let table = Term::number(entries.sum::<Bits>(), width * codes.len() as u32);
                Term::Extract { operands: Box::new([table, register]), stride: width, width }
            }
        };
        ObservedMachine { name: own.name_of("state"), value, states: states.into_iter().collect() }
    }
}

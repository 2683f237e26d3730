//! A circuit under construction: its ports, and new nets and constants with names of their own.

use rustc_hash::FxHashMap;

use crate::base::prose::{count, in_quotes, visible};
use crate::circuit::{
    Circuit, Constant, ConstantId, ConstantKind, Expr, Logic, Net, NetId, Parameter, Radix,
    Register, Table, TableId,
};
use crate::logic::{Bits, field};
use crate::machine::{Datapath, Formula, Interface, Kind, Signal, Spelling};
use crate::options::{Options, Reset};
use crate::ports::{Direction, Namer, PartPorts, Port, Ports, letters};

#[derive(Clone)]
pub(super) struct CircuitBuilder {
    pub circuit: Circuit,
    pub namer: Namer,
    pub valid: Option<NetId>,
    /// One for each input signal of the machine.
    pub inputs: Vec<NetId>,
    /// One for each output signal of the machine.
    pub outputs: Vec<NetId>,
    pub trap: Option<NetId>,
    /// One for each instance, and a net for each of their ports that the machine knows.
    pub parts: Vec<PartPorts>,
    pub instance_ports: Vec<NetId>,
    /// What stands for each status bit of the machine.
    pub status: Vec<Expr>,
    /// The table of each array and each ROM that has one so far, by the name that the source gave it.
    pub tables: FxHashMap<String, TableId>,
    spellings: FxHashMap<String, Spelling>,
}

impl CircuitBuilder {
    /// A circuit with nothing but its ports.
    pub(super) fn new(ports: &Ports, interface: &Interface, options: &Options) -> Self {
        let mut namer = Namer::for_machine(ports.lang, interface);
        namer.take(&ports.module);
        let mut nets = Vec::new();
        let mut add = |port: &Port, comment: &str| {
            namer.take(&port.name);
            let (direction, comment) = (Some(port.direction), comment.to_owned());
            nets.push(Net { direction, comment, ..Net::new(port.name.clone(), port.width) });
            NetId(nets.len() - 1)
        };
        let clock = add(&ports.clock, "");
        let reset = ports.reset.as_ref().map(|port| add(port, reset_comment(options.reset)));
        let clear = ports.clear.as_ref().map(|port| add(port, "1: reset at this clock edge"));
        let valid = ports.valid.as_ref().map(|port| {
            add(
                port,
                if ports.lanes > 1 {
                    "bit k is 1: take symbol k at this clock edge"
                } else {
                    "1: take the input at this clock edge"
                },
            )
        });
        let mut own = |ports: &[Port], signals: &[Signal]| {
            let pairs = ports.iter().zip(signals);
            pairs
                .map(|(port, signal)| add(port, &signal_comment(interface, port, signal)))
                .collect()
        };
        let inputs: Vec<NetId> = own(&ports.inputs, &interface.inputs);
        let outputs: Vec<NetId> = own(&ports.outputs, &interface.outputs);
        let trap_comment = match interface.kind {
            Kind::Acceptor => "1: no further input can lead to acceptance",
            _ if interface.datapath.has_trap => "1: a check has failed",
            _ if options.safe.is_some() => "1: the machine has left its proper states",
            _ => "1: an input had no transition",
        };
        let trap = ports.trap.as_ref().map(|port| add(port, trap_comment));
        let datapath = &interface.datapath;
        for (net, signal) in
            inputs.iter().chain(&outputs).zip(interface.inputs.iter().chain(&interface.outputs))
        {
            nets[net.0].spelling =
                datapath.spellings.get(&signal.name).cloned().unwrap_or_default();
        }
        ports.parts.iter().for_each(|part| _ = namer.take(&part.instance));
        let parameters = parameters(ports, datapath, &mut namer);
        let instance_ports = datapath.ports.iter().map(|(name, port)| {
            nets.push(Net::new(namer.make(&name.replace('.', "_"), "net"), port.width));
            NetId(nets.len() - 1)
        });
        let instance_ports = instance_ports.collect();
        let mut local_order = datapath.parameter_order();
        local_order.retain(|&index| parameters[index].is_local);
        let circuit = Circuit {
            target: options.target,
            nets,
            port_order: ports.order.clone(),
            parameters,
            local_order,
            clock,
            reset,
            reset_kind: options.reset,
            clear,
            ..Circuit::empty(ports.lang, &ports.module)
        };
        Self {
            circuit,
            namer,
            valid,
            inputs,
            outputs,
            trap,
            parts: ports.parts.clone(),
            instance_ports,
            status: Vec::new(),
            tables: FxHashMap::default(),
            spellings: datapath.spellings.clone(),
        }
    }

    pub(super) fn add_net(&mut self, name: &str, width: u32, comment: &str) -> NetId {
        let net = Net::new(self.namer.make(name, "net"), width);
        self.circuit.nets.push(Net { comment: comment.to_owned(), ..net });
        NetId(self.circuit.nets.len() - 1)
    }

    /// A net for the signal that the source calls `name`. It is called so too, with `suffix` after it.
    pub(super) fn add_signal(&mut self, name: &str, suffix: &str, width: u32) -> NetId {
        let wanted = if suffix.is_empty() { name.to_owned() } else { letters(name) + suffix };
        let net = self.add_net(&wanted, width, "");
        self.net_mut(net).spelling = self.spellings.get(name).cloned().unwrap_or_default();
        if suffix != "_d" && self.circuit.net(net).name != format!("{name}{suffix}") {
            self.net_mut(net).comment = in_quotes(name);
        }
        net
    }

    /// A table for the array or the ROM that the source calls `name`, without contents so far.
    pub(super) fn add_table(&mut self, name: &str, kind: &str, bits: u32, depth: u32) -> TableId {
        let (id, width) = (TableId(self.circuit.tables.len()), bits / depth);
        self.circuit.tables.push(Table {
            name: self.namer.make(name, "table"),
            comment: format!(
                "The {kind} {}: {} of {}.",
                in_quotes(name),
                count(depth as usize, "word"),
                count(width as usize, "bit")
            ),
            width,
            depth: depth as usize,
            spelling: self.spellings.get(name).cloned().unwrap_or_default(),
            ..Table::default()
        });
        self.tables.insert(name.to_owned(), id);
        id
    }

    pub(super) fn table_mut(&mut self, id: TableId) -> &mut Table {
        &mut self.circuit.tables[id.0]
    }

    /// Adds a piece of logic, unless it is empty.
    pub(super) fn add_logic(&mut self, logic: Logic) {
        if !logic.uses().is_empty() {
            self.circuit.logic.push(logic);
        }
    }

    /// A net as wide as `net`, and named after it.
    pub(super) fn add_companion(&mut self, net: NetId, suffix: &str) -> NetId {
        let Net { name, width, spelling, .. } = self.circuit.net(net).clone();
        let companion = self.add_net(&format!("{name}_{suffix}"), width, "");
        self.net_mut(companion).spelling = spelling;
        companion
    }

    /// Asks synthesis not to merge `net` into the logic around it.
    pub(super) fn keep(&mut self, net: NetId) {
        self.net_mut(net).attributes = vec![("keep", "true")];
    }

    pub(super) fn net_mut(&mut self, net: NetId) -> &mut Net {
        &mut self.circuit.nets[net.0]
    }

    /// `name` must come from the namer.
    pub(super) fn add_constant(
        &mut self,
        name: String,
        kind: ConstantKind,
        (value, width, radix): (Bits, u32, Radix),
        comment: String,
    ) -> ConstantId {
        self.circuit.constants.push(Constant {
            name,
            kind,
            value,
            width,
            radix,
            comment,
            is_used: false,
        });
        ConstantId(self.circuit.constants.len() - 1)
    }

    /// The circuit, with what follows from its logic filled in.
    pub(super) fn finish(mut self) -> Circuit {
        if let Some(clear) = self.circuit.clear {
            self.circuit.registers.iter_mut().for_each(|register| register.add_clear(clear));
        }
        self.circuit.settle_usage();
        if !self.circuit.unread.is_empty() {
            self.circuit.sink = self.namer.make("unused", "net");
        }
        self.circuit
    }
}

impl Register {
    /// Lets `clear` do at a clock edge what the reset does.
    fn add_clear(&mut self, clear: NetId) {
        let initials = self.stored.iter().map(|stored| stored.initial.clone());
        let Some(initials) = initials.collect::<Option<Vec<_>>>() else { return };
        self.conditions.insert(0, Some(Expr::Net(clear)));
        for (stored, initial) in self.stored.iter_mut().zip(initials) {
            stored.values.insert(0, initial);
        }
    }
}

impl Table {
    /// The words of `contents`, which has the first in its low bits.
    pub(super) fn split(&self, contents: &Bits) -> Vec<Bits> {
        (0..self.depth as u32).map(|at| field(contents, at * self.width, self.width)).collect()
    }
}

fn parameters(ports: &Ports, datapath: &Datapath, namer: &mut Namer) -> Vec<Parameter> {
    ports.parameters.iter().flatten().for_each(|name| _ = namer.take(name));
    let durations = datapath.durations();
    let parameter = |(index, name): (usize, &Option<String>)| {
        let (own, is_duration) = (&datapath.parameters[index], durations.contains(&index));
        let name = name.clone().unwrap_or_else(|| namer.make(&own.name, "P"));
        let is_sized = |index: usize| {
            let formula = datapath.parameters[index].formula.as_ref();
            durations.contains(&index) || formula.is_some_and(Formula::has_log2)
        };
        let is_sized = own.formula.as_ref().is_some_and(|formula| {
            formula.has_log2() || datapath.parameters_behind(formula).into_iter().any(is_sized)
        });
        let behind = datapath.parameters_behind(&Formula::Parameter(index));
        let behind = behind.into_iter().map(|index| &datapath.parameters[index]);
        let parts = behind.clone().flat_map(|own| &own.formula).flat_map(Formula::parts);
        let values = parts.filter_map(|part| part.value(&datapath.parameters));
        let values = values.chain(behind.map(|own| own.value.clone()));
        let apparent_width = values.map(|value| value.bits() as u32).max().unwrap_or(0);
        let time = own.time.as_ref().zip(datapath.clock.as_ref());
        let time = time
            .map(|(time, clock)| format!("{} at {}", visible(&time.text), visible(&clock.text)));
        let remarks = [
            (name != own.name).then(|| in_quotes(&own.name)),
            time.or(is_duration.then(|| "clock cycles".to_owned())),
            // A wide number is often a pattern of bits.
            (!is_duration
                && own.is_declared
                && own.time.is_none()
                && own.is_settable()
                && own.value.bits() > 8)
                .then(|| format!("hex {:x}", own.value)),
        ];
        let comment = Vec::from_iter(remarks.into_iter().flatten()).join(", ");
        Parameter {
            name,
            value: own.value.clone(),
            width: own.width,
            is_duration,
            is_local: !own.is_settable(),
            formula: own.formula.clone(),
            is_sized,
            apparent_width,
            comment,
        }
    };
    ports.parameters.iter().enumerate().map(parameter).collect()
}

fn reset_comment(reset: Reset) -> &'static str {
    match (reset.is_async(), reset.is_active_low()) {
        (false, false) => "synchronous reset, active high",
        (false, true) => "synchronous reset, active low",
        (true, false) => "asynchronous reset, active high",
        (true, true) => "asynchronous reset, active low",
    }
}

fn signal_comment(interface: &Interface, port: &Port, signal: &Signal) -> String {
    match (interface.kind, port.direction) {
        (_, Direction::Input) if port.width > signal.width => {
            "the input symbols, the first in the low bits".to_owned()
        }
        _ if port.width > signal.width => {
            "the answer for each symbol, the first in the low bits".to_owned()
        }
        (Kind::Acceptor | Kind::Transducer, Direction::Input) => "the input symbol".to_owned(),
        (Kind::Acceptor, _) if signal.width > 1 => {
            "bit k is 1: pattern k accepts the string".to_owned()
        }
        (Kind::Acceptor, _) => "1: the string is accepted".to_owned(),
        (Kind::Transducer, _) => "the output symbol".to_owned(),
        _ if port.name != signal.name => in_quotes(&signal.name),
        // A port is declared ahead of the module's constants, so its own width must be a number.
        _ => {
            match interface.datapath.spellings.get(&signal.name).and_then(|own| own.width.as_ref())
            {
                Some(width) => format!("{} bits", visible(&interface.datapath.formula_text(width))),
                None => String::new(),
            }
        }
    }
}

//! A circuit under construction: its ports, and new nets and constants with names of their own.

use crate::base::prose::{in_quotes, visible};
use crate::circuit::{
    Circuit, Constant, ConstantId, ConstantKind, Driver, Expr, Net, NetId, Parameter, Radix,
};
use crate::logic::Bits;
use crate::machine::{Datapath, Interface, Kind, Signal};
use crate::options::{Options, Reset};
use crate::ports::{Direction, Namer, Port, Ports};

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
    /// What stands for each status bit of the machine.
    pub status: Vec<Expr>,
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
        let inputs = own(&ports.inputs, &interface.inputs);
        let outputs = own(&ports.outputs, &interface.outputs);
        let trap_comment = match interface.kind {
            Kind::Acceptor => "1: no further input can lead to acceptance",
            _ if options.safe.is_some() => "1: the machine has left its proper states",
            _ => "1: an input had no transition",
        };
        let trap = ports.trap.as_ref().map(|port| add(port, trap_comment));
        let parameters = parameters(ports, &interface.datapath);
        parameters.iter().for_each(|parameter| _ = namer.take(&parameter.name));
        let circuit = Circuit {
            lang: ports.lang,
            target: options.target,
            module: ports.module.clone(),
            header: Vec::new(),
            nets,
            port_order: ports.order.clone(),
            parameters,
            timer: None,
            constants: Vec::new(),
            state_encoding: None,
            tables: Vec::new(),
            clock,
            reset,
            reset_kind: options.reset,
            registers: Vec::new(),
            flip_flops: None,
            logic: Vec::new(),
            unread: Vec::new(),
            sink: String::new(),
        };
        Self { circuit, namer, valid, inputs, outputs, trap, status: Vec::new() }
    }

    pub(super) fn add_net(&mut self, name: &str, width: u32, comment: &str) -> NetId {
        let net = Net::new(self.namer.make(name, "net"), width);
        self.circuit.nets.push(Net { comment: comment.to_owned(), ..net });
        NetId(self.circuit.nets.len() - 1)
    }

    /// A net as wide as `net`, and named after it.
    pub(super) fn add_companion(&mut self, net: NetId, suffix: &str) -> NetId {
        let Net { name, width, .. } = self.circuit.net(net);
        self.add_net(&format!("{name}_{suffix}"), *width, "")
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
        self.circuit.settle_usage();
        if !self.circuit.unread.is_empty() {
            self.circuit.sink = self.namer.make("unused", "net");
        }
        self.circuit
    }
}

impl Net {
    fn new(name: String, width: u32) -> Self {
        Self {
            name,
            width,
            is_vector: width > 1,
            direction: None,
            driver: Driver::Wire,
            comment: String::new(),
            attributes: Vec::new(),
        }
    }
}

fn parameters(ports: &Ports, datapath: &Datapath) -> Vec<Parameter> {
    let durations = datapath.durations();
    let parameter = |(index, name): (usize, &Option<String>)| {
        let (own, is_duration) = (&datapath.parameters[index], durations.contains(&index));
        let name = name.clone().expect("our own design has every parameter");
        let time = own.time.as_ref().zip(datapath.clock.as_ref());
        let time = time
            .map(|(time, clock)| format!("{} at {}", visible(&time.text), visible(&clock.text)));
        let remarks = [
            (name != own.name).then(|| in_quotes(&own.name)),
            time.or(is_duration.then(|| "clock cycles".to_owned())),
            // A wide number is often a pattern of bits.
            (!is_duration && own.value.bits() > 8).then(|| format!("hex {:x}", own.value)),
        ];
        let comment = Vec::from_iter(remarks.into_iter().flatten()).join(", ");
        Parameter { name, value: own.value.clone(), width: own.width, is_duration, comment }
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
        _ => String::new(),
    }
}

//! A circuit that is put together from instances and wires, bit by bit, as a board's `top` is.

use crate::circuit::{
    Argument, Assignment, Branch, Circuit, Driver, Expr, Instance, Logic, Net, NetId, Parameter,
    Radix, Register, Statement, Stored,
};
use crate::logic::Bits;
use crate::machine::Formula;
use crate::options::Lang;
use crate::ports::{Direction, Namer};

/// An instance with more ports than this gets a line for each.
const MAX_BRIEF_PORTS: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Bit {
    Constant(bool),
    /// `offset` counts from the net's lowest bit.
    Of {
        net: NetId,
        offset: u32,
        is_inverted: bool,
    },
}

/// Bits side by side, the lowest first.
pub(crate) type Bus = Vec<Bit>;

/// A port of a module, and the bits that are on it: one slice of a net, or a constant.
pub(crate) type Connection<'a> = (&'a str, &'a [Bit]);

pub(crate) struct Assembly {
    pub circuit: Circuit,
    namer: Namer,
    /// The comment above what is added now.
    title: String,
}

impl Bit {
    pub(crate) fn inverted_if(self, inverts: bool) -> Self {
        match self {
            Self::Constant(level) => Self::Constant(level != inverts),
            Self::Of { net, offset, is_inverted } => {
                Self::Of { net, offset, is_inverted: is_inverted != inverts }
            }
        }
    }

    fn net(self) -> Option<NetId> {
        if let Self::Of { net, .. } = self { Some(net) } else { None }
    }

    /// Whether `next` can stand above it in one slice or one number.
    fn leads_to(self, next: Self) -> bool {
        match self {
            Self::Constant(_) => matches!(next, Self::Constant(_)),
            Self::Of { net, offset, is_inverted } => {
                next == Self::Of { net, offset: offset + 1, is_inverted }
            }
        }
    }
}

impl Assembly {
    /// No net or instance gets one of the `taken` names by itself.
    pub(crate) fn new<'a>(
        lang: Lang,
        module: &str,
        taken: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let mut namer = Namer::new(lang);
        taken.into_iter().for_each(|name| _ = namer.take(name));
        namer.take(module);
        Self { circuit: Circuit::empty(lang, module), namer, title: String::new() }
    }

    /// The circuit, in which the registers take this clock and this synchronous reset.
    pub(crate) fn finish(mut self, clock: Bit, reset: Bit) -> Circuit {
        self.circuit.clock = clock.net().expect("a clock is a net");
        self.circuit.reset = reset.net();
        self.circuit.settle_usage();
        self.circuit.sink = self.free_name("unused");
        self.circuit
    }

    pub(crate) fn section(&mut self, title: &str) {
        title.clone_into(&mut self.title);
    }

    pub(crate) fn free_name(&mut self, name: &str) -> String {
        self.namer.make(name, "net")
    }

    /// A parameter with just this name.
    pub(crate) fn parameter(
        &mut self,
        name: &str,
        value: Bits,
        width: u32,
        comment: &str,
    ) -> Formula {
        self.circuit.parameters.push(Parameter {
            name: name.to_owned(),
            apparent_width: value.bits() as u32,
            value,
            width,
            is_duration: false,
            is_local: false,
            formula: None,
            is_sized: false,
            comment: comment.to_owned(),
        });
        Formula::Parameter(self.circuit.parameters.len() - 1)
    }

    /// A net with just the name that it has.
    pub(crate) fn declare(&mut self, net: Net) -> Bus {
        let (id, width) = (NetId(self.circuit.nets.len()), net.width);
        self.circuit.nets.push(net);
        (0..width).map(|offset| Bit::Of { net: id, offset, is_inverted: false }).collect()
    }

    pub(crate) fn input(&mut self, name: &str, width: u32) -> Bus {
        self.declare(Net { direction: Some(Direction::Input), ..Net::new(name.to_owned(), width) })
    }

    pub(crate) fn wire(&mut self, name: &str, width: u32) -> Bus {
        let name = self.free_name(name);
        self.declare(Net::new(name, width))
    }

    /// A net that a process outside the circuit drives, such as one of a testbench.
    pub(crate) fn variable(&mut self, name: &str, width: u32) -> Bus {
        let name = self.free_name(name);
        self.declare(Net { driver: Driver::Process, ..Net::new(name, width) })
    }

    /// One slice of a net, or a constant.
    pub(crate) fn expr(&self, run: &[Bit]) -> Expr {
        let width = run.len() as u32;
        let Bit::Of { net, offset, is_inverted } = run[0] else {
            let bits = (0u32..).zip(run).filter(|(_, bit)| **bit == Bit::Constant(true));
            return bit_pattern(bits.map(|(index, _)| Bits::from(1u8) << index).sum(), width);
        };
        let slice = match self.circuit.net(net).first_index {
            Some(_) if width == 1 => Expr::Slice { net, low: offset, width },
            _ => self.circuit.bits(net, offset, width),
        };
        if is_inverted { slice.negated() } else { slice }
    }

    /// Pairs of targets and their values, in as few equations as they allow.
    pub(crate) fn assign(&mut self, pairs: impl IntoIterator<Item = (Bit, Bit)>) {
        let pairs = Vec::from_iter(pairs);
        let are_joined = |a: &(Bit, Bit), b: &(Bit, Bit)| {
            a.0.leads_to(b.0) && a.1.leads_to(b.1) && !self.is_open_drain(a.0)
        };
        for run in Vec::from_iter(pairs.chunk_by(are_joined)) {
            let (targets, values): (Bus, Bus) = run.iter().copied().unzip();
            self.add_equation(self.title.clone(), self.expr(&targets), self.expr(&values));
        }
    }

    /// A new net with these bits.
    pub(crate) fn copy(&mut self, name: &str, bits: &[Bit]) -> Bus {
        let net = self.wire(name, bits.len() as u32);
        self.assign(net.iter().copied().zip(bits.iter().copied()));
        net
    }

    /// The bits in a form that a port can take: as they are, or else in a new net.
    pub(crate) fn gather(&mut self, name: &str, bits: &[Bit]) -> Bus {
        let is_one_run = bits.windows(2).all(|pair| pair[0].leads_to(pair[1]));
        if is_one_run { bits.to_vec() } else { self.copy(name, bits) }
    }

    /// A new net with what `join` makes of the operands, unless there is only one.
    pub(crate) fn gate(
        &mut self,
        name: &str,
        join: fn(Vec<Expr>) -> Expr,
        operands: &[Bit],
    ) -> Bit {
        if let [only] = operands {
            return *only;
        }
        let value = join(operands.iter().map(|&bit| self.expr(&[bit])).collect());
        let target = self.wire(name, 1);
        self.add_equation(self.title.clone(), self.expr(&target), value);
        target[0]
    }

    /// A new net that has a value for each of some characters in `key`, and is otherwise 0.
    pub(crate) fn lookup(
        &mut self,
        name: &str,
        width: u32,
        key: &[Bit],
        rows: impl Iterator<Item = (u8, u64)>,
    ) -> Bus {
        let target = self.wire(name, width);
        let set = |value: u64| {
            vec![Statement::assign(self.expr(&target), bit_pattern(value.into(), width))]
        };
        let arm = |(byte, value): (u8, u64)| Branch {
            comment: format!("\"{}\"", byte.escape_ascii()),
            ..Branch::new([bit_pattern(byte.into(), u8::BITS)], set(value))
        };
        let arms = rows.map(arm).chain([Branch::new([], set(0))]).collect();
        let case = Statement::Case(self.expr(key), arms);
        self.circuit.logic.push(Logic::Process(self.title.clone(), vec![case]));
        target
    }

    /// A new register, which resets to 0.
    pub(crate) fn register(&mut self, name: &str, enable: Option<Bit>, value: &[Bit]) -> Bus {
        let width = value.len() as u32;
        let target = self.wire(name, width);
        let conditions = vec![enable.map(|enable| self.expr(&[enable]))];
        let stored = Stored {
            net: NetId(self.circuit.nets.len() - 1),
            initial: Some(Expr::zero(width)),
            values: vec![self.expr(value)],
        };
        match self.circuit.registers.last_mut() {
            Some(last) if last.conditions == conditions => last.stored.push(stored),
            _ => {
                let comment = self.title.clone();
                self.circuit.registers.push(Register { comment, conditions, stored: vec![stored] });
            }
        }
        target
    }

    /// Returns the name that the instance got.
    pub(crate) fn instance(
        &mut self,
        (module, name): (&str, &str),
        parameters: Vec<Argument>,
        inputs: &[Connection<'_>],
        outputs: &[Connection<'_>],
    ) -> String {
        let name = self.namer.make(name, "the");
        let input = |&(port, bits): &Connection<'_>| {
            (port.to_owned(), self.for_port(&format!("{name}_{port}"), bits))
        };
        let inputs = Vec::from_iter(inputs.iter().map(input));
        let outputs = outputs.iter().map(|&(port, bits)| (port.to_owned(), self.expr(bits)));
        let outputs = Vec::from_iter(outputs);
        let mut comments = self.circuit.instances.iter().rev().map(|instance| &instance.comment);
        let has_title = comments.find(|comment| !comment.is_empty()) == Some(&self.title);
        self.circuit.instances.push(Instance {
            name: name.clone(),
            module: module.to_owned(),
            comment: if has_title { String::new() } else { self.title.clone() },
            parameters,
            is_brief: inputs.len() + outputs.len() <= MAX_BRIEF_PORTS,
            inputs,
            outputs,
            numeric_ports: Vec::new(),
        });
        name
    }

    /// A port map of VHDL-93 takes no expression, and the level of a pin that floats is one.
    fn for_port(&mut self, name: &str, bits: &[Bit]) -> Expr {
        let value = self.expr(bits);
        let is_plain = !matches!(value, Expr::Not(_)) && !self.is_open_drain(bits[0]);
        if is_plain || self.circuit.lang != Lang::Vhdl {
            return value;
        }
        let net = self.wire(name, bits.len() as u32);
        self.add_equation("The inputs of the instances.".to_owned(), self.expr(&net), value);
        self.expr(&net)
    }

    fn is_open_drain(&self, bit: Bit) -> bool {
        bit.net().is_some_and(|net| self.circuit.net(net).is_open_drain)
    }

    fn add_equation(&mut self, title: String, target: Expr, value: Expr) {
        let equation = Assignment { target, value };
        match self.circuit.logic.iter_mut().find(|logic| logic.title() == title) {
            Some(Logic::Equations(_, equations)) => equations.push(equation),
            _ => self.circuit.logic.push(Logic::Equations(title, vec![equation])),
        }
    }
}

/// A pattern of bits, in hexadecimal from a byte on.
pub(crate) fn bit_pattern(value: Bits, width: u32) -> Expr {
    Expr::number(value, width, if width < u8::BITS { Radix::Binary } else { Radix::Hex })
}

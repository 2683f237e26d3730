//! A machine's input and output signals.

use super::{Coding, Datapath, Guard, Term, Transfer, Variable};
use crate::logic::{Bits, ones};

/// What a machine was made from, which decides its ports and its defaults.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Symbols in, `accept` out.
    Acceptor,
    /// Symbols in, symbols out.
    Transducer,
    /// Named signals in and out.
    Controller,
    /// A KISS2 table: the bits of `in_data` in, those of `out_data` out.
    Table,
}

/// All inputs are packed into one [`Bits`], the first signal at the top, and so are all outputs.
#[derive(Clone, Debug)]
pub(crate) struct Interface {
    pub kind: Kind,
    pub inputs: Vec<Signal>,
    pub outputs: Vec<Signal>,
    /// Only a controller has anything in it.
    pub datapath: Datapath,
}

#[derive(Clone, Debug)]
pub(crate) struct Signal {
    pub name: String,
    pub width: u32,
    /// Where its bit 0 is among the packed bits.
    pub low: u32,
    /// What its values stand for, if they are symbols.
    pub symbols: Option<Coding>,
    /// For an output, whether it belongs to the edges and not to the states alone.
    pub mealy: bool,
}

impl Signal {
    pub(crate) fn new(name: impl Into<String>, width: u32) -> Self {
        Self { name: name.into(), width, low: 0, symbols: None, mealy: false }
    }

    fn coded(name: &str, coding: Coding) -> Self {
        let plain = Self::new(name, coding.width);
        let symbols = Some(coding);
        Self { symbols, ..plain }
    }

    /// Its index among the packed bits.
    pub(crate) fn mask(&self) -> Bits {
        ones(self.width) << self.low
    }
}

impl Interface {
    pub(crate) fn new(kind: Kind, mut inputs: Vec<Signal>, mut outputs: Vec<Signal>) -> Self {
        for signals in [&mut inputs, &mut outputs] {
            let mut low = 0;
            for signal in signals.iter_mut().rev() {
                signal.low = low;
                low += signal.width;
            }
        }
        Self { kind, inputs, outputs, datapath: Datapath::default() }
    }

    pub(crate) fn acceptor(symbols: Coding, patterns: usize) -> Self {
        let accept = Signal::new("accept", patterns as u32);
        Self::new(Kind::Acceptor, vec![Signal::coded("in_data", symbols)], vec![accept])
    }

    pub(crate) fn transducer(symbols: Coding, outputs: Coding, mealy: bool) -> Self {
        let output = Signal { mealy, ..Signal::coded("out_data", outputs) };
        Self::new(Kind::Transducer, vec![Signal::coded("in_data", symbols)], vec![output])
    }

    pub(crate) fn input_width(&self) -> u32 {
        self.inputs.first().map_or(0, |top| top.low + top.width)
    }

    pub(crate) fn output_width(&self) -> u32 {
        self.outputs.first().map_or(0, |top| top.low + top.width)
    }

    /// The bits that guards read: the inputs, and the status bits above them.
    pub(crate) fn guard_width(&self) -> u32 {
        self.input_width() + self.datapath.status.len() as u32
    }

    /// The bits of all variables: above those of the guards come the timer's, the flags,
    /// the registers' and the instances' ports.
    pub(crate) fn variable_width(&self) -> u32 {
        self.port_position(self.datapath.ports.len())
    }

    /// Where bit 0 of a variable stands among those. A parameter has no position, since it is a
    /// constant, and an array has none, since it is too large for a decision diagram.
    pub(crate) fn position(&self, variable: Variable) -> Option<u32> {
        Some(match variable {
            Variable::Input(index) => self.inputs[index].low,
            Variable::Status(index) => self.input_width() + index as u32,
            Variable::Count => self.guard_width(),
            Variable::Flag(index) => {
                self.guard_width() + self.datapath.timer_width() + index as u32
            }
            Variable::Register(_) if self.datapath.is_array(variable) => return None,
            Variable::Register(index) => self.register_position(index),
            Variable::Port(index) => self.port_position(index),
            Variable::Parameter(_) => return None,
        })
    }

    fn port_position(&self, index: usize) -> u32 {
        let before: u32 = self.datapath.ports[..index].values().map(|port| port.width).sum();
        self.register_position(self.datapath.registers.len()) + before
    }

    fn register_position(&self, index: usize) -> u32 {
        let datapath = &self.datapath;
        let before = datapath.registers[..index].iter().filter(|register| register.depth.is_none());
        let before: u32 = before.map(|register| register.width).sum();
        self.guard_width() + datapath.timer_width() + datapath.flags.len() as u32 + before
    }

    /// The control bit that raises a flag, unless nothing does.
    pub(crate) fn flag_bit(&self, flag: usize) -> Option<u32> {
        let transfer = self.datapath.transfers.get_index_of(&Transfer::Raise(flag))?;
        Some(self.output_width() + transfer as u32)
    }

    /// The input symbols, for a machine that reads symbols.
    pub(crate) fn symbols(&self) -> Option<&Coding> {
        self.inputs.first()?.symbols.as_ref()
    }

    /// The inputs that read best in an example, best first.
    pub(crate) fn plainest_inputs(&self) -> Vec<Guard> {
        let Some(coding) = self.symbols() else { return Vec::new() };
        let letters = [(b'a', b'z'), (b' ', b'~')].into_iter().filter(|_| coding.is_bytes());
        let letters =
            letters.map(|(first, last)| [(first.into(), last.into())].into_iter().collect());
        letters.chain([coding.used()]).map(Guard::Codes).collect()
    }

    /// For a Moore output, an array, a register or an instance's port that it reads and whose value in the next cycle is
    /// not at hand, at least after a reset. No flip-flop can then hold the output ahead of time.
    pub(crate) fn prevents_registering(&self, output: usize) -> Option<&str> {
        let registers = &self.datapath.registers;
        let values = self.datapath.drives(output).filter(|_| !self.outputs[output].mealy);
        values.flat_map(Term::variables).find_map(|of| match of {
            Variable::Register(index) if registers[index].is_kept || self.datapath.is_array(of) => {
                Some(registers[index].name.as_str())
            }
            Variable::Port(index) => self.datapath.ports.get_index(index).map(|port| &**port.0),
            _ => None,
        })
    }

    pub(crate) fn is_mealy(&self) -> bool {
        self.outputs.iter().any(|signal| signal.mealy)
    }

    /// The packed bits of the outputs whose `mealy` is as given.
    pub(crate) fn output_mask(&self, mealy: bool) -> Bits {
        let signals = self.outputs.iter().filter(|signal| signal.mealy == mealy);
        signals.map(Signal::mask).sum()
    }
}

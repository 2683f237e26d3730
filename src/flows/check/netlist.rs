//! Yosys's gates as the logic of one clock cycle. Only what reaches an output is kept.

use rustc_hash::FxHashMap;

use crate::base::prose::quote;
use crate::base::{Error, Result};
use crate::flows::hdl::yosys::{Bit, Cell, Gates};
use crate::logic::{Aig, Literal};
use crate::ports::Port;
use crate::testgen::Subject;

/// What logic is computed from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Leaf {
    /// A bit of the machine's packed inputs.
    Data(u32),
    /// The `in_valid` bit of a lane.
    Valid(u32),
    /// 1 while the reset port is at its active level.
    Reset,
    Register(u32),
    /// A value that may be anything, anew in each cycle: an `x`, an undriven wire, a closed latch.
    Free(u32),
}

pub(super) struct Netlist {
    pub aig: Aig<Leaf>,
    /// The machine's packed outputs from bit 0 up, and then `trap` if there is that port.
    pub outputs: Vec<Literal>,
    pub registers: Vec<Register>,
    /// For each free value, where it comes from.
    pub frees: Vec<Free>,
}

pub(super) struct Register {
    /// The name of the signal that this is a bit of.
    pub name: String,
    pub next: Literal,
    /// Its value before the clock edge, which an asynchronous load changes at once.
    pub shown: Literal,
    is_async: bool,
    pub power_up: Option<bool>,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Free {
    /// An `x` or a `z` in the source.
    Unknown,
    Undriven(String),
    Latch(String),
}

/// What a net is, before its logic is built.
#[derive(Clone, Copy)]
enum Source<'a> {
    Cell(&'a Cell),
    Clock,
}

struct Builder<'a> {
    netlist: Netlist,
    clock: Bit,
    sources: FxHashMap<u32, Source<'a>>,
    names: FxHashMap<u32, &'a str>,
    power_up: FxHashMap<u32, bool>,
    /// `None` while the net is being built, so that meeting it again is a loop.
    built: FxHashMap<u32, Option<Literal>>,
    /// For each register, its flip-flop, and the condition and value of its asynchronous load.
    flip_flops: Vec<(&'a Cell, Literal, Literal)>,
}

impl Netlist {
    /// `gates` must have the ports of `subject`. An error is something that the proof cannot model.
    pub(super) fn new(gates: &Gates, subject: Subject<'_>) -> Result<Self> {
        let ports = subject.ports;
        let bits = |port: &Port| &gates.ports[&port.name].bits;
        let mut builder = Builder::new(gates, bits(&ports.clock)[0]);
        let data = ports.inputs.iter().rev().flat_map(bits).zip((0..).map(Leaf::Data));
        let valid = ports.valid.iter().flat_map(bits).zip((0..).map(Leaf::Valid));
        for (bit, leaf) in
            data.chain(valid).chain(ports.reset.iter().flat_map(bits).zip([Leaf::Reset]))
        {
            let is_low = leaf == Leaf::Reset && subject.reset.is_active_low();
            if let Bit::Net(net) = *bit {
                builder.built.insert(net, Some(builder.netlist.aig.leaf(leaf).inverted_if(is_low)));
            }
        }
        for port in ports.outputs.iter().rev().chain(&ports.trap) {
            for &bit in bits(port) {
                // Yosys writes an output that nothing drives as a constant.
                let literal = match bit {
                    Bit::Constant('x' | 'z') => builder.free(Free::Undriven(port.name.clone())),
                    _ => builder.build(bit)?,
                };
                builder.netlist.outputs.push(literal);
            }
        }
        let mut done = 0;
        while let Some(&(cell, loads, loaded)) = builder.flip_flops.get(done) {
            let data = builder.build(pin(cell, "D"))?;
            builder.netlist.registers[done].next = builder.netlist.aig.select(loads, loaded, data);
            done += 1;
        }
        Ok(builder.netlist)
    }

    /// The outputs, and then each register's value after a cycle, which may end without a clock edge.
    pub(super) fn roots(&self, has_edge: bool) -> Vec<Literal> {
        let after = self
            .registers
            .iter()
            .map(|register| if has_edge { register.next } else { register.shown });
        self.outputs.iter().copied().chain(after).collect()
    }

    pub(super) fn has_async_load(&self) -> bool {
        self.registers.iter().any(|register| register.is_async)
    }
}

fn pin(cell: &Cell, name: &str) -> Bit {
    cell.connections.get(name).and_then(|bits| bits.first().copied()).unwrap_or(Bit::Constant('x'))
}

/// `$_DFF_PN0_` as `("DFF", "PN0")`.
fn kind(cell: &Cell) -> (&str, &[u8]) {
    let name = cell.kind.trim_start_matches("$_").trim_end_matches('_');
    let (family, flags) = name.split_once('_').unwrap_or((name, ""));
    (family, flags.as_bytes())
}

/// The pins that reach a cell's output within a cycle.
fn direct_pins(cell: &Cell) -> Result<&'static [&'static str]> {
    Ok(match kind(cell) {
        ("NOT" | "BUF", []) => &["A"],
        ("AND" | "OR" | "XOR" | "XNOR", []) => &["A", "B"],
        ("MUX", []) => &["A", "B", "S"],
        ("DLATCH", [_]) => &["E", "D"],
        ("DFF", [_]) => &[],
        ("DFF", [_, _, _]) => &["R"],
        ("DFFSR", _) => &["S", "R"],
        ("ALDFF", _) => &["L", "AD"],
        _ => {
            let message = format!(
                "the design has a cell of kind {}, which the proof cannot model",
                quote(&cell.kind)
            );
            return Err(Error::new(message).help("write it as plain logic and flip-flops"));
        }
    })
}

impl<'a> Builder<'a> {
    fn new(gates: &'a Gates, clock: Bit) -> Self {
        let mut builder = Self {
            netlist: Netlist {
                aig: Aig::new(),
                outputs: Vec::new(),
                registers: Vec::new(),
                frees: Vec::new(),
            },
            clock,
            sources: FxHashMap::default(),
            names: FxHashMap::default(),
            power_up: FxHashMap::default(),
            built: FxHashMap::default(),
            flip_flops: Vec::new(),
        };
        let nets = |bits: &'a [Bit]| {
            (0..).zip(bits).filter_map(|(index, bit): (usize, _)| match *bit {
                Bit::Net(net) => Some((index, net)),
                Bit::Constant(_) => None,
            })
        };
        for cell in gates.cells.values() {
            let outputs = ["Y", "Q"].iter().filter_map(|name| cell.connections.get(*name));
            builder.sources.extend(
                outputs.flat_map(|bits| nets(bits)).map(|(_, net)| (net, Source::Cell(cell))),
            );
        }
        if let Bit::Net(net) = clock {
            builder.sources.insert(net, Source::Clock);
        }
        for (name, wire) in &gates.netnames {
            let initial: Vec<u8> =
                wire.attributes.init.iter().flat_map(|digits| digits.bytes().rev()).collect();
            for (index, net) in nets(&wire.bits) {
                if let Some(digit @ (b'0' | b'1')) = initial.get(index) {
                    builder.power_up.insert(net, *digit == b'1');
                }
                if wire.hide_name == 0
                    && (wire.attributes.fa2hdl_stores.is_some()
                        || !builder.names.contains_key(&net))
                {
                    builder.names.insert(net, name);
                }
            }
        }
        builder
    }

    fn name(&self, net: u32) -> String {
        self.names.get(&net).copied().unwrap_or("an unnamed signal").to_owned()
    }

    fn free(&mut self, cause: Free) -> Literal {
        self.netlist.frees.push(cause);
        self.netlist.aig.leaf(Leaf::Free(self.netlist.frees.len() as u32 - 1))
    }

    /// The value of a constant, or of a net that is built.
    fn value(&mut self, bit: Bit) -> Literal {
        match bit {
            Bit::Constant('0') => Literal::FALSE,
            Bit::Constant('1') => Literal::TRUE,
            Bit::Constant(_) => self.free(Free::Unknown),
            Bit::Net(net) => self.built[&net].expect("a cell is built after its inputs"),
        }
    }

    /// Builds the logic behind `bit`, without recursion: a chain of gates can be very long.
    fn build(&mut self, bit: Bit) -> Result<Literal> {
        let mut pending = vec![(bit, false)];
        while let Some((bit, has_inputs)) = pending.pop() {
            let Bit::Net(net) = bit else {
                continue;
            };
            let literal = match (self.built.get(&net), self.sources.get(&net).copied()) {
                (Some(Some(_)), _) => continue,
                (_, Some(Source::Cell(cell))) if has_inputs => self.cell(cell, net)?,
                (Some(None), _) => {
                    let open = pending.iter().rev().filter_map(|entry| match *entry {
                        (Bit::Net(net), true) => self.names.get(&net),
                        _ => None,
                    });
                    let through = self
                        .names
                        .get(&net)
                        .into_iter()
                        .chain(open)
                        .next()
                        .map_or(String::new(), |name| format!(" through {}", quote(name)));
                    return Err(Error::new(format!("the design has a combinational loop{through}"))
                        .help("a signal must not depend on itself without a flip-flop between; compute the next state from the present one"));
                }
                (None, Some(Source::Cell(cell))) => {
                    self.built.insert(net, None);
                    pending.push((bit, true));
                    pending.extend(direct_pins(cell)?.iter().map(|name| (pin(cell, name), false)));
                    continue;
                }
                (None, Some(Source::Clock)) => {
                    return Err(Error::new("the design uses the clock as data")
                        .help("use the clock only in `always @(posedge ...)`"));
                }
                (None, None) => self.free(Free::Undriven(self.name(net))),
            };
            self.built.insert(net, Some(literal));
        }
        Ok(self.value(bit))
    }

    fn cell(&mut self, cell: &'a Cell, net: u32) -> Result<Literal> {
        let pins: Vec<Literal> =
            direct_pins(cell)?.iter().map(|name| self.value(pin(cell, name))).collect();
        let (family, flags) = kind(cell);
        // Whether a control pin is at its active level, given the index of its letter.
        let active = |literal: Literal, index: usize| literal.inverted_if(flags[index] == b'N');
        let aig = &mut self.netlist.aig;
        let (loads, loaded) = match (family, &pins[..]) {
            ("NOT" | "BUF", &[a]) => return Ok(a.inverted_if(family == "NOT")),
            ("AND", &[a, b]) => return Ok(aig.and(a, b)),
            ("OR", &[a, b]) => return Ok(aig.or(a, b)),
            ("XOR" | "XNOR", &[a, b]) => return Ok(aig.xor(a, b).inverted_if(family == "XNOR")),
            ("MUX", &[a, b, select]) => return Ok(aig.select(select, b, a)),
            // What a closed latch holds depends on glitches, so it may be anything.
            ("DLATCH", &[enable, data]) => {
                let held = self.free(Free::Latch(self.name(net)));
                return Ok(self.netlist.aig.select(active(enable, 0), data, held));
            }
            ("DFF", &[reset]) => (active(reset, 1), Literal::FALSE.inverted_if(flags[2] == b'1')),
            ("DFFSR", &[set, reset]) => {
                (aig.or(active(set, 1), active(reset, 2)), !active(reset, 2))
            }
            ("ALDFF", &[load, data]) => (active(load, 1), data),
            _ => (Literal::FALSE, Literal::FALSE),
        };
        self.validate_clocking(cell, net, [loads, loaded])?;
        let stored = self.netlist.aig.leaf(Leaf::Register(self.flip_flops.len() as u32));
        self.flip_flops.push((cell, loads, loaded));
        let power_up = self.power_up.get(&net).copied();
        let shown = self.netlist.aig.select(loads, loaded, stored);
        let is_async = loads != Literal::FALSE;
        self.netlist.registers.push(Register {
            name: self.name(net),
            next: Literal::FALSE,
            shown,
            is_async,
            power_up,
        });
        Ok(shown)
    }

    /// One step a cycle is a true picture only if nothing but a port changes a register between edges.
    fn validate_clocking(&self, cell: &Cell, net: u32, controls: [Literal; 2]) -> Result<()> {
        let is_inner = |leaf: &Leaf| matches!(leaf, Leaf::Register(_) | Leaf::Free(_));
        let fault = if pin(cell, "C") != self.clock {
            "is clocked by something other than the clock port"
        } else if kind(cell).1[0] == b'N' {
            "is clocked on the falling edge"
        } else if controls[0] != Literal::FALSE
            && self.netlist.aig.support(&controls, |_| None).iter().any(is_inner)
        {
            "is set or cleared asynchronously by the design's own logic"
        } else {
            return Ok(());
        };
        Err(Error::new(format!("the register {} {fault}", quote(&self.name(net))))
            .help("clock every register on the rising edge of the one clock, and reset it from the reset port"))
    }
}

//! Yosys's gates as the logic of one clock cycle. Only what reaches an output is kept.

use rustc_hash::FxHashMap;

use super::yosys::{Bit, Cell, Gates};
use crate::base::prose::quote;
use crate::base::{Error, Result};
use crate::logic::{Aig, Literal};
use crate::options::Reset;
use crate::ports::{Port, Ports};

/// What each port of a module is for.
#[derive(Default)]
pub(crate) struct Wiring<'a> {
    pub clock: Option<&'a str>,
    pub reset: Option<&'a str>,
    pub is_reset_low: bool,
    pub valid: Option<&'a str>,
    /// These two are packed with the first port lowest.
    pub inputs: Vec<&'a str>,
    pub outputs: Vec<&'a str>,
}

impl<'a> Wiring<'a> {
    pub(crate) fn of(ports: &'a Ports, reset: Reset) -> Self {
        let name = |port: &'a Port| port.name.as_str();
        Self {
            clock: Some(name(&ports.clock)),
            reset: ports.reset.as_ref().map(name),
            is_reset_low: reset.is_active_low(),
            valid: ports.valid.as_ref().map(name),
            inputs: ports.inputs.iter().rev().map(name).collect(),
            outputs: ports.outputs.iter().rev().chain(&ports.trap).map(name).collect(),
        }
    }
}

/// What logic is computed from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Leaf {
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

#[derive(Clone)]
pub(crate) struct Netlist {
    pub aig: Aig<Leaf>,
    /// The machine's packed outputs from bit 0 up, and then `trap` if there is that port.
    pub outputs: Vec<Literal>,
    pub registers: Vec<Register>,
    /// For each free value, where it comes from.
    pub frees: Vec<Free>,
}

#[derive(Clone)]
pub(crate) struct Register {
    /// The name of the signal that this is a bit of, and which bit, counted from its lowest.
    pub name: String,
    pub bit: usize,
    /// Yosys's places for its block, and for the instances around that.
    pub origin: String,
    pub next: Literal,
    /// Its value before the clock edge, which an asynchronous load changes at once.
    pub shown: Literal,
    /// 1 while it is set, cleared or loaded asynchronously.
    pub is_loading: Literal,
    pub power_up: Option<bool>,
    /// Its output among Yosys's gates.
    pub net: u32,
}

/// The signals inside a [`Netlist`], as Yosys's gates have them.
pub(crate) struct Interior {
    /// How many of the registers, from the first on, an output depends on.
    pub live_registers: usize,
    /// The results of comparisons, and the conditions of `if` and `case`.
    pub conditions: Vec<Literal>,
    /// The bits of the signals that the author named.
    pub named: Vec<Literal>,
    /// The output of each gate, with Yosys's places for it.
    pub signals: Vec<(Literal, String)>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Free {
    pub kind: FreeKind,
    /// Yosys's places for it.
    pub origin: String,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum FreeKind {
    /// An `x` or a `z` in the source.
    Unknown,
    Undriven(String),
    Latch(String),
    /// Arms of a parallel `case` that match together, and disagree.
    Overlap,
}

/// What a net is, before its logic is built.
#[derive(Clone, Copy)]
enum Source<'a> {
    /// With the index of the net among the bits of the cell's output.
    Cell(&'a Cell, usize),
    Clock,
}

struct Builder<'a> {
    netlist: Netlist,
    clock: Option<Bit>,
    sources: FxHashMap<u32, Source<'a>>,
    /// The best name of each net, and where that is declared.
    names: FxHashMap<u32, (&'a str, &'a str)>,
    /// Which bit of that name it is.
    bits: FxHashMap<u32, usize>,
    power_up: FxHashMap<u32, bool>,
    /// `None` while the net is being built, so that meeting it again is a loop.
    built: FxHashMap<u32, Option<Literal>>,
    /// For each register, its flip-flop, and the condition and value of its asynchronous load.
    flip_flops: Vec<(&'a Cell, Literal, Literal)>,
}

impl Netlist {
    /// `gates` must have the ports of `wiring`. An error is something that cannot be modelled.
    pub(crate) fn new(gates: &Gates, wiring: &Wiring<'_>) -> Result<Self> {
        Ok(Builder::of_outputs(gates, wiring)?.netlist)
    }

    /// The same with its inner signals. Conditions that no output depends on are built too, unless
    /// one of them cannot be modelled.
    pub(crate) fn with_interior(gates: &Gates, wiring: &Wiring<'_>) -> Result<(Self, Interior)> {
        let deciding =
            gates.netnames.values().filter(|wire| wire.attributes.fa2hdl_decides.is_some());
        let conditions = Vec::from_iter(deciding.flat_map(|wire| &wire.bits).filter_map(Bit::net));
        let mut builder = Builder::of_outputs(gates, wiring)?;
        let live_registers = builder.netlist.registers.len();
        let are_built = conditions.iter().all(|&net| builder.build(Bit::Net(net), "").is_ok());
        if !are_built || builder.connect_registers(live_registers).is_err() {
            builder = Builder::of_outputs(gates, wiring)?;
        }
        let built = |net: &u32| *builder.built.get(net)?;
        let gate = |cell: &Cell| {
            let outputs = cell.connections.get("Y").into_iter().flatten();
            let literals = outputs.filter_map(|bit| built(&bit.net()?));
            Vec::from_iter(literals.map(|literal| (literal, cell.attributes.src.clone())))
        };
        let named =
            gates.netnames.iter().filter(|(name, wire)| wire.hide_name == 0 && !is_made_up(name));
        let interior = Interior {
            named: named
                .flat_map(|(_, wire)| &wire.bits)
                .filter_map(|bit| built(&bit.net()?))
                .collect(),
            live_registers,
            conditions: conditions.iter().filter_map(built).collect(),
            signals: gates.cells.values().flat_map(gate).collect(),
        };
        Ok((builder.netlist, interior))
    }

    /// The outputs, and then each register's value after a cycle, which may end without a clock edge.
    pub(crate) fn roots(&self, has_edge: bool) -> Vec<Literal> {
        let after = self
            .registers
            .iter()
            .map(|register| if has_edge { register.next } else { register.shown });
        self.outputs.iter().copied().chain(after).collect()
    }

    /// A copy in which each leaf is what `replace` makes of it in the copy's graph.
    pub(crate) fn with_leaves(&self, replace: impl FnMut(&mut Aig<Leaf>, Leaf) -> Literal) -> Self {
        let mut copy = Self { aig: Aig::new(), ..self.clone() };
        let values = copy.registers.iter_mut().flat_map(|own| [&mut own.next, &mut own.shown]);
        let roots = Vec::from_iter(copy.outputs.iter_mut().chain(values));
        let old = Vec::from_iter(roots.iter().map(|root| **root));
        let new = copy.aig.import(&self.aig, &old, replace);
        roots.into_iter().zip(new).for_each(|(root, value)| *root = value);
        copy
    }

    pub(crate) fn has_async_load(&self) -> bool {
        self.registers.iter().any(|register| register.is_loading != Literal::FALSE)
    }
}

pub(crate) fn pin(cell: &Cell, name: &str) -> Bit {
    cell.connections.get(name).and_then(|bits| bits.first().copied()).unwrap_or(Bit::Constant('x'))
}

/// `$_DFF_PN0_` as `("DFF", "PN0")`.
fn kind(cell: &Cell) -> (&str, &[u8]) {
    let name = cell.kind.trim_start_matches("$_").trim_end_matches('_');
    let (family, flags) = name.split_once('_').unwrap_or((name, ""));
    (family, flags.as_bytes())
}

/// The bits that reach bit `index` of a cell's output within a cycle, each with whether a
/// multiplexer only passes it on.
fn direct_inputs(cell: &Cell, index: usize) -> Result<Vec<(Bit, bool)>> {
    let names: &[&str] = match kind(cell) {
        ("$pmux", []) => {
            // The default, and then each arm's condition and value.
            let [default, values, conditions] = ["A", "B", "S"].map(|name| &cell.connections[name]);
            let arms = conditions.iter().zip(values.iter().skip(index).step_by(default.len()));
            let arms = arms.flat_map(|(&condition, &value)| [(condition, false), (value, true)]);
            return Ok([(default[index], true)].into_iter().chain(arms).collect());
        }
        ("NOT" | "BUF", []) => &["A"],
        ("AND" | "OR" | "XOR" | "XNOR", []) => &["A", "B"],
        ("MUX", []) => &["A", "B", "S"],
        ("DLATCH", [_]) => &["E", "D"],
        ("DLATCH", [_, _, _]) => &["E", "D", "R"],
        ("DLATCHSR", _) => &["E", "D", "S", "R"],
        ("SR", _) => &["S", "R"],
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
    };
    Ok(names.iter().map(|&name| (pin(cell, name), cell.kind == "$_MUX_" && name != "S")).collect())
}

/// Whether `name` is like those that GHDL gives the nets between a design's signals: `n12_o`.
pub(crate) fn is_made_up(name: &str) -> bool {
    let number = name.rsplit('.').next().and_then(|name| name.strip_prefix('n')?.split('_').next());
    number.is_some_and(|number| number.parse::<u32>().is_ok())
}

/// A step of [`Builder::build`].
#[derive(Clone, Copy)]
struct Visit {
    bit: Bit,
    /// Whether its inputs are built.
    is_ready: bool,
    /// Whether the cell that asks for it is a multiplexer, and only passes it on.
    is_passed_on: bool,
}

impl<'a> Builder<'a> {
    fn new(gates: &'a Gates, clock: Option<Bit>) -> Self {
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
            bits: FxHashMap::default(),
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
            // Any pin of a cell that is not understood may be an output.
            let outputs =
                cell.connections.iter().filter(|(name, _)| match cell.port_directions.get(*name) {
                    Some(direction) => direction != "input",
                    None => !cell.kind.starts_with("$_") || ["Y", "Q"].contains(&name.as_str()),
                });
            let driven = outputs.flat_map(|(_, bits)| nets(bits));
            builder.sources.extend(driven.map(|(index, net)| (net, Source::Cell(cell, index))));
        }
        if let Some(Bit::Net(net)) = clock {
            builder.sources.insert(net, Source::Clock);
        }
        let is_register = |name: &str| {
            name.ends_with("_q") || gates.netnames[name].attributes.fa2hdl_stores.is_some()
        };
        for (name, wire) in &gates.netnames {
            let initial: Vec<u8> =
                wire.attributes.init.iter().flat_map(|digits| digits.bytes().rev()).collect();
            for (index, net) in nets(&wire.bits) {
                if let Some(digit @ (b'0' | b'1')) = initial.get(index) {
                    builder.power_up.insert(net, *digit == b'1');
                }
                let is_better =
                    |&(known, _): &(&str, &str)| match (is_made_up(known), is_made_up(name)) {
                        (known, new) if known != new => known,
                        _ if wire.attributes.fa2hdl_stores.is_some() => true,
                        // GHDL does not say which signal is the register, but its name often does.
                        _ => name.ends_with("_q") && !is_register(known),
                    };
                if wire.hide_name == 0 && builder.names.get(&net).is_none_or(is_better) {
                    builder.names.insert(net, (name, &wire.attributes.src));
                    builder.bits.insert(net, index);
                }
            }
        }
        builder
    }

    /// Builds the outputs, and all that they depend on.
    fn of_outputs(gates: &'a Gates, wiring: &Wiring<'_>) -> Result<Self> {
        let bits = |port: &&str| &gates.ports[*port].bits;
        let mut builder = Self::new(gates, wiring.clock.as_ref().map(|clock| bits(clock)[0]));
        let data = wiring.inputs.iter().flat_map(bits).zip((0..).map(Leaf::Data));
        let valid = wiring.valid.iter().flat_map(bits).zip((0..).map(Leaf::Valid));
        for (bit, leaf) in
            data.chain(valid).chain(wiring.reset.iter().flat_map(bits).zip([Leaf::Reset]))
        {
            let is_low = leaf == Leaf::Reset && wiring.is_reset_low;
            if let Bit::Net(net) = *bit {
                builder.built.insert(net, Some(builder.netlist.aig.leaf(leaf).inverted_if(is_low)));
            }
        }
        for port in &wiring.outputs {
            let origin = gates.netnames.get(*port).map_or("", |wire| &wire.attributes.src);
            for &bit in bits(port) {
                // Yosys writes an output that nothing drives as a constant.
                let literal = match bit {
                    Bit::Constant('x' | 'z') => {
                        builder.free(FreeKind::Undriven((*port).to_owned()), origin)
                    }
                    _ => builder.build(bit, origin)?,
                };
                builder.netlist.outputs.push(literal);
            }
        }
        builder.connect_registers(0)?;
        Ok(builder)
    }

    /// Builds the next values of the registers from `first` on, and of those that they read.
    fn connect_registers(&mut self, first: usize) -> Result<()> {
        let mut done = first;
        while let Some(&(cell, loads, loaded)) = self.flip_flops.get(done) {
            let data = self.build(pin(cell, "D"), &cell.attributes.src)?;
            self.netlist.registers[done].next = self.netlist.aig.select(loads, loaded, data);
            done += 1;
        }
        Ok(())
    }

    fn name(&self, net: u32) -> String {
        self.names.get(&net).map_or("an unnamed signal", |&(name, _)| name).to_owned()
    }

    fn free(&mut self, kind: FreeKind, origin: &str) -> Literal {
        self.netlist.frees.push(Free { kind, origin: origin.to_owned() });
        self.netlist.aig.leaf(Leaf::Free(self.netlist.frees.len() as u32 - 1))
    }

    /// The value of a constant, or of a net that is built. `origin` is that of its reader.
    fn value(&mut self, bit: Bit, origin: &str) -> Literal {
        match bit {
            Bit::Constant('0') => Literal::FALSE,
            Bit::Constant('1') => Literal::TRUE,
            Bit::Constant(_) => self.free(FreeKind::Unknown, origin),
            Bit::Net(net) => self.built[&net].expect("a cell is built after its inputs"),
        }
    }

    /// Builds the logic behind `bit`, without recursion: a chain of gates can be very long.
    fn build(&mut self, bit: Bit, origin: &str) -> Result<Literal> {
        let mut pending = vec![Visit { bit, is_ready: false, is_passed_on: false }];
        while let Some(visit) = pending.pop() {
            let Bit::Net(net) = visit.bit else {
                continue;
            };
            let literal = match (self.built.get(&net), self.sources.get(&net).copied()) {
                (_, Some(Source::Cell(cell, index))) if visit.is_ready => {
                    self.cell(cell, index, net)?
                }
                (Some(Some(_)), _) => continue,
                (Some(None), Some(Source::Cell(cell, _))) => {
                    self.cut_loop(visit, &pending, cell)?
                }
                (_, Some(Source::Cell(cell, index))) => {
                    self.built.insert(net, None);
                    pending.push(Visit { is_ready: true, ..visit });
                    let inputs = direct_inputs(cell, index)?.into_iter();
                    pending.extend(inputs.map(|(bit, is_passed_on)| Visit {
                        bit,
                        is_ready: false,
                        is_passed_on,
                    }));
                    continue;
                }
                (_, Some(Source::Clock)) => {
                    return Err(Error::new("the design uses the clock as data")
                        .help("use the clock only for its rising edge"));
                }
                (_, None) => match self.names.get(&net) {
                    Some(&(name, declared)) => {
                        self.free(FreeKind::Undriven(name.to_owned()), declared)
                    }
                    // Yosys leaves such a net where a memory has no entry.
                    None => self.free(FreeKind::Unknown, origin),
                },
            };
            self.built.insert(net, Some(literal));
        }
        Ok(self.value(bit, origin))
    }

    /// What the output of `cell` reads of itself, on meeting it `again`. A value that only comes
    /// back through multiplexers is held: that is a latch, and GHDL writes every latch so.
    fn cut_loop(&mut self, again: Visit, pending: &[Visit], cell: &Cell) -> Result<Literal> {
        let open = pending.iter().rev().filter(|visit| visit.is_ready);
        let cycle = Vec::from_iter(
            [&again].into_iter().chain(open.take_while(|visit| visit.bit != again.bit)),
        );
        let names = cycle.iter().filter_map(|visit| match visit.bit {
            Bit::Net(net) => Some(self.names.get(&net)?.0),
            Bit::Constant(_) => None,
        });
        let name = names.min_by_key(|name| is_made_up(name));
        if cycle.iter().all(|visit| visit.is_passed_on) {
            let name = name.unwrap_or("an unnamed signal").to_owned();
            return Ok(self.free(FreeKind::Latch(name), &cell.attributes.src));
        }
        let through = name.map_or(String::new(), |name| format!(" through {}", quote(name)));
        Err(Error::new(format!("the design has a combinational loop{through}"))
            .help("a signal must not depend on itself without a flip-flop between; compute the next state from the present one"))
    }

    /// A bit of a `$pmux`, whose `arms` are pairs of a condition and a value.
    fn select_arm(&mut self, cell: &Cell, default: Literal, arms: &[Literal]) -> Literal {
        let aig = &mut self.netlist.aig;
        let (mut high, mut low) = (Literal::FALSE, Literal::FALSE);
        for arm in arms.chunks(2) {
            let (gives_high, gives_low) = (aig.and(arm[0], arm[1]), aig.and(arm[0], !arm[1]));
            (high, low) = (aig.or(high, gives_high), aig.or(low, gives_low));
        }
        let otherwise = aig.and(!low, default);
        let value = aig.or(high, otherwise);
        if cell.attributes.parallel_case.is_none() {
            return value;
        }
        let disagree = aig.and(high, low);
        let either = self.free(FreeKind::Overlap, &cell.attributes.src);
        self.netlist.aig.select(disagree, either, value)
    }

    fn cell(&mut self, cell: &'a Cell, index: usize, net: u32) -> Result<Literal> {
        let origin = &cell.attributes.src;
        let pins: Vec<Literal> = direct_inputs(cell, index)?
            .into_iter()
            .map(|(bit, _)| self.value(bit, origin))
            .collect();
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
            ("$pmux", [default, arms @ ..]) => return Ok(self.select_arm(cell, *default, arms)),
            ("DLATCH" | "DLATCHSR" | "SR", _) => {
                // What a closed latch holds depends on glitches, so it may be anything.
                let mut value = self.free(FreeKind::Latch(self.name(net)), origin);
                // What it can load, the strongest last. Each has a letter in this order.
                let loads = match (family, &pins[..]) {
                    ("SR", &[set, reset]) => vec![(set, Literal::TRUE), (reset, Literal::FALSE)],
                    (_, &[enable, data, reset]) => {
                        vec![(enable, data), (reset, Literal::FALSE.inverted_if(flags[2] == b'1'))]
                    }
                    (_, &[enable, data, set, reset]) => {
                        vec![(enable, data), (set, Literal::TRUE), (reset, Literal::FALSE)]
                    }
                    _ => vec![(pins[0], pins[1])],
                };
                for (letter, (control, loaded)) in loads.into_iter().enumerate() {
                    value = self.netlist.aig.select(active(control, letter), loaded, value);
                }
                return Ok(value);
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
        self.netlist.registers.push(Register {
            name: self.name(net),
            bit: self.bits.get(&net).copied().unwrap_or(0),
            origin: origin.clone(),
            next: Literal::FALSE,
            shown,
            is_loading: loads,
            power_up,
            net,
        });
        Ok(shown)
    }

    /// One step a cycle is a true picture only if nothing but a port changes a register between edges.
    fn validate_clocking(&self, cell: &Cell, net: u32, controls: [Literal; 2]) -> Result<()> {
        let is_inner = |leaf: &Leaf| matches!(leaf, Leaf::Register(_) | Leaf::Free(_));
        let fault = if Some(pin(cell, "C")) != self.clock {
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

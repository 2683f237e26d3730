//! The side of the comparison that the tools made: gates, their ports, and their registers by name.

use rustc_hash::FxHashMap;

use crate::base::Result;
use crate::flows::hdl::modules::FoundPort;
use crate::flows::hdl::netlist::{Interior, Leaf, Netlist, Wiring, pin};
use crate::flows::hdl::sources::Place;
use crate::flows::hdl::yosys::{Cell, Gates, INNER, Wire};
use crate::logic::{Bits, Literal};

pub(super) struct Circuit {
    pub module: String,
    pub clock: Option<String>,
    pub reset: Option<String>,
    pub is_reset_low: bool,
    /// These two are packed with the first port lowest. `in_valid` is the last input.
    pub inputs: Vec<FoundPort>,
    pub outputs: Vec<FoundPort>,
    pub netlist: Netlist,
    pub interior: Interior,
    /// Each name whose bits are all flip-flops of one block. Several may stand for the same.
    pub words: Vec<Word>,
}

/// A register under one of its names.
#[derive(Clone)]
pub(super) struct Word {
    /// With the instances around it, as in `divider.count`.
    pub name: String,
    /// The netlist's register for each bit, the lowest first, unless the netlist has no use for it.
    pub registers: Vec<Option<usize>>,
    /// Whether the flip-flops were made for this name, so that it is no mere alias.
    pub is_stored: bool,
    /// The block that clocks it.
    pub place: Option<Place>,
}

/// One clock cycle's inputs.
#[derive(Clone)]
pub(crate) struct Step {
    /// Packed as the ports of the [`Wiring`] are, with `in_valid` above the others.
    pub inputs: Bits,
    pub reset: bool,
    /// False for a reset that is over before the clock edge.
    pub has_edge: bool,
    /// What the registers are set to at the edge, in place of their next values.
    pub load: Option<Bits>,
}

impl Step {
    pub(crate) fn new(inputs: Bits, reset: bool) -> Self {
        Self { inputs, reset, has_edge: true, load: None }
    }

    /// The value of a leaf that is a port.
    pub(super) fn value(&self, leaf: Leaf) -> Option<bool> {
        match leaf {
            Leaf::Data(bit) => Some(self.inputs.bit(bit.into())),
            Leaf::Reset => Some(self.reset),
            Leaf::Valid(_) | Leaf::Register(_) | Leaf::Free(_) => None,
        }
    }
}

impl Circuit {
    pub(super) fn new(module: &str, gates: &Gates, wiring: &Wiring<'_>) -> Result<Self> {
        let wiring = Wiring {
            inputs: wiring.inputs.iter().copied().chain(wiring.valid).collect(),
            outputs: wiring.outputs.clone(),
            valid: None,
            ..*wiring
        };
        let (netlist, interior) = Netlist::with_interior(gates, &wiring)?;
        let port = |name: &&str| FoundPort {
            name: (*name).to_owned(),
            is_input: gates.ports[*name].direction == "input",
            width: gates.ports[*name].bits.len() as u32,
        };
        Ok(Self {
            module: module.to_owned(),
            clock: wiring.clock.map(str::to_owned),
            reset: wiring.reset.map(str::to_owned),
            is_reset_low: wiring.is_reset_low,
            inputs: wiring.inputs.iter().map(port).collect(),
            outputs: wiring
                .outputs
                .iter()
                .filter(|name| gates.ports[**name].direction != INNER)
                .map(port)
                .collect(),
            words: words(gates, &netlist),
            netlist,
            interior,
        })
    }

    pub(super) fn input_width(&self) -> u32 {
        self.inputs.iter().map(|port| port.width).sum()
    }

    /// The outputs, and then the next value of each register that an output depends on.
    pub(super) fn live_roots(&self) -> Vec<Literal> {
        let mut roots = self.netlist.roots(true);
        roots.truncate(self.netlist.outputs.len() + self.interior.live_registers);
        roots
    }
}

/// Each of `ports` with the position of its lowest bit.
pub(super) fn packed(ports: &[FoundPort]) -> impl Iterator<Item = (&FoundPort, u32)> {
    ports.iter().scan(0, |next, port| Some((port, std::mem::replace(next, *next + port.width))))
}

fn words(gates: &Gates, netlist: &Netlist) -> Vec<Word> {
    let flip_flops = gates.cells.values().filter(|cell| cell.kind.contains("DFF"));
    let drivers: FxHashMap<u32, &Cell> =
        flip_flops.filter_map(|cell| Some((pin(cell, "Q").net()?, cell))).collect();
    let registers = FxHashMap::from_iter(netlist.registers.iter().map(|it| it.net).zip(0usize..));
    let word = |(name, wire): (&String, &Wire)| {
        let nets: Vec<u32> = wire.bits.iter().map(|bit| bit.net()).collect::<Option<_>>()?;
        let origins: Vec<&String> = nets
            .iter()
            .map(|net| Some(&drivers.get(net)?.attributes.src))
            .collect::<Option<_>>()?;
        let is_one_block = origins.iter().all(|origin| *origin == origins[0]);
        let registers = Vec::from_iter(nets.iter().map(|net| registers.get(net).copied()));
        (wire.hide_name == 0 && registers.iter().any(Option::is_some)).then(|| Word {
            name: name.clone(),
            registers,
            // The entries of a memory become flip-flops after the others were marked.
            is_stored: wire.attributes.fa2hdl_stores.is_some() || name.ends_with(']'),
            place: Place::all_in(origins[0]).last().filter(|_| is_one_block),
        })
    };
    gates.netnames.iter().filter_map(word).collect()
}

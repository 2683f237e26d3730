//! The flip-flops of a netlist as the registers that the author declared.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::sketch::Record;
use super::spelling::Spelling;
use crate::flows::hdl::netlist::Netlist;
use crate::flows::hdl::sources::Place;
use crate::flows::hdl::yosys::{Bit, Gates};
use crate::logic::Literal;

pub(super) struct Register {
    /// A plain identifier. It is an output's only if the register drives that output.
    pub name: String,
    /// Its name in the design.
    pub declared: String,
    /// The signals that are this register, with their instances, the likeliest first.
    pub aliases: Vec<String>,
    /// Indices of the netlist's registers, the lowest bit first.
    pub bits: Vec<usize>,
    /// Its block, and the instances around that.
    pub places: Vec<Place>,
    pub place: Option<Place>,
}

impl Register {
    /// Its index, if it is an entry of an array, as `words[3]` is.
    pub(super) fn entry(&self) -> Option<usize> {
        self.declared.strip_suffix(']')?.rsplit_once('[')?.1.parse().ok()
    }

    pub(super) fn array_or_name(&self) -> &str {
        self.entry().and(self.declared.rsplit_once('[')).map_or(&self.name, |(array, _)| array)
    }
}

pub(super) fn is_plain(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// A signal's name without the instances around it.
pub(super) fn leaf(name: &str) -> &str {
    name.rsplit('.').next().unwrap_or(name)
}

/// Whether GHDL invented the name: `n12_q`, or `n12_o`.
fn is_invented(name: &str) -> bool {
    let number = leaf(name).strip_prefix('n').map(|rest| rest.trim_end_matches(['_', 'q', 'o']));
    leaf(name).contains('_') && number.is_some_and(|number| number.parse::<u32>().is_ok())
}

/// `stored` are the outputs of all flip-flops, and `shown` the same in the netlist.
pub(super) fn find(
    gates: &Gates,
    netlist: &Netlist,
    stored: &[Bit],
    shown: &[Literal],
    records: &[Record],
) -> Vec<Register> {
    let by_literal =
        FxHashMap::from_iter(netlist.registers.iter().map(|it| it.shown).zip(0usize..));
    let by_net = std::collections::BTreeMap::from_iter(
        stored.iter().zip(shown).filter_map(|(bit, shown)| Some((*bit, *by_literal.get(shown)?))),
    );
    // Each field of a record is a register of its own.
    let signals =
        gates.netnames.iter().flat_map(|(name, wire)| {
            match records.iter().find(|it| it.name == leaf(name) && it.width == wire.bits.len()) {
                Some(record) => Vec::from_iter(record.fields.iter().map(|(field, bits)| {
                    (format!("{name}{field}"), wire, &wire.bits[bits.clone()])
                })),
                None => vec![(name.clone(), wire, &wire.bits[..])],
            }
        });
    let mut words = Vec::from_iter(signals.filter_map(|(name, wire, bits)| {
        let bits: Vec<usize> =
            bits.iter().map(|bit| by_net.get(bit).copied()).collect::<Option<_>>()?;
        let is_word = !bits.is_empty() && FxHashSet::from_iter(&bits).len() == bits.len();
        (is_word && wire.hide_name == 0).then_some((name, wire, bits))
    }));
    words.sort_by_key(|(name, wire, bits)| {
        let is_alias = wire.attributes.fa2hdl_stores.is_none();
        let is_port = gates.ports.contains_key(name);
        (
            is_invented(name),
            is_alias,
            Reverse(bits.len()),
            is_port,
            Reverse(name.matches('.').count()),
        )
    });
    let mut is_taken = vec![false; netlist.registers.len()];
    let mut registers = Vec::new();
    let mut add = |aliases: Vec<String>, bits: Vec<usize>| {
        if bits.iter().all(|&bit| !is_taken[bit]) {
            bits.iter().for_each(|&bit| is_taken[bit] = true);
            let places = Vec::from_iter(Place::all_in(&netlist.registers[bits[0]].origin));
            let (name, place) = (aliases[0].clone(), places.last().copied());
            registers.push(Register { declared: name.clone(), name, aliases, bits, places, place });
        }
    };
    for (_, _, bits) in &words {
        add(words.iter().filter(|it| it.2 == *bits).map(|it| it.0.clone()).collect(), bits.clone());
    }
    for (index, register) in netlist.registers.iter().enumerate() {
        add(vec![format!("{}_{}", register.name, register.bit)], vec![index]);
    }
    registers
}

/// Gives each register a name that a controller can have, in the netlist too: a proof pairs
/// registers by their names.
pub(super) fn name(
    registers: &mut [Register],
    netlist: &mut Netlist,
    spelling: &Spelling,
    [inputs, outputs]: [&[(String, u32)]; 2],
) {
    let mut driven = FxHashMap::default();
    let mut rest = &netlist.outputs[..];
    for (name, width) in outputs.iter().rev() {
        let (own, others) = rest.split_at(*width as usize);
        driven.insert(own.to_vec(), name);
        rest = others;
    }
    let mut taken = FxHashSet::from_iter(inputs.iter().chain(outputs).map(|port| port.0.clone()));
    for register in registers.iter_mut() {
        let shown = Vec::from_iter(register.bits.iter().map(|&bit| netlist.registers[bit].shown));
        register.declared = spelling.of(&register.declared);
        register.name = match driven.get(&shown) {
            Some(&output) => output.clone(),
            None => {
                let plain = register.declared.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
                // HDL that is written from the controller adds the `_q` again.
                let plain = plain
                    .strip_suffix("_q")
                    .filter(|bare| !taken.contains(*bare))
                    .unwrap_or(&plain);
                let plain = Some(plain.trim_matches('_')).filter(|name| is_plain(name));
                distinct(plain.unwrap_or("register"), &mut taken)
            }
        };
        for (index, &bit) in register.bits.iter().enumerate() {
            (netlist.registers[bit].name, netlist.registers[bit].bit) =
                (register.name.clone(), index);
        }
    }
    registers.sort_by(|a, b| a.name.cmp(&b.name));
}

/// `name`, with a number after it if it is `taken`. It is taken afterwards.
pub(super) fn distinct(name: &str, taken: &mut FxHashSet<String>) -> String {
    let mut names =
        [name.to_owned()].into_iter().chain((2..).map(|number| format!("{name}_{number}")));
    names.find(|name| taken.insert(name.clone())).expect("numbers never end")
}

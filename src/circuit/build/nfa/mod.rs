//! `--arch nfa`: a flip-flop for each state, all running at once, as Sidhu and Prasanna build it.
//! Its size grows with the NFA, and never with the DFA.

mod chain;
mod counters;

mod parts;
mod positions;
mod repeats;

use super::builder::CircuitBuilder;
use super::conditions::Values;
use super::header::{self, Summary};

use super::size;
use crate::base::Result;
use crate::base::prose::count;
use crate::circuit::{Circuit, ConstantKind, Expr, Register, Stored};
use crate::machine::{CodeSet, NfaMachine};
use crate::options::{Options, Reset, Target};
use crate::ports::Ports;
use crate::source::Source;
use parts::NfaCircuit;
use positions::Positions;

pub(crate) fn build_nfa(
    source: &Source,
    machine: &NfaMachine,
    ports: &Ports,
    options: &Options,
) -> Result<Circuit> {
    size::require_for_positions(machine.nfa.len(), machine.nfa.moves.all().len())?;
    let mut positions = Positions::new(machine)?;
    let moves = positions.all.iter().map(|position| position.arrows.len()).sum();
    size::require_for_positions(positions.all.len(), moves)?;
    let (interface, mut repeats) = (&machine.interface, Vec::new());
    if options.minimize != Some(false) {
        positions.merge_alike();
    }
    if options.minimize != Some(false) && ports.lanes == 1 {
        repeats =
            positions.take_repeats(machine, &|codes| is_worth_shifting(codes, machine, options));
    }
    let counted = count(repeats.len(), "repetition");
    let counted = if repeats.is_empty() { String::new() } else { format!(" outside {counted}") };
    let sources = positions.sources();
    let products = sources.iter().map(|own| chain::by_label(own).len()).sum();
    size::require_for_nfa(
        sources.len(),
        products,
        sources.iter().map(Vec::len).sum(),
        ports.lanes,
    )?;
    let mut builder = CircuitBuilder::new(ports, interface, options);
    let values = Values::new(&mut builder, &interface.inputs[0], ConstantKind::InputSymbol);
    let (suffix, prefix) = Default::default();
    let mut circuit =
        NfaCircuit { machine, sources, positions, repeats, values, builder, suffix, prefix };
    let present = circuit.add_flip_flops();
    circuit.add_logic(&present, ports.lanes, options.registered);

    let flip_flops = count(present.iter().filter_map(Expr::net).count(), "flip-flop");
    let title = format!(
        "an NFA in {flip_flops}, one for each state{counted}, with {} outputs",
        if interface.is_mealy() { "Mealy" } else { "Moore" }
    );
    let summary = Summary {
        title,
        interface,
        examples: None,
        has_traps: !present.contains(&Expr::truth(true)),
        has_spare_values: true,
    };
    circuit.builder.circuit.header = header::lines(source, &summary, ports, options);
    Ok(circuit.builder.finish())
}

/// Whether a shift register beats a flip-flop for each repetition of `codes`: where each would need
/// a gate, or where only its reset keeps it out of the family's shift-register cells.
fn is_worth_shifting(codes: &CodeSet, machine: &NfaMachine, options: &Options) -> bool {
    let has_cells = matches!(options.target, Target::Generic | Target::Xilinx | Target::Intel);
    !codes.complement(machine.coding().width).is_empty()
        || machine.nfa.restarts.is_some()
        || has_cells && options.reset != Reset::None
}

impl NfaCircuit<'_> {
    fn add_logic(&mut self, present: &[Expr], count: u32, is_registered: bool) {
        let is_mealy = self.machine.interface.is_mealy();
        let lanes = self.builder.split_lanes(count);
        let (state, mut answers) = self.in_a_chain(present, &lanes, is_registered);
        for (bits, valid) in answers
            .iter_mut()
            .zip(&lanes)
            .filter_map(|(bits, lane)| Some((bits, lane.valid.filter(|_| is_mealy)?)))
        {
            bits.iter_mut().for_each(|bit| *bit = Expr::all([Expr::Net(valid), bit.clone()]));
        }
        self.prefix.clear();
        let enable = lanes[0].valid.filter(|_| count == 1).map(Expr::Net);
        let pairs = present.iter().zip(&state).zip(&self.positions.all);
        let stored = pairs.filter_map(|((now, next), position)| {
            Some(Stored {
                net: now.net()?,
                initial: Some(Expr::truth(position.is_start)),
                values: vec![next.clone()],
            })
        });
        let comment =
            "A state is active if the symbol leads to it from a state that was.".to_owned();
        let mut register = Register { comment, conditions: vec![enable], stored: stored.collect() };
        self.add_outputs(present, &state, answers, is_registered, &mut register);
        if !register.stored.is_empty() {
            self.builder.circuit.registers.insert(0, register);
        }
    }
}

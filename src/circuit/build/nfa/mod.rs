//! `--arch nfa`: a flip-flop for each state, all running at once, as Sidhu and Prasanna build it.
//! Its size grows with the NFA, and never with the DFA.

mod chain;
mod lookahead;
mod parts;
mod positions;

use super::builder::CircuitBuilder;
use super::conditions::Values;
use super::header::{self, Summary};
use super::lookahead::is_affordable;
use crate::base::Result;
use crate::base::prose::count;
use crate::circuit::{Circuit, ConstantKind, Expr, Register, Stored};
use crate::machine::NfaMachine;
use crate::options::Options;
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
    let mut positions = Positions::new(machine)?;
    if options.minimize != Some(false) {
        positions.merge_alike();
    }
    let interface = &machine.interface;
    let mut builder = CircuitBuilder::new(ports, interface, options);
    let values = Values::new(&mut builder, &interface.inputs[0], ConstantKind::InputSymbol);
    let (suffix, prefix) = Default::default();
    let mut circuit = NfaCircuit {
        machine,
        sources: positions.sources(),
        positions,
        values,
        builder,
        suffix,
        prefix,
    };
    let present = circuit.add_flip_flops();
    circuit.add_logic(&present, ports.lanes, options.registered);

    let flip_flops = count(present.iter().filter_map(Expr::net).count(), "flip-flop");
    let title = format!(
        "an NFA in {flip_flops}, one for each state, with {} outputs",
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

impl NfaCircuit<'_> {
    fn add_logic(&mut self, present: &[Expr], count: u32, is_registered: bool) {
        let is_mealy = self.machine.interface.is_mealy();
        let lanes = self.builder.split_lanes(count);
        let successors: Vec<Vec<usize>> = self
            .positions
            .all
            .iter()
            .map(|position| position.arrows.iter().map(|arrow| arrow.0).collect())
            .collect();
        // Starting again after a match hangs on all states at once, which no matrix can say.
        let looks_ahead =
            count > 1 && self.machine.nfa.restarts.is_none() && is_affordable(&successors, count);
        let (state, mut answers) = if looks_ahead {
            self.with_lookahead(present, &lanes)
        } else {
            self.in_a_chain(present, &lanes, is_registered)
        };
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

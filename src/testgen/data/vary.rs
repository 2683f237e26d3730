//! The same transitions on other data.
//!
//! A search feeds 0 wherever it can, or one value again and again. On such data, a fault in a checksum
//! or a shift register can cancel itself from one pass to the next (fault masking).

use super::goals::Goal;
use super::registers::read_by;
use super::search::{Search, Way};
use super::word::Word;
use crate::base::Rng;
use crate::logic::Bits;
use crate::machine::{Behaviour, Configuration, Edge, Machine, Repetition, Stimulus, Transfer};
use crate::testgen::random_bits;

/// So many passes get random data. Each costs a row of the table.
const MAX_PASSES: usize = 4;

/// Enough random inputs to meet a guard on a few of the input bits.
const TRIES: usize = 16;

/// A way of more steps than this, where a wait is one step, stays as it is.
const MAX_STEPS: usize = 500;

/// `way` with random data where a register gathers inputs, and the configuration and the input of its
/// last cycle. `None` unless there are several such passes, and then a guard that reads a register.
pub(super) fn varied(
    search: &Search,
    goal: &Goal,
    way: &Way,
    random: &mut Rng,
) -> Option<(Word, Configuration, Bits)> {
    let machine = &search.machine;
    read_by(&goal.test).next()?;
    let mut word = Word::default();
    let mut pair = [machine.start(), machine.start()];
    let mut passes = 0;
    let mut steps = 0..MAX_STEPS;
    for (old_input, mut cycles_left) in search.word(way).runs() {
        while cycles_left > 0 {
            steps.next()?;
            let [old, new] = &pair;
            let edge = machine.choose_at(old, &old_input);
            let is_pass =
                passes < MAX_PASSES && gathers(machine, &machine.state(old.state).edges[edge]);
            passes += usize::from(is_pass);
            let tries = if is_pass { TRIES } else { 0 };
            let noise = (0..tries).map(|_| random_bits(random, machine.interface.input_width()));
            let input = noise
                .chain(search.inputs.after(machine, new, &old_input))
                .find(|input| machine.choose_at(new, input) == edge)?;
            let old_step = Repetition::new(machine, old, &old_input);
            let new_step = Repetition::new(machine, new, &input);
            let cycles = match is_pass {
                true => 1,
                false => cycles_left.min(old_step.cycles_to_skip()).min(new_step.cycles_to_skip()),
            };
            word.push(Stimulus::take(input.clone()), cycles);
            if word.cycles() == way.cycles {
                return (passes > 1).then_some((word, new.clone(), input));
            }
            cycles_left -= cycles;
            pair = [old_step.after(old, cycles)?, new_step.after(new, cycles)?];
        }
    }
    None
}

/// Whether `edge` makes a register's new value from its old one and an input.
fn gathers(machine: &Machine, edge: &Edge) -> bool {
    machine.transfers(edge.output).into_iter().any(|(_, transfer)| match transfer {
        Transfer::Load(register, term) => {
            term.reads_input() && read_by(term).any(|read| read == *register)
        }
        _ => false,
    })
}

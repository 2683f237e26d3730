//! The correspondence for a timer that runs free, and holds anything while its value does not matter.
//!
//! `--optimize` makes such timers. Like every correspondence this is only a guess, which the proof
//! then has to show, so nothing here is taken on trust from the generator.

use std::cmp::Ordering;
use std::hash::Hash;

use super::correspondence::{Correspondence, Values, path};
use super::miter::Claim;
use crate::flows::hdl::netlist::Leaf;
use crate::logic::{Aig, Bits, Gates, Literal};
use crate::machine::{Signals, Transition};

#[derive(Clone, PartialEq)]
pub(super) enum FreeTimer {
    /// In a state that waits, it goes down, and is -1 from the last cycle on.
    Signed,
    /// It is 2 more than the machine's until the state's longest duration is over.
    Flagged(Vec<EndFlag>),
}

/// A register of the design that is 1 once the state has lasted so many cycles.
#[derive(Clone, PartialEq)]
pub(super) struct EndFlag {
    register: u32,
    cycles: Bits,
}

impl FreeTimer {
    /// What the design's word in `pair` looks like, if it looks like either kind.
    pub(super) fn recognize(claim: Claim<'_>, pair: &Correspondence) -> Option<Self> {
        // A flag tests the 1 bits of its duration, so the bits that it reads spell that duration.
        let flag = |(register, next): (u32, Literal)| {
            let read = claim.netlist.aig.support(&[next], |_| None);
            let is_read =
                |bit: &Option<u32>| bit.is_some_and(|it| read.contains(&Leaf::Register(it)));
            let ones = pair.registers.iter().enumerate().filter(|(_, bit)| is_read(bit));
            let cycles: Bits = ones.map(|(place, _)| Bits::from(1u8) << place).sum();
            (cycles != Bits::ZERO).then_some(EndFlag { register, cycles })
        };
        // Another instance's flag may read this timer too, through its enable or its inputs.
        let registers = &claim.netlist.registers;
        let instance = path(&registers[*pair.registers.iter().flatten().next()? as usize].name);
        let named = (0..).zip(registers).filter(|(_, own)| {
            own.name.to_ascii_lowercase().contains("over_q") && path(&own.name) == instance
        });
        let flags = Vec::from_iter(named.map(|(index, own)| (index, own.next)).filter_map(flag));
        if !flags.is_empty() {
            return Some(Self::Flagged(flags));
        }
        let datapath = &claim.subject.machine.interface.datapath;
        let width = match pair.word {
            0 => datapath.timer_width(),
            word => datapath.registers[word - 1].width,
        };
        // A timer of one bit may be that of a single cycle, whose wait the count does not show.
        (width > 1 && pair.registers.len() == width as usize + 1).then_some(Self::Signed)
    }

    /// What each register holds at `at`, or what `otherwise` gives where that does not matter.
    pub(super) fn values<Input: Copy + Eq + Hash>(
        &self,
        logic: &mut Transition<'_, Input>,
        at: &Signals,
        pair: &Correspondence,
        otherwise: &dyn Fn(u32) -> Literal,
    ) -> Values {
        let mut count = at.data[pair.word].clone();
        let width = count.len().max(pair.registers.len());
        count.resize(width, Literal::FALSE);
        let last = last_count(logic, at, pair.word, width);
        let number = |value: &Bits| Aig::<Input>::number(value, width as u32);
        let aig = &mut *logic.aig;
        let mut values = Vec::new();
        let (word, matters) = match self {
            Self::Signed => {
                // In two's complement, last - count - 1 is last + !count.
                let inverse = Vec::from_iter(count.iter().map(|&bit| !bit));
                (aig.add(&last, &inverse, false), aig.any(last.iter().copied()))
            }
            Self::Flagged(flags) => {
                for &EndFlag { register, ref cycles } in flags {
                    let end = number(&(cycles - 1u8));
                    let is_over = compare(aig, &count, &end, Ordering::is_ge);
                    let is_in_reach = compare(aig, &last, &end, Ordering::is_ge);
                    values.push((register, aig.select(is_in_reach, is_over, otherwise(register))));
                }
                let word = aig.add(&count, &number(&2u8.into()), false);
                (word, compare(aig, &count, &last, Ordering::is_lt))
            }
        };
        for (register, bit) in pair.registers.iter().zip(word.expect("a graph has no limit")) {
            values.extend(register.map(|own| (own, aig.select(matters, bit, otherwise(own)))));
        }
        values
    }
}

fn compare<Input: Copy + Eq + Hash>(
    aig: &mut Aig<Input>,
    left: &[Literal],
    right: &[Literal],
    holds: fn(Ordering) -> bool,
) -> Literal {
    aig.compare(left, right, holds).expect("a graph has no limit")
}

/// The most that the machine's timer in `word` counts to in the present state.
fn last_count<Input: Copy + Eq + Hash>(
    logic: &mut Transition<'_, Input>,
    at: &Signals,
    word: usize,
    width: usize,
) -> Vec<Literal> {
    let machine = logic.machine;
    let mut last = machine.last_count(word).map_or(Vec::new(), |term| logic.term(term, at, &[]));
    last.resize(width, Literal::FALSE);
    let parameters = &machine.interface.datapath.parameters;
    for (state, &is_in) in machine.ids().zip(&at.states).filter(|_| word == 0) {
        if let Some(cycles) = machine.waits(state).iter().map(|&it| parameters[it].cycles()).max() {
            let end = Aig::<Input>::number(&(cycles - 1).into(), width as u32);
            logic.overwrite(&mut last, is_in, &end);
        }
    }
    last
}

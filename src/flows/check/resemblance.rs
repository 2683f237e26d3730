//! Telling which register of a design resembles one of the machine's, by a random simulation of both.

use super::miter::Claim;
use crate::base::Rng;
use crate::flows::hdl::netlist::Leaf;
use crate::logic::{Aig, Literal};
use crate::machine::{Behaviour, Transition};

/// Each is simulated in 64 runs at once.
const CYCLES: usize = 48;

/// For each cycle, the value of each bit in 64 runs.
pub(super) struct Sample {
    /// By the index in `Signals::data`.
    words: Vec<Vec<Vec<u64>>>,
    registers: Vec<Vec<u64>>,
}

impl Sample {
    pub(super) fn new(claim: Claim<'_>) -> Self {
        let (machine, netlist) = (claim.subject.machine, claim.netlist);
        let mut aig = Aig::<usize>::new();
        let start = machine.signals(&machine.start());
        let mut leaves = 0..;
        let mut fresh = || aig.leaf(leaves.next().expect("numbers never end"));
        let now = start.map(|_| fresh());
        let input = Vec::from_iter((0..claim.subject.input_width()).map(|_| fresh()));
        let next = Transition { machine, aig: &mut aig }.step(&now, &input).1;

        let lanes = |value: bool| if value { u64::MAX } else { 0 };
        let step_design = |registers: &[u64], input: &[u64], resets: bool| {
            let leaf = |leaf| match leaf {
                Leaf::Data(bit) => input[bit as usize],
                Leaf::Valid(_) => u64::MAX,
                Leaf::Reset => lanes(resets),
                Leaf::Register(index) => registers[index as usize],
                Leaf::Free(_) => 0,
            };
            let values = netlist.aig.simulate_lanes(leaf, None);
            Vec::from_iter(netlist.registers.iter().map(|register| values.of(register.next)))
        };
        let mut stored = Vec::from_iter(start.bits().map(|bit| lanes(bit == Literal::TRUE)));
        let mut registers =
            Vec::from_iter(netlist.registers.iter().map(|it| lanes(it.power_up == Some(true))));
        if claim.subject.ports.reset.is_some() {
            registers = step_design(&registers, &vec![0; input.len()], true);
        }
        let mut random = Rng::with_seed(0);
        let mut sample = Self { words: Vec::new(), registers: Vec::new() };
        for _ in 0..CYCLES {
            let input = Vec::from_iter(input.iter().map(|_| random.u64(..)));
            let leaves = [stored, input.clone()].concat();
            let values = aig.simulate_lanes(|leaf| leaves[leaf], None);
            stored = next.bits().map(|bit| values.of(bit)).collect();
            registers = step_design(&registers, &input, false);
            let word = |word: &Vec<Literal>| word.iter().map(|&bit| values.of(bit)).collect();
            sample.words.push(next.data.iter().map(word).collect());
            sample.registers.push(registers.clone());
        }
        sample
    }

    /// How often the design's `registers` differ from the bits of the machine's `word`.
    pub(super) fn distance(&self, word: usize, registers: &[Option<u32>]) -> u64 {
        let differences = self.words.iter().zip(&self.registers).flat_map(|(words, design)| {
            let pairs = words[word].iter().zip(registers);
            pairs.filter_map(|(own, &register)| Some(own ^ design[register? as usize]))
        });
        differences.map(|lanes| u64::from(lanes.count_ones())).sum()
    }
}

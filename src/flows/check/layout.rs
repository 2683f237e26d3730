//! The variables of a proof: where each leaf of the logic stands among them.

use crate::flows::hdl::netlist::{Leaf, Netlist};
use crate::logic::{Bits, ones};
use crate::machine::Stimulus;
use crate::testgen::Subject;

/// The value of every leaf in one cycle.
///
/// The first of a run is the power-up: it gives each register's value, and with a reset port it is
/// also a cycle of reset. In the others the registers follow from the cycle before.
#[derive(Clone)]
pub(super) struct Assignment(pub Bits);

impl Assignment {
    pub(super) fn is_pulse(&self, layout: Layout) -> bool {
        self.0.bit(layout.pulse())
    }
}

#[derive(Clone, Copy)]
pub(super) struct Layout {
    data: u32,
    lanes: u32,
    frees: u32,
    registers: u32,
}

impl Layout {
    pub(super) fn new(netlist: &Netlist, subject: Subject<'_>) -> Self {
        let (frees, registers) = (netlist.frees.len() as u32, netlist.registers.len() as u32);
        Self { data: subject.input_width(), lanes: subject.ports.lanes, frees, registers }
    }

    pub(super) fn variable(self, leaf: Leaf) -> u32 {
        let first_free = self.data + self.lanes + 1;
        match leaf {
            Leaf::Data(bit) => bit,
            Leaf::Valid(lane) => self.data + lane,
            Leaf::Reset => self.data + self.lanes,
            Leaf::Free(index) => first_free + index,
            Leaf::Register(index) => first_free + self.frees + index,
        }
    }

    /// The inputs in which `leaf` alone is 1.
    pub(super) fn bit(self, leaf: Leaf) -> Bits {
        Bits::from(1u8) << self.variable(leaf)
    }

    /// The inputs of a cycle with `stimulus`, and with 0 for all that may be anything.
    pub(super) fn inputs(self, stimulus: &Stimulus) -> Bits {
        let controls = stimulus.valid | u32::from(stimulus.reset) << self.lanes;
        &stimulus.input | Bits::from(controls) << self.data
    }

    /// The last variable. It marks a reset which is over before the clock edge.
    pub(super) fn pulse(self) -> u64 {
        self.variable(Leaf::Register(self.registers)).into()
    }

    pub(super) fn value(self, assignment: &Assignment, leaf: Leaf) -> bool {
        assignment.0.bit(self.variable(leaf).into())
    }

    pub(super) fn stimulus(self, assignment: &Assignment) -> Stimulus {
        let valid = (0..self.lanes)
            .map(|lane| u32::from(self.value(assignment, Leaf::Valid(lane))) << lane)
            .sum();
        Stimulus {
            reset: self.value(assignment, Leaf::Reset),
            valid,
            input: &assignment.0 & ones(self.data),
        }
    }
}

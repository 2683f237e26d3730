//! A machine's logic as rows of known bits, 64 rows to a word.
//!
//! A row is a state and a cube of inputs, so a signal in a row is 0, 1 or unknown. Logic that gives
//! the wanted value in a row with the unknowns left unknown is right for every input in the cube.
//! What has no row, such as an unused state code, is a don't-care.

use crate::automata::StateId;
use crate::base::Result;
use crate::circuit::{Codes, Wire};
use crate::logic::{Bits, Ternary, ones, width_for};
use crate::machine::{EdgeConditions, Machine};
use crate::options::Options;
use crate::ports::Ports;

/// Machines with more rows than this are not optimized.
const MAX_ROWS: usize = 16_384;

/// The cubes are split into single inputs if that leaves at most this many rows. It gives the
/// search more freedom, and makes it slower.
const MAX_SPLIT_ROWS: usize = 640;

/// A signal in 64 rows: those where it is 0, and those where it is 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct TernaryWord {
    pub zero: u64,
    pub one: u64,
}

impl TernaryWord {
    /// The rows where the signal is known to be at `level`.
    pub(super) fn at(self, level: bool) -> u64 {
        if level { self.one } else { self.zero }
    }

    pub(super) fn inverted(self) -> Self {
        Self { zero: self.one, one: self.zero }
    }

    pub(super) fn masked(self, rows: u64) -> Self {
        Self { zero: self.zero & rows, one: self.one & rows }
    }
}

/// What the ports and the options ask of the logic.
#[derive(Clone, Copy)]
pub(super) struct Needs {
    pub has_valid: bool,
    pub has_trap: bool,
    pub is_registered: bool,
    lut_inputs: usize,
}

impl Needs {
    pub(super) fn new(ports: &Ports, options: &Options) -> Self {
        Self {
            has_valid: ports.valid.is_some(),
            has_trap: ports.trap.is_some(),
            is_registered: options.registered,
            lut_inputs: options.chosen_lut_inputs() as usize,
        }
    }
}

#[derive(Clone)]
pub(super) struct Row {
    pub state: StateId,
    /// The packed inputs, with `in_valid` on top.
    pub inputs: Ternary,
    pub next: Option<StateId>,
    /// The packed outputs, with `trap` on top.
    pub outputs: Ternary,
}

/// The logic before states have codes.
pub(super) struct Table {
    pub rows: Vec<Row>,
    /// The input bits that some row knows, and their signatures.
    inputs: Vec<(Wire, Vec<TernaryWord>)>,
    outputs: Vec<Vec<TernaryWord>>,
    /// For each state, the rows that are in it, and those that lead to it.
    present: Vec<Vec<u64>>,
    next: Vec<Vec<u64>>,
    exact: Vec<u64>,
    lut_inputs: usize,
}

/// The logic once states have codes.
#[derive(Clone)]
pub(super) struct Problem {
    pub rows: usize,
    pub words: usize,
    pub inputs: Vec<(Wire, Vec<TernaryWord>)>,
    /// The wanted value of each next-state bit, and then of each output bit.
    pub goals: Vec<Vec<TernaryWord>>,
    pub state_bits: usize,
    /// The most signals that a gate may read.
    pub lut_inputs: usize,
    /// The rows in which every input is known.
    pub exact: Vec<u64>,
}

impl Table {
    /// `None` if the guards take too many cubes, as a comparison of two wide buses does.
    pub(super) fn new(machine: &Machine, needs: Needs) -> Result<Option<Self>> {
        let Some(mut rows) = transition_rows(machine, needs)? else {
            return Ok(None);
        };
        let interface = &machine.interface;
        let (valid_bit, trap_bit) = (interface.input_width(), interface.output_width());
        let unknown = Ternary::unknown(valid_bit + 1);
        let known =
            rows.iter().fold(Bits::ZERO, |known, row| known | (&row.inputs.free ^ &unknown.free));
        let splits = |row: &Row| 1usize << (&row.inputs.free & &known).count_ones().min(16);
        if rows.iter().map(splits).sum::<usize>() <= MAX_SPLIT_ROWS {
            for bit in (0..known.bits()).filter(|&bit| known.bit(bit)) {
                rows = rows.into_iter().flat_map(|row| row.split(bit)).collect();
            }
        }
        for state in machine.ids() {
            let shown = shown(machine, Some(state));
            // With all inputs unknown, Moore outputs can come from the state alone.
            let moore = shown.overlaid(&Ternary::unknown(trap_bit), &interface.output_mask(true));
            rows.extend((!needs.is_registered).then(|| Row {
                state,
                inputs: unknown.clone(),
                next: None,
                outputs: moore,
            }));
            if needs.has_valid && interface.is_mealy() {
                let idle = Ternary { value: Bits::ZERO, free: ones(valid_bit) };
                let outputs =
                    Ternary::unknown(trap_bit + 1).overlaid(&shown, &interface.output_mask(true));
                rows.push(Row { state, inputs: idle, next: None, outputs });
            }
        }
        let wanted = ones(trap_bit + u32::from(needs.has_trap));
        rows.retain(|row| row.specifies(&wanted));

        let marks = |test: &dyn Fn(&Row) -> bool| -> Vec<u64> {
            let word = |rows: &[Row]| {
                (0..).zip(rows).map(|(index, row): (u32, _)| u64::from(test(row)) << index).sum()
            };
            rows.chunks(64).map(word).collect()
        };
        let signatures = |pick: fn(&Row) -> &Ternary, bit: u32| -> Vec<TernaryWord> {
            let is = |level| {
                marks(&|row| {
                    !pick(row).free.bit(bit.into()) && pick(row).value.bit(bit.into()) == level
                })
            };
            is(false)
                .into_iter()
                .zip(is(true))
                .map(|(zero, one)| TernaryWord { zero, one })
                .collect()
        };
        let wire = |bit| if bit == valid_bit { Wire::Valid } else { Wire::Input(bit) };
        Ok(Some(Self {
            inputs: (0..=valid_bit)
                .filter(|&bit| known.bit(bit.into()))
                .map(|bit| (wire(bit), signatures(|row| &row.inputs, bit)))
                .collect(),
            outputs: (0..wanted.bits() as u32)
                .map(|bit| signatures(|row| &row.outputs, bit))
                .collect(),
            present: machine.ids().map(|id| marks(&|row| row.state == id)).collect(),
            next: machine.ids().map(|id| marks(&|row| row.next == Some(id))).collect(),
            exact: marks(&|row| &row.inputs.free & &known == Bits::ZERO),
            rows,
            lut_inputs: needs.lut_inputs,
        }))
    }

    pub(super) fn states(&self) -> usize {
        self.present.len()
    }

    /// The problem in which the states count from 0.
    pub(super) fn in_binary(&self) -> Problem {
        let width = width_for(self.states() as u64 - 1) as usize;
        self.encoded(width, |state, bit| state >> bit & 1 == 1)
    }

    pub(super) fn with_codes(&self, codes: &Codes) -> Problem {
        match codes {
            Codes::OneHot => self.encoded(self.states(), |state, bit| state == bit),
            Codes::Encoded { width, codes, .. } => {
                self.encoded(*width as usize, |state, bit| codes[state].bit(bit as u64))
            }
        }
    }

    /// The problem in which bit `bit` of the code of state `state` is `is_high(state, bit)`.
    pub(super) fn encoded(
        &self,
        state_bits: usize,
        is_high: impl Fn(usize, usize) -> bool,
    ) -> Problem {
        let words = self.exact.len();
        let signatures = |rows_of: &[Vec<u64>], bit: usize| {
            let mut signatures = vec![TernaryWord::default(); words];
            for (state, rows) in rows_of.iter().enumerate() {
                let is_high = is_high(state, bit);
                for (signature, rows) in signatures.iter_mut().zip(rows) {
                    *(if is_high { &mut signature.one } else { &mut signature.zero }) |= rows;
                }
            }
            signatures
        };
        let state =
            (0..state_bits).map(|bit| (Wire::State(bit as u32), signatures(&self.present, bit)));
        Problem {
            rows: self.rows.len(),
            words,
            inputs: state.chain(self.inputs.iter().cloned()).collect(),
            goals: (0..state_bits)
                .map(|bit| signatures(&self.next, bit))
                .chain(self.outputs.iter().cloned())
                .collect(),
            state_bits,
            exact: self.exact.clone(),
            lut_inputs: self.lut_inputs,
        }
    }
}

/// What a state shows while no input is taken, with `trap` on top.
fn shown(machine: &Machine, state: Option<StateId>) -> Ternary {
    let trap_bit = machine.interface.output_width();
    let Some(state) = state.map(|id| machine.state(id)) else {
        return Ternary::unknown(trap_bit + 1);
    };
    let mut shown = machine.output(state.output).clone();
    shown.value.set_bit(trap_bit.into(), state.trap);
    shown
}

fn transition_rows(machine: &Machine, needs: Needs) -> Result<Option<Vec<Row>>> {
    let interface = &machine.interface;
    let mut conditions = EdgeConditions::new(machine)?;
    let mut rows = Vec::new();
    for state in machine.ids() {
        for ((next, output), condition) in conditions.by_action(machine, state)? {
            // An output register takes what the next state shows.
            let moore = shown(machine, next.filter(|_| needs.is_registered));
            let outputs = moore.overlaid(machine.output(output), &interface.output_mask(true));
            let Some(cubes) =
                conditions.bdds.cubes(condition, interface.input_width(), MAX_ROWS - rows.len())?
            else {
                return Ok(None);
            };
            for mut inputs in cubes {
                let is_gated = needs.has_valid && interface.is_mealy();
                (if is_gated { &mut inputs.value } else { &mut inputs.free })
                    .set_bit(interface.input_width().into(), true);
                rows.push(Row { state, inputs, next, outputs: outputs.clone() });
            }
        }
    }
    let wanted = ones(interface.output_width() + u32::from(needs.has_trap));
    rows.retain(|row| row.specifies(&wanted));
    Ok(Some(rows))
}

impl Row {
    /// Whether it gives a next state, or any of the output bits in `wanted`.
    fn specifies(&self, wanted: &Bits) -> bool {
        self.next.is_some() || &self.outputs.free & wanted != *wanted
    }

    /// The row, or two rows in which input `bit` is known.
    fn split(mut self, bit: u64) -> Vec<Self> {
        if !self.inputs.free.bit(bit) {
            return vec![self];
        }
        self.inputs.free.set_bit(bit, false);
        let mut high = self.clone();
        high.inputs.value.set_bit(bit, true);
        vec![self, high]
    }
}

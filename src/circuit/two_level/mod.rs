//! A machine as it is synthesized by hand: a sum of products for each input of each flip-flop, and for
//! each output.
//!
//! The variables are numbered: the machine's packed inputs from 0, then `in_valid`, then the state's
//! bits. A *point* has a bit for each. `functions` says what each equation must do, and `labels` what a
//! reader calls it.

mod flip_flop;
mod functions;
mod labels;

pub(crate) use functions::recovery_state;
pub(crate) use labels::Label;

use crate::base::{Error, Result};
use crate::circuit::Codes;
use crate::logic::{BddStore, Bits, MAX_LISTED_VARIABLES, Sop, Ternary, minimal_cover, ones};
use crate::machine::Machine;
use crate::options::{FlipFlop, Recovery};
use crate::ports::Ports;
use functions::{Function, Functions};

/// Beyond these, two levels of logic are absurdly large, and take minutes to find.
const MAX_STATES: usize = 1024;
const MAX_FLIP_FLOPS: u32 = 128;
const MAX_PRODUCTS: usize = 1024;

/// While the state and the inputs have at most this many bits, each map has them all, as in a textbook.
const MAX_FULL_VARIABLES: u32 = 4;

/// What the equations are for.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Purpose {
    /// `None` asks for the next state itself, after an input that is valid. One-hot products then
    /// name their state, which reads better than a minimal cover.
    pub flip_flop: Option<FlipFlop>,
    /// Where the unused codes lead. Without it they are don't-cares.
    pub recovery: Option<Recovery>,
}

#[derive(Clone, Debug)]
pub(crate) struct Equations {
    pub flip_flop: Option<FlipFlop>,
    /// Whether the flip-flops wait for `in_valid` by themselves.
    pub has_enable: bool,
    pub input_width: u32,
    pub state_width: u32,
    /// One for each state.
    pub codes: Vec<Bits>,
    /// One for each variable.
    pub labels: Vec<Label>,
    /// The excitations and then the outputs, each with its top bit first.
    pub all: Vec<Equation>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// An input of the flip-flop of a bit, by its index in [`FlipFlop::pins`].
    Excitation {
        bit: u32,
        pin: usize,
    },
    /// A bit of the packed outputs, or a control bit above them.
    Output(u32),
    Trap,
}

#[derive(Clone, Debug)]
pub(crate) struct Equation {
    pub role: Role,
    pub label: Label,
    /// Those that it may depend on, descending.
    pub variables: Vec<u32>,
    /// What it must be for each value of those, with `None` for a don't-care. Empty if they are too many.
    pub table: Vec<Option<bool>>,
    /// The literals of each product are descending too.
    pub sum: Sop<u32>,
    /// Whether it is proved to have the fewest products, and then the fewest literals.
    pub is_minimal: bool,
}

impl Equations {
    /// For a machine with a datapath, those of its control part.
    pub(crate) fn new(
        machine: &Machine,
        codes: &Codes,
        ports: &Ports,
        purpose: Purpose,
    ) -> Result<Self> {
        let (states, is_one_hot) = (machine.states.len(), matches!(codes, Codes::OneHot));
        let too_large = |cause: &str| {
            Error::limit(format!("the machine is too large for two-level equations: {cause}"))
                .help("use `--arch fsm`")
        };
        let state_width = codes.width(states);
        if states > MAX_STATES || state_width > MAX_FLIP_FLOPS {
            let limits = format!("{MAX_STATES} states and {MAX_FLIP_FLOPS} flip-flops");
            return Err(too_large(&format!("they take up to {limits}")));
        }
        let recovery = purpose.recovery.filter(|_| codes.has_spare_values());
        let has_valid = ports.valid.is_some() && purpose.flip_flop.is_some();
        let mut equations = Self {
            flip_flop: purpose.flip_flop,
            // The recovery does not wait for an input.
            has_enable: has_valid && recovery.is_none(),
            input_width: machine.interface.guard_width(),
            state_width,
            codes: (0..states).map(|state| codes.code(state)).collect(),
            labels: labels::of_variables(&machine.interface, ports, state_width),
            all: Vec::new(),
        };
        let may_list = !is_one_hot || purpose.flip_flop.is_some();
        let all = Functions::new(&machine.control_part(), &equations, has_valid, recovery)
            .and_then(|functions| equations.solve(functions, machine, ports, may_list));
        let cause = format!("one of them is too intricate, or has over {MAX_PRODUCTS} products");
        equations.all = all.map_err(|_| too_large(&cause))?;
        Ok(equations)
    }

    fn solve(
        &self,
        mut functions: Functions,
        machine: &Machine,
        ports: &Ports,
        may_list: bool,
    ) -> Result<Vec<Equation>> {
        let mut all = Vec::<Equation>::new();
        for (role, label) in labels::of_results(&machine.interface, ports, self) {
            let mut function = functions.of(role, self)?;
            let bdds = &mut functions.bdds;
            let mut equation = self.minimize(bdds, function, (role, label.clone()), may_list)?;
            // Where a transition is left open, S and R are both free, and any code may follow.
            if self.flip_flop == Some(FlipFlop::Sr)
                && functions.has_open_transitions
                && let (Role::Excitation { pin: 1, .. }, Some(set)) = (role, all.last())
            {
                let (set, reset) = (bdds.of_sum(&set.sum)?, bdds.of_sum(&equation.sum)?);
                if !bdds.and(set, reset)?.is_empty() {
                    function.off = bdds.or(function.off, set)?;
                    equation = self.minimize(bdds, function, (role, label), may_list)?;
                }
            }
            all.push(equation);
        }
        Ok(all)
    }

    fn minimize(
        &self,
        bdds: &mut BddStore,
        Function { on, off, reads_input }: Function,
        (role, label): (Role, Label),
        may_list: bool,
    ) -> Result<Equation> {
        let support = [bdds.support(on), bdds.support(off)].concat();
        let is_full = reads_input && self.state_width + self.input_width <= MAX_FULL_VARIABLES;
        let variables = (0..self.labels.len() as u32).rev().filter(|&variable| {
            variable > self.valid()
                || is_full && variable < self.valid()
                || support.contains(&variable)
        });
        let (variables, mut table) = (Vec::from_iter(variables), Vec::new());
        let (mut products, is_minimal): (Vec<Vec<(u32, bool)>>, bool);
        if may_list && variables.len() <= MAX_LISTED_VARIABLES {
            table.extend((0..1 << variables.len()).map(|row| {
                let point = point_of(&literals(&variables, usize::MAX, row));
                let is_on = bdds.contains(on, &point);
                (is_on || bdds.contains(off, &point)).then_some(is_on)
            }));
            let cubes;
            (cubes, is_minimal) = minimal_cover(&table);
            products = cubes.iter().map(|c| literals(&variables, c.fixed, c.value)).collect();
        } else {
            products = bdds.irredundant_cover(on, off, self.state_bit(0), MAX_PRODUCTS)?;
            is_minimal = products.iter().all(Vec::is_empty);
        }
        products.sort_by_key(|product| Vec::from_iter(product.iter().map(|l| (!l.0, l.1))));
        let sum = Sop { products, is_inverted: false };
        Ok(Equation { role, label, variables, table, sum, is_minimal })
    }

    /// The variable of `in_valid`.
    pub(crate) fn valid(&self) -> u32 {
        self.input_width
    }

    /// The variable of a bit of the state.
    pub(crate) fn state_bit(&self, bit: u32) -> u32 {
        self.valid() + 1 + bit
    }

    /// The point at which the flip-flops hold `code`, and `input` is valid.
    pub(crate) fn point(&self, code: &Bits, input: &Bits) -> Bits {
        ((code << 1u8) + 1u8) << self.valid() | input
    }

    /// The equations of a flip-flop's inputs, in the order of its pins.
    pub(crate) fn excitations(&self, of: u32) -> impl Iterator<Item = &Equation> {
        self.all.iter().filter(move |e| matches!(e.role, Role::Excitation { bit, .. } if bit == of))
    }

    pub(crate) fn outputs(&self) -> impl Iterator<Item = &Equation> {
        self.all.iter().filter(|equation| !matches!(equation.role, Role::Excitation { .. }))
    }

    /// A product as a digit for each variable, descending, with `-` for those that it does not read.
    pub(crate) fn pattern(&self, product: &[(u32, bool)]) -> String {
        let width = self.labels.len() as u32;
        let fixed: Bits = product.iter().map(|literal| Bits::from(1u8) << literal.0).sum();
        Ternary { value: point_of(product), free: ones(width) ^ fixed }.digits(width)
    }
}

impl Equation {
    /// What the sum gives.
    pub(crate) fn value(&self, point: &Bits) -> bool {
        self.sum.products.iter().any(|product| holds(product, point))
    }

    /// The index in the table.
    pub(crate) fn row(&self, point: &Bits) -> usize {
        self.variables.iter().fold(0, |row, &bit| 2 * row + usize::from(point.bit(bit.into())))
    }

    /// The product that is 1 in just one row of the table.
    pub(crate) fn minterm(&self, row: usize) -> Vec<(u32, bool)> {
        literals(&self.variables, usize::MAX, row)
    }

    /// The indices of the products that cover a row of the table.
    pub(crate) fn covering(&self, row: usize) -> Vec<usize> {
        let (point, products) = (point_of(&self.minterm(row)), &self.sum.products);
        (0..products.len()).filter(|&index| holds(&products[index], &point)).collect()
    }
}

fn holds(product: &[(u32, bool)], point: &Bits) -> bool {
    product.iter().all(|&(variable, level)| point.bit(variable.into()) == level)
}

/// The point of a product, with 0 for each variable that it does not read.
fn point_of(product: &[(u32, bool)]) -> Bits {
    product.iter().map(|&(variable, level)| Bits::from(level) << variable).sum()
}

/// The product of those `variables` that have a 1 in `fixed`, at their levels in `value`. The first
/// variable has the top bit of each.
pub(crate) fn literals(variables: &[u32], fixed: usize, value: usize) -> Vec<(u32, bool)> {
    let bits = variables.iter().zip((0..variables.len()).rev());
    let bits = bits.filter(|(_, bit)| fixed >> bit & 1 == 1);
    bits.map(|(&variable, bit)| (variable, value >> bit & 1 == 1)).collect()
}

//! The memory that building a circuit takes, worked out beforehand.
//!
//! The figures are bytes, measured on large circuits of each shape and rounded up. The text comes
//! next and takes more than they are off by, so nothing is refused here that would have fitted.

use crate::base::prose::count;
use crate::base::{Result, memory};
use crate::circuit::Codes;
use crate::machine::{Edge, Guard, Machine};

/// A state's name, code and comment, and its arm or equation for each symbol of a stride.
const STATE: usize = 400;
const ARM: usize = 100;

/// A branch with its assignment; each comparison or operand in it; each further output bit that it sets.
const BRANCH: usize = 230;
const OPERAND: usize = 70;
const OUTPUT_BIT: usize = 120;

/// An NFA's flip-flop with its equation; each product in that; each state in a product.
const POSITION: usize = 1050;
const PRODUCT: usize = 230;
const SOURCE: usize = 120;

/// A word of a table, without its bits.
const WORD: usize = 70;

fn require(bytes: usize, states: usize, lanes: u32, way_out: &str) -> Result<()> {
    let stride = if lanes > 1 { format!(" at `--stride {lanes}`") } else { String::new() };
    let what = || format!("the circuit of {}{stride}", count(states, "state"));
    memory::require(bytes, what, if lanes > 1 { "use a smaller `--stride`" } else { way_out })
}

pub(super) fn require_for_fsm(machine: &Machine, codes: &Codes, lanes: u32) -> Result<()> {
    let interface = &machine.interface;
    // A range of bytes is two comparisons, and named symbols are listed.
    let most_listed = if interface.symbols().is_some_and(|own| own.is_bytes()) { 5 } else { 16 };
    let ones = |output| machine.output(output).value.count_ones() as usize;
    let operands = |edge: &Edge| match machine.guard(edge.guard) {
        Guard::When(term) => term.subterms().len(),
        Guard::Codes(codes) => {
            let listed = |(first, last): &(u64, u64)| (last - first).clamp(1, most_listed - 1) + 1;
            codes.ranges().iter().map(listed).sum::<u64>() as usize
        }
    };
    let edge = |edge: &Edge| {
        let outputs = if interface.is_mealy() { ones(edge.output) } else { 0 };
        BRANCH + OPERAND * operands(edge) + OUTPUT_BIT * outputs
    };
    let bytes = machine.states.iter().map(|state| {
        let mut logic =
            ARM + OUTPUT_BIT * ones(state.output) + state.edges.iter().map(edge).sum::<usize>();
        // The default of a `case` has no test.
        if !matches!(codes, Codes::OneHot) {
            logic -= OPERAND * state.edges.iter().map(operands).max().unwrap_or(0);
        }
        let outputs = machine.output(state.output).value.bits() as usize / 8;
        STATE + 5 * state.name.len() + outputs + lanes as usize * logic
    });
    let way_out = "`--arch rom` takes far less, and so may `--arch nfa`";
    require(bytes.fold(0, usize::saturating_add), machine.states.len(), lanes, way_out)
}

pub(super) fn require_for_rom(states: usize, depth: u64, width: u32) -> Result<()> {
    let bytes = (depth as usize + states).saturating_mul(WORD + width as usize / 8);
    require(bytes, states, 1, "`--arch nfa` may take less")
}

const SHORTER: &str = "shorten the regex or its counts, or split it into several";

/// For taking the ε-moves out of an NFA, or for merging its states.
pub(super) fn require_for_positions(states: usize, moves: usize) -> Result<()> {
    require(300 * states + 70 * moves, states, 1, SHORTER)
}

/// `products` and `sources` are those of all next-state equations together.
pub(super) fn require_for_nfa(
    states: usize,
    products: usize,
    sources: usize,
    lanes: u32,
) -> Result<()> {
    let bytes = POSITION * states + PRODUCT * products + SOURCE * sources;
    require(bytes.saturating_mul(lanes as usize), states, lanes, SHORTER)
}

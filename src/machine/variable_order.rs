//! An order of the input bits that keeps the decision diagrams of the guards small.

use indexmap::IndexSet;
use petgraph::unionfind::UnionFind;

use rustc_hash::FxHashMap;

use super::{Interface, Term, Wire};

/// The low `width` bits of the variables, in the order in which a diagram should test them.
///
/// Bits come in the order in which the guards mention them, so that `a0 & b0 | a1 & b1` keeps its
/// pairs together. Buses that meet in one operator are interleaved, top bits first: with one bus
/// after the other, `a == b` takes exponential space. An index, or the amount of a shift, comes before all else:
/// tested last, `a >> b` would have to remember every bit of `a`.
pub(super) fn variable_order<'a>(
    interface: &Interface,
    width: u32,
    terms: impl Iterator<Item = &'a Term>,
) -> Vec<u32> {
    let mut mentions = Mentions::default();
    for term in terms {
        mentions.collect(interface, term, false);
    }
    let Mentions { slices, meetings, amounts, .. } = mentions;
    // Bit k of one bus is compared with bit k of the other, wherever those are in their signals.
    let mut together = UnionFind::<u32>::new(width as usize);
    let packed = |index: usize| {
        let (low, width): Slice = slices[index];
        low..low + width
    };
    for (a, b) in meetings {
        for (a, b) in packed(a).zip(packed(b)) {
            together.union(a, b);
        }
    }
    let mut groups = vec![Vec::new(); width as usize];
    for bit in (0..width).rev() {
        groups[together.find_mut(bit) as usize].push(bit);
    }
    let mentioned =
        amounts.into_iter().chain(0..slices.len()).flat_map(|index| packed(index).rev());
    mentioned
        .chain((0..width).rev())
        .flat_map(|bit| std::mem::take(&mut groups[together.find_mut(bit) as usize]))
        .collect()
}

/// The position of its lowest bit, and a width.
type Slice = (u32, u32);

/// What the terms read.
#[derive(Default)]
struct Mentions {
    slices: IndexSet<Slice>,
    /// The pairs of slices that meet in one operator, by their indices.
    meetings: Vec<(usize, usize)>,
    /// The indices of the slices that the amount of a shift reads.
    amounts: Vec<usize>,
    /// What each wire has given, as an amount and as none.
    wires: FxHashMap<(Wire, bool), Option<usize>>,
}

impl Mentions {
    /// Adds what `term` reads. Returns a slice that reaches its value.
    fn collect(&mut self, interface: &Interface, term: &Term, is_amount: bool) -> Option<usize> {
        match term {
            &Term::Read { of, low, width } => {
                let index = self.slices.insert_full((interface.position(of)? + low, width)).0;
                self.amounts.extend(is_amount.then_some(index));
                (width > 1).then_some(index)
            }
            Term::Wire(wire) => {
                let key = (wire.clone(), is_amount);
                self.wires.get(&key).copied().unwrap_or_else(|| {
                    let bus = self.collect(interface, &wire.value, is_amount);
                    *self.wires.entry(key).or_insert(bus)
                })
            }
            Term::Extract { operands, .. } => {
                self.collect(interface, &operands[1], true);
                self.collect(interface, &operands[0], is_amount);
                None
            }
            Term::Insert { operands, .. } => {
                self.collect(interface, &operands[1], true);
                self.collect(interface, &operands[2], is_amount);
                self.collect(interface, &operands[0], is_amount)
            }
            Term::Arithmetic(how, sides) if how.is_shift() => {
                self.collect(interface, &sides[1], true);
                self.collect(interface, &sides[0], is_amount)
            }
            _ => {
                let operands = term.operands().iter();
                let buses = Vec::from_iter(
                    operands.filter_map(|operand| self.collect(interface, operand, is_amount)),
                );
                self.meetings.extend(buses.windows(2).map(|pair| (pair[0], pair[1])));
                buses.first().copied().filter(|_| term.width() > 1)
            }
        }
    }
}

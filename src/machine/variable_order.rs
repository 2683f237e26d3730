//! An order of the input bits that keeps the decision diagrams of the guards small.

use indexmap::IndexSet;
use petgraph::unionfind::UnionFind;

use super::{Interface, Term};

/// The low `width` bits of the variables, in the order in which a diagram should test them.
///
/// Bits come in the order in which the guards mention them, so that `a0 & b0 | a1 & b1` keeps its
/// pairs together. Buses that meet in one operator are interleaved, top bits first: with one bus
/// after the other, `a == b` takes exponential space.
pub(super) fn variable_order<'a>(
    interface: &Interface,
    width: u32,
    terms: impl Iterator<Item = &'a Term>,
) -> Vec<u32> {
    let mut slices = IndexSet::new();
    let mut meetings = Vec::new();
    for term in terms {
        collect(interface, term, &mut slices, &mut meetings);
    }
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
    let mentioned = (0..slices.len()).flat_map(|index| packed(index).rev());
    mentioned
        .chain((0..width).rev())
        .flat_map(|bit| std::mem::take(&mut groups[together.find_mut(bit) as usize]))
        .collect()
}

/// The position of its lowest bit, and a width.
type Slice = (u32, u32);

/// Adds the slices in `term`, and the pairs of them that meet. Returns one that reaches its value.
fn collect(
    interface: &Interface,
    term: &Term,
    slices: &mut IndexSet<Slice>,
    meetings: &mut Vec<(usize, usize)>,
) -> Option<usize> {
    if let Term::Read { of, low, width } = *term {
        let index = slices.insert_full((interface.position(of)? + low, width)).0;
        return (width > 1).then_some(index);
    }
    let operands = term.operands().iter();
    let buses: Vec<usize> =
        operands.filter_map(|t| collect(interface, t, slices, meetings)).collect();
    meetings.extend(buses.windows(2).map(|pair| (pair[0], pair[1])));
    buses.first().copied().filter(|_| term.width() > 1)
}

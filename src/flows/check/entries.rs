//! When the agreement of an entry of an array is worth remembering.
//!
//! An entry that a design has not written yet may agree with the machine's by luck. A search that
//! remembered this would list each set of lucky entries. To forget an agreement is always safe,
//! since the design's entry may then be anything.

use rustc_hash::FxHashSet;

use super::correspondence::Values;
use crate::flows::hdl::netlist::{Leaf, Netlist};
use crate::logic::{Aig, Literal, Pin};

/// A step of the miter, as the design sees it.
pub(super) struct Step<'a> {
    pub netlist: &'a Netlist,
    pub leaf: &'a dyn Fn(Leaf) -> Literal,
    pub is_power_up: Literal,
    pub reset: Literal,
}

impl Step<'_> {
    /// For each entry, whether it would be more than luck if it agreed after this step. `agreed`
    /// says whether each did before.
    pub(super) fn keeps_track(
        &self,
        aig: &mut Aig<Pin>,
        entries: &[Values],
        agreed: &[Literal],
        is_kept: bool,
    ) -> Vec<Literal> {
        let Self { netlist, is_power_up, reset, .. } = *self;
        let array = FxHashSet::from_iter(entries.iter().flatten().map(|&(register, _)| register));
        let first_bits = Vec::from_iter(entries.iter().map(|entry| {
            entry.first().map(|&(register, _)| &netlist.registers[register as usize])
        }));
        let nexts =
            Vec::from_iter(first_bits.iter().map(|bit| bit.map_or(Literal::FALSE, |it| it.next)));
        // An entry is overwritten if its next value is the same whatever the array holds.
        let [from_zeros, from_ones] = [Literal::FALSE, Literal::TRUE].map(|contents| {
            aig.import(&netlist.aig, &nexts, |_, leaf| match leaf {
                Leaf::Register(index) if array.contains(&index) => contents,
                _ => (self.leaf)(leaf),
            })
        });
        // A design that may write during a reset, or has no initial values, is right only if it reads
        // nothing from before the reset.
        let in_reset = netlist.aig.support(&nexts, |leaf| (leaf == Leaf::Reset).then_some(true));
        let is_own = |leaf: &Leaf| matches!(leaf, Leaf::Register(index) if array.contains(index));
        let is_undisturbed = Literal::FALSE.inverted_if(in_reset.iter().all(is_own));
        let keeps_track = |place: usize| {
            let has_initial_value = first_bits[place].is_some_and(|bit| bit.power_up.is_some());
            let is_initialized = Literal::FALSE.inverted_if(has_initial_value);
            let was_known = aig.select(is_power_up, is_initialized, agreed[place]);
            let is_overwritten = !aig.xor(from_zeros[place], from_ones[place]);
            let as_a_rule = aig.or(was_known, is_overwritten);
            let in_reset = match is_kept {
                true => aig.all([was_known, is_initialized, is_undisturbed, !is_overwritten]),
                false => is_overwritten,
            };
            aig.select(reset, in_reset, as_a_rule)
        };
        (0..entries.len()).map(keeps_track).collect()
    }
}

//! Bounded model checking: a copy of the circuit for each cycle, and a solver that looks for inputs
//! on which the last copy fails. It can prove nothing, but its first failure is a shortest one.

use super::{Aig, Literal, Pin, Reached, Sat, Sequential, from_bits};

/// `may_go_on` is asked with the work so far, in steps of a few nanoseconds.
pub(crate) fn unroll(
    circuit: &Sequential,
    max_cycles: usize,
    may_go_on: &dyn Fn(u64) -> bool,
) -> Reached {
    // A leaf is a cycle and an input.
    let mut aig = Aig::<(usize, u32)>::new();
    let (mut sat, mut work) = (Sat::new(0), 0);
    let roots = [&circuit.latches[..], &[circuit.bad]].concat();
    let mut state = vec![Literal::FALSE; circuit.latches.len()];
    let mut inputs = Vec::new();
    for cycle in 0..max_cycles {
        inputs.push(Vec::from_iter((0..circuit.inputs).map(|input| aig.leaf((cycle, input)))));
        state = aig.import(&circuit.aig, &roots, |_, pin| match pin {
            Pin::Input(input) => inputs[cycle][input as usize],
            Pin::Latch(latch) => state[latch as usize],
        });
        let bad = state.pop().expect("it is the last root");
        match sat.solve_within(&aig, &[bad], &mut work, may_go_on) {
            None => return Reached::Unfinished(cycle),
            Some(false) => sat.require_any(&aig, &[!bad]),
            Some(true) => {
                let values = |own: &Vec<Literal>| from_bits(own.iter().map(|&bit| sat.value(bit)));
                return Reached::Failure(inputs.iter().map(values).collect());
            }
        }
    }
    Reached::Unfinished(max_cycles)
}

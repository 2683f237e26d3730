//! Property-directed reachability (IC3), after Bradley, and Eén, Mishchenko and Brayton.
//!
//! Frame k is a set of clauses that all states within k steps satisfy. Each state that could lead
//! to a failure is either traced back to the start, or is ruled out by a new clause. Once two frames
//! are equal, their clauses are an invariant. It never lists states, so wide registers and long
//! timers cost little, as long as the property does not depend on their values. A state is never
//! tried again in a later frame, so a failure is a shortest one.

use super::{Aig, Bits, Literal, Pin, Reached, Sat, Sequential, from_bits};

/// Each question leaves a spent variable in the solver, which is made anew after so many.
const MAX_SPENT_VARIABLES: u32 = 300;

/// The latches that a set of states fixes, with their levels, in ascending order.
type Cube = Vec<(u32, bool)>;

/// The budget is used up.
struct Interrupted;

struct Pdr<'a> {
    circuit: &'a Sequential,
    may_go_on: &'a dyn Fn(u64) -> bool,
    /// The circuit's gates, and further inputs that each switch some clauses on.
    aig: Aig<Pin>,
    sat: Sat,
    switches: u32,
    present: Vec<Literal>,
    inputs: Vec<Literal>,
    /// For each frame from 1 on, its switch, and the cubes that it is the last to rule out.
    frames: Vec<(Literal, Vec<Cube>)>,
    work: u64,
}

/// `may_go_on` is asked with the work so far, in steps of a few nanoseconds.
pub(crate) fn induct(circuit: &Sequential, may_go_on: &dyn Fn(u64) -> bool) -> Reached {
    let mut pdr = Pdr::new(circuit, may_go_on);
    pdr.run().unwrap_or(Reached::Unfinished(pdr.frames.len()))
}

/// Every latch starts as 0.
fn holds_at_start(cube: &[(u32, bool)]) -> bool {
    cube.iter().all(|&(_, level)| !level)
}

impl<'a> Pdr<'a> {
    fn new(circuit: &'a Sequential, may_go_on: &'a dyn Fn(u64) -> bool) -> Self {
        let mut aig = circuit.aig.clone();
        let present =
            (0..circuit.latches.len() as u32).map(|at| aig.leaf(Pin::Latch(at))).collect();
        let inputs = (0..circuit.inputs).map(|at| aig.leaf(Pin::Input(at))).collect();
        let (sat, frames) = (Sat::new(0), Vec::new());
        Self { circuit, may_go_on, aig, sat, switches: 0, present, inputs, frames, work: 0 }
    }

    fn run(&mut self) -> Result<Reached, Interrupted> {
        loop {
            let last = self.frames.len();
            while self.solve(Some(last), None, &[self.circuit.bad])? {
                let step = self.solution(&[self.circuit.bad])?;
                if let Some(run) = self.trace_back(step, last)? {
                    return Ok(Reached::Failure(run));
                }
            }
            let switch = self.new_switch();
            self.frames.push((switch, Vec::new()));
            for frame in 1..=last {
                for cube in self.frames[frame - 1].1.clone() {
                    if self.frames[frame - 1].1.contains(&cube)
                        && self.blocked(&cube, frame + 1)?.is_some()
                    {
                        self.rule_out(cube, frame + 1);
                    }
                }
                if self.frames[frame - 1].1.is_empty() {
                    return Ok(Reached::Safe(None));
                }
            }
        }
    }

    /// A run through the states of `step`, which are in the frame `last`, unless they are ruled out.
    fn trace_back(
        &mut self,
        step: (Cube, Bits),
        last: usize,
    ) -> Result<Option<Vec<Bits>>, Interrupted> {
        let mut path = vec![step];
        while let Some((cube, _)) = path.last().cloned() {
            let frame = last + 1 - path.len();
            if holds_at_start(&cube) {
                return Ok(Some(path.into_iter().rev().map(|(_, inputs)| inputs).collect()));
            }
            match self.blocked(&cube, frame)? {
                None => path.push(self.solution(&self.next(&cube))?),
                Some(smaller) => {
                    let (cube, mut frame) = (self.generalized(smaller, frame)?, frame);
                    while frame < last && self.blocked(&cube, frame + 1)?.is_some() {
                        frame += 1;
                    }
                    self.rule_out(cube, frame);
                    path.pop();
                }
            }
        }
        Ok(None)
    }

    /// Drops each literal without which the cube still cannot be entered.
    fn generalized(&mut self, mut cube: Cube, frame: usize) -> Result<Cube, Interrupted> {
        for literal in cube.clone() {
            let without = Vec::from_iter(cube.iter().copied().filter(|&own| own != literal));
            if without.len() < cube.len() && !holds_at_start(&without) {
                cube = self.blocked(&without, frame)?.unwrap_or(cube);
            }
        }
        Ok(cube)
    }

    /// If no other state of the frame before leads into `cube`: the part of it that shows this.
    fn blocked(&mut self, cube: &[(u32, bool)], frame: usize) -> Result<Option<Cube>, Interrupted> {
        let next = self.next(cube);
        if self.solve(Some(frame - 1), Some(self.now(cube)), &next)? {
            return Ok(None);
        }
        let is_needed = Vec::from_iter(next.iter().map(|&literal| self.sat.is_in_core(literal)));
        let needed = cube.iter().zip(&is_needed).filter(|(_, is_needed)| **is_needed);
        let mut smaller = Vec::from_iter(needed.map(|(&literal, _)| literal));
        if holds_at_start(&smaller) {
            smaller.extend(cube.iter().find(|&&(_, level)| level));
            smaller.sort_unstable();
        }
        Ok(Some(smaller))
    }

    /// The inputs of the last solution, and all the states from which those make `goal` true.
    fn solution(&mut self, goal: &[Literal]) -> Result<(Cube, Bits), Interrupted> {
        let as_solved = |literals: &[Literal]| {
            Vec::from_iter(literals.iter().map(|&own| own.inverted_if(!self.sat.value(own))))
        };
        let (inputs, state) = (as_solved(&self.inputs), as_solved(&self.present));
        let has_exception =
            self.solve(None, Some(goal.to_vec()), &[&inputs[..], &state].concat())?;
        debug_assert!(!has_exception, "a state and its inputs settle every gate");
        let needed = (0..).zip(state).filter(|&(_, literal)| self.sat.is_in_core(literal));
        let cube = needed.map(|(latch, literal)| (latch, !literal.is_inverted())).collect();
        Ok((cube, from_bits(inputs.iter().map(|literal| !literal.is_inverted()))))
    }

    fn now(&self, cube: &[(u32, bool)]) -> Vec<Literal> {
        cube.iter()
            .map(|&(latch, level)| self.present[latch as usize].inverted_if(!level))
            .collect()
    }

    fn next(&self, cube: &[(u32, bool)]) -> Vec<Literal> {
        let latches = &self.circuit.latches;
        cube.iter().map(|&(latch, level)| latches[latch as usize].inverted_if(!level)).collect()
    }

    fn rule_out(&mut self, cube: Cube, frame: usize) {
        for (_, cubes) in &mut self.frames[..frame] {
            cubes.retain(|other| !cube.iter().all(|literal| other.binary_search(literal).is_ok()));
        }
        self.forbid(self.frames[frame - 1].0, self.now(&cube));
        self.frames[frame - 1].1.push(cube);
    }

    /// While `switch` is on, `literals` are not all 1.
    fn forbid(&mut self, switch: Literal, literals: Vec<Literal>) {
        let clause = Vec::from_iter(literals.into_iter().chain([switch]).map(|own| !own));
        self.sat.require_any(&self.aig, &clause);
    }

    fn new_switch(&mut self) -> Literal {
        self.switches += 1;
        self.aig.leaf(Pin::Input(self.circuit.inputs + self.switches))
    }

    /// Whether all of `goals` can be 1 in a state of `frame`, while not all of `excluded` are.
    fn solve(
        &mut self,
        frame: Option<usize>,
        excluded: Option<Vec<Literal>>,
        goals: &[Literal],
    ) -> Result<bool, Interrupted> {
        if self.switches > self.frames.len() as u32 + MAX_SPENT_VARIABLES {
            self.renew_solver();
        }
        let mut assumed = match frame {
            None => Vec::new(),
            Some(0) => self.present.iter().map(|&latch| !latch).collect(),
            Some(frame) => self.frames[frame - 1..].iter().map(|(switch, _)| *switch).collect(),
        };
        if let Some(excluded) = excluded {
            let switch = self.new_switch();
            self.forbid(switch, excluded);
            assumed.push(switch);
        }
        assumed.extend(goals);
        self.sat
            .solve_within(&self.aig, &assumed, &mut self.work, self.may_go_on)
            .ok_or(Interrupted)
    }

    fn renew_solver(&mut self) {
        let (frames, work) = (std::mem::take(&mut self.frames), self.work);
        *self = Self { work, ..Self::new(self.circuit, self.may_go_on) };
        for (_, cubes) in frames {
            let switch = self.new_switch();
            cubes.iter().for_each(|cube| self.forbid(switch, self.now(cube)));
            self.frames.push((switch, cubes));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Rng;
    use crate::logic::{Explored, Gates, Reach, Words, explore, unroll};

    /// Some random latches, and a counter that they stop and clear, and whose value they test.
    fn circuit(random: &mut Rng) -> (Sequential, Words) {
        let mut circuit = Sequential::new();
        let mut signals = circuit.add_inputs(2);
        let flip_flops = Vec::from_iter((0..9).map(|_| circuit.add_flip_flop(random.u8(..4) == 0)));
        let (control, counter) = flip_flops.split_at(4);
        let count = Vec::from_iter(counter.iter().map(|bit| bit.value));
        let number = |value: u8| Aig::<Pin>::number(&value.into(), 5);
        let is_at =
            circuit.aig.compare(&count, &number(random.u8(..32)), |order| order.is_eq()).unwrap();
        signals.extend(control.iter().map(|bit| bit.value).chain([is_at]));
        for _ in 0..8 {
            let [a, b] =
                [(); 2].map(|()| random.choice(&signals).unwrap().inverted_if(random.bool()));
            signals.push(circuit.aig.and(a, b));
        }
        let mut any = || random.choice(&signals).unwrap().inverted_if(random.bool());
        control.iter().for_each(|&bit| circuit.connect(bit, any()));
        let counted = circuit.aig.add(&count, &number(1), any().is_inverted()).unwrap();
        let stopped = circuit.aig.mux_words(any(), &counted, &count).unwrap();
        let next = circuit.aig.mux_words(any(), &stopped, &number(3)).unwrap();
        counter.iter().zip(next).for_each(|(&bit, next)| circuit.connect(bit, next));
        circuit.bad = circuit.aig.all([any(), any(), is_at]);
        let order = (0..2).map(Pin::Input).chain((0..9).map(Pin::Latch)).collect();
        let counters =
            vec![counter.iter().map(|bit| (bit.latch(), bit.value.is_inverted())).collect()];
        (circuit, Words { order, counters })
    }

    #[test]
    fn induction_unrolling_and_the_symbolic_search_agree_with_the_explicit_one() {
        let mut random = Rng::with_seed(1);
        let (mut safe, mut with_waits) = (0, 0);
        for _ in 0..150 {
            let (circuit, words) = circuit(&mut random);
            let length = |reached| match reached {
                Reached::Failure(run) => {
                    assert_eq!(circuit.first_failure(&run), Some(run.len() - 1));
                    Some(run.len())
                }
                _ => None,
            };
            let expected =
                length(Reach::new(&circuit, vec![0, 1], Vec::new()).unwrap().run(|_, _| true));
            assert_eq!(length(induct(&circuit, &|_| true)), expected);
            assert_eq!(length(unroll(&circuit, expected.unwrap_or(8), &|_| true)), expected);
            match explore(&circuit, &words, &|_| true) {
                Explored::Failure(mut run, waits) => {
                    for wait in waits.iter().rev() {
                        run.splice(
                            wait.at..=wait.at,
                            vec![run[wait.at].clone(); wait.cycles as usize],
                        );
                    }
                    assert!(expected.is_some() && length(Reached::Failure(run)) >= expected);
                    with_waits += usize::from(waits.iter().any(|wait| wait.cycles > 2));
                }
                explored => {
                    assert!(matches!(explored, Explored::Safe) && expected.is_none());
                    safe += 1;
                }
            }
        }
        assert!(safe > 20 && with_waits > 10, "{safe} {with_waits}");
    }
}

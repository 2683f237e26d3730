//! Skipping a wait, whether the timer counts it or a register (loop acceleration).
//!
//! In a wait the machine takes one self-loop again and again, and shows the same outputs, while its
//! timer and registers each change by a constant. The guards and the outputs say how long that lasts.
//! It chooses tests, and gets `run` through the waits of a system. The expected values of a testbench
//! come from the model, cycle by cycle.

use rustc_hash::FxHashMap;

use super::{
    Arithmetic, Behaviour, Configuration, Evaluation, Guard, Interface, Machine, Status, Term,
    Transfer, Variable, Wire,
};
use crate::logic::{Bits, Ternary};

/// A word that counts is no wider than this, so that sums of its values fit an `i128`.
const MAX_WIDTH: u32 = 96;

/// One cycle of a machine, and how often it repeats while the input stays.
pub(crate) struct Repetition {
    pub shown: Ternary,
    /// `None` after a don't-care transition.
    pub next: Option<Configuration>,
    /// At least 1, and `u64::MAX` if nothing ever changes.
    pub repeats: u64,
    /// What each cycle adds to each register. Empty unless the cycle repeats.
    slopes: Vec<i128>,
}

impl Repetition {
    pub(crate) fn new(machine: &Machine, at: &Configuration, input: &Bits) -> Self {
        let (shown, next) = machine.step(at, input);
        let wait = next.as_ref().and_then(|next| wait(machine, at, input, next));
        let (repeats, slopes) = wait.unwrap_or((1, Vec::new()));
        Self { shown, next, repeats, slopes }
    }

    /// The last cycle of a wait is a corner case, so a search skips only those before it.
    pub(crate) fn cycles_to_skip(&self) -> u64 {
        (self.repeats - 1).max(1)
    }

    /// Where `cycles` of the repeats lead from `at`.
    pub(crate) fn after(&self, at: &Configuration, cycles: u64) -> Option<Configuration> {
        let mut next = self.next.clone()?;
        if cycles > 1 {
            next.count += (next.count - at.count) * (cycles - 1);
            for (value, &slope) in next.registers.iter_mut().zip(&self.slopes) {
                let change = Bits::from(slope.unsigned_abs()) * (cycles - 1);
                *value = if slope < 0 { &*value - change } else { &*value + change };
            }
        }
        Some(next)
    }
}

/// The length of the wait that begins with the cycle from `at` to `next`, and the registers' slopes.
fn wait(
    machine: &Machine,
    at: &Configuration,
    input: &Bits,
    next: &Configuration,
) -> Option<(u64, Vec<i128>)> {
    if next.state != at.state || next.count < at.count {
        return None;
    } else if next == at {
        return Some((u64::MAX, Vec::new()));
    }
    let datapath = &machine.interface.datapath;
    let mut slopes = Vec::new();
    for ((old, new), register) in at.registers.iter().zip(&next.registers).zip(&datapath.registers)
    {
        slopes.push(match old == new {
            true => 0,
            false if register.depth.is_some() => return None,
            false if register.output.is_some() || register.width > MAX_WIDTH => return None,
            false => i128::try_from(new).ok()? - i128::try_from(old).ok()?,
        });
    }
    let mut cycles = u64::MAX;
    if next.count > at.count {
        let ends = machine.waits(at.state).into_iter();
        let ends = ends.map(|duration| datapath.parameters[duration].cycles() - 1);
        cycles = ends.filter_map(|end| end.checked_sub(at.count)).min()?.max(1);
    }
    if slopes.iter().all(|&slope| slope == 0) {
        return Some((cycles, slopes));
    }
    let values = machine.values(at, input);
    let (interface, evaluation) = (&machine.interface, Evaluation::new(&values));
    let mut motion = Motion { interface, evaluation, slopes: &slopes, wires: FxHashMap::default() };
    let edges = &machine.state(at.state).edges[..=machine.choose_at(at, input)];
    for edge in edges {
        if let Guard::When(guard) = machine.guard(edge.guard) {
            cycles = cycles.min(motion.steady(guard)?);
        }
    }
    for (_, transfer) in machine.transfers(edges.last()?.output) {
        cycles = cycles.min(match transfer {
            Transfer::Load(register, term) => {
                motion.trend(term).filter(|trend| trend.slope == slopes[*register])?.cycles
            }
            Transfer::Drive(_, term) => motion.steady(term)?,
            Transfer::Wait(_) | Transfer::Restart | Transfer::Raise(_) => u64::MAX,
        });
    }
    // A value that only another state looks at is worth a stop too.
    let elsewhere = datapath.status.iter().filter_map(|status| match status {
        Status::Holds(term) => motion.steady(term),
        Status::Over(_) => None,
    });
    Some((elsewhere.fold(cycles, u64::min), slopes))
}

/// For so many cycles, counting this one, a term grows by `slope` from each to the next.
#[derive(Clone, Copy)]
struct Trend {
    slope: i128,
    cycles: u64,
}

impl Trend {
    fn steady(cycles: u64) -> Self {
        Self { slope: 0, cycles }
    }

    /// The same, for as long as a word of `width` bits that is now `value` follows it.
    fn until_it_wraps(self, value: i128, width: u32) -> Self {
        let room = if self.slope < 0 { value } else { (1 << width) - 1 - value };
        let cycles = u64::try_from(room / self.slope.abs() + 1).unwrap_or(u64::MAX);
        Self { cycles: self.cycles.min(cycles), ..self }
    }
}

/// The variables in the first cycle of a wait, and what each cycle adds to each register.
struct Motion<'a> {
    interface: &'a Interface,
    evaluation: Evaluation<'a>,
    slopes: &'a [i128],
    wires: FxHashMap<&'a Wire, Option<Trend>>,
}

impl<'a> Motion<'a> {
    /// For how many cycles `term` is known to keep its value.
    fn steady(&mut self, term: &'a Term) -> Option<u64> {
        self.trend(term).filter(|trend| trend.slope == 0).map(|trend| trend.cycles)
    }

    fn value(&mut self, term: &'a Term) -> Option<i128> {
        (term.width() <= MAX_WIDTH).then(|| i128::try_from(self.evaluation.value(term)).ok())?
    }

    /// `None` if the term changes in a way that is not followed here.
    fn trend(&mut self, term: &'a Term) -> Option<Trend> {
        match term {
            &Term::Read { of: Variable::Register(index), low, .. } => {
                let trend = Trend { slope: self.slopes[index], cycles: u64::MAX };
                if low == 0 || trend.slope == 0 {
                    return self.until_it_wraps(term, trend);
                }
                let below = self.evaluation.read(Variable::Register(index), 0, low);
                Some(Trend::steady(trend.until_it_wraps(i128::try_from(below).ok()?, low).cycles))
            }
            Term::Read { of: Variable::Status(index), .. } => {
                match &self.interface.datapath.status[*index] {
                    Status::Holds(term) => self.trend(term),
                    // The wait ends before a duration does.
                    Status::Over(_) => Some(Trend::steady(u64::MAX)),
                }
            }
            Term::Wire(wire) => self.wires.get(wire).copied().unwrap_or_else(|| {
                let trend = self.trend(&wire.value);
                *self.wires.entry(wire).or_insert(trend)
            }),
            Term::Widen(operand, _) | Term::Cut(operand, _) => {
                let trend = self.trend(operand)?;
                self.until_it_wraps(term, trend)
            }
            Term::Arithmetic(how @ (Arithmetic::Add | Arithmetic::Subtract), sides) => {
                let [left, right] = [self.trend(&sides[0])?, self.trend(&sides[1])?];
                let sign = if *how == Arithmetic::Add { 1 } else { -1 };
                let slope = left.slope + sign * right.slope;
                self.until_it_wraps(term, Trend { slope, cycles: left.cycles.min(right.cycles) })
            }
            Term::Compare(_, sides) => self.until_the_order_changes(sides).map(Trend::steady),
            Term::Select(operands) => {
                let holds = self.evaluation.holds(&operands[0]);
                let chosen = self.trend(&operands[if holds { 1 } else { 2 }])?;
                Some(Trend { cycles: chosen.cycles.min(self.steady(&operands[0])?), ..chosen })
            }
            _ => {
                let mut operands = term.operands().iter();
                let cycles = operands
                    .try_fold(u64::MAX, |cycles, operand| Some(cycles.min(self.steady(operand)?)));
                cycles.map(Trend::steady)
            }
        }
    }

    fn until_it_wraps(&mut self, term: &'a Term, trend: Trend) -> Option<Trend> {
        if trend.slope == 0 {
            return Some(trend);
        }
        Some(trend.until_it_wraps(self.value(term)?, term.width()))
    }

    /// Equality counts as an order of its own, so that a search stops at the edge of any comparison.
    fn until_the_order_changes(&mut self, sides: &'a [Term; 2]) -> Option<u64> {
        let [left, right] = [self.trend(&sides[0])?, self.trend(&sides[1])?];
        let cycles = left.cycles.min(right.cycles);
        let gain = left.slope - right.slope;
        if gain == 0 {
            return Some(cycles);
        }
        let gap = self.value(&sides[1])? - self.value(&sides[0])?;
        if gap.signum() == -gain.signum() {
            return Some(cycles);
        }
        let to_meet = gap.unsigned_abs().div_ceil(gain.unsigned_abs()).max(1);
        Some(cycles.min(u64::try_from(to_meet).unwrap_or(u64::MAX)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Rng;
    use crate::{ReadOptions, Source};

    fn machine(json: &serde_json::Value) -> Machine {
        let text = json.to_string();
        let source = Source::from_reader("m.json", text.as_bytes(), &ReadOptions::default());
        let design = crate::Design::new(&source.unwrap(), &crate::Options::default()).unwrap();
        design.machine().unwrap().into_owned()
    }

    #[test]
    fn skipping_a_wait_is_the_same_as_stepping_through_it() {
        let tests = [
            "a != 90",
            "a < b",
            "a + b >= 200",
            "a[5]",
            "a[3:0] != 9",
            "a - 7 > x",
            "(a ^ b) != 3",
            "a + 8'd100 < 8'd150",
        ];
        let values = [
            "a + 1",
            "a - 1",
            "a + 3",
            "a + x",
            "a == 50 ? 0 : a + 1",
            "a + b",
            "a << 1",
            "b",
            "b - 2",
        ];
        let mut random = Rng::with_seed(1);
        let mut skipped = 0;
        for _ in 0..60 {
            let [guard, output] = [(); 2].map(|()| random.choice(tests).unwrap());
            let [a, b] = [(); 2].map(|()| random.choice(values).unwrap());
            let machine = machine(&serde_json::json!({
                "inputs": { "x": 2 }, "outputs": { "o": 1 }, "registers": { "a": 8, "b": 8 },
                "start": "A", "priority": true, "state_outputs": { "A": { "o": output } },
                "transitions": [
                    { "from": "A", "after": 40, "to": "B" },
                    { "from": "A", "when": guard, "to": "A", "set": { "a": a, "b": random.choice([b, "b", "b - 2"]) } },
                ],
            }));
            for _ in 0..20 {
                let registers = Vec::from([(); 2].map(|()| Bits::from(random.u8(..))));
                let start = Configuration { count: random.u64(..40), registers, ..machine.start() };
                let input = Bits::from(random.u8(..4));
                let step = Repetition::new(&machine, &start, &input);
                let mut at = start.clone();
                for cycles in 1..=step.repeats.min(300) {
                    assert_eq!(machine.choose_at(&at, &input), machine.choose_at(&start, &input));
                    let (shown, next) = machine.step(&at, &input);
                    assert_eq!((&shown, &next), (&step.shown, &step.after(&start, cycles)));
                    skipped += usize::from(cycles > 1 && at.registers != start.registers);
                    at = next.unwrap();
                }
            }
        }
        assert!(skipped > 500, "{skipped}");
    }
}

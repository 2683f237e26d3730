//! A machine's transition function as gates, straight from its edges.
//!
//! Test generation unrolls it, and a proof holds a design to it. It shares nothing with `circuit/`.

use std::cmp::Ordering;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{Comparison, Configuration, Edge, Machine, OutputId, Role, Term, Transfer, Variable};
use crate::logic::{Aig, Bits, Gates, Literal, ones, set_bits};

/// A [`Configuration`] as signals, each word with its lowest bit first.
#[derive(Clone)]
pub(crate) struct Signals {
    /// One for each state. All are 0 after a don't-care transition.
    pub states: Vec<Literal>,
    /// The timer, and then each register.
    pub data: Vec<Vec<Literal>>,
}

/// The packed outputs, and whether each is a don't-care.
#[derive(Clone)]
pub(crate) struct Shown {
    pub values: Vec<Literal>,
    pub open: Vec<Literal>,
}

/// The logic of one machine in one graph.
pub(crate) struct Transition<'a, Leaf> {
    pub machine: &'a Machine,
    pub aig: &'a mut Aig<Leaf>,
}

impl Signals {
    pub(crate) fn bits(&self) -> impl Iterator<Item = Literal> {
        self.states.iter().chain(self.data.iter().flatten()).copied()
    }

    /// The same shape, with `change` for each bit in the order of [`Self::bits`].
    pub(crate) fn map(&self, mut change: impl FnMut(Literal) -> Literal) -> Self {
        let mut word = |word: &Vec<Literal>| word.iter().copied().map(&mut change).collect();
        Self { states: word(&self.states), data: self.data.iter().map(word).collect() }
    }

    pub(crate) fn select<Leaf: Copy + Eq + Hash>(
        aig: &mut Aig<Leaf>,
        condition: Literal,
        then: &Self,
        otherwise: &Self,
    ) -> Self {
        let mut others = otherwise.bits();
        then.map(|bit| aig.select(condition, bit, others.next().expect("both have one shape")))
    }
}

impl Shown {
    pub(crate) fn select<Leaf: Copy + Eq + Hash>(
        aig: &mut Aig<Leaf>,
        condition: Literal,
        then: &Self,
        otherwise: &Self,
    ) -> Self {
        let mut word = |a: &[Literal], b: &[Literal]| {
            a.iter().zip(b).map(|(&a, &b)| aig.select(condition, a, b)).collect()
        };
        Self {
            values: word(&then.values, &otherwise.values),
            open: word(&then.open, &otherwise.open),
        }
    }
}

impl Machine {
    /// The indices in [`Signals::data`] of its timer, or of those of its instances.
    pub(crate) fn timer_words(&self) -> impl Iterator<Item = usize> {
        let datapath = &self.interface.datapath;
        let inner = (1..=datapath.registers.len()).filter(|&word| self.last_count(word).is_some());
        (datapath.timer_width() > 0).then_some(0).into_iter().chain(inner)
    }

    /// If this word is the timer of an instance, the most that it counts to in the present state.
    pub(crate) fn last_count(&self, word: usize) -> Option<&Term> {
        match &self.interface.datapath.registers[word.checked_sub(1)?].role {
            Role::Timer(last) => Some(last),
            _ => None,
        }
    }

    /// `at` as constants.
    pub(crate) fn signals(&self, at: &Configuration) -> Signals {
        let (datapath, word) = (&self.interface.datapath, Aig::<()>::number);
        let registers = datapath
            .registers
            .iter()
            .zip(&at.registers)
            .map(|(register, value)| word(value, register.width));
        Signals {
            states: self.ids().map(|id| Literal::FALSE.inverted_if(id == at.state)).collect(),
            data: [word(&at.count.into(), datapath.timer_width())]
                .into_iter()
                .chain(registers)
                .collect(),
        }
    }
}

impl<Leaf: Copy + Eq + Hash> Transition<'_, Leaf> {
    /// The bits of a term that reads no status bit, in a cycle that takes `input`.
    pub(crate) fn term(&mut self, term: &Term, now: &Signals, input: &[Literal]) -> Vec<Literal> {
        let flags = &self.machine.interface.datapath.flags;
        let is_on_edges = |of| matches!(of, Variable::Flag(index) if flags[index].is_on_edges());
        let cases = if flags.is_empty() {
            Vec::new()
        } else if term.variables().any(is_on_edges) {
            self.taken(now, input).into_iter().map(|(edge, holds)| (edge.output, holds)).collect()
        } else {
            self.resting(now)
        };
        let flags = self.flags(&cases);
        self.term_under(term, now, input, &flags)
    }

    /// Each flag, under the one of `cases` whose signal is 1.
    fn flags(&mut self, cases: &[(OutputId, Literal)]) -> Vec<Literal> {
        let machine = self.machine;
        let flag = |flag| {
            let raising = cases.iter().filter(|(output, _)| machine.raises(*output, flag));
            self.aig.any(raising.map(|&(_, holds)| holds))
        };
        (0..machine.interface.datapath.flags.len()).map(flag).collect()
    }

    fn term_under(
        &mut self,
        term: &Term,
        now: &Signals,
        input: &[Literal],
        flags: &[Literal],
    ) -> Vec<Literal> {
        let interface = &self.machine.interface;
        let variable = |of: Variable, bit: u32| match of {
            Variable::Input(index) => input[(interface.inputs[index].low + bit) as usize],
            Variable::Flag(index) => flags[index],
            Variable::Count => now.data[0][bit as usize],
            Variable::Register(index) => now.data[1 + index][bit as usize],
            Variable::Parameter(index) => Literal::FALSE
                .inverted_if(interface.datapath.parameters[index].value.bit(bit.into())),
            Variable::Status(_) => unreachable!("the caller has expanded it"),
            Variable::Port(_) => unreachable!("a system is flattened first"),
        };
        term.blast(self.aig, &variable).expect("a graph has no limit")
    }

    pub(crate) fn is_trapped(&mut self, now: &Signals) -> Literal {
        if let Some(trap) = self.machine.inner_trap() {
            return self.term(trap, now, &[])[0];
        }
        let states = self.machine.states.iter().zip(&now.states);
        self.aig.any(states.filter(|(state, _)| state.trap).map(|(_, &is_in)| is_in))
    }

    pub(crate) fn is_lost(&mut self, now: &Signals) -> Literal {
        !self.aig.any(now.states.iter().copied())
    }

    /// Whether the timer in this word is within the longest duration of the state, as it always is.
    pub(crate) fn is_timer_in_range(&mut self, now: &Signals, word: usize) -> Literal {
        let (machine, datapath) = (self.machine, &self.machine.interface.datapath);
        if let Some(last) = machine.last_count(word) {
            let last = self.term(last, now, &[]);
            return self
                .aig
                .compare(&now.data[word], &last, Ordering::is_le)
                .expect("a graph has no limit");
        }
        let mut faults = Vec::new();
        for id in machine.ids().filter(|_| datapath.timer_width() > 0) {
            let last = machine
                .waits(id)
                .into_iter()
                .map(|index| datapath.parameters[index].cycles() - 1)
                .max();
            let is_past =
                self.term(&datapath.count_is(Comparison::Greater, last.unwrap_or(0)), now, &[])[0];
            faults.push(self.aig.and(now.states[id.index()], is_past));
        }
        !self.aig.any(faults)
    }

    /// The outputs while `input` is shown and not taken.
    pub(crate) fn rest(&mut self, now: &Signals, input: &[Literal]) -> Shown {
        self.act(&self.resting(now), now, input).0
    }

    /// The outputs of each state, with whether the machine is in it.
    fn resting(&self, now: &Signals) -> Vec<(OutputId, Literal)> {
        let outputs = self.machine.states.iter().map(|state| state.output);
        outputs.zip(now.states.iter().copied()).collect()
    }

    /// The outputs while `input` is taken, and what it leads to.
    pub(crate) fn step(&mut self, now: &Signals, input: &[Literal]) -> (Shown, Signals) {
        let mut entering = vec![Vec::new(); self.machine.states.len()];
        let mut cases = Vec::new();
        for (edge, is_taken) in self.taken(now, input) {
            cases.push((edge.output, is_taken));
            edge.target.into_iter().for_each(|to| entering[to.index()].push(is_taken));
        }
        let (shown, data) = self.act(&cases, now, input);
        (
            shown,
            Signals { states: entering.into_iter().map(|ways| self.aig.any(ways)).collect(), data },
        )
    }

    /// The edges of the states that the machine may be in, each with whether `input` takes it.
    fn taken(&mut self, now: &Signals, input: &[Literal]) -> Vec<(Edge, Literal)> {
        let (machine, interface) = (self.machine, &self.machine.interface);
        let (mut guards, mut taken) = (FxHashMap::default(), Vec::new());
        for (state, &is_in) in
            machine.states.iter().zip(&now.states).filter(|entry| *entry.1 != Literal::FALSE)
        {
            let mut is_left = Literal::TRUE;
            for edge in &state.edges {
                let holds = *guards.entry(edge.guard).or_insert_with(|| {
                    let term =
                        interface.datapath.expand(&machine.guard(edge.guard).term(interface));
                    self.term(&term, now, input)[0]
                });
                let is_first = self.aig.and(is_left, holds);
                taken.push((*edge, self.aig.and(is_in, is_first)));
                is_left = self.aig.and(is_left, !holds);
            }
        }
        taken
    }

    /// The outputs and the next data, under the one of `cases` whose signal is 1.
    fn act(
        &mut self,
        cases: &[(OutputId, Literal)],
        now: &Signals,
        input: &[Literal],
    ) -> (Shown, Vec<Vec<Literal>>) {
        let (machine, interface) = (self.machine, &self.machine.interface);
        let (datapath, width) = (&interface.datapath, interface.output_width() as usize);
        let mut high = vec![Vec::new(); width + datapath.transfers.len()];
        let mut open = vec![vec![self.is_lost(now)]; width];
        for &(output, holds) in cases {
            let output = machine.output(output);
            set_bits(&output.value).for_each(|bit| high[bit as usize].push(holds));
            set_bits(&(&output.free & ones(width as u32)))
                .for_each(|bit| open[bit as usize].push(holds));
        }
        let [mut values, open] = [high, open]
            .map(|bits| Vec::from_iter(bits.into_iter().map(|cases| self.aig.any(cases))));
        let controls = values.split_off(width);
        let flags = self.flags(cases);
        let (mut data, mut counts, mut restarts) =
            (now.data.clone(), Literal::FALSE, Literal::FALSE);
        for (transfer, is_active) in datapath.transfers.keys().zip(controls) {
            let value = transfer
                .term()
                .map_or(Vec::new(), |term| self.term_under(term, now, input, &flags));
            match *transfer {
                Transfer::Load(register, _) => {
                    self.overwrite(&mut data[1 + register], is_active, &value)
                }
                Transfer::Drive(output, _) => self.overwrite(
                    &mut values[interface.outputs[output].low as usize..],
                    is_active,
                    &value,
                ),
                Transfer::Wait(duration) => {
                    let before_end = datapath
                        .count_is(Comparison::Less, datapath.parameters[duration].cycles() - 1);
                    let is_before_end = self.term(&before_end, now, input)[0];
                    let goes_on = self.aig.and(is_active, is_before_end);
                    counts = self.aig.or(counts, goes_on);
                }
                Transfer::Restart => restarts = is_active,
                Transfer::Raise(_) => {}
            }
        }
        let timer = &now.data[0];
        let one = Aig::<Leaf>::number(&Bits::from(1u8), timer.len() as u32);
        let incremented = self.aig.add(timer, &one, false).expect("a graph has no limit");
        self.overwrite(&mut data[0], counts, &incremented);
        self.overwrite(&mut data[0], restarts, &vec![Literal::FALSE; timer.len()]);
        for (register, value) in datapath.registers.iter().zip(&now.data[1..]) {
            if let Some(output) = register.output {
                self.overwrite(
                    &mut values[interface.outputs[output].low as usize..],
                    Literal::TRUE,
                    value,
                );
            }
        }
        (Shown { values, open }, data)
    }

    /// Makes the low bits of `word` those of `value` where `condition` holds.
    pub(crate) fn overwrite(
        &mut self,
        word: &mut [Literal],
        condition: Literal,
        value: &[Literal],
    ) {
        word.iter_mut()
            .zip(value)
            .for_each(|(bit, &new)| *bit = self.aig.select(condition, new, *bit));
    }
}

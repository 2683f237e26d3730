//! What a machine does in one cycle, with its timer and its registers.

use super::storage::{entries, entries_text};
use super::{
    Behaviour, Connective, Edge, Evaluation, Flag, Guard, Interface, Machine, OutputId, Register,
    Role, Status, Term, Transfer, Values, Variable,
};
use crate::automata::StateId;
use crate::base::prose::visible;
use crate::logic::{Bits, Ternary, ones};

/// All that a machine remembers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Configuration {
    pub state: StateId,
    /// The cycles since the timer's restart. It stops when all the state's durations are over.
    pub count: u64,
    pub registers: Vec<Bits>,
}

impl Machine {
    /// The variables in a cycle that takes `input`.
    pub(crate) fn values<'a>(&'a self, at: &'a Configuration, input: &'a Bits) -> Values<'a> {
        let state = self.state(at.state);
        let output = match self.interface.datapath.flags.iter().any(Flag::is_on_edges) {
            true => state.edges[self.choose_at(at, input)].output,
            false => state.output,
        };
        self.values_under(at, input, output)
    }

    /// The variables with the flags that `output` raises.
    fn values_under<'a>(
        &'a self,
        at: &'a Configuration,
        input: &'a Bits,
        output: OutputId,
    ) -> Values<'a> {
        Values {
            interface: &self.interface,
            input,
            registers: &at.registers,
            count: at.count,
            controls: &self.output(output).value,
        }
    }

    fn is_over(&self, duration: usize, count: u64) -> bool {
        count + 1 >= self.interface.datapath.parameters[duration].cycles()
    }

    /// The index of the edge that `input` takes.
    pub(crate) fn choose_at(&self, at: &Configuration, input: &Bits) -> usize {
        let values = self.values_under(at, input, self.state(at.state).output);
        let holds = |edge: &Edge| match self.guard(edge.guard) {
            Guard::When(term) => self.guard_holds(term, &values),
            codes => codes.holds(&self.interface, input),
        };
        self.state(at.state).edges.iter().position(holds).expect("the model runs complete machines")
    }

    /// Works out only the status bits that decide the guard, of which a large machine has hundreds.
    fn guard_holds(&self, guard: &Term, values: &Values<'_>) -> bool {
        let holds = |operand: &Term| self.guard_holds(operand, values);
        match guard {
            Term::Read { of: Variable::Status(index), .. } => {
                match &self.interface.datapath.status[*index] {
                    Status::Over(duration) => self.is_over(*duration, values.count),
                    Status::Holds(term) => term.holds(values),
                }
            }
            Term::Not(operand) => !holds(operand),
            Term::Join(Connective::And, operands) => operands.iter().all(holds),
            Term::Join(Connective::Or, operands) => operands.iter().any(holds),
            Term::Join(Connective::Xor, operands) => {
                operands.iter().fold(false, |parity, operand| parity != holds(operand))
            }
            on_inputs => on_inputs.holds(values),
        }
    }

    /// What the output ports show under `output`.
    fn shown(&self, at: &Configuration, input: &Bits, output: OutputId) -> Ternary {
        let Interface { outputs, datapath, .. } = &self.interface;
        if datapath.is_empty() {
            return self.output(output).clone();
        }
        let mut shown = self.output(output).masked(&ones(self.interface.output_width()));
        let values = self.values_under(at, input, output);
        let mut evaluation = Evaluation::new(&values);
        for (_, transfer) in self.transfers(output) {
            if let Transfer::Drive(signal, term) = transfer {
                shown.value |= evaluation.value(term) << outputs[*signal].low;
            }
        }
        for (register, value) in datapath.registers.iter().zip(&at.registers) {
            shown.value |=
                register.output.map_or(Bits::ZERO, |signal| value << outputs[signal].low);
        }
        shown
    }

    /// The output bits that are 1 while the machine idles after a reset, with its inputs at 0: those
    /// that the start state sets, and those that all its self-loops set.
    pub(crate) fn idle_outputs(&self) -> Bits {
        let at = Behaviour::start(self);
        let start = self.state(self.start);
        let shown = |output| self.shown(&at, &Bits::ZERO, output).value;
        let loops = start.edges.iter().filter(|edge| edge.target == Some(self.start));
        let on_loops = loops.map(|edge| shown(edge.output)).reduce(|a, b| a & b);
        shown(start.output) | on_loops.unwrap_or_default()
    }

    /// `None` after a don't-care transition.
    pub(crate) fn after(
        &self,
        at: &Configuration,
        input: &Bits,
        edge: &Edge,
    ) -> Option<Configuration> {
        let mut next = Configuration { state: edge.target?, ..at.clone() };
        let mut restarts = false;
        let values = self.values_under(at, input, edge.output);
        let mut evaluation = Evaluation::new(&values);
        for (_, transfer) in self.transfers(edge.output) {
            match transfer {
                Transfer::Load(register, term) => {
                    next.registers[*register] = evaluation.value(term)
                }
                Transfer::Wait(duration) if !self.is_over(*duration, at.count) => {
                    next.count = at.count + 1
                }
                Transfer::Restart => restarts = true,
                _ => {}
            }
        }
        Some(Configuration { count: if restarts { 0 } else { next.count }, ..next })
    }

    /// Takes `input` for up to `limit` cycles, as long as each is the same as the first but for the
    /// timer. Returns how many that is, their outputs, and what they lead to.
    pub(crate) fn wait(
        &self,
        at: &Configuration,
        input: &Bits,
        limit: u64,
    ) -> (u64, Ternary, Option<Configuration>) {
        let (shown, mut next) = self.step(at, input);
        let mut cycles = 1;
        if let Some(next) =
            next.as_mut().filter(|next| (next.state, &next.registers) == (at.state, &at.registers))
        {
            if next.count == at.count {
                cycles = limit;
            } else if next.count == at.count + 1 {
                let ends = self
                    .waits(at.state)
                    .into_iter()
                    .map(|index| self.interface.datapath.parameters[index].cycles() - 1);
                cycles = ends
                    .filter(|&end| end > at.count)
                    .map(|end| end - at.count)
                    .fold(limit, u64::min);
                next.count = at.count + cycles;
            }
        }
        (cycles, shown, next)
    }
}

impl Behaviour for Machine {
    type State = Configuration;

    fn interface(&self) -> &Interface {
        &self.interface
    }

    fn start(&self) -> Configuration {
        let values = Values::of_parameters(&self.interface);
        let registers =
            self.interface.datapath.registers.iter().map(|register| register.reset.value(&values));
        Configuration { state: self.start, count: 0, registers: registers.collect() }
    }

    fn reset(&self, at: &Configuration, start: &Configuration) -> Configuration {
        let mut next = start.clone();
        for (index, register) in self.interface.datapath.registers.iter().enumerate() {
            if register.is_kept {
                next.registers[index].clone_from(&at.registers[index]);
            }
        }
        next
    }

    fn name(&self, at: &Configuration) -> String {
        match self.inner_state() {
            Some(index) => {
                contents(&self.interface.datapath.registers[index], &at.registers[index])
            }
            None => self.state(at.state).name.clone(),
        }
    }

    fn data(&self, at: &Configuration) -> String {
        let timer = (!self.waits(at.state).is_empty()).then(|| format!("timer={}", at.count));
        let registers = self.interface.datapath.registers.iter().zip(&at.registers);
        let registers =
            registers.enumerate().filter(|(index, _)| Some(*index) != self.inner_state());
        let registers = registers.map(|(_, (register, value))| {
            format!("{}={}", visible(&register.name), visible(&contents(register, value)))
        });
        Vec::from_iter(timer.into_iter().chain(registers)).join(" ")
    }

    fn is_trap(&self, at: &Configuration) -> bool {
        match self.inner_trap() {
            Some(trap) => trap.holds(&self.values(at, &Bits::ZERO)),
            None => self.state(at.state).trap,
        }
    }

    fn rest(&self, at: &Configuration, input: &Bits) -> Ternary {
        self.shown(at, input, self.state(at.state).output)
    }

    fn step(&self, at: &Configuration, input: &Bits) -> (Ternary, Option<Configuration>) {
        let edge = &self.state(at.state).edges[self.choose_at(at, input)];
        (self.shown(at, input, edge.output), self.after(at, input, edge))
    }
}

/// `5`, or `[1,2,0,0]` for an array, or `Idle` for the state of an instance.
fn contents(register: &Register, value: &Bits) -> String {
    if let Role::State(names) = &register.role
        && let Some(name) = usize::try_from(value).ok().and_then(|index| names.get(index))
    {
        return name.clone();
    }
    let Some(depth) = register.depth else { return value.to_string() };
    entries_text(entries(value, register.entry_width(), depth))
}

//! Timers, registers and parameters: the datapath of a finite-state machine with datapath (FSMD).
//!
//! The states and edges are the control part, and see the data only through single bits. They read
//! *status* bits, which stand above the inputs, and set *control* bits, which stand above the outputs
//! and each stand for one transfer. So all that works on machines, such as minimization and
//! `--optimize`, works on the control part as it is, and holds for any value of the parameters.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;

use super::{
    Comparison, Flattened, GuardId, Instance, InstancePort, Parameter, Quantity, Role, Spelling,
    Term, Variable, Wire,
};
use crate::logic::width_for;

#[derive(Clone, Debug, Default)]
pub(crate) struct Datapath {
    pub clock: Option<Quantity>,
    pub parameters: Vec<Parameter>,
    pub registers: Vec<Register>,
    pub status: IndexSet<Status>,
    /// Each with how the source wrote it.
    pub transfers: IndexMap<Transfer, Vec<Clause>>,
    /// The wires, the ROMs and the outputs that are read, each after those that it reads.
    pub wires: IndexMap<String, Wire>,
    pub flags: IndexSet<Flag>,
    /// Those of a system, and their outputs, by names such as `left.floor`.
    pub instances: Vec<Instance>,
    pub ports: IndexMap<String, InstancePort>,
    /// Present in the model of a system, which has no instances any more.
    pub flattened: Option<Box<Flattened>>,
    /// By the name of the signal.
    pub spellings: FxHashMap<String, Spelling>,
    /// Whether the source has no states. The machine then has one, with one edge.
    pub is_stateless: bool,
    /// Whether the source names a trap of its own, as a checker does.
    pub has_trap: bool,
    /// The first so many transfers are those of wires and of `next`, which no state wrote.
    pub standing_transfers: usize,
    /// The parameter of each `after` in the source, in its order.
    pub written_durations: Vec<usize>,
    /// How the source wrote each guard.
    pub labels: FxHashMap<GuardId, Label>,
    /// Whether the labels are shown even without data: those read from a design are worded with care.
    pub shows_labels: bool,
    /// Whether the order of the guards counts. Status bits alone cannot show that it does not.
    pub has_priority: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Register {
    pub name: String,
    /// All of its bits. An array is one wide register, with its first entry in the low bits.
    pub width: u32,
    /// For an array, its number of entries.
    pub depth: Option<u32>,
    /// Its value after the first reset. It reads only parameters.
    pub reset: Term,
    pub reset_text: String,
    /// Its value at power-up, if the source gives one.
    pub initial: Option<Term>,
    /// Whether a reset leaves it alone. `reset` is then the same as `initial`.
    pub is_kept: bool,
    /// The output that it drives.
    pub output: Option<usize>,
    pub role: Role,
}

/// A bit by which terms read what the control part is doing. It is 1 where a transfer raises it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Flag {
    /// The machine is in the state that the source calls so, or in a copy of it.
    InState(String),
    /// The source gives the output this value. No guard reads that of an output which edges set.
    Shows { output: usize, value: Term, is_on_edges: bool },
}

/// One assignment as the source wrote it. A load of several parts of a register has several.
#[derive(Clone, Debug)]
pub(crate) struct Clause {
    /// `word`, or `word[at]`.
    pub target: String,
    pub value: String,
}

/// What a status bit says.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Status {
    /// The state has lasted as many cycles as this parameter says, counting the present one.
    Over(usize),
    /// This one-bit term is 1.
    Holds(Term),
}

/// What a control bit does.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Transfer {
    /// The register takes the value at the clock edge.
    Load(usize, Term),
    /// The output shows the value. An output that has one of these gets all its values so.
    Drive(usize, Term),
    /// The timer counts, unless this parameter's duration is over.
    Wait(usize),
    /// The timer goes back to 0. So it is 0 in every state that waits for nothing.
    Restart,
    /// This flag is 1.
    Raise(usize),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Label {
    pub when: Option<String>,
    /// The parameter of its duration.
    pub after: Option<usize>,
}

impl Register {
    /// One that a reset clears.
    pub(crate) fn new(name: &str, width: u32) -> Self {
        Self {
            name: name.to_owned(),
            width,
            depth: None,
            reset: Term::number(0u8, width),
            reset_text: "0".to_owned(),
            initial: None,
            is_kept: false,
            output: None,
            role: Role::Data,
        }
    }

    /// The bits of one entry, if it is an array, and otherwise all.
    pub(crate) fn entry_width(&self) -> u32 {
        self.width / self.depth.unwrap_or(1)
    }
}

impl Flag {
    /// Whether it follows the transition that is taken, and not the state alone.
    pub(crate) fn is_on_edges(&self) -> bool {
        matches!(self, Self::Shows { is_on_edges: true, .. })
    }
}

impl Clause {
    pub(crate) fn new(target: &str, value: &str) -> Self {
        Self { target: target.to_owned(), value: value.to_owned() }
    }
}

impl Transfer {
    pub(crate) fn term(&self) -> Option<&Term> {
        match self {
            Self::Load(_, term) | Self::Drive(_, term) => Some(term),
            Self::Wait(_) | Self::Restart | Self::Raise(_) => None,
        }
    }
}

impl Datapath {
    pub(crate) fn is_empty(&self) -> bool {
        self.parameters.is_empty()
            && self.registers.is_empty()
            && self.status.is_empty()
            && self.transfers.is_empty()
            && self.instances.is_empty()
            && !self.is_stateless
    }

    /// The parameters that some state waits for, ascending.
    pub(crate) fn durations(&self) -> Vec<usize> {
        if let Some(flattened) = &self.flattened {
            return flattened.durations.clone();
        }
        let waits = |&index: &usize| self.transfers.contains_key(&Transfer::Wait(index));
        (0..self.parameters.len()).filter(waits).collect()
    }

    /// The bits that the timer needs. Without a timer, none.
    pub(crate) fn timer_width(&self) -> u32 {
        let widths = self.status.iter().filter_map(|status| match status {
            Status::Over(index) => Some(width_for(self.parameters[*index].cycles() - 1)),
            Status::Holds(_) => None,
        });
        widths.max().unwrap_or(0)
    }

    /// Whether the timer has the order `how` to `count`, which it can hold.
    pub(crate) fn count_is(&self, how: Comparison, count: u64) -> Term {
        let width = self.timer_width();
        Term::compare(
            how,
            Term::Read { of: Variable::Count, low: 0, width },
            Term::number(count, width),
        )
    }

    /// The term whose value a status bit is.
    pub(crate) fn status_term(&self, index: usize) -> Term {
        match &self.status[index] {
            Status::Holds(term) => term.clone(),
            Status::Over(duration) => {
                self.count_is(Comparison::AtLeast, self.parameters[*duration].cycles() - 1)
            }
        }
    }

    /// `guard` with the terms of its status bits in their place.
    pub(crate) fn expand(&self, guard: &Term) -> Term {
        guard.substitute(&|of, _, _| match of {
            Variable::Status(index) => Some(self.status_term(index)),
            _ => None,
        })
    }

    pub(crate) fn add_status(&mut self, status: Status) -> Term {
        Term::Read { of: Variable::Status(self.status.insert_full(status).0), low: 0, width: 1 }
    }

    /// A one-bit term as a guard: each test that reads data or computes becomes a status bit.
    pub(crate) fn abstract_guard(&mut self, term: &Term) -> Term {
        match term {
            _ if term.is_plain() => term.clone(),
            Term::Not(_) | Term::Join(..) => {
                term.map_operands(|operand| self.abstract_guard(operand))
            }
            // A test and its opposite share a bit, which shows that they exclude each other.
            Term::Compare(Comparison::NotEqual | Comparison::Less | Comparison::AtMost, _) => {
                self.add_status(Status::Holds(term.clone().negated())).negated()
            }
            _ => self.add_status(Status::Holds(term.clone())),
        }
    }

    pub(crate) fn add_flag(&mut self, flag: Flag) -> Term {
        Term::Read { of: Variable::Flag(self.flags.insert_full(flag).0), low: 0, width: 1 }
    }

    /// Whether `term` may change within a cycle as the inputs do.
    pub(crate) fn follows_inputs(&self, term: &Term) -> bool {
        term.variables().any(|of| match of {
            Variable::Flag(index) => self.flags[index].is_on_edges(),
            _ => matches!(of, Variable::Input(_)),
        })
    }

    /// Whether `term` reads an array that is not a ROM.
    pub(crate) fn reads_array(&self, term: &Term) -> bool {
        term.variables().any(|of| self.is_array(of))
    }

    pub(crate) fn is_array(&self, variable: Variable) -> bool {
        matches!(variable, Variable::Register(index) if self.registers[index].depth.is_some())
    }

    /// Whether a reset leaves some register alone.
    pub(crate) fn keeps_registers(&self) -> bool {
        self.registers.iter().any(|register| register.is_kept)
    }

    /// Makes it the datapath of a design that has no reset, and so always starts as at power-up.
    pub(crate) fn remove_reset(&mut self) {
        for register in &mut self.registers {
            register.reset = register.initial.clone().unwrap_or(register.reset.clone());
            register.is_kept = false;
        }
    }

    /// The bits of all arrays that are no ROMs.
    pub(crate) fn array_bits(&self) -> u32 {
        let arrays = self.registers.iter().filter(|register| register.depth.is_some());
        arrays.map(|array| array.width).sum()
    }

    /// The bits of all arrays and ROMs.
    pub(crate) fn memory_bits(&self) -> u32 {
        let roms = self.wires.values().filter(|wire| wire.depth.is_some());
        self.array_bits() + roms.map(|rom| rom.width).sum::<u32>()
    }

    /// The values that transfers give an output.
    pub(crate) fn drives(&self, output: usize) -> impl Iterator<Item = &Term> {
        self.transfers.keys().filter_map(move |transfer| match transfer {
            Transfer::Drive(own, term) if *own == output => Some(term),
            _ => None,
        })
    }

    /// Whether the output gets its values from transfers or from a register.
    pub(crate) fn computes(&self, output: usize) -> bool {
        self.drives(output).next().is_some()
            || self.registers.iter().any(|register| register.output == Some(output))
    }

    /// Whether some guard reads a parameter, other than as a duration.
    pub(crate) fn tests_parameters(&self) -> bool {
        self.tests().flat_map(Term::variables).any(|of| matches!(of, Variable::Parameter(_)))
    }

    /// The terms of the status bits.
    pub(crate) fn tests(&self) -> impl Iterator<Item = &Term> {
        self.status.iter().filter_map(|status| match status {
            Status::Holds(term) => Some(term),
            Status::Over(_) => None,
        })
    }

    /// Every term that the datapath computes.
    pub(crate) fn terms(&self) -> impl Iterator<Item = &Term> {
        let connections = self.instances.iter().flat_map(Instance::terms);
        self.tests().chain(self.transfers.keys().filter_map(Transfer::term)).chain(connections)
    }

    /// What a message calls the first thing that a plain machine could not hold.
    pub(crate) fn noun(&self) -> &'static str {
        match self {
            _ if !self.instances.is_empty() => "instances",
            _ if self.timer_width() > 0 => "timers",
            _ if !self.registers.is_empty() => "registers",
            _ if !self.parameters.is_empty() => "parameters",
            _ => "expressions",
        }
    }
}

//! The nets of a datapath, and the values of its tests and its transfers.

use indexmap::IndexMap;

use super::loads::{self, Load};
use super::timer::{add_end, add_timer};
use crate::base::prose::quote;
use crate::base::{Error, Result};
use crate::circuit::build::builder::CircuitBuilder;
use crate::circuit::build::shifts::with_masked_amounts;
use crate::circuit::build::terms::{Place, Terms};
use crate::circuit::{Expr, Logic, NetId, Statement, TableId};
use crate::logic::field;
use crate::machine::{
    Arithmetic, Formula, Machine, OutputId, Register, Status, Term, Transfer, Values, Variable,
};
use crate::options::Options;

/// A value after a reset is one expression, so the wires in it are written out, up to this size.
const MAX_INLINED_SIZE: u64 = 1000;

#[derive(Default)]
pub(super) struct Data {
    /// One for each register.
    pub storage: Vec<Storage>,
    /// For each register, the load that changes nothing.
    pub holds: Vec<Load>,
    /// For each output, whether one equation gives it its value from the present state.
    pub is_direct: Vec<bool>,
    /// What each transfer does, if it is a load and is in use.
    loads: Vec<Option<Load>>,
    /// Likewise the value that each gives an output.
    values: Vec<Option<Expr>>,
}

pub(super) enum Storage {
    /// The present and the next value, and the value after a reset.
    FlipFlops {
        nets: [NetId; 2],
        reset: Expr,
    },
    Array(TableId),
}

/// How terms and outputs are read.
pub(super) struct Reading {
    /// Whether Moore outputs are computed from the next values of the registers.
    is_registered: bool,
    is_safe: bool,
    /// Each flag, now and in the next cycle.
    flags: [Vec<Expr>; 2],
}

impl Reading {
    pub(super) fn new(options: &Options, flags: [Vec<Expr>; 2]) -> Self {
        Self { is_registered: options.registered, is_safe: options.safe.is_some(), flags }
    }
}

/// The outputs and the control bits of every state and every edge.
fn all_outputs(machine: &Machine) -> impl Iterator<Item = OutputId> {
    let edges = machine.states.iter().flat_map(|state| &state.edges);
    machine.states.iter().map(|state| state.output).chain(edges.map(|edge| edge.output))
}

/// Whether one transfer drives the output whatever the machine does.
fn is_driven_alike(machine: &Machine, output: usize) -> bool {
    let first = machine.drive(machine.state(machine.start).output, output);
    first.is_some() && all_outputs(machine).all(|id| machine.drive(id, output) == first)
}

impl Data {
    /// Adds the nets, and gives the builder its status bits.
    pub(super) fn new(
        builder: &mut CircuitBuilder,
        machine: &Machine,
        Reading { is_registered, is_safe, flags: [flags, next_flags] }: Reading,
        is_optimized: bool,
    ) -> Result<Self> {
        let (interface, datapath) = (&machine.interface, &machine.interface.datapath);
        let mut data = Self { is_direct: vec![false; interface.outputs.len()], ..Self::default() };
        if datapath.is_empty() {
            return Ok(data);
        }
        add_timer(builder, machine, is_optimized);
        for register in &datapath.registers {
            data.storage.push(Storage::new(builder, machine, register)?);
        }
        let places = |side| data.storage.iter().map(|storage| storage.place(side)).collect();
        let mut present = Terms::over(places(0), flags, "");
        let mut next = Terms::over(places(1), next_flags, "_d");
        for (index, signal) in interface.outputs.iter().enumerate() {
            let is_alike = is_driven_alike(machine, index);
            data.is_direct[index] = match is_registered {
                true => interface.prevents_registering(index).is_some(),
                false => is_alike,
            };
            let is_wire = |transfer: &Transfer| matches!(transfer, Transfer::Drive(own, Term::Wire(wire)) if *own == index && wire.name == signal.name);
            let is_port = data.is_direct[index]
                && is_alike
                && !is_safe
                && datapath.transfers.keys().any(is_wire);
            present.ports.insert(signal.name.clone(), is_port.then_some(builder.outputs[index]));
            next.ports.insert(signal.name.clone(), None);
        }
        // Where a wire is all of a term, other terms then use its net.
        for term in datapath.terms().flat_map(Term::subterms) {
            if matches!(term, Term::Wire(wire) if wire.depth.is_none()) && !is_registered {
                present.add(builder, term, "");
            }
        }
        add_status(builder, machine, &mut present);
        super::instances::add(builder, machine, &mut present);

        let used: IndexMap<usize, &Transfer> =
            all_outputs(machine).flat_map(|output| machine.transfers(output)).collect();
        data.loads.resize(datapath.transfers.len(), None);
        for register in 0..datapath.registers.len() {
            let terms = used.iter().filter_map(|(&index, transfer)| match transfer {
                Transfer::Load(own, term) if *own == register => Some((index, term)),
                _ => None,
            });
            data.add_loads(builder, machine, &mut present, register, terms.collect());
        }
        data.values.resize(datapath.transfers.len(), None);
        for (&index, transfer) in &used {
            if let &&Transfer::Drive(output, ref term) = transfer {
                let signal = &interface.outputs[output];
                let is_ahead = is_registered && !signal.mealy && !data.is_direct[output];
                let terms = if is_ahead { &mut next } else { &mut present };
                data.values[index] = Some(terms.add(builder, term, &signal.name));
            }
        }
        present.finish(builder, "Parts of the expressions below.");
        next.finish_between_processes(builder, "A part of what the output registers take.");
        Ok(data)
    }

    /// `loads` has each transfer that loads the register, with its term.
    fn add_loads(
        &mut self,
        builder: &mut CircuitBuilder,
        machine: &Machine,
        terms: &mut Terms,
        register: usize,
        loads: Vec<(usize, &Term)>,
    ) {
        let datapath = &machine.interface.datapath;
        let name = datapath.registers[register].name.as_str();
        let table = match self.storage[register] {
            Storage::Array(table) => table,
            Storage::FlipFlops { nets: [present, next], .. } => {
                self.holds
                    .push(Load { values: vec![(next, Expr::Net(present))], parts: Vec::new() });
                for (index, term) in loads {
                    let load = loads::of_register(
                        builder,
                        terms,
                        (next, name),
                        term,
                        datapath.is_stateless,
                    );
                    self.loads[index] = Some(load);
                }
                return;
            }
        };
        let array = (Variable::Register(register), name, builder.circuit.table(table).depth as u32);
        let writes = loads.iter().map(|(_, term)| loads::writes(builder, terms, array, term));
        let mut writes = Vec::from_iter(writes);
        if datapath.is_stateless {
            builder.table_mut(table).writes = writes.pop().unwrap_or_default();
            return self.holds.push(Load::default());
        }
        let shared = loads::share_ports(builder, name, &writes);
        builder.table_mut(table).writes = shared.ports;
        self.holds.push(shared.idle);
        for ((index, _), load) in loads.into_iter().zip(shared.loads) {
            self.loads[index] = Some(load);
        }
    }

    /// The value that a transfer gives an output, if the transfer is in use.
    pub(super) fn value(&self, transfer: usize) -> Option<Expr> {
        self.values[transfer].clone()
    }

    /// The assignment of that value to `target`.
    pub(super) fn assign(&self, transfer: usize, target: NetId) -> Option<Statement> {
        Some(Statement::assign(Expr::Net(target), self.value(transfer)?))
    }

    pub(super) fn load(&self, transfer: usize) -> Option<&Load> {
        self.loads[transfer].as_ref()
    }
}

impl Storage {
    fn new(builder: &mut CircuitBuilder, machine: &Machine, register: &Register) -> Result<Self> {
        let Register { name, width, reset, initial, .. } = register;
        let Some(depth) = register.depth else {
            let nets = ["_q", "_d"].map(|suffix| builder.add_signal(name, suffix, *width));
            let initial = initial.as_ref().map(|term| constant(builder, machine, term, name));
            builder.net_mut(nets[0]).initial = initial.transpose()?;
            return Ok(Self::FlipFlops { nets, reset: constant(builder, machine, reset, name)? });
        };
        let id = builder.add_table(name, "array", *width, depth);
        let has_reset = builder.circuit.reset.is_some();
        // One that only unreachable states write is never anything but its first contents.
        let loads = all_outputs(machine).flat_map(|output| machine.transfers(output));
        let registers = &machine.interface.datapath.registers;
        let is_written = { loads }.any(|(_, transfer)| {
            matches!(transfer, Transfer::Load(own, _) if registers[*own].name == *name)
        });
        let table = builder.table_mut(id);
        let values = Values::of_parameters(&machine.interface);
        let power_up = match has_reset {
            true if is_written => initial.as_ref(),
            true => Some(reset),
            false => initial.as_ref().or(Some(reset)),
        };
        table.words = power_up.map_or(Vec::new(), |term| table.split(&term.value(&values)));
        if is_written && !register.is_kept {
            table.reset_words = table.split(&reset.value(&values));
        }
        Ok(Self::Array(id))
    }

    /// Where its present value is, for side 0, or its next.
    fn place(&self, side: usize) -> Place {
        match self {
            Self::FlipFlops { nets, .. } => Place::Net(nets[side]),
            Self::Array(table) => Place::Table(*table),
        }
    }
}

/// Gives the builder its status bits.
fn add_status(builder: &mut CircuitBuilder, machine: &Machine, terms: &mut Terms) {
    let datapath = &machine.interface.datapath;
    let mut is_tested = vec![false; datapath.status.len()];
    for edge in machine.states.iter().flat_map(|state| &state.edges) {
        machine.status_of(edge.guard).into_iter().for_each(|(index, _)| is_tested[index] = true);
    }
    let mut ends = Vec::new();
    for (status, is_tested) in datapath.status.iter().zip(is_tested) {
        let value = match status {
            Status::Over(duration)
                if machine.ids().any(|id| machine.waits(id).contains(duration)) =>
            {
                add_end(builder, machine, *duration, &mut ends)
            }
            Status::Holds(term) if is_tested => terms.add(builder, term, "test"),
            _ => Expr::truth(false),
        };
        builder.status.push(value);
    }
    let title = "Each is 1 from the last cycle of its duration on.";
    builder.add_logic(Logic::Equations(title.to_owned(), ends));
}

/// These bits of `whole`.
fn bits_of(whole: &Term, low: u32, width: u32) -> Term {
    match *whole {
        Term::Number { ref value, .. } => Term::number(field(value, low, width), width),
        Term::Read { of, low: base, .. } => Term::Read { of, low: base + low, width },
        _ if low == 0 => whole.clone().resized(width),
        _ => Term::arithmetic(Arithmetic::ShiftRight, whole.clone(), Term::number(low, u16::BITS))
            .resized(width),
    }
}

/// `term` without the choices and the indexes that numbers decide, and with its value in the place
/// of each wire that is small enough. All of those would need nets.
fn folded(term: &Term, values: &Values) -> Term {
    let number = |term: &Term| term.variables().next().is_none().then(|| term.value(values));
    term.rewrite(&|part| match part {
        _ if part.variables().next().is_none() => {
            Some(Term::number(part.value(values), part.width()))
        }
        Term::Wire(wire) if wire.tree_size <= MAX_INLINED_SIZE => Some(folded(&wire.value, values)),
        Term::Wire(_) => Some(part.clone()),
        Term::Select(operands) => {
            let chosen = if number(&operands[0])?.bit(0) { 1 } else { 2 };
            Some(folded(&operands[chosen], values))
        }
        &Term::Extract { ref operands, stride, width } => {
            let low = u32::try_from(number(&operands[1])? * stride).unwrap_or(u32::MAX);
            let inside = width.min(operands[0].width().saturating_sub(low));
            Some(match inside {
                0 => Term::number(0u8, width),
                _ => bits_of(&folded(&operands[0], values), low, inside).resized(width),
            })
        }
        &Term::Cut(ref inner, width) => Some(folded(inner, values).resized(width)),
        _ => None,
    })
}

/// A term of parameters and numbers, as a reset can load it.
fn constant(builder: &CircuitBuilder, machine: &Machine, term: &Term, name: &str) -> Result<Expr> {
    let (interface, terms) = (&machine.interface, Terms::default());
    let is_fixed = |of| matches!(of, Variable::Parameter(index) if interface.datapath.is_fixed(&Formula::Parameter(index)));
    let values = Values::of_parameters(interface);
    let written = folded(term, &values);
    if term.variables().next().is_some()
        && written.subterms().into_iter().all(|part| Terms::needs_net(part).is_none())
        && let Some(term) = with_masked_amounts(&written, &builder.circuit)
    {
        Ok(terms.expr(builder, &term))
    } else if term.variables().all(is_fixed) {
        let value = term.value(&values);
        Ok(terms.expr(builder, &Term::number(value, term.width())))
    } else {
        Err(Error::new(format!(
            "the value of {} after a reset is too intricate for a flip-flop to load",
            quote(name)
        ))
        .help("use a parameter of its own for it, with no `?:`, `^` or `>>`"))
    }
}

/// What a computed Moore output shows straight after a reset.
pub(super) fn output_after_reset(
    builder: &CircuitBuilder,
    machine: &Machine,
    output: usize,
) -> Result<Expr> {
    let (interface, signal) = (&machine.interface, &machine.interface.outputs[output]);
    let start = machine.state(machine.start).output;
    let after_reset = |of, low, width| {
        let index = match of {
            Variable::Register(index) => index,
            Variable::Flag(flag) => return Some(Term::truth(machine.raises(start, flag))),
            _ => return None,
        };
        Some(bits_of(&interface.datapath.registers[index].reset, low, width))
    };
    let drive =
        machine.drive(start, output).and_then(|at| interface.datapath.transfers.get_index(at));
    let term =
        drive.and_then(|(transfer, _)| transfer.term()).map(|term| term.substitute(&after_reset));
    constant(builder, machine, &term.unwrap_or(Term::number(0u8, signal.width)), &signal.name)
}

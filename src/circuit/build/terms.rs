//! A machine's terms as a circuit's expressions.

use rustc_hash::FxHashMap;

use super::builder::CircuitBuilder;
use super::indexes::{address, as_shift, range_check, slice_index};
use super::shifts::limited_amount;
use crate::circuit::{Assignment, Branch, Expr, Logic, NetId, Radix, Statement, TableId, Use};
use crate::machine::{Connective, Term, Variable, Wire};
use crate::options::Lang;

/// VHDL and Rust write a one-bit choice as gates, which has its condition twice. A condition with
/// more choices in it than this gets a net, or the text would double with each.
const MAX_CHOICES_IN_CONDITION: usize = 2;

/// What the variables stand for, and the wires and the parts of terms that have nets of their own.
#[derive(Default)]
pub(super) struct Terms {
    registers: Vec<Place>,
    flags: Vec<Expr>,
    /// What the net of a wire has after the wire's name.
    suffix: &'static str,
    /// The wires whose nets are the ports of their names, or else `None` for such a wire.
    pub ports: FxHashMap<String, Option<NetId>>,
    named: FxHashMap<Term, NetId>,
    /// What stands for each `Extract` that has no net.
    inlined: FxHashMap<Term, Expr>,
    /// Whether an entry of a table may stand inside an expression, as it may in a wire's equation.
    /// Icarus warns of a process that reads a table, and RustHDL reads one through a port.
    inlines_entries: bool,
    wires: Vec<Assignment>,
    equations: Vec<Assignment>,
}

/// Where the value of a register is.
#[derive(Clone, Copy)]
pub(super) enum Place {
    Net(NetId),
    Table(TableId),
}

impl Terms {
    pub(super) fn over(registers: Vec<Place>, flags: Vec<Expr>, suffix: &'static str) -> Self {
        Self { registers, flags, suffix, ..Self::default() }
    }

    /// The operand of `term` that not every language can write inside an expression, if there is one.
    pub(super) fn needs_net(term: &Term) -> Option<&Term> {
        match term {
            Term::Select(_) if term.width() > 1 => Some(term),
            Term::Select(operands) => {
                let parts = operands[0].subterms().into_iter();
                let choices = parts.filter(|part| matches!(part, Term::Select(_))).count();
                (choices > MAX_CHOICES_IN_CONDITION).then_some(&operands[0])
            }
            Term::Cut(inner, _) => Some(inner),
            Term::Wire(_) | Term::Extract { .. } => Some(term),
            Term::Parity(inner)
                if !matches!(
                    **inner,
                    Term::Read {
                        of: Variable::Input(_) | Variable::Register(_) | Variable::Port(_),
                        ..
                    }
                ) =>
            {
                Some(inner)
            }
            _ => None,
        }
    }

    /// `term` as an expression, after a net named like `name` for each part that needs one.
    pub(super) fn add(&mut self, builder: &mut CircuitBuilder, term: &Term, name: &str) -> Expr {
        self.add_nets(builder, term, name);
        self.expr(builder, term)
    }

    /// The same for the whole right side of an equation, which may choose or read a table.
    pub(super) fn add_right_side(
        &mut self,
        builder: &mut CircuitBuilder,
        term: &Term,
        name: &str,
    ) -> Expr {
        match term {
            _ if self.named.contains_key(term) => self.expr(builder, term),
            Term::Select(operands) if term.width() > 1 => {
                let condition = self.add(builder, &operands[0], name);
                let then = self.add(builder, &operands[1], name);
                let otherwise = self.add_right_side(builder, &operands[2], name);
                Expr::Select(Box::new([condition, then, otherwise]))
            }
            Term::Extract { operands, width, .. } => self.extract(builder, operands, *width, name),
            _ => self.add(builder, term, name),
        }
    }

    /// The table that `whole` is all of, if it is an array or a ROM.
    fn table(&self, builder: &mut CircuitBuilder, whole: &Term) -> Option<TableId> {
        match whole {
            Term::Read { of: Variable::Register(index), .. } => match self.registers[*index] {
                Place::Table(table) => Some(table),
                Place::Net(_) => None,
            },
            Term::Wire(rom) => {
                let (Some(depth), Term::Number { value, .. }) = (rom.depth, &rom.value) else {
                    return None;
                };
                Some(builder.tables.get(&rom.name).copied().unwrap_or_else(|| {
                    let id = builder.add_table(&rom.name, "ROM", rom.width, depth);
                    builder.table_mut(id).words = builder.circuit.table(id).split(value);
                    id
                }))
            }
            _ => None,
        }
    }

    /// Bits or an entry at an index, as the right side of an equation.
    fn extract(
        &mut self,
        builder: &mut CircuitBuilder,
        [whole, index]: &[Term; 2],
        width: u32,
        name: &str,
    ) -> Expr {
        let index_name = format!("{name}_index");
        let mut index = index.clone();
        let (value, places) = if let Some(table) = self.table(builder, whole) {
            let depth = builder.circuit.table(table).depth as u32;
            let address = self.add(builder, &address(&index, depth), &index_name);
            (Expr::Lookup(table, Box::new(address)), depth)
        } else if let Term::Number { value: low, .. } = &index {
            let net = self.add_net(builder, whole, name);
            let low = u32::try_from(low).expect("the reader checks its range");
            return builder.circuit.bits(net, low, width);
        } else if let Some(shift) = as_shift(whole, &index, width) {
            return self.add(builder, &shift, name);
        } else {
            let net = Expr::Net(self.add_net(builder, whole, name));
            let places = whole.width() - width + 1;
            if builder.circuit.lang == Lang::Vhdl && width > 1 {
                index = slice_index(&index, places, &index_name);
            }
            let address = self.add(builder, &address(&index, whole.width()), &index_name);
            (Expr::Indexed(Box::new([net, address]), width), places)
        };
        let Some(check) = range_check(&index, places) else { return value };
        let check = self.add(builder, &check, &index_name);
        Expr::Select(Box::new([check, value, Expr::zero(width)]))
    }

    /// A net with the value of `term`.
    fn add_net(&mut self, builder: &mut CircuitBuilder, term: &Term, name: &str) -> NetId {
        match self.add(builder, term, name) {
            Expr::Net(net) => net,
            value => self.name_part(builder, term, value, &format!("{name}_part")),
        }
    }

    fn name_part(
        &mut self,
        builder: &mut CircuitBuilder,
        part: &Term,
        value: Expr,
        name: &str,
    ) -> NetId {
        let net = builder.add_net(name, part.width(), "");
        self.equations.push(Assignment { target: Expr::Net(net), value });
        self.named.insert(part.clone(), net);
        net
    }

    fn add_wire(&mut self, builder: &mut CircuitBuilder, wire: &Wire) {
        // The wires over next values may become processes.
        let inlines_entries = self.suffix.is_empty()
            && builder.circuit.lang != Lang::RustHdl
            && !may_shift(&wire.value);
        let outer_inlines_entries = std::mem::replace(&mut self.inlines_entries, inlines_entries);
        let outer_inlined = std::mem::take(&mut self.inlined);
        let value = self.add_right_side(builder, &wire.value, &wire.name);
        self.inlines_entries = outer_inlines_entries;
        self.inlined = outer_inlined;
        let net = match self.ports.get(&wire.name) {
            Some(&Some(port)) => port,
            Some(None) => {
                builder.add_signal(&wire.name, &format!("_value{}", self.suffix), wire.width)
            }
            None => builder.add_signal(&wire.name, self.suffix, wire.width),
        };
        self.wires.push(Assignment { target: Expr::Net(net), value });
        self.named.insert(Term::Wire(wire.clone()), net);
        if matches!(wire.value, Term::Extract { .. }) {
            self.named.entry(wire.value.clone()).or_insert(net);
        }
    }

    /// Bits at an index stand inside an expression, unless they need a check.
    fn add_extract(&mut self, builder: &mut CircuitBuilder, term: &Term, name: &str) {
        let value = self.add_right_side(builder, term, name);
        let read = if let Expr::Select(parts) = &value { &parts[1] } else { &value };
        let name = match read {
            Expr::Lookup(table, _) if *read != value || !self.inlines_entries => {
                format!("{}_entry", builder.circuit.table(*table).name)
            }
            _ if *read != value => {
                format!("{name}_{}", if term.width() == 1 { "bit" } else { "bits" })
            }
            _ => {
                self.inlined.insert(term.clone(), value);
                return;
            }
        };
        self.name_part(builder, term, value, &name);
    }

    /// Adds those nets, the innermost first.
    fn add_nets(&mut self, builder: &mut CircuitBuilder, term: &Term, name: &str) {
        match term {
            _ if self.named.contains_key(term) || self.inlined.contains_key(term) => return,
            Term::Wire(wire) => return self.add_wire(builder, wire),
            Term::Extract { .. } => return self.add_extract(builder, term, name),
            Term::Select(_) if term.width() > 1 => {
                let value = self.add_right_side(builder, term, name);
                self.name_part(builder, term, value, &format!("{name}_choice"));
                return;
            }
            _ => {}
        }
        if let Some(amount) = limited_amount(term, &builder.circuit.parameters) {
            self.add_nets(builder, &amount, name);
            return self.add_nets(builder, &term.operands()[0], name);
        }
        for operand in term.operands().iter().rev() {
            self.add_nets(builder, operand, name);
        }
        if let Some(part) = Self::needs_net(term).filter(|part| !self.named.contains_key(*part)) {
            let value = self.expr(builder, part);
            let kind = if matches!(part, Term::Select(_)) { "choice" } else { "part" };
            self.name_part(builder, part, value, &format!("{name}_{kind}"));
        }
    }

    /// Adds the equations of those nets to the circuit.
    pub(super) fn finish(self, builder: &mut CircuitBuilder, comment: &str) {
        builder.add_logic(Logic::Equations("The wires.".to_owned(), self.wires));
        builder.add_logic(Logic::Equations(comment.to_owned(), self.equations));
    }

    /// The same for terms that stand between two processes. SystemVerilog gets all processes as one
    /// block, where an equation outside it would look like a loop, so there they are processes too.
    ///
    /// Verilog must keep the equations. If a parameter decides a choice, Icarus drops the other
    /// branch, and an `always @(*)` that is left with nothing to read never runs.
    pub(super) fn finish_between_processes(mut self, builder: &mut CircuitBuilder, comment: &str) {
        self.equations.append(&mut self.wires);
        if builder.circuit.lang != Lang::SystemVerilog {
            return self.finish(builder, comment);
        }
        let reads_net = |equation: &mut Assignment| {
            Use::Assign(equation).reads().into_iter().any(|read| read.net().is_some())
        };
        for Assignment { target, value } in self.equations.extract_if(.., reads_net) {
            let assign = |value| Statement::assign(target.clone(), value);
            let statement = match value {
                Expr::Select(parts) => {
                    let [test, then, otherwise] = *parts;
                    Statement::If(vec![
                        Branch::new([test], vec![assign(then)]),
                        Branch::new([], vec![assign(otherwise)]),
                    ])
                }
                value => assign(value),
            };
            builder.circuit.logic.push(Logic::Process(comment.to_owned(), vec![statement]));
        }
        self.finish(builder, comment);
    }

    /// A term that needs no further net.
    pub(super) fn expr(&self, builder: &CircuitBuilder, term: &Term) -> Expr {
        if let Some(&net) = self.named.get(term) {
            return Expr::Net(net);
        }
        let (circuit, inner) = (&builder.circuit, |term: &Term| self.expr(builder, term));
        match term {
            Term::Number { value, width } => {
                let radix = if value.bits() > 10 { Radix::Hex } else { Radix::Decimal };
                Expr::number(value.clone(), *width, radix)
            }
            &Term::Read { of, low, width } => match of {
                Variable::Input(index) => circuit.bits(builder.inputs[index], low, width),
                Variable::Register(index) => match self.registers[index] {
                    Place::Net(net) => circuit.bits(net, low, width),
                    Place::Table(_) => unreachable!("an array is read one entry at a time"),
                },
                Variable::Port(index) => circuit.bits(builder.instance_ports[index], low, width),
                Variable::Flag(index) => self.flags[index].clone(),
                Variable::Parameter(index) => Expr::Parameter { index, low, width },
                Variable::Status(index) => builder.status[index].clone(),
                Variable::Count => unreachable!("no source can name the timer"),
            },
            Term::Widen(operand, width) => Expr::Widen(Box::new(inner(operand)), *width),
            Term::Cut(operand, width) => circuit.bits(self.named[operand], 0, *width),
            Term::Not(operand) => inner(operand).negated(),
            Term::Parity(operand) if operand.width() == 1 => inner(operand),
            Term::Parity(operand) => Expr::Parity(Box::new(inner(operand))),
            Term::Join(Connective::And, operands) if term.width() == 1 => {
                Expr::all(operands.iter().map(inner))
            }
            Term::Join(Connective::Or, operands) if term.width() == 1 => {
                Expr::any(operands.iter().map(inner))
            }
            Term::Join(how, operands) => {
                Expr::Join(*how, operands.iter().map(|operand| mask(inner(operand))).collect())
            }
            Term::Compare(how, sides) => Expr::compare(*how, inner(&sides[0]), inner(&sides[1])),
            Term::Arithmetic(how, sides) => {
                let limited = limited_amount(term, &circuit.parameters);
                let limited = limited.filter(|amount| self.named.contains_key(amount));
                let right = limited.as_ref().unwrap_or(&sides[1]);
                match (term.width(), [&sides[0], right].map(inner)) {
                    (1, [bit, amount]) if how.is_shift() => {
                        Expr::all([bit, Expr::equal(amount, Expr::zero(right.width()))])
                    }
                    (1, bits) => Expr::Join(Connective::Xor, bits.into()),
                    (_, sides) => Expr::Arithmetic(*how, Box::new(sides)),
                }
            }
            Term::Select(operands) => {
                let [condition, then, otherwise] = operands.each_ref().map(inner);
                Expr::Select(Box::new([condition, then, otherwise]))
            }
            Term::Concat(parts) => Expr::concat(parts.iter().map(inner)),
            Term::Extract { .. } => self.inlined[term].clone(),
            Term::Wire(_) => unreachable!("a wire has a net"),
            Term::Insert { .. } => unreachable!("a load of a part is a statement"),
        }
    }
}

/// Whether `term` shifts, or selects bits at a computed index. Icarus 11 cannot run an equation
/// that shifts an entry of a table.
fn may_shift(term: &Term) -> bool {
    match term {
        Term::Wire(_) => false,
        Term::Arithmetic(how, _) if how.is_shift() => true,
        Term::Extract { operands, stride: 1, .. }
            if !matches!(operands[1], Term::Number { .. }) =>
        {
            true
        }
        _ => term.operands().iter().any(may_shift),
    }
}

/// A number that is combined bit by bit reads best as bits.
fn mask(expr: Expr) -> Expr {
    match expr {
        Expr::Number { value, width, .. } => {
            Expr::number(value, width, if width <= 8 { Radix::Binary } else { Radix::Hex })
        }
        other => other,
    }
}

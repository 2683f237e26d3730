//! What follows from a circuit's logic: who drives each net, and what is never read.

use super::{Assignment, Branch, Circuit, Driver, Expr, Logic, NetId, Radix, Statement, TableId};
use crate::logic::width_for;
use crate::machine::Formula;

/// One place where statements mention expressions.
#[derive(Clone, Copy)]
pub(crate) enum Use<'a> {
    Assign(&'a Assignment),
    /// The condition of a branch of an `if`, or an input of an instance.
    Test(&'a Expr),
    /// The selector of a `case`, and the branches whose labels it is compared with.
    Case(&'a Expr, &'a [Branch]),
}

/// All of them, however deep, in their order.
pub(crate) fn uses(statements: &[Statement]) -> Vec<Use<'_>> {
    let mut found = Vec::new();
    visit_statements(statements, &mut |used| found.push(used));
    found
}

fn visit_statements<'a>(statements: &'a [Statement], visit: &mut impl FnMut(Use<'a>)) {
    for statement in statements {
        match statement {
            Statement::Assign(assignment) => visit(Use::Assign(assignment)),
            Statement::If(branches) => {
                for branch in branches {
                    branch.tests.iter().for_each(|test| visit(Use::Test(test)));
                    visit_statements(&branch.body, visit);
                }
            }
            Statement::Case(selector, branches) => {
                visit(Use::Case(selector, branches));
                branches.iter().for_each(|branch| visit_statements(&branch.body, visit));
            }
        }
    }
}

impl<'a> Use<'a> {
    /// The nets, constants and numbers that it reads.
    pub(crate) fn reads(self) -> Vec<&'a Expr> {
        match self {
            Self::Assign(Assignment { target, value }) => {
                let mut leaves = value.leaves();
                // The last operand of a target, if it has any, is its index.
                leaves.extend(target.operands().last().into_iter().flat_map(Expr::leaves));
                leaves
            }
            Self::Test(read) => read.leaves(),
            Self::Case(selector, branches) => {
                let labels = branches.iter().flat_map(|branch| &branch.tests);
                selector.leaves().into_iter().chain(labels).collect()
            }
        }
    }

    /// The value that is assigned, tested, or selected by.
    pub(crate) fn value(self) -> &'a Expr {
        match self {
            Self::Assign(Assignment { value, .. }) | Self::Test(value) | Self::Case(value, _) => {
                value
            }
        }
    }

    /// What is assigned to. For bits at a computed index, that is all of their net.
    pub(crate) fn target(self) -> Option<&'a Expr> {
        match self {
            Self::Assign(Assignment { target: Expr::Indexed(operands, _), .. }) => {
                Some(&operands[0])
            }
            Self::Assign(assignment) => Some(&assignment.target),
            _ => None,
        }
    }
}

struct Usage {
    /// For each bit of each net, whether something reads it.
    read: Vec<Vec<bool>>,
    constants: Vec<bool>,
    parameters: Vec<bool>,
    tables: Vec<bool>,
    drivers: Vec<Driver>,
}

impl Circuit {
    /// Shows `visit` each use in the registers and the logic, with what kind of thing it is in.
    pub(crate) fn visit_uses(&self, mut visit: impl FnMut(Use<'_>, Driver)) {
        for register in &self.registers {
            let clocked = register.statements(self.reset_test());
            for statements in [register.resets(), self.power_ups(register), clocked] {
                uses(&statements).into_iter().for_each(|used| visit(used, Driver::Register));
            }
        }
        for (array, _) in self.arrays() {
            let statements = self.array_statements(array, self.reset_test());
            visit_statements(&statements, &mut |used| visit(used, Driver::Register));
        }
        for (_, value) in self.instances.iter().flat_map(|instance| &instance.inputs) {
            visit(Use::Test(value), Driver::Wire);
        }
        for logic in &self.logic {
            match logic {
                Logic::Equations(_, equations) => {
                    equations.iter().for_each(|own| visit(Use::Assign(own), Driver::Wire))
                }
                Logic::Process(_, statements) => {
                    visit_statements(statements, &mut |used| visit(used, Driver::Process))
                }
            }
        }
    }

    pub(in crate::circuit) fn settle_usage(&mut self) {
        let mut usage = Usage {
            read: self.nets.iter().map(|net| vec![false; net.width as usize]).collect(),
            constants: vec![false; self.constants.len()],
            parameters: self.parameters.iter().map(|parameter| parameter.is_duration).collect(),
            tables: vec![false; self.tables.len()],
            drivers: vec![Driver::Wire; self.nets.len()],
        };
        usage.read[self.clock.0].fill(!self.registers.is_empty() || self.arrays().next().is_some());
        let widths = self
            .internal_nets()
            .filter(|(_, net)| net.is_vector)
            .map(|(_, net)| &net.spelling.width);
        let sizes =
            self.tables.iter().flat_map(|table| [&table.spelling.width, &table.spelling.depth]);
        let constants = self.parameters.iter().map(|parameter| &parameter.formula);
        widths
            .chain(sizes)
            .chain(constants)
            .flatten()
            .chain(self.arguments())
            .for_each(|formula| usage.note_formula(formula));
        self.visit_uses(|used, driver| usage.note(self, used, driver));
        for (constant, is_used) in self.constants.iter_mut().zip(usage.constants) {
            constant.is_used = is_used;
        }
        let unread = usage.parameters.iter().enumerate().filter(|(_, is_read)| !**is_read);
        self.unread.extend(unread.map(|(index, _)| Expr::Parameter { index, low: 0, width: 1 }));
        for index in (0..self.tables.len()).filter(|&index| !usage.tables[index]) {
            let address =
                Expr::number(0u8, width_for(self.tables[index].depth as u64 - 1), Radix::Decimal);
            self.unread.push(Expr::Lookup(TableId(index), Box::new(address)));
        }
        for (index, read) in usage.read.iter().enumerate() {
            self.nets[index].driver = usage.drivers[index];
            if self.nets[index].direction == Some(super::Direction::Output) {
                continue;
            }
            let mut low = 0;
            for run in read.chunk_by(|a, b| a == b) {
                if !run[0] {
                    self.unread.push(self.bits(NetId(index), low, run.len() as u32));
                }
                low += run.len() as u32;
            }
        }
    }
}

impl Usage {
    fn note_formula(&mut self, formula: &Formula) {
        formula.parameters().for_each(|index| self.parameters[index] = true);
    }

    fn note_tables(&mut self, value: &Expr) {
        if let Expr::Lookup(table, _) = value {
            self.tables[table.0] = true;
        }
        value.operands().iter().for_each(|operand| self.note_tables(operand));
    }

    fn note(&mut self, circuit: &Circuit, used: Use<'_>, driver: Driver) {
        if !self.tables.is_empty() {
            self.note_tables(used.value());
        }
        let reads = used.reads();
        for leaf in reads.iter().copied().chain(used.target()) {
            if let Expr::Constant(id) | Expr::OneHot(id, _) | Expr::Flag(_, id) = leaf {
                self.constants[id.0] = true;
            } else if let &Expr::Slice { net, low, width } = leaf {
                let bounds = circuit.net(net).spelling.range(low, width).into_iter().flatten();
                bounds.for_each(|bound| self.note_formula(bound));
            }
        }
        for leaf in reads {
            if let Expr::Parameter { index, .. } = leaf {
                self.parameters[*index] = true;
            }
            if let Some(net) = leaf.net() {
                self.read[net.0][circuit.span(leaf)].fill(true);
            }
        }
        if let Some(net) = used.target().and_then(Expr::net) {
            self.drivers[net.0] = driver;
        }
    }
}

//! The circuit: every decision about the hardware, made once and in no particular language.
//!
//! A circuit is plain register-transfer logic with names and comments. A template spells it out.

mod conditions;
mod draft;
mod encoded;
mod expr;
pub(crate) mod fsm;
mod header;
mod keywords;
mod lanes;
mod names;
mod netlist;
pub(crate) mod nfa;
mod one_hot;
mod outputs;
mod ports;
mod positions;
pub(crate) mod rom;
mod state_codes;
mod usage;

pub(crate) use expr::{Expr, Radix};
pub(crate) use keywords::is_cpp_word;
pub(crate) use names::Namer;
pub(crate) use netlist::{Gate, Netlist, Wire};
pub(crate) use ports::{Port, Ports};
pub(crate) use state_codes::Codes;

use crate::Reset;
use crate::machine::Bits;

#[derive(Clone, Debug)]
pub(crate) struct Circuit {
    pub module: String,
    /// The lines of the comment at the top.
    pub header: Vec<String>,
    /// The ports in their order, and the internal signals.
    pub nets: Vec<Net>,
    pub constants: Vec<Constant>,
    pub tables: Vec<Table>,
    pub clock: NetId,
    pub reset: Option<NetId>,
    pub reset_kind: Reset,
    pub registers: Vec<Register>,
    pub logic: Vec<Logic>,
    /// The bits that nothing reads.
    pub unread: Vec<Expr>,
    /// The name of a wire that gathers them, to tell lint tools that this is meant.
    pub sink: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NetId(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ConstantId(usize);

#[derive(Clone, Debug)]
pub(crate) struct Net {
    pub name: String,
    pub width: u32,
    /// Whether it is declared with a range of bits, which a single bit may be too.
    pub is_vector: bool,
    pub direction: Option<Direction>,
    pub driver: Driver,
    pub comment: String,
    /// Synthesis attributes, as names and values.
    pub attributes: Vec<(&'static str, &'static str)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Input,
    Output,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Driver {
    /// An input, or the target of equations.
    Wire,
    Process,
    Register,
}

#[derive(Clone, Debug)]
pub(crate) struct Constant {
    pub name: String,
    pub meaning: Meaning,
    pub value: Bits,
    pub width: u32,
    pub radix: Radix,
    pub comment: String,
    /// Whether any logic mentions it. Lint tools object to the others.
    pub is_used: bool,
}

/// What a constant stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    StateCode,
    /// The place of a state's flip-flop in a one-hot register.
    StateBit,
    InputSymbol,
    OutputSymbol,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TableId(usize);

/// A read-only memory. Its number of words is a power of two.
#[derive(Clone, Debug)]
pub(crate) struct Table {
    pub name: String,
    pub comment: String,
    pub width: u32,
    pub words: Vec<Bits>,
    pub attributes: Vec<(&'static str, &'static str)>,
}

/// Flip-flops that are loaded together.
#[derive(Clone, Debug)]
pub(crate) struct Register {
    pub comment: String,
    /// At a clock edge the first of these that holds chooses the values. `None` always holds.
    pub conditions: Vec<Option<Expr>>,
    pub stored: Vec<Stored>,
}

#[derive(Clone, Debug)]
pub(crate) struct Stored {
    pub net: NetId,
    /// Its value after a reset, or at power-up if there is no reset. Either all nets of a register
    /// have one, or none has.
    pub initial: Option<Expr>,
    /// One for each of the register's conditions.
    pub values: Vec<Expr>,
}

impl Register {
    /// The assignments of the initial values.
    pub(crate) fn resets(&self) -> Vec<Statement> {
        let reset = |stored: &Stored| {
            Some(Statement::assign(Expr::Net(stored.net), stored.initial.clone()?))
        };
        self.stored.iter().filter_map(reset).collect()
    }

    /// What happens at a clock edge. If there is a test for the `reset`, that comes first.
    pub(crate) fn statements(&self, reset: Option<Expr>) -> Vec<Statement> {
        let load = |(place, condition): (usize, &Option<Expr>)| {
            let loads = self
                .stored
                .iter()
                .map(|s| Statement::assign(Expr::Net(s.net), s.values[place].clone()));
            Branch::new(condition.clone(), loads.collect())
        };
        let reset = reset
            .map(|reset| Branch::new([reset], self.resets()))
            .filter(|branch| !branch.body.is_empty());
        let mut branches: Vec<Branch> =
            reset.into_iter().chain(self.conditions.iter().enumerate().map(load)).collect();
        if branches[0].tests.is_empty() {
            branches.remove(0).body
        } else {
            vec![Statement::If(branches)]
        }
    }
}

/// A commented piece of combinational logic.
#[derive(Clone, Debug)]
pub(crate) enum Logic {
    Equations(String, Vec<Assignment>),
    /// Statements in order. They begin by giving every target a value, so there is no latch.
    Process(String, Vec<Statement>),
}

#[derive(Clone, Debug)]
pub(crate) struct Assignment {
    /// A net, or bits of one.
    pub target: Expr,
    pub value: Expr,
}

#[derive(Clone, Debug)]
pub(crate) enum Statement {
    Assign(Assignment),
    /// A branch has one test, or none for the final `else`.
    If(Vec<Branch>),
    /// A branch has the values that select it, or none for the final default, which is always there.
    Case(Expr, Vec<Branch>),
}

#[derive(Clone, Debug)]
pub(crate) struct Branch {
    pub tests: Vec<Expr>,
    pub body: Vec<Statement>,
    pub comment: String,
}

impl Statement {
    fn assign(target: Expr, value: Expr) -> Self {
        Self::Assign(Assignment { target, value })
    }
}

impl Branch {
    fn new(tests: impl IntoIterator<Item = Expr>, body: Vec<Statement>) -> Self {
        Self { tests: tests.into_iter().collect(), body, comment: String::new() }
    }
}

impl Circuit {
    pub(crate) fn net(&self, id: NetId) -> &Net {
        &self.nets[id.0]
    }

    pub(crate) fn constant(&self, id: ConstantId) -> &Constant {
        &self.constants[id.0]
    }

    pub(crate) fn table(&self, id: TableId) -> &Table {
        &self.tables[id.0]
    }

    /// The test for an active reset, if there is a reset port.
    pub(crate) fn reset_test(&self) -> Option<Expr> {
        let port = Expr::Net(self.reset?);
        Some(if self.reset_kind.is_active_low() { port.negated() } else { port })
    }

    /// Bits of a net, which may be all of them.
    fn bits(&self, net: NetId, low: u32, width: u32) -> Expr {
        if width == self.net(net).width { Expr::Net(net) } else { Expr::Slice { net, low, width } }
    }

    pub(crate) fn width(&self, expr: &Expr) -> u32 {
        match expr {
            Expr::Number { width, .. }
            | Expr::Slice { width, .. }
            | Expr::Widen(_, width)
            | Expr::OneHot(_, width) => *width,
            Expr::Constant(id) => self.constant(*id).width,
            Expr::Net(id) => self.net(*id).width,
            Expr::Flag(..) | Expr::Compare(..) => 1,
            Expr::Not(operand) | Expr::Decrement(operand) => self.width(operand),
            Expr::Join(_, operands) => self.width(&operands[0]),
            Expr::Select(operands) => self.width(&operands[1]),
            Expr::Concat(parts) => parts.iter().map(|part| self.width(part)).sum(),
            Expr::Lookup(table, _) => self.table(*table).width,
        }
    }
}

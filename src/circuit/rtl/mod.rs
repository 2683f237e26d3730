//! Register-transfer logic: nets, constants, registers and combinational logic, with their
//! comments.

mod enumeration;
mod expr;
mod instance;
mod order;
mod settled;
mod state_port;
mod table;
mod usage;

pub(crate) use enumeration::Enumeration;
pub(crate) use expr::{Expr, Radix};
pub(crate) use instance::{Argument, FlipFlops, Instance};
pub(crate) use table::{Table, TableId, WritePort};
pub(crate) use usage::{Use, uses};

use super::encode::Codes;
use crate::logic::Bits;
use crate::machine::{Connective, Formula, Spelling};
use crate::options::{Lang, Reset, Target};
use crate::ports::{Direction, Namer};

#[derive(Clone, Debug)]
pub(crate) struct Circuit {
    /// The language in which the names are legal.
    pub lang: Lang,
    pub target: Target,
    pub module: String,
    /// The lines of the comment at the top.
    pub header: Vec<String>,
    /// The ports in their usual order, and the internal signals.
    pub nets: Vec<Net>,
    /// The ports that are listed before the others.
    pub port_order: Vec<String>,
    pub parameters: Vec<Parameter>,
    /// The indices of those that are constants of the module, each after those that it follows from.
    pub local_order: Vec<usize>,
    pub timer: Option<Timer>,
    pub constants: Vec<Constant>,
    /// `None` for a circuit that has no state register.
    pub state_encoding: Option<StateEncoding>,
    pub tables: Vec<Table>,
    pub clock: NetId,
    pub reset: Option<NetId>,
    pub reset_kind: Reset,
    /// A synchronous reset beside that one. The registers and the arrays have it among their tests.
    pub clear: Option<NetId>,
    pub registers: Vec<Register>,
    /// Only `--arch gates` has them, and no registers.
    pub flip_flops: Option<FlipFlops>,
    pub instances: Vec<Instance>,
    /// Whether a tool that takes each process for one gate sees a loop through the instances.
    pub has_feedback: bool,
    pub logic: Vec<Logic>,
    /// The bits that nothing reads.
    pub unread: Vec<Expr>,
    /// The name of a wire that gathers them, to tell lint tools that this is meant.
    pub sink: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NetId(pub(super) usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ConstantId(pub(super) usize);

impl ConstantId {
    /// Its place in [`Circuit::constants`].
    pub(crate) fn index(self) -> usize {
        self.0
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Net {
    pub name: String,
    pub width: u32,
    /// Whether it is declared with a range of bits, which a single bit may be too.
    pub is_vector: bool,
    /// For a board's pins, the index of the lowest. The net is then a vector, even if it has one bit.
    pub first_index: Option<u32>,
    pub direction: Option<Direction>,
    /// Whether an equation only pulls it low, and lets it float for a 1. Each of its bits then has an
    /// equation of its own, and as a port it goes both ways.
    pub is_open_drain: bool,
    pub driver: Driver,
    pub spelling: Spelling,
    /// For a flip-flop, its value at power-up where the source gives one.
    pub initial: Option<Expr>,
    pub comment: String,
    /// Synthesis attributes, as names and values.
    pub attributes: Vec<(&'static str, &'static str)>,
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
    pub kind: ConstantKind,
    pub value: Bits,
    pub width: u32,
    pub radix: Radix,
    pub comment: String,
    /// Whether any logic mentions it. Lint tools object to the others.
    pub is_used: bool,
}

/// A module parameter or generic, for any value of which the logic is right, or a named constant.
#[derive(Clone, Debug)]
pub(crate) struct Parameter {
    pub name: String,
    pub value: Bits,
    /// `INTEGER_WIDTH` if it is an integer, and otherwise that of a vector.
    pub width: u32,
    pub is_duration: bool,
    /// Whether it is a constant inside the module.
    pub is_local: bool,
    pub formula: Option<Formula>,
    /// Whether its formula gives it all 32 bits in the eyes of lint tools, however small it is.
    pub is_sized: bool,
    /// Otherwise they give it as many as the largest number has that goes into it.
    pub apparent_width: u32,
    pub comment: String,
}

/// The counter of the cycles in a state. Its nets are as wide as the durations need.
#[derive(Clone, Debug)]
pub(crate) struct Timer {
    /// Its present value and its next. Their `width` is at least 2, so that they are vectors.
    pub nets: [NetId; 2],
    /// The name of the constant that has their width.
    pub width_name: String,
    pub counting: Counting,
}

/// How a timer tells that a duration is over.
#[derive(Clone, Debug)]
pub(crate) enum Counting {
    /// It counts up from 0, and is compared with each duration.
    Up,
    /// It counts down from its only duration, to a sign bit.
    Down { duration: usize },
    /// It counts up, and sets a flip-flop for each duration.
    Flagged(Vec<EndFlag>),
}

/// A flip-flop that is 1 from the last cycle of a duration on.
#[derive(Clone, Debug)]
pub(crate) struct EndFlag {
    pub duration: usize,
    /// Its present value and its next.
    pub nets: [NetId; 2],
}

impl Timer {
    /// The bits that it has beyond those that hold the longest duration less 1.
    pub(crate) fn extra_bits(&self) -> u32 {
        u32::from(!matches!(self.counting, Counting::Up))
    }
}

/// Which value the state register has in each state.
#[derive(Clone, Debug)]
pub(crate) struct StateEncoding {
    pub codes: Codes,
    /// The bits that hold the present state.
    pub present: Expr,
    /// In the order of `codes`. After `--optimize` they are not always the machine's states.
    pub states: Vec<EncodedState>,
}

#[derive(Clone, Debug)]
pub(crate) struct EncodedState {
    /// The user's name for it.
    pub name: String,
    /// What stands for it in the HDL, if anything does.
    pub constant: Option<ConstantId>,
    /// Such as `start`, or the word that first reaches it.
    pub remark: String,
}

/// What a constant stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ConstantKind {
    StateCode,
    /// The index of a state's flip-flop in a one-hot register.
    StateBit,
    InputSymbol,
    OutputSymbol,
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

impl Net {
    /// An internal wire.
    pub(crate) fn new(name: String, width: u32) -> Self {
        Self {
            name,
            width,
            is_vector: width > 1,
            first_index: None,
            direction: None,
            is_open_drain: false,
            driver: Driver::Wire,
            spelling: Spelling::default(),
            initial: None,
            comment: String::new(),
            attributes: Vec::new(),
        }
    }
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
        let load = |(index, condition): (usize, &Option<Expr>)| {
            let loads = self
                .stored
                .iter()
                .map(|s| Statement::assign(Expr::Net(s.net), s.values[index].clone()));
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
    /// A net, some bits of one, or in a clocked block a word of a table.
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

impl Logic {
    /// A process, or equations if the statements only assign. A process that reads nothing never runs.
    pub(crate) fn of_statements(title: String, statements: Vec<Statement>) -> Self {
        let equation = |statement: &Statement| match statement {
            Statement::Assign(assignment) => Some(assignment.clone()),
            _ => None,
        };
        match statements.iter().map(equation).collect() {
            Some(equations) => Self::Equations(title, equations),
            None => Self::Process(title, statements),
        }
    }

    pub(crate) fn title(&self) -> &str {
        let (Self::Equations(title, _) | Self::Process(title, _)) = self;
        title
    }

    pub(crate) fn uses(&self) -> Vec<Use<'_>> {
        match self {
            Self::Equations(_, equations) => equations.iter().map(Use::Assign).collect(),
            Self::Process(_, statements) => uses(statements),
        }
    }
}

impl Statement {
    pub(crate) fn assign(target: Expr, value: Expr) -> Self {
        Self::Assign(Assignment { target, value })
    }
}

impl Branch {
    pub(crate) fn new(tests: impl IntoIterator<Item = Expr>, body: Vec<Statement>) -> Self {
        Self { tests: tests.into_iter().collect(), body, comment: String::new() }
    }

    /// Whether it is one assignment or none, and so fits on the line of its test.
    pub(crate) fn is_short(&self) -> bool {
        match &self.body[..] {
            [Statement::Assign(only)] => !matches!(only.target, Expr::AllWords(_)),
            body => body.is_empty(),
        }
    }
}

impl Circuit {
    /// One with nothing in it. Its first net will be its clock.
    pub(in crate::circuit) fn empty(lang: Lang, module: &str) -> Self {
        Self {
            lang,
            target: Target::Generic,
            module: module.to_owned(),
            header: Vec::new(),
            nets: Vec::new(),
            port_order: Vec::new(),
            parameters: Vec::new(),
            local_order: Vec::new(),
            timer: None,
            constants: Vec::new(),
            state_encoding: None,
            tables: Vec::new(),
            clock: NetId(0),
            reset: None,
            reset_kind: Reset::SyncHigh,
            clear: None,
            registers: Vec::new(),
            flip_flops: None,
            instances: Vec::new(),
            has_feedback: false,
            logic: Vec::new(),
            unread: Vec::new(),
            sink: String::new(),
        }
    }

    /// Whether `expr` is an open-drain net, or some bits of one.
    pub(crate) fn is_open_drain(&self, expr: &Expr) -> bool {
        expr.net().is_some_and(|net| self.net(net).is_open_drain)
    }

    pub(crate) fn net(&self, id: NetId) -> &Net {
        &self.nets[id.0]
    }

    pub(crate) fn constant(&self, id: ConstantId) -> &Constant {
        &self.constants[id.0]
    }

    pub(crate) fn all_nets(&self) -> impl Iterator<Item = (NetId, &Net)> {
        self.nets.iter().enumerate().map(|(index, net)| (NetId(index), net))
    }

    pub(crate) fn ports(&self) -> impl Iterator<Item = (NetId, &Net)> {
        let mut ports = Vec::from_iter(self.all_nets().filter(|(_, net)| net.direction.is_some()));
        let place = |net: &Net| self.port_order.iter().position(|name| *name == net.name);
        ports.sort_by_key(|(_, net)| place(net).unwrap_or(usize::MAX));
        ports.into_iter()
    }

    pub(crate) fn internal_nets(&self) -> impl Iterator<Item = (NetId, &Net)> {
        self.all_nets().filter(|(_, net)| net.direction.is_none())
    }

    /// Whether `net` is the first with its attributes, and so the one to declare and explain them.
    pub(crate) fn introduces_attributes(&self, net: &Net) -> bool {
        let first = self.nets.iter().find(|other| other.attributes == net.attributes);
        first.is_some_and(|first| first.name == net.name)
    }

    pub(crate) fn durations(&self) -> Vec<&Parameter> {
        self.parameters.iter().filter(|parameter| parameter.is_duration).collect()
    }

    /// The name of the net's width, if that follows from the parameters.
    pub(crate) fn width_name(&self, net: NetId) -> Option<&str> {
        Some(&self.timer.as_ref().filter(|timer| timer.nets.contains(&net))?.width_name)
    }

    /// A `Parity` as the XOR of its bits, for a language with no operator for it.
    pub(crate) fn parity_as_gates(&self, operand: &Expr) -> Expr {
        let (net, bits) = (operand.net().expect("a parity is that of a net"), self.span(operand));
        Expr::Join(Connective::Xor, bits.rev().map(|bit| self.bits(net, bit as u32, 1)).collect())
    }

    /// The constants in use, in runs of one meaning.
    pub(crate) fn constant_groups(&self) -> Vec<Vec<&Constant>> {
        let used: Vec<&Constant> = self.constants.iter().filter(|c| c.is_used).collect();
        used.chunk_by(|a, b| a.kind == b.kind).map(<[_]>::to_vec).collect()
    }

    /// A namer for further identifiers beside the circuit's own.
    pub(crate) fn namer(&self) -> Namer {
        let mut namer = Namer::new(self.lang);
        let nets = self.nets.iter().map(|net| &net.name);
        let constants = self.constants.iter().map(|constant| &constant.name);
        let tables = self.tables.iter().map(|table| &table.name);
        let parameters = self.parameters.iter().map(|parameter| &parameter.name);
        let timer = self.timer.iter().map(|timer| &timer.width_name);
        let inner = self.instances.iter().map(|instance| &instance.name);
        let inner = inner.chain(self.flip_flops.iter().map(|own| &own.module));
        for name in nets
            .chain(inner)
            .chain(constants)
            .chain(tables)
            .chain(parameters)
            .chain(timer)
            .chain([&self.module, &self.sink])
        {
            namer.take(name);
        }
        namer
    }

    /// The parameters that an instance may set.
    pub(crate) fn module_parameters(&self) -> Vec<&Parameter> {
        self.parameters.iter().filter(|parameter| !parameter.is_local).collect()
    }

    pub(crate) fn local_parameters(&self) -> Vec<&Parameter> {
        self.local_order.iter().map(|&index| &self.parameters[index]).collect()
    }

    /// The formulas of the constants, and of the sizes and ranges that the HDL may spell out.
    pub(crate) fn formulas(&self) -> impl Iterator<Item = &Formula> {
        let spellings = self.nets.iter().map(|net| &net.spelling);
        let spellings = spellings.chain(self.tables.iter().map(|table| &table.spelling));
        let constants = self.parameters.iter().filter_map(|parameter| parameter.formula.as_ref());
        constants.chain(spellings.flat_map(Spelling::formulas)).chain(self.arguments())
    }

    /// The values that the instances give to parameters.
    fn arguments(&self) -> impl Iterator<Item = &Formula> {
        self.instances.iter().flat_map(|own| &own.parameters).map(|argument| &argument.value)
    }

    /// The assignments of the values that the nets of `register` start with.
    pub(crate) fn power_ups(&self, register: &Register) -> Vec<Statement> {
        let assignment = |stored: &Stored| {
            let own = self.net(stored.net).initial.as_ref();
            let value = own.or(stored.initial.as_ref().filter(|_| self.reset.is_none()))?;
            Some(Statement::assign(Expr::Net(stored.net), value.clone()))
        };
        register.stored.iter().filter_map(assignment).collect()
    }

    /// The value that a net starts with, if it is a flip-flop's that has one or there is no reset.
    pub(crate) fn power_up(&self, net: NetId) -> Option<&Expr> {
        if self.reset.is_some()
            || self.net(net).driver != Driver::Register
            || self.net(net).initial.is_some()
        {
            return self.net(net).initial.as_ref();
        }
        let mut stored = self.registers.iter().flat_map(|register| &register.stored);
        stored.find(|stored| stored.net == net)?.initial.as_ref()
    }

    /// The test for an active reset, if there is a reset port.
    pub(crate) fn reset_test(&self) -> Option<Expr> {
        let port = Expr::Net(self.reset?);
        Some(if self.reset_kind.is_active_low() { port.negated() } else { port })
    }

    /// The indices of the bits that a net, a slice or a flag takes from its net.
    fn span(&self, part: &Expr) -> std::ops::Range<usize> {
        let low = match *part {
            Expr::Slice { low, .. } => low as usize,
            Expr::Flag(_, index) => {
                usize::try_from(&self.constant(index).value).expect("a place is small")
            }
            _ => 0,
        };
        low..low + self.width(part) as usize
    }

    /// Bits of a net, which may be all of them.
    pub(super) fn bits(&self, net: NetId, low: u32, width: u32) -> Expr {
        if width == self.net(net).width { Expr::Net(net) } else { Expr::Slice { net, low, width } }
    }

    pub(crate) fn width(&self, expr: &Expr) -> u32 {
        match expr {
            Expr::Number { width, .. }
            | Expr::Slice { width, .. }
            | Expr::Parameter { width, .. }
            | Expr::Widen(_, width)
            | Expr::Indexed(_, width)
            | Expr::OneHot(_, width) => *width,
            Expr::Constant(id) => self.constant(*id).width,
            Expr::Net(id) => self.net(*id).width,
            Expr::Flag(..) | Expr::Compare(..) | Expr::Parity(_) => 1,
            Expr::Cycles { .. } => {
                self.timer.as_ref().map_or(0, |timer| self.net(timer.nets[0]).width)
            }
            Expr::Arithmetic(_, sides) => self.width(&sides[0]),
            Expr::Not(operand) | Expr::Decrement(operand) => self.width(operand),
            Expr::Join(_, operands) => self.width(&operands[0]),
            Expr::Select(operands) => self.width(&operands[1]),
            Expr::Concat(parts) => parts.iter().map(|part| self.width(part)).sum(),
            Expr::Lookup(table, _) | Expr::AllWords(table) => self.table(*table).width,
        }
    }
}

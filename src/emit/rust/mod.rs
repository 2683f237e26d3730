//! RustHDL: the declarations and the statements that `templates/design.rs` is filled with.
//!
//! rust-hdl both runs the `update` function as Rust and turns its source into Verilog, so all that
//! is written there must mean the same in the two.

mod expr;
mod memories;
mod names;
mod testbench;

pub(crate) use testbench::{short_test, testbench};

use std::cell::Cell;

use askama::Template;
use rustc_hash::FxHashSet;

use super::layout::{Indented, MAX_EXPRESSION_LENGTH, fill};
use super::words;
use crate::base::{Error, Result};
use crate::circuit::{
    Assignment, Branch, Circuit, Constant, ConstantKind, Driver, Enumeration, Expr, Instance,
    Logic, NetId, Parameter, Radix, Statement, Stored,
};
use crate::logic::Bits;
use crate::machine::Formula;
use crate::options::Target;
use crate::ports::{Direction, Namer};
use memories::Memory;
use names::Names;

/// The widest value that rust-hdl can turn into a `usize`, and so can `match` on.
const MAX_INDEX_WIDTH: u32 = 32;

/// Refuses a circuit that RustHDL cannot express.
pub(crate) fn validate(circuit: &Circuit) -> Result<()> {
    let way_out = "write it in another language, as with `--lang verilog`";
    if matches!(circuit.target, Target::Xilinx | Target::Intel) {
        let cause = "RustHDL cannot carry the synthesis attributes of this `--target`";
        return Err(Error::new(cause).help(format!("leave out `--target`, or {way_out}")));
    }
    let constants = circuit.constants.iter().map(|constant| &constant.value);
    let words =
        circuit.tables.iter().flat_map(|table| table.words.iter().chain(&table.reset_words));
    let parameters = circuit.parameters.iter().map(|parameter| &parameter.value);
    let mut widest = constants.chain(words).chain(parameters).map(Bits::bits).max().unwrap_or(0);
    circuit.visit_uses(|used, _| {
        for read in used.reads() {
            if let Expr::Number { value, .. } = read {
                widest = widest.max(value.bits());
            }
        }
    });
    if widest > u128::BITS.into() {
        let cause =
            format!("this design has a number of {widest} bits, and RustHDL's have at most 128");
        return Err(Error::new(cause).help(way_out));
    }
    Ok(())
}

/// Where a component stands. Each part of a system is a Rust module inside that of the top.
#[derive(Clone, Copy)]
pub(crate) enum Place<'a> {
    /// With the component's own test.
    Top(&'a str),
    Part,
}

/// The Rust module of a part, with its `text` in it.
pub(crate) fn inline(module: &str, text: &str) -> String {
    let body = Indented(format!("\n{}", text.trim_end()), 4);
    format!("{}pub mod {module} {{{body}\n}}\n", allowance(module))
}

/// The same for a part whose text is in `file`.
pub(crate) fn beside(module: &str, file: &str) -> String {
    format!("\n{}#[path = \"{file}\"]\npub mod {module};\n", allowance(module))
}

fn allowance(module: &str) -> &'static str {
    if names::is_snake_case(module) { "" } else { "#[allow(non_snake_case)]\n" }
}

pub(crate) fn design(circuit: &Circuit, place: Place<'_>) -> String {
    // `LogicState` numbers the variants itself.
    let states = circuit.enumeration().filter(Enumeration::is_plain);
    let mut namer = Namer::new(circuit.lang);
    let names = Names::new(circuit, states.is_some(), &mut namer);
    let r = Rust {
        circuit,
        memories: Memory::all(circuit, &names, &mut namer),
        names,
        states,
        is_constructing: Cell::new(false),
    };
    super::render(&DesignFile { circuit, r: &r, place })
}

#[derive(Template)]
#[template(path = "design.rs", escape = "none")]
struct DesignFile<'a> {
    circuit: &'a Circuit,
    r: &'a Rust<'a>,
    place: Place<'a>,
}

impl DesignFile<'_> {
    /// The type of an instance.
    fn component(&self, instance: &Instance) -> String {
        let outer = if matches!(self.place, Place::Part) { "super" } else { "self" };
        format!("{outer}::{}::{}", instance.module, names::component(&instance.module))
    }

    fn constructor(&self, instance: &Instance) -> String {
        let arguments = instance.parameters.iter().map(|own| self.r.formula(&own.value));
        match Vec::from_iter(arguments).join(", ") {
            none if none.is_empty() => format!("{}::default()", self.component(instance)),
            arguments => format!("{}::new({arguments})", self.component(instance)),
        }
    }
}

#[derive(Template)]
#[template(path = "statements.rs", escape = "none")]
struct Statements<'a> {
    statements: &'a [Statement],
    r: &'a Rust<'a>,
}

struct Rust<'a> {
    circuit: &'a Circuit,
    names: Names,
    memories: Vec<Memory<'a>>,
    /// What has the type `State`, if there is one.
    states: Option<Enumeration<'a>>,
    is_constructing: Cell<bool>,
}

impl Rust<'_> {
    fn is_state(&self, net: NetId) -> bool {
        self.states.as_ref().is_some_and(|states| states.nets.contains(&net))
    }

    fn kind(&self, net: NetId) -> String {
        if self.is_state(net) { "State".to_owned() } else { kind(self.circuit.net(net).width) }
    }

    fn is_variant(&self, constant: &Constant) -> bool {
        self.states.is_some() && constant.kind == ConstantKind::StateCode
    }

    /// Whether it is a `const`. The others are variants, or so wide that they stay numbers.
    fn is_const(&self, constant: &Constant) -> bool {
        constant.is_used && !self.is_variant(constant) && constant.width <= MAX_INDEX_WIDTH
    }

    fn consts(&self) -> Vec<&Constant> {
        self.circuit.constants.iter().filter(|constant| self.is_const(constant)).collect()
    }

    fn stored(&self) -> impl Iterator<Item = &Stored> {
        self.circuit.registers.iter().flat_map(|register| &register.stored)
    }

    /// What a flip-flop takes at once on a reset, if it has such a value.
    fn async_reset<'s>(&self, stored: &'s Stored) -> Option<&'s Expr> {
        stored.initial.as_ref().filter(|_| self.circuit.reset_kind.is_async())
    }

    /// The power-up value of a flip-flop that needs more than rust-hdl's `DFF`, which has no reset
    /// and powers up as 0.
    fn own_initial<'s>(&'s self, stored: &'s Stored) -> Option<&'s Expr> {
        self.circuit.power_up(stored.net).or(self.async_reset(stored))
    }

    fn has_own_register(&self) -> bool {
        self.stored().any(|stored| self.own_initial(stored).is_some())
    }

    /// Whether some flip-flop has one value at power-up, and another on an asynchronous reset.
    fn has_two_values(&self) -> bool {
        self.stored().any(|stored| {
            self.async_reset(stored).is_some_and(|reset| Some(reset) != self.own_initial(stored))
        })
    }

    /// The value of a flip-flop's field.
    fn flip_flop(&self, stored: &Stored) -> String {
        let Some(power_up) = self.own_initial(stored) else { return "DFF::default()".to_owned() };
        let reset = self.async_reset(stored).unwrap_or(power_up);
        let first = self.has_two_values().then(|| self.initial(power_up));
        let values = Vec::from_iter(first.into_iter().chain([self.initial(reset)]));
        format!("Register::new({})", values.join(", "))
    }

    /// Whether nothing takes the clock.
    fn is_combinational(&self) -> bool {
        let circuit = self.circuit;
        circuit.registers.is_empty()
            && circuit.arrays().next().is_none()
            && circuit.instances.is_empty()
    }

    /// Whether the compiler would ask for another case in the name of some field.
    fn has_other_case(&self) -> bool {
        let tables = self.circuit.tables.iter().map(|table| &table.name);
        let mut blocks = tables.chain(self.circuit.instances.iter().map(|own| &own.name));
        !self.circuit.parameters.is_empty()
            || !self.consts().is_empty()
            || !self.names.are_snake_case()
            || blocks.any(|name| !names::is_snake_case(name))
    }

    /// The value of a parameter that the constructor works out.
    fn local_value(&self, parameter: &Parameter) -> String {
        parameter
            .formula
            .as_ref()
            .map_or_else(|| words::grouped(&parameter.value), |own| self.formula(own))
    }

    fn formula(&self, formula: &Formula) -> String {
        match formula {
            Formula::Number(number) => words::grouped(number),
            Formula::Parameter(index) => self.circuit.parameters[*index].name.clone(),
            Formula::Log2(operand) => {
                format!("u64::from(u64::next_power_of_two({}).ilog2())", self.formula(operand))
            }
            Formula::Binary(how, sides) => {
                let [left, right] = [0, 1].map(|side| {
                    let text = self.formula(&sides[side]);
                    if how.brackets(&sides[side], side == 0) { format!("({text})") } else { text }
                });
                format!("{left} {} {right}", how.operator())
            }
        }
    }

    /// The test for the reset, unless the flip-flops see to that themselves.
    fn synchronous_reset(&self) -> Option<Expr> {
        self.circuit.reset_test().filter(|_| !self.circuit.reset_kind.is_async())
    }

    fn default_arguments(&self) -> String {
        arguments(self.circuit.module_parameters().into_iter().map(|parameter| &parameter.value))
    }

    fn flip_flops(&self) -> String {
        let fields = self.stored().map(|stored| self.names.of(stored.net).to_owned());
        fill(fields, ", ", ",\n            ", MAX_EXPRESSION_LENGTH)
    }

    /// The logic in commented runs. rust-hdl refuses a signal that is read before it is written,
    /// and can only set a bit in a value that is there already.
    fn logic(&self) -> Vec<(&str, Vec<Statement>)> {
        let (mut runs, mut begun) = (Vec::<(&str, Vec<Statement>)>::new(), FxHashSet::default());
        for (logic, mut statements) in self.circuit.logic_in_order() {
            if let (Logic::Equations(..), [Statement::Assign(equation)]) = (logic, &statements[..])
            {
                statements = self.equation(equation, &mut begun);
            }
            match runs.last_mut() {
                Some((title, run)) if *title == logic.title() => run.extend(statements),
                _ => runs.push((logic.title(), statements)),
            }
        }
        runs
    }

    /// `begun` has the nets that have been given a value for their bits to go into.
    fn equation(&self, equation: &Assignment, begun: &mut FxHashSet<NetId>) -> Vec<Statement> {
        let Assignment { target, value } = equation;
        let assign = |value: &Expr| Statement::assign(target.clone(), value.clone());
        let partial = target.net().filter(|&net| self.is_bit_of(target, net) && begun.insert(net));
        let clear =
            |net| Statement::assign(Expr::Net(net), Expr::zero(self.circuit.net(net).width));
        let statement = match value {
            // Gates would also read at an index that is out of range.
            Expr::Select(parts)
                if self.circuit.width(value) > 1 || matches!(parts[1], Expr::Indexed(..)) =>
            {
                let mut branches = Vec::new();
                let mut rest = value;
                while let Expr::Select(parts) = rest {
                    branches.push(Branch::new([parts[0].clone()], vec![assign(&parts[1])]));
                    rest = &parts[2];
                }
                branches.push(Branch::new([], vec![assign(rest)]));
                Statement::If(branches)
            }
            _ => assign(value),
        };
        partial.map(clear).into_iter().chain([statement]).collect()
    }

    fn is_bit_of(&self, part: &Expr, net: NetId) -> bool {
        self.circuit.width(part) < self.circuit.net(net).width
    }

    fn statements(&self, statements: &[Statement]) -> String {
        super::render_fragment(&Statements { statements, r: self })
    }

    /// What a `case` can `match` on. `#[hdl_gen]` takes no pattern with `|`.
    fn scrutinee(&self, selector: &Expr, branches: &[Branch]) -> Option<String> {
        let value = self.value(selector, "");
        if branches.iter().any(|branch| branch.tests.len() > 1) {
            None
        } else if selector.net().is_some_and(|net| self.is_state(net)) {
            Some(value)
        } else {
            // A pattern goes into the Verilog as it is written, where it is a signed 32-bit number.
            let fits = (2..MAX_INDEX_WIDTH).contains(&self.circuit.width(selector));
            fits.then(|| format!("{value}.index()"))
        }
    }

    fn pattern(&self, branch: &Branch) -> String {
        match branch.tests.first() {
            None => "_".to_owned(),
            Some(Expr::Number { value, .. }) => value.to_string(),
            Some(Expr::Constant(id)) => self.path(self.circuit.constant(*id)),
            Some(_) => unreachable!("a label is a number or a constant"),
        }
    }

    /// A `case` as a chain of tests.
    fn chain(&self, selector: &Expr, branches: &[Branch]) -> Vec<Statement> {
        let test = |branch: &Branch| {
            let equal = |label: &Expr| Expr::equal(selector.clone(), label.clone());
            let any = (!branch.tests.is_empty()).then(|| Expr::any(branch.tests.iter().map(equal)));
            Branch { tests: Vec::from_iter(any), ..branch.clone() }
        };
        let mut chain: Vec<Branch> = branches.iter().map(test).collect();
        match &mut chain[..] {
            [default] => return std::mem::take(&mut default.body),
            _ => _ = chain.pop_if(|default| default.body.is_empty()),
        }
        vec![Statement::If(chain)]
    }
}

/// The type of the integer that a parameter is given as.
fn integer(parameter: &Parameter) -> &'static str {
    if parameter.width > u64::BITS { "u128" } else { "u64" }
}

/// The type of a value of this width.
fn kind(width: u32) -> String {
    if width == 1 { "Bit".to_owned() } else { format!("Bits<{width}>") }
}

fn digits(value: &Bits, width: u32, radix: Radix) -> String {
    match radix {
        _ if width == 1 => value.bit(0).to_string(),
        Radix::Binary => format!("0b{value:0digits$b}", digits = width.min(u128::BITS) as usize),
        Radix::Decimal | Radix::Unsized => value.to_string(),
        Radix::Hex => format!("0x{value:0digits$x}", digits = width.min(128).div_ceil(4) as usize),
    }
}

/// Never a doc comment, in which rustdoc would run the user's text as a test.
fn comment(text: &str) -> String {
    words::comment("//", text)
}

/// The arguments of the constructor that takes the parameters.
fn arguments<'a>(values: impl Iterator<Item = &'a Bits>) -> String {
    Vec::from_iter(values.map(words::grouped)).join(", ")
}

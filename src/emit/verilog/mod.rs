//! Verilog-2001 and SystemVerilog: the expressions that `templates/design.v` is filled with.

mod choice;
mod excerpt;
mod expr;
mod testbench;

pub(super) use excerpt::{argument, excerpt, expression};
pub(crate) use testbench::testbench;

use std::borrow::Cow;

use askama::Template;
use choice::Choice;
use expr::number;

use super::layout::{Indented, MAX_EXPRESSION_LENGTH, fill};
use super::words;
use crate::circuit::{
    Argument, Assignment, Branch, Circuit, ConstantId, ConstantKind, Driver, Enumeration, Expr,
    Instance, Logic, NetId, Parameter, Radix, Statement, Stored, Table, TableId, Use,
};
use crate::logic::{Bits, field};
use crate::machine::{Formula, INTEGER_WIDTH};
use crate::options::{FlipFlop, Lang};
use crate::ports::{Direction, is_cpp_word, is_keyword};

/// Verilator takes no longer loop of non-blocking assignments.
const MAX_CLOCKED_LOOP: usize = 64;

/// The circuit in Verilog-2001, whatever language its names were chosen for. `file_name` is the
/// file that the design is for, if that is known.
pub(crate) fn verilog(circuit: &Circuit, file_name: Option<&str>) -> String {
    let mut circuit = Cow::Borrowed(circuit);
    if circuit.lang == Lang::Vhdl {
        let Circuit { module, nets, constants, tables, parameters, instances, .. } =
            circuit.to_mut();
        for Instance { name, module, parameters, inputs, outputs, .. } in instances {
            let ports = inputs.iter_mut().chain(outputs).map(|(port, _)| port);
            let parameters = parameters.iter_mut().map(|argument| &mut argument.name);
            ports.chain(parameters).chain([name, module]).for_each(|name| *name = escaped(name));
        }
        parameters.iter_mut().for_each(|parameter| parameter.name = escaped(&parameter.name));
        let nets = nets.iter_mut().map(|net| &mut net.name);
        let constants = constants.iter_mut().map(|constant| &mut constant.name);
        let tables = tables.iter_mut().map(|table| &mut table.name);
        nets.chain(constants).chain(tables).chain([module]).for_each(|name| *name = escaped(name));
    }
    super::render(&DesignFile::new(&circuit, &ConstantNames::new(&circuit), file_name))
}

pub(crate) fn system_verilog(circuit: &Circuit, file_name: Option<&str>) -> String {
    let states = circuit.enumeration().map(|states| (circuit.namer().make("state_t", "t"), states));
    super::render(&DesignFile {
        is_system: true,
        states,
        chain: circuit.chained_processes(),
        ..DesignFile::new(circuit, &ConstantNames::new(circuit), file_name)
    })
}

#[derive(Template)]
#[template(path = "design.v", escape = "none")]
struct DesignFile<'a> {
    circuit: &'a Circuit,
    v: Verilog<'a>,
    is_misnamed: bool,
    is_system: bool,
    /// The name of the states' `enum`, and what has that type.
    states: Option<(String, Enumeration<'a>)>,
    /// Processes that share one `always_comb`. Icarus 11.0 never ends if one such block reads what
    /// an earlier one writes.
    chain: Vec<(&'a Logic, Vec<Statement>)>,
}

impl<'a> DesignFile<'a> {
    fn new(circuit: &'a Circuit, names: &'a ConstantNames, file_name: Option<&str>) -> Self {
        // Verilator compares the module's name with what comes before the first dot.
        let is_misnamed =
            file_name.is_some_and(|name| name.split('.').next() != Some(&circuit.module));
        Self {
            circuit,
            v: Verilog(circuit, names),
            is_misnamed,
            is_system: false,
            states: None,
            chain: Vec::new(),
        }
    }

    /// The parameter's type, its name and its value, in columns.
    fn parameter(&self, parameter: &Parameter) -> String {
        // Without a type, lint tools let a number stand beside any signal that it fits.
        let kind = match parameter.width {
            INTEGER_WIDTH if parameter.is_duration || parameter.is_sized => {
                if self.is_system { "int" } else { "integer" }.to_owned()
            }
            INTEGER_WIDTH => String::new(),
            width => format!("{}{}", if self.is_system { "logic " } else { "" }, range(width)),
        };
        let value = match &parameter.formula {
            Some(formula) => self.v.formula(formula, " "),
            None => parameter_value(&parameter.value, parameter.width),
        };
        format!("{kind}\t{}\t= {value}", parameter.name)
    }

    /// The value that an instance gives a parameter.
    fn argument(&self, Argument { value, width, .. }: &Argument) -> String {
        match value {
            Formula::Number(bit) if *width == 1 => number(bit, 1, Radix::Binary),
            Formula::Number(number) => parameter_value(number, *width),
            formula => self.v.formula(formula, " "),
        }
    }

    /// Whether logic that is not reset reads a reset that others take at once. Verilator warns of that.
    fn reads_async_reset(&self) -> bool {
        let circuit = self.circuit;
        let is_kept =
            |stored: &Stored| stored.initial.is_none() && circuit.net(stored.net).initial.is_some();
        circuit.reset_kind.is_async()
            && (circuit.registers.iter().flat_map(|register| &register.stored).any(is_kept)
                || circuit.arrays().any(|(_, array)| array.reset_words.is_empty()))
    }

    /// The range of bits, the name and the range of words.
    fn table_declaration(&self, table: &Table) -> String {
        let last_bit = self.v.last_index(table.width as usize, &table.spelling.width);
        let last_word = self.v.last_index(table.depth, &table.spelling.depth);
        format!("[{last_bit}:0] {} [0:{last_word}]", table.name)
    }

    /// Whether some parameter comes to 0. Verilator warns of `>=` and `<` against that.
    fn compares_with_zero(&self) -> bool {
        let parameters = &self.circuit.parameters;
        let is_zero = |expr: &Expr| match *expr {
            Expr::Cycles { duration, less: 1 } => parameters[duration].value == Bits::from(1u8),
            Expr::Parameter { index, low, width } => {
                field(&parameters[index].value, low, width) == Bits::ZERO
            }
            _ => false,
        };
        self.circuit.logic.iter().flat_map(Logic::uses).flat_map(Use::reads).any(is_zero)
    }

    /// Whether `<` or its like compares a value that comes of parameters, and is narrower than an
    /// integer. Verilator warns if that is all 0 or all 1.
    fn orders_narrow_constant(&self) -> bool {
        fn has_such_test(circuit: &Circuit, expr: &Expr) -> bool {
            let is_parameter = |leaf: &Expr| matches!(leaf, Expr::Parameter { .. });
            let is_such = matches!(expr, Expr::Compare(how, sides) if how.is_order()
                && circuit.width(&sides[0]) < INTEGER_WIDTH
                && expr.leaves().into_iter().any(is_parameter));
            is_such || expr.operands().iter().any(|operand| has_such_test(circuit, operand))
        }
        let mut is_found = false;
        if !self.circuit.parameters.is_empty() {
            self.circuit
                .visit_uses(|used, _| is_found |= has_such_test(self.circuit, used.value()));
        }
        is_found
    }

    /// The names of the function that gives the larger of two durations, and of its arguments.
    fn max_function(&self) -> [String; 3] {
        let mut namer = self.circuit.namer();
        ["max", "a", "b"].map(|name| namer.make(name, "f"))
    }

    /// The longest duration, or 2 if that is more, since no net has 0 bits.
    fn longest_duration(&self, max: &str) -> String {
        let durations = self.circuit.durations();
        let two = parameter_value(&Bits::from(2u8), durations[0].width);
        words::nested(max, durations.iter().map(|duration| duration.name.as_str()), two)
    }

    /// Whether the ports of a brief instance go on a second line, after a formula on the first.
    fn breaks_before_ports(&self, instance: &Instance) -> bool {
        let is_formula = |argument: &Argument| !matches!(argument.value, Formula::Number(_));
        instance.is_brief && instance.parameters.iter().any(is_formula)
    }

    fn begins_chain(&self, logic: &Logic) -> bool {
        std::ptr::eq(logic, self.chain[0].0)
    }

    /// The net's type, its name, and in SystemVerilog its power-up value, in columns.
    fn declaration(&self, id: &NetId) -> String {
        let net = self.circuit.net(*id);
        let range = match (self.circuit.width_name(*id), net.first_index) {
            (Some(name), _) => format!("[{name}-1:0]"),
            (_, Some(low)) => format!("[{}:{low}]", low + net.width - 1),
            _ if net.is_vector => {
                let formula = if net.direction.is_some() { &None } else { &net.spelling.width };
                format!("[{}:0]", self.v.last_index(net.width as usize, formula))
            }
            _ => String::new(),
        };
        let kind = match (&self.states, net.driver) {
            (Some((name, states)), _) if states.nets.contains(id) => name.clone(),
            // A variable of SystemVerilog cannot have two drivers.
            _ if net.is_open_drain && self.is_system => {
                format!("wire  {range}").trim_end().to_owned()
            }
            _ if self.is_system => format!("logic {range}").trim_end().to_owned(),
            (_, Driver::Wire) => format!("wire\t{range}"),
            _ => format!("reg\t{range}"),
        };
        format!("{kind}\t{}", net.name)
    }
}

#[derive(Template)]
#[template(path = "statements.v", escape = "none")]
struct Statements<'a> {
    statements: &'a [Statement],
    operator: &'a str,
    v: Verilog<'a>,
}

#[derive(Clone, Copy)]
struct Verilog<'a>(&'a Circuit, &'a ConstantNames);

/// The constants' names, end to end. A large machine names its states at random, and these stay in the
/// cache where the constants would not.
struct ConstantNames {
    letters: String,
    starts: Vec<u32>,
}

impl ConstantNames {
    fn new(circuit: &Circuit) -> Self {
        let (mut letters, mut starts) = (String::new(), vec![0]);
        for constant in &circuit.constants {
            letters += &constant.name;
            starts.push(letters.len() as u32);
        }
        Self { letters, starts }
    }

    fn of(&self, id: ConstantId) -> &str {
        &self.letters[self.starts[id.index()] as usize..self.starts[id.index() + 1] as usize]
    }
}

impl<'a> Verilog<'a> {
    /// One less than a size, for which the source may have given a formula.
    fn last_index(self, size: usize, formula: &Option<Formula>) -> String {
        formula.as_ref().map_or((size - 1).to_string(), |size| self.formula(&size.minus_one(), ""))
    }

    /// The variable of the loop that fills a table at power-up or at a reset, if a loop does.
    fn counter(self, table: &Table, is_reset: bool) -> Option<String> {
        let (words, longest, suffix) = match is_reset {
            true => (&table.reset_words, MAX_CLOCKED_LOOP, "j"),
            false => (&table.words, usize::MAX, "i"),
        };
        let name = format!("{}_{suffix}", table.name.trim_start_matches('\\').trim_end());
        let is_looped = Table::uniform(words).is_some() && (2..=longest).contains(&table.depth);
        is_looped.then(|| self.0.namer().make(&name, "f"))
    }

    /// The head of that loop.
    fn for_each_word(self, table: &Table, counter: &str) -> String {
        let depth = table.spelling.depth.as_ref();
        let depth = depth.map_or(table.depth.to_string(), |depth| self.formula(depth, " "));
        format!("for ({counter} = 0; {counter} < {depth}; {counter} = {counter} + 1)")
    }

    /// The assignment, without its last semicolon. `gap` comes before the operator.
    fn assignment(
        self,
        assignment: &Assignment,
        gap: &str,
        operator: &str,
        line_break: &str,
    ) -> String {
        let value = self.filled(&assignment.value, line_break);
        match assignment.target {
            Expr::AllWords(table) => self.fill_table(table, &format!("{operator} {value}")),
            ref target => format!("{}{gap}{operator} {value}", self.expr(target)),
        }
    }

    fn fill_table(self, table: TableId, load: &str) -> String {
        let table = self.0.table(table);
        match self.counter(table, true) {
            Some(j) => format!("{} {}[{j}] {load}", self.for_each_word(table, &j), table.name),
            None => {
                Vec::from_iter((0..table.depth).map(|at| format!("{}[{at}] {load}", table.name)))
                    .join(";\n")
            }
        }
    }

    /// `if (a)`, `else if (b)` or `else`.
    fn opening(self, is_first: bool, branch: &Branch) -> String {
        match branch.tests.first() {
            Some(test) => format!(
                "{}if ({})",
                if is_first { "" } else { "else " },
                self.filled(test, "\n    ")
            ),
            None => "else".to_owned(),
        }
    }

    fn labels(self, branch: &Branch) -> String {
        if branch.tests.is_empty() {
            return "default".to_owned();
        }
        fill(branch.tests.iter().map(|label| self.expr(label)), ", ", ",\n", MAX_EXPRESSION_LENGTH)
    }

    /// The statements, with `operator` for each assignment.
    fn statements(
        self,
        statements: &'a [Statement],
        operator: &'a str,
        indent: usize,
    ) -> Indented<Statements<'a>> {
        Indented(Statements { statements, operator, v: self }, indent)
    }

    fn are_short(self, branches: &[Branch]) -> bool {
        branches.iter().all(|branch| branch.is_short())
    }

    fn right_side(self, Assignment { target, value }: &Assignment) -> String {
        match self.0.is_open_drain(target) {
            true => format!("{} ? 1'b0 : 1'bz", self.expr(&value.clone().negated())),
            false => self.equation(value),
        }
    }

    /// The value of an equation. A sum of products has a line for each product.
    fn equation(self, expr: &Expr) -> String {
        let Some(terms) = expr.products().filter(|_| self.0.width(expr) == 1) else {
            return self.filled(expr, "\n  \t  ");
        };
        let terms = terms.iter().map(|term| self.operand(expr, term, "\n  \t     "));
        terms.collect::<Vec<_>>().join(" ||\n  \t  ")
    }

    fn unread(self) -> String {
        fill(
            self.0.unread.iter().map(|expr| self.expr(expr)),
            ", ",
            ",\n    ",
            MAX_EXPRESSION_LENGTH,
        )
    }

    fn expr(self, expr: &Expr) -> String {
        self.filled(expr, "")
    }
}

/// `[3:0]`, or nothing for a single bit.
fn range(width: u32) -> String {
    if width > 1 { format!("[{}:0]", width - 1) } else { String::new() }
}

/// `name`, as an escaped identifier if Verilog reserves it.
fn escaped(name: &str) -> String {
    if is_keyword(name, Lang::Verilog) { format!("\\{name} ") } else { name.to_owned() }
}

fn comment(text: &str) -> String {
    words::comment("//", text)
}

fn parameter_value(value: &Bits, width: u32) -> String {
    let digits = words::grouped(value);
    if width == INTEGER_WIDTH { digits } else { format!("{width}'d{digits}") }
}

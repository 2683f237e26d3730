//! VHDL that is valid as 93 and as 2008: the declarations that `templates/design.vhd` is filled
//! with.

mod arithmetic;
mod excerpt;
mod expr;
mod formulas;
mod testbench;

pub(super) use excerpt::{argument, excerpt, expression};
pub(crate) use testbench::testbench;

use std::cell::Cell;

use askama::Template;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxHashMap, FxHashSet};

use super::layout::{MAX_EXPRESSION_LENGTH, fill};
use super::words;
use crate::circuit::{
    Assignment, Branch, Circuit, ConstantKind, Driver, Enumeration, Expr, Instance, Logic, Net,
    NetId, Parameter, Radix, Statement, Table, Use, uses,
};
use crate::logic::Bits;
use crate::machine::{Formula, INTEGER_WIDTH};
use crate::options::{FlipFlop, Target};
use crate::ports::{Direction, Namer};

/// What every tool's `natural` can hold.
const NATURAL_BITS: u64 = 31;

/// GHDL 2.0 takes most decimal literals from this one up for an overflow, though a `natural` holds them.
const FIRST_MISREAD_DECIMAL: u32 = 2_147_483_600;

/// The name of the design's architecture.
pub(crate) fn architecture(circuit: &Circuit) -> String {
    circuit.namer().make("rtl", "a")
}

pub(crate) fn design(circuit: &Circuit) -> String {
    let mut namer = circuit.namer();
    let v = Vhdl::new(circuit, &mut namer);
    let states = circuit.enumeration().map(|states| (namer.make("state_t", "t"), states));
    let table_types = circuit.tables.iter().map(|t| namer.make(&format!("{}_t", t.name), "t"));
    // Spelling these shows whether they need `to_logic`, which is declared before them.
    let logic = super::render_fragment(&Concurrent { circuit, v: &v });
    let power_up = |(id, _)| Some((id, v.power_up(circuit.power_up(id)?)));
    let power_ups = circuit.all_nets().filter_map(power_up).collect();
    super::render(&DesignFile {
        circuit,
        logic,
        power_ups,
        v: &v,
        // Quartus gives an enumeration codes of its own.
        is_enumerated: circuit.target != Target::Intel
            && states.as_ref().is_some_and(|(_, states)| states.is_plain()),
        states,
        table_types: table_types.collect(),
        architecture: architecture(circuit),
        functions: ["bits_for", "cycles", "bits", "max", "a", "b"]
            .map(|name| namer.make(name, "f")),
    })
}

#[derive(Template)]
#[template(path = "design.vhd", escape = "none")]
struct DesignFile<'a> {
    circuit: &'a Circuit,
    v: &'a Vhdl<'a>,
    logic: String,
    /// The value that each flip-flop starts with, if there is no reset.
    power_ups: FxHashMap<NetId, String>,
    /// The name of the states' type, and what has that type.
    states: Option<(String, Enumeration<'a>)>,
    /// Whether that is an enumeration. If not, it is a vector with a constant for each state.
    is_enumerated: bool,
    table_types: Vec<String>,
    architecture: String,
    /// The names in the functions that size the timer.
    functions: [String; 6],
}

#[derive(Template)]
#[template(path = "logic.vhd", escape = "none")]
struct Concurrent<'a> {
    circuit: &'a Circuit,
    v: &'a Vhdl<'a>,
}

#[derive(Template)]
#[template(path = "statements.vhd", escape = "none")]
struct Statements<'a> {
    statements: &'a [Statement],
    v: &'a Vhdl<'a>,
}

struct Vhdl<'a> {
    circuit: &'a Circuit,
    /// A signal for each `out` port that is read, which VHDL-93 forbids, or has a power-up value.
    stand_ins: IndexMap<NetId, String>,
    /// The function from `boolean` to `std_logic`.
    to_logic: String,
    needs_to_logic: Cell<bool>,
    /// The function for `$clog2`.
    log2: String,
}

impl DesignFile<'_> {
    /// The generic's name, its type and its value, in columns.
    fn generic(&self, parameter: &Parameter) -> String {
        let kind = match parameter.width {
            INTEGER_WIDTH if parameter.is_duration => "positive".to_owned(),
            INTEGER_WIDTH => "natural".to_owned(),
            width => format!("unsigned({} downto 0)", width - 1),
        };
        let value = match &parameter.formula {
            Some(formula) => self.v.formula(formula),
            None => generic_value(&parameter.value, parameter.width),
        };
        format!("{}\t: {kind}\t:= {value}", parameter.name)
    }

    fn needs_log2(&self) -> bool {
        self.circuit.formulas().any(Formula::has_log2)
    }

    /// The definition of a table's type.
    fn array_kind(&self, table: &Table) -> String {
        let depth = table.spelling.depth.as_ref();
        let last =
            depth.map_or((table.depth - 1).to_string(), |depth| self.v.formula(&depth.minus_one()));
        format!("array (0 to {last}) of {}", self.v.spelt_kind(table.width, &table.spelling))
    }

    fn longest_duration(&self) -> String {
        let mut names = Vec::from_iter(
            self.circuit.durations().into_iter().map(|duration| duration.name.as_str()),
        );
        let last = names.pop().unwrap_or_default();
        words::nested(&self.functions[3], names.into_iter(), last.to_owned())
    }

    /// Vivado's manual puts `rom_style` on a signal.
    fn table_class(&self, table: &Table) -> &'static str {
        if !table.writes.is_empty() || self.circuit.target == Target::Xilinx {
            "signal"
        } else {
            "constant"
        }
    }

    /// The name, the type and the power-up value of a signal, in columns.
    fn signal(&self, id: &NetId) -> String {
        let net = self.circuit.net(*id);
        let kind = match &self.states {
            Some((name, states)) if states.nets.contains(id) => name.clone(),
            _ => self
                .circuit
                .width_name(*id)
                .map_or(self.v.spelt_kind(net.width, &net.spelling), |name| {
                    format!("unsigned({name} - 1 downto 0)")
                }),
        };
        let value = self.power_ups.get(id).map_or(String::new(), |value| format!(" := {value}"));
        format!("{}\t: {kind}{value}", self.v.name(*id))
    }
}

impl<'a> Vhdl<'a> {
    fn new(circuit: &'a Circuit, namer: &mut Namer) -> Self {
        let mut read = FxHashSet::default();
        circuit.visit_uses(|used, _| read.extend(used.reads().into_iter().filter_map(Expr::net)));
        let is_out = |net: &Net| net.direction == Some(Direction::Output) && !net.is_open_drain;
        let stand_ins = circuit
            .ports()
            .filter(|(id, net)| {
                is_out(net) && (read.contains(id) || circuit.power_up(*id).is_some())
            })
            .map(|(id, net)| (id, namer.make(&format!("{}_i", net.name), "net")))
            .collect();
        Self {
            circuit,
            stand_ins,
            to_logic: namer.make("to_logic", "f"),
            needs_to_logic: Cell::new(false),
            log2: namer.make("clog2", "f"),
        }
    }

    fn name(&self, net: NetId) -> &str {
        self.stand_ins.get(&net).unwrap_or(&self.circuit.net(net).name)
    }

    fn statements(&self, statements: &[Statement]) -> String {
        super::render_fragment(&Statements { statements, v: self })
    }

    /// Every signal that the statements read. `process (all)` is not VHDL-93.
    fn sensitivity(&self, statements: &[Statement]) -> String {
        let reads = uses(statements).into_iter().flat_map(Use::reads);
        let nets: IndexSet<NetId> = reads.filter_map(Expr::net).collect();
        let names = nets.into_iter().map(|net| self.name(net).to_owned());
        fill(names, ", ", ",\n           ", MAX_EXPRESSION_LENGTH)
    }

    /// The assignment, without its semicolon. `gap` comes before the operator.
    fn assignment(
        &self,
        Assignment { target, value }: &Assignment,
        gap: &str,
        line_break: &str,
    ) -> String {
        let value = self.assigned(value, line_break);
        let value = if matches!(target, Expr::AllWords(_)) {
            format!("(others => {value})")
        } else {
            value
        };
        format!("{}{gap}<= {value}", self.value(target, ""))
    }

    /// A port of an instance and what is on it, in columns.
    fn association(&self, instance: &Instance, port: &str, value: &Expr) -> String {
        let value = self.value(value, "");
        let is_output = instance.outputs.iter().any(|(own, _)| own == port);
        match instance.numeric_ports.iter().find(|(own, _)| own.eq_ignore_ascii_case(port)) {
            Some(_) if is_output => format!("std_logic_vector({port})\t=> {value}"),
            Some((_, kind)) => format!("{port}\t=> {kind}({value})"),
            None => format!("{port}\t=> {value}"),
        }
    }

    fn choices(&self, branch: &Branch) -> String {
        if branch.tests.is_empty() {
            return "others".to_owned();
        }
        let labels = branch.tests.iter().map(|label| self.value(label, ""));
        fill(labels, " | ", " |\n       ", MAX_EXPRESSION_LENGTH)
    }
}

/// The type of a value of this width.
fn kind(width: u32) -> String {
    match width {
        1 => "std_logic".to_owned(),
        _ => format!("std_logic_vector({} downto 0)", width - 1),
    }
}

/// The type of a net whose width is a number.
fn port_kind(net: &Net) -> String {
    match net.first_index {
        Some(low) => format!("std_logic_vector({} downto {low})", low + net.width - 1),
        None => kind(net.width),
    }
}

/// `'1'` or `"01"`.
fn literal(digits: &str) -> String {
    if digits.len() == 1 { format!("'{digits}'") } else { format!("\"{digits}\"") }
}

fn number(value: &Bits, width: u32, radix: Radix) -> String {
    if radix == Radix::Hex && width.is_multiple_of(4) {
        format!("x\"{value:0digits$x}\"", digits = width as usize / 4)
    } else {
        literal(&crate::logic::binary(value, width))
    }
}

/// The bits of the vector `name` from `low` up.
fn slice(name: &str, low: u32, width: u32) -> String {
    match width {
        1 => format!("{name}({low})"),
        _ => format!("{name}({} downto {low})", low + width - 1),
    }
}

/// VHDL-93 reads a file as Latin-1, and takes no control character even in a comment. Text whose
/// UTF-8 bytes would pass for those is spelt in ASCII.
fn comment(text: &str) -> String {
    if !text.bytes().any(|byte| (0x80..0xa0).contains(&byte)) {
        return words::comment("--", text);
    }
    let escape =
        |c: char| if c.is_ascii() { c.to_string() } else { c.escape_unicode().to_string() };
    words::comment("--", &text.chars().map(escape).collect::<String>())
}

/// A literal of the type `natural`.
pub(crate) fn natural(value: &Bits) -> String {
    if *value < FIRST_MISREAD_DECIMAL.into() { value.to_string() } else { format!("16#{value:X}#") }
}

fn generic_value(value: &Bits, width: u32) -> String {
    match width {
        INTEGER_WIDTH if *value < FIRST_MISREAD_DECIMAL.into() => words::grouped(value),
        INTEGER_WIDTH => natural(value),
        _ => number(value, width, Radix::Hex),
    }
}

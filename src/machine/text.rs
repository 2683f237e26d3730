//! Terms, status bits and transfers as text.

use super::{
    Clause, Connective, Edge, Flag, Guard, GuardId, Interface, Label, Machine, Status, Term,
    Transfer, Variable,
};
use crate::automata::StateId;
use crate::base::prose::{in_quotes, visible};
use crate::logic::binary;

/// Wider numbers are written in decimal.
const MAX_BINARY_WIDTH: u32 = 8;

impl Machine {
    /// The guard and the target of an edge, in words.
    pub(crate) fn describe(&self, edge: &Edge) -> (String, String) {
        let interface = &self.interface;
        let when = match (edge.guard, self.guard(edge.guard)) {
            (GuardId::ALWAYS, _) => "no other guard".to_owned(),
            (guard, _) if interface.datapath.labels.contains_key(&guard) => {
                interface.guard_text(guard)
            }
            (_, Guard::When(term)) => interface.term_text(term),
            (_, Guard::Codes(codes)) => {
                let mut inputs = codes.codes().map(|code| interface.format_input(&code.into()));
                let first = in_quotes(&inputs.next().unwrap_or_default());
                if inputs.next().is_some() { format!("{first} and others") } else { first }
            }
        };
        let name = |id: StateId| in_quotes(&self.state(id).name);
        (when, edge.target.map_or("any state".to_owned(), name))
    }

    /// `from "Idle" to "Run" on go`.
    pub(crate) fn edge_text(&self, from: StateId, edge: &Edge) -> String {
        let (when, target) = self.describe(edge);
        format!("from {} to {target} on {}", in_quotes(&self.state(from).name), visible(&when))
    }
}

impl Interface {
    /// The name and the width of a variable.
    pub(crate) fn variable(&self, variable: Variable) -> (String, u32) {
        let datapath = &self.datapath;
        match variable {
            Variable::Input(index) => (self.inputs[index].name.clone(), self.inputs[index].width),
            Variable::Register(index) => {
                (datapath.registers[index].name.clone(), datapath.registers[index].width)
            }
            Variable::Parameter(index) => {
                (datapath.parameters[index].name.clone(), datapath.parameters[index].width)
            }
            Variable::Status(index) => (format!("({})", self.status_text(index)), 1),
            Variable::Count => ("timer".to_owned(), datapath.timer_width()),
            Variable::Flag(index) => (format!("({})", self.flag_text(index)), 1),
            Variable::Port(index) => {
                let (name, port) = datapath.ports.get_index(index).expect("it is declared");
                (name.clone(), port.width)
            }
        }
    }

    /// `after 3 s`, `after BREW` or `after 5`.
    pub(crate) fn duration_text(&self, index: usize) -> String {
        let parameter = &self.datapath.parameters[index];
        let duration = match &parameter.formula {
            _ if parameter.is_declared => parameter.name.clone(),
            Some(formula) => self.datapath.formula_text(formula),
            None => parameter.value_text(),
        };
        format!("after {duration}")
    }

    fn flag_text(&self, index: usize) -> String {
        match &self.datapath.flags[index] {
            Flag::InState(name) => format!("state == {name}"),
            Flag::Shows { output, value, .. } => {
                format!("{} is {}", self.outputs[*output].name, self.term_text(value))
            }
        }
    }

    /// A guard of a machine with a datapath, as its source wrote it: `after 3 s, if car`.
    pub(crate) fn guard_text(&self, guard: GuardId) -> String {
        let Label { when, after } = self.datapath.labels.get(&guard).cloned().unwrap_or_default();
        match (when, after.map(|index| self.duration_text(index))) {
            (Some(when), Some(after)) => format!("{after}, if {when}"),
            (when, after) => after.or(when).unwrap_or("true".to_owned()),
        }
    }

    pub(crate) fn status_text(&self, index: usize) -> String {
        match &self.datapath.status[index] {
            Status::Over(duration) => self.duration_text(*duration),
            Status::Holds(term) => self.term_text(term),
        }
    }

    /// `credit ← credit + coin`, `busy = count != 0`.
    pub(crate) fn transfer_text(&self, index: usize) -> String {
        let (transfer, clauses) =
            self.datapath.transfers.get_index(index).expect("it has a control bit");
        let written = |sign: &str| {
            let text = |Clause { target, value }: &Clause| format!("{target} {sign} {value}");
            Vec::from_iter(clauses.iter().map(text)).join(", ")
        };
        match transfer {
            Transfer::Load(..) => written("←"),
            Transfer::Drive(..) => written("="),
            Transfer::Raise(flag) => self.flag_text(*flag),
            Transfer::Wait(duration) => {
                format!("wait for {}", self.datapath.parameters[*duration].name)
            }
            Transfer::Restart => "restart".to_owned(),
        }
    }

    /// Without a datapath, this reads back as a term with the same value. Arithmetic does not show
    /// its widths, so there it is only for people.
    pub(crate) fn term_text(&self, term: &Term) -> String {
        let joined = |operator: &str| {
            let operands = term.operands().iter().map(|operand| match operand {
                Term::Compare(..) if ["&&", "||"].contains(&operator) => self.term_text(operand),
                _ => self.operand_text(operand),
            });
            Vec::from_iter(operands).join(&format!(" {operator} "))
        };
        match term {
            Term::Number { value, .. } if !self.datapath.is_empty() => value.to_string(),
            Term::Number { value, width } if *width <= MAX_BINARY_WIDTH => {
                format!("{width}'b{}", binary(value, *width))
            }
            Term::Number { value, width } => format!("{width}'d{value}"),
            &Term::Read { of, low, width } => match self.variable(of) {
                (name, whole)
                    if width == whole || low == 0 && matches!(of, Variable::Parameter(_)) =>
                {
                    name
                }
                (name, _) if width == 1 => format!("{name}[{low}]"),
                (name, _) => format!("{name}[{}:{low}]", low + width - 1),
            },
            Term::Wire(wire) => wire.name.clone(),
            Term::Extract { operands, stride, width } => {
                let [whole, index] = operands.each_ref().map(|term| self.term_text(term));
                let more = if width == stride { String::new() } else { format!(" +: {width}") };
                format!("{whole}[{index}{more}]")
            }
            Term::Insert { operands, .. } => {
                let [whole, index, part] = operands.each_ref().map(|term| self.term_text(term));
                format!("{whole} with {part} at {index}")
            }
            Term::Widen(inner, _) | Term::Cut(inner, _) => self.term_text(inner),
            Term::Not(inner) => {
                format!("{}{}", if term.width() == 1 { "!" } else { "~" }, self.operand_text(inner))
            }
            Term::Parity(inner) => format!("^{}", self.operand_text(inner)),
            Term::Join(how, _) if term.width() == 1 && *how != Connective::Xor => {
                joined(&how.operator().repeat(2))
            }
            Term::Join(how, _) => joined(how.operator()),
            Term::Compare(how, sides) => match &**sides {
                [Term::Number { value: left, .. }, Term::Number { value: right, .. }] => {
                    how.holds(left.cmp(right)).to_string()
                }
                _ => joined(how.operator()),
            },
            Term::Arithmetic(how, _) => joined(how.operator()),
            Term::Select(operands) => {
                let [condition, then, otherwise] =
                    operands.each_ref().map(|term| self.operand_text(term));
                format!("{condition} ? {then} : {otherwise}")
            }
            Term::Concat(parts) => format!(
                "{{{}}}",
                Vec::from_iter(parts.iter().map(|part| self.term_text(part))).join(", ")
            ),
        }
    }

    fn operand_text(&self, term: &Term) -> String {
        match term {
            Term::Widen(inner, _) | Term::Cut(inner, _) => self.operand_text(inner),
            Term::Join(..) | Term::Compare(..) | Term::Arithmetic(..) | Term::Select(_) => {
                format!("({})", self.term_text(term))
            }
            _ => self.term_text(term),
        }
    }
}

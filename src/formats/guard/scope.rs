//! The names that an expression may read.

use crate::base::Span;
use crate::base::prose::{choices, quote};
use crate::formats::syntax::{
    Expression, Fault, Form, Notation, OddNames, Operator, parse, tokens,
};
use crate::machine::{Comparison, Interface, Term, Variable};

/// What `state == Idle` calls the present state.
const STATE: &str = "state";

/// Resolving an expression may add to the datapath: a flag for a state that it tests, a parameter
/// for a product of others, or the spelling of a range of bits.
pub(in crate::formats) struct Scope<'a> {
    pub interface: &'a mut Interface,
    pub states: &'a [String],
    /// The names of all wires. One that an expression reads must be in the datapath by then.
    pub wires: &'a [String],
}

/// What a name stands for.
pub(super) struct Named {
    /// All of its bits.
    pub term: Term,
    /// For an array or a ROM, its number of entries.
    pub depth: Option<u32>,
}

impl Scope<'_> {
    /// The inputs, the registers and the parameters, with their names.
    fn variables(&self) -> impl Iterator<Item = (Variable, &str)> {
        let Interface { inputs, datapath, .. } = &*self.interface;
        let inputs = inputs
            .iter()
            .enumerate()
            .map(|(index, input)| (Variable::Input(index), input.name.as_str()));
        let registers = datapath
            .registers
            .iter()
            .enumerate()
            .map(|(index, register)| (Variable::Register(index), register.name.as_str()));
        let parameters =
            datapath.parameters.iter().enumerate().filter(|(_, parameter)| parameter.is_declared);
        inputs.chain(registers).chain(
            parameters
                .map(|(index, parameter)| (Variable::Parameter(index), parameter.name.as_str())),
        )
    }

    /// All names but those of outputs. Stored files may have an output called `1` or `a-b`, which
    /// must not change what an expression with that text means.
    fn names(&self) -> impl Iterator<Item = &str> {
        let roms = self.interface.datapath.wires.values().filter(|wire| wire.depth.is_some());
        let variables = self.variables().map(|(_, name)| name);
        variables
            .chain(self.wires.iter().map(String::as_str))
            .chain(roms.map(|rom| rom.name.as_str()))
    }

    /// `text` as an expression in each of the notations.
    pub(super) fn parse_as<const N: usize>(
        &self,
        text: &str,
        notations: [Notation; N],
    ) -> [Result<Expression, Fault>; N] {
        let may_test_state = self.names().all(|name| name != STATE)
            && text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == STATE);
        let states = if may_test_state { self.states } else { &[] };
        let states = states.iter().filter(|state| !state.bytes().all(|byte| byte.is_ascii_digit()));
        let mut odd_names: OddNames = self.names().chain(states.map(String::as_str)).collect();
        odd_names.has_dots = !self.interface.datapath.instances.is_empty();
        let tokens = tokens(text, Notation::Verilog, &odd_names);
        notations.map(|notation| parse(&tokens, notation))
    }

    pub(in crate::formats) fn parse(&self, text: &str) -> Result<Expression, Fault> {
        let [expression] = self.parse_as(text, [Notation::Verilog]);
        expression
    }

    pub(super) fn find(&self, name: &str) -> Option<Named> {
        let datapath = &self.interface.datapath;
        let port = datapath.ports.get_index_of(name).map(Variable::Port);
        let own = || self.variables().find(|&(_, own)| own == name).map(|(of, _)| of);
        let Some(of) = own().or(port) else {
            let wire = datapath.wires.get(name)?;
            return Some(Named { term: Term::Wire(wire.clone()), depth: wire.depth });
        };
        let depth = match of {
            Variable::Register(index) => datapath.registers[index].depth,
            _ => None,
        };
        Some(Named { term: Term::Read { of, low: 0, width: self.interface.variable(of).1 }, depth })
    }

    /// The index of the declared parameter of this name.
    pub(in crate::formats) fn parameter(&self, name: &str) -> Option<usize> {
        let mut parameters = self.interface.datapath.parameters.iter();
        parameters.position(|parameter| parameter.is_declared && parameter.name == name)
    }

    /// All bits of a signal that is no array.
    pub(in crate::formats) fn signal(&self, name: &str) -> Option<Term> {
        let signal = self.find(name).filter(|found| found.depth.is_none());
        Some(signal.filter(|_| self.parameter(name).is_none())?.term)
    }

    pub(super) fn signal_width(&self, name: &str) -> Option<u32> {
        self.signal(name).map(|term| term.width())
    }

    /// The `Idle` of `state == Idle` or `Idle != state`, and whether the test is for equality.
    pub(super) fn state_test<'e>(&self, test: &'e Expression) -> Option<(&'e Expression, bool)> {
        let Form::Infix(Operator::Compare(how), sides) = &test.form else { return None };
        let is_state = |side: &Expression| matches!(&side.form, Form::Name(name) if name == STATE);
        let other = &sides[1 - sides.iter().position(is_state)?];
        if how.is_order() || self.names().any(|name| name == STATE) {
            return None;
        }
        // An output may be called so too, and be compared with anything but a state's name.
        let names_state = matches!(&other.form, Form::Name(name) if self.states.contains(name));
        let is_output = self.interface.outputs.iter().any(|output| output.name == STATE);
        (names_state || !is_output).then_some((other, *how == Comparison::Equal))
    }

    /// Each name of a signal or a parameter in `expression`, with its place.
    pub(in crate::formats) fn reads<'e>(&self, expression: &'e Expression) -> Vec<(&'e str, Span)> {
        if self.state_test(expression).is_some() {
            return Vec::new();
        }
        let start = expression.span.start;
        let own = expression.signal().map(|name| (name, start..start + name.len()));
        let inner = expression.parts().into_iter().flat_map(|part| self.reads(part));
        own.into_iter().chain(inner).collect()
    }

    /// The cause and the way out, if `name` is meant as an output of an instance.
    fn unknown_port(&self, name: &str) -> Option<(String, String)> {
        let datapath = &self.interface.datapath;
        let (owner, port) = name.split_once('.').unzip();
        let found = datapath.instances.iter().find(|own| own.name == owner.unwrap_or(name));
        let Some(instance) = found else {
            let names = Vec::from_iter(datapath.instances.iter().map(|own| &own.name));
            let message = format!("there is no instance {}", quote(owner?));
            return Some((message, choices(owner?, "instances", &names)));
        };
        let outputs = Vec::from_iter(datapath.ports[instance.ports.clone()].keys());
        let message = match port {
            Some(port) => format!("{} has no output {}", quote(&instance.name), quote(port)),
            None => format!("{} is an instance, and only its outputs can be read", quote(name)),
        };
        Some((message, choices(name, "outputs", &outputs)))
    }

    pub(super) fn undeclared(&self, place: &Expression, name: &str) -> Fault {
        let span = place.span.start..place.span.start + name.len();
        if let Some((message, help)) = self.unknown_port(name) {
            return Fault::new(span, message, help);
        }
        let names = Vec::from_iter(self.names());
        let (noun, plural) = match names.len() == self.interface.inputs.len() {
            true => ("input ", "inputs"),
            false if self.wires.is_empty() => ("", "inputs, registers and parameters"),
            false => ("", "inputs, registers, parameters and wires"),
        };
        if name == "else" {
            Fault::new(span, "`else` cannot be part of a guard", "write it alone")
        } else if name == STATE || self.states.iter().any(|state| state == name) {
            let message = format!("{noun}{} is not declared", quote(name));
            let help = match names.contains(&STATE) {
                true => "to test the present state, rename the signal that is called `state`",
                false => {
                    "a state has no value; test for it as in `state == Idle` or `state != Idle`"
                }
            };
            let fault = Fault::new(span, message, choices(name, plural, &names));
            Fault { error: fault.error.help(help), ..fault }
        } else {
            let message = format!("{noun}{} is not declared", quote(name));
            Fault::new(span, message, choices(name, plural, &names))
        }
    }
}

//! The conditions of properties, as our own expressions over the signals of an interface.
//!
//! Each is taken apart at `!`, `&&` and `||`, so that the automata see when two conditions exclude
//! each other. What is left are the atoms.

use indexmap::{IndexMap, IndexSet};

use super::Leaves;
use crate::base::prose::{choices, quote};
use crate::base::{Error, Note, Result, Span};
use crate::formats::guard::{Condition, Scope};
use crate::formats::syntax::{
    Expression, Fault, Form, Notation, OddNames, Operator, Prefix, parse, tokens,
};
use crate::logic::Bits;
use crate::machine::{Connective, Interface, Quantity, Term, Variable};
use crate::property::{Atoms, Boolean};
use crate::source::Statement;

/// A condition with more parts is one atom, since its sum of products could be very long.
const MAX_PARTS: usize = 8;

/// A decision diagram has a variable for each.
const MAX_ATOMS: usize = 2000;

/// A signal whose values are the states of a machine.
#[derive(Clone)]
pub(crate) struct StateVariable {
    /// `state`, or `left.state`.
    pub name: String,
    /// What each value stands for.
    pub states: Vec<String>,
}

#[derive(Clone)]
pub(crate) struct Conditions {
    /// All that a property can name is an input, a register, a wire or a parameter here.
    pub interface: Interface,
    /// The next value of each register.
    pub loads: Vec<(usize, Term)>,
    /// By its text, in which registers and wires stand for the calls of functions.
    pub atoms: IndexMap<String, Term>,
    /// The registers of `$past` and the like.
    pub past: Vec<usize>,
    pub notes: Vec<Note>,
    pub(super) state_variables: Vec<StateVariable>,
    /// The registers and the wires that functions have added, by the text of their value.
    pub(super) added_registers: IndexMap<String, String>,
    pub(super) added_wires: IndexMap<String, String>,
    /// The names that a property may use, and those that were made here.
    known_names: IndexSet<String>,
    added_names: IndexSet<String>,
    /// The ports that have one level in all cycles that count, as a reset does.
    fixed: Vec<(&'static str, bool)>,
    delayed: Vec<(usize, Boolean)>,
}

/// A text that is being read, which is a part of a property or was made of one.
#[derive(Clone, Copy)]
pub(super) struct Excerpt<'a> {
    pub statement: &'a Statement,
    pub text: &'a str,
    /// The part of the property that it stands for.
    pub place: &'a Span,
    /// Whether it is free of calls and states by now, and so may differ from that part.
    pub is_rewritten: bool,
}

impl<'a> Excerpt<'a> {
    fn of(statement: &'a Statement, place: &'a Span) -> Self {
        Self { statement, text: &statement.text[place.clone()], place, is_rewritten: false }
    }

    pub(super) fn rewritten<'b>(self, text: &'b str, place: &'b Span) -> Excerpt<'b>
    where
        'a: 'b,
    {
        Excerpt { statement: self.statement, text, place, is_rewritten: true }
    }

    /// `span` of the text as a part of the property, or the whole place if the text was rewritten.
    pub(super) fn place_of(self, span: &Span) -> Span {
        match self.statement.text.get(self.place.clone()) == Some(self.text) {
            true => self.place.start + span.start..self.place.start + span.end,
            false => self.place.clone(),
        }
    }

    pub(super) fn locate(self, Fault { span, error }: Fault) -> Error {
        self.statement.point(self.place_of(&span), error)
    }

    pub(super) fn error(self, span: &Span, message: String, help: impl Into<String>) -> Error {
        self.locate(Fault::new(span.clone(), message, help))
    }
}

impl Conditions {
    /// A register without a name cannot be read.
    pub(crate) fn new(
        interface: Interface,
        loads: Vec<(usize, Term)>,
        state_variables: Vec<StateVariable>,
    ) -> Self {
        let datapath = &interface.datapath;
        let parameters = datapath.parameters.iter().filter(|own| own.is_declared);
        let names = (interface.inputs.iter().map(|input| &input.name))
            .chain(datapath.wires.keys())
            .chain(datapath.registers.iter().map(|register| &register.name))
            .chain(parameters.map(|parameter| &parameter.name));
        Self {
            known_names: names.filter(|name| !name.is_empty()).cloned().collect(),
            added_names: IndexSet::new(),
            interface,
            loads,
            atoms: IndexMap::new(),
            past: Vec::new(),
            notes: Vec::new(),
            state_variables,
            added_registers: IndexMap::new(),
            added_wires: IndexMap::new(),
            fixed: Vec::new(),
            delayed: Vec::new(),
        }
    }

    /// Lets properties name the reset, as in `disable iff (rst)`. It is never active while an
    /// attempt goes on.
    pub(crate) fn with_idle_reset(mut self) -> Self {
        self.fixed = vec![("rst", false), ("rst_n", true)];
        self.fixed.retain(|(name, _)| !self.known_names.contains(*name));
        self
    }

    pub(crate) fn has_idle_reset(&self) -> bool {
        !self.fixed.is_empty()
    }

    pub(crate) fn atoms(&self) -> Atoms {
        Atoms { count: self.atoms.len(), delayed: self.delayed.clone() }
    }

    /// Makes `$past` give 0 after a cycle of `reset`, unless it reads an input that `is_reset`.
    pub(crate) fn clear_past_on(&mut self, reset: &Term, is_reset: impl Fn(usize) -> bool) {
        for (_, next) in self.loads.iter_mut().filter(|(register, _)| self.past.contains(register))
        {
            if !next.variables().any(|of| matches!(of, Variable::Input(index) if is_reset(index))) {
                let zero = Term::number(0u8, next.width());
                *next = Term::Select(Box::new([reset.clone(), zero, next.clone()]));
            }
        }
    }

    /// An atom that no property has written. `name` must be no expression.
    pub(crate) fn add_atom(&mut self, name: &str, term: Term) -> Boolean {
        Boolean::atom(self.atoms.insert_full(name.to_owned(), term).0)
    }

    /// All bits of the signal `name`, unless it is an array or a parameter.
    pub(crate) fn signal(&mut self, name: &str) -> Option<Term> {
        self.scope().signal(name)
    }

    /// The signals that these conditions of a property name, in their order.
    pub(crate) fn names_in(&self, statement: &Statement, conditions: &[Span]) -> Vec<String> {
        let odd_names = self.odd_names();
        let words = conditions
            .iter()
            .flat_map(|span| tokens(&statement.text[span.clone()], Notation::Verilog, &odd_names));
        let words = words.map(|word| word.text.to_owned());
        words.filter(|word| self.known_names.contains(word)).collect()
    }

    pub(super) fn scope(&mut self) -> Scope<'_> {
        Scope { interface: &mut self.interface, states: &[], wires: &[] }
    }

    fn is_taken(&self, name: &str) -> bool {
        self.known_names.contains(name) || self.added_names.contains(name)
    }

    /// Takes the name `stem`, or else the same with a number after it.
    pub(super) fn reserve(&mut self, stem: &str) -> String {
        let stem = stem.trim_end_matches('_');
        let numbered = (2..).map(|number| format!("{stem}_{number}"));
        let mut names = [stem.to_owned()].into_iter().chain(numbered);
        let name = names.find(|name| !self.is_taken(name)).expect("numbers never end");
        self.added_names.insert(name.clone());
        name
    }

    pub(super) fn fixed_level(&self, name: &str) -> Option<bool> {
        self.fixed.iter().find(|(own, _)| *own == name).map(|&(_, level)| level)
    }

    fn odd_names(&self) -> OddNames {
        let states = self.state_variables.iter().flat_map(|variable| &variable.states);
        let states = states.filter(|state| !state.bytes().all(|byte| byte.is_ascii_digit()));
        // An output may be called `1`, which must not change what that number means.
        let names = self.known_names.iter().filter(|name| name.parse::<Bits>().is_err());
        let mut odd_names = OddNames::from_iter(names.chain(states).map(String::as_str));
        odd_names.has_dots = true;
        odd_names
    }

    pub(super) fn parse(&self, excerpt: Excerpt<'_>) -> Result<Expression> {
        let tokens = tokens(excerpt.text, Notation::Verilog, &self.odd_names());
        parse(&tokens, Notation::Verilog).map_err(|fault| excerpt.locate(fault))
    }

    pub(super) fn validate_name(&self, excerpt: Excerpt<'_>, at: usize, name: &str) -> Result<()> {
        if self.known_names.contains(name) || ["true", "false"].contains(&name) {
            return Ok(());
        }
        let variable = self.state_variables.iter().find(|own| own.states.iter().any(|s| s == name));
        let help = match variable {
            Some(variable) => format!("test for the state as in `{} == {name}`", variable.name),
            None => choices(name, "signals and parameters", &Vec::from_iter(&self.known_names)),
        };
        Err(excerpt.error(
            &(at..at + name.len()),
            format!("there is no signal {}", quote(name)),
            help,
        ))
    }

    pub(super) fn boolean(&mut self, excerpt: Excerpt<'_>) -> Result<Boolean> {
        let expression = self.parse(excerpt)?;
        match parts(&expression) {
            ..=MAX_PARTS => self.take_apart(excerpt, &expression),
            _ => self.leaf(excerpt, &expression),
        }
    }

    fn take_apart(&mut self, excerpt: Excerpt<'_>, expression: &Expression) -> Result<Boolean> {
        let mut all = |operands: &[Expression]| {
            operands.iter().map(|own| self.take_apart(excerpt, own)).collect::<Result<Vec<_>>>()
        };
        match &expression.form {
            Form::Prefix(Prefix::Not, operand) => Ok(self.take_apart(excerpt, operand)?.negated()),
            Form::Infix(Operator::Logical(Connective::And), own) => all(own).map(Boolean::all),
            Form::Infix(Operator::Logical(Connective::Or), own) => all(own).map(Boolean::any),
            _ => self.leaf(excerpt, expression),
        }
    }

    fn leaf(&mut self, excerpt: Excerpt<'_>, expression: &Expression) -> Result<Boolean> {
        let text = &excerpt.text[expression.span.clone()];
        if !excerpt.is_rewritten {
            let plain = self.without_calls(excerpt, expression)?;
            if plain != text {
                return self
                    .boolean(excerpt.rewritten(&plain, &excerpt.place_of(&expression.span)));
            }
        }
        if let Some(index) = self.atoms.get_index_of(text) {
            return Ok(Boolean::atom(index));
        }
        let expression = expression.clone();
        let condition = Condition { notation: Notation::Verilog, expression, rival: None };
        let meaning = condition.meaning(&mut self.scope()).map_err(|own| excerpt.locate(own))?;
        let doubts = meaning.doubts.into_iter().map(|doubt| excerpt.locate(doubt).into_warning());
        self.notes.extend(doubts);
        if meaning.term.variables().next().is_none() {
            let holds = self.scope().fixed_value(&meaning.term) != Bits::ZERO;
            if !excerpt.is_rewritten && !self.scope().reads(&condition.expression).is_empty() {
                let message = format!("this is always {holds}");
                let help = "look at the widths of its signals";
                self.notes
                    .push(excerpt.error(&condition.expression.span, message, help).into_warning());
            }
            return Ok(if holds { Boolean::TRUE } else { Boolean::FALSE });
        } else if self.atoms.len() == MAX_ATOMS {
            let message = format!("the properties have more than {MAX_ATOMS} different conditions");
            return Err(excerpt.error(&condition.expression.span, message, "give fewer at a time"));
        }
        Ok(self.add_atom(text, meaning.term))
    }

    /// Records that the one-bit `register` has the value that `excerpt` had in the cycle before.
    pub(super) fn note_delay(&mut self, register: &str, excerpt: Excerpt<'_>) -> Result<()> {
        let source = self.boolean(excerpt)?;
        self.boolean(Excerpt { text: register, ..excerpt })?;
        self.delayed.extend(self.atoms.get_index_of(register).map(|atom| (atom, source)));
        Ok(())
    }
}

/// The operands that `!`, `&&` and `||` join.
fn parts(expression: &Expression) -> usize {
    match &expression.form {
        Form::Prefix(Prefix::Not, _) | Form::Infix(Operator::Logical(_), _) => {
            expression.operands().iter().map(parts).sum()
        }
        _ => 1,
    }
}

impl Leaves for Conditions {
    fn condition(&mut self, statement: &Statement, place: &Span) -> Result<Boolean> {
        self.boolean(Excerpt::of(statement, place))
    }

    fn count(&mut self, statement: &Statement, place: &Span) -> Result<u64> {
        let excerpt = Excerpt::of(statement, place);
        let cycles = match (Quantity::time(excerpt.text), &self.interface.datapath.clock) {
            (Some(time), Some(clock)) => {
                let (cycles, is_rough) = time.cycles(clock);
                if is_rough {
                    let message = format!("this is rounded by more than 1%, to {cycles} cycles");
                    let warning = Error::new(message).help("give the number of cycles");
                    self.notes.push(statement.point(place.clone(), warning).into_warning());
                }
                cycles
            }
            (Some(_), None) => {
                let message = format!("{} is a time, and there is no clock", quote(excerpt.text));
                let error = Error::new(message).help("give one, as with `--clock 12MHz`");
                return Err(statement.point(place.clone(), error));
            }
            (None, _) => {
                let expression = self.parse(excerpt)?;
                let constant = self.scope().constant(&expression, "a count");
                constant.map_err(|fault| excerpt.locate(fault))?.value
            }
        };
        Ok(u64::try_from(cycles).unwrap_or(u64::MAX))
    }
}

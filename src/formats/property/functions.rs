//! Rewriting what only a property can say as a plain expression: `$past` and its kin become
//! registers, `$onehot` and its kin arithmetic, and the name of a state a number.
//!
//! The result is a text, so that a checker is a controller like any other.

use super::conditions::{Conditions, Excerpt, StateVariable};
use crate::base::prose::{choices, quote};
use crate::base::{Result, Span};
use crate::formats::syntax::{Expression, Form, Operator};
use crate::logic::width_for;
use crate::machine::{Register, Term, Variable, Wire};

/// Each cycle that `$past` looks back is a register.
const MAX_PAST_CYCLES: u32 = 1024;

const FUNCTIONS: [&str; 9] = [
    "$past",
    "$rose",
    "$fell",
    "$stable",
    "$changed",
    "$onehot",
    "$onehot0",
    "$countones",
    "$clog2",
];

/// The argument of a function.
struct Argument {
    /// A name, or an expression of one bit.
    text: String,
    term: Term,
    /// Where the property has it.
    place: Span,
}

impl Argument {
    fn is_name(&self) -> bool {
        self.text.chars().all(|c| c.is_alphanumeric() || "_.".contains(c))
    }

    fn operand(&self) -> String {
        if self.is_name() || self.term.width() > 1 {
            self.text.clone()
        } else {
            format!("({})", self.text)
        }
    }

    fn bit(&self, index: u32) -> String {
        if self.term.width() == 1 { self.operand() } else { format!("{}[{index}]", self.text) }
    }

    /// The sum of these bits, as a balanced tree.
    fn sum(&self, bits: std::ops::Range<u32>) -> String {
        let middle = bits.start.midpoint(bits.end);
        match bits.len() {
            1 => self.bit(middle),
            _ => format!("({} + {})", self.sum(bits.start..middle), self.sum(middle..bits.end)),
        }
    }
}

impl Conditions {
    /// The text of `expression`, with nothing in it that a guard could not have.
    pub(super) fn without_calls(
        &mut self,
        excerpt: Excerpt<'_>,
        expression: &Expression,
    ) -> Result<String> {
        match self.state_variable(expression) {
            Some(StateVariable { name, states }) => {
                let message = format!("{} is no number", quote(&name));
                let help = format!("compare it with a state, as in `{name} == {}`", states[0]);
                Err(excerpt.error(&expression.span, message, help))
            }
            None => self.rewritten(excerpt, expression),
        }
    }

    /// The same, where the expression may be a state.
    fn rewritten(&mut self, excerpt: Excerpt<'_>, expression: &Expression) -> Result<String> {
        if let Some(test) = self.state_test(excerpt, expression)? {
            return Ok(test);
        } else if let Form::Call(name, arguments) = &expression.form
            && name != "$clog2"
        {
            return self.call(excerpt, expression, name, arguments);
        } else if let Some(name) = expression.signal() {
            match self.fixed_level(name) {
                Some(level) => return Ok(format!("1'b{}", u8::from(level))),
                None => self.validate_name(excerpt, expression.span.start, name)?,
            }
        }
        let (mut text, mut done) = (String::new(), expression.span.start);
        for part in expression.parts() {
            text += &excerpt.text[done..part.span.start];
            text += &self.without_calls(excerpt, part)?;
            done = part.span.end;
        }
        Ok(text + &excerpt.text[done..expression.span.end])
    }

    /// The machine whose state `expression` is, now or earlier.
    fn state_variable(&self, expression: &Expression) -> Option<StateVariable> {
        match &expression.form {
            Form::Name(name) => self.state_variables.iter().find(|own| own.name == *name).cloned(),
            Form::Call(name, arguments) if name == "$past" => self.state_variable(&arguments[0]),
            _ => None,
        }
    }

    /// `state == Idle` as `{state} == 2'd0`.
    fn state_test(&mut self, excerpt: Excerpt<'_>, test: &Expression) -> Result<Option<String>> {
        let Form::Infix(Operator::Compare(how), sides) = &test.form else { return Ok(None) };
        let variable = sides.iter().find_map(|side| self.state_variable(side));
        let Some(StateVariable { states, .. }) = variable.filter(|_| !how.is_order()) else {
            return Ok(None);
        };
        let mut texts = Vec::new();
        for side in sides {
            let written = &excerpt.text[side.span.clone()];
            texts.push(match states.iter().position(|state| state == written) {
                Some(code) => format!("{}'d{code}", width_for(states.len() as u64 - 1)),
                None if self.state_variable(side).is_some_and(|own| own.states == states) => {
                    // The braces keep a guard's own rule for `state` from taking it.
                    format!("{{{}}}", self.rewritten(excerpt, side)?)
                }
                None => {
                    let message = format!("there is no state {}", quote(written));
                    return Err(excerpt.error(
                        &side.span,
                        message,
                        choices(written, "states", &states),
                    ));
                }
            });
        }
        Ok(Some(texts.join(&format!(" {} ", how.operator()))))
    }

    fn call(
        &mut self,
        excerpt: Excerpt<'_>,
        call: &Expression,
        name: &str,
        arguments: &[Expression],
    ) -> Result<String> {
        if !FUNCTIONS.contains(&name) {
            let message = format!("there is no function {}", quote(name));
            return Err(excerpt.error(&call.span, message, choices(name, "functions", &FUNCTIONS)));
        } else if let Some(extra) = arguments.get(if name == "$past" { 2 } else { 1 }) {
            let message = format!("`{name}` has too many arguments");
            let help = "`$past(data, 2)` takes a number of cycles, and the others only a value";
            return Err(excerpt.error(&extra.span, message, help));
        }
        let text = match name {
            "$past" | "$stable" | "$changed" => self.rewritten(excerpt, &arguments[0])?,
            _ => self.without_calls(excerpt, &arguments[0])?,
        };
        let mut value = self.argument(excerpt, text, excerpt.place_of(&arguments[0].span))?;
        if ["$rose", "$fell"].contains(&name) && value.term.width() > 1 {
            value = self.argument(excerpt, value.bit(0), value.place)?;
        }
        let now = value.operand();
        Ok(match name {
            "$past" => {
                for _ in 0..self.past_cycles(excerpt, arguments.get(1))? {
                    value = self.delayed(excerpt, &value)?;
                }
                value.text
            }
            "$rose" => format!("({now} && !{})", self.delayed(excerpt, &value)?.text),
            "$fell" => format!("(!{now} && {})", self.delayed(excerpt, &value)?.text),
            "$stable" => format!("({now} == {})", self.delayed(excerpt, &value)?.text),
            "$changed" => format!("(!({now} == {}))", self.delayed(excerpt, &value)?.text),
            "$countones" => format!("(32'd0 + {})", value.sum(0..value.term.width())),
            "$onehot0" if value.term.width() == 1 => "1'b1".to_owned(),
            "$onehot" if value.term.width() == 1 => now,
            "$onehot0" => format!("(({now} & ({now} - 1'b1)) == 0)"),
            _ => format!("({now} != 0 && ({now} & ({now} - 1'b1)) == 0)"),
        })
    }

    fn past_cycles(&mut self, excerpt: Excerpt<'_>, count: Option<&Expression>) -> Result<u32> {
        let Some(count) = count else { return Ok(1) };
        let constant = self.scope().constant(count, "the cycles of `$past`");
        match constant.map_err(|fault| excerpt.locate(fault))?.saturated() {
            cycles @ 1..=MAX_PAST_CYCLES => Ok(cycles),
            _ => {
                let message = "`$past` cannot look back by this many cycles".to_owned();
                Err(excerpt.error(&count.span, message, format!("give 1 to {MAX_PAST_CYCLES}")))
            }
        }
    }

    /// A word that has no name gets a wire, which keeps its width the same wherever it stands.
    fn argument(
        &mut self,
        excerpt: Excerpt<'_>,
        mut text: String,
        place: Span,
    ) -> Result<Argument> {
        let own = excerpt.rewritten(&text, &place);
        let expression = self.parse(own)?;
        let term = self.scope().meaning(&expression).map_err(|fault| own.locate(fault))?.term;
        let is_signal = matches!(&expression.form, Form::Name(name) if self.signal(name).is_some());
        if term.width() > 1 && !is_signal {
            if !self.added_wires.contains_key(&text) {
                let name = self.reserve("value");
                let wire = Wire::new(&name, term.clone(), None);
                self.interface.datapath.wires.insert(name.clone(), wire);
                self.added_wires.insert(text.clone(), name);
            }
            text = self.added_wires[&text].clone();
        }
        Ok(Argument { text, term, place })
    }

    /// The register that has `value` a cycle later.
    fn delayed(&mut self, excerpt: Excerpt<'_>, value: &Argument) -> Result<Argument> {
        let width = value.term.width();
        if !self.added_registers.contains_key(&value.text) {
            let words = value.text.split(|c: char| !c.is_ascii_alphanumeric());
            let words =
                words.filter(|word| word.starts_with(char::is_alphabetic) && *word != "past");
            let name = self.reserve(&format!("past_{}", Vec::from_iter(words.take(4)).join("_")));
            let registers = &mut self.interface.datapath.registers;
            self.past.push(registers.len());
            self.loads.push((registers.len(), value.term.clone()));
            registers.push(Register::new(&name, width));
            self.added_registers.insert(value.text.clone(), name.clone());
            if width == 1 {
                self.note_delay(&name, excerpt.rewritten(&value.text, &value.place))?;
            }
        }
        let (place, _, name) = self.added_registers.get_full(&value.text).expect("it is there now");
        let term = Term::Read { of: Variable::Register(self.past[place]), low: 0, width };
        Ok(Argument { text: name.clone(), term, place: value.place.clone() })
    }
}

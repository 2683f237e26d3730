//! The sequential statements of VHDL. A `generate` has the same `if` and `case`.

use std::rc::Rc;

use super::parser::{Parsed, Parser, Unexpected};
use super::{Expr, Kind, Operator, RETURN};

/// What an arm holds: sequential or concurrent statements.
type Body = fn(&mut Parser) -> Parsed;

/// The signal whose edge `term` asks for.
fn clock_of(term: &Expr) -> Option<String> {
    match (&term.kind, &term.operands[..]) {
        (Kind::Attribute(name), [clock]) if name == "event" => clock.path(),
        (Kind::Apply, [function, clock]) => {
            clock.path().filter(|_| matches!(function.root(), Some("rising_edge" | "falling_edge")))
        }
        _ => None,
    }
}

/// The operands of a chain of `and`.
fn terms(test: &Rc<Expr>) -> Vec<&Rc<Expr>> {
    match test.kind {
        Kind::Binary(Operator::BitAnd) => test.operands.iter().flat_map(terms).collect(),
        _ => vec![test],
    }
}

impl Parser {
    pub(super) fn vhdl_statements(&mut self) -> Parsed {
        while !self.is_over() && !self.is_at(&["end", "elsif", "else", "when"]) {
            // After a `wait until`, the rest of the process is under its condition.
            if self.peek() == "wait" && self.ahead(1) == "until" && !self.block.is_clocked {
                self.at += 2;
                let test = self.condition(&[";"]);
                if self.block.is_clocked {
                    self.block.enter(test, 0);
                }
                self.block.is_clocked = true;
                self.expect(";")?;
            } else {
                self.recovering(&["end"], Self::statement_of_vhdl);
            }
        }
        Ok(())
    }

    /// Whether there was one.
    pub(super) fn skip_vhdl_label(&mut self) -> bool {
        let has_label = self.is_name(0) && self.ahead(1) == ":";
        self.at += if has_label { 2 } else { 0 };
        has_label
    }

    pub(super) fn vhdl_end(&mut self) -> Parsed {
        self.expect("end")?;
        self.skip_past(";");
        Ok(())
    }

    pub(super) fn statement_of_vhdl(&mut self) -> Parsed {
        self.skip_vhdl_label();
        match self.peek() {
            "if" => self.vhdl_if("then", Self::vhdl_statements)?,
            "case" => self.vhdl_case("is", Self::vhdl_statements)?,
            "for" | "while" | "loop" => {
                self.skip_past("loop");
                self.looping(Self::vhdl_statements)?;
            }
            "null" | "assert" | "report" | "exit" | "next" => {
                self.skip_past(";");
                return Ok(());
            }
            "return" if self.is_in_function => {
                self.at += 1;
                return self.conditional_values(&Expr::name(RETURN, RETURN), ":=");
            }
            "return" => return self.ignore_jump(),
            "with" => return self.selected_assignment(),
            word if self.tasks.contains_key(word) => return self.call(Self::vhdl_statements),
            _ => {
                let (target, sign) = self.vhdl_target()?;
                return self.conditional_values(&target, sign);
            }
        }
        self.vhdl_end()
    }

    /// A condition without the clock's edge, which makes the block a clocked one.
    fn condition(&mut self, ends: &[&str]) -> Rc<Expr> {
        let test = self.expression_before(ends);
        let mut terms = terms(&test);
        let Some(clock) = terms.iter().find_map(|term| clock_of(term)) else { return test };
        self.block.is_clocked = true;
        let around = std::iter::successors(self.block.open, |&it| self.block.branches[it].parent);
        let earlier = around.flat_map(|branch| self.block.branches[branch].test.names());
        self.block.asynchronous = earlier.map(str::to_owned).collect();
        terms.retain(|term| !term.parts().any(|part| part.path().as_ref() == Some(&clock)));
        Expr::new(Kind::Binary(Operator::And), terms.into_iter().cloned().collect(), &test.text)
    }

    /// Up to its `end`. It leaves its last branch open, for [`Self::recovering`] to close.
    pub(super) fn vhdl_if(&mut self, opener: &str, body: Body) -> Parsed {
        while self.eat_any(&["if", "elsif"]) {
            self.skip_vhdl_label();
            let test = self.condition(&[opener, ";"]);
            self.expect(opener)?;
            self.arm(test, self.block.assignments.len(), body)?;
        }
        if self.eat("else") {
            self.eat("generate");
            body(self)?;
        }
        Ok(())
    }

    pub(super) fn vhdl_case(&mut self, opener: &str, body: Body) -> Parsed {
        self.at += 1;
        self.eat("?");
        let (selector, position) = (self.expression()?, self.block.assignments.len());
        self.expect(opener)?;
        while self.eat("when") {
            let test = self.vhdl_choices(&selector)?;
            self.expect("=>")?;
            self.arm(test, position, body)?;
        }
        Ok(())
    }

    fn vhdl_choices(&mut self, selector: &Rc<Expr>) -> Parsed<Rc<Expr>> {
        if self.eat("others") {
            Ok(Expr::number(1u8, Some(1)))
        } else {
            self.choices(selector, "|")
        }
    }

    fn vhdl_target(&mut self) -> Parsed<(Rc<Expr>, &'static str)> {
        let target = self.nested(Self::operand)?;
        let sign = ["<=", ":="].into_iter().find(|sign| self.eat(sign)).ok_or(Unexpected)?;
        self.eat_any(&["transport", "inertial"]);
        Ok((target, sign))
    }

    /// `None` is `unaffected`.
    fn waveform(&mut self) -> Parsed<Option<Rc<Expr>>> {
        let value = if self.eat("unaffected") { None } else { Some(self.expression()?) };
        if self.eat("after") {
            self.expression()?;
        }
        Ok(value)
    }

    /// `a when b else c;`
    fn conditional_values(&mut self, target: &Rc<Expr>, sign: &'static str) -> Parsed {
        let position = self.block.assignments.len();
        loop {
            let value = self.waveform()?;
            let test = self.eat("when").then(|| self.condition(&["else", ";"]));
            let branch = test.map(|test| self.block.enter(test, position));
            value.into_iter().for_each(|value| self.assign(target.clone(), sign, value));
            match branch {
                Some(branch) if self.eat("else") => self.block.otherwise(branch),
                _ => return self.expect(";"),
            }
        }
    }

    /// `with a select b <= c when d, e when others;`
    fn selected_assignment(&mut self) -> Parsed {
        self.at += 1;
        let (selector, position) = (self.expression()?, self.block.assignments.len());
        self.expect("select")?;
        self.eat("?");
        let (target, sign) = self.vhdl_target()?;
        loop {
            let value = self.waveform()?;
            self.expect("when")?;
            let test = self.vhdl_choices(&selector)?;
            self.arm(test, position, |parser| {
                value.into_iter().for_each(|value| parser.assign(target.clone(), sign, value));
                Ok(())
            })?;
            if !self.eat(",") {
                return self.expect(";");
            }
        }
    }
}

//! The statements of Verilog and SystemVerilog. A `generate` has the same `if`, `case` and `begin`,
//! around items.

use std::rc::Rc;

use super::parser::{Parsed, Parser, Unexpected};
use super::{Expr, Kind, Operator, RETURN};

/// What an arm or a `begin` holds: statements, or the items of a module.
type Body = fn(&mut Parser) -> Parsed;

/// Where reading goes on after a statement that is not understood, if no `;` comes first.
const ENDS: [&str; 5] = ["end", "endcase", "endfunction", "endmodule", "always"];

/// Assignments that also operate.
const UPDATES: [(&str, Operator); 9] = [
    ("+=", Operator::Add),
    ("-=", Operator::Subtract),
    ("++", Operator::Add),
    ("--", Operator::Subtract),
    ("|=", Operator::BitOr),
    ("&=", Operator::BitAnd),
    ("^=", Operator::BitXor),
    ("<<=", Operator::ShiftLeft),
    (">>=", Operator::ShiftRight),
];

impl Parser {
    pub(super) fn verilog_process(&mut self) -> Parsed {
        if self.eat("@") {
            let first = self.at;
            self.skip_group();
            let words = &self.words[first..self.at];
            let edges = words.windows(2).filter(|it| ["posedge", "negedge"].contains(&&*it[0].key));
            self.block.asynchronous = edges.map(|pair| pair[1].key.clone()).collect();
            let enable = words.iter().find(|word| word.key == "iff");
            self.block.ignored = enable.map(|word| (word.key.clone(), word.place));
            self.block.is_clocked = !self.block.asynchronous.is_empty();
        }
        self.verilog_statement()
    }

    pub(super) fn verilog_statement(&mut self) -> Parsed {
        self.recovering(&ENDS, Self::statement_of_verilog);
        Ok(())
    }

    fn statement_of_verilog(&mut self) -> Parsed {
        self.skip_delay();
        self.eat_any(&["unique", "unique0", "priority"]);
        match self.peek() {
            ";" => self.expect(";"),
            "begin" => self.verilog_sequence(Self::verilog_statement),
            "if" => self.verilog_if(Self::verilog_statement),
            "case" | "casex" | "casez" => self.verilog_case(Self::verilog_statement),
            "for" | "foreach" | "while" | "repeat" => {
                self.at += 1;
                self.skip_group();
                self.looping(Self::verilog_statement)
            }
            "assert" | "assume" | "cover" => self.skip_assertion(),
            "return" if self.is_in_function => {
                self.at += 1;
                let value = self.expression()?;
                self.assign(Expr::name(RETURN, RETURN), "=", value);
                self.expect(";")
            }
            "return" | "disable" => self.ignore_jump(),
            word if word.starts_with('$') || ["break", "continue"].contains(&word) => {
                self.skip_past(";");
                Ok(())
            }
            word if self.tasks.contains_key(word) => self.call(|parser| {
                while !parser.is_over() {
                    parser.verilog_statement()?;
                }
                Ok(())
            }),
            // A macro that is not defined may bring its own `;`.
            word if word.starts_with('`') => {
                let (first, place) = (self.at, self.place());
                self.at += 1 + if self.ahead(1) == "(" { self.group_length(1) } else { 0 };
                self.eat(";");
                self.leave_unread(first, place);
                Ok(())
            }
            _ if self.is_name(0) && self.ahead(1) == ":" => {
                self.at += 2;
                self.verilog_statement()
            }
            _ if self.is_at_declaration() => self.local_declaration(),
            _ => self.verilog_assignment().and_then(|()| self.expect(";")),
        }
    }

    /// Another block may have a variable of the same name.
    fn local_declaration(&mut self) -> Parsed {
        let first = self.at;
        self.verilog_declaration()?;
        let pairs = self.words[first..self.at].windows(2).take_while(|it| it[0].key != "=");
        let names = pairs.filter(|it| [",", ";", "="].contains(&&*it[1].key)).map(|it| &it[0].key);
        self.block.locals.extend(names.filter(|&it| self.module.signals.contains_key(it)).cloned());
        Ok(())
    }

    pub(super) fn skip_delay(&mut self) {
        if self.eat("#") {
            self.skip_group();
        }
    }

    pub(super) fn skip_assertion(&mut self) -> Parsed {
        self.skip_to(&["(", ";"]);
        self.skip_group();
        if self.peek() != "else" {
            let is_bare = self.peek() == ";";
            self.block_of(Self::verilog_statement)?;
            if is_bare {
                return Ok(());
            }
        }
        if self.eat("else") {
            self.block_of(Self::verilog_statement)?;
        }
        Ok(())
    }

    pub(super) fn verilog_assignment(&mut self) -> Parsed {
        let target = self.nested(Self::operand)?;
        let sign = self.peek().to_owned();
        let update = UPDATES.iter().find(|(known, _)| *known == sign);
        if update.is_none() && !self.is_at(&["=", "<="]) {
            return Err(Unexpected);
        }
        self.at += 1;
        self.skip_delay();
        let steps = ["++", "--"].contains(&&*sign);
        let mut value = if steps { Expr::number(1u8, None) } else { self.expression()? };
        if let Some(&(_, operator)) = update {
            value = Expr::binary(&target, operator, &sign[..sign.len() - 1], &value);
        }
        self.assign(target, if sign == "<=" { "<=" } else { "=" }, value);
        Ok(())
    }

    pub(super) fn verilog_sequence(&mut self, body: Body) -> Parsed {
        self.expect("begin")?;
        self.skip_label();
        while !self.eat("end") {
            if self.is_over() || self.is_at(&["endmodule", "endcase"]) {
                return Err(Unexpected);
            }
            self.recovering(&ENDS, body);
        }
        self.skip_label();
        Ok(())
    }

    fn bracketed(&mut self) -> Parsed<Rc<Expr>> {
        self.expect("(")?;
        let inside = self.expression_before(&[")"]);
        self.expect(")").map(|()| inside)
    }

    /// It leaves its last branch open, for [`Self::recovering`] to close.
    pub(super) fn verilog_if(&mut self, body: Body) -> Parsed {
        while self.eat("if") {
            let test = self.bracketed()?;
            self.arm(test, self.block.assignments.len(), |parser| parser.nested(body))?;
            if !self.eat("else") {
                return Ok(());
            }
        }
        self.nested(body)
    }

    pub(super) fn verilog_case(&mut self, body: Body) -> Parsed {
        self.at += 1;
        let (selector, position) = (self.bracketed()?, self.block.assignments.len());
        self.eat("inside");
        let mut default = None;
        while !self.eat("endcase") {
            if self.eat("default") {
                self.eat(":");
                let (open, always) = (self.block.open, Expr::number(1u8, Some(1)));
                default = Some(self.block.enter(always, position));
                self.nested(body)?;
                self.block.open = open;
                continue;
            }
            let mut test = self.choices(&selector, ",")?;
            // In `case (1'b1)`, each label is a condition.
            if matches!(&selector.kind, Kind::Number(it) if it.bits.value == 1u8.into()) {
                let labels = test.operands.iter().map(|it| it.operands[1].clone());
                test = Expr::new(test.kind.clone(), labels.collect(), &test.text);
            }
            self.expect(":")?;
            self.arm(test, position, |parser| parser.nested(body))?;
        }
        // The `default` may stand anywhere, and is taken only where all other arms fail.
        if let Some(default) = default {
            self.block.branches[default].parent = self.block.open;
        }
        Ok(())
    }
}

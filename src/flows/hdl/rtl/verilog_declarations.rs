//! The declarations of Verilog and SystemVerilog.

use super::parser::{Parsed, Parser, Unexpected};
use super::verilog::ITEM_STARTS;
use super::words::{Template, Word, bracketed_list};
use super::{Constant, Expr, Function, Signal, Type};

const DIRECTIONS: [&str; 4] = ["input", "output", "inout", "ref"];

/// Words before a type that do not change its width.
const QUALIFIERS: [&str; 17] = [
    "wire",
    "reg",
    "logic",
    "bit",
    "var",
    "tri",
    "tri0",
    "tri1",
    "wand",
    "wor",
    "supply0",
    "supply1",
    "signed",
    "unsigned",
    "const",
    "static",
    "automatic",
];

const INTEGERS: [(&str, u32); 6] =
    [("byte", 8), ("shortint", 16), ("int", 32), ("integer", 32), ("longint", 64), ("time", 64)];

impl Parser {
    /// Whether a declaration begins here, among statements.
    pub(super) fn is_at_declaration(&self) -> bool {
        self.is_at(&["parameter", "localparam", "typedef", "enum", "struct"])
            || self.is_at(&DIRECTIONS)
            || self.is_at(&QUALIFIERS)
            || self.is_name(0) && self.is_name(1) && !self.peek().starts_with('`')
    }

    pub(super) fn verilog_declaration(&mut self) -> Parsed {
        if self.is_at(&["parameter", "localparam"]) {
            self.verilog_constants(";")
        } else if self.eat("typedef") {
            let mut kind = self.verilog_type()?.ok_or(Unexpected)?;
            let name = self.name()?;
            kind.is_array |= self.skip_dimensions();
            self.module.types.insert(name.key, kind);
            self.expect(";")
        } else if self.is_at_declaration() || self.is_at_named_type() {
            self.verilog_signals(";").map(drop)
        } else {
            Err(Unexpected)
        }
    }

    /// Whether there were any.
    fn skip_dimensions(&mut self) -> bool {
        let first = self.at;
        while self.peek() == "[" {
            self.skip_group();
        }
        self.at > first
    }

    /// Whether the name here is a type's or an interface's, since another name follows it.
    fn is_at_named_type(&self) -> bool {
        let mut after = if self.ahead(1) == "." { 3 } else { 1 };
        while self.ahead(after) == "[" {
            after += self.group_length(after);
        }
        self.is_name(0) && self.is_name(after)
    }

    /// `None` if no type is written.
    fn verilog_type(&mut self) -> Parsed<Option<Type>> {
        let (first, mut kind) = (self.at, Type::default());
        while self.eat_any(&QUALIFIERS) {}
        if let Some((_, width)) = INTEGERS.iter().find(|(name, _)| *name == self.peek()) {
            self.at += 1;
            kind.range = Some([width - 1, 0].map(|bound| Expr::number(bound, None)));
        } else if self.eat("enum") {
            kind = self.nested(Self::verilog_enum)?;
        } else if self.eat_any(&["struct", "union"]) {
            self.skip_past("{");
            kind.fields = self.nested(Self::verilog_fields)?;
        } else if self.is_at_named_type() {
            kind.name = Some(self.next()?.key);
            self.at += if self.peek() == "." { 2 } else { 0 };
        }
        while self.eat_any(&QUALIFIERS) {}
        if self.eat("[") {
            let left = self.expression_before(&[":", "]"]);
            self.eat(":");
            kind.range = Some([left, self.expression_before(&["]"])]);
            self.expect("]")?;
            kind.is_array = self.skip_dimensions() || kind.name.is_some();
        }
        self.skip_delay();
        Ok((self.at > first).then_some(kind))
    }

    fn verilog_enum(&mut self) -> Parsed<Type> {
        let mut member =
            Constant { value: Some(Expr::number(0u8, None)), ..self.new_constant(false) };
        let range = Some([31u8, 0].map(|bound| Expr::number(bound, None)));
        let mut kind = self.verilog_type()?.unwrap_or(Type { range, ..Type::default() });
        self.skip_to(&["{"]);
        while self.eat_any(&["{", ","]) {
            let name = self.name()?;
            if self.eat("=") {
                (member.value, member.offset) = (Some(self.expression_before(&[",", "}"])), 0);
            }
            self.add_constant(&name, member.clone());
            member.offset += 1;
            kind.members.push(name.text);
        }
        self.expect("}").map(|()| kind)
    }

    fn verilog_fields(&mut self) -> Parsed<Vec<(String, Type)>> {
        let (mut fields, mut kind) = (Vec::new(), Type::default());
        while !self.eat("}") {
            kind = self.verilog_type()?.unwrap_or(kind);
            let name = self.name()?.key;
            let is_array = self.skip_dimensions() || kind.is_array;
            fields.push((name, Type { is_array, ..kind.clone() }));
            self.skip_to(&[",", ";"]);
            self.next()?;
        }
        Ok(fields)
    }

    /// Parameters, up to and with `end`.
    pub(super) fn verilog_constants(&mut self, end: &str) -> Parsed {
        let mut constant = self.new_constant(true);
        while !self.eat(end) {
            if self.is_at(&["parameter", "localparam"]) {
                constant = self.new_constant(self.peek() == "parameter");
                self.at += 1;
            }
            self.verilog_type()?;
            let name = self.name()?;
            self.skip_dimensions();
            let value = self.eat("=").then(|| self.expression_before(&[",", end]));
            self.add_constant(&name, Constant { value, ..constant.clone() });
            self.eat(",");
        }
        Ok(())
    }

    /// Ports, nets or variables, up to and with `end`. Returns their names.
    pub(super) fn verilog_signals(&mut self, end: &str) -> Parsed<Vec<String>> {
        let (mut names, mut kind) = (Vec::new(), Type::default());
        let (mut is_input, mut is_net) = (false, false);
        while !self.eat(end) {
            if self.is_at(&DIRECTIONS) {
                (is_input, kind) = (self.next()?.key != "output", Type::default());
            }
            if self.is_at(&ITEM_STARTS) {
                return Err(Unexpected);
            }
            is_net |= end == ";" && self.is_at(&["wire", "tri"]);
            kind = self.verilog_type()?.unwrap_or(kind);
            let name = self.name()?;
            let own = Type { is_array: self.skip_dimensions() || kind.is_array, ..kind.clone() };
            let mut initial = self.eat("=").then(|| self.expression_before(&[",", end]));
            if let Some(value) = initial.take_if(|_| is_net) {
                self.process(|parser| {
                    parser.assign(Expr::name(&name.key, &name.text), "=", value);
                    Ok(())
                })?;
            }
            self.add_signal(&name, Signal { kind: own, is_input, initial });
            names.push(name.key);
            if self.peek() != end {
                self.expect(",")?;
            }
        }
        Ok(names)
    }

    /// A port may be declared up to three times, each of which says a part.
    fn add_signal(&mut self, name: &Word, mut signal: Signal) {
        if self.is_in_function {
            self.block.locals.push(name.key.clone());
            if self.module.signals.contains_key(&name.key) {
                return;
            }
        } else if let Some(known) = self.module.signals.get(&name.key) {
            signal.is_input |= known.is_input;
            signal.kind.range = signal.kind.range.or(known.kind.range.clone());
        }
        self.module.signals.insert(name.key.clone(), signal);
    }

    pub(super) fn verilog_function(&mut self) -> Parsed {
        let (mut name, mut formals) = (String::new(), Vec::new());
        let body = self.function_body(|parser| {
            parser.skip_to(&["(", ";"]);
            name.clone_from(&parser.words[parser.at - 1].key);
            if parser.eat("(") {
                formals = parser.verilog_signals(")")?;
            }
            while !parser.is_over() && !parser.is_at(&["endfunction", "endmodule"]) {
                match parser.peek() {
                    "input" => formals.extend(parser.verilog_signals(";")?),
                    _ => parser.verilog_statement()?,
                }
            }
            Ok(())
        });
        self.skip_past("endfunction");
        self.skip_label();
        self.module.functions.insert(name, Function { formals, body: body? });
        Ok(())
    }

    /// Notes the tasks and the functions without a result from here to one of `ends`, since they may
    /// be called before they are declared.
    pub(super) fn find_tasks(&mut self, ends: &[&str]) {
        let first = self.at;
        while !self.is_over() && !self.is_at(ends) {
            let is_void =
                self.peek() == "function" && [1, 2].iter().any(|&it| self.ahead(it) == "void");
            if self.peek() == "task" || is_void {
                self.task();
            } else {
                self.at += 1;
            }
        }
        self.at = first;
    }

    fn task(&mut self) {
        self.skip_to(&["(", ";"]);
        let name = self.words[self.at - 1].key.clone();
        let mut formals = Vec::new();
        if self.peek() == "(" {
            let (ports, _) = bracketed_list(self.words[self.at..].iter());
            formals.extend(ports.iter().filter_map(|port| Some(port.last()?.key.clone())));
        }
        self.skip_past(";");
        while self.is_at(&DIRECTIONS) {
            while !self.is_over() && !self.eat(";") {
                formals.extend([",", ";"].contains(&self.ahead(1)).then(|| self.peek().to_owned()));
                self.at += 1;
            }
        }
        let first = self.at;
        self.skip_to(&["endtask", "endfunction"]);
        self.tasks.insert(name, Template { formals, body: self.words[first..self.at].to_vec() });
    }
}

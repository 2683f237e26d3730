//! The declarations of VHDL.

use std::rc::Rc;

use super::parser::{Parsed, Parser};
use super::words::{Template, Word};
use super::{Constant, Expr, Function, Signal, Type};

const OPENERS: [&str; 18] = [
    "generic",
    "port",
    "signal",
    "variable",
    "shared",
    "constant",
    "type",
    "subtype",
    "alias",
    "function",
    "pure",
    "impure",
    "procedure",
    "component",
    "attribute",
    "use",
    "file",
    "package",
];

/// `a, b : in std_logic := '0'`.
struct Objects {
    names: Vec<Word>,
    signal: Signal,
}

impl Parser {
    pub(super) fn vhdl_declarations(&mut self) {
        // A configuration begins like a `for` loop, and only it has a colon.
        while self.is_at(&OPENERS) || self.peek() == "for" && [":", ","].contains(&self.ahead(2)) {
            self.recovering(&["begin"], Self::vhdl_declaration);
        }
    }

    fn vhdl_declaration(&mut self) -> Parsed {
        let constant = self.new_constant(self.peek() == "generic");
        self.eat_any(&["shared", "pure", "impure"]);
        let opener = self.next()?.key;
        match &*opener {
            "generic" | "constant" => {
                for Objects { names, signal } in self.objects_or_list()? {
                    let constant = Constant { value: signal.initial, ..constant.clone() };
                    names.iter().for_each(|name| self.add_constant(name, constant.clone()));
                }
            }
            "port" | "signal" | "variable" => {
                for Objects { names, signal } in self.objects_or_list()? {
                    names.iter().for_each(|name| self.add_object(&opener, name, &signal));
                }
            }
            "type" | "subtype" => {
                let name = self.name()?.key;
                self.expect("is")?;
                let kind = self.type_definition()?;
                self.module.types.insert(name, kind);
            }
            "alias" => self.alias()?,
            "function" => self.vhdl_function()?,
            "procedure" => self.procedure()?,
            "component" => self.skip_to(&["end"]),
            _ => {}
        }
        self.skip_past(";");
        Ok(())
    }

    fn add_object(&mut self, class: &str, name: &Word, signal: &Signal) {
        if class == "variable" {
            self.block.locals.push(name.key.clone());
            if let Some(value) = signal.initial.clone().filter(|_| self.is_in_function) {
                self.assign(Expr::name(&name.key, &name.text), ":=", value);
            }
        }
        if !self.is_in_function || !self.module.signals.contains_key(&name.key) {
            self.module.signals.insert(name.key.clone(), signal.clone());
        }
    }

    fn objects_or_list(&mut self) -> Parsed<Vec<Objects>> {
        if !self.eat("(") {
            return Ok(vec![self.objects()?]);
        }
        let mut list = Vec::new();
        while !self.is_over() && !self.eat(")") {
            // A generic may also be a type, a function or a package.
            list.extend(self.objects().ok());
            self.skip_to(&[";", ")"]);
            self.eat(";");
        }
        Ok(list)
    }

    fn objects(&mut self) -> Parsed<Objects> {
        self.eat_any(&["signal", "variable", "constant"]);
        let mut names = vec![self.name()?];
        while self.eat(",") {
            names.push(self.name()?);
        }
        self.expect(":")?;
        let is_input = self.is_at(&["in", "inout"]);
        self.eat_any(&["in", "out", "inout", "buffer"]);
        let kind = self.subtype()?;
        self.skip_to(&[":=", ";", ")"]);
        let initial = self.eat(":=").then(|| self.expression_before(&[";", ")"]));
        Ok(Objects { names, signal: Signal { kind, is_input, initial } })
    }

    fn bounds(&mut self) -> [Rc<Expr>; 2] {
        let left = self.expression_before(&["to", "downto", ")", ";", ":="]);
        self.eat_any(&["to", "downto"]);
        [left, self.expression_before(&[")", ";", ":="])]
    }

    fn subtype(&mut self) -> Parsed<Type> {
        let mut name = self.name()?.key;
        while self.eat(".") {
            name = self.name()?.key;
        }
        let mut kind = Type { name: Some(name), ..Type::default() };
        if self.eat("(") {
            kind.range = Some(self.bounds());
            self.expect(")")?;
        } else if self.eat("range") {
            kind.bounds = Some(self.bounds());
        }
        Ok(kind)
    }

    fn type_definition(&mut self) -> Parsed<Type> {
        let mut kind = Type::default();
        if self.peek() == "(" {
            while self.eat_any(&["(", ","]) {
                kind.members.push(self.next()?.text);
            }
        } else if self.eat("record") {
            while !self.eat("end") {
                let Objects { names, signal } = self.objects()?;
                kind.fields.extend(names.into_iter().map(|name| (name.key, signal.kind.clone())));
                self.expect(";")?;
            }
        } else if self.eat("array") {
            self.skip_past("of");
            kind = Type { is_array: true, ..self.subtype()? };
        } else if self.eat("range") {
            kind.bounds = Some(self.bounds());
        } else {
            kind = self.subtype()?;
        }
        Ok(kind)
    }

    /// To what reads it, an alias is a signal that follows the other.
    fn alias(&mut self) -> Parsed {
        let name = self.next()?;
        let kind = if self.eat(":") { self.subtype()? } else { Type::default() };
        self.expect("is")?;
        let value = self.expression()?;
        self.add_object("alias", &name, &Signal { kind, ..Signal::default() });
        self.process(|parser| {
            parser.assign(Expr::name(&name.key, &name.text), "<=", value);
            Ok(())
        })
    }

    /// The name and the formals of a function or a procedure, if its body follows.
    fn subprogram_header(&mut self) -> Parsed<Option<(String, Vec<String>)>> {
        let name = self.next()?.key;
        let list = if self.peek() == "(" { self.objects_or_list()? } else { Vec::new() };
        let formals = list.into_iter().flat_map(|objects| objects.names).map(|name| name.key);
        self.skip_to(&["is", ";"]);
        Ok((self.eat("is") && self.peek() != "new").then(|| (name, formals.collect())))
    }

    fn vhdl_function(&mut self) -> Parsed {
        let Some((name, formals)) = self.subprogram_header()? else { return Ok(()) };
        let body = self.function_body(|parser| {
            parser.vhdl_declarations();
            parser.expect("begin")?;
            parser.vhdl_statements()
        })?;
        self.module.functions.insert(name, Function { formals, body });
        Ok(())
    }

    /// Its statements are read where it is called. Here they only show where it ends.
    fn procedure(&mut self) -> Parsed {
        let Some((name, formals)) = self.subprogram_header()? else { return Ok(()) };
        let (mut first, unread) = (self.at, self.module.unread.len());
        self.function_body(|parser| {
            parser.vhdl_declarations();
            parser.expect("begin")?;
            first = parser.at;
            parser.vhdl_statements()
        })?;
        self.module.unread.truncate(unread);
        self.tasks.insert(name, Template { formals, body: self.words[first..self.at].to_vec() });
        Ok(())
    }
}

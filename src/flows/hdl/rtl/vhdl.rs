//! The design units of VHDL, and their concurrent statements.

use super::parser::{Parsed, Parser};
use super::{Instance, Module, Rtl, words};
use crate::flows::hdl::sources::Sources;

pub(super) fn read(sources: &Sources, mut rtl: Rtl) -> Rtl {
    let (mut parser, mut entities) = (Parser::new(true), Vec::new());
    let mut files = Vec::from_iter(sources.texts());
    // A procedure must be known before it is called.
    files.sort_by_cached_key(|(_, text)| !text.to_ascii_lowercase().contains("package body"));
    for (file, text) in files {
        parser.start(words::of_file(file, text, true));
        while !parser.is_over() {
            let (name, list) = match [0, 1, 2, 3].map(|distance| parser.ahead(distance)) {
                ["entity", _, "is", _] => (1, &mut entities),
                ["architecture", _, "of", name] if !name.is_empty() => (3, &mut rtl.modules),
                ["package", "body", _, "is"] => (2, &mut rtl.packages),
                ["package", _, "is", _] => (1, &mut rtl.packages),
                [first, _, _, package] => {
                    rtl.imports.extend((first == "use").then(|| (file, package.to_owned())));
                    parser.at += 1;
                    continue;
                }
            };
            let name = parser.words[parser.at + name].text.clone();
            parser.module = Module { name, first: parser.place(), ..Module::default() };
            parser.skip_past("is");
            parser.vhdl_region();
            parser.module.last = parser.place();
            list.push(std::mem::take(&mut parser.module));
        }
    }
    for module in &mut rtl.modules {
        if let Some(entity) = entities.iter().find(|it| it.name.eq_ignore_ascii_case(&module.name))
        {
            module.signals.extend(entity.signals.clone());
            module.constants.extend(entity.constants.clone());
        }
    }
    rtl
}

impl Parser {
    /// Declarations and concurrent statements, up to what ends a unit or an arm of a `generate`.
    fn vhdl_region(&mut self) {
        self.vhdl_declarations();
        self.eat("begin");
        while !self.is_over() && !self.is_at(&["end", "elsif", "else", "when"]) {
            self.recovering(&[], Self::concurrent_statement);
        }
    }

    fn generated(&mut self) -> Parsed {
        self.vhdl_region();
        if self.peek() == "end" && self.ahead(1) != "generate" {
            self.skip_past(";");
        }
        Ok(())
    }

    fn concurrent_statement(&mut self) -> Parsed {
        let has_label = self.skip_vhdl_label();
        self.eat("postponed");
        match self.peek() {
            "process" => return self.process(Self::vhdl_process),
            "if" => self.vhdl_if("generate", Self::generated)?,
            "case" => self.vhdl_case("generate", Self::generated)?,
            "for" => {
                self.skip_past("generate");
                self.generated()?;
            }
            "block" => {
                self.at += 1 + if self.ahead(1) == "(" { self.group_length(1) } else { 0 };
                self.eat("is");
                self.vhdl_region();
            }
            "entity" | "component" | "configuration" => return self.vhdl_instance(),
            _ if has_label && ["port", "generic"].contains(&self.ahead(1)) => {
                return self.vhdl_instance();
            }
            _ => return self.process(Self::statement_of_vhdl),
        }
        self.vhdl_end()
    }

    fn vhdl_process(&mut self) -> Parsed {
        self.at += 1 + if self.ahead(1) == "(" { self.group_length(1) } else { 0 };
        self.eat("is");
        self.vhdl_declarations();
        let body = self.expect("begin").and_then(|()| self.vhdl_statements());
        let is_at_end = |parser: &Self| {
            parser.peek() == "end" && ["process", "postponed"].contains(&parser.ahead(1))
        };
        let is_whole = is_at_end(self);
        while !self.is_over() && !is_at_end(self) {
            self.at += 1;
        }
        // The caller skips to the `;` if the process is not understood.
        body.and_then(|()| if is_whole { self.vhdl_end() } else { self.expect("process") })
    }

    fn vhdl_instance(&mut self) -> Parsed {
        self.eat_any(&["entity", "component", "configuration"]);
        let mut module = self.name()?.text;
        while self.eat(".") {
            module = self.name()?.text;
        }
        let mut connections = Vec::new();
        while !self.eat(";") {
            if self.next()?.key != "map" {
                continue;
            }
            while self.eat_any(&["(", ",", "=>"]) {
                let side = self.expression_before(&["=>", ",", ")"]);
                connections.extend((self.peek() != "=>").then_some(side));
            }
        }
        self.module.instances.push(Instance { module, connections });
        Ok(())
    }
}

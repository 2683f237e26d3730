//! The modules and packages of Verilog and SystemVerilog, and the items in them.

use super::macros::Preprocessor;
use super::parser::{Parsed, Parser, Unexpected};
use super::words::Word;
use super::{Constant, Instance, Rtl};
use crate::flows::hdl::sources::Sources;

const UNIT_ENDS: [&str; 4] = ["endmodule", "endpackage", "endinterface", "endprogram"];

/// Where reading goes on after an item that is not understood, if no `;` comes first.
pub(super) const ITEM_STARTS: [&str; 11] = [
    "parameter",
    "localparam",
    "always",
    "always_ff",
    "always_comb",
    "assign",
    "module",
    "endmodule",
    "endpackage",
    "endinterface",
    "endprogram",
];

/// These make no hardware, and each ends with `end` before its name.
const SKIPPED_BLOCKS: [&str; 7] =
    ["specify", "property", "sequence", "class", "clocking", "primitive", "checker"];

pub(super) fn read(sources: &Sources, mut rtl: Rtl) -> Rtl {
    let (mut preprocessor, mut parser) = (Preprocessor::new(sources), Parser::new(false));
    preprocessor.assumed = rtl.assumed_macros.take();
    for file in sources.compiled() {
        parser.start(without_packages(preprocessor.run(file), file, &mut rtl));
        while !parser.is_over() {
            if !parser.is_at(&["module", "macromodule", "interface", "program", "package"]) {
                parser.recovering(&ITEM_STARTS, Parser::verilog_item);
                continue;
            }
            let list =
                if parser.peek() == "package" { &mut rtl.packages } else { &mut rtl.modules };
            let outside = std::mem::take(&mut parser.module);
            parser.verilog_unit();
            list.push(std::mem::replace(&mut parser.module, outside));
        }
    }
    rtl.assumed_macros = preprocessor.assumed;
    rtl.missing_files = preprocessor.missing_files;
    for (name, value) in preprocessor.numbers {
        parser.start(value);
        let constant = parser.new_constant(false);
        let value = parser.expression().ok();
        parser.add_constant(&name, Constant { value, ..constant });
    }
    rtl.packages.push(parser.module);
    rtl
}

/// Drops each `package::`, and notes the package as one that `file` names.
fn without_packages(words: Vec<Word>, file: usize, rtl: &mut Rtl) -> Vec<Word> {
    let (mut kept, mut gap) = (Vec::<Word>::new(), None);
    for word in words {
        if word.key != "::" {
            kept.push(Word { has_gap: gap.take().unwrap_or(word.has_gap), ..word });
        } else if let Some(package) = kept.pop() {
            gap = Some(package.has_gap);
            rtl.imports.push((file, package.key));
        }
    }
    kept
}

impl Parser {
    fn verilog_unit(&mut self) {
        self.module.first = self.place();
        self.at += 1;
        self.eat_any(&["automatic", "static"]);
        self.find_tasks(&UNIT_ENDS);
        self.recovering(&UNIT_ENDS, Self::verilog_header);
        while !self.is_over() && !self.eat_any(&UNIT_ENDS) && self.peek() != "module" {
            self.recovering(&ITEM_STARTS, Self::verilog_item);
        }
        self.module.last = self.words[self.at - 1].place;
        self.skip_label();
    }

    fn verilog_header(&mut self) -> Parsed {
        self.module.name = self.name()?.text;
        while self.eat("import") {
            self.skip_past(";");
        }
        if self.eat("#") {
            self.expect("(")?;
            self.verilog_constants(")")?;
        }
        if self.eat("(") {
            self.verilog_signals(")")?;
        }
        self.expect(";")
    }

    /// The name after a `begin` or an `end`.
    pub(super) fn skip_label(&mut self) {
        if self.peek() == ":" && self.is_name(1) {
            self.at += 2;
        }
    }

    fn verilog_item(&mut self) -> Parsed {
        let word = self.peek().to_owned();
        match &*word {
            ";" | "generate" | "endgenerate" => self.at += 1,
            "always" | "always_ff" | "always_comb" | "always_latch" => {
                self.at += 1;
                self.process(Self::verilog_process)?;
            }
            "initial" | "final" => self.initial_block()?,
            "assign" => {
                self.at += 1;
                self.skip_delay();
                while self.process(Self::verilog_assignment).map(|()| self.eat(","))? {}
                self.expect(";")?;
            }
            "begin" => self.verilog_sequence(Self::verilog_item)?,
            "if" => self.verilog_if(Self::verilog_item)?,
            "case" => self.verilog_case(Self::verilog_item)?,
            "for" => {
                self.at += 1;
                self.skip_group();
                self.nested(Self::verilog_item)?;
            }
            "function" => self.verilog_function()?,
            "task" => self.skip_block("endtask"),
            "covergroup" => self.skip_block("endgroup"),
            _ if SKIPPED_BLOCKS.contains(&&*word) => self.skip_block(&format!("end{word}")),
            "assert" | "assume" | "cover" | "restrict" => self.skip_assertion()?,
            "import" | "export" | "genvar" | "defparam" | "modport" | "default" | "bind"
            | "timeunit" | "timeprecision" => self.skip_past(";"),
            _ if self.is_name(0) && self.ahead(1) == ":" => self.at += 2,
            _ if self.is_at_instance() => self.verilog_instance()?,
            _ => self.verilog_declaration()?,
        }
        Ok(())
    }

    fn skip_block(&mut self, end: &str) {
        self.skip_past(end);
        self.skip_label();
    }

    /// Such a block gives the values at power-up.
    fn initial_block(&mut self) -> Parsed {
        self.at += 1;
        let unread = self.module.unread.len();
        let block = self.block_of(Self::verilog_statement);
        self.module.unread.truncate(unread);
        for assignment in block?.assignments {
            let name = assignment.target.path().unwrap_or_default();
            if let Some(signal) = self.module.signals.get_mut(&name) {
                signal.initial = Some(assignment.value);
            }
        }
        Ok(())
    }

    fn is_at_instance(&self) -> bool {
        let range = if self.ahead(2) == "[" { self.group_length(2) } else { 0 };
        let is_macro = self.peek().starts_with('`');
        let has_label = self.is_name(1) && self.ahead(2 + range) == "(";
        self.is_name(0)
            && !self.is_at(&["wire", "reg", "logic"])
            && (["#", "("].contains(&self.ahead(1)) || has_label || is_macro)
    }

    fn verilog_instance(&mut self) -> Parsed {
        let module = self.name()?.text;
        let (is_macro, mut connections) = (module.starts_with('`'), Vec::new());
        while if is_macro { self.peek() == "(" } else { !self.eat(";") } {
            if self.is_at(&ITEM_STARTS) {
                return Err(Unexpected);
            } else if self.next()?.key != "(" {
                continue;
            }
            while !self.is_over() && !self.eat(")") {
                // Without its dot, `.port(x)` is `x` in brackets, and `.x` is `x`.
                if self.eat(".") && self.ahead(1) == "(" {
                    self.at += 1;
                }
                connections.push(self.expression_before(&[",", ")"]));
                self.eat(",");
            }
        }
        self.module.instances.push(Instance { module, connections });
        Ok(())
    }
}

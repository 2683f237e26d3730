//! What a design's text says, as declarations and guarded assignments.
//!
//! This is for names and pictures, and nothing is built from it. So it needs no tool and no
//! complete design, and it goes on after what it does not understand, which it lists as [`Unread`].

mod block;
mod expression;
mod macros;
mod operand;
mod parser;
mod verilog;
mod verilog_declarations;
mod verilog_statements;
mod vhdl;
mod vhdl_declarations;
mod vhdl_statements;
mod words;

pub(crate) use block::{Assignment, Block};
pub(crate) use expression::{Expr, Kind, Number, Operator};

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;

use super::sources::{Place, Sources};
use crate::options::Lang;

/// Names that are looked up are in lower case in VHDL.
#[derive(Default)]
pub(crate) struct Rtl {
    pub is_vhdl: bool,
    pub modules: Vec<Module>,
    /// With the macros, and what stands outside all modules.
    pub packages: Vec<Module>,
    /// The words of each file that may name a package.
    imports: Vec<(usize, String)>,
    /// The files that are included, and were not found.
    pub missing_files: Vec<String>,
    /// The macros that [`Self::with_all_options`] has taken as defined.
    pub assumed_macros: Option<IndexSet<String>>,
}

/// A module, an architecture with its entity, or a package.
#[derive(Default)]
pub(crate) struct Module {
    /// As it is written.
    pub name: String,
    /// Its first line and its last.
    pub first: Place,
    pub last: Place,
    pub constants: IndexMap<String, Constant>,
    pub types: FxHashMap<String, Type>,
    pub signals: IndexMap<String, Signal>,
    pub functions: FxHashMap<String, Function>,
    pub blocks: Vec<Block>,
    pub instances: Vec<Instance>,
    pub unread: Vec<Unread>,
}

/// A parameter, a constant, a macro, or a member of a SystemVerilog enum.
#[derive(Clone)]
pub(crate) struct Constant {
    /// As it is written.
    pub name: String,
    pub value: Option<Rc<Expr>>,
    /// What is added to the value: a member of an enum counts on from the last that has one.
    pub offset: usize,
    /// Whether an instance may give it another value.
    pub is_parameter: bool,
    /// Constants that are declared together have the same.
    pub declaration: Place,
}

#[derive(Clone, Default)]
pub(crate) struct Type {
    /// The named type that this one stands for, or whose vector it is.
    pub name: Option<String>,
    /// The left and the right index of a vector.
    pub range: Option<[Rc<Expr>; 2]>,
    /// The bounds of a VHDL integer.
    pub bounds: Option<[Rc<Expr>; 2]>,
    /// Whether it is an array of what the rest describes.
    pub is_array: bool,
    /// The members of an enum, as they are written.
    pub members: Vec<String>,
    pub fields: Vec<(String, Type)>,
}

#[derive(Clone, Default)]
pub(crate) struct Signal {
    pub kind: Type,
    pub is_input: bool,
    pub initial: Option<Rc<Expr>>,
}

pub(crate) struct Function {
    pub formals: Vec<String>,
    /// It assigns its result to the function's name, or to [`RETURN`].
    pub body: Block,
}

/// What a `return` assigns to. No signal has this name.
pub(crate) const RETURN: &str = "return";

/// An instance of a module, or the use of a macro that is not defined.
pub(crate) struct Instance {
    /// As it is written.
    pub module: String,
    /// The values of its parameters and ports.
    pub connections: Vec<Rc<Expr>>,
}

/// Text that is not understood.
pub(crate) struct Unread {
    pub place: Place,
    /// The names that it may assign to.
    pub targets: Vec<String>,
}

impl Module {
    /// The tests, and both sides of the assignments.
    pub(crate) fn expressions(&self) -> impl Iterator<Item = &Rc<Expr>> {
        self.blocks.iter().flat_map(|block| {
            let sides = block.assignments.iter().flat_map(|it| [&it.target, &it.value]);
            block.branches.iter().map(|branch| &branch.test).chain(sides)
        })
    }
}

impl Rtl {
    pub(crate) fn read(sources: &Sources) -> Self {
        let is_vhdl = sources.lang == Lang::Vhdl;
        let rtl = Self { is_vhdl, ..Self::default() };
        if is_vhdl { vhdl::read(sources, rtl) } else { verilog::read(sources, rtl) }
    }

    /// Verilog with each `` `ifdef `` taken whose macro no file defines.
    pub(crate) fn with_all_options(sources: &Sources) -> Self {
        verilog::read(sources, Self { assumed_macros: Some(IndexSet::new()), ..Self::default() })
    }

    /// How a name that is written so is looked up.
    pub(crate) fn key(&self, name: &str) -> String {
        if self.is_vhdl { name.to_ascii_lowercase() } else { name.to_owned() }
    }

    /// Whether the file of `module` names `package`.
    pub(crate) fn is_imported(&self, module: &Module, package: &Module) -> bool {
        self.imports.contains(&(module.first.file, self.key(&package.name)))
    }

    /// Where `module` looks for a name: in itself, in the packages that its file names, and in the rest.
    pub(crate) fn scopes<'a>(&'a self, module: &'a Module) -> Vec<&'a Module> {
        let mut packages = Vec::from_iter(&self.packages);
        packages.sort_by_cached_key(|package| !self.is_imported(module, package));
        [module].into_iter().chain(packages).collect()
    }
}

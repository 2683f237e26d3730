//! The whole numbers that a design declares, and the module or package that each belongs to.

use std::collections::BTreeSet;

use super::sources::{Place, Sources};
use super::tokens::Tokens;
use crate::base::Span;
use crate::options::Lang;

/// Whose code a token is. An included file belongs to the code that includes it.
#[derive(Clone, PartialEq)]
pub(super) enum Owner {
    /// A module, or an entity with its architectures.
    Module(String),
    Package(String),
    /// It stands outside all of those, where every module sees it.
    File,
}

/// A parameter, generic or constant. Names in VHDL are in lower case.
pub(super) struct Declaration {
    pub name: String,
    pub owner: Owner,
    pub place: Place,
    /// Empty, where a value would stand, for a parameter without a default.
    pub value: Span,
    /// The names that its value is computed from.
    pub reads: Vec<String>,
    /// Whether an instance may give it another value.
    pub is_parameter: bool,
    /// Whether it is inside a function, a process or a block.
    pub is_local: bool,
}

/// What a design declares, and what one module of it names.
#[derive(Default)]
pub(super) struct Declarations {
    pub all: Vec<Declaration>,
    /// The words in the module, without those that name a port or a parameter of a part.
    pub used: BTreeSet<String>,
    /// The packages that the module's files name.
    pub imported: BTreeSet<String>,
}

impl Declarations {
    pub(super) fn find(sources: &Sources, module: &str) -> Self {
        let mut found = Self::default();
        let is_included = |file: usize| {
            sources.texts().any(|(_, text)| text.contains(&sources.files[file].staged))
        };
        for (file, _) in sources.texts().filter(|&(file, _)| !is_included(file)) {
            found.read(sources, module, &[file], Owner::File);
        }
        found
    }

    /// Reads the last of `files`, each of which includes the next.
    fn read(&mut self, sources: &Sources, module: &str, files: &[usize], mut owner: Owner) {
        let file = files[files.len() - 1];
        let is_vhdl = sources.lang == Lang::Vhdl;
        let text = &sources.files[file].text;
        let lower = is_vhdl.then(|| text.to_ascii_lowercase());
        let tokens = &lower.as_deref().map_or_else(|| Tokens::of_verilog(text), Tokens::of_vhdl);
        let wanted = Owner::Module(module.to_owned());
        let mut packages = Vec::new();
        let mut has_module = false;
        for at in 0..tokens.all.len() {
            let begun = if is_vhdl { vhdl_owner(tokens, at) } else { verilog_owner(tokens, at) };
            owner = begun.unwrap_or(owner);
            let word = tokens.text(at);
            has_module |= owner == wanted;
            if owner == wanted && tokens.is_word(at) && !is_formal(is_vhdl, tokens, at) {
                self.used.insert(word.to_owned());
            }
            if tokens.text(at + 1) == if is_vhdl { "." } else { "::" } {
                packages.push(word.to_owned());
            }
            if tokens.before(at) == "`include"
                && let Some(included) =
                    sources.files.iter().position(|file| file.staged == word.trim_matches('"'))
                && !files.contains(&included)
            {
                self.read(sources, module, &[files, &[included]].concat(), owner.clone());
            }
            let head = if is_vhdl { vhdl_head(tokens, at) } else { verilog_head(tokens, at) };
            self.all.extend(head.and_then(|head| head.complete(tokens, at, file, &owner)));
        }
        self.imported.extend(packages.into_iter().filter(|_| has_module));
    }
}

/// The owner whose code begins at this token.
fn verilog_owner(tokens: &Tokens<'_>, at: usize) -> Option<Owner> {
    let has_lifetime = ["automatic", "static"].contains(&tokens.text(at + 1));
    let name = || tokens.text(at + 1 + usize::from(has_lifetime)).to_owned();
    match tokens.text(at) {
        "module" | "macromodule" => Some(Owner::Module(name())),
        // Plain Verilog may use these words as names.
        "package" if tokens.is_word(at + 1) => Some(Owner::Package(name())),
        "interface" if tokens.is_word(at + 1) && !["(", ","].contains(&tokens.before(at)) => {
            Some(Owner::Module(name()))
        }
        "endmodule" | "endpackage" | "endinterface" => Some(Owner::File),
        _ => None,
    }
}

fn vhdl_owner(tokens: &Tokens<'_>, at: usize) -> Option<Owner> {
    match [0, 1, 2, 3].map(|ahead| tokens.text(at + ahead)) {
        ["entity", name, "is", _] | ["architecture", _, "of", name] => {
            Some(Owner::Module(name.to_owned()))
        }
        ["package", name, "is", _] | ["package", "body", name, "is"] => {
            Some(Owner::Package(name.to_owned()))
        }
        _ => None,
    }
}

/// Whether the word is the `N` of `.N(8)`, or in VHDL of `N => 8` or of a component's `N : natural`.
fn is_formal(is_vhdl: bool, tokens: &Tokens<'_>, at: usize) -> bool {
    match [tokens.before(at), tokens.text(at + 1), tokens.text(at + 2)] {
        ["(" | ",", "=", ">"] | ["(" | ";", ":", _] => is_vhdl,
        [".", ..] => !is_vhdl,
        _ => false,
    }
}

/// A declaration up to its value.
struct Head {
    first_of_value: usize,
    is_parameter: bool,
    is_local: bool,
}

/// The nearest of `words` before the token `at`.
fn nearest(tokens: &Tokens<'_>, at: usize, words: &[&str]) -> Option<usize> {
    (0..at).rfind(|&index| words.contains(&tokens.text(index)))
}

/// The declaration that has its name at the token `at`.
fn verilog_head(tokens: &Tokens<'_>, at: usize) -> Option<Head> {
    if !tokens.is_word(at) {
        return None;
    } else if tokens.text(at + 1) != "=" {
        let head = Head { first_of_value: at + 1, is_parameter: true, is_local: false };
        return lacks_default(tokens, at).then_some(head);
    }
    let keyword = tokens.text(nearest(tokens, at, &["parameter", "localparam", ";"])?);
    (keyword != ";").then(|| {
        let first = nearest(tokens, at, &["module", "package"]).unwrap_or(0);
        let count =
            |words: [&str; 3]| (first..at).filter(|&it| words.contains(&tokens.text(it))).count();
        let is_local =
            count(["begin", "function", "task"]) > count(["end", "endfunction", "endtask"]);
        Head { first_of_value: at + 2, is_parameter: keyword == "parameter" && !is_local, is_local }
    })
}

/// Whether the word is a parameter in the header of a module, with no value after it.
fn lacks_default(tokens: &Tokens<'_>, at: usize) -> bool {
    let last = |words: &[&str]| nearest(tokens, at, words).map(|found| tokens.text(found));
    let mut depth = 0;
    let opener = |&index: &usize| {
        depth += i32::from([")", "]", "}"].contains(&tokens.text(index)))
            - i32::from(["(", "[", "{"].contains(&tokens.text(index)));
        depth < 0
    };
    [",", ")"].contains(&tokens.text(at + 1))
        && last(&["module", ";"]) == Some("module")
        && last(&["=", ",", "#"]) != Some("=")
        && (0..at).rfind(opener).is_some_and(|open| tokens.before(open) == "#")
}

fn vhdl_head(tokens: &Tokens<'_>, at: usize) -> Option<Head> {
    const INNER: [&str; 5] = ["function", "procedure", "process", "generate", "block"];
    let is_number = ["integer", "natural", "positive"].contains(&tokens.text(at + 2));
    if tokens.text(at + 1) != ":" || !is_number {
        return None;
    }
    let mut end = at + 3;
    while !["", "=", ";", ")"].contains(&tokens.text(end)) {
        end = tokens.closing(end).unwrap_or(end) + 1;
    }
    let first_of_value = end + usize::from(tokens.text(end) == "=");
    if tokens.before(at) == "constant" {
        let scopes = [&INNER[..], &["begin", "entity", "architecture", "package"]].concat();
        let scope = nearest(tokens, at, &scopes)?;
        let is_local = INNER.contains(&tokens.text(scope)) && tokens.before(scope) != "end";
        return Some(Head { first_of_value, is_parameter: false, is_local });
    }
    // A component's generic is that of another entity.
    let list = nearest(tokens, at, &["generic", "port", "is", "begin"])?;
    let is_of_entity =
        tokens.text(nearest(tokens, list, &["entity", "component", "block"])?) == "entity";
    let head = Head { first_of_value, is_parameter: true, is_local: false };
    (tokens.text(list) == "generic" && is_of_entity).then_some(head)
}

impl Head {
    fn complete(
        self,
        tokens: &Tokens<'_>,
        name: usize,
        file: usize,
        owner: &Owner,
    ) -> Option<Declaration> {
        let Self { first_of_value: first, is_parameter, is_local } = self;
        let mut end = first;
        while !["", ",", ";", ")"].contains(&tokens.text(end)) {
            end = tokens.closing(end).unwrap_or(end) + 1;
        }
        let start = tokens.all.get(first)?.start;
        (end > first || is_parameter).then(|| Declaration {
            name: tokens.text(name).to_owned(),
            owner: owner.clone(),
            place: Place { file, line: tokens.all[name].line },
            value: if end > first { tokens.span(first, end - 1) } else { start..start },
            reads: (first..end).map(|at| tokens.text(at).to_owned()).collect(),
            is_parameter,
            is_local,
        })
    }
}

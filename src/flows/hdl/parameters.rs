//! Giving the top module of a user's design the values of `--set`.
//!
//! A name means what it means in the top module: its own parameter, generic or constant, or else
//! one of a package or a header that it uses. Another module's number of that name may be anything.

use std::collections::BTreeSet;

use super::declarations::{Declaration, Declarations, Owner};
use super::sources::Sources;
use crate::base::prose::{list, quote};
use crate::base::{Error, Note, Result};
use crate::machine::Datapath;
use crate::options::Lang;
use crate::ports::Ports;
use crate::testgen::{long_behind, long_parameters};

/// The numbers of a design, as its top module sees them.
struct Scope<'a> {
    sources: &'a Sources,
    top: &'a str,
    declarations: Declarations,
}

impl<'a> Scope<'a> {
    fn new(sources: &'a Sources, top: &'a str) -> Self {
        Self { sources, top, declarations: Declarations::find(sources, top) }
    }

    fn named(&self, name: &str) -> Vec<&Declaration> {
        let is_named = |found: &&Declaration| match self.sources.lang {
            Lang::Vhdl => found.name.eq_ignore_ascii_case(name),
            _ => found.name == name,
        };
        self.declarations.all.iter().filter(is_named).collect()
    }

    fn is_own(&self, found: &Declaration) -> bool {
        matches!(&found.owner, Owner::Module(module) if module == self.top)
    }

    /// The names that the top module reads, also by way of the values of shared constants.
    fn used(&self) -> BTreeSet<&str> {
        let mut used = BTreeSet::new();
        let mut pending = Vec::from_iter(&self.declarations.used);
        while let Some(name) = pending.pop() {
            if used.insert(name.as_str()) {
                let shared = self.named(name).into_iter().filter(|found| is_shared(found));
                pending.extend(shared.flat_map(|found| &found.reads));
            }
        }
        used
    }

    /// The declarations that `name` stands for in the top module. There are several where
    /// `` `ifdef `` or an architecture chooses among them. An error says why there is none.
    fn resolve(&self, name: &str) -> Result<Vec<&Declaration>> {
        let all = self.named(name);
        let select = |is_wanted: &dyn Fn(&Declaration) -> bool| {
            Vec::from_iter(all.iter().copied().filter(|found| is_wanted(found)))
        };
        let own = select(&|found| self.is_own(found) && !found.is_local);
        if !own.is_empty() {
            return Ok(own);
        }
        let used = self.used();
        let mut candidates = select(&|found| {
            self.is_own(found) || is_shared(found) && used.contains(found.name.as_str())
        });
        if candidates.len() > 1 {
            candidates.retain(|found| match &found.owner {
                Owner::Package(package) => self.declarations.imported.contains(package),
                _ => true,
            });
        }
        let is_alternative = |found: &&Declaration| {
            found.owner == candidates[0].owner && (!found.is_local || candidates.len() == 1)
        };
        if !candidates.is_empty() && candidates.iter().all(is_alternative) {
            return Ok(candidates);
        }
        let top = quote(self.top);
        let name = quote(name);
        Err(if all.is_empty() {
            Error::new(format!("{} declares no number {name}", self.sources.name))
                .help("`--set` takes the name of a parameter, a generic or a constant")
        } else if candidates.is_empty() {
            Error::new(format!("the top module {top} declares no number {name}"))
                .help(format!(
                    "the {name} at {} is left as it is, since it may mean something else",
                    self.places(&all)
                ))
                .help(format!("to set it, give {top} a parameter {name} and pass that on"))
        } else {
            Error::new(format!("{name} has several meanings in the top module {top}"))
                .help(format!("it is declared at {}: rename all but one", self.places(&candidates)))
        })
    }

    /// What the user may not expect of a change to `chosen`.
    fn remark(&self, name: &str, chosen: &[&Declaration]) -> Option<Note> {
        let mut others = self.named(name);
        others.retain(|found| !chosen.iter().any(|it| std::ptr::eq(*it, *found)));
        let is_same_text = |found: &&Declaration| {
            chosen.iter().any(|it| it.place.file == found.place.file && it.value == found.value)
        };
        let (included, others): (Vec<_>, Vec<_>) = others.into_iter().partition(is_same_text);
        let is_for_all = !self.is_own(chosen[0]) || !included.is_empty();
        let changes = format!("`--set` changes the {} at {}", quote(name), self.places(chosen));
        let note = Note::remark(match is_for_all {
            true => format!("{changes}, for every module that uses it"),
            false => format!("{changes}, which is the top module's"),
        });
        match others.is_empty() {
            true => is_for_all.then_some(note),
            false => Some(note.help(format!(
                "it does not set the same name at {}, though an instance may pass the new value on",
                self.places(&others)
            ))),
        }
    }

    fn places(&self, declarations: &[&Declaration]) -> String {
        let places = BTreeSet::from_iter(declarations.iter().map(|found| found.place));
        list(places.into_iter().map(|at| format!("{}:{}", self.sources.file_name(at), at.line)))
    }
}

fn is_shared(found: &Declaration) -> bool {
    !found.is_local && !matches!(found.owner, Owner::Module(_))
}

impl Sources {
    /// Refuses a name that `--set` cannot change in the module `top`.
    pub(crate) fn validate_setting(&self, top: &str, name: &str) -> Result<()> {
        Scope::new(self, top).resolve(name).map(|_| ())
    }

    /// The design with the values that `--set` gave the machine. They are written into its text,
    /// which works alike for every tool, and for constants too.
    pub(crate) fn with_values_of(
        &self,
        top: &str,
        datapath: &Datapath,
        notes: &mut Vec<Note>,
    ) -> Self {
        let settings = Vec::from_iter(datapath.parameters.iter().filter(|it| it.is_overridden));
        if settings.is_empty() {
            return self.clone();
        }
        let scope = Scope::new(self, top);
        let mut edits = Vec::new();
        for parameter in settings {
            let value = match parameter.value.bits() {
                bits @ 32.. if self.lang != Lang::Vhdl => {
                    format!("{}'d{}", bits.max(64), parameter.value)
                }
                _ => parameter.value.to_string(),
            };
            match scope.resolve(&parameter.name) {
                Ok(chosen) => {
                    notes.extend(scope.remark(&parameter.name, &chosen));
                    let sign = if self.lang == Lang::Vhdl { " := " } else { " = " };
                    edits.extend(chosen.iter().map(|it| {
                        let sign = if it.value.is_empty() { sign } else { "" };
                        (it.place, (it.value.clone(), format!("{sign}{value}")))
                    }));
                }
                Err(reason) => {
                    notes.push(reason.help("so `--set` changes the machine alone").into_warning())
                }
            }
        }
        self.with(&edits)
    }

    /// Leaves `ports` the parameters that the module `top` has too. A testbench can shorten durations
    /// only if the design lets it shorten all the long ones. Returns the long durations and limits that
    /// it lacks.
    pub(crate) fn match_parameters(
        &self,
        top: &str,
        datapath: &Datapath,
        ports: &mut Ports,
    ) -> Vec<String> {
        if ports.parameters.is_empty() {
            return Vec::new();
        }
        let scope = Scope::new(self, top);
        let can_be_given = |found: &Declaration| found.is_parameter && scope.is_own(found);
        let long = long_parameters(datapath);
        let mut missing = Vec::new();
        for (index, name) in ports.parameters.iter_mut().enumerate() {
            let lacking = name.take_if(|name| !scope.named(name).into_iter().any(can_be_given));
            missing.extend(lacking.filter(|_| long.contains(&index)));
        }
        let is_lacking = |index: usize| ports.parameters[index].is_none();
        if long_behind(datapath, &datapath.durations()).into_iter().any(is_lacking) {
            ports.parameters.fill(None);
        }
        missing
    }
}

//! The machines of a design, as its text shows them.
//!
//! A picture needs only the state register and what decides its next value. That cone is evaluated
//! in each state, and all else stays a condition in the author's words. So clocks, ports, missing
//! modules and the width of the data do not matter, and nothing is proved: no hardware comes from here.

mod actions;
mod arrows;
mod codes;
mod drivers;
mod find;
mod finder;
mod flow;
mod guard;
mod known;
mod machine;
mod printer;
mod records;
mod remarks;
mod scope;
mod start;
mod transcript;
mod truth;
mod wording;

pub(super) use codes::StateName;
pub(super) use records::{Record, records};
pub(super) use transcript::{Signals, Stored, Transcript};

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use indexmap::IndexSet;

use crate::base::prose::quote;
use crate::base::{Note, Result};
use crate::flows::hdl::rtl::{Module, Rtl};
use crate::flows::hdl::sources::{Place, Sources};
use crate::logic::Bits;
use crate::source::Diagram;
use drivers::Drivers;
use find::Likeness;
use finder::{Finder, Finding};

/// One machine of a design.
pub(super) struct Sketch {
    /// The module's name and the register's, as `--state-register` takes them.
    pub name: String,
    /// The register within its module, and where that module is.
    pub path: String,
    pub places: RangeInclusive<Place>,
    pub is_in_top: bool,
    /// Whether the register is a variable of a process.
    pub is_variable: bool,
    pub names: Vec<StateName>,
    pub diagram: Diagram,
    pub notes: Vec<Note>,
    likeness: Likeness,
}

/// Where to look for machines.
#[derive(Default)]
pub(super) struct Search<'a> {
    /// The top module, if there is only one.
    pub top: Option<&'a str>,
    /// Whether modules that are no part of it are left out.
    pub is_within_top: bool,
    /// The values of `--state-register`, `--start` and `--set`.
    pub register: Option<&'a str>,
    pub start: Option<&'a str>,
    pub settings: &'a [(String, Bits)],
}

#[derive(Default)]
pub(super) struct Found {
    /// The main one first.
    pub sketches: Vec<Sketch>,
    /// Why a register that looks like a state register has no picture.
    pub failures: Vec<Note>,
}

pub(super) fn machines(sources: &Sources, rtl: &Rtl, search: &Search<'_>) -> Result<Found> {
    let Found { mut sketches, mut failures } = Found::default();
    for module in modules(rtl, search.top.filter(|_| search.is_within_top)) {
        let is_in_top = search.top.is_none_or(|top| top == rtl.key(&module.name));
        let finder = Finder {
            rtl,
            module,
            drivers: &Drivers::new(module),
            wanted: search.register,
            start: search.start,
            settings: if is_in_top { search.settings } else { &[] },
            fixes_parameters: false,
        };
        let found = finder.machines(&mut failures)?;
        let carriers = IndexSet::from_iter(found.iter().flat_map(|it| it.machine.carriers.clone()));
        for Finding { mut machine, likeness, notes } in found {
            let register = machine.flow.register;
            let notes = [machine.remarks(sources), notes].concat();
            match machine.diagram(&carriers) {
                Ok(diagram) => sketches.push(Sketch {
                    name: format!("{}.{}", module.name, register.text),
                    path: register.path().unwrap_or_default(),
                    places: module.first..=module.last,
                    is_in_top,
                    is_variable: machine
                        .block
                        .locals
                        .iter()
                        .any(|it| Some(&**it) == register.root()),
                    names: machine.state_names(),
                    diagram,
                    notes,
                    likeness,
                }),
                Err(error) => failures.push(not_drawn(&register.text, error.message())),
            }
        }
    }
    // Beside a real machine, a flag that is called a state is only a flag.
    if sketches.iter().any(|sketch| sketch.likeness > Likeness::Called) {
        sketches.retain(|it| it.likeness > Likeness::Called || it.diagram.nodes.len() > 2);
    }
    sketches.sort_by_key(|it| Reverse((it.likeness, it.is_in_top, it.diagram.nodes.len())));
    Ok(Found { sketches, failures })
}

fn not_drawn(register: &str, cause: &str) -> Note {
    Note::warning(format!("{} is not drawn: {cause}", quote(register)))
}

/// The module `top` and all that it is made of, or without one all modules.
fn modules<'a>(rtl: &'a Rtl, top: Option<&str>) -> Vec<&'a Module> {
    let Some(top) = top else { return rtl.modules.iter().collect() };
    let (mut names, mut found) = (IndexSet::from([top.to_owned()]), Vec::new());
    let mut done = 0;
    while let Some(name) = names.get_index(done).cloned() {
        for module in rtl.modules.iter().filter(|module| rtl.key(&module.name) == name) {
            names.extend(module.instances.iter().map(|instance| rtl.key(&instance.module)));
            found.push(module);
        }
        done += 1;
    }
    found
}

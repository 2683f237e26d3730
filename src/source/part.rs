//! A part: the machine that an instance uses, with the instance's parameters and options.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use super::{Body, Source};
use crate::base::Result;
use crate::logic::{Bits, ones};
use crate::machine::{Dependence, Instance, Interface, Kind, Machine};
use crate::options::{Options, Style, Undefined};

#[derive(Debug)]
pub(crate) struct Part {
    pub source: Source,
    pub origin: PartOrigin,
    /// Those of its file and of its instance. The system adds the ones that all machines share.
    pub options: Options,
    pub interface: Interface,
    /// What each output follows within a cycle.
    pub follows: Vec<Dependence>,
    /// The instances inside it, at any depth, and the levels that they stand in.
    pub size: Size,
    machine: OnceLock<Result<Machine>>,
}

/// Where a part comes from.
#[derive(Clone, Debug)]
pub(crate) struct PartOrigin {
    /// What its module should be called.
    pub name: String,
    /// What `use` says, unless the machine is written in place.
    pub written: Option<String>,
    pub file: Option<PathBuf>,
    /// Equal for the parts that come from one text with the same options.
    pub identity: String,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Size {
    pub instances: usize,
    pub depth: usize,
}

impl Part {
    /// A part has no don't-cares, since they would spread to all that reads it: its open outputs
    /// are 0, and it stays in its state where a transition is missing.
    pub(crate) fn new(
        mut source: Source,
        origin: PartOrigin,
        mut options: Options,
    ) -> Result<Self> {
        if let Body::Machine(machine) = &mut source.body {
            machine.remove_dont_cares();
        }
        if source.undefined(&options) == Undefined::DontCare {
            options.undefined = Some(Undefined::Hold);
        }
        let mut part = Self {
            interface: source.interface(),
            size: source.size(),
            follows: Vec::new(),
            machine: OnceLock::new(),
            source,
            origin,
            options,
        };
        part.follows = part.dependences()?;
        Ok(part)
    }

    /// Its own machine, complete. That of an acceptor is made only for the model, since the hardware
    /// may be an NFA whose DFA is too large.
    pub(crate) fn machine(&self) -> Result<&Machine> {
        let lower = || self.source.lower_own(&self.options, &mut Vec::new());
        self.machine.get_or_init(lower).as_ref().map_err(Clone::clone)
    }

    fn dependences(&self) -> Result<Vec<Dependence>> {
        let outputs = 0..self.interface.outputs.len();
        if self.options.registered {
            return Ok(vec![Dependence::default(); outputs.len()]);
        } else if self.interface.kind == Kind::Acceptor {
            let is_mealy = self.options.style == Some(Style::Mealy);
            let inputs = if is_mealy { ones(1) } else { Bits::ZERO };
            return Ok(vec![Dependence { inputs, enable: is_mealy }; outputs.len()]);
        }
        let dependences = self.machine()?.dependences().expect("the reader refuses a loop");
        Ok(outputs.map(|output| dependences.of_output(output)).collect())
    }

    /// The parameters that its instance gives, each as `PERIOD = 500 ms`.
    pub(crate) fn given_parameters(&self) -> impl Iterator<Item = String> {
        let given = self.interface.datapath.parameters.iter().filter(|own| own.is_overridden);
        given.map(|own| format!("{} = {}", own.name, own.value_text()))
    }

    /// Whether it has the output `trap`, whatever the system's options are.
    pub(crate) fn has_trap(&self) -> bool {
        let can_trap = self.interface.symbols().is_some()
            || self.interface.datapath.has_trap
            || self.source.undefined(&self.options) == Undefined::Trap
            || self.options.safe.is_some();
        can_trap && !self.options.omit_trap
    }
}

impl Source {
    /// Each instance, with the part that it uses.
    pub(crate) fn instances(&self) -> impl Iterator<Item = (&Instance, &Arc<Part>)> {
        let instances = self.datapath().into_iter().flat_map(|datapath| &datapath.instances);
        instances.zip(&self.parts)
    }

    pub(crate) fn is_system(&self) -> bool {
        !self.parts.is_empty()
    }

    /// The files that its instances use, at any depth.
    pub fn part_files(&self) -> Vec<&Path> {
        self.all_parts().into_iter().filter_map(|part| part.origin.file.as_deref()).collect()
    }

    pub(crate) fn has_states(&self) -> bool {
        self.datapath().is_none_or(|datapath| !datapath.is_stateless)
    }

    /// One part for each machine that the instances use, whatever its parameters, outermost first.
    pub(crate) fn distinct_parts(&self) -> Vec<&Part> {
        let mut seen = rustc_hash::FxHashSet::default();
        let mut parts = Vec::from_iter(self.all_parts().into_iter().map(|part| &**part));
        parts.retain(|part| seen.insert(&part.origin.identity));
        parts.sort_by_key(|part| std::cmp::Reverse(part.size.depth));
        parts
    }

    pub(crate) fn size(&self) -> Size {
        let add = |size: Size, part: &Arc<Part>| Size {
            instances: size.instances.saturating_add(1 + part.size.instances),
            depth: size.depth.max(1 + part.size.depth),
        };
        self.parts.iter().fold(Size::default(), add)
    }

    /// The parts at any depth, each once, and each after those that it uses.
    pub(crate) fn all_parts(&self) -> Vec<&Arc<Part>> {
        fn add<'a>(source: &'a Source, found: &mut indexmap::IndexMap<*const Part, &'a Arc<Part>>) {
            for part in &source.parts {
                if !found.contains_key(&Arc::as_ptr(part)) {
                    add(&part.source, found);
                    found.insert(Arc::as_ptr(part), part);
                }
            }
        }
        let mut found = indexmap::IndexMap::new();
        add(self, &mut found);
        found.into_values().collect()
    }
}

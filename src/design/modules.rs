//! The modules of a system: one for each distinct machine, however many instances it has.

use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::{Design, foreign};
use crate::base::prose::{quote, visible};
use crate::base::{Error, Note, Result, base_name};
use crate::options::{Architecture, Lang, Options};
use crate::ports::{Namer, Ports, letters};
use crate::source::{Part, Source};

/// The module of a part.
#[derive(Clone, Debug)]
pub(crate) struct Module {
    pub design: Design,
    /// The index of each instance's module, unless that is the user's own HDL.
    pub inner: Vec<Option<usize>>,
}

/// What the instances of one module ask of it.
struct Demand<'a> {
    /// That of the first instance. Its parameters give the module's their defaults.
    part: &'a Part,
    inner: Vec<Option<usize>>,
    has_enable: bool,
    has_clear: bool,
    /// Whether an instance is in a loop, or stands in a module that is.
    is_in_loop: bool,
}

#[derive(Default)]
struct Census<'a> {
    /// By all that decides the module's text. Each comes after those that it has instances of.
    demands: IndexMap<String, Demand<'a>>,
    known: FxHashMap<*const Part, usize>,
}

/// The modules of all parts, each after those that it uses, and the module of each of `source`'s own
/// instances. `top` is the name of the system's module.
pub(super) fn build(
    source: &Source,
    top: &str,
    options: &Options,
    notes: &mut Vec<Note>,
) -> Result<(Vec<Module>, Vec<Option<usize>>)> {
    let mut census = Census::default();
    let inner = census.add_parts(source, options.chosen_lang());
    census.add_controls(source, &inner, [options.enable, false])?;
    census.add_loops(source, &inner, false);
    for index in (0..census.demands.len()).rev() {
        let Demand { part, ref inner, has_enable, has_clear, is_in_loop } = census.demands[index];
        let inner = inner.clone();
        census.add_loops(&part.source, &inner, is_in_loop);
        census.add_controls(&part.source, &inner, [has_enable, has_clear])?;
    }
    let names =
        census.names(top, &foreign::modules(source, top, options, notes)?, options.chosen_lang());
    let mut modules: Vec<Module> = Vec::new();
    for (demand, name) in census.demands.into_values().zip(names) {
        let in_part = |error: Error| {
            error.help(format!(
                "this is about the instances of {}, whose flags go into their `options`",
                quote(&name)
            ))
        };
        let own = demand.options(name.clone(), options);
        let ports = ports_of(&demand.part.source, &modules, &demand.inner);
        let mut design = Design::of_module(&demand.part.source, &own, ports).map_err(in_part)?;
        design.settle_loops(&demand.part.source, demand.is_in_loop);
        design.circuit.header.pop();
        design.circuit.header.push(match &demand.part.origin.written {
            Some(file) => format!("A part of {top}, made from {}.", visible(base_name(file))),
            None => format!("A part of {top}."),
        });
        notes.extend(design.notes.iter().map(|note| note.clone().within(&name)));
        modules.push(Module { design, inner: demand.inner });
    }
    Ok((modules, inner))
}

/// The ports of the module of each of `source`'s instances.
pub(super) fn ports_of(
    source: &Source,
    modules: &[Module],
    inner: &[Option<usize>],
) -> Vec<Arc<Ports>> {
    let mut shared = FxHashMap::default();
    let ports = |(part, &index): (&Arc<Part>, &Option<usize>)| match (index, &part.source.foreign) {
        (Some(index), _) => shared
            .entry(index)
            .or_insert_with(|| Arc::new(modules[index].design.ports.clone()))
            .clone(),
        (None, foreign) => Arc::new(Ports::of_foreign(
            foreign.as_ref().expect("it has no module of ours"),
            &part.interface,
        )),
    };
    source.parts.iter().zip(inner).map(ports).collect()
}

impl Design {
    /// A process in VHDL shows only its last values anyway.
    pub(super) fn settle_loops(&mut self, source: &Source, is_in_loop: bool) {
        let is_verilog = matches!(self.lang(), Lang::Verilog | Lang::SystemVerilog);
        if is_verilog && (is_in_loop || source.in_loops()[source.parts.len()]) {
            self.circuit.settle_outward_nets();
        }
    }
}

impl<'a> Census<'a> {
    /// Returns the index of each instance's module.
    fn add_parts(&mut self, source: &'a Source, lang: Lang) -> Vec<Option<usize>> {
        let module =
            |part: &'a Arc<Part>| part.source.foreign.is_none().then(|| self.add_part(part, lang));
        source.parts.iter().map(module).collect()
    }

    fn add_part(&mut self, part: &'a Part, lang: Lang) -> usize {
        if let Some(&index) = self.known.get(&std::ptr::from_ref(part)) {
            return index;
        }
        let inner = self.add_parts(&part.source, lang);
        let datapath = &part.interface.datapath;
        let shape = Vec::from_iter(datapath.parameters.iter().map(|own| {
            let is_built_in = !own.is_settable() && own.formula.is_none();
            (&own.name, own.width, &own.formula, is_built_in.then_some(&own.value))
        }));
        // In RustHDL the width of the timer does not follow the parameters.
        let timer = (lang == Lang::RustHdl).then(|| datapath.timer_width());
        let key = format!("{} {shape:?} {timer:?} {inner:?}", part.origin.identity);
        let entry = self.demands.entry(key);
        let index = entry.index();
        entry.or_insert(Demand {
            part,
            inner,
            has_enable: false,
            has_clear: false,
            is_in_loop: false,
        });
        self.known.insert(part, index);
        index
    }

    /// A module gets `in_valid` or `clear` if any of its instances needs that, or stands in a module
    /// that has it.
    fn add_controls(
        &mut self,
        source: &Source,
        inner: &[Option<usize>],
        [has_enable, has_clear]: [bool; 2],
    ) -> Result<()> {
        for ((instance, part), &index) in source.instances().zip(inner) {
            let has_enable = has_enable || instance.enable.is_some();
            let has_clear = has_clear || instance.reset.is_some();
            if let Some(index) = index {
                self.demands[index].has_enable |= has_enable;
                self.demands[index].has_clear |= has_clear;
            } else if let Some(foreign) = &part.source.foreign {
                foreign
                    .validate_controls(has_enable, has_clear)
                    .map_err(|error| error.in_file(&source.origin))?;
            }
        }
        Ok(())
    }

    fn add_loops(&mut self, source: &Source, inner: &[Option<usize>], is_in_loop: bool) {
        for (index, is_own_loop) in inner.iter().zip(source.in_loops()) {
            if let Some(index) = *index {
                self.demands[index].is_in_loop |= is_in_loop || is_own_loop;
            }
        }
    }

    /// Modules from one machine are told apart by the values that are built into them.
    fn names(&self, top: &str, taken: &[String], lang: Lang) -> Vec<String> {
        let mut namer = Namer::new(lang);
        for name in [top, &format!("{top}_tb"), "top", "top_tb"] {
            namer.take(name);
        }
        taken.iter().for_each(|name| _ = namer.take(name));
        let mut uses = FxHashMap::<&str, usize>::default();
        for demand in self.demands.values() {
            *uses.entry(&demand.part.origin.name).or_default() += 1;
        }
        let name = |Demand { part, .. }: &Demand<'_>| {
            let mut name = part.origin.name.clone();
            let parameters = part.interface.datapath.parameters.iter();
            let given = parameters.filter(|own| own.is_overridden && !own.is_settable());
            for parameter in given.filter(|_| uses[&*part.origin.name] > 1) {
                name = format!("{}_{}", letters(&name), parameter.value);
            }
            name
        };
        let wanted = Vec::from_iter(self.demands.values().map(name));
        namer.make_all(&Vec::from_iter(wanted.iter().map(String::as_str)), "part")
    }
}

impl Demand<'_> {
    /// The part's own options, with what all machines of the system share. An option that changes
    /// what a machine does, such as `--mealy`, is only for the system's own.
    fn options(&self, module: String, system: &Options) -> Options {
        let own = &self.part.options;
        let has_states =
            own.architecture == Architecture::Fsm && !self.part.interface.datapath.is_stateless;
        let inherited = if has_states { system } else { own };
        let can_pause = self.has_enable && self.part.interface.symbols().is_none();
        let is_reset = |usual: &str| ["rst", "rst_n"].contains(&usual);
        Options {
            module: Some(module),
            file_name: None,
            lang: Some(system.chosen_lang()),
            reset: system.reset,
            target: system.target,
            enable: can_pause || own.enable,
            omit_in_valid: own.omit_in_valid && !self.has_enable,
            has_clear: self.has_clear,
            encoding: own.encoding.or(inherited.encoding),
            minimize: own.minimize.or(inherited.minimize),
            safe: own.safe.or(inherited.safe),
            optimize: own.optimize || inherited.optimize,
            variant: own.variant.max(inherited.variant),
            lut_inputs: own.lut_inputs.or(system.lut_inputs),
            // The part's file may name the port of another kind of reset.
            rename: own.rename.iter().filter(|(old, _)| !is_reset(old)).cloned().collect(),
            ..own.clone()
        }
    }
}

//! What a picture leaves out or only assumes, and what looks wrong in the machine.

use indexmap::{IndexMap, IndexSet};

use super::flow::Term;
use super::machine::Machine;
use crate::base::prose::{count, list, quote};
use crate::base::{Error, Note};
use crate::flows::hdl::sources::Sources;

/// More registers are only counted.
const MAX_NAMED_REGISTERS: usize = 6;

impl Machine<'_> {
    pub(super) fn register_name(&self) -> String {
        quote(&self.flow.register.text)
    }

    pub(super) fn remarks(&self, sources: &Sources) -> Vec<Note> {
        let mut notes = Vec::from_iter(self.left_out());
        notes.extend(self.missing_modules());
        notes.extend(self.unread(sources));
        notes.extend(self.latch());
        notes.extend(self.ignored(sources));
        notes.extend(self.namesakes());
        notes.extend(self.reassigned());
        let register = self.register_name();
        let mut origins =
            self.states.values().flat_map(|state| &state.next).filter_map(|it| it.origin);
        // Each entry of an array of machines has its own pass of the loop.
        let is_single = self.flow.register.path().is_some_and(|path| !path.contains('['));
        if let Some(writer) = origins.find(|it| is_single && it.assignment().is_looped) {
            let doubt =
                Error::new(format!("a loop assigns to {register}, and is drawn as if it ran once"));
            notes.push(sources.point(doubt, Some(writer.assignment().place)).into_warning());
        }
        if let Some(width) = self.width().filter(|_| !self.too_wide.is_empty()) {
            let (bits, names) = (count(width as usize, "bit"), list(&self.too_wide));
            let warning =
                Note::warning(format!("{register} has {bits}, which is too few for {names}"));
            notes.push(
                warning.help("the arrows go where the low bits lead; make the register wider"),
            );
        }
        let undeclared = self.states.values().filter(|state| state.known.is_symbol());
        let undeclared = Vec::from_iter(undeclared.map(|state| &state.known.text));
        if !undeclared.is_empty() {
            let message = format!(
                "no value is known for {}, so each is taken for a state of its own",
                list(undeclared)
            );
            notes.push(Note::remark(message));
        }
        if self.start.is_none() {
            let warning = Note::warning(format!(
                "no reset and no initial value sets {register}, so no state is marked as the start"
            ));
            notes.push(warning.help("`--start STATE` marks one"));
        }
        notes
    }

    fn left_out(&self) -> Option<Note> {
        let is_other =
            |name: &str| self.flow.register.root() != Some(name) && !self.carriers.contains(name);
        let writers = self.flow.drivers.writers.iter();
        let others =
            writers.filter(|(name, writers)| is_other(name) && writers[0].block.is_clocked);
        let others = Vec::from_iter(others.map(|(name, _)| name));
        let others = match others.len() {
            0 => return None,
            1..=MAX_NAMED_REGISTERS => list(&others),
            many => count(many, "other register"),
        };
        let message =
            format!("the diagram is of {}, and leaves out {others}", self.register_name());
        Some(Note::remark(message).help("`--detail all` shows the assignments to other signals"))
    }

    /// The signals in guards that come from modules which the design lacks.
    fn missing_modules(&self) -> Vec<Note> {
        let (rtl, module) = (self.flow.scope.rtl, self.flow.scope.module);
        let cases = self.states.values().flat_map(|state| &state.next);
        let atoms = self.flow.guards.support(cases.map(|case| case.when.set));
        let is_undriven = |name: &&str| {
            atoms.iter().any(|atom| {
                atom.subject.names().any(|own| own == *name)
                    && self.flow.scope.declared(name).is_none()
            }) && !self.flow.drivers.writers.contains_key(name)
                && module.signals.get(*name).is_none_or(|signal| !signal.is_input)
        };
        let is_known = |name: &str| rtl.modules.iter().any(|it| rtl.key(&it.name) == rtl.key(name));
        let missing = module
            .instances
            .iter()
            .filter(|it| !is_known(&it.module) && !it.module.starts_with('`'));
        let notes = missing.filter_map(|instance| {
            let names = instance.connections.iter().flat_map(|it| it.names()).filter(is_undriven);
            let names = IndexSet::<&str>::from_iter(names);
            let verb =
                if names.len() == 1 { "is taken for an input" } else { "are taken for inputs" };
            let message = format!(
                "the module {} is in none of the files, so {} {verb}",
                quote(&instance.module),
                list(&names)
            );
            (!names.is_empty()).then(|| Note::remark(message))
        });
        notes.collect()
    }

    fn unread(&self, sources: &Sources) -> Option<Note> {
        let carries = |name: &String| {
            self.carriers.iter().any(|path| path.split(['.', '[']).next() == Some(name))
        };
        let unread =
            self.flow.scope.module.unread.iter().find(|it| it.targets.iter().any(carries))?;
        let doubt = Error::new(format!(
            "this is not understood, so arrows of {} may be missing",
            self.register_name()
        ))
        .help("if it calls something from another file, give the folder that has both files");
        Some(sources.point(doubt, Some(unread.place)).into_warning())
    }

    fn ignored(&self, sources: &Sources) -> Option<Note> {
        let origins = self.states.values().flat_map(|state| &state.next).filter_map(|it| it.origin);
        let mut blocks = origins.map(|writer| writer.block).chain([self.block]);
        let (word, place) = blocks.find_map(|block| block.ignored.as_ref())?;
        let doubt = Error::new(format!(
            "{} is ignored, so the guards of {} may lack a condition",
            quote(word),
            self.register_name()
        ))
        .help("say the same with `if` and `else`");
        Some(sources.point(doubt, Some(*place)).into_warning())
    }

    /// A name is looked up without the `package::` before it.
    fn namesakes(&self) -> Option<Note> {
        let scope = &self.flow.scope;
        self.names().into_iter().find_map(|known| {
            let packages = IndexSet::<_>::from_iter(
                scope.packages_with(&scope.rtl.key(&known.text)).iter().map(|it| &it.name),
            );
            let message = format!(
                "{} is declared in {}, which are not told apart, so the picture of {} may be wrong",
                quote(&known.text),
                list(&packages),
                self.register_name()
            );
            (packages.len() > 1).then(|| {
                Note::warning(message)
                    .help("give the states different names, or each machine a file of its own")
            })
        })
    }

    /// A signal that the guards of one state read both before an assignment to it and after.
    fn reassigned(&self) -> Option<Note> {
        let is_variable = |name: &&str| {
            let mut writers = self.flow.drivers.writers.get(name).into_iter().flatten();
            writers.any(|writer| writer.block.is_clocked && writer.assignment().is_immediate)
        };
        let name = self.states.values().find_map(|state| {
            let atoms = self.flow.guards.support(state.next.iter().map(|case| case.when.set));
            let mut first_read = IndexMap::new();
            atoms.into_iter().find_map(|atom| {
                let mut names = atom.subject.names().filter(is_variable);
                names.find(|&name| {
                    *first_read.entry(name).or_insert(atom.test.version()) != atom.test.version()
                })
            })
        })?;
        let message = format!(
            "{} changes between its tests, so in one guard it may stand for two values",
            quote(name)
        );
        Some(Note::warning(message).help("read the tests of a guard in the order of the text"))
    }

    fn latch(&self) -> Option<Note> {
        let (mut signal, mut states) = (None, IndexSet::new());
        for (code, state) in &self.states {
            for case in &state.next {
                if let Term::Latched(latched) = &case.term {
                    signal = Some(quote(&latched.text));
                    states.insert(self.name(code));
                }
            }
        }
        let message = format!(
            "in {}, a latch may hold {}; the machine is drawn as staying there",
            list(&states),
            signal?
        );
        Some(
            Note::warning(message)
                .help("give it a value on every path, as with a default at the top of its block"),
        )
    }
}

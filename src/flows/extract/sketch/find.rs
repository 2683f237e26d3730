//! Which registers of a module hold states.
//!
//! A state register is given constants and is compared with them. A counter is only compared with
//! its limit, an output is only given its values, and a flag has no names for its two values.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};

use super::drivers::{Drivers, part_of};
use super::flow::{Case, Term};
use super::machine::Machine;
use super::scope::Scope;
use crate::flows::hdl::rtl::{Block, Expr, Instance, Kind, Module, Operator};

/// A signal that may be a state register.
#[derive(Clone)]
pub(super) struct Candidate<'a> {
    pub register: &'a Rc<Expr>,
    /// What it takes at the clock edge, and the process that writes that.
    pub next: Rc<Expr>,
    pub block: &'a Block,
    /// The instance that is taken for its flip-flops, if no process writes it.
    pub instance: Option<&'a Instance>,
}

/// How sure it is that a register holds states.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likeness {
    /// Only its name says so.
    Called,
    /// A `case` goes from number to number.
    Numbered,
    Named,
}

impl Candidate<'_> {
    /// Whether it belongs to one process, so that another may have one of the same name.
    pub(super) fn is_variable(&self) -> bool {
        self.block.locals.iter().any(|local| Some(&**local) == self.register.root())
    }
}

impl Scope<'_> {
    /// Whether no `generate` around `block` is known to fail with the parameters' own values.
    pub(super) fn builds(&self, block: &Block) -> bool {
        let around = std::iter::successors(block.generated, |&index| block.branches[index].parent);
        around.map(|index| &block.branches[index]).all(|branch| {
            let known = self.constant(&branch.test).filter(|known| !known.is_symbol());
            known.is_none_or(|known| known.is_true() == branch.holds)
        })
    }
}

pub(super) fn is_called_state(register: &Expr) -> bool {
    let name = register.path().unwrap_or_default().to_ascii_lowercase();
    let leaf = name.rsplit('.').next().unwrap_or_default();
    leaf.contains("state") || leaf.contains("fsm") || ["st", "cs", "ps"].contains(&leaf)
}

/// The signals that `is_wanted` chooses, and by default those which are compared with a constant or
/// called a state, as far as they may be registers.
pub(super) fn candidates<'a>(
    module: &'a Module,
    drivers: &Drivers<'a>,
    is_wanted: Option<&dyn Fn(&Expr) -> bool>,
) -> Vec<Candidate<'a>> {
    let mut signals = IndexMap::new();
    for part in module.expressions().flat_map(Expr::parts) {
        let found = match is_wanted {
            Some(is_wanted) => Vec::from_iter(Some(part).filter(|it| is_wanted(it))),
            None => subjects(module, part),
        };
        for signal in found {
            signals.entry(signal.path()).or_insert(signal);
        }
    }
    let signals = signals.into_iter().filter_map(|(path, signal)| path.map(|_| signal));
    signals.flat_map(|signal| with_flip_flops(module, drivers, signal)).collect()
}

/// The signals that `part` treats as one would treat a state.
fn subjects<'a>(module: &Module, part: &'a Rc<Expr>) -> Vec<&'a Rc<Expr>> {
    let is_constant = |expr: &Rc<Expr>| expr.names().all(|name| !module.signals.contains_key(name));
    let is_name = |expr: &Rc<Expr>| matches!(expr.kind, Kind::Name(_));
    match (&part.kind, &part.operands[..]) {
        (Kind::Binary(Operator::Matches | Operator::Equal | Operator::Unequal), [a, b]) => {
            let (subject, other) = if is_constant(a) { (b, a) } else { (a, b) };
            let is_telling = is_name(other) || part.kind == Kind::Binary(Operator::Matches);
            match subject.kind {
                _ if !is_telling || !is_constant(other) => Vec::new(),
                Kind::Concatenation => subject.operands.iter().collect(),
                _ => vec![subject],
            }
        }
        (Kind::Apply, [name, arguments @ ..])
            if module.functions.contains_key(name.root().unwrap_or_default()) =>
        {
            arguments.iter().collect()
        }
        (Kind::Apply, [whole, index]) if is_name(index) && is_constant(index) => vec![whole],
        (Kind::Name(_) | Kind::Field(_), _) if is_called_state(part) => vec![part],
        _ => Vec::new(),
    }
}

/// Each way in which `register` may be clocked.
fn with_flip_flops<'a>(
    module: &'a Module,
    drivers: &Drivers<'a>,
    register: &'a Rc<Expr>,
) -> Vec<Candidate<'a>> {
    let (writers, root) = (drivers.of(register, None), register.root().unwrap_or_default());
    let mut blocks = Vec::from_iter(writers.iter().map(|it| it.block).filter(|it| it.is_clocked));
    // Only a variable is another register in each process, and each `generate` may have its own.
    let is_apart = |it: &Block| it.generated.is_some() || it.locals.iter().any(|own| own == root);
    blocks.dedup_by(|a, b| std::ptr::eq(*a, *b) || !is_apart(a));
    let own = |block| Candidate { register, next: register.clone(), block, instance: None };
    let mut found = Vec::from_iter(blocks.into_iter().map(own));
    if let [only] = &writers[..]
        && !only.block.is_clocked
        && only.assignment().branch == only.block.generated
        && let alias @ Expr { kind: Kind::Name(_), .. } = &*only.assignment().value
        && drivers
            .writers
            .get(alias.root().unwrap_or_default())
            .is_none_or(|it| it[0].block.is_clocked)
    {
        return with_flip_flops(module, drivers, &only.assignment().value);
    }
    if !writers.is_empty() || module.signals.get(root).is_none_or(|signal| signal.is_input) {
        return found;
    }
    let connects =
        |it: &&Instance| it.connections.iter().any(|it| it.names().any(|name| name == root));
    for instance in module.instances.iter().filter(connects) {
        for part in instance.connections.iter().flat_map(Expr::parts) {
            let Some(next) = part_of(register, root, part) else { continue };
            let writers = drivers.of(&next, None);
            if let Some(writer) = writers.first().filter(|it| !it.block.is_clocked) {
                found.push(Candidate {
                    register,
                    next,
                    block: writer.block,
                    instance: Some(instance),
                });
            }
        }
    }
    found
}

impl Machine<'_> {
    fn is_called_so(&self) -> bool {
        is_called_state(self.flow.register)
    }

    /// Whether what the probe has met makes it worth finding all states.
    pub(super) fn is_promising(&self) -> bool {
        let tested = self.tested();
        let has_names = tested.iter().any(|known| known.is_named) || !self.members().is_empty();
        self.is_called_so()
            || self.flow.evidence.is_selector && tested.len() > 1
            || self.flow.evidence.is_selector && self.given.iter().any(|known| known.is_named)
            || has_names && (!self.counts || tested.len() > 1)
    }

    /// `None` if it is no machine.
    pub(super) fn likeness(&self) -> Option<Likeness> {
        let cases = || {
            self.states.iter().flat_map(|(code, it)| it.next.iter().map(move |case| (code, case)))
        };
        let mut written = IndexSet::new();
        let mut named = IndexSet::new();
        let names = self.names();
        for (_, case) in cases() {
            if let Term::Known(known) = &case.term
                && !known.is_state
            {
                let is_computed = self.counts && !known.is_named && !self.is_literal(case);
                written.extend((!is_computed).then_some(&known.bits.value));
                let has_name =
                    known.is_named || !self.counts && names.iter().any(|it| it.bits == known.bits);
                named.extend(has_name.then_some(&known.bits.value));
            }
        }
        written.extend(&self.start);
        named.extend(
            self.start.iter().filter(|&start| names.iter().any(|it| it.bits.value == *start)),
        );
        let moves = cases().any(|(code, case)| case.target(code).is_some_and(|to| to != code));
        let is_open = !self.is_closed();
        let (is_selector, is_called_so) = (self.flow.evidence.is_selector, self.is_called_so());
        let leaves = |code| {
            cases().any(|(from, it)| from == code && it.target(from).is_some_and(|to| to != from))
        };
        let is_sequence =
            is_selector && self.tested().iter().filter(|it| leaves(&it.bits.value)).count() > 1;
        match () {
            _ if !moves => None,
            _ if named.len() > 1
                && self.reads_itself
                && (!self.counts || is_selector || is_called_so) =>
            {
                Some(Likeness::Named)
            }
            _ if named.len() > 1 && is_called_so => Some(Likeness::Called),
            _ if is_open && !is_called_so => None,
            _ if is_sequence && (is_called_so || written.len() > 2 || !self.counts) => {
                Some(Likeness::Numbered)
            }
            _ if is_called_so && self.reads_itself && !is_open => Some(Likeness::Called),
            _ => None,
        }
    }

    /// Whether the assignment of `case` has a constant on its right.
    fn is_literal(&self, case: &Case<'_>) -> bool {
        case.origin.is_some_and(|it| self.flow.scope.constant(&it.assignment().value).is_some())
    }
}

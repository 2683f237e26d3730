//! Which assignments of a module write each signal, and what they write to a part of it.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::flows::hdl::rtl::{Assignment, Block, Expr, Kind, Module};

/// An assignment, as its block and its index there.
#[derive(Clone, Copy)]
pub(super) struct Writer<'a> {
    pub block: &'a Block,
    pub index: usize,
}

pub(super) struct Drivers<'a> {
    /// By the name of the signal, in the order of the text.
    pub writers: IndexMap<&'a str, Vec<Writer<'a>>>,
    /// For each name, the signals and functions that may follow it within a cycle.
    followers: FxHashMap<&'a str, FxHashSet<&'a str>>,
}

/// What an assignment does to a signal, or to a field of one.
pub(super) enum Write<'a> {
    Whole(Rc<Expr>),
    /// Only the bits that this index or slice selects get the assignment's value.
    Bits(&'a Rc<Expr>),
}

/// The signals on the left of an assignment.
pub(super) fn targets(assignment: &Assignment) -> &[Rc<Expr>] {
    match assignment.target.kind {
        Kind::Concatenation => &assignment.target.operands,
        _ => std::slice::from_ref(&assignment.target),
    }
}

impl<'a> Writer<'a> {
    pub(super) fn all_in(block: &'a Block) -> impl Iterator<Item = Self> {
        (0..block.assignments.len()).map(move |index| Self { block, index })
    }

    pub(super) fn assignment(self) -> &'a Assignment {
        &self.block.assignments[self.index]
    }

    /// `None` if it leaves `signal` alone.
    pub(super) fn write_to(self, signal: &Rc<Expr>) -> Option<Write<'a>> {
        let Assignment { target: whole, value, .. } = self.assignment();
        let targets = targets(self.assignment());
        targets.iter().enumerate().find_map(|(index, target)| {
            let is_paired = value.kind == whole.kind && value.operands.len() == targets.len();
            let own = match whole.kind {
                Kind::Concatenation if is_paired => value.operands[index].clone(),
                Kind::Concatenation if is_zero(value) => Expr::number(0u8, None),
                Kind::Concatenation => Expr::new(Kind::Other, vec![value.clone()], &value.text),
                _ => value.clone(),
            };
            let selects =
                matches!(target.kind, Kind::Apply | Kind::Slice | Kind::Ascending | Kind::Other)
                    && target.operands.first().is_some_and(|of| of.path() == signal.path());
            match selects {
                true if targets.len() == 1 => Some(Write::Bits(target)),
                true => Some(Write::Whole(Expr::new(Kind::Other, Vec::new(), &value.text))),
                false => part_of(signal, &target.path()?, &own).map(Write::Whole),
            }
        })
    }
}

fn is_zero(value: &Expr) -> bool {
    matches!(&value.kind, Kind::Number(number) if number.bits == Default::default())
}

/// What `part` is if the signal at `path` is `value`. `None` if it is no part of that.
pub(super) fn part_of(part: &Rc<Expr>, path: &str, value: &Rc<Expr>) -> Option<Rc<Expr>> {
    if part.path()? == path {
        return Some(value.clone());
    }
    Some(select(part, &part_of(part.operands.first()?, path, value)?))
}

/// The field or the entry of `value` that `selection` takes of its own first operand.
fn select(selection: &Expr, value: &Rc<Expr>) -> Rc<Expr> {
    let mut operands = selection.operands.clone();
    match &value.kind {
        Kind::Aggregate(names) => {
            let is_own = |name: &String| selection.kind == Kind::Field(name.clone());
            let found = names.iter().position(is_own);
            if let Some(index) = found.or(names.iter().position(|name| name == "others")) {
                return value.operands[index].clone();
            }
        }
        _ if is_zero(value) => return value.clone(),
        Kind::Choice => {
            let [test, a, b] = [0, 1, 2].map(|index| &value.operands[index]);
            let operands = vec![test.clone(), select(selection, a), select(selection, b)];
            return Expr::new(Kind::Choice, operands, &value.text);
        }
        _ => {}
    }
    let suffix = selection.text.strip_prefix(&operands[0].text).unwrap_or_default();
    operands[0] = value.clone();
    Expr::new(selection.kind.clone(), operands, format!("{}{suffix}", value.text))
}

impl<'a> Drivers<'a> {
    pub(super) fn new(module: &'a Module) -> Self {
        let mut drivers = Self { writers: IndexMap::new(), followers: FxHashMap::default() };
        for block in &module.blocks {
            let mut immediate = FxHashSet::default();
            for writer in Writer::all_in(block) {
                let assignment = writer.assignment();
                for name in targets(assignment).iter().filter_map(|target| written_name(target)) {
                    drivers.writers.entry(name).or_default().push(writer);
                    if !block.is_clocked || assignment.is_immediate {
                        immediate.insert(name);
                        drivers.add_followers(&assignment.value, [name]);
                    }
                }
            }
            for branch in block.branches.iter().filter(|branch| branch.holds) {
                drivers.add_followers(&branch.test, immediate.iter().copied());
            }
        }
        for (name, function) in &module.functions {
            let values = function.body.assignments.iter().map(|assignment| &assignment.value);
            for expr in function.body.branches.iter().map(|branch| &branch.test).chain(values) {
                drivers.add_followers(expr, [name.as_str()]);
            }
        }
        drivers
    }

    fn add_followers(
        &mut self,
        read: &'a Rc<Expr>,
        names: impl IntoIterator<Item = &'a str> + Clone,
    ) {
        for name in read.names() {
            self.followers.entry(name).or_default().extend(names.clone());
        }
    }

    /// The signal `name`, and all that may follow it within a cycle.
    pub(super) fn fan_out(&self, name: &'a str) -> FxHashSet<&'a str> {
        let (mut found, mut pending) = (FxHashSet::from_iter([name]), vec![name]);
        while let Some(name) = pending.pop() {
            pending.extend(
                self.followers.get(name).into_iter().flatten().filter(|it| found.insert(it)),
            );
        }
        found
    }

    /// The assignments to `signal`. A variable of a process counts only in the process `from`.
    pub(super) fn of(&self, signal: &Rc<Expr>, from: Option<&Block>) -> Vec<Writer<'a>> {
        let name = signal.root().unwrap_or_default();
        let is_visible = |writer: &&Writer<'_>| {
            from.is_none_or(|from| std::ptr::eq(from, writer.block))
                || !writer.block.locals.iter().any(|local| local == name)
        };
        let writers = self.writers.get(name).into_iter().flatten().filter(is_visible);
        writers.copied().filter(|writer| writer.write_to(signal).is_some()).collect()
    }
}

/// The signal that a target is a part of. `x[i -: 4]` is no expression that is understood.
fn written_name(target: &Rc<Expr>) -> Option<&str> {
    target.names().next()
}

//! What explains a failing run. A flaw that the run does not depend on is not named.

use indexmap::IndexMap;

use super::counterexample::Failure;
use super::dependence::depends_on;
use super::miter::Claim;
use super::{Case, Mistake, lint, mistakes, timers, transitions, widths};
use crate::base::prose::quote;
use crate::base::{Error, Result};
use crate::flows::hdl::hardware::Hardware;
use crate::flows::hdl::netlist::{Free, FreeKind, Leaf, Netlist};
use crate::flows::hdl::sources::{Place, Sources};

/// The causes, looked for from the most telling on: a line of the source says more than a wrong
/// transition that follows from it.
pub(super) fn of(case: &Case<'_>, failure: &Failure<'_>) -> Vec<Mistake> {
    let Case { sources, hardware, subject, limits, .. } = *case;
    let mut causes = widths::of(case, failure);
    if !causes.is_empty() {
        return causes;
    }
    // Without a reset, a register may hold a code that is no state, where any latch or `x` waits.
    let never_reset = mistakes::never_reset(failure, sources);
    causes = of_frees(case, |group| {
        never_reset.is_none() && depends_on(failure, &|leaf| is_in(group, leaf))
    });
    // A misspelled name that is read is a wire without a driver.
    if causes.iter().any(|cause| ["undriven", "unknown"].contains(&cause.kind())) {
        causes.extend(misspellings(hardware, sources));
    }
    if causes.is_empty() {
        causes.extend(mistakes::of_loads_in_reset(failure, limits));
    }
    if causes.is_empty() {
        causes = mistakes::of_behaviour(failure, limits);
    }
    if hardware.has_odd_async_reset()
        && loads_no_constant(failure.netlist)
        && causes.iter().all(|cause| cause.kind() != "reset-polarity")
    {
        let resets = failure.steps().last().is_some_and(|(stimulus, _)| stimulus.reset);
        let is_involved = resets || !subject.reset.is_async() || failure.hangs_on(&|_| true);
        causes.extend(is_involved.then(odd_async_reset));
    }
    if causes.is_empty() {
        causes.extend(never_reset);
    }
    if causes.is_empty() {
        causes = match subject.machine.interface.datapath.is_empty() {
            true => of_control(case, failure),
            false => timers::of(case, failure).into_iter().collect(),
        };
    }
    causes
}

/// The wrong transitions of a machine without data, or else that the design's outputs never change.
fn of_control(case: &Case<'_>, failure: &Failure<'_>) -> Vec<Mistake> {
    if case.subject.machine.states.len() == 1 {
        return transitions::of(case, failure);
    }
    match Claim::new(case.netlist, case.subject).has_constant_outputs(case.limits) {
        Some(false) => transitions::of(case, failure),
        Some(true) => vec![transitions::of_constant(case, failure).unwrap_or_else(|| Mistake::new(
            "constant",
            "the outputs never change: look for a state that is never left or never reached, or for an output that tests the wrong code",
        ))],
        None => Vec::new(),
    }
}

/// Whether the reset changes a register at once, and to no constant, that an output depends on.
fn loads_no_constant(netlist: &Netlist) -> bool {
    netlist.registers.iter().any(|register| {
        let shown = [register.shown];
        let is_constant_at = |level| {
            netlist.aig.simulate(&shown, |leaf| (leaf == Leaf::Reset).then_some(level))[0].is_some()
        };
        netlist.aig.support(&shown, |_| None).contains(&Leaf::Reset)
            && !is_constant_at(false)
            && !is_constant_at(true)
    })
}

pub(super) fn odd_async_reset() -> Mistake {
    Mistake::new(
        "reset-polarity",
        "an asynchronous reset does not load a constant: `negedge` goes with `if (!reset)`, and `posedge` with `if (reset)`",
    )
}

/// Free values that have one source, each with its index.
type Group<'a> = [(u32, &'a Free)];

fn groups<'a>(case: &Case<'a>) -> impl Iterator<Item = Vec<(u32, &'a Free)>> + use<'a> {
    let mut groups = IndexMap::<_, Vec<_>>::new();
    for (index, free) in (0..).zip(&case.netlist.frees) {
        let is_named = matches!(free.kind, FreeKind::Latch(_) | FreeKind::Undriven(_));
        groups
            .entry((&free.kind, (!is_named).then_some(&free.origin)))
            .or_default()
            .push((index, free));
    }
    groups.into_values()
}

fn is_in(group: &Group<'_>, leaf: Leaf) -> bool {
    group.iter().any(|&(index, _)| leaf == Leaf::Free(index))
}

/// The latches, undriven signals and unknown values that `counts`.
pub(super) fn of_frees(case: &Case<'_>, counts: impl Fn(&Group<'_>) -> bool) -> Vec<Mistake> {
    let describe = |free: &Free| {
        let (kind, message) = match &free.kind {
            FreeKind::Latch(name) => (
                "latch",
                format!("a latch is inferred for {}: some path through its block gives it no value. Assign a default at the top of the block", quote(name)),
            ),
            FreeKind::Undriven(name) => ("undriven", format!("nothing drives {}: give it a value", quote(name))),
            FreeKind::Unknown => (
                "unknown",
                "an unknown value reaches an output: an `x` or a `z`, an index out of range, or a division by zero".to_owned(),
            ),
            FreeKind::Overlap => return None,
        };
        Some(Mistake::new(kind, message).at(case.sources, Place::all_in(&free.origin).last()))
    };
    let mut found = Vec::from_iter(
        groups(case).filter(|group| counts(group)).filter_map(|group| describe(group[0].1)),
    );
    found.dedup_by_key(|mistake| mistake.in_full());
    found
}

pub(super) fn undeclared(name: &str) -> Mistake {
    let message = format!(
        "{} is not declared: it becomes a one-bit wire. Look for a misspelling",
        quote(name)
    );
    Mistake::new("undeclared", message)
}

/// The undeclared names that are read and never given a value.
pub(super) fn misspellings(hardware: &Hardware, sources: &Sources) -> Vec<Mistake> {
    let modules = hardware.syntax.modules(&hardware.module.name);
    let names = hardware.undeclared().into_iter();
    let unset = names
        .filter(|(name, _)| !modules.iter().any(|&module| lint::driven(module).contains(name)));
    unset.map(|(name, place)| undeclared(name).at(sources, place)).collect()
}

/// Refuses a design whose failure hangs on a promise about a `case` that it does not keep. One tool
/// may then build right hardware, and another wrong.
pub(super) fn validate_pragmas(case: &Case<'_>, failure: &Failure<'_>) -> Result<()> {
    let modules = case.hardware.syntax.modules(&case.hardware.module.name);
    let cases = modules.iter().flat_map(|module| module.find("CASE"));
    let full = Vec::from_iter(
        cases.filter(|node| node.has_attribute("full_case")).filter_map(|node| node.place()),
    );
    for group in groups(case) {
        let places = || Place::all_in(&group[0].1.origin);
        let declared_full = places().find(|place| full.contains(place));
        let (message, help, place) = match group[0].1.kind {
            FreeKind::Overlap => (
                "two arms of a `case` that is declared parallel match together",
                "take out `parallel_case` or `unique`, or make the arms exclude each other",
                places().last(),
            ),
            FreeKind::Unknown if declared_full.is_some() => (
                "a `case` that is declared full has no arm for a value that is reached",
                "add that arm or a `default`: with `full_case`, `unique` or `priority`, a tool may put anything there",
                declared_full,
            ),
            _ => continue,
        };
        if failure.hangs_on(&|leaf| is_in(&group, leaf)) {
            let error =
                Error::new(format!("{message}, so the hardware depends on the tool")).help(help);
            return Err(case.sources.point(error, place));
        }
    }
    Ok(())
}

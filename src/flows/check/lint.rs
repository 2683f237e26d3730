//! The warnings of a design that is proved: code that a simulator runs otherwise than the hardware
//! does, and hardware that is right only by luck.

use std::collections::{BTreeMap, HashSet};

use super::miter::Claim;
use super::proof::Outcome;
use super::{Case, Mistake, causes};
use crate::base::prose::{list, quote};
use crate::base::{Error, Result};
use crate::flows::hdl::hardware::Hardware;
use crate::flows::hdl::netlist::{FreeKind, Leaf, Netlist, Register};
use crate::flows::hdl::sources::{Place, Sources};
use crate::flows::hdl::syntax::Node;

/// The kinds of warning that account for a simulation that fails.
pub(super) const SIMULATES_OTHERWISE: [&str; 3] = ["sensitivity", "read-before-write", "race"];

pub(super) fn warnings(case: &Case<'_>) -> Vec<Mistake> {
    let Case { sources, hardware, netlist, .. } = *case;
    let modules = hardware.syntax.modules(&hardware.module.name);
    let plainer = without_idle_others(case);
    let shown = Case { netlist: plainer.as_ref().unwrap_or(netlist), ..*case };
    let mut warnings = causes::of_frees(&shown, |free| free[0].1.kind != FreeKind::Unknown);
    warnings.extend(
        hardware
            .undeclared()
            .into_iter()
            .map(|(name, place)| causes::undeclared(name).at(sources, place)),
    );
    warnings.extend(of_logic(sources, &modules));
    warnings.extend(races(sources, netlist, &modules));
    if netlist.registers.iter().any(|register| register.power_up.is_some()) {
        warnings.extend(initial_values(case));
    }
    warnings
}

/// The netlist of VHDL without its `when others => null`, if every value has an arm of its own. GHDL
/// makes a latch of that idiom, for codes that the type does not have.
fn without_idle_others(case: &Case<'_>) -> Option<Netlist> {
    let has_latch = case.netlist.frees.iter().any(|free| matches!(free.kind, FreeKind::Latch(_)));
    let arms = case.sources.scan(|tokens, at| {
        let is_idle = (at..)
            .zip(["when", "others", "=", ">", "null", ";", "end"])
            .all(|(at, word)| tokens.text(at) == word);
        is_idle.then(|| (tokens.span(at, at + 5), String::new()))
    });
    (has_latch && !arms.is_empty()).then(|| case.netlist_of(&case.sources.with(&arms)))?
}

fn is_clocked(block: Node<'_>) -> bool {
    block.children().any(|event| ["POSEDGE", "NEGEDGE"].contains(&event.kind()))
}

/// The names that `module` assigns outside its initial blocks, or connects to a part.
pub(super) fn driven(module: Node<'_>) -> HashSet<&str> {
    let blocks = module.find("ALWAYS").chain(module.find("ASSIGN"));
    let assigned = blocks.flat_map(Node::assignments).flat_map(Node::targets);
    let parts = module.find("ARGUMENT").flat_map(|argument| argument.find("IDENTIFIER"));
    assigned.chain(parts).map(Node::name).collect()
}

/// The names in `module` whose values change while it runs.
pub(super) fn signals(module: Node<'_>) -> HashSet<&str> {
    let driven = driven(module);
    let wires = module.find("WIRE").chain(module.find("MEMORY"));
    wires.filter(|wire| wire.is("input") || driven.contains(wire.name())).map(Node::name).collect()
}

/// The `signals` that `block` reads before it has set them with `=`, each with whether it does so later.
fn early_reads<'a>(block: Node<'a>, signals: &HashSet<&str>) -> Vec<(Node<'a>, bool)> {
    let (mut no_reads, mut first_set) = (HashSet::new(), BTreeMap::new());
    for assignment in block.assignments() {
        for target in assignment.targets() {
            // `s = s` holds a value, and is told of as a latch.
            let same = assignment.find("IDENTIFIER").filter(|node| node.name() == target.name());
            no_reads.extend(same.map(|node| node.index));
            if assignment.kind() == "ASSIGN_EQ" {
                first_set.entry(target.name()).or_insert(assignment.index);
            }
        }
    }
    // An argument of a task may be an output, and an event is no read.
    no_reads.extend(
        block.find("TCALL").chain(block.find("EDGE")).flat_map(Node::nodes).map(|node| node.index),
    );
    let reads = block
        .find("IDENTIFIER")
        .filter(|node| signals.contains(node.name()) && !no_reads.contains(&node.index));
    let early = reads.filter(|node| first_set.get(node.name()).is_none_or(|&set| set > node.index));
    early.map(|node| (node, first_set.contains_key(node.name()))).collect()
}

/// The warnings about the blocks that have no clock.
fn of_logic(sources: &Sources, modules: &[Node<'_>]) -> Vec<Mistake> {
    let mut warnings = Vec::new();
    for &module in modules {
        let signals = signals(module);
        for block in module.find("ALWAYS").filter(|block| !is_clocked(*block)) {
            warnings.extend(of_combinational(block, &signals, sources));
        }
    }
    warnings
}

fn of_combinational(block: Node<'_>, signals: &HashSet<&str>, sources: &Sources) -> Vec<Mistake> {
    let listed = Vec::from_iter(
        block.find("EDGE").flat_map(|event| event.find("IDENTIFIER")).map(Node::name),
    );
    let (mut warnings, mut missing, mut told) = (Vec::new(), Vec::new(), HashSet::new());
    for (read, is_set_later) in early_reads(block, signals) {
        if !told.insert(read.name()) {
            continue;
        } else if is_set_later {
            let message = format!(
                "{} is read before its block assigns it: a simulator takes the old value, and the hardware the new. Move the assignment up",
                quote(read.name())
            );
            warnings.push(
                Mistake::new("read-before-write", message)
                    .at(sources, read.place().or(block.place())),
            );
        } else if !listed.is_empty() && !listed.contains(&read.name()) {
            missing.push(read.name());
        }
    }
    if !missing.is_empty() {
        let message = format!(
            "the sensitivity list lacks {}: a simulator misses changes that the hardware follows. Write `always @*`",
            list(missing)
        );
        warnings.push(Mistake::new("sensitivity", message).at(sources, block.place()));
    }
    warnings
}

/// A flaw that makes a simulation depend on when the blocks run, other than a short sensitivity list.
pub(super) fn ordering_hazard(
    sources: &Sources,
    hardware: &Hardware,
    netlist: &Netlist,
) -> Option<Mistake> {
    let modules = hardware.syntax.modules(&hardware.module.name);
    let early = of_logic(sources, &modules).into_iter().find(|it| it.kind() == "read-before-write");
    early
        .or_else(|| races(sources, netlist, &modules).into_iter().next())
        .or_else(|| hidden_read(sources, &modules))
        .or_else(|| sleeping_block(sources, &modules))
}

/// A signal that a function reads without being given it, which wakes neither `assign` nor `@*`.
fn hidden_read(sources: &Sources, modules: &[Node<'_>]) -> Option<Mistake> {
    let read = modules.iter().find_map(|&module| {
        let signals = signals(module);
        module.find("FUNCTION").chain(module.find("TASK")).find_map(|routine| {
            let own = Vec::from_iter(routine.find("WIRE").map(Node::name));
            routine
                .find("IDENTIFIER")
                .find(|node| signals.contains(node.name()) && !own.contains(&node.name()))
        })
    })?;
    let message = format!(
        "{} is read in a function or task, and is not its argument: a simulator misses changes that the hardware follows",
        quote(read.name())
    );
    Some(Mistake::new("sensitivity", message).at(sources, read.place()))
}

/// An `always @*` that reads no signal, and so never runs.
fn sleeping_block(sources: &Sources, modules: &[Node<'_>]) -> Option<Mistake> {
    let block = modules.iter().find_map(|&module| {
        let signals = signals(module);
        let mut blocks = module.find("ALWAYS").filter(|block| !is_clocked(*block));
        blocks.find(|&block| {
            block.assignments().next().is_some() && early_reads(block, &signals).is_empty()
        })
    })?;
    let message = "the block reads no signal, so a simulator never runs it. Use `assign`";
    Some(Mistake::new("simulation", message).at(sources, block.place()))
}

/// The registers that one clocked block sets with `=`, and another reads at the same edge.
fn races(sources: &Sources, netlist: &Netlist, modules: &[Node<'_>]) -> Vec<Mistake> {
    let registers = &netlist.registers;
    // The instance, and the name in it.
    fn split(register: &Register) -> (&str, &str) {
        register.name.rsplit_once('.').unwrap_or(("", &register.name))
    }
    let mut blocking = BTreeMap::new();
    for block in
        modules.iter().flat_map(|module| module.find("ALWAYS")).filter(|block| is_clocked(*block))
    {
        for assignment in block.find("ASSIGN_EQ") {
            for target in assignment.targets() {
                blocking.entry((block.place(), target.name())).or_insert(assignment.place());
            }
        }
    }
    let mut blocks = BTreeMap::<_, Vec<_>>::new();
    for register in registers.iter().filter(|_| !blocking.is_empty()) {
        blocks.entry((split(register).0, &register.origin)).or_default().push(register.next);
    }
    let mut racing = BTreeMap::new();
    for (block, nexts) in blocks {
        for leaf in netlist.aig.support(&nexts, |_| None) {
            let Leaf::Register(index) = leaf else { continue };
            let read = &registers[index as usize];
            let (instance, name) = split(read);
            let set =
                Place::all_in(&read.origin).find_map(|place| blocking.get(&(Some(place), name)));
            racing.extend(
                set.filter(|_| (instance, &read.origin) != block).map(|&place| (name, place)),
            );
        }
    }
    let warn = |(name, place)| {
        let message = format!(
            "{} is set with `=` at the clock edge at which another block reads it: a simulator may run either first. Use `<=`",
            quote(name)
        );
        Mistake::new("race", message).at(sources, place)
    };
    racing.into_iter().map(warn).collect()
}

/// A warning if the design has a reset, and is right only from the initial values that it declares.
fn initial_values(case: &Case<'_>) -> Option<Mistake> {
    // A machine with kept registers relies on their initial values itself.
    let keeps_registers = case.subject.machine.interface.datapath.keeps_registers();
    case.subject.ports.reset.as_ref().filter(|_| !keeps_registers)?;
    let mut netlist = case.netlist.clone();
    netlist.registers.iter_mut().for_each(|register| register.power_up = None);
    let Ok(Outcome::Refuted { .. }) = Claim::new(&netlist, case.subject).decide(case.limits) else {
        return None;
    };
    let nexts = Vec::from_iter(netlist.registers.iter().map(|register| register.next));
    let after_reset = netlist.aig.simulate(&nexts, |leaf| (leaf == Leaf::Reset).then_some(true));
    let mut registers = case.netlist.registers.iter().zip(after_reset);
    let (loose, _) =
        registers.find(|(register, value)| register.power_up.is_some() && value.is_none())?;
    let message = format!(
        "the design relies on the initial value of {}: the reset does not bring it back from every value, and not all hardware powers up as declared",
        quote(&loose.name)
    );
    Some(
        Mistake::new("initial-value", message)
            .at(case.sources, Place::all_in(&loose.origin).last()),
    )
}

/// Refuses an initial value that is computed from a signal, as in `logic a = b;`. Yosys makes a wire
/// of it, where the language and other tools compute it once.
pub(super) fn validate_initializers(hardware: &Hardware, sources: &Sources) -> Result<()> {
    for module in hardware.syntax.modules(&hardware.module.name) {
        let signals = signals(module);
        for block in module.find("INITIAL") {
            let mut given = HashSet::new();
            for node in block.nodes() {
                if node.kind().starts_with("ASSIGN") {
                    given.extend(node.targets().into_iter().map(Node::name));
                } else if node.kind() == "TCALL" {
                    given.extend(node.find("IDENTIFIER").map(Node::name));
                } else if node.kind() == "IDENTIFIER"
                    && signals.contains(node.name())
                    && !given.contains(node.name())
                {
                    let error = Error::new(format!(
                        "an initial value is computed from {}: that runs once, and tools differ on what hardware it makes",
                        quote(node.name())
                    ));
                    let help = "`logic a = b;` and `initial` only give a first value. To follow a signal, use `assign a = b;`";
                    return Err(sources.point(error.help(help), node.place().or(block.place())));
                }
            }
        }
    }
    Ok(())
}

/// Refuses a number that is given to an enum without a cast. Yosys takes it, and so do the older
/// simulators.
pub(super) fn validate_enums(hardware: &Hardware, sources: &Sources) -> Result<()> {
    let types = sources.scan(|tokens, at| {
        let end = (tokens.before(at) == "typedef" && tokens.text(at) == "enum")
            .then(|| tokens.find(at, ";"))??;
        Some(tokens.before(end).to_owned())
    });
    let is_enum = |wire: &Node<'_>| {
        let mut named = wire.find("WIRETYPE").filter_map(|kind| kind.name().rsplit("::").next());
        wire.has_attribute("enum_type")
            || named.any(|name| types.iter().any(|(_, known)| known == name))
    };
    for module in hardware.syntax.modules(&hardware.module.name) {
        let enums = Vec::from_iter(
            module.children().filter(|node| node.kind() == "WIRE").filter(is_enum).map(Node::name),
        );
        for assignment in module.assignments() {
            if let [target, value] = Vec::from_iter(assignment.children())[..]
                && enums.contains(&target.name())
                && target.children().next().is_none()
                && ["CONSTANT", "ADD", "SUB", "CONCAT"].contains(&value.kind())
                // The `x` that stands for the missing arms of a `unique case` is not the user's.
                && (value.kind() != "CONSTANT" || value.number().is_some())
            {
                let error = Error::new(format!("{} is an enum, and is given a number", quote(target.name())))
                    .help("give it one of its names, or use an explicit cast, as in `state_t'(state + 1)`");
                return Err(sources.point(error, assignment.place()));
            }
        }
    }
    Ok(())
}

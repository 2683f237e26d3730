//! Every combination that fa2hdl refuses, with a part of the reason that it must give.
//!
//! A condition holds if all its clauses do. `a|b` holds if the run has one of the two, and `!a|b` if it
//! has neither. A run has its words, their flags, its options' groups, and its source's traits.

#[rustfmt::skip]
pub const REFUSALS: &[(&str, &str)] = &[
    // The machine.
    ("--moore --mealy", "cannot be used with"),
    ("--minimize --no-minimize", "cannot be used with"),
    ("--moore|--to=moore computed-mealy", "its value is computed"),
    ("--mealy|--to=mealy computed-moore", "its value is computed"),
    ("matching !acceptor", "acceptor"),

    // The hardware.
    ("--enable --omit=in_valid !board", "takes it away"),
    ("--enable --omit=in_valid --mode=run|timers !--tick|--mode=step|--mode=serial", "takes it away"),
    ("--lang=rust-hdl --target=xilinx|--target=intel !convert", "cannot carry the synthesis attributes"),
    ("--registered --start=B registers.json", "too intricate for a flip-flop"),
    ("--stride signals", "needs a machine that reads symbols"),
    ("--stride --arch=rom", "takes one symbol a clock"),
    ("--stride --safe", "cannot show an illegal state"),
    ("--stride --optimize", "for one symbol a clock"),
    ("--arch=nfa !acceptor", "needs an acceptor"),
    ("--arch=nfa --encoding=binary|--encoding=gray", "has a flip-flop for each state"),
    ("--arch=nfa --safe", "has nothing to detect"),
    ("--arch=nfa --undefined=hold|--undefined=reset", "cannot hold or reset"),
    ("--arch=rom --encoding=one-hot|--encoding=gray", "always binary"),
    ("--arch=rom data", "no place for timers"),
    ("--arch=rom --safe", "inside the memory"),
    ("--arch=rom --registered", "a memory cannot be reset"),
    ("--arch=nfa|--arch=rom --optimize", "works on next-state logic"),
    ("--arch=fsm|--arch=nfa|--arch=rom --flip-flop", "is for `--arch gates`"),
    ("--arch=gates|--flip-flop data", "no place for timers"),
    ("--arch=gates|--flip-flop --optimize|--stride", "two levels of logic"),
    ("--arch=gates|--flip-flop --registered", "has only the state's"),
    ("--arch=gates|--flip-flop --lang=rust-hdl", "only D flip-flops"),

    ("--undefined=dont-care kept !run|info|convert|equiv|op", "does not reach those"),
    ("--safe stateless !system", "no states"),
    ("--undefined=dont-care system !info|convert|equiv|op", "leave all instances open"),

    // Reading.
    ("--set !parameter|inline", "N"),
    ("--start stateless", "not a state"),
    ("--labels=token|--labels=list conditions.mmd", "both states and transitions have outputs"),
    ("--labels=string moore.dot|conditions.mmd", "takes one symbol a step"),
    ("--sticky --no-overlap several", "for several patterns"),

    // The commands.
    ("sim --lang=rust-hdl", "cargo test"),
    ("--simulator=icarus --lang=vhdl", "cannot run"),
    ("--simulator=ghdl --lang=verilog|--lang=systemverilog", "cannot run"),
    ("board --lang=rust-hdl", "cannot be in RustHDL"),
    ("board --stride", "one symbol at a time"),
    ("--tick --mode=step|--mode=serial", "is for `--mode run`"),
    ("--baud --mode=step|--mode=run", "is for `--mode serial`"),
    ("--baud !--mode !bytes", "is for `--mode serial`"),
    ("--baud !--mode --tick", "is for `--mode serial`"),
    ("--tick --clock timers", "the times are counted at"),
    ("--connect --arch=nfa|stateless", "to connect"),
    ("--mode=serial signals", "one input of 8 bits"),
    ("--mode=serial moore.dot", "cannot be typed"),
    ("convert hardware|slow !--arch=gates|--flip-flop", "only for the hand method"),
    ("convert hardware|slow !--steps|--format=svg", "only for the hand method"),
    ("--format=svg --flip-flop=sr --encoding=one-hot --safe bytes", "too many gates or wires"),
    ("op !acceptor", "acceptor"),
    ("--format=verilog|--format=systemverilog|--format=vhdl", "writes no HDL"),
    ("--format=digital", "read"),
    ("--to=nfa|--to=dfa !acceptor", "needs an acceptor"),
    ("--method !acceptor", "none does here"),
    ("--format=regex|--format=right-grammar|--format=left-grammar several !op", "holds one language"),
    ("--format=regex|--format=right-grammar|--format=left-grammar --to=moore|--to=mealy", "needs an acceptor"),
    ("--format=jflap|--format=table|--format=csv|--format=tsv|--format=markdown signals", "read symbols"),
    ("--isomorphic nondeterministic|--sticky", "only deterministic automata"),
    ("--isomorphic matching !--pattern=101", "only deterministic automata"),
    ("--format=regex|--format=right-grammar|--format=left-grammar !acceptor", "acceptor"),
    ("--format !--format=json|--format=mermaid|--format=svg data", "cannot hold"),
];

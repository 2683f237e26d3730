//! The combinations of options that cannot work, each with its reason.

use crate::base::{Error, Result};
use crate::machine::{Interface, Kind, Register};
use crate::options::{Architecture, Encoding, Lang, Options, Reset, Undefined};

const CHECKER_AS_DFA: &str =
    "use `--arch fsm`; or `--as-dfa`, if the property has no long wait and no `$past`";

pub(crate) fn validate(options: &Options, interface: &Interface) -> Result<()> {
    let Options { architecture, encoding, stride, .. } = *options;
    let (is_nfa, is_rom) = (architecture == Architecture::Nfa, architecture == Architecture::Rom);
    let (is_gates, is_safe) = (architecture == Architecture::Gates, options.safe.is_some());
    let differs =
        |own: &Register| own.initial.as_ref().is_some_and(|initial| *initial != own.reset);
    let has_two_starts = interface.datapath.registers.iter().any(differs);
    // A checker's registers may be only the states of its NFA.
    let without_data =
        |otherwise| if interface.datapath.has_trap { CHECKER_AS_DFA } else { otherwise };
    let rules = [
        (![1, 2, 4, 8].contains(&stride), "this `--stride` is not possible", "use 1, 2, 4 or 8"),
        (
            !(4..=6).contains(&options.chosen_lut_inputs()),
            "this `--lut-inputs` is not possible",
            "use 4, 5 or 6",
        ),
        (
            options.enable && options.omit_in_valid,
            "`--enable` adds `in_valid`, and `--omit` takes it away",
            "give only one of them",
        ),
        (
            stride > 1 && interface.symbols().is_none(),
            "`--stride` needs a machine that reads symbols, and this one reads signals",
            "leave it out",
        ),
        (
            stride > 1 && is_rom,
            "`--arch rom` takes one symbol a clock: each read needs the result of the one before",
            "use `--arch fsm` or `--arch nfa` with `--stride`",
        ),
        (
            stride > 1 && is_safe,
            "`--safe` cannot show an illegal state for each symbol of a `--stride`",
            "give only one of them",
        ),
        (
            is_nfa && interface.kind != Kind::Acceptor,
            "`--arch nfa` needs an acceptor, and this machine has outputs of its own",
            "`--encoding one-hot` gives it a flip-flop for each state",
        ),
        (
            is_nfa
                && encoding.is_some_and(|encoding| {
                    ![Encoding::OneHot, Encoding::Auto].contains(&encoding)
                }),
            "`--arch nfa` has a flip-flop for each state, and so no `--encoding`",
            "leave out `--encoding`",
        ),
        (
            is_nfa && is_safe,
            "`--safe` has nothing to detect with `--arch nfa`, where any flip-flops may be set together",
            "use `--arch fsm`",
        ),
        (
            is_nfa && matches!(options.undefined, Some(Undefined::Hold | Undefined::Reset)),
            "with `--arch nfa` a missing transition only ends one path, so `--undefined` cannot hold or reset",
            "use `--arch fsm`, or `--search` to keep looking",
        ),
        (
            is_rom
                && encoding.is_some_and(|encoding| {
                    ![Encoding::Binary, Encoding::Auto].contains(&encoding)
                }),
            "`--arch rom` uses the state as an address, which is always binary",
            "leave out `--encoding`",
        ),
        (
            is_rom && !interface.datapath.is_empty(),
            "`--arch rom` is a table over the inputs, and has no place for timers, registers or expressions",
            without_data("use `--arch fsm`"),
        ),
        (
            is_rom && is_safe,
            "`--safe` cannot guard `--arch rom`, whose state is inside the memory",
            "use `--arch fsm`",
        ),
        (
            is_rom && options.registered,
            "`--registered` needs a flip-flop right before each output, and `--arch rom` needs a gate there, since a memory cannot be reset",
            "use `--arch fsm`; or `--moore` in place of `--registered`, for outputs that follow only the clock",
        ),
        (
            is_safe && interface.datapath.is_stateless,
            "`--safe` guards the state register, and this module has no states",
            "leave it out",
        ),
        (
            options.undefined == Some(Undefined::DontCare) && interface.datapath.keeps_registers(),
            "after a missing transition, `--undefined dont-care` leaves all registers open until a reset, which does not reach those that have only `initial`",
            "leave it out, or give each such register a `reset`",
        ),
        (
            options.optimize && (is_nfa || is_rom),
            "`--optimize` works on next-state logic, which this `--arch` does not have",
            "give only one of them",
        ),
        (
            options.optimize && stride > 1,
            "`--optimize` builds logic for one symbol a clock",
            "give either it or `--stride`",
        ),
        (
            !is_gates && options.flip_flop.is_some(),
            "`--flip-flop` is for `--arch gates`",
            "use `--arch gates`, or leave it out",
        ),
        (
            is_gates && !interface.datapath.is_empty(),
            "`--arch gates` has only the state's flip-flops, and no place for timers, registers or expressions",
            without_data("use `--arch fsm`; or make the end of the timer an input"),
        ),
        (
            is_gates && (options.optimize || stride > 1),
            "`--arch gates` is two levels of logic for one symbol a clock, and so takes neither `--optimize` nor `--stride`",
            "use `--arch fsm`",
        ),
        (
            is_gates && options.has_clear,
            "the flip-flops of `--arch gates` have one reset, and an instance's `reset` needs a second",
            "use `--arch fsm` for that instance",
        ),
        (
            options.has_clear
                && options.reset == Reset::None
                && options.registered
                && has_two_starts,
            "with `--reset none` and an instance's `reset`, the output flip-flops of `registered` cannot start both as `initial` and as `reset` says",
            "give each register the same value for both, or the system a reset",
        ),
        (
            is_gates && options.registered,
            "`--registered` adds flip-flops for the outputs, and `--arch gates` has only the state's",
            "use `--arch fsm`; or `--moore` in place of `--registered`, for outputs that follow only the clock",
        ),
        (
            is_gates && options.chosen_lang() == Lang::RustHdl,
            "`--arch gates` is not written in RustHDL, which has only D flip-flops",
            "use Verilog, SystemVerilog or VHDL",
        ),
    ];
    match rules.into_iter().find(|rule| rule.0) {
        Some((_, cause, way_out)) => Err(Error::new(cause).help(way_out)),
        None => Ok(()),
    }
}

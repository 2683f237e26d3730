//! The mode that a machine gets without `--mode`, and the reason for it.

use super::{BoardOptions, Mode};
use crate::base::Note;
use crate::base::prose::quote;
use crate::formats::{Board, Role};
use crate::source::Source;

pub(super) fn usual(source: &Source, board: &Board, setup: &BoardOptions) -> Mode {
    if setup.tick.is_some() || source.has_timers() || cannot_pause(source) {
        Mode::Run
    } else if suits_serial(source, board, setup) && port_set_by_hand(setup).is_none() {
        Mode::Serial
    } else {
        Mode::Step
    }
}

fn suits_serial(source: &Source, board: &Board, setup: &BoardOptions) -> bool {
    let has_uart = !board.with_role(Role::Receive).is_empty()
        || setup.connect.iter().any(|(port, _)| port == "rx");
    has_uart && source.interface().symbols().is_some_and(|coding| coding.is_bytes())
}

/// A port of `--connect` that `serial` mode does not have, since there the UART gives the symbols.
fn port_set_by_hand(setup: &BoardOptions) -> Option<&str> {
    let mut ports = setup.connect.iter().map(|(port, _)| port.as_str());
    ports.find(|port| *port == "step" || port.starts_with("in_data"))
}

/// Why the mode is `step`, if it would have been `serial` without `--connect`.
pub(super) fn why_not_serial(
    source: &Source,
    board: &Board,
    setup: &BoardOptions,
) -> Option<String> {
    let is_step = setup.mode.is_none() && usual(source, board, setup) == Mode::Step;
    let port = port_set_by_hand(setup).filter(|_| is_step && suits_serial(source, board, setup))?;
    Some(format!(
        "the mode is `step` and not `serial`, because `--connect` names {}; leave that out to type the symbols in a terminal",
        quote(port)
    ))
}

/// Whether an instance is the user's own HDL with registers, which has no enable.
pub(super) fn cannot_pause(source: &Source) -> bool {
    let mut modules =
        source.all_parts().into_iter().filter_map(|part| part.source.foreign.as_ref());
    modules.any(|module| module.has_registers)
}

/// The author of a machine with a clock or a time expects it to run, but only timers make it so.
pub(super) fn explanation(source: &Source, setup: &BoardOptions, mode: Mode) -> Option<Note> {
    let sign = match source.clock_hz() {
        _ if setup.mode.is_some() => return None,
        _ if cannot_pause(source) && !source.has_timers() => {
            let message = "the mode is `run`, because an instance is HDL with registers";
            return Some(Note::remark(message));
        }
        Some(_) => "a time among its parameters",
        None if source.declares_clock() => "a `clock`",
        None => return None,
    };
    Some(match mode {
        Mode::Run if setup.tick.is_some() => {
            Note::remark("the mode is `run`, because `--tick` is given")
        }
        Mode::Run => Note::remark("the mode is `run`, because the machine has timers"),
        _ => Note::warning(format!(
            "the mode is `step`, because the machine has no `after`, although it has {sign}"
        ))
        .help("`--mode run` runs it on the board's clock, and `--mode step` keeps one step for each press"),
    })
}

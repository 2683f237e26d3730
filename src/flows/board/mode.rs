//! The mode that a machine gets without `--mode`, and the reason for it.

use super::{BoardOptions, Mode};
use crate::base::Note;
use crate::formats::{Board, Role};
use crate::source::Source;

pub(super) fn usual(source: &Source, board: &Board, setup: &BoardOptions) -> Mode {
    let has_uart = !board.with_role(Role::Receive).is_empty()
        || setup.connect.iter().any(|(port, _)| port == "rx");
    let sets_input =
        setup.connect.iter().any(|(port, _)| port == "step" || port.starts_with("in_data"));
    match source.interface().symbols() {
        _ if setup.tick.is_some() || source.has_timers() || cannot_pause(source) => Mode::Run,
        Some(coding) if coding.is_bytes() && has_uart && !sets_input => Mode::Serial,
        _ => Mode::Step,
    }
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

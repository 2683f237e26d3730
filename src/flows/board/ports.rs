//! Which of the board's pins are ports of `top`.

use indexmap::IndexSet;

use super::plan::Plan;
use super::wiring::{Place, Wiring};
use crate::formats::{PinId, Role};
use crate::options::Lang;
use crate::ports::{Direction, Namer};

/// A port of `top`.
pub(super) struct BoardPort {
    pub name: String,
    /// The index of its lowest bit, if it is a vector.
    pub low: Option<u32>,
    pub direction: Direction,
    /// From its lowest bit up.
    pub pins: Vec<PinId>,
}

/// Inputs that are not used are left out. LEDs and digits never are: they must be switched off.
pub(super) fn ports(plan: &Plan<'_>, wiring: &Wiring) -> Vec<BoardPort> {
    let board = plan.board;
    let direction = |pin: PinId| match (board.pins[pin].role, wiring.at(Place::Pin(pin))) {
        (Role::Clock, _) => Some(Direction::Input),
        (Role::Led | Role::Segment | Role::DigitSelect | Role::HeldHigh, _) => {
            Some(Direction::Output)
        }
        (_, Some(wire)) if plan.signals[wire.signal].is_input() => Some(Direction::Input),
        (_, wire) => wire.map(|_| Direction::Output),
    };
    let mut ports = Vec::new();
    let names = IndexSet::<&str>::from_iter(board.pins.iter().map(|pin| pin.port.as_str()));
    let mut namer = Namer::new(Lang::Vhdl);
    names.iter().for_each(|name| _ = namer.take(name));
    for name in names {
        let all = board.of_port(name);
        let used = Vec::from_iter(all.iter().filter_map(|&pin| Some((pin, direction(pin)?))));
        let Some(&(first, direction)) = used.first() else { continue };
        let is_header = board.pins[first].role == Role::Header;
        // The other pins of a header must stay undriven, so they are no part of any port.
        let pins = if is_header { used.iter().map(|entry| entry.0).collect() } else { all };
        if board.pin_names(&pins).len() == 1 && used.iter().all(|entry| entry.1 == direction) {
            ports.push(BoardPort {
                name: name.to_owned(),
                low: board.pins[pins[0]].index,
                direction,
                pins,
            });
            continue;
        }
        for (pin, direction) in used {
            let name = namer.make(&board.pins[pin].name(), "pin");
            ports.push(BoardPort { name, low: None, direction, pins: vec![pin] });
        }
    }
    ports.sort_by_key(|port| port.direction == Direction::Output);
    ports
}

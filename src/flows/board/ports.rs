//! Which of the board's pins are ports of `top`.

use indexmap::IndexSet;

use super::plan::Plan;
use super::wiring::{Form, Place, Wiring};
use crate::circuit::Net;
use crate::formats::{PinId, Role};
use crate::options::Lang;
use crate::ports::{Direction, Namer};

/// A port of `top`.
pub(super) struct BoardPort {
    pub name: String,
    /// The index of its lowest bit, if it is a vector.
    pub low: Option<u32>,
    pub direction: Direction,
    /// Whether it is an output that only pulls low, and may be read too.
    pub is_open_drain: bool,
    /// From its lowest bit up.
    pub pins: Vec<PinId>,
}

impl BoardPort {
    pub(super) fn net(&self) -> Net {
        Net {
            first_index: self.low,
            direction: Some(self.direction),
            is_open_drain: self.is_open_drain,
            ..Net::new(self.name.clone(), self.pins.len() as u32)
        }
    }
}

/// Inputs that are not used are left out. LEDs and digits never are: they must be switched off.
pub(super) fn ports(plan: &Plan<'_>, wiring: &Wiring) -> Vec<BoardPort> {
    let board = plan.board;
    let kind = |pin: PinId| match (board.pins[pin].role, wiring.driver(Place::Pin(pin))) {
        (Role::Clock, _) => Some((Direction::Input, false)),
        (Role::Led | Role::Segment | Role::DigitSelect | Role::HeldHigh, _) => {
            Some((Direction::Output, false))
        }
        (_, Some(wire)) => Some((Direction::Output, wire.form == Form::OpenDrain)),
        (_, None) => wiring.reader(pin).map(|_| (Direction::Input, false)),
    };
    let mut ports = Vec::new();
    let names = IndexSet::<&str>::from_iter(board.pins.iter().map(|pin| pin.port.as_str()));
    let mut namer = Namer::new(Lang::Vhdl);
    names.iter().for_each(|name| _ = namer.take(name));
    for name in names {
        let all = board.of_port(name);
        let used = Vec::from_iter(all.iter().filter_map(|&pin| Some((pin, kind(pin)?))));
        let Some(&(first, first_kind)) = used.first() else { continue };
        let is_header = board.pins[first].role == Role::Header;
        // The other pins of a header must stay undriven, so they are no part of any port.
        let pins = if is_header { used.iter().map(|entry| entry.0).collect() } else { all };
        if board.pin_names(&pins).len() == 1 && used.iter().all(|entry| entry.1 == first_kind) {
            let (direction, is_open_drain) = first_kind;
            ports.push(BoardPort {
                name: name.to_owned(),
                low: board.pins[pins[0]].index,
                direction,
                is_open_drain,
                pins,
            });
            continue;
        }
        for (pin, (direction, is_open_drain)) in used {
            let name = namer.make(&board.pins[pin].name(), "pin");
            ports.push(BoardPort { name, low: None, direction, is_open_drain, pins: vec![pin] });
        }
    }
    ports.sort_by_key(|port| port.direction == Direction::Output);
    ports
}

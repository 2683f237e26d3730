//! Which bit of which signal is on which part: first as the user says, and then the rest.

use super::Mode;
use super::connect::{self, with_parts};
use super::plan::{Plan, Purpose, Signal};
use crate::base::prose::{count, quote};
use crate::base::{Error, Note, Result};
use crate::formats::{Board, PinId, Role};

/// A digit is hexadecimal.
pub(super) const DIGIT_BITS: u32 = 4;

/// Nobody follows more states than this by their numbers, so they are shown only when asked for.
const MAX_SHOWN_STATE_BITS: u32 = 8;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Pin(PinId),
    /// A digit, from the right, and a bit of its value.
    Digit(usize, u32),
    /// For an input, a constant.
    Level(bool),
    /// For an output that is not shown.
    Nowhere,
}

#[derive(Clone, Copy)]
pub(super) struct Wire {
    pub signal: usize,
    pub bit: u32,
    pub place: Place,
}

/// Every bit of an input has one wire. A bit of an output may have any number.
pub(super) struct Wiring {
    pub wires: Vec<Wire>,
}

impl Wiring {
    pub(super) fn new(plan: &mut Plan<'_>, connections: &[(String, String)]) -> Result<Self> {
        let mut wiring = Self { wires: Vec::new() };
        for (port, part) in connections {
            let wires = connect::wires(plan, port, part)?;
            wiring.validate_free(plan, &wires)?;
            wiring.wires.extend(wires);
        }
        wiring.add_serial_lines(plan)?;
        wiring.add_inputs(plan)?;
        wiring.add_outputs(plan)?;
        Ok(wiring)
    }

    pub(super) fn of(&self, signal: usize) -> impl Iterator<Item = Wire> {
        self.wires.iter().copied().filter(move |wire| wire.signal == signal)
    }

    pub(super) fn at(&self, place: Place) -> Option<Wire> {
        self.wires.iter().copied().find(|wire| wire.place == place)
    }

    pub(super) fn shows_state(&self, plan: &Plan<'_>) -> bool {
        plan.find(Purpose::State)
            .is_some_and(|state| self.of(state).any(|wire| wire.place != Place::Nowhere))
    }

    /// The digits that show something, from the right.
    pub(super) fn digits(&self, board: &Board) -> Vec<usize> {
        (0..board.digits()).filter(|&digit| self.at(Place::Digit(digit, 0)).is_some()).collect()
    }

    fn validate_free(&self, plan: &Plan<'_>, wires: &[Wire]) -> Result<()> {
        for wire in wires {
            let signal = &plan.signals[wire.signal];
            if signal.is_input() && self.of(wire.signal).any(|other| other.bit == wire.bit) {
                return Err(Error::new(format!(
                    "`--connect`: the input {} is connected twice",
                    quote(&signal.name)
                ))
                .help("keep one of them"));
            }
            let part = match wire.place {
                Place::Pin(pin) => plan.board.pins[pin].name(),
                Place::Digit(digit, _) => format!("display[{digit}]"),
                _ => continue,
            };
            if let Some(other) = self.at(wire.place) {
                let (first, second) =
                    (quote(&plan.signals[other.signal].name), quote(&signal.name));
                let message =
                    format!("`--connect`: `{part}` is used twice, by {first} and by {second}");
                return Err(with_parts(plan.board, Error::new(message)));
            }
        }
        Ok(())
    }

    fn free(&self, board: &Board, role: Role) -> Vec<Place> {
        let places = board.with_role(role).into_iter().map(Place::Pin);
        places.filter(|&place| self.at(place).is_none()).collect()
    }

    /// The bits that have no wire yet, of the signals that `is_wanted` picks, as signals and bits.
    fn open(&self, plan: &Plan<'_>, is_wanted: impl Fn(Purpose) -> bool) -> Vec<(usize, u32)> {
        let signals =
            plan.signals.iter().enumerate().filter(|(_, signal)| is_wanted(signal.purpose));
        let bits =
            signals.flat_map(|(index, signal)| (0..signal.width).map(move |bit| (index, bit)));
        bits.filter(|&(signal, bit)| self.of(signal).all(|wire| wire.bit != bit)).collect()
    }

    /// Puts all of the bits on the first of the places, if there are enough.
    fn put(&mut self, bits: &[(usize, u32)], places: impl IntoIterator<Item = Place>) -> bool {
        let wires =
            bits.iter().zip(places).map(|(&(signal, bit), place)| Wire { signal, bit, place });
        let wires = Vec::from_iter(wires);
        let fits = wires.len() == bits.len();
        self.wires.extend(wires.into_iter().filter(|_| fits));
        fits
    }

    fn put_on_display(&mut self, board: &Board, bits: &[(usize, u32)]) -> bool {
        let (used, needed) = (self.digits(board), bits.len().div_ceil(DIGIT_BITS as usize));
        let mut runs = (needed..=board.digits()).map(|end| end - needed..end);
        let run = runs.find(|run| !used.iter().any(|digit| run.contains(digit)));
        let places = |digit| (0..DIGIT_BITS).map(move |bit| Place::Digit(digit, bit));
        self.put(bits, run.into_iter().flatten().flat_map(places))
    }

    fn add_serial_lines(&mut self, plan: &Plan<'_>) -> Result<()> {
        // A running controller with such a port is a UART of the user's own.
        for (name, is_input, role) in [("rx", true, Role::Receive), ("tx", false, Role::Transmit)] {
            let is_line = |own: &&Signal| {
                own.name.eq_ignore_ascii_case(name) && own.width == 1 && own.is_input() == is_input
            };
            let line = plan.signals.iter().find(is_line).filter(|_| plan.mode == Mode::Run);
            let bits = self.open(plan, |purpose| line.is_some_and(|line| line.purpose == purpose));
            self.put(&bits, self.free(plan.board, role));
        }
        let [receive, transmit] =
            [Purpose::Receive, Purpose::Transmit].map(|line| self.open(plan, |own| own == line));
        self.put(&transmit, self.free(plan.board, Role::Transmit));
        if self.put(&receive, self.free(plan.board, Role::Receive)) {
            return Ok(());
        }
        let error = Error::new("`--mode serial` needs a UART, and the board has none that is free")
            .help("put a serial adapter on two header pins, and name them with `--connect rx=PIN,tx=PIN`");
        Err(with_parts(plan.board, error))
    }

    /// The step gets the first button and the reset the last. Inputs get the switches, and then the
    /// buttons between. If those are too few, the reset gives up its button.
    fn add_inputs(&mut self, plan: &mut Plan<'_>) -> Result<()> {
        let board = plan.board;
        let step = self.open(plan, |purpose| purpose == Purpose::Step);
        let inputs = self.open(plan, |purpose| matches!(purpose, Purpose::Input(_)));
        let free =
            |wiring: &Self, roles: [Role; 2]| roles.map(|role| wiring.free(board, role)).concat();
        let (needed, there) =
            (step.len() + inputs.len(), free(self, [Role::Button, Role::Switch]).len());
        if needed > there {
            let message = format!(
                "the board has too few switches and buttons: {needed} more {} needed, and {there} left",
                if needed == 1 { "is" } else { "are" },
            );
            let error = Error::new(message).help(
                "`--connect` can put an input's bits on header pins or hold them at 0 or 1; `--mode serial` takes typed symbols",
            );
            return Err(with_parts(board, error));
        }
        self.put(&step, free(self, [Role::Button, Role::Switch]));
        self.put(&inputs, free(self, [Role::Switch, Role::Button]));
        let reset = self.open(plan, |purpose| purpose == Purpose::Reset);
        if !self.put(&reset, free(self, [Role::Switch, Role::Button]).pop()) {
            self.put(&reset, [Place::Level(false)]);
            plan.notes.push(
                Note::remark("no button is left for the reset, so the machine resets only at power-up")
                    .help("`--connect` can put the reset or an input on a header pin, or `--mode serial` frees the buttons"),
            );
        }
        Ok(())
    }

    /// Outputs get the LEDs, and the widest move to the display until the rest fit. `trap` and the
    /// state's number get what is left.
    fn add_outputs(&mut self, plan: &Plan<'_>) -> Result<()> {
        let board = plan.board;
        loop {
            let outputs = self.open(plan, |purpose| matches!(purpose, Purpose::Output(_)));
            let leds = self.free(board, Role::Led);
            if self.put(&outputs, leds.clone()) {
                break;
            }
            let mut signals = Vec::from_iter(outputs.chunk_by(|a, b| a.0 == b.0));
            signals.sort_by_key(|bits| std::cmp::Reverse(bits.len()));
            if !signals.iter().any(|bits| self.put_on_display(board, bits)) {
                let message = format!(
                    "the board has too few LEDs: the outputs need {}, and there {} {} left",
                    count(outputs.len(), "more LED"),
                    if leds.len() == 1 { "is" } else { "are" },
                    leds.len()
                );
                let error = Error::new(message).help(
                    "`--connect` can put an output on header pins, or leave it out as in NAME=none",
                );
                return Err(with_parts(board, error));
            }
        }
        self.put(
            &self.open(plan, |purpose| purpose == Purpose::Trap && plan.can_trap()),
            self.free(board, Role::Led),
        );
        if let Some(state) = plan.find(Purpose::State)
            && plan.signals[state].width <= MAX_SHOWN_STATE_BITS
            && self.of(state).next().is_none()
        {
            let bits = self.open(plan, |purpose| purpose == Purpose::State);
            // At the far end, the number stands apart from the outputs.
            let leds = self.free(board, Role::Led);
            let last = leds[leds.len().saturating_sub(bits.len())..].to_vec();
            _ = self.put_on_display(board, &bits) || self.put(&bits, last);
        }
        Ok(())
    }
}

impl Wire {
    /// Whether a contact may drive it. Other inputs are only synchronized.
    pub(super) fn is_debounced(self, plan: &Plan<'_>) -> bool {
        let is_button = matches!(plan.signals[self.signal].purpose, Purpose::Step | Purpose::Reset);
        matches!(self.place, Place::Pin(pin) if is_button || matches!(plan.board.pins[pin].role, Role::Switch | Role::Button))
    }

    /// Whether it shows a brief output to the eye. A header pin gets the output as it is.
    pub(super) fn is_stretched(self, plan: &Plan<'_>) -> bool {
        let is_for_the_eye = match self.place {
            Place::Pin(pin) => plan.board.pins[pin].role == Role::Led,
            place => matches!(place, Place::Digit(..)),
        };
        is_for_the_eye && plan.signals[self.signal].brief.bit(self.bit.into())
    }
}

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

/// How a bit gets from its part to the machine, or the other way.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    /// An input that follows its part, debounced if that is a contact.
    Level,
    /// An input that is 1 for one step of the machine at each press.
    Press,
    /// An input that is never debounced.
    Raw,
    /// The part shows the bit, which may be one of an input.
    Shown,
    /// The bit pulls the pin low, and otherwise lets it float.
    OpenDrain,
}

#[derive(Clone, Copy)]
pub(super) struct Wire {
    pub signal: usize,
    pub bit: u32,
    pub place: Place,
    pub form: Form,
}

/// Every bit of an input has one wire that it comes from. Any bit may go to any number of places.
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
        wiring.validate_shown_inputs(plan)?;
        wiring.mark_pulses(plan);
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

    /// The wire of the input that reads this pin.
    pub(super) fn reader(&self, pin: PinId) -> Option<Wire> {
        self.wires.iter().copied().find(|wire| wire.place == Place::Pin(pin) && wire.is_input())
    }

    /// The wire that drives this place.
    pub(super) fn driver(&self, place: Place) -> Option<Wire> {
        self.wires.iter().copied().find(|wire| wire.place == place && !wire.is_input())
    }

    /// Each output that pulls a pin low, with the input that reads the same pin.
    pub(super) fn shared_pins(&self) -> impl Iterator<Item = (Wire, Wire)> {
        self.wires.iter().filter_map(|&wire| match (wire.form, wire.place) {
            (Form::OpenDrain, Place::Pin(pin)) => Some((wire, self.reader(pin)?)),
            _ => None,
        })
    }

    pub(super) fn has_echo(&self, plan: &Plan<'_>) -> bool {
        self.shows(plan, Purpose::Transmit)
    }

    pub(super) fn shows_state(&self, plan: &Plan<'_>) -> bool {
        self.shows(plan, Purpose::State)
    }

    fn shows(&self, plan: &Plan<'_>, purpose: Purpose) -> bool {
        plan.find(purpose)
            .is_some_and(|signal| self.of(signal).any(|wire| wire.place != Place::Nowhere))
    }

    /// The digits that show something, from the right.
    pub(super) fn digits(&self, board: &Board) -> Vec<usize> {
        (0..board.digits()).filter(|&digit| self.at(Place::Digit(digit, 0)).is_some()).collect()
    }

    fn validate_free(&self, plan: &Plan<'_>, wires: &[Wire]) -> Result<()> {
        for wire in wires {
            let signal = &plan.signals[wire.signal];
            let is_same_input = |other: Wire| other.is_input() && other.bit == wire.bit;
            if wire.is_input() && self.of(wire.signal).any(is_same_input) {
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
            let clashes = |other: &&Wire| {
                let is_read_back = |output: &Wire, input: &Wire| {
                    output.form == Form::OpenDrain && input.can_read_open_drain(plan)
                };
                other.place == wire.place
                    && !is_read_back(wire, other)
                    && !is_read_back(other, wire)
            };
            if let Some(other) = self.wires.iter().find(clashes) {
                let (first, second) =
                    (quote(&plan.signals[other.signal].name), quote(&signal.name));
                let message =
                    format!("`--connect`: `{part}` is used twice, by {first} and by {second}");
                return Err(with_parts(plan.board, Error::new(message)));
            }
        }
        Ok(())
    }

    /// An input that is only on an LED is more likely a mistake than a wish to see it.
    fn validate_shown_inputs(&self, plan: &Plan<'_>) -> Result<()> {
        let is_only_shown = |wire: &&Wire| {
            plan.signals[wire.signal].is_input() && !self.of(wire.signal).any(Wire::is_input)
        };
        let Some(wire) = self.wires.iter().find(is_only_shown) else { return Ok(()) };
        let name = &plan.signals[wire.signal].name;
        let error = Error::new(format!(
            "`--connect`: {} is an input, but is connected only to an LED or a digit",
            quote(name)
        ))
        .help(format!("connect it to a switch or a button; to see its value too, give both, as in {name}=SWITCH,{name}=LED"));
        Err(with_parts(plan.board, error))
    }

    /// The tick, and a press for a running machine, are too short to see.
    fn mark_pulses(&self, plan: &mut Plan<'_>) {
        for wire in &self.wires {
            let signal = &mut plan.signals[wire.signal];
            if signal.purpose == Purpose::Tick || wire.form == Form::Press && plan.mode == Mode::Run
            {
                signal.brief.set_bit(wire.bit.into(), true);
            }
        }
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
        let is_open = |&(signal, bit): &(usize, u32)| {
            let is_input = plan.signals[signal].is_input();
            !self.of(signal).any(|wire| wire.bit == bit && wire.is_input() == is_input)
        };
        bits.filter(is_open).collect()
    }

    /// Puts all of the bits on the first of the places, if there are enough.
    fn put(
        &mut self,
        form: Form,
        bits: &[(usize, u32)],
        places: impl IntoIterator<Item = Place>,
    ) -> bool {
        let wire = |(&(signal, bit), place)| Wire { signal, bit, place, form };
        let wires = Vec::from_iter(bits.iter().zip(places).map(wire));
        let fits = wires.len() == bits.len();
        self.wires.extend(wires.into_iter().filter(|_| fits));
        fits
    }

    fn put_on_display(&mut self, board: &Board, bits: &[(usize, u32)]) -> bool {
        let (used, needed) = (self.digits(board), bits.len().div_ceil(DIGIT_BITS as usize));
        let mut runs = (needed..=board.digits()).map(|end| end - needed..end);
        let run = runs.find(|run| !used.iter().any(|digit| run.contains(digit)));
        let places = |digit| (0..DIGIT_BITS).map(move |bit| Place::Digit(digit, bit));
        self.put(Form::Shown, bits, run.into_iter().flatten().flat_map(places))
    }

    fn add_serial_lines(&mut self, plan: &Plan<'_>) -> Result<()> {
        // A running controller with such a port is a UART of the user's own.
        for (name, is_input, role) in [("rx", true, Role::Receive), ("tx", false, Role::Transmit)] {
            let is_line = |own: &&Signal| {
                own.name.eq_ignore_ascii_case(name) && own.width == 1 && own.is_input() == is_input
            };
            let line = plan.signals.iter().find(is_line).filter(|_| plan.mode == Mode::Run);
            let bits = self.open(plan, |purpose| line.is_some_and(|line| line.purpose == purpose));
            let form = if is_input { Form::Level } else { Form::Shown };
            self.put(form, &bits, self.free(plan.board, role));
        }
        let [receive, transmit] =
            [Purpose::Receive, Purpose::Transmit].map(|line| self.open(plan, |own| own == line));
        self.put(Form::Shown, &transmit, self.free(plan.board, Role::Transmit));
        if self.put(Form::Level, &receive, self.free(plan.board, Role::Receive)) {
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
                "the board has too few switches and buttons: the inputs need {needed}, and {there} {} free",
                if there == 1 { "is" } else { "are" },
            );
            let error = Error::new(message)
                .help("with `--connect`, put some bits of an input on header pins, or fix them at 0 or 1")
                .help("with `--mode serial`, you type the symbols in a terminal instead");
            return Err(with_parts(board, error));
        }
        self.put(Form::Level, &step, free(self, [Role::Button, Role::Switch]));
        self.put(Form::Level, &inputs, free(self, [Role::Switch, Role::Button]));
        let reset = self.open(plan, |purpose| purpose == Purpose::Reset);
        if !self.put(Form::Level, &reset, free(self, [Role::Switch, Role::Button]).pop()) {
            self.put(Form::Level, &reset, [Place::Level(false)]);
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
            if self.put(Form::Shown, &outputs, leds.clone()) {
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
            Form::Shown,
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
            _ = self.put_on_display(board, &bits) || self.put(Form::Shown, &bits, last);
        }
        Ok(())
    }
}

impl Form {
    /// The word that `--connect` puts before the part.
    pub(super) fn keyword(self) -> Option<&'static str> {
        match self {
            Self::Press => Some("press"),
            Self::Raw => Some("raw"),
            Self::OpenDrain => Some("open_drain"),
            Self::Level | Self::Shown => None,
        }
    }
}

impl Wire {
    /// Whether the signal comes from the place, and does not go to it.
    pub(super) fn is_input(self) -> bool {
        matches!(self.form, Form::Level | Form::Press | Form::Raw)
    }

    /// Whether a contact may drive it. Other inputs are only synchronized.
    pub(super) fn is_debounced(self, plan: &Plan<'_>) -> bool {
        let Place::Pin(pin) = self.place else { return false };
        let is_control =
            matches!(plan.signals[self.signal].purpose, Purpose::Step | Purpose::Reset);
        let is_contact = matches!(plan.board.pins[pin].role, Role::Switch | Role::Button);
        self.form == Form::Press || self.form == Form::Level && (is_control || is_contact)
    }

    fn can_read_open_drain(self, plan: &Plan<'_>) -> bool {
        let is_machines = matches!(plan.signals[self.signal].purpose, Purpose::Input(_));
        is_machines && matches!(self.form, Form::Level | Form::Raw)
    }

    /// Whether it shows a brief output to the eye. A header pin gets the output as it is.
    pub(super) fn is_stretched(self, plan: &Plan<'_>) -> bool {
        let is_for_the_eye = match self.place {
            Place::Pin(pin) => plan.board.pins[pin].role == Role::Led,
            // The bits of an old number and a new one would together make a third.
            Place::Digit(..) => !plan.signals[self.signal].is_level,
            _ => false,
        };
        is_for_the_eye && plan.signals[self.signal].brief.bit(self.bit.into())
    }
}

//! What the picture of a board shows: its parts, what is on each, and where else a port could go.

use serde::Serialize;

use crate::flows::board::plan::{Plan, Purpose, Signal};
use crate::flows::board::wiring::{DIGIT_BITS, Form, Place, Wire, Wiring};
use crate::flows::board::{BoardOptions, Mode, connect};
use crate::formats::{PinId, Role};

/// The parts that the picture has, besides the digits.
const KINDS: [(Role, &str); 6] = [
    (Role::Switch, "switch"),
    (Role::Button, "button"),
    (Role::Led, "led"),
    (Role::Header, "header"),
    (Role::Receive, "serial"),
    (Role::Transmit, "serial"),
];

/// A board's parts, and the ports that are wired to them.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Panel {
    title: String,
    hertz: u32,
    mode: Mode,
    /// The rate that the terminal starts with, if anything is wired to it.
    baud: Option<u32>,
    parts: Vec<Part>,
    ports: Vec<Port>,
    /// Those that `--connect` gives.
    connections: Vec<Connection>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Part {
    /// As `--connect` has it.
    name: String,
    kind: &'static str,
    /// The port that is on it, and the bit if the port has several.
    port: Option<String>,
    bit: Option<u32>,
    is_driven: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Port {
    name: String,
    width: u32,
    is_input: bool,
    choices: Vec<Connection>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Connection {
    /// What `--connect` says for it.
    text: String,
    port: String,
    /// From the port's lowest bit up.
    parts: Vec<String>,
    is_press: bool,
}

impl Panel {
    pub(super) fn new(plan: &Plan<'_>, wiring: Option<&Wiring>, setup: &BoardOptions) -> Self {
        let board = plan.board;
        let pins = KINDS.iter().flat_map(|&(role, kind)| {
            board.with_role(role).into_iter().map(move |pin| (Place::Pin(pin), kind))
        });
        let digits = (0..board.digits()).map(|digit| (Place::Digit(digit, 0), "digit"));
        let part = |(place, kind)| {
            let driver = wiring.and_then(|wiring| wiring.driver(place));
            let wire = driver.or_else(|| wiring?.at(place));
            let has_bits = |wire: &Wire| kind != "digit" && plan.signals[wire.signal].width > 1;
            Some(Part {
                name: name_of(plan, place)?,
                kind,
                port: wire.map(|wire| plan.signals[wire.signal].name.clone()),
                bit: wire.filter(has_bits).map(|wire| wire.bit),
                is_driven: driver.is_some(),
            })
        };
        let port = |(index, signal): (usize, &Signal)| Port {
            name: signal.name.clone(),
            width: signal.width,
            is_input: signal.is_input(),
            choices: choices(plan, index),
        };
        let has_terminal = wiring.is_some_and(|wiring| serial_pins(plan, wiring) != [None; 2]);
        let given = setup.connect.iter().map(std::slice::from_ref);
        Self {
            title: board.title.clone(),
            hertz: board.hertz,
            mode: plan.mode,
            baud: has_terminal.then_some(plan.baud),
            parts: pins.chain(digits).filter_map(part).collect(),
            ports: plan.signals.iter().enumerate().map(port).collect(),
            connections: given.filter_map(|pairs| Connection::new(plan, pairs)).collect(),
        }
    }
}

impl Connection {
    /// `None` unless `--connect` takes all these pairs of a port and a part.
    fn new(plan: &Plan<'_>, pairs: &[(String, String)]) -> Option<Self> {
        let wires = pairs.iter().map(|(port, part)| connect::wires(plan, port, part).ok());
        let wires = wires.collect::<Option<Vec<_>>>()?.concat();
        let mut parts = Vec::from_iter(wires.iter().filter_map(|wire| name_of(plan, wire.place)));
        parts.dedup();
        let texts = Vec::from_iter(pairs.iter().map(|(port, part)| format!("{port}={part}")));
        Some(Self {
            text: texts.join(","),
            port: plan.signals[wires.first()?.signal].name.clone(),
            parts,
            is_press: wires[0].form == Form::Press,
        })
    }
}

fn name_of(plan: &Plan<'_>, place: Place) -> Option<String> {
    match place {
        Place::Pin(pin) => Some(plan.board.pins[pin].name()),
        Place::Digit(digit, _) => Some(format!("display[{digit}]")),
        Place::Level(_) | Place::Nowhere => None,
    }
}

/// Each way to put a whole signal on parts of one kind that are next to each other.
fn choices(plan: &Plan<'_>, signal: usize) -> Vec<Connection> {
    let (board, signal) = (plan.board, &plan.signals[signal]);
    let name = &signal.name;
    let mut ways = Vec::new();
    // An input can be shown on an LED too, but that is no place to take it from.
    for (role, _) in KINDS.into_iter().filter(|kind| kind.0 != Role::Led || !signal.is_input()) {
        for pins in board.with_role(role).windows(signal.width as usize) {
            let bit =
                |(bit, &pin): (usize, &PinId)| (format!("{name}[{bit}]"), board.pins[pin].name());
            let pairs = match &board.pin_names(pins)[..] {
                [range] => vec![(name.clone(), range.clone())],
                _ => pins.iter().enumerate().map(bit).collect(),
            };
            let pressed = pairs.iter().map(|(port, part)| (port.clone(), format!("press({part})")));
            ways.extend([Vec::from_iter(pressed), pairs]);
        }
    }
    let digits = signal.width.div_ceil(DIGIT_BITS) as usize;
    for low in (0..board.digits()).filter(|_| !signal.is_input()) {
        let high = if digits > 1 { format!("{}:", low + digits - 1) } else { String::new() };
        ways.push(vec![(name.clone(), format!("display[{high}{low}]"))]);
    }
    ways.iter().filter_map(|pairs| Connection::new(plan, pairs)).collect()
}

/// The pin on which a terminal sends, and the one on which it listens. In serial mode they may be
/// header pins with an adapter on them.
pub(super) fn serial_pins(plan: &Plan<'_>, wiring: &Wiring) -> [Option<PinId>; 2] {
    [(Purpose::Receive, Role::Receive), (Purpose::Transmit, Role::Transmit)].map(|(line, role)| {
        wiring.wires.iter().find_map(|wire| {
            let Place::Pin(pin) = wire.place else { return None };
            let is_line = plan.signals[wire.signal].purpose == line;
            (is_line || plan.board.pins[pin].role == role).then_some(pin)
        })
    })
}

//! A board's file. A slip here can damage a board, so no key is guessed at or passed over. Its words
//! go into scripts and HDL, so each may have only the characters that it needs.

use super::tape::Tape;
use super::tree::{Node, Object};
use crate::base::prose::{choices, quote, visible};
use crate::base::{Result, Text, base_name};
use crate::formats::board::{Board, Chip, Pin, PinId, Pull, Role};
use crate::machine::Quantity;
use crate::options::{Lang, Target};
use crate::ports::Namer;

const SETTINGS: [&str; 11] = [
    "$schema",
    "title",
    "sources",
    "family",
    "part",
    "package",
    "series",
    "config_voltage",
    "loader",
    "standard",
    "rate",
];
const PARTS: [(&str, Role); 10] = [
    ("clock", Role::Clock),
    ("switches", Role::Switch),
    ("buttons", Role::Button),
    ("leds", Role::Led),
    ("digits", Role::Segment),
    ("digit_select", Role::DigitSelect),
    ("uart_rx", Role::Receive),
    ("uart_tx", Role::Transmit),
    ("headers", Role::Header),
    ("held_high", Role::HeldHigh),
];
const GROUP_KEYS: [&str; 6] = ["name", "pins", "first", "active_low", "standard", "pull"];
const GROUP: &str = r#"{ "name": "led", "pins": "U16 E19" }"#;

const FAMILIES: [(&str, Target); 5] = [
    ("ice40", Target::Ice40),
    ("ecp5", Target::Ecp5),
    ("gowin", Target::Gowin),
    ("xilinx", Target::Xilinx),
    ("intel", Target::Intel),
];

/// As nextpnr's flags have them.
const ICE40_PARTS: &str = "lp384 lp1k lp4k lp8k hx1k hx4k hx8k up3k up5k u1k u2k u4k";
const ECP5_PARTS: &str = "12k 25k 45k 85k um-25k um-45k um-85k um5g-25k um5g-45k um5g-85k";

/// The top level or `--connect` has a use of its own for these.
const RESERVED: [&str; 6] = ["top", "display", "none", "CLOCK_HZ", "BAUD", "TICK_CYCLES"];

/// A millisecond must have some cycles, and a VHDL integer must hold a second's.
const HERTZ: std::ops::RangeInclusive<f64> = 1e4..=1e9;

pub(in crate::formats) fn read_board(text: &Text) -> Result<Board> {
    let tape = Tape::parse(text)?;
    let keys = [&SETTINGS[..], &PARTS.map(|(key, _)| key)].concat();
    let file = strict(Node::root(&tape), "a board", &keys)?;
    let chip = chip(&file)?;
    let rate = file.require("rate", r#""rate": "50 MHz""#)?;
    let hertz = Quantity::rate(&rate.name()?.text).map(|rate| rate.to_f64().round());
    let hertz = hertz.filter(|hertz| HERTZ.contains(hertz));
    let hertz = hertz.ok_or_else(|| rate.expected("a rate from 10 kHz to 1 GHz", r#""50 MHz""#))?;
    let name = base_name(&text.name).to_owned();
    let loader =
        file.read("loader", |node| word(node, " -_", r#""-b basys3""#))?.unwrap_or_default();
    let mut board = Board {
        title: visible(
            &file.read("title", Node::name)?.map_or(name.clone(), |title| title.text.into()),
        ),
        name,
        hertz: hertz as u32,
        config_voltage: file
            .read("config_voltage", |node| one_of(node, "voltages", "1.5 1.8 2.5 3.3"))?,
        loader: loader.split_whitespace().map(str::to_owned).collect(),
        chip,
        pins: Vec::new(),
        segments: Vec::new(),
    };
    file.require("clock", r#""clock": { "name": "clk", "pins": "W5" }"#)?;
    let standard = file.read("standard", standard)?;
    for (key, role) in PARTS {
        let Some(node) = file.get(key) else { continue };
        let lists = if role == Role::Segment { node.items().collect() } else { vec![node] };
        for list in lists {
            let start = board.pins.len();
            for group in list.items() {
                add_group(&mut board, group, role, standard.as_deref())?;
            }
            let pins: Vec<PinId> = (start..board.pins.len()).collect();
            validate_count(&board, list, role, pins.len())?;
            board.segments.extend((role == Role::Segment).then(|| pins[..7].to_vec()));
        }
    }
    validate_no_gaps(&board, &file)?;
    Ok(board)
}

fn strict<'a>(node: Node<'a>, noun: &str, keys: &[&str]) -> Result<Object<'a>> {
    let object = node.object()?;
    match object.entries.iter().find(|(key, _)| !keys.contains(&key.text.as_ref())) {
        None => Ok(object),
        Some((key, _)) => Err(node
            .text
            .error(key.span.clone(), format!("unknown key {}", quote(&key.text)))
            .help(choices(&key.text, &format!("keys of {noun}"), keys))),
    }
}

/// A string of ASCII letters, digits and `marks`.
fn word(node: Node<'_>, marks: &str, example: &str) -> Result<String> {
    let text = node.name()?.text.trim().to_owned();
    if text.is_empty() || !text.chars().all(|c| c.is_ascii_alphanumeric() || marks.contains(c)) {
        return Err(node.expected(&format!("letters, digits and any of \"{marks}\""), example));
    }
    Ok(text)
}

fn standard(node: Node<'_>) -> Result<String> {
    word(node, " .-_", r#""LVCMOS33""#)
}

fn one_of(node: Node<'_>, plural: &str, known: &str) -> Result<String> {
    let (given, known) = (node.name()?.text, Vec::from_iter(known.split(' ')));
    match known.contains(&given.as_ref()) {
        true => Ok(given.into()),
        false => Err(node
            .error(format!("{} is not known here", quote(&given)))
            .help(choices(&given, plural, &known))),
    }
}

fn chip(file: &Object<'_>) -> Result<Chip> {
    let names = FAMILIES.map(|(name, _)| name).join(" ");
    let name = one_of(file.require("family", r#""family": "ice40""#)?, "families", &names)?;
    let family = FAMILIES.iter().find(|entry| entry.0 == name).expect("it is one of them").1;
    let get = |key: &str, marks, example: &str| {
        let example = format!("\"{key}\": \"{example}\"");
        word(file.require(key, &example)?, marks, &example)
    };
    let listed = |parts| one_of(file.require("part", r#""part": "up5k""#)?, "parts", parts);
    let (part, package, series) = match family {
        Target::Ice40 => (listed(ICE40_PARTS)?, get("package", ":", "sg48")?, String::new()),
        Target::Ecp5 => (listed(ECP5_PARTS)?, get("package", "_", "CABGA381")?, String::new()),
        Target::Gowin => (
            get("part", "-/", "GW1NR-LV9QN88PC6/I5")?,
            String::new(),
            get("series", "-", "GW1N-9C")?,
        ),
        Target::Intel => {
            (get("part", "-", "10M50DAF484C7G")?, String::new(), get("series", " ", "MAX 10")?)
        }
        _ => (get("part", "-", "xc7a35tcpg236-1")?, String::new(), String::new()),
    };
    Ok(Chip { family, part, package, series })
}

fn add_group(board: &mut Board, node: Node<'_>, role: Role, usual: Option<&str>) -> Result<()> {
    let group = strict(node, "a group of pins", &GROUP_KEYS)?;
    let (name_node, pins_node) = (group.require("name", GROUP)?, group.require("pins", GROUP)?);
    let (names, sites) = (word(name_node, " _", GROUP)?, word(pins_node, " ", GROUP)?);
    let [names, sites] = [&names, &sites].map(|words| Vec::from_iter(words.split_whitespace()));
    let first = group.read("first", |node| {
        node.name()?
            .text
            .parse::<u16>()
            .map_err(|_| node.expected("a bit's number", "\"first\": 1"))
    })?;
    let is_vector = first.is_some() || names.len() != sites.len();
    if is_vector && (names.len() > 1 || role == Role::Clock) {
        return Err(node.error("the names do not go with the pins").help(
            "give a name for each pin, or one name for a vector of them; the clock is no vector",
        ));
    }
    let family = board.chip.family;
    let standard = match group.read("standard", standard)?.or(usual.map(str::to_owned)) {
        Some(standard) if family == Target::Intel || !standard.contains(' ') => standard,
        _ if family == Target::Ice40 => String::new(),
        _ => {
            return Err(node
                .error("these pins have no I/O standard that their family knows")
                .help(r#"give one here or for the whole board, as in "standard": "LVCMOS33""#));
        }
    };
    let has_pull_down = !matches!(family, Target::Ice40 | Target::Intel);
    let pulls = if has_pull_down { "up down" } else { "up" };
    let pull = group.read("pull", |node| one_of(node, "pulls of this family", pulls))?;
    let pull = pull.map(|pull| if pull == "up" { Pull::Up } else { Pull::Down });
    let active_low = group.read("active_low", Node::boolean)?.unwrap_or(false);
    if active_low && matches!(role, Role::Clock | Role::HeldHigh) {
        return Err(node.error("this pin cannot be `active_low`").help("leave that out"));
    }
    for (offset, site) in sites.iter().enumerate() {
        let port = names[if is_vector { 0 } else { offset }];
        let is_legal =
            [Lang::SystemVerilog, Lang::Vhdl].map(|lang| Namer::new(lang).is_legal(port));
        if is_legal != [true; 2] || RESERVED.iter().any(|word| word.eq_ignore_ascii_case(port)) {
            return Err(name_node
                .error(format!("{} cannot be a port of `top`", quote(port)))
                .help("choose a name that is legal, and no keyword, in Verilog and in VHDL"));
        }
        let index = is_vector.then(|| u32::from(first.unwrap_or(0)) + offset as u32);
        let (port, site, standard) = (port.to_owned(), site.to_uppercase(), standard.clone());
        let pin = Pin { port, index, site, role, standard, active_low, pull };
        if let Some(other) = board.pins.iter().find(|other| other.site == pin.site) {
            let (first, second) = (quote(&other.name()), quote(&pin.name()));
            return Err(pins_node
                .error(format!("pin {} is both {first} and {second}", pin.site))
                .help("compare both with the maker's file, and keep one"));
        }
        let is_other_bit = |other: &Pin| {
            let differs = other.index.zip(index).is_some_and(|(a, b)| a != b);
            other.port == pin.port && other.role == role && differs
        };
        if board
            .pins
            .iter()
            .any(|other| other.port.eq_ignore_ascii_case(&pin.port) && !is_other_bit(other))
        {
            return Err(name_node
                .error(format!("the name {} is used twice", quote(&pin.name())))
                .help(
                    "rename one; further bits of a vector take `first`, the number of their lowest",
                ));
        }
        board.pins.push(pin);
    }
    Ok(())
}

fn validate_count(board: &Board, node: Node<'_>, role: Role, count: usize) -> Result<()> {
    let (cause, way_out) = match role {
        Role::Clock | Role::Receive | Role::Transmit if count != 1 => {
            ("this must be one pin", "write one name and one pin")
        }
        Role::Segment if !(7..=8).contains(&count) => (
            "a digit has seven or eight pins",
            "list segments a to g, and then the point if there is one",
        ),
        Role::DigitSelect if count < 2 || board.segments.len() != 1 => (
            "`digit_select` is for two or more digits that share their segments",
            "give a pin for each digit here, and the shared segments as the one entry of `digits`",
        ),
        _ => return Ok(()),
    };
    Err(node.error(cause).help(way_out))
}

/// A part on the board is a port as a whole, and each bit of a port needs a pin.
fn validate_no_gaps(board: &Board, file: &Object<'_>) -> Result<()> {
    for pin in board.pins.iter().filter(|pin| pin.role != Role::Header) {
        let runs = board.pin_names(&board.of_port(&pin.port));
        if runs.len() > 1 {
            let key = PARTS.iter().find(|part| part.1 == pin.role).expect("each has a key").0;
            return Err(file
                .require(key, GROUP)?
                .error(format!("bits are missing between {}", runs.join(" and ")))
                .help("only a header may have gaps: check each `first`"));
        }
    }
    Ok(())
}

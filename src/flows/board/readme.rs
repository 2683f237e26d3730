//! The wiring in words: for the terminal, the head of `top`, and the project's README.

use askama::Template;

use super::Mode;
use super::loader::{self, FIRMWARE, FIRMWARE_FLAG, FlashObstacle};
use super::plan::{Plan, Purpose, Signal};
use super::wiring::{Form, Place, Wire, Wiring};
use super::{build, own_hdl};
use crate::base::columns;
use crate::base::prose::in_quotes;
use crate::emit::render;
use crate::formats::{Board, PinId};
use crate::logic::binary;
use crate::machine::{Coding, Kind};
use crate::options::{Lang, Target};

/// Up to this many symbols or states are named in the table itself.
const MAX_IN_TABLE: usize = 4;

/// A longer list helps nobody.
const MAX_LISTED: usize = 256;

#[derive(Template)]
#[template(path = "board/readme.md", escape = "none")]
struct Readme<'a> {
    plan: &'a Plan<'a>,
    mode_sentence: String,
    table: String,
    legends: Vec<(String, String)>,
    build: &'a str,
    load: Option<String>,
    flash_obstacle: Option<FlashObstacle>,
    simulate: String,
    files: String,
}

/// The text without what Markdown would take for markup.
fn plain(text: &str) -> String {
    text.replace(|c| "\\`*<>[]".contains(c), "")
}

/// `hdl` has the parts of `top`, those of the machine, the machine and `top`, in that order.
pub(super) fn text(
    plan: &Plan<'_>,
    wiring: &Wiring,
    hdl: &[&str],
    parts_of_top: usize,
    testbench: &str,
    build: &str,
) -> String {
    let (board, all) = (plan.board, format!("{} {testbench}", hdl.join(" ")));
    let simulate = match own_hdl::lang_of_all(hdl) {
        Lang::Vhdl => format!("ghdl -a {all}\nghdl --elab-run top_tb --ieee-asserts=disable"),
        Lang::SystemVerilog => format!("iverilog -g2012 -o sim {all}\nvvp sim"),
        _ => format!("iverilog -o sim {all}\nvvp sim"),
    };
    let legend = |(index, signal): (usize, &Signal)| {
        let rows = values(plan, wiring, index).into_iter().take(MAX_LISTED).map(Vec::from);
        let rows = columns(&Vec::from_iter(rows)).join("\n");
        (!rows.is_empty()).then(|| (format!("The values of `{}`:", signal.name), rows))
    };
    let [parts @ .., machine, top] = hdl else { unreachable!("there is a machine and a top") };
    let files = [
        (machine.to_string(), "the machine"),
        (top.to_string(), "the board's pins, and the wiring to the machine"),
        (build::constraints_file(board.chip.family).to_owned(), "where each port is on the chip"),
        (testbench.to_owned(), "the testbench"),
    ];
    let (for_top, for_machine) = parts.split_at(parts_of_top);
    let for_machine = for_machine.iter().map(|part| (part.to_string(), "a part of the machine"));
    let for_top = for_top.iter().map(|part| (part.to_string(), "a part that you can use again"));
    let parts = for_machine.chain(for_top);
    let files = files.into_iter().chain(parts).map(|(name, what)| vec![name, what.to_owned()]);
    render(&Readme {
        plan,
        mode_sentence: mode_sentence(plan, wiring),
        table: table(plan, wiring),
        legends: plan.signals.iter().enumerate().filter_map(legend).collect(),
        build,
        load: (!board.loader.is_empty()).then(|| load_commands(board)),
        flash_obstacle: FlashObstacle::of(board),
        simulate,
        files: columns(&Vec::from_iter(files)).join("\n"),
    })
}

fn load_commands(board: &Board) -> String {
    let flags = board.loader.join(" ");
    let file = loader::loaded_file(board);
    if !loader::lacks_firmware(&board.loader) {
        return format!("openFPGALoader {flags} {file}");
    }
    [
        "# The board's cable needs firmware, which comes with Quartus.".to_owned(),
        "quartus=$(dirname \"$(realpath \"$(command -v quartus_sh)\")\")/..".to_owned(),
        format!("openFPGALoader {flags} {FIRMWARE_FLAG} \"$quartus/linux64/{FIRMWARE}\" {file}"),
    ]
    .join("\n")
}

pub(super) fn mode_sentence(plan: &Plan<'_>, wiring: &Wiring) -> String {
    let unit = if plan.interface.kind == Kind::Controller { "step" } else { "symbol" };
    match (plan.mode, &plan.tick) {
        (Mode::Step, _) => format!("Step mode: set the inputs, and each press takes one {unit}."),
        (Mode::Run, Some(tick)) => {
            // The note has all the digits.
            let hertz = (tick.rate.to_f64() * 1e6).round() / 1e6;
            let hertz = if hertz < 1e5 { hertz } else { hertz.round() };
            format!("Run mode: the machine steps at {hertz} Hz.")
        }
        (Mode::Run, None) => format!(
            "Run mode: the machine steps at {} MHz, the board's clock.",
            plan.board.megahertz()
        ),
        (Mode::Serial, _) => {
            let answer = match wiring.has_echo(plan) {
                true => "A * follows each match.",
                false => "Nothing is sent back.",
            };
            format!("Serial mode: type in a terminal at {} baud, 8N1. {answer}", plan.baud)
        }
    }
}

/// The lines of the comment at the head of `top`.
pub(super) fn header(plan: &Plan<'_>, wiring: &Wiring) -> Vec<String> {
    let title = format!("{} on the {}.", plan.design.module(), plan.board.title);
    let table = table(plan, wiring);
    let rows = table.lines().map(|row| format!("  {row}"));
    let made_by = format!("Made by: {}", plan.command);
    [format!("Module top: {title}"), mode_sentence(plan, wiring), String::new()]
        .into_iter()
        .chain(rows)
        .chain([String::new(), made_by])
        .collect()
}

pub(super) fn table(plan: &Plan<'_>, wiring: &Wiring) -> String {
    let board = plan.board;
    let follows = |a: &Wire, b: &Wire| {
        let are_neighbours = |pins: [PinId; 2]| board.pin_names(&pins).len() == 1;
        a.bit + 1 == b.bit
            && a.form == b.form
            && match (a.place, b.place) {
                (Place::Pin(a), Place::Pin(b)) => are_neighbours([a, b]) || are_neighbours([b, a]),
                (Place::Digit(a, _), Place::Digit(b, _)) => b == a || b == a + 1,
                (a, b) => a == b,
            }
    };
    let mut rows = vec![["port", "part", "meaning"].map(String::from).to_vec()];
    let mut signals = Vec::from_iter(plan.signals.iter().enumerate());
    signals.sort_by_key(|(_, signal)| signal.purpose);
    for (index, signal) in signals {
        let mut last_meaning = String::new();
        for run in Vec::from_iter(wiring.of(index)).chunk_by(follows) {
            let (first, last) = (run[0], run[run.len() - 1]);
            let port = match run.len() {
                all if all == signal.width as usize => signal.name.clone(),
                _ => format!("{}{}", signal.name, range(first.bit as usize, last.bit as usize)),
            };
            let part = match (first.place, last.place) {
                (Place::Digit(low, _), Place::Digit(high, _)) => {
                    format!("display{}", range(low, high))
                }
                (Place::Level(level), _) => u8::from(level).to_string(),
                (Place::Nowhere, _) => "none".to_owned(),
                (Place::Pin(low), Place::Pin(high)) if low != high => {
                    let [low, high] = [low, high].map(|pin| &board.pins[pin]);
                    let [from, to] = [high, low].map(|pin| pin.index.unwrap_or_default());
                    format!("{}[{from}:{to}]", low.port)
                }
                (Place::Pin(pin), _) => board.pins[pin].name(),
                (Place::Digit(..), _) => unreachable!("a run has places of one kind"),
            };
            let part = match first.form.keyword() {
                Some(keyword) => format!("{keyword}({part})"),
                None => part,
            };
            let meaning = meaning(plan, wiring, first);
            let is_new = std::mem::replace(&mut last_meaning, meaning.clone()) != meaning;
            rows.push(vec![port, part, if is_new { meaning } else { String::new() }]);
        }
    }
    columns(&rows).join("\n")
}

/// `go`, or `coin[2]` for a bit of a vector.
pub(super) fn bit_name(signal: &Signal, bit: u32) -> String {
    if signal.width == 1 { signal.name.clone() } else { format!("{}[{bit}]", signal.name) }
}

fn range(low: usize, high: usize) -> String {
    if low == high { format!("[{low}]") } else { format!("[{high}:{low}]") }
}

fn meaning(plan: &Plan<'_>, wiring: &Wiring, wire: Wire) -> String {
    let index = wire.signal;
    let signal = &plan.signals[index];
    let what = match signal.purpose {
        _ if wire.form == Form::Shown && signal.is_input() => "shows the input",
        _ if wire.form == Form::Press => "1 for one step at each press",
        _ if wire.form == Form::Raw => "not debounced",
        _ if wire.form == Form::OpenDrain => "1 pulls the pin low; it needs a pull-up",
        Purpose::Tick if wire.is_stretched(plan) => "lit for the first half of each tick",
        Purpose::Tick => "1 for one cycle at each tick",
        Purpose::Transmit if wire.place == Place::Nowhere => "no echo",
        Purpose::Step => "press to take a step",
        Purpose::Reset if wiring.of(index).any(|wire| wire.place == Place::Level(false)) => {
            "only at power-up"
        }
        Purpose::Reset => "press to go back to the start",
        Purpose::Receive => "from the terminal",
        Purpose::Transmit => "to the terminal",
        Purpose::Trap => "stuck until a reset",
        Purpose::State => "the state's number",
        _ if signal.is_held => "as of the last step",
        _ if wiring.of(index).any(|wire| wire.is_stretched(plan)) => "a pulse shows for 100 ms",
        _ => "",
    };
    let values = values(plan, wiring, index);
    let named = match values.len() {
        ..=MAX_IN_TABLE => {
            Vec::from_iter(values.iter().map(|[code, name]| format!("{code} {name}"))).join(", ")
        }
        _ => "see README.md".to_owned(),
    };
    [what, &named].iter().filter(|text| !text.is_empty()).copied().collect::<Vec<_>>().join(": ")
}

/// Each value of a signal that stands for a symbol or a state, as the board shows it.
fn values(plan: &Plan<'_>, wiring: &Wiring, index: usize) -> Vec<[String; 2]> {
    let (signal, interface) = (&plan.signals[index], &plan.interface);
    let is_on_display = wiring.of(index).any(|wire| matches!(wire.place, Place::Digit(..)));
    let code = |code: u64| {
        if is_on_display { format!("{code:X}") } else { binary(&code.into(), signal.width) }
    };
    let symbols = |coding: &Option<Coding>| {
        let Some(coding) = coding.as_ref().filter(|coding| !coding.is_bytes()) else {
            return Vec::new();
        };
        let pairs = Vec::from_iter(
            coding
                .alphabet
                .symbols()
                .map(|symbol| code(coding.code(symbol)))
                .zip(coding.alphabet.names()),
        );
        let is_plain = pairs.iter().all(|(code, name)| code == name);
        pairs
            .into_iter()
            .filter(|_| !is_plain)
            .map(|(code, name)| [code, in_quotes(name)])
            .collect()
    };
    match (signal.purpose, &plan.design.circuit.state_encoding) {
        (Purpose::Input(input), _) => symbols(&interface.inputs[input].symbols),
        (Purpose::Output(output), _) => symbols(&interface.outputs[output].symbols),
        (Purpose::State, Some(encoding)) if wiring.shows_state(plan) => (0..)
            .zip(&encoding.states)
            .map(|(number, state)| [code(number), in_quotes(&state.name)])
            .collect(),
        _ => Vec::new(),
    }
}

//! The board that the workbench plays shows, cycle for cycle, what the project's HDL does in Icarus.

use std::path::Path;

use fa2hdl::frontend::{self, Frame, Host, Player, Stimulus};
use fa2hdl::{Note, ReadOptions, Result, Source};

use super::run_testbench;
use crate::support::{Sandbox, project};

/// It is so slow that a debouncer takes 101 cycles, and a bit on the serial line 25.
const BOARD: &str = r#"{
  "title": "Slow", "family": "xilinx", "part": "xc7a35tcpg236-1", "standard": "LVCMOS33", "rate": "20 kHz",
  "clock": { "name": "clk", "pins": "A1" },
  "switches": { "name": "sw", "pins": "B1 B2 B3 B4 B5 B6 B7 B8 B9 B10 B11 B12" },
  "buttons": { "name": "key", "pins": "C1 C2 C3 C4", "active_low": true },
  "leds": { "name": "led", "pins": "D1 D2 D3 D4 D5 D6 D7 D8 D9 D10 D11 D12 D13 D14 D15 D16" },
  "digits": [{ "name": "seg", "pins": "E1 E2 E3 E4 E5 E6 E7", "active_low": true }],
  "digit_select": { "name": "an", "pins": "F1 F2 F3 F4", "active_low": true },
  "uart_rx": { "name": "rxd", "pins": "G1" }, "uart_tx": { "name": "txd", "pins": "G2" },
  "headers": [{ "name": "io", "pins": "H1 H2" }]
}"#;
const BAUD: u32 = 800;

/// The user acts at the start of each round, which is long enough for a contact to settle.
const ROUND_CYCLES: u64 = 450;
const ROUNDS: u64 = 24;

/// Words that are wider than a machine's, shifts, computed indexes on both sides, and an array with a reset.
const WIDE: &str = r#"{
  "inputs": { "a": 4, "go": 1 }, "outputs": { "o": 8, "p": 8 }, "start": "Fill",
  "registers": {
    "big": { "width": 130, "reset": "130'h3_0fff_ffff_ffff_fff0_0fff_ffff_ffff_ff00" },
    "down": { "width": 70, "next": "down - 3" }, "notes": { "width": 64, "depth": 3, "reset": 5 }
  },
  "wires": {
    "moved": "big >> a", "entry": "notes[a[1:0]]",
    "o": "{big[129:128], big[61:60], moved[59:58], down[69], down[9]}",
    "p": "{entry[63:62], entry[2:0], big[a +: 2], big < {down, 60'd0}}"
  },
  "transitions": [
    { "from": "Fill", "after": 70, "to": "Add", "set": { "notes[a[3:2]]": "big[63:0] << a", "big[a +: 2]": "a[1:0]" } },
    { "from": "Add", "when": "go", "to": "Fill", "set": { "big": "big + {a, 4'd0, down[61:0]} + (big << 7)" } }
  ]
}"#;

struct Disk;

impl Host for Disk {
    fn print(&self, _: &str) -> Result<()> {
        Ok(())
    }

    fn tell(&self, _: &[Note]) {}

    fn read_source(&self, path: &Path, options: &ReadOptions) -> Result<Source> {
        Source::from_file(path, options)
    }

    fn write_all(&self, _: &[(&Path, &str)], _: &[&Path]) -> Result<()> {
        unreachable!("loading writes nothing")
    }

    fn write_project(&self, _: &Path, _: &[(&str, &str)]) -> Result<Vec<(String, String)>> {
        unreachable!("loading writes nothing")
    }
}

fn power_up(arguments: &str) -> Player {
    let arguments = Vec::from_iter(arguments.split(' ').chain(["-o", "lab"]).map(String::from));
    let (source, options, board, setup) = frontend::load_board(&arguments, &Disk).unwrap();
    Player::open(&source, &options, &board, &setup).unwrap().1.unwrap()
}

/// What the user does in one round. The last key is the reset.
struct Round {
    switches: u16,
    keys: u8,
    byte: u8,
}

fn rounds() -> Vec<Round> {
    let mut random = fastrand::Rng::with_seed(3);
    let round = |index: u64| Round {
        switches: random.u16(..1 << 12),
        keys: u8::from(index % 2 == 1) | random.u8(..4) << 1 | u8::from(index == ROUNDS - 6) << 3,
        byte: random.choice(*b"aab0").unwrap(),
    };
    (0..ROUNDS).map(round).collect()
}

/// A line for each change of the LEDs or the digits, and the bytes that the terminal got.
fn in_player(arguments: &str) -> (Vec<String>, Vec<u8>) {
    let mut player = power_up(arguments);
    let sight = |frame: &Frame| {
        let leds = (0..16).map(|led| u16::from(frame.lit.contains(&format!("led[{led}]"))) << led);
        let digits = frame.digits.iter().rev().map(|digit| format!(" {digit:02x}"));
        format!("{:04x}{}", leds.sum::<u16>(), String::from_iter(digits))
    };
    let (mut lines, mut bytes) = (Vec::new(), Vec::new());
    let mut last = String::new();
    let mut now = 0;
    for round in rounds() {
        let switches = (0..12).map(|bit| (format!("sw[{bit}]"), round.switches >> bit & 1 == 1));
        let keys = (0..4).map(|bit| (format!("key[{bit}]"), round.keys >> bit & 1 == 1));
        let mut stimulus = Stimulus {
            touches: switches.chain(keys).collect(),
            typed: vec![round.byte],
            baud: (now == 0).then_some(BAUD),
            cycles: 1,
            stops_at_change: true,
        };
        let end = now + ROUND_CYCLES;
        while now < end {
            let frame = player.play(&stimulus);
            now += frame.cycles;
            if sight(&frame) != last {
                last = sight(&frame);
                lines.push(format!("{now} {last}"));
            }
            bytes.extend(frame.received);
            stimulus = Stimulus { cycles: end - now, stops_at_change: true, ..Stimulus::default() };
        }
    }
    (lines, bytes)
}

fn in_icarus(sandbox: &Sandbox) -> (Vec<String>, Vec<u8>) {
    let top = sandbox.read("lab/top.v");
    let header = top.split("module top").nth(1).unwrap().split(");").next().unwrap();
    let ports = ["clk", "sw", "key", "led", "seg", "an", "rxd", "txd"].into_iter();
    let ports = ports.filter(|port| header.split([' ', ',', '\n']).any(|word| word == *port));
    let mut ports = Vec::from_iter(ports.map(|port| format!(".{port}({port})")));
    ports.extend(header.contains(" io").then(|| ".io(io)".to_owned()));
    let round = |Round { switches, keys, byte }| format!("round({switches}, {keys}, {byte});\n");
    let testbench = include_str!("play_tb.v")
        .replace("/* ports */", &ports.join(", "))
        .replace("/* rounds */", &String::from_iter(rounds().into_iter().map(round)));
    let printed = run_testbench(sandbox, &testbench);
    let lines =
        printed.lines().filter(|line| line.starts_with(|first: char| first.is_ascii_digit()));
    let bytes = printed.lines().filter_map(|line| line.strip_prefix("byte ")?.parse().ok());
    (lines.map(String::from).collect(), bytes.collect())
}

/// Returns the bytes that the terminal got.
#[track_caller]
fn assert_plays_as_built(arguments: &str) -> Vec<u8> {
    let sandbox = Sandbox::with("slow.json", BOARD);
    sandbox.write("wide.json", WIDE);
    let arguments = format!("{arguments} --board @slow.json")
        .replace('@', &format!("{}/", sandbox.path("").display()))
        .replace('%', &format!("{}/", project("examples").display()));
    sandbox.fa2hdl(&format!("board {arguments} -o lab")).ok();
    let (played, built) = (in_player(&arguments), in_icarus(&sandbox));
    assert!(built.0.len() > 6, "{arguments}: too little happens in {built:?}");
    let difference = played.0.iter().zip(&built.0).find(|(played, built)| played != built);
    assert_eq!(difference, None, "{arguments}");
    assert_eq!((played.0.len(), &played.1), (built.0.len(), &built.1), "{arguments}");
    built.1
}

#[test]
fn each_architecture_plays_as_it_is_built() {
    for arguments in [
        "%vending_machine.json --encoding one-hot --safe --reset async-low",
        "%multiples_of_3.json --flip-flop jk --mealy",
        "%multiples_of_3.json --flip-flop t --reset none",
        "%multiples_of_3.json --flip-flop sr --reset async-high",
        "%multiples_of_3.json --arch rom",
        "%contains_00_or_11.json --arch nfa --connect in_data=sw[0],in_data=led[9]",
        "%arbiter.json --optimize --registered",
    ] {
        assert_plays_as_built(arguments);
    }
}

#[test]
fn timers_registers_and_systems_play_as_they_are_built() {
    for arguments in [
        "%crossing.json --set MAIN_TIME=50ms,SIDE_TIME=20ms,YELLOW_TIME=5ms",
        "%crossing.json --set MAIN_TIME=50ms,SIDE_TIME=20ms,YELLOW_TIME=5ms --optimize",
        "%two_elevators.json --connect floors=display --set PACE_PERIOD=3ms --optimize",
        "%elevator.json --tick 100Hz --connect up=press(key[0]),down=raw(sw[1]),tick=led[15]",
        "%stopwatch.mmd --connect go=key[0]",
        "%fifo.mmd --mode run",
        "%arbiter.json --mode run --reset none --connect grant=open_drain(io),req=io[1:0],req=led[1:0],done=sw[0],done=led[2]",
        "@wide.json --reset async-high",
    ] {
        assert_plays_as_built(arguments);
    }
}

#[test]
fn the_terminal_gets_what_the_hdl_sends() {
    let echo = assert_plays_as_built(&format!("--regex ab --search --baud {BAUD}"));
    assert!(echo.windows(3).any(|bytes| bytes == b"ab*"), "{echo:?}");
}

#[test]
fn a_light_is_yellow_for_three_seconds_of_the_real_clock() {
    let crossing = project("examples/crossing.json");
    let mut player = power_up(&format!("{} --board basys3", crossing.display()));
    player.play(&Stimulus { touches: vec![("sw[0]".to_owned(), true)], ..Stimulus::default() });
    let mut cycles_until = |state: &str| {
        let step = Stimulus { cycles: 1 << 40, stops_at_change: true, ..Stimulus::default() };
        let mut cycles = 0;
        loop {
            let frame = player.play(&step);
            cycles += frame.cycles;
            if frame.states[""] == state {
                return cycles;
            }
        }
    };
    cycles_until("MainYellow");
    assert_eq!(cycles_until("SideGreen"), 300_000_000);
}

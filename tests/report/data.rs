//! Reports of controllers with timers and registers.

use crate::browser::{Page, Visit, visit};
use crate::support::{Sandbox, assert_has};

/// Every operator, values beyond a JavaScript number, two durations in a state, and a Mealy output.
const MIXED: &str = r#"{ "clock": "100 MHz", "parameters": { "LONG": "5 s", "SHORT": "2 ms", "K": 3 },
    "inputs": { "go": 1, "x": 4 }, "outputs": { "y": 5, "z": 2 }, "start": "A", "priority": true,
    "registers": { "n": { "width": 4, "reset": 9 }, "wide": 60 },
    "state_outputs": { "A": { "y": "n + x", "z": "-" }, "B": { "y": "^wide ? n << 1 : n >> K", "z": 2 } },
    "transitions": [
    { "from": "A", "when": "go", "to": "B", "set": { "n": "n - x", "wide": "~wide ^ {x, n}" } },
    { "from": "B", "after": "SHORT", "when": "x > n", "to": "A" },
    { "from": "B", "after": "LONG", "to": "B", "set": { "wide": "wide + K" } } ] }"#;

/// Arrays, a ROM, wires, loads of parts, reads of the state and of outputs, and a derived duration.
const STORAGE: &str = include_str!("../crossing/sources/storage.json");

/// The values in a row of a waveform.
fn row(waveform: &[Vec<String>], name: &str) -> Vec<String> {
    let row = waveform.iter().find(|row| row[0] == name).unwrap();
    row[1..].iter().map(|cell| cell.split('|').next().unwrap().to_owned()).collect()
}

fn states(page: &Page) -> Vec<String> {
    let mut states = Vec::from_iter(page.waveforms.iter().flat_map(|each| row(each, "state")));
    states.sort();
    states.dedup();
    states
}

#[test]
fn the_page_agrees_with_run_and_with_the_software_model() {
    let sandbox = Sandbox::with_examples();
    sandbox.write("mixed.json", MIXED);
    sandbox.write("storage.json", STORAGE);
    let mixed = "x=2 go,x=7 x=1*1ms x=15*SHORT go -*LONG -*7.5s x=9*3";
    let lock = "press,key=1 -*1s press,key=9 press,key=8 press,key=4 -*4s press -*6s";
    let cases = [
        ("mixed.json", "", mixed),
        ("mixed.json", " --registered --enable", mixed),
        ("storage.json", "", "go,at=1 at=1*9 go,at=3 at=2 go,at=2*12 at=1 at=2"),
        ("fifo.mmd", "", "push,data=7 push,data=9*17 pop*18"),
        ("ram.mmd", "", "write,address=255,data=65535 address=255*9 - -"),
        ("sine_rom.mmd", "", "phase=64 phase=192 phase=255"),
        ("crossing.json", "", "-*40s car -*YELLOW_TIME 0*3"),
        ("debouncer.json", " --optimize", "1*19ms 0*9 1*20ms 1"),
        ("coffee.json", "", "coin=10 coin=9 - -*1s cancel coin=1*4"),
        ("lock.json", " --encoding=one-hot", lock),
        ("uart_tx.json", "", "send,data=0xa6 -*1045"),
        ("traffic_light.json", "", "car*1000000000000 car,timer*6"),
    ];
    let visits = cases.map(|(source, options, word)| {
        // `_` stands for a space there.
        sandbox.write(&format!("{source}.txt"), word);
        let arguments = format!("{source}{options} --tests={source}.txt");
        Visit::new(&arguments, &[&format!("type {word}"), "press End"])
    });
    for (page, (source, _, word)) in visit(&sandbox, &visits).iter().zip(cases) {
        let line = sandbox.run("fa2hdl", &["run", source, "--", word]).ok();
        let (_, outputs) = line.trim_end().split_once(": ").unwrap();
        let moment = &page.moments[2];
        assert_eq!(moment.status.split_once("Outputs: ").unwrap().1, outputs, "{source}");
        assert_eq!(moment.waveform, page.waveforms[0], "{source}");
    }
}

#[test]
fn the_page_shows_the_data_and_walks_through_every_state() {
    let sandbox = Sandbox::with_examples();
    let skipping = ["type car", "click #skip", "click #step", "click #skip", "type -*1x"];
    let pages = visit(
        &sandbox,
        &[
            Visit::new("crossing.json", &skipping),
            Visit::new("lock.json", &["type press*1000"]),
            Visit::new("uart_rx.json", &[]),
            Visit::new("coffee.json --test=coin=15_-*36000002", &[]),
        ],
    );
    let [crossing, lock, receiver, coffee] = &pages[..] else { unreachable!() };
    assert_eq!(states(crossing), ["MainGreen", "MainYellow", "SideGreen", "SideYellow"]);
    assert_eq!(states(lock), ["Blocked", "Check", "Enter", "Open"]);
    assert_eq!(states(receiver), ["Break", "Data", "Done", "Idle", "Start", "Stop"]);
    assert_has(&crossing.moments[2].status, "Cycle 359999999: in MainGreen with timer=359999999");
    assert_has(&crossing.moments[2].status, "goes to MainYellow");
    assert_has(&crossing.moments[4].status, "Cycle 395999999: in MainYellow with timer=35999999");
    assert_has(&crossing.moments[5].status, "“1x” is not a number of cycles");
    assert_has(&lock.moments[1].status, "digits=0");

    assert_eq!(row(&coffee.waveforms[0], "timer"), ["", "", "0", "…", "35999999", "", ""]);
    assert_eq!(row(&coffee.waveforms[0], "credit"), ["0", "15", "0", "0", "0", "0", "0"]);
    assert_has(&coffee.sections["data"], "BREW_TIME3 s36000000Brew");
    assert_has(&coffee.sections["data"], "credit50credit - PRICE\ncredit + coin");
    assert_has(&coffee.sections["machine"], "credit ← credit + coin");
    assert_has(&coffee.sections["machine"], "after BREW_TIME (3 s)");
    assert_has(&coffee.sections["equations"], "C₁credit >= PRICE");
    let next = &coffee.equations.iter().find(|row| row[0] == "Q0+").unwrap()[2];
    let mut products = Vec::from_iter(next.split(" + "));
    products.sort_unstable();
    assert_eq!(products, ["Q0 · ¬C2 · ¬cancel", "¬Q0 · C1"]);
}

#[test]
fn the_page_shows_arrays_roms_and_wires() {
    let sandbox = Sandbox::with_examples();
    sandbox.write("storage.json", STORAGE);
    let pages = visit(
        &sandbox,
        &[
            Visit::new("storage.json --test=go,at=1_-", &["press End"]),
            Visit::new("ram.mmd", &["type write,address=1,data=5", "press End"]),
        ],
    );
    let [storage, ram] = &pages[..] else { unreachable!() };
    assert_eq!(row(&storage.waveforms[0], "notes[1]"), ["1", "5", "5"]);
    assert_has(&storage.moments[1].status, "notes=[1,5,1]");
    for cells in ["notes3 × 3all 1unchanged", "tune4 × 3[2,5,0,7]", "idle1state == A", "is 2 * N"]
    {
        assert_has(&storage.sections["data"], cells);
    }
    assert_has(&ram.sections["source"], "a module with no states, 1 register and 1 array");
    assert_has(
        &ram.moments[2].status,
        "Cycle 1: with memory=[0,5,0,0,0,0,0,0,0,0,0,0,0,0,0,0,...] word=0,",
    );
    assert!(!ram.sections.contains_key("codes"));
}

mod quick {
    use super::*;

    #[test]
    fn the_largest_array_gets_a_report_without_stepping() {
        let ram = include_str!("../../examples/ram.mmd");
        let ram = ram.replace("depth: 256", "depth: 65536").replace("address: 8", "address: 16");
        let html = Sandbox::with("m.mmd", ram).fa2hdl("report m.mmd -o -").ok();
        assert_has(&html, "65536 × 16");
        assert_has(&html, "too large to step through here");
    }
}

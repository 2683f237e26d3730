//! `convert -o x.svg`, with Graphviz and without.

use std::collections::BTreeSet;

use crate::support::{Sandbox, assert_has, example_sources, finish};
use crate::viewer::look;

pub const AWKWARD: &str = r#"{ "start": "</script><b>", "accept": ["状態その二"], "transitions": {
    "</script><b>": { "a": "\"]; x -> y [\\", "<": "</script><b>" },
    "\"]; x -> y [\\": { "a": "</script><b>", "&": "状態その二" },
    "状態その二": { "a": "a very long name of a state that goes on and on", "&": "состояние\u0001&amp;" },
    "состояние\u0001&amp;": { "a": "状態その二" },
    "a very long name of a state that goes on and on": { "&": "</script><b>" } } }"#;

/// The file from Graphviz, and the one from the built-in layout.
fn both(sandbox: &Sandbox, arguments: &str) -> [String; 2] {
    ["--graphviz", ""]
        .map(|flag| sandbox.fa2hdl(&format!("convert --format svg {flag} {arguments}")).ok())
}

#[test]
fn both_layouts_draw_a_dfa_as_a_textbook_does() {
    let sandbox = Sandbox::with_examples();
    let files = both(&sandbox, "dfa.json");
    assert_ne!(files[0], files[1], "Graphviz was not used");
    assert_eq!(files, both(&sandbox, "dfa.json"));
    for seen in files.each_ref().map(|svg| look(svg)) {
        let rings = seen.states.iter().map(|state| (state.text.as_str(), state.rings));
        assert!(rings.eq([("idle", 1), ("got1", 1), ("got10", 1), ("got101", 2)]));
        let expected = " [] idle|idle [0] idle|idle [1] got1|got1 [0] got10|got1 [1] got1|\
            got10 [0] idle|got10 [1] got101|got101 [0] got10|got101 [1] got1";
        assert_eq!(seen.arrows, expected.split('|').map(String::from).collect());
    }
    sandbox.fa2hdl("convert dfa.json -o dfa.SVG").silent();
    assert_eq!(sandbox.read("dfa.SVG"), files[1]);
    assert_has(&sandbox.fa2hdl("info dfa.SVG").refused(), "a picture cannot be read");
}

#[test]
fn the_layouts_agree_on_every_example() {
    let sandbox = Sandbox::with_examples();
    for file in example_sources() {
        let name = file.file_name().unwrap().to_str().unwrap();
        if sandbox.fa2hdl(&format!("info {name} --json")).ok().contains(r#""states": 0,"#) {
            continue;
        }
        let [graphviz, built_in] = both(&sandbox, name).map(|svg| look(&svg).arrows);
        assert!(graphviz.len() > 1, "{name}");
        assert_eq!(graphviz, built_in, "{name}");
    }
}

#[test]
fn labels_are_merged_and_show_outputs() {
    let sandbox = Sandbox::with_examples();
    sandbox.write(
        "starts.json",
        r#"{ "start": ["a", "b"], "accept": ["b"], "transitions": { "a": { "": "b", "x": "b" } } }"#,
    );
    for (arguments, arrow) in [
        ("vending_machine.json", "has10 [nickel / itemdime / item_and_change] has0"),
        ("arbiter.json", "First [done / ack=1] Idle"),
        ("handshake.kiss2", "idle [01- / 00] request"),
        ("starts.json", "a [ε, x] b"),
        ("starts.json", " [] b"),
        ("--regex [^ab]", "q0 [not a, b] q1"),
    ] {
        for seen in both(&sandbox, arguments).map(|svg| look(&svg)) {
            assert!(seen.arrows.contains(arrow), "{arrow} is not among {:?}", seen.arrows);
        }
    }
    assert_eq!(look(&both(&sandbox, "arbiter.json")[0]).states[1].text, "Firstgrant=01");
}

#[test]
fn a_drawing_that_is_no_machine_is_drawn_as_it_is_written() {
    let sandbox = Sandbox::with(
        "prose.mmd",
        "stateDiagram-v2\n[*] --> Wait\nWait --> Shift : go / copy the byte\nShift --> Wait : sent == WIDTH\nShift : one <bit> a tick",
    );
    sandbox.write("bare.dot", "digraph { a -> b; b -> a [label=\"when it rains\"] }");
    for seen in both(&sandbox, "prose.mmd").map(|svg| look(&svg)) {
        let arrows = [" [] Wait", "Shift [sent == WIDTH] Wait", "Wait [go / copy the byte] Shift"];
        assert_eq!(Vec::from_iter(&seen.arrows), arrows);
        assert_eq!(seen.states[1].text, "Shiftone <bit> a tick");
    }
    let bare = look(&both(&sandbox, "bare.dot")[1]);
    assert_eq!(Vec::from_iter(&bare.arrows), ["a [] b", "b [when it rains] a"]);
    for command in ["", "info", "convert", "convert --to min --format svg", "report -o a.html"] {
        let refusal = sandbox.fa2hdl(&format!("{command} prose.mmd")).refused();
        assert_has(&refusal, "`WIDTH` is not declared");
    }
}

#[test]
fn the_trap_is_muted_or_hidden() {
    let sandbox = Sandbox::new();
    let dfa = "--regex ab --alphabet ab --to min";
    for seen in both(&sandbox, dfa).map(|svg| look(&svg)) {
        assert_eq!((seen.states.len(), seen.arrows.len()), (4, 7));
        assert_eq!(seen.states.iter().filter(|state| state.is_dashed).count(), 1);
    }
    for seen in both(&sandbox, &format!("{dfa} --hide-trap")).map(|svg| look(&svg)) {
        assert_eq!((seen.states.len(), seen.arrows.len()), (3, 3));
        assert!(seen.states.iter().all(|state| !state.is_dashed));
    }
    let json = sandbox.fa2hdl(&format!("convert {dfa} --hide-trap"));
    assert_has(&json.err, "`--hide-trap` does nothing");
}

#[test]
fn any_name_stays_text() {
    let sandbox = Sandbox::with("names.json", AWKWARD);
    for seen in both(&sandbox, "names.json").map(|svg| look(&svg)) {
        assert_eq!((seen.states.len(), seen.arrows.len()), (5, 9));
        assert!(seen.states.iter().all(|state| state.text == state.name), "{:?}", seen.states);
        assert!(seen.arrows.contains(r#""]; x -> y [\ [a] </script><b>"#), "{:?}", seen.arrows);
        assert!(seen.arrows.contains(r"状態その二 [&] состояние\u{1}&amp;"), "{:?}", seen.arrows);
    }
}

#[test]
fn random_automata_keep_their_arrows() {
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..25 {
        let states = random.usize(1..9);
        let arrows = BTreeSet::from_iter(
            (0..random.usize(1..20)).map(|_| (random.usize(..states), random.usize(..states))),
        );
        let transitions = arrows.iter().map(|(from, to)| {
            serde_json::json!({ "from": format!("s{from}"), "on": "a", "to": format!("s{to}") })
        });
        let json = serde_json::json!({
            "states": Vec::from_iter((0..states).map(|state| format!("s{state}"))),
            "start": "s0", "accept": ["s0"], "transitions": Vec::from_iter(transitions),
        });
        let expected = arrows.iter().map(|(from, to)| format!("s{from} [a] s{to}"));
        let expected = BTreeSet::from_iter(expected.chain([" [] s0".to_owned()]));
        for svg in both(&Sandbox::with("random.json", json.to_string()), "random.json") {
            assert_eq!(look(&svg).arrows, expected, "{json}");
        }
    }
}

mod quick {
    use super::*;

    #[test]
    fn only_the_flag_brings_in_graphviz() {
        let sandbox = Sandbox::with_examples();
        for line in ["convert dfa.json -o - --format svg", "report dfa.json -o -"] {
            let without_tools = |flags: &[&str]| {
                finish(
                    sandbox.command("fa2hdl").args(line.split(' ')).args(flags).env("PATH", ""),
                    "",
                )
            };
            assert_eq!(without_tools(&[]).ok(), sandbox.fa2hdl(line).ok());
            assert!(without_tools(&["--graphviz"]).refused().contains("`dot` is not installed"));
        }
    }

    #[test]
    fn a_tangle_is_refused() {
        let sandbox = Sandbox::new();
        let error = sandbox.fa2hdl("convert --regex (0|1)*1(0|1){7} --to min -o big.svg").refused();
        assert_has(&error, "more than 100 states");
        assert_has(&error, "--format dot");
        assert!(!sandbox.path("big.svg").exists());
    }
}

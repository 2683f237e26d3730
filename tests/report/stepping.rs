//! The reader types a string and steps through it.

use crate::browser::{Moment, Visit, visit};
use crate::pictures::AWKWARD;
use crate::support::{Sandbox, assert_has};

/// Every kind of guard, and an input that is wider than a JavaScript number.
const GUARDS: &str = r#"{ "inputs": { "a": 3, "b": 3, "wide": 60 }, "outputs": { "y": 3 }, "start": "S",
    "priority": true, "transitions": [
    { "from": "S", "when": "wide == 60'hfffffffffffffff", "to": "T", "output": { "y": 1 } },
    { "from": "S", "when": "(a ^ b) == 7 && a > b", "to": "S", "output": { "y": 2 } },
    { "from": "S", "when": "(~a & b) != 0 || a[2:1] >= 3", "to": "T", "output": { "y": 3 } },
    { "from": "T", "when": "a < b", "to": "S", "output": { "y": 4 } },
    { "from": "T", "when": "!(a <= 2)", "to": "T", "output": { "y": 5 } } ] }"#;

/// The marks in the diagram, the table and the waveform.
fn marks(moment: &Moment) -> String {
    let marks = [&moment.state, &moment.arrow, &moment.row, &moment.cell, &moment.cycle];
    marks.map(|mark| mark.as_deref().unwrap_or("none")).join(" | ")
}

#[test]
fn buttons_and_keys_move_the_diagram_the_table_and_the_waveform() {
    let sandbox = Sandbox::with_examples();
    sandbox.write("names.json", AWKWARD);
    let at = [
        "idle | 1 | ->  idle | got1 | 0",
        "got1 | 0 | got1 | got10 | 1",
        "got10 | 1 | got10 | got101 | 2",
        "got101 | none | * got101 | none | 3",
    ];
    let script = [
        ("type 101", 0),
        ("click #back", 0),
        ("click #step", 1),
        ("press ArrowRight", 2),
        ("press ArrowLeft", 1),
        ("click #last", 3),
        ("click #step", 3),
        ("click #back", 2),
        ("press Home", 0),
        ("press End", 3),
        ("click #first", 0),
        ("click #live .bus td:nth-child(4)", 2),
    ];
    let pages = visit(
        &sandbox,
        &[
            Visit::new("dfa.json", &script.map(|line| line.0)),
            Visit::new("names.json", &["type <a<", "press ArrowRight", "press End", "type a<b>"]),
            Visit::new(
                "arbiter.json",
                &["type req=2 done", "click #step", "type req=4", "type go"],
            ),
        ],
    );
    for (moment, (action, cycle)) in pages[0].moments[1..].iter().zip(script) {
        assert_eq!(marks(moment), at[cycle], "after {action}");
    }
    let names = &pages[1].moments;
    assert_eq!(marks(&names[1]), "</script><b> | < | ->  </script><b> | </script><b> | 0");
    assert_has(
        &names[2].status,
        r#"in </script><b>, the machine reads a and goes to "]; x -> y [\."#,
    );
    assert_eq!(names[3].state.as_deref(), Some("trap"));
    assert_has(&names[4].status, "“b>” does not begin with a symbol");
    let arbiter = &pages[2].moments;
    assert_eq!(marks(&arbiter[2]), "Second | done / ack=1 | Second | Idle | 1");
    assert_has(&arbiter[3].status, "“req=4” sets no input");
    assert_has(&arbiter[4].status, "req=1,done=1");
}

#[test]
fn the_page_agrees_with_run_and_with_the_software_model() {
    let sandbox = Sandbox::with_examples();
    sandbox.write("guards.json", GUARDS);
    let guards = "a=5,b=2 a=2,b=5 a=3 a=2 b=1 a=6,b=4 a=1,b=7 wide=0xffffffffffffffe wide=0xfffffffffffffff -";
    // The source and the options that `run` takes too, other options, and words.
    let cases: [(&str, &str, &[&str]); 16] = [
        ("dfa.json", "", &["", "ε", "10101", "1 0,1 1"]),
        ("dfa.json --mealy", " --registered", &["101", "1010110"]),
        ("dfa.json --mealy", " --omit=in_valid,trap --stride=2", &["1101"]),
        ("ends_with_00.json", " --arch=nfa", &["100", "001"]),
        ("river_crossing.json", " --arch=rom", &["goat alone", "goatgoat", "wolf goat"]),
        ("--regex=é[^a]\\x00+", "", &["éb\\x00\\x00", "éa\\x00", "é\\\\x00"]),
        ("--pattern=he --pattern=she", "", &["ushe", "shed"]),
        ("vending_machine.json", "", &["dime dime nickel,dime"]),
        ("vending_machine.json --moore", " --encoding=one-hot", &["dime nickel dime"]),
        ("arbiter.json", "", &["req=0b10 - done req=3 001", "010100001"]),
        ("arbiter.json --undefined=trap", " --enable --safe", &["req=1 done - req=1"]),
        ("traffic_light.json", " --registered", &["car,timer - timer car 00 01"]),
        ("handshake.kiss2", "", &["010 000 001 000", "010 111 010"]),
        ("handshake.kiss2 --moore", "", &["010 001"]),
        ("guards.json", "", &[guards]),
        ("gaps.kiss2", "", &["0011", "10"]),
    ];
    sandbox.write("gaps.kiss2", ".i 1\n.o 2\n0 a b 1-\n0 b a 01\n1 a * 11\n");
    let visits = cases.map(|(source, options, words)| {
        let tests = words.iter().map(|word| format!(" --test={}", word.replace(' ', "_")));
        let actions = words.iter().flat_map(|word| [format!("type {word}"), "press End".into()]);
        let arguments = format!("{source}{options}{}", String::from_iter(tests));
        Visit { arguments, actions: actions.collect() }
    });
    for (page, (source, _, words)) in visit(&sandbox, &visits).iter().zip(cases) {
        let arguments: Vec<&str> =
            ["run"].into_iter().chain(source.split(' ')).chain(words.iter().copied()).collect();
        let answers = sandbox.run("fa2hdl", &arguments).ok();
        assert_eq!(answers.lines().count(), words.len());
        for (place, line) in answers.lines().enumerate() {
            let moment = &page.moments[2 * place + 2];
            let (_, shown) = moment.status.rsplit_once(": ").unwrap();
            let is_verdict = ["accept", "reject"].contains(&shown);
            let expected = if is_verdict { format!(" {shown}") } else { format!(": {shown}") };
            assert!(
                line.ends_with(&expected),
                "{source}: {line}, and the page says {}",
                moment.status
            );
            assert_eq!(moment.waveform, page.waveforms[place], "{source}: {line}");
        }
    }
}

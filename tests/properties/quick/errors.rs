//! Faulty properties are refused with their place, their cause and a way out.

use fa2hdl::{CheckerOptions, Design, Options, PropertyKind, ProveOptions, Source};
use fastrand::Rng;

use crate::random;
use crate::support::sample::rounds;
use crate::support::{Sandbox, assert_has, project, source};

#[test]
fn each_fault_has_its_message() {
    let sandbox = Sandbox::with_examples();
    let mut messages = String::new();
    for property in [
        "req[0] |-> ##[1:4 ack",
        "req[0] |->",
        "req[0] -> ack",
        "done |-> s_eventually ack",
        "done |-> ack s_until done",
        "assert property (done |-> ack);",
        "@(posedge clk) done |-> ack",
        "(done, x = req) |=> ack",
        "!(done ##1 ack)",
        "(done ##1 ack) && done",
        "(done |-> ack) or (ack |-> done)",
        "not done |-> ack",
        "done ##1 ack until done",
        "done |-> disable iff (ack) done",
        "done |-> ack[*0:2]",
        "done |-> ##[4:1] ack",
        "done |-> ##[1:req] ack",
        "done |-> ##[1:3 ms] ack",
        "done |-> ## ack",
        "done |-> akc",
        "state == Frist",
        "state > 1",
        "Idle |-> !ack",
        "$rise(done) |-> ack",
        "$past(done, 0)",
        "done |-> (ack[*5000] intersect done[*5000])",
        "done |-> (ack ##1 done)[*99999]",
    ] {
        messages +=
            &sandbox.run("fa2hdl", &["prove", "arbiter.json", "--assert", property]).refused();
    }
    for arguments in [
        &["--property", "a |-> ##5000 b"][..],
        &["--property", "data == 8'hff"],
        &["--property", "a |-> ##N b"],
        &["--property", "a |=> trap"],
        &["--property", "a", "--signals", "a[7:0]"],
        &["--property", "a", "--set", "N=4"],
        &["--property", "a", "arbiter.json"],
        &["prove", "dfa.json"],
        &["prove", "handshake.kiss2", "--assert", "out_data != 3", "--define", "X"],
    ] {
        messages += &sandbox.run("fa2hdl", arguments).refused();
    }
    insta::assert_snapshot!(messages);
}

#[test]
fn a_fault_in_a_file_is_located_there() {
    let sandbox = Sandbox::with_examples();
    let with = |property: &str| {
        let entry = format!("\"assert\": {{\n\"mine\": \"{property}\",");
        sandbox.write("mine.json", sandbox.read("arbiter.json").replace("\"assert\": {", &entry));
    };
    with("done |-> ##[1:4 ack");
    assert_has(&sandbox.fa2hdl("mine.json").refused(), "mine.json:13:29");
    with("done |-> akc");
    assert_has(&sandbox.fa2hdl("prove mine.json").refused(), "mine.json:13:19");
}

#[test]
fn deep_and_long_properties_are_refused() {
    for property in [
        format!("{}a ##1 b{}", "(".repeat(5000), ")".repeat(5000)),
        format!("{}a", "not ".repeat(5000)),
        format!("{}a", "##1 ".repeat(5000)),
        format!("a{}", " or a".repeat(5000)),
        format!("a{}", "[*2]".repeat(300)),
        format!("{}a{}", "$past(".repeat(5000), ")".repeat(5000)),
        "a |-> ##99999999999999999999999 b".to_owned(),
        "a |-> ##[1:$] b ##30 c".to_owned(),
    ] {
        let error = Source::from_properties(&[&property], &CheckerOptions::default()).unwrap_err();
        assert!(!error.helps().is_empty(), "{error}");
    }
}

#[test]
fn damaged_properties_are_read_or_refused() {
    const SPLINTERS: [&str; 24] = [
        "(", ")", "[", "]", "{", ":", "$", "##", "[*", "[->", "|->", " not ", " if ", " else ",
        "@", ",", ".", "'", "\"", "é", "0", " 3 ms ", "state", "$past(",
    ];
    let machine = std::fs::read_to_string(project("examples/arbiter.json")).unwrap();
    let machine = source(&machine.replace("done", "a").replace("ack", "b").replace("grant", "c"));
    let mut random = Rng::with_seed(4);
    let mut accepted = 0;
    for _ in 0..rounds(600) {
        let mut text = Vec::from_iter(random::property(&mut random, false).to_string().chars());
        let at = random.usize(..text.len());
        let end = text.len().min(at + random.usize(..3));
        text.splice(
            at..end,
            random.choice(SPLINTERS).unwrap().chars().filter(|_| !at.is_multiple_of(4)),
        );
        let text = String::from_iter(text);
        let Ok(checker) = Source::from_properties(&[&text], &CheckerOptions::default()) else {
            continue;
        };
        Design::new(&checker, &checker.options()).unwrap_or_else(|error| panic!("{text}: {error}"));
        let mut options = ProveOptions::default();
        options.properties.push((PropertyKind::Assert, text));
        options.timeout = std::time::Duration::ZERO;
        accepted += usize::from(machine.prove(&Options::default(), &options).is_ok());
    }
    assert!(accepted > 10, "{accepted}");
}

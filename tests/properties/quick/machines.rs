//! `prove` on machines and systems.

use serde_json::Value;

use crate::support::{Sandbox, assert_has};
use crate::{last_cycle, prove, text, verdicts};

/// The verdict on one more property, and its run.
#[track_caller]
fn one(sandbox: &Sandbox, arguments: &[&str]) -> (String, Value) {
    let (proof, _) = prove(sandbox, arguments);
    let last = proof["properties"].as_array().unwrap().last().unwrap();
    (text(&last["verdict"]).to_owned(), last["counterexample"].clone())
}

#[test]
fn the_examples_keep_their_promises() {
    let sandbox = Sandbox::with_examples();
    let mut proved = 0;
    for path in crate::support::example_sources() {
        let name = path.file_name().unwrap().to_str().unwrap();
        if sandbox.read(name).contains("assert") {
            let (proof, status) = prove(&sandbox, &[name]);
            assert_eq!(status, 0, "{name}: {:?}", verdicts(&proof));
            assert!(!proof.to_string().contains("vacuous"), "{name}: {proof:#}");
            proved += 1;
        }
    }
    assert!(proved >= 10, "{proved}");
}

#[test]
fn a_fault_behind_long_waits_is_found_at_full_length_and_its_word_leads_there() {
    let sandbox = Sandbox::with_examples();
    let both_green = r#""SideGreen":  { "main_ryg": "001", "side_ryg": "001" }"#;
    let right = r#""SideGreen":  { "main_ryg": "100", "side_ryg": "001" }"#;
    sandbox.write("faulty.json", sandbox.read("crossing.json").replace(right, both_green));
    let (proof, status) = prove(&sandbox, &["faulty.json", "--vcd", "fault.vcd"]);
    assert_eq!((status, &verdicts(&proof)[0][..]), (1, "one_green: refuted"));
    let run = &proof["properties"][0]["counterexample"];
    assert_eq!(last_cycle(run), 33 * 12_000_000 + 1);
    assert!(run["cycles"].as_array().unwrap().len() < 16, "{run:#}");
    let trace =
        sandbox.run("fa2hdl", &["run", "faulty.json", "--trace", "--", text(&run["word"])]).ok();
    assert_has(&trace, "main_ryg=1,side_ryg=1");
    assert_has(&sandbox.read("fault.vcd"), "\n#3960000010\n");
}

#[test]
fn a_wait_is_proved_to_the_cycle() {
    let sandbox = Sandbox::with_examples();
    for (delay, verdict) in
        [("3 s", "proved"), ("YELLOW_TIME - 1", "refuted"), ("YELLOW_TIME + 1", "refuted")]
    {
        let property = format!("$rose(state == MainYellow) |-> ##({delay}) $rose(side_ryg[0])");
        assert_eq!(one(&sandbox, &["crossing.json", "--assert", &property]).0, verdict, "{delay}");
    }
}

#[test]
fn an_assumption_rules_out_the_runs_that_break_it() {
    let sandbox = Sandbox::with_examples();
    let served = ["arbiter.json", "--assert", "req[0] |-> ##[1:4] grant[0]"];
    let (verdict, run) = one(&sandbox, &served);
    assert_eq!(
        (&verdict[..], last_cycle(&run), &run["is_shortest"]),
        ("refuted", 6, &Value::Bool(true))
    );
    let polite =
        ["--assume", "req[0] && !grant[0] |=> req[0]", "--assume", "grant != 0 |-> ##[0:1] done"];
    let (proof, status) = prove(&sandbox, &[&served[..], &polite].concat());
    assert_eq!(status, 1, "a client that asks while it has the bus may let go: {proof:#}");
    let waiting = ["arbiter.json", "--assert", "req[0] |-> ##[0:3] grant[0]"];
    assert_eq!(one(&sandbox, &[&waiting[..], &polite].concat()).0, "proved");
}

#[test]
fn a_vacuous_proof_is_warned_of() {
    let sandbox = Sandbox::with_examples();
    let warnings = |arguments: &[&str]| {
        let outcome =
            sandbox.run("fa2hdl", &[&["prove", "vending_machine.json"], arguments].concat());
        assert_eq!(outcome.status, 0, "{}{}", outcome.out, outcome.err);
        outcome.err
    };
    assert_eq!(warnings(&["--assert", "state == has10 && in_valid |=> state == has0"]), "");
    assert_has(&warnings(&["--assert", "state == has10 ##1 state == has5 |-> 0"]), "never matches");
    assert_has(&warnings(&["--assert", "disable iff (!trap) 0"]), "is always disabled");
    let contradiction = [
        "--assume",
        "in_data |-> ##40 in_valid",
        "--assume",
        "in_data && !in_valid",
        "--assert",
        "!trap",
    ];
    assert_has(&warnings(&contradiction), "contradict");
}

#[test]
fn the_exit_status_tells_a_refutation_from_an_unreachable_cover_and_from_no_answer() {
    let sandbox = Sandbox::with_examples();
    let status =
        |arguments: &[&str]| prove(&sandbox, &[&["traffic_light.json"], arguments].concat()).1;
    assert_eq!(status(&["--cover", "state == SideYellow ##1 state == MainGreen"]), 0);
    assert_eq!(status(&["--cover", "state == SideYellow ##1 state == SideGreen"]), 1);
    assert_eq!(status(&["--assert", "state != SideYellow"]), 1);
    let (proof, status) = prove(&sandbox, &["uart_loop.json", "--timeout", "0"]);
    assert_eq!((status, &verdicts(&proof)[0][..]), (2, "arrives: not-proved"));
}

#[test]
fn the_options_for_hardware_change_what_is_proved() {
    let sandbox = Sandbox::with_examples();
    let at_once = "state == First && done |-> ack";
    let later = "state == First && done |=> ack && state == Idle";
    for (flags, verdicts) in [
        ("--mealy", ["proved", "refuted"]),
        ("--moore", ["refuted", "proved"]),
        ("--registered", ["refuted", "proved"]),
        ("--enable", ["refuted", "refuted"]),
    ] {
        let found =
            [at_once, later].map(|own| one(&sandbox, &["arbiter.json", flags, "--assert", own]).0);
        assert_eq!(found, verdicts, "{flags}");
    }
    assert_eq!(
        one(&sandbox, &["arbiter.json", "--undefined=trap", "--assert", "!trap"]).0,
        "refuted"
    );
    assert_eq!(
        one(&sandbox, &["arbiter.json", "--minimize", "--assert", "state != Second"]).0,
        "refuted"
    );
}

#[test]
fn a_reset_counts_where_it_leaves_a_register_alone() {
    let machine = r#"{ "inputs": { "go": 1 }, "outputs": { "seen": 1 }, "start": "A",
        "registers": { "seen": { "width": 1, "initial": 0 } },
        "transitions": [ { "from": "A", "when": "go", "to": "B", "set": { "seen": 1 } } ] }"#;
    let sandbox = Sandbox::with("kept.json", machine);
    let (verdict, run) = one(&sandbox, &["kept.json", "--assert", "state == A |-> !seen"]);
    let resets =
        run["cycles"].as_array().unwrap().iter().map(|cycle| text(&cycle["inputs"]["rst"]));
    assert_eq!((&verdict[..], &resets.collect::<String>()[..]), ("refuted", "1010"));
    assert_eq!(
        one(&sandbox, &["kept.json", "--reset=none", "--assert", "state == A |-> !seen"]).0,
        "proved"
    );
    assert_eq!(one(&sandbox, &["kept.json", "--assert", "state == B |=> state == B"]).0, "proved");
    assert_eq!(
        one(&sandbox, &["kept.json", "--assert", "state == A |-> !$past(seen)"]).0,
        "refuted"
    );
    assert_eq!(
        one(&sandbox, &["kept.json", "--assert", "$past(state == B) |-> state == B"]).0,
        "proved"
    );
}

#[test]
fn an_open_output_may_be_anything() {
    let machine = r#"{ "inputs": {}, "outputs": { "x": 1 }, "start": "A",
        "state_outputs": { "B": { "x": "-" } }, "transitions": [ { "from": "A", "to": "B" } ] }"#;
    let sandbox = Sandbox::with("open.json", machine);
    for (property, verdict) in
        [("state == A |-> !x", "proved"), ("!x", "refuted"), ("state == B |-> x", "refuted")]
    {
        assert_eq!(one(&sandbox, &["open.json", "--assert", property]).0, verdict, "{property}");
    }
}

#[test]
fn an_open_transition_is_refused_and_a_complete_machine_is_not() {
    let sandbox = Sandbox::with_examples();
    let error = sandbox.fa2hdl("prove arbiter.json --undefined dont-care").refused();
    assert_has(&error, "is left open");
    sandbox.fa2hdl("prove --pattern 101 --undefined dont-care --cover accept").ok();
}

#[test]
fn a_property_may_look_into_the_instances_of_a_system() {
    let sandbox = Sandbox::with_examples();
    let inside = "receiver.state == Data |-> sender.state != Idle && sender.shift >= 0";
    assert_eq!(one(&sandbox, &["uart_loop.json", "--assert", inside]).0, "proved");
    let (verdict, run) =
        one(&sandbox, &["uart_loop.json", "--cover", "receiver.state == Done && received == 'L'"]);
    let last = run["cycles"].as_array().unwrap().last().unwrap();
    assert_eq!((&verdict[..], text(&last["actual"]["receiver.state"])), ("reached", "Done"));
    assert_has(text(&run["word"]), "data=76");
}

#[test]
fn a_blinking_output_does_not_keep_a_run_from_being_shown() {
    let machine = r#"{ "inputs": {}, "outputs": { "blink": 1, "late": 1 }, "start": "A",
        "registers": { "blink": { "width": 1, "next": "!blink" } }, "state_outputs": { "B": { "late": 1 } },
        "transitions": [ { "from": "A", "after": 5000000000, "to": "B" } ] }"#;
    let (verdict, run) =
        one(&Sandbox::with("blink.json", machine), &["blink.json", "--assert", "!late"]);
    assert_eq!((&verdict[..], last_cycle(&run)), ("refuted", 5_000_000_001));
}

#[test]
fn properties_survive_a_conversion_and_leave_the_hardware_alone() {
    let sandbox = Sandbox::with_examples();
    sandbox.fa2hdl("convert crossing.json -o copy.mmd").ok();
    sandbox.fa2hdl("convert copy.mmd -o copy.json").ok();
    let mut keys: Value = serde_json::from_str(&sandbox.read("crossing.json")).unwrap();
    let copy: Value = serde_json::from_str(&sandbox.read("copy.json")).unwrap();
    let design = sandbox.fa2hdl("crossing.json").ok();
    for key in ["assert", "cover"] {
        assert_eq!(keys.as_object_mut().unwrap().remove(key).unwrap(), copy[key]);
    }
    sandbox.write("crossing.json", keys.to_string());
    assert_eq!(sandbox.fa2hdl("crossing.json").ok(), design);
    assert_has(&sandbox.fa2hdl("convert arbiter.json -o copy.dot").err, "properties");
}

#[test]
fn a_checker_is_an_instance_like_any_other() {
    let sandbox = Sandbox::with_examples();
    let system = r#"{ "inputs": { "req": 2, "done": 1 }, "outputs": { "alarm": 1 }, "wires": { "alarm": "watch.trap" },
        "instances": {
            "bus": { "use": "arbiter.json", "connect": { "req": "req", "done": "done" }, "unused": ["ack"] },
            "watch": { "use": "checker.mmd", "connect": { "asks": "req[0]", "gets": "bus.grant[0]" } } } }"#;
    sandbox.write("system.json", system);
    sandbox
        .run("fa2hdl", &["convert", "--property", "asks |-> ##[0:20] gets", "-o", "checker.mmd"])
        .ok();
    let (verdict, run) = one(&sandbox, &["system.json", "--assert", "!alarm"]);
    assert_eq!((&verdict[..], last_cycle(&run)), ("refuted", 23));
    let same =
        ["system.json", "--assume", "req[0] |-> ##[0:20] bus.grant[0]", "--assert", "!alarm"];
    assert_eq!(one(&sandbox, &same).0, "proved");
}

#[test]
fn the_report_lists_the_verdicts_and_offers_the_run() {
    let sandbox = Sandbox::with_examples();
    let with_fault = r#""assert": { "<b>calm": "req[1] |=> grant[1]","#;
    sandbox
        .write("faulty.json", sandbox.read("arbiter.json").replace(r#""assert": {"#, with_fault));
    sandbox.fa2hdl("report faulty.json -o page.html").ok();
    let page = sandbox.read("page.html");
    for part in [
        "<td>refuted</td>",
        "<td>proved</td>",
        "data-word=\"req=3,done=0 req=0,done=0\"",
        "fails in cycle 2",
    ] {
        assert_has(&page, part);
    }
    assert!(!page.contains("<b>calm"));
}

//! Where signals go by themselves, and what `--connect` takes and refuses.

use crate::support::{Sandbox, assert_has};

/// Each row of the printed wiring, as `port=part`.
#[track_caller]
fn wiring(arguments: &str) -> String {
    let out = Sandbox::with_examples().fa2hdl(&format!("board {arguments} -o lab")).ok();
    let row = |line: &str| Vec::from_iter(line.split_whitespace().take(2)).join("=");
    Vec::from_iter(out.lines().skip(2).map(row)).join(" ")
}

#[test]
fn each_board_is_wired_with_what_it_has() {
    for (arguments, expected) in [
        (
            "dfa.json --board basys3",
            "step=btnC rst=btnU in_data=sw[0] accept=led[0] state=display[0]",
        ),
        (
            "dfa.json --board de10-lite",
            "step=KEY[0] rst=KEY[1] in_data=SW[0] accept=LEDR[0] state=display[0]",
        ),
        (
            "dfa.json --board tang-nano-9k",
            "step=User_Button rst=0 in_data=sys_rst_n accept=led[0] state=led[5:4]",
        ),
        (
            "--pattern hi --board ulx3s-85f",
            "rst=btn[0] rx=ftdi_txd accept=led[0] state=led[7:6] tx=ftdi_rxd",
        ),
        (
            "--pattern hi --board de1-soc",
            "step=KEY[0] rst=KEY[3] in_data=SW[7:0] accept=LEDR[0] state=display[0]",
        ),
        (
            "uart_tx.json --board basys3",
            "rst=btnU send=sw[0] data=sw[8:1] tx=RsTx ready=led[0] state=display[0]",
        ),
        (
            "crossing.json --board go-board",
            "rst=i_Switch_4 car=i_Switch_1 main_ryg=display[0] side_ryg[0]=o_LED_1 side_ryg[1]=o_LED_2 side_ryg[2]=o_LED_3 state=display[1]",
        ),
    ] {
        assert_eq!(wiring(arguments), expected);
    }
}

#[test]
fn what_is_not_connected_gets_what_is_left() {
    assert_eq!(
        wiring(
            "coffee.json --board basys3 --connect cancel=sw[1],coin[3]=0,rst=btnC,credit=display,valve=JA[2],valve=led[9]"
        ),
        "rst=btnC coin[3]=0 coin[0]=sw[0] coin[2:1]=sw[3:2] cancel=sw[1] valve=JA[2] valve=led[9] credit=display[1:0] state=display[2]"
    );
    assert_eq!(
        wiring(
            "dfa.json --board basys3 --reset async-low --rename in_data=step --connect rst=btnD,in_data=sw,state=none"
        ),
        "in_valid=btnC rst_n=btnD step=sw[0] accept=led[0] state=none"
    );
}

#[test]
fn ranges_may_be_reversed_and_an_input_may_be_shown() {
    assert_eq!(
        wiring(
            "coffee.json --board basys3 --tick 2Hz --connect coin=led[15:12],coin[0:3]=press(sw[3:0]),credit=led[0:4],tick=display[3]"
        ),
        "tick=display[3] rst=btnU coin=led[15:12] coin=press(sw[0:3]) cancel=sw[4] valve=led[5] credit=led[0:4] state=display[0]"
    );
}

#[test]
fn a_machine_with_a_clock_or_a_time_hears_which_mode_it_got() {
    let sandbox = Sandbox::with_examples();
    let inner = r#"{ "clock": "1 MHz", "inputs": { "a": 1 }, "outputs": { "y": 1 }, "wires": { "y": "a" } }"#;
    sandbox.write("inner.json", inner);
    sandbox.write(
        "outer.json",
        r#"{ "inputs": { "a": 1 }, "outputs": { "y": 1 }, "wires": { "y": "own.y" },
             "instances": { "own": { "use": "inner.json", "connect": { "a": "a" } } } }"#,
    );
    sandbox.write(
        "time.json",
        r#"{ "parameters": { "LIMIT": "1 us" }, "inputs": { "n": 8 }, "outputs": { "y": 1 }, "wires": { "y": "n > LIMIT" } }"#,
    );
    let notes = |arguments: &str| {
        let outcome = sandbox.fa2hdl(&format!("board {arguments} --board basys3 -o lab"));
        assert_eq!(outcome.status, 0, "{outcome:?}");
        outcome.err
    };
    assert_has(&notes("crossing.json"), "the mode is `run`, because the machine has timers");
    assert_has(&notes("inner.json --tick 1Hz"), "the mode is `run`, because `--tick`");
    assert_has(&notes("outer.json"), "the mode is `step`, because the machine has no `after`");
    assert_has(&notes("time.json"), "although it has a time among its parameters");
    assert_has(&notes("--pattern hi --connect in_data=sw"), "`--connect` names `in_data`");
    assert_has(&notes("--pattern hi --connect step=btnL"), "`--connect` names `step`");
    for arguments in [
        "arbiter.json",
        "inner.json --mode step",
        "crossing.json --mode run",
        "--pattern hi",
        "--pattern hi --mode step --connect in_data=sw",
        "dfa.json --connect in_data=sw",
    ] {
        assert_eq!(notes(arguments), "", "{arguments}");
    }
    assert_has(&notes("coffee.json --mode run"), "--connect 'coin[0]=press(sw[0])'");
    assert_eq!(notes("coffee.json --mode run --connect coin=press(sw)"), "");
}

#[test]
fn a_wrong_connection_is_refused_with_what_the_board_has() {
    let sandbox = Sandbox::with_examples();
    for (connections, cause) in [
        ("done=sw[16]", "the board has no `sw[16]`"),
        ("done=BTN1", "the board has no `BTN1`"),
        ("grant=display[4]", "the board has no `display[4]`"),
        ("done=sw[1],req=sw[1:0]", "`sw[1]` is used twice, by `done` and by `req`"),
        ("ack=JA[0],done=JA[0]", "`JA[0]` is used twice"),
        ("ack=display,state=seg", "`display[0]` is used twice"),
        ("done=led[0]", "is an input, but is connected only to an LED"),
        ("done=RsTx", "the port is an input"),
        ("ack=btnC", "the port is an output, and the part is an input"),
        ("ack=clk", "the board's clock"),
        ("ack=an[0]", "write `display` to show a value"),
        ("ack=1", "only an input can be a constant"),
        ("step=raw(btnC)", "for the machine's own inputs"),
        ("ack=press(btnC)", "for the machine's own inputs"),
        ("done=press(1)", "need a button"),
        ("done=press(led[0])", "the port is an input, and the part is an output"),
        ("done=open_drain(JA[0])", "for the machine's own outputs"),
        ("ack=open_drain(led[0])", "needs a header pin"),
        ("ack=open_drain(JA[0]),rst=JA[0]", "`JA[0]` is used twice"),
        ("ack=open_drain(JA[0]),done=JA[0],req[0]=JA[0]", "`JA[0]` is used twice"),
        ("step=0", "would never take a step"),
        ("req=sw[0]", "`req` has 2 bits, and `sw[0]` has 1"),
        ("req=sw[3:0]", "`req` has 2 bits, and `sw[3:0]` has 4"),
    ] {
        let error = sandbox
            .fa2hdl(&format!("board arbiter.json --board basys3 -o lab --connect {connections}"))
            .refused();
        assert_has(&error, cause);
        assert_has(&error, "buttons: btnC btnL btnR btnD btnU");
    }
    assert!(!sandbox.path("lab").exists());
}

#[test]
fn other_mistakes_name_their_cause() {
    let sandbox = Sandbox::with_examples();
    for (arguments, cause) in [
        ("dfa.json --board basys", "did you mean `basys3`"),
        ("dfa.json --board mine.json", "cannot read `mine.json`"),
        ("dfa.json --board basys3 --connect acept=led[0]", "did you mean `accept`"),
        ("dfa.json --board basys3 --connect in_data[1]=sw[0]", "has no bit 1"),
        ("dfa.json --board basys3 --connect in_data=sw[a]", "cannot read the bit numbers"),
        ("dfa.json --board basys3 --connect in_data=pres(btnL)", "did you mean `press`"),
        ("dfa.json --board basys3 --connect in_data=press(btnL", "one pair of round brackets"),
        (
            "dfa.json --board basys3 --connect in_data=press(raw(btnL))",
            "one pair of round brackets",
        ),
        ("dfa.json --board basys3 --connect tick=led[3]", "only with `--tick`"),
        ("dfa.json --board basys3 --connect rx=JA[0]", "only with `--mode serial`"),
        ("crossing.json --board basys3 --connect step=btnC", "only with `--mode step`"),
        ("--pattern hi --board basys3 --mode serial --connect in_data=sw", "come from the UART"),
        ("--pattern hi --board icebreaker --connect in_data[0]=BTN2", "not `serial`, because"),
        ("dfa.json --board basys3 --connect in_data=sw[0],in_data=sw[1]", "connected twice"),
        (
            "coffee.json --board icebreaker",
            "too few switches and buttons: the inputs need 5, and 4 are free",
        ),
        ("crossing.json --board icebreaker --connect state[0]=LED1,state[1]=LED2", "too few LEDs"),
        ("--pattern hi --board de10-lite --mode serial", "--connect rx=PIN,tx=PIN"),
        ("vending_machine.json --board basys3 --mode serial", "`nickel` cannot be typed"),
        ("arbiter.json --board basys3 --mode serial", "needs symbols"),
        ("--pattern hi --board icebreaker --baud 3000000", "from 1 to 480000"),
        ("dfa.json --board basys3 --tick fast", "not a rate"),
        ("dfa.json --board basys3 --tick 1GHz", "cannot make a tick"),
        ("dfa.json --board basys3 --tick 1Hz --mode step", "is for `--mode run`"),
        ("dfa.json --board basys3 --stride 2", "one symbol at a time"),
        ("dfa.json --board basys3 --lang rust-hdl", "cannot be in RustHDL"),
    ] {
        assert_has(&sandbox.fa2hdl(&format!("board {arguments} -o lab")).refused(), cause);
    }
}

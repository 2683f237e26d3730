//! Each standard part does what its row in docs/systems.md says, and is proved.

use crate::outputs;
use crate::support::{Sandbox, assert_has};

/// The outputs of a copy of the part, whose file has `old` replaced with `new`.
#[track_caller]
fn shown(part: &str, [old, new]: [&str; 2], word: &str) -> String {
    let sandbox = Sandbox::new();
    let text = sandbox.fa2hdl(&format!("parts {part}")).ok();
    assert_has(&text, old);
    sandbox.write("part.mmd", text.replace(old, new));
    assert_has(&sandbox.fa2hdl("check part.mmd").ok(), "proved: ");
    outputs(&sandbox, "part.mmd", word)
}

const AS_IT_IS: [&str; 2] = ["", ""];

#[test]
fn the_parts_that_count() {
    assert_eq!(shown("ticker", ["1000", "3"], "- - - - - -"), "0 0 1 0 0 1");
    assert_eq!(
        shown("counter", ["MODULUS: 10", "MODULUS: 3"], "up up - up up"),
        "count=0,carry=0 count=1,carry=0 count=2,carry=0 count=2,carry=1 count=0,carry=0"
    );
    assert_eq!(shown("stretcher", ["1200000", "2"], "- pulse - - - -"), "0 1 1 1 0 0");
}

#[test]
fn the_parts_for_inputs() {
    assert_eq!(
        shown("edge", AS_IT_IS, "level level - -"),
        "rose=1,fell=0 rose=0,fell=0 rose=0,fell=1 rose=0,fell=0"
    );
    assert_eq!(shown("synchronizer", AS_IT_IS, "pin - - -"), "0 0 1 0 0");
    let bouncing = "pin pin - pin pin pin pin pin";
    assert_eq!(shown("debouncer", ["60000", "3"], bouncing), "0 0 0 0 0 0 0 0 1");
}

#[test]
fn the_display_shows_each_digit_in_turn() {
    assert_eq!(
        shown(
            "display",
            ["DIGITS: 4, DWELL: 12000", "DIGITS: 2, DWELL: 1"],
            "value=0x71 value=0x71"
        ),
        "segments=6,lit=1 segments=7,lit=2"
    );
}

#[test]
fn what_the_transmitter_sends_the_receiver_gets() {
    let sandbox = Sandbox::with(
        "link.json",
        r#"{ "inputs": { "send": 1, "data": 8 }, "outputs": { "got": 8 },
             "registers": { "got": { "width": 8, "next": "rx.valid ? rx.data : got" } },
             "instances": {
               "tx": { "use": "std:uart_tx", "connect": { "send": "send", "data": "data" } },
               "rx": { "use": "std:uart_rx", "connect": { "rx": "tx.tx" } } } }"#,
    );
    assert_has(&outputs(&sandbox, "link.json", "send,data=0xB4 -*1100"), " 10110100*");
    assert_has(&sandbox.fa2hdl("check link.json").ok(), "proved: ");
}

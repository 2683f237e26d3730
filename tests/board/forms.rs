//! `press`, `raw`, `open_drain`, reversed ranges, and inputs that are shown.

use crate::support::assert_has;
use crate::{assert_lint_clean, assert_passes, project, run_testbench};

const CONNECTIONS: &str = "go=press(btnU),noisy=raw(btnC),rst=btnD,pull=sw[0],edges=led[0:2],\
    sda_low=open_drain(JA[0]),sda=JA[0],scl_low=open_drain(JA[1]),go=led[15],noisy=display[3]";

/// The arguments for a project with every form.
pub fn arguments(flags: &str) -> String {
    let source = crate::support::project("tests/board/forms.json");
    format!("{} --board basys3 --connect {CONNECTIONS} {flags}", source.display())
}

#[test]
fn top_tb_passes_with_each_form_at_each_pace() {
    for flags in
        ["--mode step", "--mode run", "--tick 2Hz --connect tick=led[13],tick=JB[0],rst=led[14]"]
    {
        assert_lint_clean(&assert_passes(&arguments(flags)));
        assert_passes(&arguments(&format!("{flags} --lang vhdl")));
    }
}

#[test]
fn each_form_does_at_the_pins_what_it_promises() {
    // A slow machine misses the spike, since no step falls into it.
    for (flags, parameters, edges) in [
        ("--mode run", ".CLOCK_HZ(10000)", "100"),
        ("--tick 2Hz", ".CLOCK_HZ(10000), .TICK_CYCLES(1500)", "000"),
    ] {
        let testbench = include_str!("forms_tb.v").replace("`PARAMETERS", parameters);
        let shown = run_testbench(&project(&arguments(flags)), &testbench);
        let expected = [
            "0 000 0 0z".to_owned(),
            "3 000 0 0z".to_owned(),
            "4 000 0 0z".to_owned(),
            format!("4 {edges} 0 0z"),
            format!("4 {edges} 1 01"),
            format!("4 {edges} 0 00"),
            format!("4 {edges} 0 z0"),
        ];
        assert_eq!(Vec::from_iter(shown.lines().take(7)), expected, "{flags}");
    }
}

#[test]
fn a_digit_shows_a_word_that_follows_the_inputs_as_it_is() {
    let sandbox = crate::support::Sandbox::with(
        "gated.json",
        r#"{ "inputs": { "show": 1 }, "outputs": { "word": 4 },
             "registers": { "count": { "width": 4, "next": "count + 1" } }, "wires": { "word": "show ? count : 0" } }"#,
    );
    for (part, is_stretched) in [("display[0]", false), ("led", true)] {
        let folder = format!("stretched_{is_stretched}");
        sandbox
            .fa2hdl(&format!(
                "board gated.json --board basys3 --tick 25Hz --connect word={part} -o {folder}"
            ))
            .ok();
        assert_eq!(sandbox.read(&format!("{folder}/top.v")).contains("stretcher"), is_stretched);
    }
}

#[test]
fn without_its_echo_the_uart_leaves_its_pin_to_an_output() {
    let sandbox = assert_passes("--pattern hi --board icebreaker --connect tx=none,accept=TX");
    assert!(!sandbox.path("lab/uart_echo.v").exists());
    assert_has(&sandbox.read("lab/README.md"), "Nothing is sent back.");
}

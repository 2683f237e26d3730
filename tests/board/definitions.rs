//! Boards' files: those that are built in, and a user's own.

use fa2hdl::Board;
use serde_json::Value;

use crate::support::{Sandbox, assert_has, files_in, project};
use crate::{BOARDS, follow_readme};

const OWN: &str = include_str!("own.json");

#[test]
fn a_users_board_works_though_its_names_are_ours() {
    let sandbox = Sandbox::with_examples();
    sandbox.write("mine.json", OWN);
    for flags in ["--lang vhdl", "--build"] {
        sandbox.fa2hdl(&format!("board dfa.json --board mine.json -o lab {flags}")).ok();
        follow_readme(&sandbox, "## Simulate").passes();
    }
    assert_has(&sandbox.read("lab/top.pcf"), "set_io -pullup yes take");
}

mod quick {
    use super::*;

    #[test]
    fn a_display_may_have_any_sensible_number_of_digits() {
        for (digits, status) in [(2, 0), (3, 0), (256, 0), (3000, 2)] {
            let select = Vec::from_iter((0..digits).map(|digit| (100 + digit).to_string()));
            let board = serde_json::json!({
                "family": "ice40", "part": "hx1k", "package": "tq144", "rate": "12 MHz",
                "clock": { "name": "clk", "pins": "21" }, "buttons": { "name": "btn", "pins": "1 2 3" },
                "digits": [{ "name": "seg", "pins": "5 6 7 8 9 10 11" }],
                "digit_select": { "name": "an", "pins": select.join(" ") } });
            let sandbox = Sandbox::with("b.json", board.to_string());
            let outcome = sandbox.fa2hdl("board --pattern 10 --board b.json -o lab");
            assert_eq!(outcome.status, status, "{outcome:?}");
        }
    }

    #[test]
    fn each_built_in_board_is_listed_and_names_two_sources() {
        let files = files_in(&project("boards"));
        for file in &files {
            let board: Value = serde_json::from_slice(&std::fs::read(file).unwrap()).unwrap();
            assert!(board["sources"].as_array().unwrap().len() >= 2);
        }
        let list = Sandbox::new().fa2hdl("board --list").ok();
        let names =
            list.lines().filter_map(|line| line.split_once(':').filter(|_| !line.starts_with(' ')));
        assert!(names.map(|(name, _)| name).eq(BOARDS) && files.len() == BOARDS.len());
    }

    #[test]
    fn a_slip_in_a_boards_file_is_refused_at_its_line() {
        for (old, new, line, cause) in [
            ("active_low", "activelow", 4, "did you mean `active_low`"),
            ("\"leds\"", "\"led\"", 5, "did you mean `leds`"),
            ("hx1k", "run", 2, "the parts are"),
            ("ice40", "xilinx", 3, "no I/O standard"),
            ("tq144", "tq144; rm x", 2, "letters, digits"),
            ("12 MHz", "12", 2, "a rate from 10 kHz"),
            ("99 98", "99 21", 5, "pin 21 is both `reset` and `state[2]`"),
            ("99 98", "99 [exit]", 5, "letters, digits"),
            ("take accept", "take", 4, "do not go with the pins"),
            ("take accept", "take TAKE", 4, "used twice"),
            ("take accept", "take signal", 4, "cannot be a port"),
            ("\"up\"", "\"down\"", 4, "pulls of this family"),
            ("\"leds\"", "\"digits\"", 5, "seven or eight pins"),
            ("\"leds\"", "\"uart_tx\"", 5, "must be one pin"),
            ("\"clock\"", "\"headers\"", 1, "`clock` is missing"),
        ] {
            let error = Board::from_json("mine.json", &OWN.replace(old, new)).unwrap_err();
            assert_has(&error.to_string(), cause);
            assert_eq!(error.location().unwrap().line, Some(line), "{error}");
        }
    }
}

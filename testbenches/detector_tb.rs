// Testbench for detector: 22 strings in 158 cycles, made by fa2hdl.
//
// The expected values come from the software model of the machine. Every output
// is checked in every cycle.
// The tests take every transition, on each of its symbols, and check that it
// leads to the right state.
//
// Declare this file as a module under `#[cfg(test)]`, beside `mod detector;`,
// and run `cargo test`.

use rust_hdl::prelude::*;

use super::detector::Detector;

// Each row has a 1 to reset, in_valid, in_data; then, after two spaces, the
// expected accept and trap. Last comes the number of clock cycles that it
// lasts.
const ROWS: &[&str] = &[
    // The empty string: ""
    "1 1 0  0 0  1", // reset
    "0 0 1  0 0  1", // in "idle", take nothing
    // A shortest accepted string: "101"
    "1 1 0  0 0  1", // reset
    "0 1 1  0 0  1", // in "idle", take "1"
    "0 1 0  0 0  1", // in "got1", take "0"
    "0 1 1  1 0  1", // in "got10", take "1"
    "0 0 1  0 0  1", // in "got1", take nothing
    // A shortest rejected string: "0"
    "1 1 0  0 0  1", // reset
    "0 1 0  0 0  1", // in "idle", take "0"
    "0 0 0  0 0  1", // in "idle", take nothing
    // An idle cycle leaves "idle" as it is
    "1 1 0  0 0  1", // reset
    "0 0 1  0 0  1", // in "idle", take nothing
    "0 1 1  0 0  1", // in "idle", take "1"
    "0 0 0  0 0  1", // in "got1", take nothing
    // From "idle", "0" leads to "idle"
    "1 1 0  0 0  1", // reset
    "0 1 0  0 0  1", // in "idle", take "0"
    "0 1 1  0 0  1", // in "idle", take "1"
    "0 0 1  0 0  1", // in "got1", take nothing
    // An idle cycle leaves "idle" as it is
    "1 1 0  0 0  1", // reset
    "0 0 1  0 0  1", // in "idle", take nothing
    "0 1 0  0 0  1", // in "idle", take "0"
    "0 1 1  0 0  1", // in "idle", take "1"
    "0 0 1  0 0  1", // in "got1", take nothing
    // From "idle", "0" leads to "idle"
    "1 1 0  0 0  1", // reset
    "0 1 0  0 0  2", // in "idle", take "0"
    "0 1 1  0 0  1", // in "idle", take "1"
    "0 0 1  0 0  1", // in "got1", take nothing
    // An idle cycle leaves "got1" as it is
    "1 1 1  0 0  1", // reset
    "0 1 1  0 0  1", // in "idle", take "1"
    "0 0 0  0 0  1", // in "got1", take nothing
    "0 1 0  0 0  1", // in "got1", take "0"
    "0 1 1  1 0  1", // in "got10", take "1"
    "0 0 1  0 0  1", // in "got1", take nothing
    // An idle cycle leaves "got10" as it is
    "1 1 1  0 0  1", // reset
    "0 1 1  0 0  1", // in "idle", take "1"
    "0 1 0  0 0  1", // in "got1", take "0"
    "0 0 1  0 0  1", // in "got10", take nothing
    "0 1 1  1 0  1", // in "got10", take "1"
    "0 0 1  0 0  1", // in "got1", take nothing
    // From "got10", "0" leads to "idle"
    "1 1 1  0 0  1", // reset
    "0 1 1  0 0  1", // in "idle", take "1"
    "0 1 0  0 0  1", // in "got1", take "0"
    "0 1 0  0 0  1", // in "got10", take "0"
    "0 1 1  0 0  1", // in "idle", take "1"
    "0 0 0  0 0  1", // in "got1", take nothing
    // From "got1", "1" leads to "got1"
    "1 1 0  0 0  1", // reset
    "0 1 1  0 0  1", // in "idle", take "1"
    "0 1 1  0 0  1", // in "got1", take "1"
    "0 1 0  0 0  1", // in "got1", take "0"
    "0 1 1  1 0  1", // in "got10", take "1"
    "0 0 1  0 0  1", // in "got1", take nothing
    // An idle cycle leaves "got10" as it is
    "1 1 0  0 0  1", // reset
    "0 1 1  0 0  1", // in "idle", take "1"
    "0 1 0  0 0  1", // in "got1", take "0"
    "0 0 1  0 0  1", // in "got10", take nothing
    "0 1 0  0 0  1", // in "got10", take "0"
    "0 1 1  0 0  1", // in "idle", take "1"
    "0 0 0  0 0  1", // in "got1", take nothing
    // From "got10", "0" leads to "idle"
    "1 1 0  0 0  1", // reset
    "0 1 1  0 0  1", // in "idle", take "1"
    "0 1 0  0 0  1", // in "got1", take "0"
    "0 1 0  0 0  1", // in "got10", take "0"
    "0 1 0  0 0  1", // in "idle", take "0"
    "0 1 1  0 0  1", // in "idle", take "1"
    "0 0 0  0 0  1", // in "got1", take nothing
    // From "got10", "1" leads to "got1"
    "1 1 0  0 0  1", // reset
    "0 1 1  0 0  1", // in "idle", take "1"
    "0 1 0  0 0  1", // in "got1", take "0"
    "0 1 1  1 0  1", // in "got10", take "1"
    "0 1 0  0 0  1", // in "got1", take "0"
    "0 1 1  1 0  1", // in "got10", take "1"
    "0 0 1  0 0  1", // in "got1", take nothing
    // A random string, with a reset in the middle of it
    "1 1 0  0 0  1", // reset
    "0 1 1  0 0  1", // in "idle", take "1"
    "0 1 0  0 0  1", // in "got1", take "0"
    "0 1 1  1 0  1", // in "got10", take "1"
    "0 0 0  0 0  1", // in "got1", take nothing
    "0 1 0  0 0  1", // in "got1", take "0"
    "0 0 1  0 0  1", // in "got10", take nothing
    // A random string
    "1 1 0  0 0  1", // reset
    "0 1 1  0 0  1", // in "idle", take "1"
    "0 1 0  0 0  1", // in "got1", take "0"
    "0 1 1  1 0  1", // in "got10", take "1"
    "0 1 1  0 0  2", // in "got1", take "1"
    "0 1 0  0 0  1", // in "got1", take "0"
    "0 0 0  0 0  1", // in "got10", take nothing
    "0 1 0  0 0  1", // in "got10", take "0"
    "0 0 0  0 0  1", // in "idle", take nothing
    // A random string, with a reset in the middle of it
    "1 1 0  0 0  1", // reset
    "0 1 1  0 0  1", // in "idle", take "1"
    "0 1 1  0 0  4", // in "got1", take "1"
    "0 1 0  0 0  1", // in "got1", take "0"
    "0 1 0  0 0  1", // in "got10", take "0"
    "0 1 0  0 0  1", // in "idle", take "0"
    "0 0 0  0 0  1", // in "idle", take nothing
    // A random string
    "1 1 1  0 0  1", // reset
    "0 1 0  0 0  1", // in "idle", take "0"
    "0 0 0  0 0  2", // in "idle", take nothing
    "0 1 1  0 0  1", // in "idle", take "1"
    "0 1 1  0 0  2", // in "got1", take "1"
    "0 1 0  0 0  1", // in "got1", take "0"
    "0 0 0  0 0  1", // in "got10", take nothing
    // A random string, with a reset in the middle of it
    "1 1 0  0 0  1", // reset
    "0 1 1  0 0  1", // in "idle", take "1"
    "0 1 1  0 0  1", // in "got1", take "1"
    "0 1 0  0 0  1", // in "got1", take "0"
    "0 0 0  0 0  1", // in "got10", take nothing
    "0 1 1  1 0  1", // in "got10", take "1"
    "0 1 0  0 0  1", // in "got1", take "0"
    "0 1 1  1 0  1", // in "got10", take "1"
    "0 1 1  0 0  2", // in "got1", take "1"
    "0 1 0  0 0  1", // in "got1", take "0"
    "0 1 1  1 0  1", // in "got10", take "1"
    "0 0 1  0 0  1", // in "got1", take nothing
    // A random string
    "1 1 1  0 0  1", // reset
    "0 1 0  0 0  1", // in "idle", take "0"
    "0 0 1  0 0  1", // in "idle", take nothing
    "0 1 1  0 0  1", // in "idle", take "1"
    "0 1 1  0 0  1", // in "got1", take "1"
    "0 1 0  0 0  1", // in "got1", take "0"
    "0 1 0  0 0  1", // in "got10", take "0"
    "0 1 0  0 0  2", // in "idle", take "0"
    "0 0 1  0 0  1", // in "idle", take nothing
    "0 1 1  0 0  1", // in "idle", take "1"
    "0 1 1  0 0  2", // in "got1", take "1"
    "0 0 0  0 0  1", // in "got1", take nothing
    // A random string, with a reset in the middle of it
    "1 1 1  0 0  1", // reset
    "0 0 1  0 0  1", // in "idle", take nothing
    "0 1 1  0 0  1", // in "idle", take "1"
    "0 0 0  0 0  1", // in "got1", take nothing
    "0 1 0  0 0  1", // in "got1", take "0"
    "0 1 1  1 0  1", // in "got10", take "1"
    "0 1 0  0 0  1", // in "got1", take "0"
    "0 0 0  0 0  1", // in "got10", take nothing
    "0 1 0  0 0  1", // in "got10", take "0"
    "0 0 0  0 0  1", // in "idle", take nothing
    // A random string
    "1 1 1  0 0  1", // reset
    "0 1 1  0 0  1", // in "idle", take "1"
    "0 1 0  0 0  1", // in "got1", take "0"
    "0 0 1  0 0  1", // in "got10", take nothing
    "0 1 0  0 0  1", // in "got10", take "0"
    "0 1 0  0 0  2", // in "idle", take "0"
    "0 1 1  0 0  1", // in "idle", take "1"
    "0 0 0  0 0  1", // in "got1", take nothing
    "0 0 1  0 0  1", // in "got1", take nothing
    "0 1 0  0 0  1", // in "got1", take "0"
    "0 0 0  0 0  1", // in "got10", take nothing
];

#[test]
fn follows_the_software_model() {
    // Nothing is known at power-up, so one reset goes unchecked.
    let mut uut = Detector::default();
    uut.rst.next = true;
    settle(&mut uut, false);
    settle(&mut uut, true);
    for (cycle, row) in ROWS.iter().flat_map(|row| cycles_of(row)).enumerate() {
        uut.rst.next = row[0] == "1";
        uut.in_valid.next = row[1] == "1";
        uut.in_data.next = row[2] == "1";
        settle(&mut uut, false);
        check(cycle, "accept", row[3], Bits::<1>::from(uut.accept.val()));
        check(cycle, "trap", row[4], Bits::<1>::from(uut.trap.val()));
        settle(&mut uut, true);
    }
}

#[test]
fn can_become_verilog() {
    let mut uut = Detector::default();
    uut.connect_all();
    check_all(&uut).unwrap();
}

/// The fields of a row, once for each cycle that it lasts.
fn cycles_of(row: &str) -> impl Iterator<Item = Vec<&str>> {
    let mut fields: Vec<&str> = row.split_whitespace().collect();
    let repeats: usize = fields.pop().unwrap().parse().unwrap();
    (0..repeats).map(move |_| fields.clone())
}

fn settle(uut: &mut Detector, clk: bool) {
    uut.clk.next = Clock { clk };
    assert!(simulate(uut, 100), "the logic does not settle");
}

fn check<const N: usize>(cycle: usize, port: &str, expected: &str, actual: Bits<N>) {
    let actual = format!("{actual:b}");
    let fits = expected.chars().zip(actual.chars()).all(|(e, a)| e == a || e == '-');
    assert!(fits, "Mismatch in cycle {cycle}: {port}: expected {expected}, actual {actual}");
}

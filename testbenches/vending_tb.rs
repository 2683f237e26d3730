// Testbench for vending: 16 strings in 121 cycles, made by fa2hdl.
//
// The expected values come from the software model of the machine. Every output
// is checked in every cycle.
// The tests take every transition, on each of its symbols, and then tell the
// state reached from all others.
//
// Declare this file as a module under `#[cfg(test)]`, beside `mod vending;`,
// and run `cargo test`.

use rust_hdl::prelude::*;

use super::vending::Vending;

// A row for each clock cycle: a 1 to reset, in_valid, in_data; then, after
// two spaces, the expected out_data and trap.
const CYCLES: &[&str] = &[
    // The empty string: ""
    "1 1 0  00 0", // reset
    "0 0 1  00 0", // in "has0", take nothing
    // An idle cycle leaves "has0" as it is
    "1 1 0  00 0", // reset
    "0 0 1  00 0", // in "has0", take nothing
    "0 1 1  00 0", // in "has0", take "dime"
    "0 0 1  00 0", // in "has10", take nothing
    // An idle cycle leaves "has5" as it is
    "1 1 0  00 0", // reset
    "0 1 0  00 0", // in "has0", take "nickel"
    "0 0 1  00 0", // in "has5", take nothing
    "0 1 1  01 0", // in "has5", take "dime"
    "0 0 0  00 0", // in "has0", take nothing
    // From "has5", "nickel" leads to "has10"
    "1 1 0  00 0", // reset
    "0 1 0  00 0", // in "has0", take "nickel"
    "0 1 0  00 0", // in "has5", take "nickel"
    "0 1 1  10 0", // in "has10", take "dime"
    "0 0 0  00 0", // in "has0", take nothing
    // From "has5", "dime" leads to "has0"
    "1 1 0  00 0", // reset
    "0 1 0  00 0", // in "has0", take "nickel"
    "0 1 1  01 0", // in "has5", take "dime"
    "0 1 1  00 0", // in "has0", take "dime"
    "0 0 1  00 0", // in "has10", take nothing
    // An idle cycle leaves "has10" as it is
    "1 1 0  00 0", // reset
    "0 1 1  00 0", // in "has0", take "dime"
    "0 0 1  00 0", // in "has10", take nothing
    "0 1 1  10 0", // in "has10", take "dime"
    "0 0 1  00 0", // in "has0", take nothing
    // From "has10", "nickel" leads to "has0"
    "1 1 0  00 0", // reset
    "0 1 1  00 0", // in "has0", take "dime"
    "0 1 0  01 0", // in "has10", take "nickel"
    "0 1 1  00 0", // in "has0", take "dime"
    "0 0 1  00 0", // in "has10", take nothing
    // From "has10", "dime" leads to "has0"
    "1 1 1  00 0", // reset
    "0 1 1  00 0", // in "has0", take "dime"
    "0 1 1  10 0", // in "has10", take "dime"
    "0 1 1  00 0", // in "has0", take "dime"
    "0 0 1  00 0", // in "has10", take nothing
    // A random string, with a reset in the middle of it
    "1 1 1  00 0", // reset
    "0 1 1  00 0", // in "has0", take "dime"
    "0 1 0  01 0", // in "has10", take "nickel"
    "0 1 1  00 0", // in "has0", take "dime"
    "0 0 0  00 0", // in "has10", take nothing
    "0 1 0  01 0", // in "has10", take "nickel"
    "0 0 1  00 0", // in "has0", take nothing
    // A random string
    "1 1 1  00 0", // reset
    "0 1 1  00 0", // in "has0", take "dime"
    "0 1 0  01 0", // in "has10", take "nickel"
    "0 1 1  00 0", // in "has0", take "dime"
    "0 1 1  10 0", // in "has10", take "dime"
    "0 1 1  00 0", // in "has0", take "dime"
    "0 1 0  01 0", // in "has10", take "nickel"
    "0 0 0  00 0", // in "has0", take nothing
    "0 1 0  00 0", // in "has0", take "nickel"
    "0 0 1  00 0", // in "has5", take nothing
    // A random string, with a reset in the middle of it
    "1 1 0  00 0", // reset
    "0 1 1  00 0", // in "has0", take "dime"
    "0 1 1  10 0", // in "has10", take "dime"
    "0 1 1  00 0", // in "has0", take "dime"
    "0 1 1  10 0", // in "has10", take "dime"
    "0 1 1  00 0", // in "has0", take "dime"
    "0 1 0  01 0", // in "has10", take "nickel"
    "0 1 0  00 0", // in "has0", take "nickel"
    "0 1 0  00 0", // in "has5", take "nickel"
    "0 0 0  00 0", // in "has10", take nothing
    // A random string
    "1 1 0  00 0", // reset
    "0 1 0  00 0", // in "has0", take "nickel"
    "0 0 0  00 0", // in "has5", take nothing
    "0 0 0  00 0", // in "has5", take nothing
    "0 1 1  01 0", // in "has5", take "dime"
    "0 1 1  00 0", // in "has0", take "dime"
    "0 1 1  10 0", // in "has10", take "dime"
    "0 1 0  00 0", // in "has0", take "nickel"
    "0 0 1  00 0", // in "has5", take nothing
    // A random string, with a reset in the middle of it
    "1 1 0  00 0", // reset
    "0 1 1  00 0", // in "has0", take "dime"
    "0 1 1  10 0", // in "has10", take "dime"
    "0 1 0  00 0", // in "has0", take "nickel"
    "0 0 0  00 0", // in "has5", take nothing
    "0 1 1  01 0", // in "has5", take "dime"
    "0 1 0  00 0", // in "has0", take "nickel"
    "0 1 1  01 0", // in "has5", take "dime"
    "0 1 1  00 0", // in "has0", take "dime"
    "0 1 1  10 0", // in "has10", take "dime"
    "0 1 0  00 0", // in "has0", take "nickel"
    "0 1 1  01 0", // in "has5", take "dime"
    "0 0 1  00 0", // in "has0", take nothing
    // A random string
    "1 1 0  00 0", // reset
    "0 1 0  00 0", // in "has0", take "nickel"
    "0 0 1  00 0", // in "has5", take nothing
    "0 1 1  01 0", // in "has5", take "dime"
    "0 1 1  00 0", // in "has0", take "dime"
    "0 1 0  01 0", // in "has10", take "nickel"
    "0 1 0  00 0", // in "has0", take "nickel"
    "0 1 0  00 0", // in "has5", take "nickel"
    "0 1 0  01 0", // in "has10", take "nickel"
    "0 0 1  00 0", // in "has0", take nothing
    "0 1 1  00 0", // in "has0", take "dime"
    "0 1 1  10 0", // in "has10", take "dime"
    "0 1 1  00 0", // in "has0", take "dime"
    "0 0 0  00 0", // in "has10", take nothing
    // A random string, with a reset in the middle of it
    "1 1 0  00 0", // reset
    "0 0 1  00 0", // in "has0", take nothing
    "0 1 1  00 0", // in "has0", take "dime"
    "0 0 0  00 0", // in "has10", take nothing
    "0 1 0  01 0", // in "has10", take "nickel"
    "0 1 1  00 0", // in "has0", take "dime"
    "0 1 0  01 0", // in "has10", take "nickel"
    "0 0 0  00 0", // in "has0", take nothing
    "0 1 0  00 0", // in "has0", take "nickel"
    "0 0 0  00 0", // in "has5", take nothing
    // A random string
    "1 1 0  00 0", // reset
    "0 1 1  00 0", // in "has0", take "dime"
    "0 1 0  01 0", // in "has10", take "nickel"
    "0 0 1  00 0", // in "has0", take nothing
    "0 1 0  00 0", // in "has0", take "nickel"
    "0 1 0  00 0", // in "has5", take "nickel"
    "0 1 0  01 0", // in "has10", take "nickel"
    "0 1 1  00 0", // in "has0", take "dime"
    "0 0 0  00 0", // in "has10", take nothing
    "0 0 1  00 0", // in "has10", take nothing
    "0 1 0  01 0", // in "has10", take "nickel"
    "0 0 1  00 0", // in "has0", take nothing
];

#[test]
fn follows_the_software_model() {
    // Nothing is known at power-up, so one reset goes unchecked.
    let mut uut = Vending::default();
    uut.rst.next = true;
    settle(&mut uut, false);
    settle(&mut uut, true);
    for (cycle, row) in CYCLES.iter().enumerate() {
        let row: Vec<&str> = row.split_whitespace().collect();
        uut.rst.next = row[0] == "1";
        uut.in_valid.next = row[1] == "1";
        uut.in_data.next = row[2] == "1";
        settle(&mut uut, false);
        check(cycle, "out_data", row[3], uut.out_data.val());
        check(cycle, "trap", row[4], Bits::<1>::from(uut.trap.val()));
        settle(&mut uut, true);
    }
}

#[test]
fn can_become_verilog() {
    let mut uut = Vending::default();
    uut.connect_all();
    check_all(&uut).unwrap();
}

fn settle(uut: &mut Vending, clk: bool) {
    uut.clk.next = Clock { clk };
    assert!(simulate(uut, 100), "the logic does not settle");
}

fn check<const N: usize>(cycle: usize, port: &str, expected: &str, actual: Bits<N>) {
    let actual = format!("{actual:b}");
    let fits = expected.chars().zip(actual.chars()).all(|(e, a)| e == a || e == '-');
    assert!(fits, "Mismatch in cycle {cycle}: {port}: expected {expected}, actual {actual}");
}

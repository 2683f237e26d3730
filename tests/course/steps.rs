//! The working that `convert --steps` prints.

use crate::support::{Sandbox, assert_has};

#[test]
fn the_working_reads_like_a_textbook() {
    let sandbox = Sandbox::with_examples();
    for (name, arguments) in [
        ("epsilon_removal", "zeros_ones_twos.json --to nfa"),
        ("subsets_and_rounds", "contains_00_or_11.json"),
        ("closures_and_subsets", "zeros_ones_twos.json --to dfa"),
        ("prefix_function", "--pattern ABAB --to dfa"),
        ("fallbacks", "--pattern he --pattern she --to dfa"),
        ("mealy_to_moore", "vending_machine.json --to moore"),
        ("controller", "arbiter.json --to min"),
    ] {
        insta::assert_snapshot!(
            name,
            sandbox.fa2hdl(&format!("convert {arguments} --steps")).ok(),
            arguments
        );
    }
}

#[test]
fn the_result_is_the_same_with_or_without_the_working() {
    let sandbox = Sandbox::with_examples();
    let plain = sandbox.fa2hdl("convert contains_00_or_11.json --to min").ok();
    assert_has(
        &sandbox.fa2hdl("convert contains_00_or_11.json --steps -o out.json").ok(),
        "round 1",
    );
    assert_eq!(sandbox.read("out.json"), plain);
}

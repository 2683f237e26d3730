//! What the page says, for every kind of source and option.

use std::collections::BTreeMap;

use crate::browser::{Page, Visit, visit};
use crate::support::{Sandbox, assert_has, example_sources, project};

/// The values in each row of the first waveform that has this name.
fn traces(page: &Page, name: &str) -> Vec<String> {
    let rows = page.waveforms[0].iter().filter(|row| row[0] == name);
    rows.map(|row| row[1..].iter().filter_map(|cell| cell.split('|').next()).collect()).collect()
}

/// Asserts that the equations give the next state and the output of each cell of the table.
fn check_equations(page: &Page) {
    let code = |name: &str| {
        let row = page.codes.iter().find(|row| row[0] == name);
        &row.unwrap_or_else(|| panic!("{name} has no code"))[1]
    };
    let bits = |name: &str, digits: &str| -> Vec<(String, bool)> {
        let place =
            |k: usize| if digits.len() > 1 || name == "Q" { k.to_string() } else { String::new() };
        digits
            .chars()
            .rev()
            .enumerate()
            .map(|(k, d)| (format!("{name}{}", place(k)), d == '1'))
            .collect()
    };
    let (head, rows) = page.table.split_first().unwrap();
    assert!(rows.len() > 1);
    for row in rows {
        let state = row[0].rsplit(' ').next().unwrap();
        for (input, cell) in head.iter().zip(row).skip(1).filter(|(input, _)| *input != "output") {
            let known =
                BTreeMap::from_iter([bits("Q", code(state)), bits("in_data", input)].concat());
            let holds = |literal: &str| match literal.strip_prefix('¬') {
                Some(name) => !known[name],
                None => known.get(literal).copied().unwrap_or(literal == "1"),
            };
            let (next, output) = cell.split_once(" / ").unwrap_or((cell, &row[row.len() - 1]));
            let next = bits("Q", code(next)).into_iter().map(|(bit, level)| (bit + "+", level));
            let trap = ("trap".to_owned(), state == "trap");
            for (bit, level) in next.chain(bits("accept", output)).chain([trap]) {
                let sum = &page.equations.iter().find(|equation| equation[0] == bit).unwrap()[2];
                let value = sum.split(" + ").any(|product| product.split(" · ").all(holds));
                assert_eq!(value, level, "{bit} = {sum} in {state} on {input}");
            }
        }
    }
}

#[test]
fn the_page_shows_the_way_from_the_source_to_the_hdl() {
    let sandbox = Sandbox::with_examples();
    let arguments = [
        "dfa.json --test=10101",
        "ends_with_00.json --mealy --encoding=gray",
        "--regex=10*1|011 --encoding=one-hot",
        "--regex=(01|10)*11 --alphabet=00,01,10,11 --mealy --safe",
    ];
    let pages = visit(&sandbox, &arguments.map(|arguments| Visit::new(arguments, &[])));
    pages.iter().for_each(check_equations);
    let one_hot = pages[2].equations.concat().concat();
    assert!(!one_hot.contains("¬Q"), "each product names its state: {one_hot}");
    let (dfa, nfa) = (&pages[0], &pages[1]);
    assert_eq!(dfa.table[3], ["got10", "idle", "got101", "0"]);
    assert_eq!(dfa.codes[2], ["got10", "10", "got10", r#"first reached by "10""#]);
    assert_eq!(traces(dfa, "accept"), ["000101", "001010"], "Moore, and under it Mealy");
    assert_has(&dfa.sections["waveforms"], "“10101” accepted");
    assert_has(&dfa.sections["waveforms"], "Moore (this design)");
    assert_has(&dfa.sections["steps"], "minimal already");
    assert_has(&dfa.sections["hdl"], &sandbox.fa2hdl("dfa.json").ok());
    assert_has(&nfa.sections["source"], "an NFA with 3 states");
    assert_has(&nfa.sections["steps"], "The subset construction");
    assert_has(&nfa.sections["waveforms"], "Mealy (this design)");
}

#[test]
fn the_page_says_what_each_option_changes_or_leaves_out() {
    let sandbox = Sandbox::with_examples();
    sandbox.write(
        "wide.json",
        r#"{ "inputs": { "a": 32, "b": 32 }, "outputs": { "y": 1 }, "start": "A", "transitions": [
            { "from": "A", "when": "a < b", "to": "A", "output": { "y": 1 } } ] }"#,
    );
    let large = "--regex=(0|1)*1(0|1){8}";
    let huge = "--regex=(0|1)*1(0|1){30} --arch=nfa --test=11";
    let cases = [
        (large, "machine", "The diagram is too large to read"),
        (huge, "machine", "has no state table"),
        ("ends_with_00.json --arch=nfa", "codes", "there are no state codes"),
        ("dfa.json --arch=rom", "equations", "read from memory"),
        ("even_ones.csv --optimize", "equations", "several levels"),
        ("vending_machine.json --lang=vhdl", "hdl", "The design in VHDL"),
        ("vending_machine.json --moore", "codes", "item_and_change10"),
        ("wide.json", "equations", "too long to read"),
        ("dfa.json --stride=4", "waveforms", "takes up to 4"),
    ];
    let pages = visit(&sandbox, &cases.map(|case| Visit::new(case.0, &[])));
    for (page, (_, section, sentence)) in pages.iter().zip(cases) {
        assert_has(&page.sections[section], sentence);
    }
    let large = &pages[0];
    assert_eq!((large.table.len(), large.codes.len(), large.equations.len()), (65, 64, 0));
    assert_has(&large.sections["steps"], "too long to follow");
    assert_has(&large.sections["hdl"], "lines are left out");
    assert_has(&large.moments[0].status, "Cycle 0");
    assert_eq!(traces(&pages[1], "accept"), ["000", "000"]);
}

mod quick {
    use super::*;

    #[test]
    fn every_example_gets_the_same_report_twice() {
        let sandbox = Sandbox::new();
        for file in example_sources() {
            let report =
                || sandbox.run("fa2hdl", &["report", file.to_str().unwrap(), "-o", "-"]).ok();
            let html = report();
            assert_eq!(html, report());
            assert!(html.contains(r#"id="diagram""#) != html.contains("<h2>The source</h2>"));
            assert!(!html.contains(project("examples").to_str().unwrap()), "it names a folder");
        }
    }

    #[test]
    fn bad_input_leaves_no_file() {
        let sandbox = Sandbox::with_examples();
        assert_has(
            &sandbox.fa2hdl("report dfa.json --test 12 -o r.html").refused(),
            "is not a symbol",
        );
        assert!(!sandbox.path("r.html").exists());
        assert_has(
            &sandbox.fa2hdl("report dfa.json -o dfa.json").refused(),
            "would be overwritten",
        );
    }
}

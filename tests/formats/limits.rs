//! Files that are deep, or that stand for far more than they hold.

use crate::reading::{answer, read, refuses, try_read};
use crate::support::{Sandbox, assert_has};

#[test]
fn deep_nesting_overflows_no_stack() {
    let deep = |open: &str, close: &str| open.repeat(100_000) + &close.repeat(100_000);
    refuses("a.json", &deep("[", "]"), 1, "nest too deeply");
    refuses("a.dot", &format!("digraph {}", deep("{", "}")), 1, "nest more than 64 levels");
    refuses("a.jff", &deep("<structure>", "</structure>"), 1, "has no `<type>`");
    refuses("a.csv", &format!(",a\n->*p,{}\n", deep("{", "}")), 2, "has no row");
}

#[test]
fn entities_are_neither_expanded_nor_fetched() {
    let doubling: String =
        (1..40).map(|n| format!("<!ENTITY e{n} \"&e{0};&e{0};\">", n - 1)).collect();
    for entities in
        [format!("<!ENTITY e0 \"fa\">{doubling}"), "<!ENTITY e39 SYSTEM \"other.xml\">".to_owned()]
    {
        let file = format!(
            "<?xml version=\"1.0\"?>\n<!DOCTYPE structure [{entities}]><structure><type>&e39;</type></structure>"
        );
        refuses("a.jff", &file, 2, "document type");
    }
}

#[test]
fn products_of_lists_are_bounded() {
    let names = Vec::from_iter((0..2000).map(|n| format!("\"s{n}\""))).join(",");
    let json = format!(
        r#"{{ "start": "s0", "accept": [], "transitions": [{{ "from": [{names}], "on": [{names}], "to": [{names}] }}] }}"#
    );
    refuses("a.json", &json, 1, "stand for more than");
    refuses(
        "a.dot",
        &format!("digraph {{ {{{names}}} -> {{{names}}} [label=a] }}"),
        1,
        "stand for more than",
    );
    let bit = |at: usize| format!("{}1{}", "-".repeat(at), "-".repeat(29 - at));
    refuses(
        "a.kiss2",
        &String::from_iter((0..30).map(|at| format!("{0} a a {0}\n", bit(at)))),
        13,
        "overlap in too many ways",
    );
}

#[test]
fn rows_that_all_overlap_are_not_all_compared() {
    let error = try_read("a.kiss2", "1 a a 0\n".repeat(20_000)).unwrap_err();
    assert_has(error.message(), "overlap in too many ways");
}

#[test]
fn a_machine_too_large_to_spell_out_is_refused() {
    let arguments = ["convert", "--regex", "(?s-u).{70000}"];
    assert_has(&Sandbox::new().run("fa2hdl", &arguments).refused(), "transitions to write");
}

#[test]
fn a_long_label_is_a_long_chain() {
    let label = "ab".repeat(10_000);
    let states = "<state id='0'><initial/></state><state id='1'><final/></state>";
    let file = format!(
        "<structure><type>fa</type>{states}<transition><from>0</from><to>1</to><read>{label}</read></transition></structure>"
    );
    assert_eq!(answer(&read("a.jff", file), &label), "accept");
}

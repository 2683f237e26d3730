//! Two-way DFAs, against moving a head over a tape.

use std::collections::BTreeMap;

use serde_json::json;

use crate::kit::*;
use crate::oracle::for_seeds;
use crate::support::{assert_has, source};

/// For a state and a cell, the next state and whether the head moves right.
type Table = BTreeMap<(usize, char), (usize, bool)>;

const STATES: usize = 4;

fn accepts_on_tape(table: &Table, accept: &[usize], word: &str) -> bool {
    let tape: Vec<char> = format!("<{word}>").chars().collect();
    let (mut state, mut head) = (0, usize::from(!table.contains_key(&(0, '<'))));
    // A longer run has been in some state at some cell twice.
    for _ in 0..=STATES * tape.len() {
        match tape.get(head).and_then(|&cell| table.get(&(state, cell))) {
            None => return head + 1 >= tape.len() && accept.contains(&state),
            Some((_, false)) if head == 0 => return false,
            Some(&(to, is_right)) => {
                (state, head) = (to, if is_right { head + 1 } else { head - 1 })
            }
        }
    }
    false
}

#[test]
fn the_one_way_dfa_accepts_what_the_head_does() {
    let all = words("ab", 6);
    for_seeds(500, |rng| {
        let mut table = Table::new();
        for state in 0..STATES {
            for (cell, present, right) in [('<', 6, 9), ('a', 10, 7), ('b', 9, 7), ('>', 5, 2)] {
                if rng.u8(..10) < present {
                    table.insert((state, cell), (rng.usize(..STATES), rng.u8(..10) < right));
                }
            }
        }
        let accept: Vec<usize> = (0..STATES).filter(|_| rng.bool()).collect();
        let item = |(&(from, on), &(to, is_right)): (&(usize, char), &(usize, bool))| json!({ "from": from, "on": on, "to": to, "move": if is_right { "right" } else { "left" } });
        let items: Vec<_> = table.iter().map(item).collect();
        let text =
            json!({ "alphabet": ["a", "b"], "start": 0, "accept": accept, "transitions": items })
                .to_string();
        assert_language(&source(&text), &all, &text, |word| accepts_on_tape(&table, &accept, word));
    });
}

#[test]
fn the_example_looks_back_from_the_end() {
    assert_equivalent(&example("two_way.json"), &regex(".*a.", "ab"), "");
}

const BOUNCES: &str = r##"{ "start": "p", "accept": ["p"], "left_end": "^", "right_end": "$", "transitions": [
    { "from": "p", "on": "a", "to": "p", "move": "right" },
    { "from": "p", "on": "b", "to": "p", "move": "left" },
    { "from": "p", "on": "^", "to": "p", "move": "right" } ] }"##;

#[test]
fn a_run_that_loops_rejects_even_in_an_accepting_state() {
    assert_equivalent(&source(BOUNCES), &regex("a*", "ab"), "");
}

#[test]
fn a_two_way_automaton_must_be_deterministic() {
    let error = read("test.json", &BOUNCES.replace(r#""on": "b""#, r#""on": "a""#)).unwrap_err();
    assert_has(error.message(), "two different transitions");
}

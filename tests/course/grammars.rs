//! Regular grammars: worked cases, derivations, and round trips.

use std::collections::BTreeSet;

use fa2hdl::{Form, Format, Source};

use crate::kit::*;
use crate::oracle::{Plain, for_seeds, pick, random_word};
use crate::support::assert_has;

#[track_caller]
fn grammar(text: &str) -> Source {
    read("test.grammar", text).unwrap_or_else(|error| panic!("{error}"))
}

const SIDES: [Format; 2] = [Format::RightGrammar, Format::LeftGrammar];

#[test]
fn a_grammar_may_be_nondeterministic() {
    let source = grammar("S→aA|aB\nA→aA|c\nB→aB|d");
    assert!(accepts(&source, "aaac"));
    assert_eq!(minimal_states(&source), 4);
}

#[test]
fn a_left_linear_grammar_makes_its_words_from_the_end() {
    for (text, short) in [
        ("E→0A|1B\nA→1|1C\nB→0|0C\nC→0B|1A", "01 10 0100 0111 1000 1011"),
        ("E→A0|B1\nA→1|C1\nB→0|C0\nC→B0|A1", "01 10 0001 0010 1101 1110"),
    ] {
        assert_eq!(minimal_states(&grammar(text)), 5);
        assert_eq!(accepted(&grammar(text), &words("01", 4)).join(" "), short);
    }
}

#[test]
fn a_written_grammar_leaves_out_the_trap() {
    let dfa = convert(&regex("0+1+2+", "012"), Form::Min);
    assert_eq!(info(&dfa)["dead_states"][0], "q2");
    let [right, left] = SIDES.map(|side| write(&dfa, side));
    assert_eq!(right, "q0 -> 0 q1\nq1 -> 0 q1 | 1 q3\nq3 -> 1 q3 | 2 q4\nq4 -> 2 q4 | ε\n");
    assert_eq!(left, "q4 -> q3 2 | q4 2\nq1 -> 0 | q1 0\nq3 -> q1 1 | q3 1\n");
    for text in [right, left] {
        assert_equivalent(&grammar(&text), &dfa, &text);
    }
}

#[test]
fn a_grammar_accepts_what_it_derives() {
    let all = words("ab", 5);
    for_seeds(300, |rng| {
        let is_left = rng.bool();
        let mut rules = vec![('S', "ab".to_owned())];
        for _ in 0..rng.usize(1..9) {
            let (terminals, variable) =
                (random_word(rng, "ab", 0..=2), random_word(rng, "SAB", 0..=1));
            rules.push((
                pick(rng, "SAB"),
                if is_left { variable + &terminals } else { terminals + &variable },
            ));
        }
        let (mut derived, mut pending) = (BTreeSet::new(), vec!["S".to_owned()]);
        while let Some(form) = pending.pop() {
            if form.len() <= 6 && derived.insert(form.clone()) {
                pending.extend(rules.iter().map(|(left, right)| form.replace(*left, right)));
            }
        }
        let line = |(left, right): &(char, String)| {
            format!("{left} -> {}\n", if right.is_empty() { "ε" } else { right })
        };
        let text: String = rules.iter().map(line).collect();
        assert_language(&grammar(&text), &all, &text, |word| derived.contains(word));
    });
}

#[test]
fn any_automaton_reads_back_from_either_grammar_whatever_its_names() {
    let names = [
        "S", "a", "A", "eps", "ε", "x y", "<|>", "{q0,q1}", "偶", "S'", " ", "#", "a->b", "\\n",
        "ab", "0",
    ];
    for_seeds(400, |rng| {
        let alphabet = rng.choice(["ab", "aS0", "|\"'", "<>-#", "é /", ":=偶"]).unwrap();
        let plain = Plain::random(rng, alphabet);
        let (mut json, mut names) = (plain.json(), names);
        rng.shuffle(&mut names);
        for (state, name) in names.iter().enumerate() {
            json = json.replace(&format!("\"s{state}\""), &format!("\"{name}\""));
        }
        let source = crate::support::source(&json);
        for side in SIDES {
            let text = write(&source, side);
            assert_equivalent(&grammar(&text), &source, &format!("{json}\n{text}"));
        }
    });
}

#[test]
fn the_usual_notations_mean_the_same() {
    for text in [
        "S -> abS | T\nT -> c | ε",
        "# A comment\r\nS → a b S\r\n  | c  # another\r\n\r\nS → λ\r\n",
        "<start> ::= 'a' \"b\" <start> | <the end>\n<the end> ::= c | \"\"",
        "start --> ab start | c | eps",
        "q0 -> aq1 | c | epsilon\nq1 -> bq0",
        "S -> S' | S'c\nS' -> S'ab | ε",
    ] {
        assert_equivalent(&grammar(text), &regex("(ab)*c?", "abc"), text);
    }
    assert!(accepts(&grammar("S -> 'dime' S | 'A'"), "dime dime A"));
}

#[test]
fn a_variable_without_rules_is_warned_of() {
    let source = grammar("S -> aS | b | cX");
    assert_has(source.notes()[0].message(), "the variable `X` has no rule");
    assert_eq!(accepted(&source, &words("abc", 2)), ["b", "ab"]);
}

#[test]
fn what_is_not_a_regular_grammar_is_refused_at_its_rule() {
    for (text, cause, place) in [
        ("S -> ε | aSb", "terminals on both sides", "1:10"),
        ("S -> a\nS -> b | SS", "has 2 variables", "2:10"),
        ("S -> aA | ε\nA -> Sb", "left-linear, but one for `S` on line 1 is right-linear", "2:6"),
        ("S -> aS\naS -> b\nA b -> c", "the left side of this rule is not one variable", "3:1"),
        ("S -> aA, A -> b", "a second arrow", "1:12"),
        ("S -> a |", "this alternative is empty", "1:9"),
        ("S -> a\nb", "no arrow", "2:1"),
        ("S -> 'a", "not closed", "1:6"),
    ] {
        let error = read("test.grammar", text).unwrap_err().to_string();
        assert_has(&error, cause);
        assert_has(&error, &format!("test.grammar:{place}\n"));
    }
}

#[test]
fn no_text_makes_the_reader_panic() {
    for_seeds(4000, |rng| {
        let text = format!("S ->{}", random_word(rng, "SAab é<>|'\"\\#→ε\n\r", 0..=12));
        if let Err(error) = read("test.grammar", &text) {
            assert_has(&error.to_string(), "help:");
        }
    });
}

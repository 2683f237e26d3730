//! Worked cases whose answers are known.

use fa2hdl::{Form, Method, Operation, Options, Pattern, Source};
use serde_json::json;

use crate::kit::*;
use crate::support::assert_has;

/// Where each state goes on `symbol`, as state numbers.
fn column(source: &Source, symbol: &str) -> Vec<usize> {
    let file = written(source);
    let states = file["states"].as_array().unwrap();
    let target = |state: &serde_json::Value| {
        let listed = file["transitions"].as_array().into_iter().flatten();
        let mut listed =
            listed.filter(|item| item["from"] == *state && item["on"].to_string().contains(symbol));
        let to = listed
            .next()
            .map_or(&file["transitions"][state.as_str().unwrap()][symbol], |item| &item["to"]);
        states.iter().position(|other| other == to).unwrap()
    };
    states.iter().map(target).collect()
}

fn word(text: &str, alphabet: &str, flags: &str) -> Source {
    patterns(&[Pattern::word(text)], alphabet, flags).unwrap()
}

#[test]
fn ends_in_00_goes_through_these_sets() {
    let run = run(&example("ends_with_00.json"), "100100");
    assert_eq!(run.states().join(" "), "{q0} {q0} {q0,q1} {q0,q1,q2} {q0} {q0,q1} {q0,q1,q2}");
    assert_eq!(run.accepted_so_far(), [false, false, false, true, false, false, true]);
    assert_eq!(Vec::from_iter(run.steps().take(2)), [("1", 1), ("0", 1)]);
}

#[test]
fn ends_in_000_is_traced_as_read_state_and_rest() {
    let dfa = drawn("q0.0=q1 q0.1=q0 q1.0=q2 q1.1=q0 q2.0=q3 q2.1=q0 q3.0=q3 q3.1=q0", "q0", "q3");
    for source in [dfa, word("000", "", "")] {
        let run = run(&source, "1010010001");
        assert_eq!(run.states().join(" "), "q0 q0 q1 q0 q1 q2 q0 q1 q2 q3 q0");
        assert_has(&run.trace(), "  10100       q2     10001\n");
        assert_eq!(run.accepted(), Some(false));
    }
}

#[test]
fn assembler_numbers_take_7_states() {
    let text = "[0-9]+d?|[01]+b|[0-9][0-9a-f]*h";
    for source in [example("assembler_numbers.json"), regex(text, "0-9a-fh"), regex(text, "")] {
        assert_eq!(minimal_states(&source), 7);
        assert!(["1234", "0100b", "0ab4h"].iter().all(|word| accepts(&source, word)));
        assert_eq!(run(&source, "ab").states().last().unwrap(), "{}");
    }
}

#[test]
fn subsets_are_counted_before_and_after_minimizing() {
    let other = drawn("0.0=0 0.1=0,1,2 1.0=2 1.1=3 2.1=3 3.0=3 3.1=3", "0", "3");
    for (source, subsets) in [(example("contains_00_or_11.json"), 5), (other, 6)] {
        assert_eq!(info(&source)["dfa_states"], subsets);
        assert_eq!(info(&convert(&source, Form::Dfa))["states"], subsets);
        assert_eq!(info(&convert(&source, Form::Min))["states"], 4);
    }
}

#[test]
fn the_tenth_symbol_from_the_end_takes_1024_states() {
    let info = info(&regex("(0|1)*1(0|1){9}", ""));
    assert_eq!(
        [&info["nfa_states"], &info["dfa_states"], &info["minimal_states"]],
        [11, 1024, 1024]
    );
}

#[test]
fn zeros_ones_and_twos_take_5_states_with_the_trap() {
    let minimal = info(&convert(&regex("0+1+2+", "012"), Form::Min));
    assert_eq!(minimal["states"], 5);
    assert_eq!(minimal["dead_states"].as_array().unwrap().len(), 1);
}

#[test]
fn epsilon_removal_takes_closures_on_both_sides() {
    let source = example("zeros_ones_twos.json");
    let plain = written(&convert(&source, Form::Nfa));
    assert_eq!(
        plain["transitions"]["q0"],
        json!({ "0": ["q0", "q1", "q2"], "1": ["q1", "q2"], "2": "q2" })
    );
    assert_eq!(plain["accept"], json!(["q0", "q2"]));
    assert_eq!(minimal_states(&source), 4);
}

#[test]
fn multiples_of_3_take_4_states() {
    let source = example("multiples_of_3.json");
    assert_eq!(minimal_states(&source), 4);
    let is_multiple = |word: &str| u32::from_str_radix(word, 2).is_ok_and(|n| n % 3 == 0);
    assert_language(&source, &words("01", 7), "", is_multiple);
}

#[test]
fn even_zeros_and_even_ones_is_a_product_of_4_states() {
    let both = apply(
        Operation::Intersect,
        &[&example("even_zeros.json"), &example("even_ones.json")],
        &[],
    );
    assert_eq!(info(&both)["states"], 4);
    let is_even = |word: &str, c| word.matches(c).count().is_multiple_of(2);
    assert_language(&both, &words("01", 6), "", |word| is_even(word, '0') && is_even(word, '1'));
}

#[test]
fn the_river_is_crossed_in_7_moves() {
    let source = example("river_crossing.json");
    let nothing = apply(Operation::Difference, &[&source, &source], &[]);
    let comparison = source.equivalent(&nothing, &Options::default()).unwrap();
    assert_eq!(run(&source, comparison.word().unwrap()).states().len(), 1 + 7);
}

#[test]
fn a_partial_dfa_gets_a_trap() {
    let source = drawn("0.a=1 1.b=2 2.c=3 3.b=4", "0", "2 4");
    assert_eq!(minimal_states(&source), 6);
    assert_eq!(accepted(&source, &words("abc", 6)), ["ab", "abcb"]);
    assert_eq!(written(&convert(&source, Form::Dfa))["states"][5], "trap");
}

#[test]
fn a_dfa_need_not_start_in_its_first_state() {
    let source = drawn("3.0=4 3.1=1 1.0=3 1.1=0 4.0=3 4.1=2 2.0=4 2.1=0 0.0=0 0.1=0", "3", "1 4");
    assert_eq!(minimal_states(&source), 5);
    assert!(accepts(&source, "010") && !accepts(&source, "01"));
}

#[test]
fn a_pattern_gives_the_automaton_of_its_prefix_function() {
    let aba = word("ABA", "AB", "").convert(&Default::default()).unwrap();
    assert_eq!([column(&aba, "A"), column(&aba, "B")], [[1, 1, 3, 1], [0, 2, 0, 2]]);
    let abba = convert(&word("ABBA", "AB", ""), Form::Mealy);
    assert_eq!([column(&abba, "A"), column(&abba, "B")], [[1, 1, 1, 1], [0, 2, 3, 0]]);
    assert_eq!(run(&abba, "ABBABBA").outputs().concat(), "0001001");
}

#[test]
fn matches_overlap_unless_told_not_to() {
    assert_eq!(run(&word("1011", "", ""), "1011011").match_ends(), [4, 7]);
    assert_eq!(run(&word("1011", "", "no-overlap"), "1011011").match_ends(), [4]);
}

#[test]
fn a_searched_regex_says_where_matches_end() {
    let text = "(aba)+(ba)*(bc)?b";
    assert_eq!(minimal_states(&regex(text, "abc")), 9);
    assert_eq!(run(&regex_with(text, "abc", "search"), "cabaababcbab").match_ends(), [8, 10]);
}

#[test]
fn an_optional_part_cannot_be_entered_from_its_end() {
    assert_eq!(accepted(&regex("(ab*)?", "ab"), &words("ab", 3)), ["", "a", "ab", "abb"]);
}

#[test]
fn stars_in_a_row_and_the_dot() {
    assert_eq!(minimal_states(&regex("a*b*c*", "abc")), 4);
    assert!(accepts(&regex("a*b*c*", ""), "ccccc"));
    assert!(accepts(&regex("z+.w?", ""), "zzz"));
}

#[test]
fn plus_is_union_only_in_textbook_syntax() {
    let (textbook, standard) = (regex_with("0(0+1)*1", "", "textbook"), regex("0(0+1)*1", ""));
    assert!(accepts(&textbook, "011") && textbook.notes().is_empty());
    assert!(!accepts(&standard, "011"));
    assert_has(&standard.notes()[0].to_string(), "not union");
}

#[test]
fn an_unclosed_class_is_pointed_at() {
    for (text, place) in [("[", "--regex:1:1"), ("ab[", "--regex:1:3")] {
        assert_has(&patterns(&[Pattern::regex(text)], "", "").unwrap_err().to_string(), place);
    }
}

#[test]
fn the_direct_method_falls_back_across_branches() {
    let direct = |source: &Source| convert_by(source, Form::Dfa, Some(Method::Direct)).unwrap();
    assert_eq!(info(&direct(&regex("(a|b)*abb", "ab")))["states"], 4);
    let branches = "s.a=s,1 s.b=s,6 s.c=s 1.b=2 2.a=3 3.b=4 4.b=5 5.c=x 6.b=7 7.a=8 8.c=y";
    for source in [drawn(branches, "s", "x y"), regex(".*(ababbc|bbac)", "abc")] {
        let dfa = direct(&source);
        assert!(accepts(&dfa, "bababbc"));
        assert_eq!(minimal_states(&dfa), 10);
        assert_equivalent(&dfa, &source, "");
    }
}

#[test]
fn the_complement_is_of_the_complete_dfa() {
    let others = apply(Operation::Complement, &[&regex("a", "ab")], &[]);
    assert_language(&others, &words("ab", 3), "", |word| word != "a");
}

#[test]
fn a_reverse_takes_7_states() {
    let source = drawn("1.a=1 1.b=3 2.a=3 2.b=1 3.a=2 3.b=3", "1", "2 3");
    assert_eq!(info(&apply(Operation::Reverse, &[&source], &[]))["states"], 7);
}

#[test]
fn prefixes_suffixes_and_factors_are_of_the_useful_states() {
    let source = drawn("1.a=2 1.b=3 2.a=5 2.b=2 3.a=4 3.b=5 4.a=4 4.b=4 5.a=5 5.b=2", "1", "4");
    for (operation, states) in
        [(Operation::Prefixes, 4), (Operation::Suffixes, 1), (Operation::Factors, 1)]
    {
        assert_eq!(info(&apply(operation, &[&source], &[]))["states"], states);
    }
}

#[test]
fn a_star_does_not_accept_in_a_start_state_that_is_entered_again() {
    let star = apply(Operation::Star, &[&drawn("1.a=1 1.b=2", "1", "2")], &[]);
    assert!(accepts(&star, "") && accepts(&star, "abb") && !accepts(&star, "a"));
}

#[test]
fn a_homomorphism_and_its_inverse() {
    let (map, all) = ([("a", ""), ("b", "ab")], words("ab", 5));
    assert_eq!(accepted(&apply(Operation::Hom, &[&regex("ab", "ab")], &map), &all), ["ab"]);
    assert_eq!(accepted(&apply(Operation::InverseHom, &[&regex("(ab)*", "ab")], &map), &all), all);
}

#[test]
fn every_operation_takes_the_empty_language() {
    use Operation::*;
    let (nothing, all) = (drawn("1.a=1 1.b=1", "1", ""), words("ab", 3));
    let mut empty = Vec::from(
        [Union, Intersect, Difference, Concat].map(|op| apply(op, &[&nothing, &nothing], &[])),
    );
    empty.extend([Reverse, Prefixes, Suffixes, Factors].map(|op| apply(op, &[&nothing], &[])));
    empty.extend([Hom, InverseHom].map(|op| apply(op, &[&nothing], &[("a", ""), ("b", "ab")])));
    for result in &empty {
        assert_eq!((&info(result)["states"], &info(result)["empty"]), (&json!(1), &json!(true)));
    }
    assert_eq!(accepted(&apply(Star, &[&nothing], &[]), &all), [""]);
    assert_eq!(accepted(&apply(Complement, &[&nothing], &[]), &all), all);
}

#[test]
fn standard_numbering_is_breadth_first_in_alphabet_order() {
    let minimal = convert(&regex("ba|aab", "ab"), Form::Min);
    assert_eq!(column(&minimal, "a"), [1, 3, 5, 4, 4, 4]);
    assert_eq!(column(&minimal, "b"), [2, 4, 4, 5, 4, 4]);
}

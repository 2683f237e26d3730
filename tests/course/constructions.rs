//! Each conversion against its definition, on random automata and all short words.

use fa2hdl::{Form, Method, Options, Pattern, Syntax};

use crate::kit::*;
use crate::oracle::{Plain, Set, for_seeds, pick, random_word};
use crate::support::assert_has;

#[test]
fn every_form_has_the_language_and_the_size_of_its_definition() {
    let all = words("ab", 6);
    for_seeds(300, |rng| {
        // Sets are one word of bits, several words, or lists, by the size of the NFA.
        let plain = Plain::random(rng, "ab").spread(rng.choice([5, 64, 65, 256, 300]).unwrap());
        let (source, case) = (plain.source(), plain.json());
        let [nfa, dfa, minimal] =
            [Form::Nfa, Form::Dfa, Form::Min].map(|form| convert(&source, form));
        for form in [&source, &nfa, &dfa, &minimal] {
            assert_language(form, &all, &case, |word| plain.accepts(word));
        }
        assert_ne!(info(&nfa)["kind"], "epsilon-nfa", "{case}");
        assert_eq!(info(&minimal)["states"], plain.minimal_states(), "{case}");
        if info(&source)["kind"] != "dfa" {
            assert_eq!(info(&dfa)["states"], plain.subsets().len(), "{case}");
        }
        for form in [&dfa, &minimal] {
            let info = info(form);
            assert_eq!(
                info["transitions"],
                2 * info["states"].as_u64().unwrap(),
                "not complete: {case}"
            );
        }
    });
}

#[test]
fn minimization_agrees_with_table_filling_on_larger_dfas() {
    for_seeds(200, |rng| {
        let (alphabet, states) = (rng.choice(["a", "ab", "abc"]).unwrap(), rng.usize(1..30));
        let plain = Plain::random_dfa(rng, alphabet, states);
        assert_eq!(minimal_states(&plain.source()), plain.minimal_states(), "{}", plain.json());
    });
}

#[test]
fn emptiness_and_finiteness_follow_from_the_lengths_of_words() {
    // With n states, a language is infinite exactly when it has a word of n to 2n - 1 symbols.
    let all = words("ab", 9);
    for_seeds(200, |rng| {
        let mut plain = Plain::random(rng, "ab");
        if rng.bool() {
            plain.moves.retain(|m| m.0 < m.2);
        }
        let longest = all.iter().rev().find(|word| plain.accepts(word)).map(String::len);
        let is_finite = longest.is_none_or(|length| length < plain.states);
        let (info, case) = (info(&plain.source()), plain.json());
        assert_eq!([&info["empty"], &info["finite"]], [longest.is_none(), is_finite], "{case}");
        assert_eq!(
            info["longest_word"],
            serde_json::json!(longest.filter(|_| is_finite)),
            "{case}"
        );
    });
}

/// Whether `word` is accepted under `flags`, where `matches` is the language.
fn in_stream(word: &str, flags: &str, matches: impl Fn(&str) -> bool) -> bool {
    let (mut from, mut now, mut ever) = (0, false, false);
    for end in 0..=word.len() {
        let last = if flags.contains("search") { end } else { from };
        now = (from..=last).any(|start| matches(&word[start..end]));
        ever |= now;
        if now && flags.contains("no-overlap") {
            from = end;
        }
    }
    if flags.contains("sticky") { ever } else { now }
}

const MODES: [&str; 6] = [
    "search",
    "sticky",
    "no-overlap",
    "search sticky",
    "search no-overlap",
    "search sticky no-overlap",
];

#[test]
fn any_acceptor_matches_within_a_stream() {
    let all = words("ab", 5);
    for_seeds(100, |rng| {
        let plain = Plain::random(rng, "ab").spread(rng.choice([5, 300]).unwrap());
        for flags in MODES {
            let source = plain.source().with_matching(matching(flags)).unwrap();
            let case = format!("{flags}: {}", plain.json());
            let written = crate::support::source(&written(&source).to_string());
            for form in
                [&source, &convert(&source, Form::Min), &convert(&source, Form::Nfa), &written]
            {
                assert_language(form, &all, &case, |word| {
                    in_stream(word, flags, |part| plain.accepts(part))
                });
            }
        }
    });
}

#[test]
fn fixed_words_are_found_wherever_they_end() {
    let all = words("ab", 7);
    for_seeds(100, |rng| {
        let keys: Vec<String> =
            (0..rng.usize(1..=4)).map(|_| random_word(rng, "ab", 1..=5)).collect();
        let given: Vec<Pattern> = keys.iter().map(Pattern::word).collect();
        let source = patterns(&given, "ab", "").unwrap();
        for form in [&source, &convert(&source, Form::Dfa), &convert(&source, Form::Min)] {
            for (word, run) in all.iter().zip(form.run(&all, &Options::default()).unwrap()) {
                let expected =
                    Vec::from_iter((0..keys.len()).filter(|&k| word.ends_with(&keys[k])));
                assert_eq!(run.patterns(), expected, "{keys:?} on {word}");
            }
        }
        for flags in ["search no-overlap", "search sticky"] {
            let source = patterns(&given, "ab", flags).unwrap();
            let definition =
                |word: &str| in_stream(word, flags, |part| keys.iter().any(|key| key == part));
            for form in [&source, &convert(&source, Form::Dfa)] {
                assert_language(form, &all, &format!("{flags}: {keys:?}"), definition);
            }
        }
    });
}

#[test]
fn the_direct_method_takes_any_loop_free_branches() {
    let all = words("abc", 5);
    for_seeds(200, |rng| {
        let states = rng.usize(2..8);
        let mut moves: Vec<_> = "abc".chars().map(|symbol| (0, Some(symbol), 0)).collect();
        for _ in 0..rng.usize(1..12) {
            let to = rng.usize(1..states);
            moves.push((rng.usize(..to), Some(pick(rng, "abc")), to));
        }
        let accept = (0..states).filter(|&state| rng.usize(..12) <= state).collect();
        let plain = Plain { alphabet: "abc", states, starts: Set::from([0]), accept, moves };
        let dfa = convert_by(&plain.source(), Form::Dfa, Some(Method::Direct)).unwrap();
        assert_eq!(info(&dfa)["kind"], "dfa");
        assert_language(&dfa, &all, &plain.json(), |word| plain.accepts(word));
    });
}

#[test]
fn the_direct_method_says_which_condition_fails() {
    for (transitions, cause) in [
        ("s.a=s,x s.b=s x.=y", "state `x` has an ε-move"),
        ("s.a=s,x x.b=y", "the start state `s` does not loop on `b`"),
        ("s.a=s,x s.b=s x.b=s,y", "state `x` leads back to the start state"),
        ("s.a=s,x s.b=s x.b=y y.a=y", "state `y` lies on a loop"),
    ] {
        let error = convert_by(&drawn(transitions, "s", "y"), Form::Dfa, Some(Method::Direct));
        assert_has(error.unwrap_err().message(), cause);
    }
    let two = crate::support::source(
        r#"{"start": ["p", "q"], "accept": ["q"], "transitions": {"p": {"a": "q"}}}"#,
    );
    assert_has(
        convert_by(&two, Form::Dfa, Some(Method::Direct)).unwrap_err().message(),
        "2 start states",
    );
}

#[test]
fn an_acceptor_as_a_machine_outputs_its_verdicts() {
    for_seeds(100, |rng| {
        let plain = Plain::random(rng, "ab");
        let word = random_word(rng, "ab", 8..=8);
        let verdicts: String =
            (0..=8).map(|end| if plain.accepts(&word[..end]) { '1' } else { '0' }).collect();
        let outputs = |form| run(&convert(&plain.source(), form), &word).outputs().concat();
        assert_eq!(outputs(Form::Moore), verdicts, "{}", plain.json());
        assert_eq!(outputs(Form::Mealy), verdicts[1..], "{}", plain.json());
    });
}

#[test]
fn an_automaton_s_regex_reads_back_as_its_language() {
    for_seeds(400, |rng| {
        let alphabet = rng.choice(["ab", "abc", "+*(", "^]-\\", "αΣ"]).unwrap();
        let plain = Plain::random(rng, alphabet);
        for (syntax, flags) in [(Syntax::Standard, ""), (Syntax::Textbook, "textbook")] {
            let text = plain.source().to_regex(syntax, &Options::default()).unwrap();
            let (back, case) =
                (regex_with(&text, alphabet, flags), format!("{text} for {}", plain.json()));
            assert_language(&back, &words(alphabet, 3), &case, |word| plain.accepts(word));
            assert_equivalent(&back, &plain.source(), &case);
        }
    });
}

#[test]
fn regexes_come_out_as_a_person_would_write_them() {
    let spelt =
        |source: &fa2hdl::Source, syntax| source.to_regex(syntax, &Options::default()).unwrap();
    for text in ["a+b*", "[a-f]x?", "(ab)*", "[^\\x0a]z", "()", "[^\\s\\S]"] {
        assert_eq!(spelt(&convert(&regex(text, ""), Form::Min), Syntax::Standard), text);
    }
    assert_eq!(spelt(&example("ends_with_00.json"), Syntax::Textbook), "(0+1)*00");
    let coins = drawn("p.dime=p p.nickel=q", "p", "q");
    assert_eq!(spelt(&coins, Syntax::Standard), "(dime)*(nickel)");
    assert_equivalent(&regex("(dime)*(nickel)", "nickel,dime"), &coins, "");
}

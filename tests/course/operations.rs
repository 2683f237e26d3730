//! Each operation on languages against its definition, on random automata and all short words.

use fa2hdl::{Operation, Options, Source};

use crate::kit::*;
use crate::oracle::{Plain, for_seeds, random_word};

/// Also asserts that `result` is minimal, and numbered breadth first.
#[track_caller]
fn check(result: &Source, all: &[String], case: &str, definition: impl Fn(&str) -> bool) {
    assert_language(result, all, case, definition);
    let info = info(result);
    assert_eq!(info["states"], info["minimal_states"], "{case}");
    for (place, entry) in info["shortest_words"].as_array().unwrap().iter().enumerate() {
        assert_eq!(entry["state"], format!("q{place}"), "{case}");
    }
}

#[test]
fn two_operands_may_have_different_alphabets() {
    let all = words("abc", 4);
    for_seeds(200, |rng| {
        let alphabets =
            rng.choice([["abc", "abc"], ["ab", "bc"], ["cab", "ba"], ["a", "cb"]]).unwrap();
        let [a, b] = alphabets.map(|alphabet| Plain::random(rng, alphabet));
        let case = format!("{}\n{}", a.json(), b.json());
        let result = |operation| apply(operation, &[&a.source(), &b.source()], &[]);
        check(&result(Operation::Union), &all, &case, |w| a.accepts(w) || b.accepts(w));
        check(&result(Operation::Intersect), &all, &case, |w| a.accepts(w) && b.accepts(w));
        check(&result(Operation::Difference), &all, &case, |w| a.accepts(w) && !b.accepts(w));
        let splits =
            |w: &str| (0..=w.len()).any(|cut| a.accepts(&w[..cut]) && b.accepts(&w[cut..]));
        check(&result(Operation::Concat), &all, &case, splits);
    });
}

fn in_star(plain: &Plain, word: &str) -> bool {
    word.is_empty()
        || (1..=word.len()).any(|cut| plain.accepts(&word[..cut]) && in_star(plain, &word[cut..]))
}

#[test]
fn operations_on_one_language() {
    let all = words("ab", 5);
    for_seeds(200, |rng| {
        let a = Plain::random(rng, "ab");
        let (case, result) = (a.json(), |operation| apply(operation, &[&a.source()], &[]));
        check(&result(Operation::Complement), &all, &case, |w| !a.accepts(w));
        check(&result(Operation::Star), &all, &case, |w| in_star(&a, w));
        check(&result(Operation::Reverse), &all, &case, |w| {
            a.accepts(&String::from_iter(w.chars().rev()))
        });
        let any_word = |from| a.reach(from, |_| true);
        let anywhere = any_word(a.starts.clone());
        check(&result(Operation::Prefixes), &all, &case, |w| {
            a.is_accepting(&any_word(a.after(&a.starts, w)))
        });
        check(&result(Operation::Suffixes), &all, &case, |w| {
            a.is_accepting(&a.after(&anywhere, w))
        });
        check(&result(Operation::Factors), &all, &case, |w| {
            a.is_accepting(&any_word(a.after(&anywhere, w)))
        });
    });
}

#[test]
fn homomorphisms_may_erase_and_lengthen() {
    let all = words("ab", 5);
    for_seeds(200, |rng| {
        let plain = Plain::random(rng, "ab");
        // Both symbols stay in use, so that the result can read every word.
        let images =
            [random_word(rng, "ab", 0..=2), rng.choice(["ab", "ba", "aab"]).unwrap().to_owned()];
        let map = [("a", &*images[0]), ("b", &*images[1])];
        let case = format!("{map:?}: {}", plain.json());
        let image =
            |word: &str| String::from_iter(word.chars().map(|c| map[usize::from(c == 'b')].1));
        let inverse = apply(Operation::InverseHom, &[&plain.source()], &map);
        check(&inverse, &all, &case, |word| plain.accepts(&image(word)));

        // The pairs of a state and a part of the word that some original spells.
        let has_original = |word: &str| {
            let mut pairs: Vec<(usize, usize)> =
                plain.starts.iter().map(|&start| (start, 0)).collect();
            let mut done = 0;
            while let Some(&(state, at)) = pairs.get(done) {
                done += 1;
                for &(_, on, to) in plain.moves.iter().filter(|m| m.0 == state) {
                    let part = image(&String::from_iter(on));
                    if word[at..].starts_with(&part) && !pairs.contains(&(to, at + part.len())) {
                        pairs.push((to, at + part.len()));
                    }
                }
            }
            pairs.iter().any(|(state, at)| *at == word.len() && plain.accept.contains(state))
        };
        check(&apply(Operation::Hom, &[&plain.source()], &map), &all, &case, has_original);
    });
}

#[test]
fn a_map_may_bring_new_symbols_and_leave_some_out() {
    let image = apply(Operation::Hom, &[&regex("ab", "ab")], &[("a", "xy")]);
    assert_eq!(accepted(&image, &words("bxy", 3)), ["xyb"]);
    let coins = apply(Operation::Hom, &[&regex("ab", "ab")], &[("a", "nickel dime")]);
    assert!(accepts(&coins, "nickel dime b"));
    let inverse = apply(Operation::InverseHom, &[&regex("a*", "a")], &[("x", "aa"), ("y", "b")]);
    assert_eq!(accepted(&inverse, &words("xy", 2)), ["", "x", "xx"]);
    assert!(inverse.notes()[0].message().contains("no word with `y`"));
}

#[test]
fn symbols_are_matched_with_bytes_by_their_characters() {
    let slash = drawn("p.\\=q q.a=q", "p", "q");
    let both = apply(Operation::Intersect, &[&slash, &regex(r"\\a{2}|b", "")], &[]);
    assert_eq!(accepted(&both, &words("ab\\", 4)), ["\\aa"]);
    let error = Source::apply(
        Operation::Union,
        &[&drawn("p.α=p", "p", "p"), &regex("a", "")],
        &[],
        &Options::default(),
    );
    assert!(error.unwrap_err().message().contains("`α` is no byte"));
}

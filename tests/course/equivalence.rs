//! Comparing acceptors and machines, against trying every short word.

use fa2hdl::{Comparison, Form, Format, Options, Source};
use fastrand::Rng;
use serde_json::json;

use crate::kit::*;
use crate::oracle::{Plain, for_seeds};
use crate::support::{assert_has, source};

fn compare(a: &Source, b: &Source) -> Comparison {
    a.equivalent(b, &Options::default()).unwrap()
}

fn is_isomorphic(a: &Source, b: &Source) -> bool {
    a.isomorphic(b, &Options::default()).unwrap().is_same()
}

#[test]
fn acceptors_differ_on_a_shortest_word_or_on_none() {
    // DFAs of 4 states and a trap each that differ do so within 8 symbols.
    let all = words("ab", 8);
    for_seeds(400, |rng| {
        let a = Plain::random_dfa(rng, "ab", 4);
        let mut b = Plain { alphabet: "ba", ..a.clone() };
        rng.choice(&mut b.moves).unwrap().2 = rng.usize(..4);
        let differs = |word: &str| a.accepts(word) != b.accepts(word);
        let (comparison, case) =
            (compare(&a.source(), &b.source()), format!("{}\n{}", a.json(), b.json()));
        let shortest = all.iter().find(|word| differs(word)).map(String::len);
        assert_eq!(comparison.word().map(str::len), shortest, "{case}");
        assert!(comparison.word().map_or(comparison.is_same(), differs), "{case}");
    });
}

#[test]
fn isomorphic_dfas_differ_only_in_names() {
    for_seeds(200, |rng| {
        let plain = Plain::random_dfa(rng, "ab", 5);
        let (source, case) = (plain.source(), plain.json());
        assert!(is_isomorphic(&source, &plain.spread(11).source()), "{case}");
        let is_minimal = plain.subsets().len() == plain.minimal_states();
        assert_eq!(is_isomorphic(&source, &convert(&source, Form::Min)), is_minimal, "{case}");
    });
    let nfa = example("ends_with_00.json");
    assert_has(
        nfa.isomorphic(&nfa, &Options::default()).unwrap_err().message(),
        "only deterministic",
    );
}

/// For each state and each of `a` and `b`, the next state and an output, if there is a transition.
#[derive(Clone, Debug)]
struct Mealy(Vec<[Option<(usize, char)>; 2]>);

impl Mealy {
    fn entry(rng: &mut Rng) -> Option<(usize, char)> {
        (rng.u8(..10) > 0).then(|| (rng.usize(..4), rng.choice(['1', '1', '1', '2']).unwrap()))
    }

    fn random(rng: &mut Rng) -> Self {
        let mut rows: Vec<_> = (0..4).map(|_| [Self::entry(rng), Self::entry(rng)]).collect();
        rows[0][0] = Some((1, '1'));
        Self(rows)
    }

    /// `-` for each symbol from the first without a transition.
    fn outputs(&self, word: &str) -> String {
        let step = |state: &mut Option<usize>, symbol| {
            let entry = state.and_then(|state| self.0[state][usize::from(symbol == 'b')]);
            *state = entry.map(|entry| entry.0);
            Some(entry.map_or('-', |entry| entry.1))
        };
        word.chars().scan(Some(0), step).collect()
    }

    fn source(&self, alphabet: [&str; 2]) -> Source {
        let mut items = Vec::new();
        for (from, row) in self.0.iter().enumerate() {
            for (on, (to, output)) in
                ["a", "b"].into_iter().zip(row).filter_map(|(on, e)| Some((on, (*e)?)))
            {
                items.push(json!({ "from": format!("s{from}"), "on": on, "to": format!("s{to}"), "output": output }));
            }
        }
        source(&json!({ "alphabet": alphabet, "start": "s0", "transitions": items }).to_string())
    }
}

#[test]
fn machines_differ_on_a_shortest_word_whatever_their_codes_and_style() {
    let all = words("ab", 9);
    for_seeds(300, |rng| {
        let a = Mealy::random(rng);
        let mut b = a.clone();
        b.0[rng.usize(1..4)][rng.usize(..2)] = Mealy::entry(rng);
        let differs = |word: &str| a.outputs(word) != b.outputs(word);
        let shortest = all.iter().find(|word| differs(word)).map(String::len);
        let (first, second) = (a.source(["a", "b"]), b.source(["b", "a"]));
        for other in [&second, &convert(&second, Form::Moore), &convert(&second, Form::Min)] {
            let comparison = compare(&first, other);
            assert_eq!(comparison.word().map(str::len), shortest, "{a:?}\n{b:?}");
            assert!(comparison.word().map_or(comparison.is_same(), differs), "{a:?}\n{b:?}");
        }
    });
}

#[test]
fn mealy_to_moore_and_back_keeps_the_outputs() {
    let all = words("ab", 5);
    for_seeds(100, |rng| {
        let mealy = Mealy::random(rng);
        let reread = |form: Source| source(&write(&form, Format::Json));
        let moore = reread(convert(&mealy.source(["a", "b"]), Form::Moore));
        let back = reread(convert(&moore, Form::Mealy));
        assert_eq!([&info(&moore)["kind"], &info(&back)["kind"]], ["moore", "mealy"]);
        for word in &all {
            let outputs =
                |form, skip| run(form, word).outputs()[skip..].concat().replace("trap", "-");
            assert_eq!(
                [outputs(&moore, 1), outputs(&back, 0)],
                [mealy.outputs(word), mealy.outputs(word)]
            );
        }
        assert!(is_isomorphic(&convert(&mealy.source(["b", "a"]), Form::Min), &back), "{mealy:?}");
    });
}

fn controller(inputs: &str, outputs: &str, guard: &str) -> Source {
    source(&format!(
        r#"{{ "inputs": {{ {inputs} }}, "outputs": {{ {outputs} }}, "start": "idle",
              "state_outputs": {{ "busy": {{ "lamp": 2 }} }},
              "transitions": [ {{ "from": "idle", "when": "go", "to": "busy" }},
                               {{ "from": "busy", "when": "{guard}", "to": "idle", "output": {{ "ack": 1 }} }} ] }}"#
    ))
}

#[test]
fn controllers_are_compared_on_all_values_of_wide_inputs() {
    let a = controller(r#""go": 1, "count": 32"#, r#""lamp": 2, "ack": 1"#, "count > 1000000");
    let reordered = |guard| controller(r#""count": 32, "go": 1"#, r#""ack": 1, "lamp": 2"#, guard);
    assert!(is_isomorphic(&a, &reordered("!(count <= 1000000)")));
    let comparison = compare(&a, &reordered("count >= 1000000"));
    assert_eq!(comparison.word(), Some("go=1,count=0 go=0,count=1000000"));
    assert_has(&comparison.to_string(), "gives lamp=2,ack=1");
    let narrow = controller(r#""go": 1, "count": 31"#, r#""lamp": 2, "ack": 1"#, "count > 1000000");
    assert_has(
        a.equivalent(&narrow, &Options::default()).unwrap_err().message(),
        "different inputs",
    );
}

#[test]
fn every_example_equals_its_other_forms() {
    for name in ["arbiter.json", "traffic_light.json", "vending_machine.json", "dfa.json"] {
        let original = example(name);
        for form in [Form::Min, Form::Moore, Form::Mealy] {
            let converted = source(&write(&convert(&original, form), Format::Json));
            assert_equivalent(&original, &converted, &format!("{name} as {form:?}"));
        }
        let table = read("table.kiss2", &write(&original, Format::Kiss2)).unwrap();
        assert_equivalent(&original, &table, name);
        assert_equivalent(&table, &original, name);
    }
}

#[test]
fn a_dont_care_agrees_with_anything_and_is_mentioned() {
    let table = |last: &str| {
        read("t.kiss2", &format!(".i 1\n.o 2\n0 a a 00\n1 a b 01\n- b a {last}\n")).unwrap()
    };
    let loose = compare(&table("1-"), &table("10"));
    assert!(loose.is_same() && loose.notes()[0].message().contains("wherever both specify"));
    assert!(!is_isomorphic(&table("1-"), &table("10")));
    assert!(compare(&table("1-"), &table("1-")).notes().is_empty());
    assert_eq!(compare(&table("1-"), &table("0-")).word(), Some("10"));
}

#[test]
#[ignore = "needs FA2HDL_CORPUS"]
fn public_state_tables_equal_their_minimal_forms() {
    for file in crate::support::corpus("kiss2") {
        let table = Source::from_file(&file, &Default::default()).unwrap();
        assert_equivalent(&table, &convert(&table, Form::Min), &file.to_string_lossy());
    }
}

//! Whether the built-in layout gives a picture that can be read, and what `--detail` puts in it.

use crate::support::{Sandbox, corpus};
use crate::viewer::{Seen, look};

fn draw(sandbox: &Sandbox, arguments: &str) -> Seen {
    look(&sandbox.fa2hdl(&format!("convert --format svg {arguments}")).ok())
}

fn assert_legible(seen: &Seen, name: &str) {
    assert!(seen.font_size >= 10.0, "{name} has text of {} px", seen.font_size);
    let fits = seen.size[0] <= 1200.0 && seen.size[1] <= 900.0;
    assert!(fits || seen.states.len() > 12, "{name} has a size of {:?}", seen.size);
}

#[test]
#[ignore = "needs FA2HDL_CORPUS"]
fn real_files_are_legible() {
    let sandbox = Sandbox::new();
    let mut drawn = 0;
    for file in ["kiss2", "jflap", "dot"].into_iter().flat_map(corpus) {
        let name = file.to_str().unwrap();
        let svg = sandbox.run("fa2hdl", &["convert", "--format=svg", name]).out;
        if !svg.is_empty() {
            assert_legible(&look(&svg), name);
            drawn += 1;
        }
    }
    assert!(drawn > 90, "{drawn}");
}

mod quick {
    use std::collections::BTreeSet;

    use super::*;
    use crate::support::{assert_has, example_sources, sample};

    const WILDCARD: &str = r#"{
        "inputs": { "go": 1, "abort": 1, "d": 8 }, "outputs": { "busy": 1, "sum": 8 },
        "registers": { "sum": 8, "last": { "width": 8, "next": "d" }, "age": 4 },
        "wires": { "big": "sum > age" }, "state_sets": { "*": { "age": "age + 1" } },
        "state_outputs": { "Run": { "busy": 1 } }, "priority": true, "start": "Idle",
        "transitions": [
            { "from": "*", "when": "abort", "to": "Idle" },
            { "from": "Idle", "when": "go", "to": "Run" },
            { "from": "Run", "when": "big", "to": "Idle", "set": { "sum": "sum + last" } } ] }"#;

    #[test]
    fn every_example_is_clear_without_numbers() {
        let sandbox = Sandbox::with_examples();
        for file in example_sources() {
            let name = file.file_name().unwrap().to_str().unwrap();
            let files = sandbox.fa2hdl(&format!("convert {name} -o pictures/")).ok();
            let pictures = files.lines().map(|file| sandbox.read(file));
            for picture in pictures.filter(|picture| !picture.contains("Block diagram")) {
                let seen = look(&picture);
                assert_legible(&seen, name);
                assert_eq!(seen.clashes(), [""; 0], "{name}");
                assert!(!seen.legend.contains(&"Transitions".to_owned()), "{name}");
            }
        }
    }

    /// A drawing with prose for labels, and its arrows as pairs of states.
    fn random_drawing(
        states: usize,
        arrows: usize,
        random: &mut fastrand::Rng,
    ) -> (String, BTreeSet<[String; 2]>) {
        const WORDS: [&str; 7] =
            ["a", "go", "&&", "count == LAST", "/ x <= x + 1,", "(", "WAIT_TIME"];
        let most_words = random.usize(1..14);
        let prose = |random: &mut fastrand::Rng| {
            let words =
                (0..random.usize(1..=most_words)).map(|_| WORDS[random.usize(..WORDS.len())]);
            Vec::from_iter(words).join(" ")
        };
        let stem = random.choice(["s", "WAIT_FOR_THE_ANSWER_"]).unwrap();
        let (mut text, mut pairs) =
            (format!("stateDiagram-v2\n[*] --> {stem}0\n"), BTreeSet::new());
        for arrow in 1..=arrows {
            let ends = match arrow < states {
                true => [random.usize(..arrow), arrow],
                false => [random.usize(..states), random.usize(..states)],
            };
            let [from, to] = ends.map(|state| format!("{stem}{state}"));
            text += &format!("{from} --> {to} : when {}\n", prose(random));
            if arrow < states && random.bool() {
                text += &format!("{to} : {}\n", prose(random));
            }
            pairs.insert([from, to]);
        }
        (text, pairs)
    }

    #[test]
    fn random_machines_are_legible_and_keep_their_arrows() {
        let mut random = fastrand::Rng::with_seed(3);
        let sizes = [(1, 3), (3, 12), (7, 14), (12, 18), (12, 60), (12, 300), (20, 35), (30, 70)];
        for (states, arrows) in sizes.into_iter().cycle().take(sample::rounds(sizes.len())) {
            let (text, mut pairs) = random_drawing(states, arrows, &mut random);
            let seen = draw(&Sandbox::with("random.mmd", &text), "random.mmd");
            assert_legible(&seen, &text);
            pairs.insert([String::new(), seen.states[0].name.clone()]);
            assert_eq!(BTreeSet::from_iter(seen.strokes.into_iter().map(|own| own.ends)), pairs);
        }
    }

    #[test]
    fn a_long_chain_is_folded() {
        let seen = draw(&Sandbox::new(), "--regex a{29} --to min --hide-trap");
        assert_eq!(seen.states.len(), 30);
        assert!(seen.size[0] <= 1000.0 && seen.size[1] <= 700.0, "{:?}", seen.size);
        assert_eq!((seen.font_size, seen.clashes()), (14.0, Vec::new()));
    }

    #[test]
    fn a_label_that_cannot_fit_goes_in_the_table() {
        let rows = (0..16).map(|input| format!("{input:04b} a b {:04b}\n", 15 - input));
        let table = format!(".i 4\n.o 4\n{}---- b a 0000\n", String::from_iter(rows));
        let seen = draw(&Sandbox::with("table.kiss2", table), "table.kiss2");
        assert_eq!(Vec::from_iter(&seen.arrows), [" [] a", "a [1] b", "b [---- / 0000] a"]);
        let lines =
            Vec::from_iter((0..16).map(|input| format!("{input:04b} / {:04b}", 15 - input)));
        assert_eq!(seen.legend, ["Transitions".to_owned(), format!("1|a → b|{}", lines.join("|"))]);
    }

    #[test]
    fn detail_chooses_the_text() {
        let sandbox = Sandbox::with_examples();
        for (flag, arrow, state) in [
            ("", "First [done / ack=1] Idle", "Firstgrant=01"),
            ("--detail all", "First [done / ack=1] Idle", "Firstgrant=01"),
            ("--detail guards", "First [done] Idle", "First"),
            ("--detail states", "First [] Idle", "First"),
        ] {
            let seen = draw(&sandbox, &format!("arbiter.json {flag}"));
            assert!(seen.arrows.contains(arrow), "{:?}", seen.arrows);
            assert_eq!(seen.state("First").text, state);
        }
        assert!(draw(&sandbox, "uart_rx.json").arrows.contains("Done [] Idle"));
        let json = sandbox.fa2hdl("convert arbiter.json --detail states");
        assert_has(&json.err, "`--detail` does nothing");
    }

    #[test]
    fn what_happens_in_every_state_is_said_once() {
        let sandbox = Sandbox::with("all.json", WILDCARD);
        let report = sandbox.fa2hdl("report all.json -o -").ok();
        let figure = report.split_once(r#"id="diagram">"#).unwrap().1.split_once("</figure>");
        for seen in [draw(&sandbox, "all.json"), look(figure.unwrap().0)] {
            assert_eq!(
                seen.legend,
                ["In every state", "big = sum > age", "last ← d", "age ← age + 1"]
            );
            let aborts = Vec::from_iter(seen.arrows.iter().filter(|own| own.contains("abort")));
            assert_eq!(aborts, ["every state [1: abort] Idle"]);
            assert_eq!(seen.state("Run").text, "Runbusy=1");
        }
        assert_eq!(draw(&sandbox, "all.json --detail guards").legend, [""; 0]);
    }

    /// Each file has the start `a` at the right, `b` at the left and `c` below `b`.
    #[test]
    fn a_file_keeps_its_own_positions() {
        let point = |x: u32, y: u32| format!("<x>{x}</x><y>{y}</y>");
        let step = |from: u32| {
            format!(
                "<transition><from>{from}</from><to>{}</to><read>x</read></transition>",
                from + 1
            )
        };
        let jflap = format!(
            r#"<structure><type>fa</type><state id="0" name="a">{}<initial/></state>
            <state id="1" name="b">{}</state><state id="2" name="c">{}<final/></state>{}{}</structure>"#,
            point(300, 50),
            point(100, 50),
            point(100, 150),
            step(0),
            step(1),
        );
        let dot = r#"digraph { s [shape=point]; s -> a; a [pos="2,1!"]; b [pos="0,1!"]
            c [pos="0,0", shape=doublecircle]; a -> b [label=x]; b -> c [label=x] }"#;
        let designer = r#"{ "nodes": [
            { "x": 300, "y": 50, "text": "a", "isAcceptState": false },
            { "x": 100, "y": 50, "text": "b", "isAcceptState": false },
            { "x": 100, "y": 150, "text": "c", "isAcceptState": true } ], "links": [
            { "type": "StartLink", "node": 0 }, { "type": "Link", "nodeA": 0, "nodeB": 1, "text": "x" },
            { "type": "Link", "nodeA": 1, "nodeB": 2, "text": "x" } ] }"#;
        let workbench = r#"{ "start": "a", "accept": ["c"],
            "transitions": { "a": { "x": "b" }, "b": { "x": "c" } },
            "layout": { "states": { "a": [0, 0], "b": [-200, 0], "c": [-200, 100] } } }"#;
        for (name, text) in
            [("a.jff", &*jflap), ("a.dot", dot), ("a.json", designer), ("b.json", workbench)]
        {
            let seen = draw(&Sandbox::with(name, text), name);
            let [a, b, c] = ["a", "b", "c"].map(|state| seen.state(state).shape.centre);
            assert_eq!((a[1], b[0]), (b[1], c[0]), "{name}");
            assert!(((a[0] - b[0]) / (c[1] - b[1]) - 2.0).abs() < 0.01 && a[0] > b[0], "{name}");
        }
        // Places that cannot be used are no error.
        for place in ["[0, 0]", "[0, 0.001]", "[1e999, 0]", r#"["left", null]"#, "7"] {
            let sandbox = Sandbox::with("a.json", workbench.replace("[-200, 100]", place));
            let seen = draw(&sandbox, "a.json");
            assert!(seen.state("a").shape.centre[0] < seen.state("b").shape.centre[0], "{place}");
        }
    }
}

//! A controller that is converted between JSON and Mermaid stays as it was written.

use fa2hdl::{ConvertOptions, Design, Form, Format, Options, ReadOptions, Source};
use fastrand::Rng;
use serde_json::{Value, json};

use crate::reading::{answer, notes, read, try_read, written};
use crate::support::sample::rounds;
use crate::support::{Sandbox, assert_has, files_in, project};

pub const EVERY_KEY: &str = include_str!("controllers/every_key.json");
pub const NO_STATES: &str = include_str!("controllers/no_states.json");

/// All texts are read under one name, since the design's header has it.
#[track_caller]
fn read_with(text: &str, settings: &[(&str, &str)]) -> Source {
    let mut options = ReadOptions::default();
    options.parameters =
        settings.iter().map(|&(name, value)| (name.into(), value.into())).collect();
    Source::from_reader("c", text.as_bytes(), &options).unwrap_or_else(|e| panic!("{e}\n{text}"))
}

fn hdl(source: &Source) -> String {
    Design::new(source, &source.options()).unwrap_or_else(|error| panic!("{error}")).hdl()
}

/// Without the comments, which tell where a value came from.
fn code(source: &Source) -> String {
    let hdl = hdl(source);
    Vec::from_iter(hdl.lines().flat_map(|line| line.split("//").next().unwrap().split_whitespace()))
        .join(" ")
}

/// The text as JSON, as Mermaid, and as the JSON of that Mermaid.
fn conversions(source: &Source) -> [String; 3] {
    let mermaid = written(source, Format::Mermaid);
    let back = written(&read_with(&mermaid, &[]), Format::Json);
    [written(source, Format::Json), mermaid, back]
}

#[track_caller]
fn assert_same_design(text: &str, settings: &[(&str, &str)]) {
    let expected = hdl(&read_with(text, settings));
    for converted in conversions(&read_with(text, &[])) {
        assert_eq!(hdl(&read_with(&converted, settings)), expected, "\n{text}\n{converted}");
    }
}

#[test]
fn every_key_survives_and_still_follows_its_parameters() {
    for text in [EVERY_KEY, NO_STATES] {
        assert_same_design(text, &[]);
        assert_same_design(text, &[("WIDTH", "16")]);
        let original: Value = serde_json::from_str(text).unwrap();
        let [json, ..] = conversions(&read_with(text, &[]));
        let mut json: Value = serde_json::from_str(&json).unwrap();
        json.as_object_mut().unwrap().retain(|key, _| key != "version" && key != "states");
        assert_eq!(json, original);
    }
}

#[test]
fn the_example_controllers_give_the_same_design() {
    let mut count = 0;
    for file in
        files_in(&project("examples")).iter().filter(|file| Format::from_path(file).is_some())
    {
        let source = Source::from_file(file, &ReadOptions::default()).unwrap();
        if written(&source, Format::Mermaid).starts_with("---") {
            count += 1;
            for converted in conversions(&source) {
                assert_eq!(code(&read_with(&converted, &[])), code(&source), "\n{converted}");
            }
        }
    }
    assert!(count >= 8);
}

#[test]
fn the_mermaid_is_short() {
    let source = Source::from_file(project("examples/uart_tx.json"), &ReadOptions::default());
    insta::assert_snapshot!("uart_tx", written(&source.unwrap(), Format::Mermaid));
    insta::assert_snapshot!("every_key", written(&read("a.json", EVERY_KEY), Format::Mermaid));
}

#[test]
fn flags_are_written_into_the_file() {
    let text = r#"{ "clock": "1 kHz", "parameters": { "N": 3 }, "inputs": { "go": "N" }, "outputs": { "o": 1 },
        "start": "A", "state_outputs": { "B": { "o": 1 } }, "transitions": [
        { "from": "A", "after": 5, "when": "go", "to": "B" }, { "from": "B", "after": "4 ms", "to": "A" }] }"#;
    let mut options = ReadOptions::default();
    options.parameters = vec![("N".into(), "010".into()), ("A_CYCLES".into(), "7".into())];
    options.clock = Some("2kHz".into());
    options.start = Some("B".into());
    let source = Source::from_reader("c", text.as_bytes(), &options).unwrap();
    for converted in conversions(&source) {
        assert_eq!(code(&read_with(&converted, &[])), code(&source), "\n{converted}");
    }
}

#[test]
fn states_that_share_a_duration_go_on_sharing_it() {
    let text = r#"{ "inputs": { "go": 1 }, "outputs": { "o": 1 }, "start": "A", "state_outputs": { "B": { "o": 1 } },
        "transitions": [{ "from": "C", "when": "go", "to": "B" }, { "from": ["A", "B"], "after": 5, "to": "C" }] }"#;
    let settings = [("A_CYCLES", "9")];
    for converted in conversions(&read_with(text, &[])) {
        assert_eq!(code(&read_with(&converted, &settings)), code(&read_with(text, &settings)));
    }
}

#[test]
fn an_automaton_keeps_its_options_in_mermaid() {
    let text = r#"{ "options": { "encoding": "gray" }, "start": "p", "accept": "p", "transitions": { "p": { "a": "p" } } }"#;
    let [json, _, back] = conversions(&read_with(text, &[]));
    assert_has(&back, "gray");
    assert_eq!(back, json);
}

#[test]
fn a_hex_file_keeps_its_name_only_in_its_own_folder() {
    let text = r#"{ "inputs": { "at": 2 }, "outputs": { "o": 8 }, "wires": { "o": "rom[at]" },
        "registers": { "rom": { "width": 8, "depth": 3, "initial": "rom.hex" } } }"#;
    let sandbox = Sandbox::with("rom.json", text);
    sandbox.write("rom.hex", "0a ff\n01\n");
    std::fs::create_dir(sandbox.path("other")).unwrap();
    for (output, contents) in [("rom.mmd", "rom.hex"), ("other/rom.mmd", "[10, 255, 1]")] {
        sandbox.fa2hdl(&format!("convert rom.json -o {output}")).ok();
        assert_has(&sandbox.read(output), contents);
        sandbox.fa2hdl(&format!("equiv rom.json {output}")).ok();
    }
    assert_has(&sandbox.fa2hdl("convert rom.json").ok(), "[10, 255, 1]");
}

fn converted(text: &str, form: Form) -> Source {
    let mut options = ConvertOptions::default();
    options.to = Some(form);
    read_with(text, &[]).convert(&options).unwrap()
}

/// `B` and `C` behave alike.
fn twins(wire: &str) -> String {
    json!({ "parameters": { "W": 2 }, "inputs": { "go": 1, "abort": 1 }, "outputs": { "n": "W", "top": 1, "beep": 1 },
        "registers": { "n": { "width": "W", "next": "n + 1" } }, "wires": { "top": wire },
        "start": "A", "priority": true, "states": ["A", "B", "C", "Lost"], "transitions": [
            { "from": "*", "when": "abort", "to": "A" },
            { "from": "A", "when": "go", "to": "B", "set": { "n[W - 1]": 1 } },
            { "from": "A", "when": "else", "to": "C" },
            { "from": ["B", "C"], "after": "W + 1", "to": "A", "set": { "n": "W - 1" }, "output": { "beep": 1 } }] })
    .to_string()
}

#[test]
fn a_changed_machine_keeps_its_declarations() {
    let word = "go - - - - - - go abort - - - - - - - go - - - - - -";
    for form in [Form::Min, Form::Moore] {
        let source = converted(&twins("n[W - 1]"), form);
        assert_has(&notes(&source), "only for the present value of `W`");
        for text in conversions(&source) {
            assert_eq!(text.matches("n + 1").count(), 1, "{text}");
            assert!(!text.contains("Lost"), "{text}");
            assert_eq!(answer(&read_with(&text, &[]), word), answer(&source, word), "\n{text}");
        }
    }
    let [json, ..] = conversions(&converted(&twins("n[W - 1]"), Form::Min));
    let wide = |text: &str| answer(&read_with(text, &[("W", "4")]), word);
    assert_eq!(wide(&json), wide(&twins("n[W - 1]")));
}

#[test]
fn a_change_that_an_expression_would_notice_is_refused() {
    for (wire, form, cause) in [
        ("state == Lost", Form::Min, "`state == Lost`"),
        ("beep", Form::Moore, "reads the output `beep`"),
    ] {
        let mut text: Value = serde_json::from_str(&twins("0")).unwrap();
        text["registers"]["n"]["next"] = format!("n + ({wire})").into();
        let error = converted(&text.to_string(), form).write(Format::Json, &Options::default());
        assert_has(error.unwrap_err().message(), cause);
    }
}

#[test]
fn what_holds_in_every_state_is_shown_once() {
    let source = read("a.json", EVERY_KEY);
    let picture = written(&source, Format::Svg);
    for (text, count) in [("abort", 1), ("ticks + 1", 1), ("ready", 1), ("word[at] ←", 1)] {
        assert_eq!(picture.matches(text).count(), count, "{text}\n{picture}");
    }
    let graph = source.graph(&Options::default()).unwrap();
    let every_state = graph.every_state.unwrap();
    assert_eq!(every_state.outputs, [("tx".to_owned(), "1".to_owned())]);
    let ranks =
        |state: &fa2hdl::State| Vec::from_iter(state.transitions.iter().map(|own| own.rank));
    assert_eq!((ranks(&graph.states[0]), ranks(&every_state)), (vec![0, 2], vec![1]));
    assert_eq!((graph.states[0].outputs.len(), graph.states[0].sets.len()), (0, 0));
    assert_eq!(graph.states[1].transitions[0].after, Some(6));
}

const STATES: [&str; 14] = [
    "Idle", "Run", "Lr", "state", "a b", "x:y", "[*]", "_1", "чёт", "o", "1", "\"q\"", "a;b",
    "<br>",
];
/// Names for an input of one bit, and for an output of two.
const NAMES: [&str; 14] = [
    "go",
    "after",
    "if",
    "restart",
    "direction",
    "br",
    "a-b",
    "a/b",
    "p, q",
    "no",
    "_x_",
    "1st",
    "é",
    "true",
];
/// `IN` is that input.
const GUARDS: [&str; 16] = [
    "IN",
    "!IN",
    "IN && d[0]",
    "|d",
    "&k || IN",
    "d == W / 2",
    "c == ';'",
    "c == '/' || c == ','",
    "c != '\\n' && c != '\\''",
    "c == '\"' || c == '#'",
    "k == 2'b10",
    "r<d",
    "w > 1 ? IN : d[W - 1]",
    "{k, k} == 10",
    "m[k[0]] == 1",
    "c == '%' || c == '*' || c == '`'",
];
const VALUES: [&str; 11] = [
    "10",
    "01",
    "k",
    "~k",
    "d[1:0]",
    "{IN, d[0]}",
    "IN ? 2'd1 : k",
    "W / 4",
    "d[k +: 2]",
    "k<=1",
    "m[IN]",
];
const DURATIONS: [&str; 7] = ["3", "W", "2 * W", "W / 2", "2*W*2", "3 ms", "W > 2 ? W : 2"];

fn random_controller(random: &mut Rng) -> String {
    let count = random.usize(1..5);
    let mut states = random.choose_multiple(STATES, count);
    random.shuffle(&mut states);
    let names = random.choose_multiple(NAMES, 2);
    let (input, output) = if random.bool() { (names[0], names[1]) } else { (names[1], names[0]) };
    let pick = |random: &mut Rng, pool: &[&str]| {
        Value::from(random.choice(pool).unwrap().replace("IN", input))
    };
    let settings = |random: &mut Rng, targets: &[&str]| -> Value {
        let count = random.usize(1..3);
        let targets = random.choose_multiple(targets, count).into_iter();
        targets.map(|target| (*target, pick(random, &VALUES))).collect()
    };
    let (outputs, loads) = ([output, "o"], ["r", "r[1:0]", "r[k +: 2]", "m[k <= 1]"]);
    let sources = [&states[..], &["*"]].concat();
    let mut json = json!({ "clock": "1 kHz", "parameters": { "W": 4 }, "priority": true,
        "inputs": { input: 1, "d": "W", "c": 8, "k": 2 }, "outputs": { output: 2, "o": 2, "r": "W" },
        "registers": { "r": { "width": "W", "next": pick(random, &VALUES) },
            "m": { "width": 2, "depth": 2, "initial": [1, "10"] } },
        "wires": { "w": pick(random, &VALUES[2..]), "v": pick(random, &GUARDS) },
        "states": states, "start": random.choice(&states) });
    for (key, targets) in [("state_outputs", &outputs[..]), ("state_sets", &loads)] {
        let mut some = random.choose_multiple(&sources, 2);
        random.shuffle(&mut some);
        json[key] = some.into_iter().map(|state| (*state, settings(random, targets))).collect();
    }
    let rule = |_| {
        let mut rule = json!({ "from": random.choice(&sources), "to": random.choice(&states) });
        let keys = [
            ("when", pick(random, &GUARDS)),
            ("after", pick(random, &DURATIONS)),
            ("output", settings(random, &outputs)),
            ("set", settings(random, &loads)),
            ("restart", true.into()),
        ];
        for (key, value) in keys.into_iter().filter(|_| random.bool()) {
            rule[key] = value;
        }
        rule
    };
    json["transitions"] = (0..5).map(rule).collect();
    json.to_string()
}

#[test]
fn random_controllers_with_awkward_names_give_the_same_design() {
    let mut random = Rng::with_seed(7);
    let rounds = rounds(120);
    let texts = (0..rounds).map(|_| random_controller(&mut random));
    let valid = Vec::from_iter(texts.filter(|text| try_read("c", text).is_ok()));
    assert!(valid.len() > rounds / 2, "{}", valid.len());
    for text in valid {
        let expected = code(&read_with(&text, &[("W", "6")]));
        let mermaid = written(&read_with(&text, &[]), Format::Mermaid);
        assert_eq!(code(&read_with(&mermaid, &[("W", "6")])), expected, "\n{text}\n{mermaid}");
    }
}

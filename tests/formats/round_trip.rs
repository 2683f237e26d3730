//! What is written reads back as the same machine.

use fa2hdl::{Format, Options, ReadOptions, Source};
use serde_json::{Value, json};

use crate::reading::{answer, notes, read, written};
use crate::support::sample::rounds;
use crate::support::{Sandbox, assert_has, files_in, project};

pub const OVER_SYMBOLS: [Format; 8] = [
    Format::Json,
    Format::Dot,
    Format::Mermaid,
    Format::Jflap,
    Format::Table,
    Format::Csv,
    Format::Tsv,
    Format::Markdown,
];

/// Names that mean something in one format or another.
const AWKWARD: [&str; 92] = [
    "a",
    "b",
    "c",
    "d",
    "e",
    "_",
    "z",
    "F",
    "0",
    "1",
    "2",
    "3",
    "00",
    "q0",
    "a,b",
    "{a,b}",
    "{q0}",
    "(",
    ")",
    "{",
    "[a-z]",
    "0-9",
    "-",
    "--",
    "*",
    "*x",
    "->x",
    ">",
    "<b>",
    "&amp;",
    "ε",
    "λ",
    "eps",
    "∅",
    " ",
    " x",
    "a b",
    "x\ny",
    "\t",
    "\\",
    "\\n",
    "\\N",
    "\"",
    "\"x\"",
    "'",
    "q'",
    "'x'",
    "/",
    "a/b",
    "|",
    ";",
    ",",
    "#",
    "//",
    "=1+1",
    "x=0",
    "a.b=c",
    "...",
    "state",
    "start",
    "output",
    "accept",
    "from",
    "node",
    "__start0",
    "state1",
    "trap",
    "чёт",
    "偶",
    "\u{1}",
    "\u{202e}",
    "$x$",
    "**x**",
    "`",
    "-->",
    "start: a",
    "%",
    "sep=;",
    "X",
    "XX",
    "1x",
    "any",
    "[",
    "!a",
    "1 (a)",
    "A(b)",
    "#59;",
    "a:b",
    "%%",
    "[*]",
    "direction LR",
    "<br>",
];

fn back(source: &Source, format: Format) -> Source {
    let (text, mut options) = (written(source, format), ReadOptions::default());
    options.format = Some(format);
    let back = Source::from_reader("back", text.as_bytes(), &options)
        .unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert!(!notes(&back).contains("was read as"), "{}\n{text}", notes(&back));
    back
}

/// All that JSON says about a source, but its description.
fn facts(source: &Source) -> Value {
    let mut json: Value = serde_json::from_str(&written(source, Format::Json)).unwrap();
    json.as_object_mut().unwrap().remove("description");
    if json.get("input_bits").is_some() {
        json["transitions"].as_array_mut().unwrap().sort_by_key(Value::to_string);
    }
    json
}

/// Checks each format that can hold `source` exactly.
pub fn assert_round_trips(source: &Source) {
    let expected = facts(source);
    let formats = match expected.get("alphabet") {
        Some(_) => &OVER_SYMBOLS[..],
        None if expected.get("inputs").is_some() => return assert_controller_survives(source),
        None => &OVER_SYMBOLS[..3],
    };
    for &format in
        formats.iter().filter(|&&format| format != Format::Jflap || !expected["start"].is_array())
    {
        assert_eq!(facts(&back(source, format)), expected, "\n{}", written(source, format));
    }
}

/// Each format has its own spelling for values, and for a transition from several states.
fn assert_controller_survives(source: &Source) {
    let expected = facts(source);
    assert_eq!(facts(&back(source, Format::Json)), expected);
    let mermaid = written(source, Format::Mermaid);
    let options = Options::default();
    assert_eq!(written(&back(source, Format::Mermaid), Format::Mermaid), mermaid);
    // `written.rs` compares the designs of those that DOT cannot hold.
    let formats = source.write(Format::Dot, &options).map(|_| [Format::Dot, Format::Mermaid]);
    for format in formats.into_iter().flatten() {
        let back = back(source, format);
        for key in ["name", "inputs", "outputs", "states", "start", "state_codes"] {
            assert_eq!(facts(&back)[key], expected[key], "\n{}", written(source, format));
        }
        assert_eq!(source.equivalent(&back, &options).unwrap().word(), None, "\n{mermaid}");
    }
}

#[test]
fn the_examples_survive_every_format() {
    for file in
        files_in(&project("examples")).iter().filter(|file| Format::from_path(file).is_some())
    {
        assert_round_trips(&Source::from_file(file, &ReadOptions::default()).unwrap());
    }
}

fn random_machine(random: &mut fastrand::Rng) -> Source {
    let mut names = |least| {
        let count = random.usize(least..5);
        let pool = if random.bool() { &AWKWARD[..] } else { &AWKWARD[..14] };
        let mut names = random.choose_multiple(pool.iter().copied(), count);
        random.shuffle(&mut names);
        names
    };
    let (states, symbols, outputs) = (names(1), names(0), names(1));
    let mut json = json!({ "version": 1, "alphabet": symbols, "states": states, "start": states[random.usize(..states.len())] });
    let some =
        |random: &mut fastrand::Rng| Vec::from_iter(states.iter().filter(|_| random.u8(..3) == 0));
    let (kind, mut transitions) = (random.u8(..3), Vec::new());
    for (from, on) in
        states.iter().flat_map(|from| symbols.iter().chain(&[""]).map(move |on| (from, on)))
    {
        let (to, output) = (random.choice(&states), random.choice(&outputs));
        match kind {
            0 => transitions.push(json!({ "from": from, "on": on, "to": some(random) })),
            _ if on.is_empty() || random.u8(..4) == 0 => {}
            1 => transitions.push(json!({ "from": from, "on": on, "to": to, "output": output })),
            _ => transitions.push(json!({ "from": from, "on": on, "to": to })),
        }
    }
    json["transitions"] = json!(transitions);
    match kind {
        0 if random.u8(..4) == 0 => json["accept_bits"] = json!([some(random), some(random)]),
        0 => json["accept"] = json!(some(random)),
        _ => json["output_alphabet"] = json!(outputs),
    }
    if kind == 2 {
        json["state_outputs"] =
            states.iter().map(|&state| (state, json!(random.choice(&outputs)))).collect();
    }
    for (key, names) in
        [("symbol_codes", &symbols), ("output_codes", &outputs), ("state_codes", &states)]
    {
        if random.u8(..4) == 0 && (kind > 0 || key == "symbol_codes") {
            json[key] = names.iter().zip(3..).map(|(&name, code)| (name, json!(code))).collect();
        }
    }
    read("a.json", json.to_string())
}

#[test]
fn random_machines_with_awkward_names_survive_every_format() {
    let mut random = fastrand::Rng::with_seed(4);
    (0..rounds(1000)).for_each(|_| assert_round_trips(&random_machine(&mut random)));
}

#[test]
fn bytes_survive_as_ranges() {
    let name = |byte: u8| {
        if (b' '..=b'~').contains(&byte) && byte != b'\\' {
            char::from(byte).to_string()
        } else {
            format!("\\x{byte:02x}")
        }
    };
    let bytes = Vec::from_iter((0..=255).map(name));
    let step = |symbols: &[String], to| json!({ "from": "p", "on": symbols, "to": to });
    let steps = [step(&bytes[..=44], "p"), step(&bytes[45..=92], "q"), step(&bytes[93..], "p")];
    let source = read("a.json", json!({ "version": 1, "alphabet": bytes, "start": "p", "accept": "q", "transitions": steps }).to_string());
    assert_round_trips(&source);
    assert_has(&written(&source, Format::Dot), r#"p -> q [label="\"-\"-\\x5c"]"#);
}

#[test]
fn several_start_states_become_one_for_jflap() {
    let source = back(&read("-", "p.a=start start.b=p\nstart: p, start\naccept p"), Format::Jflap);
    assert_eq!(
        ["", "a", "b", "ab"].map(|word| answer(&source, word)),
        ["accept", "reject", "accept", "accept"]
    );
}

#[test]
fn guards_keep_their_meaning() {
    let guards = [
        "a == 2 && !c",
        "(a & b[1:0]) != 0",
        "~a == b[2:1] ^ c",
        "a < b || &b",
        "!(a | c) && b >= 5",
        "b == a",
        "c",
    ];
    let rule = |(place, when): (usize, &&str)| json!({ "from": "p", "when": when, "to": "p", "output": { "which": place + 1 } });
    let rules = Vec::from_iter(guards.iter().enumerate().map(rule));
    let json = json!({ "inputs": { "a": 2, "b": 3, "c": 1 }, "outputs": { "which": 3 }, "start": "p", "priority": true, "transitions": rules });
    let source = read("a.json", json.to_string());
    let word: String = (0..64).map(|input| format!("{input:06b} ")).collect();
    for format in [Format::Json, Format::Dot, Format::Mermaid, Format::Kiss2] {
        assert_eq!(answer(&back(&source, format), &word), answer(&source, &word), "{format:?}");
    }
    let error = source.write(Format::Csv, &Options::default()).unwrap_err();
    assert_has(&error.to_string(), "write JSON, Mermaid, KISS2 or DOT");
}

#[test]
fn no_cell_is_a_formula() {
    let json = json!({ "start": "=1+1", "accept": "@x", "transitions": [["=1+1", "+", "@x"], ["@x", "-", "=1+1"]] });
    let csv = written(&read("a.json", json.to_string()), Format::Csv);
    let mut rows = csv::ReaderBuilder::new()
        .has_headers(false)
        .comment(Some(b'#'))
        .from_reader(csv.as_bytes());
    let rows = Vec::from_iter(rows.records().map(Result::unwrap));
    assert_eq!(rows.len(), 3);
    assert!(rows.iter().flatten().all(|cell| !cell.starts_with(['=', '+', '-', '@'])), "{csv}");
}

#[test]
fn every_file_in_the_docs_is_read_without_a_warning() {
    for (page, at_least) in [("json.md", 8), ("formats.md", 8), ("mermaid.md", 2)] {
        let page = std::fs::read_to_string(project("docs").join(page)).unwrap();
        let blocks =
            page.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap());
        let files = Vec::from_iter(
            blocks.filter(|(language, text)| *language != "console" && !text.starts_with("//")),
        );
        assert!(files.len() >= at_least);
        for (_, text) in files {
            let source = read("-", text);
            assert_eq!(notes(&source), "", "{text}");
            assert_round_trips(&source);
        }
    }
}

mod slow {
    use super::*;

    #[test]
    fn graphviz_reads_what_is_written() {
        let mut random = fastrand::Rng::with_seed(5);
        let drawings: String =
            (0..100).map(|_| written(&random_machine(&mut random), Format::Dot)).collect();
        let outcome = Sandbox::with("all.dot", drawings).run("dot", &["-Tcanon", "all.dot"]);
        assert_eq!(outcome.err, "");
        assert_eq!(outcome.ok().matches("digraph fsm").count(), 100);
    }
}

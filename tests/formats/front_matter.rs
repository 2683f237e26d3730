//! Mermaid with a controller's declarations in its front matter.

use fa2hdl::Format;
use serde_json::{Value, json};

use crate::reading::{notes, read, try_read, written};
use crate::support::assert_has;

const DECLARATIONS: &str = "  parameters: { W: 4, BIT: 8 }
  inputs: { go: 1, c: 8, key: 4, wide: W, b: 1 }
  outputs: { tx: 1, n: 4 }
  registers: { n: 4 }";

fn file(declarations: &str, body: &str) -> String {
    format!("---\nfa2hdl:\n{declarations}\n---\nstateDiagram-v2\n  [*] --> A\n  {body}\n")
}

fn json_of(name: &str, text: &str) -> Value {
    serde_json::from_str(&written(&read(name, text), Format::Json)).unwrap()
}

/// The keys that a label gives its transition.
fn keys(label: &str) -> Value {
    let mut json = json_of("a.mmd", &file(DECLARATIONS, &format!("A --> B : {label}")));
    let mut rule = json["transitions"][0].take();
    rule.as_object_mut().unwrap().retain(|key, _| key != "from" && key != "to");
    rule
}

/// The error must have `cause` in it, and mark exactly the text `marked`.
#[track_caller]
fn assert_marks(text: &str, marked: &str, cause: &str) {
    let Err(error) = try_read("a.mmd", text) else { panic!("this was read:\n{text}") };
    assert_has(&error.to_string(), cause);
    assert!(!error.helps().is_empty(), "{error}");
    let place = error.location().unwrap();
    let line = text.lines().nth(place.line.unwrap() - 1).unwrap();
    let found = String::from_iter(line.chars().skip(place.column.unwrap() - 1).take(place.length));
    assert_eq!(found, marked, "\n{error}");
}

#[test]
fn labels_have_the_expressions_of_json() {
    for (label, expected) in [
        ("after 2 * BIT", json!({ "after": "2 * BIT" })),
        (
            "after (BIT / 2), if go / tx",
            json!({ "after": "BIT / 2", "when": "go", "output": { "tx": 1 } }),
        ),
        (
            "c == '/' || c == ',' || c == '#59;'",
            json!({ "when": "c == '/' || c == ',' || c == ';'" }),
        ),
        ("c == '\\n' || c == '`';", json!({ "when": "c == '\\n' || c == '`'" })),
        ("go<b>go", json!({ "when": "go<b>go" })),
        (
            "key &lt; 3<br>/ n = {b, go},<br/>!tx",
            json!({ "when": "key < 3", "set": { "n": "{b, go}" }, "output": { "tx": 0 } }),
        ),
        (
            "/ n[key <= 1] <= go ? b : 1'b0, restart",
            json!({ "set": { "n[key <= 1]": "go ? b : 1'b0" }, "restart": true }),
        ),
        (
            "key == 1100 / n[1:0] <= 10",
            json!({ "when": "key == 4'b1100", "set": { "n[1:0]": "10" } }),
        ),
        // Digits never fill a width that `--set` could change.
        ("wide == 0010 || wide == 10", json!({ "when": "wide == 4'b0010 || wide == 10" })),
    ] {
        assert_eq!(keys(label), expected, "{label}");
    }
}

#[test]
fn a_state_has_texts_and_a_star_is_every_state() {
    let body = "state \"Run\" as s1\nstate \"any\" as *\n* : tx = 1\nA : A / tx = 0\ns1 : Run<br>n <= n + 1\ns1 : !tx
        A --> s1 : go && !b\n* --> A : b";
    let json = json_of("a.mmd", &file(DECLARATIONS, body));
    assert_eq!(json["states"], json!(["A", "Run"]));
    assert_eq!(
        json["state_outputs"],
        json!({ "*": { "tx": 1 }, "A": { "tx": 0 }, "Run": { "tx": 0 } })
    );
    assert_eq!(json["state_sets"], json!({ "Run": { "n": "n + 1" } }));
    assert_eq!(json["transitions"][1], json!({ "from": "*", "when": "b", "to": "A" }));
}

#[test]
fn the_diagram_is_found_in_a_page_and_under_any_name() {
    let text = file(DECLARATIONS, "A --> B : go / n <= key");
    let expected = json_of("a.mmd", &text);
    let sketch = "```mermaid\nstateDiagram-v2\n  X --> Y : prose\n```\n";
    let page = format!(
        "---\ntitle: Lab\n---\n| | b |\n|-|-|\n| ->*q | q |\n\n{sketch}\n```mermaid\n{text}```\n"
    );
    let beside =
        text.replace("---\nfa2hdl", "---\ntitle: &t 偶数 é\nconfig: { a: [*t] } # é\nfa2hdl");
    let indented = page.replace('\n', "\n   ");
    for (name, text) in [
        ("a.md", &page),
        ("-", &page),
        ("a.md", &indented),
        ("a.txt", &text),
        ("a.mmd", &beside),
        ("a.mmd", &text.replace('\n', "\r\n")),
    ] {
        assert_eq!(json_of(name, text), expected, "{text}");
    }
}

#[test]
fn yaml_turns_no_word_into_another() {
    let declarations = "  name: no\n  description: >\n    two\n    lines\n  states: [A, 1e3]\n  inputs: { on: 1, null: 1 }
  outputs: { y: 4 }\n  state_outputs: { '*': { y: \"0010\" } }";
    let json = json_of("a.mmd", &file(declarations, "A --> A : on && null"));
    assert_eq!(
        [&json["name"], &json["description"], &json["states"][1]],
        ["no", "two lines\n", "1e3"]
    );
    assert_eq!(json["state_outputs"]["*"]["y"], "0010");
}

#[test]
fn faults_in_the_front_matter_are_marked() {
    let bomb = "  a: &a [1, 1]\n  b: &b [*a, *a]";
    let deep = format!("  wires: {}1{}", "[".repeat(100), "]".repeat(100));
    for (declarations, marked, cause) in [
        ("  description: 偶数\n  inputs: { é: 1, go: 0 }", "0", "width"),
        ("  inputs: { go: 1 }\n  wires: { w: go && stop }", "stop", "`stop`"),
        ("  wires:\n    w: \"!stop\"", "stop", "`stop`"),
        ("  wires:\n    w: !go", "!", "double quotes"),
        ("  wires:\n    w: ! go", "!", "double quotes"),
        ("  wires:\n    w: !a && b", "!", "double quotes"),
        ("  wires:\n    w: &req", "&", "anchor"),
        (bomb, "&", "anchor"),
        ("  wires:\n    w: {a, b}", "a", "no value"),
        ("  wires:\n    w: a ? b : c", ":", "double quotes"),
        ("  state_outputs:\n    *: { y: 1 }", "*", "double quotes"),
        ("  inputs: { go, stop }", "go", "no value"),
        ("  state_codes: { A: 01 }", "01", "bits or a decimal"),
        ("  registers: { c: { width: 8, reset: '0' } }", "'0'", "character"),
        ("  priority: no", "no", "`true` or `false`"),
        ("  inputs: { a: 1, a: 2 }", "a", "duplicate key"),
        ("  inptus: { a: 1 }", "inptus", "unknown key"),
        ("  options: { encoding: grey }", "encoding: grey", "gray"),
        ("  name: a\npriority: true", "priority", "not under `fa2hdl`"),
        ("  name: a\nfa2hdl: {}", "fa2hdl", "duplicate key"),
        ("  start: A", "A", "both the front matter and the diagram"),
        (&deep, "[", "nest too deeply"),
    ] {
        assert_marks(&file(declarations, "A --> A"), marked, cause);
    }
    let text = file(DECLARATIONS, "A --> A");
    assert_marks(&text.replacen("---\n", "", 1), "fa2hdl:", "not in the diagram's front matter");
    assert_marks(&text.replace("fa2hdl", "FA2HDL"), "FA2HDL:", "small letters");
    let tabs = try_read("a.mmd", text.replace("  inputs", "\tinputs")).unwrap_err();
    assert_has(&tabs.to_string(), "indent with spaces");
}

#[test]
fn faults_in_the_diagram_are_marked() {
    for (body, marked, cause) in [
        ("A --> B : key #60; 3 / tx = stop", "stop", "`stop`"),
        ("A --> B : go / rx = 1", "rx", "`rx`"),
        ("A --> B : go / tx = 1, tx = 0", "tx", "duplicate key"),
        ("A --> B : after BIT / 2", "BIT / 2", "needs brackets"),
        ("A --> B : key == BIT / W / tx", "BIT / W", "needs brackets"),
        ("A --> B : key == 2**2", "*", "no markup"),
        ("A --> B : `go`", "`", "no markup"),
        ("A --> B : <b>go</b>", "<", "no markup"),
        ("A --> B : \"go\"", "\"go\"", "no quotes"),
        ("A --> B : go<br>b", "go<br>b", "expected an operator"),
        ("A --> B : go\nA --> A : b", "b", "overlap"),
        ("A : waits for go", "waits for go", "sets nothing"),
        ("A --> B : go\nC : tx = 1", "C", "no arrow"),
        ("A --> [*]", "A --> [*]", "no final"),
        ("* --> * : go", "*", "every state"),
        ("[*] --> A : / n <= 1", "/ n <= 1", "can set nothing"),
        ("state \"A\" as B\nA --> B", "B", "the same name"),
        ("A --> tx\ntx : tx", "tx", "both this state and a signal"),
    ] {
        assert_marks(&file(DECLARATIONS, body), marked, cause);
    }
    assert_marks(&file("  inputs: { a: 1, br: 1 }", "A --> B : a<br>a"), "<br>", "line break");
    let no_start = file(DECLARATIONS, "A --> B").replace("[*] --> A", "");
    for text in [&no_start, "---\nfa2hdl:\n  inputs: { go: 1 }\n---\nstateDiagram-v2"] {
        assert_has(&try_read("a.mmd", text).unwrap_err().to_string(), "`[*] --> q0`");
    }
}

#[test]
fn a_bare_semicolon_is_read_with_a_warning() {
    assert_eq!(keys("c == ';' / tx"), json!({ "when": "c == ';'", "output": { "tx": 1 } }));
    assert_has(&notes(&read("a.mmd", file(DECLARATIONS, "A --> B : c == ';'"))), "`#59;`");
}

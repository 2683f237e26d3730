//! Ways to read a text, and to say in one line what was read.

use fa2hdl::{Format, Labels, Options, ReadOptions, Result, Source};
use serde_json::Value;

use crate::support::assert_has;

pub fn try_read(name: &str, content: impl AsRef<[u8]>) -> Result<Source> {
    Source::from_reader(name, content.as_ref(), &ReadOptions::default())
}

#[track_caller]
pub fn read(name: &str, content: impl AsRef<[u8]>) -> Source {
    let shown = String::from_utf8_lossy(content.as_ref()).into_owned();
    try_read(name, content).unwrap_or_else(|error| panic!("{error}\n{shown}"))
}

pub fn with_labels(labels: Labels) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.labels = labels;
    options
}

/// The file must be read as `expected`, and without a warning.
#[track_caller]
pub fn reads_as(name: &str, content: &str, expected: &str) {
    let source = read(name, content);
    assert_eq!(summary(&source), expected, "\n{content}");
    assert_eq!(notes(&source), "", "\n{content}");
}

/// The file must be read as `expected`, with one warning that has `warning` in it.
#[track_caller]
pub fn warns(name: &str, content: &str, expected: &str, warning: &str) {
    let source = read(name, content);
    assert_eq!(summary(&source), expected, "\n{content}");
    assert_eq!(source.notes().len(), 1, "{}", notes(&source));
    assert_has(&notes(&source), warning);
}

/// The file must be refused for `cause`, on this line, with a way out.
#[track_caller]
pub fn refuses(name: &str, content: &str, line: usize, cause: &str) {
    let error = match try_read(name, content) {
        Ok(source) => panic!("read as {}:\n{content}", summary(&source)),
        Err(error) => error.to_string(),
    };
    for part in [cause, &format!("{name}:{line}:"), "help: "] {
        assert_has(&error, part);
    }
}

pub fn notes(source: &Source) -> String {
    source.notes().iter().map(|note| format!("{note}\n")).collect()
}

pub fn written(source: &Source, format: Format) -> String {
    source.write(format, &Options::default()).unwrap_or_else(|error| panic!("{error}"))
}

/// `accept` or `reject`, or the outputs.
pub fn answer(source: &Source, word: &str) -> String {
    let run = source
        .run(&[word], &Options::default())
        .unwrap_or_else(|error| panic!("{error}"))
        .remove(0);
    match run.accepted() {
        Some(accepted) => if accepted { "accept" } else { "reject" }.to_owned(),
        None => run.outputs().join(" "),
    }
}

/// `>p *q | p.a=p,q q.ε=p`: the states with their marks and Moore outputs, then the transitions,
/// all sorted.
pub fn summary(source: &Source) -> String {
    let json: Value = serde_json::from_str(&written(source, Format::Json)).unwrap();
    let names = |value: &Value| -> Vec<String> {
        let items = value.as_array().cloned().unwrap_or_else(|| vec![value.clone()]);
        items.iter().filter_map(|item| item.as_str().map(String::from)).collect()
    };
    let output = |value: &Value| value.as_str().map(|name| format!("/{name}")).unwrap_or_default();
    let mut states = names(&json["states"]);
    states.sort();
    let state = |name: &String| {
        let mark = |key: &str, mark| if names(&json[key]).contains(name) { mark } else { "" };
        format!(
            "{}{}{name}{}",
            mark("start", ">"),
            mark("accept", "*"),
            output(&json["state_outputs"][name])
        )
    };
    let mut steps = std::collections::BTreeMap::<(String, String), Vec<String>>::new();
    for (from, row) in json["transitions"].as_object().into_iter().flatten() {
        for (on, targets) in row.as_object().unwrap() {
            steps.insert((from.clone(), on.clone()), names(targets));
        }
    }
    for item in json["transitions"].as_array().into_iter().flatten() {
        for on in names(&item["on"]) {
            let target = names(&item["to"]).concat() + &output(&item["output"]);
            steps.entry((names(&item["from"]).concat(), on)).or_default().push(target);
        }
    }
    let step = |((from, on), mut targets): ((String, String), Vec<String>)| {
        targets.sort();
        format!("{from}.{}={}", if on.is_empty() { "ε" } else { &on }, targets.join(","))
    };
    format!(
        "{} | {}",
        Vec::from_iter(states.iter().map(state)).join(" "),
        Vec::from_iter(steps.into_iter().map(step)).join(" ")
    )
}

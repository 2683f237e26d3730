//! Short ways to make sources and to ask them things.

use fa2hdl::{
    ConvertOptions, Form, Format, Matching, Method, Operation, Options, Pattern, PatternOptions,
    ReadOptions, Source,
};
use serde_json::{Value, json};

use crate::support::source;

/// JSON for transitions written as `1.a=2 1.b=2,3`, with nothing after the dot for ε.
pub fn drawn_json(transitions: &str, start: &str, accept: &str) -> String {
    let item = |text: &str| {
        let (from, rest) = text.split_once('.').unwrap();
        let (on, to) = rest.split_once('=').unwrap();
        json!({ "from": from, "on": on, "to": to.split(',').collect::<Vec<_>>() })
    };
    let items: Vec<Value> = transitions.split_whitespace().map(item).collect();
    let accept: Vec<&str> = accept.split_whitespace().collect();
    json!({ "start": start, "accept": accept, "transitions": items }).to_string()
}

pub fn drawn(transitions: &str, start: &str, accept: &str) -> Source {
    source(&drawn_json(transitions, start, accept))
}

pub fn read(name: &str, text: &str) -> fa2hdl::Result<Source> {
    Source::from_reader(name, text.as_bytes(), &ReadOptions::default())
}

pub fn example(name: &str) -> Source {
    Source::from_file(crate::support::project("examples").join(name), &ReadOptions::default())
        .unwrap()
}

/// The matching that `flags` name, as in `search sticky`.
pub fn matching(flags: &str) -> Matching {
    let mut matching = Matching::default();
    matching.search = flags.contains("search");
    matching.no_overlap = flags.contains("no-overlap");
    matching.sticky = flags.contains("sticky");
    matching
}

/// An empty `alphabet` is the usual one. `flags` may also name `textbook`.
pub fn patterns(patterns: &[Pattern], alphabet: &str, flags: &str) -> fa2hdl::Result<Source> {
    let mut options = PatternOptions::default();
    options.alphabet = (!alphabet.is_empty()).then(|| alphabet.to_owned());
    options.matching = matching(flags);
    if flags.contains("textbook") {
        options.syntax = fa2hdl::Syntax::Textbook;
    }
    Source::from_patterns(patterns, &options)
}

#[track_caller]
pub fn regex_with(text: &str, alphabet: &str, flags: &str) -> Source {
    patterns(&[Pattern::regex(text)], alphabet, flags).unwrap_or_else(|error| panic!("{error}"))
}

#[track_caller]
pub fn regex(text: &str, alphabet: &str) -> Source {
    regex_with(text, alphabet, "")
}

pub fn convert_by(source: &Source, form: Form, method: Option<Method>) -> fa2hdl::Result<Source> {
    let mut options = ConvertOptions::default();
    (options.to, options.method) = (Some(form), method);
    source.convert(&options)
}

pub fn convert(source: &Source, form: Form) -> Source {
    convert_by(source, form, None).unwrap()
}

pub fn apply(operation: Operation, operands: &[&Source], map: &[(&str, &str)]) -> Source {
    let map: Vec<_> = map.iter().map(|&(symbol, image)| (symbol.into(), image.into())).collect();
    Source::apply(operation, operands, &map, &Options::default()).unwrap()
}

pub fn write(source: &Source, format: Format) -> String {
    source.write(format, &Options::default()).unwrap()
}

pub fn written(source: &Source) -> Value {
    serde_json::from_str(&write(source, Format::Json)).unwrap()
}

pub fn info(source: &Source) -> Value {
    serde_json::from_str(&source.info(&Options::default()).unwrap().to_json()).unwrap()
}

pub fn minimal_states(source: &Source) -> usize {
    info(source)["minimal_states"].as_u64().unwrap() as usize
}

pub fn run(source: &Source, word: &str) -> fa2hdl::Run {
    source.run(&[word], &Options::default()).unwrap().remove(0)
}

pub fn accepts(source: &Source, word: &str) -> bool {
    run(source, word).accepted().unwrap()
}

/// Every word of up to `length` of the characters of `alphabet`, shortest first.
pub fn words(alphabet: &str, length: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    let mut done = 0;
    while let Some(word) = all.get(done).filter(|word| word.chars().count() < length).cloned() {
        done += 1;
        all.extend(alphabet.chars().map(|c| format!("{word}{c}")));
    }
    all
}

/// Those of `words` that `source` accepts.
pub fn accepted<'a>(source: &Source, words: &'a [String]) -> Vec<&'a str> {
    let runs = source.run(words, &Options::default()).unwrap();
    words.iter().zip(runs).filter(|(_, run)| run.accepted().unwrap()).map(|(w, _)| &**w).collect()
}

/// Asserts that `source` accepts exactly those of `words` for which `definition` holds.
#[track_caller]
pub fn assert_language(
    source: &Source,
    words: &[String],
    case: &str,
    definition: impl Fn(&str) -> bool,
) {
    let expected: Vec<&str> =
        words.iter().map(|word| &**word).filter(|word| definition(word)).collect();
    assert_eq!(accepted(source, words), expected, "{case}");
}

#[track_caller]
pub fn assert_equivalent(a: &Source, b: &Source, case: &str) {
    let comparison = a.equivalent(b, &Options::default()).unwrap();
    assert!(comparison.is_same(), "{case}\n{comparison}");
}

//! Other people's files: each gives the machine that its author meant, or its true fault.

use std::path::{Path, PathBuf};

use fa2hdl::{Format, Labels, Options, ReadOptions, Source};

use crate::kiss2::assert_rows_hold;
use crate::reading::{answer, notes, read, with_labels, written};
use crate::round_trip::assert_round_trips;
use crate::support::{Sandbox, assert_has, corpus};

/// A line for each file, model-labelled from its text.
const EXPECTED: &str = include_str!("corpus.txt");

fn name(file: &Path) -> &str {
    file.file_name().unwrap().to_str().unwrap()
}

fn open(file: &Path) -> fa2hdl::Result<Source> {
    Source::from_file(file, &ReadOptions::default())
}

fn drawn() -> Vec<PathBuf> {
    ["jflap", "dot", "json"].into_iter().flat_map(corpus).collect()
}

#[test]
#[ignore = "needs FA2HDL_CORPUS"]
fn each_file_means_what_its_author_meant() {
    for file in drawn() {
        let line =
            EXPECTED.lines().find_map(|line| line.strip_prefix(name(&file))?.strip_prefix(' '));
        let (mut options, mut checks) = (ReadOptions::default(), 0);
        for claim in line
            .unwrap_or_else(|| panic!("corpus.txt has no line for {}", name(&file)))
            .trim()
            .split(" ; ")
        {
            let (verb, rest) = claim.split_once(' ').unwrap();
            let source = Source::from_file(&file, &options);
            let source = || source.as_ref().unwrap_or_else(|error| panic!("{error}"));
            match verb {
                "--start" => options.start = Some(rest.into()),
                "--labels" => {
                    options.labels = if rest == "list" { Labels::List } else { Labels::Token }
                }
                "refused" => assert_has(&open(&file).expect_err(name(&file)).to_string(), rest),
                "warns" => assert_has(&notes(source()), rest),
                "accept" | "reject" => {
                    for word in rest.split(' ') {
                        assert_eq!(
                            answer(source(), &word.replace('␣', " ")),
                            verb,
                            "{} on {word}",
                            name(&file)
                        );
                    }
                }
                word => assert_eq!(answer(source(), word), rest, "{}", name(&file)),
            }
            checks += usize::from(!verb.starts_with("--"));
        }
        assert!(checks > 0);
        if let Ok(source) = open(&file) {
            let guesses =
                source.notes().iter().filter(|note| note.message().contains("was read as")).count();
            assert!(
                guesses <= 1 && (guesses == 0 || line.unwrap().contains("warns")),
                "{}",
                notes(&source)
            );
        }
    }
}

/// JFLAP's own rule, straight from the XML: a label is a string or `[a-z]`.
fn jflap_accepts(xml: &roxmltree::Document<'_>, word: &str) -> bool {
    let all = |tag: &'static str| xml.descendants().filter(move |node| node.has_tag_name(tag));
    let ids =
        |tag| Vec::from_iter(all(tag).map(|mark| mark.parent().unwrap().attribute("id").unwrap()));
    let mut seen = Vec::from_iter(ids("initial").into_iter().map(|id| (id, word)));
    for place in 0.. {
        let Some(&(state, rest)) = seen.get(place) else { break };
        for transition in all("transition") {
            let [from, to, label] = ["from", "to", "read"].map(|tag| {
                transition
                    .children()
                    .find(|child| child.has_tag_name(tag))
                    .unwrap()
                    .text()
                    .unwrap_or("")
            });
            let after = match Vec::from_iter(label.chars())[..] {
                ['[', first, '-', last, ']'] => rest.strip_prefix(|c| (first..=last).contains(&c)),
                _ => rest.strip_prefix(label),
            };
            seen.extend(
                after.map(|after| (to, after)).filter(|next| from == state && !seen.contains(next)),
            );
        }
    }
    ids("final").iter().any(|id| seen.contains(&(id, "")))
}

#[test]
#[ignore = "needs FA2HDL_CORPUS"]
fn labels_as_strings_agree_with_jflap() {
    let mut random = fastrand::Rng::with_seed(4);
    for file in corpus("jflap") {
        let text = std::fs::read_to_string(&file).unwrap();
        if !text.contains("<type>fa</type>") || !text.contains("<initial") {
            continue;
        }
        let (xml, source) = (
            roxmltree::Document::parse(&text).unwrap(),
            Source::from_file(&file, &with_labels(Labels::String)).unwrap(),
        );
        let info: serde_json::Value =
            serde_json::from_str(&source.info(&Options::default()).unwrap().to_json()).unwrap();
        let strings = |list: &serde_json::Value, key: &str| {
            Vec::from_iter(
                list.as_array()
                    .into_iter()
                    .flatten()
                    .map(|item| item[key].as_str().unwrap().to_owned()),
            )
        };
        let symbols = strings(&info["inputs"][0]["codes"], "symbol");
        for mut word in strings(&info["shortest_words"], "word").into_iter().take(60) {
            for _ in 0..4 {
                assert_eq!(
                    answer(&source, &word) == "accept",
                    jflap_accepts(&xml, &word),
                    "{} on {word}",
                    name(&file)
                );
                word += random.choice(&symbols).map_or("", String::as_str);
            }
        }
    }
}

#[test]
#[ignore = "needs FA2HDL_CORPUS"]
fn every_row_of_every_benchmark_holds() {
    for file in corpus("kiss2") {
        let (table, source) = (std::fs::read_to_string(&file).unwrap(), open(&file).unwrap());
        assert_rows_hold(&table, &source);
        for format in [Format::Kiss2, Format::Json, Format::Dot] {
            assert_rows_hold(&table, &read("-", written(&source, format)));
        }
    }
}

#[test]
#[ignore = "needs FA2HDL_CORPUS"]
fn each_file_survives_every_format() {
    drawn()
        .iter()
        .filter_map(|file| open(file).ok())
        .for_each(|source| assert_round_trips(&source));
}

#[test]
#[ignore = "needs FA2HDL_CORPUS"]
fn the_content_tells_the_format() {
    for file in drawn().into_iter().chain(corpus("kiss2")) {
        let unnamed =
            Source::from_reader("-", std::fs::File::open(&file).unwrap(), &ReadOptions::default());
        let result = |source: fa2hdl::Result<Source>| {
            source
                .map(|source| written(&source, Format::Json))
                .map_err(|error| error.message().to_owned())
        };
        assert_eq!(result(unnamed), result(open(&file)), "{}", name(&file));
    }
}

fn simulate(files: Vec<PathBuf>) {
    for file in files.iter().filter(|file| open(file).is_ok()) {
        Sandbox::new().run("fa2hdl", &["sim", file.to_str().unwrap()]).passes();
    }
}

#[test]
#[ignore = "needs FA2HDL_CORPUS"]
fn drawn_machines_pass_their_testbenches() {
    simulate(drawn());
}

#[test]
#[ignore = "needs FA2HDL_CORPUS"]
fn benchmarks_pass_their_testbenches() {
    simulate(corpus("kiss2"));
}

//! A program written against the whole public library of the release.

use std::collections::BTreeMap;
use std::fmt::{Debug, Display};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::Duration;

use clap::ValueEnum;
use fa2hdl::{
    Architecture, Candidate, Check, CheckOptions, Comparison, ConvertOptions, Counterexample,
    DEFAULT_MAX_STATES, Design, Encoding, Error, Form, Format, Goal, Info, Labels, Lang, Matching,
    Method, Mistake, Note, Operation, Options, Pattern, PatternOptions, PictureOptions, Progress,
    Ranking, ReadOptions, Recovery, Report, ReportOptions, Reset, Result, Run, SearchOptions,
    SimOptions, Simulation, Simulator, Source, Style, Syntax, SynthOptions, Synthesis, Target,
    TestOptions, Testbench, Undefined, Verdict, watch_progress,
};

use crate::released;
use crate::support::{Sandbox, assert_has};

fn detector() -> Result<Source> {
    Source::from_patterns(&[Pattern::word(String::from("101"))], &PatternOptions::default())
}

/// Compiles only if each of the types has the traits.
macro_rules! assert_traits {
    ($bounds:tt: $($kind:ty),+) => { $(assert_traits!(@one $kind, $bounds);)+ };
    (@one $kind:ty, [$($bounds:tt)+]) => { const _: fn() = || { fn has<T: $($bounds)+>() {} has::<$kind>() }; };
}

assert_traits!([Clone + Debug + Send + Sync + 'static]: Candidate, Check, CheckOptions, Comparison,
    ConvertOptions, Counterexample, Design, Error, Info, Mistake, Note, Options, Pattern, PatternOptions,
    PictureOptions, Progress, Ranking, ReadOptions, Report, ReportOptions, Run, SearchOptions, SimOptions,
    Simulation, Source, SynthOptions, Synthesis, TestOptions, Testbench);
assert_traits!([Display]: Check, Comparison, Counterexample, Error, Info, Lang, Note, Ranking, Run,
    Synthesis, Verdict);
assert_traits!([serde::Serialize]: Check, Counterexample, Info, Mistake, Synthesis, Verdict);
assert_traits!([Default]: Architecture, Goal, Info, Labels, Lang, Matching, Reset, Syntax, Target);
assert_traits!([Copy + Eq + Debug]: Matching, Verdict);
assert_traits!([Copy]: Progress);
assert_traits!([std::error::Error]: Error);

#[track_caller]
fn assert_names<T: ValueEnum + Copy + Eq + Debug>(values: &[T], names: &str) {
    let parsed = Vec::from_iter(names.split(' ').map(|name| T::from_str(name, false).unwrap()));
    assert_eq!(parsed, values);
}

#[test]
fn the_choices_keep_their_names() {
    use Operation::*;
    assert_names(&[Architecture::Fsm, Architecture::Nfa, Architecture::Rom], "fsm nfa rom");
    assert_names(
        &[Encoding::Binary, Encoding::OneHot, Encoding::Gray, Encoding::Auto],
        "binary one-hot gray auto",
    );
    assert_names(
        &[Form::Nfa, Form::Dfa, Form::Min, Form::Moore, Form::Mealy],
        "nfa dfa min moore mealy",
    );
    assert_names(
        &[Format::Json, Format::Jflap, Format::Kiss2, Format::Dot, Format::Table, Format::Csv],
        "json jflap kiss2 dot table csv",
    );
    assert_names(&[Format::Tsv, Format::Markdown, Format::Regex], "tsv markdown regex");
    assert_names(
        &[Format::RightGrammar, Format::LeftGrammar, Format::Svg],
        "right-grammar left-grammar svg",
    );
    assert_names(&[Goal::Area, Goal::Speed], "area speed");
    assert_names(
        &[Labels::Auto, Labels::String, Labels::Token, Labels::List],
        "auto string token list",
    );
    assert_names(
        &[Lang::Verilog, Lang::SystemVerilog, Lang::Vhdl, Lang::RustHdl],
        "verilog systemverilog vhdl rust-hdl",
    );
    assert_names(&[Method::Subset, Method::Direct], "subset direct");
    assert_names(
        &[Union, Intersect, Difference, Complement, Concat, Star],
        "union intersect difference complement concat star",
    );
    assert_names(
        &[Reverse, Prefixes, Suffixes, Factors, Hom, InverseHom],
        "reverse prefixes suffixes factors hom inverse-hom",
    );
    assert_names(&[Recovery::Trap, Recovery::Reset], "trap reset");
    assert_names(
        &[Reset::SyncHigh, Reset::SyncLow, Reset::AsyncHigh, Reset::AsyncLow, Reset::None],
        "sync-high sync-low async-high async-low none",
    );
    assert_names(
        &[Simulator::Icarus, Simulator::Verilator, Simulator::Ghdl],
        "icarus verilator ghdl",
    );
    assert_names(&[Style::Moore, Style::Mealy], "moore mealy");
    assert_names(&[Syntax::Standard, Syntax::Textbook], "standard textbook");
    assert_names(
        &[Target::Generic, Target::Ice40, Target::Ecp5, Target::Xilinx, Target::Intel],
        "generic ice40 ecp5 xilinx intel",
    );
    assert_names(
        &[Undefined::Trap, Undefined::Hold, Undefined::Reset, Undefined::DontCare],
        "trap hold reset dont-care",
    );
    assert_eq!(Format::from_path("a.JFF"), Some(Format::Jflap));
    assert_eq!(Lang::of_file("a.vhd"), Some(Lang::Vhdl));
    assert!(Lang::Verilog.shares_tools_with(Lang::SystemVerilog));
    assert_eq!(DEFAULT_MAX_STATES, 2_097_152usize);
}

#[test]
fn reading_running_and_writing() -> Result<()> {
    let mut reading = ReadOptions::default();
    reading.format = Some(Format::Json);
    reading.labels = Labels::Token;
    reading.start = Some(String::from("q"));
    reading.syntax = Syntax::Standard;
    reading.alphabet = None::<String>;
    reading.max_states = 100usize;
    let (moore, options) =
        (Source::from_file(released("files/moore.json"), &reading)?, Options::default());
    let runs: Vec<Run> = moore.run(&["0"], &options)?;
    let (outputs, states): (&[String], &[String]) = (runs[0].outputs(), runs[0].states());
    assert_eq!((outputs.join(" "), states.join(" ")), ("1 X".into(), "q r".into()));
    assert_has(&runs[0].trace(), "rest");

    let sandbox = Sandbox::with("words.txt", "01\n\n");
    assert_eq!(moore.read_words(sandbox.path("words.txt"))?, ["01", ""]);
    let text: String = moore.write(Format::Csv, &options)?;
    let again = Source::from_reader("m.csv", text.as_bytes(), &ReadOptions::default())?;
    let comparison: Comparison = again.isomorphic(&moore, &options)?;
    assert!(comparison.is_same() && comparison.notes().is_empty());
    assert_has(&moore.info(&options)?.to_json(), "\"moore\"");

    let mut picture = PictureOptions::default();
    picture.hide_trap = true;
    assert!(moore.picture(&picture)?.starts_with("<svg"));
    let mut page = ReportOptions::default();
    (page.picture, page.tests) = (picture, TestOptions::default());
    let report = Report::new(&moore, &options, &page)?;
    assert!(report.html().contains("<html") && report.notes().is_empty());

    let error: Error = Error::new("cause").help(String::from("way out"));
    assert_eq!(error.message(), "cause");
    assert_has(&error.to_string(), "way out");
    Ok(())
}

#[test]
fn patterns_conversions_and_operations() -> Result<()> {
    let (sandbox, options) = (Sandbox::with("rules.txt", "/b/\n"), Options::default());
    let mut matching = Matching::default();
    (matching.search, matching.no_overlap, matching.sticky) = (true, false, false);
    let mut reading = PatternOptions::default();
    reading.syntax = Syntax::Standard;
    reading.alphabet = Some(String::from("ab"));
    reading.max_states = 100usize;
    let plain = Source::from_patterns(&[Pattern::regex("ab*")], &reading)?;
    reading.matching = matching;
    let rules = [
        Pattern::rules_from_reader("-", "aa\n".as_bytes())?,
        Pattern::rules_from_file(sandbox.path("rules.txt"))?,
    ];
    let run =
        Source::from_patterns(&rules, &reading)?.run(&[String::from("aab")], &options)?.remove(0);
    assert_eq!(
        (run.accepted(), run.patterns(), run.match_ends()),
        (Some(true), vec![1], vec![2, 3])
    );

    let mut conversion = ConvertOptions::default();
    conversion.to = Some(Form::Min);
    conversion.method = Some(Method::Subset);
    conversion.max_states = 100usize;
    assert_has(&plain.steps(&conversion)?, "round 0");
    assert_eq!(plain.convert(&conversion)?.to_regex(Syntax::Standard, &options)?, "ab*");
    let map = [(String::from("b"), String::new())];
    let image = Source::apply(Operation::Hom, &[&plain], &map, &options)?;
    assert_eq!(image.equivalent(&plain, &options)?.word(), Some("ab"));
    let searching = plain.with_matching(matching)?;
    assert_eq!(searching.run(&["ba"], &options)?[0].accepted(), Some(true));
    assert!(searching.notes().is_empty());
    Ok(())
}

#[test]
fn long_constructions_report_their_progress() -> Result<()> {
    static IS_OVER: AtomicBool = AtomicBool::new(false);
    watch_progress(|progress: Progress| {
        let (stage, states): (&'static str, usize) = (progress.stage, progress.states);
        IS_OVER.fetch_or(progress.is_over && states > 0 && !stage.is_empty(), Ordering::Relaxed);
    });
    let pattern = Pattern::regex("(0|1)*1(0|1){17}");
    Source::from_patterns(&[pattern], &PatternOptions::default())?.info(&Options::default())?;
    assert!(IS_OVER.load(Ordering::Relaxed));
    Ok(())
}

#[test]
fn designs_and_their_tests() -> Result<()> {
    let mut options = Options::default();
    options.style = Some(Style::Mealy);
    options.encoding = Some(Encoding::Auto);
    options.module = Some(String::from("found"));
    options.file_name = Some(String::from("found.v"));
    options.lang = Some(Lang::Verilog);
    options.reset = Reset::AsyncLow;
    options.rename = vec![(String::from("accept"), String::from("z"))];
    (options.omit_in_valid, options.omit_trap, options.enable) = (true, true, false);
    options.undefined = Some(Undefined::Trap);
    options.minimize = Some(true);
    (options.registered, options.optimize) = (true, false);
    options.safe = None::<Recovery>;
    (options.variant, options.stride) = (0u32, 1u32);
    options.architecture = Architecture::Fsm;
    options.target = Target::Generic;
    options.max_states = 100usize;
    let design = Design::new(&detector()?, &options)?;
    assert_eq!((design.module(), design.lang()), ("found", Lang::Verilog));
    let (hdl, note): (String, &Note) = (design.hdl(), &design.notes()[0]);
    assert_has(&hdl, "negedge rst_n");
    assert!(!note.is_warning() && note.message().contains("auto"));

    let mut tests = TestOptions::default();
    (tests.words, tests.seed) = (vec![String::from("1101")], 7u64);
    let testbench: Testbench = design.testbench(&tests)?;
    assert!(testbench.hdl().contains("module found_tb") && testbench.notes().is_empty());
    let mut simulating = SimOptions::default();
    simulating.simulator = Some(Simulator::Icarus);
    simulating.design = None::<PathBuf>;
    (simulating.waveform, simulating.timeout) = (true, Duration::from_secs(60));
    assert_eq!(simulating.lang(), Some(Lang::Verilog));
    let simulation: Simulation = design.simulate(&tests, &simulating)?;
    assert!(simulation.passed() && simulation.log().contains("PASS"));
    assert_eq!(simulation.coverage(), testbench.coverage());
    assert_has(simulation.waveform().unwrap(), "$var");
    Ok(())
}

#[test]
fn proofs() -> Result<()> {
    let (source, mut mealy) = (detector()?, Options::default());
    mealy.style = Some(Style::Mealy);
    let sandbox = Sandbox::with("early.v", Design::new(&source, &mealy)?.hdl());
    sandbox.write("broken.v", "module");
    let (design, mut options) =
        (Design::new(&source, &Options::default())?, CheckOptions::default());
    options.timeout = Duration::from_secs(100);
    assert_eq!(design.check(&options)?.verdict(), Verdict::Proved);

    let files = ["early.v", "broken.v"].map(|name| sandbox.path(name));
    let checks: Vec<Check> = design.check_files(&files, &options)?;
    assert_eq!((checks[0].verdict(), checks[1].verdict()), (Verdict::Refuted, Verdict::Invalid));
    assert_eq!(Verdict::NotProved.to_string(), "not proved");
    let (found, mistake): (&Counterexample, &Mistake) =
        (checks[0].counterexample().unwrap(), &checks[0].mistakes()[0]);
    assert_eq!((found.word(), found.cycles(), mistake.kind()), ("101", 4usize, "early"));
    assert!(found.testbench().contains("module") && found.waveform().contains("$var"));
    assert_has(mistake.message(), "early");
    assert!(checks[0].error().is_none() && checks[1].error().is_some());
    assert_has(&Check::table(&checks), "refuted");
    assert_has(&Check::to_json(&checks), "\"all_proved\": false");
    Ok(())
}

#[test]
fn synthesis() -> Result<()> {
    let (source, mut options, mut search) =
        (detector()?, Options::default(), SearchOptions::default());
    (options.architecture, options.target) = (Architecture::Nfa, Target::Ice40);
    let mut synthesizing = SynthOptions::default();
    synthesizing.timeout = Duration::from_secs(100);
    let figures: Synthesis = Design::new(&source, &options)?.synthesize(&synthesizing)?;
    let (luts, cells): (usize, &BTreeMap<String, usize>) = (figures.luts, &figures.cells);
    assert_eq!((luts, figures.flip_flops, figures.block_rams), (cells["SB_LUT4"], 3, 0));
    let rates: [Option<f64>; 2] = [figures.fmax_mhz, figures.gbit_per_s];
    assert!(rates.iter().all(Option::is_some) && figures.to_json().contains("\"luts\""));

    (search.goal, search.keep_architecture, search.synthesis) = (Goal::Area, true, synthesizing);
    let done = AtomicUsize::new(0);
    let progress = |count: usize, _: usize| done.store(count, Ordering::Relaxed);
    let ranking: Ranking = source.best(&options, &search, progress)?;
    let winner: &Candidate = ranking.winner();
    assert_eq!((winner.flags(), winner.synthesis().luts), ("--arch nfa", luts));
    assert_eq!((winner.design().module(), ranking.candidates().len()), ("fsm", done.into_inner()));
    assert_has(&ranking.to_json(), "\"candidates\"");
    Ok(())
}

//! The sources, the options and the commands.

pub struct Source {
    /// A file of `sources/`, or a flag that stands in the place of one.
    pub operand: &'static str,
    /// How it is read.
    pub flags: &'static str,
    /// An input for it.
    pub word: &'static str,
    /// What `refusals.rs` needs to know of it.
    pub traits: &'static str,
}

impl Source {
    pub fn has(&self, wanted: &str) -> bool {
        self.traits.split(' ').any(|own| own == wanted)
    }
}

const fn source([operand, flags, word, traits]: [&'static str; 4]) -> Source {
    Source { operand, flags, word, traits }
}

/// Those that name their states have a state `B`, and those with the trait `parameter` a parameter `N`.
/// One that is `alike` gives the same kind of machine as another row, and is crossed less deeply.
#[rustfmt::skip]
pub const SOURCES: &[Source] = &[
    source(["dfa.json",           "--from=json",          "10",       "acceptor"]),
    source(["nfa.json",           "",                     "ab",       "acceptor nondeterministic"]),
    source(["two_way.json",       "",                     "ba",       "acceptor alike"]),
    source(["designer.json",      "",                     "ab",       "acceptor alike"]),
    source(["dfa.jff",            "--from=jflap",         "aa",       "acceptor alike"]),
    source(["nfa.txt",            "--from=table",         "10",       "acceptor nondeterministic alike"]),
    source(["empty_language.tsv", "--from=tsv",           "01",       "acceptor"]),
    source(["all_words.md",       "--from=markdown",      "01",       "acceptor"]),
    source(["right.grammar",      "--from=right-grammar", "ab",       "acceptor alike"]),
    source(["left.grammar",       "--from=left-grammar",  "ba",       "acceptor nondeterministic alike"]),
    source(["ends.regex",         "--from=regex",         "11",       "acceptor nondeterministic alike"]),
    source(["--regex=a(b|c)*",    "--alphabet=abc",       "ab",       "acceptor inline"]),
    source(["--regex=(0+1)*0",    "--syntax=textbook",    "10",       "acceptor inline nondeterministic alike"]),
    source(["--pattern=101",      "",                     "101",      "acceptor inline alike"]),
    source(["--rules=two.rules",  "--syntax=standard",    "ab",       "acceptor inline bytes several"]),
    source(["moore.dot",          "--from=dot",           "up down",  "transducer"]),
    source(["mealy.csv",          "--from=csv",           "10",       "transducer"]),
    source(["table.kiss2",        "--from=kiss2",         "10 01",    "signals"]),
    source(["controller.json",    "",                     "go key=3", "signals"]),
    source(["conditions.mmd",     "--from=mermaid",       "go halt",  "signals"]),
    source(["blinker.fsm",        "--from=digital",       "go go=0",  "signals alike"]),
    source(["timers.json",        "",                     "go go=0",  "signals data parameter timers"]),
    source(["registers.json",     "",                     "go step",  "signals data parameter computed-mealy"]),
    source(["one_state.json",     "",                     "-",        "signals data parameter computed-mealy"]),
    source(["declared.mmd",       "--from=mermaid",       "go go=0",  "signals data parameter timers"]),
    source(["storage.json",       "",                     "go at=2",  "signals data parameter timers computed-mealy kept"]),
    source(["stateless.mmd",      "",                     "go at=1",  "signals data parameter computed-moore stateless"]),
    source(["system.json",        "",                     "go at=1",  "signals data parameter timers computed-mealy system"]),
    source(["wiring.mmd",         "",                     "go at=1",  "signals data parameter computed-moore stateless system"]),
    source(["--property=go|->##[1:N]done", "--set=N=9 --as-dfa", "go done",  "signals inline checker data"]),
    source(["--property=$rose(go)|=>##2$stable(key)", "--signals=go,key[2]", "go key=3", "signals inline checker data alike"]),
    source(["detector.v",         "--from=verilog",       "go go=0",  "signals hdl"]),
    source(["counter.sv",         "--from=systemverilog", "go go",    "signals hdl data computed-moore"]),
    source(["toggle.vhd",         "--from=vhdl",          "go go",    "signals hdl alike"]),
];

/// Flags that count as one option. It goes to each command whose help has them.
#[derive(Clone, Copy)]
pub struct OptionRow {
    pub group: &'static str,
    pub flags: &'static str,
}

#[rustfmt::skip]
const OPTIONS: &[(&str, &[&str])] = &[
    ("hardware", &[
        "--moore", "--mealy", "--minimize", "--no-minimize",
        "--undefined=trap", "--undefined=hold", "--undefined=reset", "--undefined=dont-care",
        "--lang=verilog", "--lang=systemverilog", "--lang=vhdl", "--lang=rust-hdl",
        "--encoding=binary", "--encoding=one-hot", "--encoding=gray", "--encoding=auto",
        "--reset=sync-high", "--reset=sync-low", "--reset=async-high", "--reset=async-low", "--reset=none",
        "--registered", "--safe=trap", "--safe=reset", "--lut-inputs=5",
        "--arch=fsm", "--arch=nfa", "--arch=rom", "--arch=gates",
        "--flip-flop=d", "--flip-flop=t", "--flip-flop=jk", "--flip-flop=sr",
        "--stride=2", "--stride=4", "--stride=8",
        "--target=generic", "--target=ice40", "--target=ecp5", "--target=xilinx", "--target=intel", "--target=gowin",
        "--module=block_1", "--rename=clk=tick", "--omit=in_valid", "--omit=trap", "--enable",
    ]),
    ("slow", &["--optimize --variant=1"]),
    ("matching", &["--search", "--no-overlap", "--sticky"]),
    ("reading", &[
        "--labels=auto", "--labels=string", "--labels=token", "--labels=list",
        "--start=B", "--epsilon=e", "--clock=100MHz", "--set=N=2", "--max-states=1000",
        "--top=unit", "--state-register=state",
    ]),
    ("testing", &[
        "--test={word}", "--tests=words.txt", "--seed=7", "--simulator=icarus", "--simulator=ghdl",
        "--vcd=wave.vcd", "--timeout=600", "--strict",
    ]),
    ("showing", &[
        "--json", "--trace", "--steps", "--hide-trap", "--isomorphic",
        "--detail=states", "--detail=guards", "--detail=all",
    ]),
    ("converting", &[
        "--to=nfa", "--to=dfa", "--to=min", "--to=moore", "--to=mealy", "--to=dfa --method=subset",
        "--format=json", "--format=jflap", "--format=kiss2", "--format=dot", "--format=table", "--format=csv",
        "--format=tsv", "--format=markdown", "--format=regex", "--format=right-grammar", "--format=left-grammar",
        "--format=svg", "--format=mermaid", "--format=digital", "--format=verilog", "--format=systemverilog",
        "--format=vhdl",
    ]),
    ("wiring", &["--mode=step", "--mode=run", "--mode=serial", "--tick=3MHz", "--baud=9600", "--connect=state=none"]),
];

pub fn options() -> impl Iterator<Item = OptionRow> {
    OPTIONS
        .iter()
        .flat_map(|&(group, rows)| rows.iter().map(move |&flags| OptionRow { group, flags }))
}

/// Which combinations a command's runs must hold.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Depth {
    /// Each option, with any source.
    Options,
    /// Each source, and each option.
    Once,
    /// Each source with each option.
    Sources,
    /// Each source with each option, and each pair of options.
    Pairs,
    /// Each source with each pair of options.
    Triples,
}

impl Depth {
    pub fn less(self) -> Self {
        match self {
            Self::Triples => Self::Sources,
            Self::Pairs | Self::Sources => Self::Once,
            Self::Once | Self::Options => Self::Options,
        }
    }
}

pub struct Command {
    pub line: &'static str,
    pub depth: Depth,
    /// The depth for the options of the group `slow`.
    pub slow_depth: Depth,
    pub needs_tools: bool,
    /// A part of what it prints when it works, and the files that it then writes.
    pub prints: &'static str,
    pub writes: &'static [&'static str],
}

impl Command {
    /// The subcommand, or nothing for the command that writes a design.
    pub fn name(&self) -> &str {
        self.line.split("{source}").next().unwrap().split(' ').next().unwrap()
    }
}

const fn command(
    line: &'static str,
    depth: Depth,
    prints: &'static str,
    writes: &'static [&'static str],
) -> Command {
    Command { line, depth, slow_depth: Depth::Options, needs_tools: false, prints, writes }
}

const fn in_tools(line: &'static str, depth: Depth, prints: &'static str) -> Command {
    Command { slow_depth: depth, needs_tools: true, ..command(line, depth, prints, &[]) }
}

#[rustfmt::skip]
pub const COMMANDS: &[Command] = {
    use Depth::{Once, Options, Pairs, Triples};
    &[
        command("{source} --output=unit.hdl --testbench=bench.hdl", Triples, "", &["unit.hdl", "bench.hdl"]),
        command("report {source} --output=page.html", Pairs, "", &["page.html"]),
        command("board {source} --board=basys3 --output=lab", Pairs, " mode: ", &["lab/top.xdc"]),
        command("convert {source} --output=result", Pairs, "", &["result"]),
        command("convert {source} --arch=gates --steps --format=svg --output=gates", Once, "=", &["gates"]),
        command("run {source} {word}", Pairs, "\n", &[]),
        command("prove {source} --assert=1 --assume=1 --cover=##2(1)", Pairs, "reached", &[]),
        command("info {source}", Pairs, "states", &[]),
        command("equiv {source} {source}", Pairs, "\n", &[]),
        command("op union {source} {source} --output=result", Pairs, "", &["result"]),
        command("op intersect {source} {source} --output=result", Once, "", &["result"]),
        command("op difference {source} {source} --output=result", Once, "", &["result"]),
        command("op concat {source} {source} --output=result", Once, "", &["result"]),
        command("op complement {source} --output=result", Once, "", &["result"]),
        command("op star {source} --output=result", Once, "", &["result"]),
        command("op reverse {source} --output=result", Once, "", &["result"]),
        command("op prefixes {source} --output=result", Once, "", &["result"]),
        command("op suffixes {source} --output=result", Once, "", &["result"]),
        command("op factors {source} --output=result", Once, "", &["result"]),
        command("op inverse-hom {source} --map=x={word} --output=result", Once, "", &["result"]),
        in_tools("sim {source}", Pairs, "\nPASS"),
        in_tools("check {source}", Once, "proved"),
        // A run takes half a second, and for the other families several times as long.
        in_tools("synth {source} --target=ecp5", Options, "LUT"),
    ]
};

/// The commands, flags and values that are not crossed here.
#[rustfmt::skip]
pub const LEFT_OUT: &[&str] = &[
    // These take no source.
    "doctor", "parts", "completions", "man", "help", "--help", "--version", "--list", "--from=svg",
    // These need a second input that fits the source: see tests/proof and tests/course.
    "--design", "--fit", "hom",
    // This is for Verilog with assertions: see tests/properties.
    "--define",
    // This applies only to NFAs of one shape: see tests/course.
    "--method=direct",
    // These take seconds for each run, or need a board: see tests/cli, tests/board and tests/report.
    "--simulator=verilator", "--best", "--goal=area --goal=speed", "--build", "--flash", "--loader-arg", "--graphviz",
];

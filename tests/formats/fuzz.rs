//! Damaged files are read or refused, what is read becomes hardware or is refused, and nothing panics.

use std::panic::AssertUnwindSafe;

use fa2hdl::frontend::{LabelGrammar, LabelKind};
use fa2hdl::{
    Architecture, Design, Encoding, FlipFlop, Format, Labels, Lang, Options, ReadOptions, Recovery,
    Reset, Source, Style, TestOptions, Undefined,
};
use fastrand::Rng;

use crate::reading::{read, written};
use crate::round_trip::OVER_SYMBOLS;
use crate::support::sample::rounds;
use crate::support::{assert_has, files_in, project};

const SPLINTERS: [&str; 67] = [
    "\"",
    "'",
    "\\",
    ",",
    ";",
    ":",
    "|",
    "/",
    "-",
    "*",
    "=",
    ".",
    "#",
    "&",
    " ",
    "\t",
    "\n",
    "\r",
    "{",
    "}",
    "[",
    "]",
    "(",
    ")",
    "<",
    ">",
    "->",
    "→",
    "ε",
    "∅",
    "偶",
    "\u{a0}",
    "\u{feff}",
    "0",
    "1",
    "q0",
    "null",
    "true",
    "[]",
    "{}",
    "\"\"",
    "a-z",
    "[0-9]",
    "99999999999999999999",
    "start",
    "accept",
    "output",
    "state",
    "\n.i 0\n",
    "\nsep=é\n",
    "/*",
    "<br/>",
    "X",
    "!",
    "&&",
    "=1",
    "[3]",
    " (a)",
    "-->",
    "[*]",
    "%%",
    "#59;",
    "---\n",
    "&a ",
    "*a",
    "\n  - ",
    "? ",
];

/// The small examples in every format that holds them, and some shapes that are never written.
fn seeds() -> Vec<String> {
    let mut seeds = [
        "Title\nq0.0=q0,q1 q0.1 = q0\nq1.a-c=q2\nstart q0, accept q2 and q1",
        "Present state,Next state,,Output,\n,x=0,x=1,x=0,x=1\n->A,A,B,0,0\nB,A,B,1,0\n",
        "from;symbol;to\n->a;0,1;{a,b}\n*b;ε;a\n",
        "    | a | b\n->* | {p} | {p} | {p,q}\n | {p,q} | ∅ | {q,p}\n",
        r#"{ "Q": ["p", "q"], "sigma": "ab", "q0": "p", "F": ["q"], "delta": ["p,a:q", ["q", "b", "p"]] }"#,
        r#"{ "m": [{ "states": { "p": { "start": true, "a,b": ["q"] }, "q": { "final": true, "on": { "[0-3]": "p" } } } }] }"#,
        "digraph { node [shape=record] \"\" -> a; a [label=\"{A|0}\"]; b [label=<B<br/>1>]; {a b} -> b [label=\"x,y\\nz\"] }",
        "<structure><type>fa</type><state id='0'><initial/><final/></state><transition><from>0</from><to>0</to><read>ab, 0..3</read></transition></structure>",
        "| State | Input A | Input B | Next | Output |\n| ->A (idle) | 0 | X | B | 1X |\n| B | - | 1 | A | 01 (on) |\n",
        ";p;q\na;q/0;p/1\nb;p/0;q/0",
        crate::mermaid::CONTROLLER,
        crate::mermaid::DESIGNER,
        crate::digital::BLINKER,
    ]
    .map(String::from)
    .to_vec();
    for text in [crate::written::EVERY_KEY, crate::written::NO_STATES] {
        seeds.push(written(&read("a.json", text), Format::Mermaid));
    }
    for file in
        files_in(&project("examples")).iter().filter(|file| Format::from_path(file).is_some())
    {
        let source = Source::from_file(file, &ReadOptions::default()).unwrap();
        seeds.push(std::fs::read_to_string(file).unwrap());
        seeds.extend(source.write(Format::Kiss2, &Options::default()).ok());
        seeds.extend(
            OVER_SYMBOLS
                .iter()
                .filter_map(|&format| source.write(format, &Options::default()).ok()),
        );
    }
    seeds
}

fn damage(random: &mut Rng, seed: &str) -> Vec<u8> {
    let mut bytes = seed.as_bytes().to_vec();
    for _ in 0..random.usize(1..4) {
        let start = random.usize(..=bytes.len());
        let longest = if random.bool() { 3 } else { 40 };
        let end = bytes.len().min(start + random.usize(..longest));
        let patch = match random.u8(..12) {
            0 => vec![random.u8(..)],
            1..4 => Vec::new(),
            4 => bytes[start..end].repeat(2),
            _ => random.choice(SPLINTERS).unwrap().into(),
        };
        bytes.splice(start..end, patch);
    }
    bytes
}

#[test]
fn damaged_files_are_read_or_refused() {
    let mut seeds = seeds();
    seeds.retain(|seed| seed.len() < 1700);
    let mut random = Rng::with_seed(4);
    let mut read = 0;
    let rounds = rounds(20_000);
    for round in 0..rounds {
        let seed = &seeds[if random.u8(..4) == 0 { round % 15 } else { round % seeds.len() }];
        let (bytes, mut options) = (damage(&mut random, seed), ReadOptions::default());
        options.labels = random
            .choice([Labels::Auto, Labels::Auto, Labels::String, Labels::Token, Labels::List])
            .unwrap();
        options.format = random.choice(OVER_SYMBOLS).filter(|_| random.u8(..8) == 0);
        let format = random.choice(OVER_SYMBOLS).unwrap();
        let attempt =
            std::panic::catch_unwind(|| match Source::from_reader("fuzz", &bytes[..], &options) {
                Ok(source) => {
                    source.notes().iter().for_each(|note| assert!(!note.to_string().is_empty()));
                    // Whatever is read can be written, in a form that reads again.
                    if let Ok(text) = source.write(format, &Options::default()) {
                        let mut options = ReadOptions::default();
                        options.format = Some(format);
                        Source::from_reader("back", text.as_bytes(), &options)
                            .unwrap_or_else(|error| panic!("{error}\n{text}"));
                    }
                    1
                }
                Err(error) => {
                    assert!(
                        error.to_string().contains("fuzz") && error.to_string().contains("help: "),
                        "{error}"
                    );
                    0
                }
            });
        read +=
            attempt.unwrap_or_else(|_| panic!("{options:?}\n{}", String::from_utf8_lossy(&bytes)));
    }
    assert!(read > rounds / 20, "the damage leaves too little to read: {read}");
}

/// Numbers at the edges of a width, and names that an output language or a design has a use for.
const WORDS: &str = "0 1 2 31 32 33 63 64 65 128 129 4294967296 18446744073709551616 \
    clk rst trap accept state state_q timer in_valid wire signal self Self type _ a__b 9a 偶";

/// Replaces some words, by others of the text or of `WORDS`. The file then mostly keeps its syntax,
/// and holds a machine that nobody would write.
fn reword(random: &mut Rng, seed: &str) -> Vec<u8> {
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
    let chars = Vec::from_iter(seed.chars());
    let runs = chars.chunk_by(|&a, &b| is_in_word(a) == is_in_word(b));
    let mut pieces = Vec::from_iter(runs.map(String::from_iter));
    let words =
        Vec::from_iter(pieces.iter().filter(|piece| piece.starts_with(is_in_word)).cloned());
    let edge_words = Vec::from_iter(WORDS.split(' ').map(String::from));
    for _ in 0..random.usize(1..4) {
        let old = random.choice(&words).unwrap();
        let pool = if random.bool() { &words } else { &edge_words };
        let new = random.choice(pool).unwrap();
        let is_everywhere = random.bool();
        for piece in pieces.iter_mut().filter(|piece| *piece == old) {
            if is_everywhere || random.u8(..3) == 0 {
                piece.clone_from(new);
            }
        }
    }
    pieces.concat().into_bytes()
}

/// The defaults with up to three changes, since most larger sets of options conflict.
fn random_options(random: &mut Rng) -> Options {
    const CHANGES: &[fn(&mut Options)] = &[
        |options| options.style = Some(Style::Moore),
        |options| options.style = Some(Style::Mealy),
        |options| options.encoding = Some(Encoding::OneHot),
        |options| options.encoding = Some(Encoding::Gray),
        |options| options.encoding = Some(Encoding::Auto),
        |options| options.reset = Reset::AsyncLow,
        |options| options.reset = Reset::None,
        |options| options.omit_in_valid = true,
        |options| options.omit_trap = true,
        |options| options.enable = true,
        |options| options.undefined = Some(Undefined::Hold),
        |options| options.undefined = Some(Undefined::DontCare),
        |options| options.minimize = Some(true),
        |options| options.registered = true,
        |options| options.safe = Some(Recovery::Trap),
        |options| options.safe = Some(Recovery::Reset),
        |options| options.architecture = Architecture::Nfa,
        |options| options.architecture = Architecture::Rom,
        |options| options.architecture = Architecture::Gates,
        |options| {
            options.architecture = Architecture::Gates;
            options.flip_flop = Some(FlipFlop::Jk);
        },
        |options| options.stride = 2,
    ];
    let mut options = Options::default();
    for _ in 0..random.usize(..=3) {
        random.choice(CHANGES).unwrap()(&mut options);
    }
    options
}

/// Each language, and words that any design in it has.
const LANGUAGES: [(Lang, &str); 4] = [
    (Lang::Verilog, "endmodule"),
    (Lang::SystemVerilog, "endmodule"),
    (Lang::Vhdl, "end architecture"),
    (Lang::RustHdl, "impl Logic for"),
];

/// Writes the design and its testbench. Returns false if either is refused, with a way out.
fn emit(source: &Source, options: &Options, mark: &str) -> bool {
    let emitted = Design::new(source, options).and_then(|design| {
        assert_has(&design.hdl(), mark);
        assert_has(design.testbench(&TestOptions::default())?.hdl(), design.module());
        Ok(())
    });
    emitted.inspect_err(|error| assert_has(&error.to_string(), "help: ")).is_ok()
}

#[test]
fn what_is_read_becomes_hardware_in_every_language_or_is_refused() {
    let seeds = seeds();
    let mut random = Rng::with_seed(5);
    let mut designs = [0; LANGUAGES.len()];
    let rounds = rounds(1000);
    for _ in 0..rounds {
        let seed = random.choice(&seeds).unwrap();
        let spoil = random.choice([damage, reword]).unwrap();
        let bytes = spoil(&mut random, seed);
        let mut options = random_options(&mut random);
        let attempt = std::panic::catch_unwind(AssertUnwindSafe(|| {
            let Ok(source) = Source::from_reader("fuzz", &bytes[..], &ReadOptions::default())
            else {
                return;
            };
            for ((lang, mark), count) in LANGUAGES.into_iter().zip(&mut designs) {
                options.lang = Some(lang);
                *count += usize::from(emit(&source, &options, mark));
            }
        }));
        assert!(attempt.is_ok(), "{options:?}\n{}", String::from_utf8_lossy(&bytes));
    }
    assert!(designs.iter().all(|&count| count > rounds / 5), "too few designs: {designs:?}");
}

#[test]
fn a_damaged_label_always_gives_json() {
    const LABELS: [&str; 4] = [
        "after 8.68 us, if at < 7 && a-b / tx = 1, at <= {{2{key[3]}}, 1'b0}, restart; else",
        "key == 0010 ? go : !(key & 1100) / \"p, q\"=01, at ← at + 1, !tx",
        "0, 1 / x; \",\"/ε",
        "1-/01, 00/1-",
    ];
    let declarations = r#"{ "inputs": { "key": 4, "go": 1, "a-b": 1 }, "outputs": { "tx": 1, "p, q": 2 },
        "registers": { "at": { "width": 3 } } }"#;
    let kinds = [LabelKind::Automaton, LabelKind::Mealy, LabelKind::Bits, LabelKind::Controller];
    let grammars = kinds.map(|kind| LabelGrammar::new(kind, declarations));
    let mut random = Rng::with_seed(6);
    for _ in 0..rounds(3000) {
        let seed = random.choice(LABELS).unwrap();
        let label = String::from_utf8_lossy(&damage(&mut random, seed)).into_owned();
        let grammar = random.choice(&grammars).unwrap();
        let parsed = |json: String| -> serde_json::Value {
            serde_json::from_str(&json).unwrap_or_else(|error| panic!("{label}: {error}"))
        };
        let transitions = parsed(grammar.read_arrow(&label));
        assert!(!transitions.as_array().unwrap().is_empty(), "{label}");
        for transition in transitions.as_array().unwrap() {
            assert_ne!(grammar.write_arrow(&transition.to_string()), "", "{label}");
        }
        assert!(parsed(grammar.read_caption(&label)).is_object(), "{label}");
    }
}

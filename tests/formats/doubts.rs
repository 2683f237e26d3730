//! A file gives the machine that its author meant, or a message that names the doubt.

use fa2hdl::{Format, ReadOptions, Source};

use crate::reading::{answer, notes, read, reads_as, refuses, summary, try_read, warns, written};
use crate::support::assert_has;

/// An acceptor with one edge for each label: from `p` to `q`, and then loops at `q`.
fn drawn(first: &str, loops: &[&str]) -> String {
    let loops: String = loops.iter().map(|label| format!("q -> q [label=\"{label}\"]\n")).collect();
    format!(
        "digraph {{ i [shape=point]; i -> p; q [shape=doublecircle]; p -> q [label=\"{first}\"]\n{loops}}}"
    )
}

#[test]
fn a_dont_care_is_any_input() {
    for any in ["X", "x", "-", "*", "any"] {
        let table = format!(
            "| State | Input | Next State | Output |\n|-|-|-|-|\n| ->W | 0 | W | 0 |\n| W | 1 | F | 0 |\n| F | {any} | W | 1 |"
        );
        warns("a.md", &table, "F >W | F.0=W/1 F.1=W/1 W.0=W/0 W.1=F/0", "any input");
        assert_eq!(answer(&read("a.md", &table), "101"), "0 1 0");
        warns(
            "a.dot",
            &drawn("01", &[any]),
            ">p *q | p.01=q q.00=q q.01=q q.10=q q.11=q",
            "any input",
        );
    }
    warns(
        "a.txt",
        "  00 01 1X\n->*p p - p",
        ">*p | p.00=p p.10=p p.11=p",
        "`1X` was read as `10` and `11`",
    );
    warns("a.dot", &drawn("0-1", &["100"]), ">p *q | p.001=q p.011=q q.100=q", "`001` and `011`");
    warns(
        "a.csv",
        "from,on,to,output\n->p,coin,q,a\nq,-,p,b",
        ">p q | p.coin=q/a q.coin=p/b",
        "any input",
    );
    warns(
        "a.csv",
        "state,a,b,next,y,z\n->p,0,X,p,0,1\np,1,1,p,1,0",
        ">p | p.00=p/01 p.01=p/01 p.11=p/10",
        "`0X`",
    );
    refuses("a.txt", "  1X 11\n->p p/0 p/1", 2, "two different transitions on `11`");
    // Beside other labels of its state, or among its like, it is a symbol.
    warns("a.dot", &drawn("0", &["1", "X"]), ">p *q | p.0=q q.1=q q.X=q", "not as any input");
    reads_as("a.dot", &drawn("y", &["x"]), ">p *q | p.y=q q.x=q");
    reads_as("a.dot", &drawn("+", &["-"]), ">p *q | p.+=q q.-=q");
}

#[test]
fn outputs_keep_their_bits() {
    let table = |last: &str| format!("  0 1\n->A A/01 B/11\nB A/10 B/{last}");
    for (last, value) in [
        ("XX", "00"),
        ("-", "00"),
        ("1x", "10"),
        ("11 (found)", "11"),
        ("11*", "11"),
        ("11✓", "11"),
    ] {
        let expected = format!(">A B | A.0=A/01 A.1=B/11 B.0=A/10 B.1=B/{value}");
        warns("a.txt", &table(last), &expected, &format!("`{last}` was read as `{value}`"));
    }
    assert_has(&notes(&read("a.txt", table("oops"))), "`oops` is no number");
}

#[test]
fn a_table_that_fa2hdl_wrote_has_no_dont_cares() {
    let bare = "state,0,1,X\n>p,q/10,,\nq,,,p/XX\n";
    warns("a.csv", bare, ">p q | p.0=q/10 q.X=p/XX", "`X` is a plain symbol");
    for format in [Format::Table, Format::Csv, Format::Markdown] {
        reads_as("-", &written(&read("a.csv", bare), format), ">p q | p.0=q/10 q.X=p/XX");
    }
}

#[test]
fn alternatives_have_many_spellings() {
    for label in ["0/1", "0 or 1", "0+1", "0;1", "0 ∪ 1", "0|1"] {
        warns(
            "a.dot",
            &drawn("1", &[label]),
            ">p *q | p.1=q q.0=q q.1=q",
            "the alternatives `0` and `1`",
        );
    }
    warns("a.dot", &drawn("a", &["up/down"]), ">p *q | p.a=q q.up/down=q", "stands for no others");
}

#[test]
fn epsilon_can_be_named() {
    for odd in ["$", "e", "#", "E"] {
        let file = drawn(odd, &["a", "bb"]);
        warns("a.dot", &file, &format!(">p *q | p.{odd}=q q.a=q q.bb=q"), "`--epsilon");
        let mut options = ReadOptions::default();
        options.epsilon = Some(odd.into());
        let json = format!(
            r#"{{ "alphabet": ["a", "bb", "{odd}"], "start": "p", "accept": "q", "transitions": {{ "p": {{ "{odd}": "q" }}, "q": {{ "a": "q", "bb": "q" }} }} }}"#
        );
        for file in [file, json, format!("state,{odd},a,bb\n->p,q,,\n*q,,q,q")] {
            let source = Source::from_reader("-", file.as_bytes(), &options).unwrap();
            assert_eq!(
                (summary(&source).as_str(), notes(&source).as_str()),
                (">p *q | p.ε=q q.a=q q.bb=q", "")
            );
        }
        let unused = Source::from_reader("-", drawn("a", &[]).as_bytes(), &options).unwrap();
        assert_has(&notes(&unused), "which no label has");
    }
}

#[test]
fn look_alikes_are_pointed_out() {
    warns("a.dot", &drawn("０", &["1"]), ">p *q | p.０=q q.1=q", "full-width");
    warns("a.dot", &drawn("а", &["b"]), ">p *q | p.а=q q.b=q", "not the Latin letter");
    warns("a.dot", &drawn("O", &["1"]), ">p *q | p.O=q q.1=q", "not the digit");
    for file in ["ab \n", " ab"] {
        assert_has(&notes(&read("a.regex", file)), "this space is part of the regex");
    }
    let source = read("a.regex", "\nab\n  \n");
    assert_eq!((answer(&source, "ab").as_str(), notes(&source).as_str()), ("accept", ""));
}

#[test]
fn headings_notes_and_markup_are_understood() {
    let mealy = ">A B | A.0=A/0 A.1=B/0 B.0=A/1";
    reads_as(
        "a.md",
        "| Current state | Input X | Next state (Q+) | Output Z |\n| ->A (idle) | 0 | A | 0 |\n| A | 1 | B | 0 |\n| B | 0 | A | 1 |",
        mealy,
    );
    reads_as(
        "a.txt",
        "Present state  Input  Next state  Output\n->A 0 A 0\nA 1 B 0\nB 0 A 1",
        mealy,
    );
    reads_as("a.csv", "**state**,**0**,1\n>A,A/0,B/0\nB,A/1,", mealy);
    reads_as("a.csv", ";->A;B\n0;A/0;A/1\n1;B/0;-", mealy);
    warns("a.csv", ";A;B\n0;A/0;A/1\n1;B/0;-", mealy, "the first was taken");
    let moore = ">A/0 B/1 | A.0=A A.1=B B.0=A B.1=B";
    reads_as(
        "a.md",
        "| State | Input = 0 | Input = 1 | Output |\n| ->A (idle) | A | B | 0 |\n| B (seen) | A | B (stay) | 1 |",
        moore,
    );
    reads_as("a.txt", "state 0 1 output\nA (start) A B 0\nB (seen) A B 1", moore);
    reads_as(
        "a.md",
        "| input | ->A | B |\n| 0 | A | A |\n| 1 | B | B |\n| output | 0 | 1 |",
        moore,
    );
    warns(
        "a.csv",
        "from,on,to,why\n->*p,a,p,waits\np,b,p,too",
        ">*p | p.a=p p.b=p",
        "`why` was ignored",
    );
    warns("a.csv", "from,on,to,output\n->p,a,P,0", "P >p | p.a=P/0", "which has no row");
    let sentence = read(
        "a.json",
        r#"{ "start": "p", "accept": "p", "transitions": [["p", "a", "all is done"]] }"#,
    );
    reads_as("a.csv", &written(&sentence, Format::Csv), "all is done >*p | p.a=all is done");
    refuses("a.csv", "from,on,to\n->*p,a,p\n*,b,p", 3, "names no state");
}

#[test]
fn dot_is_read_as_graphviz_reads_it() {
    let start = "s [shape=point]; s -> a; b [shape=doublecircle]";
    reads_as(
        "a.dot",
        &format!("strict digraph {{ {start}; a -> b [label=0]; a -> b [label=1]; a -> b }}"),
        ">a *b | a.1=b",
    );
    reads_as(
        "a.dot",
        &format!("digraph {{ {start}; a -> b [key=k, label=0]; a -> b [key=k, label=1] }}"),
        ">a *b | a.1=b",
    );
    reads_as(
        "a.dot",
        &format!("digraph {{ {start}; subgraph g {{ b; c }} a -> subgraph g {{}} [label=0] }}"),
        ">a *b c | a.0=b,c",
    );
    reads_as(
        "a.dot",
        &format!("digraph {{ {start}; subgraph g {{ edge [label=0] }} subgraph g {{ a -> b }} }}"),
        ">a *b | a.0=b",
    );
    let mut options = ReadOptions::default();
    options.start = Some("n1".into());
    let file =
        "digraph { n1 [label=idle]; n2 [label=done, shape=doublecircle]; n1 -> n2 [label=a] }";
    assert_eq!(
        summary(&Source::from_reader("a.dot", file.as_bytes(), &options).unwrap()),
        "*done >idle | idle.a=done"
    );
    let shared = "digraph { i [shape=point]; i -> a; a [label=S]; b [label=S]; a -> b [label=ε] }";
    refuses("a.dot", shared, 1, "neither accepting states nor outputs");
}

#[test]
fn what_adds_nothing_to_the_machine_is_passed_over() {
    let file = |extra: &str| {
        format!(
            r#"{{ {extra}, "initial_state": "1", "accept": ["2"], "transitionFunc": {{ "1": {{ "a": "2" }} }} }}"#
        )
    };
    reads_as("a.json", &file(r#""initial_states": ["1"]"#), ">1 *2 | 1.a=2");
    for extra in [r#""num_states": 2"#, r#""course": "CS 1010""#, r#""tags": ["homework"]"#] {
        warns("a.json", &file(extra), ">1 *2 | 1.a=2", "was ignored");
    }
    refuses("a.json", &file(r#""sink": 2"#), 1, "unknown key `sink`");
    refuses("a.json", &file(r#""initial_states": ["2"]"#), 1, "duplicate key");
    let blif = ".model m\n.latch n s 0\n.start_kiss\n.i 1\n.o 1\n1 p q 0\n- q p 1\n.end_kiss\n.code p 0\n.code q 1\n.names x s n\n10 1\n.end";
    assert_eq!(answer(&read("a.blif", blif), "1 0"), "0 1");
}

#[test]
fn an_unknown_format_is_called_so_with_a_table_that_works() {
    for (file, cause) in [
        ("p,q\na,b\np\nq\np,a,q\np,b,p\nq,a,q\n", "not recognized"),
        ("0 -> 1 'p';\n1 -> 2 'q';", "not recognized"),
        ("q0 -> q1 : a\nq1 -> q0 : b", "not recognized"),
        ("states: [p]\ninitial_state: p\ntransitions:\n  p:\n    a: p", "this is YAML"),
        ("<?xml version='1.0'?>\n<!DOCTYPE qfsmproject SYSTEM 'qfsm.dtd'>\n<qfsmproject/>", "Qfsm"),
        ("@startuml\n[*] --> p\np --> q : a\n@enduml", "PlantUML"),
    ] {
        let error = try_read("-", file).unwrap_err();
        assert_has(error.message(), cause);
        let table = error.helps()[0].split_once('\n').unwrap().1;
        assert_eq!(
            (table.lines().count(), answer(&read("-", table), "101").as_str()),
            (5, "accept")
        );
    }
}

#[test]
fn jflap_gets_what_it_can_open() {
    let json = r#"{ "alphabet": ["[", "a[0]"], "start": "p", "transitions": [["p", "[", "p", ""], ["p", "a[0]", "p", "x"]] }"#;
    let file = written(&read("a.json", json), Format::Jflap);
    assert_has(&file, "<read>[[-[]</read>\n      <transout/>");
    assert_has(&file, "a\\u005b0]");
    reads_as("a.jff", &file, ">p | p.[=p/ε p.a[0]=p/x");
}

#[test]
fn a_stray_word_among_single_symbols_may_be_epsilon() {
    let table = |odd: &str| format!("from,on,to\n->p,0,p\np,1,p\np,{odd},q\n*q,0,q");
    for odd in ["lam", "lamda", "empty", "L", "skip"] {
        let source = read("a.csv", table(odd));
        assert_has(&notes(&source), &format!("`--epsilon '{odd}'`"));
        assert_eq!(notes(&read("a.csv", written(&source, Format::Csv))), "", "{odd}");
    }
    assert_eq!(notes(&read("a.csv", table("2"))), "");
    assert_eq!(notes(&read("a.csv", "from,on,to\n->p,coin,q\n*q,push,p")), "");
}

#[test]
fn a_signal_that_is_cut_off_gets_a_warning() {
    let warnings = |value: &str| {
        let signals = r#""inputs": { "n": 4 }, "outputs": { "on": 1 }"#;
        notes(&read("cut.json", format!(r#"{{ {signals}, "wires": {{ "on": "{value}" }} }}"#)))
    };
    assert_has(&warnings("n"), "so the value is cut off");
    assert!(!warnings("n[0]").contains("cut off"));
}

//! JFLAP's files, and what their labels mean.

use fa2hdl::{Format, Labels, Source};

use crate::reading::{
    answer, notes, read, reads_as, refuses, summary, warns, with_labels, written,
};
use crate::support::{Sandbox, assert_has};

fn file(kind: &str, body: &str) -> String {
    format!(
        "<?xml version=\"1.0\"?><structure>\n<type>{kind}</type>\n<automaton>{body}</automaton></structure>"
    )
}

/// An acceptor with a transition from `p` to `q` for each label.
fn labelled(labels: &[&str]) -> String {
    let transition =
        |label| format!("\n<transition><from>0</from><to>1</to><read>{label}</read></transition>");
    let states =
        r#"<state id="0" name="p"><initial/></state><state id="1" name="q"><final/></state>"#;
    file("fa", &(states.to_owned() + &labels.iter().map(transition).collect::<String>()))
}

fn under(labels: Labels, file: &str) -> String {
    let source = Source::from_reader("a.jff", file.as_bytes(), &with_labels(labels)).unwrap();
    assert_eq!(notes(&source), "");
    summary(&source)
}

#[test]
fn what_jflap_does_too_needs_no_warning() {
    reads_as("a.jff", &labelled(&["a", "", ",", " "]), ">p *q | p.ε=q p. =q p.,=q p.a=q");
    reads_as("a.jff", &labelled(&["[a-c]"]), ">p *q | p.a=q p.b=q p.c=q");
    reads_as(
        "a.jff",
        &labelled(&["aaa", "ab", "b", "a"]),
        ">p p_1 p_2 *q | p.a=p_1,q p.b=q p_1.a=p_2 p_1.b=q p_2.a=q",
    );
}

#[test]
fn each_guess_is_told() {
    for (labels, transitions, warning) in [
        (&["a,b"][..], "p.a=q p.b=q", "the alternatives `a` and `b`"),
        (&["(, )"], "p.(=q p.)=q", "the alternatives `(` and `)`"),
        (&["a, λ"], "p.ε=q p.a=q", "the empty string"),
        (&["0-2"], "p.0=q p.1=q p.2=q", "a range"),
        (&["0..2"], "p.0=q p.1=q p.2=q", "a range"),
        (&["0,...,2"], "p.0=q p.1=q p.2=q", "a range"),
        (&["[a-bX.-]"], "p.-=q p..=q p.X=q p.a=q p.b=q", "a range"),
        (&["00", "01,10"], "p.00=q p.01=q p.10=q", "one value of a 2-bit input"),
        (&["0,0", "0,1"], "p.0,0=q p.0,1=q", "one symbol"),
        (&["λ"], "p.ε=q", "the empty string"),
        (&[" a"], "p.a=q", "no spaces"),
    ] {
        let file = labelled(labels);
        warns("a.jff", &file, &format!(">p *q | {transitions}"), warning);
        assert_has(&notes(&read("a.jff", file)), "`--labels string`");
    }
    warns("a.jff", &labelled(&["go"]), ">p p_1 *q | p.g=p_1 p_1.o=q", "as JFLAP reads it");
    warns("a.jff", &labelled(&["a*"]), ">p p_1 *q | p.a=p_1 p_1.*=q", "no regular expression");
}

#[test]
fn the_flag_overrules_every_guess() {
    let file = labelled(&["a,bc", "[0-1]"]);
    assert_eq!(under(Labels::Token, &file), ">p *q | p.[0-1]=q p.a,bc=q");
    assert_eq!(under(Labels::List, &file), ">p *q | p.0=q p.1=q p.a=q p.bc=q");
    assert_eq!(
        under(Labels::String, &file),
        ">p p_1 p_2 p_3 *q | p.0=q p.1=q p.a=p_1 p_1.,=p_2 p_2.b=p_3 p_3.c=q"
    );
    assert_eq!(under(Labels::String, &labelled(&["λ"])), ">p *q | p.λ=q");
    assert_eq!(under(Labels::List, &labelled(&["Letter | ','"])), ">p *q | p.,=q p.Letter=q");
}

#[test]
fn names_may_be_missing_or_repeated() {
    let body = r#"<state id="7"><initial/></state><state id="-1" name="x"/><state id="3" name="x"><final/></state>
        <transition><from>7</from><to>-1</to><read>a</read></transition>&#13;
        <transition><from> -1 </from><to>3</to><read/></transition>"#;
    let expected = ">q7 x *x' | q7.a=x x.ε=x'";
    reads_as("a.jff", &file("fa", body), expected);
    reads_as("-", &format!("\n<structure><type>fa</type>{body}</structure>"), expected);
}

#[test]
fn machines_with_outputs_read_whole_symbols() {
    let mealy = file(
        "mealy",
        r#"<state id="0" name="p"><initial/></state>
        <transition><from>0</from><to>0</to><read>coin</read><transout>tea</transout></transition>
        <transition><from>0</from><to>0</to><read>kick</read><transout/></transition>"#,
    );
    warns("a.jff", &mealy, ">p | p.coin=p/tea p.kick=p/ε", "one symbol");
    assert_has(
        &written(&read("a.jff", &mealy), Format::Json),
        r#""output_alphabet": ["ε", "tea"]"#,
    );
    let error =
        Source::from_reader("a.jff", mealy.as_bytes(), &with_labels(Labels::String)).unwrap_err();
    assert_has(error.message(), "one symbol a step");

    let moore = file(
        "moore",
        r#"<state id="0" name="p"><initial/><output>0</output></state>
        <state id="1" name="q"><output>1</output></state>
        <transition><from>0</from><to>1</to><read>a</read><transout>1</transout></transition>"#,
    );
    assert_eq!(answer(&read("a.jff", moore), "a"), "0 1");
}

#[test]
fn version_8_has_its_own_schema() {
    let state = |id| format!("<name>s{id}</name><id>{id}</id>");
    let (p, q) = (state(0), state(1));
    let parts = format!(
        r#"<structure type="input_alph"><symbol>a</symbol><symbol>b</symbol></structure>
        <structure type="transition_set"><fsa_trans><to>{q}</to><input>a</input><from>{p}</from></fsa_trans></structure>
        <structure type="state_set"><state>{p}</state><state>{q}</state></structure>
        <structure type="start_state"><state>{p}</state></structure>"#
    );
    let file = |kind, more: String| {
        let machine = format!(r#"<structure type="{kind}">{parts}{more}</structure>"#);
        format!(
            r#"<structure type="editor_panel"><structure type="transition_graph">{machine}</structure></structure>"#
        )
    };
    let acceptor =
        file("fsa", format!(r#"<structure type="final_states"><state>{q}</state></structure>"#));
    reads_as("a.jflap", &acceptor, ">s0 *s1 | s0.a=s1");
    assert_eq!(answer(&read("a.jflap", acceptor), "b"), "reject");
    let outputs = |items: String| format!(r#"<structure type="output_set">{items}</structure>"#);
    let output = |state: &str, more: &str| {
        format!("<output_func><state>{state}</state>{more}</output_func>")
    };
    let mealy = outputs(output(&p, "<input>a</input><output>x</output>"));
    reads_as("a.jflap", &file("mealy_machine", mealy), ">s0 s1 | s0.a=s1/x");
    let moore = outputs(output(&p, "<output>x</output>") + &output(&q, "<output>y</output>"));
    reads_as("a.jflap", &file("moore_machine", moore), ">s0/x s1/y | s0.a=s1");
}

#[test]
fn faults_have_their_true_cause() {
    refuses("a.jff", &file("pda", ""), 2, "a pushdown automaton");
    refuses("a.jff", &file("turing", ""), 2, "a Turing machine");
    refuses("a.jff", &labelled(&["a"]).replace("<initial/>", ""), 2, "there is no start state");
    refuses("a.jff", &labelled(&["a"]).replace("<to>1", "<to>5"), 4, "no state has the id `5`");
    refuses(
        "a.jff",
        &labelled(&["a"]).replace("id=\"1\"", "id=\"0\""),
        3,
        "two states have the id `0`",
    );
    refuses("a.jff", &labelled(&["a"]).replace("</structure>", ""), 4, "not valid XML");
    refuses("a.xml", "<?xml version=\"1.0\"?><svg/>", 1, "not JFLAP's");
}

#[test]
fn the_flags_work_on_the_command_line() {
    let sandbox = Sandbox::with("a.jff", labelled(&["go"]).replace("<initial/>", ""));
    assert_has(&sandbox.fa2hdl("run a.jff go").refused(), "--start STATE");
    assert_has(&sandbox.fa2hdl("run a.jff go --start r").refused(), "`r`, which is not a state");
    assert_eq!(sandbox.fa2hdl("run a.jff go --start p --labels token").ok(), "go: accept\n");
    assert_eq!(sandbox.fa2hdl("run a.jff g --start p --from jflap").ok(), "g: reject\n");
}

#[test]
fn written_states_stand_apart() {
    for count in [1, 2, 5, 12, 13, 60] {
        let steps =
            (0..count).map(|n| format!("{n}.a={} {n}.b={}\n", 2 * n % count, (2 * n + 1) % count));
        let file =
            written(&read("-", steps.collect::<String>() + "start 0\naccept 0"), Format::Jflap);
        let numbers = |tag: &str| {
            Vec::from_iter(
                file.split(tag)
                    .skip(1)
                    .map(|rest| rest[..rest.find('<').unwrap()].parse::<f64>().unwrap()),
            )
        };
        let places = Vec::from_iter(numbers("<x>").into_iter().zip(numbers("<y>")));
        assert_eq!(places.len(), count);
        for (place, (x, y)) in places.iter().enumerate() {
            assert!(*x >= 60.0 && *y >= 60.0);
            assert!(
                places[..place].iter().all(|(u, v)| (x - u).hypot(y - v) >= 100.0),
                "{places:?}"
            );
        }
    }
}

#[test]
fn regexes_are_in_textbook_syntax() {
    for file in [
        "<structure><type>re</type><expression>(!+a)b*</expression></structure>",
        r#"<structure type="regex"><structure type="exp"><exp>(λ+a)b*</exp></structure></structure>"#,
    ] {
        let source = read("a.jff", file);
        assert_eq!(
            ["", "abb", "aa"].map(|word| answer(&source, word)),
            ["accept", "accept", "reject"]
        );
    }
    refuses("a.jff", "<structure><type>re</type>\n<expression>(a</expression></structure>", 2, "(");
}

#[test]
fn grammars_must_be_regular() {
    let old = |rules: &[(&str, &str)]| {
        let rule = |(left, right): &(&str, &str)| {
            format!("\n<production><left>{left}</left><right>{right}</right></production>")
        };
        format!(
            "<structure><type>grammar</type>{}</structure>",
            rules.iter().map(rule).collect::<String>()
        )
    };
    let new = r#"<structure type="grammar"><structure type="start_var"><value>Top</value></structure>
        <structure type="variable_alph"><symbol>Top</symbol><symbol>rest</symbol></structure>
        <structure type="production_set"><production><lhs>rest</lhs><rhs/></production>
        <production><lhs>Top</lhs><rhs>a b rest</rhs></production></structure></structure>"#;
    for file in [&old(&[("S", "abA"), ("A", "")]), &old(&[("S", "Ab"), ("A", "a")]), new] {
        let source = read("a.jff", file);
        assert_eq!(
            ["", "ab", "a"].map(|word| answer(&source, word)),
            ["reject", "accept", "reject"]
        );
    }
    refuses("a.jff", &old(&[("S", "a"), ("S", "aSb")]), 3, "not regular");
    refuses("a.jff", &old(&[("aS", "a")]), 2, "not regular");
}

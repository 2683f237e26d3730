//! Graphviz drawings.

use fa2hdl::Format;

use crate::reading::{read, reads_as, refuses, warns, written};
use crate::support::assert_has;

/// A graph whose start state is `p`.
fn graph(body: &str) -> String {
    format!("digraph {{ i [shape=point]; i -> p\n{body}\n}}")
}

#[test]
fn every_way_to_mark_the_start() {
    for start in [
        r#"__start0 [label="", shape=none]; __start0 -> p [label=""]"#,
        r#""" -> p"#,
        "x [style=invis]; x -> p [label=reset]",
        "x [shape=point] x -> p",
        "x [shape=plaintext, label=go]; x -> p",
        "Start -> p",
        "p [root=true]",
        "x [shape=point]; p -> x [dir=back]",
    ] {
        reads_as(
            "-",
            &format!("digraph {{ {start}; p -> q [label=a]; q [shape=doublecircle] }}"),
            ">p *q | p.a=q",
        );
    }
}

#[test]
fn a_state_may_be_called_start_or_have_no_label() {
    reads_as(
        "a.dot",
        "digraph { start [root=true]; start -> q [label=a]; q [peripheries=2] }",
        "*q >start | start.a=q",
    );
    reads_as(
        "a.dot",
        r#"digraph { node [label=""]; i [shape=none]; i -> p; p -> q [label=a]; q [peripheries=2] }"#,
        ">p *q | p.a=q",
    );
}

#[test]
fn every_way_to_mark_acceptance() {
    for accept in [
        "q [shape=doublecircle]",
        "q [peripheries=2]",
        "node [shape=doublecircle]; q; node [shape=circle]",
        "subgraph f { node [shape=\"doublecircle\"] q }",
        "o [shape=point]; q -> o",
    ] {
        reads_as(
            "a.dot",
            &graph(&format!("{accept}; p -> q -> r [label=a]")),
            ">p *q r | p.a=q q.a=r",
        );
    }
    // A default is for nodes that come after it.
    reads_as("a.dot", &graph("node [shape=doublecircle]; p -> q [label=a]"), ">p *q | p.a=q");
}

#[test]
fn the_whole_grammar_is_read() {
    let text = "/* two\nlines */ strict DiGraph \"my graph\" {\n# cpp\n rankdir=LR size=\"8,5\"; graph [a=b]\n edge [label=\"x\"] // the default\n\
        \"\" -> p:n; p:e:s -> {q; -1.5} [color=red][weight=2]; q, -1.5 [shape=\"double\" + \"circle\"]\n q -> p [style=invis] }";
    reads_as("-", text, "*-1.5 >p *q | p.x=-1.5,q");
}

#[test]
fn labels_of_acceptors() {
    let labelled = |label: &str| graph(&format!("q [peripheries=2]; p -> q [label={label}]"));
    for (label, transitions) in [
        (r#""a, b""#, "p.a=q p.b=q"),
        (r#""a,\nb""#, "p.a=q p.b=q"),
        ("coin", "p.coin=q"),
        (r#""f(x,y)""#, "p.f(x,y)=q"),
        (r#""/""#, "p./=q"),
        (r#"",""#, "p.,=q"),
        (r#""&epsilon;""#, "p.ε=q"),
        (r#""&#949;""#, "p.ε=q"),
        (r#""\epsilon""#, "p.ε=q"),
        ("<<i>a</i><br/>b>", "p.a=q p.b=q"),
    ] {
        reads_as("a.dot", &labelled(label), &format!(">p *q | {transitions}"));
    }
    warns("a.dot", &labelled(r#""0,_""#), ">p *q | p.ε=q p.0=q", "the empty string");
    warns("a.dot", &labelled(r#""up, down""#), ">p *q | p.down=q p.up=q", "the alternatives");
    warns("a.dot", &labelled(r#""a b""#), ">p *q | p.a=q p.b=q", "the alternatives");
    warns("a.dot", &labelled("other"), ">p *q | p.other=q", "stands for no others");
}

#[test]
fn labels_of_mealy_machines() {
    for label in [r#""a/0, b/0""#, r#""a / 0\nb / 0""#, r#""a,b/0""#, "<a | b<br />0>"] {
        reads_as("a.dot", &graph(&format!("p -> p [label={label}]")), ">p | p.a=p/0 p.b=p/0");
    }
    reads_as(
        "a.dot",
        &graph(r#"p -> p [label="SYN(V,0)/A|B(1,2)"]"#),
        ">p | p.SYN(V,0)=p/A|B(1,2)",
    );
    warns("a.dot", &graph(r#"p -> p [label="a|0"]"#), ">p | p.a=p/0", "Mealy machine");
}

#[test]
fn labels_of_moore_machines() {
    for label in [
        r#""{ N | V }""#,
        r#""N|V""#,
        r#""N/V""#,
        r#""N\n---\nV""#,
        "<<table><tr><td>N</td></tr><tr><td>V</td></tr></table>>",
    ] {
        let state = |id: &str, name, output| {
            format!("{id} [label={}]", label.replace('N', name).replace('V', output))
        };
        reads_as(
            "a.dot",
            &graph(&format!(
                "{}; {}; p -> q [label=a]",
                state("p", "A", "0"),
                state("q", "B", "1")
            )),
            ">A/0 B/1 | A.a=B",
        );
    }
    let shared = graph("p [label=off]; q [label=off]; r [label=on]; p -> q -> r [label=a]");
    warns("a.dot", &shared, ">p/off q/off r/on | p.a=q q.a=r", "Moore machine");
}

#[test]
fn faults_have_their_true_cause() {
    refuses("a.dot", &graph("p -> q -> p"), 2, "only a drawing");
    refuses(
        "a.dot",
        &graph("p -> q [label=a]\nq -> p"),
        3,
        "the edge from `q` to `p` has no label",
    );
    refuses("a.dot", &graph("p -> q [label=a]"), 1, "neither accepting states nor outputs");
    refuses(
        "a.dot",
        "digraph { p -> q [label=a]; q [peripheries=2] }",
        1,
        "there is no start state",
    );
    refuses(
        "a.dot",
        &graph(r#"p -> q [label="a:0.5"]; p -> p [label="a:0.5"]"#),
        2,
        "probabilistic",
    );
    refuses("a.dot", &graph(r#"p -> q [label="a, Z → AZ"]; q [peripheries=2]"#), 2, "pushdown");
    refuses("a.dot", &graph(r#"p -> q [label="a,Z/AZ"]; q [peripheries=2]"#), 2, "pushdown");
    refuses("a.dot", "graph { p -- q }", 1, "undirected");
    refuses("a.dot", &graph("p -> q [label=\"a]"), 2, "never closed");
    refuses("a.dot", &graph("p -> q [label]"), 2, "expected `=`");
    refuses("a.dot", &(graph("") + "\ndigraph {}"), 4, "goes on after its graph");
}

#[test]
fn a_written_drawing_merges_labels_and_marks_the_trap() {
    let source = read("-", "p.a=p p.b=p p.c=p p.d=p p.x=p p.y=dead dead.a=dead\nstart p\naccept p");
    let drawing = written(&source, Format::Dot);
    for part in [
        "p -> p [label=\"a-d, x\"]",
        "p [shape=doublecircle]",
        "dead [style=dashed]",
        "__start0 -> p",
    ] {
        assert_has(&drawing, part);
    }
    // A symbol that is added by hand comes after those in the comment.
    let edited = read("a.dot", drawing.replace("a-d, x", "a-d, x, A"));
    assert_has(&written(&edited, Format::Json), r#"["a", "b", "c", "d", "x", "y", "A"]"#);
}

//! Building and walking automata, and looking into facts, ports and errors.

use fa2hdl::{
    AutomatonBuilder, Design, Direction, ErrorKind, Options, Pattern, PatternOptions, ReadOptions,
    Remedy, Source, Trigger,
};

use crate::support::{assert_has, example_sources, project, source};

fn example(name: &str) -> Source {
    Source::from_file(project("examples").join(name), &ReadOptions::default()).unwrap()
}

#[test]
fn a_machine_that_is_walked_and_built_again_is_the_same() {
    let (options, mut count) = (Options::default(), 0);
    for file in example_sources() {
        let original = Source::from_file(&file, &ReadOptions::default()).unwrap();
        let info = original.info(&options).unwrap();
        if ["controller", "system", "kiss2"].contains(&info.kind()) {
            continue;
        }
        let (states, mut builder) =
            (original.graph(&options).unwrap().states, AutomatonBuilder::new("copy"));
        builder.alphabet(info.inputs()[0].symbol_codes().map(|(symbol, _)| symbol));
        for state in &states {
            let name = state.name.as_str();
            builder.state(name);
            state.is_start.then(|| builder.start(name));
            state.accepts.first().map(|_| builder.accept(name));
            state.outputs.first().map(|(_, output)| builder.output(name, output));
            for transition in &state.transitions {
                let to = &states[transition.target.unwrap()].name;
                let on =
                    if let Trigger::Symbol(symbol) = &transition.trigger { symbol } else { "" };
                match transition.outputs.first() {
                    Some((_, output)) => builder.transition_with_output(name, on, to, output),
                    None => builder.transition(name, on, to),
                };
            }
        }
        let copy = builder.build().unwrap();
        assert!(copy.equivalent(&original, &options).unwrap().is_same(), "{}", file.display());
        assert_eq!(copy.graph(&options).unwrap().states.len(), states.len());
        count += 1;
    }
    assert!(count > 10);
}

#[test]
fn a_built_symbol_is_never_taken_apart() {
    let built =
        AutomatonBuilder::new("a").start("p").accept("q").transition("p", "0,1", "q").build();
    let info = built.unwrap().info(&Options::default()).unwrap();
    assert_eq!(Vec::from_iter(info.inputs()[0].symbol_codes()), [("0,1", 0)]);
}

#[test]
fn a_built_machine_gets_the_checks_of_a_file() {
    let mut builder = AutomatonBuilder::new("mine");
    builder.transition_with_output("p", "a", "p", "0").transition_with_output("p", "a", "q", "0");
    assert_eq!(builder.build().unwrap_err().message(), "there is no start state");
    let error = builder.start("p").build().unwrap_err();
    assert_has(error.message(), "two different transitions on `a`");
    assert_eq!(error.location().map(|at| (at.file, at.line)), Some(("mine", None)));
}

#[test]
fn guards_and_cubes_are_walked_as_text() {
    let states = example("arbiter.json").graph(&Options::default()).unwrap().states;
    assert_eq!(states[1].outputs, [("grant".to_owned(), "01".to_owned())]);
    let done = &states[1].transitions[0];
    assert_eq!((&done.trigger, done.target), (&Trigger::Guard("done".into()), Some(0)));
    assert_eq!(done.outputs, [("ack".to_owned(), "1".to_owned())]);

    let table = ".i 2\n.o 1\n1- a * 1\n".as_bytes();
    let table = Source::from_reader("t.kiss2", table, &ReadOptions::default()).unwrap();
    let open = &table.graph(&Options::default()).unwrap().states[0].transitions[0];
    assert_eq!((&open.trigger, open.target), (&Trigger::Cube("1-".into()), None));
}

#[test]
fn the_facts_have_accessors() {
    let json = r#"{ "name": "n", "start": "p", "accept": ["q", "r"], "transitions": {
        "p": { "a": "q", "b": "r" }, "q": { "a": "dead" }, "lost": { "a": "p" } } }"#;
    let info = source(json).info(&Options::default()).unwrap();
    assert_eq!(
        (info.name(), info.kind(), info.states(), info.transitions()),
        (Some("n"), "dfa", 5, 4)
    );
    assert_eq!(
        (info.dfa_states(), info.minimal_states(), info.longest_word()),
        (Some(6), 3, Some(1))
    );
    assert_eq!((info.is_language_empty(), info.is_language_finite()), (Some(false), Some(true)));
    assert_eq!(
        (info.unreachable_states(), info.dead_states()),
        (&["lost".into()][..], &["dead".into()][..])
    );
    assert_eq!(info.equivalent_states(), [["q", "r"]]);
    assert_eq!(info.shortest_words().last(), Some(("dead", "aa")));
    assert_eq!((info.outputs()[0].name(), info.outputs()[0].width()), ("accept", 1));
}

#[test]
fn a_design_lists_its_ports() {
    let mut options = Options::default();
    options.rename = vec![("req".into(), "wants".into())];
    let design = Design::new(&example("arbiter.json"), &options).unwrap();
    let ports = design.ports().map(|port| {
        let arrow = if port.direction == Direction::Input { "<" } else { ">" };
        format!("{}{arrow}{}:{}", port.usual_name, port.name, port.width)
    });
    assert_eq!(
        Vec::from_iter(ports).join(" "),
        "clk<clk:1 rst<rst:1 req<wants:2 done<done:1 grant>grant:2 ack>ack:1"
    );
}

#[test]
fn an_error_has_a_kind_and_a_location() {
    let json =
        "{ \"states\": [\"é\"],\n  \"accept\": [\"é\"], \"start\": \"q9\", \"transitions\": {} }";
    let error =
        Source::from_reader("m.json", json.as_bytes(), &ReadOptions::default()).unwrap_err();
    let at = error.location().unwrap();
    assert_eq!(
        (error.kind(), at.file, at.line, at.column, at.length),
        (ErrorKind::Input, "m.json", Some(2), Some(29), 4)
    );
    assert_has(&error.helps()[0], "the states are `é`");

    let missing = Source::from_file("no such file", &ReadOptions::default()).unwrap_err();
    assert_eq!((missing.kind(), missing.location()), (ErrorKind::Io, None));
    let large =
        Source::from_patterns(&[Pattern::regex("(0|1)*1(0|1){9}")], &PatternOptions::default());
    let mut options = Options::default();
    options.max_states = 100;
    assert_eq!(Design::new(&large.unwrap(), &options).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_way_out_that_names_a_key_or_a_flag_has_its_remedy() {
    let remedies = |json: &str| {
        let error = Source::from_reader("m.json", json.as_bytes(), &ReadOptions::default());
        error.unwrap_err().remedies().to_vec()
    };
    let controller = |rules: &str| {
        format!(
            r#"{{ "inputs": {{ "a": 1 }}, "outputs": {{ "y": 1 }}, "start": "p", "transitions": [{rules}] }}"#
        )
    };
    let timed = controller(r#"{ "from": "p", "after": "1 s", "to": "q" }"#);
    assert_eq!(remedies(&timed), [Some(Remedy::SetClock)]);
    // The first way out only says where the other guard is.
    let overlapping =
        controller(r#"{ "from": "p", "when": "a", "to": "q" }, { "from": "p", "to": "r" }"#);
    assert_eq!(remedies(&overlapping), [None, Some(Remedy::OrderGuards)]);
    let no_start = r#"{ "accept": ["p"], "transitions": { "p": { "a": "p" } } }"#;
    assert_eq!(remedies(no_start), [Some(Remedy::ChooseStart); 2]);
    let no_result = r#"{ "start": "p", "transitions": { "p": { "a": "p" } } }"#;
    assert_eq!(remedies(no_result), [Some(Remedy::ChooseAccepting)]);

    let mut options = Options::default();
    options.max_states = 2;
    let error = Design::new(&example("dfa.json"), &options).unwrap_err();
    assert_eq!(error.remedies(), [Some(Remedy::RaiseStateLimit)]);
}

#[test]
fn a_note_lists_all_the_states_that_it_is_about() {
    // Its message names only the first few.
    let lost = Vec::from_iter((0..20).map(|number| format!("lost{number}")));
    let mut builder = AutomatonBuilder::new("m");
    builder.start("p").accept("p").transition("p", "a", "p");
    for state in &lost {
        builder.transition(state, "a", "p");
    }
    assert_eq!(builder.build().unwrap().notes()[0].states(), lost);
}

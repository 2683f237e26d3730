//! The diagram and the transition table of the machine that the hardware follows.

use indexmap::IndexMap;

use super::shown;
use super::table::{MAX_ROWS, Row, Table};
use crate::automata::{StateId, Symbol};
use crate::formats::describe_symbols;
use crate::machine::{Coding, Edge, Kind, Machine, OutputId};
use crate::picture::PictureOptions;
use crate::source::{Body, Diagram, Label, Link, Node, Source};

/// An alphabet up to this size has a column for each symbol. In a larger one, like symbols share one.
const MAX_PLAIN_COLUMNS: usize = 6;

/// With more columns than this, the table lists the transitions one by one.
const MAX_COLUMNS: usize = 12;

pub(super) struct Transitions {
    pub picture: Option<String>,
    pub table: Table,
    /// The index of each symbol's cell in a row, if the table has a row for each state.
    pub columns: Vec<usize>,
    pub is_mealy: bool,
    /// Whether the input can carry a code that is no symbol.
    pub has_unused_codes: bool,
}

impl Transitions {
    /// `None` if the guards take too many rows to spell out. `as_written` is the diagram of `source`.
    pub(super) fn new(
        machine: &Machine,
        source: &Source,
        as_written: Option<Diagram>,
        options: &PictureOptions,
    ) -> Option<Self> {
        let coding = machine.interface.symbols();
        let mut diagram = match coding {
            Some(coding) => over_symbols(machine, coding),
            None => Diagram::of(&Source::new("", Body::Machine(machine.clone()))).ok()?,
        };
        let (table, columns) = coding
            .and_then(|coding| grid(machine, coding, &diagram))
            .unwrap_or_else(|| (list(&diagram), Vec::new()));
        if let Some(as_written) = as_written {
            diagram = like_source(diagram, machine, source, as_written);
        }
        // A trap that only unused codes lead to would stand apart from the rest.
        let enters_trap = |link: &Link| link.from != link.to && diagram.nodes[link.to].is_trap;
        let hide_trap = options.hide_trap || !diagram.links.iter().any(enters_trap);
        if hide_trap {
            diagram.links.retain(|link| !diagram.nodes[link.to].is_trap || link.from == link.to);
        }
        Some(Self {
            picture: super::draw(&diagram, &PictureOptions { hide_trap, ..options.clone() }),
            table,
            columns,
            is_mealy: machine.interface.is_mealy(),
            has_unused_codes: coding.is_some_and(|coding| !coding.unused().is_empty()),
        })
    }
}

/// The machine's `diagram`, with the source's places and with what happens in every state.
///
/// The machine has `*` copied into each state. So a controller that uses `*` is drawn as it was
/// written, if it still has those states and that timing.
fn like_source(
    diagram: Diagram,
    machine: &Machine,
    source: &Source,
    as_written: Diagram,
) -> Diagram {
    let states = || as_written.nodes.iter().filter(|node| !node.is_any);
    let has_same_states =
        states().map(|own| &own.name).eq(diagram.nodes.iter().map(|own| &own.name));
    let has_wildcard = as_written.nodes.len() > diagram.nodes.len()
        || states().zip(&diagram.nodes).any(|(written, own)| written.caption != own.caption);
    let timing =
        |own: &Machine| Vec::from_iter(own.interface.outputs.iter().map(|output| output.mealy));
    let has_same_timing = source.controller().is_some_and(|own| timing(own) == timing(machine));
    if has_wildcard && has_same_states && has_same_timing {
        return as_written;
    }
    let mut in_every_state = as_written.in_every_state;
    in_every_state.retain(|note| diagram.nodes.iter().all(|node| !node.caption.contains(note)));
    Diagram { in_every_state, ..diagram }.with_places(&source.places)
}

fn edge<'a>(machine: &'a Machine, coding: &Coding, state: StateId, symbol: Symbol) -> &'a Edge {
    machine.edge(state, &coding.code(symbol).into()).expect("the machine is complete")
}

fn format_symbols(coding: &Coding, symbols: &[Symbol]) -> String {
    describe_symbols(&coding.alphabet, &Vec::from_iter(symbols.iter().copied().map(Some)))
}

/// `text`, and after it the output of `edge` if the machine has one there.
fn with_output(text: String, machine: &Machine, edge: &Edge) -> Label {
    let (interface, output) = (&machine.interface, machine.output(edge.output));
    let is_trapped = edge.target.is_some_and(|to| machine.state(to).trap);
    // The 0 on the way into the trap is no output symbol.
    if !interface.is_mealy() || is_trapped && interface.kind == Kind::Transducer {
        return Label::new(text, None);
    }
    Label::new(text, [interface.format_output(output)])
}

/// A diagram with the trap and with the machine's own numbering. Only the states that a table shows
/// have links.
fn over_symbols(machine: &Machine, coding: &Coding) -> Diagram {
    let interface = &machine.interface;
    let is_acceptor = interface.kind == Kind::Acceptor;
    let has_captions = !interface.is_mealy() && (!is_acceptor || interface.output_width() > 1);
    let node = |id: StateId| {
        let state = machine.state(id);
        let output = (has_captions && !state.trap).then(|| machine.output(state.output));
        Node {
            name: state.name.clone(),
            is_start: id == machine.start,
            is_accepting: is_acceptor && state.output != OutputId::default(),
            is_trap: state.trap,
            caption: Vec::from_iter(output.map(|output| interface.format_output(output))),
            ..Node::default()
        }
    };
    let mut labels = IndexMap::<(usize, usize), Vec<Label>>::new();
    for from in machine.ids().take(MAX_ROWS) {
        let mut bundles = IndexMap::<_, (&Edge, Vec<Symbol>)>::new();
        for symbol in coding.alphabet.symbols() {
            let edge = edge(machine, coding, from, symbol);
            bundles.entry((edge.target, edge.output)).or_insert((edge, Vec::new())).1.push(symbol);
        }
        for (edge, symbols) in bundles.values() {
            let Some(to) = edge.target else { continue };
            let line = with_output(format_symbols(coding, symbols), machine, edge);
            labels.entry((from.index(), to.index())).or_default().push(line);
        }
    }
    let links = labels.into_iter().map(|((from, to), labels)| Link { from, to, labels });
    Diagram {
        nodes: machine.ids().map(node).collect(),
        links: links.collect(),
        ..Diagram::default()
    }
}

/// A row for each state and a column for each class of symbols, if those are few.
fn grid(machine: &Machine, coding: &Coding, diagram: &Diagram) -> Option<(Table, Vec<usize>)> {
    let alphabet = &coding.alphabet;
    let cell = |state, symbol| {
        let edge = edge(machine, coding, state, symbol);
        let next = edge.target.map_or("-".to_owned(), |to| shown(&machine.state(to).name));
        with_output(next, machine, edge).to_string()
    };
    let mut classes = IndexMap::<_, Vec<Symbol>>::new();
    for symbol in alphabet.symbols() {
        let cells = Vec::from_iter(machine.ids().take(MAX_ROWS).map(|state| cell(state, symbol)));
        let own = (alphabet.len() <= MAX_PLAIN_COLUMNS).then_some(symbol);
        classes.entry((cells, own)).or_default().push(symbol);
    }
    if classes.len() > MAX_COLUMNS {
        return None;
    }
    classes.sort_by_key(|_, symbols| symbols.len() > alphabet.len() / 2);
    let mut columns = vec![0; alphabet.len()];
    for (symbols, column) in classes.values().zip(1..) {
        symbols.iter().for_each(|&symbol| columns[symbol as usize] = column);
    }
    let is_moore = !machine.interface.is_mealy();
    let mut head = vec!["state".to_owned()];
    head.extend(classes.values().map(|symbols| format_symbols(coding, symbols)));
    head.extend(is_moore.then(|| "output".to_owned()));
    let row = |(index, node): (usize, &Node)| {
        let mut cells = vec![marked(node)];
        cells.extend(classes.keys().map(|(cells, _)| cells[index].clone()));
        let output = machine.output(machine.states[index].output);
        cells.extend(is_moore.then(|| machine.interface.format_output(output)));
        Row { cells, state: Some(index), target: None }
    };
    Some((Table::new(head, diagram.nodes.iter().enumerate().map(row)), columns))
}

/// A row for each arrow of the diagram.
fn list(diagram: &Diagram) -> Table {
    let has_captions = diagram.nodes.iter().any(|node| !node.caption.is_empty());
    let head = ["state"].into_iter().chain(has_captions.then_some("its outputs"));
    let head = head.chain(["transition", "next state"]).map(String::from).collect();
    let row = |link: &Link| {
        let from = &diagram.nodes[link.from];
        let mut cells = vec![marked(from)];
        cells.extend(has_captions.then(|| from.caption.join("\n")));
        cells.extend([link.lines().join("\n"), shown(&diagram.nodes[link.to].name)]);
        Row { cells, state: Some(link.from), target: Some(link.to) }
    };
    Table::new(head, diagram.links.iter().map(row))
}

/// The name of a state, marked as in the working.
fn marked(node: &Node) -> String {
    let (start, accepts) =
        (if node.is_start { "->" } else { "" }, if node.is_accepting { "*" } else { "" });
    format!("{start:2}{accepts:1} {}", shown(&node.name))
}

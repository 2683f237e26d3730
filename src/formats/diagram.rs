//! The state diagram of a source, or of a drawing.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::cubes::{ANY, lines};
use super::dot::{Drawing, State};
use super::labels::{describe_symbols, format_symbol, format_symbols};
use super::listing::{Guarded, Listing, Setting, Value, with_wildcard};
use super::names::distinct;
use super::syntax::{RESTART, Vocabulary, label_text, load_text, output_text};
use crate::automata::{Alphabet, Paths, StateId, Symbol};
use crate::base::Result;
use crate::machine::{Clause, Interface, Kind, Machine, Transfer};
use crate::source::{Body, Diagram, Label, Link, Node, Source};

/// Labels, by their two nodes.
#[derive(Default)]
struct Labels(IndexMap<(usize, usize), Vec<Label>, FxBuildHasher>);

impl Labels {
    fn add(&mut self, from: usize, to: usize, label: Label) {
        self.0.entry((from, to)).or_default().push(label);
    }
}

fn vocabulary(interface: &Interface) -> Vocabulary {
    let Interface { inputs, outputs, datapath, .. } = interface;
    let signals =
        inputs.iter().chain(outputs).map(|signal| (signal.name.as_str(), Some(signal.width)));
    let registers =
        datapath.registers.iter().map(|register| (register.name.as_str(), Some(register.width)));
    let parameters = datapath.parameters.iter().map(|parameter| (parameter.name.as_str(), None));
    parameters.chain(signals).chain(registers).collect()
}

/// The wires, and what each register takes where nothing else loads it.
fn standing_assignments(source: &Source, interface: &Interface) -> Vec<String> {
    let (datapath, vocabulary) = (&interface.datapath, vocabulary(interface));
    let value = |target: &str, value: &str| vocabulary.for_label(value, Some(target));
    let wires = source.written_wires();
    let wire = |name: &str, text: &str| format!("{name} = {}", value(name, text));
    let mut assignments = Vec::from_iter(wires.iter().map(|own| wire(&own.name, &own.value)));
    for (transfer, clauses) in datapath.transfers.iter().take(datapath.standing_transfers) {
        for Clause { target, value: text } in clauses {
            match transfer {
                Transfer::Load(..) => assignments.push(load_text(target, &value(target, text))),
                _ if wires.iter().any(|own| own.name == *target) => {}
                _ => assignments.push(wire(target, text)),
            }
        }
    }
    assignments
}

impl Diagram {
    pub(crate) fn of(source: &Source) -> Result<Self> {
        match Listing::of(source) {
            Ok(listing) => Ok(Self::with_labels(source, &listing, describe_symbols)),
            Err(machine) if machine.interface.kind == Kind::Table => Self::of_table(machine),
            Err(machine) => {
                let mut diagram = with_wildcard(source, machine, |guarded| {
                    Self::of_controller(machine, &guarded)
                })?;
                diagram.in_every_state = standing_assignments(source, &machine.interface);
                diagram.list_wildcard_actions();
                Ok(diagram)
            }
        }
    }

    /// A drawing as its author drew it, with its labels as mere text.
    pub(super) fn of_drawing(drawing: &Drawing) -> Self {
        let shown =
            drawing.states.iter().map(|state| state.label.first().unwrap_or(&state.id).clone());
        let node = |(state, name): (&State, String)| Node {
            name,
            is_start: state.is_start,
            is_accepting: state.is_accepting,
            caption: state.label.iter().skip(1).cloned().collect(),
            place: state.place,
            ..Node::default()
        };
        let mut labels = Labels::default();
        for arc in &drawing.arcs {
            let label = |line: &String| match line.split_once(" / ") {
                Some((guard, actions)) => Label::new(guard, [actions.to_owned()]),
                None => Label::new(line, None),
            };
            labels.0.entry((arc.from, arc.to)).or_default().extend(arc.lines().iter().map(label));
        }
        Self::new(drawing.states.iter().zip(distinct(shown)).map(node).collect(), labels)
    }

    fn new(nodes: Vec<Node>, labels: Labels) -> Self {
        let links = labels.0.into_iter().map(|((from, to), labels)| Link { from, to, labels });
        Self { nodes, links: links.collect(), in_every_state: Vec::new() }
    }

    /// With labels that read back as their symbols.
    pub(super) fn of_listing(source: &Source, listing: &Listing) -> Self {
        Self::with_labels(source, listing, format_symbols)
    }

    fn with_labels(
        source: &Source,
        listing: &Listing,
        format_label: fn(&Alphabet, &[Option<Symbol>]) -> String,
    ) -> Self {
        let live = match &source.body {
            Body::Acceptor(acceptor) => acceptor.nfa.live(),
            Body::Machine(_) => Vec::new(),
        };
        let (mut nodes, mut labels) = (Vec::new(), Labels::default());
        for (from, state) in listing.states.iter().enumerate() {
            let output =
                listing.output(state.output).map(|output| format_symbol(output).into_owned());
            let bits = state
                .accepts
                .iter()
                .filter(|_| listing.patterns > 1)
                .map(|bit| format!("accept[{bit}]"));
            nodes.push(Node {
                name: state.name.clone(),
                is_start: state.is_start,
                is_accepting: !state.accepts.is_empty(),
                is_trap: live.get(from) == Some(&false),
                caption: output.into_iter().chain(bits).collect(),
                ..Node::default()
            });
            for ((to, output), symbols) in state.bundles() {
                let output = listing.output(output).map(|own| format_symbol(own).into_owned());
                let symbols = format_label(&listing.symbols.alphabet, &symbols);
                labels.add(from, to, Label::new(symbols, output));
            }
        }
        Self::new(nodes, labels)
    }

    fn states(machine: &Machine) -> Vec<Node> {
        let names = distinct(machine.states.iter().map(|state| state.name.clone()));
        let node = |(id, name)| Node {
            name,
            is_start: id == machine.start,
            is_trap: machine.state(id).trap,
            ..Node::default()
        };
        machine.ids().zip(names).map(node).collect()
    }

    /// Where guards overlap, each has its rank in front: `1: reset`.
    pub(super) fn of_controller(machine: &Machine, guarded: &Guarded<'_>) -> Self {
        let interface = &machine.interface;
        let vocabulary = vocabulary(interface);
        let value = |setting: &Setting<'_>| match setting.value {
            Value::Text(text) => vocabulary.for_label(text, Some(setting.name)),
            _ => setting.value.to_string(),
        };
        let actions = |outputs: &[Setting<'_>], sets: &[Setting<'_>]| {
            let outputs = outputs
                .iter()
                .map(|output| output_text(&format_symbol(output.name), &value(output)));
            Vec::from_iter(outputs.chain(sets.iter().map(|set| load_text(set.name, &value(set)))))
        };
        let (mut nodes, mut labels) = (Self::states(machine), Labels::default());
        if guarded.names.len() > nodes.len() {
            nodes.push(Node {
                name: Node::EVERY_STATE.to_owned(),
                is_any: true,
                ..Node::default()
            });
        }
        for (index, node) in nodes.iter_mut().enumerate() {
            node.caption = actions(&guarded.state_outputs[index], &guarded.state_sets[index]);
        }
        for rule in guarded.rules.iter().filter(|_| !interface.datapath.is_stateless) {
            let after = rule.after.map(|index| match &interface.datapath.parameters[index] {
                named if named.is_declared => format!("{} ({})", named.name, named.value_text()),
                unnamed => match &unnamed.formula {
                    Some(formula) => {
                        format!("{} ({})", interface.datapath.formula_text(formula), unnamed.value)
                    }
                    None => unnamed.value_text(),
                },
            });
            let guard = rule.when.as_ref().map(|when| vocabulary.for_label(when, None));
            let guard = (after.is_some() || guard.as_ref().is_some_and(|own| own != "true"))
                .then(|| label_text(after.as_deref(), guard.as_deref(), Vec::new(), false));
            let mut actions = actions(&rule.outputs, &rule.sets);
            actions.extend(rule.restart.then(|| RESTART.to_owned()));
            let rank = guarded.priority.then_some(rule.rank + 1);
            labels.add(rule.from, rule.to, Label { rank, guard, actions });
        }
        Self::new(nodes, labels)
    }

    /// Moves what `*` does without changing the state to the list of what happens in every state.
    /// Its other transitions stay arrows, since they may be the only way into a state.
    fn list_wildcard_actions(&mut self) {
        let Some(any) = self.nodes.iter().position(|node| node.is_any) else { return };
        self.in_every_state.append(&mut self.nodes[any].caption);
        for link in self.links.extract_if(.., |link| link.from == any && link.to == any) {
            self.in_every_state.extend(link.lines());
        }
        if self.links.iter().all(|link| link.from != any && link.to != any) {
            self.nodes.truncate(any);
        }
    }

    fn of_table(machine: &Machine) -> Result<Self> {
        let (mut nodes, mut labels) = (Self::states(machine), Labels::default());
        let (lines, any) = (lines(machine)?, nodes.len());
        for line in &lines {
            labels.add(
                line.from.index(),
                line.to.map_or(any, StateId::index),
                Label::new(&line.input, [line.output.clone()]),
            );
        }
        if lines.iter().any(|line| line.to.is_none()) {
            nodes.push(Node { name: ANY.to_owned(), is_any: true, ..Node::default() });
        }
        Ok(Self::new(nodes, labels))
    }

    /// The nodes in groups by their distance from the first start state. Those out of its reach are last.
    pub(crate) fn layers(&self) -> Vec<Vec<usize>> {
        let mut targets = vec![Vec::new(); self.nodes.len()];
        for link in &self.links {
            targets[link.from].push((link.from, StateId::new(link.to)));
        }
        let start = StateId::new(self.nodes.iter().position(|node| node.is_start).unwrap_or(0));
        let paths =
            Paths::search(self.nodes.len(), start, |node| targets[node.index()].iter().copied());
        let mut depths = vec![None; self.nodes.len()];
        let mut layers: Vec<Vec<usize>> = Vec::new();
        for node in paths.order().iter().map(|id| id.index()) {
            let depth = *depths[node].get_or_insert(0);
            for &(_, to) in &targets[node] {
                depths[to.index()].get_or_insert(depth + 1);
            }
            layers.resize(layers.len().max(depth + 1), Vec::new());
            layers[depth].push(node);
        }
        let rest = Vec::from_iter((0..depths.len()).filter(|&node| depths[node].is_none()));
        layers.extend(Some(rest).filter(|rest| !rest.is_empty()));
        layers
    }
}

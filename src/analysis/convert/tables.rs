//! Transition tables for the working, in which symbols that act alike share a column.

use indexmap::IndexMap;

use crate::automata::{Alphabet, Dfa, Nfa, StateId, Symbol};
use crate::base::Result;
use crate::base::prose::visible;
use crate::machine::{Edge, EdgeConditions, GuardId, Machine, Transfer};

/// An alphabet up to this size has a column for each symbol, as a textbook would give it.
const MAX_PLAIN_COLUMNS: usize = 6;

/// The first column or two, the heading included.
struct Table(Vec<Vec<String>>);

impl Table {
    /// `state` gives whether a state is a start, whether it accepts, and its name.
    fn new(states: usize, state: impl Fn(StateId) -> (bool, bool, String)) -> Self {
        let row = |id| {
            let (is_start, is_accepting, name) = state(id);
            let marks = format!(
                "{}{}",
                if is_start { "->" } else { "  " },
                if is_accepting { "*" } else { " " }
            );
            vec![format!("{marks} {}", visible(&name))]
        };
        Self(
            [vec!["    state".to_owned()]]
                .into_iter()
                .chain(StateId::all(states).map(row))
                .collect(),
        )
    }

    fn cells(&self, cell: impl Fn(StateId) -> String) -> Vec<String> {
        StateId::all(self.0.len() - 1).map(|state| visible(&cell(state))).collect()
    }

    fn push(&mut self, heading: String, cells: Vec<String>) {
        self.0
            .iter_mut()
            .zip([heading].into_iter().chain(cells))
            .for_each(|(row, cell)| row.push(cell));
    }

    fn push_symbols(&mut self, alphabet: &Alphabet, cell: impl Fn(StateId, Symbol) -> String) {
        let mut columns = IndexMap::<_, Vec<Symbol>>::new();
        for symbol in alphabet.symbols() {
            let own = (alphabet.len() <= MAX_PLAIN_COLUMNS).then_some(symbol);
            columns.entry((self.cells(|state| cell(state, symbol)), own)).or_default().push(symbol);
        }
        let is_rest = |symbols: &[Symbol]| alphabet.is_bytes() && symbols.len() > 128;
        columns.sort_by_key(|_, symbols| is_rest(symbols));
        for ((cells, _), symbols) in columns {
            let run = |run: &[Symbol]| match *run {
                [first, _, .., last] => {
                    format!("{}..{}", alphabet.format_word(&[first]), alphabet.format_word(&[last]))
                }
                _ => run
                    .iter()
                    .map(|&symbol| alphabet.format_word(&[symbol]))
                    .collect::<Vec<_>>()
                    .join(","),
            };
            let runs: Vec<String> = symbols.chunk_by(|a, b| a + 1 == *b).map(run).collect();
            self.push(if is_rest(&symbols) { "other".to_owned() } else { runs.join(",") }, cells);
        }
    }
}

pub(super) fn of_nfa(nfa: &Nfa) -> Vec<Vec<String>> {
    let mut table = Table::new(nfa.len(), |id| {
        (nfa.starts.contains(&id), nfa.is_accepting(id), nfa.name(id).into())
    });
    table.push_symbols(&nfa.alphabet, |state, symbol| {
        let moves = nfa.moves.of(state).iter().filter(|m| (m.first..=m.last).contains(&symbol));
        nfa.set_name(&moves.map(|m| m.to).collect::<Vec<_>>())
    });
    if !nfa.epsilon.all().is_empty() {
        table.push("ε".to_owned(), table.cells(|state| nfa.set_name(nfa.epsilon.of(state))));
    }
    table.0
}

pub(super) fn of_dfa(dfa: &Dfa) -> Vec<Vec<String>> {
    let mut table =
        Table::new(dfa.len(), |id| (id == dfa.start, dfa.is_accepting(id), dfa.name(id).into()));
    table.push_symbols(&dfa.alphabet, |state, symbol| {
        dfa.next(state, symbol).map_or("-".to_owned(), |to| dfa.name(to).into())
    });
    if dfa.patterns > 1 {
        table.push("accepts".to_owned(), table.cells(|state| format!("{:?}", dfa.accepted(state))));
    }
    table.0
}

/// A machine over symbols has a column for each. Any other has a row for each edge, with one of the
/// inputs that take it.
pub(super) fn of_machine(machine: &Machine) -> Result<Vec<Vec<String>>> {
    let interface = &machine.interface;
    let output = |id| interface.format_output(machine.output(id));
    let next =
        |edge: &Edge| edge.target.map_or("-".to_owned(), |to| visible(&machine.state(to).name));
    if !interface.datapath.is_empty() {
        return Ok(with_data(machine, next));
    }
    let Some(coding) = interface.symbols() else {
        let mut conditions = EdgeConditions::new(machine)?;
        let mut rows = vec![["state", "an input", "next", "output"].map(String::from).to_vec()];
        for (id, state) in machine.ids().zip(&machine.states) {
            for (index, edge) in state.edges.iter().enumerate() {
                let input = interface.format_input(&conditions.witness(id, index)?);
                rows.push(vec![visible(&state.name), input, next(edge), output(edge.output)]);
            }
        }
        return Ok(rows);
    };
    let mut table = Table::new(machine.states.len(), |id| {
        (id == machine.start, false, machine.state(id).name.clone())
    });
    table.push_symbols(&coding.alphabet, |state, symbol| {
        let edge = machine.edge(state, &coding.code(symbol).into());
        edge.map_or("-".to_owned(), |edge| match edge.target {
            Some(to) if interface.is_mealy() && !machine.state(to).trap => {
                format!("{} / {}", next(edge), output(edge.output))
            }
            _ => next(edge),
        })
    });
    if !interface.is_mealy() {
        let shown = |id| {
            Some(machine.state(id)).filter(|state| !state.trap).map(|state| output(state.output))
        };
        table.push("output".to_owned(), table.cells(|id| shown(id).unwrap_or("-".to_owned())));
    }
    Ok(table.0)
}

/// A row for each edge, with its guard as it was written, and with its outputs and its transfers.
fn with_data(machine: &Machine, next: impl Fn(&Edge) -> String) -> Vec<Vec<String>> {
    let interface = &machine.interface;
    let mut rows = vec![["state", "when", "next", "does"].map(String::from).to_vec()];
    for state in &machine.states {
        for (index, edge) in state.edges.iter().enumerate() {
            let is_else = index > 0 && edge.guard == GuardId::ALWAYS;
            let when = if is_else { "else".to_owned() } else { interface.guard_text(edge.guard) };
            let fixed = interface.outputs.iter().enumerate();
            let fixed = fixed.filter(|output| !interface.datapath.computes(output.0));
            let outputs = fixed.map(|(_, signal)| {
                let value = machine.output(edge.output).field(signal.low, signal.width);
                format!("{}={}", signal.name, value.digits(signal.width))
            });
            let transfers = machine.transfers(edge.output).into_iter();
            let transfers = transfers.filter(|entry| !matches!(entry.1, Transfer::Wait(_)));
            let does = outputs.chain(transfers.map(|entry| interface.transfer_text(entry.0)));
            let does = visible(&Vec::from_iter(does).join(", "));
            rows.push(vec![visible(&state.name), visible(&when), next(edge), does]);
        }
    }
    rows
}

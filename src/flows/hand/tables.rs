//! The flip-flop's excitation table, and the encoded state table.

use super::Notation;
use crate::base::prose::visible;
use crate::circuit::{Equation, Equations, Label, literals};
use crate::logic::Bits;
use crate::machine::Machine;
use crate::options::FlipFlop;
use crate::picture::mark;

/// A longer table is not filled in by hand.
pub(in crate::flows) const MAX_ROWS: usize = 64;

/// A table whose columns stand in groups.
pub(in crate::flows) struct Grouped {
    /// Each group's title, with the headings of its columns.
    pub groups: Vec<(&'static str, Vec<String>)>,
    /// The cells of each row, and the pattern of the points that it is about, if it has one.
    pub rows: Vec<(Vec<String>, String)>,
}

impl Grouped {
    /// For each column, whether a group begins with it.
    pub(in crate::flows) fn firsts(&self) -> Vec<bool> {
        self.groups.iter().flat_map(|group| (0..group.1.len()).map(|at| at == 0)).collect()
    }
}

pub(in crate::flows) fn excitation(kind: FlipFlop, name: Notation) -> Grouped {
    let row = |(now, next): (bool, bool)| {
        let pins = (0..kind.pins().len()).map(|pin| kind.excitation(pin, now, next));
        let levels = [Some(now), Some(next)].into_iter().chain(pins);
        (levels.map(|level| mark(level).to_string()).collect(), String::new())
    };
    let step = [false, true].map(|is_next| name(&Label::of_any_flip_flop(is_next)));
    let pins = kind.pins().iter().map(|&pin| pin.to_owned()).collect();
    Grouped {
        groups: vec![("step", step.to_vec()), ("needs", pins)],
        rows: [(false, false), (false, true), (true, false), (true, true)].map(row).to_vec(),
    }
}

/// A row for each state and each value of the inputs that matter, in the order of the codes. The
/// error is a sentence for its place.
pub(in crate::flows) fn encoded(
    machine: &Machine,
    equations: &Equations,
    name: Notation,
) -> Result<Grouped, String> {
    let is_read = |bit: &u32| equations.all.iter().any(|own| own.variables.contains(bit));
    let inputs = Vec::from_iter((0..equations.input_width).rev().filter(is_read));
    let has_tables = equations.all.iter().all(|equation| !equation.table.is_empty());
    if !has_tables || machine.states.len() << inputs.len().min(16) > MAX_ROWS {
        return Err(format!(
            "The table would have over {MAX_ROWS} rows or too many columns, and is left out."
        ));
    }
    let bits = Vec::from_iter((0..equations.state_width).rev());
    let label = |variable: u32| &equations.labels[variable as usize];
    let state_heads = |is_next| {
        let labels = bits.iter().map(|&bit| name(&label(equations.state_bit(bit)).at(is_next)));
        [String::new()].into_iter().chain(labels).collect()
    };
    let excitations = bits.iter().flat_map(|&bit| equations.excitations(bit));
    let excitations = Vec::from_iter(excitations.filter(|_| equations.flip_flop.is_some()));
    let outputs = Vec::from_iter(equations.outputs());
    // The bits of a port share a column, which keeps the table narrow.
    let ports = Vec::from_iter(outputs.chunk_by(|a, b| a.label.name == b.label.name));
    let mut groups = vec![
        ("present state", state_heads(false)),
        ("input", inputs.iter().map(|&bit| name(label(bit))).collect()),
        ("next state", state_heads(true)),
        ("excitation", excitations.iter().map(|own| name(&own.label)).collect()),
        ("output", ports.iter().map(|bits| bits[0].label.name.clone()).collect()),
    ];
    groups.retain(|group: &(_, Vec<String>)| !group.1.is_empty());

    let state_cells = |state: Option<usize>| {
        let level = |&bit: &u32| Some(equations.codes[state?].bit(bit.into()));
        let own = state.map_or("any".to_owned(), |state| visible(&machine.states[state].name));
        Vec::from_iter([own].into_iter().chain(bits.iter().map(|bit| mark(level(bit)).to_string())))
    };
    let mut states = Vec::from_iter(machine.ids());
    states.sort_by_key(|id| &equations.codes[id.index()]);
    let mut rows = Vec::new();
    for (id, value) in states.iter().flat_map(|&id| (0..1 << inputs.len()).map(move |v| (id, v))) {
        let (code, mut product) =
            (&equations.codes[id.index()], literals(&inputs, usize::MAX, value));
        let input: Bits = product.iter().map(|&(bit, level)| Bits::from(level) << bit).sum();
        let point = equations.point(code, &input);
        let mut cells = state_cells(Some(id.index()));
        cells.extend(product.iter().map(|literal| mark(Some(literal.1)).to_string()));
        cells.extend(state_cells(
            machine.edge(id, &input).and_then(|edge| Some(edge.target?.index())),
        ));
        let level = |own: &&Equation| mark(own.table[own.row(&point)]);
        let results = excitations.chunks(1).chain(ports.iter().copied());
        cells.extend(results.map(|bits| String::from_iter(bits.iter().map(level))));
        product.extend(bits.iter().map(|&bit| (equations.state_bit(bit), code.bit(bit.into()))));
        rows.push((cells, equations.pattern(&product)));
    }
    Ok(Grouped { groups, rows })
}

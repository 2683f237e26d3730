//! Comparing machines with outputs: a breadth-first search over pairs of states, in which sets of
//! inputs stand for symbols.

use rustc_hash::FxHashSet;

use super::Outcome;
use super::joint::Joint;
use crate::automata::StateId;
use crate::base::{Note, Result, too_many_states};
use crate::logic::{Bits, Ternary};
use crate::machine::{Edge, EdgeConditions, Kind, Machine, PairSearch, Step};
use crate::options::Options;
use crate::source::{Body, Source};

pub(super) fn compare(
    sources: [&Source; 2],
    by_state: bool,
    max_states: usize,
    notes: &mut Vec<Note>,
) -> Result<Outcome> {
    let (a, b) = (complete(sources[0], max_states)?, complete(sources[1], max_states)?);
    let outcome = compare_machines([&a, &b], by_state, max_states, notes)?;
    // KISS2 has one way to write both styles, so a table may be a Moore machine beside a Mealy one.
    for (moore, other) in [(as_moore(&a), &b), (as_moore(&b), &a)] {
        if let Some(moore) = moore.filter(|_| {
            !by_state && other.interface.is_mealy() && !matches!(outcome, Outcome::Same)
        }) && matches!(
            compare_machines([&moore, other], false, max_states, notes)?,
            Outcome::Same
        ) {
            return Ok(Outcome::Same);
        }
    }
    Ok(outcome)
}

/// A KISS2 table whose outputs depend on the state alone, as a Moore machine.
fn as_moore(table: &Machine) -> Option<Machine> {
    let is_constant = |edges: &[Edge]| edges.iter().all(|edge| edge.output == edges[0].output);
    if table.interface.kind != Kind::Table
        || !table.states.iter().all(|state| is_constant(&state.edges))
    {
        return None;
    }
    let mut moore = table.clone();
    moore.states.iter_mut().for_each(|state| state.output = state.edges[0].output);
    moore.interface.outputs.iter_mut().for_each(|signal| signal.mealy = false);
    Some(moore)
}

pub(super) fn compare_machines(
    [a, b]: [&Machine; 2],
    by_state: bool,
    max_states: usize,
    notes: &mut Vec<Note>,
) -> Result<Outcome> {
    let joint = Joint::new([a, b])?;
    let mut conditions = EdgeConditions::new(&joint.machine)?;
    let mut pairs = PairSearch::new(&joint.machine, conditions.symbols());
    let mut search = Search { joint: &joint, looks_ahead: false, is_loose: false, max_states };
    // A state table can hold a Moore machine's outputs either in their own cycle or a cycle early.
    // Over symbols there is only the textbook's way, which is the second.
    let styles_differ = joint.mealy[0] != joint.mealy[1];
    let is_table = [a, b].iter().any(|machine| machine.interface.kind != Kind::Transducer);
    search.looks_ahead = styles_differ && !is_table;
    let mut difference = search.run(&mut pairs, &mut conditions)?;
    if difference.is_some() && styles_differ && is_table {
        search.looks_ahead = true;
        difference = search.run(&mut pairs, &mut conditions)?.and(difference);
    }
    if let Some(difference) = difference {
        return Ok(difference);
    }
    if search.looks_ahead {
        notes.push(Note::remark(
            "each Mealy output is compared with the Moore output that follows it; the one before any input is left out",
        ));
    }
    if search.is_loose {
        notes.push(Note::remark(
            "one leaves open something that the other specifies; they agree wherever both specify",
        ));
    }
    let is_one_to_one = |side: usize| {
        let mut seen = FxHashSet::default();
        pairs.reached.keys().all(|pair| seen.insert(pair[side]))
    };
    let is_alike =
        || !search.looks_ahead && !search.is_loose && is_one_to_one(0) && is_one_to_one(1);
    Ok(if !by_state || is_alike() { Outcome::Same } else { Outcome::OtherShape })
}

/// The source with its own states and an edge for every input. An acceptor's output is 0 or 1.
pub(super) fn complete(source: &Source, max_states: usize) -> Result<Machine> {
    let options = Options { minimize: Some(false), max_states, ..Options::default() };
    match &source.body {
        Body::Acceptor(acceptor) => {
            let moore = Machine::transducer_of(acceptor.dfa(max_states)?, &acceptor.coding)?;
            Source::unchecked(&source.origin, Body::Machine(moore)).lower(&options, &mut Vec::new())
        }
        Body::Machine(_) => source.lower(&options, &mut Vec::new()),
    }
}

/// What a machine shows: its outputs, or `None` in the trap.
type Shown = Option<Ternary>;

struct Search<'a> {
    joint: &'a Joint,
    /// Whether a Moore output counts on the edge into its state, where the other's is Mealy.
    looks_ahead: bool,
    /// Whether a don't-care has stood against something specified.
    is_loose: bool,
    max_states: usize,
}

impl Search<'_> {
    /// The first difference, if there is one.
    fn run(
        &mut self,
        pairs: &mut PairSearch<'_>,
        conditions: &mut EdgeConditions,
    ) -> Result<Option<Outcome>> {
        self.is_loose = false;
        pairs.reached.clear();
        let mut found = self.arrive(pairs, self.joint.starts, None)?.map(|shown| (shown, None));
        let mut done = 0;
        while found.is_none() && done < pairs.reached.len() {
            let taken = pairs
                .expand(conditions, done, |pairs, edges, step| self.take(pairs, edges, step))?;
            found = taken.map(|(shown, step)| (shown, Some(step)));
            done += 1;
        }
        found
            .map(|(shown, last)| Ok(self.difference(&pairs.word(conditions, last)?, shown)))
            .transpose()
    }

    /// Takes an edge in each machine, and returns what they show if that differs.
    fn take(
        &mut self,
        pairs: &mut PairSearch<'_>,
        edges: [&Edge; 2],
        step: Step,
    ) -> Result<Option<[Shown; 2]>> {
        let Joint { machine, mealy, .. } = self.joint;
        let unknown = Ternary::unknown(machine.interface.output_width());
        let shown = [0, 1].map(|side| {
            let (now, next) = (
                machine.output(edges[side].output),
                edges[side].target.map(|to| machine.state(to)),
            );
            let early = if self.looks_ahead {
                &mealy[1 - side] ^ (&mealy[0] & &mealy[1])
            } else {
                Bits::ZERO
            };
            let ahead = next.map_or(&unknown, |state| machine.output(state.output));
            next.is_none_or(|state| !state.trap).then(|| now.overlaid(ahead, &early))
        });
        let [a, b] = edges.map(|edge| edge.target);
        self.is_loose |= a.is_some() != b.is_some();
        // A next state that is left open may as well be the trap.
        let may_be_trap = a.and(b).is_none() && shown.contains(&None);
        if !may_be_trap && self.differ(&shown) {
            return Ok(Some(shown));
        }
        a.zip(b).map_or(Ok(None), |(a, b)| self.arrive(pairs, [a, b], Some(step)))
    }

    /// Enters a pair of states, and returns what they show at rest if that differs.
    fn arrive(
        &mut self,
        pairs: &mut PairSearch<'_>,
        pair: [StateId; 2],
        step: Option<Step>,
    ) -> Result<Option<[Shown; 2]>> {
        let Joint { machine, mealy, .. } = self.joint;
        if !pairs.reach(pair, step) {
            return Ok(None);
        } else if pairs.reached.len() > self.max_states {
            return Err(too_many_states("the comparison", self.max_states));
        }

        let (unknown, on_edges) =
            (Ternary::unknown(machine.interface.output_width()), &mealy[0] | &mealy[1]);
        let shown = pair.map(|id| {
            let state = machine.state(id);
            (!state.trap).then(|| machine.output(state.output).overlaid(&unknown, &on_edges))
        });
        Ok(self.differ(&shown).then_some(shown))
    }

    fn differ(&mut self, shown: &[Shown; 2]) -> bool {
        match shown {
            [Some(a), Some(b)] => {
                self.is_loose |= a.free != b.free;
                a.contradicts(b)
            }
            [a, b] => a != b,
        }
    }

    fn difference(&self, word: &[Bits], shown: [Shown; 2]) -> Outcome {
        let interface = &self.joint.machine.interface;
        let answer = |shown: Shown| match shown {
            Some(_) if interface.outputs.is_empty() => "goes on".to_owned(),
            None if interface.outputs.is_empty() => "is in its trap".to_owned(),
            Some(output) => format!("gives {}", interface.format_output(&output)),
            None => "has no transition".to_owned(),
        };
        Outcome::Differ { word: interface.format_word(word), answers: shown.map(answer) }
    }
}

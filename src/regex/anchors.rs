//! Turning `^` and `$` into plain states, which remember what came before and what may come next.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::expr::Anchor;
use crate::automata::{Adjacency, Nfa, NfaBuilder, StateId};
use crate::base::Result;

const STAGE: &str = "the regex's NFA, with its anchors,";

/// What lies on one side of a position. Each is also every kind before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Edge {
    None,
    OfLine,
    OfText,
}

/// An NFA in which the `anchors` of `nfa` are ε-moves where they hold, and the states from which a
/// second match begins.
pub(super) fn resolve(
    nfa: &Nfa,
    anchors: &[(StateId, (Anchor, StateId))],
    search: bool,
    max_states: usize,
) -> Result<(Nfa, Vec<StateId>)> {
    let by_state = Adjacency::new(nfa.len(), anchors.iter().copied());
    let has_lines = by_state.all().iter().any(|&(anchor, _)| anchor == Anchor::LineStart);
    let newline = nfa.alphabet.find_alike("\n");
    // A state, the edge that is behind it, and the edge that must be ahead of it.
    let mut indices = IndexSet::<(StateId, Edge, Edge), FxBuildHasher>::default();
    let id = |indices: &mut IndexSet<_, _>, index| StateId::new(indices.insert_full(index).0);
    let mut builder = NfaBuilder::default();
    let start = id(&mut indices, (nfa.starts[0], Edge::OfText, Edge::None));
    // A search goes on in the middle of the text; anything else begins a new word.
    let again =
        if search { id(&mut indices, (nfa.starts[0], Edge::None, Edge::None)) } else { start };
    builder.starts.push(start);
    while let Some(&(state, behind, ahead)) = indices.get_index(builder.states) {
        let from = builder.add_state();
        builder.check_size(STAGE, max_states)?;
        nfa.accepts.of(state).iter().for_each(|&pattern| builder.accept(from, pattern));
        let passed = by_state.of(state).iter().filter_map(|&(anchor, to)| match anchor {
            Anchor::TextStart => (behind == Edge::OfText).then_some((to, ahead)),
            Anchor::LineStart => (behind >= Edge::OfLine).then_some((to, ahead)),
            Anchor::TextEnd => Some((to, Edge::OfText)),
            Anchor::LineEnd => Some((to, ahead.max(Edge::OfLine))),
        });
        for (to, ahead) in nfa.epsilon.of(state).iter().map(|&to| (to, ahead)).chain(passed) {
            builder.add_epsilon(from, id(&mut indices, (to, behind, ahead)));
        }
        for m in nfa.moves.of(state).iter().filter(|_| ahead != Edge::OfText) {
            if ahead == Edge::None {
                builder.add_move(
                    from,
                    m.first,
                    m.last,
                    id(&mut indices, (m.to, Edge::None, Edge::None)),
                );
            }
            // A state behind a line's edge can do all that one behind none can, so both may be entered.
            if let Some(newline) = newline.filter(|newline| (m.first..=m.last).contains(newline))
                && (has_lines || ahead == Edge::OfLine)
            {
                let behind = if has_lines { Edge::OfLine } else { Edge::None };
                builder.add_move(
                    from,
                    newline,
                    newline,
                    id(&mut indices, (m.to, behind, Edge::None)),
                );
            }
        }
    }
    Ok((builder.finish(nfa.alphabet.clone(), nfa.patterns), vec![again]))
}

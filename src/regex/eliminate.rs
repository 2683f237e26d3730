//! From an automaton to an expression by state elimination (Brzozowski and McCluskey), which gives
//! far shorter regexes than Kleene's table when the cheapest state goes first.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use super::MAX_DEPTH;
use super::expr::Expr;
use crate::automata::Nfa;
use crate::base::{Result, too_large};

const STAGE: &str = "the automaton's regex";

/// The most symbols and operators on all edges together.
const MAX_SIZE: usize = 1 << 22;

/// The most symbols and operators that may be moved from edge to edge: about a second's worth.
const MAX_STEPS: usize = 1 << 25;

/// A level of an expression is at most two, with its brackets, when it is read back.
const MAX_LEVELS: usize = MAX_DEPTH / 2;

/// An expression for the words that any pattern of `nfa` accepts.
pub(super) fn expression(nfa: &Nfa) -> Result<Expr> {
    let nfa = nfa.trimmed();
    let (first, last) = (nfa.len(), nfa.len() + 1);
    let mut graph = Graph { nodes: vec![Node::default(); nfa.len() + 2], size: 0, steps: 0 };
    for (from, m) in nfa.moves.pairs() {
        graph.add(from.index(), m.to.index(), Expr::symbols([(m.first, m.last)]))?;
    }
    let free = nfa.epsilon.pairs().map(|(from, to)| (from.index(), to.index()));
    let entries = nfa.starts.iter().map(|start| (first, start.index()));
    for (from, to) in free.chain(entries).chain(nfa.accepting().map(|end| (end.index(), last))) {
        graph.add(from, to, Expr::EPSILON)?;
    }
    let entry = |graph: &Graph, state: usize| Reverse((graph.cost(state), Reverse(state)));
    let mut queue: BinaryHeap<_> = (0..first).map(|state| entry(&graph, state)).collect();
    let mut is_gone = vec![false; first];
    while let Some(queued @ Reverse((_, Reverse(state)))) = queue.pop() {
        // A state is queued again whenever its cost changes.
        if !is_gone[state] && queued == entry(&graph, state) {
            is_gone[state] = true;
            let neighbours = graph.bypass(state)?.into_iter().filter(|&other| other < first);
            queue.extend(neighbours.map(|other| entry(&graph, other)));
        }
    }
    Ok(graph.take(first, last).unwrap_or(Expr::NOTHING))
}

struct Graph {
    nodes: Vec<Node>,
    size: usize,
    steps: usize,
}

#[derive(Clone, Default)]
struct Node {
    /// Each label with its size. A loop is here, but in none of the other fields.
    edges: BTreeMap<usize, (Expr, usize)>,
    sources: BTreeSet<usize>,
    size_in: usize,
    size_out: usize,
}

impl Graph {
    fn add(&mut self, from: usize, to: usize, label: Expr) -> Result<()> {
        let label = match self.take(from, to) {
            Some(earlier) => either(earlier, label),
            None => label,
        };
        let size = label.size();
        self.size += size;
        self.steps += size;
        if self.size > MAX_SIZE {
            return Err(too_large(STAGE, MAX_SIZE, "symbols and operators"));
        } else if self.steps > MAX_STEPS {
            return Err(too_large(STAGE, MAX_STEPS, "steps"));
        } else if depth(&label) > MAX_LEVELS {
            return Err(too_large(STAGE, MAX_LEVELS, "levels of nesting"));
        }
        self.nodes[from].edges.insert(to, (label, size));
        if from != to {
            self.nodes[from].size_out += size;
            self.nodes[to].size_in += size;
            self.nodes[to].sources.insert(from);
        }
        Ok(())
    }

    fn take(&mut self, from: usize, to: usize) -> Option<Expr> {
        let (label, size) = self.nodes[from].edges.remove(&to)?;
        self.size -= size;
        if from != to {
            self.nodes[from].size_out -= size;
            self.nodes[to].size_in -= size;
            self.nodes[to].sources.remove(&from);
        }
        Some(label)
    }

    /// How much the labels grow if `state` goes (the weight of Delgado and Morais), and then how
    /// much is moved, which joins a long chain in halves.
    fn cost(&self, state: usize) -> (usize, usize) {
        let node = &self.nodes[state];
        let own = node.edges.get(&state).map(|edge| edge.1);
        let (ins, outs) = (node.sources.len(), node.edges.len() - usize::from(own.is_some()));
        let growth = node.size_in * (outs - 1)
            + node.size_out * (ins - 1)
            + own.unwrap_or(0) * (ins * outs - 1);
        (growth, node.size_in + node.size_out)
    }

    /// Replaces each path through `state` by an edge, and returns its neighbours.
    fn bypass(&mut self, state: usize) -> Result<Vec<usize>> {
        let turns = self.take(state, state).map_or(Expr::EPSILON, star);
        let sources = Vec::from_iter(self.nodes[state].sources.iter().copied());
        let targets = Vec::from_iter(self.nodes[state].edges.keys().copied());
        let exits =
            Vec::from_iter(targets.iter().filter_map(|&to| Some((to, self.take(state, to)?))));
        for &from in &sources {
            let entry = then(self.take(from, state).unwrap_or(Expr::NOTHING), turns.clone());
            for (to, exit) in &exits {
                self.add(from, *to, then(entry.clone(), exit.clone()))?;
            }
        }
        Ok([sources, targets].concat())
    }
}

fn depth(expr: &Expr) -> usize {
    1 + expr.parts().iter().map(depth).max().unwrap_or(0)
}

/// `a` and then `b`, with `xx*` and `x*x` as `x+`, and `x*x*` as `x*`.
fn then(a: Expr, b: Expr) -> Expr {
    let (mut front, mut back) = (a.into_factors(), b.into_factors());
    let starred = |expr: Option<&Expr>| match expr {
        Some(Expr::Repeat { inner, min: 0, max: None }) => Some(inner.clone().into_factors()),
        _ => None,
    };
    let (before, after) = (starred(front.last()), starred(back.first()));
    if before.is_some() && before == after {
        front.pop();
    } else if let Some(inner) = after.filter(|inner| front.ends_with(inner)) {
        front.truncate(front.len() - inner.len());
        back[0] = Expr::concat(inner).repeat(1, None);
    } else if let Some(inner) = before.filter(|inner| back.starts_with(inner)) {
        front.pop();
        back.splice(..inner.len(), [Expr::concat(inner).repeat(1, None)]);
    }
    Expr::concat(front.into_iter().chain(back))
}

/// The expression without its `?`, and whether it had one or was ε.
fn required(expr: Expr) -> (Expr, bool) {
    match expr {
        Expr::Repeat { inner, min: 0, max: Some(1) } => (*inner, true),
        Expr::Concat(items) if items.is_empty() => (Expr::NOTHING, true),
        other => (other, false),
    }
}

/// `a` or `b`, with what they begin or end with in common taken out, and ε as a `?`.
fn either(a: Expr, b: Expr) -> Expr {
    let ((a, a_is_optional), (b, b_is_optional)) = (required(a), required(b));
    let mut items = a.into_alternatives();
    for new in b.into_alternatives().into_iter().filter(|new| *new != Expr::NOTHING) {
        let overlaps = |old: &Expr| {
            let (old, new) = (factors(old), factors(&new));
            old.first() == new.first() || old.last() == new.last()
        };
        match items.iter().position(overlaps) {
            Some(at) => items[at] = factored(std::mem::replace(&mut items[at], Expr::NOTHING), new),
            None => items.push(new),
        }
    }
    let union = Expr::union(items);
    match union {
        _ if !a_is_optional && !b_is_optional => union,
        Expr::Repeat { inner, max: None, .. } => inner.repeat(0, None),
        _ if union == Expr::NOTHING => Expr::EPSILON,
        _ => union.repeat(0, Some(1)),
    }
}

fn factors(expr: &Expr) -> &[Expr] {
    if let Expr::Concat(items) = expr { items } else { std::slice::from_ref(expr) }
}

/// `xay | xbz` as `x(ay|bz)`, and the same at the end.
fn factored(a: Expr, b: Expr) -> Expr {
    let (mut a, mut b) = (a.into_factors(), b.into_factors());
    let same = a.iter().zip(&b).take_while(|(a, b)| a == b).count();
    let front = Expr::concat(a.drain(..same));
    b.drain(..same);
    let same = a.iter().rev().zip(b.iter().rev()).take_while(|(a, b)| a == b).count();
    let back = Expr::concat(a.split_off(a.len() - same));
    b.truncate(b.len() - same);
    then(then(front, either(Expr::concat(a), Expr::concat(b))), back)
}

/// Any number of `expr`, without the repeats inside that this makes needless.
fn star(expr: Expr) -> Expr {
    let bare = |item| if let Expr::Repeat { inner, .. } = item { *inner } else { item };
    match Expr::union(required(expr).0.into_alternatives().into_iter().map(bare)) {
        inner if inner == Expr::NOTHING => Expr::EPSILON,
        inner => inner.repeat(0, None),
    }
}

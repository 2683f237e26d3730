//! A machine as a diagram.

use indexmap::{IndexMap, IndexSet};

use super::flow::{Case, Term};
use super::guard::Guard;
use super::machine::Machine;
use crate::base::Result;
use crate::logic::{BddId, Bits};
use crate::source::{Diagram, Label, Link, Node};

/// With so many states, a transition that all of them share is drawn once.
const MANY_STATES: usize = 4;

/// A guard that is longer than this is `else`, if that is what it means.
const SHORT_GUARD: usize = 24;

/// If one is longer than this, the arrows of its state are ranked, so that none has to rule out the others.
const LONG_GUARD: usize = 60;

/// The cases of a state that lead to one place.
pub(super) struct Arrow {
    pub to: usize,
    pub when: Guard,
    /// Whether it is drawn. A state that only keeps its value gets no loop.
    pub is_drawn: bool,
    pub label: Label,
}

impl<'a> Machine<'a> {
    /// `carriers` are the signals that decide the next state of any machine. They are no actions.
    pub(super) fn diagram(&mut self, carriers: &IndexSet<String>) -> Result<Diagram> {
        let mut diagram = Diagram::default();
        for (code, name) in self.states.keys().zip(self.node_names()) {
            let is_start = self.start.as_ref() == Some(code);
            diagram.nodes.push(Node { name, is_start, ..Node::default() });
        }
        let everywhere = self.assumed;
        let shared = self.take_shared_cases()?;
        let mut all_arrows = Vec::new();
        for index in 0..self.states.len() {
            let cases = self.states[index].next.clone();
            let care = self.care(&cases)?;
            let mut arrows = self.arrows(Some(index), &cases, care, &mut diagram.nodes)?;
            self.shorten_guards(&mut arrows, care, index)?;
            all_arrows.push(arrows);
        }
        self.add_actions(&mut diagram, &mut all_arrows, carriers);
        let mut rows = Vec::from_iter(all_arrows.into_iter().enumerate());
        if !shared.is_empty() {
            let from = stand_in(&mut diagram.nodes, Node::EVERY_STATE);
            let consistent = self.flow.guards.consistent(shared.iter().map(|it| it.when.set))?;
            let care = self.flow.guards.bdds.and(everywhere, consistent)?;
            rows.push((from, self.arrows(None, &shared, care, &mut diagram.nodes)?));
        }
        for (from, arrows) in rows {
            let drawn = arrows.into_iter().filter(|arrow| arrow.is_drawn);
            diagram.links.extend(drawn.map(|it| Link { from, to: it.to, labels: vec![it.label] }));
        }
        Ok(diagram)
    }

    /// The cases that one conditional assignment gives all states alike, as an abort does. From here on
    /// it is assumed that none of them holds.
    fn take_shared_cases(&mut self) -> Result<Vec<Case<'a>>> {
        if self.states.len() < MANY_STATES {
            return Ok(Vec::new());
        }
        let mut shared = Vec::<Case<'a>>::new();
        // One of two states is not the target, which may have its own way to stay.
        for case in Vec::from_iter(self.states.values().take(2).flat_map(|it| it.next.clone())) {
            if shared.iter().all(|known| known.when.set != case.when.set)
                && self.is_shared(&case)?
            {
                shared.push(case);
            }
        }
        let bdds = &mut self.flow.guards.bdds;
        let rest =
            shared.iter().try_fold(self.assumed, |rest, it| bdds.minus(rest, it.when.set))?;
        if rest.is_empty() {
            return Ok(Vec::new());
        }
        self.assumed = rest;
        Ok(shared)
    }

    fn is_shared(&mut self, case: &Case<'a>) -> Result<bool> {
        let (Term::Known(known), Some(origin)) = (&case.term, case.origin) else {
            return Ok(false);
        };
        let assignment = origin.assignment();
        if known.is_wild() || !assignment.is_conditional() {
            return Ok(false);
        }
        for (code, state) in &self.states {
            for other in &state.next {
                let is_origin =
                    other.origin.is_some_and(|it| std::ptr::eq(it.assignment(), assignment));
                let is_alike =
                    *code == known.bits.value || is_origin && other.when.set == case.when.set;
                let is_same = is_alike && other.target(code) == Some(&known.bits.value);
                let both = self.flow.guards.bdds.and(case.when.set, other.when.set)?;
                if !is_same && self.flow.guards.is_possible(self.assumed, both)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// The arrows from the state `from`, or from every state, in the order of the text.
    fn arrows(
        &mut self,
        from: Option<usize>,
        cases: &[Case<'a>],
        care: BddId,
        nodes: &mut Vec<Node>,
    ) -> Result<Vec<Arrow>> {
        let code = from.map_or(Bits::ZERO, |from| self.states[from].known.bits.value.clone());
        let mut arrows = IndexMap::<Option<usize>, Arrow>::new();
        for case in cases {
            if !self.flow.guards.is_possible(care, case.when.set)? {
                continue;
            }
            let (to, is_written) = match &case.term {
                Term::Unknown(expr) => (Some(stand_in(nodes, &expr.text)), true),
                term => {
                    let to = case.target(&code).and_then(|to| self.states.get_index_of(to));
                    (to, to.is_some() && matches!(term, Term::Known(known) if !known.is_state))
                }
            };
            let (when, label) = (Guard::constant(false), Label::default());
            let new = Arrow { to: to.unwrap_or(usize::MAX), when, is_drawn: false, label };
            let arrow = arrows.entry(to).or_insert(new);
            arrow.when = self.flow.guards.or(&arrow.when, &case.when)?;
            arrow.is_drawn |= is_written;
        }
        let mut arrows = Vec::from_iter(arrows.into_values());
        for arrow in &mut arrows {
            arrow.label.guard = self.guard_text(&arrow.when, care)?;
        }
        Ok(arrows)
    }

    /// `None` if it always holds.
    pub(super) fn guard_text(&mut self, when: &Guard, care: BddId) -> Result<Option<String>> {
        let short = self.flow.guards.shortened(when, care)?;
        Ok(self.flow.guards.text(&short, self.flow.scope.rtl.is_vhdl))
    }

    fn shorten_guards(&mut self, arrows: &mut [Arrow], care: BddId, from: usize) -> Result<()> {
        let length = |arrow: &Arrow| arrow.label.guard.as_ref().map_or(0, String::len);
        let is_complete = arrows.iter().all(|arrow| arrow.is_drawn);
        // It is the loop if that is long, since staying is what happens otherwise.
        let long = (0..arrows.len()).filter(|&it| is_complete && length(&arrows[it]) > SHORT_GUARD);
        let rest = long.max_by_key(|&it| (arrows[it].to == from, length(&arrows[it])));
        let rest =
            rest.filter(|&it| arrows[it].to == from || length(&arrows[it]) > 2 * SHORT_GUARD);
        if let Some(rest) = rest {
            arrows[rest].label.guard = Some("else".to_owned());
        }
        let mut ranked =
            Vec::from_iter((0..arrows.len()).filter(|&it| arrows[it].is_drawn && Some(it) != rest));
        if ranked.iter().all(|&index| length(&arrows[index]) <= LONG_GUARD) {
            return Ok(());
        }
        let before: usize = ranked.iter().map(|&index| length(&arrows[index])).sum();
        let (mut left, mut texts) = (care, Vec::new());
        // The arrow with the shortest guard comes first, and the others need not rule it out.
        while !ranked.is_empty() {
            let mut choices = Vec::new();
            for (place, &index) in ranked.iter().enumerate() {
                choices.push((self.guard_text(&arrows[index].when, left)?, place));
            }
            let shortest =
                choices.into_iter().min_by_key(|(text, _)| text.as_ref().map_or(0, String::len));
            let (text, place) = shortest.expect("some arrow has no rank yet");
            let index = ranked.remove(place);
            left = self.flow.guards.bdds.minus(left, arrows[index].when.set)?;
            texts.push((index, text.unwrap_or_else(|| "else".to_owned())));
        }
        if 4 * texts.iter().map(|(_, text)| text.len()).sum::<usize>() < 3 * before {
            for (rank, (index, text)) in (1..).zip(texts) {
                arrows[index].label = Label { rank: Some(rank), ..Label::new(text, []) };
            }
        }
        Ok(())
    }
}

/// The node that is no state and has this name, which is added if it is new.
fn stand_in(nodes: &mut Vec<Node>, name: &str) -> usize {
    nodes.iter().position(|node| node.name == name).unwrap_or_else(|| {
        nodes.push(Node { name: name.to_owned(), is_any: true, ..Node::default() });
        nodes.len() - 1
    })
}

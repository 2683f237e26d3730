//! From expressions to an ε-NFA: Thompson's construction, without most of its ε-moves.
//!
//! Expressions that begin alike share their first states, so a list of words becomes a tree.

use rustc_hash::FxHashMap;

use super::anchors;
use super::expr::{Anchor, Expr};
use crate::automata::{Alphabet, Nfa, NfaBuilder, StateId, Symbol};
use crate::base::{Result, too_large};

const STAGE: &str = "the regex's NFA";

/// A repeat of the empty word takes time, and makes no state or transition to count.
const MAX_VISITS: usize = 1 << 25;

/// An NFA whose pattern k is `exprs[k]`, and the states from which a second match begins.
pub(super) fn compile(
    exprs: &[Expr],
    alphabet: &Alphabet,
    search: bool,
    max_states: usize,
) -> Result<(Nfa, Vec<StateId>)> {
    let mut work = Construction { max_states, ..Construction::default() };
    let start = work.fresh().state;
    work.builder.starts.push(start);
    for (pattern, expr) in (0..).zip(exprs) {
        let end = work.after(expr, Place { state: start, is_free: exprs.len() == 1 }, true)?;
        work.builder.accept(end.state, pattern);
    }
    if search {
        work.builder.add_loop(start, alphabet);
    }
    work.builder.check_size(STAGE, max_states)?;
    let nfa = work.builder.finish(alphabet.clone(), exprs.len());
    if work.anchors.is_empty() {
        return Ok((nfa, vec![start]));
    }
    anchors::resolve(&nfa, &work.anchors, search, max_states)
}

#[derive(Clone, Copy)]
struct Place {
    state: StateId,
    /// Whether nothing else leaves the state or ever will, so that it may take a loop.
    is_free: bool,
}

impl Place {
    fn taken(self) -> Self {
        Self { is_free: false, ..self }
    }
}

#[derive(Default)]
struct Construction {
    builder: NfaBuilder,
    anchors: Vec<(StateId, (Anchor, StateId))>,
    /// The states that only one range of symbols from one state leads to.
    shared: FxHashMap<(StateId, (Symbol, Symbol)), StateId>,
    visits: usize,
    max_states: usize,
}

impl Construction {
    fn fresh(&mut self) -> Place {
        Place { state: self.builder.add_state(), is_free: true }
    }

    fn visit(&mut self) -> Result<()> {
        self.visits += 1;
        if self.visits > MAX_VISITS {
            return Err(too_large(STAGE, MAX_VISITS, "steps"));
        }
        self.builder.check_size(STAGE, self.max_states)
    }

    /// A state that exactly the words of `expr` lead to from `from`. Unless `may_share`, a loop
    /// comes next, for which a state of its own saves an ε-move.
    fn after(&mut self, expr: &Expr, from: Place, may_share: bool) -> Result<Place> {
        self.visit()?;
        match expr {
            Expr::Concat(items) => self.after_all(items, from, may_share),
            Expr::Symbols(ranges) if may_share && ranges.len() == 1 => {
                let key = (from.state, ranges[0]);
                if let Some(&state) = self.shared.get(&key) {
                    return Ok(Place { state, is_free: false });
                }
                let to = self.fresh();
                self.between(expr, from, to.state)?;
                self.shared.insert(key, to.state);
                Ok(to.taken())
            }
            &Expr::Repeat { ref inner, min, max: None } => {
                // One copy both takes the last required turn and loops, or `((a+)+)+` would double
                // at each level.
                let loops_back = min > 0 && !matches!(**inner, Expr::Symbols(_));
                let mut at = from;
                for _ in u32::from(loops_back)..min {
                    at = self.after(inner, at, false)?;
                }
                let hub = if at.is_free { at } else { self.fresh() }.taken();
                if hub.state != at.state {
                    self.builder.add_epsilon(at.state, hub.state);
                }
                let end = if loops_back { self.fresh().taken() } else { hub };
                self.between(inner, hub, end.state)?;
                if loops_back {
                    self.builder.add_epsilon(end.state, hub.state);
                }
                Ok(end)
            }
            _ => {
                let to = self.fresh();
                self.between(expr, from, to.state)?;
                Ok(to)
            }
        }
    }

    fn after_all(&mut self, items: &[Expr], mut at: Place, may_share: bool) -> Result<Place> {
        for (index, item) in items.iter().enumerate() {
            let may_share = items.get(index + 1).map_or(may_share, |next| !is_star(next));
            at = self.after(item, at, may_share)?;
        }
        Ok(at)
    }

    /// Adds paths for the words of `expr`. None leaves `to`, or enters `from` unless that is free.
    fn between(&mut self, expr: &Expr, from: Place, to: StateId) -> Result<()> {
        self.visit()?;
        match expr {
            Expr::Symbols(ranges) => {
                for &(first, last) in ranges {
                    self.builder.add_move(from.state, first, last, to);
                }
            }
            Expr::Anchor(anchor) => self.anchors.push((from.state, (*anchor, to))),
            Expr::Union(items) => {
                for item in items {
                    self.between(item, from.taken(), to)?;
                }
            }
            Expr::Concat(items) if !items.is_empty() => {
                let (others, last) = (&items[..items.len() - 1], &items[items.len() - 1]);
                let at = self.after_all(others, from, !is_star(last))?;
                self.between(last, at, to)?;
            }
            &Expr::Repeat { ref inner, min, max: Some(max @ 1..) } => {
                let mut at = from;
                for done in 0..max {
                    if done >= min {
                        self.builder.add_epsilon(at.state, to);
                        at = at.taken();
                    }
                    if done + 1 < max {
                        at = self.after(inner, at, false)?;
                    }
                }
                self.between(inner, at, to)?;
            }
            Expr::Repeat { max: None, .. } => {
                let end = self.after(expr, from, true)?;
                self.builder.add_epsilon(end.state, to);
            }
            Expr::Concat(_) | Expr::Repeat { .. } => self.builder.add_epsilon(from.state, to),
        }
        Ok(())
    }
}

fn is_star(expr: &Expr) -> bool {
    matches!(expr, Expr::Repeat { min: 0, max: None, .. })
}

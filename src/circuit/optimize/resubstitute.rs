//! Resubstitution with observability don't-cares, under simulated annealing.
//!
//! A move takes one gate, finds the rows in which its value can reach an output, and computes that
//! function from other signals. Gates that nothing reads any more fall away. It is chosen because a
//! synthesis tool never sees the machine's don't-cares, and every move here uses all of them. Each
//! move keeps the network right, so the search can stop at any time.

use super::editor::Editor;
use super::network::{LATENESS, Network, Node, Signal};
use super::problem::{Problem, TernaryWord};
use super::signatures::{evaluate, members};
use super::support::{Search, Wish, cells, rows_in};
use crate::base::Rng;
use crate::logic::lut::MAX_INPUTS;

/// After this many moves for each gate, the tables are made again for the gates that are left, since
/// their size costs time.
const MOVES_FOR_A_GATE: usize = 8;

/// What a move pays, in hundredths of a LUT, for a signal that reaches the gate both directly and
/// through another. Synthesis tools rewrite such logic, and then often need more LUTs for it.
const RECONVERGENCE: i64 = 7;

/// Anneals for about `work` steps, each near a nanosecond, while the temperature falls from `hot` to
/// `cold`. Returns the best network seen.
pub(super) fn improve(
    problem: &Problem,
    network: &Network,
    work: u64,
    [hot, cold]: [f64; 2],
    random: &mut Rng,
) -> Network {
    let (mut best, mut current) = (network.clone(), network.clone());
    let (mut spent, mut best_score) = (0, best.score());
    while spent < work && best_score > 0 && problem.rows > 0 {
        let editor = Editor::new(problem, &current);
        let search = Search::new(editor.nodes.len(), problem.lut_inputs);
        let mut moves = Moves { editor, search };
        for _ in 0..MOVES_FOR_A_GATE * current.gates().len() {
            let Some(left) = work.checked_sub(spent + moves.work()) else { break };
            moves.try_one(cold + (hot - cold) * left as f64 / work as f64, random);
        }
        spent += moves.work();
        current = moves.editor.network();
        if current.score() <= best_score {
            (best, best_score) = (current.clone(), current.score());
        }
    }
    best
}

struct Moves<'a> {
    editor: Editor<'a>,
    search: Search,
}

/// What a move asks of the gate that it puts in place of another.
struct Move<'a> {
    goal: &'a [TernaryWord],
    /// The most LUTs on a path to it, its own among them.
    depth: u32,
    /// The old gate's fanins that it is to do without, and the others.
    banned: &'a [Signal],
    kept: &'a [Signal],
}

impl Moves<'_> {
    fn work(&self) -> u64 {
        self.editor.work + self.search.work
    }

    fn try_one(&mut self, temperature: f64, random: &mut Rng) {
        let editor = &mut self.editor;
        let gate = editor.order[random.usize(..editor.order.len())];
        let (goal, old) = (editor.needed(gate), editor.nodes[gate]);
        let mut fanins: Vec<Signal> = old.read().collect();
        random.shuffle(&mut fanins);
        // To drop a gate that has no other reader is what pays, so such gates are banned more often.
        if random.bool() {
            fanins.sort_by_key(|&fanin| (fanin < editor.first_gate, editor.readers[fanin]));
        }
        // On a path that is too long, some moves may only shorten it, and may cost more for that.
        let room = editor.room(gate).max(1);
        let shortens = editor.depth[gate] > room && random.bool();
        let depth = room.max(editor.depth[gate] - u32::from(shortens));
        if shortens {
            fanins.retain(|&fanin| editor.depth[fanin] < depth);
            fanins.insert(0, 0);
        }
        let (banned, kept) =
            fanins.split_at(fanins.len().min(if random.u8(..3) == 0 { 2 } else { 1 }));
        let wanted = Move { goal: &goal, depth, banned, kept };
        let mut gates = editor.first_gate..editor.nodes.len();
        let helper = (depth > 1 && random.bool())
            .then(|| gates.find(|&signal| editor.readers[signal] == 0))
            .flatten();
        let new = match helper {
            Some(helper) => self.with_helper(&wanted, helper, random),
            None => self.alone(&wanted, random),
        };
        let Some(new) = new else { return };
        let editor = &mut self.editor;
        editor.work += 300;
        let bias = RECONVERGENCE * (editor.reconvergence(&new) - editor.reconvergence(&old));
        let rise = editor.replace(gate, new) + bias - if shortens { LATENESS / 2 } else { 0 };
        if rise as f64 <= temperature * exponential(random) {
            editor.settle(&[gate, helper.unwrap_or(gate)]);
        } else {
            editor.replace(gate, old);
        }
    }

    /// A gate that reads only signals that are there.
    fn alone(&mut self, wanted: &Move<'_>, random: &mut Rng) -> Option<Node> {
        let &Move { goal, depth, banned, kept } = wanted;
        let allowed = self.editor.allowed(depth, if random.u8(..8) == 0 { &[] } else { banned });
        let mut preferred = kept.to_vec();
        // It may have room to take a banned gate in whole.
        if random.u8(..3) == 0 {
            preferred.extend(banned.iter().flat_map(|&signal| self.editor.nodes[signal].read()));
        }
        let signatures = &self.editor.signatures;
        self.search
            .find(&Wish { signatures, goal, allowed: &allowed, preferred: &preferred }, random)
    }

    /// A gate that reads some that are kept and a new gate at `helper`, which settles what those leave open.
    fn with_helper(&mut self, wanted: &Move<'_>, helper: Signal, random: &mut Rng) -> Option<Node> {
        let &Move { goal, depth, banned, kept } = wanted;
        let editor = &mut self.editor;
        let (mut fanins, last) = ([0; MAX_INPUTS], editor.problem.lut_inputs - 1);
        let count = random.usize(kept.len().saturating_sub(1)..=kept.len()).min(last);
        fanins[..count].copy_from_slice(&kept[..count]);
        let (gone, staying): (Vec<Signal>, Vec<Signal>) =
            banned.iter().partition(|&&signal| editor.is_private(signal));
        // The gates that go may hand their own inputs on.
        let handed_on = banned.iter().flat_map(|&signal| editor.nodes[signal].read());
        let mut near =
            Vec::from_iter(handed_on.chain(kept[count..].iter().copied()).chain(staying));
        near.retain(|&signal| signal != 0 && editor.depth[signal] < depth);
        random.shuffle(&mut near);
        for fanin in &mut fanins[count..last] {
            *fanin = near.pop().filter(|_| random.u8(..4) > 0).unwrap_or(0);
        }
        let (on, off) = cells(&editor.signatures, goal, fanins);
        let flipped = if random.bool() { 0 } else { random.u64(..) };
        let mut rest = vec![TernaryWord::default(); goal.len()];
        for cell in members(on & off) {
            for (word, rest) in rest.iter_mut().enumerate() {
                let here = goal[word].masked(rows_in(&editor.signatures, fanins, cell, word));
                let here = if flipped >> cell & 1 == 1 { here.inverted() } else { here };
                *rest = TernaryWord { zero: rest.zero | here.zero, one: rest.one | here.one };
            }
        }
        editor.work += 200 + 150 * goal.len() as u64;
        if rest.iter().any(|signature| signature.zero & signature.one != 0) {
            return None;
        }
        let allowed = editor.allowed(depth - 1, &gone);
        let signatures = &editor.signatures;
        let wish = Wish { signatures, goal: &rest, allowed: &allowed, preferred: &near };
        let node = self.search.find(&wish, random)?;
        evaluate(&node, |fanin| signatures.of(fanin), &mut rest);
        editor.nodes[helper] = node;
        editor.signatures.set(helper, &rest);
        fanins[last] = helper;
        let (on, off) = cells(&editor.signatures, goal, fanins);
        (on & off == 0).then(|| Node::new(&fanins, on, off))
    }
}

/// Roughly exponential with mean 1. It takes no logarithm, which may differ between machines.
pub(super) fn exponential(random: &mut Rng) -> f64 {
    (f64::from(random.u64(..).leading_zeros()) + random.f64()) * std::f64::consts::LN_2
}

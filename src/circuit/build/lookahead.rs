//! Several symbols a clock, by a parallel prefix of Boolean matrix products.
//!
//! A symbol is a matrix: entry (p, q) says whether it leads from state p to state q. The matrices
//! of a cycle's symbols are multiplied first, pairwise, and the state comes in only at the very end.
//! It is what a carry-lookahead adder does to a carry chain, and it costs area in the same way.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxHashMap, FxHashSet};

use super::builder::CircuitBuilder;
use crate::circuit::{Assignment, Expr, Logic, NetId};

/// Beyond this many entries in all, the symbols are taken one after the other.
const MAX_ENTRIES: usize = 6000;

/// For each state, where it can go and under which condition.
type Matrix = Vec<IndexMap<usize, Expr>>;

pub(super) struct Lookahead {
    /// Whether each state is active at the start of the cycle.
    active: Vec<Expr>,
    /// The matrix of each run of symbols `first..end` that has been needed.
    products: FxHashMap<(usize, usize), Matrix>,
    symbols: usize,
    named: FxHashMap<Expr, Expr>,
    equations: Vec<Assignment>,
    /// The values that meet the state, each a bit of one net.
    last: IndexSet<Expr>,
    last_net: NetId,
}

/// Whether lookahead over `symbols` symbols is affordable, given each state's `successors`.
pub(super) fn is_affordable(successors: &[Vec<usize>], symbols: u32) -> bool {
    let mut entries = 0;
    (0..successors.len()).all(|from| {
        let mut reached = FxHashSet::from_iter([from]);
        (0..symbols).all(|_| {
            reached.extend(Vec::from_iter(
                reached.iter().flat_map(|&state| &successors[state]).copied(),
            ));
            entries += reached.len();
            entries <= MAX_ENTRIES
        })
    })
}

impl Lookahead {
    pub(super) fn new(builder: &mut CircuitBuilder, active: Vec<Expr>) -> Self {
        let last_net = builder.add_net("leads", 2, "what meets the state");
        // Synthesis does not know that the state is late, and would otherwise mix it in earlier.
        builder.net_mut(last_net).attributes.push(("keep", "true"));
        let (products, named, equations, last) = Default::default();
        Self { active, products, symbols: 0, named, equations, last, last_net }
    }

    /// A net for `value`, shared with every equal value, unless it is a net already.
    fn name(&mut self, builder: &mut CircuitBuilder, value: Expr) -> Expr {
        if value.operands().is_empty()
            || matches!(&value, Expr::Not(inner) if inner.operands().is_empty())
        {
            return value;
        }
        let name = |value: &Expr| {
            let net = Expr::Net(builder.add_net(&format!("way{}", self.equations.len()), 1, ""));
            self.equations.push(Assignment { target: net.clone(), value: value.clone() });
            net
        };
        self.named.entry(value).or_insert_with_key(name).clone()
    }

    /// Adds the next symbol, given the test for each move `(from, to)`. Unless it is `valid`, every
    /// state stays.
    pub(super) fn add_symbol(
        &mut self,
        builder: &mut CircuitBuilder,
        moves: Vec<(usize, usize, Expr)>,
        valid: Option<NetId>,
    ) {
        let valid = valid.map_or(Expr::truth(true), Expr::Net);
        let mut matrix: Matrix = (0..self.active.len())
            .map(|state| IndexMap::from([(state, valid.clone().negated())]))
            .collect();
        for (from, to, test) in moves {
            let test = self.name(builder, test);
            let entry = if from == to {
                Expr::any([valid.clone().negated(), test])
            } else {
                Expr::all([valid.clone(), test])
            };
            matrix[from].insert(to, self.name(builder, entry));
        }
        for row in &mut matrix {
            row.retain(|_, entry| *entry != Expr::truth(false));
        }
        self.products.insert((self.symbols, self.symbols + 1), matrix);
        self.symbols += 1;
    }

    fn multiply(&mut self, builder: &mut CircuitBuilder, first: usize, end: usize) {
        if self.products.contains_key(&(first, end)) {
            return;
        }
        let middle = first + (end - first).next_power_of_two() / 2;
        self.multiply(builder, first, middle);
        self.multiply(builder, middle, end);
        let (early, late) = (&self.products[&(first, middle)], &self.products[&(middle, end)]);
        let ways_from = |row: &IndexMap<usize, Expr>| {
            let mut ways = IndexMap::<usize, Vec<Expr>>::new();
            for (&through, entering) in row {
                for (&to, leaving) in &late[through] {
                    ways.entry(to)
                        .or_default()
                        .push(Expr::all([entering.clone(), leaving.clone()]));
                }
            }
            ways
        };
        let ways: Vec<_> = early.iter().map(ways_from).collect();
        let product = ways
            .into_iter()
            .map(|ways| {
                ways.into_iter()
                    .map(|(to, ways)| (to, self.name(builder, Expr::any(ways))))
                    .collect()
            })
            .collect();
        self.products.insert((first, end), product);
    }

    /// Whether, after the first `taken` symbols, a state is active for which `test` holds.
    pub(super) fn read(
        &mut self,
        builder: &mut CircuitBuilder,
        taken: usize,
        test: impl Fn(usize) -> Expr,
    ) -> Expr {
        if taken > 0 {
            self.multiply(builder, 0, taken);
        }
        let states = self.active.len();
        let term = |from: usize| {
            let ways = match self.products.get(&(0, taken)) {
                Some(product) => Expr::any(
                    product[from].iter().map(|(&to, way)| Expr::all([way.clone(), test(to)])),
                ),
                None => test(from),
            };
            let ways = match ways {
                Expr::Number { .. } => ways,
                _ => Expr::Slice {
                    net: self.last_net,
                    low: self.last.insert_full(ways).0 as u32,
                    width: 1,
                },
            };
            Expr::all([self.active[from].clone(), ways])
        };
        Expr::any((0..states).map(term).collect::<Vec<_>>())
    }

    pub(super) fn finish(self, builder: &mut CircuitBuilder) {
        let width = self.last.len().max(2) as u32;
        builder.net_mut(self.last_net).width = width;
        let values = self.last.into_iter().chain(std::iter::repeat(Expr::truth(false)));
        let last = (0..width).zip(values).map(|(bit, value)| Assignment {
            target: builder.circuit.bits(self.last_net, bit, 1),
            value,
        });
        let comment = "Lookahead: whether a run of symbols leads from one state to another. It does not wait for the state.";
        let equations = self.equations.into_iter().chain(last).collect();
        builder.circuit.logic.push(Logic::Equations(comment.to_owned(), equations));
    }
}

//! Several symbols at once, by a parallel prefix of Boolean matrix products.
//!
//! A symbol is a matrix: entry (p, q) says whether it leads from state p to state q. The matrices
//! of a block of symbols are multiplied first, pairwise, and the state comes in only at the very
//! end. It is what a carry-lookahead adder does to a carry chain, and it costs area in the same
//! way.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use crate::circuit::build::builder::CircuitBuilder;
use crate::circuit::{Assignment, Expr, Logic, NetId};

/// For each state, where it can go and under which condition.
type Matrix = Vec<IndexMap<usize, Expr>>;

pub(super) struct Lookahead {
    /// Whether each state is active at the start of the block.
    active: Vec<Expr>,
    /// The matrix of each run of symbols `first..end` that has been needed.
    products: FxHashMap<(usize, usize), Matrix>,
    /// The symbols of the block so far.
    symbols: usize,
    named: FxHashMap<Expr, Expr>,
    equations: Vec<Assignment>,
    /// The operands of all logic so far.
    pub size: usize,
}

impl Lookahead {
    pub(super) fn new(active: Vec<Expr>) -> Self {
        let (products, named, equations) = Default::default();
        Self { active, products, symbols: 0, named, equations, size: 0 }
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
            self.size += value.leaves().len();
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

    /// Whether, after the symbols so far, a state is active for which `test` holds.
    pub(super) fn read(
        &mut self,
        builder: &mut CircuitBuilder,
        test: impl Fn(usize) -> Expr,
    ) -> Expr {
        let taken = self.symbols;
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
            let ways = self.name(builder, ways);
            // Synthesis does not know that the state is late, and would otherwise mix it in earlier.
            if let Some(net) =
                ways.net().filter(|&net| builder.circuit.net(net).direction.is_none())
            {
                builder.keep(net);
            }
            Expr::all([self.active[from].clone(), ways])
        };
        let value = Expr::any((0..states).map(term).collect::<Vec<_>>());
        self.size += value.leaves().len();
        value
    }

    /// Ends the block, and begins one from the states that it leads to, whose nets take `names`.
    pub(super) fn advance(
        &mut self,
        builder: &mut CircuitBuilder,
        names: impl Iterator<Item = String>,
    ) {
        let after = |(state, name): (usize, String)| {
            let value = self.read(builder, |other| Expr::truth(other == state));
            let net = Expr::Net(builder.add_net(&name, 1, ""));
            self.equations.push(Assignment { target: net.clone(), value });
            net
        };
        self.active = names.enumerate().map(after).collect();
        self.products.clear();
        self.symbols = 0;
    }

    pub(super) fn finish(self, builder: &mut CircuitBuilder) {
        let comment = "Lookahead: whether a run of symbols leads from one state to another, which does not wait for the state.";
        builder.circuit.logic.push(Logic::Equations(comment.to_owned(), self.equations));
    }
}

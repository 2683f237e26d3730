//! How each node moves while every register changes by a constant (loop acceleration).
//!
//! It is what `machine/repetition.rs` does for a machine's terms. One pass over the graph costs about
//! as much as three cycles do.

use super::graph::{Graph, Node, NodeId, Operation, largest};
use crate::machine::Connective;

/// For so many cycles, counting this one, a value grows by `slope` from each to the next.
#[derive(Clone, Copy)]
pub(super) struct Trend {
    pub slope: i64,
    pub cycles: u64,
}

impl Trend {
    pub(super) const FIXED: Self = Self::steady(u64::MAX);

    const fn steady(cycles: u64) -> Self {
        Self { slope: 0, cycles }
    }

    /// For how long it is known to grow by just `slope`.
    pub(super) fn cycles_with_slope(self, slope: i64) -> u64 {
        if self.slope == slope { self.cycles } else { 1 }
    }

    /// The same, for as long as a word of `width` bits that is now `value` follows it.
    fn until_it_wraps(self, value: i64, width: u32) -> Self {
        if self.slope == 0 {
            return self;
        }
        let room = if self.slope < 0 { value } else { largest(width) - value };
        match self.cycles.min(room.unsigned_abs() / self.slope.unsigned_abs() + 1) {
            // A slope that never shows must not grow from node to node until it overflows.
            1 => Self::steady(1),
            cycles => Self { cycles, ..self },
        }
    }
}

/// Works out all `trends` from those of the variables.
pub(super) fn propagate(graph: &Graph, values: &[i64], trends: &mut [Trend]) {
    for (index, node) in graph.nodes().enumerate() {
        if !matches!(node.operation, Operation::Constant(_) | Operation::Variable(_)) {
            trends[index] = of(node, values, trends).until_it_wraps(values[index], node.width);
        }
    }
}

fn of(node: Node, values: &[i64], trends: &[Trend]) -> Trend {
    let value = |node: NodeId| values[node.index()];
    let trend = |node: NodeId| trends[node.index()];
    let steady = |node: NodeId| trend(node).cycles_with_slope(0);
    let sum = |left: Trend, right: Trend| Trend {
        slope: left.slope + right.slope,
        cycles: left.cycles.min(right.cycles),
    };
    match node.operation {
        Operation::Constant(_) | Operation::Variable(_) => Trend::FIXED,
        Operation::Slice(whole, 0) => trend(whole),
        Operation::Slice(whole, low) => {
            Trend::steady(trend(whole).until_it_wraps(value(whole) & largest(low), low).cycles)
        }
        Operation::Concat { high, low, low_width } => {
            sum(Trend { slope: trend(high).slope << low_width, ..trend(high) }, trend(low))
        }
        Operation::Not(inner) => Trend { slope: -trend(inner).slope, ..trend(inner) },
        Operation::Add(left, right) => sum(trend(left), trend(right)),
        Operation::Join(how, left, right) => {
            // One operand alone may decide the result, whatever the other does.
            let deciding = match how {
                Connective::And => Some(0),
                Connective::Or => Some(largest(node.width)),
                Connective::Xor => None,
            };
            let deciders = [left, right].into_iter().filter(|&own| Some(value(own)) == deciding);
            Trend::steady(deciders.map(steady).fold(steady(left).min(steady(right)), u64::max))
        }
        Operation::Compare(_, left, right) => {
            let gain = sum(trend(left), Trend { slope: -trend(right).slope, ..trend(right) });
            let gap = value(right) - value(left);
            if gain.slope == 0 || gap.signum() == -gain.slope.signum() {
                return Trend::steady(gain.cycles);
            }
            let to_meet = gap.unsigned_abs().div_ceil(gain.slope.unsigned_abs()).max(1);
            Trend::steady(gain.cycles.min(to_meet))
        }
        Operation::Select(condition, then, otherwise) => {
            let chosen = trend(if value(condition) != 0 { then } else { otherwise });
            Trend { cycles: chosen.cycles.min(steady(condition)), ..chosen }
        }
        Operation::Parity(inner) | Operation::Read(_, inner) => Trend::steady(steady(inner)),
    }
}

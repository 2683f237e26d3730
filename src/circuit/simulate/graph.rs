//! Operations on values that fit a machine word. Each node comes after its operands.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::machine::{Comparison, Connective};

/// A wider value is cut into chunks. This leaves an `i64` room for carries and for differences.
pub(super) const CHUNK_WIDTH: u32 = 60;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct NodeId(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Operation {
    Constant(i64),
    /// An input or a register, whose value is set from outside. The number tells them apart.
    Variable(u32),
    /// The bits from this one up.
    Slice(NodeId, u32),
    Concat {
        high: NodeId,
        low: NodeId,
        low_width: u32,
    },
    Not(NodeId),
    Join(Connective, NodeId, NodeId),
    Compare(Comparison, NodeId, NodeId),
    Add(NodeId, NodeId),
    Parity(NodeId),
    /// A condition, the value if it holds, and the value otherwise.
    Select(NodeId, NodeId, NodeId),
    /// The word of a memory at an address.
    Read(u32, NodeId),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Node {
    pub operation: Operation,
    pub width: u32,
}

/// Equal nodes are shared, and those that are constant are worked out at once.
#[derive(Default)]
pub(super) struct Graph {
    nodes: IndexSet<Node, FxBuildHasher>,
}

impl NodeId {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

pub(super) fn largest(width: u32) -> i64 {
    (1 << width) - 1
}

/// An address out of range reads 0.
pub(super) fn entry(words: &[i64], address: i64) -> i64 {
    usize::try_from(address).ok().and_then(|address| words.get(address)).map_or(0, |&word| word)
}

impl Node {
    /// `None` for a variable, and where `operand` or `read` has no answer.
    #[inline]
    fn value(
        self,
        operand: impl Fn(NodeId) -> Option<i64>,
        read: impl Fn(u32, i64) -> Option<i64>,
    ) -> Option<i64> {
        let value = match self.operation {
            Operation::Constant(value) => value,
            Operation::Variable(_) => return None,
            Operation::Slice(whole, low) => operand(whole)? >> low,
            Operation::Concat { high, low, low_width } => {
                operand(high)? << low_width | operand(low)?
            }
            Operation::Not(inner) => !operand(inner)?,
            Operation::Join(Connective::And, left, right) => operand(left)? & operand(right)?,
            Operation::Join(Connective::Or, left, right) => operand(left)? | operand(right)?,
            Operation::Join(Connective::Xor, left, right) => operand(left)? ^ operand(right)?,
            Operation::Compare(how, left, right) => {
                how.holds(operand(left)?.cmp(&operand(right)?)).into()
            }
            Operation::Add(left, right) => operand(left)? + operand(right)?,
            Operation::Parity(inner) => operand(inner)?.count_ones().into(),
            Operation::Select(condition, then, otherwise) => {
                operand(if operand(condition)? != 0 { then } else { otherwise })?
            }
            Operation::Read(memory, address) => read(memory, operand(address)?)?,
        };
        Some(value & largest(self.width))
    }
}

impl Graph {
    pub(super) fn len(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn nodes(&self) -> impl Iterator<Item = Node> {
        self.nodes.iter().copied()
    }

    pub(super) fn width(&self, node: NodeId) -> u32 {
        self.nodes[node.index()].width
    }

    pub(super) fn constant(&mut self, value: i64, width: u32) -> NodeId {
        self.add(Operation::Constant(value), width)
    }

    pub(super) fn variable(&mut self, width: u32) -> NodeId {
        self.add(Operation::Variable(self.nodes.len() as u32), width)
    }

    pub(super) fn add(&mut self, operation: Operation, width: u32) -> NodeId {
        if let Some(same) = self.operand_that_equals(operation, width) {
            return same;
        }
        let node = Node { operation, width };
        let value = node.value(|operand| self.value_of(operand), |_, _| None);
        let operation = value.map_or(operation, Operation::Constant);
        NodeId(self.nodes.insert_full(Node { operation, width }).0 as u32)
    }

    pub(super) fn value_of(&self, node: NodeId) -> Option<i64> {
        match self.nodes[node.index()].operation {
            Operation::Constant(value) => Some(value),
            _ => None,
        }
    }

    fn operand_that_equals(&self, operation: Operation, width: u32) -> Option<NodeId> {
        match operation {
            Operation::Slice(whole, 0) if self.width(whole) == width => Some(whole),
            Operation::Select(_, then, otherwise) if then == otherwise => Some(then),
            Operation::Select(condition, then, otherwise) => {
                Some(if self.value_of(condition)? != 0 { then } else { otherwise })
            }
            Operation::Join(how, left, right) => {
                let neutral = if how == Connective::And { largest(width) } else { 0 };
                let pairs = [(left, right), (right, left)];
                pairs.into_iter().find(|pair| self.value_of(pair.0) == Some(neutral)).map(|it| it.1)
            }
            _ => None,
        }
    }

    /// Works out all `values` from those of the variables.
    pub(super) fn evaluate(&self, values: &mut [i64], memories: &[Vec<i64>]) {
        let read = |memory: u32, address| Some(entry(&memories[memory as usize], address));
        for (index, node) in self.nodes.iter().enumerate() {
            if let Some(value) = node.value(|operand| Some(values[operand.index()]), read) {
                values[index] = value;
            }
        }
    }
}

//! Terms that have a name, and that other terms share.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::Term;

/// The most levels of operators in a wire, with those that it reads. All that walks a term recurses
/// so deep.
pub(crate) const MAX_HEIGHT: usize = 1024;

/// A wire, an output that some expression reads, or a ROM.
///
/// Wires that read each other may stand for a tree of exponential size, so whatever walks through
/// them must visit each only once. A wire equals only itself and its clones.
#[derive(Clone)]
pub(crate) struct Wire(Arc<Definition>);

pub(crate) struct Definition {
    pub name: String,
    pub value: Term,
    pub width: u32,
    /// For a ROM, its number of entries. Its value is then all of them, the first in the low bits.
    pub depth: Option<u32>,
    /// The nodes that its value would have as a tree, and the levels.
    pub tree_size: u64,
    pub tree_height: usize,
}

impl Wire {
    pub(crate) fn new(name: &str, value: Term, depth: Option<u32>) -> Self {
        let (tree_size, tree_height) = measure(&value);
        let width = value.width();
        Self(Arc::new(Definition {
            name: name.to_owned(),
            value,
            width,
            depth,
            tree_size,
            tree_height,
        }))
    }
}

fn measure(term: &Term) -> (u64, usize) {
    if let Term::Wire(wire) = term {
        return (wire.tree_size, wire.tree_height + 1);
    }
    let add = |(size, height): (u64, usize), (own_size, own_height): (u64, usize)| {
        (size.saturating_add(own_size), height.max(own_height + 1))
    };
    term.operands().iter().map(measure).fold((1, 1), add)
}

impl std::ops::Deref for Wire {
    type Target = Definition;

    fn deref(&self) -> &Definition {
        &self.0
    }
}

impl PartialEq for Wire {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Wire {}

impl Hash for Wire {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.name.hash(hasher);
    }
}

impl fmt::Debug for Wire {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.name)
    }
}

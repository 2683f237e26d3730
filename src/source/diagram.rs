//! A state diagram: what a drawing shows, apart from any format.

#[derive(Clone, Debug)]
pub(crate) struct Diagram {
    /// The states in the source's order.
    pub nodes: Vec<Node>,
    /// At most one from each node to each node.
    pub links: Vec<Link>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Node {
    /// No other node has it.
    pub name: String,
    pub is_start: bool,
    pub is_accepting: bool,
    /// Whether nothing is accepted from here on.
    pub is_trap: bool,
    /// Whether this is no state, and stands for every state or for a next state that does not matter.
    pub is_any: bool,
    /// What stands under the name: the state's outputs, or the patterns that it accepts.
    pub caption: Vec<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub from: usize,
    pub to: usize,
    /// The lines of its label: symbols or a guard, then ` / ` and the outputs if there are any.
    pub label: Vec<String>,
}

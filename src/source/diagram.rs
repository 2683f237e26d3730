//! A state diagram: what a drawing shows, apart from any format.

use std::fmt;

use rustc_hash::FxHashMap;

/// The centre of a state in a drawing, in any unit, with y growing downwards.
pub(crate) type Place = [f64; 2];

/// Places by the names of their states.
#[derive(Clone, Debug, Default)]
pub(crate) struct Places(FxHashMap<String, Place>);

#[derive(Clone, Debug, Default)]
pub(crate) struct Diagram {
    /// The states in the source's order.
    pub nodes: Vec<Node>,
    /// At most one from each node to each node.
    pub links: Vec<Link>,
    /// What happens in every state, such as `empty = head == tail`, one assignment or rule each.
    pub in_every_state: Vec<String>,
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
    /// Where its file draws it.
    pub place: Option<Place>,
}

#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub from: usize,
    pub to: usize,
    /// One for each transition that the arrow stands for.
    pub labels: Vec<Label>,
}

/// What is written on a transition. It is displayed as `2: guard / action, action`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Label {
    /// Where guards overlap, the one with the lowest rank is taken. The first is 1.
    pub rank: Option<usize>,
    /// The symbols or the condition. `None` if the transition is always taken.
    pub guard: Option<String>,
    /// The outputs and the loads.
    pub actions: Vec<String>,
}

impl Places {
    /// The place with these coordinates, if both are numbers. A file's places are only a hint, so
    /// anything else is no error.
    pub(crate) fn parse(x: &str, y: &str) -> Option<Place> {
        const MAX_COORDINATE: f64 = 1e9;
        let number =
            |text: &str| text.trim().parse::<f64>().ok().filter(|own| own.abs() < MAX_COORDINATE);
        Some([number(x)?, number(y)?])
    }
}

impl<S: Into<String>> FromIterator<(S, Option<Place>)> for Places {
    fn from_iter<I: IntoIterator<Item = (S, Option<Place>)>>(states: I) -> Self {
        let placed =
            states.into_iter().filter_map(|(name, place)| place.map(|at| (name.into(), at)));
        Self(placed.collect())
    }
}

impl Diagram {
    pub(crate) fn with_places(mut self, places: &Places) -> Self {
        self.nodes.iter_mut().for_each(|node| node.place = places.0.get(&node.name).copied());
        self
    }
}

impl Node {
    /// The name of the node that stands for every state.
    pub(crate) const EVERY_STATE: &str = "every state";
}

impl Link {
    /// A line of text for each label.
    pub(crate) fn lines(&self) -> Vec<String> {
        self.labels.iter().map(Label::to_string).collect()
    }
}

impl Label {
    pub(crate) fn new(guard: impl Into<String>, actions: impl IntoIterator<Item = String>) -> Self {
        Self { rank: None, guard: Some(guard.into()), actions: actions.into_iter().collect() }
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(rank) = self.rank {
            write!(f, "{rank}: ")?;
        }
        f.write_str(self.guard.as_deref().unwrap_or("true"))?;
        if !self.actions.is_empty() {
            write!(f, " / {}", self.actions.join(", "))?;
        }
        Ok(())
    }
}

//! How much of a diagram's text a picture shows.

use indexmap::IndexSet;

use crate::source::{Diagram, Label, Source};

/// What the labels of a picture show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Detail {
    /// Only the names of the states
    States,
    /// Also the symbols or the condition of each transition
    Guards,
    /// Also the outputs, the assignments and what happens in every state
    All,
}

impl Detail {
    /// A design's data path would bury its diagram, while a description is written to be read whole.
    pub(crate) fn default_for(source: &Source) -> Self {
        if source.extracted.is_some() { Self::Guards } else { Self::All }
    }

    /// `diagram` with only the text that this level shows. Its nodes keep their indices.
    pub(super) fn apply(self, diagram: &Diagram) -> Diagram {
        let mut diagram = diagram.clone();
        if self == Self::All {
            return diagram;
        }
        diagram.in_every_state.clear();
        diagram.nodes.iter_mut().for_each(|node| node.caption.clear());
        for link in &mut diagram.links {
            let labels = link.labels.drain(..).filter(|_| self == Self::Guards);
            let guards: IndexSet<Label> =
                labels.map(|own| Label { actions: Vec::new(), ..own }).collect();
            link.labels.extend(guards);
        }
        diagram
    }
}

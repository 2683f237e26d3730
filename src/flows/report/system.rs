//! A system's block diagram and hierarchy, and the pictures of the machines in it.

use super::table::{Row, Table};
use super::{MAX_DRAWN_STATES, draw, shown};
use crate::analysis::InstanceInfo;
use crate::picture::{PictureOptions, block_diagram};
use crate::source::Source;

/// More pictures than this fill pages that nobody reads.
const MAX_PICTURES: usize = 24;

pub(super) struct Structure {
    pub blocks: Option<String>,
    pub hierarchy: Table,
    /// The name of a machine, with its block diagram or its state diagram.
    pub pictures: Vec<(String, String)>,
}

impl Structure {
    /// None unless `source` is a system.
    pub(super) fn new(source: &Source, options: &PictureOptions) -> Option<Self> {
        let blocks = block_diagram(&source.blocks()?).ok();
        let mut rows = InstanceInfo::rows(&InstanceInfo::all(source)).into_iter();
        let hierarchy = Table::new(rows.next()?, rows.map(Row::from));
        let pictures = source.distinct_parts().into_iter().flat_map(|part| {
            let blocks = part.source.blocks().and_then(|blocks| block_diagram(&blocks).ok());
            let states = part.source.has_states().then(|| part.source.diagram(MAX_DRAWN_STATES));
            let states = states.and_then(|diagram| draw(&diagram.ok()?, options));
            blocks.into_iter().chain(states).map(|picture| (shown(&part.origin.name), picture))
        });
        Some(Self { blocks, hierarchy, pictures: pictures.take(MAX_PICTURES).collect() })
    }
}

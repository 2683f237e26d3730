//! Pictures as SVG: state diagrams, Karnaugh maps and schematics. For a diagram, the built-in layout
//! or Graphviz only says where things go, so both give the same look.

mod blocks;
mod detail;
mod fitting;
mod geometry;
mod graphviz;
mod karnaugh;
mod layout;
mod legend;
mod parts;
mod schematic;
mod sheet;
mod svg;
mod text;
#[cfg(feature = "cli")]
mod workbench;

pub use detail::Detail;
#[cfg(feature = "cli")]
pub use workbench::{BlockPicture, UnplacedDrawing};

pub(crate) use blocks::block_diagram;
pub(crate) use karnaugh::{Map, Pen, mark};
pub(crate) use schematic::schematic;

use crate::base::{Error, ErrorKind, Result};
use crate::source::{Body, Diagram, Source};

/// No layout of more than this can be read, and it would take minutes.
const MAX_STATES: usize = 100;
const MAX_ARROWS: usize = 300;

/// How to draw a state diagram. Start from `PictureOptions::default()`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PictureOptions {
    /// Leaves out the states from which nothing is accepted, which are otherwise drawn in grey.
    pub hide_trap: bool,
    /// Has Graphviz place the states. The file then depends on its version, and may be of any width.
    pub graphviz: bool,
    /// What the labels show. `None` is the guards for a machine read from HDL, and all otherwise.
    pub detail: Option<Detail>,
}

impl Source {
    /// The state diagram as an SVG file, or for a system the block diagram.
    ///
    /// ```
    /// use fa2hdl::{Pattern, PatternOptions, PictureOptions, Source};
    ///
    /// let source = Source::from_patterns(&[Pattern::regex("1*0")], &PatternOptions::default())?;
    /// assert!(source.picture(&PictureOptions::default())?.starts_with("<svg"));
    /// # Ok::<(), fa2hdl::Error>(())
    /// ```
    pub fn picture(&self, options: &PictureOptions) -> Result<String> {
        match self.blocks() {
            Some(blocks) => block_diagram(&blocks).map_err(|error| error.in_file(&self.origin)),
            None => self.state_picture(options),
        }
    }

    /// The state diagram. That of a system shows its own machine.
    pub(crate) fn state_picture(&self, options: &PictureOptions) -> Result<String> {
        let options = options.for_source(self);
        let picture = self.diagram(MAX_STATES).and_then(|diagram| draw(&diagram, &options));
        picture.map_err(|error| error.in_file(&self.origin))
    }

    /// The diagram, if it has at most `max_states`.
    pub(crate) fn diagram(&self, max_states: usize) -> Result<Diagram> {
        let refusal = || too_large(max_states, "states");
        if let Some((_, drawing)) = self.drawings.first() {
            return (drawing.nodes.len() <= max_states)
                .then(|| drawing.clone())
                .ok_or_else(refusal);
        }
        let source = self.with_plain_transitions(max_states).map_err(|_| refusal())?;
        let states = match &source.body {
            Body::Acceptor(acceptor) => acceptor.nfa.len(),
            Body::Machine(machine) => machine.states.len(),
        };
        if states > max_states {
            return Err(refusal());
        }
        Ok(Diagram::of(&source)?.with_places(&self.places))
    }
}

impl PictureOptions {
    /// These options, with the detail that suits `source` unless they choose one.
    pub(crate) fn for_source(&self, source: &Source) -> Self {
        Self { detail: self.detail.or(Some(Detail::default_for(source))), ..self.clone() }
    }

    /// For a caller that goes on without the pictures that cannot be drawn.
    pub(crate) fn validate(&self) -> Result<()> {
        if self.graphviz && !graphviz::DOT.is_installed() {
            return Err(graphviz::DOT.missing());
        }
        Ok(())
    }
}

/// The `data-state` and `data-link` attributes in the result count the nodes of `diagram`.
pub(crate) fn draw(diagram: &Diagram, options: &PictureOptions) -> Result<String> {
    let diagram = options.detail.unwrap_or(Detail::All).apply(diagram);
    let parts = parts::Parts::new(&diagram, options.hide_trap, fitting::FULL_WORDING);
    if parts.links() > MAX_ARROWS {
        return Err(too_large(MAX_ARROWS, "arrows"));
    }
    match options.graphviz {
        true => fitting::with_graphviz(&parts),
        false => Ok(fitting::with_built_in_layout(&diagram, options.hide_trap)),
    }
}

/// Whether `diagram` is small enough to be drawn.
pub(crate) fn is_drawable(diagram: &Diagram) -> bool {
    diagram.nodes.len() <= MAX_STATES && diagram.links.len() <= MAX_ARROWS
}

fn too_large(limit: usize, parts: &str) -> Error {
    Error::new(format!("the diagram has more than {limit} {parts}, which is too many to draw"))
        .of_kind(ErrorKind::Limit).help("`--to min` or `--hide-trap` may leave fewer; `--format dot` writes any size, for Graphviz")
}

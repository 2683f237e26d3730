//! Fits a diagram on a page, by moving as little of its text to the legend as it must.

use super::geometry::{Layout, Point};
use super::graphviz;
use super::layout::{self, Arrangement};
use super::legend::{COMPLETE_STYLES, CUT_STYLES, Legend, Style};
use super::parts::{Parts, Wording};
use super::svg::{self, FRAME};
use crate::base::Result;
use crate::source::Diagram;

/// A machine with up to this many states always fits the frame. A larger one gets as much area for each.
const FRAME_STATES: usize = 12;

/// In the order in which they are tried. The last two number all but the shortest labels.
const WORDINGS: [Wording; 5] = [
    FULL_WORDING,
    Wording { columns: 22, ..FULL_WORDING },
    Wording { columns: 22, max_lines: 2, ..FULL_WORDING },
    Wording { has_captions: true, ..SHORTEST_WORDING },
    SHORTEST_WORDING,
];
const SHORTEST_WORDING: Wording = Wording { columns: 5, max_lines: 1, has_captions: false };
pub(super) const FULL_WORDING: Wording = Wording { columns: 35, max_lines: 8, has_captions: true };

/// Labels that would cover more of the room than this never fit, so no time is spent on them.
const MAX_LABEL_SHARE: f64 = 0.14;
/// Nor do so many labels that are more than a number.
const MAX_WRITTEN_LABELS: usize = 90;

/// A diagram, and the room that it has.
struct Page<'a> {
    diagram: &'a Diagram,
    hide_trap: bool,
    frame: Point,
    /// Whether the legend must be inside the frame too.
    holds_legend: bool,
}

/// A drawing with all that is needed to write it.
struct Fitted<'a> {
    parts: Parts<'a>,
    legend: Legend,
    layout: Layout,
}

pub(super) fn with_graphviz(parts: &Parts<'_>) -> Result<String> {
    let sketch = parts.sketch();
    let layout = layout::without_overlaps(&sketch, graphviz::lay_out(&sketch)?);
    Ok(svg::write(parts, &layout, &Legend::new(&parts.sections(), Style::FULL)))
}

pub(super) fn with_built_in_layout(diagram: &Diagram, hide_trap: bool) -> String {
    let shortest = Parts::new(diagram, hide_trap, SHORTEST_WORDING);
    let states = shortest.states.iter().filter(|state| !state.node.is_any).count();
    let frame = FRAME * (states as f64 / FRAME_STATES as f64).max(1.0).sqrt();
    let page = Page { diagram, hide_trap, frame, holds_legend: states <= FRAME_STATES };
    let given = shortest.given_places().and_then(Arrangement::given);
    let fitted = given.and_then(|given| page.fit(&[given]));
    let Fitted { parts, legend, layout } = fitted.unwrap_or_else(|| {
        let sketch = shortest.sketch();
        let arrangements = layout::shortlist(&sketch, Arrangement::all_for(&sketch));
        page.fit(&arrangements).unwrap_or_else(|| Fitted {
            layout: layout::unbounded(&sketch, &arrangements),
            legend: Legend::new(&shortest.sections(), Style::FULL),
            parts: shortest,
        })
    });
    svg::write(&parts, &layout, &legend)
}

impl<'a> Page<'a> {
    /// The fullest wording that is clear, or else one that at least has no overlaps. Text is cut
    /// short only if no wording fits without that.
    fn fit(&self, arrangements: &[Arrangement]) -> Option<Fitted<'a>> {
        let shortest = self.parts(SHORTEST_WORDING);
        let mut last_sizes = Vec::new();
        for parts in WORDINGS.map(|wording| self.parts(wording)) {
            let labels = parts.edges.iter().map(|edge| edge.arrow.label);
            let sizes =
                Vec::from_iter(labels.chain(parts.states.iter().map(|own| own.outline.radii)));
            if std::mem::replace(&mut last_sizes, sizes) == last_sizes {
                continue;
            }
            // Numbers would be no shorter than labels of a symbol or two, so those may be crossed.
            let must_be_clear =
                parts.edges.iter().zip(&shortest.edges).any(|(a, b)| a.lines != b.lines);
            let fitted = self.fit_parts(parts, &COMPLETE_STYLES, arrangements, must_be_clear);
            if fitted.is_some() {
                return fitted;
            }
        }
        self.holds_legend.then(|| self.fit_parts(shortest, &CUT_STYLES, arrangements, false))?
    }

    /// With the first of `styles` whose legend leaves room for the diagram.
    fn fit_parts(
        &self,
        parts: Parts<'a>,
        styles: &[Style],
        arrangements: &[Arrangement],
        must_be_clear: bool,
    ) -> Option<Fitted<'a>> {
        let (sketch, sections) = (parts.sketch(), parts.sections());
        let mut last_room = Point::new(1.0, 1.0);
        for &style in styles {
            let legend = Legend::new(&sections, style);
            let room = if self.holds_legend { legend.room_left(self.frame) } else { self.frame };
            if room.share_of(last_room) <= 1.0 || must_be_clear && is_crowded(&parts, room) {
                continue;
            }
            last_room = room;
            match layout::within(&sketch, arrangements, room, must_be_clear) {
                Some(layout) => return Some(Fitted { parts, legend, layout }),
                // The next wording will do more good than a tighter legend.
                None if must_be_clear => break,
                None => {}
            }
        }
        None
    }

    fn parts(&self, wording: Wording) -> Parts<'a> {
        Parts::new(self.diagram, self.hide_trap, wording)
    }
}

fn is_crowded(parts: &Parts<'_>, room: Point) -> bool {
    let labels = parts.edges.iter().map(|edge| edge.arrow).filter(|arrow| arrow.has_label());
    let area: f64 = labels.clone().map(|arrow| arrow.label.x * arrow.label.y).sum();
    area > MAX_LABEL_SHARE * room.x * room.y || labels.count() > MAX_WRITTEN_LABELS
}

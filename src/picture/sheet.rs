//! A drawing of wires, outlines and texts, on which a schematic or a block diagram is made.

use askama::Template;

pub(super) type Spot = (i32, i32);

/// `when` has the patterns of the points at which the wire, or the gate's output, is 1.
struct Shape {
    path: String,
    when: String,
}

struct Text {
    at: Spot,
    anchor: &'static str,
    size: i32,
    text: String,
}

#[derive(Default, Template)]
#[template(path = "report/sheet.svg")]
pub(super) struct Sheet {
    /// What a screen reader calls it.
    title: &'static str,
    pub size: Spot,
    wires: Vec<Shape>,
    pub dots: Vec<(Spot, String)>,
    /// Filled shapes, such as the heads of arrows.
    marks: Vec<String>,
    gates: Vec<Shape>,
    texts: Vec<Text>,
}

impl Sheet {
    pub(super) fn new(title: &'static str) -> Self {
        Self { title, ..Self::default() }
    }

    pub(super) fn wire(&mut self, path: String, when: &str) {
        self.wires.push(Shape { path, when: when.to_owned() });
    }

    pub(super) fn gate(&mut self, path: String, when: &str) {
        self.gates.push(Shape { path, when: when.to_owned() });
    }

    pub(super) fn text(
        &mut self,
        at: Spot,
        anchor: &'static str,
        size: i32,
        text: impl Into<String>,
    ) {
        self.texts.push(Text { at, anchor, size, text: text.into() });
    }

    /// One that points to the right, from its tip.
    pub(super) fn arrow_head(&mut self, (x, y): Spot) {
        self.marks.push(format!("M{x},{y} l-7,-3.5 v7 z"));
    }

    /// A bar that gathers several wires, from its top.
    pub(super) fn brace(&mut self, (x, y): Spot, length: i32) {
        self.marks.push(format!("M{x},{y} v{length} h-3 v-{length} z"));
    }
}

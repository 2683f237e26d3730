//! Reads the shapes of a state diagram as a viewer would. It shares no code with the layout.

use std::collections::BTreeSet;

use roxmltree::{Document, Node};

pub type Point = [f64; 2];

/// A rectangle, whose corners may be so round that it is a circle.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub centre: Point,
    pub radii: Point,
    pub corner: f64,
}

#[derive(Debug)]
pub struct State {
    pub name: String,
    pub text: String,
    pub shape: Shape,
    pub rings: usize,
    pub is_dashed: bool,
}

/// An arrow, with points along its line and the room that each line of its label takes.
pub struct Stroke {
    pub description: String,
    pub ends: [String; 2],
    pub points: Vec<Point>,
    pub label: Vec<Shape>,
}

pub struct Seen {
    pub states: Vec<State>,
    /// Each as `from [label] to`, by where its two ends lie.
    pub arrows: BTreeSet<String>,
    pub strokes: Vec<Stroke>,
    /// The rows beside the diagram, with `|` between their cells and their lines.
    pub legend: Vec<String>,
    /// The size at which it is shown, and that of its text then.
    pub size: Point,
    pub font_size: f64,
    legend_text: Vec<Shape>,
    frame: Shape,
}

impl Shape {
    fn rectangle([x, y]: Point, [width, height]: Point, corner: f64) -> Self {
        let radii = [width / 2.0, height / 2.0];
        Self { centre: [x + radii[0], y + radii[1]], radii, corner }
    }

    /// The space between the two. It is negative if they overlap.
    fn gap(&self, other: &Self) -> f64 {
        let corners = self.corner + other.corner;
        let [x, y] = [0, 1].map(|k| {
            (self.centre[k] - other.centre[k]).abs() - self.radii[k] - other.radii[k] + corners
        });
        x.max(0.0).hypot(y.max(0.0)) + x.max(y).min(0.0) - corners
    }

    fn distance(&self, centre: Point) -> f64 {
        self.gap(&Self { centre, radii: [0.0, 0.0], corner: 0.0 })
    }

    fn holds(&self, other: &Self) -> bool {
        (0..2).all(|k| (self.centre[k] - other.centre[k]).abs() + other.radii[k] <= self.radii[k])
    }
}

fn children<'a>(of: Node<'a, 'a>, tag: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    of.children().filter(move |child| child.has_tag_name(tag))
}

fn numbers(text: &str) -> Vec<f64> {
    let words = text.split([' ', ',', 'M', 'C']).filter(|word| !word.is_empty());
    words.map(|word| word.parse().unwrap()).collect()
}

fn number(node: Node<'_, '_>, name: &str) -> f64 {
    node.attribute(name).map_or(0.0, |value| value.parse().unwrap())
}

fn inherited<'a>(node: Node<'a, 'a>, name: &str) -> &'a str {
    node.ancestors().find_map(|own| own.attribute(name)).unwrap()
}

fn lines<'a>(group: Node<'a, 'a>) -> Vec<&'a str> {
    children(group, "text").filter_map(|line| line.text()).collect()
}

/// The room of a line of text, by the rough widths of Helvetica's letters.
fn text_shape(text: Node<'_, '_>) -> Shape {
    let size: f64 = inherited(text, "font-size").parse().unwrap();
    let ems = |c: char| match c {
        _ if " !'(),-./:;I[]fijlrt|".contains(c) => 0.3,
        'A'..='Z' => 0.7,
        _ if c.is_ascii() => 0.53,
        _ => 0.72,
    };
    let advance = |c: char| ems(c) * size + number(text, "letter-spacing");
    let width: f64 = text.text().unwrap_or("").trim().chars().map(advance).sum();
    let before = match inherited(text, "text-anchor") {
        "start" => 0.0,
        "middle" => width / 2.0,
        _ => width,
    };
    let corner = [number(text, "x") - before, number(text, "y") - 0.8 * size];
    Shape::rectangle(corner, [width, size], 0.0)
}

fn state(group: Node<'_, '_>) -> State {
    let is_ring = |node: &Node<'_, '_>| ["ellipse", "rect"].contains(&node.tag_name().name());
    let rings = Vec::from_iter(group.children().filter(is_ring));
    let name = children(group, "title").next().unwrap().text().unwrap().to_owned();
    let shape = match rings.first() {
        Some(&ring) => {
            let pair = |names: [&str; 2]| names.map(|name| number(ring, name));
            let corner = number(ring, "rx");
            match ring.has_tag_name("rect") {
                true => Shape::rectangle(pair(["x", "y"]), pair(["width", "height"]), corner),
                false => Shape { centre: pair(["cx", "cy"]), radii: pair(["rx", "ry"]), corner },
            }
        }
        None => text_shape(children(group, "text").next().unwrap()),
    };
    for line in children(group, "text") {
        assert!(shape.holds(&text_shape(line)), "the text of {name} sticks out");
    }
    let is_dashed = rings.iter().any(|ring| ring.has_attribute("stroke-dasharray"));
    State { name, text: lines(group).concat(), shape, rings: rings.len(), is_dashed }
}

fn stroke(group: Node<'_, '_>, states: &[State]) -> Stroke {
    let coordinates =
        |tag, name| numbers(children(group, tag).next().unwrap().attribute(name).unwrap());
    let (path, tip) = (coordinates("path", "d"), coordinates("polygon", "points"));
    let along = |curve: &[f64], t: f64| {
        let weights =
            [(1.0 - t).powi(3), 3.0 * t * (1.0 - t).powi(2), 3.0 * t * t * (1.0 - t), t.powi(3)];
        [0, 1].map(|k| (0..4).map(|at| weights[at] * curve[2 * at + k]).sum())
    };
    let curves = path.windows(8).step_by(6);
    let points =
        curves.flat_map(|curve| (0..=100).map(move |step| along(curve, f64::from(step) / 100.0)));
    let ends = [&path, &tip].map(|end| {
        // A node without an outline has some air around its text.
        let reach = |state: &State| if state.rings > 0 { 5.0 } else { 25.0 };
        let touches = |own: &&State| own.shape.distance([end[0], end[1]]).abs() < reach(own);
        states.iter().find(touches).map_or(String::new(), |state| state.name.clone())
    });
    Stroke {
        description: format!("{} [{}] {}", ends[0], lines(group).concat(), ends[1]),
        ends,
        points: points.collect(),
        label: children(group, "text").map(text_shape).collect(),
    }
}

/// Fails if anything is cut off, or if a state or a text lies on another.
pub fn look(svg: &str) -> Seen {
    let document = Document::parse(svg).unwrap();
    let root = document.root_element();
    let groups = |classes: &'static [&str]| {
        let class = |group: &Node<'_, '_>| group.attribute("class").unwrap().to_owned();
        children(root, "g")
            .filter(move |group| classes.iter().any(|own| class(group).starts_with(own)))
    };
    let frame = numbers(root.attribute("viewBox").unwrap());
    let size = [number(root, "width"), number(root, "height")];
    let states = Vec::from_iter(groups(&["state"]).map(state));
    let strokes = Vec::from_iter(groups(&["start", "link"]).map(|group| stroke(group, &states)));
    let seen = Seen {
        arrows: strokes.iter().map(|stroke| stroke.description.clone()).collect(),
        legend: groups(&["legend"]).map(|row| lines(row).join("|")).collect(),
        legend_text: groups(&["legend"])
            .flat_map(|row| children(row, "text"))
            .map(text_shape)
            .collect(),
        font_size: number(root, "font-size") * (size[0] / frame[2]).min(size[1] / frame[3]),
        frame: Shape::rectangle([frame[0], frame[1]], [frame[2], frame[3]], 0.0),
        states,
        strokes,
        size,
    };
    seen.assert_apart();
    seen
}

impl Seen {
    pub fn state(&self, name: &str) -> &State {
        self.states.iter().find(|state| state.name == name).unwrap()
    }

    fn assert_apart(&self) {
        let mut shapes =
            Vec::from_iter(self.states.iter().map(|state| (&*state.name, state.shape)));
        for stroke in &self.strokes {
            shapes.extend(stroke.label.iter().map(|&line| (&*stroke.description, line)));
        }
        shapes.extend(self.legend_text.iter().map(|&line| ("the legend", line)));
        for (index, (name, shape)) in shapes.iter().enumerate() {
            assert!(self.frame.holds(shape), "{name} is cut off");
            for (other_name, other) in &shapes[..index] {
                assert!(shape.gap(other) > 0.0, "{name} overlaps {other_name}");
            }
        }
    }

    /// The arrows that run through a state, or through the label of another arrow.
    pub fn clashes(&self) -> Vec<String> {
        let mut clashes = Vec::new();
        for stroke in &self.strokes {
            let states = self.states.iter().filter(|state| !stroke.ends.contains(&state.name));
            let others = self.strokes.iter().filter(|other| !std::ptr::eq(*other, stroke));
            let labels =
                others.flat_map(|own| own.label.iter().map(move |line| (&own.description, line)));
            for (name, shape) in states.map(|state| (&state.name, &state.shape)).chain(labels) {
                if stroke.points.iter().any(|&point| shape.distance(point) < 0.0) {
                    clashes.push(format!("{} runs through {name}", stroke.description));
                }
            }
        }
        clashes
    }
}

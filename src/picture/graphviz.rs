//! A layout by Graphviz.

use std::time::Duration;

use askama::Template;
use rustc_hash::FxHashMap;

use super::geometry::{Arrow, Layout, Point, Route, Sketch};
use crate::base::{Error, Result};
use crate::tools::{Tool, Workspace};

pub(super) const DOT: Tool<'static> = Tool { program: "dot", package: "graphviz" };
const TIMEOUT: Duration = Duration::from_secs(30);

/// Graphviz gives sizes in inches of this many points.
const INCH: f64 = 72.0;

#[derive(Template)]
#[template(path = "report/sketch.dot", escape = "none")]
struct Graph<'a> {
    sketch: &'a Sketch,
    is_onward: Vec<bool>,
}

pub(super) fn lay_out(sketch: &Sketch) -> Result<Layout> {
    let layout = run_dot(&Graph { sketch, is_onward: sketch.onward_arrows() }.to_string())
        .and_then(|plain| {
            read_layout(&plain, sketch)
                .ok_or_else(|| Error::new("Graphviz's layout cannot be read"))
        });
    layout.map_err(|error| error.help("without `--graphviz`, the built-in layout is used"))
}

/// The node that an arrow leaves. That of a start arrow is an unseen one, numbered after the states.
fn tail(sketch: &Sketch, arrow: &Arrow) -> usize {
    arrow.from.unwrap_or(sketch.states.len() + arrow.to)
}

fn read_layout(plain: &str, sketch: &Sketch) -> Option<Layout> {
    let (mut centres, mut routes) = (FxHashMap::default(), FxHashMap::default());
    let number = |word: &str| word.parse::<usize>().ok();
    for line in plain.replace("\\\n", "").lines() {
        match &line.split_whitespace().collect::<Vec<_>>()[..] {
            ["node", name, x, y, ..] => _ = centres.insert(number(name)?, point(x, y)?),
            ["edge", from, to, count, rest @ ..] => {
                let (curve, rest) = rest.split_at_checked(2 * number(count)?)?;
                let curve: Vec<Point> =
                    curve.chunks(2).map(|pair| point(pair[0], pair[1])).collect::<Option<_>>()?;
                let label = match rest {
                    [.., x, y, _style, _colour] => point(x, y)?,
                    _ => *curve.first()?,
                };
                routes.insert((number(from)?, number(to)?), Route { curve, label });
            }
            _ => {}
        }
    }
    let routes = sketch.arrows.iter().map(|arrow| routes.remove(&(tail(sketch, arrow), arrow.to)));
    Some(Layout {
        centres: (0..sketch.states.len())
            .map(|node| centres.remove(&node))
            .collect::<Option<_>>()?,
        routes: routes.collect::<Option<_>>()?,
    })
}

fn point(x: &str, y: &str) -> Option<Point> {
    Some(Point::new(x.parse().ok()?, -y.parse::<f64>().ok()?) * INCH)
}

/// The layout of a graph in DOT, in Graphviz's `plain` format.
fn run_dot(graph: &str) -> Result<String> {
    let workspace = Workspace::new(TIMEOUT)?;
    workspace.write("graph.dot", graph)?;
    workspace
        .run(DOT, &["-Tplain", "-olayout.txt", "graph.dot"])?
        .or_fail("Graphviz could not lay out the diagram")?;
    workspace.read("layout.txt")
}

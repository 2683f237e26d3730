//! The built-in layout: Sugiyama's layered method, as in Graphviz's `dot`. The dagre crate places
//! states and labels, and curves are drawn through them.

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

use super::geometry::{Arrow, Layout, Point, Route, Sketch};

/// How far a self-loop rises above its state.
const LOOP_HEIGHT: f64 = 27.0;

pub(super) fn lay_out(sketch: &Sketch) -> Layout {
    let graph = run_dagre(sketch);
    let at = |x: Option<f64>, y: Option<f64>| Point::new(x.unwrap_or(0.0), y.unwrap_or(0.0));
    let centre = |node: usize| {
        let node = graph.node(&node.to_string()).expect("the layout keeps every node");
        at(node.x, node.y)
    };
    let centres: Vec<Point> = (0..sketch.radii.len()).map(centre).collect();
    let route = |arrow: &Arrow| {
        let [from, to] = [arrow.from, arrow.to].map(|node| (centres[node], sketch.radii[node]));
        let Some(edge) = graph.edge(&arrow.from.to_string(), &arrow.to.to_string(), None) else {
            return self_loop(from, arrow.label);
        };
        let label = at(edge.x, edge.y);
        // The first and last points are on the boxes around the states.
        let inner = edge.points[1..edge.points.len() - 1].iter().map(|p| Point::new(p.x, p.y));
        // The curve runs level under a wide label.
        let reach = Point::new((arrow.label.x / 2.0 - 8.0).copysign(to.0.x - from.0.x), 0.0);
        let stops = inner.flat_map(|stop| match arrow.label.x > 32.0 && stop.x == label.x {
            true => vec![stop - reach, stop + reach],
            false => vec![stop],
        });
        let curve = curve(from, &stops.collect::<Vec<_>>(), to);
        Route { curve, label: label - Point::new(0.0, arrow.label.y / 2.0) }
    };
    Layout { routes: sketch.arrows.iter().map(route).collect(), centres }
}

/// What stands above a state or a line gets as much room below, so that chains stay straight.
fn run_dagre(sketch: &Sketch) -> Graph<NodeLabel, EdgeLabel> {
    let mut graph =
        Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    let mut sizes: Vec<Point> = sketch.radii.iter().map(|&radii| radii * 2.0).collect();
    let (loops, others): (Vec<&Arrow>, Vec<_>) = sketch.arrows.iter().partition(|a| a.from == a.to);
    for Arrow { from, label, .. } in loops {
        let size = sizes[*from];
        sizes[*from] =
            Point::new(size.x.max(label.x + LOOP_HEIGHT), size.y + 2.0 * (LOOP_HEIGHT + label.y));
    }
    for (node, size) in sizes.iter().enumerate() {
        let sized = NodeLabel { width: size.x, height: size.y, ..NodeLabel::default() };
        graph.set_node(node.to_string(), Some(sized));
    }
    for Arrow { from, to, label, .. } in others {
        let (width, height, labelpos) = (label.x, 2.0 * label.y, LabelPos::Center);
        let sized = EdgeLabel { width, height, labelpos, ..EdgeLabel::default() };
        graph.set_edge(from.to_string(), to.to_string(), Some(sized), None);
    }
    let options = LayoutOptions {
        rankdir: RankDir::LR,
        nodesep: 16.0,
        edgesep: 6.0,
        ranksep: 56.0,
        ..LayoutOptions::default()
    };
    dagre::layout(&mut graph, Some(options));
    graph
}

/// A centre and two radii.
type Ellipse = (Point, Point);

fn self_loop((centre, radii): Ellipse, label: Point) -> Route {
    let foot = |side: f64| centre.rim(radii, Point::new(side * 10.0, -radii.y));
    let top = centre.y - radii.y - LOOP_HEIGHT;
    let handle = |side: f64| Point::new(centre.x + side * 30.0, top + (top - foot(side).y) / 3.0);
    Route {
        curve: vec![foot(-1.0), handle(-1.0), handle(1.0), foot(1.0)],
        label: Point::new(centre.x, top - label.y / 2.0),
    }
}

/// A smooth curve through `stops`, which run left or right, that never swings beyond them.
fn curve(from: Ellipse, stops: &[Point], to: Ellipse) -> Vec<Point> {
    let points = [&[from.0], stops, &[to.0]].concat();
    let mut curve = vec![from.0, from.0];
    for triple in points.windows(3) {
        let (stop, before, after) = (triple[1], triple[1] - triple[0], triple[2] - triple[1]);
        let (a, b) = (before.y / before.x, after.y / after.x);
        let tangent = Point::new(1.0, if a * b > 0.0 { 2.0 * a * b / (a + b) } else { 0.0 });
        curve.extend([stop - tangent * (before.x / 3.0), stop, stop + tangent * (after.x / 3.0)]);
    }
    curve.extend([to.0, to.0]);
    let last = curve.len() - 1;
    for ((centre, radii), [end, handle, next_handle, stop]) in
        [(from, [0, 1, 2, 3]), (to, [last, last - 1, last - 2, last - 3])]
    {
        // The stop's handle is fitted to the part of the way that lies outside the state.
        let rim = centre.rim(radii, curve[next_handle] - centre);
        let share = (curve[stop].x - rim.x) / (curve[stop].x - centre.x);
        curve[next_handle] = curve[stop] + (curve[next_handle] - curve[stop]) * (1.3 * share);
        curve[end] = centre.rim(radii, curve[next_handle] - centre);
        curve[handle] = (curve[end] + curve[next_handle]) * 0.5;
    }
    curve
}

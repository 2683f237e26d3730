//! The schematic of `--arch gates`, laid out as in a textbook.
//!
//! From left to right: a vertical rail for each literal, the AND gates, the OR gates, and the
//! flip-flops, whose outputs go back over the top to their rails. The outputs' gates stand below. That
//! needs no router, and wires cross only at right angles.

use std::collections::{BTreeMap, BTreeSet};

use super::sheet::{Sheet, Spot};
use super::text;
use crate::circuit::{Circuit, Equation, Equations, FlipFlops, Instance};
use crate::machine::Formula;

/// With more than this, the wires are too many to follow.
const MAX_PRODUCTS: usize = 64;
const MAX_RAILS: usize = 32;

const MARGIN: i32 = 14;
/// The distance between vertical wires, between the horizontal ones at the top, and between the pins
/// of a gate.
const RAIL: i32 = 14;
const ROW: i32 = 22;
const PIN: i32 = 10;
/// The same where the products of a sum draw together.
const CHANNEL: i32 = 6;
const GATE_WIDTH: i32 = 36;
/// A flip-flop's width, the distance between its outer pins, and that from those to its edge.
const BOX_WIDTH: i32 = 72;
const PIN_GAP: i32 = 52;
const BOX_RIM: i32 = 16;

/// A variable, and a level.
type Literal = (u32, bool);

struct Drawing<'a> {
    circuit: &'a Circuit,
    equations: &'a Equations,
    picture: Sheet,
    /// The top of each literal's rail, and the heights at which gates take from it.
    rails: BTreeMap<Literal, (Spot, Vec<i32>)>,
    /// The left edges of the three columns.
    and_x: i32,
    or_x: i32,
    box_x: i32,
    /// The top of what is still free.
    y: i32,
}

/// `None` if it would be too large to read.
pub(crate) fn schematic(circuit: &Circuit, flip_flops: &FlipFlops) -> Option<String> {
    let equations = &flip_flops.equations;
    let sums = || equations.all.iter().map(|equation| &equation.sum);
    let used = BTreeSet::from_iter(sums().flat_map(|sum| sum.literals().copied()));
    let products: usize = sums().map(|sum| sum.products.len().max(1)).sum();
    if products > MAX_PRODUCTS || used.len() > MAX_RAILS {
        return None;
    }
    let (feedback, inputs): (Vec<Literal>, Vec<Literal>) =
        used.iter().rev().partition(|literal| literal.0 > equations.valid());
    let mut drawing = Drawing::new(circuit, equations, &inputs, &feedback);
    let mut controls = BTreeMap::<usize, Vec<i32>>::new();
    for (bit, instance) in (0..equations.state_width).rev().zip(&circuit.instances) {
        for (line, height) in drawing.flip_flop(flip_flops, bit, instance, &feedback) {
            controls.entry(line).or_default().push(height);
        }
    }
    let nets = [flip_flops.enable, Some(circuit.clock), circuit.reset];
    for (line, taps) in controls {
        let name = nets[line].map_or("", |net| &circuit.net(net).name);
        drawing.control_line(line, name, &taps);
    }
    let mut right = drawing.feedback_x(feedback.len());
    for equation in equations.outputs() {
        let (label, (from, when)) = (equation.label.typeset(), drawing.sum(equation, 2 * PIN));
        let end = drawing.box_x + BOX_WIDTH;
        right = right.max(end + 6 + text::width(&label));
        drawing.picture.wire(format!("M{},{} H{end}", from.0, from.1), &when);
        drawing.picture.text((end + 6, from.1 + 5), "start", 14, label);
    }
    let Drawing { mut picture, rails, y, .. } = drawing;
    for (literal, ((x, top), taps)) in rails {
        let (when, end) = (equations.pattern(&[literal]), taps[taps.len() - 1]);
        picture.wire(format!("M{x},{top} V{end}"), &when);
        picture.dots.extend(taps[..taps.len() - 1].iter().map(|&y| ((x, y), when.clone())));
    }
    picture.size = (right + MARGIN, y + MARGIN);
    Some(format!("{picture}\n"))
}

impl Sheet {
    /// A label that begins with `Q`, with a bar over that for the low level.
    fn state_label(&mut self, (x, y): Spot, label: String, level: bool) {
        self.text((x, y), "start", 13, label);
        if !level {
            self.gate(format!("M{x},{} h10", y - 12), "");
        }
    }
}

/// A small ring, from its left edge.
fn bubble((x, y): Spot) -> String {
    format!("M{x},{y} a3,3 0 1 1 6,0 a3,3 0 1 1 -6,0")
}

impl<'a> Drawing<'a> {
    /// The rails' places, and the inputs with their inverters. Each list is descending.
    fn new(
        circuit: &'a Circuit,
        equations: &'a Equations,
        inputs: &[Literal],
        feedback: &[Literal],
    ) -> Self {
        let label = |variable: u32| equations.labels[variable as usize].typeset();
        let left = MARGIN + inputs.iter().map(|l| text::width(&label(l.0)) + 6).max().unwrap_or(0);
        let first_rail = left + if inputs.is_empty() { 0 } else { 4 * RAIL };
        let rows = inputs.len().max(feedback.len()) as i32;
        // The outermost wire gets the outermost rail, so that those at the top never cross.
        let mut rails = BTreeMap::new();
        for (index, &literal) in (0..).zip(inputs.iter().rev().chain(feedback.iter().rev())) {
            let row = match index - inputs.len() as i32 {
                row @ 0.. => rows - feedback.len() as i32 + row,
                row => -1 - row,
            };
            rails.insert(
                literal,
                ((first_rail + index * RAIL, MARGIN + 12 + row * ROW), Vec::new()),
            );
        }
        let mut picture = Sheet::new("Schematic");
        for both in inputs.chunk_by(|a, b| a.0 == b.0) {
            let (variable, top) = (both[0].0, rails[&both[0]].0.1);
            let high = equations.pattern(&[(variable, true)]);
            picture.text((left - 6, top + 5), "end", 14, label(variable));
            for &literal in both {
                let ((x, y), when) = (rails[&literal].0, equations.pattern(&[literal]));
                if literal.1 {
                    picture.wire(format!("M{left},{y} H{x}"), &when);
                    continue;
                }
                let inverter = left + 22;
                picture.wire(format!("M{left},{top} h10 V{y} H{inverter}"), &high);
                picture.dots.extend((y != top).then(|| ((left + 10, top), high.clone())));
                let ring = bubble((inverter + 15, y));
                picture.gate(format!("M{inverter},{} l15,8 l-15,8 z {ring}", y - 8), &when);
                picture.wire(format!("M{},{y} H{x}", inverter + 21), &when);
            }
        }
        let and_x = first_rail + rails.len() as i32 * RAIL + RAIL;
        let widest = equations.all.iter().map(|equation| equation.sum.products.len() as i32).max();
        let or_x = and_x + GATE_WIDTH + 2 * RAIL + CHANNEL * widest.unwrap_or(0);
        let shared = [circuit.clock].into_iter().chain(circuit.reset);
        let names = shared.chain(circuit.flip_flops.as_ref().and_then(|own| own.enable));
        let longest = names.map(|net| text::width(&circuit.net(net).name)).max().unwrap_or(0);
        let box_x = (or_x + GATE_WIDTH).max(and_x + longest) + 8 * RAIL;
        Self { circuit, equations, picture, rails, and_x, or_x, box_x, y: MARGIN + 12 + rows * ROW }
    }

    /// Where a wire of the feedback goes up.
    fn feedback_x(&self, index: usize) -> i32 {
        self.box_x + BOX_WIDTH + (3 + index as i32) * RAIL
    }

    /// Where the enable (0), the clock (1) or the reset (2) runs down.
    fn control_x(&self, line: usize) -> i32 {
        self.box_x - (3 - line as i32) * RAIL
    }

    /// Draws the gates of an equation, at least `height` high. Returns where its value comes out, and
    /// when that is 1.
    fn sum(&mut self, equation: &Equation, height: i32) -> (Spot, String) {
        let products = &equation.sum.products;
        let room = |product: &Vec<Literal>| match product.len() as i32 {
            0 | 1 => 2 * PIN,
            pins => (pins + 2) * PIN,
        };
        let own: i32 = products.iter().map(room).sum();
        let bottom = self.y + own.max(height) + PIN;
        self.y += (height - own).max(0) / 2;
        let mut ends = Vec::new();
        for product in products.iter().filter(|product| !product.is_empty()) {
            ends.push(self.product(product, self.y + room(product) / 2));
            self.y += room(product);
        }
        let when = Vec::from_iter(products.iter().map(|p| self.equations.pattern(p))).join(" ");
        let (x, count) = (self.or_x, ends.len() as i32);
        let out = match &ends[..] {
            [] => {
                let at = (x + GATE_WIDTH, self.y + own / 2);
                self.picture.text((at.0 - 5, at.1 + 5), "end", 14, products.len().to_string());
                at
            }
            [(only, _)] => *only,
            [(first, _), .., (last, _)] => {
                let (middle, half) = ((first.1 + last.1) / 2, (count + 1) * PIN / 2);
                for (index, ((from, y), when)) in (0..).zip(&ends) {
                    let pin = middle - half + (index + 1) * PIN;
                    let bend =
                        x - RAIL - CHANNEL * if *y < pin { index } else { count - 1 - index };
                    self.picture.wire(format!("M{from},{y} H{bend} V{pin} H{}", x + 8), when);
                }
                let (top, full) = (middle - half, 2 * half);
                let sides = format!("q24,0 {GATE_WIDTH},{half} q-12,{half} -{GATE_WIDTH},{half}");
                self.picture.gate(format!("M{x},{top} {sides} q14,-{half} 0,-{full} z"), &when);
                (x + GATE_WIDTH, middle)
            }
        };
        self.y = bottom;
        (out, when)
    }

    /// The same for one product, around the height `middle`. A lone literal needs no gate.
    fn product(&mut self, product: &[Literal], middle: i32) -> (Spot, String) {
        let (x, when) = (self.and_x, self.equations.pattern(product));
        let half = (product.len() as i32 + 1) * PIN / 2;
        for (index, literal) in (1..).zip(product) {
            let y = middle - half + index * PIN;
            let ((rail, _), taps) = self.rails.get_mut(literal).expect("each literal has a rail");
            taps.push(y);
            self.picture.wire(format!("M{rail},{y} H{x}"), &self.equations.pattern(&[*literal]));
        }
        if product.len() == 1 {
            return ((x, middle), when);
        }
        let (top, side) = (middle - half, GATE_WIDTH / 2);
        let front = format!("a{side},{half} 0 0 1 0,{}", 2 * half);
        self.picture.gate(format!("M{x},{top} h{side} {front} h-{side} z"), &when);
        ((x + GATE_WIDTH, middle), when)
    }

    /// Draws a flip-flop with its excitations. Returns the height at which it takes from each control line.
    fn flip_flop(
        &mut self,
        flip_flops: &FlipFlops,
        bit: u32,
        instance: &Instance,
        feedback: &[Literal],
    ) -> Vec<(usize, i32)> {
        let (equations, x, pins) = (self.equations, self.box_x, flip_flops.kind.pins());
        let sums =
            Vec::from_iter(equations.excitations(bit).map(|e| (e, self.sum(e, PIN_GAP - PIN))));
        let (first, last) = (sums[0].1.0.1, sums[sums.len() - 1].1.0.1);
        // The box stretches a little, where that spares its two wires a bend.
        let [upper, lower] = match last - first {
            0 => [first, first + PIN_GAP],
            gap if gap <= 2 * PIN_GAP => [first, last],
            gap => [first + (gap - PIN_GAP) / 2, first + (gap + PIN_GAP) / 2],
        };
        let (top, middle, bottom) = (upper - BOX_RIM, (upper + lower) / 2, lower + BOX_RIM);
        self.picture.gate(format!("M{x},{top} h{BOX_WIDTH} V{bottom} H{x} z"), "");
        let bend = self.control_x(0) - RAIL;
        for (((equation, ((from, y), when)), name), pin) in
            sums.into_iter().zip(pins).zip([upper, lower])
        {
            self.picture.wire(format!("M{from},{y} H{bend} V{pin} H{x}"), &when);
            self.picture.text((bend - 8, y - 5), "end", 13, equation.label.typeset());
            self.picture.text((x + 5, pin + 5), "start", 13, *name);
        }
        let mut taps = Vec::new();
        if flip_flops.enable.is_some() {
            self.picture.text((x + 5, middle - 4), "start", 10, "EN");
            taps.push((0, middle - 8, String::new()));
        }
        let clock = middle + if taps.is_empty() { 0 } else { 8 };
        self.picture.gate(format!("M{x},{} l9,6 l-9,6", clock - 6), "");
        taps.push((1, clock, String::new()));
        if self.circuit.reset.is_some() {
            let is_set = instance.parameters[0].value == Formula::Number(1u8.into());
            let (pin, name) = (x + BOX_WIDTH / 2, if is_set { "SET" } else { "CLR" });
            self.picture.text((pin, bottom - 4), "middle", 10, name);
            if self.circuit.reset_kind.is_active_low() {
                self.picture.gate(bubble((pin - 3, bottom + 3)), "");
            }
            taps.push((2, bottom + 12, format!("H{pin} V{bottom}")));
        }
        for (line, y, onward) in &taps {
            let path = format!("M{},{y} H{x} {onward}", self.control_x(*line));
            self.picture.wire(path, &self.control_pattern(*line));
        }
        for (level, y) in [(true, upper), (false, lower)] {
            self.state_output((equations.state_bit(bit), level), y, feedback);
        }
        self.y = self.y.max(bottom + ROW) + PIN;
        taps.into_iter().map(|(line, y, _)| (line, y)).collect()
    }

    /// An output of a flip-flop, and its way back to its rail if it has one.
    fn state_output(&mut self, literal: Literal, y: i32, feedback: &[Literal]) {
        let (x, when) = (self.box_x + BOX_WIDTH, self.equations.pattern(&[literal]));
        let label = self.equations.labels[literal.0 as usize].typeset();
        self.picture.state_label((x - 15, y + 5), "Q".to_owned(), literal.1);
        self.picture.state_label((x + 8, y - 5), label.clone(), literal.1);
        let Some(index) = feedback.iter().position(|other| *other == literal) else {
            return self.picture.wire(format!("M{x},{y} h{}", 2 * RAIL), &when);
        };
        let (rail, row) = self.rails[&literal].0;
        self.picture.wire(format!("M{x},{y} H{} V{row} H{rail}", self.feedback_x(index)), &when);
        self.picture.state_label((self.and_x, row - 5), label, literal.1);
    }

    /// The stepper knows the enable, and neither the clock nor the reset.
    fn control_pattern(&self, line: usize) -> String {
        let valid = self.equations.pattern(&[(self.equations.valid(), true)]);
        if line == 0 { valid } else { String::new() }
    }

    /// A control line, which comes in under the last flip-flop.
    fn control_line(&mut self, line: usize, name: &str, taps: &[i32]) {
        let (x, y, when) = (self.control_x(line), self.y, self.control_pattern(line));
        let start = self.control_x(0) - 3 * RAIL;
        self.picture.wire(format!("M{start},{y} H{x} V{}", taps[0]), &when);
        self.picture.dots.extend(taps[1..].iter().map(|&y| ((x, y), when.clone())));
        self.picture.text((start - 6, y + 5), "end", 14, name);
        self.y += ROW;
    }
}

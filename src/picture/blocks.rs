//! The block diagram of a system: columns of boxes, with the signals going from left to right.
//!
//! Between two columns is a channel, in which each signal has a vertical track of its own. A signal
//! that passes a column, in either direction, has a lane among that column's boxes. So no wire
//! crosses a box, and wires cross each other only at right angles.

use std::collections::BTreeMap;

use petgraph::algo::toposort;
use petgraph::graphmap::DiGraphMap;

use super::sheet::{Sheet, Spot};
use super::text;
use crate::base::prose::shorten;
use crate::base::{Error, Result};
use crate::source::{Block, BlockKind, Driver};

/// With more boxes than this, the wires are too many to follow.
const MAX_BLOCKS: usize = 120;

/// In characters.
const MAX_TEXT: usize = 48;

const MARGIN: i32 = 14;
/// The distance between pins, and between tracks.
const ROW: i32 = 18;
const TRACK: i32 = 9;
/// The room between a text and the edge of its box, and that for an arrow's head.
const PADDING: i32 = 6;
const ARROW: i32 = 8;
const FONT_SIZE: i32 = 12;

/// What stands in a column.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Item {
    Block(usize),
    Lane(Driver),
}

/// Where a signal meets the edge of an item, below the item's top.
type Terminal = (Driver, i32);

/// The items of one column, each with its top.
type Column = Vec<(Item, i32)>;

struct Drawing<'a> {
    blocks: &'a [Block],
    /// The columns of the blocks that read each signal.
    readers: BTreeMap<Driver, Vec<usize>>,
    sheet: Sheet,
    boxes: Boxes,
}

/// The top left corner and the size of each machine's box, by the index of its block.
type Boxes = BTreeMap<usize, (Spot, Spot)>;

pub(crate) fn block_diagram(blocks: &[Block]) -> Result<String> {
    Ok(format!("{}\n", draw(blocks)?.0))
}

pub(super) fn draw(blocks: &[Block]) -> Result<(Sheet, Boxes)> {
    if blocks.len() > MAX_BLOCKS {
        let message = format!(
            "the system has more than {MAX_BLOCKS} instances and ports, which is too many to draw"
        );
        return Err(Error::limit(message).help("`fa2hdl info` lists them"));
    }
    let column_of = columns_of(blocks);
    let mut readers = BTreeMap::<_, Vec<_>>::new();
    for (block, &column) in blocks.iter().zip(&column_of) {
        block.drivers().for_each(|driver| readers.entry(driver).or_default().push(column));
    }
    let mut drawing =
        Drawing { blocks, readers, sheet: Sheet::new("Block diagram"), boxes: Boxes::new() };
    let columns = drawing.placed(&column_of);
    drawing.draw(&columns);
    Ok((drawing.sheet, drawing.boxes))
}

/// Each machine stands to the right of those that it reads. In a loop, the first one comes first.
fn columns_of(blocks: &[Block]) -> Vec<usize> {
    let mut graph = DiGraphMap::<usize, ()>::new();
    (0..blocks.len()).for_each(|index| _ = graph.add_node(index));
    let reads =
        blocks.iter().enumerate().flat_map(|(to, own)| own.drivers().map(move |from| (from.0, to)));
    let (onward, back): (Vec<_>, Vec<_>) = reads.partition(|(from, to)| from < to);
    for (from, to) in onward.into_iter().chain(back) {
        if !petgraph::algo::has_path_connecting(&graph, to, from, None) {
            graph.add_edge(from, to, ());
        }
    }
    let mut columns =
        Vec::from_iter(blocks.iter().map(|own| usize::from(own.kind != BlockKind::Input)));
    for from in toposort(&graph, None).expect("no edge closes a loop") {
        graph.neighbors(from).for_each(|to| columns[to] = columns[to].max(columns[from] + 1));
    }
    let machines = blocks.iter().zip(&columns).filter(|(own, _)| own.kind == BlockKind::Machine);
    let last = machines.map(|(_, &column)| column + 1).max().unwrap_or(1);
    let column =
        |(own, column): (&Block, usize)| if own.kind == BlockKind::Output { last } else { column };
    blocks.iter().zip(columns).map(column).collect()
}

fn shown(text: &str) -> String {
    text::printable(&shorten(text, MAX_TEXT))
}

fn width(text: &str) -> i32 {
    text::width(&shown(text)) * FONT_SIZE / text::FONT_SIZE as i32
}

/// The rows above the pins.
fn heading_rows(block: &Block) -> i32 {
    if block.kind == BlockKind::Machine { 1 + block.caption.len() as i32 } else { 0 }
}

/// The first row of each input, and then the row after the last. An input has one for each driver.
fn input_rows(block: &Block) -> Vec<i32> {
    let mut rows = vec![heading_rows(block)];
    for pin in &block.inputs {
        rows.push(rows[rows.len() - 1] + pin.drivers.len().max(1) as i32);
    }
    rows
}

fn middle_of(row: i32) -> i32 {
    row * ROW + ROW / 2
}

impl Drawing<'_> {
    fn size(&self, item: Item) -> Spot {
        let Item::Block(index) = item else { return (0, ROW) };
        let block = &self.blocks[index];
        let rows = input_rows(block)[block.inputs.len()]
            .max(heading_rows(block) + block.outputs.len() as i32);
        let left = block.inputs.iter().map(|pin| width(&pin.text)).max();
        let right = block.outputs.iter().map(|name| width(name)).max();
        let pins: i32 = left.into_iter().chain(right).map(|own| own + 2 * PADDING).sum();
        if block.kind != BlockKind::Machine {
            return (pins, rows * ROW);
        }
        let name = text::width(&shown(&block.name));
        let heading = block.caption.iter().map(|line| width(line)).fold(name, i32::max);
        (pins.max(heading + 2 * PADDING), rows * ROW)
    }

    fn on_left(&self, item: Item) -> Vec<Terminal> {
        let block = match item {
            Item::Lane(driver) => return vec![(driver, middle_of(0))],
            Item::Block(index) => &self.blocks[index],
        };
        let pins = block.inputs.iter().zip(input_rows(block));
        pins.flat_map(|(pin, first)| pin.drivers.iter().copied().zip((first..).map(middle_of)))
            .collect()
    }

    fn on_right(&self, item: Item) -> Vec<Terminal> {
        let Item::Block(index) = item else { return self.on_left(item) };
        let rows = heading_rows(&self.blocks[index])..;
        let outputs = (0..self.blocks[index].outputs.len()).map(|output| (index, output));
        outputs
            .zip(rows.map(middle_of))
            .filter(|(driver, _)| self.readers.contains_key(driver))
            .collect()
    }

    /// The terminals on one side of a column, at their heights in the picture.
    fn side(&self, column: &Column, of: fn(&Self, Item) -> Vec<Terminal>) -> Vec<Terminal> {
        let placed = |&(item, top): &(Item, i32)| {
            of(self, item).into_iter().map(move |(driver, y)| (driver, top + y))
        };
        column.iter().flat_map(placed).collect()
    }

    fn placed(&self, column_of: &[usize]) -> Vec<Column> {
        let mut columns =
            vec![Column::new(); column_of.iter().max().map_or(0, |last| last + 1).max(2)];
        for (index, &column) in column_of.iter().enumerate() {
            columns[column].push((Item::Block(index), 0));
        }
        for (&driver, readers) in &self.readers {
            let channels = readers.iter().map(|reader| reader - 1).chain([column_of[driver.0]]);
            let (first, last) =
                channels.fold((usize::MAX, 0), |(low, high), at| (low.min(at), high.max(at)));
            columns[first + 1..=last]
                .iter_mut()
                .for_each(|column| column.push((Item::Lane(driver), 0)));
        }
        // The first machines keep their order, and everything else lines up with its neighbours.
        self.stack(&mut columns[1], &[], Self::on_left);
        let first = self.side(&columns[1], Self::on_left);
        self.stack(&mut columns[0], &first, Self::on_right);
        while tracks(&self.side(&columns[0], Self::on_right), &first).is_none() {
            columns[0].iter_mut().for_each(|(_, top)| *top += ROW / 2);
        }
        for index in 2..columns.len() {
            let before = self.side(&columns[index - 1], Self::on_right);
            self.stack(&mut columns[index], &before, Self::on_left);
            while tracks(&before, &self.side(&columns[index], Self::on_left)).is_none() {
                columns[index].iter_mut().for_each(|(_, top)| *top += ROW / 2);
            }
        }
        let highest = columns.iter().flatten().map(|&(_, top)| top).min().unwrap_or(0);
        columns.iter_mut().flatten().for_each(|(_, top)| *top += MARGIN - highest);
        columns
    }

    /// Puts each item where a wire from `neighbours` reaches it in a straight line, or else below.
    fn stack(
        &self,
        column: &mut Column,
        neighbours: &[Terminal],
        facing: fn(&Self, Item) -> Vec<Terminal>,
    ) {
        let wanted = |item: Item| {
            let straight = facing(self, item).into_iter().filter_map(|(driver, y)| {
                Some(neighbours.iter().find(|own| own.0 == driver)?.1 - y)
            });
            straight.min()
        };
        column.sort_by_key(|&(item, _)| {
            wanted(item).map_or(i32::MAX, |top| top + self.size(item).1 / 2)
        });
        let mut free = None;
        for (item, top) in column {
            *top = wanted(*item).max(free).unwrap_or(0);
            let is_machine = matches!(*item, Item::Block(index) if self.blocks[index].kind == BlockKind::Machine);
            free = Some(*top + self.size(*item).1 + if is_machine { ROW } else { 0 });
        }
    }

    fn draw(&mut self, columns: &[Column]) {
        let (mut left, mut bottom) = (MARGIN, 0);
        for (index, column) in columns.iter().enumerate() {
            let across = column.iter().map(|&(item, _)| self.size(item).0).max().unwrap_or(0);
            for &(item, top) in column {
                let height = self.size(item).1;
                bottom = bottom.max(top + height);
                match item {
                    Item::Lane(_) => {
                        self.sheet.wire(format!("M{left},{} h{across}", top + middle_of(0)), "")
                    }
                    Item::Block(block) => self.block(block, (left, top), (across, height)),
                }
            }
            left += across;
            if let Some(next) = columns.get(index + 1) {
                left = self.channel(
                    left,
                    &self.side(column, Self::on_right),
                    &self.side(next, Self::on_left),
                );
            }
        }
        self.sheet.size = (left + MARGIN, bottom + MARGIN);
    }

    fn block(&mut self, index: usize, (left, top): Spot, (across, height): Spot) {
        let block = &self.blocks[index];
        let baseline = |row: i32| top + middle_of(row) + FONT_SIZE / 3;
        if block.kind == BlockKind::Machine {
            self.boxes.insert(index, ((left, top), (across, height)));
            let rule = top + heading_rows(block) * ROW;
            self.sheet.gate(
                format!("M{left},{top} h{across} v{height} h-{across} z M{left},{rule} h{across}"),
                "",
            );
            self.sheet.text((left + across / 2, baseline(0) + 1), "middle", 14, shown(&block.name));
            for (row, line) in (1..).zip(&block.caption) {
                self.sheet.text(
                    (left + across / 2, baseline(row)),
                    "middle",
                    FONT_SIZE,
                    shown(line),
                );
            }
        }
        for (pin, rows) in block.inputs.iter().zip(input_rows(block).windows(2)) {
            let y = (baseline(rows[0]) + baseline(rows[1] - 1)) / 2;
            self.sheet.text((left + PADDING, y), "start", FONT_SIZE, shown(&pin.text));
            if pin.drivers.len() > 1 {
                let length = (rows[1] - rows[0]) * ROW - 8;
                self.sheet.brace((left + 3, top + rows[0] * ROW + 4), length);
            }
        }
        for (row, name) in (heading_rows(block)..).zip(&block.outputs) {
            self.sheet.text(
                (left + across - PADDING, baseline(row)),
                "end",
                FONT_SIZE,
                shown(name),
            );
        }
        for (_, y) in self.on_left(Item::Block(index)) {
            self.sheet.arrow_head((left, top + y));
        }
    }

    /// Joins the terminals of each signal, and returns the channel's right edge.
    fn channel(&mut self, left: i32, before: &[Terminal], after: &[Terminal]) -> i32 {
        let order = tracks(before, after).expect("the columns were placed so");
        let heights = |side: &[Terminal], driver| {
            Vec::from_iter(side.iter().filter(|own| own.0 == driver).map(|own| own.1))
        };
        let is_straight = |&driver: &Driver| matches!(&heights(before, driver)[..], [y] if heights(after, driver) == [*y]);
        let bent = order.iter().filter(|driver| !is_straight(driver)).count() as i32;
        let (right, mut x) = (left + (bent + 2) * TRACK + ARROW, left);
        for driver in order {
            let (starts, ends) = (heights(before, driver), heights(after, driver));
            if is_straight(&driver) {
                self.sheet.wire(format!("M{left},{} H{right}", starts[0]), "");
                continue;
            }
            x += TRACK;
            let all = [&starts[..], &ends].concat();
            let (top, bottom) =
                all.iter().fold((i32::MAX, 0), |(low, high), &y| (low.min(y), high.max(y)));
            let stubs = starts.iter().map(|y| format!(" M{left},{y} H{x}"));
            let stubs =
                String::from_iter(stubs.chain(ends.iter().map(|y| format!(" M{x},{y} H{right}"))));
            self.sheet.wire(format!("M{x},{top} V{bottom}{stubs}"), "");
            let is_junction =
                |y: &&i32| (top + 1..bottom).contains(*y) || starts.contains(y) && ends.contains(y);
            self.sheet
                .dots
                .extend(all.iter().filter(is_junction).map(|&y| ((x, y), String::new())));
        }
        right
    }
}

/// The signals of a channel, by their tracks from left to right. One that comes in at some height
/// must turn before another that leaves at that height, and there may be no such order.
fn tracks(before: &[Terminal], after: &[Terminal]) -> Option<Vec<Driver>> {
    let mut graph = DiGraphMap::<Driver, ()>::new();
    before.iter().chain(after).for_each(|&(driver, _)| _ = graph.add_node(driver));
    for &(early, y) in before {
        for &(late, _) in after.iter().filter(|own| own.1 == y && own.0 != early) {
            graph.add_edge(early, late, ());
        }
    }
    toposort(&graph, None).ok()
}

//! The hand method as plain text.

use super::tables::{self, Grouped};
use super::{Notation, maps, product_text, quality, sum_text, unused};
use crate::base::columns;
use crate::base::prose::wrap;
use crate::circuit::Equations;
use crate::machine::Machine;
use crate::picture::{Map, Pen, mark};

const NAME: Notation = ToString::to_string;

/// With its indentation, a line of a sentence fits 80 columns.
const WIDTH: usize = 78;

pub(super) fn of(machine: &Machine, equations: &Equations) -> String {
    let kind = equations.flip_flop.unwrap_or_default();
    let mut sections = vec![
        (
            format!(
                "The excitation table of the {} flip-flop (X is a don't-care)",
                kind.pins().concat()
            ),
            table(&tables::excitation(kind, NAME)),
        ),
        (
            "The encoded state table".to_owned(),
            tables::encoded(machine, equations, NAME)
                .map_or_else(|why| wrap(&why, WIDTH), |t| table(&t)),
        ),
    ];
    let (maps, left_out) = maps(equations, NAME);
    sections.extend(
        maps.iter().map(|own| {
            (format!("The Karnaugh map of {}", own.equation.label), map(own, equations))
        }),
    );
    sections.extend(left_out.map(|why| ("Karnaugh maps".to_owned(), wrap(&why, WIDTH))));
    let sums = equations.all.iter();
    let sums = sums.map(|own| format!("{} = {}", own.label, sum_text(equations, &own.sum, NAME)));
    let sums = sums.chain(wrap(&quality(equations, NAME), WIDTH)).collect();
    sections.push(("The equations (' is NOT, · is AND, + is OR)".to_owned(), sums));
    let unused = unused::of(machine, equations, NAME);
    let lines = unused.table.iter().flat_map(table).chain(wrap(&unused.verdict, WIDTH));
    sections.push(("Unused codes".to_owned(), lines.collect()));
    let section = |(heading, lines): (String, Vec<String>)| {
        format!("{heading}\n{}", String::from_iter(lines.iter().map(|line| format!("  {line}\n"))))
    };
    Vec::from_iter(sections.into_iter().map(section)).join("\n")
}

/// Each group is lined up by itself, so that its title does not widen its first column.
fn table(table: &Grouped) -> Vec<String> {
    let (mut lines, mut first) = (vec![Vec::new(); table.rows.len() + 2], 0);
    for (title, heads) in &table.groups {
        let cells = table.rows.iter().map(|row| row.0[first..first + heads.len()].to_vec());
        let own = columns(&Vec::from_iter([heads.clone()].into_iter().chain(cells)));
        for (line, text) in lines.iter_mut().zip([(*title).to_owned()].into_iter().chain(own)) {
            line.push(if first > 0 { format!("|  {text}") } else { text });
        }
        first += heads.len();
    }
    columns(&lines)
}

/// Each cell has its value, and the letters of the products that cover it.
fn map(map: &Map<'_>, equations: &Equations) -> Vec<String> {
    let (equation, mut rows) = (map.equation, Vec::new());
    let [grids, down, across] = map.axes.map(|axis| {
        Vec::from_iter(axis.iter().map(|&bit| NAME(&equations.labels[bit as usize]))).join(" ")
    });
    for &grid in map.order(0) {
        rows.extend(
            (!grids.is_empty()).then(|| vec![format!("{grids} = {}", map.digits(0, grid))]),
        );
        let codes = map.order(2).iter().map(|&code| map.digits(2, code));
        rows.push(
            [format!("{down} \\ {across}").trim().to_owned()].into_iter().chain(codes).collect(),
        );
        for &row in map.order(1) {
            let cell = |&column: &usize| {
                let cell = map.cell([grid, row, column]);
                let letters = equation.covering(cell).into_iter().map(|k| Pen::new(k).letter);
                format!("{} {}", mark(equation.table[cell]), String::from_iter(letters))
            };
            rows.push(
                [map.digits(1, row)].into_iter().chain(map.order(2).iter().map(cell)).collect(),
            );
        }
    }
    let key = equation.sum.products.iter().enumerate().map(|(index, product)| {
        format!("{}: {}", Pen::new(index).letter, product_text(equations, product, NAME))
    });
    columns(&rows).into_iter().chain(key).collect()
}

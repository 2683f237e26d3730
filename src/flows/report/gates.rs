//! The way from the state codes to gates: tables, Karnaugh maps, equations and the schematic.

use std::borrow::Cow;

use askama::Template;

use super::shown;
use super::table::{Row, Table};
use crate::base::Result;
use crate::circuit::{Codes, Equation, Equations, Label, Purpose, Role};
use crate::design::Design;
use crate::flows::hand::tables::{self, Grouped};
use crate::flows::hand::unused::{self, Unused};
use crate::flows::hand::{self, Notation};
use crate::machine::{EdgeConditions, Machine};
use crate::options::Architecture;
use crate::picture::{Pen, schematic};

const NAME: Notation = Label::typeset;

/// More literals than this fill several pages.
const MAX_LITERALS: usize = 1200;
const MAX_STATES: usize = 64;
const MAX_MAPS: usize = 32;

/// A guard of more products than this, such as a comparison of two buses, is slow to minimize.
const MAX_CUBES: usize = 64;

/// The equations of a design, and the machine that they are for.
pub(super) struct Gates<'a> {
    design: &'a Design,
    machine: &'a Machine,
    pub equations: Cow<'a, Equations>,
}

/// An equation's right side. Beside a map, each product is framed like its loop.
#[derive(Template)]
#[template(path = "report/sum.html")]
pub(super) struct Sum<'a> {
    equations: &'a Equations,
    equation: &'a Equation,
    is_key: bool,
}

#[derive(Template)]
#[template(path = "report/grouped.html")]
pub(super) struct GroupedTable<'a> {
    table: &'a Grouped,
}

impl<'a> Gates<'a> {
    /// Those of `--arch gates`, or else the next-state logic. `None` where the hardware has no such
    /// logic, or it is too long to read.
    pub(super) fn new(design: &'a Design, machine: &'a Machine) -> Option<Self> {
        if let Some(flip_flops) = &design.circuit.flip_flops {
            return Some(Self { design, machine, equations: Cow::Borrowed(&flip_flops.equations) });
        }
        let is_plain = design.options.architecture == Architecture::Fsm && !design.options.optimize;
        if !is_plain || machine.states.len() > MAX_STATES || !has_short_guards(machine).ok()? {
            return None;
        }
        let codes = &design.circuit.state_encoding.as_ref()?.codes;
        let equations = Equations::new(machine, codes, &design.ports, Purpose::default()).ok()?;
        Some(Self { design, machine, equations: Cow::Owned(equations) }).filter(Self::is_readable)
    }

    pub(super) fn is_readable(&self) -> bool {
        self.equations.all.iter().flat_map(|own| own.sum.literals()).count() <= MAX_LITERALS
    }

    /// Whether each product names its state, in place of being minimal.
    fn names_states(&self) -> bool {
        let codes = self.design.circuit.state_encoding.as_ref().map(|own| &own.codes);
        self.equations.flip_flop.is_none() && matches!(codes, Some(Codes::OneHot))
    }

    /// Whether the page has the table and the maps that lead to the equations.
    pub(super) fn has_working(&self) -> bool {
        self.machine.interface.datapath.is_empty() && !self.names_states()
    }

    /// The flip-flop's name, and its table.
    pub(super) fn excitation_table(&self) -> Option<(String, Grouped)> {
        self.equations.flip_flop.map(|kind| (kind.pins().concat(), tables::excitation(kind, NAME)))
    }

    pub(super) fn state_table(&self) -> std::result::Result<Grouped, String> {
        tables::encoded(self.machine, &self.equations, NAME)
    }

    /// Each map with its equation, and sentences about those that are left out.
    pub(super) fn maps(&self) -> (Vec<(String, &Equation)>, Vec<String>) {
        let (maps, large) = hand::maps(&self.equations, NAME);
        let many =
            (maps.len() > MAX_MAPS).then(|| format!("Only the first {MAX_MAPS} maps are drawn."));
        let drawn = maps.iter().take(MAX_MAPS).map(|map| (map.svg(&self.equations), map.equation));
        (drawn.collect(), large.into_iter().chain(many).collect())
    }

    pub(super) fn sum<'b>(&'b self, equation: &'b Equation, is_key: bool) -> Sum<'b> {
        Sum { equations: &self.equations, equation, is_key }
    }

    pub(super) fn table<'b>(&self, table: &'b Grouped) -> GroupedTable<'b> {
        GroupedTable { table }
    }

    pub(super) fn quality(&self) -> String {
        match self.names_states() {
            true => "Each product names the state that it is for.".to_owned(),
            false => hand::quality(&self.equations, NAME),
        }
    }

    pub(super) fn schematic(&self) -> Option<String> {
        schematic(&self.design.circuit, self.design.circuit.flip_flops.as_ref()?)
    }

    pub(super) fn unused(&self) -> Unused {
        unused::of(self.machine, &self.equations, NAME)
    }

    /// What each status bit and each control bit stands for.
    pub(super) fn control_bits(&self) -> Option<Table> {
        let (interface, equations) = (&self.machine.interface, &self.equations);
        let status =
            &equations.labels[interface.input_width() as usize..equations.valid() as usize];
        let status = status.iter().enumerate().map(|(k, label)| (label, interface.status_text(k)));
        let controls = equations.all.iter().filter_map(|equation| {
            let Role::Output(bit) = equation.role else { return None };
            let index = bit.checked_sub(interface.output_width())?;
            Some((&equation.label, interface.transfer_text(index as usize)))
        });
        let row = |(label, text): (&Label, String)| Row::from(vec![NAME(label), shown(&text)]);
        let rows = Vec::from_iter(status.chain(controls).map(row));
        let head = ["bit", "stands for"].map(String::from).to_vec();
        (!rows.is_empty()).then(|| Table::new(head, rows.into_iter()))
    }
}

impl Sum<'_> {
    fn label(&self, variable: &u32) -> &Label {
        &self.equations.labels[*variable as usize]
    }
}

fn has_short_guards(machine: &Machine) -> Result<bool> {
    let (mut conditions, width) = (EdgeConditions::new(machine)?, machine.interface.guard_width());
    for state in machine.ids() {
        for (_, condition) in conditions.by_action(machine, state)? {
            if conditions.bdds.cubes(condition, width, MAX_CUBES)?.is_none() {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

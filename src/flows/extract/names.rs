//! Which register of the netlist holds the state, and what its codes are called. The machines that
//! the text shows tell both.

use super::front::Front;
use super::registers::{Register, leaf};
use super::sketch::{Sketch, StateName};
use crate::base::prose::{choices, list, quote};
use crate::base::{Error, Note, Result};
use crate::logic::Bits;
use crate::options::Lang;

pub(super) struct StateRegister<'a> {
    /// Its index among the design's registers.
    pub index: usize,
    /// In the order of their declarations. No two have one code.
    pub names: Vec<StateName>,
    pub sketch: Option<&'a Sketch>,
}

impl<'a> StateRegister<'a> {
    /// The register that is `wanted`, or else the likeliest. `None` if none is likely.
    pub(super) fn choose(
        front: &Front,
        sketches: &'a [Sketch],
        wanted: Option<&str>,
        notes: &mut Vec<Note>,
    ) -> Result<Option<Self>> {
        let registers = &front.registers;
        let is_vhdl = front.sources.lang == Lang::Vhdl;
        let mut found = Vec::new();
        for sketch in sketches {
            for index in
                (0..registers.len()).filter(|&it| is_shown_by(&registers[it], sketch, is_vhdl))
            {
                let fits =
                    |named: &&StateName| named.code.bits() <= registers[index].bits.len() as u64;
                let names = sketch.names.iter().filter(fits).cloned().collect();
                found.push(Self { index, names, sketch: Some(sketch) });
            }
        }
        let unnamed = |index| Self { index, names: Vec::new(), sketch: None };
        if let Some(wanted) = wanted {
            let index = find(front, wanted, &found)?;
            return Ok(Some(
                found.into_iter().find(|it| it.index == index).unwrap_or(unnamed(index)),
            ));
        }
        if let [first, others @ ..] = &found[..]
            && !others.is_empty()
        {
            let message =
                format!("the states are those of {}", quote(&registers[first.index].declared));
            let others = list(others.iter().map(|other| &registers[other.index].declared));
            let help = format!("`--state-register` chooses another, such as {others}");
            notes.push(Note::remark(message).help(help));
        }
        // Its next state may be written as gates, or in another module.
        let is_called_so = |register: &Register| {
            let mut names = register.aliases.iter().map(|alias| leaf(alias).to_ascii_lowercase());
            names.any(|name| name.contains("state") && !name.contains("next"))
        };
        Ok(found.into_iter().next().or(registers.iter().position(is_called_so).map(unnamed)))
    }

    pub(super) fn name_of(&self, code: &Bits) -> Option<usize> {
        self.names.iter().position(|named| named.code == *code)
    }
}

/// Whether `register` is the one whose machine `sketch` is.
fn is_shown_by(register: &Register, sketch: &Sketch, is_vhdl: bool) -> bool {
    let is_named_so = |alias: &String| {
        // Instances stand before the name, and in GHDL the label of a process before its variable.
        let before = alias.strip_suffix(&sketch.path);
        before.is_some_and(|it| {
            it.is_empty() || it.ends_with('.') || is_vhdl && sketch.is_variable && it.ends_with('_')
        })
    };
    let is_inside =
        register.places.is_empty() || register.places.iter().any(|it| sketch.places.contains(it));
    let is_of_top = register.aliases.contains(&sketch.path);
    register.aliases.iter().any(is_named_so)
        && is_inside
        && (is_of_top || !sketch.is_in_top || sketch.is_variable)
}

/// The register that `--state-register` names. `found` are those that the text has under that name.
fn find(front: &Front, wanted: &str, found: &[StateRegister<'_>]) -> Result<usize> {
    let is_vhdl = front.sources.lang == Lang::Vhdl;
    let is_it = |name: &str| name == wanted || is_vhdl && name.eq_ignore_ascii_case(wanted);
    let by = |part: fn(&str) -> &str| {
        let mut registers = front.registers.iter();
        registers.position(|it| it.aliases.iter().chain([&it.name]).any(|name| is_it(part(name))))
    };
    let has_name = |it: &&StateRegister<'_>| it.sketch.is_some_and(|sketch| is_it(&sketch.name));
    by(|name| name)
        .or_else(|| by(leaf))
        .or(found.iter().find(has_name).map(|it| it.index))
        .ok_or_else(|| {
            let known = Vec::from_iter(front.registers.iter().map(|register| &register.declared));
            Error::new(format!(
                "`--state-register`: no output depends on a register {}",
                quote(wanted)
            ))
            .help(choices(wanted, "registers", &known))
        })
}

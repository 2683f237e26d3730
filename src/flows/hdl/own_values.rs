//! What the text of a user's design tells of the parameters that a testbench shortens.

use super::declarations::{Declaration, Declarations, Owner};
use super::sources::Sources;
use crate::base::prose::quote;
use crate::logic::Bits;
use crate::machine::{Datapath, Term};
use crate::options::Lang;
use crate::testgen::Change;

/// A number up to this may be the width of a signal.
const MAX_WIDTH: u8 = 64;

pub(crate) struct OwnValues<'a> {
    sources: &'a Sources,
    datapath: &'a Datapath,
    /// The parameters of the top module.
    parameters: Vec<Declaration>,
}

impl<'a> OwnValues<'a> {
    pub(crate) fn new(sources: &'a Sources, top: &str, datapath: &'a Datapath) -> Self {
        let mut parameters = Declarations::find(sources, top).all;
        parameters
            .retain(|found| found.is_parameter && found.owner == Owner::Module(top.to_owned()));
        Self { sources, datapath, parameters }
    }

    /// A clause on the first parameter whose value is a plain number, and not the machine's.
    pub(crate) fn difference(&self, changes: &[Change]) -> Option<String> {
        changes.iter().find_map(|change| {
            let (found, value) = self.plain_value(change)?;
            (value != change.real).then(|| {
                format!(
                    "{} is {value} at {}:{}, and {} in the machine",
                    quote(&change.name),
                    self.sources.file_name(found.place),
                    found.place.line,
                    change.real
                )
            })
        })
    }

    /// Whether nothing suggests that the design relies on the values that `changes` replace.
    pub(crate) fn scale(&self, changes: &[Change]) -> bool {
        changes.iter().all(|change| self.is_plain_bound(change)) && !self.has_other_count(changes)
    }

    /// Whether the parameter has the machine's value, and the design reads it without dividing it.
    fn is_plain_bound(&self, change: &Change) -> bool {
        let name = self.spelling(change);
        let is_divided = self.sources.scan(|tokens, at| {
            let next = [tokens.text(at + 1), tokens.text(at + 2)];
            (tokens.text(at) == name)
                .then_some(matches!(next, ["/" | "%" | "mod" | "rem", _] | [">", ">"]))
        });
        // A counter may reach a power of two by wrapping around.
        let may_wrap = change.real.count_ones() == 1 || (&change.real + 1u8).count_ones() == 1;
        self.plain_value(change).is_some_and(|(_, value)| value == change.real)
            && !may_wrap
            && is_divided.len() > 1
            && !is_divided.iter().any(|(_, is_divided)| *is_divided)
    }

    /// Whether the design has a number that may have been worked out by hand from a parameter.
    fn has_other_count(&self, changes: &[Change]) -> bool {
        let terms = self.datapath.terms().flat_map(Term::subterms);
        let mut known = Vec::from_iter(terms.filter_map(|term| match term {
            Term::Number { value, .. } => Some(value),
            _ => None,
        }));
        let is_kept = |&(index, _): &(usize, _)| {
            let behind = self.datapath.settable_behind(index);
            changes.iter().all(|change| !behind.contains(&change.index))
        };
        let kept = self.datapath.parameters.iter().enumerate().filter(is_kept);
        known.extend(kept.map(|(_, parameter)| &parameter.value));
        let mut numbers = Vec::from_iter(self.sources.numbers());
        // These are masks and one-hot codes.
        let is_derived = |number: &Bits| changes.iter().any(|it| it.derived.contains(number));
        numbers.retain(|number| number.count_ones() > 1 || is_derived(number));
        for change in changes {
            if let Some(own) = numbers.iter().position(|number| *number == change.real) {
                numbers.swap_remove(own);
            }
        }
        let is_end = |number: &Bits| {
            let mut reals = changes.iter().flat_map(|it| it.derived.iter().chain([&it.real]));
            reals.any(|real| number == real || number + 1u8 == *real)
        };
        numbers.iter().any(|number| {
            (*number > MAX_WIDTH.into() || is_end(number)) && !known.contains(&number)
        })
    }

    /// The parameter's one declaration and its value, if that is a plain number.
    fn plain_value(&self, change: &Change) -> Option<(&Declaration, Bits)> {
        let name = self.spelling(change);
        let [found] = Vec::from_iter(self.parameters.iter().filter(|found| found.name == name))[..]
        else {
            return None;
        };
        match &found.reads[..] {
            [number] => Some((found, decimal(number)?)),
            [_width, number] if number.starts_with('\'') => Some((found, decimal(number)?)),
            _ => None,
        }
    }

    fn spelling(&self, change: &Change) -> String {
        match self.sources.lang {
            Lang::Vhdl => change.name.to_ascii_lowercase(),
            _ => change.name.clone(),
        }
    }
}

/// The value of a token such as `50_000` or `'d50`.
fn decimal(token: &str) -> Option<Bits> {
    token.strip_prefix("'d").unwrap_or(token).replace('_', "").parse().ok()
}

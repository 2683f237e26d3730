//! Parameters: which of them a design may be given anew, and which follow from the others.

use super::{Datapath, Formula, Quantity};
use crate::logic::Bits;

/// The width of a Verilog `integer`, and so of a parameter or an unsized number.
pub(crate) const INTEGER_WIDTH: u32 = 32;

/// A duration or a limit up to this is tested as it is.
pub(crate) const MAX_UNSHORTENED: u64 = 16;

#[derive(Clone, Debug)]
pub(crate) struct Parameter {
    pub name: String,
    /// For a time, its cycles.
    pub value: Bits,
    /// More than [`INTEGER_WIDTH`] for one that no integer of an HDL can hold.
    pub width: u32,
    pub time: Option<Quantity>,
    /// How it follows from other parameters, if it does. They never form a loop.
    pub formula: Option<Formula>,
    /// Whether the shape of the hardware depends on its value, as it does on that of a width.
    pub is_fixed: bool,
    /// False for one that stands for a plain `after: 5`, or for a product in an expression.
    pub is_declared: bool,
    /// Whether its value is not the file's.
    pub is_overridden: bool,
}

impl Parameter {
    pub(crate) fn new(name: &str, value: Bits) -> Self {
        // An integer has a sign bit.
        let width = (value.bits() as u32 + 1).next_multiple_of(INTEGER_WIDTH);
        Self {
            name: name.to_owned(),
            value,
            width,
            time: None,
            formula: None,
            is_fixed: false,
            is_declared: true,
            is_overridden: false,
        }
    }

    /// The cycles of a duration.
    pub(crate) fn cycles(&self) -> u64 {
        u64::try_from(&self.value).expect("the reader checks the range of a duration")
    }

    /// `3 s`, or `5`.
    pub(crate) fn value_text(&self) -> String {
        self.time.as_ref().map_or_else(|| self.value.to_string(), |time| time.text.clone())
    }

    /// Whether an instance of the design may give it another value.
    pub(crate) fn is_settable(&self) -> bool {
        !self.is_fixed && self.formula.is_none()
    }
}

impl Datapath {
    /// The parameters that `formula` names, and those that they follow from.
    pub(crate) fn parameters_behind(&self, formula: &Formula) -> Vec<usize> {
        let mut is_found = vec![false; self.parameters.len()];
        let mut open = Vec::from_iter(formula.parameters());
        while let Some(index) = open.pop() {
            if !std::mem::replace(&mut is_found[index], true) {
                open.extend(self.parameters[index].formula.iter().flat_map(Formula::parameters));
            }
        }
        (0..is_found.len()).filter(|&index| is_found[index]).collect()
    }

    /// Whether `formula` has the same value in every instance of the design.
    pub(crate) fn is_fixed(&self, formula: &Formula) -> bool {
        let mut behind = self.parameters_behind(formula).into_iter();
        !behind.any(|index| self.parameters[index].is_settable())
    }

    /// Makes it so.
    pub(crate) fn fix(&mut self, formula: &Formula) {
        for index in self.parameters_behind(formula) {
            self.parameters[index].is_fixed = true;
        }
    }

    /// The indices of all parameters, each after those that it follows from.
    pub(crate) fn parameter_order(&self) -> Vec<usize> {
        let mut order = Vec::from_iter(0..self.parameters.len());
        order.sort_by_cached_key(|&index| {
            let formula = self.parameters[index].formula.as_ref();
            formula.map_or(0, |formula| self.parameters_behind(formula).len())
        });
        order
    }

    /// All parameters, after one is given `value` as `--set` would give it. `None` if one that
    /// follows from it would then have no value, would not fit its type, or would be a duration of 0.
    pub(crate) fn parameters_with(&self, changed: usize, value: Bits) -> Option<Vec<Parameter>> {
        let mut parameters = self.parameters.clone();
        let old = parameters[changed].clone();
        parameters[changed] =
            Parameter { value, time: None, formula: None, is_overridden: true, ..old };
        for index in self.parameter_order() {
            if let Some(formula) = &parameters[index].formula {
                let fits = |value: &Bits| value.bits() < parameters[index].width.into();
                parameters[index].value = formula.value(&parameters).filter(fits)?;
            }
        }
        let is_empty = |index: usize| parameters[index].value == Bits::ZERO;
        (!self.durations().into_iter().any(is_empty)).then_some(parameters)
    }

    /// The settable parameters that decide the value of this one, which may be among them.
    pub(crate) fn settable_behind(&self, index: usize) -> Vec<usize> {
        let mut behind = self.parameters_behind(&Formula::Parameter(index));
        behind.retain(|&index| self.parameters[index].is_settable());
        behind
    }

    /// `2 * BIT`.
    pub(crate) fn formula_text(&self, formula: &Formula) -> String {
        formula.text(&|index| self.parameters[index].name.clone(), " ")
    }
}

//! A controller's clock, its parameters, and the durations that its transitions wait for.

use rustc_hash::FxHashMap;

use super::{Reader, Rule, Setting, Value, WILDCARD};
use crate::base::prose::{choices, count, quote};
use crate::base::{Error, Name, Remedy, Result};
use crate::formats::ReadOptions;
use crate::formats::parts::unknown_parameter;
use crate::logic::Bits;
use crate::machine::{Formula, INTEGER_WIDTH, MAX_BITS, Parameter, Quantity, parse_number};
use crate::ports::letters;

/// The width of the timer's parameters when one of them is too large for an integer.
const LONG_WIDTH: u32 = 64;

/// Where a value stands: in the file, or on the command line.
#[derive(Clone, Copy)]
enum Origin<'a> {
    File(&'a Name<'a>),
    Flag(&'a str),
}

impl Reader<'_, '_> {
    /// Fills in the clock and the parameters. Returns the duration of each rule.
    pub(super) fn declare_parameters(
        &mut self,
        rules: &[&Rule<'_>],
        options: &ReadOptions,
    ) -> Result<Vec<Option<usize>>> {
        self.declare_clock(options)?;
        let declared = &self.controller.parameters;
        let blank = |setting: &Setting<'_>| Parameter::new(&setting.name.text, Bits::ZERO);
        self.machine.interface.datapath.parameters = declared.iter().map(blank).collect();
        let mut is_defined = vec![false; declared.len()];
        for index in 0..declared.len() {
            self.define_parameter(index, &mut is_defined, options)?;
        }
        let mut own = FxHashMap::default();
        let durations = rules.iter().map(|rule| {
            rule.after
                .as_ref()
                .map(|after| self.duration(rule, after, &mut own, options))
                .transpose()
        });
        let durations = durations.collect::<Result<Vec<_>>>()?;
        self.validate_durations(rules, &durations)?;
        self.widen_long_durations(&durations);
        Ok(durations)
    }

    /// Refuses a new value for a parameter that does not exist.
    pub(super) fn validate_overrides(&self, options: &ReadOptions) -> Result<()> {
        let parameters = &self.machine.interface.datapath.parameters;
        let is_used = |name: &str| parameters.iter().any(|p| p.is_overridden && p.name == name);
        let Some((name, _)) = options.parameters.iter().find(|(name, _)| !is_used(name)) else {
            return Ok(());
        };
        Err(unknown_parameter(name, &Vec::from_iter(parameters.iter().map(|p| &p.name)), options))
    }

    fn declare_clock(&mut self, options: &ReadOptions) -> Result<()> {
        let controller = self.controller;
        let clock = match (&options.clock, &controller.clock) {
            (Some(rate), _) => Some((rate.as_str(), Origin::Flag("--clock"))),
            (None, own) => own.as_ref().map(|rate| (rate.text.as_ref(), Origin::File(rate))),
        };
        if let Some((rate, origin)) = clock {
            let error = || {
                self.error(origin, format!("{} is not a clock rate", quote(rate)))
                    .help("write it as in \"12 MHz\", \"32.768 kHz\" or \"10 Hz\"")
            };
            self.machine.interface.datapath.clock = Some(Quantity::rate(rate).ok_or_else(error)?);
        }
        Ok(())
    }

    /// Gives a declared parameter its value, after those that it follows from.
    fn define_parameter(
        &mut self,
        index: usize,
        is_defined: &mut [bool],
        options: &ReadOptions,
    ) -> Result<()> {
        if is_defined[index] {
            return Ok(());
        }
        let Setting { name, value } = &self.controller.parameters[index];
        let mut durations = self.controller.rules.iter().filter_map(|rule| rule.after.as_ref());
        let parameter = match (self.overridden(&name.text, options)?, value) {
            (Some(parameter), _) => parameter,
            (_, Value::Number(number)) => Parameter::new(&name.text, number.clone()),
            // Nobody gives a duration in binary, so `"100"` is a hundred, as `"200"` is twice that.
            (_, Value::BitString(digits, _))
                if !digits.text.starts_with('0')
                    && durations.any(|after| after.text.trim() == name.text) =>
            {
                self.plain_parameter(&name.text, &digits.text, Origin::File(digits))?
            }
            (_, Value::BitString(digits, number)) => {
                self.doubts.add_bit_string(self.text, digits, number, None);
                Parameter::new(&name.text, number.clone())
            }
            (_, Value::Text(value)) => {
                self.begin_definition(name)?;
                if let Ok(expression) = self.scope().parse(&value.text) {
                    for (read, _) in self.scope().reads(&expression) {
                        if let Some(other) = self.scope().parameter(read) {
                            self.define_parameter(other, is_defined, options)?;
                        }
                    }
                }
                self.end_definition();
                self.parameter(&name.text, value, "a parameter's value")?
            }
        };
        self.machine.interface.datapath.parameters[index] = parameter;
        is_defined[index] = true;
        Ok(())
    }

    /// The parameter as `--set` gives it. The file's value then needs no clock, and leaves no doubt.
    pub(super) fn overridden(
        &mut self,
        name: &str,
        options: &ReadOptions,
    ) -> Result<Option<Parameter>> {
        let mut last = None;
        for (_, value) in options.parameters.iter().filter(|(set, _)| set == name) {
            let flag = if options.nesting.is_some() { "parameters" } else { "--set" };
            let parameter = self.plain_parameter(name, value, Origin::Flag(flag))?;
            last = Some(Parameter { is_overridden: true, ..parameter });
        }
        Ok(last)
    }

    /// A parameter whose value is a number, a time or a constant expression.
    pub(super) fn parameter(
        &mut self,
        name: &str,
        value: &Name<'_>,
        role: &str,
    ) -> Result<Parameter> {
        let (text, mut scope) = (self.text, self.scope());
        let expression = scope.parse(&value.text).ok();
        let Some(expression) = expression.filter(|expression| expression.literal().is_none())
        else {
            return self.plain_parameter(name, &value.text, Origin::File(value));
        };
        let constant =
            scope.constant(&expression, role).map_err(|fault| fault.locate(text, value))?;
        let formula = constant.spelling();
        let is_fixed = formula.is_none() && !scope.reads(&expression).is_empty();
        Ok(Parameter { formula, is_fixed, ..Parameter::new(name, constant.value) })
    }

    fn error(&self, origin: Origin<'_>, message: String) -> Error {
        match origin {
            Origin::File(name) => self.text.error(name.span.clone(), message),
            Origin::Flag(flag) => Error::new(format!("`{flag}`: {message}")),
        }
    }

    /// A parameter whose value is a number or a time.
    fn plain_parameter(
        &mut self,
        name: &str,
        value: &str,
        origin: Origin<'_>,
    ) -> Result<Parameter> {
        if let Some((number, _)) =
            parse_number(value.trim()).filter(|number| number.0.bits() <= MAX_BITS.into())
        {
            return Ok(Parameter::new(name, number));
        }
        let time = Quantity::time(value).ok_or_else(|| {
            let error = self
                .error(origin, format!("{} is neither a whole number nor a time", quote(value)));
            let error =
                error.help("write a number, or a time in h, min, s, ms, us or ns, as in \"20 ms\"");
            match origin {
                Origin::File(_) if value.contains(['*', '/', '+', '-']) => error.help(
                    "an expression has whole numbers and parameters, and no times, as in `3 * BIT / 2`",
                ),
                _ => error,
            }
        })?;
        let Some(clock) = &self.machine.interface.datapath.clock else {
            let error =
                self.error(origin, format!("{} is a time, and there is no clock", quote(value)));
            return Err(error.remedy(
                Remedy::SetClock,
                "add \"clock\": \"12 MHz\" to JSON or to Mermaid's front matter, or give `--clock 12MHz`",
            ));
        };
        let (cycles, is_rough) = time.cycles(clock);
        if is_rough && cycles != Bits::ZERO {
            let cycles = count(usize::try_from(&cycles).unwrap_or(usize::MAX), "cycle");
            let message = format!(
                "{} is rounded by more than 1%, to {cycles} of {}",
                quote(value),
                clock.text
            );
            self.notes.push(
                self.error(origin, message)
                    .help("use a faster clock, or give the number of cycles")
                    .into_warning(),
            );
        }
        Ok(Parameter { time: Some(time), ..Parameter::new(name, cycles) })
    }

    /// The parameter that `after` names, or else a new one, named after the state. `own` has those
    /// that are made so far, by the place of their `after`.
    fn duration(
        &mut self,
        rule: &Rule<'_>,
        after: &Name<'_>,
        own: &mut FxHashMap<usize, usize>,
        options: &ReadOptions,
    ) -> Result<usize> {
        let interface = &self.machine.interface;
        let parameters = &interface.datapath.parameters;
        let declared =
            Vec::from_iter(parameters.iter().filter(|p| p.is_declared).map(|p| p.name.as_str()));
        if let Some(index) = declared
            .iter()
            .position(|name| *name == after.text.trim())
            .or(own.get(&after.span.start).copied())
        {
            return Ok(index);
        } else if after.text.contains(['&', '|']) {
            let message = format!("{} joins a duration with a guard", quote(&after.text));
            return Err(self
                .text
                .error(after.span.clone(), message)
                .help("in a label, `after 3 s, if a || b` waits for the timer and then for either input")
                .help("for an input that does not wait for the timer, add a transition of its own"));
        } else if after.text.trim().starts_with(|c: char| c.is_alphabetic() || c == '_')
            && !after.text.contains(['*', '/', '%', '+', '-', '<', '>', '?'])
        {
            let error = self.text.error(
                after.span.clone(),
                format!("parameter {} is not declared", quote(&after.text)),
            );
            return Err(error.help(choices(&after.text, "parameters", &declared)));
        }
        // Two transitions of a state that wait equally long wait for the same thing.
        let is_twin = |other: &&Rule<'_>| {
            other.from.text == rule.from.text
                && other.after.as_ref().is_some_and(|other| other.text == after.text)
        };
        let twins = self.controller.rules.iter().filter(is_twin);
        if let Some(index) =
            twins.filter_map(|twin| own.get(&twin.after.as_ref()?.span.start).copied()).next()
        {
            return Ok(index);
        }
        let state =
            if rule.from.text == WILDCARD && self.has_wildcard { "any" } else { &rule.from.text };
        let name = self.free_parameter_name(&format!("{}_CYCLES", shouted(state)));
        let parameter = match self.overridden(&name, options)? {
            Some(parameter) => parameter,
            None => self.parameter(&name, after, "a duration")?,
        };
        let parameters = &mut self.machine.interface.datapath.parameters;
        parameters.push(Parameter { is_declared: false, ..parameter });
        Ok(*own.entry(after.span.start).or_insert(parameters.len() - 1))
    }

    /// `base`, with a number after it if a parameter has that name already.
    pub(super) fn free_parameter_name(&self, base: &str) -> String {
        let parameters = &self.machine.interface.datapath.parameters;
        let numbered = (2..).map(|number| format!("{base}_{number}"));
        let mut names = [base.to_owned()].into_iter().chain(numbered);
        names.find(|name| parameters.iter().all(|p| p.name != *name)).expect("numbers never end")
    }

    fn validate_durations(
        &mut self,
        rules: &[&Rule<'_>],
        durations: &[Option<usize>],
    ) -> Result<()> {
        let parameters = &self.machine.interface.datapath.parameters;
        for (after, index) in
            rules.iter().zip(durations).filter_map(|(rule, index)| rule.after.as_ref().zip(*index))
        {
            let parameter = &parameters[index];
            let (fault, help) = match parameter.value.bits() {
                0 if parameter.time.is_some() => {
                    ("less than half a cycle", "use a faster clock, or a longer time")
                }
                0 => ("0 cycles", "a state lasts at least one cycle, which is \"after\": 1"),
                64.. => ("longer than 2^63 cycles", "use a shorter time"),
                _ => continue,
            };
            let what = if parameter.is_declared || parameter.is_overridden {
                quote(&parameter.name)
            } else {
                "this duration".to_owned()
            };
            return Err(self
                .text
                .error(after.span.clone(), format!("{what} is {fault}"))
                .help(help));
        }
        Ok(())
    }

    /// The timer's parameters have one type, since its width comes from all of them. Formulas are
    /// only for integers, so those that such a parameter has a part in become numbers.
    fn widen_long_durations(&mut self, durations: &[Option<usize>]) {
        let datapath = &mut self.machine.interface.datapath;
        let durations = || durations.iter().flatten().copied();
        if durations().all(|index| datapath.parameters[index].width == INTEGER_WIDTH) {
            return;
        }
        durations().for_each(|index| datapath.parameters[index].width = LONG_WIDTH);
        for index in 0..datapath.parameters.len() {
            let Some(formula) = &datapath.parameters[index].formula else { continue };
            let is_long = |index: usize| datapath.parameters[index].width > INTEGER_WIDTH;
            if is_long(index) || formula.parameters().any(is_long) {
                datapath.fix(&Formula::Parameter(index));
                datapath.parameters[index].formula = None;
            }
        }
    }
}

/// `MainGreen` as `MAIN_GREEN`.
pub(super) fn shouted(name: &str) -> String {
    let (name, mut shouted) = (letters(name), String::new());
    for (at, c) in name.char_indices() {
        let is_new_word =
            c.is_ascii_uppercase() && name[..at].ends_with(|c: char| c.is_ascii_lowercase());
        shouted.extend(is_new_word.then_some('_').into_iter().chain([c.to_ascii_uppercase()]));
    }
    if shouted.starts_with(|c: char| c.is_ascii_digit()) { format!("S_{shouted}") } else { shouted }
}

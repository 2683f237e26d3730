//! The names that a controller declares, and the sizes of its signals.

use rustc_hash::FxHashMap;

use super::{Controller, Reader, Size};
use crate::base::prose::quote;
use crate::base::{Name, Result, Text};
use crate::machine::{Formula, Interface, Kind, MAX_BITS, Signal};

impl Controller<'_> {
    /// Refuses a name that stands for two things.
    pub(super) fn validate_names(&self, text: &Text) -> Result<()> {
        let inputs = self.inputs.iter().map(|(name, _)| (name, "an input"));
        let outputs = self.outputs.iter().map(|(name, _)| (name, "an output"));
        let registers = self.registers.iter().map(|register| (&register.name, "a register"));
        let wires = self.wires.iter().map(|wire| (&wire.name, "a wire"));
        let parameters = self.parameters.iter().map(|parameter| (&parameter.name, "a parameter"));
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        for name in self.instances.iter().map(|instance| &instance.name) {
            if !name.text.chars().all(is_word) || !name.text.starts_with(|c: char| !c.is_numeric())
            {
                let message = format!("{} cannot be an instance's name", quote(&name.text));
                let help = "use letters, digits and `_`, and begin with a letter";
                return Err(text.error(name.span.clone(), message).help(help));
            }
        }
        let mut nouns = FxHashMap::default();
        for (name, noun) in inputs.chain(outputs).chain(registers).chain(wires).chain(parameters) {
            match (nouns.insert(name.text.as_ref(), noun), noun) {
                // Each of these drives the output of its name.
                (Some("an output"), "a register" | "a wire") => {}
                (Some(other), _) if other != noun => {
                    let message = format!("{} is both {other} and {noun}", quote(&name.text));
                    return Err(text.error(name.span.clone(), message).help("rename one of them"));
                }
                _ => {}
            }
        }
        Ok(())
    }
}

impl Reader<'_, '_> {
    pub(super) fn declare_signals(&mut self) -> Result<()> {
        let inputs = self.signals(&self.controller.inputs, "inputs")?;
        let outputs = self.signals(&self.controller.outputs, "outputs")?;
        let interface = &mut self.machine.interface;
        let datapath = std::mem::take(&mut interface.datapath);
        *interface = Interface { datapath, ..Interface::new(Kind::Controller, inputs, outputs) };
        Ok(())
    }

    fn signals(&mut self, declared: &[(Name<'_>, Size<'_>)], plural: &str) -> Result<Vec<Signal>> {
        let (mut signals, mut bits) = (Vec::new(), 0);
        for (name, width) in declared {
            let width = self.width(name, width)?;
            bits += width;
            self.validate_total(name, bits, plural, MAX_BITS)?;
            signals.push(Signal::new(name.text.as_ref(), width));
        }
        Ok(signals)
    }

    /// The width of the signal `name`. The datapath keeps its formula, if it has one.
    pub(super) fn width(&mut self, name: &Name<'_>, width: &Size<'_>) -> Result<u32> {
        let (width, formula) = self.size(width, "width", MAX_BITS)?;
        if formula.is_some() {
            let spellings = &mut self.machine.interface.datapath.spellings;
            spellings.entry(name.text.to_string()).or_default().width = formula;
        }
        Ok(width)
    }

    /// A width or a depth, and its formula unless it is a plain number.
    pub(super) fn size(
        &mut self,
        size: &Size<'_>,
        noun: &str,
        limit: u32,
    ) -> Result<(u32, Option<Formula>)> {
        let written = match size {
            Size::Known(number) => return Ok((*number, None)),
            Size::Written(written) => written,
        };
        let (text, mut scope) = (self.text, self.scope());
        let expression = scope.parse(&written.text);
        let constant = expression.and_then(|size| scope.fixed(&size, &format!("a {noun}")));
        let constant = constant.map_err(|fault| fault.locate(text, written))?;
        if (1..=limit).contains(&constant.saturated()) {
            return Ok((constant.saturated(), constant.spelling()));
        }
        let message = format!("this {noun} is {}, and must be from 1 to {limit}", constant.value);
        let help = match written.text.contains("$clog2") && constant.saturated() == 0 {
            true => "`$clog2(1)` is 0; for a size that may be 1, write `N > 1 ? $clog2(N) : 1`",
            false => "correct it, or the parameters that it is computed from",
        };
        Err(text.error(written.span.clone(), message).help(help))
    }
}

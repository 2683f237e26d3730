//! A module that the user wrote in HDL, as the machine of an instance. It is instantiated as it is
//! written, and its source's machine is only a model of its gates.

use crate::base::prose::quote;
use crate::base::{Error, Result, flag_value};
use crate::options::{Lang, Reset};

#[derive(Debug)]
pub(crate) struct Foreign {
    pub module: String,
    pub lang: Lang,
    /// The name of its file without folders, and the text.
    pub file: String,
    pub text: String,
    /// All the modules in that text.
    pub modules: Vec<String>,
    /// Whether the text names other files, which the tools would not find.
    pub names_files: bool,
    pub clock: Option<String>,
    pub reset: Option<(String, Reset)>,
    /// The VHDL ports that are `unsigned` or `signed`, each with that type.
    pub numeric_ports: Vec<(String, String)>,
    /// Whether it stores anything. If its gates are not known, it counts as doing so.
    pub has_registers: bool,
    /// Why there is no model of it in a system with a reset, and in one without.
    pub obstacles: [Option<Error>; 2],
}

impl Foreign {
    /// Refuses to model it in a system with this kind of reset, unless the model is then exact.
    pub(super) fn validate_model(&self, reset: Reset) -> Result<()> {
        let unknown = |error: Error| {
            error.help(format!(
                "so there is no model of {}; the design can still be written",
                quote(&self.module)
            ))
        };
        if let Some(obstacle) = &self.obstacles[usize::from(reset == Reset::None)] {
            return Err(unknown(obstacle.clone()));
        }
        match self.reset.as_ref().filter(|_| self.has_registers && reset != Reset::None) {
            Some((port, own)) if own.is_async() != reset.is_async() => {
                let [own_kind, kind] = [own, &reset]
                    .map(|it| if it.is_async() { "asynchronous" } else { "synchronous" });
                let message = format!(
                    "the reset {} of {} is {own_kind}, and that of the system is {kind}",
                    quote(port),
                    quote(&self.module)
                );
                Err(Error::new(message)
                    .help(format!("give the system `--reset {}`", flag_value(*own))))
            }
            _ => Ok(()),
        }
    }

    /// Refuses what an instance asks of it and its ports cannot do.
    pub(crate) fn validate_controls(&self, has_enable: bool, has_clear: bool) -> Result<()> {
        let module = quote(&self.module);
        let has_synchronous_reset = self.reset.as_ref().is_some_and(|(_, kind)| !kind.is_async());
        if self.has_registers && has_enable {
            Err(Error::new(format!("{module} is HDL, and cannot be paused from outside"))
                .help("it can have no `enable`, nor be in a system with `--enable`; give it an input for that, and connect it"))
        } else if self.has_registers && has_clear && !has_synchronous_reset {
            Err(Error::new(format!(
                "{module} has no synchronous reset, which an instance's `reset` needs"
            ))
            .help("give it an input for that, and connect it"))
        } else {
            Ok(())
        }
    }
}

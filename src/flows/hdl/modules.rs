//! The ports that a tool found in a user's module, and whether they are the expected ones.

use crate::base::prose::{choices, count, list, quote};
use crate::base::{Error, Result};
use crate::ports::{Direction, Port, Ports};

#[derive(Clone)]
pub(crate) struct Module {
    pub name: String,
    pub ports: Vec<FoundPort>,
}

#[derive(Clone)]
pub(crate) struct FoundPort {
    pub name: String,
    pub is_input: bool,
    pub width: u32,
}

impl FoundPort {
    pub(super) fn has_shape_of(&self, port: &Port) -> bool {
        (self.is_input, self.width) == (port.direction == Direction::Input, port.width)
    }
}

impl Module {
    pub(super) fn port(&self, name: &str) -> Option<&FoundPort> {
        self.ports.iter().find(|found| found.name == name)
    }

    /// Refuses a module whose ports differ from `ports`. It may have further outputs.
    pub(crate) fn validate_ports(&self, ports: &Ports) -> Result<()> {
        let shape = |is_input, width: u32| {
            format!(
                "an {} of {}",
                if is_input { "input" } else { "output" },
                count(width as usize, "bit")
            )
        };
        for port in ports.all() {
            if let Some(found) = self.port(&port.name).filter(|found| !found.has_shape_of(port)) {
                let message =
                    format!("port {} is {}", quote(&port.name), shape(found.is_input, found.width));
                let wanted = shape(port.direction == Direction::Input, port.width);
                return Err(Error::new(message).help(format!("it must be {wanted}")));
            }
        }
        let missing = Vec::from_iter(ports.all().filter(|port| self.port(&port.name).is_none()));
        if !missing.is_empty() {
            let names = list(missing.iter().map(|port| &port.name));
            return Err(Error::new(format!("module {} has no port {names}", quote(&self.name)))
                .help(format!(
                    "its ports are {}",
                    list(self.ports.iter().map(|port| &port.name))
                )));
        }
        let inputs = Vec::from_iter(ports.all_inputs().map(|port| &port.name));
        match self.ports.iter().find(|found| found.is_input && !inputs.contains(&&found.name)) {
            None => Ok(()),
            Some(extra) => Err(Error::new(format!(
                "module {} has an input {} that the machine does not",
                quote(&self.name),
                quote(&extra.name)
            ))
            .help(choices(&extra.name, "inputs", &inputs))),
        }
    }
}

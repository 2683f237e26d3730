//! The modules that a tool found in a user's file, and whether one fits the expected ports.

use crate::base::prose::{choices, count, list, quote};
use crate::base::{Error, Result};
use crate::options::Lang;
use crate::ports::{Namer, Port, Ports};

pub(crate) struct Module {
    pub name: String,
    pub ports: Vec<FoundPort>,
}

pub(crate) struct FoundPort {
    pub name: String,
    pub is_input: bool,
    pub width: u32,
}

/// The module to test among those that nothing instantiates. A testbench has no ports.
pub(crate) fn top(mut modules: Vec<Module>) -> Result<Module> {
    modules.retain(|module| !module.ports.is_empty());
    let names: Vec<String> = modules.iter().map(|module| module.name.clone()).collect();
    match (modules.pop(), modules.is_empty()) {
        (Some(only), true) => Ok(only),
        (Some(_), false) => {
            Err(Error::new(format!("there are several top modules: {}", list(names)))
                .help("choose one with `--module`"))
        }
        (None, _) => Err(Error::new("there is no top module with ports")
            .help("if the file holds a testbench too, name the design with `--module`")),
    }
}

impl Module {
    /// For VHDL, which ignores case: spells each port as `ports` does.
    pub(crate) fn follow_case_of(&mut self, ports: &Ports) {
        for found in &mut self.ports {
            if let Some(port) = ports.all().find(|port| port.name.eq_ignore_ascii_case(&found.name))
            {
                found.name.clone_from(&port.name);
            }
        }
    }

    /// Refuses a module whose ports differ from `ports`, naming the options that would make them
    /// fit. It may have further outputs.
    pub(crate) fn check_ports(&self, ports: &Ports) -> Result<()> {
        if !Namer::new(ports.lang).is_legal(&self.name) {
            return Err(Error::new(format!(
                "the module's name {} is not a plain identifier",
                quote(&self.name)
            ))
            .help(format!(
                "rename it, with ASCII letters, digits and `_`, and avoid {}'s keywords",
                if ports.lang == Lang::Vhdl { "VHDL-2008" } else { "SystemVerilog" }
            )));
        }
        let inputs = ports.all_inputs().map(|port| (port, true));
        let expected: Vec<(&Port, bool)> =
            inputs.chain(ports.all_outputs().map(|port| (port, false))).collect();
        let mut spare: Vec<&FoundPort> = self
            .ports
            .iter()
            .filter(|found| ports.all().all(|port| port.name != found.name))
            .collect();
        let mut missing = Vec::new();
        for &(port, is_input) in &expected {
            let Some(found) = self.ports.iter().find(|found| found.name == port.name) else {
                missing.push((port, is_input));
                continue;
            };
            if (found.is_input, found.width) != (is_input, port.width) {
                let shape = |is_input, width: u32| {
                    format!(
                        "an {} of {}",
                        if is_input { "input" } else { "output" },
                        count(width as usize, "bit")
                    )
                };
                let message =
                    format!("port {} is {}", quote(&port.name), shape(found.is_input, found.width));
                return Err(
                    Error::new(message).help(format!("it must be {}", shape(is_input, port.width)))
                );
            }
        }
        if missing.is_empty() {
            return match spare.iter().find(|found| found.is_input) {
                None => Ok(()),
                Some(extra) => Err(Error::new(format!(
                    "module {} has an input {} that the machine does not",
                    quote(&self.name),
                    quote(&extra.name)
                ))
                .help(choices(
                    &extra.name,
                    "inputs",
                    &ports.all_inputs().map(|port| &port.name).collect::<Vec<_>>(),
                ))),
            };
        }
        let names = list(missing.iter().map(|(port, _)| &port.name));
        let mut error = Error::new(format!("module {} has no port {names}", quote(&self.name)))
            .help(format!("its ports are {}", list(self.ports.iter().map(|port| &port.name))));
        if let Some(flags) = fitting_flags(missing, &mut spare) {
            error = error.help(format!("if they are meant so, add `{flags}`"));
        }
        Err(error)
    }
}

/// Options under which each missing port is one of the `spare` ones, or is not wanted.
fn fitting_flags(mut missing: Vec<(&Port, bool)>, spare: &mut Vec<&FoundPort>) -> Option<String> {
    let is_optional =
        |port: &Port| ["in_valid", "trap", "rst", "rst_n"].contains(&port.usual_name.as_str());
    let (mut renames, mut omitted, mut flags) = (Vec::new(), Vec::new(), Vec::new());
    // Likely names are paired first. What is left is paired in order, the needed ports first.
    missing.sort_by_key(|(port, _)| is_optional(port));
    for by_name in [true, false] {
        missing.retain(|&(port, is_input)| {
            let fits = |found: &&FoundPort| {
                (found.is_input, found.width) == (is_input, port.width)
                    && (!by_name || resembles(&port.usual_name, &found.name))
            };
            let Some(found) = spare.iter().position(fits).map(|index| spare.remove(index)) else {
                return true;
            };
            let looks_low = found.name.to_lowercase().ends_with('n')
                || found.name.to_lowercase().starts_with('n');
            let usual = match port.usual_name.as_str() {
                "rst" if by_name && looks_low => {
                    flags.push("--reset sync-low".to_owned());
                    "rst_n"
                }
                usual => usual,
            };
            renames.extend((usual != found.name).then(|| format!("{usual}={}", found.name)));
            false
        });
    }
    for (port, _) in missing {
        match port.usual_name.as_str() {
            "in_valid" | "trap" => omitted.push(port.usual_name.clone()),
            "rst" | "rst_n" => flags.push("--reset none".to_owned()),
            _ => return None,
        }
    }
    for (flag, items) in [("--rename", renames), ("--omit", omitted)] {
        flags.extend((!items.is_empty()).then(|| format!("{flag} {}", items.join(","))));
    }
    Some(flags.join(" "))
}

/// Whether `found` is a name that people give to the port `usual`.
fn resembles(usual: &str, found: &str) -> bool {
    let found = found.to_lowercase();
    let hints: &[&str] = match usual {
        "clk" => &["clk", "clock"],
        "rst" | "rst_n" => &["rst", "reset", "clr", "clear"],
        "in_valid" => &["valid", "vld", "enable"],
        "trap" => &["trap", "err", "dead", "devil"],
        _ => &[],
    };
    let is_short_enable = usual == "in_valid" && ["en", "ena", "ce"].contains(&found.as_str());
    is_short_enable
        || hints.iter().any(|hint| found.contains(hint))
        || strsim::osa_distance(&usual.to_lowercase(), &found) <= usual.len() / 4
}

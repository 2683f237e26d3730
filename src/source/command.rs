//! The command line that stands for a source and its options.

use super::Source;
use crate::base::flag_value;
use crate::base::prose::shell_word;
use crate::options::Options;

impl Source {
    /// A command that makes the design. It names no folder, so it is the same on every machine.
    pub(crate) fn command(&self, options: &Options) -> String {
        let usual = Options::default();
        let mut words = vec!["fa2hdl".to_owned(), self.arguments.clone()];
        let mut add = |flag: &str, value: Option<String>| {
            words.extend(value.map(|value| format!("{flag}{value}")))
        };
        let switch = |is_on: bool| is_on.then(String::new);
        let list = |items: Vec<String>| (!items.is_empty()).then(|| shell_word(&items.join(",")));
        let omitted = [("in_valid", options.omit_in_valid), ("trap", options.omit_trap)];
        add("--", options.style.map(flag_value));
        add("--encoding ", options.encoding.map(flag_value));
        add("--reset ", (options.reset != usual.reset).then(|| flag_value(options.reset)));
        add("--undefined ", options.undefined.map(flag_value));
        add("--minimize", switch(options.minimize == Some(true)));
        add("--no-minimize", switch(options.minimize == Some(false)));
        add("--registered", switch(options.registered));
        add("--safe=", options.safe.map(flag_value));
        add("--optimize", switch(options.optimize));
        add("--variant ", (options.variant != usual.variant).then(|| options.variant.to_string()));
        add("--lut-inputs ", options.lut_inputs.map(|inputs| inputs.to_string()));
        add(
            "--arch ",
            (options.architecture != usual.architecture).then(|| flag_value(options.architecture)),
        );
        add("--flip-flop ", options.flip_flop.map(flag_value));
        add("--stride ", (options.stride != usual.stride).then(|| options.stride.to_string()));
        add("--target ", (options.target != usual.target).then(|| flag_value(options.target)));
        add("--enable", switch(options.enable));
        add(
            "--omit ",
            list(omitted.iter().filter(|port| port.1).map(|port| port.0.to_owned()).collect()),
        );
        add(
            "--rename ",
            list(options.rename.iter().map(|(old, new)| format!("{old}={new}")).collect()),
        );
        add(
            "--max-states ",
            (options.max_states > usual.max_states).then(|| options.max_states.to_string()),
        );
        add("--lang ", options.lang.map(flag_value));
        add("--module ", options.module.clone());
        add("-o ", options.base_name().map(shell_word));
        words.join(" ")
    }
}

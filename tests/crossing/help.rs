//! What a command says that it takes.

#[derive(Default)]
pub struct Help {
    pub commands: Vec<String>,
    pub flags: Vec<String>,
    /// As `--lang=vhdl`. Those of an argument that has no flag stand alone.
    pub values: Vec<String>,
}

impl Help {
    /// That of a subcommand, or with the empty name that of fa2hdl itself.
    pub fn of(name: &str) -> Self {
        let mut all = fa2hdl::frontend::commands();
        all.build();
        let command = if name.is_empty() { &all } else { all.find_subcommand(name).unwrap() };
        let mut help = Self::default();
        help.commands.extend(command.get_subcommands().map(|own| own.get_name().to_owned()));
        for argument in command.get_arguments() {
            let flag = argument.get_long().map(|long| format!("--{long}"));
            let prefix = flag.as_ref().map_or(String::new(), |flag| format!("{flag}="));
            help.flags.extend(flag);
            let values = argument.get_possible_values();
            let shown = values.iter().filter(|value| !value.is_hide_set());
            help.values.extend(shown.map(|value| format!("{prefix}{}", value.get_name())));
        }
        help
    }
}

//! The arguments that say how to read a file.

use std::path::Path;

use super::host::Host;
use crate::{DEFAULT_MAX_STATES, Format, Labels, ReadOptions, Result, Source};

#[derive(clap::Args)]
#[command(next_help_heading = "Reading")]
pub struct ReadArgs {
    /// The source's format, if fa2hdl does not recognize it by itself
    #[arg(long, value_name = "FORMAT")]
    from: Option<Format>,
    /// How to read a transition's label that has several characters
    #[arg(long, value_name = "HOW", default_value = "auto")]
    labels: Labels,
    /// The start state. This replaces the one in the file, if there is one
    #[arg(long, value_name = "STATE")]
    start: Option<String>,
    /// A label that means ε (no input) in this file, such as e or $
    #[arg(long, value_name = "SYMBOL", allow_hyphen_values = true)]
    epsilon: Option<String>,
    /// The rate of the clock, as in 12MHz, for turning a controller's times into cycles [default: the file's]
    #[arg(long, value_name = "RATE")]
    clock: Option<String>,

    /// Give a parameter another number or time. Write it as in DELAY=5; you may set several
    #[arg(long, value_name = "NAME=VALUE", value_delimiter = ',', value_parser = setting)]
    set: Vec<(String, String)>,

    /// The module to read, if the source is HDL [default: the top one]
    #[arg(long, value_name = "NAME")]
    top: Option<String>,
    /// The register that holds the state, if the source is HDL [default: the likeliest]
    #[arg(long, value_name = "NAME")]
    state_register: Option<String>,

    /// Stop with an error if an automaton would get more states than this
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_STATES as u32)]
    max_states: u32,
}

fn setting(text: &str) -> std::result::Result<(String, String), &'static str> {
    let (name, value) = text.rsplit_once('=').ok_or("write it as NAME=VALUE, as in DELAY=5")?;
    Ok((name.trim().to_owned(), value.trim().to_owned()))
}

impl ReadArgs {
    /// Reads one file, and prints its warnings.
    pub fn load(&self, host: &dyn Host, file: &Path, options: ReadOptions) -> Result<Source> {
        let source = host.read_source(file, &self.options(options))?;
        host.tell(source.notes());
        Ok(source)
    }

    /// `options`, with these arguments over them.
    pub fn options(&self, mut options: ReadOptions) -> ReadOptions {
        options.format = self.from;
        options.max_states = self.max_states();
        options.labels = self.labels;
        options.start.clone_from(&self.start);
        options.clock = self.clock.clone().or(options.clock);
        options.parameters.clone_from(&self.set);
        options.epsilon.clone_from(&self.epsilon);
        options.top.clone_from(&self.top);
        options.state_register.clone_from(&self.state_register);
        options
    }

    pub fn max_states(&self) -> usize {
        self.max_states as usize
    }
}

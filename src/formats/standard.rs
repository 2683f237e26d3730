//! The standard parts: small machines that any system may use as `std:NAME`.

use std::fmt;

use super::{Format, ReadOptions};
use crate::base::prose::{choices, quote, wrap};
use crate::base::{Error, Result, Text};
use crate::machine::Signal;
use crate::source::Source;

/// A standard part, as a Mermaid file that a user can copy and change. It displays as a summary.
#[derive(Clone, Copy, Debug)]
pub struct StandardPart {
    name: &'static str,
    text: &'static str,
}

macro_rules! parts {
    ($($name:literal),*) => {
        [$(StandardPart { name: $name, text: include_str!(concat!("../../parts/", $name, ".mmd")) }),*]
    };
}

const PARTS: &[StandardPart] = &parts![
    "ticker",
    "counter",
    "edge",
    "synchronizer",
    "debouncer",
    "stretcher",
    "uart_rx",
    "uart_tx",
    "hex_digit",
    "display"
];

impl StandardPart {
    /// All of them.
    pub fn all() -> impl Iterator<Item = Self> {
        PARTS.iter().copied()
    }

    /// The one of this name, with or without `std:` before it.
    pub fn named(name: &str) -> Result<Self> {
        let name = name.strip_prefix("std:").unwrap_or(name);
        Self::all().find(|part| part.name == name).ok_or_else(|| {
            let names = Vec::from_iter(Self::all().map(Self::name));
            Error::new(format!("there is no standard part {}", quote(name))).help(choices(
                name,
                "standard parts",
                &names,
            ))
        })
    }

    /// Its name, such as `ticker`.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// Its file.
    pub fn text(self) -> &'static str {
        self.text
    }

    pub(super) fn read(self, options: &ReadOptions) -> Result<Source> {
        let options = ReadOptions { format: Some(Format::Mermaid), ..options.clone() };
        super::read(&Text::new(format!("std:{}", self.name), self.text), &options)
    }
}

impl fmt::Display for StandardPart {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let source = self.read(&ReadOptions::default()).expect("the tests read each part");
        let interface = source.interface();
        let datapath = &interface.datapath;
        let signal =
            |own: &Signal| match datapath.spellings.get(&own.name).and_then(|it| it.width.as_ref())
            {
                Some(width) => format!("{} ({} bits)", own.name, datapath.formula_text(width)),
                None if own.width > 1 => format!("{} ({} bits)", own.name, own.width),
                None => own.name.clone(),
            };
        let parameters =
            datapath.parameters.iter().filter(|own| own.is_declared && own.formula.is_none());
        writeln!(f, "std:{}", self.name)?;
        for line in wrap(source.description.as_deref().unwrap_or_default(), 96) {
            writeln!(f, "  {line}")?;
        }
        for (title, items) in [
            (
                "parameters:",
                Vec::from_iter(parameters.map(|own| format!("{} = {}", own.name, own.value))),
            ),
            ("inputs:", interface.inputs.iter().map(signal).collect()),
            ("outputs:", interface.outputs.iter().map(signal).collect()),
        ] {
            if !items.is_empty() {
                writeln!(f, "  {title:11} {}", items.join(", "))?;
            }
        }
        Ok(())
    }
}

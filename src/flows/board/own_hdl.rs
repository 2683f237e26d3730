//! The files of a system's instances that the user wrote in HDL.

use std::path::Path;

use crate::base::prose::quote;
use crate::base::{Error, Result};
use crate::design::Design;
use crate::options::Lang;
use crate::ports::Namer;

/// The modules that every project has, whatever its parts are called.
const FIXED_MODULES: [&str; 3] = ["top", "top_tb", "top_probes"];

pub(super) fn validate(design: &Design) -> Result<()> {
    for foreign in design.foreign() {
        let is_fixed =
            |name: &&String| FIXED_MODULES.iter().any(|own| own.eq_ignore_ascii_case(name));
        if let Some(name) = foreign.modules.iter().find(is_fixed) {
            let (file, name) = (quote(&foreign.file), quote(name));
            return Err(Error::new(format!(
                "{file} has a module {name}, and so has a board's project"
            ))
            .help("rename the module in that file"));
        }
    }
    Ok(())
}

/// The name and the text of each file. It keeps its name unless one of the `others` has that, or
/// the tools' scripts would have to quote it.
pub(super) fn files<'a>(
    design: &Design,
    others: impl Iterator<Item = &'a str>,
) -> Vec<(String, String)> {
    let mut namer = Namer::new(Lang::Vhdl);
    others.chain(FIXED_MODULES).for_each(|stem| _ = namer.take(stem));
    let files = design.foreign().into_iter().map(|foreign| {
        let stem = Path::new(&foreign.file).file_stem().unwrap_or_default().to_string_lossy();
        let name = format!("{}.{}", namer.make(&stem, "my"), foreign.lang.extension());
        (name, foreign.text.clone())
    });
    files.collect()
}

/// The language of a file of the project.
pub(super) fn lang_of(file: &str) -> Lang {
    Lang::of_file(Path::new(file)).unwrap_or(Lang::Verilog)
}

/// The language as which Yosys and Icarus read all of these files, of which `top` is the last.
pub(super) fn lang_of_all(files: &[&str]) -> Lang {
    match files.last().map_or(Lang::Verilog, |top| lang_of(top)) {
        Lang::Verilog if files.iter().any(|file| lang_of(file) == Lang::SystemVerilog) => {
            Lang::SystemVerilog
        }
        lang => lang,
    }
}

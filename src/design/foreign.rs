//! The user's own HDL inside a system.

use super::{Design, Reference};
use crate::base::prose::quote;
use crate::base::{Error, Note, Result};
use crate::options::{Lang, Options};
use crate::source::{Foreign, Source};

/// The HDL that the instances of `source` use, at any depth, once for each text.
fn texts(source: &Source) -> Vec<&Foreign> {
    let mut found: Vec<&Foreign> = Vec::new();
    for foreign in source.all_parts().into_iter().filter_map(|part| part.source.foreign.as_deref())
    {
        if found.iter().all(|known| known.text != foreign.text) {
            found.push(foreign);
        }
    }
    found
}

/// The names of the modules in that HDL, which those of the design must keep clear of.
pub(super) fn modules(
    source: &Source,
    top: &str,
    options: &Options,
    notes: &mut Vec<Note>,
) -> Result<Vec<String>> {
    let lang = options.chosen_lang();
    let mut names = vec![top.to_owned()];
    for foreign in texts(source) {
        let file = quote(&foreign.file);
        if lang == Lang::RustHdl {
            return Err(Error::new(format!(
                "a design in RustHDL cannot have an instance of {file}"
            ))
            .help(format!("write the design in {}", foreign.lang)));
        } else if !foreign.lang.shares_tools_with(lang) {
            let message =
                format!("{file} is {}, so it cannot be in one file with the {lang}", foreign.lang);
            notes.push(Note::warning(message).help("give your tool both, or use `-o FOLDER/`"));
        }
        for name in &foreign.modules {
            if names.iter().any(|known| known.eq_ignore_ascii_case(name)) {
                return Err(Error::new(format!(
                    "the design has two modules named {}; one is in {file}",
                    quote(name)
                ))
                .help("rename one of them; `--module` names the system's own"));
            }
            names.push(name.clone());
        }
    }
    Ok(names)
}

impl Design {
    pub(crate) fn foreign(&self) -> Vec<&Foreign> {
        match &self.reference {
            Reference::System(system) => texts(&system.source),
            _ => Vec::new(),
        }
    }

    /// Refuses a design whose text in `lang` lacks something, and so is of no use to a tool.
    pub(crate) fn validate_whole(&self, lang: Lang) -> Result<()> {
        for foreign in self.foreign() {
            let file = quote(&foreign.file);
            if !foreign.lang.shares_tools_with(lang) {
                return Err(Error::new(format!("{file} is {}, and this job takes only {lang}", foreign.lang))
                    .help("the free tools do not mix Verilog and VHDL; `--lang` chooses the system's language"));
            } else if foreign.names_files {
                return Err(Error::new(format!("{file} includes or loads other files, which are not in the design"))
                    .help("put their contents into it; or write the design, and give it to `--design` in a folder with them"));
            }
        }
        Ok(())
    }
}

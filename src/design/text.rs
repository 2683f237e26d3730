//! The text of a design: all of its modules in one file, or each in its own.

use super::Design;
use crate::emit;
use crate::emit::rust::Place;
use crate::options::Lang;

impl Design {
    /// The design's text. That of a system has all of its modules.
    pub fn hdl(&self) -> String {
        let own = || self.module_text(self.options.base_name());
        if self.inner.is_empty() {
            return own();
        }
        let foreign = self.foreign_texts(self.lang());
        let file = Some(self.options.base_name().unwrap_or(self.module()));
        let parts = self.parts().map(|part| part.module_text(file));
        let texts: Vec<String> = match self.lang() {
            Lang::Verilog | Lang::SystemVerilog => {
                [own()].into_iter().chain(parts.rev()).chain(foreign).collect()
            }
            // An entity is analysed before those that use it.
            Lang::Vhdl => foreign.chain(parts).chain([own()]).collect(),
            Lang::RustHdl => {
                let inline =
                    |(part, text): (&Self, String)| emit::rust::inline(part.module(), &text);
                [own()].into_iter().chain(self.parts().zip(parts).map(inline)).collect()
            }
        };
        texts.join("\n")
    }

    /// The name and the text of a file for each module, each after those that it needs. The last
    /// is that of [`Design::module`].
    pub fn files(&self) -> Vec<(String, String)> {
        let name = |design: &Self| format!("{}.{}", design.module(), self.lang().extension());
        let file = |design: &Self| (name(design), design.module_text(Some(&name(design))));
        let foreign = self.foreign().into_iter().map(|own| (own.file.clone(), own.text.clone()));
        let mut files = Vec::from_iter(foreign.chain(self.parts().map(file)));
        let (own_name, mut text) = file(self);
        if self.lang() == Lang::RustHdl {
            text.extend(self.parts().map(|part| emit::rust::beside(part.module(), &name(part))));
        }
        files.push((own_name, text));
        files
    }

    /// The design as Verilog, for the tools that read nothing else.
    pub(crate) fn verilog(&self) -> String {
        let file = self.options.base_name().or((!self.modules.is_empty()).then(|| self.module()));
        let all = [self].into_iter().chain(self.parts().rev());
        let ours = all.map(|design| emit::verilog(&design.circuit, file));
        Vec::from_iter(ours.chain(self.foreign_texts(Lang::Verilog))).join("\n")
    }

    /// The user's own modules that can stand in a file of this language.
    fn foreign_texts(&self, lang: Lang) -> impl Iterator<Item = String> {
        let fitting =
            self.foreign().into_iter().filter(move |own| own.lang.shares_tools_with(lang));
        let marker = if lang == Lang::Vhdl { "--" } else { "//" };
        fitting.map(move |own| {
            format!(
                "{marker} From {}, as it is written.\n{}\n",
                own.file.escape_default(),
                own.text.trim_end()
            )
        })
    }

    /// The designs of the modules of its instances, at any depth, each after those that it uses.
    pub(crate) fn parts(&self) -> impl DoubleEndedIterator<Item = &Self> {
        self.modules.iter().map(|module| &module.design)
    }

    /// Its own module alone, for the file of this name.
    fn module_text(&self, file: Option<&str>) -> String {
        match self.lang() {
            Lang::Verilog => emit::verilog(&self.circuit, file),
            Lang::SystemVerilog => emit::system_verilog(&self.circuit, file),
            Lang::Vhdl => emit::vhdl::design(&self.circuit),
            Lang::RustHdl => {
                let place = self.own_test.as_deref().map_or(Place::Part, Place::Top);
                emit::rust::design(&self.circuit, place)
            }
        }
    }
}

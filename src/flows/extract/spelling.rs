//! Names as their author wrote them. Those of VHDL come from the tools in lower case.

use rustc_hash::FxHashMap;

use crate::flows::hdl::sources::Sources;
use crate::flows::hdl::tokens::Tokens;
use crate::options::Lang;

/// The first spelling of each word.
pub(super) struct Spelling(FxHashMap<String, String>);

impl Spelling {
    pub(super) fn new(sources: &Sources) -> Self {
        let mut words = FxHashMap::default();
        for (_, text) in sources.texts().filter(|_| sources.lang == Lang::Vhdl) {
            for token in Tokens::of_vhdl(text).all {
                words.entry(token.text.to_ascii_lowercase()).or_insert(token.text.to_owned());
            }
        }
        Self(words)
    }

    pub(super) fn of(&self, name: &str) -> String {
        self.0.get(name).map_or(name, String::as_str).to_owned()
    }
}

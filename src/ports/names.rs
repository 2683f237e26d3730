//! Turning any name into a legal identifier that nothing else has.

use super::keywords::{VHDL_ARITHMETIC, is_keyword};
use crate::base::NameMap;
use crate::machine::Interface;
use crate::options::Lang;

/// Made-up identifiers are cut to this length.
const MAX_MADE_UP_LENGTH: usize = 48;

/// Longer names do not stand as they are: tools begin to mangle or refuse them.
const MAX_KEPT_LENGTH: usize = 100;

/// The macros of rust-hdl read a name back from printed source, in which a longer one breaks the line.
const MAX_LENGTH_IN_RUST: usize = 56;

/// The identifiers of one scope.
#[derive(Clone)]
pub(crate) struct Namer {
    lang: Lang,
    /// Each identifier in use, with the last number that was put after it to make another.
    taken: NameMap,
}

impl Namer {
    pub(crate) fn new(lang: Lang) -> Self {
        Self { lang, taken: NameMap::default() }
    }

    /// A namer that also keeps clear of what the HDL of this machine needs.
    pub(crate) fn for_machine(lang: Lang, interface: &Interface) -> Self {
        let mut namer = Self::new(lang);
        if lang == Lang::Vhdl && !interface.datapath.is_empty() {
            VHDL_ARITHMETIC.iter().for_each(|word| _ = namer.take(word));
        }
        namer
    }

    pub(crate) fn is_legal(&self, name: &str) -> bool {
        let suits_the_language = match self.lang {
            Lang::Verilog | Lang::SystemVerilog => true,
            Lang::Vhdl => name.split('_').all(|word| !word.is_empty()),
            // rust-hdl skips a field that begins with `_`, and cuts `self.` out of every path.
            Lang::RustHdl => !name.starts_with('_') && !name.ends_with("self"),
        };
        suits_the_language
            && name.len() <= self.longest()
            && name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
            && !is_keyword(name, self.lang)
    }

    fn longest(&self) -> usize {
        if self.lang == Lang::RustHdl { MAX_LENGTH_IN_RUST } else { MAX_KEPT_LENGTH }
    }

    /// What two spellings of one identifier have in common.
    fn key(&self, name: &str) -> String {
        if self.lang == Lang::Vhdl { name.to_ascii_lowercase() } else { name.to_owned() }
    }

    /// Takes `name` as it stands, if it is legal and free.
    pub(crate) fn take(&mut self, name: &str) -> bool {
        let key = self.key(name);
        let is_free = self.is_legal(name) && self.taken.get(&key).is_none();
        if is_free {
            self.taken.insert(&key, 1);
        }
        is_free
    }

    /// Takes the identifier nearest to `name`. `prefix` goes before one that cannot stand alone.
    pub(crate) fn make(&mut self, name: &str, prefix: &str) -> String {
        /// A short prefix, two underscores and a number that makes the name unique.
        const ROOM_FOR_PREFIX_AND_NUMBER: usize = 16;
        if self.take(name) {
            return name.to_owned();
        }
        let mut base = letters(name);
        base.truncate(self.longest() - ROOM_FOR_PREFIX_AND_NUMBER);
        base.truncate(base.trim_end_matches('_').len());
        // Beside a port `trap`, the state reads better as `S_TRAP` than as `TRAP_2`.
        let key = self.key(&base);
        let clashes_in_case = key != base && self.taken.get(&key).is_some();
        if !self.is_legal(&base) || (clashes_in_case && !base.starts_with(&format!("{prefix}_"))) {
            base = format!("{prefix}_{base}");
        }
        let mut candidate = base.clone();
        while !self.take(&candidate) {
            let key = self.key(&base);
            let number = self.taken.get(&key).unwrap_or(1) + 1;
            self.taken.insert(&key, number);
            candidate = format!("{base}_{number}");
        }
        candidate
    }

    /// An identifier for each name. Those that can stand as they are get first pick.
    pub(crate) fn make_all(&mut self, names: &[&str], prefix: &str) -> Vec<String> {
        self.taken.reserve(names.len());
        let kept: Vec<bool> = names.iter().map(|name| self.take(name)).collect();
        let pairs = names.iter().zip(kept);
        pairs
            .map(|(&name, kept)| if kept { name.to_owned() } else { self.make(name, prefix) })
            .collect()
    }
}

/// The letters and digits of `name` in ASCII, with `_` for each gap. Never empty.
pub(crate) fn letters(name: &str) -> String {
    let ascii = match name {
        "∅" | "{}" => "none".to_owned(),
        _ => deunicode::deunicode(name),
    };
    let mut words: Vec<&str> = ascii.split(|c: char| !c.is_ascii_alphanumeric()).collect();
    words.retain(|word| !word.is_empty());
    if words.is_empty() {
        words = ascii.chars().map(punctuation).collect();
    }
    let mut text = words.join("_");
    text.truncate(MAX_MADE_UP_LENGTH);
    match text.trim_end_matches('_') {
        "" => "unnamed".to_owned(),
        text => text.to_owned(),
    }
}

fn punctuation(c: char) -> &'static str {
    const MARKS: &str = " !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
    const NAMES: &str = "space bang quote hash dollar percent and apostrophe lparen rparen star \
        plus comma minus dot slash colon semicolon less equals greater question at lbracket \
        backslash rbracket caret underscore backtick lbrace bar rbrace tilde";
    MARKS.find(c).and_then(|index| NAMES.split(' ').nth(index)).unwrap_or("mark")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_language_has_its_own_rules() {
        let names = ["trap", "TRAP", "in", "Next", "a__b", "_c", "d_", "wire", "loop", "myself"];
        let made = |lang| Namer::new(lang).make_all(&names, "S").join(" ");
        assert_eq!(made(Lang::Verilog), "trap TRAP in Next a__b _c d_ S_wire loop myself");
        assert_eq!(made(Lang::Vhdl), "trap S_TRAP S_in S_Next a_b c d wire S_loop myself");
        assert_eq!(made(Lang::RustHdl), "trap TRAP S_in Next a__b c d_ S_wire S_loop S_myself_2");
    }

    #[test]
    fn legal_names_are_kept_and_the_others_stay_recognisable() {
        let names = ["a-b", "a_b", "enum", "{q0,q1}", "чёт", "0", "~", "", "a b"];
        let expected =
            ["a_b_2", "a_b", "S_enum", "q0_q1", "chiot", "S_0", "tilde", "unnamed", "a_b_3"];
        assert_eq!(Namer::new(Lang::Verilog).make_all(&names, "S"), expected);
    }
}

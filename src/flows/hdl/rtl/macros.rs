//! Verilog's preprocessor. A macro that is only a number stays a name, since it may name a state.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::words::{self, Template, Word, bracketed_list};
use crate::flows::hdl::sources::Sources;

/// So many words may come from macros and included files. Those that use themselves end here.
const MAX_EXPANSION: usize = 2_000_000;

/// Directives that take the rest of their line, and mean nothing to a state machine.
const IGNORED: [&str; 10] = [
    "`timescale",
    "`default_nettype",
    "`resetall",
    "`celldefine",
    "`endcelldefine",
    "`pragma",
    "`line",
    "`begin_keywords",
    "`end_keywords",
    "`undefineall",
];

pub(super) struct Preprocessor<'a> {
    sources: &'a Sources,
    macros: FxHashMap<String, Template>,
    /// Each macro that stays a name, with its value.
    pub numbers: Vec<(Word, Vec<Word>)>,
    pub missing_files: Vec<String>,
    /// If present, a macro that no file defines counts as defined, and is listed here.
    pub assumed: Option<IndexSet<String>>,
    /// What is still to be read, the next word last.
    pending: Vec<Word>,
    expanded: usize,
}

/// An `` `ifdef `` that is open.
struct Conditional {
    is_active: bool,
    was_taken: bool,
}

impl<'a> Preprocessor<'a> {
    pub(super) fn new(sources: &'a Sources) -> Self {
        let macros = FxHashMap::from_iter([("`SYNTHESIS".to_owned(), Template::default())]);
        Self {
            sources,
            macros,
            numbers: Vec::new(),
            missing_files: Vec::new(),
            assumed: None,
            pending: Vec::new(),
            expanded: 0,
        }
    }

    /// The words of a file, without directives and attributes. Its macros stay for the next file.
    pub(super) fn run(&mut self, file: usize) -> Vec<Word> {
        self.pending = self.words_of(file).into_iter().rev().collect();
        let (mut done, mut open) = (Vec::new(), Vec::<Conditional>::new());
        while let Some(word) = self.pending.pop() {
            let is_active = open.iter().all(|it| it.is_active);
            match &*word.key {
                "`ifdef" | "`ifndef" => {
                    let is_active = self.next_is_defined() == (word.key == "`ifdef");
                    open.push(Conditional { is_active, was_taken: is_active });
                }
                "`elsif" | "`else" => {
                    let holds = word.key == "`else" || self.next_is_defined();
                    if let Some(last) = open.last_mut() {
                        last.is_active = holds && !last.was_taken;
                        last.was_taken |= holds;
                    }
                }
                "`endif" => drop(open.pop()),
                "`define" => {
                    let line = self.rest_of_line(&word);
                    if is_active {
                        self.define(&line);
                    }
                }
                _ if !is_active => {}
                "`undef" => {
                    let name = self.next_macro_name();
                    self.macros.remove(&name);
                }
                "`include" => self.include(),
                key if IGNORED.contains(&key) => drop(self.rest_of_line(&word)),
                "(" if self.ahead(0) == "*" && self.ahead(1) != ")" => self.skip_attribute(),
                _ => done.extend(self.expand(word)),
            }
        }
        done
    }

    fn words_of(&self, file: usize) -> Vec<Word> {
        words::of_file(file, &self.sources.files[file].text, false)
    }

    fn ahead(&self, distance: usize) -> &str {
        self.pending.iter().rev().nth(distance).map_or("", |word| &word.key)
    }

    fn next_macro_name(&mut self) -> String {
        format!("`{}", self.pending.pop().map(|word| word.key).unwrap_or_default())
    }

    fn next_is_defined(&mut self) -> bool {
        let name = self.next_macro_name();
        let defines = |text: &str| {
            text.split("`define")
                .skip(1)
                .any(|rest| rest.split_whitespace().next() == Some(&name[1..]))
        };
        match &mut self.assumed {
            _ if self.macros.contains_key(&name) => true,
            Some(assumed) if !self.sources.texts().any(|(_, text)| defines(text)) => {
                assumed.insert(name[1..].to_owned());
                true
            }
            _ => false,
        }
    }

    fn skip_attribute(&mut self) {
        let end = self.pending.windows(2).rposition(|it| it[1].key == "*" && it[0].key == ")");
        self.pending.truncate(end.unwrap_or(0));
    }

    /// A backslash continues a line.
    fn rest_of_line(&mut self, first: &Word) -> Vec<Word> {
        let (mut words, mut place) = (Vec::new(), first.place);
        while let Some(word) = self.pending.pop_if(|word| word.place == place) {
            match &*word.key {
                "\\" => place.line += 1,
                _ => words.push(word),
            }
        }
        words
    }

    fn define(&mut self, line: &[Word]) {
        let Some((name, mut body)) = line.split_first() else { return };
        let mut formals = Vec::new();
        if body.first().is_some_and(|open| open.key == "(" && !open.has_gap) {
            let (items, length) = bracketed_list(body.iter());
            formals.extend(items.iter().map(|it| it.first().map_or("", |it| &it.key).to_owned()));
            body = &body[length..];
        }
        let key = format!("`{}", name.key);
        let template = Template { formals, body: body.to_vec() };
        if self.is_number(&template) {
            self.numbers.push((Word { key: key.clone(), ..name.clone() }, body.to_vec()));
        }
        self.macros.insert(key, template);
    }

    fn is_number(&self, template: &Template) -> bool {
        let is_part = |word: &Word| match word.is_name() {
            true => self.numbers.iter().any(|(name, _)| name.key == word.key),
            false => ![":", ";", "#", "[", ",", "@"].contains(&&*word.key),
        };
        template.formals.is_empty()
            && !template.body.is_empty()
            && template.body.iter().all(is_part)
    }

    /// A file that is missing is left out, and so its macros stay names.
    fn include(&mut self) {
        let name = self.pending.pop().map(|word| word.text).unwrap_or_default();
        let name = name.trim_matches('"');
        match self.sources.files.iter().position(|file| file.staged == name) {
            Some(file) if self.expanded < MAX_EXPANSION => self.insert(self.words_of(file)),
            None if !self.missing_files.iter().any(|known| known == name) => {
                self.missing_files.push(name.to_owned());
            }
            _ => {}
        }
    }

    fn insert(&mut self, words: Vec<Word>) {
        self.expanded += words.len() + 1;
        self.pending.extend(words.into_iter().rev());
    }

    /// Gives `word` back, unless it is a macro that is replaced.
    fn expand(&mut self, word: Word) -> Option<Word> {
        let template = self.macros.get(&word.key).filter(|it| !self.is_number(it));
        let Some(template) = template.filter(|_| self.expanded < MAX_EXPANSION) else {
            return Some(word);
        };
        let (actuals, length) = match !template.formals.is_empty() && self.ahead(0) == "(" {
            true => bracketed_list(self.pending.iter().rev()),
            false => (Vec::new(), 0),
        };
        let mut words = template.filled(&actuals);
        words.iter_mut().for_each(|own| own.place = word.place);
        words.iter_mut().take(1).for_each(|first| first.has_gap = word.has_gap);
        self.pending.truncate(self.pending.len() - length);
        self.insert(words);
        None
    }
}

//! Names as a file spells them, and the tables that number and check them.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::ReadOptions;
use crate::automata::{StateId, make_distinct};
use crate::base::prose::{choices, list, quote};
use crate::base::{Error, Name, NameMap, Remedy, Result, Span, Text};
use crate::logic::Bits;
use crate::source::StateCodes;

/// The code that a file gives a name.
#[derive(Clone)]
pub(super) struct Code<'a> {
    pub name: Name<'a>,
    pub value: Bits,
    /// The length of a bit string, or the bits that a number needs.
    pub width: u32,
}

/// The names of one kind of thing, numbered in order.
pub(super) struct Names<'t> {
    pub text: &'t Text,
    /// `state`, `symbol` and so on.
    noun: &'static str,
    names: Vec<String>,
    numbers: NameMap,
    /// Whether the file lists them, so that any other is a mistake.
    is_declared: bool,
}

impl<'t> Names<'t> {
    pub(super) fn new(
        text: &'t Text,
        noun: &'static str,
        declared: Option<&[Name<'_>]>,
    ) -> Result<Self> {
        let (mut numbers, listed) = (NameMap::default(), declared.unwrap_or_default());
        numbers.reserve(listed.len());
        for (number, name) in listed.iter().enumerate() {
            if numbers.insert(&name.text, number).is_some() {
                let message = format!("{noun} {} is declared twice", quote(&name.text));
                return Err(text
                    .error(name.span.clone(), message)
                    .help("remove or rename one of them"));
            }
        }
        let names = listed.iter().map(|name| name.text.to_string()).collect();
        Ok(Self { text, noun, names, numbers, is_declared: declared.is_some() })
    }

    /// Lets names be added to those that the file lists.
    pub(super) fn open(&mut self) {
        self.is_declared = false;
    }

    /// The start states: the one that the options name, or else the file's `own`. `advice` says how
    /// a file of this format gives one.
    pub(super) fn starts<'a>(
        &self,
        own: &[Name<'a>],
        options: &ReadOptions,
        (span, advice): (&Span, &str),
    ) -> Result<Vec<Name<'a>>> {
        let known = || Vec::from_iter(&self.names);
        match &options.start {
            Some(name) if self.numbers.get(name).is_some() => {
                Ok(vec![Name::new(name.clone(), span.clone())])
            }
            Some(name) => {
                Err(Error::new(format!("`--start` names {}, which is not a state", quote(name)))
                    .in_file(&self.text.name)
                    .help(choices(name, "states", &known())))
            }
            None if own.is_empty() => Err(self
                .text
                .error(span.clone(), "there is no start state")
                .about_states(&self.names)
                .remedy(Remedy::ChooseStart, advice)
                .remedy(
                    Remedy::ChooseStart,
                    format!("or give `--start STATE`; the states are {}", list(&self.names)),
                )),
            None => Ok(own.to_vec()),
        }
    }

    /// The number of `name`, which is new only if the file lists no names.
    pub(super) fn add(&mut self, name: &Name<'_>) -> Result<usize> {
        let number = self.number(name, self.len())?;
        if number == self.len() {
            self.names.push(self.tidy(&name.text).to_owned());
        }
        Ok(number)
    }

    /// As [`Self::add`] for each of `names` in turn, and quicker if many are new.
    pub(super) fn add_all(&mut self, names: &[Name<'_>]) -> Result<()> {
        self.numbers.reserve(names.len().saturating_sub(self.len()));
        // The copies are made afterwards: each allocation would wait for the entry before it.
        let mut new = Vec::new();
        for name in names {
            let next = self.len() + new.len();
            if self.number(name, next)? == next {
                new.push(self.tidy(&name.text));
            }
        }
        self.names.extend(new.into_iter().map(str::to_owned));
        Ok(())
    }

    /// The number of `name`, which is `next` if it is new.
    fn number(&mut self, name: &Name<'_>, next: usize) -> Result<usize> {
        if self.is_declared {
            return self.find(name);
        }
        let tidy = self.tidy(&name.text);
        let as_declared =
            if tidy.len() < name.text.len() { self.numbers.get(&name.text) } else { None };
        Ok(as_declared.unwrap_or_else(|| self.numbers.get_or_insert(tidy, next)))
    }

    /// As [`Self::add`], for a name that is likely to have the number `last` or the next, as in a
    /// file that goes state by state.
    pub(super) fn add_after(&mut self, last: usize, name: &Name<'_>) -> Result<usize> {
        let is_it = |&number: &usize| self.names.get(number).is_some_and(|own| *own == name.text);
        (last..last + 2).find(is_it).map_or_else(|| self.add(name), Ok)
    }

    /// As [`Self::add`] for each of `states` in turn, and quicker for many.
    pub(super) fn add_states<'n>(
        &mut self,
        states: impl Iterator<Item = Name<'n>> + Clone,
    ) -> Result<Vec<StateId>> {
        let known = self.numbers.get_many(states.clone());
        let state = |number: u32| StateId::new(number as usize);
        if !known.contains(&None) {
            return Ok(known.into_iter().flatten().map(state).collect());
        }
        let add = |(name, known): (Name<'_>, Option<u32>)| match known {
            Some(number) => Ok(state(number)),
            None => self.add(&name).map(StateId::new),
        };
        states.zip(known).map(add).collect()
    }

    /// Spaces around a state's name are a slip, unless it is declared with them.
    fn tidy<'n>(&self, name: &'n str) -> &'n str {
        if self.noun == "state" { name.trim() } else { name }
    }

    pub(super) fn index_of(&self, name: &str) -> Option<usize> {
        let tidied = || Some(self.tidy(name)).filter(|tidy| tidy.len() < name.len());
        self.numbers.get(name).or_else(|| self.numbers.get(tidied()?))
    }

    /// The number of a name that must be known by now.
    pub(super) fn find(&self, name: &Name<'_>) -> Result<usize> {
        self.index_of(&name.text).ok_or_else(|| {
            let (noun, known) = (self.noun, Vec::from_iter(&self.names));
            let fault = if self.is_declared { "is not declared" } else { "is not used anywhere" };
            self.text
                .error(name.span.clone(), format!("{noun} {} {fault}", quote(&name.text)))
                .help(choices(&name.text, &format!("{noun}s"), &known))
        })
    }

    pub(super) fn state(&self, name: &Name<'_>) -> Result<StateId> {
        self.find(name).map(StateId::new)
    }

    pub(super) fn len(&self) -> usize {
        self.names.len()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = String> {
        self.names.iter().cloned()
    }

    pub(super) fn as_slice(&self) -> &[String] {
        &self.names
    }

    pub(super) fn into_vec(self) -> Vec<String> {
        self.names
    }

    /// Checks that `codes` gives each name a code of its own, and returns the width they need.
    /// `extra` is a name that may have a code without being one of these.
    pub(super) fn check_codes(&self, codes: &[Code<'_>], extra: Option<&str>) -> Result<u32> {
        if codes.is_empty() {
            return Ok(1);
        }
        let noun = self.noun;
        let mut owners = FxHashMap::default();
        let mut missing = FxHashSet::from_iter(self.names.iter().map(String::as_str));
        for Code { name, value, .. } in codes {
            if extra != Some(&name.text) {
                self.find(name)?;
            }
            missing.remove(name.text.as_ref());
            if let Some(owner) = owners.insert(value, &name.text) {
                let (first, second) = (quote(owner), quote(&name.text));
                let message = format!("{noun}s {first} and {second} have the same code, {value}");
                let error = self.text.error(name.span.clone(), message);
                return Err(error.help(format!("give each {noun} a code of its own")));
            }
        }
        if let Some(last) = codes.last().filter(|_| !missing.is_empty()) {
            let missing = list(self.names.iter().filter(|name| missing.contains(name.as_str())));
            let error =
                self.text.error(last.name.span.clone(), format!("no code is given for {missing}"));
            return Err(error.help(format!("give a code for every {noun}, or for none")));
        }
        Ok(codes.iter().map(|code| code.width).max().unwrap_or(1))
    }

    /// The user's codes for these states, if there are any. One more may be given for `trap`.
    pub(super) fn state_codes(&self, codes: &[Code<'_>]) -> Result<Option<StateCodes>> {
        let width = self.check_codes(codes, Some("trap"))?;
        let entry = |code: &Code<'_>| (code.name.text.to_string(), code.value.clone());
        let by_name = codes.iter().map(entry).collect();
        Ok((!codes.is_empty()).then_some(StateCodes { width, by_name }))
    }
}

/// `names`, with primes after any that repeats an earlier one.
pub(super) fn distinct(names: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut names = Vec::from_iter(names);
    make_distinct(&mut names);
    names
}

/// The first use of each name.
pub(super) fn first_uses<'a>(uses: impl Iterator<Item = Name<'a>>) -> Vec<Name<'a>> {
    let mut firsts = IndexMap::<_, _, FxBuildHasher>::default();
    uses.for_each(|name| _ = firsts.entry(name.text).or_insert(name.span));
    firsts.into_iter().map(|(text, span)| Name { text, span }).collect()
}

//! Which register holds the state, and what its codes are called.
//!
//! A state register is one that is both given named constants and compared with them. A counter is
//! only compared with its limit, and an output is only given its values.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::constants::{Constant, Scope, scopes};
use super::front::Front;
use super::registers::{Register, leaf};
use crate::base::prose::{choices, list, quote};
use crate::base::{Error, Note, Result};
use crate::flows::hdl::sources::Sources;
use crate::logic::Bits;
use crate::options::Lang;

pub(super) struct Names {
    scopes: Vec<Scope>,
    is_vhdl: bool,
}

pub(super) struct StateRegister {
    /// Its index among the design's registers.
    pub index: usize,
    /// In the order of their declarations. No two have one code.
    pub names: Vec<StateName>,
}

pub(super) struct StateName {
    pub name: String,
    pub code: Bits,
    /// Whether it is a state even if it is never reached.
    pub is_certain: bool,
}

/// What a scope does with a signal. Constants are indices into those that it sees.
#[derive(Default)]
struct Uses {
    given: BTreeSet<usize>,
    tested: BTreeSet<usize>,
    /// Those that select one of its bits, as in a one-hot design.
    indices: BTreeSet<usize>,
    is_selector: bool,
    counts: bool,
}

/// How much a register looks like a state register. The greater, the more.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Likeness {
    is_candidate: bool,
    states: usize,
    is_selector: bool,
    is_called_so: bool,
}

impl StateRegister {
    /// The register that is `wanted`, or else the likeliest. `None` if none is likely.
    pub(super) fn choose(
        front: &Front,
        wanted: Option<&str>,
        notes: &mut Vec<Note>,
    ) -> Result<Option<Self>> {
        let Front { registers, names, .. } = front;
        if let Some(wanted) = wanted {
            let is_it =
                |name: &str| name == wanted || names.is_vhdl && name.eq_ignore_ascii_case(wanted);
            let by = |part: fn(&str) -> &str| {
                registers.iter().position(|it| {
                    it.aliases.iter().chain([&it.name]).any(|name| is_it(part(name)))
                })
            };
            let index = by(|name| name).or_else(|| by(leaf)).ok_or_else(|| {
                let known = Vec::from_iter(registers.iter().map(|register| &register.declared));
                Error::new(format!(
                    "`--state-register`: no output depends on a register {}",
                    quote(wanted)
                ))
                .help(choices(wanted, "registers", &known))
            })?;
            return Ok(Some(Self { index, names: names.of(&registers[index]).1 }));
        }
        let mut found = Vec::from_iter(registers.iter().map(|it| names.of(it)).enumerate());
        found.retain(|(_, (likeness, _))| likeness.is_candidate);
        found.sort_by_key(|(index, (likeness, _))| (Reverse(*likeness), registers[*index].place));
        let others = found.iter().skip(1).filter(|(_, (it, _))| it.states > 1 || it.is_selector);
        let others = Vec::from_iter(others.map(|(index, _)| &registers[*index].declared));
        if !others.is_empty() {
            let message =
                format!("the states are those of {}", quote(&registers[found[0].0].declared));
            let help = format!("`--state-register` chooses another, such as {}", list(others));
            notes.push(Note::remark(message).help(help));
        }
        Ok(found.into_iter().next().map(|(index, (_, names))| Self { index, names }))
    }

    pub(super) fn name_of(&self, code: &Bits) -> Option<usize> {
        self.names.iter().position(|named| named.code == *code)
    }
}

impl Names {
    pub(super) fn new(sources: &Sources) -> Self {
        Self { scopes: scopes(sources), is_vhdl: sources.lang == Lang::Vhdl }
    }

    /// A name as the author wrote it first. Those of VHDL come from the tools in lower case.
    pub(super) fn spelling(&self, name: &str) -> String {
        let mut words = self.scopes.iter().flat_map(|scope| scope.words.iter().zip(&scope.written));
        words.find(|(word, _)| *word == name).map_or(name, |(_, written)| written).to_owned()
    }

    /// Whether the text speaks of a state, whatever became of it.
    pub(super) fn has_states(&self) -> bool {
        self.scopes.iter().flat_map(|scope| &scope.words).any(|word| word.starts_with("state"))
    }

    /// The best that any scope around the register says of any of its names.
    fn of(&self, register: &Register) -> (Likeness, Vec<StateName>) {
        let is_around = |scope: &&Scope| {
            let mut places = register.places.iter();
            register.places.is_empty()
                || places.any(|at| at.file == scope.file && scope.lines().contains(&at.line))
        };
        let mut best = (Likeness::default(), Vec::new());
        for scope in self.scopes.iter().filter(|scope| scope.is_module).filter(is_around) {
            for alias in register.aliases.iter().map(|alias| leaf(alias)) {
                // GHDL puts the label of a process before the name of its variable.
                let tails = alias.match_indices('_').map(|(at, _)| &alias[at + 1..]);
                let mut signals = [alias].into_iter().chain(tails.filter(|_| self.is_vhdl));
                if let Some(signal) =
                    signals.find(|name| scope.words.iter().any(|word| word == name))
                {
                    let found = self.in_scope(scope, signal, register.bits.len());
                    if (found.0, found.1.len()) > (best.0, best.1.len()) {
                        best = found;
                    }
                }
            }
        }
        best
    }

    fn in_scope(&self, scope: &Scope, signal: &str, width: usize) -> (Likeness, Vec<StateName>) {
        let shared = self.scopes.iter().filter(|scope| !scope.is_module);
        let constants = Vec::from_iter(shared.chain([scope]).flat_map(|scope| &scope.constants));
        let by_word = FxHashMap::from_iter(constants.iter().map(|it| it.word.as_str()).zip(0..));
        let uses = Uses::find(scope, signal, &by_word, self.is_vhdl);
        let is_one_hot = uses.indices.len() > uses.tested.len() && 2 * uses.indices.len() > width;
        let (linked, states) = match is_one_hot {
            true => (uses.indices.clone(), uses.indices.len()),
            false => (&uses.given | &uses.tested, (&uses.given & &uses.tested).len()),
        };
        let declarations = FxHashSet::from_iter(linked.iter().map(|&at| constants[at].declaration));
        let widths = FxHashSet::from_iter(linked.iter().filter_map(|&at| constants[at].width));
        let is_unused = |constant: &Constant| {
            let words = self.scopes.iter().flat_map(|scope| &scope.words);
            words
                .filter(|word| {
                    word.trim_start_matches('`') == constant.name.trim_start_matches('`')
                        || **word == constant.word
                })
                .count()
                == 1
        };
        // Those that are declared with the states, or like them, may be states too.
        let mut found =
            Vec::from_iter(constants.iter().enumerate().filter_map(|(at, constant)| {
                let is_sibling = declarations.contains(&constant.declaration);
                let rank = match () {
                    _ if linked.contains(&at) || is_sibling && constant.is_member => 0,
                    _ if constant.is_member => return None,
                    _ if !is_sibling && constant.width.is_none_or(|own| !widths.contains(&own)) => {
                        return None;
                    }
                    _ => 2 - u8::from(is_unused(constant)),
                };
                let code = match is_one_hot {
                    true => {
                        Bits::from(1u8)
                            << usize::try_from(&constant.value).ok().filter(|&bit| bit < width)?
                    }
                    false => {
                        Some(constant.value.clone()).filter(|code| code.bits() <= width as u64)?
                    }
                };
                Some((
                    rank,
                    at,
                    StateName { name: constant.name.clone(), code, is_certain: rank < 2 },
                ))
            }));
        let mut codes = FxHashSet::default();
        found.sort_by_key(|&(rank, at, _)| (rank, at));
        found.retain(|(_, _, named)| codes.insert(named.code.clone()));
        found.sort_by_key(|&(_, at, _)| at);

        let lower = signal.to_ascii_lowercase();
        let is_called_so = lower.contains("state") && !lower.contains("next");
        let has_states =
            states > 0 && linked.len() > 1 || linked.iter().any(|&at| constants[at].is_member);
        let is_candidate = match uses.counts {
            true => states > 1 || is_called_so && (uses.is_selector || lower.ends_with("state")),
            false => has_states || is_called_so || uses.is_selector,
        };
        let likeness =
            Likeness { is_candidate, states, is_selector: uses.is_selector, is_called_so };
        (likeness, found.into_iter().map(|(_, _, named)| named).collect())
    }
}

impl Uses {
    fn find(
        scope: &Scope,
        signal: &str,
        constants: &FxHashMap<&str, usize>,
        is_vhdl: bool,
    ) -> Self {
        let (assigns, compares): (&[&str], &[&str]) = match is_vhdl {
            true => (&["<=", ":="], &["=", "/="]),
            false => (&["<=", "="], &["==", "!=", "==="]),
        };
        let constant = |at: usize| constants.get(scope.word(at)).copied();
        // The signal that it takes at the clock edge stands for it.
        let mut family = vec![signal];
        for at in (0..scope.words.len()).filter(|&at| scope.word(at) == signal) {
            let names = values(scope, at, assigns).filter(|&at| constant(at).is_none());
            family.extend(
                names.map(|at| scope.word(at)).filter(|word| word.starts_with(char::is_alphabetic)),
            );
        }
        let mut uses = Self::default();
        for at in (0..scope.words.len()).filter(|&at| family.contains(&scope.word(at))) {
            let (before, after) = (scope.before(at), scope.word(at + 1));
            let opener = if before == "(" && after == ")" { scope.before(at - 1) } else { before };
            if ["case", "casex", "casez", "with"].contains(&opener) {
                uses.is_selector |= scope.word(at) == signal;
                uses.tested
                    .extend(labels(scope, at, opener == "with").into_iter().filter_map(constant));
            } else if ["{", ","].contains(&before) && ["}", ","].contains(&after) {
                // A part of a concatenation, which a `case` may select by.
                let open =
                    (0..at).rfind(|&at| ["{", "(", ";"].contains(&scope.word(at))).unwrap_or(0);
                uses.is_selector |= scope.before(open.wrapping_sub(1)).starts_with("case");
            } else if ["[", "("].contains(&after) && ["]", ")"].contains(&scope.word(at + 3)) {
                uses.indices.extend(constant(at + 2));
            } else if compares.contains(&after) {
                uses.tested.extend(constant(at + 2));
            } else if compares.contains(&before) {
                uses.tested.extend(constant(at.wrapping_sub(2)));
            }
            uses.given.extend(values(scope, at, assigns).filter_map(constant));
            uses.counts |= ["+", "-"].contains(&after);
        }
        uses
    }
}

/// The single tokens that the signal at `at` is given, if an assignment to it begins there.
fn values(scope: &Scope, at: usize, assigns: &[&str]) -> impl Iterator<Item = usize> {
    let is_target =
        assigns.contains(&scope.word(at + 1)) && !["(", "&", "|"].contains(&scope.before(at));
    let end = if is_target { scope.end(at, &[";"]) } else { at };
    (at + 2..end).filter(move |&value| {
        (value == at + 2 || ["?", ":", "else"].contains(&scope.before(value)))
            && [";", ":", ")", "when"].contains(&scope.word(value + 1))
    })
}

/// The tokens that label the arms of the `case`, or the `select`, whose selector is at `from`.
fn labels(scope: &Scope, from: usize, is_select: bool) -> Vec<usize> {
    let (mut labels, mut depth) = (Vec::new(), 1);
    for at in from + 1..scope.words.len() {
        match (scope.before(at), scope.word(at), scope.word(at + 1)) {
            ("end", "case", _) | (_, "endcase", _) => depth -= 1,
            (_, ";", _) if is_select => depth -= 1,
            (_, "case" | "casex" | "casez", _) => depth += 1,
            ("when" | "|", _, "=>" | "|" | "," | ";")
            | (")" | ";" | "," | "end" | "endcase", _, ":" | ",")
                if depth == 1 =>
            {
                labels.push(at)
            }
            _ => {}
        }
        if depth == 0 {
            break;
        }
    }
    labels
}

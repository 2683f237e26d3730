//! Operations on languages.

use crate::automata::{Alphabet, Dfa, Nfa, Symbol};
use crate::base::prose::{choices, count, quote};
use crate::base::{Error, Note, Result, flag_value};
use crate::machine::Coding;
use crate::options::Options;
use crate::source::{Acceptor, Body, Source};

/// An operation on one language, A, or on two, A and B.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Operation {
    /// The words in A or in B
    Union,
    /// The words in both A and B
    #[cfg_attr(feature = "cli", value(alias = "intersection"))]
    #[serde(alias = "intersection")]
    Intersect,
    /// The words in A and not in B
    Difference,
    /// The words over A's alphabet that are not in A
    Complement,
    /// A word of A, then a word of B
    Concat,
    /// Any number of words of A
    Star,
    /// The words of A, backwards
    Reverse,
    /// The words that a word of A begins with
    Prefixes,
    /// The words that a word of A ends with
    Suffixes,
    /// The words that a word of A contains
    Factors,
    /// The words of A, with each symbol replaced as the map says
    Hom,
    /// The words that the map turns into words of A
    InverseHom,
}

impl Source {
    /// The minimal complete DFA, in standard numbering, for `operation` on `operands`.
    ///
    /// Two operands are first given the symbols of both. `map` has a symbol and its image for each
    /// entry of a homomorphism, and is otherwise empty. Of the options, `max_states` counts.
    ///
    /// ```
    /// use fa2hdl::{Operation, Options, Pattern, PatternOptions, Source};
    ///
    /// let options = Options::default();
    /// let ones = Source::from_patterns(&[Pattern::regex("1*")], &PatternOptions::default())?;
    /// let others = Source::apply(Operation::Complement, &[&ones], &[], &options)?;
    /// assert_eq!(others.run(&["101"], &options)?[0].accepted(), Some(true));
    /// # Ok::<(), fa2hdl::Error>(())
    /// ```
    pub fn apply(
        operation: Operation,
        operands: &[&Self],
        map: &[(String, String)],
        options: &Options,
    ) -> Result<Self> {
        use Operation::*;
        let (name, max_states) = (quote(&flag_value(operation)), options.max_states);
        let wanted =
            if matches!(operation, Union | Intersect | Difference | Concat) { 2 } else { 1 };
        if operands.len() != wanted {
            let message =
                format!("{name} takes {}, not {}", count(wanted, "operand"), operands.len());
            return Err(Error::new(message)
                .help("each file, `--regex`, `--pattern` and `--rules` is one operand"));
        }
        check_map(&name, matches!(operation, Hom | InverseHom), map)?;
        let acceptors = [operands[0].acceptor(&name)?, operands[wanted - 1].acceptor(&name)?];
        let alphabet = acceptors[0].nfa.alphabet.union(&acceptors[1].nfa.alphabet)?;
        let dfa = |index: usize| {
            let dfa = acceptors[index].over(&alphabet)?.dfa(max_states);
            let dfa = dfa.and_then(|dfa| dfa.with_accepting(Dfa::is_accepting).minimize());
            dfa.map_err(|error| error.in_file(&operands[index].origin))
        };
        let nfa = |index: usize| -> Result<Nfa> {
            Ok(acceptors[index].over(&alphabet)?.automaton(max_states)?.into_owned())
        };
        let product = |accepts| dfa(0)?.product(&dfa(1)?, accepts, max_states);
        let subsets = |nfa: Nfa| nfa.determinize(max_states).map(|(dfa, _)| dfa);
        let mut notes = Vec::new();
        let result = match operation {
            Union => product(|a, b| a || b)?,
            Intersect => product(|a, b| a && b)?,
            Difference => product(|a, b| a && !b)?,
            Complement => dfa(0)?.complement(),
            Concat => subsets(nfa(0)?.concat(&nfa(1)?))?,
            Star => subsets(nfa(0)?.star())?,
            Reverse => subsets(nfa(0)?.reverse())?,
            Prefixes => subsets(nfa(0)?.cut(false, true))?,
            Suffixes => subsets(nfa(0)?.cut(true, false))?,
            Factors => subsets(nfa(0)?.cut(true, true))?,
            Hom => subsets(image(&nfa(0)?, map, max_states)?)?,
            InverseHom => preimage(&dfa(0)?, map, &mut notes)?,
        };
        let mut result = result.minimize()?;
        result.names.clear();
        let kept = acceptors.iter().find(|a| a.nfa.alphabet.names().eq(result.alphabet.names()));
        let coding = match kept {
            Some(acceptor) => acceptor.coding.clone(),
            None => Coding::natural(result.alphabet.clone())?,
        };
        let acceptor = Acceptor { nfa: result.to_nfa()?, coding };
        Ok(Self { notes, ..Self::unchecked("-", Body::Acceptor(acceptor)) })
    }
}

fn check_map(name: &str, is_needed: bool, map: &[(String, String)]) -> Result<()> {
    let mut seen = rustc_hash::FxHashSet::default();
    let fault = match map.iter().find(|(symbol, _)| symbol.is_empty() || !seen.insert(symbol)) {
        _ if is_needed && map.is_empty() => format!("{name} needs a map"),
        _ if !is_needed && !map.is_empty() => format!("{name} takes no map"),
        Some((symbol, _)) if symbol.is_empty() => "an entry of the map has no symbol".to_owned(),
        Some((symbol, _)) => format!("{} is in the map twice", quote(symbol)),
        None => return Ok(()),
    };
    Err(Error::new(fault).help("`hom` and `inverse-hom` take one, as in `--map a=,b=ab`"))
}

/// The names of the symbols in an image: a word over `alphabet` if it is one, else its parts between
/// spaces, or else its characters.
fn split(image: &str, alphabet: &Alphabet) -> Vec<String> {
    match alphabet.parse(image) {
        Ok(word) => word.into_iter().map(|symbol| alphabet.name(symbol).to_owned()).collect(),
        Err(_) if image.contains(' ') => image.split_whitespace().map(str::to_owned).collect(),
        Err(_) => image.chars().map(String::from).collect(),
    }
}

/// A symbol that the map leaves out stays as it is.
fn image(nfa: &Nfa, map: &[(String, String)], max_states: usize) -> Result<Nfa> {
    let own = &nfa.alphabet;
    let mut images: Vec<Vec<String>> = own.names().map(|name| vec![name.to_owned()]).collect();
    for (name, image) in map {
        let symbol = own.find_alike(name).ok_or_else(|| {
            Error::new(format!("{} is in the map, but not in the alphabet", quote(name)))
                .help(choices(name, "symbols", &Vec::from_iter(own.names())))
        })?;
        images[symbol as usize] = split(image, own);
    }
    let used = Alphabet::sorted(images.iter().flatten().cloned());
    let alphabet = if own.is_bytes() { own.clone() } else { used };
    let word = |names: &Vec<String>| names.iter().filter_map(|name| alphabet.find(name)).collect();
    let images: Vec<Vec<Symbol>> = images.iter().map(word).collect();
    nfa.image(&images, alphabet, max_states)
}

/// The symbols of the result are those that the map gives an image.
fn preimage(dfa: &Dfa, map: &[(String, String)], notes: &mut Vec<Note>) -> Result<Dfa> {
    let mut images = Vec::new();
    for (name, image) in map {
        let word = dfa.alphabet.parse(image);
        if let Err(error) = &word {
            if split(image, &dfa.alphabet).iter().all(|part| dfa.alphabet.find(part).is_some()) {
                return Err(error.clone());
            }
            let message =
                format!("{}, so no word with {} is accepted", error.message(), quote(name));
            notes.push(Note::warning(message).help("check the map against the alphabet"));
        }
        images.push(word.ok());
    }
    dfa.preimage(&images, Alphabet::new(map.iter().map(|(name, _)| name.clone())))
}

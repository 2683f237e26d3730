//! What a design declares for its assertions: named properties and sequences, clocking blocks, and
//! `default disable iff`.

use std::ops::Range;

use super::instrument::{self, Clocks};
use super::scopes::{self, Owner, owner};
use crate::base::prose::quote;
use crate::base::{Error, Result};
use crate::flows::hdl::tokens::{Edit, Tokens};

/// Definitions that use themselves end here.
const MAX_DEPTH: usize = 32;
const MAX_WORDS: usize = 20_000;

/// A token, and whether there is space before it. `|->` is several tokens without any.
#[derive(Clone, PartialEq)]
struct Word {
    text: String,
    has_gap: bool,
}

#[derive(PartialEq)]
struct Definition {
    owner: Owner,
    name: String,
    formals: Vec<Formal>,
    body: Vec<Word>,
}

#[derive(PartialEq)]
struct Formal {
    name: String,
    kind: Vec<Word>,
    default: Option<Vec<Word>>,
}

struct Clocking {
    owner: Owner,
    name: String,
    /// Such as `posedge clk`.
    event: String,
    is_default: bool,
}

#[derive(Default)]
pub(super) struct Definitions {
    named: Vec<Definition>,
    clockings: Vec<Clocking>,
}

fn words(tokens: &Tokens<'_>, range: Range<usize>) -> Vec<Word> {
    let word = |at: usize| Word {
        text: tokens.text(at).to_owned(),
        has_gap: at == 0 || tokens.all[at - 1].span().end < tokens.all[at].start,
    };
    range.map(word).collect()
}

fn plain(text: &str) -> Vec<Word> {
    vec![Word { text: text.to_owned(), has_gap: false }]
}

fn joined(words: &[Word]) -> String {
    let pieces = words.iter().flat_map(|word| [if word.has_gap { " " } else { "" }, &word.text]);
    String::from_iter(pieces).trim_start().to_owned()
}

/// The items of the list in the brackets that `words` begin with, and the number of its words.
fn items(words: &[Word]) -> (Vec<Vec<Word>>, usize) {
    let (mut items, mut depth, mut length) = (vec![Vec::new()], 0, 0);
    for word in words {
        let before = depth;
        depth += i32::from("([{".contains(&word.text)) - i32::from(")]}".contains(&word.text));
        length += 1;
        match (word.text.as_str(), before.min(depth)) {
            _ if depth == 0 => break,
            (_, 0) => {}
            (",", 1) => items.push(Vec::new()),
            _ => items.last_mut().expect("there is always one").push(word.clone()),
        }
    }
    items.pop_if(|last| last.is_empty());
    (items, length)
}

/// Where an assertion stands.
struct Use<'a> {
    tokens: &'a Tokens<'a>,
    /// The innermost first.
    scopes: Vec<Owner>,
}

impl Formal {
    /// A type also holds for the arguments after it, up to the next type.
    fn all(items: Vec<Vec<Word>>) -> Vec<Self> {
        let mut formals = Vec::from_iter(items.into_iter().map(Self::new));
        for index in 1..formals.len() {
            if formals[index].kind.is_empty() {
                formals[index].kind = formals[index - 1].kind.clone();
            }
        }
        formals
    }

    /// `logic [7:0] data = 0`.
    fn new(mut words: Vec<Word>) -> Self {
        let equals = words.iter().position(|word| word.text == "=");
        let default = equals.map(|at| words.split_off(at)[1..].to_vec());
        Self { name: words.pop().map(|word| word.text).unwrap_or_default(), kind: words, default }
    }

    /// What stands in its place. A type with a size cuts the value to that.
    fn filled(&self, actual: &[Word], needs_name: bool) -> Vec<Word> {
        let kind = joined(&self.kind);
        let range =
            kind.split_once('[').and_then(|(_, rest)| rest.strip_suffix(']')?.split_once(':'));
        let cast = match (self.kind.first().map_or("", |word| &word.text), range) {
            _ if needs_name => return actual.to_vec(),
            ("int" | "integer", _) => "$signed(32'(".to_owned(),
            ("logic" | "bit" | "reg", None) => "$unsigned(1'(".to_owned(),
            ("logic" | "bit" | "reg" | "[", Some((left, right))) => {
                let sign = if kind.contains(" signed") { "signed" } else { "unsigned" };
                format!(
                    "${sign}((({left}) > ({right}) ? ({left}) - ({right}) + 1 : ({right}) - ({left}) + 1)'("
                )
            }
            _ if actual.len() == 1 => return actual.to_vec(),
            _ => return [plain("("), actual.to_vec(), plain(")")].concat(),
        };
        [plain("("), plain(&cast), actual.to_vec(), plain(")))")].concat()
    }
}

impl Definitions {
    /// Records those of a file, and returns the edits that take them out of it.
    pub(super) fn take(&mut self, file: usize, tokens: &Tokens<'_>) -> Vec<Edit> {
        (0..tokens.all.len()).filter_map(|at| self.take_at(file, tokens, at)).collect()
    }

    fn take_at(&mut self, file: usize, tokens: &Tokens<'_>, at: usize) -> Option<Edit> {
        let end_of = |keyword: &str| {
            let end = tokens.find(at, &format!("end{keyword}"))?;
            Some((
                end,
                if tokens.text(end + 1) == ":" { end + 2 } else { end }.min(tokens.all.len() - 1),
            ))
        };
        let is_default = tokens.before(at) == "default";
        let first = at - usize::from(is_default);
        match (tokens.text(at), tokens.text(at + 1)) {
            (keyword @ ("property" | "sequence"), _)
                if tokens.is_word(at + 1) && !["(", ","].contains(&tokens.before(at)) =>
            {
                let (end, last) = end_of(keyword)?;
                let header = tokens.find(at, ";").filter(|&header| header < end)?;
                let formals = match tokens.text(at + 2) {
                    "(" => Formal::all(items(&words(tokens, at + 2..header)).0),
                    _ => Vec::new(),
                };
                let mut body = words(tokens, header + 1..end);
                body.pop_if(|last| last.text == ";");
                if let Some(package) = scopes::package_around(tokens, at) {
                    let is_formal = |word: &Word| formals.iter().any(|own| own.name == word.text);
                    for index in 0..body.len() {
                        let is_bare = index == 0 || ![".", "::"].contains(&&*body[index - 1].text);
                        let word = &mut body[index];
                        if is_bare
                            && !is_formal(word)
                            && scopes::declares(tokens, package, &word.text)
                        {
                            word.text = format!("{}::{}", tokens.text(package + 1), word.text);
                        }
                    }
                }
                let (owner, name) =
                    (scopes::around(file, tokens, at)[0], tokens.text(at + 1).to_owned());
                self.named.push(Definition { owner, name, formals, body });
                Some((tokens.span(at, last), String::new()))
            }
            ("clocking", name) if tokens.text(at + 2) == ";" && is_default => {
                let own = self.clockings.iter_mut().filter(|clocking| clocking.name == name);
                own.for_each(|clocking| clocking.is_default = true);
                Some((tokens.span(first, at + 2), String::new()))
            }
            ("clocking", name) => {
                let open = tokens.find(at, "@")? + 1;
                let event = joined(&words(tokens, open + 1..tokens.closing(open)?));
                let (owner, name) = (owner(file, tokens, at), name.to_owned());
                self.clockings.push(Clocking { owner, name, event, is_default });
                Some((tokens.span(first, end_of("clocking")?.1), String::new()))
            }
            ("disable", "iff") if is_default => {
                let end = tokens.find(at, ";")?;
                let condition = joined(&words(tokens, at + 2..end));
                Some((tokens.span(first, end), instrument::default_disable(&condition)))
            }
            _ => None,
        }
    }

    /// The clocks that an assertion at this token may use.
    pub(super) fn clocks(&self, file: usize, tokens: &Tokens<'_>, at: usize) -> Clocks {
        let owner = owner(file, tokens, at);
        let own = self.clockings.iter().filter(|clocking| clocking.owner == owner);
        let defaults = own.clone().filter(|clocking| clocking.is_default);
        // Without any clocking, it is that of the module's first clocked block.
        let module =
            owner.map_or(0, |(_, first)| first)..tokens.find(at, "endmodule").unwrap_or(at);
        let is_edge = |&edge: &usize| {
            tokens.text(edge) == "posedge" && tokens.text(edge.wrapping_sub(2)) == "@"
        };
        Clocks {
            named: own.map(|clocking| (clocking.name.clone(), clocking.event.clone())).collect(),
            defaults: defaults.map(|clocking| clocking.event.clone()).collect(),
            usual: { module }
                .find(is_edge)
                .map(|edge| format!("posedge {}", tokens.text(edge + 1))),
        }
    }

    /// The text of these tokens, with the body of each named property or sequence in its place.
    pub(super) fn expand(
        &self,
        file: usize,
        tokens: &Tokens<'_>,
        range: Range<usize>,
    ) -> Result<String> {
        let place = Use { tokens, scopes: scopes::around(file, tokens, range.start) };
        Ok(joined(&self.expanded(&words(tokens, range), &place, 0)?))
    }

    fn find(&self, name: &str, place: &Use<'_>) -> Result<Option<&Definition>> {
        let of = |owner| {
            Vec::from_iter(self.named.iter().filter(|own| own.name == name && own.owner == owner))
        };
        let found = place
            .scopes
            .iter()
            .map(|&scope| of(scope))
            .find(|own| !own.is_empty())
            .unwrap_or_default();
        if found.iter().any(|other| *other != found[0]) {
            let message = format!("{} is declared several times", quote(name));
            return Err(Error::new(message)
                .help("give each its own name, even in the two arms of an `ifdef`"));
        }
        Ok(found.first().copied())
    }

    fn expanded(&self, mut rest: &[Word], place: &Use<'_>, depth: usize) -> Result<Vec<Word>> {
        let mut done = Vec::<Word>::new();
        while let [word, after @ ..] = rest {
            rest = after;
            let is_member = done.last().is_some_and(|last| last.text == ".");
            let Some(definition) = self.find(&word.text, place)?.filter(|_| !is_member) else {
                done.push(word.clone());
                continue;
            };
            if done.pop_if(|last| last.text == "::").is_some() {
                done.pop();
            }
            let has_actuals = rest.first().is_some_and(|open| open.text == "(");
            let (actuals, length) = if has_actuals { items(rest) } else { (Vec::new(), 0) };
            rest = &rest[length..];
            if depth > MAX_DEPTH || done.len() > MAX_WORDS {
                let message =
                    format!("{} uses itself, or grows too large", quote(&definition.name));
                return Err(
                    Error::new(message).help("use `until` or a repetition in place of recursion")
                );
            }
            definition.validate_names(place)?;
            let mut body = self.expanded(&definition.filled(&actuals)?, place, depth + 1)?;
            body.iter_mut().take(1).for_each(|first| first.has_gap = false);
            let needs_brackets = !done.is_empty() || !rest.is_empty();
            done.extend(
                needs_brackets.then(|| Word { text: "(".to_owned(), has_gap: word.has_gap }),
            );
            done.extend(body);
            done.extend(needs_brackets.then(|| plain(")")).into_iter().flatten());
        }
        Ok(done)
    }
}

impl Definition {
    /// Its body is read where it is used, and there its names must mean what they do here.
    fn validate_names(&self, place: &Use<'_>) -> Result<()> {
        let inner = place.scopes.iter().take_while(|scope| **scope != self.owner).flatten();
        let is_hidden = |name: &&str| {
            self.formals.iter().all(|formal| formal.name != *name)
                && inner.clone().any(|&(_, first)| scopes::declares(place.tokens, first, name))
        };
        let Some(name) = self.body.iter().map(|word| word.text.as_str()).find(is_hidden) else {
            return Ok(());
        };
        let message =
            format!("{} means something else here than in {}", quote(name), quote(&self.name));
        Err(Error::new(message).help("rename one of the two, or pass it as an argument"))
    }

    /// Its body, with these arguments in it.
    fn filled(&self, actuals: &[Vec<Word>]) -> Result<Vec<Word>> {
        let name = quote(&self.name);
        if self.body.iter().any(|word| word.text == ";") {
            return Err(Error::new(format!("{name} has local variables, which are not supported"))
                .help("`$past(data, 3)` gives an earlier value"));
        }
        let is_by_name = |actual: &&Vec<Word>| actual.first().is_some_and(|word| word.text == ".");
        let actual = |index: usize| {
            let formal = &self.formals[index];
            let mut by_name = actuals.iter().filter(is_by_name);
            let by_name = by_name.find(|own| own.len() > 4 && own[1].text == formal.name);
            let by_place = actuals.get(index).filter(|own| !own.is_empty() && !is_by_name(own));
            by_name
                .map(|own| &own[3..own.len() - 1])
                .or(by_place.map(Vec::as_slice))
                .or(formal.default.as_deref())
        };
        let given: Option<Vec<_>> = (0..self.formals.len()).map(actual).collect();
        let given = given.filter(|_| actuals.len() <= self.formals.len()).ok_or_else(|| {
            Error::new(format!("{name} does not get the arguments that it declares"))
                .help("give a value for each that has no default")
        })?;
        let mut body = Vec::new();
        for (at, word) in self.body.iter().enumerate() {
            let beside = |other: usize| self.body.get(other).map_or("", |word| &word.text);
            let before = beside(at.wrapping_sub(1));
            let Some(index) =
                self.formals.iter().position(|own| own.name == word.text && before != ".")
            else {
                body.push(word.clone());
                continue;
            };
            let is_selected =
                beside(at + 1) == "[" && !["*", "=", "-", "+"].contains(&beside(at + 2));
            let is_event =
                before == "posedge" || before == "(" && beside(at.wrapping_sub(2)) == "@";
            let mut filled = self.formals[index].filled(given[index], is_selected || is_event);
            filled[0].has_gap = word.has_gap;
            body.extend(filled);
        }
        if body.len() > MAX_WORDS {
            return Err(Error::new(format!("{name} grows too large")).help("split it into several"));
        }
        Ok(body)
    }
}

//! The compact notation: `1.a=2` for a transition, with `start 1` and `accept 2`.

use super::grid::is_comment;
use super::settings::{Settings, key};
use crate::base::prose::quote;
use crate::base::{Name, Result, Text};
use crate::formats::ReadOptions;
use crate::formats::arrows::Arrow;
use crate::formats::draft::{Advice, Draft};
use crate::formats::labels::Dialect;
use crate::formats::quoting::{inside, split, split_once, trim, unquote, words};
use crate::formats::synonyms::{is_epsilon, plain};
use crate::source::Source;

const ADVICE: Advice = Advice {
    start: "add a line such as `start 1`",
    results: "add a line such as `accept 2 3`; for a Mealy machine, write transitions as in `1.a=2/x`",
};

const EXAMPLE: &str = "write a transition as in `1.a=2` or `1.a=2,3`, and name states as in `start 1` and `accept 2 3`";

/// The state, the symbol and the targets of `1.a=2` or `δ(1, a)=2`.
fn transition(word: &str) -> Option<(&str, &str, &str)> {
    let (left, targets) = word.rsplit_once('=')?;
    let arguments =
        ["δ", "delta", "d"].iter().find_map(|name| inside(trim(left).strip_prefix(name)?, "()"));
    let (from, on) = arguments
        .map_or_else(|| left.split_once('.'), |pair| split_once(pair, ","))
        .filter(|(from, _)| !from.is_empty())?;
    Some((trim(from), trim(on), trim(targets)))
}

/// The words of a line, where spaces around `.` and `=` part nothing.
fn phrases<'a>(text: &'a Text, line: &'a str) -> Vec<&'a str> {
    let mut phrases: Vec<&str> = Vec::new();
    for word in split(line, &[";"]).into_iter().flat_map(words) {
        match phrases.last_mut() {
            Some(last) if last.ends_with('=') || word.starts_with('=') => {
                *last = &text.content[text.span(last).start..text.span(word).end]
            }
            _ => phrases.push(word),
        }
    }
    phrases
}

fn lines(text: &Text) -> impl Iterator<Item = Vec<&str>> {
    let lines = text.lines().map(|(_, line)| trim(line)).filter(|line| !is_comment(line));
    lines.map(|line| phrases(text, line.split(" #").next().unwrap_or(line)))
}

/// Whether one of the first lines begins with a transition.
pub(super) fn is_compact(text: &Text) -> bool {
    let is_transition =
        |word: &&str| transition(word).is_some_and(|(from, ..)| !from.contains([',', '|', '"']));
    lines(text)
        .filter(|line| !line.is_empty())
        .take(50)
        .any(|line| line.first().is_some_and(is_transition))
}

pub(super) fn read(text: &Text, options: &ReadOptions) -> Result<Source> {
    let mut draft = Draft { advice: ADVICE, ..Draft::default() };
    let mut settings = Settings::default();
    for line in lines(text) {
        // What further names belong to: a keyword, or the last transition if it ended in a comma.
        let (mut listing, mut open) = (None, None);
        for (index, &phrase) in line.iter().enumerate() {
            let (word, values) = phrase.split_once([':', '=']).unwrap_or((phrase, ""));
            let keyword =
                || key(word).filter(|_| plain(word).len() > 2 || word != phrase && index == 0);
            if let Some((from, on, targets)) = transition(phrase) {
                add_arrows(text, &mut draft, (from, on), targets)?;
                (listing, open) = (None, phrase.ends_with(',').then_some((from, on)));
            } else if let Some(keyword) =
                keyword().filter(|_| listing.is_none() || !is_name(&draft, phrase))
            {
                // The second word of `start state` changes nothing.
                let keyword = listing
                    .filter(|_| keyword == "states" && key(line[index - 1]).is_some())
                    .unwrap_or(keyword);
                settings.add(text, keyword, values);
                (listing, open) = (Some(keyword), None);
            } else if let Some(keyword) = listing {
                if phrase != "and" {
                    settings.add(text, keyword, phrase);
                }
            } else if let Some(left) = open {
                add_arrows(text, &mut draft, left, phrase)?;
                open = open.filter(|_| phrase.ends_with(','));
            } else if index == 0
                && draft.arrows.len() == 0
                && !line.iter().any(|phrase| phrase.contains('='))
            {
                // A title.
                break;
            } else {
                return Err(text
                    .error(text.span(phrase), format!("{} is not a transition", quote(phrase)))
                    .help(EXAMPLE));
            }
        }
    }
    draft.span = draft.arrows.sources().next().map_or(0..0, |from| from.span);
    (draft.starts, draft.accept, draft.states) =
        (settings.starts, settings.accept, settings.states);
    draft.alphabet = settings
        .alphabet
        .map(|names| names.into_iter().filter(|name| !is_epsilon(&name.text)).collect());
    draft.read_labels(text, Dialect::Words, options)
}

/// Whether a keyword is in fact the name of the first or the last state so far, as in `accept final`.
fn is_name(draft: &Draft<'_>, word: &str) -> bool {
    let arrows = &draft.arrows;
    arrows
        .iter()
        .take(64)
        .chain(arrows.iter().rev().take(64))
        .any(|arrow| arrow.from.text == word || arrow.to.text == word)
}

fn add_arrows<'a>(
    text: &'a Text,
    draft: &mut Draft<'a>,
    (from, on): (&'a str, &'a str),
    targets: &'a str,
) -> Result<()> {
    let name = |word: &'a str| Name::new(unquote(word), text.span(word));
    let targets = targets.trim_end_matches(',');
    if targets.is_empty() {
        return Err(text.error(text.span(from), "this transition has no target").help(EXAMPLE));
    }
    let (targets, output) =
        split_once(targets, "/").map_or((targets, None), |(to, output)| (to, Some(name(output))));
    for to in split(inside(targets, "{}").unwrap_or(targets), &[","])
        .into_iter()
        .filter(|to| !super::marks::is_nothing(to))
    {
        draft.arrows.add(
            text,
            Arrow { from: name(from), on: text.name(on), to: name(to), output: output.clone() },
        )?;
    }
    Ok(())
}

//! The label of a controller's transition: `after BIT, if at < 7 / tx = 1, at <= at + 1, restart`.
//!
//! This only finds the parts, and never fails. A part that makes no sense is kept as it was written,
//! so that its own reader can say what is wrong with it.

use super::expression::Prefix;
use super::notation::Notation;
use super::tokens::{Kind, Token};

type Tokens<'t, 'a> = &'t [Token<'a>];

/// The action that starts the timer afresh.
pub(in crate::formats) const RESTART: &str = "restart";

/// A part that the label lacks has no tokens.
pub(in crate::formats) struct Label<'t, 'a> {
    pub after: Tokens<'t, 'a>,
    pub guard: Tokens<'t, 'a>,
    pub actions: Vec<Action<'t, 'a>>,
}

pub(in crate::formats) struct Action<'t, 'a> {
    /// All of it.
    pub tokens: Tokens<'t, 'a>,
    pub target: Tokens<'t, 'a>,
    pub effect: Effect<'t, 'a>,
}

pub(in crate::formats) enum Effect<'t, 'a> {
    /// `busy`, or a keyword such as `restart`.
    Bare,
    /// `!busy`.
    Negated,
    /// `mode = 2`.
    Equals(Tokens<'t, 'a>),
    /// `count <= count + 1`, also with `<-` or `←`.
    Load(Tokens<'t, 'a>),
}

impl Action<'_, '_> {
    pub(in crate::formats) fn is_restart(&self) -> bool {
        matches!(self.tokens, [word] if word.text == RESTART)
    }
}

impl<'t, 'a> Label<'t, 'a> {
    /// The labels of one arrow, which have `;` between them.
    pub(in crate::formats) fn list(tokens: Tokens<'t, 'a>) -> Vec<Self> {
        pieces(tokens, &[";"]).into_iter().map(Self::new).collect()
    }

    fn new(tokens: Tokens<'t, 'a>) -> Self {
        let (trigger, effects) = match find_outer(tokens, |token| token.sign() == "/") {
            Some(slash) => (&tokens[..slash], &tokens[slash + 1..]),
            None => (tokens, &[][..]),
        };
        let (after, guard) = split_trigger(trigger);
        let guard = after_keyword(guard, "if").unwrap_or(guard);
        Self { after, guard, actions: actions(effects, Notation::Verilog) }
    }
}

/// What follows `keyword`, if the tokens begin with it. Before an operator, it is a signal's name.
fn after_keyword<'t, 'a>(tokens: Tokens<'t, 'a>, keyword: &str) -> Option<Tokens<'t, 'a>> {
    let [first, rest @ ..] = tokens else { return None };
    let next = rest.first()?;
    let opens_operand = next.kind != Kind::Sign || ["(", "{", "!", "~"].contains(&next.text);
    (first.text == keyword && opens_operand).then_some(rest)
}

/// The duration and the guard in `after 3 s, if car` or `after 3 s && car`. Either may be missing.
pub(in crate::formats) fn split_trigger<'t, 'a>(
    trigger: Tokens<'t, 'a>,
) -> (Tokens<'t, 'a>, Tokens<'t, 'a>) {
    let Some(tokens) = after_keyword(trigger, "after") else { return (&[], trigger) };
    let ends_duration = |token: &Token<'_>| [",", "&&", "if"].contains(&token.text);
    let Some(end) = find_outer(tokens, ends_duration).filter(|&end| end > 0) else {
        return (tokens, &[]);
    };
    let mut guard = &tokens[end + 1..];
    // In `3 s && car || bus`, the timer belongs to `car` alone, and one transition cannot say that.
    let binds_looser = |token: &Token<'_>| ["||", "?"].contains(&token.sign());
    if tokens[end].text == "&&" && find_outer(guard, binds_looser).is_some() {
        return (tokens, &[]);
    }
    // Here `if` is no signal even before an operator, as in `3 s, if |req`.
    if tokens[end].text == "," && guard.len() > 1 && guard[0].text == "if" {
        guard = &guard[1..];
    }
    (&tokens[..end], guard)
}

/// The actions in `tx = 1, at <= at + 1, restart`, which is also the text of a state.
pub(in crate::formats) fn actions<'t, 'a>(
    tokens: Tokens<'t, 'a>,
    notation: Notation,
) -> Vec<Action<'t, 'a>> {
    let mut actions = Vec::new();
    for mut rest in pieces(tokens, &[",", ";"]) {
        while !rest.is_empty() {
            let action = first_action(rest, notation);
            rest = &rest[action.tokens.len()..];
            actions.push(action);
        }
    }
    actions
}

/// The action that `tokens` begin with. In a textbook's notation a value is one token, so
/// `a=1 b=0` needs no comma.
fn first_action<'t, 'a>(tokens: Tokens<'t, 'a>, notation: Notation) -> Action<'t, 'a> {
    let is_verilog = notation == Notation::Verilog;
    let end_of = |start: usize| if is_verilog { tokens.len() } else { tokens.len().min(start + 1) };
    if tokens.len() > 1 && notation.prefix(tokens[0].sign()) == Some(Prefix::Not) {
        let end = end_of(1);
        return Action { tokens: &tokens[..end], target: &tokens[1..end], effect: Effect::Negated };
    }
    // The `<=` in `flags[a <= b] <= 1` belongs to the index.
    let is_indexed = is_verilog && tokens.get(1).is_some_and(|open| open.sign() == "[");
    let index_end = is_indexed.then(|| find_outer(&tokens[1..], |_| true)).flatten();
    for at in index_end.map_or(1, |end| end + 2)..tokens.len() {
        let next = tokens.get(at + 1).map_or("", Token::sign);
        let (effect, start): (fn(Tokens<'t, 'a>) -> Effect<'t, 'a>, usize) = match tokens[at].sign()
        {
            "=" => (Effect::Equals, at + 1),
            "==" if !is_verilog => (Effect::Equals, at + 1),
            "<=" | "≤" => (Effect::Load, at + 1),
            "←" if is_verilog => (Effect::Load, at + 1),
            "<" if is_verilog && next == "-" => (Effect::Load, at + 2),
            _ => continue,
        };
        let end = end_of(start);
        let effect = effect(&tokens[start..end]);
        return Action { tokens: &tokens[..end], target: &tokens[..at], effect };
    }
    Action { tokens, target: tokens, effect: Effect::Bare }
}

/// The index of the first token outside all brackets that is `wanted`.
pub(in crate::formats) fn find_outer(
    tokens: Tokens<'_, '_>,
    wanted: impl Fn(&Token<'_>) -> bool,
) -> Option<usize> {
    let mut depth = 0usize;
    tokens.iter().position(|token| {
        match token.sign() {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0 && wanted(token)
    })
}

/// What stands between the `separators` that are outside all brackets. No piece is empty.
fn pieces<'t, 'a>(mut tokens: Tokens<'t, 'a>, separators: &[&str]) -> Vec<Tokens<'t, 'a>> {
    let mut pieces = Vec::new();
    while let Some(end) = find_outer(tokens, |token| separators.contains(&token.sign())) {
        pieces.push(&tokens[..end]);
        tokens = &tokens[end + 1..];
    }
    pieces.push(tokens);
    pieces.retain(|piece| !piece.is_empty());
    pieces
}

/// The label with these parts. The actions come from [`output_text`] and [`load_text`].
pub(in crate::formats) fn label_text(
    after: Option<&str>,
    guard: Option<&str>,
    mut actions: Vec<String>,
    restarts: bool,
) -> String {
    let trigger = match (after, guard) {
        (Some(after), Some(guard)) => format!("after {after}, if {guard}"),
        (Some(after), None) => format!("after {after}"),
        (None, guard) => guard.unwrap_or("true").to_owned(),
    };
    actions.extend(restarts.then(|| RESTART.to_owned()));
    if actions.is_empty() { trigger } else { format!("{trigger} / {}", actions.join(", ")) }
}

pub(in crate::formats) fn output_text(output: &str, value: &str) -> String {
    format!("{output}={value}")
}

pub(in crate::formats) fn load_text(register: &str, value: &str) -> String {
    format!("{register} ← {value}")
}

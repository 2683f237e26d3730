//! A condition's tokens to the text of a guard, by recursive descent.

use super::Notation;
use super::signals::Signals;
use super::tokens::Token;

/// Well within what a guard may nest, since each level here can be several there.
const MAX_DEPTH: usize = 16;

/// `None` if the tokens are no condition, or could mean two things.
pub(super) fn guard(tokens: &[Token<'_>], inputs: &Signals, notation: Notation) -> Option<String> {
    let parts = Vec::from_iter(tokens.split(|token| *token == Token::Comma));
    let guard = |tokens| {
        let mut parser = Parser { tokens, inputs, is_digital: notation == Notation::Digital };
        parser.sum(0).filter(|_| parser.tokens.is_empty())
    };
    let guards: Vec<String> = parts.iter().copied().map(guard).collect::<Option<_>>()?;
    if let [only] = &guards[..] {
        return Some(only.clone());
    }
    // `a=1, b=0` and `a, !b` give both values; `a=0, a=1` and `a, b` are alternatives.
    let signal = |part: &[Token<'_>]| match part {
        [Token::Name(name)]
        | [Token::Name(name), Token::Compare(_), _]
        | [Token::Name(name), Token::Prime]
        | [Token::Not, Token::Name(name)] => Some((*name).to_owned()),
        _ => None,
    };
    let mut signals: Vec<String> = parts.iter().copied().map(signal).collect::<Option<_>>()?;
    signals.sort_unstable();
    signals.dedup();
    match signals.len() {
        _ if notation == Notation::Digital => None,
        _ if parts.iter().all(|part| part.len() == 1) => Some(guards.join(" || ")),
        1 => Some(guards.join(" || ")),
        count => (count == parts.len()).then(|| guards.join(" && ")),
    }
}

struct Parser<'p> {
    tokens: &'p [Token<'p>],
    inputs: &'p Signals,
    is_digital: bool,
}

impl Parser<'_> {
    fn eat(&mut self, is_wanted: impl Fn(&Token<'_>) -> bool) -> bool {
        let found = self.tokens.first().is_some_and(is_wanted);
        self.tokens = &self.tokens[usize::from(found)..];
        found
    }

    /// Digital gives OR and XOR one level. Elsewhere XOR binds tighter, as in Verilog.
    fn sum(&mut self, mut depth: usize) -> Option<String> {
        let mut terms = vec![self.product(depth)?];
        loop {
            if self.eat(|token| matches!(token, Token::Or(_))) {
                terms.push(self.product(depth)?);
            } else if self.eat(|token| *token == Token::Xor) {
                let left = terms.split_off(if self.is_digital { 0 } else { terms.len() - 1 });
                depth += 1;
                terms.push(format!("(!({}) ^ !({}))", left.join(" || "), self.product(depth)?));
            } else {
                return Some(terms.join(" || "));
            }
        }
    }

    fn product(&mut self, depth: usize) -> Option<String> {
        let mut factors = vec![self.comparison(depth)?];
        loop {
            let before = self.tokens;
            let is_written = self.eat(|token| matches!(token, Token::And(_)));
            // Outside Digital, words in a row are more likely prose than a product.
            let is_implied = match before {
                [Token::Name(_), Token::Compare(_), ..] => {
                    factors.last()?.ends_with(')') || self.is_digital
                }
                [Token::Name(_) | Token::Not | Token::Open | Token::Value(_), ..] => {
                    self.is_digital
                }
                _ => false,
            };
            if !is_written && !is_implied {
                return Some(factors.join(" && "));
            }
            factors.push(self.comparison(depth)?);
        }
    }

    fn comparison(&mut self, mut depth: usize) -> Option<String> {
        if let [Token::Name(name), Token::Compare(how), Token::Value(value), rest @ ..] =
            self.tokens
            && !self.is_digital
        {
            self.tokens = rest;
            return self.inputs.comparison(name, how, value);
        }
        let mut left = self.factor(depth)?;
        while let [Token::Compare(how @ ("==" | "!=")), rest @ ..] = self.tokens
            && self.is_digital
        {
            (self.tokens, depth) = (rest, depth + 1);
            left = match (self.factor(depth)?.as_str(), *how) {
                ("true", "==") | ("false", "!=") => left,
                ("true" | "false", _) => format!("!{left}"),
                (right, _) => format!("({left} {how} {right})"),
            };
        }
        Some(left)
    }

    fn factor(&mut self, depth: usize) -> Option<String> {
        let (first, rest) = self.tokens.split_first().filter(|_| depth <= MAX_DEPTH)?;
        self.tokens = rest;
        let factor = match first {
            Token::Not if self.is_digital => format!("!{}", self.factor(depth + 1)?),
            Token::Not => format!("!{}", self.comparison(depth + 1)?),
            Token::Open => {
                let inner = self.sum(depth + 1)?;
                self.eat(|token| *token == Token::Close).then(|| format!("({inner})"))?
            }
            Token::Name(name) => (*name).to_owned(),
            Token::Value("1") if self.is_digital => "true".to_owned(),
            Token::Value("0") if self.is_digital => "false".to_owned(),
            _ => return None,
        };
        Some(if self.eat(|token| *token == Token::Prime) { format!("!{factor}") } else { factor })
    }
}

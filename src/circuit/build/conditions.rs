//! Guards and symbols as expressions, and a state's edges grouped by what they do.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::builder::CircuitBuilder;
use super::terms::Terms;
use crate::automata::StateId;
use crate::base::prose::in_quotes;
use crate::circuit::{ConstantId, ConstantKind, Expr, NetId, Radix};
use crate::logic::{Bits, largest_code};
use crate::machine::{Action, CodeSet, Coding, Comparison, Edge, Guard, GuardId, Machine, Signal};
use crate::ports::letters;

/// This many codes in a row, or more, are tested as a range.
pub(super) const MIN_RANGE: u64 = 4;

/// How the values of one signal are written: as named symbols, or as numbers.
pub(super) struct Values {
    width: u32,
    radix: Radix,
    is_bytes: bool,
    named: FxHashMap<u64, ConstantId>,
}

impl Values {
    pub(super) fn new(builder: &mut CircuitBuilder, signal: &Signal, kind: ConstantKind) -> Self {
        let width = signal.width;
        let radix = if width <= 8 { Radix::Binary } else { Radix::Hex };
        let mut values = Self { width, radix, is_bytes: false, named: FxHashMap::default() };
        let Some(coding) = &signal.symbols else {
            return values;
        };
        if coding.is_bytes() {
            return Self { radix: Radix::Hex, is_bytes: true, ..values };
        }
        if let Some(radix) = literal_radix(coding) {
            return Self { radix, ..values };
        }
        let prefix = if kind == ConstantKind::InputSymbol { "IN" } else { "OUT" };
        for symbol in coding.alphabet.symbols() {
            let (name, code) = (coding.alphabet.name(symbol), coding.code(symbol));
            let identifier = builder.namer.make(&format!("{prefix}_{}", letters(name)), prefix);
            let comment = if identifier[prefix.len() + 1..] == *name {
                String::new()
            } else {
                in_quotes(name)
            };
            let id = builder.add_constant(identifier, kind, (code.into(), width, radix), comment);
            values.named.insert(code, id);
        }
        values
    }

    pub(super) fn of(&self, value: Bits) -> Expr {
        match u64::try_from(&value).ok().and_then(|code| self.named.get(&code)) {
            Some(&constant) => Expr::Constant(constant),
            None => Expr::number(value, self.width, self.radix),
        }
    }

    /// Whether `net` has one of `codes`.
    pub(super) fn test(&self, net: NetId, codes: &CodeSet) -> Expr {
        let others = codes.complement(self.width);
        if others.is_empty() {
            Expr::truth(true)
        } else if self.width == 1 && self.named.is_empty() {
            Expr::any(
                codes
                    .codes()
                    .map(|code| if code == 1 { Expr::Net(net) } else { Expr::Net(net).negated() }),
            )
        } else if self.comparisons(&others) < self.comparisons(codes) {
            Expr::all(self.alternatives(net, &others).map(Expr::negated))
        } else {
            Expr::any(self.alternatives(net, codes))
        }
    }

    fn comparisons(&self, codes: &CodeSet) -> u64 {
        let cost = |&(first, last): &(u64, u64)| {
            if last - first < MIN_RANGE - 1 { last - first + 1 } else { 2 }
        };
        codes.ranges().iter().map(cost).sum()
    }

    fn alternatives(&self, net: NetId, codes: &CodeSet) -> impl Iterator<Item = Expr> {
        let compare =
            move |how, code: u64| Expr::compare(how, Expr::Net(net), self.of(code.into()));
        let largest = largest_code(self.width);
        codes.ranges().iter().flat_map(move |&(first, last)| {
            if last - first < MIN_RANGE - 1 {
                return (first..=last).map(|code| compare(Comparison::Equal, code)).collect();
            }
            let from = (first > 0).then(|| compare(Comparison::AtLeast, first));
            let to = (last < largest).then(|| compare(Comparison::AtMost, last));
            vec![Expr::all(from.into_iter().chain(to))]
        })
    }

    /// The characters behind a set of bytes, for a comment. Empty for any other signal.
    pub(super) fn characters(&self, codes: &CodeSet) -> String {
        if !self.is_bytes {
            return String::new();
        }
        let character = |code: u64| format!("'{}'", (code as u8).escape_ascii());
        let format_set = |codes: &CodeSet| {
            let range = |&(first, last): &(u64, u64)| match last - first {
                0 => character(first),
                1 => format!("{} {}", character(first), character(last)),
                _ => format!("{}-{}", character(first), character(last)),
            };
            codes.ranges().iter().map(range).collect::<Vec<_>>().join(" ")
        };
        let others = codes.complement(self.width);
        match others.ranges().len() {
            0 => "any byte".to_owned(),
            fewer if fewer < codes.ranges().len() => format!("not {}", format_set(&others)),
            _ => format_set(codes),
        }
    }
}

/// The radix in which every symbol's name is its own code, if there is one.
pub(super) fn literal_radix(coding: &Coding) -> Option<Radix> {
    let all_in = |radix| {
        let stands = |s| u64::from_str_radix(coding.alphabet.name(s), radix) == Ok(coding.code(s));
        coding.alphabet.symbols().all(stands)
    };
    [(2, Radix::Binary), (10, Radix::Decimal)]
        .into_iter()
        .find(|&(radix, _)| all_in(radix))
        .map(|pair| pair.1)
}

/// For a machine over symbols: the codes that lead to each action of `state`. Codes whose action
/// is open are left out.
pub(super) fn codes_by_action(machine: &Machine, state: StateId) -> Vec<(Action, CodeSet)> {
    let edges = &machine.state(state).edges;
    let listed = |edge: &Edge| machine.guard(edge.guard).codes().map_or(&[][..], CodeSet::ranges);
    let mut groups = IndexMap::<Action, Vec<(u64, u64)>, FxBuildHasher>::default();
    for edge in edges.iter().filter(|edge| !machine.is_open(edge)) {
        let ranges = groups.entry((edge.target, edge.output)).or_default();
        if edge.guard == GuardId::ALWAYS {
            let taken: CodeSet = edges.iter().flat_map(listed).copied().collect();
            ranges.extend(taken.complement(machine.interface.input_width()).ranges());
        } else {
            ranges.extend(listed(edge));
        }
    }
    groups.into_iter().map(|(action, ranges)| (action, ranges.into_iter().collect())).collect()
}

/// The guard of an edge as an expression.
pub(super) fn guard(
    builder: &CircuitBuilder,
    machine: &Machine,
    symbols: Option<&Values>,
    edge: &Edge,
) -> Expr {
    match (machine.guard(edge.guard), symbols) {
        (Guard::When(when), _) => Terms::default().expr(builder, when),
        (Guard::Codes(codes), Some(symbols)) => symbols.test(builder.inputs[0], codes),
        (Guard::Codes(_), None) => unreachable!("only a machine over symbols has guards on codes"),
    }
}

//! Unsigned expressions in which every width is explicit.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Arithmetic, Comparison, Connective, Wire};
use crate::logic::{Bits, field, ones, width_for};

/// The operands of an operator are equally wide, unless it says otherwise.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Term {
    Number {
        value: Bits,
        width: u32,
    },
    /// Some of the bits of a variable.
    Read {
        of: Variable,
        low: u32,
        width: u32,
    },
    /// The term with zeros on top, up to this width.
    Widen(Box<Term>, u32),
    /// So many of the term's low bits.
    Cut(Box<Term>, u32),
    Not(Box<Term>),
    /// The XOR of all its bits.
    Parity(Box<Term>),
    /// Two or more operands, joined bit by bit.
    Join(Connective, Vec<Term>),
    Compare(Comparison, Box<[Term; 2]>),
    Arithmetic(Arithmetic, Box<[Term; 2]>),
    /// A one-bit condition, the value if it holds, and the value otherwise.
    Select(Box<[Term; 3]>),
    /// Two or more terms of any widths side by side, the first at the top.
    Concat(Vec<Term>),
    Wire(Wire),
    /// A whole and an index: `width` bits of the whole, from bit `index * stride` up. Those that it
    /// does not have are 0. The stride is 1, except in an array.
    Extract {
        operands: Box<[Term; 2]>,
        stride: u32,
        width: u32,
    },
    /// A whole, an index and a part: the whole, with the part in the place of those bits.
    /// It stands only at the top of a load, or as the whole of another.
    Insert {
        operands: Box<[Term; 3]>,
        stride: u32,
    },
}

/// What a term can read, by its index in the interface or in the datapath.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Variable {
    Input(usize),
    Register(usize),
    Parameter(usize),
    /// Only guards read these.
    Status(usize),
    /// The timer. No source can name it.
    Count,
    Flag(usize),
    /// An output of an instance. Only the own machine of a system reads these, and never its model.
    Port(usize),
}

impl Term {
    pub(crate) fn number(value: impl Into<Bits>, width: u32) -> Self {
        Self::Number { value: value.into(), width }
    }

    pub(crate) fn truth(value: bool) -> Self {
        Self::number(value, 1)
    }

    pub(crate) fn input(signal: usize, low: u32, width: u32) -> Self {
        Self::Read { of: Variable::Input(signal), low, width }
    }

    pub(crate) fn compare(how: Comparison, left: Self, right: Self) -> Self {
        Self::Compare(how, Box::new([left, right]))
    }

    pub(crate) fn arithmetic(how: Arithmetic, left: Self, right: Self) -> Self {
        Self::Arithmetic(how, Box::new([left, right]))
    }

    /// The AND of one-bit terms.
    pub(crate) fn all(terms: impl IntoIterator<Item = Self>) -> Self {
        let mut terms = Vec::from_iter(terms.into_iter().filter(|term| *term != Self::truth(true)));
        match terms.len() {
            0 | 1 => terms.pop().unwrap_or(Self::truth(true)),
            _ => Self::Join(Connective::And, terms),
        }
    }

    pub(crate) fn negated(self) -> Self {
        match self {
            Self::Not(inner) => *inner,
            Self::Compare(how, sides) => Self::Compare(how.negated(), sides),
            Self::Number { value, width } => Self::number(value ^ ones(width), width),
            other => Self::Not(Box::new(other)),
        }
    }

    /// The low `width` bits, with zeros on top if there are fewer.
    pub(crate) fn resized(self, width: u32) -> Self {
        match self {
            _ if self.width() == width => self,
            Self::Number { value, .. } => Self::number(value & ones(width), width),
            Self::Widen(inner, _) => inner.resized(width),
            _ if self.width() < width => Self::Widen(Box::new(self), width),
            Self::Cut(inner, _) => inner.resized(width),
            Self::Read { of, low, .. } => Self::Read { of, low, width },
            _ => Self::Cut(Box::new(self), width),
        }
    }

    /// `width` of its bits, from `low` up.
    pub(crate) fn bits(self, low: u32, width: u32) -> Self {
        match self {
            _ if low == 0 => self.resized(width),
            Self::Number { value, .. } => Self::number(field(&value, low, width), width),
            Self::Read { of, low: base, .. } => Self::Read { of, low: base + low, width },
            whole => {
                let operands = Box::new([whole, Self::number(low, width_for(low.into()))]);
                Self::Extract { operands, stride: 1, width }
            }
        }
    }

    pub(crate) fn width(&self) -> u32 {
        match self {
            Self::Number { width, .. }
            | Self::Read { width, .. }
            | Self::Widen(_, width)
            | Self::Cut(_, width)
            | Self::Extract { width, .. } => *width,
            Self::Wire(wire) => wire.width,
            Self::Not(_) | Self::Join(..) | Self::Arithmetic(..) | Self::Insert { .. } => {
                self.operands()[0].width()
            }
            Self::Compare(..) | Self::Parity(_) => 1,
            Self::Select(operands) => operands[1].width(),
            Self::Concat(parts) => parts.iter().map(Self::width).sum(),
        }
    }

    pub(crate) fn operands(&self) -> &[Self] {
        match self {
            Self::Number { .. } | Self::Read { .. } => &[],
            Self::Widen(operand, _)
            | Self::Cut(operand, _)
            | Self::Not(operand)
            | Self::Parity(operand) => std::slice::from_ref(operand),
            Self::Join(_, operands) | Self::Concat(operands) => operands,
            Self::Wire(wire) => std::slice::from_ref(&wire.value),
            Self::Compare(_, operands)
            | Self::Arithmetic(_, operands)
            | Self::Extract { operands, .. } => &operands[..],
            Self::Select(operands) | Self::Insert { operands, .. } => &operands[..],
        }
    }

    /// The same operator on the result of `change` for each operand. A wire stays as it is.
    pub(crate) fn map_operands(&self, mut change: impl FnMut(&Self) -> Self) -> Self {
        match self {
            Self::Number { .. } | Self::Read { .. } | Self::Wire(_) => self.clone(),
            Self::Widen(operand, width) => Self::Widen(Box::new(change(operand)), *width),
            Self::Cut(operand, width) => Self::Cut(Box::new(change(operand)), *width),
            Self::Not(operand) => Self::Not(Box::new(change(operand))),
            Self::Parity(operand) => Self::Parity(Box::new(change(operand))),
            Self::Join(how, operands) => Self::Join(*how, operands.iter().map(change).collect()),
            Self::Concat(parts) => Self::Concat(parts.iter().map(change).collect()),
            Self::Compare(how, sides) => {
                Self::Compare(*how, Box::new(sides.each_ref().map(change)))
            }
            Self::Arithmetic(how, sides) => {
                Self::Arithmetic(*how, Box::new(sides.each_ref().map(change)))
            }
            Self::Select(operands) => Self::Select(Box::new(operands.each_ref().map(change))),
            &Self::Extract { ref operands, stride, width } => {
                Self::Extract { operands: Box::new(operands.each_ref().map(change)), stride, width }
            }
            &Self::Insert { ref operands, stride } => {
                Self::Insert { operands: Box::new(operands.each_ref().map(change)), stride }
            }
        }
    }

    /// The term with what `replace` gives for a variable, its lowest bit and a width in their place.
    pub(crate) fn substitute(&self, replace: &impl Fn(Variable, u32, u32) -> Option<Self>) -> Self {
        self.rewrite(&|part| match *part {
            Self::Read { of, low, width } => replace(of, low, width),
            _ => None,
        })
    }

    /// The term with what `replace` gives for its parts in their place, inside wires too.
    pub(crate) fn rewrite(&self, replace: &impl Fn(&Self) -> Option<Self>) -> Self {
        self.rewrite_once(replace, &mut FxHashMap::default())
    }

    /// `done` has what has become of each wire so far.
    fn rewrite_once(
        &self,
        replace: &impl Fn(&Self) -> Option<Self>,
        done: &mut FxHashMap<Wire, Wire>,
    ) -> Self {
        match (replace(self), self) {
            (Some(new), _) => new,
            (None, Self::Wire(wire)) if wire.depth.is_none() => {
                if !done.contains_key(wire) {
                    let value = wire.value.rewrite_once(replace, done);
                    let new = (value != wire.value).then(|| Wire::new(&wire.name, value, None));
                    done.insert(wire.clone(), new.unwrap_or_else(|| wire.clone()));
                }
                Self::Wire(done[wire].clone())
            }
            (None, _) => self.map_operands(|operand| operand.rewrite_once(replace, done)),
        }
    }

    /// The term itself, and all that it is made of. What a wire is made of comes only once.
    pub(crate) fn subterms(&self) -> Vec<&Self> {
        let (mut found, mut open, mut seen) = (Vec::new(), vec![self], FxHashSet::default());
        while let Some(term) = open.pop() {
            found.push(term);
            if !matches!(term, Self::Wire(wire) if !seen.insert(wire)) {
                open.extend(term.operands().iter().rev());
            }
        }
        found
    }

    /// Its nodes, with one for each wire.
    pub(crate) fn written_size(&self) -> u64 {
        match self {
            Self::Wire(_) => 1,
            _ => 1 + self.operands().iter().map(Self::written_size).sum::<u64>(),
        }
    }

    pub(crate) fn variables(&self) -> impl Iterator<Item = Variable> {
        self.subterms().into_iter().filter_map(|term| match term {
            Self::Read { of, .. } => Some(*of),
            _ => None,
        })
    }

    pub(crate) fn reads_input(&self) -> bool {
        self.variables().any(|variable| matches!(variable, Variable::Input(_)))
    }

    /// Whether it is only gates and comparisons on the inputs, and so needs no datapath.
    pub(crate) fn is_plain(&self) -> bool {
        match self {
            Self::Read { of, .. } => matches!(of, Variable::Input(_)),
            Self::Number { .. }
            | Self::Widen(..)
            | Self::Not(_)
            | Self::Join(..)
            | Self::Compare(..) => self.operands().iter().all(Self::is_plain),
            _ => false,
        }
    }
}

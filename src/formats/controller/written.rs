//! A controller as a file gives it.

use std::rc::Rc;

use crate::base::{Name, Result, Span};
use crate::formats::ReadOptions;
use crate::formats::draft::Advice;
use crate::formats::guard::Condition;
use crate::formats::names::Code;
use crate::logic::Bits;
use crate::source::{PropertyKind, Source};

#[derive(Default)]
pub(in crate::formats) struct Controller<'a> {
    /// Where to point when something is missing.
    pub span: Span,
    pub advice: Advice,
    pub inputs: Vec<(Name<'a>, Size<'a>)>,
    pub outputs: Vec<(Name<'a>, Size<'a>)>,
    pub clock: Option<Name<'a>>,
    pub parameters: Vec<Setting<'a>>,
    pub registers: Vec<RegisterEntry<'a>>,
    pub wires: Vec<WireEntry<'a>>,
    pub instances: Vec<InstanceEntry<'a>>,
    /// Whether it is only registers, wires and instances, with no states and no rules.
    pub is_stateless: bool,
    /// Whether its format has `*` for every state.
    pub may_have_wildcard: bool,
    pub states: Option<Vec<Name<'a>>>,
    pub starts: Vec<Name<'a>>,
    pub state_outputs: Vec<(Name<'a>, Vec<Setting<'a>>)>,
    pub state_sets: Vec<(Name<'a>, Vec<Setting<'a>>)>,
    pub rules: Vec<Rule<'a>>,
    /// Whether the first of two overlapping guards wins.
    pub priority: bool,
    pub state_codes: Vec<Code<'a>>,
    /// The state in which a checker has seen a failure.
    pub trap: Option<Name<'a>>,
    /// Each with its name, and its text.
    pub properties: Vec<(PropertyKind, Name<'a>, Name<'a>)>,
}

/// A width or a depth.
pub(in crate::formats) enum Size<'a> {
    /// A number that is known to be in range.
    Known(u32),
    /// A constant expression.
    Written(Name<'a>),
}

pub(in crate::formats) struct RegisterEntry<'a> {
    pub name: Name<'a>,
    pub width: Size<'a>,
    pub depth: Option<Size<'a>>,
    pub reset: Option<Contents<'a>>,
    pub initial: Option<Contents<'a>>,
    pub next: Option<Value<'a>>,
}

/// What a register or an array starts with.
pub(in crate::formats) enum Contents<'a> {
    Value(Value<'a>),
    /// A value for each entry with its place, and the place of the list.
    List(Vec<(Value<'a>, Span)>, Span),
    /// The name of a `.hex` file.
    File(Name<'a>),
}

pub(in crate::formats) struct WireEntry<'a> {
    pub name: Name<'a>,
    pub width: Option<Size<'a>>,
    pub value: Value<'a>,
}

pub(in crate::formats) struct InstanceEntry<'a> {
    pub name: Name<'a>,
    pub used: Use<'a>,
    pub parameters: Vec<Setting<'a>>,
    pub connect: Vec<Setting<'a>>,
    pub enable: Option<Name<'a>>,
    pub reset: Option<Name<'a>>,
    /// The outputs that nothing is meant to read.
    pub unused: Vec<Name<'a>>,
    pub options: Vec<(Name<'a>, serde_json::Value)>,
}

/// What an instance is an instance of.
pub(in crate::formats) enum Use<'a> {
    /// A file, or `std:NAME`.
    Named(Name<'a>),
    /// A machine that is written in place. It is read once its parameters are known.
    InPlace { json: String, read: Box<ReadInPlace<'a>> },
}

type ReadInPlace<'a> = dyn Fn(&ReadOptions) -> Result<Source> + 'a;

pub(in crate::formats) struct Rule<'a> {
    pub from: Name<'a>,
    /// `None` is always.
    pub when: Option<When<'a>>,
    pub to: Name<'a>,
    pub outputs: Vec<Setting<'a>>,
    pub after: Option<Name<'a>>,
    pub sets: Vec<Setting<'a>>,
    pub restart: bool,
}

/// The guard of a rule.
pub(in crate::formats) enum When<'a> {
    /// It takes what the other guards of its state leave.
    Else(Span),
    /// In Verilog's notation. It is parsed once the names are declared, since they may be any text.
    Verilog(Name<'a>),
    /// A label, and the condition that was found in it.
    Parsed(Name<'a>, Rc<Condition>),
}

impl<'a> When<'a> {
    /// The guard that JSON gives as this text.
    pub(in crate::formats) fn new(text: Name<'a>) -> Self {
        if text.text.trim() == "else" { Self::Else(text.span) } else { Self::Verilog(text) }
    }

    /// `None` for `else`.
    pub(super) fn written(&self) -> Option<&Name<'a>> {
        match self {
            Self::Else(_) => None,
            Self::Verilog(written) | Self::Parsed(written, _) => Some(written),
        }
    }

    pub(super) fn span(&self) -> &Span {
        match self {
            Self::Else(span) => span,
            Self::Verilog(written) | Self::Parsed(written, _) => &written.span,
        }
    }
}

/// The value of an output, a register or a parameter.
#[derive(Clone)]
pub(in crate::formats) struct Setting<'a> {
    pub name: Name<'a>,
    pub value: Value<'a>,
}

#[derive(Clone)]
pub(in crate::formats) enum Value<'a> {
    Number(Bits),
    /// A string of 0s and 1s, and its value as bits. Its author may have meant a decimal number.
    BitString(Name<'a>, Bits),
    /// An expression, a time, or `-` for a don't-care.
    Text(Name<'a>),
}

impl<'a> Controller<'a> {
    /// Each value that is given to an output, and whether a transition gives it.
    pub(super) fn output_settings(&self) -> impl Iterator<Item = (&Setting<'a>, bool)> {
        let in_states = self.state_outputs.iter().flat_map(|(_, settings)| settings);
        let on_edges = self.rules.iter().flat_map(|rule| &rule.outputs);
        in_states.map(|setting| (setting, false)).chain(on_edges.map(|setting| (setting, true)))
    }

    /// Each value that a state or a transition sets a register to.
    pub(super) fn loads(&self) -> impl Iterator<Item = &Setting<'a>> {
        let in_states = self.state_sets.iter().flat_map(|(_, settings)| settings);
        in_states.chain(self.rules.iter().flat_map(|rule| &rule.sets))
    }
}

impl<'a> From<Code<'a>> for Setting<'a> {
    fn from(code: Code<'a>) -> Self {
        Self { name: code.name, value: Value::Number(code.value) }
    }
}

impl<'a> Rule<'a> {
    /// A transition with no timer and no register.
    pub(in crate::formats) fn new(
        from: Name<'a>,
        when: Option<When<'a>>,
        to: Name<'a>,
        outputs: Vec<Setting<'a>>,
    ) -> Self {
        Self { from, when, to, outputs, after: None, sets: Vec::new(), restart: false }
    }

    pub(super) fn is_else(&self) -> bool {
        matches!(self.when, Some(When::Else(_)))
    }

    /// Whether it takes all that the other guards leave.
    pub(super) fn is_last_resort(&self) -> bool {
        self.is_else() && self.after.is_none()
    }

    pub(super) fn span(&self) -> Span {
        let otherwise = &self.after.as_ref().unwrap_or(&self.from).span;
        self.when.as_ref().map_or(otherwise, When::span).clone()
    }
}

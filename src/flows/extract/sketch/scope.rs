//! What the names of one module mean: the values of its constants, and the types of its signals.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::known::{Certainty, Known};
use crate::flows::hdl::rtl::{Constant, Expr, Function, Kind, Module, Operator, Rtl, Type};
use crate::logic::{Bits, width_for};

/// The width that stands for that of an array, or of a vector whose bounds are not known.
pub(super) const WIDE: u32 = 512;

/// How many constants, or types, may be defined one by the next.
const MAX_CHAIN: usize = 32;

/// Functions that change only the type of their first argument.
const CONVERSIONS: [&str; 15] = [
    "$signed",
    "$unsigned",
    "signed",
    "unsigned",
    "std_logic_vector",
    "std_ulogic_vector",
    "to_signed",
    "to_unsigned",
    "to_integer",
    "resize",
    "conv_integer",
    "conv_unsigned",
    "conv_std_logic_vector",
    "to_stdlogicvector",
    "to_x01",
];

pub(super) struct Scope<'a> {
    pub(super) rtl: &'a Rtl,
    pub(super) module: &'a Module,
    /// Whether a parameter is a number like any other.
    pub(super) fixes_parameters: bool,
    /// The module, and then the packages.
    outer: Vec<&'a Module>,
    /// The constants whose values are worked out, or given.
    values: RefCell<FxHashMap<String, Known>>,
    symbols: RefCell<IndexSet<String>>,
    depth: Cell<usize>,
}

impl<'a> Scope<'a> {
    /// `settings` are those of `--set`.
    pub(super) fn new(rtl: &'a Rtl, module: &'a Module, settings: &[(String, Bits)]) -> Self {
        let given = settings
            .iter()
            .map(|(name, value)| (rtl.key(name), Known::new(value.clone(), None).named(name)));
        Self {
            rtl,
            module,
            fixes_parameters: false,
            outer: rtl.scopes(module),
            values: RefCell::new(given.collect()),
            symbols: RefCell::default(),
            depth: Cell::new(0),
        }
    }

    /// Gives the members of a VHDL enum their positions for codes. Those of other enums stay
    /// symbols, since two enums may have a member of one name.
    pub(super) fn number_members(&self, kind: &Type) {
        for (code, member) in kind.members.iter().enumerate().filter(|_| self.rtl.is_vhdl) {
            let known = Known::new(code, self.width_of(kind)).named(member);
            self.values.borrow_mut().insert(self.rtl.key(member), known);
        }
    }

    /// Those of an enum.
    pub(super) fn members(&self, kind: &Type) -> Vec<Known> {
        kind.members.iter().filter_map(|name| self.named(&self.rtl.key(name), name)).collect()
    }

    /// The packages that the module's file names, and that have a constant `name`.
    pub(super) fn packages_with(&self, name: &str) -> Vec<&'a Module> {
        let is_meant =
            |it: &&Module| self.rtl.is_imported(self.module, it) && it.constants.contains_key(name);
        self.rtl
            .packages
            .iter()
            .filter(is_meant)
            .filter(|_| !self.module.constants.contains_key(name))
            .collect()
    }

    pub(super) fn declared(&self, name: &str) -> Option<&'a Constant> {
        self.outer.iter().find_map(|scope| scope.constants.get(name))
    }

    /// All the constants that the module sees, with the names that they are looked up by.
    pub(super) fn constants(&self) -> impl Iterator<Item = (&'a String, &'a Constant)> {
        self.outer.iter().flat_map(|scope| &scope.constants)
    }

    pub(super) fn function(&self, name: &str) -> Option<&'a Function> {
        self.outer.iter().find_map(|scope| scope.functions.get(name))
    }

    fn named_type(&self, name: &str) -> Option<&'a Type> {
        self.outer.iter().find_map(|scope| scope.types.get(name))
    }

    /// The value of a name that is no signal. One without a known value is a symbol.
    pub(super) fn named(&self, name: &str, written: &str) -> Option<Known> {
        if self.module.signals.contains_key(name) {
            return None;
        } else if let Some(known) = self.values.borrow().get(name) {
            return Some(known.clone());
        }
        let declared = self.declared(name);
        let depth = self.depth.replace(self.depth.get() + 1);
        let value = declared.filter(|_| depth < MAX_CHAIN).and_then(|constant| {
            let mut known = self.constant(constant.value.as_ref()?)?;
            known.bits.value += constant.offset;
            if constant.is_parameter && !self.fixes_parameters {
                known.certainty = known.certainty.max(Certainty::Adjustable);
            }
            Some(known)
        });
        self.depth.set(depth);
        let symbol = || Known::symbol(self.symbols.borrow_mut().insert_full(name.to_owned()).0);
        let known = value.unwrap_or_else(symbol).named(declared.map_or(written, |it| &it.name));
        self.values.borrow_mut().insert(name.to_owned(), known.clone());
        Some(known)
    }

    /// The value of an expression that reads no signal.
    pub(super) fn constant(&self, expr: &Expr) -> Option<Known> {
        match (&expr.kind, &expr.operands[..]) {
            (Kind::Name(name), _) => self.named(name, &expr.text),
            (Kind::Number(number), _) => Some(Known::literal(number, &expr.text)),
            (Kind::Apply, [function, argument]) if function.text == "$clog2" => {
                let known = self.constant(argument).filter(|it| !it.is_symbol())?;
                let largest = known.bits.value.max(1u8.into()) - 1u8;
                Some(Known { certainty: known.certainty, ..Known::new(largest.bits(), None) })
            }
            _ => match self.converted(expr) {
                Some(inner) => self.constant(inner),
                None => {
                    let operands = expr.operands.iter().map(|operand| self.constant(operand));
                    self.operate(expr, &operands.collect::<Option<Vec<_>>>()?)
                }
            },
        }
    }

    /// What `expr` converts to another type, if that is all it does.
    pub(super) fn converted<'e>(&self, expr: &'e Expr) -> Option<&'e Rc<Expr>> {
        let (Kind::Apply, [function, argument, ..]) = (&expr.kind, &expr.operands[..]) else {
            return None;
        };
        let Kind::Name(name) = &function.kind else { return None };
        (CONVERSIONS.contains(&&**name) || self.named_type(name).is_some()).then_some(argument)
    }

    /// The value of `expr`, given those of its operands.
    pub(super) fn operate(&self, expr: &Expr, operands: &[Known]) -> Option<Known> {
        match (&expr.kind, operands) {
            (Kind::Apply | Kind::Slice, [whole, indices @ ..]) => {
                let (low, width) = self.selected_bits(expr, indices)?;
                whole.field(low, width)
            }
            (Kind::Aggregate(names), [bit])
                if names == &["others"] && bit.bits.value == Bits::ZERO =>
            {
                Some(Known { width: None, is_named: false, ..bit.clone() })
            }
            (kind, _) => Known::operate(kind, operands),
        }
    }

    /// The lowest of the bits that an index or a slice with these `indices` selects, and their number.
    pub(super) fn selected_bits(&self, selection: &Expr, indices: &[Known]) -> Option<(u32, u32)> {
        let kind = self.type_of(&selection.operands[0]).unwrap_or_default();
        let right = kind.range.and_then(|[_, right]| self.small(&right)).unwrap_or(0);
        let position = |index: &Known| Some(index.small()?.abs_diff(right));
        let (first, last) = (position(indices.first()?)?, position(indices.last()?)?);
        let is_plain = !kind.is_array && (selection.kind == Kind::Slice || indices.len() == 1);
        is_plain.then_some((first.min(last), first.abs_diff(last) + 1))
    }

    fn small(&self, expr: &Expr) -> Option<u32> {
        self.constant(expr)?.small()
    }

    /// `kind`, with all that the types which it names say.
    pub(super) fn resolved(&self, kind: &Type) -> Type {
        let mut kind = kind.clone();
        for _ in 0..MAX_CHAIN {
            let Some(named) = kind.name.as_ref().and_then(|name| self.named_type(name)) else {
                break;
            };
            let is_array = kind.is_array || named.is_array;
            let range = kind.range.filter(|_| !is_array).or(named.range.clone());
            let bounds = kind.bounds.or(named.bounds.clone());
            kind = Type { range, bounds, is_array, ..named.clone() };
        }
        kind
    }

    pub(super) fn type_of(&self, expr: &Expr) -> Option<Type> {
        match (&expr.kind, &expr.operands[..]) {
            (Kind::Name(name), _) => Some(self.resolved(&self.module.signals.get(name)?.kind)),
            (Kind::Field(name), [record]) => {
                let fields = self.type_of(record)?.fields;
                Some(self.resolved(&fields.iter().find(|field| field.0 == *name)?.1))
            }
            (Kind::Apply, [whole, _]) => self.type_of(whole).map(|kind| match kind.is_array {
                true => Type { is_array: false, ..kind },
                false => Type::default(),
            }),
            _ => None,
        }
    }

    /// The bits of a resolved type.
    pub(super) fn width_of(&self, kind: &Type) -> Option<u32> {
        let pair = |[left, right]: &[Rc<Expr>; 2]| self.small(left).zip(self.small(right));
        match kind {
            Type { is_array: true, .. } => Some(WIDE),
            Type { range: Some(range), .. } => {
                Some(pair(range).map_or(WIDE, |(left, right)| left.abs_diff(right) + 1))
            }
            Type { bounds: Some(bounds), .. } => {
                Some(pair(bounds).map_or(WIDE, |(left, right)| width_for(left.max(right).into())))
            }
            Type { members, .. } if !members.is_empty() => {
                Some(width_for(members.len() as u64 - 1))
            }
            Type { fields, .. } if !fields.is_empty() => Some(WIDE),
            Type { name, .. } => match name.as_deref() {
                None | Some("std_logic" | "std_ulogic" | "bit" | "boolean") => Some(1),
                Some("integer" | "natural" | "positive") => Some(32),
                Some(_) => None,
            },
        }
    }

    /// `None` if the text does not tell.
    pub(super) fn width(&self, expr: &Expr) -> Option<u32> {
        use Operator::*;
        let widths = || expr.operands.iter().map(|operand| self.width(operand));
        match &expr.kind {
            Kind::Number(number) => number.width,
            Kind::Unary(Not | BitAnd | BitOr | BitXor) | Kind::Binary(And | Or) => Some(1),
            Kind::Binary(operator) if operator.compares() => Some(1),
            Kind::Unary(Invert) | Kind::Binary(BitAnd | BitOr | BitXor) => widths().max()?,
            Kind::Choice => widths().skip(1).max()?,
            Kind::Slice => {
                let indices = expr.operands[1..].iter().map(|index| self.constant(index));
                let indices = indices.collect::<Option<Vec<_>>>().unwrap_or_default();
                Some(self.selected_bits(expr, &indices).map_or(WIDE, |(_, width)| width))
            }
            Kind::Name(_) | Kind::Field(_) | Kind::Apply => match self.type_of(expr) {
                Some(kind) => self.width_of(&kind),
                None => self.constant(expr)?.width,
            },
            _ => Some(WIDE),
        }
    }

    /// Where the width is not known, a signal is taken for a bit, as most in conditions are.
    pub(super) fn is_bit(&self, expr: &Expr) -> bool {
        let is_large =
            || self.constant(expr).is_some_and(|it| !it.is_symbol() && it.bits.value.bits() > 1);
        self.width(expr).map_or_else(|| !is_large(), |width| width == 1)
    }

    /// How many values `expr` can have, if they are few enough to count.
    pub(super) fn value_count(&self, expr: &Expr) -> Option<u64> {
        let members = self.type_of(expr).map(|kind| kind.members.len() as u64);
        members
            .filter(|&count| count > 0 && self.rtl.is_vhdl)
            .or_else(|| 1u64.checked_shl(self.width(expr)?))
    }
}

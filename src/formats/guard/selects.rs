//! Bits of a signal and entries of an array, to read or to load.

use super::scope::{Named, Scope};
use super::tree::{Node, Tree};
use super::widths;
use crate::base::prose::quote;
use crate::formats::syntax::{Expression, Fault, Form, Selection};
use crate::logic::width_for;
use crate::machine::{Arithmetic, Formula, INTEGER_WIDTH, MAX_BITS, Operation, Term};

/// A part of a signal or of an array: `width` bits, from bit `index * stride` up.
pub(in crate::formats) struct Part {
    index: Term,
    stride: u32,
    pub width: u32,
}

impl Part {
    fn constant(index: u32, stride: u32, width: u32) -> Self {
        Self { index: Term::number(index, width_for(index.into())), stride, width }
    }

    /// That part of `whole`.
    fn of(self, whole: Term) -> Term {
        let Self { index, stride, width } = self;
        Term::Extract { operands: Box::new([whole, index]), stride, width }
    }

    /// `whole` with `value` in the place of that part.
    pub(in crate::formats) fn replaced(self, whole: Term, value: Term) -> Term {
        Term::Insert { operands: Box::new([whole, self.index, value]), stride: self.stride }
    }

    fn constant_index(&self) -> Option<u32> {
        let Term::Number { value, .. } = &self.index else { return None };
        u32::try_from(value).ok()
    }
}

/// What a selection is made from.
struct Whole<'a> {
    /// All of the bit select, for messages.
    place: &'a Expression,
    name: &'a str,
    width: u32,
    /// Whether these are the bits of that name itself, and not of one of its entries.
    is_named: bool,
}

impl Scope<'_> {
    pub(super) fn bit_select(
        &mut self,
        place: &Expression,
        name: &str,
        selections: &[Selection],
    ) -> Result<Node, Fault> {
        let named = self.find(name).ok_or_else(|| self.undeclared(place, name))?;
        let first = self.first_part(place, name, &named, &selections[0])?;
        let term = match (&selections[1..], named.depth) {
            ([], None) => match (named.term, first.constant_index()) {
                (Term::Read { of, .. }, Some(low)) => {
                    return Ok(Node::Read { of, low, width: first.width, is_whole: false });
                }
                (whole, _) => first.of(whole),
            },
            ([], Some(_)) => first.of(named.term),
            ([bits], Some(_)) => {
                let entry = Whole { place, name, width: first.width, is_named: false };
                self.bits(&entry, bits)?.of(first.of(named.term))
            }
            _ => {
                let message = format!("{} has too many indexes", quote(name));
                let help = "write `word[3:0]` for bits, and `notes[i][3:0]` for those of an entry";
                return Err(Fault::new(place.span.clone(), message, help));
            }
        };
        Ok(Node::Value(term))
    }

    /// The part of a register that `target`, such as `word[at]`, stands for.
    pub(in crate::formats) fn loaded_part(&mut self, target: &Expression) -> Result<Part, Fault> {
        let fault = |message, help| Err(Fault::new(target.span.clone(), message, help));
        let Form::BitSelect { name, selections } = &target.form else {
            return fault("this is no register, and no part of one", "write `word` or `word[at]`");
        };
        let named = self.find(name).ok_or_else(|| self.undeclared(target, name))?;
        let [selection] = &selections[..] else {
            let help = "set the whole entry, as in `notes[i]` to `{notes[i][7:4], low}`";
            return fault("only one index can say what is set", help);
        };
        self.first_part(target, name, &named, selection)
    }

    fn first_part(
        &mut self,
        place: &Expression,
        name: &str,
        named: &Named,
        selection: &Selection,
    ) -> Result<Part, Fault> {
        let width = named.term.width();
        let Some(depth) = named.depth else {
            return self.bits(&Whole { place, name, width, is_named: true }, selection);
        };
        let Selection::Index(index) = selection else { return Err(whole_array(place, name)) };
        let width = width / depth;
        if self.first_variable(index).is_none() {
            let entry = self.constant(index, "an index")?;
            if entry.saturated() >= depth {
                let message = format!("{} has no entry {}", quote(name), entry.value);
                let help = format!("its entries are 0 to {}", depth - 1);
                return Err(Fault::new(index.span.clone(), message, help));
            } else if self.interface.datapath.is_fixed(&entry.formula) {
                return Ok(Part::constant(entry.saturated(), width, width));
            }
        }
        Ok(Part { index: self.index(index, depth)?, stride: width, width })
    }

    fn bits(&mut self, whole: &Whole<'_>, selection: &Selection) -> Result<Part, Fault> {
        let one = Formula::Number(1u8.into());
        let (low, width, count) = match selection {
            Selection::Range([high, low]) => {
                let help = "for bits from a computed place, write `data[i +: 4]`";
                let mut bound = |bound| {
                    let constant = self.fixed(bound, "a range of bits");
                    constant.map_err(|fault| Fault { error: fault.error.help(help), ..fault })
                };
                let [high, low] = [bound(high)?, bound(low)?];
                let bits = [high.saturated(), low.saturated()];
                return self.range(whole, bits, [high.formula, low.formula]);
            }
            Selection::Index(low) => (low, 1, one.clone()),
            Selection::Upward([low, count]) => {
                let width = self.fixed(count, "a number of bits")?;
                if !(1..=whole.width.min(MAX_BITS)).contains(&width.saturated()) {
                    return Err(no_such_bits(whole));
                }
                (low, width.saturated(), width.formula)
            }
        };
        if self.first_variable(low).is_none() {
            let low = self.constant(low, "an index")?;
            let bits = [low.saturated().saturating_add(width - 1), low.saturated()];
            if bits[0] >= whole.width || self.interface.datapath.is_fixed(&low.formula) {
                let high = match (&low.formula, count.minus_one()) {
                    (Formula::Number(_), Formula::Number(_)) => Formula::Number(bits[0].into()),
                    _ if count == one => low.formula.clone(),
                    (_, above) => Formula::binary(Operation::Add, low.formula.clone(), above),
                };
                return self.range(whole, bits, [high, low.formula]);
            }
        }
        Ok(Part { index: self.index(low, whole.width - width + 1)?, stride: 1, width })
    }

    /// The bits from `high` down to `low`, which the source wrote as `formulas`.
    fn range(
        &mut self,
        whole: &Whole<'_>,
        [high, low]: [u32; 2],
        formulas: [Formula; 2],
    ) -> Result<Part, Fault> {
        if high >= whole.width || low > high {
            return Err(no_such_bits(whole));
        }
        let width = high - low + 1;
        if whole.is_named && formulas.iter().any(|formula| formula.parameters().next().is_some()) {
            let spellings = &mut self.interface.datapath.spellings;
            let spelling = spellings.entry(whole.name.to_owned()).or_default();
            if spelling.range(low, width).is_none() {
                spelling.ranges.push(([high, low], formulas));
            }
        }
        Ok(Part::constant(low, 1, width))
    }

    /// An index that is in range below `places`.
    fn index(&mut self, index: &Expression, places: u32) -> Result<Term, Fault> {
        let tree = self.resolve(index)?;
        validate_index(&tree)?;
        match widths::value(&tree, self.interface)? {
            Term::Number { value, .. } if value >= places.into() => Err(Fault::new(
                index.span.clone(),
                format!("this index is always {value}, which is out of range"),
                format!("it may be 0 to {}", places - 1),
            )),
            term => Ok(term),
        }
    }
}

/// Verilog makes `i << 3` no wider than `i`, so as an index it loses the bits that matter.
fn validate_index(index: &Tree) -> Result<(), Fault> {
    match &index.node {
        Node::Arithmetic(Arithmetic::ShiftLeft, sides) if matches!(sides[0].node, Node::Read { is_whole: true, width, .. } if width < INTEGER_WIDTH) => {
            Err(Fault::new(
                index.span.clone(),
                "in an index, Verilog drops the bits that this shifts out at the top",
                "multiply, as in `data[i * 8 +: 8]`",
            ))
        }
        _ => Ok(()),
    }
}

fn no_such_bits(whole: &Whole<'_>) -> Fault {
    let message = format!("{} has no such bits", quote(whole.name));
    let whose = if whole.is_named { "its bits" } else { "the bits of an entry" };
    let help = format!("{whose} are [{}:0], with the higher number first", whole.width - 1);
    Fault::new(whole.place.span.clone(), message, help)
}

pub(super) fn whole_array(place: &Expression, name: &str) -> Fault {
    let message = format!("{} is an array, and is used one entry at a time", quote(name));
    Fault::new(place.span.clone(), message, format!("write {}", quote(&format!("{name}[i]"))))
}

//! Expressions in Verilog. Every operand has the width of its operator, so that no lint tool objects.

use super::Verilog;
use crate::circuit::{Expr, Net, Radix};
use crate::emit::layout::fill_operands;
use crate::emit::words::{connective, is_clear_in};
use crate::logic::Bits;
use crate::machine::{Arithmetic, Formula, INTEGER_WIDTH};

/// So many equal parts in a row are written as copies of one.
const MIN_REPLICATED: usize = 3;

/// Whether a parameter may stand by its name alone, which widens its operator to 32 bits.
#[derive(Clone, Copy, PartialEq)]
enum Parameters {
    Bare,
    Selected,
}

impl Verilog<'_> {
    /// The expression, with `line_break` after an operator where a line gets long.
    pub(super) fn filled(self, expr: &Expr, line_break: &str) -> String {
        // The upper bits of a value are cut off by its target, unless a right shift brings them down.
        let is_cut = !self.0.parameters.is_empty() && self.0.width(expr) > 1 && !shifts_right(expr);
        self.write(expr, if is_cut { Parameters::Bare } else { Parameters::Selected }, line_break)
    }

    /// What is on a port of an instance, which must be exactly as wide as the port.
    pub(super) fn connection(self, expr: &Expr) -> String {
        self.write(expr, Parameters::Selected, "")
    }

    /// The formula, with `space` around each operator.
    pub(super) fn formula(self, formula: &Formula, space: &str) -> String {
        formula.text(&|index| self.0.parameters[index].name.clone(), space)
    }

    /// An operand of `parent`, in brackets unless a reader would know the order without them.
    pub(super) fn operand(self, parent: &Expr, expr: &Expr, line_break: &str) -> String {
        bracketed(parent, expr, self.write(expr, Parameters::Selected, line_break))
    }

    fn write(self, expr: &Expr, parameters: Parameters, line_break: &str) -> String {
        let circuit = self.0;
        let operand =
            |operand: &Expr| bracketed(expr, operand, self.write(operand, parameters, line_break));
        let alone = |part: &Expr, line_break| self.write(part, Parameters::Selected, line_break);
        match expr {
            Expr::Number { value, width, radix } => number(value, *width, *radix),
            Expr::Constant(id) => self.1.of(*id).to_owned(),
            Expr::Net(net) => circuit.net(*net).name.clone(),
            &Expr::Slice { net, low, width } => {
                if let Some(bits) = circuit.width_name(net) {
                    return format!("{}[{bits}-1]", circuit.net(net).name);
                }
                let Net { name, spelling, first_index, .. } = circuit.net(net);
                let bounds = spelling.range(low, width);
                match bounds.map(|bounds| bounds.each_ref().map(|bound| self.formula(bound, ""))) {
                    Some([bit, _]) if width == 1 => format!("{name}[{bit}]"),
                    Some([high, low]) => format!("{name}[{high}:{low}]"),
                    None => select(name, first_index.unwrap_or(0) + low, width),
                }
            }
            Expr::Indexed(operands, width) => {
                let more = if *width == 1 { String::new() } else { format!(" +: {width}") };
                format!("{}[{}{more}]", alone(&operands[0], ""), alone(&operands[1], ""))
            }
            Expr::AllWords(_) => unreachable!("it is the target of a loop"),
            &Expr::Parameter { index, low, width } => {
                let parameter = &circuit.parameters[index];
                let is_vector = parameter.width > INTEGER_WIDTH && width == parameter.width;
                let is_bare = parameters == Parameters::Bare
                    && low == 0
                    && width <= INTEGER_WIDTH
                    && self.fits(expr, width);
                if is_vector || is_bare {
                    parameter.name.clone()
                } else {
                    select(&parameter.name, low, width)
                }
            }
            &Expr::Cycles { duration, less } => {
                let width = circuit.timer.as_ref().map_or("", |timer| &timer.width_name);
                let cycles = format!("{}[{width}-1:0]", circuit.parameters[duration].name);
                match less {
                    0 => cycles,
                    _ => format!("{cycles} - {}", number(&less.into(), 0, Radix::Unsized)),
                }
            }
            Expr::Flag(net, index) => {
                format!("{}[{}]", circuit.net(*net).name, circuit.constant(*index).name)
            }
            Expr::OneHot(index, width) => {
                format!("{width}'d1 << {}", circuit.constant(*index).name)
            }
            Expr::Widen(inner, width) => {
                format!("{{{}'b0, {}}}", width - circuit.width(inner), alone(inner, line_break))
            }
            Expr::Not(inner) => {
                format!("{}{}", if circuit.width(expr) == 1 { "!" } else { "~" }, operand(inner))
            }
            Expr::Parity(inner) => format!("^{}", alone(inner, "")),
            Expr::Decrement(inner) => format!("{} - {}'d1", operand(inner), circuit.width(inner)),
            Expr::Join(how, operands) => fill_operands(
                operands.iter().map(operand),
                connective(*how, circuit.width(expr)),
                line_break,
            ),
            Expr::Compare(how, sides) => {
                let [left, right] = [0, 1]
                    .map(|side| self.compared(expr, &sides[side], &sides[1 - side], line_break));
                format!("{left} {} {right}", how.operator())
            }
            Expr::Arithmetic(how, sides) => {
                let right = match &sides[1] {
                    Expr::Number { value, .. } if how.is_shift() => value.to_string(),
                    amount if how.is_shift() => bracketed(
                        expr,
                        amount,
                        self.integer(amount).unwrap_or_else(|| alone(amount, "")),
                    ),
                    right => operand(right),
                };
                format!("{} {} {right}", operand(&sides[0]), how.operator())
            }
            Expr::Concat(parts) => {
                let run = |run: &[Expr]| match run.len() {
                    MIN_REPLICATED.. => format!("{{{}{{{}}}}}", run.len(), alone(&run[0], "")),
                    copies => vec![alone(&run[0], ""); copies].join(", "),
                };
                match &Vec::from_iter(parts.chunk_by(Expr::eq).map(run))[..] {
                    [copies] if parts.len() >= MIN_REPLICATED => copies.clone(),
                    runs => format!("{{{}}}", runs.join(", ")),
                }
            }
            Expr::Lookup(table, address) => {
                let address = match &**address {
                    Expr::Number { value, .. } => value.to_string(),
                    // Icarus 11 widens an array's index, so that a sum would not wrap. Braces stop it.
                    address if may_wrap(address) => {
                        format!("{{{}}}", alone(address, ""))
                    }
                    address => alone(address, ""),
                };
                format!("{}[{address}]", circuit.table(*table).name)
            }
            Expr::Select(parts) => {
                let otherwise = match &parts[2] {
                    next @ Expr::Select(_) if !line_break.is_empty() => {
                        format!("{line_break}{}", self.write(next, parameters, line_break))
                    }
                    last => format!(" {}", operand(last)),
                };
                let condition = self.operand(expr, &parts[0], line_break);
                format!("{condition} ? {} :{otherwise}", operand(&parts[1]))
            }
        }
    }

    /// One side of a comparison. Against parameters it is written as one would by hand: `n == N - 1`.
    fn compared(self, comparison: &Expr, side: &Expr, other: &Expr, line_break: &str) -> String {
        match (side, self.integer(side), self.integer(other)) {
            (_, Some(text), None) => bracketed(comparison, side, text),
            (Expr::Widen(inner, _), None, Some(_))
                if inner.net().is_some() && self.fits(other, self.0.width(inner)) =>
            {
                self.expr(inner)
            }
            _ => self.operand(comparison, side, line_break),
        }
    }

    /// A 32-bit sum of parameters and numbers, with at least one parameter, without any sizes.
    fn integer(self, expr: &Expr) -> Option<String> {
        fn text(v: Verilog<'_>, expr: &Expr) -> Option<String> {
            match expr {
                Expr::Number { value, .. } if value.bits() < INTEGER_WIDTH.into() => {
                    Some(value.to_string())
                }
                &Expr::Parameter { index, low: 0, .. } => Some(&v.0.parameters[index])
                    .filter(|p| p.width == INTEGER_WIDTH)
                    .map(|p| p.name.clone()),
                Expr::Arithmetic(how, sides) if !how.is_shift() => {
                    let [left, right] =
                        sides.each_ref().map(|side| Some(bracketed(expr, side, text(v, side)?)));
                    Some(format!("{} {} {}", left?, how.operator(), right?))
                }
                _ => None,
            }
        }
        let has_parameter =
            || expr.leaves().iter().any(|leaf| matches!(leaf, Expr::Parameter { .. }));
        (self.0.width(expr) == INTEGER_WIDTH && has_parameter()).then(|| text(self, expr)).flatten()
    }

    /// Whether Verilator takes each parameter and number in `expr` for one of `width` bits.
    fn fits(self, expr: &Expr, width: u32) -> bool {
        expr.leaves().into_iter().all(|leaf| match leaf {
            Expr::Number { value, .. } => value.bits() <= width.into(),
            Expr::Parameter { index, .. } => {
                let parameter = &self.0.parameters[*index];
                parameter.width == INTEGER_WIDTH
                    && (width == INTEGER_WIDTH
                        || !parameter.is_duration
                            && !parameter.is_sized
                            && parameter.apparent_width <= width)
            }
            _ => false,
        })
    }
}

/// Whether the value could be another in a wider context.
fn may_wrap(expr: &Expr) -> bool {
    match expr {
        Expr::Arithmetic(..) | Expr::Not(_) => true,
        Expr::Join(_, operands) => operands.iter().any(may_wrap),
        _ => false,
    }
}

fn shifts_right(expr: &Expr) -> bool {
    matches!(expr, Expr::Arithmetic(Arithmetic::ShiftRight, _))
        || expr.operands().iter().any(shifts_right)
}

fn bracketed(parent: &Expr, operand: &Expr, text: String) -> String {
    if is_clear_in(parent, operand) { text } else { format!("({text})") }
}

fn select(name: &str, low: u32, width: u32) -> String {
    if width == 1 { format!("{name}[{low}]") } else { format!("{name}[{}:{low}]", low + width - 1) }
}

pub(super) fn number(value: &Bits, width: u32, radix: Radix) -> String {
    match radix {
        Radix::Binary => format!("{width}'b{value:0digits$b}", digits = width as usize),
        Radix::Unsized if *value == Bits::from(1u8) => "1'b1".to_owned(),
        Radix::Unsized => value.to_string(),
        Radix::Decimal => format!("{width}'d{value}"),
        Radix::Hex => format!("{width}'h{value:0digits$x}", digits = width.div_ceil(4) as usize),
    }
}

//! The memory that writing a design takes, worked out beforehand: once there is a design, asking
//! for its text cannot fail.

use crate::base::{Result, memory};
use crate::circuit::{Assignment, Circuit, Expr, Logic, Use};
use crate::options::Lang;

/// The characters around a name in a declaration, around a statement, and around an operand.
const DECLARATION: usize = 40;
const STATEMENT: usize = 26;
const OPERAND: usize = 5;

/// The bytes for a line that is lined up with its neighbours, which all wait for the widest.
const ALIGNED_LINE: usize = 130;

/// The bytes for a copy of a statement, and of an operand, where the logic is put in order first.
const COPIED_STATEMENT: usize = 110;
const COPIED_OPERAND: usize = 30;

pub(crate) fn require_for_text(circuit: &Circuit, lang: Lang) -> Result<()> {
    let nets = circuit.nets.iter().map(|net| net.name.len() + net.comment.len());
    let constants =
        circuit.constants.iter().map(|own| own.name.len() + own.comment.len() + own.width as usize);
    let tables = circuit
        .tables
        .iter()
        .flat_map(|table| table.words.iter().map(|_| table.width as usize / 4));
    let declared = nets.chain(constants).chain(tables);
    let (declarations, mut text) =
        declared.fold((0, 0usize), |(lines, text), own| (lines + 1, text + DECLARATION + own));
    let block = |logic: &Logic| match logic {
        Logic::Equations(_, equations) => equations
            .iter()
            .map(|Assignment { value, .. }| value.products().map_or(1, <[_]>::len))
            .sum(),
        Logic::Process(..) => 0,
    };
    let lines = circuit.logic.iter().map(block).fold(declarations, usize::max);
    let copies_logic =
        lang == Lang::RustHdl || lang == Lang::SystemVerilog && circuit.chains_processes();
    let names: usize = circuit.constants.iter().map(|own| own.name.len()).sum();
    let (constant, mut copies) = (names.div_ceil(circuit.constants.len().max(1)), 0);
    circuit.visit_uses(|used, _| {
        let (mut statements, mut operands) = (1, 0);
        let mut measure = |expr: &Expr| text += length(circuit, constant, expr, &mut operands);
        match used {
            Use::Assign(own) => [&own.target, &own.value].into_iter().for_each(measure),
            Use::Test(test) => measure(test),
            Use::Case(_, branches) => {
                statements += branches.len();
                branches.iter().flat_map(|branch| &branch.tests).for_each(measure);
            }
        }
        text += STATEMENT * statements;

        if copies_logic {
            copies += COPIED_STATEMENT * statements + COPIED_OPERAND * operands;
        }
    });
    // The text is there several times over, while it grows, is indented and is lined up.
    let tenths = match lang {
        Lang::Verilog | Lang::SystemVerilog => 23,
        Lang::Vhdl => 38,
        Lang::RustHdl => 50,
    };
    let bytes = (text / 10).saturating_mul(tenths).saturating_add(ALIGNED_LINE * lines + copies);
    let what = || format!("writing some {} MB of {lang}", text.div_ceil(1_000_000));
    let way_out = match lang {
        Lang::Verilog => "a smaller `--stride` takes less, and so may another `--arch`",
        _ => "Verilog takes less, and so may a smaller `--stride` or another `--arch`",
    };
    memory::require(bytes, what, way_out)
}

/// About how many characters `expr` has, where a `constant` has so many. Its operands are added to `operands`.
fn length(circuit: &Circuit, constant: usize, expr: &Expr, operands: &mut usize) -> usize {
    *operands += 1;
    let own = match *expr {
        Expr::Constant(_) | Expr::Flag(..) | Expr::OneHot(..) => constant,
        Expr::Number { width, .. } => 4 + (width as usize).min(8 + width as usize / 4),
        _ => 0,
    };
    let net = expr.net().map_or(0, |net| circuit.net(net).name.len());
    let inner = expr
        .operands()
        .iter()
        .map(|operand| OPERAND + length(circuit, constant, operand, operands));
    own + net + inner.sum::<usize>()
}

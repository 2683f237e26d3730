//! Whether the states can be a type of their own, and which nets then have that type.

use rustc_hash::FxHashSet;

use super::{Circuit, Constant, ConstantKind, Expr, NetId, Use};
use crate::logic::{Bits, width_for};
use crate::machine::Comparison;

/// The nets that only ever hold states, and are never taken apart into bits.
pub(crate) struct Enumeration<'a> {
    pub nets: FxHashSet<NetId>,
    /// Two or more.
    pub states: Vec<&'a Constant>,
    /// Whether the logic looks for values that are no state, as a safe design does.
    has_other_values: bool,
}

/// How the logic treats its nets and constants.
#[derive(Default)]
struct Treatment {
    /// Those that are assigned to each other, or compared for equality.
    pairs: FxHashSet<[Expr; 2]>,
    /// Those that are compared with a plain number.
    measured: FxHashSet<Expr>,
    /// Those that are used in any other way.
    computed: FxHashSet<Expr>,
}

impl Treatment {
    fn pair(&mut self, left: &Expr, right: &Expr) {
        let is_whole = |side: &Expr| matches!(side, Expr::Net(_) | Expr::Constant(_));
        if is_whole(left) && is_whole(right) {
            self.pairs.insert([left.clone(), right.clone()]);
        } else {
            self.compute(left);
            self.compute(right);
        }
    }

    fn compute(&mut self, expr: &Expr) {
        match (expr, expr.operands()) {
            (Expr::Compare(..), [net @ Expr::Net(_), Expr::Number { .. }]) => {
                self.measured.insert(net.clone());
            }
            (Expr::Compare(Comparison::Equal | Comparison::NotEqual, _), [left, right]) => {
                self.pair(left, right)
            }
            (_, []) => _ = self.computed.insert(expr.net().map_or_else(|| expr.clone(), Expr::Net)),
            (_, operands) => operands.iter().for_each(|operand| self.compute(operand)),
        }
    }
}

impl Circuit {
    /// `None` if the logic needs the bits of the state.
    pub(crate) fn enumeration(&self) -> Option<Enumeration<'_>> {
        let is_code = |constant: &Constant| constant.kind == ConstantKind::StateCode;
        let states: Vec<&Constant> = self.constants.iter().filter(|c| is_code(c)).collect();
        if states.len() < 2 {
            return None;
        }
        let mut treatment = Treatment::default();
        self.visit_uses(|used, _| match used {
            Use::Assign(assignment) => treatment.pair(&assignment.target, &assignment.value),
            Use::Test(test) => treatment.compute(test),
            Use::Case(selector, branches) => branches
                .iter()
                .flat_map(|branch| &branch.tests)
                .for_each(|label| treatment.pair(selector, label)),
        });
        let is_state = |nets: &FxHashSet<NetId>, expr: &Expr| match expr {
            Expr::Constant(id) => is_code(self.constant(*id)),
            Expr::Net(net) => nets.contains(net),
            _ => false,
        };
        // Whatever is paired with a state must be a net that holds one.
        let mut nets = FxHashSet::default();
        while let Some([left, right]) =
            treatment.pairs.iter().find(|[a, b]| is_state(&nets, a) != is_state(&nets, b))
        {
            let other = if is_state(&nets, left) { right } else { left };
            nets.insert(other.net().filter(|&net| self.net(net).direction.is_none())?);
        }
        let has_state = |exprs: &FxHashSet<Expr>| exprs.iter().any(|expr| is_state(&nets, expr));
        let has_other_values = has_state(&treatment.measured);
        (!has_state(&treatment.computed)).then_some(Enumeration { nets, states, has_other_values })
    }
}

impl Enumeration<'_> {
    /// Whether a bare list of the states says it all: their codes count from 0 in the fewest bits,
    /// and nothing looks for other values.
    pub(crate) fn is_plain(&self) -> bool {
        let width = width_for(self.states.len() as u64 - 1);
        let counts = |(index, state): (usize, &&Constant)| {
            state.width == width && state.value == Bits::from(index)
        };
        !self.has_other_values && self.states.iter().enumerate().all(counts)
    }
}

//! An arm of a very long `case`, written with `?:` in place of `if`.
//!
//! Yosys makes a signal for each `if`, and walks the whole `case` for each such signal. So its time
//! grows with the square of the states, and at 3,000 that is most of a proof or of a synthesis.

use crate::circuit::{Assignment, Branch, Expr, Statement};

/// A `case` with fewer arms costs Yosys under a second, and keeps the `if` that reads better.
const MIN_ARMS: usize = 1000;

/// One of several constants for a net.
pub(super) struct Choice<'a> {
    pub target: &'a Expr,
    /// Each branch of the `if` with its value. The last is the `else`.
    pub values: Vec<(&'a Branch, &'a Expr)>,
}

impl<'a> Choice<'a> {
    /// What `arm` chooses, if it does nothing else and is one of very many `arms`.
    pub(super) fn of_arm(arm: &'a Branch, arms: usize) -> Option<Self> {
        let [Statement::If(branches)] = &arm.body[..] else { return None };
        let otherwise = branches.last().filter(|last| arms >= MIN_ARMS && last.tests.is_empty())?;
        let target = &constant_assignment(otherwise)?.target;
        let with_value = |branch: &'a Branch| {
            let assignment = constant_assignment(branch).filter(|own| own.target == *target)?;
            Some((branch, &assignment.value))
        };
        Some(Self { target, values: branches.iter().map(with_value).collect::<Option<_>>()? })
    }
}

/// The only statement of `branch`, if that gives a whole net a named constant.
fn constant_assignment(branch: &Branch) -> Option<&Assignment> {
    match &branch.body[..] {
        [
            Statement::Assign(only @ Assignment { target: Expr::Net(_), value: Expr::Constant(_) }),
        ] => Some(only),
        _ => None,
    }
}

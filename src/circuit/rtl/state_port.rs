//! A further output that numbers the present state, for a board to show.

use super::{
    Assignment, Branch, Circuit, Codes, Direction, Expr, Logic, Net, NetId, Radix, Statement,
};
use crate::logic::width_for;

impl Circuit {
    /// Adds it as the last port. State k is the k-th of the encoding, whatever its code.
    pub(crate) fn add_state_port(&mut self) {
        let Some(encoding) = &self.state_encoding else { return };
        let (port, width) = (NetId(self.nets.len()), width_for(encoding.states.len() as u64 - 1));
        let name = self.namer().make("state_number", "net");
        self.nets.push(Net {
            direction: Some(Direction::Output),
            comment: "the present state, for the board to show".to_owned(),
            ..Net::new(name, width)
        });
        let title = "The states count from 0.".to_owned();
        let constants = Vec::from_iter(encoding.states.iter().filter_map(|state| state.constant));
        let set = |number: usize| {
            Statement::assign(Expr::Net(port), Expr::number(number, width, Radix::Decimal))
        };
        self.logic.push(match (&encoding.codes, encoding.present.net()) {
            // Only the states of a table have no names, and they are numbered already.
            _ if constants.is_empty() => Logic::Equations(
                title,
                vec![Assignment { target: Expr::Net(port), value: encoding.present.clone() }],
            ),
            (Codes::OneHot, Some(register)) => {
                let equation = |bit: u32| {
                    let states =
                        constants.iter().enumerate().filter(|(number, _)| number >> bit & 1 == 1);
                    let value = Expr::any(states.map(|(_, &state)| Expr::Flag(register, state)));
                    Assignment { target: self.bits(port, bit, 1), value }
                };
                Logic::Equations(title, (0..width).map(equation).collect())
            }
            _ => {
                let arm =
                    |(number, &state)| Branch::new([Expr::Constant(state)], vec![set(number)]);
                let arms =
                    constants.iter().enumerate().map(arm).chain([Branch::new([], Vec::new())]);
                Logic::Process(
                    title,
                    vec![set(0), Statement::Case(encoding.present.clone(), arms.collect())],
                )
            }
        });
        self.unread.clear();
        self.settle_usage();
    }
}

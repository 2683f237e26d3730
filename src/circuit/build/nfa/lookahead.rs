//! The next states of an NFA after several symbols, with a short path: see [`Lookahead`].

use super::parts::NfaCircuit;
use crate::circuit::Expr;
use crate::circuit::build::lanes::Lane;
use crate::circuit::build::lookahead::Lookahead;

impl NfaCircuit<'_> {
    /// The state after all symbols, and for each symbol whether each pattern accepts after it.
    pub(super) fn with_lookahead(
        &mut self,
        present: &[Expr],
        lanes: &[Lane],
    ) -> (Vec<Expr>, Vec<Vec<Expr>>) {
        let mut lookahead = Lookahead::new(&mut self.builder, present.to_vec());
        let mut answers = Vec::new();
        for (index, lane) in lanes.iter().enumerate() {
            self.enter_lane(index, lanes.len());
            let tests = self.add_decoders(lane.symbol);
            let all = &self.positions.all;
            let moves = all.iter().enumerate().flat_map(|(from, position)| {
                position.arrows.iter().map(move |&(to, label)| (from, to, label))
            });
            lookahead.add_symbol(
                &mut self.builder,
                moves.map(|(from, to, label)| (from, to, tests[&label].clone())).collect(),
                lane.valid,
            );
            let accepted = |pattern| {
                lookahead.read(&mut self.builder, index + 1, |state| {
                    Expr::truth(all[state].accepts.contains(&pattern))
                })
            };
            answers.push((0..self.machine.interface.output_width()).map(accepted).collect());
        }
        let next = |(index, now): (usize, &Expr)| match now.net() {
            Some(_) => {
                lookahead.read(&mut self.builder, lanes.len(), |state| Expr::truth(state == index))
            }
            None => now.clone(),
        };
        let state = present.iter().enumerate().map(next).collect();
        lookahead.finish(&mut self.builder);
        (state, answers)
    }
}

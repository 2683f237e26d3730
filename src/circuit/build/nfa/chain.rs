//! The next states of an NFA, one symbol after another.

use indexmap::IndexMap;

use super::parts::NfaCircuit;
use super::positions::{Label, Position};
use crate::circuit::build::lanes::Lane;
use crate::circuit::{Assignment, Expr};

impl NfaCircuit<'_> {
    /// The state after all symbols, and for each symbol whether each pattern accepts after it.
    pub(super) fn in_a_chain(
        &mut self,
        present: &[Expr],
        lanes: &[Lane],
        is_registered: bool,
    ) -> (Vec<Expr>, Vec<Vec<Expr>>) {
        let (count, is_mealy) = (lanes.len(), self.machine.interface.is_mealy());
        let mut state = present.to_vec();
        let mut answers = Vec::new();
        for (index, &lane) in lanes.iter().enumerate() {
            self.enter_lane(index, count);
            let mut next = self.step(lane, &state);
            if let Some(valid) = lane.valid.filter(|_| count > 1) {
                next = next
                    .into_iter()
                    .zip(&state)
                    .map(|(next, now)| Expr::select(Expr::Net(valid), next, now.clone()))
                    .collect();
            }
            // What is read again gets a name; the rest goes straight into the flip-flops.
            let is_read = |position: &Position| {
                count > 1 || is_registered || (is_mealy && !position.accepts.is_empty())
            };
            let mut equations = Vec::new();
            for ((next, position), stored) in next.iter_mut().zip(&self.positions.all).zip(present)
            {
                match stored.net() {
                    None => *next = stored.clone(),
                    Some(net) if is_read(position) => {
                        let named =
                            Expr::Net(self.builder.add_companion(
                                net,
                                if count > 1 { &self.suffix[1..] } else { "d" },
                            ));
                        equations.push(Assignment {
                            target: named.clone(),
                            value: std::mem::replace(next, named),
                        });
                    }
                    Some(_) => {}
                }
            }
            self.add_equations("The states that are active after the symbol.", equations);
            state = next;
            answers.push(self.accepted(&state));
        }
        (state, answers)
    }

    /// For each position, whether the lane's symbol makes it active, given those that are.
    fn step(&mut self, lane: Lane, active: &[Expr]) -> Vec<Expr> {
        let tests = self.add_decoders(lane.symbol);
        let has_matched = self.machine.nfa.restarts.is_some().then(|| {
            let net = Expr::Net(self.builder.add_net(&format!("matched{}", self.suffix), 1, ""));
            let equation =
                Assignment { target: net.clone(), value: Expr::any(self.accepted(active)) };
            self.add_equations(
                "Matches may not overlap, so after one the search begins again.",
                vec![equation],
            );
            net
        });
        let next = |(position, sources): (&Position, &Vec<(usize, Label)>)| {
            let mut by_label = IndexMap::<Label, Vec<Expr>>::new();
            sources.iter().for_each(|&(from, label)| {
                by_label.entry(label).or_default().push(active[from].clone())
            });
            let usual = Expr::any(
                by_label
                    .into_iter()
                    .map(|(label, from)| Expr::all([tests[&label].clone(), Expr::any(from)])),
            );
            match &has_matched {
                Some(matched) => Expr::select(
                    matched.clone(),
                    position.after_match.map_or(Expr::truth(false), |label| tests[&label].clone()),
                    usual,
                ),
                None => usual,
            }
        };
        self.positions.all.iter().zip(&self.sources).map(next).collect()
    }
}

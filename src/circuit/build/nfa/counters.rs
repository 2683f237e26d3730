//! The hardware of a [`Repeat`]: a counter of the rounds that are left, or a shift register.
//!
//! The shift register is never cleared, since only then can it go into an FPGA's shift-register
//! cells. A counter beside it says whether all that it holds still counts.

use indexmap::IndexMap;

use super::parts::NfaCircuit;
use super::positions::Label;
use super::repeats::{Repeat, Tokens};
use crate::circuit::{Assignment, Expr, NetId, Radix, Register, Stored};
use crate::logic::width_for;

/// What a symbol does to the repetitions.
pub(super) struct Step<'a> {
    /// For each position, whether it is active.
    pub active: &'a [Expr],
    pub tests: &'a IndexMap<Label, Expr>,
    /// Whether the symbol is taken, if there is that port.
    pub valid: Option<NetId>,
    /// Whether the search begins again with it.
    pub restarts: Expr,
}

impl NfaCircuit<'_> {
    /// For each position, the ways into it that the repetitions add.
    pub(super) fn add_counters(&mut self, step: &Step<'_>) -> Vec<Vec<Expr>> {
        let mut ways = vec![Vec::new(); step.active.len()];
        for (index, repeat) in std::mem::take(&mut self.repeats).iter().enumerate() {
            let name = format!("repeat{index}");
            let (first, test) = (repeat.chain[0], &step.tests[&repeat.label]);
            let (head, moves_on) = (&step.active[repeat.head], step.moves_on(repeat));
            // The first round stands for the whole chain wherever a position of it is read.
            let position = &self.positions.all[first];
            let is_read = !position.arrows.is_empty()
                || !position.accepts.is_empty()
                || self.builder.trap.is_some() && !step.active.contains(&Expr::truth(true));
            let mut is_at_end = None;
            if repeat.tokens == Tokens::Newest || repeat.tokens == Tokens::All && is_read {
                let [goes_round, is_last] = self.follow_newest(repeat, &name, step);
                ways[first].push(Expr::all([test.clone(), goes_round]));
                is_at_end = Some(is_last);
            }
            if repeat.tokens == Tokens::Oldest {
                let grows = Expr::all([moves_on, head.clone()]);
                is_at_end = Some(self.count_in_a_row(repeat, &name, grows, step));
            } else if repeat.tokens == Tokens::All {
                let is_full = self.count_in_a_row(repeat, &name, moves_on, step);
                is_at_end = Some(Expr::all([is_full, self.delayed(repeat, &name, step)]));
            }
            ways[repeat.tail].extend(is_at_end.map(|end| Expr::all([test.clone(), end])));
        }
        ways
    }

    /// Whether the newest token ends a round with more to come, and whether it ends the last.
    fn follow_newest(&mut self, repeat: &Repeat, name: &str, step: &Step<'_>) -> [Expr; 2] {
        let (rounds, round) = (repeat.rounds(), &repeat.chain[..repeat.period]);
        let (head, end) = (&step.active[repeat.head], &step.active[round[repeat.period - 1]]);
        let comment = format!("of {rounds} rounds, those that are still to begin");
        let (left, is_zero) = self.add_counter(&format!("{name}_left"), rounds - 1, &comment);
        for net in round.iter().filter_map(|&at| step.active[at].net()) {
            let comment = &mut self.builder.net_mut(net).comment;
            *comment += &format!(
                "{}in each round of {name}",
                if comment.is_empty() { "" } else { ", and " }
            );
        }
        let goes_round = Expr::all([end.clone(), is_zero.clone().negated()]);
        let is_idle = Expr::any(round.iter().map(|&at| step.active[at].clone())).negated();
        // It rests at its first value, so that the circuit has no more states than it needs.
        let starts_over = Expr::any([head.clone(), is_idle]);
        let comment = "A counter follows the match that came into this repetition last.";
        self.count_down(left, rounds - 1, [starts_over, goes_round.clone()], comment, step);
        [goes_round, Expr::all([end.clone(), is_zero])]
    }

    /// Whether `holds` has held for as many symbols in a row as the chain is long.
    fn count_in_a_row(
        &mut self,
        repeat: &Repeat,
        name: &str,
        holds: Expr,
        step: &Step<'_>,
    ) -> Expr {
        let length = repeat.chain.len();
        let comment = format!("of {length} symbols in a row, those that are still to come");
        let (missing, is_zero) = self.add_counter(&format!("{name}_missing"), length, &comment);
        let comment = "A symbol that does not fit the repetition starts its count again.";
        self.count_down(
            missing,
            length,
            [holds.negated(), is_zero.clone().negated()],
            comment,
            step,
        );
        is_zero
    }

    /// Whether the head was active as many symbols ago as the chain is long.
    fn delayed(&mut self, repeat: &Repeat, name: &str, step: &Step<'_>) -> Expr {
        let length = repeat.chain.len() as u32;
        let comment = "bit k: a match began the repetition k + 1 symbols ago";
        let net = self.builder.add_net(&format!("{name}_began"), length, comment);
        let circuit = &mut self.builder.circuit;
        let shifted =
            Expr::concat([circuit.bits(net, 0, length - 1), step.active[repeat.head].clone()]);
        circuit.registers.push(Register {
            comment:
                "With no reset this fits shift-register cells. It is read only once it is full."
                    .to_owned(),
            conditions: vec![step.valid.map(Expr::Net)],
            stored: vec![Stored { net, initial: None, values: vec![shifted] }],
        });
        circuit.bits(net, length - 1, 1)
    }

    /// A net that holds up to `top`, and one that says whether that is 0.
    fn add_counter(&mut self, name: &str, top: usize, comment: &str) -> (NetId, Expr) {
        let width = width_for(top as u64);
        let counter = self.builder.add_net(name, width, comment);
        let is_zero = Expr::Net(self.builder.add_net(&format!("{name}_none"), 1, ""));
        let value = Expr::equal(Expr::Net(counter), Expr::zero(width));
        self.add_equations(
            "The count has run out.",
            vec![Assignment { target: is_zero.clone(), value }],
        );
        (counter, is_zero)
    }

    /// Sets `net` to `top` under the first condition, and else takes one off under the second.
    fn count_down(
        &mut self,
        net: NetId,
        top: usize,
        when: [Expr; 2],
        comment: &str,
        step: &Step<'_>,
    ) {
        let top = Expr::number(top, self.builder.circuit.net(net).width, Radix::Decimal);
        let values = [top.clone(), Expr::Decrement(Box::new(Expr::Net(net)))];
        let taken = |when| Expr::all(step.valid.map(Expr::Net).into_iter().chain([when]));
        let loads = when.map(taken).into_iter().zip(values);
        let loads = loads.filter(|(when, _)| *when != Expr::truth(false));
        let (conditions, values) = loads.map(|(when, value)| (Some(when), value)).unzip();
        self.builder.circuit.registers.push(Register {
            comment: comment.to_owned(),
            conditions,
            stored: vec![Stored { net, initial: Some(top), values }],
        });
    }
}

impl Step<'_> {
    /// Whether the tokens on a chain with a period of 1 live on.
    fn moves_on(&self, repeat: &Repeat) -> Expr {
        Expr::all([self.tests[&repeat.label].clone(), self.restarts.clone().negated()])
    }
}

//! The logic as one sequence, in which every bit is written before it is read.

use std::collections::BTreeSet;

use super::{Circuit, Driver, Expr, Logic, Statement, Use, uses};

impl Circuit {
    /// Whether one process reads what another writes.
    pub(crate) fn chains_processes(&self) -> bool {
        let mut is_chained = false;
        self.visit_uses(|used, driver| {
            let is_written = |net| self.net(net).driver == Driver::Process;
            is_chained = is_chained
                || driver == Driver::Process
                    && used.reads().into_iter().filter_map(Expr::net).any(is_written);
        });
        is_chained
    }

    /// All processes in order, if they are chained, and otherwise none.
    pub(crate) fn chained_processes(&self) -> Vec<(&Logic, Vec<Statement>)> {
        let ordered = if self.chains_processes() { self.logic_in_order() } else { Vec::new() };
        ordered.into_iter().filter(|(logic, _)| matches!(logic, Logic::Process(..))).collect()
    }

    /// Pieces of the logic, each an equation or a whole process, with the block that it is from.
    /// They keep their order as far as they can.
    pub(crate) fn logic_in_order(&self) -> Vec<(&Logic, Vec<Statement>)> {
        let mut pieces: Vec<(&Logic, Vec<Statement>)> = Vec::new();
        for logic in &self.logic {
            match logic {
                Logic::Equations(_, equations) => pieces
                    .extend(equations.iter().map(|e| (logic, vec![Statement::Assign(e.clone())]))),
                Logic::Process(_, statements) => pieces.push((logic, statements.clone())),
            }
        }
        let mut writers: Vec<Vec<Option<usize>>> =
            self.nets.iter().map(|net| vec![None; net.width as usize]).collect();
        for (piece, (_, statements)) in pieces.iter().enumerate() {
            for target in uses(statements).into_iter().filter_map(Use::target) {
                if let Some(net) = target.net() {
                    writers[net.0][self.span(target)].fill(Some(piece));
                }
            }
        }
        let (mut awaited, mut readers) = (Vec::new(), vec![Vec::new(); pieces.len()]);
        for (piece, (_, statements)) in pieces.iter().enumerate() {
            let reads = uses(statements).into_iter().flat_map(Use::reads);
            let bits = reads.filter_map(|read| Some(&writers[read.net()?.0][self.span(read)]));
            let sources: BTreeSet<usize> = bits.flatten().flatten().copied().collect();
            sources.iter().for_each(|&source| readers[source].push(piece));
            awaited.push(sources.len());
        }
        let mut ready: BTreeSet<usize> = (0..pieces.len()).filter(|&p| awaited[p] == 0).collect();
        let mut ordered = Vec::new();
        while let Some(piece) = ready.pop_first() {
            ordered.push((pieces[piece].0, std::mem::take(&mut pieces[piece].1)));
            for &reader in &readers[piece] {
                awaited[reader] -= 1;
                ready.extend((awaited[reader] == 0).then_some(reader));
            }
        }
        assert_eq!(ordered.len(), pieces.len(), "the logic has no loop");
        ordered
    }
}

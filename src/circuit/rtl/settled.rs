//! Verilog processes whose results come back to them through other modules.
//!
//! A process gives each net a default and then its value, so a simulator sees the net change twice.
//! Two processes that read each other can so wake each other for ever. And a process is deaf while it
//! runs, so it may miss a change of an input that it has itself just caused. A second process that
//! only copies the results avoids both, since it runs when the first has ended.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Circuit, Expr, Logic, Net, NetId, Statement, Use};
use crate::ports::Direction;

const TITLE: &str =
    "These feed a loop through other modules, so they change only once they have settled.";

impl Circuit {
    /// Lets no other module see a net while a process is still working on it.
    pub(crate) fn settle_outward_nets(&mut self) {
        let (outward, mut namer) = (self.outward_nets(), self.namer());
        for mut logic in std::mem::take(&mut self.logic) {
            let targets = logic.uses().into_iter().filter_map(|used| used.target()?.net());
            let targets = Vec::from_iter(targets.filter(|net| outward.contains(net)));
            let mut copies = Vec::new();
            if let Logic::Process(_, statements) = &mut logic {
                let mut drafts = FxHashMap::default();
                for net in targets {
                    drafts.entry(net).or_insert_with(|| {
                        let (own, draft) = (self.net(net).clone(), NetId(self.nets.len()));
                        let name = namer.make(&format!("{}_draft", own.name), "net");
                        self.nets.push(Net {
                            name,
                            direction: None,
                            comment: String::new(),
                            ..own
                        });
                        copies.push(Statement::assign(Expr::Net(net), Expr::Net(draft)));
                        draft
                    });
                }
                statements.iter_mut().for_each(|statement| statement.replace_nets(&drafts));
            }
            self.logic.push(logic);
            self.logic
                .extend((!copies.is_empty()).then(|| Logic::Process(TITLE.to_owned(), copies)));
        }
    }

    /// The outputs, the inputs of the instances, and all that equations make those from.
    fn outward_nets(&self) -> FxHashSet<NetId> {
        let nets = |value: &Expr| Vec::from_iter(value.leaves().into_iter().filter_map(Expr::net));
        let mut sources = FxHashMap::<NetId, Vec<NetId>>::default();
        let equations = self.logic.iter().filter(|logic| matches!(logic, Logic::Equations(..)));
        for used in equations.flat_map(Logic::uses) {
            if let Some(target) = Use::target(used).and_then(Expr::net) {
                sources.entry(target).or_default().extend(nets(used.value()));
            }
        }
        let outputs = self.all_nets().filter(|(_, net)| net.direction == Some(Direction::Output));
        let inputs = self.instances.iter().flat_map(|instance| &instance.inputs);
        let mut open = Vec::from_iter(
            outputs.map(|(id, _)| id).chain(inputs.flat_map(|(_, value)| nets(value))),
        );
        let mut found = FxHashSet::default();
        while let Some(net) = open.pop() {
            open.extend(sources.remove(&net).unwrap_or_default());
            found.insert(net);
        }
        found
    }
}

impl Statement {
    fn replace_nets(&mut self, new: &FxHashMap<NetId, NetId>) {
        let branches = match self {
            Self::Assign(assignment) => {
                assignment.target.replace_nets(new);
                return assignment.value.replace_nets(new);
            }
            Self::If(branches) => branches,
            Self::Case(subject, branches) => {
                subject.replace_nets(new);
                branches
            }
        };
        for branch in branches {
            branch.tests.iter_mut().for_each(|test| test.replace_nets(new));
            branch.body.iter_mut().for_each(|statement| statement.replace_nets(new));
        }
    }
}

impl Expr {
    fn replace_nets(&mut self, new: &FxHashMap<NetId, NetId>) {
        let operands: &mut [Self] = match self {
            Self::Net(net) | Self::Slice { net, .. } | Self::Flag(net, _) => {
                return *net = *new.get(net).unwrap_or(net);
            }
            Self::Widen(one, _)
            | Self::Not(one)
            | Self::Decrement(one)
            | Self::Parity(one)
            | Self::Lookup(_, one) => std::slice::from_mut(one),
            Self::Compare(_, two) | Self::Arithmetic(_, two) | Self::Indexed(two, _) => &mut **two,
            Self::Select(three) => &mut **three,
            Self::Join(_, all) | Self::Concat(all) => all,
            Self::Number { .. }
            | Self::Constant(_)
            | Self::Parameter { .. }
            | Self::Cycles { .. }
            | Self::OneHot(..)
            | Self::AllWords(_) => return,
        };
        operands.iter_mut().for_each(|operand| operand.replace_nets(new));
    }
}

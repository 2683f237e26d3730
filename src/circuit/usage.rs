//! What follows from a circuit's logic: who drives each net, and what is never read.

use super::{Assignment, Circuit, Driver, Expr, Logic, NetId, Statement};

struct Usage {
    /// For each bit of each net, whether something reads it.
    read: Vec<Vec<bool>>,
    constants: Vec<bool>,
    drivers: Vec<Driver>,
}

impl Circuit {
    pub(super) fn settle_usage(&mut self) {
        let mut usage = Usage {
            read: self.nets.iter().map(|net| vec![false; net.width as usize]).collect(),
            constants: vec![false; self.constants.len()],
            drivers: vec![Driver::Wire; self.nets.len()],
        };
        for register in &self.registers {
            usage.run(self, &register.resets(), Driver::Register);
            usage.run(self, &register.statements(self.reset_test()), Driver::Register);
            usage.read[self.clock.0].fill(true);
        }
        for logic in &self.logic {
            match logic {
                Logic::Equations(_, equations) => {
                    equations.iter().for_each(|e| usage.assign(self, e, Driver::Wire))
                }
                Logic::Process(_, statements) => usage.run(self, statements, Driver::Process),
            }
        }
        for (constant, is_used) in self.constants.iter_mut().zip(usage.constants) {
            constant.is_used = is_used;
        }
        for (index, read) in usage.read.iter().enumerate() {
            self.nets[index].driver = usage.drivers[index];
            if self.nets[index].direction == Some(super::Direction::Output) {
                continue;
            }
            let mut low = 0;
            for run in read.chunk_by(|a, b| a == b) {
                if !run[0] {
                    self.unread.push(self.bits(NetId(index), low, run.len() as u32));
                }
                low += run.len() as u32;
            }
        }
    }
}

impl Usage {
    fn read(&mut self, circuit: &Circuit, expr: &Expr) {
        match *expr {
            Expr::Net(net) => self.read[net.0].fill(true),
            Expr::Slice { net, low, width } => {
                self.read[net.0][low as usize..][..width as usize].fill(true)
            }
            Expr::Flag(net, place) => {
                self.constants[place.0] = true;
                let place =
                    usize::try_from(&circuit.constant(place).value).expect("a place is small");
                self.read[net.0][place] = true;
            }
            Expr::Constant(id) | Expr::OneHot(id, _) => self.constants[id.0] = true,
            _ => expr.operands().iter().for_each(|operand| self.read(circuit, operand)),
        }
    }

    fn assign(
        &mut self,
        circuit: &Circuit,
        Assignment { target, value }: &Assignment,
        driver: Driver,
    ) {
        if let Some(net) = target.net() {
            self.drivers[net.0] = driver;
        }
        if let Expr::Flag(_, place) = target {
            self.constants[place.0] = true;
        }
        self.read(circuit, value);
    }

    fn run(&mut self, circuit: &Circuit, statements: &[Statement], driver: Driver) {
        for statement in statements {
            let branches = match statement {
                Statement::Assign(assignment) => {
                    self.assign(circuit, assignment, driver);
                    continue;
                }
                Statement::If(branches) => branches,
                Statement::Case(selector, branches) => {
                    self.read(circuit, selector);
                    branches
                }
            };
            for branch in branches {
                branch.tests.iter().for_each(|test| self.read(circuit, test));
                self.run(circuit, &branch.body, driver);
            }
        }
    }
}

//! One instance of a module: the values of its parameters, and what drives each of its nets.

use std::ops::Range;

use crate::base::prose::quote;
use crate::base::{Error, Result};
use crate::circuit::rtl::{
    Circuit, Expr, Instance, Logic, NetId, Register, Statement, Stored, Timer, Use,
};
use crate::logic::Bits;
use crate::machine::Formula;
use crate::ports::Direction;

/// An index among all scopes. The outermost is 0.
pub(super) type ScopeId = usize;

pub(super) struct Scope<'a> {
    pub circuit: &'a Circuit,
    pub path: Vec<String>,
    /// As numbers, in the order of the circuit's.
    parameters: Vec<Formula>,
    /// It follows the durations of this instance, as it does in the HDL.
    pub timer_width: u32,
    /// For each net, from its lowest bits up.
    drivers: Vec<Vec<Driver<'a>>>,
}

/// What gives some bits of a net their value.
#[derive(Clone, Copy)]
pub(super) struct Driver<'a> {
    pub low: u32,
    pub width: u32,
    pub origin: Origin<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Origin<'a> {
    /// It is an input of the outermost module.
    Pins,
    /// An equation, or what the module around it puts on an input.
    Value(ScopeId, &'a Expr),
    /// A port of an instance.
    Output(ScopeId, NetId),
    Process(&'a [Statement]),
    Register(&'a Register, &'a Stored),
    /// An instance of `--arch gates`.
    FlipFlop(&'a Instance),
}

impl<'a> Scope<'a> {
    /// That of `top`, and those of its instances at any depth.
    pub(super) fn all(top: &'a Circuit, modules: &[&'a Circuit]) -> Result<Vec<Self>> {
        let mut scopes = vec![Self::new(top, Vec::new(), |_| None)];
        for (id, _) in top.ports().filter(|(_, net)| net.direction == Some(Direction::Input)) {
            scopes[0].add_driver(&Expr::Net(id), Origin::Pins);
        }
        let mut id = 0;
        while id < scopes.len() {
            for instance in &scopes[id].circuit.instances {
                if scopes[id].circuit.flip_flops.is_some() {
                    scopes[id].add_driver(&instance.outputs[0].1, Origin::FlipFlop(instance));
                } else {
                    let inner_id = scopes.len();
                    let inner = scopes[id].instantiate(instance, modules, [id, inner_id])?;
                    scopes.push(inner);
                }
            }
            scopes[id].add_own_drivers(id);
            id += 1;
        }
        Ok(scopes)
    }

    fn new(circuit: &'a Circuit, path: Vec<String>, given: impl Fn(&str) -> Option<Bits>) -> Self {
        let parameters = circuit.parameters.iter();
        let values = parameters.map(|own| given(&own.name).unwrap_or_else(|| own.value.clone()));
        let mut scope = Self {
            circuit,
            path,
            parameters: values.map(Formula::Number).collect(),
            timer_width: 1,
            drivers: vec![Vec::new(); circuit.nets.len()],
        };
        for &index in &circuit.local_order {
            if let Some(formula) = &circuit.parameters[index].formula {
                scope.parameters[index] = Formula::Number(scope.value_of(formula));
            }
        }
        for (index, _) in circuit.parameters.iter().enumerate().filter(|it| it.1.is_duration) {
            let last_count = scope.parameter(index).max(1u8.into()) - 1u8;
            scope.timer_width = scope.timer_width.max(last_count.bits() as u32);
        }
        scope.timer_width += circuit.timer.as_ref().map_or(0, Timer::extra_bits);
        scope
    }

    /// The scope of one of its instances. The ids are those of this scope and of the new one.
    fn instantiate(
        &mut self,
        instance: &'a Instance,
        modules: &[&'a Circuit],
        [id, inner_id]: [ScopeId; 2],
    ) -> Result<Self> {
        let Some(circuit) = modules.iter().find(|module| module.module == instance.module) else {
            let message = format!("{} is HDL, which cannot be played", quote(&instance.module));
            return Err(Error::new(message).help("simulate the project, as its README says"));
        };
        let argument = |name: &str| {
            let argument = instance.parameters.iter().find(|argument| argument.name == name)?;
            Some(self.value_of(&argument.value))
        };
        let path = self.path.iter().chain([&instance.name]).cloned().collect();
        let mut inner = Self::new(circuit, path, argument);
        let port = |name: &str| {
            circuit.ports().find(|(_, net)| net.name == name).expect("the module has the port").0
        };
        for (name, value) in &instance.inputs {
            inner.add_driver(&Expr::Net(port(name)), Origin::Value(id, value));
        }
        for (name, target) in &instance.outputs {
            self.add_driver(target, Origin::Output(inner_id, port(name)));
        }
        Ok(inner)
    }

    fn add_own_drivers(&mut self, id: ScopeId) {
        for register in &self.circuit.registers {
            for stored in &register.stored {
                self.add_driver(&Expr::Net(stored.net), Origin::Register(register, stored));
            }
        }
        for logic in &self.circuit.logic {
            match logic {
                Logic::Equations(_, equations) => {
                    for equation in equations {
                        self.add_driver(&equation.target, Origin::Value(id, &equation.value));
                    }
                }
                Logic::Process(_, statements) => {
                    let targets = logic.uses().into_iter().filter_map(Use::target);
                    for net in targets.filter_map(Expr::net) {
                        if self.drivers[net.0].is_empty() {
                            self.add_driver(&Expr::Net(net), Origin::Process(statements));
                        }
                    }
                }
            }
        }
        self.drivers.iter_mut().for_each(|drivers| drivers.sort_by_key(|driver| driver.low));
    }

    fn add_driver(&mut self, target: &Expr, origin: Origin<'a>) {
        let (net, low, width) = self.bits_of(target).expect("a target is a part of a net");
        self.drivers[net.0].push(Driver { low, width, origin });
    }

    /// The net, the lowest bit and the width of an expression that is a part of a net.
    pub(super) fn bits_of(&self, part: &Expr) -> Option<(NetId, u32, u32)> {
        Some(match *part {
            Expr::Net(net) if self.circuit.width_name(net).is_some() => (net, 0, self.timer_width),
            Expr::Net(net) => (net, 0, self.circuit.net(net).width),
            Expr::Slice { net, .. } if self.circuit.width_name(net).is_some() => {
                (net, self.timer_width - 1, 1)
            }
            Expr::Slice { net, low, width } => (net, low, width),
            Expr::Flag(net, index) => {
                (net, u32::try_from(&self.circuit.constant(index).value).ok()?, 1)
            }
            _ => return None,
        })
    }

    /// The indices of the drivers that have a part in these bits.
    pub(super) fn drivers_of(&self, net: NetId, low: u32, width: u32) -> Range<usize> {
        let drivers = &self.drivers[net.0];
        let first = drivers.partition_point(|driver| driver.low + driver.width <= low);
        first..drivers.partition_point(|driver| driver.low < low + width)
    }

    pub(super) fn driver(&self, net: NetId, index: usize) -> Driver<'a> {
        self.drivers[net.0][index]
    }

    pub(super) fn parameter(&self, index: usize) -> Bits {
        self.value_of(&Formula::Parameter(index))
    }

    fn value_of(&self, formula: &Formula) -> Bits {
        formula.substitute(&self.parameters).value(&[]).unwrap_or_default()
    }
}

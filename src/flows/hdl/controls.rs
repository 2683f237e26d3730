//! Finding a module's clock, reset and enable from what its inputs do, whatever they are called.

use super::fit::{looks_active_low, resembles};
use super::hardware::Hardware;
use super::modules::Module;
use super::netlist::{Leaf, Netlist, Wiring, pin};
use crate::logic::Literal;
use crate::options::Reset;

/// The cycles of the random run. It only has to leave the start state a few times.
const SAMPLES: usize = 128;

#[derive(Default)]
pub(crate) struct Controls {
    /// The input that clocks the most flip-flops.
    pub clock: Option<String>,
    /// The inputs that act as a reset, those that set the most registers first. A data input may
    /// be among them: a 0 sends a detector of 111 to its start.
    pub resets: Vec<FoundReset>,
    /// The inputs without which no register changes, but for a reset.
    pub enables: Vec<String>,
}

pub(crate) struct FoundReset {
    pub port: String,
    pub kind: Reset,
    /// How many register bits it sets, and whether those are all.
    pub forced: usize,
    pub forces_all: bool,
    /// Whether it sets as many at its other level, so that only its name says which is active.
    pub is_level_guessed: bool,
}

impl Controls {
    pub(crate) fn find(hardware: &Hardware) -> Self {
        let Hardware { module, gates, .. } = hardware;
        let inputs = || module.ports.iter().filter(|port| port.is_input);
        let clocked = |name: &str| {
            let bits = &gates.ports[name].bits;
            gates.cells.values().filter(|cell| bits[..] == [pin(cell, "C")]).count()
        };
        let clock = inputs().map(|port| port.name.as_str()).max_by_key(|name| clocked(name));
        let clock = clock.filter(|name| clocked(name) > 0);
        let others = Vec::from_iter(inputs().filter(|port| Some(port.name.as_str()) != clock));
        let outputs = module.ports.iter().filter(|port| !port.is_input);
        let wiring = Wiring {
            clock,
            inputs: others.iter().map(|port| port.name.as_str()).collect(),
            outputs: outputs.map(|port| port.name.as_str()).collect(),
            ..Wiring::default()
        };
        let mut controls = Self { clock: clock.map(str::to_owned), ..Self::default() };
        let Ok(netlist) = Netlist::new(gates, &wiring) else {
            return controls;
        };
        let (mut singles, mut width) = (Vec::new(), 0);
        for port in others {
            singles.extend((port.width == 1).then_some((&port.name, width)));
            width += port.width;
        }
        let probe = Probe::new(&netlist, width);
        let mut resets = Vec::from_iter(
            singles.iter().filter_map(|&(name, bit)| Some((probe.reset(name, bit)?, bit))),
        );
        resets.sort_by_key(|(reset, _)| std::cmp::Reverse((reset.forced, reset.kind.is_async())));
        let released = resets.first().map(|(reset, bit)| (*bit, reset.kind.is_active_low()));
        let enables = singles.iter().filter(|&&(_, bit)| probe.holds(bit, released));
        controls.enables = enables.map(|&(name, _)| name.clone()).collect();
        controls.resets = resets.into_iter().map(|(reset, _)| reset).collect();
        controls
    }

    /// The clock and the reset, where a wrong guess would do harm. So a port that only acts as a
    /// synchronous reset, and is not called one, stays an input.
    pub(crate) fn by_names(&self, module: &Module) -> (Option<String>, Option<(String, Reset)>) {
        let singles = module.ports.iter().filter(|port| port.is_input && port.width == 1);
        let singles = singles.map(|port| &port.name);
        let clock =
            self.clock.as_ref().or_else(|| singles.clone().find(|name| resembles("clk", name)));
        let is_called_so = |name: &str| {
            let mut words = name.split('_').map(str::to_ascii_lowercase);
            words.any(|word| {
                ["rst", "reset"].iter().any(|usual| word.trim_matches(['a', 's', 'n']).eq(*usual))
            })
        };
        let acting = self.resets.iter().find(|own| own.kind.is_async() || is_called_so(&own.port));
        let by_name = || {
            let name = singles.clone().find(|name| is_called_so(name))?;
            Some((
                name.clone(),
                if looks_active_low(name) { Reset::SyncLow } else { Reset::SyncHigh },
            ))
        };
        (clock.cloned(), acting.map(|own| (own.port.clone(), own.kind)).or_else(by_name))
    }
}

/// A netlist, and the cycles of a random run of it.
struct Probe<'a> {
    netlist: &'a Netlist,
    nexts: Vec<Literal>,
    /// The registers and the inputs in each cycle.
    samples: Vec<(Vec<Option<bool>>, Vec<bool>)>,
}

impl<'a> Probe<'a> {
    fn new(netlist: &'a Netlist, inputs: u32) -> Self {
        let nexts = netlist.registers.iter().map(|register| register.next).collect();
        let mut probe = Self { netlist, nexts, samples: Vec::new() };
        let mut random = crate::base::Rng::with_seed(0);
        let mut registers = Vec::from_iter(
            netlist.registers.iter().map(|register| register.power_up.or(Some(false))),
        );
        for sample in 0..SAMPLES {
            probe.samples.push((registers, (0..inputs).map(|_| random.bool()).collect()));
            registers = probe.step(sample, &[]);
        }
        probe
    }

    /// The registers after a cycle of the run, with some inputs `fixed` at other levels.
    fn step(&self, sample: usize, fixed: &[(u32, bool)]) -> Vec<Option<bool>> {
        let (registers, inputs) = &self.samples[sample];
        self.netlist.aig.simulate(&self.nexts, |leaf| match leaf {
            Leaf::Register(index) => registers[index as usize],
            Leaf::Data(bit) => Some(
                fixed
                    .iter()
                    .find(|(other, _)| *other == bit)
                    .map_or(inputs[bit as usize], |set| set.1),
            ),
            _ => Some(false),
        })
    }

    /// The input `bit` as a reset, if it sets more registers at one level than at the other. If it
    /// sets as many, as in `q <= !rst`, its name must say that it is one.
    fn reset(&self, port: &str, bit: u32) -> Option<FoundReset> {
        let under = |roots: &[Literal], level| {
            self.netlist.aig.simulate(roots, |leaf| (leaf == Leaf::Data(bit)).then_some(level))
        };
        let forced = |level| {
            let certain = under(&self.nexts, level);
            // A reset inside a `case` over the state acts only in the states that are reached.
            let after =
                Vec::from_iter((0..SAMPLES).map(|sample| self.step(sample, &[(bit, level)])));
            let seems_set = |index: usize| {
                after.iter().all(|registers| registers[index] == after[0][index])
                    && self.samples.iter().any(|(registers, _)| registers[index] != after[0][index])
            };
            (0..certain.len()).filter(|&index| certain[index].is_some() || seems_set(index)).count()
        };
        let shown = Vec::from_iter(self.netlist.registers.iter().map(|register| register.shown));
        let acts_at_once = |level| under(&shown, level).iter().any(Option::is_some);
        let [low, high] = [false, true].map(|level| (acts_at_once(level), forced(level)));
        let (is_async, forced) = low.max(high);
        let is_level_guessed = low == high;
        let is_high = if is_level_guessed { !looks_active_low(port) } else { high > low };
        // A design that powers up in another state needs no reset, and reads the input as data.
        let leads_to_power_up = || {
            let mut pairs = self.netlist.registers.iter().zip(self.step(0, &[(bit, is_high)]));
            pairs.all(|(register, value)| register.power_up.is_none() || register.power_up == value)
        };
        if is_level_guessed && !(forced > 0 && resembles("rst", port) && leads_to_power_up()) {
            return None;
        }
        let kind = match (is_async, is_high) {
            (true, true) => Reset::AsyncHigh,
            (true, false) => Reset::AsyncLow,
            (false, true) => Reset::SyncHigh,
            (false, false) => Reset::SyncLow,
        };
        Some(FoundReset {
            port: port.to_owned(),
            kind,
            forced,
            forces_all: forced == shown.len(),
            is_level_guessed,
        })
    }

    /// Whether every register holds while the input `bit` is 0 and the reset is `released`.
    fn holds(&self, bit: u32, released: Option<(u32, bool)>) -> bool {
        let fixed = Vec::from_iter([(bit, false)].into_iter().chain(released));
        (0..SAMPLES).all(|sample| self.step(sample, &fixed) == self.samples[sample].0)
    }
}

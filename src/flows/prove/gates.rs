//! The gates of a design as the subject of properties. Its runs are replayed in a simulator, which
//! reads the author's text.

use indexmap::IndexMap;

use super::design::{WATCHED, Watched};
use super::watch::{Posed, Run, Watch, Word};
use super::{Claim, Subject, Witness};
use crate::base::prose::{list, quote};
use crate::base::{Note, Result};
use crate::flows::check::Examined;
use crate::flows::cycle::Cycle;
use crate::flows::hdl::modules::FoundPort;
use crate::flows::hdl::netlist::{FreeKind, Leaf, Netlist, Wiring};
use crate::flows::hdl::sources::Sources;
use crate::flows::hdl::yosys::Bit;
use crate::flows::translation;
use crate::formats::Conditions;
use crate::logic::{Bits, Literal, Pin, Sequential, field, from_bits};
use crate::machine::{Interface, Kind, Signal};
use crate::options::Reset;
use crate::tools::{Deadline, Workspace};

/// A wait of up to so many cycles is replayed cycle by cycle. For a longer one, the simulator gets
/// the registers that it leads to.
const MAX_STEPPED_WAIT: u64 = 2000;

/// What was found out about a design before its logic is built.
pub(super) struct Parts {
    pub clock: Option<String>,
    pub reset: Option<(String, Reset)>,
    pub watched: Watched,
    pub added_registers: Vec<Bit>,
    /// The registers of `$past` that a reset clears, though their text does not say so.
    pub cleared: Vec<Bit>,
    /// Whether some property looks at the cycles of a reset too.
    pub sees_reset: bool,
}

pub(super) struct Design {
    workspace: Workspace,
    sources: Sources,
    examined: Examined,
    conditions: Conditions,
    parts: Parts,
    deadline: Deadline,
    /// Its first outputs are the watched nets. A circuit's first latches are its registers.
    netlist: Netlist,
    /// For each register, whether its value at power-up is unknown and can matter.
    is_open: Vec<bool>,
}

/// The levels of some bits. `None` is unknown.
type Levels = Vec<Option<bool>>;

impl Design {
    pub(super) fn new(
        workspace: Workspace,
        sources: Sources,
        mut examined: Examined,
        conditions: Conditions,
        parts: Parts,
        deadline: Deadline,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        let ports = examined.hardware.module.ports.clone();
        let mut wiring = parts.wiring(&ports);
        let watched = parts.watched.port(parts.added_registers.clone());
        examined.validate_gates_with(
            (WATCHED, watched),
            &workspace,
            &sources,
            &mut wiring,
            notes,
        )?;
        let mut netlist = Netlist::new(&examined.hardware.gates, &wiring)?;
        netlist.outputs.drain(
            ..ports
                .iter()
                .filter(|port| !port.is_input)
                .map(|port| port.width as usize)
                .sum::<usize>(),
        );
        let reset = netlist.aig.leaf(Leaf::Reset);
        for register in
            netlist.registers.iter_mut().filter(|own| parts.cleared.contains(&Bit::Net(own.net)))
        {
            register.next = netlist.aig.and(register.next, !reset);
        }
        let nexts = Vec::from_iter(netlist.registers.iter().map(|register| register.next));
        let survivors = netlist.aig.support(&nexts, |leaf| (leaf == Leaf::Reset).then_some(true));
        let survivors = rustc_hash::FxHashSet::from_iter(survivors);
        let is_open = (0..).zip(&netlist.registers).map(|(index, register)| {
            let can_matter = parts.sees_reset
                || parts.reset.is_none()
                || survivors.contains(&Leaf::Register(index));
            register.power_up.is_none() && can_matter
        });
        let is_open = is_open.collect();
        Ok(Self { workspace, sources, examined, conditions, parts, deadline, netlist, is_open })
    }

    fn data_ports(&self) -> impl DoubleEndedIterator<Item = &FoundPort> {
        self.examined.hardware.module.ports.iter().filter(|port| self.parts.is_data(port))
    }

    /// The input of a circuit that stands for a leaf. For a register that is its value at power-up.
    fn input(&self, leaf: Leaf) -> u32 {
        let data: u32 = self.data_ports().map(|port| port.width).sum();
        let first_open = data + 1 + self.netlist.frees.len() as u32;
        match leaf {
            Leaf::Data(bit) => bit,
            Leaf::Reset | Leaf::Valid(_) => data,
            Leaf::Free(index) => data + 1 + index,
            Leaf::Register(index) => {
                first_open
                    + self.is_open[..index as usize].iter().filter(|own| **own).count() as u32
            }
        }
    }

    /// The first input after those of the leaves.
    fn first_choice(&self) -> u32 {
        self.input(Leaf::Register(self.is_open.len() as u32))
    }
}

impl Parts {
    fn is_data(&self, port: &FoundPort) -> bool {
        let name = Some(&port.name);
        port.is_input
            && name != self.clock.as_ref()
            && name != self.reset.as_ref().map(|reset| &reset.0)
    }

    fn wiring<'a>(&'a self, ports: &'a [FoundPort]) -> Wiring<'a> {
        let name = |port: &'a FoundPort| port.name.as_str();
        Wiring {
            clock: self.clock.as_deref(),
            reset: self.reset.as_ref().map(|reset| reset.0.as_str()),
            is_reset_low: self.reset.as_ref().is_some_and(|reset| reset.1.is_active_low()),
            valid: None,
            inputs: ports.iter().rev().filter(|port| self.is_data(port)).map(name).collect(),
            outputs: ports.iter().filter(|port| !port.is_input).map(name).collect(),
        }
    }
}

impl Subject for Design {
    fn conditions(&self) -> &Conditions {
        &self.conditions
    }

    fn pose(&self, watch: &Watch) -> Posed {
        let (netlist, mut circuit) = (&self.netlist, Sequential::new());
        let choices = (watch.interface.inputs.len() - watch.begin) as u32;
        let pins = circuit.add_inputs(self.first_choice() + choices);
        let input = |leaf| pins[self.input(leaf) as usize];
        let flip_flops =
            netlist.registers.iter().map(|own| circuit.add_flip_flop(own.power_up == Some(true)));
        let flip_flops = Vec::from_iter(flip_flops);
        let is_on = circuit.add_flip_flop(false);
        circuit.connect(is_on, Literal::TRUE);
        let reset = match self.parts.reset {
            Some(_) => circuit.aig.or(input(Leaf::Reset), !is_on.value),
            None => Literal::FALSE,
        };
        let mut outputs =
            circuit.aig.import(&netlist.aig, &netlist.roots(true), |aig, leaf| match leaf {
                Leaf::Reset => reset,
                Leaf::Register(index) if self.is_open[index as usize] => {
                    aig.select(is_on.value, flip_flops[index as usize].value, input(leaf))
                }
                Leaf::Register(index) => flip_flops[index as usize].value,
                _ => input(leaf),
            });
        for (&flip_flop, next) in flip_flops.iter().zip(outputs.split_off(netlist.outputs.len())) {
            circuit.connect(flip_flop, next);
        }
        let mut signals = self.by_signal(&outputs);
        (signals[0], signals[1]) = (vec![reset], vec![!is_on.value]);
        signals.extend(pins[self.first_choice() as usize..].iter().map(|&choice| vec![choice]));

        let control = |inputs| Word { is_control: true, ..Word::of_inputs(inputs) };
        let mut words = vec![
            Word::of_register(&[is_on]),
            control(self.input(Leaf::Reset)..self.input(Leaf::Register(0))),
            control(self.first_choice()..circuit.inputs),
        ];
        let mut low = 0;
        for port in self.data_ports().rev() {
            words.push(Word::of_inputs(low..low + port.width));
            low += port.width;
        }
        let mut by_name = IndexMap::<&str, Vec<usize>>::new();
        for (index, register) in netlist.registers.iter().enumerate() {
            by_name.entry(&register.name).or_default().push(index);
        }
        for mut bits in by_name.into_values() {
            bits.sort_by_key(|&index| netlist.registers[index].bit);
            let mut word =
                Word::of_register(&Vec::from_iter(bits.iter().map(|&index| flip_flops[index])));
            for (pins, index) in
                word.bits.iter_mut().zip(bits).filter(|(_, index)| self.is_open[*index])
            {
                pins.push(Pin::Input(self.input(Leaf::Register(index as u32))));
            }
            words.push(word);
        }
        watch.pose(circuit, &signals, words)
    }

    fn replay(
        &self,
        claim: &Claim,
        _: &Watch,
        posed: &Posed,
        run: &Run,
    ) -> Result<(Witness, Vec<Note>)> {
        let mut replay = Replay {
            design: self,
            claim,
            registers: Vec::new(),
            rows: Vec::new(),
            steps: Vec::new(),
        };
        replay.registers = (0..)
            .zip(&self.netlist.registers)
            .map(|(index, register)| {
                let chosen = self.is_open[index as usize]
                    && run.0[0].inputs.bit(self.input(Leaf::Register(index)).into());
                register.power_up.or(Some(chosen))
            })
            .collect();
        let (mut attempt, mut word) = (None, Vec::new());
        for step in &run.0 {
            match step.latches.as_ref().filter(|_| step.cycles > MAX_STEPPED_WAIT) {
                Some(latches) => {
                    replay.skip(&step.inputs, step.cycles, latches, &posed.kept_latches)
                }
                None => (0..step.cycles).for_each(|_| replay.step(&step.inputs)),
            }
            if step.inputs.bit(self.first_choice().into()) {
                attempt = Some(replay.rows.len() - 1);
            }
            match replay.steps.last().is_some_and(|last| last.reset) {
                true => word.clear(),
                false => word.push((field(&step.inputs, 0, self.input(Leaf::Reset)), step.cycles)),
            }
        }
        let Replay { rows, mut steps, .. } = replay;
        // The simulator's registers start as `x`, so they get the values that the run has chosen.
        if !self.is_open.contains(&true) {
            steps[0].load = None;
        }
        let ports = &self.examined.hardware.module.ports;
        let mut wiring = self.parts.wiring(ports);
        wiring.outputs.push(WATCHED);
        let mut notes = self.open_values(posed);
        let replayed = self.examined.replay(
            &self.workspace,
            &self.sources,
            &wiring,
            &steps,
            self.deadline,
            &mut notes,
        );
        replayed.map_err(|error| self.sources.localize_error(error))?;

        let (module, clock) = (&self.examined.hardware.module.name, self.parts.clock.as_deref());
        let mut witness =
            Witness::new(claim.statement.kind, rows, attempt, module, clock.unwrap_or("clk"));
        let inputs = self.data_ports().map(|port| Signal::new(&port.name, port.width)).collect();
        witness.set_word(&Interface::new(Kind::Controller, inputs, Vec::new()), &word, false);
        Ok((witness, notes))
    }
}

impl Design {
    /// The first outputs of the netlist, with a list for each watched signal.
    fn by_signal<T: Clone>(&self, mut outputs: &[T]) -> Vec<Vec<T>> {
        let take = |(_, bits): &(String, Vec<Bit>)| {
            outputs.split_off(..bits.len()).unwrap_or_default().to_vec()
        };
        self.parts.watched.0.iter().map(take).collect()
    }

    /// Remarks on what the prover was free to choose, besides the inputs.
    fn open_values(&self, posed: &Posed) -> Vec<Note> {
        let circuit = &posed.problem.circuit;
        let read = circuit.aig.support(&[&circuit.latches[..], &[circuit.bad]].concat(), |_| None);
        let read = rustc_hash::FxHashSet::from_iter(read);
        let is_read = |leaf| read.contains(&Pin::Input(self.input(leaf)));
        let registers = (0..).zip(&self.netlist.registers);
        let open = registers
            .filter(|&(index, _)| self.is_open[index as usize] && is_read(Leaf::Register(index)));
        let names = indexmap::IndexSet::<_>::from_iter(
            open.map(|(_, own)| own.name.split('[').next().unwrap_or_default()),
        );
        let mut notes = Vec::from_iter((!names.is_empty()).then(|| {
            Note::remark(format!("{} may have any value at power-up", list(names)))
                .help("if the run depends on that, add a reset or an initial value")
        }));
        let frees = (0..).zip(&self.netlist.frees).filter(|&(index, _)| is_read(Leaf::Free(index)));
        notes.extend(frees.take(1).map(|(_, free)| {
            let what = match &free.kind {
                FreeKind::Latch(name) => format!("the latch {} may hold any value", quote(name)),
                FreeKind::Undriven(name) => {
                    format!("nothing drives {}, so it may have any value", quote(name))
                }
                FreeKind::Unknown | FreeKind::Overlap => {
                    "an `x` in the design may have any value".to_owned()
                }
            };
            let place = crate::flows::hdl::sources::Place::all_in(&free.origin).last();
            let place = place.map(|at| format!(", at {}:{}", self.sources.file_name(at), at.line));
            Note::remark(format!("{what}{}", place.unwrap_or_default()))
        }));
        notes
    }
}

/// Takes the gates through a run, for its table and for the simulator's steps.
struct Replay<'a> {
    design: &'a Design,
    claim: &'a Claim,
    registers: Levels,
    rows: Vec<Cycle>,
    steps: Vec<translation::Step>,
}

impl Replay<'_> {
    /// The watched nets, and the registers after the clock edge.
    fn evaluate(&self, inputs: &Bits, reset: bool, registers: &Levels) -> (Levels, Levels) {
        let netlist = &self.design.netlist;
        let mut outputs = netlist.aig.simulate(&netlist.roots(true), |leaf| match leaf {
            Leaf::Reset => Some(reset),
            Leaf::Register(index) => registers[index as usize],
            _ => Some(inputs.bit(self.design.input(leaf).into())),
        });
        let next = outputs.split_off(netlist.outputs.len());
        (outputs, next)
    }

    fn step(&mut self, inputs: &Bits) {
        let Design { parts, netlist, is_open, .. } = self.design;
        let (is_first, data) = (self.steps.is_empty(), self.design.input(Leaf::Reset));
        let reset = parts.reset.is_some() && (is_first || inputs.bit(data.into()));
        let (mut shown, next) = self.evaluate(inputs, reset, &self.registers);
        if is_first {
            let is_given =
                |index: usize| is_open[index] || netlist.registers[index].power_up.is_some();
            let known = self
                .registers
                .iter()
                .enumerate()
                .map(|(index, level)| level.filter(|_| is_given(index)));
            shown = self.evaluate(inputs, reset, &known.collect()).0;
        }
        self.rows.push(self.row(&shown));
        let load = is_first.then(|| from_bits(next.iter().map(|level| *level == Some(true))));
        self.steps.push(translation::Step {
            load,
            ..translation::Step::new(field(inputs, 0, data), reset)
        });
        self.registers = next;
    }

    /// A wait of `cycles`, after which the `kept` latches are `latches`. The others are unknown then.
    fn skip(&mut self, inputs: &Bits, cycles: u64, latches: &Bits, kept: &[u32]) {
        self.step(inputs);
        let after = (0..).zip(&self.design.netlist.registers).map(|(index, register)| {
            let stored = latches.bit(kept.binary_search(&index).ok()? as u64);
            Some(stored != (register.power_up == Some(true)))
        });
        let after = Levels::from_iter(after);
        let registers = &self.design.netlist.registers;
        let moving = (0..registers.len()).filter(|&index| after[index] != self.registers[index]);
        let moving = rustc_hash::FxHashSet::from_iter(moving.map(|index| &registers[index].name));
        let steady = after
            .iter()
            .zip(registers)
            .map(|(level, own)| level.filter(|_| !moving.contains(&own.name)));
        let last = self.steps.last_mut().expect("one has just been added");
        last.load = Some(from_bits(after.iter().map(|level| *level == Some(true))));
        let reset = last.reset;
        let (shown, _) = self.evaluate(inputs, reset, &steady.collect());
        self.rows.push(Cycle { repeats: cycles - 1, ..self.row(&shown) });
        self.registers = after;
    }

    fn row(&self, shown: &Levels) -> Cycle {
        let Design { parts, examined, sources, .. } = self.design;
        let digit = |level: &Option<bool>| level.map_or('x', |level| if level { '1' } else { '0' });
        let port = |name: &str| {
            let ports = &examined.hardware.module.ports;
            ports
                .iter()
                .position(|port| {
                    port.name == name
                        || sources.ignores_case() && port.name.eq_ignore_ascii_case(name)
                })
                .map(|at| (at, &ports[at]))
        };
        let (mut inputs, mut actual) = (Vec::new(), Vec::new());
        for ((name, _), levels) in parts.watched.0.iter().zip(self.design.by_signal(shown)) {
            let entry = (name.clone(), String::from_iter(levels.iter().rev().map(digit)));
            match port(name) {
                Some((at, port)) if port.is_input => inputs.push((at, entry)),
                Some((at, _)) => actual.push((at, entry)),
                None if self.claim.signals.contains(name) => actual.push((usize::MAX, entry)),
                None => {}
            }
        }
        let in_order = |mut entries: Vec<(usize, (String, String))>| {
            entries.sort_by_key(|&(at, _)| at);
            entries.into_iter().map(|(_, entry)| entry).collect()
        };
        Cycle {
            state: None,
            inputs: in_order(inputs),
            symbol: None,
            expected: IndexMap::new(),
            actual: in_order(actual),
            data: String::new(),
            repeats: 1,
            has_edge: true,
        }
    }
}

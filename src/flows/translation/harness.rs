//! The side of the comparison that the user wrote: the text in a simulator, with probes that read
//! and set its registers.
//!
//! A harness reads its steps from one file and writes what it sees to another, so it is compiled
//! once, however often it runs. A line of the trace is `R KEY BITS` for a register, `O BITS` for the
//! outputs before the clock edge, or `E` for the end of the power-up or of a step.

use rustc_hash::FxHashMap;

use super::circuit::{Circuit, Step, Word};
use super::{verilog, vhdl};
use crate::base::Result;
use crate::flows::hdl::ghdl::Library;
use crate::flows::hdl::sources::Sources;
use crate::flows::hdl::{icarus, verilator};
use crate::flows::sim::Simulator;
use crate::logic::{Bits, binary, field, from_bits};
use crate::tools::Workspace;

pub(super) const NAME: &str = "fa2hdl_harness";
pub(super) const STEPS_FILE: &str = "steps.txt";
pub(super) const TRACE_FILE: &str = "trace.txt";

/// Each entry of a memory is a probe, and a harness with more would take long to compile.
pub(super) const MAX_PROBES: usize = 600;

/// A register that the harness reads and sets.
#[derive(Clone)]
pub(super) struct Probe {
    pub word: Word,
    /// The author's name for it, with the instances around it.
    pub name: String,
    /// What the trace calls it.
    pub key: String,
}

/// Bits, the lowest first. `None` is a value that is neither 0 nor 1.
pub(super) type Levels = Vec<Option<bool>>;

/// What the simulator showed in one step, or at power-up.
pub(super) struct Sample {
    pub outputs: Levels,
    /// Each probe after the clock edge, if it has shown anything yet.
    pub probes: Vec<Option<Levels>>,
}

enum Program<'a> {
    Icarus,
    Verilator,
    Ghdl(Library<'a>),
}

pub(super) struct Harness<'a> {
    workspace: &'a Workspace,
    circuit: &'a Circuit,
    probes: Vec<Probe>,
    program: Program<'a>,
}

/// A harness in parts.
#[derive(Clone, Copy)]
pub(super) struct Setup<'a> {
    pub workspace: &'a Workspace,
    pub simulator: Simulator,
    pub circuit: &'a Circuit,
    /// The inputs at power-up.
    pub calm: &'a Bits,
}

impl<'a> Setup<'a> {
    /// An error of the kind `Input` may only mean that the simulator refuses one of the `probes`.
    pub(super) fn build(self, sources: &Sources, probes: &[Probe]) -> Result<Harness<'a>> {
        let Self { workspace, circuit, .. } = self;
        let program = match self.simulator {
            Simulator::Icarus => {
                icarus::build(workspace, NAME, &verilog::stage(self, sources, probes)?)?;
                Program::Icarus
            }
            Simulator::Verilator => {
                let files = verilog::stage(self, sources, probes)?;
                // A register that the design sets with `=` gets `<=` from its probe.
                verilator::build(workspace, NAME, &files, &["-Wno-BLKANDNBLK"])?;
                Program::Verilator
            }
            Simulator::Ghdl => Program::Ghdl(vhdl::analyse(self, sources, probes)?),
        };
        Ok(Harness { workspace, circuit, probes: probes.to_vec(), program })
    }

    /// Those of `probes` that the simulator takes, which it does not all. It may know a register by
    /// another name than synthesis does, as in a generated block without a label.
    pub(super) fn accepted(self, sources: &Sources, probes: &[Probe]) -> Vec<Probe> {
        // The entries of an array share their fate.
        let array = |probe: &Probe| probe.name.split('[').next().map(str::to_owned);
        let groups = Vec::from_iter(probes.chunk_by(|a, b| array(a) == array(b)).map(<[_]>::len));
        if groups.len() < 2 {
            return Vec::new();
        }
        let (first, second) = probes.split_at(groups[..groups.len() / 2].iter().sum());
        let of_half = |half: &[Probe]| match self.build(sources, half) {
            Ok(_) => half.to_vec(),
            Err(_) => self.accepted(sources, half),
        };
        [of_half(first), of_half(second)].concat()
    }
}

impl Harness<'_> {
    pub(super) fn probes(&self) -> &[Probe] {
        &self.probes
    }

    /// The probes that show as many bits as the gates have, by the end of the first step of `run`.
    pub(super) fn working_probes(&self, run: &[Step]) -> Result<Vec<Probe>> {
        let samples = self.run(&Vec::from_iter(run.first()))?;
        let shown = samples.last().into_iter().flat_map(|sample| &sample.probes);
        let works = |(probe, levels): &(&Probe, &Option<Levels>)| {
            levels.as_ref().is_some_and(|levels| levels.len() == probe.word.registers.len())
        };
        Ok(self.probes.iter().zip(shown).filter(works).map(|(probe, _)| probe.clone()).collect())
    }

    /// The power-up, and then each step up to where the simulation ends. That is early if the design
    /// calls `$finish`, fails an assertion, or leaves the range of a type.
    pub(super) fn run(&self, steps: &[&Step]) -> Result<Vec<Sample>> {
        self.workspace
            .write(STEPS_FILE, steps.iter().map(|step| self.row(step)).collect::<String>())?;
        self.workspace.write(TRACE_FILE, "")?;
        match &self.program {
            Program::Icarus => icarus::run(self.workspace, &[])?,
            Program::Verilator => verilator::run(self.workspace, &[])?,
            Program::Ghdl(library) => library.simulate(NAME, None)?,
        };
        Ok(self.samples(&self.workspace.read(TRACE_FILE)?))
    }

    /// Whether it loads, whether it has an edge, the reset's level and the inputs. A load is followed
    /// by a value for each probe.
    fn row(&self, step: &Step) -> String {
        let width = self.circuit.input_width();
        let flags = [step.load.is_some(), step.has_edge, step.reset != self.circuit.is_reset_low];
        let mut row = String::from_iter(flags.map(|flag| if flag { '1' } else { '0' }));
        if width > 0 {
            row += &binary(&field(&step.inputs, 0, width), width);
        }
        if let Some(load) = &step.load {
            for Probe { word, .. } in &self.probes {
                let bits =
                    word.registers.iter().map(|bit| bit.is_some_and(|at| load.bit(at as u64)));
                row += &format!(" {}", binary(&from_bits(bits), word.registers.len() as u32));
            }
        }
        row + "\n"
    }

    fn samples(&self, trace: &str) -> Vec<Sample> {
        let level = |digit| matches!(digit, '0' | '1').then_some(digit == '1');
        let levels = |digits: &str| Levels::from_iter(digits.chars().rev().map(level));
        let keys = FxHashMap::from_iter(self.probes.iter().map(|it| it.key.as_str()).zip(0usize..));
        let mut probes = vec![None; self.probes.len()];
        let mut outputs = Levels::new();
        let mut samples = Vec::new();
        for line in trace.lines() {
            match line.split(' ').collect::<Vec<_>>()[..] {
                ["R", key, digits] => {
                    if let Some(&index) = keys.get(vhdl::key_in_design(key)) {
                        probes[index] = Some(levels(digits));
                    }
                }
                ["O", digits] => {
                    outputs = levels(digits);
                    outputs.truncate(
                        self.circuit.outputs.iter().map(|port| port.width as usize).sum(),
                    );
                }
                ["E"] => samples.push(Sample { outputs: outputs.clone(), probes: probes.clone() }),
                _ => {}
            }
        }
        samples
    }
}

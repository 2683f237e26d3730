//! A source turned into hardware: the design, and the testbench that checks it.

use crate::circuit::{self, Circuit, Codes, Ports};
use crate::machine::Machine;
use crate::verify::{Subject, Suite};
use crate::{Note, Options, Result, Source, TestOptions, emit};

/// The hardware for a source under one set of options.
#[derive(Clone, Debug)]
pub struct Design {
    pub(crate) machine: Machine,
    pub(crate) ports: Ports,
    pub(crate) circuit: Circuit,
    pub(crate) options: Options,
    notes: Vec<Note>,
}

/// A self-checking testbench.
#[derive(Clone, Debug)]
pub struct Testbench {
    text: String,
    coverage: String,
    notes: Vec<Note>,
}

impl Design {
    /// Makes every decision about the hardware.
    pub fn new(source: &Source, options: &Options) -> Result<Self> {
        let mut notes = Vec::new();
        let mut machine = source.lower(options, &mut notes)?;
        let ports = Ports::new(source, &machine.interface, options, &mut notes)?;
        let codes = Codes::choose(&mut machine, source.state_codes.as_ref(), options, &mut notes)?;
        if options.registered && options.safe.is_some() && codes.has_spare_values() {
            let message = "with `--safe`, one gate follows each output flip-flop, so that an illegal state shows at once";
            notes.push(Note::remark(message));
        }
        let circuit = circuit::build(source, &machine, &codes, &ports, options)?;
        Ok(Self { machine, ports, circuit, options: options.clone(), notes })
    }

    /// The design's text.
    pub fn hdl(&self) -> String {
        self.verilog()
    }

    /// The design as Verilog, for the tools that read nothing else.
    pub(crate) fn verilog(&self) -> String {
        emit::design(&self.circuit, self.options.base_name())
    }

    /// A testbench that checks any module with this design's name and ports against the software
    /// model.
    pub fn testbench(&self, options: &TestOptions) -> Result<Testbench> {
        let suite = Suite::new(self.subject(), options)?;
        let text = emit::testbench(self.subject(), &suite, &format!("{}_tb", self.module()));
        Ok(Testbench { text, coverage: suite.coverage, notes: suite.notes })
    }

    /// The module's name.
    pub fn module(&self) -> &str {
        &self.ports.module
    }

    /// What was decided for the user, and what looks like a mistake.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    pub(crate) fn subject(&self) -> Subject<'_> {
        Subject {
            machine: &self.machine,
            ports: &self.ports,
            reset: self.options.reset,
            registered: self.options.registered,
        }
    }
}

impl Testbench {
    /// The testbench's text.
    pub fn hdl(&self) -> &str {
        &self.text
    }

    /// A sentence that says which transitions it covers.
    pub fn coverage(&self) -> &str {
        &self.coverage
    }

    /// A note if the machine is too large for a complete test.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }
}

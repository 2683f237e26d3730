//! The Verilog testbench: what `templates/testbench.v` is filled with.

use std::fmt::Write;

use askama::Template;

use super::verilog::{comment, number, range};
use crate::Reset;
use crate::circuit::{Namer, Port, Ports, Radix};
use crate::machine::{Bits, Signal, Ternary, binary, field};
use crate::prose::{join, visible, wrap};
use crate::verify::{Suite, Vector};

/// The identifiers of the template, which a port's net must not take.
const OWN_NAMES: &str = "CYCLES COPIES vectors care row mask cycle first scan shown_inputs taken_inputs failed copy copies index dut vcd_file place shown show_input show_string compare stop_with status";

/// `module` is the testbench's own name.
pub(crate) fn testbench(suite: &Suite, module: &str) -> String {
    let ports = &suite.ports;
    let mut namer = Namer::default();
    for name in OWN_NAMES.split(' ').chain([module]) {
        namer.take(name);
    }
    let mut nets = ports.clone();
    for port in nets.all_mut() {
        port.name = namer.make(&port.name, "net");
    }
    let mut column = |net: &Port, low: u32| Column {
        net: net.name.clone(),
        port: ports
            .all()
            .zip(nets.all())
            .find(|(_, other)| other.name == net.name)
            .map_or(String::new(), |(port, _)| port.name.clone()),
        of_copies: namer.make(&format!("{}_of", net.name), "net"),
        width: net.width,
        low,
    };
    // A row holds the restart bit, the other inputs and the outputs, from the top down.
    let mut low = 0;
    let mut place = |nets: Vec<&Port>| {
        let mut columns: Vec<Column> = nets
            .into_iter()
            .rev()
            .map(|net| {
                low += net.width;
                column(net, low - net.width)
            })
            .collect();
        columns.reverse();
        columns
    };
    let outputs = place(nets.all_outputs().collect());
    let inputs = place(nets.valid.iter().chain(&nets.inputs).collect());
    let is_open = |v: &Vector| {
        v.expected.outputs.free != Bits::ZERO || (ports.trap.is_some() && v.expected.trap.is_none())
    };
    super::render(&TestbenchFile {
        suite,
        module,
        ports,
        nets: &nets,
        restart_bit: low,
        output_width: outputs.iter().map(|column| column.width).sum(),
        has_dont_cares: suite.vectors.iter().any(is_open),
        separator: suite.interface.separator(),
        inputs,
        outputs,
    })
}

/// A port, and where its value is in a row.
struct Column {
    net: String,
    port: String,
    /// For an output, the array that holds it for every copy of the design.
    of_copies: String,
    width: u32,
    low: u32,
}

impl Column {
    fn bits(&self) -> String {
        bits(self.low, self.width)
    }
}

fn bits(low: u32, width: u32) -> String {
    if width == 1 { format!("[{low}]") } else { format!("[{}:{low}]", low + width - 1) }
}

#[derive(Template)]
#[template(path = "testbench.v", escape = "none")]
struct TestbenchFile<'a> {
    suite: &'a Suite,
    module: &'a str,
    ports: &'a Ports,
    /// The ports, under the names that their nets have here.
    nets: &'a Ports,
    /// All inputs but the clock and the reset.
    inputs: Vec<Column>,
    outputs: Vec<Column>,
    restart_bit: u32,
    output_width: u32,
    has_dont_cares: bool,
    separator: &'static str,
}

impl TestbenchFile<'_> {
    fn coverage(&self) -> Vec<String> {
        wrap(&self.suite.coverage, 77)
    }

    fn has_copies(&self) -> bool {
        self.suite.reset == Reset::None
    }

    fn legend(&self) -> Vec<String> {
        let names = |columns: &[Column]| {
            columns.iter().map(|column| column.port.clone()).collect::<Vec<_>>()
        };
        let restart = if self.has_copies() {
            "a 1 to start on a fresh copy of the design"
        } else {
            "a 1 to reset"
        };
        let inputs = [vec![restart.to_owned()], names(&self.inputs)].concat().join(", ");
        let outputs = join(names(&self.outputs));
        let care = if self.has_dont_cares {
            " Where `care` is given, a 0 in it marks an output bit that may have any value."
        } else {
            ""
        };
        wrap(
            &format!(
                "A row for each clock cycle: {inputs}; then, after the two underscores, the expected {outputs}.{care}"
            ),
            75,
        )
    }

    fn is_bytes(&self) -> bool {
        self.suite.interface.symbols().is_some_and(|coding| coding.is_bytes())
    }

    /// Each input symbol's code, and its name as a format string.
    fn symbols(&self) -> Option<Vec<(String, String)>> {
        let coding = self.suite.interface.symbols()?;
        let entry = |symbol| {
            (
                number(&coding.code(symbol).into(), coding.width, Radix::Binary),
                format_string(coding.alphabet.name(symbol)),
            )
        };
        Some(coding.alphabet.symbols().map(entry).collect())
    }

    /// The format in which `fa2hdl run` reads one cycle's inputs.
    fn input_format(&self) -> String {
        let setting = |signal: &Signal| format!("{}=%0d", format_string(&signal.name));
        match &self.suite.interface.inputs[..] {
            [] => "-".to_owned(),
            [_] => "%b".to_owned(),
            signals => signals.iter().map(setting).collect::<Vec<_>>().join(","),
        }
    }

    /// The digits of each output port, as `pick` takes them from the expected value.
    fn output_digits(&self, vector: &Vector, pick: impl Fn(Ternary, u32) -> Bits) -> String {
        let own = self
            .ports
            .output_fields()
            .map(|(port, low)| (vector.expected.outputs.field(low, port.width), port.width));
        let trap =
            vector.expected.trap.map_or(Ternary::unknown(1), |trap| Ternary::known(trap.into()));
        let all = own.chain(self.ports.trap.as_ref().map(|_| (trap, 1)));
        all.map(|(value, width)| binary(&pick(value, width), width)).collect::<Vec<_>>().join("_")
    }

    fn row(&self, vector: &Vector) -> String {
        let stimulus = &vector.stimulus;
        let mut digits = vec![u8::from(stimulus.reset).to_string()];
        digits.extend(
            self.ports.valid.as_ref().map(|port| binary(&stimulus.valid.into(), port.width)),
        );
        let inputs = self.ports.input_fields();
        digits.extend(
            inputs.map(|(port, low)| binary(&field(&stimulus.input, low, port.width), port.width)),
        );
        format!(
            "{}'b{}__{}",
            self.restart_bit + 1,
            digits.join("_"),
            self.output_digits(vector, |expected, _| expected.value)
        )
    }

    /// For each lane, the place in a row of its `in_valid` bit, if there is one, and of its input.
    fn lanes(&self) -> Vec<(Option<u32>, String)> {
        let width = self.suite.interface.input_width();
        let lane = |lane: u32| {
            let valid = self.ports.valid.as_ref().map(|_| self.inputs[0].low + lane);
            (valid, bits(self.output_width + lane * width, width.max(1)))
        };
        (0..self.ports.lanes).map(lane).collect()
    }

    /// The place of each input signal within one lane.
    fn signal_bits(&self) -> Vec<String> {
        self.suite.interface.inputs.iter().map(|signal| bits(signal.low, signal.width)).collect()
    }

    /// The mask of the bits that count, if some do not.
    fn care(&self, vector: &Vector) -> Option<String> {
        let cares = |expected: Ternary, width| expected.free ^ crate::machine::ones(width);
        let digits = self.has_dont_cares.then(|| self.output_digits(vector, cares));
        digits
            .filter(|digits| digits.contains('0'))
            .map(|digits| format!("{}'b{digits}", self.output_width))
    }
}

/// `text` inside the quotes of a `$write` format, so that it prints as it is.
fn format_string(text: &str) -> String {
    let mut escaped = String::new();
    for byte in visible(text).bytes() {
        match byte {
            b'%' => escaped.push_str("%%"),
            b'"' | b'\\' | b'`' | 0x80.. => _ = write!(escaped, "\\{byte:03o}"),
            _ => escaped.push(byte.into()),
        }
    }
    escaped
}

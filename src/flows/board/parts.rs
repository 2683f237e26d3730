//! The small modules in `top`. They are machines like any other, from `parts/`.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::plan::Plan;
use crate::base::Text;
use crate::circuit::Circuit;
use crate::design::Design;
use crate::formats::{self, Format, ReadOptions, StandardPart};
use crate::options::{Lang, Options, Reset};
use crate::ports::{Namer, Ports};

/// A machine with one of these names becomes `NAME_fsm`, as it has since the first release.
const RESERVED_NAMES: [&str; 14] = [
    "top",
    "top_tb",
    "top_probes",
    "synchronizer",
    "debouncer",
    "edge_detector",
    "reset_generator",
    "ticker",
    "stretcher",
    "hex_digit",
    "display_scanner",
    "uart_receiver",
    "uart_transmitter",
    "uart_echo",
];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Part {
    Synchronizer,
    Debouncer,
    Edge,
    PressQueue,
    ResetGenerator,
    Ticker,
    Stretcher,
    HexDigit,
    DisplayScanner,
    UartReceiver,
    UartEcho,
}

/// The modules that `top` needs so far.
pub(super) struct Parts<'a> {
    plan: &'a Plan<'a>,
    /// It has the names of the design's modules, which ours must avoid in any letter case.
    namer: Namer,
    ports: FxHashMap<Part, Ports>,
    /// By their usual names. Each comes after those that it has instances of, as VHDL needs.
    circuits: IndexMap<String, Circuit>,
}

/// Whether a machine cannot keep this name, on a system that ignores case.
pub(super) fn is_reserved(module: &str) -> bool {
    RESERVED_NAMES.iter().any(|name| name.eq_ignore_ascii_case(module))
}

impl Part {
    /// The name of its file, and the text.
    fn file(self) -> (&'static str, &'static str) {
        macro_rules! for_boards {
            ($name:literal) => {
                ($name, include_str!(concat!("../../../parts/board/", $name, ".mmd")))
            };
        }
        let standard = |name| (name, StandardPart::named(name).expect("it is listed").text());
        match self {
            Self::Synchronizer => standard("synchronizer"),
            Self::Debouncer => standard("debouncer"),
            Self::Edge => standard("edge"),
            Self::Ticker => standard("ticker"),
            Self::Stretcher => standard("stretcher"),
            Self::HexDigit => standard("hex_digit"),
            Self::UartReceiver => standard("uart_rx"),
            Self::PressQueue => for_boards!("press_queue"),
            Self::ResetGenerator => for_boards!("reset_generator"),
            Self::DisplayScanner => for_boards!("display_scanner"),
            Self::UartEcho => for_boards!("uart_echo"),
        }
    }

    /// All parts start from their values at power-up, since some make the reset or must work during
    /// it. Those that the reset should stop have the port `clear` for it.
    fn design(self, plan: &Plan<'_>) -> Design {
        let (name, text) = self.file();
        let mut reading = ReadOptions { format: Some(Format::Mermaid), ..ReadOptions::default() };
        if self == Self::DisplayScanner {
            reading.parameters.push(("DIGITS".to_owned(), plan.board.digits().to_string()));
        }
        let source = formats::read(&Text::new(name, text), &reading).expect("the tests read it");
        let options = Options {
            module: Some(source.name.clone().unwrap_or_else(|| name.to_owned())),
            lang: Some(plan.design.lang()),
            target: plan.board.chip.family,
            reset: Reset::None,
            has_clear: matches!(self, Self::Ticker | Self::Stretcher | Self::PressQueue),
            // The tick enables every flip-flop of the machine, so it should come early in the cycle.
            registered: self == Self::Ticker,
            ..Options::default()
        };
        Design::new(&source, &options).expect("the tests build it in each language")
    }
}

impl<'a> Parts<'a> {
    pub(super) fn new(plan: &'a Plan<'a>) -> Self {
        let mut namer = Namer::new(Lang::Vhdl);
        plan.design.parts().chain([&plan.design]).for_each(|own| _ = namer.take(own.module()));
        let modules = plan.design.foreign().into_iter().flat_map(|foreign| &foreign.modules);
        modules.for_each(|name| _ = namer.take(name));
        Self { plan, namer, ports: FxHashMap::default(), circuits: IndexMap::new() }
    }

    /// The ports of the part's module, which the project has from now on.
    pub(super) fn require(&mut self, part: Part) -> &Ports {
        if !self.ports.contains_key(&part) {
            let design = part.design(self.plan);
            design.parts().chain([&design]).for_each(|own| self.add(&own.circuit));
            let module = self.circuits[design.module()].module.clone();
            self.ports.insert(part, Ports { module, ..design.ports });
        }
        &self.ports[&part]
    }

    pub(super) fn circuits(&self) -> impl Iterator<Item = &Circuit> {
        self.circuits.values()
    }

    fn add(&mut self, circuit: &Circuit) {
        let usual = &circuit.module;
        if self.circuits.contains_key(usual) {
            return;
        }
        let mut circuit = circuit.clone();
        if !self.namer.take(usual) {
            circuit.module = self.namer.make(&format!("board_{usual}"), "the");
            circuit.header[0] = circuit.header[0].replacen(usual, &circuit.module, 1);
        }
        circuit.header.pop();
        circuit.header.push("A part of top, which you can use again.".to_owned());
        for instance in &mut circuit.instances {
            instance.module = self.circuits[&instance.module].module.clone();
        }
        // The echo writes each entry of its queue before it sends it, and not every chip can give a
        // block RAM its contents.
        for array in circuit.tables.iter_mut().filter(|table| !table.writes.is_empty()) {
            array.words.clear();
        }
        self.circuits.insert(usual.clone(), circuit);
    }
}

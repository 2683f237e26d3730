//! The report: one HTML page about a source and its hardware. Its words are in `templates/report/`.
//!
//! A part that is too large to read, or that does not apply, is `None`, and the page says why.

mod codes;
mod data;
mod folding;
mod gates;
mod listing;
mod properties;
mod stepper;
mod strings;
mod summary;
mod system;
mod table;
mod transitions;
mod waveform;
mod working;

use std::borrow::Cow;

use askama::Template;

use crate::base::prose::{shorten, visible};
use crate::base::{Note, Result};
use crate::design::{Design, Reference};
use crate::machine::{Datapath, Kind, MAX_SHOWN_ENTRIES, Machine};
use crate::options::{Architecture, Options, Style};
use crate::picture::{self, PictureOptions};
use crate::source::{Diagram, Source};
use crate::testgen::TestOptions;
use gates::Gates;
use listing::Listing;
use properties::Properties;
use summary::Summary;
use system::Structure;
use table::Table;
use transitions::Transitions;
use waveform::{Waveform, Waveforms};
use working::Working;

const SCRIPT: &str = include_str!("../../../templates/report/stepper.js");

/// A larger diagram does not fit a page.
const MAX_DRAWN_STATES: usize = 30;
const MAX_DRAWN_ARROWS: usize = 150;

/// The limit on the DFA that stands in for the hardware of `--arch nfa`.
const MAX_STAND_IN_STATES: usize = 4096;

/// What a report shows besides the design. Start from `ReportOptions::default()`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReportOptions {
    /// The strings that get a waveform. Without any, the report chooses some, by the seed.
    pub tests: TestOptions,
    /// How the diagrams are drawn.
    pub picture: PictureOptions,
}

/// One HTML page that needs no other file: diagrams, tables, equations, waveforms and the HDL.
///
/// ```
/// use fa2hdl::{Options, Pattern, PatternOptions, Report, ReportOptions, Source};
///
/// let source = Source::from_patterns(&[Pattern::word("1011")], &PatternOptions::default())?;
/// let report = Report::new(&source, &Options::default(), &ReportOptions::default())?;
/// assert!(report.html().contains("State codes"));
/// # Ok::<(), fa2hdl::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Report {
    html: String,
    notes: Vec<Note>,
}

#[derive(Template)]
#[template(path = "report/page.html")]
struct Page<'a> {
    design: &'a Design,
    summary: Summary,
    is_acceptor: bool,
    has_both_styles: bool,
    has_states: bool,
    source_picture: Option<String>,
    structure: Option<Structure>,
    datapath: &'a Datapath,
    data: Vec<Table>,
    working: Option<Working>,
    transitions: Option<Transitions>,
    /// The machines for the page's script, and the waveform that it fills.
    stepper: Option<(String, Waveform)>,
    codes: Option<Table>,
    symbol_codes: Vec<Table>,
    gates: Option<Gates<'a>>,
    waveforms: Waveforms,
    properties: Option<Properties>,
    listing: Listing,
}

impl Page<'_> {
    fn has_long_array(&self) -> bool {
        self.datapath.registers.iter().any(|register| register.depth > Some(MAX_SHOWN_ENTRIES))
    }
}

impl Report {
    /// Builds the [`Design`] of `source` under `options`, and the page about it.
    pub fn new(source: &Source, options: &Options, report: &ReportOptions) -> Result<Self> {
        report.picture.validate()?;
        let design = Design::new(source, options)?;
        let own = own_machine(source, &design)?;
        // A second copy of the timer and the registers would only lengthen each waveform.
        let other =
            own.as_deref().filter(|own| own.interface.datapath.is_empty()).and_then(|own| {
                let style = if own.interface.is_mealy() { Style::Moore } else { Style::Mealy };
                lower(source, &Options { style: Some(style), ..options.clone() })
            });
        let own = own.as_deref();
        // The tables are about a system's own machine, and the waveforms about the whole.
        let whole = source.is_system().then(|| design.machine()).transpose()?;
        let whole = whole.as_deref().or(own);
        let mut machines: Vec<&Machine> = whole.into_iter().chain(&other).collect();
        machines.sort_by_key(|machine| machine.interface.is_mealy());

        let interface = source.interface();
        let strings = strings::choose(&design, &interface, whole, &report.tests)?;
        let waveforms = Waveforms::new(source, &design, &machines, &strings);
        let picture = report.picture.for_source(source);
        let as_written = source.diagram(MAX_DRAWN_STATES).ok();
        let source_picture = as_written.as_ref().and_then(|diagram| draw(diagram, &picture));
        let transitions = own.and_then(|own| Transitions::new(own, source, as_written, &picture));
        let gates = own.and_then(|own| Gates::new(&design, own));
        let equations =
            gates.as_ref().filter(|gates| gates.has_working()).map(|own| &*own.equations);
        let stepper = own.filter(|_| !source.is_system()).zip(transitions.as_ref()).and_then(
            |(own, transitions)| {
                let data = stepper::data(&design, own, &machines, &transitions.columns, equations)?;
                Some((data, Waveform::empty(&design, &machines)))
            },
        );
        let page = Page {
            design: &design,
            summary: Summary::new(source, &design, own),
            is_acceptor: interface.kind == Kind::Acceptor,
            has_both_styles: machines.len() != 1,
            has_states: source.has_states(),
            source_picture,
            structure: Structure::new(source, &picture),
            datapath: &interface.datapath,
            data: own.map(|own| data::tables(source, &design, own)).unwrap_or_default(),
            working: Working::new(source),
            transitions,
            stepper,
            codes: codes::of_states(&design),
            symbol_codes: codes::of_symbols(&design, &interface),
            gates,
            waveforms,
            properties: Properties::new(source, options),
            listing: Listing::new(&design.hdl()),
        };
        Ok(Self { html: format!("{page}\n"), notes: design.notes().to_vec() })
    }

    /// The page's text.
    pub fn html(&self) -> &str {
        &self.html
    }

    /// The notes of the design.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }
}

/// The deterministic machine that the hardware follows, which `--arch nfa` may be too large for.
fn own_machine<'a>(source: &Source, design: &'a Design) -> Result<Option<Cow<'a, Machine>>> {
    match &design.reference {
        Reference::Nfa(_) => Ok(lower(source, &design.options).map(Cow::Owned)),
        Reference::System(system) => Ok(Some(Cow::Borrowed(&system.own))),
        _ => design.machine().map(Some),
    }
}

fn lower(source: &Source, options: &Options) -> Option<Machine> {
    let mut options = options.clone();
    if options.architecture == Architecture::Nfa {
        (options.undefined, options.max_states) = (None, MAX_STAND_IN_STATES);
    }
    source.lower(&options, &mut Vec::new()).ok()
}

/// The picture, unless it would be a tangle.
fn draw(diagram: &Diagram, options: &PictureOptions) -> Option<String> {
    let is_readable =
        diagram.nodes.len() <= MAX_DRAWN_STATES && diagram.links.len() <= MAX_DRAWN_ARROWS;
    is_readable.then(|| picture::draw(diagram, options).ok()).flatten()
}

/// A name as tables and waveforms show it.
fn shown(name: &str) -> String {
    if name == " " { "␣".to_owned() } else { visible(&shorten(name, 60)) }
}

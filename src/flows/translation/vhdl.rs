//! The harness for VHDL.
//!
//! Only the process that drives a signal can set it, and GHDL 2.0 has no external names. So a copy of
//! the design gets statements at the end of each clocked process, which talk to the harness through
//! a package. They go on lines that are there, so every line keeps its number.

use askama::Template;
use indexmap::IndexMap;

use super::circuit::{Circuit, Word, packed};
use super::harness::{NAME, Probe, STEPS_FILE, Setup, TRACE_FILE};
use super::vhdl_types::{Declarations, Position, Shape, colon_after};
use crate::base::Result;
use crate::flows::hdl::ghdl::{INSTANCE, Library};
use crate::flows::hdl::modules::FoundPort;
use crate::flows::hdl::netlist::is_made_up;
use crate::flows::hdl::sources::{Place, Sources};
use crate::flows::hdl::tokens::{Edit, Tokens};
use crate::logic::binary;

const PACKAGE: &str = "work.fa2hdl_probes";

#[derive(Template)]
#[template(path = "translation/probes.vhd", escape = "none")]
struct Package<'a> {
    /// Each probe's key, and where its value begins in a row of the steps.
    columns: Vec<(&'a str, usize)>,
    row_length: usize,
}

#[derive(Template)]
#[template(path = "translation/harness.vhd", escape = "none")]
struct Text<'a> {
    circuit: &'a Circuit,
    /// The inputs at power-up, in binary.
    calm: String,
    /// Each port, with what it is connected to.
    connections: Vec<(&'a str, String)>,
}

/// A signal or a variable that a clocked process stores. Every instance of its entity has one.
struct Site {
    name: String,
    is_variable: bool,
    shape: Shape,
    entity: String,
    /// The `end` of its process, and the `;` after that.
    end: Position,
    semicolon: usize,
}

impl Site {
    /// What tells it from the other sites of its entity. Its line stays when the text is mended.
    fn label(&self, line: usize) -> String {
        format!("{}@{line}", self.name)
    }

    /// The statements that set it and show it.
    fn edits(&self, tokens: &Tokens<'_>, label: &str) -> [Edit; 2] {
        let key = format!("{}'path_name & \"{label}\"", self.entity);
        let bounds = |mark: &str, [a, b]: &[String; 2]| format!("{mark}'pos({a}), {mark}'pos({b})");
        let becomes = if self.is_variable { ":=" } else { "<=" };
        let set = self.shape.for_each(&self.name, &|scalar, shape| match shape {
            Shape::Discrete { mark, ends } => {
                format!("{scalar} {becomes} {mark}'val({PACKAGE}.take({})); ", bounds(mark, ends))
            }
            _ => format!("{scalar} {becomes} {PACKAGE}.take_bit; "),
        });
        let show = self.shape.for_each(&self.name, &|scalar, shape| match shape {
            Shape::Discrete { mark, ends } => {
                format!("{PACKAGE}.put({mark}'pos({scalar}), {}); ", bounds(mark, ends))
            }
            _ => format!("{PACKAGE}.put_bit({scalar}); "),
        });
        let set = format!("if {PACKAGE}.loads({key}) then {set}end if; ");
        let show = format!("{PACKAGE}.begin_register({key}); {show}{PACKAGE}.end_line; ");
        // A signal changes only after its process has run, so another process must watch it.
        let (inside, after) = match self.is_variable {
            true => (set + &show, String::new()),
            false => (set, format!(" process ({}) begin {show}end process;", self.name)),
        };
        let end = tokens.all[self.end.token].start;
        let beyond = tokens.all[self.semicolon].span().end;
        [(end..end, inside), (beyond..beyond, after)]
    }
}

/// A key as the trace has it, without the path from the harness down to the design.
pub(super) fn key_in_design(key: &str) -> &str {
    key.rsplit(INSTANCE).next().unwrap_or(key)
}

fn with_declarations<T>(sources: &Sources, job: impl FnOnce(&Declarations<'_>) -> T) -> T {
    let texts = Vec::from_iter(sources.texts().map(|(_, text)| text.to_ascii_lowercase()));
    job(&Declarations(texts.iter().map(|text| Tokens::of_vhdl(text)).collect()))
}

/// The instances around a name of the netlist, and the name itself.
fn split(name: &str) -> (&str, &str) {
    name.rsplit_once('.').unwrap_or(("", name))
}

pub(super) fn probes(circuit: &Circuit, sources: &Sources) -> Vec<Probe> {
    // GHDL gives the flip-flops a name of its own, which shows the instance that they are in.
    let homes = Vec::from_iter(circuit.words.iter().filter(|word| word.is_stored));
    let is_at_home = |word: &&Word| {
        let shares = |home: &&Word| {
            home.registers.iter().flatten().any(|&bit| word.registers.contains(&Some(bit)))
        };
        let mut around = homes.iter().copied().filter(shares);
        around.any(|home| split(&home.name).0 == split(&word.name).0)
    };
    with_declarations(sources, |declarations| {
        let probe = |word: &Word| {
            let site = site(declarations, word)?;
            let instances = split(&word.name).0.split('.').filter(|part| !part.is_empty());
            let path: String = instances.map(|instance| format!(":{instance}")).collect();
            let key = format!("{path}:{}", site.label(word.place?.line));
            let name = format!("{path}:{}", site.name).replace(':', ".");
            Some(Probe { key, name: name[1..].to_owned(), word: word.clone() })
        };
        circuit.words.iter().filter(is_at_home).filter_map(probe).collect()
    })
}

/// Where the text stores `word`, if that is under this name, in a process that is not generated.
fn site(declarations: &Declarations<'_>, word: &Word) -> Option<Site> {
    let Place { file, line } = word.place?;
    let tokens = declarations.0.get(file)?;
    let is_opening = |&at: &usize| tokens.text(at) == "process" && tokens.before(at) != "end";
    let mut processes = (0..tokens.all.len()).filter(is_opening).filter_map(|first| {
        let last = tokens.find(first + 1, "process")?;
        (tokens.all[first].line..=tokens.all[last].line)
            .contains(&line)
            .then_some((first, last - 1))
    });
    processes.find_map(|(first, end)| site_in(declarations, split(&word.name).1, file, first, end))
}

/// The same within the process from the token `first` to its `end`.
fn site_in(
    declarations: &Declarations<'_>,
    net: &str,
    file: usize,
    first: usize,
    end: usize,
) -> Option<Site> {
    let tokens = &declarations.0[file];
    let architecture =
        (0..first).rfind(|&at| tokens.text(at) == "architecture" && tokens.text(at + 2) == "of")?;
    let generates = (architecture..first).filter(|&at| tokens.text(at) == "generate");
    if generates.map(|at| if tokens.before(at) == "end" { -1 } else { 1 }).sum::<i32>() > 0 {
        return None;
    }
    let entity = tokens.text(architecture + 3);
    let declares = |tokens: &Tokens<'_>, at: usize, name: &str| {
        tokens.text(at) == name && colon_after(tokens, at).is_some()
    };
    // A variable's net has the label of its process before it, or else a number.
    let variable = match tokens.before(first) {
        ":" => net.strip_prefix(tokens.text(first - 2)).and_then(|rest| rest.strip_prefix('_')),
        _ => net.split_once('_').filter(|_| is_made_up(net)).map(|(_, name)| name),
    };
    let variable = variable.and_then(|name| (first..end).find(|&at| declares(tokens, at, name)));
    let signal = || {
        (first..end).find(|&at| tokens.text(at) == net && tokens.is_assigned(at))?;
        let is_signal = |at: usize| {
            let kind = (0..at).rfind(|&at| tokens.text(at) != "," && tokens.text(at + 1) != ",");
            kind.is_some_and(|kind| tokens.text(kind) == "signal")
        };
        let own = (architecture..first).find(|&at| declares(tokens, at, net) && is_signal(at));
        own.map(|token| Position { file, token }).or_else(|| {
            declarations.0.iter().enumerate().find_map(|(file, tokens)| {
                let opens = |&at: &usize| {
                    [0, 1, 2].map(|k| tokens.text(at + k)) == ["entity", entity, "is"]
                };
                let opening = (0..tokens.all.len()).find(opens)?;
                let token = (opening..tokens.find(opening, "end")?)
                    .find(|&at| declares(tokens, at, net))?;
                Some(Position { file, token })
            })
        })
    };
    let declared = variable.map(|token| Position { file, token }).or_else(signal)?;
    Some(Site {
        name: declarations.0[declared.file].text(declared.token).to_owned(),
        is_variable: variable.is_some(),
        shape: declarations.of_object(declared)?,
        entity: entity.to_owned(),
        end: Position { file, token: end },
        semicolon: tokens.find(end, ";")?,
    })
}

/// The design with the statements of `probes`.
fn instrumented(sources: &Sources, probes: &[Probe]) -> Sources {
    let edits = with_declarations(sources, |declarations| {
        let mut edits = IndexMap::new();
        for Probe { word, .. } in probes {
            if let Some((site, place)) = site(declarations, word).zip(word.place) {
                let label = site.label(place.line);
                let own = site.edits(&declarations.0[place.file], &label);
                edits.insert((place.file, label), own.map(|edit| (place, edit)));
            }
        }
        Vec::from_iter(edits.into_values().flatten())
    });
    sources.with(&edits)
}

fn package(circuit: &Circuit, probes: &[Probe]) -> String {
    let mut row_length = 3 + circuit.input_width() as usize;
    let mut columns = Vec::new();
    for probe in probes {
        // Strings count from 1, and a space comes first.
        columns.push((probe.key.as_str(), row_length + 2));
        row_length += 1 + probe.word.registers.len();
    }
    Package { columns, row_length }.to_string()
}

pub(super) fn analyse<'a>(
    setup: Setup<'a>,
    sources: &Sources,
    probes: &[Probe],
) -> Result<Library<'a>> {
    let Setup { workspace, circuit, calm, .. } = setup;
    let control = |name: &String| FoundPort { name: name.clone(), is_input: true, width: 1 };
    let mut ports = Vec::from_iter(circuit.clock.iter().map(control));
    let mut connections =
        Vec::from_iter(circuit.clock.as_deref().map(|port| (port, "clock".to_owned())));
    ports.extend(circuit.reset.iter().map(control));
    connections.extend(circuit.reset.as_deref().map(|port| (port, "reset".to_owned())));
    for (own, bus) in [(&circuit.inputs, "inputs"), (&circuit.outputs, "outputs")] {
        ports.extend(own.iter().cloned());
        connections.extend(packed(own).map(|(port, low)| match port.width {
            1 => (port.name.as_str(), format!("{bus}({low})")),
            width => (port.name.as_str(), format!("{bus}({} downto {low})", low + width - 1)),
        }));
    }
    let text = Text { circuit, calm: binary(calm, circuit.input_width() + 1), connections };
    // GHDL analyses only those files of a design that it uses.
    let (sources, text) = match probes {
        [] => (sources.clone(), format!("{}\n{text}", package(circuit, probes))),
        _ => (instrumented(sources, probes).with_file(package(circuit, probes)), text.to_string()),
    };
    let library = Library::analyse(workspace, &sources, Some(&circuit.module))?;
    library.add_testbench(&text, &ports)?;
    Ok(library)
}

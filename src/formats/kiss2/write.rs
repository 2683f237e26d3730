//! Writing KISS2.

use super::is_any;
use crate::base::prose::visible;
use crate::base::{Error, Result, columns};
use crate::formats::cubes::{ANY, Line, lines};
use crate::formats::names::distinct;
use crate::formats::{Format, size};
use crate::logic::binary;
use crate::machine::{Kind, Machine, Signal};
use crate::options::Options;
use crate::source::{Body, Source};

pub(in crate::formats) fn write(source: &Source, options: &Options) -> Result<String> {
    let machine = match &source.body {
        Body::Machine(machine) if machine.interface.kind == Kind::Table => machine.clone(),
        _ => source.lower(options, &mut Vec::new())?,
    };
    size::require_to_write((machine.states.len(), machine.transitions()), Format::Kiss2)?;
    let interface = &machine.interface;
    if interface.outputs.is_empty() {
        return Err(Error::new("KISS2 cannot hold a machine without outputs").help("write JSON"));
    }
    let names = distinct(machine.states.iter().map(|state| word(&state.name)));
    let rows = rows(&machine)?;
    let row = |line: &Line| {
        let to = line.to.map_or(ANY, |to| &names[to.index()]);
        [&line.input, &names[line.from.index()], to, &line.output].map(String::from).to_vec()
    };
    let mut file: Vec<String> =
        source.description.iter().map(|text| format!("# {}", visible(text))).collect();
    if interface.kind != Kind::Table {
        file.extend(legend("inputs", &interface.inputs));
        file.extend(legend("outputs", &interface.outputs));
    }
    file.extend([
        format!(".i {}", interface.input_width()),
        format!(".o {}", interface.output_width()),
        format!(".p {}", rows.len()),
        format!(".s {}", names.len()),
        format!(".r {}", names[machine.start.index()]),
    ]);
    file.extend(columns(&rows.iter().map(row).collect::<Vec<_>>()));
    if let Some(codes) = &source.state_codes {
        let code = |(state, name): (&crate::machine::State, &String)| {
            Some(format!(".code {name} {}", binary(codes.by_name.get(&state.name)?, codes.width)))
        };
        file.extend(
            machine
                .states
                .iter()
                .zip(&names)
                .map(code)
                .collect::<Option<Vec<_>>>()
                .unwrap_or_default(),
        );
    }
    file.push(".e\n".to_owned());
    Ok(file.join("\n"))
}

/// The machine's rows, and one that says nothing for each state that they would leave out.
fn rows(machine: &Machine) -> Result<Vec<Line>> {
    let mut rows = lines(machine)?;
    let mut is_named = vec![false; machine.states.len()];
    for state in rows.iter().flat_map(|row| [Some(row.from), row.to]).flatten() {
        is_named[state.index()] = true;
    }
    let free = |width: u32| "-".repeat(width as usize);
    rows.extend(machine.ids().filter(|id| !is_named[id.index()]).map(|from| Line {
        input: free(machine.interface.input_width()),
        from,
        to: None,
        output: free(machine.interface.output_width()),
    }));
    Ok(rows)
}

/// A state's name as one field.
fn word(name: &str) -> String {
    let word = name.replace(|c: char| c.is_whitespace() || c.is_control() || c == '#', "_");
    if word.is_empty() || is_any(&word) || word.starts_with('.') {
        format!("_{word}")
    } else {
        word
    }
}

/// Comments that say what the columns, and their values, stand for.
fn legend(title: &str, signals: &[Signal]) -> Vec<String> {
    let name = |signal: &Signal| match signal.width {
        1 => visible(&signal.name),
        width => format!("{}[{}:0]", visible(&signal.name), width - 1),
    };
    let mut lines =
        vec![format!("# {title}: {}", signals.iter().map(name).collect::<Vec<_>>().join(" "))];
    for coding in
        signals.iter().filter_map(|signal| signal.symbols.as_ref()).filter(|c| !c.is_bytes())
    {
        for symbol in coding.alphabet.symbols() {
            let (code, name) =
                (binary(&coding.code(symbol).into(), coding.width), coding.alphabet.name(symbol));
            lines.extend((code != name).then(|| format!("#   {code} = {}", visible(name))));
        }
    }
    lines
}

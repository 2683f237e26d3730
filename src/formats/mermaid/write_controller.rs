//! Writing a controller: its declarations in the front matter, and the rest as the diagram.

use rustc_hash::{FxHashMap, FxHashSet};

use super::front_matter::FENCE;
use super::label::escaped_expressions;
use super::write::{declaration, id};
use super::{KEY, yaml};
use crate::base::prose::quote;
use crate::base::{Error, Result};
use crate::formats::controller::WILDCARD;
use crate::formats::json::{ControllerLabels, Document, Json, Member, STATE_KEYS, Spelling};
use crate::machine::Machine;
use crate::source::Source;

const SPELLINGS: [Spelling; 2] = [
    |output, value| format!("{output} = {value}"),
    |register, value| format!("{register} <= {value}"),
];

pub(super) fn write(source: &Source, machine: &Machine) -> Result<String> {
    let mut document = Document::of(source, machine)?.with_single_sources();
    if source.is_as_written() {
        document.declare_shared_durations(&machine.interface.datapath);
    }
    let has_wildcard = document.has_wildcard();
    let Document { mut declarations, states, start, settings, transitions } = document;
    let mut writer = Writer {
        labels: ControllerLabels::new(&declarations),
        ids: states.iter().zip(0..).map(|(name, index)| (name.as_str(), id(name, index))).collect(),
        lines: Vec::new(),
    };
    writer.lines.extend(start.iter().map(|start| format!("[*] --> {}", writer.ids[&**start])));
    for name in states.iter().filter(|name| writer.ids[name.as_str()] != **name) {
        writer.lines.push(declaration(name, &writer.ids[name.as_str()]));
    }
    let ends = |key| transitions.iter().filter_map(move |rule| rule.get(key)).map(Json::text);
    // Mermaid would draw a bare `*` as a bullet.
    if has_wildcard {
        writer.lines.push(format!("state \"every state\" as {WILDCARD}"));
    }
    writer.add_texts(&settings)?;
    transitions.iter().try_for_each(|rule| writer.add_arrow(rule))?;

    // Without `states`, they come in this order.
    let mut seen = FxHashSet::from_iter([WILDCARD]);
    let implied = start.as_deref().into_iter().chain(ends("from")).chain(ends("to"));
    if !implied.filter(|state| seen.insert(state)).eq(states.iter().map(String::as_str)) {
        declarations.set("states", states.iter().map(Json::string).collect());
    }
    for key in ["inputs", "outputs"] {
        if declarations.members_of(key).is_empty() {
            declarations.remove(key);
        }
    }
    let mut lines = vec![FENCE.to_owned(), format!("{KEY}:")];
    lines.extend(yaml::lines(declarations.members(), "  "));
    lines.extend([FENCE, "stateDiagram-v2"].map(String::from));
    let body = String::from_iter(writer.lines.iter().map(|line| format!("  {line}\n")));
    Ok(format!("{}\n{}", lines.join("\n"), without_directions(&body)))
}

struct Writer<'a> {
    labels: ControllerLabels,
    ids: FxHashMap<&'a str, String>,
    lines: Vec<String>,
}

impl Writer<'_> {
    fn id(&self, state: &str) -> &str {
        self.ids.get(state).map_or(WILDCARD, String::as_str)
    }

    /// A line for each state, or two where its outputs and its loads are listed in different orders.
    fn add_texts(&mut self, [outputs, loads]: &[Vec<Member>; 2]) -> Result<()> {
        let mut waiting = FxHashSet::from_iter(outputs.iter().map(|(state, _)| &state.text));
        let mut loads = loads.iter().peekable();
        let mut named = FxHashSet::default();
        for (state, own_outputs) in outputs {
            while let Some((other, own)) =
                loads.next_if(|(other, _)| !waiting.contains(&other.text))
            {
                self.add_text(&other.text, [&[], own.members()], &mut named)?;
            }
            let own_loads = loads.next_if(|(other, _)| other.text == state.text);
            let own_loads = own_loads.map_or(&[][..], |(_, own)| own.members());
            self.add_text(&state.text, [own_outputs.members(), own_loads], &mut named)?;
            waiting.remove(&state.text);
        }
        loads.try_for_each(|(state, own)| {
            self.add_text(&state.text, [&[], own.members()], &mut named)
        })
    }

    /// Mermaid shows a text in place of the id, so a state's first text begins with its name.
    fn add_text<'s>(
        &mut self,
        state: &'s str,
        settings: [&[Member]; STATE_KEYS.len()],
        named: &mut FxHashSet<&'s str>,
    ) -> Result<()> {
        let parts = self.labels.setting_parts(settings);
        let mut text = parts.actions(SPELLINGS).join(", ");
        if text.is_empty() {
            return Ok(());
        } else if !self.labels.actions_read_back(&text, &parts) {
            return Err(unreadable(&text));
        }
        let id = self.id(state);
        if id == state && id != WILDCARD && named.insert(state) {
            text = format!("{state} / {text}");
        }
        self.lines.push(format!("{id} : {}", escaped_expressions(&text)));
        Ok(())
    }

    fn add_arrow(&mut self, rule: &Json) -> Result<()> {
        let mut parts = self.labels.rule_parts(rule);
        let mut label = parts.label(SPELLINGS);
        if parts.after.is_none() && parts.guard.is_none() {
            // A signal may be called `true`.
            label = label.trim_start_matches("true").trim_start().to_owned();
        } else if !self.labels.reads_back(&label, &parts) {
            // After a bracket, a name is known whatever signs are in it.
            parts.guard = parts.guard.map(|guard| format!("({guard})"));
            parts.after = parts.after.map(|after| format!("({after})"));
            label = parts.label(SPELLINGS);
        }
        if !self.labels.reads_back(&label, &parts) {
            return Err(unreadable(&label));
        }
        let [from, to] = ["from", "to"].map(|key| self.id(rule.get(key).map_or("", Json::text)));
        self.lines.push(match label.as_str() {
            "" => format!("{from} --> {to}"),
            label => format!("{from} --> {to} : {}", escaped_expressions(label)),
        });
        Ok(())
    }
}

fn unreadable(label: &str) -> Error {
    Error::new(format!("the label {} would be read as something else", quote(label)))
        .help("give its signals names of letters, digits and `_`, or write JSON")
}

/// Mermaid takes any line with `direction LR` in it for that statement, even across a line's end.
fn without_directions(body: &str) -> String {
    const WORD: &str = "direction";
    let (lower, mut body) = (body.to_ascii_lowercase(), body.to_owned());
    for (at, _) in lower.rmatch_indices(WORD) {
        let rest = &lower[at + WORD.len()..];
        let is_way = ["tb", "bt", "lr", "rl"].iter().any(|way| rest.trim_start().starts_with(way));
        if is_way && rest.starts_with(char::is_whitespace) {
            let code = format!("#{};", body.as_bytes()[at]);
            body.replace_range(at..=at, &code);
        }
    }
    body
}

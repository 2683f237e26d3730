//! Telling a file's format from its name or its content.

use std::path::Path;

use super::{Format, dot, jflap, json, kiss2, mermaid};
use crate::base::{Error, Result, Text};
use crate::options::Lang;

impl Format {
    /// The format that a file's extension stands for, in any letter case.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        Some(match path.as_ref().extension()?.to_str()?.to_lowercase().as_str() {
            "json" | "jsonc" | "json5" => Self::Json,
            "jff" | "jflap" => Self::Jflap,
            "kiss2" | "kiss" => Self::Kiss2,
            "dot" | "gv" => Self::Dot,
            "txt" => Self::Table,
            "csv" => Self::Csv,
            "tsv" | "tab" => Self::Tsv,
            "md" | "markdown" => Self::Markdown,
            "mmd" | "mermaid" => Self::Mermaid,
            "svg" => Self::Svg,
            "regex" => Self::Regex,
            "grammar" => Self::RightGrammar,
            _ => return None,
        })
    }

    /// The HDL that a text is in, going by its name, or else by how its lines begin.
    pub(crate) fn of_design(text: &Text) -> Option<Self> {
        let has = |word: &str| {
            let first = |line| str::split_whitespace(line).next().unwrap_or_default();
            text.lines().any(|(_, line)| first(line).eq_ignore_ascii_case(word))
        };
        match Lang::of_file(&text.name) {
            Some(Lang::Verilog) => Some(Self::Verilog),
            Some(Lang::SystemVerilog) => Some(Self::SystemVerilog),
            Some(Lang::Vhdl) => Some(Self::Vhdl),
            _ if Self::from_path(&text.name).is_some_and(|named| named != Self::Table) => None,
            _ if text.content.contains("endmodule") && has("module") => Some(Self::SystemVerilog),
            _ if text.content.contains(';') && has("entity") && has("architecture") => {
                Some(Self::Vhdl)
            }
            _ => None,
        }
    }

    pub(crate) fn lang(self) -> Option<Lang> {
        match self {
            Self::Verilog => Some(Lang::Verilog),
            Self::SystemVerilog => Some(Lang::SystemVerilog),
            Self::Vhdl => Some(Lang::Vhdl),
            _ => None,
        }
    }

    pub(super) fn of(text: &Text) -> Result<Self> {
        Ok(match Self::from_path(&text.name) {
            // Anything is saved as `.txt`.
            Some(named) if named != Self::Table => named,
            _ if is_digital(text) => Self::Digital,
            _ if jflap::is_xml(text) => Self::Jflap,
            _ if json::is_json(text) => Self::Json,
            _ if mermaid::has_controller(text) => Self::Mermaid,
            _ if dot::is_dot(text) => Self::Dot,
            _ if kiss2::is_kiss2(text) => Self::Kiss2,
            _ if mermaid::has_diagram(text) && !text.content.contains("```") => Self::Mermaid,
            _ if is_edge_list(text) => {
                return Err(foreign(text).unwrap_or_else(|| unrecognized(text)));
            }
            _ if is_grammar(text) => Self::RightGrammar,
            _ => Self::Table,
        })
    }
}

/// Formats that are not read, and what a line of each begins with.
const FOREIGN: [(&str, &[&str]); 7] = [
    ("a file of Qfsm", &["<qfsmproject", "<!DOCTYPE qfsmproject"]),
    ("SCXML", &["<scxml"]),
    ("a drawing of draw.io", &["<mxfile", "<mxGraphModel"]),
    ("a circuit of Digital or Logisim", &["<circuit"]),
    ("PlantUML", &["@startuml"]),
    ("a TikZ picture", &["\\begin{tikzpicture}"]),
    ("a Mermaid flowchart", &["flowchart ", "graph LR", "graph TD"]),
];

/// The error for a file that could not be read, if it is in a format that is known by sight.
pub(super) fn foreign(text: &Text) -> Option<Error> {
    let lines = || text.lines().map(|(_, line)| line);
    let has = |openings: &[&str]| {
        lines().any(|line| openings.iter().any(|opening| line.trim_start().starts_with(opening)))
    };
    let is_nested = |(key, next): (&str, &str)| {
        key.trim_end().ends_with(':')
            && next.starts_with([' ', '-'])
            && (next.contains(':') || next.trim_start().starts_with("- "))
    };
    let is_yaml = [".yaml", ".yml"].iter().any(|end| text.name.ends_with(end))
        || lines().zip(lines().skip(1)).any(is_nested);
    let known = FOREIGN.iter().find(|(_, openings)| has(openings)).map(|(name, _)| *name);
    let name = known.or(is_yaml.then_some("YAML"))?;
    Some(with_example(text.error(0..0, format!("this is {name}, which fa2hdl does not read"))))
}

pub(super) fn unrecognized(text: &Text) -> Error {
    with_example(text.error(0..0, "the format is not recognized: there is no transition table here, nor any other known format"))
}

fn with_example(error: Error) -> Error {
    let table =
        ["state  0   1", "->q0   q0  q1", "  q1   q2  q1", "  q2   q0  q3", " *q3   q2  q1"];
    error
        .help(format!("a table like this works, with the symbols in its header, `->` at the start and `*` where it accepts:\n{}", table.join("\n")))
        .help("so do JSON, JFLAP, KISS2, DOT, Mermaid, Digital's .fsm, grammars and `1.a=2`; `--from` names the format")
}

/// Other programs' files end in `.fsm` too, so the content must tell.
fn is_digital(text: &Text) -> bool {
    text.content.trim_start().starts_with('<') && text.content.contains("<fsm>")
}

/// Whether the lines with an arrow are edges, such as `0 -> 1 'p';` or `a -> b : x`, which
/// would pass for the rules of a grammar.
fn is_edge_list(text: &Text) -> bool {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let arrows =
        text.lines().filter_map(|(_, line)| line.split_once("->").or(line.split_once('→')));
    let arrows = Vec::from_iter(arrows.take(100));
    let is_edge = |&(left, right): &(&str, &str)| {
        let (left, right) = (left.trim_matches(['-', ' ', '\t']), right.trim());
        let label = right.trim_start_matches(is_word);
        let is_numbered = left.parse::<u32>().is_ok()
            && right[..right.len() - label.len()].parse::<u32>().is_ok();
        let is_labelled = label.trim_start().starts_with([':', '[', ',', '('])
            || [" on ", " if ", " when "].iter().any(|word| label.starts_with(word));
        label.len() < right.len()
            && !right.contains('|')
            && (is_numbered && label.starts_with([' ', '\t']) || is_labelled)
    };
    is_grammar(text) && arrows.iter().filter(|arrow| is_edge(arrow)).count() * 2 > arrows.len()
}

/// Whether most lines have one name and then an arrow. In a table, an arrow comes first.
fn is_grammar(text: &Text) -> bool {
    let lines = text.lines().map(|(_, line)| line.trim());
    let lines = Vec::from_iter(
        lines.filter(|line| !line.is_empty() && !line.starts_with(['#', '/'])).take(100),
    );
    let is_rule = |line: &&&str| {
        let left = ["::=", "->", "→", "⟶"]
            .iter()
            .filter_map(|arrow| line.split_once(arrow))
            .map(|(left, _)| left.trim_end_matches(['-', ' ']))
            .min();
        left.is_some_and(|left| {
            left.starts_with('<') && left.ends_with('>')
                || !left.is_empty()
                    && left.chars().all(|c| c.is_alphanumeric() || "_'′".contains(c))
        })
    };
    let rules = lines.iter().filter(is_rule).count();
    rules > 0 && rules * 2 >= lines.iter().filter(|line| !line.starts_with('|')).count()
}

/// `rest` after any spaces, and any comments after `//` or `#` or in `/* */`.
pub(super) fn skip_comments(mut rest: &str) -> &str {
    loop {
        rest = rest.trim_start();
        rest = if rest.starts_with("//") || rest.starts_with('#') {
            rest.trim_start_matches(|c| c != '\n')
        } else if let Some(end) = rest.strip_prefix("/*").and_then(|comment| comment.find("*/")) {
            &rest[end + 4..]
        } else {
            return rest;
        };
    }
}

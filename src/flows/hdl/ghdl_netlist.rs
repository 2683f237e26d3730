//! Mending the Verilog that `ghdl --synth` writes.
//!
//! GHDL 2.0 leaves out the `when others` of a selection and some initial values, writes signed
//! operators as unsigned ones and wide constants as strings, and does not escape names. Its VHDL of
//! the same netlist has what is missing. Later versions write a latch without its enable. What cannot be mended is refused.

use std::collections::{HashMap, HashSet};

use super::sources::Place;
use super::tokens::{Tokens, edited};
use crate::base::{Error, Result};
use crate::options::Lang;
use crate::ports::is_keyword;

/// `verilog` as it should be, with its names in lower case and its lines those of the VHDL source.
pub(super) fn mend(verilog: &str, vhdl: &str) -> Result<String> {
    let (defaults, initial_values) = omissions(vhdl);
    let mut lines = verilog.lines().map(str::trim).peekable();
    let (mut mended, mut origin) = (String::new(), String::new());
    // The target of the `case` that is open, until it is seen to have a default.
    let mut selected = None;
    let mut origins = HashMap::new();
    let declared = declared_names(verilog);
    while let Some(line) = lines.next() {
        if let Some(comment) = line.strip_prefix("/* ").or(line.strip_prefix("/*# ")) {
            if let Some((place, (file, _))) = Place::parse(comment).zip(comment.split_once(':')) {
                origin = format!("`line {} \"{file}\" 0\n", place.line);
            }
            continue;
        }
        // Version 6 passes the author's attributes on, whose strings are no bits.
        let line =
            line.rsplit_once("*) ").filter(|_| line.starts_with("(* ")).map_or(line, |it| it.1);
        let words: Vec<&str> = line.split_whitespace().collect();
        if let ["assign", net, ..] = words[..] {
            origins.insert(net, origin.clone());
        }
        let statement = match words[..] {
            // The value that a signal is declared with matters only in its flip-flop.
            [.., "//", "(isignal)"] if lines.next_if_eq(&"initial").is_some() => {
                lines.next();
                line.to_owned()
            }
            // GHDL calls the output `tick` of the instance `pace` `pace_tick`, as its signal may be called.
            ["assign", signal, "=", port, "//", "(signal)"]
                if port.strip_suffix(';') == Some(signal) =>
            {
                continue;
            }
            // From version 3.0 on, this is a latch. Yosys would read a wire.
            ["always", event] if event.starts_with("@(") && event != "@(*)" => {
                let enable = event.trim_matches(['@', '(', ')']);
                origin = origins.get(enable).cloned().unwrap_or(origin);
                format!("always @* if ({enable})")
            }
            // A vector without bits, which Verilog lacks, is given one that nothing reads.
            ["localparam", name, "=", "0'b;"] => format!("localparam {name} = 1'b0;"),
            ["reg", .., name] => match initial_values.get(name.trim_end_matches(';')) {
                Some(value) => format!("{} = {value};", line.trim_end_matches(';')),
                None => line.to_owned(),
            },
            ["default:", ..] => {
                selected = None;
                line.to_owned()
            }
            [choice, target, "<=", ..] if choice.ends_with(':') => {
                selected = Some(target);
                line.to_owned()
            }
            ["endcase"] if selected.is_some() => {
                let target = selected.take().unwrap_or_default();
                let value = defaults.get(target).ok_or_else(|| lost("a `when others`"))?;
                format!("default: {target} <= {value}; endcase")
            }
            ["assign", edge, "=", "1'b0;", "//", "posedge" | "negedge"]
                if is_read(verilog, edge) =>
            {
                return Err(lost("a clock edge").help(
                    "GHDL does so for a clocked assignment to a bit that a signal selects: assign the whole vector",
                ));
            }
            ["assign", target, "=", a, _, b, "//", kind @ ("sdiv" | "srem" | "smod")] => {
                let (a, b) =
                    (format!("$signed({a})"), format!("$signed({})", b.trim_end_matches(';')));
                let rest = format!("({a} % {b})");
                let value = match kind {
                    "sdiv" => format!("{a} / {b}"),
                    "srem" => rest,
                    _ => {
                        format!("{rest} != 0 && ({rest} < 0) != ({b} < 0) ? {rest} + {b} : {rest}")
                    }
                };
                format!("assign {target} = {value};")
            }
            ["assign", _, "=", a, ">>", _] if a.starts_with("$signed(") => {
                line.replace(">>", ">>>")
            }
            [target, "<=", "std_logic_vector(abs", a] => {
                let a = a.trim_end_matches(");");
                format!("assign {target} = {a} < 0 ? -{a} : {a};")
            }
            [target, "<=", a, "when", left, compare, right, "else", b] => {
                format!("assign {target} = {left} {compare} {right} ? {a} : {b}")
            }
            _ => line.to_owned(),
        };
        mended.extend([&origin, &respell(&statement, &declared), "\n"]);
    }
    Ok(mended)
}

/// The names in `verilog` that are the author's: ports, signals and variables.
fn declared_names(verilog: &str) -> HashSet<&str> {
    let name = |line| match str::split_whitespace(line).collect::<Vec<_>>()[..] {
        ["input" | "output" | "inout" | "(input" | "(output" | "(inout", .., port] => {
            Some(port.trim_end_matches([',', ')', ';']))
        }
        [.., signal, "=", _, "//", "(signal)" | "(isignal)"] => Some(signal),
        _ => None,
    };
    verilog.lines().filter_map(name).collect()
}

fn lost(what: &str) -> Error {
    Error::new(format!("GHDL's translation of the design has lost {what}"))
        .help("`fa2hdl sim --design` needs no translation")
}

/// Whether a net is named beyond its declaration and its assignment.
fn is_read(verilog: &str, net: &str) -> bool {
    Tokens::of_verilog(verilog).all.iter().filter(|token| token.text == net).count() > 2
}

/// From GHDL's VHDL netlist, by the net: what each selection gives otherwise, and each flip-flop's
/// initial value. Both are in Verilog.
fn omissions(vhdl: &str) -> (HashMap<&str, String>, HashMap<&str, String>) {
    let (mut defaults, mut initial_values, mut target) = (HashMap::new(), HashMap::new(), "");
    for line in vhdl.lines().map(str::trim) {
        if let Some(value) = line.strip_suffix(" when others;") {
            defaults.extend(as_verilog(value).map(|value| (target, value)));
        }
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["with", _, "select", name, "<="] => target = name,
            ["signal", name, ..] if name.ends_with("_q") => {
                let value = line.split_once(" := ").map(|(_, value)| value.trim_end_matches(';'));
                initial_values.extend(value.and_then(as_verilog).map(|value| (name, value)));
            }
            _ => {}
        }
    }
    (defaults, initial_values)
}

/// A net's name or a constant of GHDL's VHDL netlist.
fn as_verilog(value: &str) -> Option<String> {
    if let Some((high, bit)) =
        value.strip_prefix('(').and_then(|all| all.split_once(" downto 0 => '"))
    {
        return Some(format!("{{{}{{1'b{}}}}}", high.parse::<u32>().ok()? + 1, bit.get(..1)?));
    }
    let inner = value.trim_matches(['"', '\'']);
    let is_plain = inner.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    is_plain.then(|| if inner == value { value.to_owned() } else { format!("\"{inner}\"") })
}

/// Turns strings of bits into numbers, and escapes the names that are keywords in Verilog. Version
/// 6 calls its own nets `n12`, as an author might, so they get the ending that earlier ones have.
fn respell(statement: &str, declared: &HashSet<&str>) -> String {
    /// Keywords of GHDL's own that do not begin a line. VHDL reserves all but the first two.
    const INNER: [&str; 8] = ["posedge", "negedge", "or", "begin", "end", "if", "else", "endcase"];
    let statement = statement.to_ascii_lowercase();
    let tokens = Tokens::of_verilog(&statement);
    let edit = |(index, token): (usize, &super::tokens::Token<'_>)| {
        let begins_line = index == 0 || index == 1 && tokens.text(0) == "(";
        let is_assigned = ["=", "<="].contains(&tokens.text(index + 1))
            || statement[token.span().end..].starts_with('[');
        let is_name = !INNER.contains(&token.text) && (!begins_line || is_assigned);
        let is_numbered =
            token.text.strip_prefix('n').is_some_and(|rest| rest.parse::<u32>().is_ok());
        let words = match token.text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            Some(bits) => format!("{}'b{bits}", bits.len()),
            None if is_name && is_keyword(token.text, Lang::Verilog) => {
                format!("\\{} ", token.text)
            }
            None if is_numbered && !declared.contains(token.text) => format!("{}_o", token.text),
            None => return None,
        };
        Some((token.span(), words))
    };
    edited(&statement, tokens.all.iter().enumerate().filter_map(edit).collect())
}

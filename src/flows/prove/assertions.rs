//! Finding the concurrent assertions in a design's Verilog, and putting logic in their place from
//! which Yosys makes the gates of their conditions.
//!
//! Each becomes a named block. So the netlist shows which of them the preprocessor and the
//! `generate` statements have kept, and has a copy for each instance of their module.

use std::ops::Range;
use std::sync::Arc;

use super::definitions::Definitions;
use super::instrument::{self, Instrumented};
use crate::base::prose::{count, quote};
use crate::base::{Error, Note, Result, Span, base_name};
use crate::flows::hdl::reword::assertion_end;
use crate::flows::hdl::sources::{Place, Sources};
use crate::flows::hdl::tokens::{Edit, Tokens};
use crate::source::{PropertyKind, Statement};

pub(super) struct Assertion {
    pub statement: Statement,
    pub place: Place,
    /// Its fault counts only if the design turns out to have it.
    pub logic: Result<Instrumented>,
}

/// The design without any text that only a verification tool can read, and its assertions. The
/// index of each is in the name of its block.
pub(super) fn extract(
    sources: &Sources,
    notes: &mut Vec<Note>,
) -> Result<(Sources, Vec<Assertion>)> {
    let sources = as_simulated(sources, notes);
    let texts =
        Vec::from_iter(sources.texts().map(|(file, text)| (file, text, Tokens::of_verilog(text))));
    let mut definitions = Definitions::default();
    let mut edits = Vec::new();
    for (file, _, tokens) in &texts {
        validate(&sources, *file, tokens)?;
        let place = Place { file: *file, line: 0 };
        edits.extend(definitions.take(*file, tokens).into_iter().map(|edit| (place, edit)));
    }
    let (mut assertions, mut immediate) = (Vec::new(), Vec::new());
    for (file, text, tokens) in &texts {
        let content: Arc<str> = (*text).into();
        let mut processes = 0..0;
        for at in 0..tokens.all.len() {
            let place = Place { file: *file, line: tokens.all[at].line };
            if tokens.text(at).starts_with("always")
                || ["initial", "final"].contains(&tokens.text(at))
            {
                processes = process_at(tokens, at).unwrap_or(processes);
            }
            if is_immediate(tokens, at) {
                immediate.push(place);
            }
            let Some(kind) =
                kind_at(tokens, at).filter(|_| macro_around(text, tokens.all[at].start).is_none())
            else {
                continue;
            };
            let fault = |message: &str, help: &str| {
                sources.point(Error::new(message).help(help), Some(place))
            };
            if processes.contains(&at) {
                return Err(fault(
                    "an assertion inside an `always` or `initial` block is not supported",
                    "move it out of the block, and put the conditions around it before a `|->`",
                ));
            }
            let (close, last) =
                tokens.closing(at + 2).zip(assertion_end(tokens, at)).ok_or_else(|| {
                    fault(
                        "this assertion has no end",
                        "write it as in `assert property (@(posedge clk) a |=> b);`",
                    )
                })?;
            let has_label = tokens.before(at) == ":"
                && tokens.is_word(at.wrapping_sub(2))
                && !["begin", "default"].contains(&tokens.text(at - 2));
            let first = if has_label { at - 2 } else { at };
            let file_name = sources.file_name(place);
            let unlabelled = || format!("{}:{}", base_name(&file_name), place.line);
            let expanded = definitions.expand(*file, tokens, at + 3..close);
            if expanded.as_ref().is_ok_and(|text| text.contains("$isunknown")) {
                let warning = fault(
                    "this is left out, since the gates of a proof have no `x` for `$isunknown` to find",
                    "check it in a simulator",
                );
                notes.push(warning.into_warning());
                edits.push((place, (tokens.span(first, last), instrument::NO_BLOCK.to_owned())));
                continue;
            }
            let statement = Statement {
                kind,
                name: if has_label { tokens.text(first).to_owned() } else { unlabelled() },
                text: expanded.clone().unwrap_or_default(),
                file: file_name,
                content: content.clone(),
                span: tokens.span(at + 2, close),
            };
            let logic = match expanded {
                Ok(_) => instrument::logic(&statement, &definitions.clocks(*file, tokens, at)),
                Err(error) => Err(sources.point(error, Some(place))),
            };
            let body = logic.as_ref().map_or("", |logic| &logic.declarations);
            edits.push((
                place,
                (tokens.span(first, last), instrument::block(assertions.len(), body)),
            ));
            assertions.push(Assertion { statement, place, logic });
        }
    }
    if let Some(&first) = immediate.first() {
        let message = format!(
            "{} not proved",
            match immediate.len() {
                1 => "this immediate assertion is".to_owned(),
                all => format!("{} are", count(all, "immediate assertion")),
            }
        );
        let help = "write it outside the block, as `assert property (@(posedge clk) ...);`";
        notes.push(sources.point(Error::new(message).help(help), Some(first)).into_warning());
    }
    Ok((sources.with(&edits), assertions))
}

fn kind_at(tokens: &Tokens<'_>, at: usize) -> Option<PropertyKind> {
    match (tokens.text(at), tokens.text(at + 1)) {
        ("assert", "property") => Some(PropertyKind::Assert),
        ("assume" | "restrict", "property") => Some(PropertyKind::Assume),
        ("cover", "property" | "sequence") => Some(PropertyKind::Cover),
        _ => None,
    }
}

fn is_immediate(tokens: &Tokens<'_>, at: usize) -> bool {
    ["assert", "assume", "cover"].contains(&tokens.text(at))
        && ["(", "#", "final"].contains(&tokens.text(at + 1))
}

/// The tokens of the `always` or `initial` block that begins at `first`.
fn process_at(tokens: &Tokens<'_>, first: usize) -> Option<Range<usize>> {
    // `always` may also be an operator, and `final` part of an assertion.
    if ["(", ")", ">", "assert", "assume", "cover"].contains(&tokens.before(first)) {
        return None;
    }
    let mut last = first;
    while last < tokens.all.len() {
        let ends = [";", "begin", "case", "casex", "casez"].contains(&tokens.text(last));
        last = tokens.closing(last).unwrap_or(last) + 1;
        if ends && tokens.text(last) != "else" {
            break;
        }
    }
    Some(first..last)
}

/// The name of the macro in whose definition the byte `at` stands.
fn macro_around(text: &str, at: usize) -> Option<&str> {
    let mut lines = text[..at].rsplit('\n');
    let own = lines.next()?;
    let first = lines.take_while(|line| line.trim_end().ends_with('\\')).last().unwrap_or(own);
    let definition = first.trim_start().strip_prefix("`define")?.trim_start();
    definition.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next()
}

/// Refuses the ways of adding an assertion that would otherwise be missed.
fn validate(sources: &Sources, file: usize, tokens: &Tokens<'_>) -> Result<()> {
    for (at, token) in tokens.all.iter().enumerate() {
        let in_macro =
            kind_at(tokens, at).and_then(|_| macro_around(&sources.files[file].text, token.start));
        let is_used = |name: &&str| {
            let call = format!("`{name}");
            !sources.scan(|tokens, at| (tokens.text(at) == call).then_some(())).is_empty()
        };
        let begins_item =
            ["", ";", "end", "endmodule"].contains(&tokens.before(at)) && tokens.is_word(at + 1);
        let error = match (in_macro.filter(is_used), token.text) {
            (Some(name), _) => {
                Error::new(format!("the assertion in the macro {} cannot be read", quote(name)))
                    .help("write the assertions out, as `iverilog -E` does")
            }
            (_, word @ ("bind" | "checker")) if begins_item => {
                Error::new(format!("`{word}` is not supported"))
                    .help("put the assertions in a module, and give the design an instance of it")
            }
            _ => continue,
        };
        return Err(sources.point(error, Some(Place { file, line: token.line })));
    }
    Ok(())
}

/// Assertions often stand where only a simulator reads. Those parts are read here too.
fn as_simulated(sources: &Sources, notes: &mut Vec<Note>) -> Sources {
    let starts = sources.scan(|tokens, at| kind_at(tokens, at).map(|_| tokens.all[at].start));
    let mut edits: Vec<(Place, Edit)> = Vec::new();
    for switch in sources.switches() {
        if switch.name.starts_with('`') && switch.name != "`ifdef SYNTHESIS" {
            continue;
        }
        let is_inside = |(place, region): &(Place, Span), file: usize, start: usize| {
            place.file == file && region.contains(&start)
        };
        for region in &switch.regions {
            if starts.iter().any(|(place, start)| is_inside(region, place.file, *start)) {
                let own = switch.settings[0]
                    .iter()
                    .filter(|(place, edit)| is_inside(region, place.file, edit.0.start));
                edits.extend(own.cloned());
                let place = format!("{}:{}", sources.file_name(region.0), region.0.line);
                notes.push(Note::remark(format!(
                    "the text at {place} has assertions, so it is read as a simulator reads it, and not as synthesis does"
                )));
            }
        }
    }
    sources.with(&edits)
}

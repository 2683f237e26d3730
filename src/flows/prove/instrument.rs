//! The Verilog that stands in the place of an assertion: a wire for each of its conditions and
//! counts, and a register for each `$past`. Yosys says what they mean.

use crate::base::prose::quote;
use crate::base::{Error, Result, Span};
use crate::flows::hdl::tokens::Tokens;
use crate::formats::{ANY_COUNT, Leaves, Parsed};
use crate::property::Boolean;
use crate::source::Statement;

/// All names that are added to a design begin so.
pub(super) const PREFIX: &str = "fa2hdl_";

/// Each block has this wire, by which the netlist shows it.
pub(super) const MARKER: &str = "fa2hdl_present";
pub(super) const DEFAULT_DISABLE: &str = "fa2hdl_default_disable";

/// The names of the registers of `$past` begin so.
pub(super) const HISTORY: &str = "fa2hdl_history";

/// A register that takes the conditions at the assertion's clock. So the netlist shows that clock,
/// and a replay in a simulator compares them.
pub(super) const SAMPLED: &str = "fa2hdl_sampled";

/// Calls may stand inside each other so deep.
const MAX_DEPTH: usize = 16;

/// Events such as `posedge clk`.
pub(super) struct Clocks {
    /// Those of the module's clocking blocks.
    pub named: Vec<(String, String)>,
    pub defaults: Vec<String>,
    /// That of the module's own logic.
    pub usual: Option<String>,
}

#[derive(Default)]
pub(super) struct Instrumented {
    pub declarations: String,
    /// The places in the property, each with the index that its wire's name has.
    pub conditions: Vec<Span>,
    pub counts: Vec<Span>,
    clocks: Vec<Span>,
}

pub(super) fn block_name(index: usize) -> String {
    format!("{PREFIX}property_{index}")
}

pub(super) fn condition_name(index: usize) -> String {
    format!("{PREFIX}condition_{index}")
}

pub(super) fn count_name(index: usize) -> String {
    format!("{PREFIX}count_{index}")
}

/// It is one item, as the assertion was, and leaves no `else` behind it without an owner.
pub(super) fn block(index: usize, declarations: &str) -> String {
    format!(
        "if (1) begin : {} wire {MARKER} = 1'b1; {declarations} end else begin end",
        block_name(index)
    )
}

/// The same for an assertion that is left out.
pub(super) const NO_BLOCK: &str = "if (1) begin end else begin end";

pub(super) fn default_disable(condition: &str) -> String {
    format!("wire {DEFAULT_DISABLE} = ({condition}) ? 1'b1 : 1'b0;")
}

/// A wire with the value of a parameter or of an enum's member.
pub(super) fn constant(name: &str) -> (String, String) {
    let wire = format!("{PREFIX}constant_{name}");
    (format!("wire [$bits({name}) - 1:0] {wire} = {name}; "), wire)
}

impl Leaves for Instrumented {
    fn condition(&mut self, _: &Statement, span: &Span) -> Result<Boolean> {
        self.conditions.push(span.clone());
        Ok(Boolean::atom(0))
    }

    fn count(&mut self, _: &Statement, span: &Span) -> Result<u64> {
        self.counts.push(span.clone());
        Ok(ANY_COUNT)
    }

    fn clock(&mut self, _: &Statement, span: &Span) -> Result<()> {
        self.clocks.push(span.clone());
        Ok(())
    }
}

pub(super) fn logic(statement: &Statement, clocks: &Clocks) -> Result<Instrumented> {
    let mut logic = Instrumented::default();
    Parsed::new(statement)?.meaning(&mut logic)?;
    let text = |span: &Span| statement.text[span.clone()].to_owned();
    let event = |span: &Span| {
        let block = clocks.named.iter().find(|(name, _)| *name == text(span));
        block.map_or(text(span), |(_, event)| event.clone())
    };
    let mut events = Vec::from_iter(logic.clocks.iter().map(event));
    if events.is_empty() {
        events.clone_from(&clocks.defaults);
    }
    events.extend(clocks.usual.clone().filter(|_| events.is_empty()));
    let whole = 0..statement.text.len();
    if let Some(odd) = events.iter().find(|own| !own.starts_with("posedge") || own.contains(" or "))
    {
        let error = Error::new(format!("an assertion cannot be clocked by {}", quote(odd)));
        return Err(
            statement.point(whole, error.help("clock it by the rising edge of the design's clock"))
        );
    }
    let mut writer = Writer { clock: events.first(), text: String::new(), values: 0 };
    for (index, span) in logic.conditions.iter().enumerate() {
        let condition = writer
            .without_history(&text(span), 0)
            .map_err(|own| statement.point(span.clone(), own))?;
        writer.text += &format!("wire {} = ({condition}) ? 1'b1 : 1'b0; ", condition_name(index));
    }
    for (index, span) in logic.counts.iter().enumerate() {
        writer.text += &format!("wire [63:0] {} = {}; ", count_name(index), text(span));
    }
    let all = Vec::from_iter((0..logic.conditions.len()).map(condition_name)).join(", ");
    for (index, event) in events.iter().enumerate() {
        let (name, top) = (format!("{SAMPLED}_{index}"), logic.conditions.len() - 1);
        writer.text +=
            &format!("reg [{top}:0] {name} = 0; always @({event}) {name} <= {{{all}}}; ");
    }
    Ok(Instrumented { declarations: writer.text, ..logic })
}

struct Writer<'a> {
    clock: Option<&'a String>,
    /// The declarations so far, and how many values they keep a history of.
    text: String,
    values: usize,
}

impl Writer<'_> {
    /// `expression`, with wires in the place of the functions that look back.
    fn without_history(&mut self, expression: &str, depth: usize) -> Result<String> {
        const FUNCTIONS: [&str; 7] =
            ["$past", "$rose", "$fell", "$stable", "$changed", "$sampled", "$countones"];
        let tokens = Tokens::of_verilog(expression);
        let (mut text, mut done) = (String::new(), 0);
        for (at, token) in tokens.all.iter().enumerate() {
            let is_call = token.start >= done && FUNCTIONS.contains(&token.text);
            let Some(close) = tokens.closing(at + 1).filter(|&close| is_call && close > at + 2)
            else {
                continue;
            };
            let mut arguments = Vec::new();
            let (mut first, mut next) = (at + 2, at + 2);
            while next <= close {
                if next == close || tokens.text(next) == "," {
                    arguments.push(if next > first { tokens.between(first, next - 1) } else { "" });
                    first = next + 1;
                }
                next = tokens.closing(next).unwrap_or(next) + 1;
            }
            text += &expression[done..token.start];
            text += &self.call(token.text, &arguments, depth)?;
            done = tokens.all[close].span().end;
        }
        Ok(text + &expression[done..])
    }

    fn call(&mut self, function: &str, arguments: &[&str], depth: usize) -> Result<String> {
        let (value, cycles) = match (function, arguments) {
            _ if depth > MAX_DEPTH => {
                return Err(Error::new("the calls here nest too deeply")
                    .help("`$past(data, 3)` looks back further"));
            }
            (_, [value]) => (value, "1"),
            ("$past", [value, cycles]) => (value, *cycles),
            _ => {
                return Err(Error::new(format!(
                    "`{function}` with a clock or a gate of its own is not supported"
                ))
                .help("`$past(data, 2)` takes a number of cycles, and the others only a value"));
            }
        };
        let value = self.without_history(value, depth + 1)?;
        match function {
            "$sampled" => return Ok(format!("({value})")),
            // Yosys takes the result for unsigned, where the standard has an `int`.
            "$countones" => return Ok(format!("$signed(32'd0 + $countones({value}))")),
            _ => {}
        }
        let clock = self.clock.ok_or_else(|| {
            Error::new(format!("`{function}` needs a clock"))
                .help("begin the property with `@(posedge clk)`")
        })?;
        let [now, history, past] = [&format!("{PREFIX}value"), HISTORY, &format!("{PREFIX}past")]
            .map(|stem| format!("{stem}_{}", self.values));
        self.values += 1;
        let width = format!("$bits({value})");
        self.text += &format!(
            "wire [{width} - 1:0] {now} = {value}; reg [({cycles}) * {width} - 1:0] {history} = 0; \
             always @({clock}) {history} <= {{{history}, {now}}}; \
             wire [{width} - 1:0] {past} = {history} >> ((({cycles}) - 1) * {width}); "
        );
        Ok(match function {
            // This choice is signed only if the value is.
            "$past" => format!("(1'b0 ? ({value}) : $signed({past}))"),
            "$rose" => format!("({now}[0] && !{past}[0])"),
            "$fell" => format!("(!{now}[0] && {past}[0])"),
            "$stable" => format!("({now} == {past})"),
            _ => format!("({now} != {past})"),
        })
    }
}

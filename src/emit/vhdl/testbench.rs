//! The VHDL testbench: what `templates/testbench.vhd` is filled with.

use std::fmt::Write;

use askama::Template;

use super::{NATURAL_BITS, comment, generic_value, kind, literal, slice};
use crate::base::prose::visible;
use crate::emit::bench::{Bench, Column};
use crate::logic::Bits;
use crate::machine::Signal;
use crate::options::Lang;
use crate::testgen::{Suite, Vector};

/// With what the template takes from the libraries.
const OWN_NAMES: &str = "
    sim row_t table_t vectors restart copy copies clock_of_copy bits index dut row text cycle first scan failed
    shown_inputs taken_inputs put words end_line image value digits place shown
    show_string check name expected actual line write writeline output integer character
    std_match std_ulogic failure ns
    repeats positive row_number row_cycles first_cycle scan_cycle remaining add_input held held_cycles
    show_held was_counted";

/// `entity` is the testbench's own name.
pub(crate) fn testbench(suite: &Suite, entity: &str) -> String {
    crate::emit::render(&TestbenchFile { b: Bench::new(suite, entity, Lang::Vhdl, OWN_NAMES) })
}

#[derive(Template)]
#[template(path = "testbench.vhd", escape = "none")]
struct TestbenchFile<'a> {
    b: Bench<'a>,
}

impl TestbenchFile<'_> {
    /// ` generic map (DELAY => 5)`, or nothing.
    fn overrides(&self) -> String {
        let one = |(name, value, width): (&str, &Bits, u32)| {
            format!("{name} => {}", generic_value(value, width))
        };
        let all = Vec::from_iter(self.b.overrides().into_iter().map(one));
        if all.is_empty() { String::new() } else { format!(" generic map ({})", all.join(", ")) }
    }

    /// What an input is during the reset at power-up, unless that is all 0.
    fn power_up(&self, input: &Column) -> Option<String> {
        let digits = crate::logic::binary(&self.b.power_up(input), input.width);
        digits.contains('1').then(|| literal(&digits))
    }

    fn row(&self, vector: &Vector) -> String {
        let literals = |digits: Vec<String>| {
            digits.iter().map(|digits| literal(digits)).collect::<Vec<_>>().join(", ")
        };
        let (inputs, outputs) = (self.b.input_digits(vector), self.b.output_digits(vector));
        let groups = [literals(inputs), literals(outputs), vector.repeats.to_string()];
        // A machine may have no outputs.
        format!(
            "({})",
            Vec::from_iter(groups.into_iter().filter(|own| !own.is_empty())).join(",  ")
        )
    }

    /// The fields of row `scan` that hold these bits, the first at the top.
    fn fields(&self, low: u32, width: u32) -> Vec<String> {
        let field = |column: &Column| {
            let (from, to) = (low.max(column.low), (low + width).min(column.low + column.width));
            let name = format!("vectors(scan).{}", column.net);
            match to.checked_sub(from).filter(|&bits| bits > 0)? {
                all if all == column.width => Some(name),
                bits => Some(slice(&name, from - column.low, bits)),
            }
        };
        self.b.inputs.iter().filter_map(field).collect()
    }

    fn valid_bit(&self, index: &u32) -> String {
        self.fields(*index, 1).concat()
    }

    /// The input of one lane of row `scan`, as a vector.
    fn lane(&self, low: &u32) -> String {
        match (self.fields(*low, self.b.lane_width()).join(" & "), self.b.lane_width()) {
            (none, _) if none.is_empty() => "\"0\"".to_owned(),
            (bit, 1) => format!("(0 => {bit})"),
            (fields, _) => fields,
        }
    }
}

fn zeros(width: &u32) -> String {
    literal(&"0".repeat(*width as usize))
}

fn shown_signal(signal: &Signal) -> String {
    let Signal { low, width, .. } = *signal;
    shown_number(&format!("held({} downto {low})", low + width - 1), width)
}

/// An expression for the digits of `vector`: decimal if an integer can hold it.
fn shown_number(vector: &str, width: u32) -> String {
    if u64::from(width) <= NATURAL_BITS {
        format!("integer'image(to_integer(unsigned({vector})))")
    } else {
        format!("\"0b\" & image({vector})")
    }
}

/// An expression for a string with the bytes of `text`. A literal can only hold Latin-1.
fn string(text: &str) -> String {
    let mut literal_text = "\"".to_owned();
    for byte in visible(text).bytes() {
        match byte {
            b'"' => literal_text.push_str("\"\""),
            0x80.. => _ = write!(literal_text, "\" & character'val({byte}) & \""),
            _ => literal_text.push(byte.into()),
        }
    }
    literal_text + "\""
}

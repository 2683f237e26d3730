//! Spelling out circuits and test vectors. The text itself is in `templates/`.
//!
//! Each language has a folder with its expressions. `bench` is what their testbenches share.

mod bench;
mod excerpt;
mod layout;
pub(crate) mod rust;
mod size;
mod verilog;
pub(crate) mod vhdl;
mod waveform;
mod words;

pub(crate) use excerpt::{Excerpt, argument, expression};
pub(crate) use size::require_for_text;
pub(crate) use verilog::{system_verilog, testbench, verilog};
pub(crate) use waveform::{Trace, waveform};

use askama::Template;

/// The template's text, with its columns lined up.
pub(crate) fn render(template: &impl Template) -> String {
    let mut text = render_fragment(template);
    text.shrink_to_fit();
    layout::align(&text)
}

/// The template's text, to be put into another template.
fn render_fragment(template: &impl Template) -> String {
    template.render().expect("the templates only format values that are at hand")
}

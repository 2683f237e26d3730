//! Spelling out circuits and test vectors. The text itself is in `templates/`.

mod layout;
mod testbench;
mod verilog;
mod waveform;

pub(crate) use testbench::testbench;
pub(crate) use verilog::design;
pub(crate) use waveform::{Trace, waveform};

use askama::Template;

/// The template's text, with its columns lined up.
fn render(template: &impl Template) -> String {
    layout::align(&spell(template))
}

/// The template's text, to be put into another template.
fn spell(template: &impl Template) -> String {
    template.render().expect("the templates only format values that are at hand")
}

//! FSM extraction: the machines of a Verilog or VHDL design. There are two readings.
//!
//! A picture comes from the text, in `sketch/`. It needs only what decides the next state.
//!
//! All else needs the exact reading, in `reader.rs`, which is a controller that is proved against the
//! design's gates. So a wrong guess on the way can cost a refusal and never gives a wrong machine.
//! Its draft comes from the netlist, where the values of the state register are explored one by one
//! while the inputs and the other registers stay symbolic, or else from the text.

mod conditions;
mod controller;
mod cycle;
mod explore;
mod front;
mod names;
mod phrase;
mod pictures;
mod reader;
mod registers;
mod sketch;
mod spelling;
mod transcribed;
mod value_sets;
mod values;

pub(super) use front::with_settings;

use super::hdl::sources::Sources;
use crate::base::prose::shell_word;
use crate::base::{Meter, Note, Result};
use crate::formats::ReadOptions;
use crate::source::Source;
use cycle::Cycle;
use front::Front;
use names::StateRegister;
use reader::Reader;
use sketch::Search;

pub(super) fn read(sources: &Sources, options: &ReadOptions) -> Result<Source> {
    let source = match options.is_for_picture {
        true => pictures::read(sources, options),
        false => exact(sources, options).map_err(|error| pictures::offer(sources, options, error)),
    };
    source.map_err(|error| sources.localize_error(error).replacing("`--module`", "`--top`"))
}

fn exact(sources: &Sources, options: &ReadOptions) -> Result<Source> {
    let meter = Meter::announce("reading the design's gates");
    let (mut front, mut notes) = Front::open(sources, options)?;
    drop(meter);
    let _meter = Meter::announce("finding its machine, and proving it against the gates");
    let (top, wanted) = (front.rtl.key(&front.module), options.state_register.as_deref());
    let search = Search {
        top: Some(&top),
        is_within_top: true,
        register: wanted.map(registers::leaf),
        ..Search::default()
    };
    let sketches = sketch::machines(&front.sources, &front.rtl, &search)?.sketches;
    let state = StateRegister::choose(&front, &sketches, wanted, &mut notes)?;
    let start = options.start.as_deref();
    let is_start_used = front.assume_start(state.as_ref(), start, &mut notes)?;
    let (cycle, state) = (Cycle::new(&front)?, state.as_ref());
    let mut source = Reader { front: &front, cycle, state, options }.read()?;
    source.notes.splice(..0, notes);
    if start.is_some() && !is_start_used {
        let warning = Note::warning("`--start` has no effect: the design has its own start");
        source.notes.push(warning.help("it is for a design with no reset or initial value"));
    }
    let flags = [("top", &options.top), ("state-register", &options.state_register)];
    for (flag, value) in flags.into_iter().chain([("start", &options.start)]) {
        source.arguments.extend(value.iter().map(|it| format!(" --{flag} {}", shell_word(it))));
    }
    source.arguments += &options.timing_arguments();
    Ok(source)
}

//! A design that is read only for its pictures.

use super::front::settings;
use super::sketch::{self, Found, Search};
use crate::base::prose::{count, list, quote};
use crate::base::{Error, Meter, Note, Result};
use crate::flows::hdl::rtl::Rtl;
use crate::flows::hdl::sources::Sources;
use crate::formats::ReadOptions;
use crate::picture::is_drawable;
use crate::source::Source;

/// A smaller design is read in a moment.
const LONG_TEXT_BYTES: usize = 200_000;

/// The machines that the text shows. If it shows none, as when the state is written as gates, this is
/// the machine of the exact reading.
pub(super) fn read(sources: &Sources, options: &ReadOptions) -> Result<Source> {
    let bytes: usize = sources.texts().map(|(_, text)| text.len()).sum();
    let meter = (bytes > LONG_TEXT_BYTES).then(|| Meter::announce("looking for state machines"));
    let mut rtl = Rtl::read(sources);
    let mut found = find(sources, &rtl, options)?;
    // A missing file may be the configuration, without which a whole module is switched off.
    if found.sketches.is_empty() && !rtl.missing_files.is_empty() {
        rtl = Rtl::with_all_options(sources);
        found = find(sources, &rtl, options)?;
    }
    let Found { mut sketches, failures: mut notes } = found;
    drop(meter);
    if sketches.is_empty() {
        let mut source = super::exact(sources, options).map_err(|error| match notes.first() {
            Some(failure) => error.help(failure.message()),
            None if options.state_register.is_some() => error,
            None => error.help(
                "no register in the text looks like a state register; `--state-register` names one",
            ),
        })?;
        source.notes.append(&mut notes);
        return Ok(source);
    }
    notes.extend(missing_files(&rtl));
    if sketches.iter().any(|sketch| is_drawable(&sketch.diagram)) {
        for sketch in sketches.extract_if(.., |sketch| !is_drawable(&sketch.diagram)) {
            notes.push(Note::warning(format!("{} is too large to draw", quote(&sketch.name))));
        }
    }
    if !options.wants_all_pictures && sketches.len() > 1 {
        let (machines, others) = (count(sketches.len(), "machine"), sketches.split_off(1));
        let others = list(others.iter().map(|sketch| &sketch.name));
        let note = Note::remark(format!(
            "the design has {machines}, and this is {}",
            quote(&sketches[0].name)
        ))
        .help("`-o FOLDER/` draws them all")
        .help(format!("`--state-register` chooses another: {others}"));
        notes.push(note);
    }
    notes.extend(sketches.iter().flat_map(|sketch| sketch.notes.clone()));
    let drawings = sketches.into_iter().map(|sketch| (sketch.name, sketch.diagram));
    let source = Source::of_drawings(&sources.name, drawings.collect());
    Ok(Source { extracted: Some(Box::default()), notes, ..source })
}

fn missing_files(rtl: &Rtl) -> Option<Note> {
    let missing =
        format!("the design includes {}, which cannot be found", list(&rtl.missing_files));
    let note = match &rtl.assumed_macros {
        Some(assumed) => Note::warning(format!("{missing}, and has no machine without it"))
            .help(format!("it is drawn as if these were defined: {}", list(assumed))),
        None => Note::remark(missing)
            .help("macros from there stay names, and `ifdef` takes them as not defined"),
    };
    (!rtl.missing_files.is_empty()).then_some(note)
}

/// Adds to an `error` of the exact reading that a picture can still be had, if it can.
pub(super) fn offer(sources: &Sources, options: &ReadOptions, error: Error) -> Error {
    match find(sources, &Rtl::read(sources), options) {
        Ok(found) if !found.sketches.is_empty() => {
            error.help("`convert -o FILE.svg` still draws its states")
        }
        _ => error,
    }
}

fn find(sources: &Sources, rtl: &Rtl, options: &ReadOptions) -> Result<Found> {
    let top = match &options.top {
        Some(wanted) => Some(sources.top(Some(wanted), &[])?),
        None => sources.top(None, &[]).ok(),
    };
    let settings = settings(options)?;
    for (name, _) in &settings {
        top.iter().try_for_each(|top| sources.validate_setting(top, name))?;
    }
    let search = Search {
        top: top.as_deref(),
        is_within_top: options.top.is_some(),
        register: options.state_register.as_deref(),
        start: options.start.as_deref(),
        settings: &settings,
    };
    sketch::machines(sources, rtl, &search)
}

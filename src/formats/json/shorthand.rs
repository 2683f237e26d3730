//! Strings that other people write where a state should be, and that are none: `"p,q"`, `"-"`, `"q/1"`.

use rustc_hash::FxHashSet;

use crate::base::prose::{list, quote};
use crate::base::{Name, Result, Text};
use crate::formats::arrows::Arrow;
use crate::formats::draft::Draft;
use crate::formats::quoting::{inside, split, split_once};

const NOTHING: [&str; 4] = ["", "-", "∅", "{}"];

/// Spells them out, unless the file has a state of that very name.
pub(super) fn expand<'a>(text: &'a Text, draft: &mut Draft<'a>) -> Result<()> {
    let is_suspect = |name: &Name<'_>| {
        name.text.bytes().any(|byte| matches!(byte, b',' | b'/'))
            || NOTHING.contains(&name.text.as_ref())
    };
    let targets = || draft.arrows.targets();
    let accepting = || draft.accept.iter().flatten().map(Name::borrowed);
    if !targets().chain(accepting()).any(|name| is_suspect(&name)) {
        return Ok(());
    }
    let entered = FxHashSet::from_iter(targets().map(|name| name.text));
    let named = draft.states.iter().flatten().chain(&draft.mentioned).chain(&draft.starts);
    let states: FxHashSet<String> = named
        .chain(draft.state_outputs.iter().map(|(state, _)| state))
        .map(Name::borrowed)
        .chain(draft.arrows.sources())
        .chain(accepting().filter(|name| entered.contains(&name.text)))
        .chain(targets().chain(accepting()).filter(|name| !is_suspect(name)))
        .map(|name| name.text.into_owned())
        .collect();
    let has_outputs = draft.accept.is_none() && !draft.has_outputs();
    let mut warning = None;
    let mut members = |name: Name<'_>| -> Vec<Name<'static>> {
        let parts = split(inside(&name.text, "{}").unwrap_or(&name.text), &[","]);
        let is_state = states.contains(name.text.as_ref());
        if !is_state && NOTHING.contains(&name.text.as_ref()) {
            return Vec::new();
        }
        if !is_state && parts.iter().all(|part| states.contains(*part)) {
            warning.get_or_insert_with(|| {
                let message =
                    format!("{} was read as the states {}", quote(&name.text), list(&parts));
                text.warning(
                    name.span.clone(),
                    message,
                    "write them as a list; for one state of that name, list it in `states`",
                )
            });
            return parts.into_iter().map(|part| name.with(part.to_owned())).collect();
        }
        vec![name.with(name.text.to_string())]
    };
    for mut arrow in draft.arrows.take() {
        let parts = split_once(&arrow.to.text, "/")
            .filter(|_| has_outputs && !states.contains(arrow.to.text.as_ref()));
        if let Some((to, output)) = parts.map(|(to, output)| (to.to_owned(), output.to_owned())) {
            (arrow.output, arrow.to) = (Some(arrow.to.with(output)), arrow.to.with(to));
        }
        for to in members(arrow.to.clone()) {
            draft.arrows.add(text, Arrow { to, ..arrow.clone() })?;
        }
    }
    draft.accept =
        draft.accept.take().map(|names| names.into_iter().flat_map(&mut members).collect());
    draft.notes.extend(warning);
    Ok(())
}

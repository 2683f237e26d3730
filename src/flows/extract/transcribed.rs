//! The draft of a controller that follows the text of the top module, and not its gates.

use indexmap::IndexMap;
use serde_json::{Value as Json, json};

use super::controller::Draft;
use super::cycle::Code;
use super::explore::{number, unnamed_state};
use super::front::Front;
use super::names::StateRegister;
use super::phrase::{literal, setting};
use super::registers::Register;
use super::sketch::{Signals, Stored, Transcript};
use crate::logic::Bits;
use crate::source::StateCodes;

/// The expression of a wider register is slow to find from its gates, if it is found at all.
const MAX_NARROW_BITS: usize = 16;

pub(super) struct Transcribed {
    pub draft: Draft,
    /// Whether it says the design better, or sooner, than a draft from the gates would.
    pub is_preferred: bool,
}

/// `start` has the flip-flops after a reset.
pub(super) fn draft(front: &Front, state: &StateRegister<'_>, start: &Code) -> Option<Transcribed> {
    let sketch = state.sketch.filter(|sketch| sketch.is_in_top && !front.has_tristate)?;
    let value =
        |register: &Register| number(&Vec::from_iter(register.bits.iter().map(|&bit| start[bit])));
    let own = &front.registers[state.index];
    let state_name = |code: &Bits| match state.name_of(code) {
        Some(index) => state.names[index].name.clone(),
        None => unnamed_state(code, own.bits.len()),
    };
    let storage = storage(front, state);
    let stored = storage.iter().map(|(name, entries)| Stored {
        name: name.to_string(),
        paths: if entries[0].entry().is_some() {
            vec![name.to_string()]
        } else {
            entries[0].aliases.clone()
        },
    });
    let signals = Signals {
        is_vhdl: front.rtl.is_vhdl,
        inputs: &front.inputs,
        outputs: &front.outputs,
        registers: stored.collect(),
        state_name: &state_name,
    };
    let transcript =
        Transcript::new(&front.rtl, &front.rtl.key(&front.module), &sketch.path, &signals)?;
    let declaration = |entries: &[&Register]| {
        let width = entries[0].bits.len();
        let mut values =
            Vec::from_iter(entries.iter().map(|it| setting(&literal(&value(it), width))));
        let reset = if values.iter().all(|it| *it == values[0]) {
            values.swap_remove(0)
        } else {
            values.into()
        };
        match entries[0].entry() {
            Some(_) => json!({ "width": width, "depth": entries.len(), "reset": reset }),
            None => json!({ "width": width, "reset": reset }),
        }
    };
    let registers =
        Json::from_iter(storage.iter().map(|(name, entries)| (*name, declaration(entries))));
    let Transcript { states, wires, state_outputs, state_sets, transitions, has_indexes } =
        transcript;
    let mut draft = Draft::of_module(front);
    draft.extend(json!({
        "registers": registers, "wires": wires,
        "states": Vec::from_iter(states.iter().map(|state| &state.0)), "start": state_name(&value(own)),
        "state_outputs": state_outputs, "state_sets": state_sets, "transitions": transitions,
    }));
    draft.codes =
        Some(StateCodes { width: own.bits.len() as u32, by_name: states.into_iter().collect() });
    let is_wide = storage.values().any(|entries| entries[0].bits.len() > MAX_NARROW_BITS);
    Some(Transcribed { draft, is_preferred: has_indexes || is_wide })
}

/// The registers other than the state's, by their names, with the entries of each array together.
fn storage<'a>(
    front: &'a Front,
    state: &StateRegister<'_>,
) -> IndexMap<&'a str, Vec<&'a Register>> {
    let mut storage = IndexMap::<_, Vec<_>>::new();
    for (_, register) in front.registers.iter().enumerate().filter(|it| it.0 != state.index) {
        storage.entry(register.array_or_name()).or_default().push(register);
    }
    storage.values_mut().for_each(|entries| entries.sort_by_key(|register| register.entry()));
    storage
}

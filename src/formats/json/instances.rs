//! The instances of a system, as a file that is written must have them.

use super::value::{Content, Json};
use super::{parse, write};
use crate::base::Result;
use crate::machine::{Datapath, Formula};
use crate::source::{Part, Source};

/// Brings the `instances` of `keys` up to date. Unless the file `keeps_file_names`, it may go to any
/// folder, so each machine takes the place of its file's name.
pub(super) fn update(
    keys: &mut Json,
    source: &Source,
    datapath: &Datapath,
    keeps_file_names: bool,
) -> Result<()> {
    let Some(Json { content: Content::Object(entries), .. }) = keys.get_mut("instances") else {
        return Ok(());
    };
    for ((_, entry), (instance, part)) in entries.iter_mut().zip(source.instances()) {
        // `--set` may have changed a value that the system's module has taken over from the part.
        for binding in &instance.parameters {
            let Formula::Parameter(index) = binding.value else { continue };
            let own = &datapath.parameters[index];
            if own.is_overridden && !own.is_declared {
                let mut given = Json::from_iter(entry.members_of("parameters").to_vec());
                let name = &part.interface.datapath.parameters[binding.index].name;
                given.set(name, Json::number_or_string(&own.value_text()));
                entry.set("parameters", given);
            }
        }
        let is_standard = part.origin.written.is_some() && part.origin.file.is_none();
        if !keeps_file_names && !is_standard {
            entry.set("use", in_place(part)?);
        }
    }
    Ok(())
}

/// The machine itself, or for HDL a path that holds in any folder.
fn in_place(part: &Part) -> Result<Json> {
    if let Some(file) = part.origin.file.as_ref().filter(|_| part.source.foreign.is_some()) {
        let path = std::path::absolute(file).unwrap_or(file.clone());
        return Ok(Json::string(path.to_string_lossy()));
    }
    let named = Source { name: Some(part.origin.name.clone()), ..part.source.clone() };
    let plain = named.with_plain_transitions(part.options.max_states)?;
    plain.validate_listable()?;
    let mut machine = parse(&write(&plain)?);
    machine.remove("version");
    Ok(machine)
}

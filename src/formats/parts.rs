//! Finding and reading what the `use` of an instance names, each distinct part only once.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use rustc_hash::{FxHashMap, FxHashSet};

use super::controller::{InstanceEntry, Use};
use super::{ReadOptions, StandardPart};
use crate::base::prose::{choices, quote};
use crate::base::{Error, ErrorKind, Name, Note, Result, Text};
use crate::options::{Architecture, Options, Reset, Undefined};
use crate::source::{Part, PartOrigin, Source, apply_default};

/// The most levels of systems inside each other, and the most instances at all levels together.
const MAX_DEPTH: usize = 16;
const MAX_INSTANCES: usize = 10_000;

/// The hardware options that an instance cannot choose for itself.
const SHARED_OPTIONS: [&str; 3] = ["lang", "reset", "target"];

/// What the reading of a part knows of the systems around it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Nesting {
    /// The files that are being read, each for the one before it, with their names in messages.
    files: Vec<(PathBuf, String)>,
    depth: usize,
    /// The parts that are read so far, anywhere in the outermost system.
    known: Arc<Mutex<FxHashMap<String, Arc<Part>>>>,
}

/// An instance, and the values of its parameters as `--set` would give them.
pub(super) struct Request<'r> {
    pub entry: &'r InstanceEntry<'r>,
    pub values: &'r [(String, String)],
}

/// Reads the parts of one system.
pub(super) struct Loader<'t> {
    text: &'t Text,
    /// What all of its parts are read with.
    options: ReadOptions,
    nesting: Nesting,
    instances: usize,
    notes: Vec<Note>,
    told: FxHashSet<String>,
}

impl<'t> Loader<'t> {
    pub(super) fn new(text: &'t Text, outer: &ReadOptions, clock: Option<String>) -> Self {
        let mut nesting = outer.nesting.clone().unwrap_or_default();
        nesting.depth += 1;
        let own = text.folder.as_ref().and_then(|folder| folder.find(Path::new(&text.name)));
        // A machine that is written in place is in its parent's file.
        let own = own.filter(|own| nesting.files.last().is_none_or(|(last, _)| last != own));
        nesting.files.extend(own.map(|path| (path, text.name.clone())));
        let options = ReadOptions {
            clock,
            max_states: outer.max_states,
            open_part: outer.open_part,
            nesting: Some(nesting.clone()),
            ..ReadOptions::default()
        };
        Self { text, options, nesting, instances: 0, notes: Vec::new(), told: FxHashSet::default() }
    }

    pub(super) fn into_notes(self) -> Vec<Note> {
        self.notes
    }

    /// Adds an instance of `part` to the count, unless that is then too high.
    pub(super) fn count(&mut self, entry: &InstanceEntry<'_>, part: &Part) -> Result<()> {
        self.instances += 1 + part.size.instances;
        self.validate_size(&entry.name, self.instances, self.nesting.depth + part.size.depth)
    }

    fn validate_size(&self, place: &Name<'_>, instances: usize, depth: usize) -> Result<()> {
        let (message, help) = if depth > MAX_DEPTH {
            (format!("instances stand more than {MAX_DEPTH} levels deep"), "use fewer levels")
        } else if instances > MAX_INSTANCES {
            let message = format!("the system has more than {MAX_INSTANCES} instances in all");
            (message, "use fewer, or make the copies in HDL")
        } else {
            return Ok(());
        };
        Err(self.text.error(place.span.clone(), message).of_kind(ErrorKind::Limit).help(help))
    }

    pub(super) fn load(&mut self, request: &Request<'_>) -> Result<Arc<Part>> {
        let entry = request.entry;
        let mut origin = self.origin(entry)?;
        for (flag, value) in &entry.options {
            origin.identity += &format!("\n{}={value}", flag.text);
        }
        let key = format!("{}\n{:?}\n{:?}", origin.identity, request.values, self.options.clock);
        let known = self.nesting.known.clone();
        let lock = || known.lock().expect("nothing panics while it holds the lock");
        if let Some(part) = lock().get(&key) {
            return Ok(part.clone());
        }
        self.validate_size(&entry.name, lock().len(), self.nesting.depth)?;
        // In a file of HDL, `module` says which one is meant.
        let module = entry.options.iter().find(|(flag, _)| flag.text == "module");
        let top = module.and_then(|(_, name)| name.as_str()).map(str::to_owned);
        let options =
            ReadOptions { parameters: request.values.to_vec(), top, ..self.options.clone() };
        let source =
            self.read(entry, &origin, &options).map_err(|error| self.trace(error, entry))?;
        let options = self.hardware_options(entry, &source)?;
        if let Some(name) = options.module.as_ref().or(source.name.as_ref()) {
            origin.name.clone_from(name);
        }
        for note in &source.notes {
            if self.told.insert(note.to_string()) {
                self.notes.push(note.clone().help(self.lead(entry)));
            }
        }
        let part = Part::new(source, origin, options).map_err(|error| self.trace(error, entry))?;
        Ok(lock().entry(key).or_insert(Arc::new(part)).clone())
    }

    fn origin(&self, entry: &InstanceEntry<'_>) -> Result<PartOrigin> {
        let written = match &entry.used {
            Use::Named(written) => written,
            Use::InPlace { json, .. } => {
                // The names of files in it lead elsewhere from another folder.
                let folder = self.text.folder.as_ref().map(|folder| folder.join(""));
                let identity = format!("{folder:?} {json}");
                let name = entry.name.text.to_string();
                return Ok(PartOrigin { name, written: None, file: None, identity });
            }
        };
        let (name, file, identity) = match written.text.strip_prefix("std:") {
            Some(name) => (name.to_owned(), None, written.text.to_string()),
            None => {
                let (path, canonical) = self.find_file(written)?;
                let stem = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
                (stem, Some(path), canonical.to_string_lossy().into_owned())
            }
        };
        Ok(PartOrigin { name, written: Some(written.text.to_string()), file, identity })
    }

    /// The path as messages show it, and the one that all spellings of it lead to.
    fn find_file(&self, written: &Name<'_>) -> Result<(PathBuf, PathBuf)> {
        let fault = |message: String| self.text.error(written.span.clone(), message);
        let Some(folder) = self.text.folder.as_ref().filter(|_| self.options.open_part.is_some())
        else {
            let message = format!(
                "{} cannot be read, since this source is not a file on a disk",
                quote(&written.text)
            );
            return Err(fault(message).help("write the machine in place, or use a standard part"));
        };
        let path = folder.join(&written.text);
        let Some(canonical) = folder.find(&path) else {
            let help = match StandardPart::named(&written.text) {
                Ok(_) => format!("for the standard part, write `std:{}`", written.text),
                Err(_) => folder.help_for_missing().to_owned(),
            };
            let message = format!("there is no file {}", quote(&path.to_string_lossy()));
            return Err(fault(message).help(help));
        };
        let files = &self.nesting.files;
        let Some(first) = files.iter().position(|(open, _)| *open == canonical) else {
            return Ok((path, canonical));
        };
        let names = files[first..].iter().chain([&files[first]]).map(|(_, name)| quote(name));
        let message =
            format!("a system cannot contain itself: {}", Vec::from_iter(names).join(" uses "));
        Err(fault(message).help("move what both need into a file of its own"))
    }

    fn read(
        &self,
        entry: &InstanceEntry<'_>,
        origin: &PartOrigin,
        options: &ReadOptions,
    ) -> Result<Source> {
        match (&entry.used, &origin.file, options.open_part.zip(self.text.folder.as_ref())) {
            (Use::InPlace { read, .. }, ..) => read(options),
            (_, Some(file), Some((open, folder))) => open(folder, file, options),
            (Use::Named(written), ..) => {
                let place = |error: Error| {
                    error.at(&self.text.name, &self.text.content, written.span.clone())
                };
                StandardPart::named(&origin.name).map_err(place)?.read(options)
            }
        }
    }

    /// The way from the system to a place inside one of its parts.
    fn lead(&self, entry: &InstanceEntry<'_>) -> String {
        let line = self.text.line(&entry.name.span);
        format!("this is in the instance {}, at {}:{line}", quote(&entry.name.text), self.text.name)
    }

    /// An error from the reading of a part, with the instance that led there.
    fn trace(&self, error: Error, entry: &InstanceEntry<'_>) -> Error {
        let Text { name, content, .. } = self.text;
        match (error.location(), &entry.used) {
            (None, _) => error.at(name, content, entry.name.span.clone()),
            (Some(place), Use::Named(_)) if place.file == name => error,
            _ => error.help(self.lead(entry)),
        }
    }

    /// The options of the part's file, with those of the instance over them.
    fn hardware_options(&self, entry: &InstanceEntry<'_>, source: &Source) -> Result<Options> {
        let mut options = source.options();
        for (flag, value) in &entry.options {
            let fault =
                |error: Error| error.at(&self.text.name, &self.text.content, flag.span.clone());
            if SHARED_OPTIONS.contains(&flag.text.as_ref()) {
                let message =
                    format!("all machines of a system have the same {}", quote(&flag.text));
                return Err(fault(
                    Error::new(message).help("give it in the system's own `options`"),
                ));
            } else if source.foreign.is_some() && flag.text != "module" {
                let error = Error::new("HDL is used as it is written, and has no hardware options");
                return Err(fault(
                    error.help("only `module` can be given, to choose one in the file"),
                ));
            } else if ["moore", "mealy"].contains(&flag.text.as_ref()) {
                options.style = None;
            }
            apply_default(&mut options, &flag.text, value).map_err(fault)?;
        }
        if options.flip_flop.is_some() && options.architecture == Architecture::Fsm {
            options.architecture = Architecture::Gates;
        }
        let (cause, help) = if options.stride > 1 {
            (
                "an instance takes one symbol a clock, and so has no `stride`",
                "give it \"options\": { \"stride\": 1 }",
            )
        } else if options.undefined == Some(Undefined::DontCare) {
            (
                "a don't-care in one instance would spread to all that read it",
                "give it \"options\": { \"undefined\": \"hold\" }",
            )
        } else {
            // The model of a part is that of a machine with a reset, whatever the system has.
            return Ok(Options {
                reset: Reset::default(),
                max_states: self.options.max_states,
                ..options
            });
        };
        Err(self.text.error(entry.name.span.clone(), cause).help(help))
    }
}

/// The error for a parameter that a source does not have.
pub(super) fn unknown_parameter(name: &str, known: &[&String], options: &ReadOptions) -> Error {
    let message = match options.nesting {
        Some(_) => format!("the machine of this instance has no parameter {}", quote(name)),
        None => format!("`--set`: there is no parameter {}", quote(name)),
    };
    Error::new(message).help(choices(name, "parameters", known))
}

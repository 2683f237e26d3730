//! Matching a module's ports to a machine's: the clock and the reset by what they do, and the rest
//! by name, then by direction and width. `--fit` takes the match, and an error offers it.

use super::controls::{Controls, FoundReset};
use super::modules::{FoundPort, Module};
use crate::base::prose::{list, quote, visible};
use crate::base::{Note, Result, flag_value};
use crate::options::{Lang, Reset};
use crate::ports::{Direction, Port, Ports};

/// How a module is connected to the machine.
#[derive(Clone)]
pub(crate) struct Fit {
    pub ports: Ports,
    pub reset: Reset,
    /// Each pairing that could have been another, in words.
    choices: Vec<String>,
}

impl Fit {
    /// The `ports` as they are asked for, in the language and the spelling of `module`.
    pub(crate) fn asked(module: &Module, lang: Lang, ports: &Ports, reset: Reset) -> Self {
        let mut ports = Ports { lang, module: module.name.clone(), ..ports.clone() };
        if lang == Lang::Vhdl {
            ports.all_mut().into_iter().for_each(|port| port.name.make_ascii_lowercase());
        }
        Self { ports, reset, choices: Vec::new() }
    }

    /// The connection to use: this one, or with `adapts` the one that the module suggests, of which
    /// a note that names `design` then tells. `controls` is only called if that is needed.
    pub(crate) fn settle(
        self,
        module: &Module,
        design: &str,
        adapts: bool,
        controls: impl FnOnce() -> Controls,
    ) -> Result<(Self, Option<(String, Note)>)> {
        let as_asked = module.validate_ports(&self.ports);
        if as_asked.is_ok() && !adapts {
            return Ok((self, None));
        }
        let found = self.adapted(module, &controls());
        let (fits, flags) = (module.validate_ports(&found.ports), found.flags_beyond(&self));
        match as_asked {
            Err(error) if !adapts && fits.is_err() => Err(error),
            Err(error) if !adapts => {
                let is_stale =
                    |port: &Port| port.name != port.usual_name && module.port(&port.name).is_none();
                let instead = if self.ports.all().any(is_stale) {
                    " in place of your names for those ports"
                } else {
                    ""
                };
                let error = error
                    .help(format!("if they are meant so, add `{flags}`{instead}, or just `--fit`"));
                Err(found.choices.iter().fold(error, |error, choice| error.help(choice)))
            }
            _ => {
                fits?;
                let chosen = if flags.is_empty() {
                    "no further flags".to_owned()
                } else {
                    format!("`{flags}`")
                };
                let note = Note::remark(format!("for {}, `--fit` chose {chosen}", visible(design)));
                let note = found.choices.iter().fold(note, |note, choice| note.help(choice));
                Ok((found, Some((flags, note))))
            }
        }
    }

    /// The best match. A port that has none keeps its name, unless it may be left out.
    fn adapted(&self, module: &Module, controls: &Controls) -> Self {
        let mut fit = self.clone();
        let asked_reset = fit.ports.reset.take();
        let is_plain =
            |found: &&FoundPort| found.name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        let mut spare = Spare(module.ports.iter().filter(is_plain).collect());
        let mut open = fit.ports.all_mut();
        spare.pair(&mut open, |port, found| {
            port.usual_name == "clk" && controls.clock.as_ref() == Some(&found.name)
        });
        spare.pair(&mut open, |port, found| port.name == found.name);
        spare.pair(&mut open, |port, found| port.name.eq_ignore_ascii_case(&found.name));
        spare.pair(&mut open, |port, found| {
            port.usual_name == "clk" && resembles("clk", &found.name)
        });
        // A reset is looked for only if the module has an input to spare for it.
        let is_needed = |port: &Port| !["in_valid", "trap"].contains(&port.usual_name.as_str());
        let needed = open
            .iter()
            .filter(|port| is_needed(port) && port.direction == Direction::Input)
            .count();
        let wants_valid = open.iter().any(|port| port.usual_name == "in_valid");
        let may_reset = |found: &&&FoundPort| {
            found.is_input && !(wants_valid && resembles("in_valid", &found.name))
        };
        let has_room = spare.0.iter().filter(may_reset).count() > needed;
        let reset = has_room
            .then(|| spare.take_reset(controls, asked_reset.as_ref(), self.reset))
            .flatten();
        let inputs_to_spare = spare.0.iter().filter(|found| found.is_input).count() > needed;
        let may_pair = |port: &Port| port.usual_name != "in_valid" || inputs_to_spare;
        spare.pair(&mut open, |port, found| {
            port.usual_name == "in_valid"
                && inputs_to_spare
                && controls.enables == [found.name.clone()]
        });
        spare.pair(&mut open, |port, found| {
            may_pair(port) && resembles(&port.usual_name, &found.name)
        });
        // What is left is paired in order. A further output is more likely for debugging than a trap.
        open.sort_by_key(|port| !is_needed(port));
        let mut choices = Vec::new();
        open.retain_mut(|port| {
            let alike = Vec::from_iter(spare.0.iter().filter(|found| found.has_shape_of(port)).map(|found| &found.name));
            if alike.len() > 1 && port.usual_name != "trap" {
                let (usual, names) = (&port.usual_name, list(alike));
                choices.push(format!("{names} all fit {}: the first is taken, and `--rename {usual}=PORT` takes another", quote(usual)));
            }
            let mut one = vec![&mut **port];
            spare.pair(&mut one, |port, _| port.usual_name != "trap" && may_pair(port));
            !one.is_empty()
        });
        let is_left = |name| open.iter().any(|port| port.usual_name == name);
        let (lacks_valid, lacks_trap) = (is_left("in_valid"), is_left("trap"));
        fit.ports.valid.take_if(|_| lacks_valid);
        fit.ports.trap.take_if(|_| lacks_trap);
        fit.reset = reset.as_ref().map_or(Reset::None, |(_, kind)| *kind);
        fit.ports.reset = reset.map(|(name, kind)| Port {
            name,
            usual_name: if kind.is_active_low() { "rst_n" } else { "rst" }.to_owned(),
            ..self.ports.clock.clone()
        });
        Self { choices, ..fit }
    }

    /// The flags that turn `asked` into this.
    fn flags_beyond(&self, asked: &Self) -> String {
        let is_new = |port: &&Port| {
            let before = asked.ports.all().find(|other| other.usual_name == port.usual_name);
            port.name != *before.map_or(&port.usual_name, |other| &other.name)
        };
        let renames = self
            .ports
            .all()
            .filter(is_new)
            .map(|port| format!("{}={}", port.usual_name, port.name));
        let optional =
            [(&asked.ports.valid, &self.ports.valid), (&asked.ports.trap, &self.ports.trap)];
        let omitted = optional.into_iter().filter(|(_, kept)| kept.is_none());
        let flags: [(&str, Vec<String>); 3] = [
            (
                "--reset",
                Vec::from_iter((self.reset != asked.reset).then(|| flag_value(self.reset))),
            ),
            ("--rename", renames.collect()),
            (
                "--omit",
                omitted.filter_map(|(port, _)| Some(port.as_ref()?.usual_name.clone())).collect(),
            ),
        ];
        let given = flags.iter().filter(|(_, items)| !items.is_empty());
        Vec::from_iter(given.map(|(flag, items)| format!("{flag} {}", items.join(",")))).join(" ")
    }
}

/// The module's ports that are not paired yet.
struct Spare<'a>(Vec<&'a FoundPort>);

impl Spare<'_> {
    /// Gives each `open` port the name of the first spare one of its shape that `matches`.
    fn pair(&mut self, open: &mut Vec<&mut Port>, matches: impl Fn(&Port, &FoundPort) -> bool) {
        open.retain_mut(|port| {
            let index =
                self.0.iter().position(|found| found.has_shape_of(port) && matches(port, found));
            index.map(|index| port.name.clone_from(&self.0.remove(index).name)).is_none()
        });
    }

    /// The reset's port and kind. Its name decides only where the circuit does not.
    fn take_reset(
        &mut self,
        controls: &Controls,
        asked: Option<&Port>,
        asked_kind: Reset,
    ) -> Option<(String, Reset)> {
        let is_asked = |name: &str| asked.is_some_and(|port| port.name == name);
        let is_named = |name: &str| is_asked(name) || resembles("rst", name);
        let singles = || {
            self.0
                .iter()
                .filter(|found| found.is_input && found.width == 1)
                .map(|found| &found.name)
        };
        let acting =
            || controls.resets.iter().filter(|reset| singles().any(|name| *name == reset.port));
        let rank = |reset: &&FoundReset| {
            std::cmp::Reverse((
                is_named(&reset.port) && reset.kind.is_async(),
                reset.forces_all,
                is_named(&reset.port),
            ))
        };
        let best = acting().filter(|reset| !reset.is_level_guessed).min_by_key(rank);
        let (name, kind) = match (best, singles().find(|name| is_named(name))) {
            (Some(best), named) if named.is_none() || best.forces_all || is_named(&best.port) => {
                (best.port.clone(), best.kind)
            }
            (_, named) => {
                let by_name =
                    if looks_active_low(named?) { Reset::SyncLow } else { Reset::SyncHigh };
                (named?.clone(), if is_asked(named?) { asked_kind } else { by_name })
            }
        };
        self.0.retain(|found| found.name != name);
        Some((name, kind))
    }
}

/// Whether a reset's name says that it is active at 0, as `rst_n`, `nreset` and `reset_b` do.
pub(crate) fn looks_active_low(name: &str) -> bool {
    let name = name.to_lowercase();
    name.ends_with('n') && !name.ends_with("in")
        || name.starts_with('n')
        || name.split('_').skip(1).any(|word| ["n", "ni", "b", "l"].contains(&word))
}

/// Whether `found` is a name that people give to the port `usual`.
pub(crate) fn resembles(usual: &str, found: &str) -> bool {
    let (usual, found) = (usual.to_lowercase(), found.to_lowercase());
    // What such a name has somewhere in it, and what it has as a word.
    let (parts, words): (&[&str], &[&str]) = match usual.as_str() {
        "clk" => (&["clk", "clock"], &["ck"]),
        "rst" => (&["rst", "reset", "clr", "clear"], &["res"]),
        "in_valid" => (&["valid", "vld", "enable"], &["en", "ena", "ce"]),
        "trap" => (&["trap", "err", "dead", "devil"], &[]),
        "in_data" => (&["data", "din", "input"], &["x", "w"]),
        "accept" | "out_data" => (&["det", "found", "match", "out"], &["z", "y"]),
        _ => (&[], &[]),
    };
    parts.iter().any(|part| found.replace("first", "").replace("burst", "").contains(part))
        || found.split('_').any(|word| word == usual || words.contains(&word))
        || strsim::osa_distance(&usual, &found) <= usual.len() / 4
}
